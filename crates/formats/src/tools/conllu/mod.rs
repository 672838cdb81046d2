//! CoNLL-U, the format of treebanks and taggers. A sentence is a contribution.

mod rows;

use std::path::Path;

use corpus_model::{Dependency, Kind, Text, Token, Transcript};

use super::draft::{Draft, Utterance};
use super::{lines, query_name};
use crate::dependencies::Flaw;
use crate::text::clean;
use crate::{Context, Document, Error};
pub use rows::sentences;

const COLUMNS: usize = 10;

#[derive(Debug, Default)]
pub struct Sentence<'a> {
    pub offset: usize,
    /// Keys and values.
    pub comments: Vec<(Text, &'a str)>,
    /// A multi-word token is one, with the values of its words joined by a space.
    pub tokens: Vec<Row>,
    /// Counted from its first token. A tree in which the speaker changes goes on in the next sentences.
    pub dependencies: Vec<Dependency>,
    pub flaws: Vec<Flaw>,
    /// From a column; empty if there is none.
    speaker: &'a str,
}

impl<'a> Sentence<'a> {
    /// The id of the document that starts here, which may be empty.
    fn new_document(&self) -> Option<&'a str> {
        let is_start = |(key, _): &&(Text, &str)| matches!(key.as_str(), "newdoc" | "newdoc id" | "newdoc_id");
        self.comments.iter().find(is_start).map(|(_, id)| *id)
    }

    /// As the spoken treebanks of Universal Dependencies give it.
    fn recording(&self) -> Option<&'a str> {
        self.comments.iter().find(|(key, url)| key == "sound_url" && !url.is_empty()).map(|(_, url)| *url)
    }
}

#[derive(Debug, Default)]
pub struct Row {
    pub token: Token,
    pub offset: usize,
    start: Option<f64>,
    end: Option<f64>,
}

pub(crate) fn detect(head: &str) -> bool {
    let mut rows = lines(head).map(|(_, line)| line).filter(|line| !line.starts_with('#') && !line.trim().is_empty());
    let first = rows.next().unwrap_or_default();
    // A table of ten columns without a header also starts with 1, but has no head or `_` in the seventh.
    let fields: Vec<_> = first.split('\t').collect();
    let is_first_word = fields.len() >= COLUMNS
        && (fields[0] == "1" || fields[0].starts_with("1-"))
        && (fields[6] == "_" || fields[6].parse::<u32>().is_ok());
    is_first_word
        || lines(head).any(|(_, line)| line.starts_with("# sent_id =") || line.starts_with("# global.columns ="))
            && head.trim_start().starts_with('#')
            && (first.is_empty() || first.starts_with('1'))
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let mut transcripts = Vec::new();
    let sentences = sentences(document)?;
    // Where sentences were sorted, the only document's start may have moved into the file.
    let documents = sentences.iter().filter_map(Sentence::new_document).count();
    // The times of two recordings must not meet, as overlaps or as distances. Untimed treebanks
    // may have a clip for each sentence.
    let is_timed = |sentence: &Sentence| sentence.tokens.iter().any(|row| row.start.is_some());
    let goes_by_recordings = documents == 0 && sentences.iter().any(is_timed);
    let mut recording = None;
    for sentence in sentences {
        if let Some(id) = sentence.new_document() {
            if documents > 1 {
                transcripts.extend(draft.take());
            }
            draft.set_metadata("id", id);
        }
        if let Some(url) = sentence.recording().filter(|url| goes_by_recordings && recording != Some(*url)) {
            recording = Some(url);
            transcripts.extend(draft.take());
            draft.set_metadata("id", &Path::new(url).file_stem().unwrap_or_default().to_string_lossy());
            draft.add_media(Some(url), "");
        }
        let utterance = utterance(sentence, &mut draft);
        draft.push(utterance)?;
    }
    transcripts.extend(draft.take());
    name_apart(&mut transcripts);
    Ok(transcripts)
}

/// The documents of one file go by their ids, or by their numbers if the ids are not all different.
fn name_apart(transcripts: &mut [Transcript]) {
    if transcripts.len() < 2 {
        return;
    }
    let names: Vec<String> =
        transcripts.iter().map(|one| crate::text::file_name(one.metadata.get("id").unwrap_or_default())).collect();
    let distinct: foldhash::HashSet<_> = names.iter().filter(|name| !name.is_empty()).collect();
    let has_ids = distinct.len() == names.len();
    for (number, (transcript, name)) in (1..).zip(transcripts.iter_mut().zip(names)) {
        transcript.name = if has_ids { name } else { format!("{number}") };
    }
}

