//! What each token is. A form is a distinct bundle of attribute values, so a condition is tested
//! once per value, and not once per token.
//!
//! The file holds a [`Table`] of the bundles, the bundle at each position ([`Packed`]), and their
//! [`Postings`]. If no token has a value, the last two are empty.

use corpus_model::{Text, has_parts};

use super::local_bundles::LocalBundles;
use super::tags::Tags;
use crate::codec::{Bytes, Packed, Postings, RowsBuilder, Sections, Sink, Table};
use crate::names::CLASS;

/// Attributes of tokens or units, as distinct bundles of values: the bundle at each position, and the positions of each.
pub struct Bundles {
    table: Table,
    column: Packed,
    postings: Postings,
}

impl Bundles {
    pub(super) fn read(sections: &mut Sections) -> Option<Bundles> {
        Some(Bundles {
            table: Table::read(sections)?,
            column: Packed::read(sections)?,
            postings: Postings::read(sections)?,
        })
    }

    /// A row for each bundle.
    #[inline(always)]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The positions of each bundle.
    #[inline(always)]
    pub fn postings(&self) -> &Postings {
        &self.postings
    }

    /// The bundle at a position.
    #[inline(always)]
    pub fn at(&self, position: u32) -> u32 {
        self.column.get(position)
    }

    /// Replaces each position by the bundle there.
    pub fn at_each(&self, positions: &mut [u32]) {
        self.column.look_up(positions);
    }

    /// How many blocks of the file a look-up at these positions might be the first to read and to check.
    pub fn unread_blocks(&self, positions: std::ops::Range<u32>) -> usize {
        self.column.unread_blocks(positions)
    }

    pub(super) fn to_bytes(&self) -> Option<Bytes> {
        self.column.to_bytes()
    }

    /// Writes the bundles from position `start` on.
    pub fn decode(&self, start: u32, out: &mut [u32]) {
        self.column.decode(start, out);
    }
}

#[derive(Default)]
pub(super) struct BundlesBuilder {
    rows: RowsBuilder,
    column: Vec<u32>,
    /// How often each row is in the column.
    counts: Vec<u32>,
    feature_sets: std::collections::BTreeSet<Text>,
}

impl BundlesBuilder {
    /// Gives the tokens up to `end`, which had no attributes, the bundle without values.
    fn pad(&mut self, end: u32) {
        if self.column.len() < end as usize {
            let row = self.rows.intern(b"");
            self.counts.resize(self.rows.rows() as usize, 0);
            self.counts[row as usize] += end - self.column.len() as u32;
            self.column.resize(end as usize, row);
        }
    }

    pub fn append(&mut self, start: u32, local: &LocalBundles) {
        if !local.column.is_empty() {
            self.pad(start);
            self.feature_sets.extend(local.feature_sets.iter().cloned());
            let rows = self.rows.intern_all(&local.keys);
            self.counts.resize(self.rows.rows() as usize, 0);
            rows.iter().zip(&local.counts).for_each(|(&row, count)| self.counts[row as usize] += count);
            self.column.extend(local.column.iter().map(|&bundle| rows[bundle as usize]));
        }
    }

    /// Includes what writing will need, to sort the positions and to pack them.
    pub fn heap_size(&self) -> usize {
        2 * self.rows.heap_size() + self.column.capacity() * 4 + self.column.len() * 10
    }

    pub fn write(mut self, tokens: u32, sink: &mut Sink) {
        if !self.column.is_empty() {
            self.pad(tokens);
        }
        let feature_sets = std::mem::take(&mut self.feature_sets);
        self.write_with(0, |name| has_parts(name) || name == CLASS || feature_sets.contains(name), sink);
    }

    /// Few bundles take a whole byte each, which can be scanned.
    pub fn write_units(self, sink: &mut Sink) {
        self.write_with(u8::BITS, |_| false, sink);
    }

    fn write_with(self, least_width: u32, has_parts: impl Fn(&str) -> bool + Send + Sync, sink: &mut Sink) {
        let (table, postings) = rayon::join(
            || {
                Sink::of(|sink| {
                    self.rows.write(has_parts, sink);
                    Packed::write_at_least(least_width, &self.column, sink);
                })
            },
            || Sink::of(|sink| Postings::write(&self.column, &self.counts, sink)),
        );
        sink.append(table);
        sink.append(postings);
    }

    pub fn write_tags(&self, sink: &mut Sink) {
        Tags::write(&self.rows, &self.column, &self.counts, sink);
    }
}
