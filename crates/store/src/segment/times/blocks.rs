//! The times of a row of items, in blocks of 64, so that any one is read in constant time.
//!
//! Most words start where the last one ended. So a block holds *points*: the end of each timed item,
//! and before it the start, if that differs from the point before. Points rise nearly evenly, so only
//! their distances from a line are stored: point `k` is `base + slope * k + distance`.
//! Long silences would make all distances wide. In a block with those, each *run* of points, from one
//! start to the next, has its line moved by a shift of its own.
//!
//! Four blocks are a zone. Only zones with a timed item are stored.
//!
//! ```text
//! zones      Packed: for each zone, 0 if it is not stored, else its number from 1
//! extremes   Packed, one each for start, end and duration: each stored zone's minimum and maximum, zigzag-coded
//! headers    Packed: for each block, offset << 15 | width of shifts << 10 | flags << 6 | width
//! bases      Packed, zigzag-coded
//! slopes     Packed
//! section    at each block's offset:
//!              the items that have a time, if SOME_UNTIMED (u64)
//!              the items that have a start of their own, if SOME_JUMP (u64); else the first timed one has
//!              the shift of each run, filled up to whole bytes
//!              the distances, of `width` bits each; if EXACT_BITS, the lowest says whether the point is exact
//! ```

use std::ops::RangeInclusive;

use tantivy::directory::OwnedBytes;

use super::time::{Interval, Measure, Time};
use crate::codec::{PADDING, Packed, Sections, Sink, load_u64, pack, unzigzag, zigzag};

pub(super) const BLOCK: usize = 64;
const BLOCKS_PER_ZONE: usize = 4;
const ZONE: usize = BLOCK * BLOCKS_PER_ZONE;

const WIDTH: u64 = 63;
const SOME_UNTIMED: u64 = 1 << 6;
const SOME_JUMP: u64 = 1 << 7;
const EXACT_BITS: u64 = 1 << 8;
const ALL_EXACT: u64 = 1 << 9;
const SHIFT_WIDTH_AT: u32 = 10;
const WIDEST_SHIFT: u32 = 31;
const OFFSET_AT: u32 = 15;
/// A steeper line is no talk, and would widen the slopes of all blocks.
const STEEPEST: i64 = 1 << 14;

#[derive(Default)]
pub(crate) struct TimesBuilder {
    /// The items of the zone that is not yet full.
    pending: Vec<Option<Time>>,
    zones: Vec<u32>,
    extremes: [Vec<u64>; 3],
    headers: Vec<u64>,
    bases: Vec<u64>,
    slopes: Vec<u32>,
    bytes: Vec<u8>,
}

impl TimesBuilder {
    /// Gives the items from `start` on these times. Those that were passed over have none.
    pub fn append(&mut self, start: u32, mut times: &[Option<Time>]) {
        if times.is_empty() {
            return;
        }
        let (zone, before) = (start as usize / ZONE, start as usize % ZONE);
        if zone > self.zones.len() {
            self.close_zone();
            self.zones.resize(zone, 0);
        }
        self.pending.resize(before, None);
        while let Some((now, later)) = times.split_at_checked(ZONE - self.pending.len()) {
            self.pending.extend_from_slice(now);
            self.close_zone();
            times = later;
        }
        self.pending.extend_from_slice(times);
    }

    fn close_zone(&mut self) {
        let mut items = std::mem::take(&mut self.pending);
        let mut extremes = [(i64::MAX, i64::MIN); 3];
        for time in items.iter().flatten() {
            for ((least, most), measure) in extremes.iter_mut().zip(Measure::ALL) {
                let value = measure.of((time.start, time.end));
                (*least, *most) = (value.min(*least), value.max(*most));
            }
        }
        if items.iter().all(Option::is_none) {
            self.zones.push(0);
        } else {
            items.resize(ZONE, None);
            items.chunks(BLOCK).for_each(|block| self.add_block(block));
            self.zones.push((self.headers.len() / BLOCKS_PER_ZONE) as u32);
            for (stored, (least, most)) in self.extremes.iter_mut().zip(extremes) {
                stored.extend([zigzag(least), zigzag(most)]);
            }
        }
        items.clear();
        self.pending = items;
    }

