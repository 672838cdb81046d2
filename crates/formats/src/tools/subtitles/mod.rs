//! WebVTT and SRT. What one voice says in a cue is a contribution.

mod labels;
mod rolling;
mod voice;

use corpus_model::Transcript;

use super::draft::Draft;
use super::lines;
use crate::text::is_blank;
use crate::time::seconds;
use crate::tokenize::{Convention, Evidence};
use crate::{Context, Document, Error};
use labels::Labels;
use voice::Voices;

pub(crate) fn is_vtt(head: &str) -> bool {
    head.trim_start().starts_with("WEBVTT")
}

pub(crate) fn is_srt(head: &str) -> bool {
    let mut filled = lines(head).map(|(_, line)| line.trim()).filter(|line| !line.is_empty());
    let first = filled.next().unwrap_or_default();
    let timing = if first.parse::<u32>().is_ok() { filled.next().unwrap_or_default() } else { first };
    looks_like_times(timing)
}

struct Cue {
    offset: usize,
    start: f64,
    end: f64,
    lines: Vec<String>,
    /// Whether it began with the words of the cue before, whose speaker it then keeps.
    goes_on: bool,
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let mut cues = cues(&mut draft)?;
    rolling::drop_repeats(&mut cues, draft.context);
    let labels = Labels::of(&cues, document.text.contains("<v "));
    let mut all: Vec<Voices> = Vec::new();
    for cue in &cues {
        let mut voices =
            Voices::new(cue, all.last().filter(|_| cue.goes_on || labels.mark_turns).and_then(Voices::speaker));
        for line in &cue.lines {
            let (is_new, line) = without_lead(line);
            let label = labels.split(line);
            if is_new || label.is_some() {
                voices.change(label.and_then(|(label, _)| draft.roster.index_of(label)), false);
            }
            voices.line(label.map_or(line, |(_, said)| said), &mut draft);
        }
        all.push(voices);
    }
    let (texts, interjections): (Vec<_>, Vec<_>) = all.iter_mut().map(Voices::close).unzip();
    let evidence = Evidence::of(texts.into_iter().flatten()).with_f4(interjections.contains(&true));
    let mut notation = draft.context.notation(None, evidence, Convention::Brackets);
    notation.has_square_comments = !notation.convention.uses_square_brackets();
    notation.has_sound_captions = notation.has_square_comments;
    all.into_iter().try_for_each(|voices| voices.say(&notation, &mut draft))?;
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

fn looks_like_times(line: &str) -> bool {
    let start = line.split_once("-->").map_or("", |(start, _)| start.trim());
    (start.contains(':') && start.starts_with("NaN")) || start.starts_with(|c: char| c.is_ascii_digit() || c == '-')
}

fn times(line: &str) -> Option<(f64, f64)> {
    let (start, rest) = line.split_once("-->")?;
    let clock = |text: &str| seconds(text).filter(|_| text.contains(':'));
    Some((clock(start.trim())?, clock(rest.split_whitespace().next()?)?))
}

fn cues(draft: &mut Draft) -> Result<Vec<Cue>, Error> {
    let document = draft.document;
    let all: Vec<(usize, &str)> = lines(&document.text).collect();
    let is_vtt = is_vtt(&document.text);
    let (mut cues, mut is_in_note, mut is_block_start) = (Vec::<Cue>::new(), is_vtt, false);
    for (index, &(offset, line)) in all.iter().enumerate() {
        let is_before_timing = all.get(index + 1).is_some_and(|(_, next)| times(next).is_some());
        let starts_note =
            // The pieces of a stream each start with the name of the format.
            || line.starts_with("WEBVTT") || (is_vtt && is_block_start && matches!(line.split_whitespace().next(), Some("NOTE" | "STYLE" | "REGION")));
        if let Some((start, end)) = times(line) {
            cues.push(Cue { offset, start, end, lines: Vec::new(), goes_on: false });
            is_in_note = false;
        } else if looks_like_times(line) {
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
            cue.lines.push(line.into());
        } else if line.trim().parse::<u32>().is_err() {
            draft.context.report(
                &crate::doubts::BAD_VALUE,
                offset,
                "this text has no times before it, and is left out",
            );
        }
        is_block_start = is_blank(line)
            && !all[..index].last().is_some_and(|(_, before)| !line.is_empty() && before.contains("-->"));
    }
    Ok(cues)
}
