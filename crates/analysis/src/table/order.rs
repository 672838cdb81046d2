//! The order of a table's rows. Ties go by the bytes of the value, so it is the same on any index.

use corpus_query::suggest::listed;
use corpus_store::Index;
use rayon::prelude::*;

use super::Table;
use crate::Error;
use crate::collation::{Collation, language_of, ordered_bits};
use crate::counts::{Frequencies, Texts};

/// Fewer rows are sorted before threads would have started.
const WORTH_THREADS: usize = 8_192;

/// A number that is lower for a higher score, and highest for none.
fn descending(score: Option<f64>) -> u64 {
    score.map_or(u64::MAX, |number| !ordered_bits(number + 0.0))
}

/// The values from the highest rank down.
pub(super) fn ranked(texts: &Texts, values: impl Iterator<Item = u32>, rank: impl Fn(u32) -> Option<f64>) -> Vec<u32> {
    let mut entries: Vec<(u64, u32)> = values.map(|value| (descending(rank(value)), value)).collect();
    let order = |a: &(u64, u32), b: &(u64, u32)| a.0.cmp(&b.0).then_with(|| texts.get(a.1).cmp(texts.get(b.1)));
    match entries.len() {
        _ if texts.is_ascending() => entries.sort_by_key(|entry| entry.0),
        0..WORTH_THREADS => entries.sort_unstable_by(order),
        _ => entries.par_sort_unstable_by(order),
    }
    entries.into_iter().map(|(_, value)| value).collect()
}

/// Numbers the values from the most frequent down, so that rows are read in the order of memory.
pub(super) fn by_frequency(frequencies: &mut Frequencies, texts: &Texts) -> Texts {
    let mut counts = vec![0u64; texts.len()];
    frequencies.entries.iter().for_each(|&(value, count)| counts[value as usize] += u64::from(count));
    let order = ranked(texts, 0..texts.len() as u32, |value| Some(counts[value as usize] as f64));
    let mut numbers = vec![0; order.len()];
    (0..).zip(&order).for_each(|(number, &value)| numbers[value as usize] = number);
    frequencies.renumber(&numbers);
    texts.reordered(&order)
}

impl Table {
    /// Texts go alphabetically, and numbers from the highest down.
    pub(super) fn sort_by(&self, rows: &mut [u32], name: &str, index: &Index) -> Result<(), Error> {
        let mut sides = self.cross.iter().map(|cross| &cross.by).chain([&self.keys]);
        let only_key = sides.position(|keys| matches!(&keys[..], [only] if only.name == name));
        let Some(column) = self.headings.iter().position(|heading| heading.name == name).or(only_key) else {
            let names = listed(self.headings.iter().map(|heading| heading.name.as_str()));
            return Err(Error::Refused(format!("this table has no column `{name}` to sort by. It has {names}")));
        };
        if let (Some(cross), 0) = (&self.cross, column) {
            // The rows are numbered in the order of their groups.
            rows.sort_by_key(|&row| row as usize / cross.values());
            return Ok(());
        }
        if let Some(measure) = column.checked_sub(self.text_columns()) {
            rows.sort_by_cached_key(|&value| descending(self.measures[measure].1.number(value)));
            return Ok(());
        }
        let collation = Collation::new(language_of(index), true);
        rows.sort_by_cached_key(|&value| {
            let mut key = Vec::new();
            collation.write_key(&self.text(value, column), &mut key);
            key
        });
        Ok(())
    }
}
