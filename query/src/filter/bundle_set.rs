//! The tokens whose form is one of a set, found through postings or in the column of forms.

use std::ops::Range;
use std::sync::OnceLock;

use corpus_store::{Bundles, inside};

use super::RowSet;

/// A form with fewer than one token in so many is not worth a seek for each block.
const RARE: u32 = 1024;
/// Nanoseconds for each token to look it up in the column.
pub(super) const COLUMN_COST: f64 = 1.5;

pub(crate) struct BundleSet<'a> {
    pub bundles: &'a Bundles,
    pub ids: Vec<u32>,
    members: RowSet,
    pub count: u64,
    tokens: u32,
    /// Made when first needed: a set that is only probed never reads its postings.
    postings: OnceLock<MergedPostings>,
}

#[derive(Default)]
struct MergedPostings {
    frequent: Vec<u32>,
    /// The tokens of all rare forms: sorted, or as a bitmap if there are many.
    rare: Vec<u32>,
    rare_bitmap: Vec<u64>,
}

impl<'a> BundleSet<'a> {
    /// No id may come twice.
    pub fn new(bundles: &'a Bundles, ids: Vec<u32>, tokens: u32) -> BundleSet<'a> {
        let count = ids.iter().map(|&id| u64::from(bundles.postings().count(id))).sum();
        BundleSet { bundles, members: RowSet::of(&ids), ids, count, tokens, postings: OnceLock::new() }
    }

    #[inline(always)]
    pub fn contains(&self, position: u32) -> bool {
        self.has_form(self.bundles.at(position))
    }

    #[inline(always)]
    pub fn has_form(&self, id: u32) -> bool {
        self.members.contains(id)
    }

    fn postings_cost(&self) -> f64 {
        (self.count as f64 * 1.5 + self.ids.len() as f64 * 80.0) / f64::from(self.tokens.max(1)) + 0.01
    }

    /// Nanoseconds for each token of the segment.
    pub fn fill_cost(&self) -> f64 {
        self.postings_cost().min(COLUMN_COST)
    }

    pub fn uses_postings(&self) -> bool {
        self.ids.len() <= 8 || self.postings_cost() < COLUMN_COST
    }

    fn merge(&self) -> MergedPostings {
        let (postings, mut merged) = (self.bundles.postings(), MergedPostings::default());
        let is_frequent = |&id: &u32| postings.count(id) > self.tokens / RARE;
        let (frequent, mut rare): (Vec<u32>, Vec<u32>) = self.ids.iter().copied().partition(is_frequent);
        let rare_tokens = self.count - frequent.iter().map(|&id| u64::from(postings.count(id))).sum::<u64>();
        merged.frequent = frequent;
        // In this order their lists lie in the file.
        sort_positions(&mut rare, self.ids.len());
        if rare.len() > 4 && rare_tokens > u64::from(self.tokens / 128) {
            merged.rare_bitmap = vec![0; self.tokens as usize / 64 + 1];
            postings.for_each_of(&rare, |positions| mark(positions, 0, &mut merged.rare_bitmap));
        } else {
            merged.rare.reserve(rare_tokens.min(self.tokens.into()) as usize);
            postings.for_each_of(&rare, |positions| merged.rare.extend_from_slice(positions));
            merged.rare.retain(|&position| position < self.tokens);
            sort_positions(&mut merged.rare, rare.len());
        }
        merged
    }

    /// Writes the bitmap of `range`, which starts on a word.
    pub fn fill(&self, range: Range<u32>, out: &mut [u64]) {
        out.fill(0);
        if !self.uses_postings() {
            for (word, start) in out.iter_mut().zip(range.clone().step_by(64)) {
                let forms = &mut [0; 64][..(range.end - start).min(64) as usize];
                self.bundles.decode(start, forms);
                *word = (0..).zip(forms).fold(0, |word, (bit, form)| word | u64::from(self.has_form(*form)) << bit);
            }
            return;
        }
        let merged = self.postings.get_or_init(|| self.merge());
        let stored = merged.rare_bitmap.get(range.start as usize / 64..).unwrap_or_default();
        out.iter_mut().zip(stored).for_each(|(word, stored)| *word = *stored);
        mark(inside(&merged.rare, &range), range.start, out);
        for list in merged.frequent.iter().map(|&id| self.bundles.postings().of(id)) {
            list.for_each_in(range.clone(), |positions| mark(positions, range.start, out));
        }
    }

    /// Appends the positions in `range`, in ascending runs, and gives the number of runs.
    pub fn push_positions(&self, range: Range<u32>, out: &mut Vec<u32>) -> usize {
        let merged = self.postings.get_or_init(|| self.merge());
        out.extend_from_slice(inside(&merged.rare, &range));
        let words = range.start as usize / 64..(range.end as usize).div_ceil(64).min(merged.rare_bitmap.len());
        if let Some(stored) = merged.rare_bitmap.get(words.clone()).filter(|stored| !stored.is_empty()) {
            let mut positions = Vec::new();
            super::kernels::push_positions(stored, words.start as u32 * 64, &mut positions);
            out.extend_from_slice(inside(&positions, &range));
        }
        for list in merged.frequent.iter().map(|&id| self.bundles.postings().of(id)) {
            list.for_each_in(range.clone(), |positions| out.extend_from_slice(positions));
        }
        merged.frequent.len() + usize::from(!merged.rare.is_empty() || !merged.rare_bitmap.is_empty())
    }
}

#[inline]
fn mark(positions: &[u32], start: u32, bitmap: &mut [u64]) {
    for position in positions {
        let bit = position.wrapping_sub(start) as usize;
        if let Some(word) = bitmap.get_mut(bit / 64) {
            *word |= 1 << (bit % 64);
        }
    }
}

/// Sorts positions that come in so many ascending runs.
pub(super) fn sort_positions(positions: &mut [u32], runs: usize) {
    match runs {
        0 | 1 => {}
        // This sort finds the runs, and merges them.
        2 | 3 => positions.sort(),
        _ => super::radix::sort(positions),
    }
}
