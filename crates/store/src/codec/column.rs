//! One attribute of the rows of a [`super::Table`], readable in both directions:
//!
//! ```text
//! values            Lexicon, sorted by bytes; value 0 is the empty, missing one
//! value of row      Packed
//! rows of value     Lists
//! wholes of part    Lists: for `haben`, the value `haben du`
//! has parts         Packed, 0 or 1 for each value
//! ```

use corpus_model::parts;

use super::{Interner, Lexicon, Lists, ListsBuilder, Packed, Sections, Sink};

/// One attribute of the rows of a [`crate::Table`]: the value of each row, and the rows of each value.
pub struct Column {
    values: Lexicon,
    value_of_row: Packed,
    rows_of_value: Lists,
    wholes_of_part: Lists,
    has_parts: Packed,
}

pub(super) struct ColumnBuilder {
    values: Interner,
    value_of_row: Vec<u32>,
}

fn first_bytes(text: &[u8]) -> u64 {
    (0..8).fold(0, |bytes, at| bytes << 8 | u64::from(text.get(at).copied().unwrap_or(0)))
}

impl ColumnBuilder {
    pub fn new() -> ColumnBuilder {
        let mut values = Interner::default();
        values.intern(b"");
        ColumnBuilder { values, value_of_row: Vec::new() }
    }

    /// Rows come in ascending order.
    pub fn set(&mut self, rows: &[u32], values: &[&[u8]]) {
        for (&row, value) in rows.iter().zip(self.values.intern_all(values)) {
            self.value_of_row.resize(row as usize, 0);
            self.value_of_row.push(value);
        }
    }

    pub fn heap_size(&self) -> usize {
        self.values.heap_size() + self.value_of_row.capacity() * 4
    }

    /// Adds the parts of all values as values, and gives the pairs of part and whole.
    fn split_values(&mut self) -> Vec<(u32, u32)> {
        let mut pairs = Vec::new();
        for whole in 0..self.values.len() {
            let value = self.values.get(whole);
            if value.iter().any(|byte| matches!(byte, b' ' | b'|')) {
                let value = String::from_utf8_lossy(value).into_owned();
                pairs.extend(parts(&value).map(|part| (self.values.intern(part.as_bytes()), whole)));
            }
        }
        pairs
    }

    pub fn write(mut self, rows: u32, with_parts: bool, sink: &mut Sink) {
        let mut part_pairs = if with_parts { self.split_values() } else { Vec::new() };
        // The first bytes decide most comparisons without a look at the text.
        let mut sorted: Vec<(u64, u32)> = self.values.iter().map(first_bytes).zip(0..).collect();
        sorted.sort_unstable_by(|left, right| {
            left.0.cmp(&right.0).then_with(|| self.values.get(left.1).cmp(self.values.get(right.1)))
        });
        let mut final_id = vec![0; sorted.len()];
        for (id, &(_, first_id)) in (0..).zip(&sorted) {
            final_id[first_id as usize] = id;
        }
        self.value_of_row.resize(rows as usize, 0);
        self.value_of_row.iter_mut().for_each(|value| *value = final_id[*value as usize]);
        let mut has_parts = vec![0u8; sorted.len()];
        for (part, whole) in &mut part_pairs {
            (*part, *whole) = (final_id[*part as usize], final_id[*whole as usize]);
            has_parts[*whole as usize] = 1;
        }

        Lexicon::write(sorted.iter().map(|&(_, id)| self.values.get(id)), sink);
        Packed::write(&self.value_of_row, sink);
        let present = self.value_of_row.iter().copied().zip(0..).filter(|&(value, _)| value != 0);
        ListsBuilder::grouping(sorted.len(), present).write(sink);
        ListsBuilder::grouping(sorted.len(), part_pairs.iter().copied()).write(sink);
        Packed::write(&has_parts, sink);
    }
}

impl Column {
    pub(super) fn read(sections: &mut Sections) -> Option<Column> {
        Some(Column {
            values: Lexicon::read(sections)?,
            value_of_row: Packed::read(sections)?,
            rows_of_value: Lists::read(sections)?,
            wholes_of_part: Lists::read(sections)?,
            has_parts: Packed::read(sections)?,
        })
    }

    /// The distinct values, sorted by bytes. Value 0 is the empty, missing one.
    pub fn values(&self) -> &Lexicon {
        &self.values
    }

    /// The number of a row's value; 0 if it has none.
    #[inline(always)]
    pub fn value_id(&self, row: u32) -> u32 {
        self.value_of_row.get(row)
    }

    /// Replaces each row by the number of its value.
    pub fn to_value_ids(&self, rows: &mut [u32]) {
        self.value_of_row.look_up(rows);
    }

    /// A row's value; empty if it has none.
    #[inline]
    pub fn value(&self, row: u32) -> &str {
        self.values.get(self.value_id(row))
    }

    /// The rows that have just this value.
    pub fn rows_with(&self, value_id: u32) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.rows_of_value.get(value_id)
    }

    /// The values of which this one is a part.
    pub fn wholes_of(&self, value_id: u32) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.wholes_of_part.get(value_id)
    }

    /// Whether a value has parts, as `haben du` has.
    #[inline(always)]
    pub fn has_parts(&self, value_id: u32) -> bool {
        self.has_parts.get(value_id) != 0
    }

    /// Whether any value has parts.
    pub fn any_has_parts(&self) -> bool {
        !self.has_parts.is_all_zero()
    }
}
