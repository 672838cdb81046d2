//! Rows with named text values: `rows, columns`, then each column's name and [`Column`].
//! Forms, speakers, transcripts and the descriptions of spans are all tables.

use rayon::prelude::*;

use super::column::ColumnBuilder;
use super::{Column, Sections, Sink};

/// Rows with named text values, stored by column.
pub struct Table {
    rows: u32,
    columns: Vec<(String, Column)>,
}

#[derive(Default)]
pub(super) struct TableBuilder {
    rows: u32,
    columns: Vec<(Vec<u8>, ColumnBuilder)>,
}

impl TableBuilder {
    /// Adds rows, each given by its names and values.
    pub fn extend<'a>(&mut self, rows: impl Iterator<Item = impl Iterator<Item = (&'a [u8], &'a [u8])>>) {
        let mut by_column: Vec<(Vec<u32>, Vec<&[u8]>)> = Vec::new();
        for fields in rows {
            // Rows tend to have their fields in the order of the columns.
            let mut at = 0;
            for (name, value) in fields {
                if self.columns.get(at).is_none_or(|(known, _)| known != name) {
                    at = self.columns.iter().position(|(known, _)| known == name).unwrap_or_else(|| {
                        self.columns.push((name.to_vec(), ColumnBuilder::new()));
                        self.columns.len() - 1
                    });
                }
                by_column.resize_with(self.columns.len(), Default::default);
                by_column[at].0.push(self.rows);
                by_column[at].1.push(value);
                at += 1;
            }
            self.rows += 1;
        }
        self.columns.iter_mut().zip(by_column).for_each(|((_, column), (rows, values))| column.set(&rows, &values));
    }

    pub fn rows(&self) -> u32 {
        self.rows
    }

    pub fn heap_size(&self) -> usize {
        self.columns.iter().map(|(_, column)| column.heap_size()).sum()
    }

    pub fn write(self, has_parts: impl Fn(&str) -> bool + Sync, sink: &mut Sink) {
        sink.number(self.rows as usize);
        sink.number(self.columns.len());
        let write_column = |(name, column): (Vec<u8>, ColumnBuilder)| {
            Sink::of(|sink| {
                let name = String::from_utf8_lossy(&name);
                sink.name(&name);
                column.write(self.rows, has_parts(&name), sink);
            })
        };
        let written: Vec<Sink> = self.columns.into_par_iter().with_max_len(1).map(write_column).collect();
        written.into_iter().for_each(|column| sink.append(column));
    }
}

impl Table {
    pub(crate) fn read(sections: &mut Sections) -> Option<Table> {
        let (rows, count) = (sections.number()?.try_into().ok()?, sections.number()?);
        let mut columns = Vec::with_capacity(count.min(64));
        for _ in 0..count {
            columns.push((sections.name()?, Column::read(sections)?));
        }
        Some(Table { rows, columns })
    }

    /// How many rows it has.
    pub fn rows(&self) -> u32 {
        self.rows
    }

    /// The column of this name, if any row has such a value.
    pub fn column(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|(known, _)| known == name).map(|(_, column)| column)
    }

    /// A row's value; empty if it has none.
    pub fn value(&self, row: u32, name: &str) -> &str {
        self.column(name).map_or("", |column| column.value(row))
    }

    /// A row's names and values, without those for the index's own use, which start with `#`.
    pub fn fields(&self, row: u32) -> impl Iterator<Item = (&str, &str)> {
        let fields = self.columns.iter().map(move |(name, column)| (name.as_str(), column.value(row)));
        fields.filter(|(name, value)| !name.starts_with('#') && !value.is_empty())
    }
}
