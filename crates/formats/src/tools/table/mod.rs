//! A table with a contribution or a word in each row.

mod columns;
mod rows;

use corpus_model::{Kind, Transcript};

use super::draft::{Draft, Utterance};
use super::timed::{Conversation, tokens_of};
use super::wording::Wording;
use super::{add_attribute, dialogue, lines, query_name, with_marks};
use crate::text::{clean, is_blank, key};
use crate::tokenize::{Convention, Evidence, Notation};
use crate::{Context, Document, Error, doubts};
use columns::Columns;
use rows::{Row, rows};

/// What CORAAL puts between slashes and in brackets. Its overlaps follow from the times.
const MARKS_OF_CORAAL: [(&str, &str); 5] = [
    (r"\(pause ([\d.]+)\)", "pause"),
    (r"/(RD-[A-Z]+(?:-\d+)?|unintelligible\b|inaudible\b|\?+)/?", "gap"),
    (r"<([^<>]+)>", "vocal"),
    (r"\(([a-z ]+)\)", "incident"),
    (r"[/\[\]]", "nothing"),
];

/// The rows from that of the titles on, if it is near the start.
fn find_table(text: &str) -> Option<(Vec<Row>, Columns)> {
    let candidates = lines(text).filter(|(_, line)| !is_blank(line)).take(40).filter_map(|(offset, line)| {
        let has_text = |separator: &char| line.contains(*separator) && line.split(*separator).any(columns::may_be_text);
        Some((offset, ['\t', ';', ','].into_iter().find(has_text)?))
    });
    let tables = candidates.take(4).map(|(offset, separator)| rows(text, offset, separator));
    let mut tables = tables.filter_map(|rows| Columns::of(&rows).map(|columns| (rows, columns)));
    tables.find(|(_, columns)| columns.speaker.or(columns.start).is_some())
}

/// Whether it is a table of talk. Less is asked of a file that the user has `chosen` as a transcript.
pub fn detect(head: &str, is_chosen: bool) -> bool {
    find_table(head).is_some_and(|(rows, columns)| columns.are_of_talk(&rows, is_chosen))
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    read_rows(document, context, false)
}

/// In a table that was typed for people to read, a speaker is named only where they change.
pub(super) fn read_typed(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    read_rows(document, context, true)
}

fn read_rows(document: &Document, context: &mut Context, is_typed: bool) -> Result<Vec<Transcript>, Error> {
    let (rows, columns) = find_table(&document.text).ok_or_else(|| {
        document.error(
            0,
            "no column has the title \"text\"",
            "Add a first row with the titles speaker, start, end and text.",
        )
    })?;
    let (start, titles) = (rows[0].0, &rows[0].1);
    let mut draft = Draft::new(document, context);
    dialogue::read_lines_above(&document.text[..start], &mut draft);
    let texts = rows.iter().filter_map(|(_, cells)| cells.get(columns.text)).map(String::as_str);
    let notation = if titles == &["Line", "Spkr", "StTime", "Content", "EnTime"] {
        let notation = draft.context.notation(Some(Convention::Brackets), Evidence::default(), Convention::Brackets);
        with_marks(notation, &MARKS_OF_CORAAL)
    } else {
        draft.context.notation(None, Evidence::of(texts), Convention::Brackets)
    };
    // Whisper writes whole milliseconds under just these titles.
    let is_whole = |(_, cells): &Row| cells.iter().take(2).all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()));
    let is_of_whisper = titles == &["start", "end", "text"] && rows[1..].iter().all(is_whole);
    let mut table = Table { draft, titles, columns, notation, is_of_whisper, conversation: Conversation::default() };
    let (mut speaker, mut before) = (None, &rows[0]);
    // A long table repeats its titles.
    for row @ (offset, cells) in rows[1..].iter().filter(|(_, cells)| cells != titles) {
        if cells.iter().skip(titles.len()).any(|cell| !is_blank(cell)) {
            return Err(document.error(
                *offset,
                format!("this row has more than the {} cells of the titles", titles.len()),
                "Remove the separator inside the text, or put the text in quotes.",
            ));
        }
        if cells.get(table.columns.text).is_none_or(|text| is_blank(text)) || (is_typed && cells.len() == 1) {
            if cells.len() < titles.len() && cells.iter().any(|cell| cell.trim().contains(' ')) {
                table.draft.context.report(&doubts::UNREAD_TEXT, *offset, "this line is no row of the table");
            }
            continue;
        }
        let label = table.columns.speaker.and_then(|column| cells.get(column));
        let own = table.draft.roster.index_of(label.map_or("", |label| label.trim().trim_end_matches(':')));
        speaker = own.or(speaker.filter(|_| is_typed));
        if table.columns.has_words {
            table.add_word(row, before, speaker)
        } else {
            table.add_contribution(row, speaker)?
        }
        before = row;
    }
    table.conversation.push_to(&mut table.draft)?;
    table.draft.finish()
}

