//! Rows on their way into a [`super::Table`], each as one byte string, so that a row which the
//! table has already costs one hash look-up. These bytes are never stored.

use corpus_model::is_same_text;

use super::table::TableBuilder;
use super::{Interner, Sink};
use crate::names::CLASS;

/// Names that take one byte, their index here. Any other is written out after `NAMED`.
const SHORT_NAMES: [&str; 8] = ["kind", "word", "norm", "lemma", "pos", "upos", "lang", CLASS];
// UTF-8 never has these two bytes.
const NAMED: u8 = 0xfe;
const END: u8 = 0xff;

#[derive(Default)]
pub(crate) struct RowKeys {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl RowKeys {
    /// With room for so many rows of a usual length.
    pub fn for_rows(rows: usize) -> RowKeys {
        RowKeys { bytes: Vec::with_capacity(rows * 64), ends: Vec::with_capacity(rows) }
    }

    /// Adds a value to the row in the making, unless it is empty.
    #[inline(always)]
    pub fn field(&mut self, name: &str, value: &str) {
        if value.is_empty() {
            return;
        }
        match SHORT_NAMES.iter().position(|short| is_same_text(short, name)) {
            Some(code) => self.bytes.push(code as u8),
            None => {
                self.bytes.push(NAMED);
                self.bytes.extend_from_slice(name.as_bytes());
                self.bytes.push(END);
            }
        }
        self.bytes.extend_from_slice(value.as_bytes());
        self.bytes.push(END);
    }

    /// Adds these values to the row in the making, closes it, and gives its number.
    pub fn finish<'a>(&mut self, fields: impl IntoIterator<Item = (&'a str, &'a str)>) -> u32 {
        fields.into_iter().for_each(|(name, value)| self.field(name, value));
        self.ends.push(self.bytes.len());
        self.ends.len() as u32 - 1
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.bytes[start..end])
    }
}

fn fields(key: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    let mut pieces = key.split(|&byte| byte == END);
    std::iter::from_fn(move || match pieces.next()?.split_first()? {
        (&NAMED, name) => Some((name, pieces.next()?)),
        (&code, value) => Some((SHORT_NAMES[usize::from(code)].as_bytes(), value)),
    })
}

/// Fills a table either by [`RowsBuilder::intern`] or by [`RowsBuilder::push`], never by both.
#[derive(Default)]
pub(crate) struct RowsBuilder {
    keys: Interner,
    table: TableBuilder,
}

impl RowsBuilder {
    /// The number of this row, which is added if the table does not have it.
    pub fn intern(&mut self, key: &[u8]) -> u32 {
        let row = self.keys.intern(key);
        if row == self.table.rows() {
            self.push(key);
        }
        row
    }

    /// Like [`RowsBuilder::intern`] for each.
    pub fn intern_all(&mut self, keys: &RowKeys) -> Vec<u32> {
        let rows = self.keys.intern_all(&keys.iter().collect::<Vec<_>>());
        self.table.extend((self.table.rows()..self.keys.len()).map(|row| fields(self.keys.get(row))));
        rows
    }

    pub fn push(&mut self, key: &[u8]) -> u32 {
        self.table.extend(std::iter::once(fields(key)));
        self.table.rows() - 1
    }

    pub fn rows(&self) -> u32 {
        self.table.rows()
    }

    /// The bytes by which a row was interned.
    pub fn key(&self, row: u32) -> &[u8] {
        self.keys.get(row)
    }

    /// The interned rows with only the named values: a table of the distinct results, and the
    /// number there of each row here.
    pub fn project(&self, names: &[&str]) -> (RowsBuilder, Vec<u32>) {
        let codes: Vec<u8> =
            (0..).zip(SHORT_NAMES).filter(|(_, name)| names.contains(name)).map(|(code, _)| code).collect();
        let (mut projection, mut short_key) = (RowsBuilder::default(), Vec::new());
        let project = |key: &[u8]| {
            short_key.clear();
            let mut pieces = key.split_inclusive(|&byte| byte == END);
            while let Some(piece) = pieces.next() {
                if piece[0] == NAMED {
                    pieces.next();
                } else if codes.contains(&piece[0]) {
                    short_key.extend_from_slice(piece);
                }
            }
            projection.intern(&short_key)
        };
        let rows = self.keys.iter().map(project).collect();
        (projection, rows)
    }

    pub fn heap_size(&self) -> usize {
        self.keys.heap_size() + self.table.heap_size()
    }

    /// `has_parts` tells by its name whether a column's values also match by their parts.
    pub fn write(self, has_parts: impl Fn(&str) -> bool + Sync, sink: &mut Sink) {
        drop(self.keys);
        self.table.write(has_parts, sink);
    }
}
