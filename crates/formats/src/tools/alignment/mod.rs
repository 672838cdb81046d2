//! Takes the times of words, and their phones, from the TextGrid of a forced aligner.

mod pairing;
mod retiming;

use std::ops::Range;
use std::path::Path;

use corpus_model::{Contribution, Kind, Text, Transcript};
use foldhash::HashSet;

use self::pairing::{Aligned, Transcribed, spelling};
use self::retiming::NewTime;
use super::praat;
use super::tiers::Tier;
use crate::export::aligners::{NOBODY, in_spoken_order, recording_offset};
use crate::{Context, Document, Error, Fault};

static UNALIGNED_WORDS: Fault = Fault::warning(
    "unaligned-words",
    "transcripts with words that got no exact time from the aligner",
    "Their times stay estimates. See whether the aligner has left out their contributions.",
);
static FOREIGN_ALIGNMENT: Fault = Fault::warning(
    "foreign-alignment",
    "TextGrids or tiers in the folder of annotations that were not used",
    "Align the file that `convert --to mfa` or `--to maus` writes, and put the result into the folder.",
);

/// An interval, in the transcript's time.
#[derive(Clone)]
struct Interval {
    time: Range<f64>,
    label: Text,
}

/// One speaker's tiers.
struct Lane {
    name: Text,
    speaker: Text,
    words: Vec<Interval>,
    phones: Vec<Interval>,
}

/// Whether a label stands for a silence or a noise, and not for a word that the aligner does not know.
fn is_no_speech(label: &str) -> bool {
    label.starts_with(['<', '[', '{'])
        && !label.eq_ignore_ascii_case("<unk>")
        && label.len() > 2
        && label.ends_with(['>', ']', '}'])
}

fn lanes(tiers: &[Tier], offset: f64) -> Vec<Lane> {
    let named = |kinds: &[&str]| {
        let with_speaker = tiers.iter().filter_map(|tier| {
            let (speaker, kind) = tier.name.rsplit_once(" - ").unwrap_or(("", &tier.name));
            kinds.contains(&kind.trim().to_lowercase().as_str()).then_some((speaker.trim(), tier))
        });
        with_speaker.collect::<Vec<_>>()
    };
    let intervals = |tier: &Tier| {
        let spoken = tier.events.iter().filter(|event| event.start.at < event.end.at && !is_no_speech(&event.text));
        let mut all: Vec<_> = spoken
            .map(|event| Interval {
                time: (event.start.at - offset).max(0.0)..(event.end.at - offset).max(0.0),
                label: event.text.clone(),
            })
            .collect();
        all.sort_by(|left, right| left.time.start.total_cmp(&right.time.start));
        all
    };
    let (words, phones) = (named(&["words", "word", "ort-mau", "ort"]), named(&["phones", "phone", "mau"]));
    let lane = |(number, &(speaker, tier)): (usize, &(&str, &Tier))| {
        let by_order = phones.get(number).filter(|_| phones.len() == words.len());
        let mut phones =
            phones.iter().find(|(own, _)| *own == speaker).or(by_order).map_or(Vec::new(), |(_, tier)| intervals(tier));
        phones.retain(|phone| !matches!(phone.label.as_str(), "spn" | "sil" | "sp"));
        Lane { name: tier.name.clone(), speaker: speaker.into(), words: intervals(tier), phones }
    };
    words.iter().enumerate().map(lane).filter(|lane| !lane.words.is_empty()).collect()
}

fn transcribed<'a>(transcript: &Transcript, contributions: impl Iterator<Item = &'a Contribution>) -> Vec<Transcribed> {
    let words_of = |contribution: &'a Contribution| {
        let words =
            contribution.tokens.clone().filter(|&position| transcript.tokens[position as usize].kind == Kind::Word);
        words.map(|position| {
            let token = &transcript.tokens[position as usize];
            Transcribed {
                position,
                spellings: [spelling(&token.word), spelling(&token.norm)],
                expected: token.time.map(|time| time.start.midpoint(time.end)),
                contribution: contribution.start.unwrap_or(f64::NEG_INFINITY)
                    ..contribution.end.unwrap_or(f64::INFINITY),
            }
        })
    };
    contributions.flat_map(words_of).collect()
}

