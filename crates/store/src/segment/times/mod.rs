//! The times of tokens, units and spans, behind one reader for both formats.

mod blocks;
mod builder;
mod format_1;
mod time;

use std::ops::{Range, RangeInclusive};

use corpus_model::Timing;

use blocks::{BLOCK, Block, Blocks, Scratch};
pub(super) use builder::TimesBuilder;
use format_1::Varints;
pub use time::{Interval, Measure, Time, UNTIMED, milliseconds};

use crate::codec::{Partition, Sections};

/// The times of a row of items: tokens by position, or units or spans by number.
pub struct Times(Layout);

#[expect(clippy::large_enum_variant, reason = "the large one is the usual one")]
enum Layout {
    Blocks(Blocks),
    Varints(Box<Varints>),
}

/// Has no time for any item.
impl Default for Times {
    fn default() -> Times {
        Times(Layout::Blocks(Blocks::default()))
    }
}

/// The times of one transcript's items; empty if none has any.
pub(super) fn local_times(timings: impl Iterator<Item = Option<Timing>> + Clone) -> Vec<Option<Time>> {
    if timings.clone().all(|timing| timing.is_none()) {
        return Vec::new();
    }
    timings.map(|timing| timing.map(Time::from)).collect()
}

impl Times {
    pub(super) fn read(sections: &mut Sections) -> Option<Times> {
        Some(Times(Layout::Blocks(Blocks::read(sections)?)))
    }

    pub(super) fn read_format_1(sections: &mut Sections, transcripts: &Partition) -> Option<Times> {
        Some(Times(Layout::Varints(Box::new(Varints::read(sections, transcripts)?))))
    }

    /// Whether no item has a time.
    pub fn is_empty(&self) -> bool {
        match &self.0 {
            Layout::Blocks(blocks) => blocks.is_empty(),
            Layout::Varints(varints) => varints.is_empty(),
        }
    }

    /// False in format 1, where [`Times::get`] has to decode up to 32 tokens.
    pub fn has_random_access(&self) -> bool {
        matches!(self.0, Layout::Blocks(_))
    }

    /// The time of one item.
    #[inline]
    pub fn get(&self, item: u32) -> Option<Time> {
        self.cursor().get(item)
    }

    /// The start and end of one item.
    #[inline]
    pub fn interval(&self, item: u32) -> Interval {
        self.cursor().interval(item)
    }

    /// A reader for many items that lie close together.
    #[inline(always)]
    pub fn cursor(&self) -> TimeCursor<'_> {
        TimeCursor { times: self, number: usize::MAX, block: None }
    }

    /// The times of some items, in order.
    #[inline]
    pub fn iter(&self, items: Range<u32>) -> impl Iterator<Item = Option<Time>> + '_ {
        let mut cursor = self.cursor();
        let mut in_sequence = match &self.0 {
            Layout::Blocks(_) => None,
            Layout::Varints(varints) => Some(varints.iter(items.clone())),
        };
        items.map(
            #[inline(always)]
            move |item| match &mut in_sequence {
                None => cursor.get(item),
                Some(times) => times.next()?,
            },
        )
    }

    /// The start and end of each of some items. This is the fastest way to read many.
    pub fn intervals(&self, items: Range<u32>) -> Vec<Interval> {
        let blocks = match &self.0 {
            Layout::Blocks(blocks) => blocks,
            Layout::Varints(varints) => return varints.intervals(items),
        };
        let (start, end) = (items.start as usize, items.end.max(items.start) as usize);
        let (mut intervals, mut all) = (Vec::with_capacity(items.len()), [UNTIMED; BLOCK]);
        let mut points = Scratch::default();
        for block in start / BLOCK..end.div_ceil(BLOCK) {
            match blocks.block(block) {
                Some(block) => block.decode(&mut points, &mut all),
                None => all.fill(UNTIMED),
            }
            intervals.extend_from_slice(&all[start.saturating_sub(block * BLOCK)..(end - block * BLOCK).min(BLOCK)]);
        }
        intervals
    }

    /// Writes the bitmap, from item `64 * first_word` on, of the timed items whose measure is among the
    /// wanted milliseconds. Blocks that their minimum and maximum decide are not decoded.
    pub fn mark(&self, measure: Measure, wanted: RangeInclusive<i64>, first_word: usize, out: &mut [u64]) {
        let Layout::Blocks(blocks) = &self.0 else {
            let intervals = self.intervals(items_of(first_word, out));
            let is_wanted = |interval| interval != UNTIMED && wanted.contains(&measure.of(interval));
            return fill(out, intervals.into_iter().map(is_wanted));
        };
        let mut points = Scratch::default();
        for (word, block) in out.iter_mut().zip(first_word..) {
            *word = blocks.select(block, measure, &wanted, &mut points).unwrap_or(0);
        }
    }

    /// Like [`Times::mark`], for the items whose start and end are both exact.
    pub fn mark_exact(&self, first_word: usize, out: &mut [u64]) {
        let Layout::Blocks(blocks) = &self.0 else {
            let times = self.iter(items_of(first_word, out));
            return fill(out, times.map(|time| time.is_some_and(|time| time.start_exact && time.end_exact)));
        };
        let mut points = Scratch::default();
        for (word, block) in out.iter_mut().zip(first_word..) {
            *word = blocks.block(block).map_or(0, |block| block.exact(&mut points));
        }
    }
}

/// Reads [`Times`] in any order, and fastest where an item is in the same block as the last.
pub struct TimeCursor<'a> {
    times: &'a Times,
    number: usize,
    block: Option<Block<'a>>,
}

impl TimeCursor<'_> {
    /// The time of one item.
    #[inline(always)]
    pub fn get(&mut self, item: u32) -> Option<Time> {
        if self.number != item as usize / BLOCK {
            match &self.times.0 {
                Layout::Blocks(blocks) => self.block = blocks.block(item as usize / BLOCK),
                Layout::Varints(varints) => return varints.get(item),
            }
            self.number = item as usize / BLOCK;
        }
        self.block.as_ref()?.get(item as usize % BLOCK)
    }

    /// The start and end of one item.
    #[inline(always)]
    pub fn interval(&mut self, item: u32) -> Interval {
        self.get(item).map_or(UNTIMED, |time| (time.start, time.end))
    }
}

fn items_of(first_word: usize, bitmap: &[u64]) -> Range<u32> {
    (first_word * 64) as u32..((first_word + bitmap.len()) * 64) as u32
}

fn fill(bitmap: &mut [u64], mut bits: impl Iterator<Item = bool>) {
    for word in bitmap {
        *word = (0..64).zip(&mut bits).fold(0, |word, (index, bit)| word | u64::from(bit) << index);
    }
}
