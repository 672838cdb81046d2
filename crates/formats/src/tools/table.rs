//! A table of tab-separated values with a contribution in each row.

use corpus_model::Transcript;

use super::draft::{Draft, Utterance};
use super::wording::Wording;
use super::{lines, query_name};
use crate::text::{clean, is_blank, key};
use crate::tokenize::{Convention, Evidence};
use crate::{Context, Document, Error};

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Text,
    /// The text, where no column has a plainer title for it.
    Said,
    Speaker,
    Start,
    End,
    Other,
}

fn column(title: &str) -> Column {
    let title = key(title);
    match title.split('_').next().unwrap_or_default() {
        _ if title.ends_with("_id") && !title.starts_with("speaker") => Column::Other,
        "text" | "utterance" | "transcription" | "content" | "äußerung" if !title.contains('_') => Column::Text,
        "words" | "speech" | "sentence" | "dialogue" | "caption" if !title.contains('_') => Column::Said,
        "speaker" | "spkr" | "who" | "participant" | "sprecher" if !title.contains('_') || title.ends_with("_id") => {
            Column::Speaker
        }
        "start" | "begin" | "beginn" | "onset" | "tmin" | "starttime" | "sttime" | "timestamp" => Column::Start,
        "end" | "ende" | "offset" | "tmax" | "stop" | "endtime" | "entime" => Column::End,
        _ => Column::Other,
    }
}

fn columns(titles: &[String]) -> Vec<Column> {
    let mut columns: Vec<Column> = titles.iter().map(|title| column(title)).collect();
    let said = if columns.contains(&Column::Text) { Column::Other } else { Column::Text };
    columns.iter_mut().filter(|column| **column == Column::Said).for_each(|column| *column = said);
    columns
}

/// The offset of the row of titles, if there is one near the start, and the character between its cells.
fn find_titles(text: &str) -> Option<(usize, u8)> {
    lines(text).take(20).find_map(|(offset, line)| {
        let has_text = |character: &u8| {
            line.contains(char::from(*character))
                && line.split(char::from(*character)).any(|title| matches!(column(title), Column::Text | Column::Said))
        };
        Some((offset, b"\t;,".iter().copied().find(has_text)?))
    })
}

/// In a table of metadata, too, a column may be called `text`. But it has no times, and no phrases by speakers.
pub fn detect(head: &str) -> bool {
    let Some((start, separator)) = find_titles(head) else {
        return false;
    };
    let rows = rows(head, start, char::from(separator));
    let index = |wanted| columns(&rows[0].1).into_iter().position(|column| column == wanted);
    let mut texts = rows[1..].iter().filter_map(|(_, cells)| cells.get(index(Column::Text)?));
    let has_title = rows[0].1.iter().any(|title| column(title) == Column::Text);
    let has_phrases = texts.any(|text| text.trim().contains(' '));
    (index(Column::Start).is_some() && (has_title || has_phrases)) || (index(Column::Speaker).is_some() && has_phrases)
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let (start, separator) = find_titles(&document.text).ok_or_else(|| {
        document.error(
            0,
            "no column has the title \"text\"",
            "Add a first row with the titles speaker, start, end and text.",
        )
    })?;
    let rows = rows(&document.text, start, char::from(separator));
    let titles = &rows[0].1;
    let columns = columns(titles);
    let index = |wanted| columns.iter().position(|column| *column == wanted);
    // Whisper writes whole milliseconds under just these titles.
    let is_whole = |(_, cells): &(usize, Vec<String>)| {
        cells.iter().take(2).all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let is_of_whisper = titles == &["start", "end", "text"] && rows[1..].iter().all(is_whole);
    let mut draft = Draft::new(document, context);
    let texts = rows.iter().filter_map(|(_, cells)| cells.get(index(Column::Text)?)).map(String::as_str);
    let notation = draft.context.notation(None, Evidence::of(texts), Convention::Brackets);
    for (offset, cells) in &rows[1..] {
        if cells.iter().skip(titles.len()).any(|cell| !cell.trim().is_empty()) {
            return Err(document.error(
                *offset,
                format!("this row has more than the {} cells of the titles", titles.len()),
                "Remove the separator inside the text, or put the text in quotes.",
            ));
        }
        let cell = |wanted| index(wanted).and_then(|index| cells.get(index)).map(String::as_str);
        if cell(Column::Text).is_none_or(is_blank) {
            continue;
        }
        let mut time = |wanted| {
            let title = key(&titles[index(wanted)?]);
            let is_milliseconds = is_of_whisper || title.ends_with("_ms") || title.ends_with("msec");
            Some(draft.seconds(cell(wanted), *offset)? / if is_milliseconds { 1000.0 } else { 1.0 })
        };
        let (start, end) = (time(Column::Start), time(Column::End));
        let mut utterance = Utterance::new(
            draft.roster.index_of(cell(Column::Speaker).unwrap_or_default().trim_end_matches(':')),
            start,
            end,
            *offset,
        );
        Wording::of(cell(Column::Text).unwrap_or_default()).say(&mut utterance, &notation);
        for (number, (title, value)) in titles.iter().zip(cells).enumerate() {
            if index(columns[number]).filter(|_| columns[number] != Column::Other) != Some(number)
                && !clean(value).is_empty()
            {
                utterance.annotate(&query_name(title), 0..utterance.count(), value);
            }
        }
        draft.push(utterance)?;
    }
    draft.finish()
}

/// The rows from `start` on, with their offsets. A cell is in quotes only if they enclose all of
/// it: speech may start with a quote, and must not swallow the rows behind it as it does in the
/// `csv` crate.
fn rows(text: &str, mut start: usize, separator: char) -> Vec<(usize, Vec<String>)> {
    let ends = [separator, '\n', '\r'];
    let mut rows = vec![(start, Vec::new())];
    while let Some(rest) = text.get(start..) {
        let (cell, length) = quoted(rest, &ends).unwrap_or_else(|| {
            let cell = rest.split(ends).next().unwrap_or_default();
            (cell.into(), cell.len())
        });
        rows.last_mut().into_iter().for_each(|(_, cells)| cells.push(cell.clone()));
        start += length + 1;
        if !rest[length..].starts_with(separator) {
            rows.push((start.min(text.len()), Vec::new()));
        }
    }
    rows
}

fn quoted(text: &str, ends: &[char; 3]) -> Option<(String, usize)> {
    let inner = text.strip_prefix('"')?;
    let mut length = inner.find('"')?;
    while inner[length + 1..].starts_with('"') {
        length += 2 + inner[length + 2..].find('"')?;
    }
    let (cell, after) = (&inner[..length], &inner[length + 1..]);
    let spans_rows = cell.contains('\t') && cell.contains(['\n', '\r']);
    ((after.is_empty() || after.starts_with(ends)) && !spans_rows).then(|| (cell.replace("\"\"", "\""), length + 2))
}
