//! WebVTT and SRT. What one voice says in a cue is a contribution.

mod voice;

use corpus_model::Transcript;

use super::dialogue::split_label;
use super::draft::Draft;
use super::lines;
use crate::text::is_blank;
use crate::time::seconds;
use crate::{Context, Document, Error, finding};
use voice::Voice;

const TAGS: [&str; 11] = ["b", "c", "font", "i", "lang", "rt", "ruby", "s", "u", "v", "br"];

pub(crate) fn is_vtt(head: &str) -> bool {
    head.trim_start().starts_with("WEBVTT")
}

pub(crate) fn is_srt(head: &str) -> bool {
    let mut filled = lines(head).map(|(_, line)| line.trim()).filter(|line| !line.is_empty());
    let first = filled.next().unwrap_or_default();
    let timing = if first.parse::<u32>().is_ok() { filled.next().unwrap_or_default() } else { first };
    times(timing).is_some()
}

struct Cue<'a> {
    offset: usize,
    start: f64,
    end: f64,
    lines: Vec<&'a str>,
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let mut cues = cues(&mut draft)?;
    drop_rolled_lines(&mut cues);
    // `Note: …` in one cue is speech. Where most cues start like that, it names the speaker.
    let labelled = cues.iter().filter(|cue| cue.lines.first().is_some_and(|line| split_label(line).is_some()));
    let has_labels = labelled.count() * 2 > cues.len() && !document.text.contains("<v ");
    for cue in &cues {
        let mut voice = Voice::new(cue, None);
        for line in &cue.lines {
            let (is_new, line) = without_lead(line);
            let label = split_label(line).filter(|(label, _)| has_labels || is_sure_label(label, line));
            if is_new || label.is_some() {
                voice.change(cue, label.map(|(label, _)| label), &mut draft)?;
            }
            voice.line(label.map_or(line, |(_, said)| said), cue, &mut draft)?;
        }
        voice.change(cue, None, &mut draft)?;
    }
    draft.finish()
}

/// Whether a line starts with the dash of a new speaker, and what follows.
fn without_lead(line: &str) -> (bool, &str) {
    // SRT borrows `{\an8}` from another format, to place a cue.
    let placed = line.strip_prefix("{\\").and_then(|rest| rest.split_once('}'));
    let line = placed.map_or(line, |(_, after)| after).trim();
    let dashed = line.strip_prefix(['-', '–']).or(line.strip_prefix(">>"));
    dashed.filter(|rest| !rest.starts_with('-')).map_or((false, line), |rest| (true, rest.trim_start()))
}

fn is_sure_label(label: &str, line: &str) -> bool {
    let is_in_capitals = |text: &str| text.contains(char::is_uppercase) && !text.contains(char::is_lowercase);
    line.starts_with('[') || (is_in_capitals(label) && !is_in_capitals(line))
}

fn times(line: &str) -> Option<(f64, f64)> {
    let (start, rest) = line.split_once("-->")?;
    let clock = |text: &str| seconds(text).filter(|_| text.contains(':'));
    Some((clock(start.trim())?, clock(rest.split_whitespace().next()?)?))
}

fn cues<'a>(draft: &mut Draft<'a, '_>) -> Result<Vec<Cue<'a>>, Error> {
    let document = draft.document;
    let all: Vec<(usize, &str)> = lines(&document.text).collect();
    let is_vtt = is_vtt(&document.text);
    let (mut cues, mut is_in_note, mut is_block_start) = (Vec::<Cue>::new(), is_vtt, false);
    for (place, &(offset, line)) in all.iter().enumerate() {
        let is_before_timing = all.get(place + 1).is_some_and(|(_, next)| times(next).is_some());
        let starts_note =
            || is_vtt && is_block_start && matches!(line.split_whitespace().next(), Some("NOTE" | "STYLE" | "REGION"));
        if let Some((start, end)) = times(line) {
            cues.push(Cue { offset, start, end, lines: Vec::new() });
            is_in_note = false;
        } else if line.contains("-->") && line.trim_start().starts_with(|sign: char| sign.is_ascii_digit()) {
            return Err(document.error(
                offset,
                "the times of this cue cannot be read",
                "Write them like this: 00:01:02.500 --> 00:01:04.000",
            ));
        } else if line.is_empty() {
            is_in_note = false;
        } else if is_in_note || starts_note() {
            is_in_note = true;
            if let Some(language) = line.strip_prefix("Language:").filter(|_| cues.is_empty()) {
                draft.language = language.trim().into();
            }
        } else if is_before_timing && (is_block_start || line.trim().parse::<u32>().is_ok()) || is_blank(line) {
            // The number or name of the next cue.
        } else if let Some(cue) = cues.last_mut() {
            cue.lines.push(line);
        } else if line.trim().parse::<u32>().is_err() {
            draft.context.report(&finding::BAD_VALUE, offset, "this text has no times before it, and is left out");
        }
        is_block_start = is_blank(line)
            && !all[..place].last().is_some_and(|(_, before)| !line.is_empty() && before.contains("-->"));
    }
    Ok(cues)
}

/// Live captions with times on their words show each line again above the next. Read as they
/// stand, every word would count three times.
fn drop_rolled_lines(cues: &mut [Cue]) {
    if !cues.iter().flat_map(|cue| &cue.lines).any(|line| line.contains("><c>")) {
        return;
    }
    let plain = |line: &str| {
        line.split('<').map(|part| part.split_once('>').map_or(part, |(_, after)| after)).collect::<String>()
    };
    let mut shown = String::new();
    for cue in cues {
        let is_repeated =
            cue.lines.first().is_some_and(|line| !line.contains("><c>") && plain(line).trim() == shown.trim());
        shown = cue.lines.last().map_or(shown, |line| plain(line));
        cue.lines.drain(..usize::from(is_repeated));
    }
}
