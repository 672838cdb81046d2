//! The workbooks that LibreOffice saves in its own format.

use std::io::Cursor;
use std::path::Path;

use calamine::{Data, Ods, Reader, SheetVisible};
use corpus_formats::text::clean;
use corpus_model::Text;

use super::workbook::{shown_number, unpacked_size};
use super::{MOST_BYTES, MOST_CELLS, Row, too_large};
use crate::Error;

/// The first entry of the archive names its type, and is not packed.
pub(super) fn is_ods(bytes: &[u8]) -> bool {
    bytes.get(30..).is_some_and(|entry| entry.starts_with(b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet"))
}

/// The name and the rows of each visible sheet.
pub(super) fn sheets(path: &Path, bytes: &[u8]) -> Result<Vec<(String, Vec<Row>)>, Error> {
    let unreadable = |cause: &dyn std::fmt::Display| {
        let cause = format!("it is no ODS workbook that can be read ({cause})");
        Error::new(path, cause, "Save it without a password, or as CSV.")
    };
    if unpacked_size(bytes).map_err(|error| unreadable(&error))? > MOST_BYTES {
        return Err(too_large(path));
    }
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(|error| unreadable(&error))?;
    let visible = workbook.sheets_metadata().iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names = Vec::from_iter(visible.map(|sheet| sheet.name.clone()));
    let sheet = |name: String| {
        let range = workbook.worksheet_range(&name).map_err(|error| unreadable(&error))?;
        let (top, left) = range.start().map_or((0, 0), |(top, left)| (top as usize, left as usize));
        if range.height() * (left + range.width()) > MOST_CELLS {
            return Err(too_large(path));
        }
        let row = |(line, cells): (usize, &[Data])| {
            Row::new(line, std::iter::repeat_n(Text::default(), left).chain(cells.iter().map(written)).collect())
        };
        Ok((name, (top + 1..).zip(range.rows()).filter_map(row).collect()))
    };
    names.into_iter().map(sheet).collect()
}

fn written(value: &Data) -> Text {
    match value {
        Data::Float(number) => shown_number(*number),
        value => clean(&value.to_string()).into(),
    }
}
