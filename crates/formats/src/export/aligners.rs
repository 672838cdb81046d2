//! What forced aligners take: the words alone, in the order in which they were spoken.

use std::collections::BTreeMap;
use std::ops::Range;

use corpus_model::{Contribution, Kind, Transcript};

use super::schedule::milliseconds;
use super::textgrid::{self, Intervals};
use crate::Written;
use crate::finish::extent;

/// The tier of words that nobody is named for.
pub(crate) const NOBODY: &str = "speaker";

/// The contributions that have words. One without a time stays behind the one before it.
pub(crate) fn in_spoken_order(transcript: &Transcript) -> Vec<&Contribution> {
    let (mut now, mut all) = (f64::NEG_INFINITY, Vec::new());
    for contribution in &transcript.contributions {
        now = extent(transcript, contribution).map_or(now, |(start, _)| start);
        let has_words = transcript.tokens_of(contribution).iter().any(|token| token.kind == Kind::Word);
        all.extend(has_words.then_some((now, contribution)));
    }
    all.sort_by(|left, right| left.0.total_cmp(&right.0));
    all.into_iter().map(|(_, contribution)| contribution).collect()
}

/// The seconds to add to a time of the transcript to get the aligner's, which is given the sound and not the film.
pub fn recording_offset(transcript: &Transcript) -> f64 {
    let is_sound = |media: &&corpus_model::Media| {
        media.mime_type.starts_with("audio") || media.url.to_lowercase().ends_with(".wav")
    };
    transcript.media.iter().find(is_sound).or(transcript.media.first()).map_or(0.0, |media| media.offset)
}

fn words(transcript: &Transcript, contribution: &Contribution) -> String {
    let words = transcript.tokens_of(contribution).iter().filter(|token| token.kind == Kind::Word);
    words.map(|token| token.word.as_str()).collect::<Vec<_>>().join(" ")
}

/// For WebMAUS: a line for each contribution.
pub(crate) fn plain_text(transcript: &Transcript) -> Written {
    let lines = in_spoken_order(transcript).into_iter().map(|contribution| words(transcript, contribution) + "\n");
    let mut written = Written { text: lines.collect(), ..Written::default() };
    let overlaps = transcript.layer("overlap").map_or(0, |layer| layer.spans.len());
    written.lose("overlaps, whose words will be aligned as if they followed each other", overlaps);
    written
}

/// For the Montreal Forced Aligner: a tier for each speaker, or without any times a plain `.lab` file.
pub(crate) fn utterance_grid(transcript: &Transcript) -> Written {
    let (contributions, offset) = (in_spoken_order(transcript), recording_offset(transcript));
    let time = |contribution: &&Contribution| {
        let (start, end) = extent(transcript, contribution)?;
        Some(milliseconds(start + offset)..milliseconds(end + offset)).filter(|time| !time.is_empty())
    };
    let times: Vec<Option<Range<u64>>> = contributions.iter().map(time).collect();
    if times.iter().all(Option::is_none) {
        return Written { extension: Some("lab"), ..plain_text(transcript) };
    }
    let (mut written, mut tiers) = (Written::default(), BTreeMap::<String, Intervals>::new());
    let mut next_starts = vec![0; times.len() + 1];
    for (index, time) in times.iter().enumerate().rev() {
        next_starts[index] = time.as_ref().map_or(next_starts[index + 1], |time| time.start);
    }
    let mut last_end = 0;
    for ((contribution, time), next_start) in contributions.iter().zip(times).zip(next_starts) {
        last_end = time.as_ref().map_or(last_end, |time| time.end);
        let time = time.unwrap_or(last_end..next_start);
        if time.is_empty() {
            written.lose("contributions without a time, or room between those of others", 1);
            continue;
        }
        let (label, text) = (transcript.speaker_label(contribution), words(transcript, contribution));
        let tier = tiers.entry(if label.is_empty() { NOBODY.into() } else { label.into() }).or_default();
        match tier.last_mut() {
            Some((last, said)) if time.start < last.end => {
                last.end = last.end.max(time.end);
                said.extend([" ", &text]);
            }
            _ => tier.push((time, text)),
        }
    }
    let end = tiers.values().filter_map(|tier| Some(tier.last()?.0.end)).max().unwrap_or(1);
    Written { text: textgrid::document(&Vec::from_iter(tiers), end), ..written }
}
