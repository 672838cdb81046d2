//! The visible tokens of some transcripts, lane after lane, as runs of neighbouring positions.

use std::ops::Range;

use super::{Bitmap, kernels};

/// Nanoseconds for each run: to find it, and to move the bits of one set.
const RUN_COSTS: (f64, f64) = (8.0, 2.0);
const NO_NEIGHBOUR: u32 = u32::MAX;

/// At most 64 tokens, so that their bits are one word.
#[derive(Clone, Copy)]
struct Run {
    position: u32,
    index: u32,
    length: u32,
    /// The position of the token before it in its lane.
    neighbour: u32,
}

pub(crate) struct Order {
    runs: Vec<Run>,
    /// The run that holds every 64th index.
    samples: Vec<u32>,
    length: u32,
}

pub(crate) struct OrderBuilder {
    order: Order,
    /// The last position of the current lane.
    neighbour: u32,
}

impl OrderBuilder {
    pub fn new(runs: usize) -> OrderBuilder {
        OrderBuilder {
            order: Order { runs: Vec::with_capacity(runs), samples: Vec::new(), length: 0 },
            neighbour: NO_NEIGHBOUR,
        }
    }

    #[inline(always)]
    pub fn start_lane_if(&mut self, starts: bool) {
        self.neighbour |= u32::from(starts).wrapping_neg();
    }

    /// Appends the visible ones of some positions to the current lane.
    #[inline(always)]
    pub fn append(&mut self, Range { start: mut position, end }: Range<u32>, visible: &Bitmap) {
        let order = &mut self.order;
        while position < end {
            let length = visible.bits_from(position).trailing_ones().min(end - position);
            if length > 0 {
                order.runs.push(Run { position, index: order.length, length, neighbour: self.neighbour });
                (order.length, self.neighbour) = (order.length + length, position + length - 1);
            }
            position += length + u32::from(length < 64);
        }
    }

    /// Like [`OrderBuilder::append`], if all are visible.
    #[inline(always)]
    pub fn append_all(&mut self, Range { start: mut position, end }: Range<u32>) {
        while position < end {
            let (order, length) = (&mut self.order, (end - position).min(64));
            order.runs.push(Run { position, index: order.length, length, neighbour: self.neighbour });
            (order.length, self.neighbour) = (order.length + length, position + length - 1);
            position += length;
        }
    }

    /// Appends an index that has no position of its own, just before one that has; and gives the index.
    pub fn insert_before(&mut self, position: u32) -> u32 {
        self.append_all(position..position + 1);
        self.order.length - 1
    }

    #[inline(always)]
    pub fn finish(self) -> Order {
        let mut order = self.order;
        order.samples = vec![0; order.length as usize / 64 + 2];
        for (number, run) in (0..).zip(&order.runs) {
            // A later run overwrites this, unless this one reaches the sample.
            order.samples[run.index.div_ceil(64) as usize] = number;
        }
        order
    }
}

impl Order {
    /// Nanoseconds, roughly, to make an order of so many runs and to put so many sets into it.
    pub fn cost(runs: f64, sets: usize) -> f64 {
        runs * (RUN_COSTS.0 + RUN_COSTS.1 * sets as f64)
    }

    pub fn len(&self) -> u32 {
        self.length
    }

    /// Nanoseconds for each token, roughly, of [`Order::gather`].
    pub fn gathering_cost(&self) -> f64 {
        RUN_COSTS.1 * self.runs.len() as f64 / f64::from(self.length.max(1))
    }

    /// The runs from that which holds an index on.
    #[inline]
    fn runs_from(&self, index: u32) -> &[Run] {
        let sampled = self.samples.get(index as usize / 64).filter(|_| index < self.length);
        let runs = sampled.map_or(&[][..], |&number| &self.runs[number as usize..]);
        &runs[runs.iter().take_while(|run| run.index + run.length <= index).count()..]
    }

    /// Of an index beyond the last, 0.
    #[inline]
    pub fn position(&self, index: u32) -> u32 {
        self.runs_from(index).first().map_or(0, |run| run.position + (index - run.index))
    }

    /// The positions of a first and a last index.
    #[inline]
    pub fn positions(&self, first: u32, last: u32) -> (u32, u32) {
        match self.runs_from(first).first() {
            Some(run) if last < run.index + run.length => {
                (run.position + (first - run.index), run.position + (last - run.index))
            }
            _ => (self.position(first), self.position(last)),
        }
    }

    /// Fills `out` for the indexes from `start` on, by `read`, which fills from a position on.
    pub fn read<T: Copy + Default>(&self, start: u32, mut out: &mut [T], read: impl Fn(u32, &mut [T])) {
        for run in self.runs_from(start) {
            let skipped = start.saturating_sub(run.index);
            let (own, rest) = out.split_at_mut(out.len().min((run.length - skipped) as usize));
            read(run.position + skipped, own);
            out = rest;
            if out.is_empty() {
                break;
            }
        }
        out.fill(T::default());
    }

    /// Turns a bitmap of positions into one of indexes.
    pub fn gather(&self, by_position: &Bitmap) -> Bitmap {
        self.gather_by(
            #[inline(always)]
            |run| by_position.bits_from(run.position),
        )
    }

    /// For the first tokens of stretches: marks each index that is in another stretch than the one
    /// before it, or in another lane. The end counts as one.
    pub fn gather_boundaries(&self, by_position: &Bitmap) -> Bitmap {
        let mut by_index = self.gather_by(
            #[inline(always)]
            |run| {
                let is_apart = run.neighbour == NO_NEIGHBOUR || by_position.any_in(run.neighbour + 1..run.position);
                by_position.bits_from(run.position) | u64::from(is_apart)
            },
        );
        by_index.add_bits(self.length, 1);
        by_index
    }

    #[inline(always)]
    fn gather_by(&self, bits_of: impl Fn(&Run) -> u64) -> Bitmap {
        let mut by_index = Bitmap::empty(&(0..self.length));
        let words = by_index.words.as_mut_slice();
        kernels::tuned(
            #[inline(always)]
            || {
                let mut pending = 0;
                for run in &self.runs {
                    let (bits, filled) = (bits_of(run) & u64::MAX >> (64 - run.length), run.index % 64);
                    pending |= bits << filled;
                    words[run.index as usize / 64] = pending;
                    pending =
                        std::hint::select_unpredictable(filled + run.length < 64, pending, bits >> 1 >> (63 - filled));
                }
                words[self.length as usize / 64] = pending;
            },
        );
        by_index
    }
}
