//! Runs the automaton: on bitmaps of starts while many are alive, and then from each that is left.

use std::hint::black_box;
use std::ops::{BitOr, Range};

use super::{Automaton, States, each_of};
use crate::filter::{Block, FARTHEST_OFFSET, Lengths, kernels, merge};
use crate::{Hit, Strategy};

/// With fewer starts alive in a block, following each is cheaper than a step on the bitmaps.
const FEW: usize = 24;
/// Single steps for each token of a window. Runs that take more, as `"a" []* "b"` may in a whole
/// transcript, would cost the square of its length; the matcher has a linear way for them.
const PATIENCE: u64 = 4;
const LEAST_PATIENCE: u64 = 256;
const FETCHED_AT_ONCE: usize = 64;

struct Run<'r, 'a> {
    automaton: &'r Automaton<'a>,
    strategy: Strategy,
    /// More are not kept in memory.
    most_hits: usize,
    patience: u64,
    hits: Vec<Hit>,
    lengths: Lengths,
}

impl Automaton<'_> {
    /// The best match of each start in `tokens`, or all its matches, in order. `None` if it gives up.
    pub fn matches(&self, tokens: Range<u32>, strategy: Strategy, most_hits: usize) -> Option<Vec<Hit>> {
        let patience = LEAST_PATIENCE + PATIENCE * tokens.len() as u64;
        let lengths = Lengths::new(strategy == Strategy::All);
        let mut run = Run { automaton: self, strategy, most_hits, patience, hits: Vec::new(), lengths };
        let mut block = Block::default();
        if self.opening.driver_selectivity().is_some() {
            let mut starts = Vec::new();
            self.opening.for_each(tokens, &mut block, |found| starts.extend_from_slice(found));
            for starts in starts.chunks(FETCHED_AT_ONCE) {
                self.fetch(starts);
                starts.iter().try_for_each(|&start| run.follow(start, 0, self.first))?;
            }
        } else {
            let mut outcome = Some(());
            block.for_each(tokens, |block, starts| outcome = outcome.and_then(|()| run.step_through(block, starts)));
            outcome?;
        }
        Some(run.hits)
    }

    /// Brings what follows some starts into the processor's cache, all at once and not one after the other.
    fn fetch(&self, starts: &[u32]) {
        black_box(starts.iter().fold(0, |any, &start| any | self.by_tag.at(start + 1)));
        for barriers in &self.barriers {
            black_box(starts.iter().fold(false, |any, &start| any | barriers.contains(start)));
        }
    }
}

impl Run<'_, '_> {
    fn wants_only_the_shortest(&self) -> bool {
        matches!(self.strategy, Strategy::Standard | Strategy::Shortest)
    }

    /// Goes on from a start whose token at `offset` may lead into the states `next`.
    fn follow(&mut self, first: u32, offset: u32, mut next: States) -> Option<()> {
        let automaton = self.automaton;
        for last in first + offset..automaton.tokens {
            if next == 0 || last > first && automaton.barriers.iter().any(|barriers| barriers.contains(last)) {
                break;
            }
            self.patience = self.patience.checked_sub(1)?;
            let passed = |state: usize| States::from(automaton.tests[state].holds(last)) << state;
            let states = match next & automaton.by_tag.states {
                // The start was chosen by this very test.
                _ if last == first && next.is_power_of_two() => next,
                by_tag => each_of(next ^ by_tag).map(passed).fold(by_tag & automaton.by_tag.at(last), BitOr::bitor),
            };
            if states & automaton.last != 0 {
                match self.hits.last_mut().filter(|hit| hit.first == first && self.strategy == Strategy::Longest) {
                    Some(shorter) => shorter.last = last,
                    None => self.hits.push(Hit { first, last }),
                }
                if self.wants_only_the_shortest() {
                    break;
                }
            }
            next = automaton.followers_of(states);
        }
        (self.hits.len() <= self.most_hits).then_some(())
    }

    fn step_through(&mut self, block: &mut Block, alive: &mut [u64]) -> Option<()> {
        let (automaton, words, before) = (self.automaton, alive.len(), self.hits.len());
        block.refine(&automaton.opening.probes[0], alive);
        self.lengths.begin(block.base(), words);
        // For each state, the starts from which the token at `offset` may lead into it.
        let mut entering = vec![0; automaton.tests.len() * words];
        let (mut following, mut ended, mut starts) = (entering.clone(), vec![0; words], Vec::new());
        let row = |state: usize| state * words..(state + 1) * words;
        each_of(automaton.first).for_each(|state| entering[row(state)].copy_from_slice(alive));
        let (mut states, mut offset) = (automaton.first, 0);
        while offset < FARTHEST_OFFSET && kernels::count_ones(alive) >= FEW {
            let mut next = 0;
            ended.fill(0);
            for state in each_of(states) {
                let entered = &mut entering[row(state)];
                kernels::keep(entered, alive);
                block.refine_at(&automaton.tests[state], offset, entered);
                if entered.iter().fold(0, |any, word| any | word) == 0 {
                    continue;
                }
                if automaton.last >> state & 1 == 1 {
                    kernels::add(&mut ended, entered);
                }
                for follower in each_of(automaton.followers[state]) {
                    match next >> follower & 1 {
                        0 => following[row(follower)].copy_from_slice(entered),
                        _ => kernels::add(&mut following[row(follower)], entered),
                    }
                }
                next |= automaton.followers[state];
            }
            self.patience = self.patience.checked_sub(self.lengths.add(&ended, offset as u32 + 1) as u64)?;
            if before + self.lengths.count > self.most_hits {
                return None;
            }
            std::mem::swap(&mut entering, &mut following);
            (states, offset) = (next, offset + 1);
            alive.fill(0);
            each_of(states).for_each(|state| kernels::add(alive, &entering[row(state)]));
            if self.wants_only_the_shortest() {
                kernels::remove(alive, &ended);
            }
            automaton.barriers.iter().for_each(|barriers| block.and_set(barriers, offset, true, alive));
        }
        self.lengths.drain_into(&mut self.hits);
        let followed = self.hits.len();
        kernels::push_positions(alive, block.base(), &mut starts);
        for first in starts {
            let bit = (first - block.base()) as usize;
            let is_entering = |&state: &usize| entering[row(state)][bit / 64] >> (bit % 64) & 1 == 1;
            self.follow(first, offset as u32, each_of(states).filter(is_entering).map(|state| 1 << state).sum())?;
        }
        self.put_in_order(before, followed);
        Some(())
    }

    /// The matches from `followed` on are longer than those before them that have their start.
    fn put_in_order(&mut self, from: usize, followed: usize) {
        let mut longer = self.hits.split_off(followed);
        let replaces = self.strategy == Strategy::Longest && !longer.is_empty();
        merge(&mut self.hits, from, &mut longer);
        if replaces {
            let mut own = self.hits.split_off(from);
            own.dedup_by(|longer, kept| {
                kept.last = if longer.first == kept.first { longer.last } else { kept.last };
                longer.first == kept.first
            });
            self.hits.append(&mut own);
        }
    }
}