    fn add_block(&mut self, items: &[Option<Time>]) {
        let mut run_starts = [0; BLOCK];
        let (mut points, mut count, mut timed, mut jumps) = ([0i64; 2 * BLOCK], 0, 0u64, 0u64);
        for (item, time) in items.iter().enumerate() {
            let Some(time) = time else { continue };
            let start = time.start << 1 | i64::from(time.start_exact);
            if count == 0 || points[count - 1] != start {
                run_starts[jumps.count_ones() as usize] = count;
                (points[count], jumps) = (start, jumps | 1 << item);
                count += 1;
            }
            (points[count], timed) = (time.end << 1 | i64::from(time.end_exact), timed | 1 << item);
            count += 1;
        }
        let points = Points::new(&points[..count], &run_starts[..jumps.count_ones() as usize]);
        let line = points.best_line();
        let mut header = points.exactness | u64::from(line.width) | u64::from(line.shift_width) << SHIFT_WIDTH_AT;
        header |= (self.bytes.len() as u64) << OFFSET_AT;
        for (flag, mask, usual) in [(SOME_UNTIMED, timed, u64::MAX), (SOME_JUMP, jumps, lowest_bit(timed))] {
            if mask != usual {
                header |= flag;
                self.bytes.extend_from_slice(&mask.to_le_bytes());
            }
        }
        pack(line.shifts.iter().map(|&shift| shift as u64), line.shift_width, &mut self.bytes);
        pack(line.distances[..count].iter().map(|&distance| distance as u64), line.width, &mut self.bytes);
        self.headers.push(header);
        self.bases.push(zigzag(line.base));
        self.slopes.push(line.slope as u32);
    }

    pub fn heap_size(&self) -> usize {
        self.bytes.capacity() + self.headers.capacity() * 40 + self.zones.capacity() * 8
    }

    pub fn write(mut self, sink: &mut Sink) {
        self.close_zone();
        Packed::write(&self.zones, sink);
        self.extremes.iter().for_each(|extremes| Packed::write(extremes, sink));
        Packed::write(&self.headers, sink);
        Packed::write(&self.bases, sink);
        Packed::write(&self.slopes, sink);
        let padding = if self.headers.is_empty() { Vec::new() } else { PADDING.to_vec() };
        sink.pieces(vec![self.bytes, padding]);
    }
}

/// The points of a block, each as its time, doubled, plus 1 if it is exact.
struct Points<'a> {
    values: &'a [i64],
    run_starts: &'a [usize],
    /// The flag that says which are exact.
    exactness: u64,
}

/// One way to store some points.
struct Line {
    base: i64,
    slope: i64,
    shifts: Vec<i64>,
    shift_width: u32,
    distances: [i64; 2 * BLOCK],
    width: u32,
}

fn width_of(numbers: &[i64]) -> u32 {
    i64::BITS - numbers.iter().fold(0, |bits, number| bits | number).leading_zeros()
}

