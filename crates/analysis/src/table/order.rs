//! The order of a table's rows. Ties go by the bytes of the value, so it is the same on any index.

use corpus_query::suggest::listed;
use corpus_store::Index;
use rayon::prelude::*;

use super::{Measure, Table};
use crate::Error;
use crate::collation::{Collation, language_of};
use crate::initials::leading;

/// Fewer rows are sorted before threads would have started.
const WORTH_THREADS: usize = 8_192;

/// A number that is lower for a higher score, and highest for none.
fn descending(measure: &Measure, value: u32) -> u64 {
    measure.number(value).map_or(u64::MAX, |number| match (number + 0.0).to_bits() {
        negative if negative >> 63 == 1 => negative,
        positive => !positive ^ 1 << 63,
    })
}

impl Table {
    pub(super) fn ranked(&self, values: impl Iterator<Item = u32>, rank: &Measure) -> Vec<u32> {
        let entry = |value| (descending(rank, value), leading(self.values.get(value).as_bytes()), value);
        let mut entries: Vec<_> = values.map(entry).collect();
        let order = |a: &(u64, u64, u32), b: &(u64, u64, u32)| {
            (a.0, a.1).cmp(&(b.0, b.1)).then_with(|| self.values.get(a.2).cmp(self.values.get(b.2)))
        };
        match entries.len() {
            0..WORTH_THREADS => entries.sort_unstable_by(order),
            _ => entries.par_sort_unstable_by(order),
        }
        entries.into_iter().map(|(.., value)| value).collect()
    }

    /// Texts go alphabetically, and numbers from the highest down.
    pub(super) fn sort_by(&self, rows: &mut [u32], name: &str, index: Option<&Index>) -> Result<(), Error> {
        let only_key = self.keys.first().filter(|key| self.keys.len() == 1 && key.name == name).map(|_| 0);
        let Some(column) = self.headings.iter().position(|heading| heading.name == name).or(only_key) else {
            let names = listed(self.headings.iter().map(|heading| heading.name.as_str()));
            return Err(Error::Refused(format!("this table has no column `{name}` to sort by. It has {names}")));
        };
        if let Some(measure) = column.checked_sub(self.text_columns()) {
            rows.sort_by_cached_key(|&value| descending(&self.measures[measure].1, value));
            return Ok(());
        }
        let collation = Collation::new(index.map_or("und", language_of), true);
        rows.sort_by_cached_key(|&value| {
            let mut key = Vec::new();
            collation.write_key(&self.text(value, column), &mut key);
            key
        });
        Ok(())
    }
}
