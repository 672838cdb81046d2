//! The times of a row of items, in blocks of 64, so that any one is read in constant time.
//!
//! Most words start where the last one ended. So a block holds *points*: the end of each timed item,
//! and before it the start, if that differs from the point before. Points rise nearly evenly, so only
//! their distances from a line are stored: point `k` is `base + slope * k + distance`.
//!
//! Four blocks are a zone. Only zones with a timed item are stored.
//!
//! ```text
//! zones      Packed: for each zone, 0 if it is not stored, else its number from 1
//! extremes   Packed, one each for start, end and duration: each stored zone's minimum and maximum, zigzag-coded
//! headers    Packed: for each block, offset << 10 | flags << 6 | width
//! bases      Packed, zigzag-coded
//! slopes     Packed
//! section    at each block's offset:
//!              the items that have a time, if SOME_UNTIMED (u64)
//!              the items that have a start of their own, if SOME_JUMP (u64); else the first timed one has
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
const OFFSET_SHIFT: u32 = 10;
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
        // Each point is its time, doubled, plus 1 if it is exact.
        let (mut points, mut count, mut timed, mut jumps) = ([0i64; 2 * BLOCK], 0, 0u64, 0u64);
        for (item, time) in items.iter().enumerate() {
            let Some(time) = time else { continue };
            let start = time.start << 1 | i64::from(time.start_exact);
            if count == 0 || points[count - 1] != start {
                (points[count], jumps) = (start, jumps | 1 << item);
                count += 1;
            }
            (points[count], timed) = (time.end << 1 | i64::from(time.end_exact), timed | 1 << item);
            count += 1;
        }
        let points = &points[..count];
        let rise = points.last().map_or(0, |last| (last >> 1) - (points[0] >> 1));
        let slope = (rise / (count as i64 - 1).max(1)).clamp(0, STEEPEST);
        let from_line = || (0..).zip(points).map(|(number, point)| point - 2 * slope * number);
        let (base, top) = (from_line().min().unwrap_or(0) & !1, from_line().max().unwrap_or(0));

        let mut header = match points.iter().filter(|&point| point & 1 == 1).count() {
            0 => 0,
            exact if exact == count => ALL_EXACT,
            _ => EXACT_BITS,
        };
        let dropped = u32::from(header != EXACT_BITS);
        let width = u64::BITS - ((top - base) as u64 >> dropped).leading_zeros();
        header |= (self.bytes.len() as u64) << OFFSET_SHIFT | u64::from(width);
        for (flag, mask, usual) in [(SOME_UNTIMED, timed, u64::MAX), (SOME_JUMP, jumps, lowest_bit(timed))] {
            if mask != usual {
                header |= flag;
                self.bytes.extend_from_slice(&mask.to_le_bytes());
            }
        }
        pack(from_line().map(|point| (point - base) as u64 >> dropped), width, &mut self.bytes);
        self.headers.push(header);
        self.bases.push(zigzag(base >> 1));
        self.slopes.push(slope as u32);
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
        let mut offset = (header >> OFFSET_SHIFT) as usize;
        let mut mask = |flag: u64, usual: u64| {
            let (stored, has_mask) = (load_u64(bytes, offset), header & flag != 0);
            offset += 8 * usize::from(has_mask);
            if has_mask { stored } else { usual }
        };
        let timed = mask(SOME_UNTIMED, u64::MAX);
        Some(Block {
            timed,
            jumps: mask(SOME_JUMP, lowest_bit(timed)),
            distances: bytes.get(offset..)?,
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
    distances: &'a [u8],
    header: u64,
    base: i64,
    slope: i64,
}

impl Block<'_> {
    /// The time that starts at point `start`, and ends at the next.
    #[inline(always)]
    fn time_from(&self, start: usize) -> Time {
        let (width, exact_bits) = ((self.header & WIDTH) as usize, u64::from(self.header & EXACT_BITS != 0));
        let load = |bit: usize| load_u64(self.distances, bit / 8) >> (bit % 8);
        let first = load(start * width);
        let second = if width <= 28 { first >> width } else { load((start + 1) * width) };
        let line = self.base.wrapping_add(self.slope * start as i64);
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
        let so_far = |mask: u64| (mask << (BLOCK - 1 - item)).count_ones() as usize;
        (self.timed >> item & 1 == 1).then(|| self.time_from((so_far(self.timed) + so_far(self.jumps)).max(2) - 2))
    }

    /// Calls `take` for each timed item.
    #[inline(always)]
    fn for_each(&self, mut take: impl FnMut(usize, Time)) {
        let (mut start, jumps) = (0, self.jumps & self.jumps.wrapping_sub(1));
        let mut visit = |item: usize| {
            start += (jumps >> item & 1) as usize;
            take(item, self.time_from(start));
            start += 1;
        };
        let mut left = self.timed;
        while left != 0 {
            visit(left.trailing_zeros() as usize);
            left &= left - 1;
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
