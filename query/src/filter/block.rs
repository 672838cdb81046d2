//! Tests a probe on thousands of positions at once, with a bit for each.

use std::ops::{Range, RangeInclusive};
use std::ptr;

use super::bitmap::{Bitmap, set_bits};
use super::{FARTHEST_OFFSET, Probe, SameValue, TokenSet, kernels};

/// Small enough for the bitmaps, and the tags they come from, to stay in the fastest cache.
const TOKENS: u32 = 16_384;
/// The words on each side of a block that offsets can reach.
const MARGIN: usize = FARTHEST_OFFSET as usize / 64 + 1;

/// A stretch of positions that starts on a word, with what has been worked out for it.
#[derive(Default)]
pub(crate) struct Block {
    first_word: usize,
    words: usize,
    /// By the address of their set. Only the first `filled` are of this block.
    bitmaps: Vec<(usize, Vec<u64>)>,
    filled: usize,
    /// The value at each position, and the address of the column that they are from.
    values: Vec<u32>,
    values_of: usize,
    spare: Vec<Vec<u64>>,
}

impl Block {
    /// Calls `visit` for each block of `range`, with a mask of the block's positions in `range`.
    pub fn for_each(&mut self, range: Range<u32>, mut visit: impl FnMut(&mut Block, &mut [u64])) {
        let mut mask = self.spare.pop().unwrap_or_default();
        for base in (range.start / 64 * 64..range.end).step_by(TOKENS as usize) {
            let length = (range.end - base).min(TOKENS) as usize;
            (self.first_word, self.words, self.filled, self.values_of) =
                (base as usize / 64, length.div_ceil(64), 0, 0);
            mask.clear();
            mask.resize(self.words, 0);
            set_bits(&mut mask, range.start.saturating_sub(base) as usize..length);
            visit(self, &mut mask);
        }
        self.spare.push(mask);
    }

    /// The position of a mask's first bit.
    pub fn base(&self) -> u32 {
        self.first_word as u32 * 64
    }

    /// Lends `work` the mask and a copy of it.
    pub fn with_copy(&mut self, mask: &mut [u64], work: impl FnOnce(&mut Block, &mut [u64], &mut [u64])) {
        let mut copy = self.spare.pop().unwrap_or_default();
        copy.clear();
        copy.extend_from_slice(mask);
        work(self, mask, &mut copy);
        self.spare.push(copy);
    }

    /// Clears the bits of `mask` at which the probe does not hold.
    pub fn refine(&mut self, probe: &Probe, mask: &mut [u64]) {
        let ones = kernels::count_ones(mask);
        if ones == 0 {
            return;
        }
        let is_sparse = match probe {
            Probe::In(set, _) => {
                let tokens = self.base()..self.base().saturating_add(self.words as u32 * 64);
                // A probe costs a little more from a mask than from a list.
                self.index_of(set).is_none() && !set.is_best_filled(tokens, ones * 2)
            }
            Probe::Same(..) | Probe::Unbroken(..) => false,
            _ => ones * 16 < self.words,
        };
        if is_sparse {
            return self.test_each(mask, |position| probe.holds(position));
        }
        match probe {
            Probe::In(set, offset) => self.and_set(set, *offset, false, mask),
            Probe::Unbroken(set, from, to) => self.and_unbroken(set, *from..=*to, mask),
            Probe::Same(same, left, right) if ones * 4 < self.words * 64 => {
                same.refine(mask, [*left, *right], |bit| self.base() + bit)
            }
            Probe::Same(same, left, right) => self.and_same(same, *left, *right, mask),
            Probe::All(parts) => parts.iter().for_each(|part| self.refine(part, mask)),
            Probe::Any(parts) => self.with_copy(mask, |block, mask, failing| {
                parts.iter().for_each(|part| block.remove(part, failing));
                kernels::remove(mask, failing);
            }),
            Probe::Not(inner) => self.remove(inner, mask),
        }
    }

    /// Like [`Block::refine`], for the token at an offset from each position.
    pub fn refine_at(&mut self, probe: &Probe, offset: i32, mask: &mut [u64]) {
        match probe {
            Probe::In(set, 0) if self.index_of(set).is_some() => self.and_set(set, offset, false, mask),
            _ if probe.is_true() => {}
            _ => self.refine(&probe.shifted(offset), mask),
        }
    }

