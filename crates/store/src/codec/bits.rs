//! A bit for each token, and stretches of tokens marked by such bits.
//!
//! [`Bits`] are one section of 64-bit words, lowest bit first, up to the last bit that is set. A
//! [`Partition`] is its starts as `Bits`; the count of starts before every 256th token; and the starts
//! as numbers. The end of the last stretch counts as a start.

use std::ops::Range;

use super::{Bytes, Packed, Sections, Sink};

/// A bit for each position.
#[derive(Clone)]
pub struct Bits(Bytes);

impl Bits {
    fn words(ones: impl IntoIterator<Item = u32>) -> Vec<u64> {
        let mut words = Vec::new();
        ones.into_iter().for_each(|one| {
            let index = one as usize / 64;
            if index >= words.len() {
                words.resize(index + 1, 0u64);
            }
            words[index] |= 1 << (one % 64);
        });
        words
    }

    pub(crate) fn write(ones: impl IntoIterator<Item = u32>, sink: &mut Sink) {
        sink.bytes(Bits::words(ones).into_iter().flat_map(u64::to_le_bytes).collect());
    }

    pub(crate) fn read(sections: &mut Sections) -> Option<Bits> {
        sections.bytes().map(Bits)
    }

    /// Whether no bit is set.
    pub fn is_all_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The bit at a position.
    #[inline(always)]
    pub fn get(&self, position: u32) -> bool {
        self.0.get(position as usize / 8).is_some_and(|byte| byte >> (position % 8) & 1 == 1)
    }

    /// The bits from position `64 * index`.
    #[inline(always)]
    pub fn word(&self, index: usize) -> u64 {
        self.0.load_u64(index * 8)
    }

    /// Copies words from `first` on; those past the end are 0.
    pub fn copy_words(&self, first: usize, out: &mut [u64]) {
        let (stored, _) = self.0.clipped(first * 8..(first + out.len()) * 8).as_chunks::<8>();
        let (known, beyond) = out.split_at_mut(stored.len().min(out.len()));
        known.iter_mut().zip(stored).for_each(|(word, bytes)| *word = u64::from_le_bytes(*bytes));
        beyond.fill(0);
    }

    /// Whether a bit in `from..=to` is set.
    #[inline(always)]
    pub fn any_in(&self, from: u32, to: u32) -> bool {
        match to.wrapping_sub(from) {
            further @ 0..56 if from as usize / 8 + 8 <= self.0.len() => {
                self.0.load_u64(from as usize / 8) >> (from % 8) << (63 - further) != 0
            }
            _ => self.any_in_words(from, to),
        }
    }

    /// The first bit in a range that is set.
    #[inline]
    pub fn first_in(&self, range: Range<u32>) -> Option<u32> {
        let mut start = range.start;
        while start < range.end {
            match self.word(start as usize / 64) >> (start % 64) {
                0 => start = (start | 63).checked_add(1)?,
                later => return Some(start + later.trailing_zeros()).filter(|&found| found < range.end),
            }
        }
        None
    }

    fn any_in_words(&self, from: u32, to: u32) -> bool {
        let (first, last) = (from as usize / 64, to as usize / 64);
        let mut word = self.word(first) & u64::MAX << (from % 64);
        for next in first + 1..=last {
            if word != 0 {
                return true;
            }
            word = self.word(next);
        }
        from <= to && word & u64::MAX >> (63 - to % 64) != 0
    }
}

/// Stretches that cover all tokens, such as turns, numbered from 0.
#[derive(Clone)]
pub struct Partition {
    bits: Bits,
    ranks: Packed,
    starts: Packed,
}

const WORDS_PER_RANK: usize = 4;

impl Partition {
    pub(crate) fn write(mut starts: Vec<u32>, end: u32, sink: &mut Sink) {
        starts.push(end);
        let mut before = 0;
        let rank = |words: &[u64]| {
            let ones: u32 = words.iter().map(|word| word.count_ones()).sum();
            before += ones;
            before - ones
        };
        let ranks: Vec<u32> = Bits::words(starts.iter().copied()).chunks(WORDS_PER_RANK).map(rank).collect();
        Bits::write(starts.iter().copied(), sink);
        Packed::write(&ranks, sink);
        Packed::write(&starts, sink);
    }

