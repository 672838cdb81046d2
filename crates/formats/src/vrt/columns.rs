//! What the columns of a file mean.

use corpus_model::{Kind, Text, Token, Transcript, UPOS_CLASSES, parts};

use super::line::{Line, classify};
use super::{COLUMNS_COMMENT, field};
use crate::tokenize::remarks::pause_length;
use crate::{Settings, Tagset};

/// What holds for a whole file.
#[derive(Debug)]
pub(super) struct Layout {
    pub columns: Vec<Column>,
    /// The columns that hold sets of features, by their indexes.
    pub sets: Vec<usize>,
    pub guessed_names: Option<String>,
    pub has_texts: bool,
}

impl Layout {
    pub fn new(head: &str, texts: u32, settings: &Settings) -> Layout {
        let (columns, guessed_names) = of_file(head, settings);
        Layout { sets: feature_sets(head, settings), columns, guessed_names, has_texts: texts > 0 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Column {
    Word,
    Norm,
    Lemma,
    Pos,
    Upos,
    Type,
    Lang,
    Id,
    Kind,
    Other(Text),
}

impl Column {
    fn named(name: &str) -> Column {
        match name {
            "word" => Column::Word,
            "norm" => Column::Norm,
            "lemma" => Column::Lemma,
            "pos" => Column::Pos,
            "upos" => Column::Upos,
            "type" => Column::Type,
            "lang" => Column::Lang,
            "id" => Column::Id,
            "kind" => Column::Kind,
            _ => Column::Other(name.into()),
        }
    }

    /// The column at an index, counted from 0, for which no name is given.
    pub fn unnamed(index: usize) -> Column {
        Column::Other(format!("column{}", index + 1).into())
    }

    /// Reads the value at `start` into a token, and returns where it ends.
    #[inline(always)]
    pub fn read(&self, text: &str, start: usize, token: &mut Token) -> usize {
        let value = match self {
            Column::Word => return field::read(text, start, &mut token.word),
            Column::Norm => &mut token.norm,
            Column::Lemma => &mut token.lemma,
            Column::Pos => &mut token.pos,
            Column::Type => &mut token.r#type,
            Column::Lang => &mut token.lang,
            Column::Id => &mut token.id,
            Column::Upos | Column::Kind | Column::Other(_) => {
                return self.read_rare(text, start, token);
            }
        };
        let end = field::read(text, start, value);
        if text.as_bytes().get(start) == Some(&b'_') && is_missing(value, &token.word) {
            value.clear();
        }
        end
    }

    fn read_rare(&self, text: &str, start: usize, token: &mut Token) -> usize {
        let mut value = Text::default();
        let end = field::read(text, start, &mut value);
        match self {
            _ if is_missing(&value, &token.word) => {}
            Column::Other(name) => token.other.set(name, value),
            Column::Upos if parts(&value).all(|class| UPOS_CLASSES.contains(&class)) => token.upos = value,
            Column::Upos => token.other.set("source_upos", value),
            _ => match Kind::from_name(&value) {
                Some(kind) => token.kind = kind,
                None => token.other.set("source_kind", value),
            },
        }
        end
    }
}

/// What CWB and Korp write for a missing value.
fn is_missing(value: &str, word: &str) -> bool {
    matches!(value, "_" | "__UNDEF__") && value != word
}

/// A pause or event stands in the column `word` the way it is shown: `(0.3)` or `((lacht))`.
pub(super) fn make_event(token: &mut Token) {
    let shown = std::mem::take(&mut token.word);
    token.norm.clear();
    match token.kind {
        Kind::Pause => {
            token.dur = pause_length(shown.trim_matches(['(', ')', '[', ']']));
            if token.shown() != shown {
                token.other.set("rend", shown);
            }
        }
        _ => token.desc = shown.strip_prefix("((").and_then(|rest| rest.strip_suffix("))")).unwrap_or(&shown).into(),
    }
}

fn given_names<'a>(head: &'a str, settings: &'a Settings) -> Vec<&'a str> {
    if !settings.columns.is_empty() {
        return settings.columns.iter().map(String::as_str).collect();
    }
    let comments = head.lines().filter(|line| matches!(classify(line.as_bytes()), Line::Comment));
    let declared = comments.filter_map(|line| Some(line.split_once(COLUMNS_COMMENT)?.1)).next();
    declared.unwrap_or_default().trim_end().trim_end_matches("-->").split_whitespace().collect()
}

fn first_rows(head: &str) -> Vec<Vec<&str>> {
    let tokens = head.lines().filter(|line| matches!(classify(line.as_bytes()), Line::Token));
    tokens.take(1000).map(|line| line.trim_end().split('\t').collect()).collect()
}

/// The columns whose name ends in a slash, or whose values stand between bars, as CWB has its sets.
fn feature_sets(head: &str, settings: &Settings) -> Vec<usize> {
    let (names, rows) = (given_names(head, settings), first_rows(head));
    let is_set = |&index: &usize| {
        let barred =
            rows.iter().filter_map(|row| row.get(index)).filter(|value| value.starts_with('|') && value.ends_with('|'));
        names.get(index).is_some_and(|name| name.ends_with('/')) || barred.count() * 10 > rows.len() * 9
    };
    (1..rows.iter().map(Vec::len).max().unwrap_or(0).max(names.len())).filter(is_set).collect()
}

/// Takes the outer bars off each set, so that `|` is no value and the members are its parts.
pub(super) fn open_feature_sets(layout: &Layout, transcript: &mut Transcript) {
    let members = |set: &str| Text::from(set.trim_matches('|'));
    for column in layout.sets.iter().filter_map(|&index| layout.columns.get(index)) {
        for token in &mut transcript.tokens {
            match column {
                Column::Norm => token.norm = members(&token.norm),
                Column::Lemma => token.lemma = members(&token.lemma),
                Column::Pos => token.pos = members(&token.pos),
                Column::Upos => token.upos = members(&token.upos),
                Column::Type => token.r#type = members(&token.r#type),
                Column::Other(name) => token.other.set(name, members(token.other.get(name).unwrap_or_default())),
                Column::Word | Column::Lang | Column::Id | Column::Kind => {}
            }
        }
        if let Column::Other(name) = column {
            transcript.feature_sets.push(name.clone());
        }
    }
}

/// The columns of a file that starts with `head`, and their names if those had to be guessed.
fn of_file(head: &str, settings: &Settings) -> (Vec<Column>, Option<String>) {
    let names: Vec<&str> = given_names(head, settings).into_iter().map(|name| name.trim_end_matches('/')).collect();
    if names.is_empty() {
        let names = guess(head);
        let columns = names.iter().map(|name| Column::named(name)).collect();
        return (columns, (names.len() > 1).then(|| names.join(" ")));
    }
    let mut columns: Vec<_> = names.iter().map(|name| Column::named(settings.renamed(name))).collect();
    if !columns.contains(&Column::Word) {
        columns[0] = Column::Word;
    }
    let tags =
        columns.iter().position(|column| matches!(column, Column::Other(name) if name == "tag" || name == "xpos"));
    if let Some(index) = tags.filter(|_| !columns.contains(&Column::Pos)) {
        columns[index] = Column::Pos;
    }
    (columns, None)
}

/// Words come first, and tags are told by their tagset. One more column beside these two is the
/// lemma, as TreeTagger writes it. With more, a guess could be wrong without anyone noticing.
fn guess(head: &str) -> Vec<String> {
    let rows = first_rows(head);
    let width = rows.iter().map(Vec::len).max().unwrap_or(1);
    let holds_tags = |&index: &usize| {
        Tagset::all().iter().any(|tagset| {
            let values = rows.iter().filter_map(|row| row.get(index).filter(|value| **value != row[0]));
            values.filter(|value| tagset.class(value.trim_matches('|')).is_some()).count() * 3 >= rows.len() * 2
        })
    };
    let tags = (1..width).find(holds_tags);
    let name = |index: usize| match index {
        0 => "word".into(),
        _ if tags == Some(index) => "pos".into(),
        _ if tags.is_some() && width == 3 => "lemma".into(),
        _ => format!("column{}", index + 1),
    };
    (0..width).map(name).collect()
}
