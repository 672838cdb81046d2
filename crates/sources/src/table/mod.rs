//! Tables of metadata, as people and spreadsheets save them.

mod delimited;
mod ods;
mod sheet;
mod values;
mod workbook;

use std::io::Read;
use std::path::{Path, PathBuf};

use corpus_formats::decode::Encoding;
use corpus_formats::{Document, date, text};
use corpus_model::Text;

pub use self::sheet::Sheet;
pub use self::workbook::is_saved_by_spreadsheet;
use crate::{Error, Finding, Location};

/// Bytes of a table, unpacked.
const MOST_BYTES: u64 = 256 << 20;
const MOST_COLUMNS: usize = 1000;
const MOST_CELLS: usize = 20_000_000;

#[derive(Debug)]
pub(crate) struct Table {
    pub path: PathBuf,
    /// Empty unless a workbook has several.
    pub sheet: String,
    /// Metadata keys, no two alike.
    pub columns: Vec<Text>,
    pub rows: Vec<Row>,
    /// Whether numbers may be written the German way, though none shows it.
    has_semicolons: bool,
    /// Whether numbers and dates came as such, and not as text.
    is_workbook: bool,
}

#[derive(Debug)]
pub struct Row {
    pub line: usize,
    /// Without the empty ones at the end.
    cells: Vec<Text>,
}

impl Row {
    fn new(line: usize, mut cells: Vec<Text>) -> Option<Row> {
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        Some(Row { line, cells })
    }

    pub fn cells(&self) -> &[Text] {
        &self.cells
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", Text::as_str)
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn has_figures(&self) -> bool {
        self.cells.iter().any(|cell| corpus_formats::time::number(cell).is_some() || date::iso(cell).is_some())
    }
}

impl Table {
    /// The table of a CSV or TSV file, or those of a workbook's sheets.
    pub fn read(
        path: &Path,
        encoding: Option<&'static Encoding>,
        findings: &mut Vec<Finding>,
    ) -> Result<Vec<Table>, Error> {
        let failed = |error| Error::io(path, &error);
        let mut bytes = Vec::new();
        corpus_formats::open_bytes(path)
            .map_err(failed)?
            .take(MOST_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(failed)?;
        if bytes.len() as u64 > MOST_BYTES {
            return Err(too_large(path));
        }
        let tables = if is_workbook(&bytes) {
            workbook::read(path, &bytes)?
        } else {
            let document = Document::decode(path, bytes, encoding)?;
            // Windows-1252 is what a western Excel writes, and needs no word.
            if let Some(guess) = document.guessed_encoding.filter(|guess| guess.name() != "windows-1252") {
                let message = format!("it is not UTF-8, and was read as {}", guess.name());
                findings.push(Finding::new(&corpus_formats::doubts::UNSURE_ENCODING, Location::of_file(path), message));
            }
            delimited::read(&document)?.into_iter().collect()
        };
        if tables.is_empty() {
            let fix = "A table needs a row of column names, a row below it, and at least two columns.";
            return Err(Error::new(path, "the file holds no table", fix));
        }
        Ok(tables)
    }

    /// Finds the row of column names below any title, and keeps the rows after it.
    fn from_rows(path: &Path, mut rows: Vec<Row>) -> Option<Table> {
        let width = rows.iter().map(|row| row.cells.len()).max()?;
        let is_dense =
            |column: &usize| rows.iter().filter(|row| !row.cell(*column).is_empty()).count() * 2 > rows.len();
        let dense: Vec<_> = (0..width).filter(is_dense).collect();
        let may_name = |row: &Row| row.filled() >= 2 && !row.cell(0).ends_with(':') && !row.cell(0).starts_with("# ");
        let names_all = |row: &Row| dense.iter().all(|&column| !row.cell(column).is_empty());
        // R gives the column of its row names no title.
        let is_from_r = |row: &Row| {
            row.line == 1 && row.cell(0).is_empty() && row.cells.len() == width && row.filled() + 1 == width
        };
        let mut header = rows.iter().position(|row| is_from_r(row) || may_name(row) && names_all(row))?;
        // A column without a name, such as the row numbers that R writes.
        if let [.., above, chosen] = &rows[..=header]
            && chosen.has_figures()
            && may_name(above)
            && !above.has_figures()
        {
            header -= 1;
        }
        let names = rows.drain(..=header).next_back()?;
        let mut columns: Vec<Text> = Vec::new();
        for column in 0..width {
            let key = Some(text::key(names.cell(column))).filter(|key| !key.is_empty()).unwrap_or("column".into());
            let is_taken = key == "column" || columns.contains(&key);
            columns.push(if is_taken { format!("{key}_{}", column + 1).into() } else { key });
        }
        rows.retain(|row| row.cells != names.cells);
        let table =
            Table { path: path.into(), sheet: String::new(), columns, rows, has_semicolons: false, is_workbook: false };
        (!table.rows.is_empty()).then_some(table)
    }

    pub fn location(&self, row: &Row) -> Location {
        let cells: Vec<_> = row.cells.iter().map(Text::as_str).collect();
        let sheet = if self.sheet.is_empty() { String::new() } else { format!("[{}] ", self.sheet) };
        let excerpt = sheet.chars().chain(cells.join(" | ").chars()).take(90).collect();
        Location { path: self.path.clone(), line: row.line, column: 0, excerpt }
    }

    /// Whether these are hits or counts that a query saved into the corpus folder.
    pub fn is_query_result(&self) -> bool {
        let has = |name: &str| self.columns.iter().any(|column| column == name);
        (has("match") && has("left") && has("right")) || (has("value") && has("count"))
    }
}

fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

fn too_large(path: &Path) -> Error {
    let cause = format!(
        "the table is beyond the limit of {} MiB, {MOST_COLUMNS} columns or {MOST_CELLS} cells",
        MOST_BYTES >> 20
    );
    Error::new(path, cause, "Keep only the metadata of speakers or transcripts in it.")
}

/// Whether a file is a table that `corpus-query` wrote.
pub fn is_query_result(path: &Path) -> bool {
    Table::read(path, None, &mut Vec::new()).is_ok_and(|sheets| sheets.first().is_some_and(Table::is_query_result))
}
