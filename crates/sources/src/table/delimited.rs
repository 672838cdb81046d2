//! CSV and TSV, with whichever character between the cells.

use std::collections::BTreeMap;

use corpus_formats::Document;
use corpus_formats::text::clean;

use super::{MOST_CELLS, MOST_COLUMNS, Row, Table, too_large};
use crate::{Error, Location};

/// How many cells each row has with the empty ones, by line.
pub(super) type Widths = BTreeMap<usize, usize>;

/// The rows that are not empty, and the delimiter.
pub(super) fn split(document: &Document) -> Result<(Vec<Row>, Widths, u8), Error> {
    let text = document.text.replace("\r\n", "\n").replace('\r', "\n");
    let declared =
        text.trim_start_matches('"').strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let delimiter = declared.unwrap_or_else(|| likeliest_delimiter(&text));
    let text = without_space_before_quotes(&text, delimiter);
    let (rows, width) = match rows(document, &text, delimiter, true) {
        // Many programs write tabs and never quote.
        Err(_) if delimiter == b'\t' => rows(document, &text, delimiter, false)?,
        rows => rows?,
    };
    Ok((rows, width, delimiter))
}

pub(super) fn read(document: &Document) -> Result<Option<Table>, Error> {
    let (rows, width, delimiter) = split(document)?;
    let Some(table) = Table::from_rows(&document.path, rows) else {
        return Ok(None);
    };
    let first = table.rows[0].line;
    let named = width.range(..first).next_back().map_or(usize::MAX, |(_, width)| *width);
    if let Some(row) = table.rows.iter().find(|row| row.cells.len() > named) {
        let cause = format!("the row has {} cells, but there are {named} columns", row.cells.len());
        let fix = format!(
            "Put quotes around a value that holds a `{}`, or name the column.",
            char::from(delimiter).escape_default()
        );
        return Err(Error::at(table.location(row), cause, fix));
    }
    Ok(Some(Table { has_semicolons: delimiter == b';', ..table }))
}

fn reader(text: &str, delimiter: u8, has_quotes: bool) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .quoting(has_quotes)
        .from_reader(text.as_bytes())
}

/// The delimiter that gives the most rows the same number of cells.
fn likeliest_delimiter(text: &str) -> u8 {
    let agreement = |delimiter: &u8| {
        let mut widths = BTreeMap::new();
        for record in reader(text, *delimiter, true).byte_records().take(200).flatten() {
            *widths.entry(record.len()).or_insert(0) += 1;
        }
        widths.into_iter().filter(|(width, _)| *width > 1).map(|(_, rows)| rows).max()
    };
    // On a tie the last wins: commas also stand in names and numbers.
    [b'|', b',', b';', b'\t'].into_iter().max_by_key(agreement).unwrap_or(b',')
}

/// `a, "b, c"` means two cells.
fn without_space_before_quotes(text: &str, delimiter: u8) -> String {
    let mut tidy = String::with_capacity(text.len());
    for (index, piece) in text.split_inclusive('"').enumerate() {
        let before = piece.strip_suffix('"').filter(|_| index % 2 == 0).map(|before| before.trim_end_matches(' '));
        match before.filter(|before| before.ends_with(char::from(delimiter))) {
            Some(before) => tidy.extend([before, "\""]),
            None => tidy.push_str(piece),
        }
    }
    tidy
}

fn rows(document: &Document, text: &str, delimiter: u8, has_quotes: bool) -> Result<(Vec<Row>, Widths), Error> {
    let (mut rows, mut widths, mut cells) = (Vec::new(), BTreeMap::new(), 0);
    for record in reader(text, delimiter, has_quotes).records() {
        let record =
            record.map_err(|error| Error::new(&document.path, error.to_string(), "Save the table again as CSV."))?;
        let (line, start) =
            record.position().map_or((0, 0), |position| (position.line() as usize, position.byte() as usize));
        let line = line + text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        if record.iter().any(|cell| cell.contains('\n')) && !has_closed_quotes(&text[start..], record.len(), delimiter)
        {
            let location = Location { line, ..Location::of_file(&document.path) };
            return Err(Error::at(
                location,
                "a quote is not closed, and swallows the rows below",
                "Close it or remove it.",
            ));
        }
        let Some(row) = Row::new(line, record.iter().map(|cell| clean(cell).into()).collect()) else {
            continue;
        };
        cells += row.cells.len();
        if row.cells.len() > MOST_COLUMNS || cells > MOST_CELLS {
            return Err(too_large(&document.path));
        }
        widths.insert(line, record.len());
        rows.push(row);
    }
    Ok((rows, widths))
}

/// Whether each of the first `cells` cells that opens a quote closes it right at its end.
fn has_closed_quotes(text: &str, cells: usize, delimiter: u8) -> bool {
    let ends_cell = [char::from(delimiter), '\n'];
    let mut rest = text.trim_start_matches('\n');
    for _ in 0..cells {
        let is_quoted = rest.starts_with('"');
        while let Some(inside) = rest.strip_prefix('"') {
            let Some((_, after)) = inside.split_once('"') else {
                return false;
            };
            rest = after;
        }
        let (unquoted, after) = rest.split_once(ends_cell).unwrap_or((rest, ""));
        if is_quoted && !unquoted.trim().is_empty() {
            return false;
        }
        rest = after;
    }
    true
}
