//! Plain text in which a label such as `A:` starts each contribution.

use corpus_model::Transcript;

use super::draft::{Draft, Utterance};
use super::lines;
use super::wording::Wording;
use crate::text::is_blank;
use crate::time::seconds;
use crate::tokenize::Convention;
use crate::{Context, Document, Error, Fault};

static UNLABELLED: Fault = Fault::warning(
    "unlabelled-text",
    "passages before the first speaker's label",
    "They count as words without a speaker. Remove headings, or start their lines with #.",
);

/// The label and the rest of `AN: ja`, `Frau Berg: ja` or `[SPEAKER_00]: ja`.
pub(super) fn split_label(line: &str) -> Option<(&str, &str)> {
    let (label, said) = line.split_once([':', '：'])?;
    let label = label.trim();
    let label =
        label.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')).unwrap_or(label).trim_start_matches('*');
    let is_name = |word: &str| !word.starts_with(char::is_lowercase) || matches!(word, "von" | "van" | "de" | "der");
    let words: Vec<&str> = label.split(' ').collect();
    let is_label = label.starts_with(char::is_alphabetic)
        && label.chars().count() <= 40
        && label.chars().all(|sign| {
            sign.is_alphanumeric() || unicode_normalization::char::is_combining_mark(sign) || " _-.'()".contains(sign)
        })
        && (words.len() == 1 || (words.len() <= 4 && words.iter().copied().all(is_name)));
    // Not `ja::`, `http://` or `um 10:30`.
    let is_apart = said.is_empty()
        || said.starts_with(char::is_whitespace)
        || (label.starts_with(char::is_uppercase) && label.len() <= 3 && said.starts_with(char::is_alphabetic))
        || line.contains('：');
    (is_label && is_apart).then_some((label, said))
}

/// Whether labels come again, as those of speakers do and headings do not.
pub fn detect(head: &str) -> bool {
    let unstamped = lines(head).map(|(_, line)| line[time_stamp(line).map_or(0, |(_, length)| length)..].trim());
    let labels: Vec<&str> = unstamped.filter_map(|line| Some(split_label(line)?.0)).collect();
    labels.iter().collect::<foldhash::HashSet<_>>().len() * 3 < labels.len() * 2 + usize::from(!labels.is_empty())
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let mut parts: Vec<(Utterance, Wording)> = Vec::new();
    let mut is_after_blank = true;
    for (offset, line) in lines(&document.text) {
        let line = line.trim();
        let (time, rest) =
            time_stamp(line).map_or((None, line), |(time, length)| (Some(time), line[length..].trim_start()));
        if is_blank(line) || (time.is_none() && line.starts_with('#') && parts.is_empty()) {
            is_after_blank = true;
            continue;
        }
        let label = split_label(rest);
        // Where nobody has a label, paragraphs are the contributions.
        if label.is_some()
            || parts.last().is_none_or(|(last, _)| is_after_blank && last.contribution.speakers.is_empty())
        {
            let speaker = label.and_then(|(label, _)| draft.roster.place(label));
            parts.push((Utterance::new(speaker, None, None, offset), Wording::default()));
        }
        if let Some((_, wording)) = parts.last_mut() {
            wording.mark(time);
            add_text(wording, label.map_or(rest, |(_, said)| said));
        }
        is_after_blank = false;
    }
    if let [(first, _), ..] = parts.as_slice()
        && first.contribution.speakers.is_empty()
        && !draft.roster.speakers.is_empty()
    {
        draft.context.report(&UNLABELLED, first.offset, "this text has no speaker");
    }
    let convention = draft.convention(Convention::by_signs(parts.iter().map(|(_, wording)| wording.text.as_str())));
    let mut utterances = Vec::new();
    for (mut utterance, wording) in parts {
        wording.say_typed(&mut utterance, convention);
        utterances.push(utterance);
    }
    share_edges(&mut utterances);
    utterances.into_iter().try_for_each(|utterance| draft.push(utterance).map(drop))?;
    draft.finish()
}

/// A stamp between two contributions ends the one and starts the other.
fn share_edges(utterances: &mut [Utterance]) {
    for utterance in utterances.iter_mut() {
        let at = |token| utterance.points.iter().find(|point| point.token == token).map(|point| point.seconds);
        (utterance.contribution.start, utterance.contribution.end) = (at(0), at(utterance.count()));
    }
    for place in 1..utterances.len() {
        let (end, start) = (utterances[place - 1].contribution.end, utterances[place].contribution.start);
        utterances[place - 1].contribution.end = end.or(start);
        utterances[place].contribution.start = start.or(end);
    }
}

fn add_text(wording: &mut Wording, mut text: &str) {
    while let Some(start) = text.find(['#', '[', '(']) {
        let (time, length) = time_stamp(&text[start..]).map_or((None, 1), |(time, length)| (Some(time), length));
        wording.text.push_str(&text[..if time.is_some() { start } else { start + 1 }]);
        wording.mark(time);
        text = &text[start + length..];
    }
    wording.text.extend([text, " "]);
}

/// The time that a text starts with, and its length: `[00:01:02]`, `(0:01:02.5)`, or f4's `#00:01:02-5#`.
fn time_stamp(text: &str) -> Option<(f64, usize)> {
    let inner = text.strip_prefix(['#', '[', '('])?;
    let (clock, after) = inner.split_at(inner.find(|sign: char| !sign.is_ascii_digit() && !":.,-".contains(sign))?);
    // In round brackets, `1:05.2` is a pause.
    let colons = if text.starts_with('(') { 2 } else { 1 };
    let is_stamp = after.starts_with(['#', ']', ')']) && clock.matches(':').count() >= colons;
    Some((seconds(&clock.replace('-', ".")).filter(|_| is_stamp)?, clock.len() + 2))
}
