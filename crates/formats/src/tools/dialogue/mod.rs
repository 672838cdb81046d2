//! Typed transcripts: plain text in which a label such as `A:` starts each contribution.

pub(super) mod genre;
mod header;
mod layout;

use corpus_model::Transcript;

use super::draft::{Draft, Utterance};
use super::interjection::split_interjections;
use super::label;
use super::wording::Wording;
use crate::time::LONGEST_RECORDING;
use crate::tokenize::{Convention, Evidence};
use crate::{Context, Document, Error, Fault, doubts};
use layout::{Line, lay_out};

static HEADER: Fault = Fault::note(
    "text-header",
    "typed transcripts whose first lines were read as metadata",
    "If these lines are talk, start them with a speaker's label.",
);

/// Whether labels come again, as those of speakers do and headings do not, or most lines have times.
pub fn detect(head: &str) -> bool {
    let lines = lay_out(head);
    let talk = &lines[header::header_length(&lines).0..];
    // Any listing has columns between spaces.
    let labelled =
        talk.iter().filter_map(|line| line.label.filter(|label| line.is_numbered || label.style != label::Style::Gap));
    let labels: Vec<&str> = labelled.map(|label| label.name).collect();
    let timed = talk.iter().filter(|line| line.start.is_some()).count();
    let has_words =
        talk.iter().filter(|line| line.said.trim().contains(' ') || !line.said.is_ascii()).count() * 4 >= talk.len();
    let labels_recur =
        labels.iter().collect::<foldhash::HashSet<_>>().len() * 3 < labels.len() * 2 + usize::from(!labels.is_empty());
    let are_initials =
        labels.len() > 1 && labels.iter().all(|label| label.len() <= 3 && !label.contains(char::is_lowercase));
    has_words && (labels_recur || are_initials || (timed > 1 && timed * 3 >= talk.len()))
}

/// Reads the lines above a table as a header.
pub(super) fn read_lines_above(text: &str, draft: &mut Draft) {
    read_header(&lay_out(text), draft);
}

/// A pause or a remark in a line of its own, which is nobody's.
fn is_only_event(said: &str) -> bool {
    let inner = said.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inner.is_some_and(|inner| match inner.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(remark) => !remark.contains(['(', ')']),
        None => crate::tokenize::remarks::pause_length(inner).is_some() || inner.trim_matches(['.', '-']).is_empty(),
    })
}

/// A contribution before its text is split.
struct Part {
    utterance: Utterance,
    wording: Wording,
    is_interjected: bool,
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let lines = lay_out(&document.text);
    let (length, is_doubtful) = header::header_length(&lines);
    let (header, mut talk) = lines.split_at(length);
    if let [rest @ .., last] = talk
        && header::is_footer(last)
    {
        draft.set_metadata("footer", last.whole);
        talk = rest;
    }
    read_header(header, &mut draft);
    if let Some(first) = talk.first().filter(|_| is_doubtful) {
        draft.context.report(&doubts::UNLABELLED, first.offset, "this text has no speaker");
    }
    let parts = gather(talk, &mut draft);
    if draft.roster.speakers.is_empty() {
        let openings: Vec<_> = talk.iter().take(200).filter_map(opening).collect();
        doubts::repeated_opening(&openings, false)
            .into_iter()
            .for_each(|symptom| symptom.report(document, draft.context));
    }
    let is_f4 = parts.iter().any(|part| part.is_interjected)
        || talk.iter().any(|line| line.whole.ends_with('#') && line.whole.contains(" #0"));
    let evidence = Evidence::of(parts.iter().map(|part| part.wording.text.as_str())).with_f4(is_f4);
    let notation = draft.context.notation(None, evidence, Convention::Brackets);
    let mut utterances = Vec::new();
    for Part { mut utterance, wording, is_interjected } in parts {
        wording.say(&mut utterance, &notation);
        if is_interjected {
            utterance.mark_as_overlapping();
        }
        utterances.push(utterance);
    }
    count_from_first_stamp(&mut utterances);
    join_edges(&mut utterances);
    utterances.into_iter().try_for_each(|utterance| draft.push(utterance).map(drop))?;
    draft.finish()
}

fn opening<'a>(line: &Line<'a>) -> Option<(&'a str, bool)> {
    let text = line.said.trim_start_matches(|c: char| !c.is_alphanumeric());
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric())?);
    Some((word, rest.trim_start().starts_with([':', '>', ']', ')', '|', '-', '–', '—'])))
}

