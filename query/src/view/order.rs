//! The visible tokens of some transcripts, lane after lane, as runs of neighbouring positions.

use std::ops::Range;

use crate::Scope;
use crate::filter::{Bitmap, kernels};
use crate::plan::Lanes;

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

impl Order {
    /// Nanoseconds for each token, roughly, to make an order and to put so many sets into it.
    pub fn cost(lanes: &Lanes, sets: usize) -> f64 {
        let turns = f64::from(lanes.segment.speech.turns.count()) / f64::from(lanes.segment.tokens().max(1));
        let runs =
            1.0 / 64.0 + (1.0 - lanes.visible().share()) + if lanes.scope == Scope::Speaker { turns } else { 0.0 };
        runs * (RUN_COSTS.0 + RUN_COSTS.1 * sets as f64)
    }

    pub fn new(lanes: &Lanes, tokens: Range<u32>, visible: &Bitmap) -> Order {
        kernels::tuned(
            #[inline(always)]
            || Order::find_runs(lanes, tokens, visible),
        )
    }

    #[inline(always)]
    fn find_runs(lanes: &Lanes, tokens: Range<u32>, visible: &Bitmap) -> Order {
        let mut order = Order { runs: Vec::with_capacity(tokens.len() / 8), samples: Vec::new(), length: 0 };
        if lanes.scope == Scope::Speaker {
            let (mut neighbour, mut lane) = (NO_NEIGHBOUR, 0);
            for (voice, turn) in turns_by_voice(lanes, tokens) {
                // Each turn without a speaker is a lane of its own.
                let before = if voice == lane && voice != 0 { neighbour } else { NO_NEIGHBOUR };
                (neighbour, lane) = (order.append(turn, before, visible), voice);
            }
        } else {
            order.append(tokens, NO_NEIGHBOUR, visible);
        }
        order.samples = vec![0; order.length as usize / 64 + 2];
        for (number, run) in (0..).zip(&order.runs) {
            // A later run overwrites this, unless this one reaches the sample.
            order.samples[run.index.div_ceil(64) as usize] = number;
        }
        order
    }

    /// Appends the visible ones of some positions, and gives the last position of their lane.
    #[inline(always)]
    fn append(&mut self, Range { start: mut position, end }: Range<u32>, mut neighbour: u32, visible: &Bitmap) -> u32 {
        while position < end {
            let bits = visible.bits_from(position);
            let length = bits.trailing_ones().min(end - position);
            if length > 0 {
                self.runs.push(Run { position, index: self.length, length, neighbour });
                (self.length, neighbour) = (self.length + length, position + length - 1);
            }
            position += length + u32::from(length < 64);
        }
        neighbour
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

/// A counting sort, since the voices of neighbouring transcripts have neighbouring numbers.
#[inline(always)]
fn turns_by_voice(lanes: &Lanes, tokens: Range<u32>) -> Vec<(u32, Range<u32>)> {
    let speech = &lanes.segment.speech;
    let (turns, most) = (speech.turns.indexes_in(tokens.clone()), speech.voices.rows());
    let mut voices = vec![0; turns.len()];
    speech.voice_of_turn.decode(turns.start, &mut voices);
    let before_first = voices.iter().map(|voice| voice.wrapping_sub(1)).min().unwrap_or(0);
    let bucket = |voice: u32| voice.min(most).saturating_sub(before_first) as usize;
    let mut slots = vec![0; bucket(voices.iter().copied().max().unwrap_or(0)) + 2];
    voices.iter().for_each(|&voice| slots[bucket(voice) + 1] += 1);
    (1..slots.len()).for_each(|number| slots[number] += slots[number - 1]);
    let (mut sorted, mut start) = (vec![(0, 0..0); voices.len()], tokens.start);
    for (end, voice) in speech.turns.edges(turns).into_iter().skip(1).zip(voices) {
        let (end, slot) = (end.clamp(start, tokens.end), &mut slots[bucket(voice)]);
        sorted[*slot] = (voice, start..end);
        (start, *slot) = (end, *slot + 1);
    }
    sorted
}