/// The new times that a lane gives to some words; `None` if most of its words are not among them.
fn times_from(lane: &Lane, words: &[Transcribed]) -> Option<(usize, Vec<NewTime>)> {
    let known: HashSet<&str> = words.iter().map(|word| word.spellings[0].as_str()).collect();
    // These are words in some languages.
    let is_word = |interval: &&Interval| {
        !matches!(interval.label.as_str(), "sil" | "sp" | "spn") || known.contains(&*interval.label)
    };
    let aligned: Vec<Aligned> = (lane.words.iter().filter(is_word))
        .map(|Interval { time, label }| Aligned {
            time: time.clone(),
            spelling: spelling(if is_unknown(label) { "" } else { label }),
        })
        .collect();
    let (recognised, pairs) = pairing::pair(words, &aligned);
    let spelled = aligned.iter().filter(|word| !word.spelling.is_empty()).count();
    let mut times = Vec::new();
    for pair in &pairs {
        let time = aligned[pair.aligned.start].time.start..aligned[pair.aligned.end - 1].time.end;
        let own =
            &lane.phones[lane.phones.partition_point(|phone| phone.time.start.midpoint(phone.time.end) < time.start)..];
        let phones = own.iter().take_while(|phone| phone.time.start.midpoint(phone.time.end) < time.end);
        let positions = words[pair.transcribed.start].position..words[pair.transcribed.end - 1].position + 1;
        times.push(NewTime {
            positions,
            phones: phones.map(|phone| (phone.time.clone(), phone.label.clone())).collect(),
            time,
        });
    }
    (2 * recognised >= spelled && !times.is_empty()).then_some((recognised, times))
}

fn is_unknown(label: &str) -> bool {
    label.eq_ignore_ascii_case("<unk>")
}

/// Gives a transcript the times in its TextGrid below `folder`, and tells whether there is such a file.
/// `source` is the transcript's own file. [`crate::finish()`] must follow.
pub fn merge(folder: &Path, transcript: &mut Transcript, source: &Path, context: &mut Context) -> Result<bool, Error> {
    let candidates = ["TextGrid", "textgrid"].map(|extension| folder.join(format!("{}.{extension}", transcript.name)));
    context.dependencies.extend(candidates.iter().cloned());
    let Some(path) = candidates.iter().find(|path| path.is_file() && *path != source) else {
        return Ok(false);
    };
    let lanes = lanes(&praat::tiers(&Document::open(path, None)?)?, recording_offset(transcript));
    if lanes.is_empty() {
        context.report_file(
            &FOREIGN_ALIGNMENT,
            path,
            "it has no tier of words, such as `words`, `AN - words` or `ORT-MAU`",
        );
        return Ok(true);
    }
    let contributions = in_spoken_order(transcript);
    let label =
        |contribution: &Contribution| Some(transcript.speaker_label(contribution)).filter(|label| !label.is_empty());
    let labels: Vec<Text> = contributions.iter().map(|one| label(one).unwrap_or(NOBODY.into())).collect();
    let words_of = |speaker: Option<&str>| {
        let own =
            contributions.iter().zip(&labels).filter(|(_, label)| speaker.is_none_or(|speaker| *label == speaker));
        transcribed(transcript, own.map(|(contribution, _)| *contribution))
    };
    let mut unnamed: Vec<&str> = labels.iter().map(Text::as_str).collect();
    unnamed.sort_unstable();
    unnamed.dedup();
    unnamed.retain(|label| lanes.iter().all(|lane| lane.speaker != *label));
    let mut times = Vec::new();
    for lane in &lanes {
        // A tier without a known speaker is that of the speaker whose words it has, or that of all.
        let speakers: Vec<Option<&str>> = match labels.contains(&lane.speaker) {
            true => vec![Some(&lane.speaker)],
            false => (lanes.len() == 1).then_some(None).into_iter().chain(unnamed.iter().copied().map(Some)).collect(),
        };
        let found = speakers.into_iter().filter_map(|speaker| Some((times_from(lane, &words_of(speaker))?, speaker)));
        match found.max_by_key(|((recognised, times), _)| (*recognised, times.len())) {
            Some(((_, own), speaker)) => {
                unnamed.retain(|label| Some(*label) != speaker);
                times.extend(own);
            }
            None => {
                let message =
                    format!("most words of the tier {} are not in {}, or not at that time", lane.name, transcript.name);
                context.report_file(&FOREIGN_ALIGNMENT, path, message);
            }
        }
    }
    let is_aligned = retiming::apply(transcript, times);
    let words = transcript.tokens.iter().zip(is_aligned).filter(|(token, _)| token.kind == Kind::Word);
    let left: Vec<_> = words.clone().filter(|(_, is_aligned)| !is_aligned).collect();
    if let Some((first, _)) = left.first() {
        let message =
            format!("{} of the {} words of {}, first \"{}\"", left.len(), words.count(), transcript.name, first.word);
        context.report_file(&UNALIGNED_WORDS, path, message);
    }
    Ok(true)
}