fn read_header(lines: &[Line], draft: &mut Draft) {
    let mut is_read = false;
    for line in lines.iter().filter(|line| !line.whole.starts_with('#') && line.whole.contains(char::is_alphanumeric)) {
        let pair = line
            .whole
            .split_once([':', '：', '\t'])
            .filter(|(name, _)| name.starts_with(char::is_alphabetic) && name.split(' ').count() <= 3);
        let (name, value) = pair.unwrap_or(("header", line.whole));
        draft.set_metadata(name, value);
        is_read = true;
    }
    if is_read {
        draft.context.report(&HEADER, lines[0].offset, format!("the talk starts after {} lines", lines.len()));
    }
}

fn gather(lines: &[Line], draft: &mut Draft) -> Vec<Part> {
    let part = |speaker, offset, is_interjected| Part {
        utterance: Utterance::new(speaker, None, None, offset),
        wording: Wording::default(),
        is_interjected,
    };
    let (mut parts, mut speaker) = (Vec::<Part>::new(), None);
    // Whether the last part is what `speaker` is saying.
    let mut is_open = false;
    for line in lines {
        if let Some(label) = line.label {
            speaker = draft.roster.index_of(label.name);
        } else if is_only_event(line.said) && parts.last().is_none_or(|last| !last.wording.text.trim().is_empty()) {
            parts.push(part(None, line.offset, false));
            parts.last_mut().into_iter().for_each(|last| last.add_text(line.said, (line.start, line.end)));
            is_open = false;
            continue;
        }
        // Where nobody has a label, paragraphs are the contributions.
        is_open &= line.label.is_none() && line.end.is_none() && !(line.follows_blank && speaker.is_none());
        let pieces = split_interjections(line.said);
        for (index, &(other, said)) in pieces.iter().enumerate() {
            if other.is_some() || !is_open {
                parts.push(part(
                    other.map_or(speaker, |label| draft.roster.index_of(label)),
                    line.offset,
                    other.is_some(),
                ));
            }
            is_open = other.is_none();
            let times = (line.start.filter(|_| index == 0), line.end.filter(|_| index + 1 == pieces.len()));
            parts.last_mut().into_iter().for_each(|last| last.add_text(said, times));
        }
    }
    parts
}

impl Part {
    /// An `end` holds for the lines that continue this one too.
    fn add_text(&mut self, mut text: &str, (start, end): (Option<f64>, Option<f64>)) {
        let wording = &mut self.wording;
        wording.mark(start);
        while let Some(offset) = text.find(['#', '[', '(', '{']) {
            let stamp = label::time_stamp(&text[offset..]);
            wording.text.push_str(&text[..offset + usize::from(stamp.is_none())]);
            wording.mark(stamp.map(|(time, _)| time));
            text = stamp.map_or(&text[offset + 1..], |(_, rest)| rest);
        }
        wording.text.extend([text, "\n"]);
        self.utterance.contribution.end = end.or(self.utterance.contribution.end);
    }
}

/// Meeting programs stamp the time of day. When their recording began is not known.
fn count_from_first_stamp(utterances: &mut [Utterance]) {
    let first = utterances.iter().find_map(|utterance| utterance.points.first()).map_or(0.0, |point| point.seconds);
    for utterance in utterances.iter_mut().filter(|_| first > LONGEST_RECORDING) {
        utterance.points.iter_mut().for_each(|point| point.seconds = (point.seconds - first).rem_euclid(86400.0));
        utterance.contribution.end = utterance.contribution.end.map(|end| (end - first).rem_euclid(86400.0));
        utterance.estimated.push(0..utterance.count());
        utterance.has_estimated_edges = (true, true);
    }
}

/// A stamp between two contributions ends the one or starts the other, and is an estimate for the other edge.
fn join_edges(utterances: &mut [Utterance]) {
    for utterance in utterances.iter_mut() {
        let at = |token| utterance.points.iter().find(|point| point.token == token).map(|point| point.seconds);
        (utterance.contribution.start, utterance.contribution.end) =
            (at(0), utterance.contribution.end.or(at(utterance.count())));
    }
    for index in 1..utterances.len() {
        let [before, after] = &mut utterances[index - 1..=index] else { continue };
        let (end, start) = (before.contribution.end, after.contribution.start);
        (before.contribution.end, after.contribution.start) = (end.or(start), start.or(end));
        before.has_estimated_edges.1 |= end.is_none();
        after.has_estimated_edges.0 |= start.is_none();
    }
}
