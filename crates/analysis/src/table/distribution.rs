//! The numbers that a measured key has in each row of a table.

use std::sync::Arc;

use super::Measure;
use crate::counts::Measured;

pub struct Distributions {
    /// Of the key.
    pub name: String,
    /// A row, a number and its hits, in ascending order. Sums in this order are the same on any index.
    entries: Vec<(u32, f64, u64)>,
}

/// The numbers of one row. What too few of them leave undefined is NaN.
#[derive(Clone, Copy)]
pub struct Distribution<'d>(&'d [(u32, f64, u64)]);

impl Distributions {
    /// `row_of` gives the row of a value, if it is shown.
    pub(super) fn new(measured: &Measured, row_of: impl Fn(u32) -> Option<u32>) -> Arc<Distributions> {
        let entry = |&(value, bits, count): &(u32, u64, u64)| Some((row_of(value)?, f64::from_bits(bits), count));
        let mut entries: Vec<_> = measured.entries.iter().filter_map(entry).collect();
        entries.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        entries.dedup_by(|next, kept| {
            let is_same = (next.0, next.1) == (kept.0, kept.1);
            kept.2 += if is_same { next.2 } else { 0 };
            is_same
        });
        Arc::new(Distributions { name: measured.name.clone(), entries })
    }

    pub fn of(&self, row: u32) -> Distribution<'_> {
        let rest = &self.entries[self.entries.partition_point(|entry| entry.0 < row)..];
        Distribution(&rest[..rest.partition_point(|entry| entry.0 == row)])
    }

    pub(super) fn columns(self: &Arc<Self>) -> [(String, Measure); 4] {
        let (name, all) = (&self.name, self.clone());
        let score = |get: fn(Distribution) -> f64| {
            let all = self.clone();
            Measure::Score(Box::new(move |row| get(all.of(row))))
        };
        [
            (format!("{name}_n"), Measure::Count(Box::new(move |row| all.of(row).size()))),
            (format!("{name}_mean"), score(|numbers| numbers.mean())),
            (format!("{name}_median"), score(|numbers| numbers.quantile(0.5))),
            (format!("{name}_sd"), score(|numbers| numbers.standard_deviation())),
        ]
    }
}

impl Distribution<'_> {
    pub fn size(self) -> u64 {
        self.0.iter().map(|entry| entry.2).sum()
    }

    /// Ascending.
    pub fn distinct(self) -> impl DoubleEndedIterator<Item = f64> {
        self.0.iter().map(|entry| entry.1)
    }

    fn sum(self, term: impl Fn(f64) -> f64) -> f64 {
        self.0.iter().map(|&(_, number, count)| term(number) * count as f64).sum()
    }

    pub fn mean(self) -> f64 {
        match self.0 {
            [(_, only, _)] => *only,
            _ => self.sum(|number| number) / self.size() as f64,
        }
    }

    /// Of a sample.
    fn standard_deviation(self) -> f64 {
        let mean = self.mean();
        (self.sum(|number| (number - mean).powi(2)) / self.size().saturating_sub(1) as f64).sqrt()
    }

    /// Between two numbers it is interpolated, as in R and NumPy.
    pub fn quantile(self, proportion: f64) -> f64 {
        let at = |rank: f64| {
            let mut passed = 0;
            let entry = self.0.iter().find(|entry| {
                passed += entry.2;
                passed > rank as u64
            });
            entry.map_or(f64::NAN, |entry| entry.1)
        };
        let rank = self.size().saturating_sub(1) as f64 * proportion;
        at(rank.floor()) * (1.0 - rank.fract()) + at(rank.ceil()) * rank.fract()
    }
}