    /// Clears the bits of `mask` at which the probe holds.
    fn remove(&mut self, probe: &Probe, mask: &mut [u64]) {
        match probe {
            Probe::In(set, offset) if self.index_of(set).is_some() => self.and_set(set, *offset, true, mask),
            _ => self.with_copy(mask, |block, mask, holding| {
                block.refine(probe, holding);
                kernels::remove(mask, holding);
            }),
        }
    }

    #[inline(always)]
    fn test_each(&self, mask: &mut [u64], holds: impl Fn(u32) -> bool) {
        for (word, base) in mask.iter_mut().zip((self.base()..).step_by(64)) {
            let mut untested = *word;
            while untested != 0 {
                let bit = untested.trailing_zeros();
                *word &= !(u64::from(!holds(base + bit)) << bit);
                untested &= untested - 1;
            }
        }
    }

    fn index_of(&self, set: &TokenSet) -> Option<usize> {
        self.bitmaps[..self.filled].iter().position(|(address, _)| *address == ptr::from_ref(set).addr())
    }

    /// The words of the left margin that lie before the segment's start.
    fn missing_words(&self) -> usize {
        MARGIN.saturating_sub(self.first_word)
    }

    /// The tokens of a set in this block and its margins.
    fn bitmap(&mut self, set: &TokenSet) -> &[u64] {
        let index = self.index_of(set).unwrap_or_else(|| {
            if self.filled == self.bitmaps.len() {
                self.bitmaps.push(Default::default());
            }
            let missing = self.missing_words();
            let (address, bitmap) = &mut self.bitmaps[self.filled];
            *address = ptr::from_ref(set).addr();
            bitmap.resize(self.words + 2 * MARGIN, 0);
            bitmap[..missing].fill(0);
            set.fill(self.first_word + missing - MARGIN, &mut bitmap[missing..]);
            self.filled += 1;
            self.filled - 1
        });
        &self.bitmaps[index].1
    }

    /// Keeps the bits whose token at `offset` is in the set, or with `negated`, is not.
    pub fn and_set(&mut self, set: &TokenSet, offset: i32, negated: bool, mask: &mut [u64]) {
        kernels::and_shifted(mask, self.bitmap(set), from_margin(offset), negated);
    }

    fn and_unbroken(&mut self, set: &TokenSet, offsets: RangeInclusive<i32>, mask: &mut [u64]) {
        let bitmap = self.bitmap(set);
        // Most blocks hold no edge of a transcript.
        if offsets.start() == offsets.end() || kernels::count_ones(bitmap) > 0 {
            offsets.for_each(|offset| kernels::and_shifted(mask, bitmap, from_margin(offset), true));
        }
    }

    fn and_same(&mut self, same: &SameValue, left: i32, right: i32, mask: &mut [u64]) {
        let address = ptr::from_ref(same.column).addr();
        if self.values_of != address {
            let missing = self.missing_words();
            self.values_of = address;
            self.values.resize((self.words + 2 * MARGIN) * 64, 0);
            self.values[..missing * 64].fill(0);
            same.decode((self.first_word + missing - MARGIN) as u32 * 64, &mut self.values[missing * 64..]);
        }
        let mut compared = [(0, 0); TOKENS as usize / 64];
        kernels::compare_values(
            &self.values[from_margin(left)..],
            &self.values[from_margin(right)..],
            &mut compared[..self.words],
        );
        self.with_copy(mask, |block, mask, doubtful| {
            doubtful.iter_mut().zip(&compared).for_each(|(word, (equal, with_parts))| *word &= with_parts & !equal);
            block.test_each(doubtful, |position| {
                same.holds(position.wrapping_add_signed(left), position.wrapping_add_signed(right))
            });
            mask.iter_mut()
                .zip(&compared)
                .zip(doubtful)
                .for_each(|((word, (equal, _)), by_part)| *word &= equal | *by_part);
        });
    }
}

/// The positions in `range` at which a probe holds.
pub(crate) fn bitmap_of(probe: &Probe, range: &Range<u32>) -> Bitmap {
    let mut bitmap = Bitmap::empty(range);
    let base = bitmap.base();
    Block::default().for_each(range.clone(), |block, mask| {
        block.refine(probe, mask);
        bitmap.words[(block.base() - base) as usize / 64..][..mask.len()].copy_from_slice(mask);
    });
    bitmap
}

fn from_margin(offset: i32) -> usize {
    (MARGIN * 64).wrapping_add_signed(offset as isize)
}
