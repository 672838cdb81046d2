//! XLSX workbooks.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use calamine::{DataRef, Dimensions, Reader, SheetVisible, Xlsx, XlsxError};
use corpus_formats::text::clean;
use corpus_model::Text;

use super::{MOST_BYTES, MOST_CELLS, MOST_COLUMNS, Row, Table, too_large};
use crate::Error;

pub(super) fn read(path: &Path, bytes: &[u8]) -> Result<Vec<Table>, Error> {
    let table = |(sheet, rows)| Some(Table { sheet, is_workbook: true, ..Table::from_rows(path, rows)? });
    let mut tables: Vec<Table> = sheets(path, bytes, false)?.into_iter().filter_map(table).collect();
    if let [only] = &mut tables[..] {
        only.sheet.clear();
    }
    Ok(tables)
}

/// The name and the rows of each visible sheet. With `as_typed`, a formula without a result is its text.
pub(super) fn sheets(path: &Path, bytes: &[u8], as_typed: bool) -> Result<Vec<(String, Vec<Row>)>, Error> {
    let unreadable = |cause: &dyn std::fmt::Display| {
        Error::new(
            path,
            format!("it is no XLSX workbook that can be read ({cause})"),
            "Save it as XLSX without a password, or as CSV.",
        )
    };
    if unpacked_size(bytes).map_err(|error| unreadable(&error))? > MOST_BYTES {
        return Err(too_large(path));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| unreadable(&error))?;
    let mut sheets = Vec::new();
    let visible = workbook.sheets_metadata().iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    for sheet in Vec::from_iter(visible.map(|sheet| sheet.name.clone())) {
        let merged = workbook.merge_cells_by_sheet_name(&sheet).unwrap_or_default();
        let mut cells = match workbook.worksheet_cells_reader(&sheet) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(|error| unreadable(&error))?,
        };
        let (mut rows, mut count) = (Vec::<Row>::new(), 0);
        while let Some(cell) = cells.next_cell_with_formula().map_err(|error| unreadable(&error))? {
            let (line, column) = (cell.pos.0 as usize + 1, cell.pos.1 as usize);
            let value = match (&cell.value, cell.formula.filter(|_| as_typed)) {
                // Excel makes `=+agree` of `+agree`.
                (DataRef::Error(_) | DataRef::Empty, Some(formula)) => {
                    clean(&if formula.starts_with(['+', '-']) { formula } else { format!("={formula}") }).into()
                }
                (value, _) => written(value),
            };
            if value.is_empty() {
                continue;
            }
            if rows.last().is_none_or(|row| row.line != line) {
                rows.push(Row { line, cells: Vec::new() });
            }
            let Some(Row { cells, .. }) = rows.last_mut() else {
                continue;
            };
            count += (column + 1).saturating_sub(cells.len());
            if column >= MOST_COLUMNS || count > MOST_CELLS {
                return Err(too_large(path));
            }
            cells.resize(cells.len().max(column + 1), Text::default());
            cells[column] = value;
        }
        if count + fill_down(&mut rows, &merged, MOST_CELLS - count) > MOST_CELLS {
            return Err(too_large(path));
        }
        sheets.push((sheet, rows));
    }
    Ok(sheets)
}

/// Whether this is a workbook that another program than ours has saved. Each names its version in its own way.
pub fn is_saved_by_spreadsheet(path: &Path) -> bool {
    let description = || {
        let (mut archive, mut text) = (zip::ZipArchive::new(File::open(path).ok()?).ok()?, String::new());
        archive.by_name("xl/workbook.xml").ok()?.take(1 << 16).read_to_string(&mut text).ok().map(|_| text)
    };
    description().is_some_and(|text| !text.contains(r#"rupBuild="4505""#))
}

/// Gives the value of cells that are merged downwards to each of their rows. Returns how many cells
/// that adds, and stops soon after `most`.
fn fill_down(rows: &mut [Row], merged: &[Dimensions], most: usize) -> usize {
    let mut added = 0;
    for Dimensions { start, end } in merged {
        let (top, column) = (start.0 as usize + 1, start.1 as usize);
        let first = rows.partition_point(|row| row.line < top);
        let Some((source, below)) =
            rows[first..].split_first_mut().filter(|(row, _)| row.line == top && !row.cell(column).is_empty())
        else {
            continue;
        };
        for row in below.iter_mut().take_while(|row| row.line <= end.0 as usize + 1) {
            added += (column + 1).saturating_sub(row.cells.len()).max(1);
            if added > most {
                return added;
            }
            row.cells.resize(row.cells.len().max(column + 1), Text::default());
            row.cells[column] = source.cell(column).into();
        }
    }
    added
}

/// Counted by unpacking, since an archive may lie about it. Stops soon after the limit.
pub(super) fn unpacked_size(bytes: &[u8]) -> zip::result::ZipResult<u64> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut size = 0;
    for entry in 0..archive.len() {
        size += std::io::copy(&mut archive.by_index(entry)?.take(MOST_BYTES + 1 - size), &mut std::io::sink())?;
    }
    Ok(size)
}

/// A spreadsheet shows 15 digits, and hides the rounding errors behind them.
pub(super) fn shown_number(number: f64) -> Text {
    format!("{number:.14e}").parse().unwrap_or(number).to_string().into()
}

fn written(value: &DataRef) -> Text {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => clean(text).into(),
        DataRef::SharedString(text) => clean(text).into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => shown_number(*number),
        DataRef::Bool(truth) => truth.to_string().into(),
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let seconds = (time.as_f64() * 86400.0).round() as u64;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60).into()
        }
        DataRef::DateTime(time) if time.as_f64() > 3e6 => time.as_f64().to_string().into(),
        DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}").into(),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}").into()
            }
        },
        DataRef::Error(_) | DataRef::Empty => Text::default(),
    }
}
