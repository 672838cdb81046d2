//! Writes times in the layout that [`super::blocks`] describes.

use super::blocks::{
    ALL_EXACT, BLOCK, BLOCKS_PER_ZONE, EXACT_BITS, OFFSET_AT, SHIFT_WIDTH_AT, SOME_JUMP, SOME_UNTIMED, WIDEST_SHIFT,
    lowest_bit,
};
use super::time::{Measure, Time};
use crate::codec::{PADDING, Packed, Sink, pack, zigzag};

const ZONE: usize = BLOCK * BLOCKS_PER_ZONE;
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