struct Table<'a, 'c> {
    draft: Draft<'a, 'c>,
    titles: &'a [String],
    columns: Columns,
    notation: Notation,
    is_of_whisper: bool,
    /// Of a table of words.
    conversation: Conversation,
}

impl Table<'_, '_> {
    fn times(&mut self, (offset, cells): &Row) -> (Option<f64>, Option<f64>) {
        let mut read = |column: Option<usize>| {
            let (title, cell) = (key(&self.titles[column?]), cells.get(column?)?);
            // ELAN's `ss.msec` are seconds.
            let is_milliseconds = (title.ends_with("_ms") || title.ends_with("msec")) && !title.contains("_ss_");
            let scale = if is_milliseconds || self.is_of_whisper { 1000.0 } else { 1.0 };
            let (time, end) =
                columns::times(cell).or_else(|| Some((self.draft.seconds(Some(cell), *offset)?, None)))?;
            Some((time / scale, end))
        };
        let Columns { start, end, duration, .. } = self.columns;
        let (start, own_end) = read(start).unzip();
        let by_duration =
            start.zip(read(duration.filter(|_| end.is_none()))).map(|(start, (length, _))| start + length);
        (start, read(end).map(|(end, _)| end).or(own_end.flatten()).or(by_duration))
    }

    fn others<'r>(&self, (_, cells): &'r Row) -> Vec<(corpus_model::Text, &'r str)> {
        let filled = self.titles.iter().zip(cells).enumerate().filter(|(_, (_, cell))| !is_blank(cell));
        let others = filled.filter(|(column, _)| self.columns.is_other(*column));
        others.map(|(_, (title, cell))| (query_name(title), cell.as_str())).collect()
    }

    fn add_contribution(&mut self, row: &Row, speaker: Option<u32>) -> Result<(), Error> {
        let (start, end) = self.times(row);
        let mut utterance = Utterance::new(speaker, start, end, row.0);
        Wording::of(&row.1[self.columns.text]).say(&mut utterance, &self.notation);
        self.others(row).into_iter().for_each(|(layer, value)| utterance.annotate(&layer, 0..utterance.count(), value));
        self.draft.push(utterance).map(drop)
    }

    /// A contribution ends where a column numbers the next one, and else at a silence or another speaker.
    fn add_word(&mut self, row: &Row, before: &Row, speaker: Option<u32>) {
        let (start, end) = self.times(row);
        let counts = |title: &String| {
            let title = key(title);
            let name =
                ["_id", "_nr", "_no", "_number"].iter().find_map(|end| title.strip_suffix(end)).unwrap_or(&title);
            matches!(name, "utterance" | "utt" | "turn" | "tu" | "sentence" | "segment")
        };
        let index = match self.titles.iter().position(counts) {
            Some(column) if row.1.get(column) != before.1.get(column) => self.conversation.begin(speaker, row.0),
            Some(_) => self.conversation.go_on(speaker, None, row.0),
            None => self.conversation.go_on(speaker, start, row.0),
        };
        let mut tokens = tokens_of(&row.1[self.columns.text], &self.notation);
        let others = self.others(row);
        let own = tokens.iter().position(|token| token.kind == Kind::Word).unwrap_or(0);
        for (name, value) in others.iter().filter(|(_, value)| *value != "_") {
            let (Some(token), value) = (tokens.get_mut(own), clean(value)) else { break };
            match self.draft.context.settings.renamed(name).to_lowercase().as_str() {
                "norm" => token.norm = value.into(),
                "lemma" => token.lemma = value.into(),
                "pos" | "xpos" => token.pos = value.into(),
                "upos" => token.upos = value.into(),
                _ => add_attribute(&mut token.other, name, &value),
            }
        }
        self.conversation.utterances[index].push_timed(tokens, start, end);
    }
}