impl<'a> Points<'a> {
    fn new(values: &'a [i64], run_starts: &'a [usize]) -> Points<'a> {
        let exactness = match values.iter().filter(|&point| point & 1 == 1).count() {
            0 => 0,
            exact if exact == values.len() => ALL_EXACT,
            _ => EXACT_BITS,
        };
        Points { values, run_starts, exactness }
    }

    /// Shifts are slower to read, and are used only where a line without them takes more than two
    /// bytes for each item.
    fn best_line(&self) -> Line {
        let bits =
            |line: &Line| line.width as usize * self.values.len() + line.shift_width as usize * line.shifts.len();
        let plain = self.line(&self.run_starts[..self.run_starts.len().min(1)]);
        if bits(&plain) <= 16 * (self.values.len() - self.run_starts.len()) {
            return plain;
        }
        let shifted = self.line(self.run_starts);
        if shifted.shift_width <= WIDEST_SHIFT && bits(&shifted) < bits(&plain) { shifted } else { plain }
    }

    /// The line that is shifted at each of these points.
    fn line(&self, starts: &[usize]) -> Line {
        let (points, exact_bits) = (self.values, i64::from(self.exactness == EXACT_BITS));
        let runs = || starts.iter().zip(starts.iter().skip(1).copied().chain([points.len()]));
        let rise: i64 = runs().map(|(&start, end)| (points[end - 1] >> 1) - (points[start] >> 1)).sum();
        let slope = (rise / (points.len() - starts.len()).max(1) as i64).clamp(0, STEEPEST);
        let from_line = |number: usize| (points[number] >> 1) - slope * number as i64;
        let (mut shifts, mut distances) = (Vec::new(), [0; 2 * BLOCK]);
        for (&start, end) in runs() {
            let least = (start..end).map(from_line).min().unwrap_or(0);
            for number in start..end {
                distances[number] = (from_line(number) - least) << exact_bits | points[number] & exact_bits;
            }
            shifts.push(least);
        }
        let base = shifts.iter().copied().min().unwrap_or(0);
        shifts.iter_mut().for_each(|shift| *shift -= base);
        Line { base, slope, shift_width: width_of(&shifts), shifts, width: width_of(&distances), distances }
    }
}

#[inline(always)]
fn lowest_bit(bits: u64) -> u64 {
    bits & bits.wrapping_neg()
}

#[derive(Default)]
pub(super) struct Blocks {
    zones: Packed,
    extremes: [Packed; 3],
    headers: Packed,
    bases: Packed,
    slopes: Packed,
    bytes: Option<OwnedBytes>,
}

impl Blocks {
    pub fn read(sections: &mut Sections) -> Option<Blocks> {
        Some(Blocks {
            zones: Packed::read(sections)?,
            extremes: [Packed::read(sections)?, Packed::read(sections)?, Packed::read(sections)?],
            headers: Packed::read(sections)?,
            bases: Packed::read(sections)?,
            slopes: Packed::read(sections)?,
            bytes: Some(sections.bytes()?),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.headers.is_empty()
    }

    /// The number among the stored zones of the one that holds a block.
    #[inline(always)]
    fn stored_zone(&self, block: usize) -> Option<u32> {
        self.zones.get((block / BLOCKS_PER_ZONE) as u32).checked_sub(1)
    }

    /// The block of the items from `64 * block` on, unless its whole zone is untimed.
    #[inline(always)]
    pub fn block(&self, block: usize) -> Option<Block<'_>> {
        let stored = (self.stored_zone(block)? as usize * BLOCKS_PER_ZONE + block % BLOCKS_PER_ZONE) as u32;
        let (header, bytes) = (self.headers.get_wide(stored), self.bytes.as_deref()?);
        let mut offset = (header >> OFFSET_AT) as usize;
        let mut mask = |flag: u64, usual: u64| {
            let (stored, has_mask) = (load_u64(bytes, offset), header & flag != 0);
            offset += 8 * usize::from(has_mask);
            if has_mask { stored } else { usual }
        };
        let timed = mask(SOME_UNTIMED, u64::MAX);
        let (jumps, shift_width) =
            (mask(SOME_JUMP, lowest_bit(timed)), (header >> SHIFT_WIDTH_AT) as u32 & WIDEST_SHIFT);
        let shifts_length = if shift_width == 0 { 0 } else { (jumps.count_ones() * shift_width).div_ceil(8) };
        Some(Block {
            timed,
            jumps,
            shifts: bytes.get(offset..)?,
            shift_width: shift_width as usize,
            distances: bytes.get(offset + shifts_length as usize..)?,
            header,
            base: unzigzag(self.bases.get_wide(stored)),
            slope: self.slopes.get(stored).into(),
        })
    }

    /// The items of a block whose measure is among the wanted values.
    #[inline]
    pub fn select(&self, block: usize, measure: Measure, wanted: &RangeInclusive<i64>) -> Option<u64> {
        let (zone, extremes) = (self.stored_zone(block)?, &self.extremes[measure as usize]);
        let [least, most] = [0, 1].map(|side| unzigzag(extremes.get_wide(zone.wrapping_mul(2) | side)));
        let (low, high) = (*wanted.start(), *wanted.end());
        if most < low || high < least || high < low {
            return None;
        }
        let block = self.block(block)?;
        if low <= least && most <= high {
            return Some(block.timed);
        }
        let is_wanted = |value: i64| value.wrapping_sub(low) as u64 <= high.wrapping_sub(low) as u64;
        // A loop for each measure, without a branch in it.
        Some(match measure {
            Measure::Start => block.select(|time| is_wanted(time.start)),
            Measure::End => block.select(|time| is_wanted(time.end)),
            Measure::Duration => block.select(|time| is_wanted(time.end.wrapping_sub(time.start))),
        })
    }
}

pub(super) struct Block<'a> {
    timed: u64,
    jumps: u64,
    shifts: &'a [u8],
    shift_width: usize,
    distances: &'a [u8],
    header: u64,
    base: i64,
    slope: i64,
}

