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

use super::time::{Interval, Measure, Time, UNTIMED};
use crate::codec::{Bytes, Packed, Sections, load_u64, unzigzag};

pub(super) const BLOCK: usize = 64;
pub(super) const BLOCKS_PER_ZONE: usize = 4;

const WIDTH: u64 = 63;
pub(super) const SOME_UNTIMED: u64 = 1 << 6;
pub(super) const SOME_JUMP: u64 = 1 << 7;
pub(super) const EXACT_BITS: u64 = 1 << 8;
pub(super) const ALL_EXACT: u64 = 1 << 9;
pub(super) const SHIFT_WIDTH_AT: u32 = 10;
pub(super) const WIDEST_SHIFT: u32 = 31;
pub(super) const OFFSET_AT: u32 = 15;

#[inline(always)]
pub(super) fn lowest_bit(bits: u64) -> u64 {
    bits & bits.wrapping_neg()
}

#[derive(Default)]
pub(super) struct Blocks {
    zones: Packed,
    extremes: [Packed; 3],
    headers: Packed,
    bases: Packed,
    slopes: Packed,
    bytes: Option<Bytes>,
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
        let header = self.headers.get_wide(stored);
        let (start, shift_width) = ((header >> OFFSET_AT) as usize, (header >> SHIFT_WIDTH_AT) as u32 & WIDEST_SHIFT);
        // Two masks, a shift and two distances for each item, and the rest of the last load.
        let longest = 16 + BLOCK / 8 * (shift_width as usize + 2 * (header & WIDTH) as usize) + 8;
        let (bytes, mut offset) = (self.bytes.as_ref()?.clipped(start..start + longest), 0);
        let mut mask = |flag: u64, usual: u64| {
            let (stored, has_mask) = (load_u64(bytes, offset), header & flag != 0);
            offset += 8 * usize::from(has_mask);
            if has_mask { stored } else { usual }
        };
        let timed = mask(SOME_UNTIMED, u64::MAX);
        let jumps = mask(SOME_JUMP, lowest_bit(timed));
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
    pub fn select(
        &self,
        block: usize,
        measure: Measure,
        wanted: &RangeInclusive<i64>,
        points: &mut Scratch,
    ) -> Option<u64> {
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
        block.unpack_times(&mut points.0);
        // A loop for each measure, without a branch in it.
        Some(match measure {
            Measure::Start => block.select(&points.0, |(start, _)| is_wanted(start)),
            Measure::End => block.select(&points.0, |(_, end)| is_wanted(end)),
            Measure::Duration => block.select(&points.0, |(start, end)| is_wanted(end.wrapping_sub(start))),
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

/// All points of a block, and the rest of the last load.
const ROOM: usize = 2 * BLOCK + 4;

/// Where the points of a block are decoded.
pub(super) struct Scratch([i64; ROOM]);

impl Default for Scratch {
    fn default() -> Scratch {
        Scratch([0; ROOM])
    }
}

impl Block<'_> {
    #[inline(always)]
    fn width(&self) -> usize {
        (self.header & WIDTH) as usize
    }

    #[inline(always)]
    fn exact_bits(&self) -> u64 {
        u64::from(self.header & EXACT_BITS != 0)
    }

    #[inline(always)]
    fn point_count(&self) -> usize {
        (self.timed.count_ones() + self.jumps.count_ones()) as usize
    }

    /// At least 57 bits of the distances, from that of a point on.
    #[inline(always)]
    fn bits_from(&self, point: usize) -> u64 {
        let bit = point * self.width();
        load_u64(self.distances, bit / 8) >> (bit % 8)
    }

    #[inline(always)]
    fn shift(&self, run: usize) -> i64 {
        let bit = run * self.shift_width;
        (load_u64(self.shifts, bit / 8) >> (bit % 8) & ((1 << self.shift_width) - 1)) as i64
    }

    /// An item's run, and the point at which it starts. It ends at the next.
    #[inline(always)]
    fn locate(&self, item: usize) -> (usize, usize) {
        let so_far = |mask: u64| (mask << (BLOCK - 1 - item)).count_ones().saturating_sub(1) as usize;
        let run = so_far(self.jumps);
        (run, run + if self.timed == u64::MAX { item } else { so_far(self.timed) })
    }

    #[inline(always)]
    pub fn get(&self, item: usize) -> Option<Time> {
        if self.timed >> item & 1 == 0 {
            return None;
        }
        let ((run, start), width, exact_bits) = (self.locate(item), self.width(), self.exact_bits());
        let first = self.bits_from(start);
        let second = if width <= 28 { first >> width } else { self.bits_from(start + 1) };
        let shift = if self.shift_width == 0 { 0 } else { self.shift(run) };
        let line = self.base + shift + self.slope * start as i64;
        let distance = |bits: u64| ((bits & ((1 << width) - 1)) >> exact_bits) as i64;
        let is_exact = |bits: u64| (self.header & ALL_EXACT != 0) | (bits & exact_bits != 0);
        Some(Time {
            start: line.wrapping_add(distance(first)),
            end: (line + self.slope).wrapping_add(distance(second)),
            start_exact: is_exact(first),
            end_exact: is_exact(second),
        })
    }

    /// Writes `value(bits)` for each point in turn, whose distance is the lowest of those bits.
    #[inline(always)]
    fn unpack(&self, points: &mut [i64; ROOM], value: impl FnMut(u64) -> i64) {
        #[inline(always)]
        fn unpack<const PER_LOAD: usize>(block: &Block, points: &mut [i64], mut value: impl FnMut(u64) -> i64) {
            for (load, points) in points.as_chunks_mut::<PER_LOAD>().0.iter_mut().enumerate() {
                let mut bits = block.bits_from(load * PER_LOAD);
                for point in points {
                    (*point, bits) = (value(bits), bits >> block.width());
                }
            }
        }
        let points = &mut points[..self.point_count() + 3];
        match self.width() {
            ..=14 => unpack::<4>(self, points, value),
            15..=28 => unpack::<2>(self, points, value),
            _ => unpack::<1>(self, points, value),
        }
    }

    #[inline(always)]
    fn unpack_times(&self, points: &mut [i64; ROOM]) {
        let (mut line, mask) = (self.base - self.slope, (1 << self.width()) - 1);
        let mut on_line = |distance: u64| {
            line += self.slope;
            line.wrapping_add(distance as i64)
        };
        match self.exact_bits() {
            0 => self.unpack(points, |bits| on_line(bits & mask)),
            _ => self.unpack(points, |bits| on_line((bits & mask) >> 1)),
        }
        let (mut jumps, mut end) = (self.jumps, self.point_count());
        while let Some(item) = jumps.checked_ilog2().filter(|_| self.shift_width != 0) {
            let (run, start) = self.locate(item as usize);
            let shift = self.shift(run);
            points[start.min(end)..end].iter_mut().for_each(|point| *point = point.wrapping_add(shift));
            (jumps, end) = (jumps ^ 1 << item, start);
        }
    }

    /// Calls `take` for each timed item, with the values of its two points.
    #[inline(always)]
    fn for_each(&self, points: &[i64; ROOM], mut take: impl FnMut(usize, Interval)) {
        let (mut start, later_jumps) = (0, self.jumps & self.jumps.wrapping_sub(1));
        let mut visit = |item: usize, jumps: u64| {
            start = (start + (jumps & 1) as usize) % (2 * BLOCK);
            take(item, (points[start], points[start + 1]));
            start += 1;
        };
        if self.timed == u64::MAX {
            // Eight at a time, which the compiler unrolls.
            for (first, jumps) in (0..BLOCK).step_by(8).zip(later_jumps.to_le_bytes()) {
                (0..8).for_each(|item| visit(first + item, u64::from(jumps) >> item));
            }
            return;
        }
        let mut left = self.timed;
        while left != 0 {
            let item = left.trailing_zeros() as usize;
            visit(item, later_jumps >> item);
            left &= left - 1;
        }
    }

    #[inline(always)]
    fn select(&self, points: &[i64; ROOM], is_wanted: impl Fn(Interval) -> bool) -> u64 {
        let mut found = [0u8; BLOCK];
        self.for_each(points, |item, interval| found[item % BLOCK] = is_wanted(interval).into());
        // The product gathers the lowest bits of eight bytes in its top byte.
        let gather = |eight: [u8; 8]| (u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
        u64::from_le_bytes(std::array::from_fn(|index| gather(found.as_chunks().0[index])))
    }

    /// The items whose start and end are exact.
    pub fn exact(&self, points: &mut Scratch) -> u64 {
        match self.header & (ALL_EXACT | EXACT_BITS) {
            0 => 0,
            ALL_EXACT => self.timed,
            _ => {
                self.unpack(&mut points.0, |bits| bits as i64);
                self.select(&points.0, |(start, end)| start & end & 1 == 1)
            }
        }
    }

    pub fn decode(&self, points: &mut Scratch, out: &mut [Interval; BLOCK]) {
        if self.timed != u64::MAX {
            out.fill(UNTIMED);
        }
        self.unpack_times(&mut points.0);
        self.for_each(&points.0, |item, interval| out[item % BLOCK] = interval);
    }
}