/// Some treebanks write 0 for a time that they do not know. The word would overlap all talk before it.
fn forget_unknown_times(rows: &mut [Row]) {
    const LONGEST_WORD: f64 = 10.0;
    let mut has_begun = false;
    for index in 0..rows.len() {
        let (start, end) = (rows[index].start, rows[index].end);
        if start == Some(0.0) && rows[index].token.kind != Kind::Pc {
            let next = rows[index + 1..].iter().find(|row| row.token.kind != Kind::Pc);
            let is_too_long = index == 0 && end > Some(LONGEST_WORD) && next.is_some_and(|next| next.start > start);
            if has_begun || is_too_long || end == start {
                (rows[index].start, rows[index].end) = (None, None);
            }
        }
        has_begun |= start > Some(0.0);
    }
}

/// Words with the same times share that interval. Punctuation keeps its times only where they fit.
fn add_tokens(mut rows: Vec<Row>, utterance: &mut Utterance) {
    forget_unknown_times(&mut rows);
    let is_timed = |row: &Row| row.start.is_some() && row.end.is_some();
    let words: Vec<usize> =
        (0..rows.len()).filter(|&index| rows[index].token.kind != Kind::Pc && is_timed(&rows[index])).collect();
    let times = |row: &Row| (row.start, row.end);
    let shared: Vec<&[usize]> = words.chunk_by(|&a, &b| times(&rows[a]) == times(&rows[b])).collect();
    let mut exact = Vec::new();
    for run in shared {
        let (first, last) = (run[0], run[run.len() - 1]);
        let (start, end) = times(&rows[first]);
        rows[first..=last].iter_mut().for_each(|row| (row.start, row.end) = (None, None));
        (rows[first].start, rows[last].end) = (start, end);
        exact.push(first as u32..last as u32 + 1);
    }
    let mut latest = 0.0;
    for index in 0..rows.len() {
        let next_word = words.get(words.partition_point(|&word| word <= index)).and_then(|&word| rows[word].start);
        let row = &mut rows[index];
        let bounds = [Some(latest), row.start, row.end, next_word];
        if row.token.kind == Kind::Pc && !bounds.iter().flatten().is_sorted() {
            (row.start, row.end) = (None, None);
        }
        latest = row.end.or(row.start).unwrap_or(latest);
        utterance.time(row.start);
        utterance.tokens.push(std::mem::take(&mut row.token));
        utterance.time(row.end);
    }
    if !exact.is_empty() {
        utterance.estimate_words_except(exact);
    }
}

fn utterance(sentence: Sentence, draft: &mut Draft) -> Utterance {
    let mut utterance = Utterance::new(draft.roster.index_of(sentence.speaker), None, None, sentence.offset);
    add_tokens(sentence.tokens, &mut utterance);
    utterance.dependencies = sentence.dependencies;
    draft.context.report_flaws(sentence.flaws);
    let (all, mut of_speaker) = (0..utterance.count(), Vec::new());
    for (key, value) in &sentence.comments {
        let (key, value) = (key.as_str(), *value);
        let contribution = &mut utterance.contribution;
        match key {
            "sent_id" => contribution.id = clean(value).into(),
            "speaker" | "speaker_id" | "speaker_label" | "who" if contribution.speakers.is_empty() => {
                contribution.speakers.extend(draft.roster.index_of(value))
            }
            "start" | "start_time" | "begin" | "time_start" => {
                contribution.start = draft.seconds(Some(value), sentence.offset)
            }
            "end" | "end_time" | "time_end" => contribution.end = draft.seconds(Some(value), sentence.offset),
            "text" | "newdoc" | "newdoc id" | "newdoc_id" | "global.columns" => {}
            _ if value.is_empty() => {}
            _ => match key.split_once(['_', ' ']) {
                Some(("text", language)) if language.len() <= 3 => {
                    utterance.annotate(&query_name(language), all.clone(), value);
                    utterance
                        .spans
                        .iter_mut()
                        .last()
                        .into_iter()
                        .for_each(|(_, span)| span.attributes.set("lang", language));
                }
                Some(("newdoc" | "meta", name)) => draft.set_metadata(name, value),
                Some(("speaker", name)) => of_speaker.push((name, value)),
                _ => contribution.attributes.set(&query_name(key), clean(value)),
            },
        }
    }
    for (&speaker, (name, value)) in utterance.contribution.speakers.first().into_iter().cycle().zip(of_speaker) {
        draft.roster.speakers[speaker as usize].metadata.set(&crate::text::key(name), clean(value));
    }
    // Without a comment, the words' own times give the sentence's.
    let contribution = &mut utterance.contribution;
    contribution.start =
        contribution.start.or(utterance.points.first().filter(|point| point.token == 0).map(|point| point.seconds));
    contribution.end =
        contribution.end.or(utterance.points.last().filter(|point| point.token == all.end).map(|point| point.seconds));
    utterance
}
