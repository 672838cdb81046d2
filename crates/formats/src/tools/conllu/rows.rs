//! Lines to sentences and tokens.

use super::{COLUMNS, Row, Sentence};
use crate::dependencies::{self, Word};
use crate::text::{append, clean};
use crate::time::number;
use crate::tools::draft::word_or_punctuation;
use crate::tools::{add_attribute, lines};
use crate::{Document, Error};
use corpus_model::{Kind, UPOS_CLASSES, parts};

/// The sentences of a document, each with at least one token.
pub fn sentences(document: &Document) -> Result<Vec<Sentence<'_>>, Error> {
    let (mut all, mut sentence) = (Vec::<Sentence>::new(), Sentence::default());
    // The last word of the open multi-word token, and the number of the last word.
    let (mut covered, mut previous) = (0, 0);
    // The words of the open tree, its first piece in `all`, and how many tokens it has so far.
    let (mut words, mut first_piece, mut count) = (Vec::new(), 0, 0u32);
    for (offset, line) in lines(&document.text).chain([(document.text.len(), "")]) {
        let fields: Vec<&str> = line.split('\t').map(str::trim).collect();
        let ends_tree = line.starts_with('#')
            || line.trim().is_empty()
            || fields[0].starts_with("1-")
            || (fields[0] == "1" && previous > 0);
        let starts_sentence = ends_tree || alignment(&fields).is_some_and(|(.., speaker)| speaker != sentence.speaker);
        if starts_sentence && !sentence.tokens.is_empty() {
            all.push(std::mem::take(&mut sentence));
            (covered, previous) = (0, 0);
        }
        if let Some(first) = all.get_mut(first_piece).filter(|_| ends_tree) {
            first.dependencies = dependencies::resolve(&std::mem::take(&mut words), &mut first.flaws);
            (first_piece, count) = (all.len(), 0);
        }
        if let Some(comment) = line.strip_prefix('#') {
            let (key, value) = comment.split_once('=').unwrap_or((comment, ""));
            if key.trim() == "global.columns"
                && !value.trim().starts_with("ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC")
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
                format!("this line has {} of the {COLUMNS} columns of CoNLL-U", fields.len()),
                "Separate the columns by tabs, and write _ for an empty one.",
            ));
        }
        let (first, last) = fields[0].split_once(['-', '.']).unwrap_or((fields[0], fields[0]));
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
            sentence.tokens.push(Row { token: word_or_punctuation(fields[1]), offset, ..Row::default() });
            count += 1;
        }
        (covered, previous) = if is_range { (last, first.saturating_sub(1)) } else { (covered, first) };
        if !is_range {
            let value = |column: usize| if fields[column] == "_" { "".into() } else { clean(fields[column]).into() };
            words.push(Word { id: value(0), token: count.checked_sub(1), head: value(6), relation: value(7), offset });
        }
        if let Some(row) = sentence.tokens.last_mut() {
            row.add_word(&fields, is_part);
            if let Some((start, end, speaker)) = alignment(&fields) {
                (row.start, row.end, sentence.speaker) = (row.start.or(Some(start)), Some(end), speaker);
            }
        }
    }
    Ok(all)
}

/// Orféo adds three columns: start and end in seconds, and the speaker.
fn alignment<'a>(fields: &[&'a str]) -> Option<(f64, f64, &'a str)> {
    let &[start, end, speaker] = fields.get(COLUMNS..)? else {
        return None;
    };
    Some((number(start)?, number(end)?, speaker))
}

impl Row {
    fn add_word(&mut self, fields: &[&str], is_part: bool) {
        let value = |column: usize| clean(Some(fields[column]).filter(|value| *value != "_").unwrap_or_default());
        let token = &mut self.token;
        let (upos, xpos) = (value(3), value(4));
        append(&mut token.lemma, " ", &value(2));
        append(&mut token.pos, " ", if xpos.is_empty() { &upos } else { &xpos });
        if parts(&upos).all(|class| UPOS_CLASSES.contains(&class)) {
            append(&mut token.upos, " ", &upos);
        }
        if token.upos == "PUNCT" && !is_part {
            token.kind = Kind::Pc;
        }
        if is_part && fields[1] != "_" {
            append(&mut token.norm, " ", &clean(fields[1]));
        }
        let features = value(5);
        let pairs = features.split('|').filter_map(|feature| feature.split_once('='));
        for (name, value) in
            [("feats", &*features), ("head", &value(6)), ("deprel", &value(7))].into_iter().chain(pairs)
        {
            add_attribute(&mut self.token.other, name, value);
        }
        for (name, value) in value(9).split('|').filter_map(|item| item.split_once('=')) {
            self.add_misc(name, &value.replace("\\p", "|").replace("\\\\", "\\"), is_part);
        }
    }

    fn add_misc(&mut self, name: &str, value: &str, is_part: bool) {
        let token = &mut self.token;
        match name {
            "Norm" | "norm" | "CorrectForm" if !is_part => token.norm = value.into(),
            "Lang" | "lang" => token.lang = value.into(),
            "Type" => token.r#type = value.into(),
            "TokenId" => token.id = value.into(),
            "AlignBegin" => self.start = self.start.or(number(value).map(|milliseconds| milliseconds / 1000.0)),
            "AlignEnd" => self.end = number(value).map(|milliseconds| milliseconds / 1000.0),
            "SpaceAfter" | "SpacesAfter" | "SpacesBefore" | "TokenRange" => {}
            _ => add_attribute(&mut self.token.other, name, value),
        }
    }
}