    pub(crate) fn read(sections: &mut Sections) -> Option<Partition> {
        Some(Partition { bits: Bits::read(sections)?, ranks: Packed::read(sections)?, starts: Packed::read(sections)? })
    }

    /// How many stretches there are.
    pub fn count(&self) -> u32 {
        self.starts.len().saturating_sub(1)
    }

    /// The first token of each stretch, and the end of the last.
    pub fn starts(&self) -> &Bits {
        &self.bits
    }

    /// The number of the stretch that holds a token.
    #[inline]
    pub fn index_of(&self, position: u32) -> u32 {
        self.starts_up_to(position).saturating_sub(1)
    }

    /// Replaces each position by the number of the stretch that holds it.
    pub fn to_indexes(&self, positions: &mut [u32]) {
        let (Some(&first), Some(&last)) = (positions.first(), positions.last()) else {
            return;
        };
        let indexes = self.indexes_in(first..last.saturating_add(1));
        if !(1..=8 * positions.len()).contains(&indexes.len()) || last >= self.end() || !positions.is_sorted() {
            return positions.iter_mut().for_each(|position| *position = self.index_of(*position));
        }
        // Without a branch on which list is behind, which no processor can foresee.
        let (edges, mut found) = (self.edges(indexes.clone()), vec![0; positions.len()]);
        let (mut stretch, mut at) = (0, 0);
        while let (Some(&position), Some(&end)) = (positions.get(at), edges.get(stretch + 1)) {
            found[at] = indexes.start + stretch as u32;
            (stretch, at) = (stretch + usize::from(end <= position), at + usize::from(position < end));
        }
        positions.copy_from_slice(&found);
    }

    /// How many stretches start before a position.
    #[inline]
    pub(crate) fn starts_before(&self, position: u32) -> u32 {
        position.min(self.end()).checked_sub(1).map_or(0, |last| self.starts_up_to(last))
    }

    #[inline]
    pub(crate) fn end(&self) -> u32 {
        self.start(self.count())
    }

    #[inline(always)]
    fn starts_up_to(&self, position: u32) -> u32 {
        let word = position as usize / 64;
        let mut rank = self.ranks.get((word / WORDS_PER_RANK) as u32);
        for earlier in word - word % WORDS_PER_RANK..word {
            rank = rank.wrapping_add(self.bits.word(earlier).count_ones());
        }
        rank.wrapping_add((self.bits.word(word) << (63 - position % 64)).count_ones())
    }

    /// The first token of a stretch.
    #[inline]
    pub fn start(&self, index: u32) -> u32 {
        self.starts.get(index)
    }

    /// The starts of some stretches, and the end of the last.
    pub fn edges(&self, indexes: Range<u32>) -> Vec<u32> {
        let mut edges = vec![0; indexes.len() + 1];
        self.starts.decode(indexes.start, &mut edges);
        edges
    }

    /// The tokens of a stretch.
    #[inline]
    pub fn range(&self, index: u32) -> Range<u32> {
        self.start(index)..self.start(index.wrapping_add(1))
    }

    /// The stretch that holds a token.
    #[inline]
    pub fn around(&self, position: u32) -> Range<u32> {
        self.range(self.index_of(position))
    }

    /// Where the stretch that holds a token ends.
    #[inline]
    pub fn end_after(&self, position: u32) -> u32 {
        match self.bits.word(position as usize / 64) >> (position % 64) >> 1 {
            0 => self.around(position).end,
            later_starts => position + 1 + later_starts.trailing_zeros(),
        }
    }

    /// The numbers of the stretches that share a token with `tokens`.
    pub fn indexes_in(&self, tokens: Range<u32>) -> Range<u32> {
        if tokens.is_empty() {
            return 0..0;
        }
        self.index_of(tokens.start)..self.index_of(tokens.end - 1).saturating_add(1).min(self.count())
    }
}
