//! CSV and TSV, quoted as in RFC 4180.

use corpus_analysis::{Cell, Heading};

use super::{Format, RowFormat, Style};

pub(crate) struct Delimited {
    headings: Vec<Heading>,
    delimiter: char,
    has_decimal_comma: bool,
    has_byte_order_mark: bool,
    is_raw: bool,
}

impl Delimited {
    pub fn new(headings: Vec<Heading>, style: &Style) -> Delimited {
        let usual = match style.format {
            Format::Tsv => '\t',
            _ if style.has_decimal_comma => ';',
            _ => ',',
        };
        Delimited {
            headings,
            delimiter: style.delimiter.unwrap_or(usual),
            has_decimal_comma: style.has_decimal_comma,
            has_byte_order_mark: style.has_byte_order_mark,
            is_raw: style.is_raw,
        }
    }

    fn field(&self, text: &str, is_guarded: bool, out: &mut Vec<u8>) {
        // A spreadsheet may be set to split at `;` as well, and would find a new cell there.
        let is_quoted = text.contains(self.delimiter)
            || text.bytes().any(|byte| matches!(byte, b'"' | b'\n' | b'\r'))
            || self.delimiter == ',' && text.contains(';');
        out.extend(is_quoted.then_some(b'"'));
        out.extend(is_guarded.then_some(b'\''));
        if is_quoted {
            out.extend_from_slice(text.replace('"', "\"\"").as_bytes());
            out.push(b'"');
        } else {
            out.extend_from_slice(text.as_bytes());
        }
    }
}

/// Whether a spreadsheet might run this text.
fn looks_like_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

impl RowFormat for Delimited {
    fn start(&self, out: &mut Vec<u8>) {
        if self.has_byte_order_mark {
            out.extend_from_slice("\u{feff}".as_bytes());
        }
        let names = self.headings.iter().map(|heading| Cell::value(heading.name.as_str()));
        self.row(&names.collect::<Vec<_>>(), out);
    }

    fn row(&self, cells: &[Cell], out: &mut Vec<u8>) {
        let mut buffer = String::new();
        for (column, (cell, heading)) in cells.iter().zip(&self.headings).enumerate() {
            if column > 0 {
                out.extend_from_slice(self.delimiter.encode_utf8(&mut [0; 4]).as_bytes());
            }
            let text = cell.text(&mut buffer);
            if self.has_decimal_comma && cell.number(heading).is_some() {
                self.field(&text.replace('.', ","), false, out);
                continue;
            }
            let is_guarded = !self.is_raw && looks_like_formula(text) && cell.number(heading).is_none();
            self.field(text, is_guarded, out);
        }
        out.push(b'\n');
    }
}