impl Block<'_> {
    /// The time of the item that has `rank` timed items before it, and lies in this run.
    #[inline(always)]
    fn time_of(&self, rank: usize, run: usize) -> Time {
        let (start, mut base) = (rank + run, self.base);
        if self.shift_width != 0 {
            let bit = run * self.shift_width;
            base += (load_u64(self.shifts, bit / 8) >> (bit % 8) & ((1 << self.shift_width) - 1)) as i64;
        }
        let (width, exact_bits) = ((self.header & WIDTH) as usize, u64::from(self.header & EXACT_BITS != 0));
        let load = |bit: usize| load_u64(self.distances, bit / 8) >> (bit % 8);
        let first = load(start * width);
        let second = if width <= 28 { first >> width } else { load((start + 1) * width) };
        let line = base.wrapping_add(self.slope * start as i64);
        let distance = |bits: u64| ((bits & ((1 << width) - 1)) >> exact_bits) as i64;
        let is_exact = |bits: u64| (self.header & ALL_EXACT != 0) | (bits & exact_bits != 0);
        Time {
            start: line.wrapping_add(distance(first)),
            end: line.wrapping_add(self.slope).wrapping_add(distance(second)),
            start_exact: is_exact(first),
            end_exact: is_exact(second),
        }
    }

    #[inline(always)]
    pub fn get(&self, item: usize) -> Option<Time> {
        let so_far = |mask: u64| (mask << (BLOCK - 1 - item)).count_ones().saturating_sub(1) as usize;
        (self.timed >> item & 1 == 1).then(|| self.time_of(so_far(self.timed), so_far(self.jumps)))
    }

    /// Calls `take` for each timed item.
    #[inline(always)]
    fn for_each(&self, mut take: impl FnMut(usize, Time)) {
        let (mut left, later_jumps) = (self.timed, self.jumps & self.jumps.wrapping_sub(1));
        let (mut rank, mut run) = (0, 0);
        while left != 0 {
            let item = left.trailing_zeros() as usize;
            run += (later_jumps >> item & 1) as usize;
            take(item, self.time_of(rank, run));
            (left, rank) = (left & (left - 1), rank + 1);
        }
    }

    #[inline(always)]
    fn select(&self, is_wanted: impl Fn(Time) -> bool) -> u64 {
        let mut found = 0;
        self.for_each(|item, time| found |= u64::from(is_wanted(time)) << item);
        found
    }

    /// The items whose start and end are exact.
    pub fn exact(&self) -> u64 {
        match self.header & (ALL_EXACT | EXACT_BITS) {
            0 => 0,
            ALL_EXACT => self.timed,
            _ => self.select(|time| time.start_exact & time.end_exact),
        }
    }

    /// Leaves the untimed items as they are.
    pub fn decode(&self, out: &mut [Interval; BLOCK]) {
        self.for_each(|item, time| out[item % BLOCK] = (time.start, time.end));
    }
}
