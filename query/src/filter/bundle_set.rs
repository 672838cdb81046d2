//! The tokens whose form is one of a set, found through postings or in the column of forms.

use std::ops::Range;
use std::sync::OnceLock;

use corpus_store::{Bundles, inside};

use super::RowSet;

/// A form with fewer than one token in so many is not worth a seek for each block.
const RARE: u32 = 1024;
/// Nanoseconds for each token to look it up in the column.
pub(super) const COLUMN_COST: f64 = 1.5;
/// Nanoseconds for each position to merge sorted lists of them.
pub(super) const MERGING_COST: f64 = 5.0;
/// Nanoseconds to look one token up in the column, and to fetch and check a block that nothing has read yet.
pub(super) const PROBING_COST: f64 = 14.0;
const FIRST_READ_COST: f64 = 500.0;
/// With a range this long for each form, it is cheap to find the range in the list of each.
const TOKENS_FOR_A_SEEK: usize = 1 << 15;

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

    /// Nanoseconds for each token of the segment to read its postings.
    fn reading_cost(&self) -> f64 {
        (self.count as f64 * 1.5 + self.ids.len() as f64 * 80.0) / f64::from(self.tokens.max(1))
    }

    fn postings_cost(&self) -> f64 {
        self.reading_cost() + 0.01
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

    /// Nanoseconds for so many look-ups in a range of the column.
    pub fn probing_cost(&self, range: Range<u32>, probes: usize) -> f64 {
        probes as f64 * PROBING_COST + self.bundles.unread_blocks(range).min(probes) as f64 * FIRST_READ_COST
    }

    /// Keeps the positions that have one of its tokens at an offset from `from` to `to`, and sorts them.
    /// They lie in `range`.
    pub fn keep_near(&self, range: Range<u32>, positions: &mut Vec<u32>, from: i32, to: i32) {
        let (reach, mut tokens) =
            (range.start.saturating_add_signed(from)..range.end.saturating_add_signed(to), Vec::new());
        self.push_positions(reach.clone(), &mut tokens);
        // Sorting costs most, so it waits until few are left on both sides.
        keep_roughly_near(positions, &range, &tokens, from, to);
        keep_roughly_near(&mut tokens, &reach, positions, -to, -from);
        for list in [&mut tokens, &mut *positions].into_iter().filter(|list| !list.is_sorted()) {
            super::radix::sort(list);
        }
        let (mut ours, mut theirs, mut kept) = (0, 0, 0);
        // Without a branch on which list is behind, which no processor can foresee.
        while let (Some(&position), Some(&token)) = (positions.get(theirs), tokens.get(ours)) {
            let offset = i64::from(token) - i64::from(position);
            let is_reached = offset >= from.into();
            positions[kept] = position;
            kept += usize::from(is_reached & (offset <= to.into()));
            (ours, theirs) = (ours + usize::from(!is_reached), theirs + usize::from(is_reached));
        }
        positions.truncate(kept);
    }

    /// Appends the positions in `range`, in ascending runs, and gives the number of runs.
    pub fn push_positions(&self, range: Range<u32>, out: &mut Vec<u32>) -> usize {
        if self.ids.len() * TOKENS_FOR_A_SEEK <= range.len() {
            out.reserve((self.count * range.len() as u64 / u64::from(self.tokens.max(1)) * 5 / 4) as usize);
            for list in self.ids.iter().map(|&id| self.bundles.postings().of(id)) {
                list.for_each_in(range.clone(), |positions| out.extend_from_slice(positions));
            }
            return self.ids.len();
        }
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

/// Drops most of the positions that have none of the others at an offset from `from` to `to`. Neither list
/// need be in order. A bitmap marks the cells of `range` that are near one of the others.
fn keep_roughly_near(positions: &mut Vec<u32>, range: &Range<u32>, others: &[u32], from: i32, to: i32) {
    const CELLS_FOR_EACH: usize = 32;
    // No cell is narrower than the offsets, so that two cells hold them.
    let size = (range.len() / (CELLS_FOR_EACH * others.len() + 1)).max((to - from) as usize).next_power_of_two();
    let (shift, last) = (size.ilog2(), range.len() as i64);
    let mut cells = vec![0u64; (range.len() >> shift) / 64 + 1];
    for &other in others {
        for offset in [from, to] {
            let cell = (i64::from(other) - i64::from(range.start) - i64::from(offset)).clamp(0, last) as usize >> shift;
            cells[cell / 64] |= 1 << (cell % 64);
        }
    }
    super::kernels::retain(positions, |position| {
        let cell = position.wrapping_sub(range.start) as usize >> shift;
        cells.get(cell / 64).is_some_and(|word| word >> (cell % 64) & 1 == 1)
    });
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
