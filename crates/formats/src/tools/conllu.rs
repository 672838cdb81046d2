//! CoNLL-U, the format of treebanks and taggers. A sentence is a contribution.

use corpus_model::{Kind, Text, Token, Transcript, UPOS_CLASSES, parts};

use super::draft::{Draft, Utterance, word_or_sign};
use super::{is_built_in, lines, query_name};
use crate::text::{append, clean};
use crate::time::number;
use crate::{Context, Document, Error};

const COLUMNS: usize = 10;

#[derive(Debug, Default)]
pub struct Sentence<'a> {
    pub offset: usize,
    /// Keys and values.
    pub comments: Vec<(Text, &'a str)>,
    /// A multi-word token is one, with the values of its words joined by a space.
    pub tokens: Vec<Row>,
}

impl<'a> Sentence<'a> {
    /// The id of the document that starts here, which may be empty.
    fn new_document(&self) -> Option<&'a str> {
        let is_start =
            |(key, _): &&(Text, &str)| matches!(key.as_str(), "newdoc" | "newdoc id" | "newdoc_id");
        self.comments.iter().find(is_start).map(|(_, id)| *id)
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
    let mut rows = lines(head)
        .map(|(_, line)| line)
        .filter(|line| !line.starts_with('#') && !line.trim().is_empty());
    let first = rows.next().unwrap_or_default();
    // A table of ten columns without a header also starts with 1, but has no head or `_` in the seventh.
    let fields: Vec<_> = first.split('\t').collect();
    let is_first_word = fields.len() >= COLUMNS
        && (fields[0] == "1" || fields[0].starts_with("1-"))
        && (fields[6] == "_" || fields[6].parse::<u32>().is_ok());
    is_first_word
        || lines(head).any(|(_, line)| {
            line.starts_with("# sent_id =") || line.starts_with("# global.columns =")
        }) && head.trim_start().starts_with('#')
            && (first.is_empty() || first.starts_with('1'))
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let mut draft = Draft::new(document, context);
    let mut transcripts = Vec::new();
    let sentences = sentences(document)?;
    // Where sentences were sorted, the only document's start may have moved into the file.
    let has_several = sentences.iter().filter_map(Sentence::new_document).count() > 1;
    for sentence in sentences {
        if let Some(id) = sentence.new_document() {
            if has_several {
                transcripts.extend(draft.take());
            }
            draft.set_metadata("id", id);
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
    let names: Vec<String> = transcripts
        .iter()
        .map(|one| crate::text::file_name(one.metadata.get("id").unwrap_or_default()))
        .collect();
    let distinct: foldhash::HashSet<_> = names.iter().filter(|name| !name.is_empty()).collect();
    let has_ids = distinct.len() == names.len();
    for (number, (transcript, name)) in (1..).zip(transcripts.iter_mut().zip(names)) {
        transcript.name = if has_ids { name } else { format!("{number}") };
    }
}

fn utterance(sentence: Sentence, draft: &mut Draft) -> Utterance {
    let mut utterance = Utterance::new(None, None, None, sentence.offset);
    for row in sentence.tokens {
        utterance.time(row.start);
        utterance.tokens.push(row.token);
        utterance.time(row.end);
    }
    let (all, mut of_speaker) = (0..utterance.count(), Vec::new());
    for (key, value) in &sentence.comments {
        let (key, value) = (key.as_str(), *value);
        let contribution = &mut utterance.contribution;
        match key {
            "sent_id" => contribution.id = clean(value).into(),
            "speaker" | "speaker_id" | "speaker_label" | "who"
                if contribution.speakers.is_empty() =>
            {
                contribution.speakers.extend(draft.roster.place(value))
            }
            "start" | "start_time" | "begin" | "time_start" => {
                contribution.start = draft.seconds(Some(value), sentence.offset)
            }
            "end" | "end_time" | "time_end" => {
                contribution.end = draft.seconds(Some(value), sentence.offset)
            }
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
    for (&speaker, (name, value)) in utterance
        .contribution
        .speakers
        .first()
        .into_iter()
        .cycle()
        .zip(of_speaker)
    {
        draft.roster.speakers[speaker as usize]
            .metadata
            .set(&crate::text::key(name), clean(value));
    }
    // Without a comment, the words' own times give the sentence's.
    let contribution = &mut utterance.contribution;
    contribution.start = contribution.start.or(utterance
        .points
        .first()
        .filter(|point| point.token == 0)
        .map(|point| point.seconds));
    contribution.end = contribution.end.or(utterance
        .points
        .last()
        .filter(|point| point.token == all.end)
        .map(|point| point.seconds));
    utterance
}

/// The sentences of a document, each with at least one token.
pub fn sentences(document: &Document) -> Result<Vec<Sentence<'_>>, Error> {
    let (mut all, mut sentence) = (Vec::new(), Sentence::default());
    // The last word of the open multi-word token, and the number of the last word.
    let (mut covered, mut previous) = (0, 0);
    for (offset, line) in lines(&document.text).chain([(document.text.len(), "")]) {
        let fields: Vec<&str> = line.split('\t').map(str::trim).collect();
        let starts_sentence = line.starts_with('#')
            || line.trim().is_empty()
            || fields[0].starts_with("1-")
            || (fields[0] == "1" && previous > 0);
        if starts_sentence && !sentence.tokens.is_empty() {
            all.push(std::mem::take(&mut sentence));
            (covered, previous) = (0, 0);
        }
        if let Some(comment) = line.strip_prefix('#') {
            let (key, value) = comment.split_once('=').unwrap_or((comment, ""));
            if key.trim() == "global.columns"
                && !value
                    .trim()
                    .starts_with("ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC")
            {
                return Err(document.error(
                    offset,
                    "these are not the ten columns of CoNLL-U",
                    "Export the file as plain CoNLL-U.",
                ));
            }
            sentence.comments.push((clean(key).into(), value.trim()));
            continue;
        }
        if line.trim().is_empty() {
            continue;
        }
        if fields.len() < COLUMNS {
            return Err(document.error(
                offset,
                format!(
                    "this line has {} of the {COLUMNS} columns of CoNLL-U",
                    fields.len()
                ),
                "Separate the columns by tabs, and write _ for an empty one.",
            ));
        }
        let (first, last) = fields[0]
            .split_once(['-', '.'])
            .unwrap_or((fields[0], fields[0]));
        let (Ok(first), Ok(last)) = (first.parse::<u32>(), last.parse::<u32>()) else {
            return Err(document.error(
                offset,
                format!("\"{}\" is no number of a word", fields[0]),
                "Start each line with the word's number, and each comment with #.",
            ));
        };
        // An empty node was not spoken.
        if fields[0].contains('.') {
            continue;
        }
        if sentence.tokens.is_empty() {
            sentence.offset = offset;
        }
        let is_range = fields[0].contains('-');
        let is_part = !is_range && first <= covered && first > previous;
        if !is_part {
            sentence.tokens.push(Row {
                token: word_or_sign(fields[1]),
                offset,
                ..Row::default()
            });
        }
        (covered, previous) = if is_range {
            (last, first.saturating_sub(1))
        } else {
            (covered, first)
        };
        if let Some(row) = sentence.tokens.last_mut() {
            row.add_word(&fields, is_part);
        }
    }
    Ok(all)
}

impl Row {
    fn add_word(&mut self, fields: &[&str], is_part: bool) {
        let value = |column: usize| {
            clean(
                Some(fields[column])
                    .filter(|value| *value != "_")
                    .unwrap_or_default(),
            )
        };
        let token = &mut self.token;
        let (upos, xpos) = (value(3), value(4));
        append(&mut token.lemma, " ", &value(2));
        append(
            &mut token.pos,
            " ",
            if xpos.is_empty() { &upos } else { &xpos },
        );
        if parts(&upos).all(|class| UPOS_CLASSES.contains(&class)) {
            append(&mut token.upos, " ", &upos);
        }
        if token.upos == "PUNCT" && !is_part {
            token.kind = Kind::Pc;
        }
        if is_part {
            append(&mut token.norm, " ", &clean(fields[1]));
        }
        let features = value(5);
        let pairs = features
            .split('|')
            .filter_map(|feature| feature.split_once('='));
        for (name, value) in [
            ("feats", &*features),
            ("head", &value(6)),
            ("deprel", &value(7)),
        ]
        .into_iter()
        .chain(pairs)
        {
            self.add_other(name, value);
        }
        for (name, value) in value(9).split('|').filter_map(|item| item.split_once('=')) {
            self.add_misc(
                name,
                &value.replace("\\p", "|").replace("\\\\", "\\"),
                is_part,
            );
        }
    }

    fn add_misc(&mut self, name: &str, value: &str, is_part: bool) {
        let token = &mut self.token;
        match name {
            "Norm" | "norm" | "CorrectForm" if !is_part => token.norm = value.into(),
            "Lang" | "lang" => token.lang = value.into(),
            "Type" => token.r#type = value.into(),
            "TokenId" => token.id = value.into(),
            "AlignBegin" => {
                self.start = self
                    .start
                    .or(number(value).map(|milliseconds| milliseconds / 1000.0))
            }
            "AlignEnd" => self.end = number(value).map(|milliseconds| milliseconds / 1000.0),
            "SpaceAfter" | "SpacesAfter" | "SpacesBefore" | "TokenRange" => {}
            _ => self.add_other(name, value),
        }
    }

    fn add_other(&mut self, name: &str, value: &str) {
        if value.is_empty() {
            return;
        }
        let name = query_name(name);
        let name = if is_built_in(&name) {
            format!("source_{name}").into()
        } else {
            name
        };
        let mut joined = Text::new(self.token.other.get(&name).unwrap_or_default());
        append(&mut joined, " ", value);
        self.token.other.set(&name, joined);
    }
}
