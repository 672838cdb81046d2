//! An Excel workbook. Its rows wait in temporary files, so they take no memory.

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use corpus_analysis::{Answer, Body, Cell, Error, Heading, Tally};
use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::Style;

/// Excel's limit, less the header.
const ROWS_PER_SHEET: u32 = 1_048_575;

fn failed(error: XlsxError) -> Error {
    match error {
        XlsxError::IoError(error) => Error::Output(error),
        XlsxError::ZipError(error) => Error::Output(error.into()),
        XlsxError::MaxStringLengthExceeded => Error::Refused(
            "a text is longer than the 32,767 characters that fit a cell in Excel. Ask for less context, or for CSV"
                .into(),
        ),
        error => Error::Output(io::Error::other(error)),
    }
}

/// The library panics if it cannot write its temporary files. This makes that an error, and keeps
/// the panic from being printed.
fn guarded<T>(work: impl FnOnce() -> Result<T, XlsxError>) -> Result<T, Error> {
    thread_local!(static IS_GUARDED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_GUARDED.get() {
                report(panic)
            }
        }));
    });
    IS_GUARDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_GUARDED.set(false);
    outcome
        .map_or_else(|_| Err(unusable_folder("it is full, or cannot be written to")), |outcome| outcome.map_err(failed))
}

fn unusable_folder(cause: impl std::fmt::Display) -> Error {
    let (folder, variable) = (std::env::temp_dir(), if cfg!(windows) { "TMP" } else { "TMPDIR" });
    let advice = format!("Make room there, name another folder in {variable}, or export CSV");
    Error::Output(io::Error::other(format!(
        "a workbook is put together in {}, and {cause}. {advice}",
        folder.display()
    )))
}

struct Book {
    workbook: Workbook,
    name: &'static str,
    headings: Vec<Heading>,
    looks: Vec<Format>,
    rows_per_sheet: u32,
    sheets: usize,
    /// Of the last sheet, without its header.
    rows: u32,
}

impl Book {
    fn new(name: &'static str, headings: Vec<Heading>, rows_per_sheet: u32) -> Result<Book, XlsxError> {
        let look = |heading: &Heading| match heading.name.as_str() {
            "left" => Format::new().set_align(FormatAlign::Right),
            "match" => Format::new().set_align(FormatAlign::Center).set_bold(),
            _ => Format::new(),
        };
        let (mut workbook, looks) = (Workbook::new(), headings.iter().map(look).collect());
        workbook.set_tempdir(std::env::temp_dir())?;
        let mut book = Book { workbook, name, headings, looks, rows_per_sheet, sheets: 0, rows: 0 };
        book.begin_sheet()?;
        Ok(book)
    }

    fn begin_sheet(&mut self) -> Result<(), XlsxError> {
        (self.sheets, self.rows) = (self.sheets + 1, 0);
        let (sheet, bold) = (self.workbook.add_worksheet_with_constant_memory()?, Format::new().set_bold());
        sheet.set_name(if self.sheets == 1 { self.name.into() } else { format!("{} {}", self.name, self.sheets) })?;
        sheet.set_freeze_panes(1, 0)?;
        for (column, (heading, look)) in (0..).zip(self.headings.iter().zip(&self.looks)) {
            let width = match heading.name.as_str() {
                "left" | "right" => 50,
                "match" | "value" | "transcript" => 20,
                // With room for the filter's button.
                name => name.chars().count().clamp(6, 30) as u16 + 4,
            };
            sheet.set_column_width(column, width)?.set_column_format(column, look)?;
            sheet.write_string_with_format(0, column, &heading.name, &bold)?;
        }
        Ok(())
    }

    fn end_sheet(&mut self) -> Result<(), XlsxError> {
        let sheet = self.workbook.worksheet_from_index(self.sheets - 1)?;
        sheet.autofilter(0, 0, self.rows, self.headings.len() as u16 - 1).map(drop)
    }

    fn add_row(&mut self, cells: &[Cell]) -> Result<(), XlsxError> {
        if self.rows == self.rows_per_sheet {
            self.end_sheet()?;
            self.begin_sheet()?;
        }
        self.rows += 1;
        let (sheet, mut buffer) = (self.workbook.worksheet_from_index(self.sheets - 1)?, String::new());
        for (column, (cell, heading)) in (0..).zip(cells.iter().zip(&self.headings)) {
            match (cell, cell.number(heading)) {
                (Cell::Missing, _) => continue,
                (Cell::Flag(flag), _) => sheet.write_boolean(self.rows, column, *flag)?,
                (_, Some(number)) => sheet.write_number(self.rows, column, number)?,
                (_, None) => sheet.write_string(self.rows, column, cell.text(&mut buffer))?,
            };
        }
        Ok(())
    }

    fn finish(mut self, facts: &[(&str, String)], out: &mut (dyn Write + Send)) -> Result<(), XlsxError> {
        self.end_sheet()?;
        let mut about = Worksheet::new();
        about.set_name("about")?.set_column_width(0, 12)?.set_column_width(1, 100)?;
        for (row, (name, value)) in (0..).zip(facts) {
            about.write_string_with_format(row, 0, *name, &Format::new().set_bold())?.write_string(row, 1, value)?;
        }
        self.workbook.push_worksheet(about);
        let mut out = io::BufWriter::new(out);
        self.workbook.save_to_writer(&mut out)?;
        Ok(out.flush()?)
    }
}

pub(crate) fn write(answer: &Answer, style: &Style, out: &mut (dyn Write + Send)) -> Result<Tally, Error> {
    let name = if answer.table_rows().is_some() { "counts" } else { "hits" };
    let begin = |headings| {
        Book::new(name, headings, ROWS_PER_SHEET).map_err(|cause| unusable_folder(format!("that fails: {cause}")))
    };
    let (book, tally) = if let Body::Table(table) = &answer.body
        && let Some(cross) = &table.cross
    {
        let (headings, rows) = crate::cross::sheet(table, cross)?;
        let mut book = begin(headings)?;
        rows.iter().try_for_each(|cells| guarded(|| book.add_row(cells)))?;
        (book, Tally { shown: rows.len() as u64, ..table.tally() })
    } else {
        let mut book = begin(answer.headings())?;
        let tally = answer.for_each_row(|cells| guarded(|| book.add_row(&cells)))?;
        (book, tally)
    };
    let mut facts = style.provenance.clone();
    facts.push(("result", crate::summary(answer, tally)?));
    guarded(|| book.finish(&facts, out))?;
    Ok(tally)
}

#[cfg(test)]
mod tests {
    use calamine::{Reader, Xlsx};

    use super::*;
    use corpus_analysis::Content;

    #[test]
    fn rows_past_the_limit_go_on_further_sheets() {
        let (mut book, mut bytes) = (Book::new("hits", vec![Heading::new("n", Content::Count)], 2).unwrap(), vec![]);
        (1..=5).for_each(|number| book.add_row(&[Cell::Count(number)]).unwrap());
        book.finish(&[("query", "=ja".into())], &mut bytes).unwrap();
        let sheets = Xlsx::new(io::Cursor::new(bytes)).unwrap().worksheets();
        let sheets = sheets.iter().map(|(name, range)| {
            format!("{name}: {}", range.cells().map(|(.., cell)| cell.to_string()).collect::<Vec<_>>().join(" "))
        });
        assert_eq!(sheets.collect::<Vec<_>>(), ["hits: n 1 2", "hits 2: n 3 4", "hits 3: n 5", "about: query =ja"]);
    }
}
