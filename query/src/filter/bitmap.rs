//! A bit for each index of a range. Outside the range, all bits are 0.

use std::ops::Range;

use super::kernels;

#[derive(Clone)]
pub(crate) struct Bitmap {
    first_word: usize,
    /// Reaches a word beyond the range's end.
    pub words: Vec<u64>,
}

impl Bitmap {
    pub fn empty(range: &Range<u32>) -> Bitmap {
        let first_word = range.start as usize / 64;
        Bitmap { first_word, words: vec![0; (range.end as usize / 64).saturating_sub(first_word) + 2] }
    }

    /// The index of the first word's first bit.
    pub fn base(&self) -> u32 {
        self.first_word as u32 * 64
    }

    #[inline(always)]
    fn word(&self, number: usize) -> u64 {
        self.words.get(number.wrapping_sub(self.first_word)).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub fn get(&self, index: u32) -> bool {
        self.word(index as usize / 64) >> (index % 64) & 1 == 1
    }

    /// The 64 bits from an index on.
    #[inline(always)]
    pub fn bits_from(&self, index: u32) -> u64 {
        let (number, shift) = ((index as usize / 64).wrapping_sub(self.first_word), index % 64);
        match self.words.get(number..) {
            Some([low, high, ..]) => low >> shift | high << 1 << (63 - shift),
            _ => self.word(index as usize / 64) >> shift | self.word(index as usize / 64 + 1) << 1 << (63 - shift),
        }
    }

    #[inline(always)]
    pub fn any_in(&self, mut range: Range<u32>) -> bool {
        while range.len() > 64 {
            if self.bits_from(range.start) != 0 {
                return true;
            }
            range.start += 64;
        }
        (self.bits_from(range.start).trailing_zeros() as usize) < range.len()
    }

    #[inline(always)]
    pub fn add_bit(&mut self, index: u32, is_set: bool) {
        if let Some(word) = self.words.get_mut((index as usize / 64).wrapping_sub(self.first_word)) {
            *word |= u64::from(is_set) << (index % 64);
        }
    }

    /// Sets those of the 64 bits from an index on that are set in `bits`.
    #[inline(always)]
    pub fn add_bits(&mut self, index: u32, bits: u64) {
        let number = (index as usize / 64).wrapping_sub(self.first_word);
        if let Some([low, high, ..]) = self.words.get_mut(number..) {
            *low |= bits << (index % 64);
            *high |= bits >> 1 >> (63 - index % 64);
        }
    }

    #[inline(always)]
    pub fn add_range(&mut self, range: Range<u32>) {
        if let length @ 1..=64 = range.len() {
            return self.add_bits(range.start, u64::MAX >> (64 - length));
        }
        let [start, end] = [range.start, range.end]
            .map(|index| (index.saturating_sub(self.base()) as usize).min(self.words.len() * 64));
        set_bits(&mut self.words, start..end);
    }

    /// The last bit that is set, up to an index; else the first index.
    #[inline]
    pub fn last_one_to(&self, index: u32) -> u32 {
        let (mut number, mut word) =
            (index as usize / 64, self.word(index as usize / 64) & u64::MAX >> (63 - index % 64));
        while word == 0 && number > self.first_word {
            number -= 1;
            word = self.word(number);
        }
        number as u32 * 64 + word.checked_ilog2().unwrap_or(0)
    }

    pub fn copy_words(&self, first_word: usize, out: &mut [u64]) {
        out.iter_mut().zip(first_word..).for_each(|(word, number)| *word = self.word(number));
    }

    pub fn ones(&self) -> Vec<u32> {
        let mut indexes = Vec::new();
        kernels::push_positions(&self.words, self.base(), &mut indexes);
        indexes
    }
}

/// Sets the bits of `range`, which lies inside the bitmap.
pub(super) fn set_bits(bitmap: &mut [u64], range: Range<usize>) {
    if range.is_empty() {
        return;
    }
    let (first, last) = (range.start / 64, (range.end - 1) / 64);
    let (head, tail) = (u64::MAX << (range.start % 64), u64::MAX >> (63 - (range.end - 1) % 64));
    if first == last {
        bitmap[first] |= head & tail;
    } else {
        bitmap[first] |= head;
        bitmap[first + 1..last].fill(u64::MAX);
        bitmap[last] |= tail;
    }
}
