//! The cells of a table as they are, for a reader that knows its columns by name.

use std::path::Path;

use corpus_formats::Document;

use super::delimited::{self, Widths};
use super::{MOST_BYTES, Row, is_workbook, ods, too_large, workbook};
use crate::Error;

pub struct Sheet {
    /// Empty for CSV and TSV.
    pub name: String,
    /// Those that are not empty.
    pub rows: Vec<Row>,
    /// The encoding that a text was taken to have, if it is not Unicode.
    pub guessed_encoding: Option<&'static str>,
    widths: Widths,
}

impl Sheet {
    /// Tells a workbook from CSV and TSV by its content. `path` is for messages.
    pub fn all_in(path: &Path, bytes: Vec<u8>) -> Result<Vec<Sheet>, Error> {
        if bytes.len() as u64 > MOST_BYTES {
            return Err(too_large(path));
        }
        if is_workbook(&bytes) {
            let sheet = |(name, rows)| Sheet { name, rows, guessed_encoding: None, widths: Widths::new() };
            let sheets =
                if ods::is_ods(&bytes) { ods::sheets(path, &bytes) } else { workbook::sheets(path, &bytes, true) };
            return Ok(sheets?.into_iter().map(sheet).collect());
        }
        let document = Document::decode(path, bytes, None)?;
        let (rows, widths, _) = delimited::split(&document)?;
        let guessed_encoding = document.guessed_encoding.map(|encoding| encoding.name());
        Ok(vec![Sheet { name: String::new(), rows, guessed_encoding, widths }])
    }

    /// How many cells a row has, with the empty ones at its end. In a workbook, these do not end.
    pub fn width_at(&self, row: &Row) -> usize {
        self.widths.get(&row.line).copied().unwrap_or(usize::MAX)
    }
}
