//! Collects the matches in a block, which are found a length at a time, and gives them by start.

use super::kernels;
use crate::Hit;

#[derive(Default)]
pub(crate) struct Lengths {
    /// Whether a start keeps all its matches, or the one that came last.
    keeps_all: bool,
    base: u32,
    /// The starts that have a match.
    matched: Vec<u64>,
    length_at: Vec<u32>,
    /// The matches of a start after its first.
    further: Vec<Hit>,
    starts: Vec<u32>,
    pub count: usize,
}

impl Lengths {
    pub fn new(keeps_all: bool) -> Lengths {
        Lengths { keeps_all, ..Lengths::default() }
    }

    /// Begins a block of so many words of starts.
    pub fn begin(&mut self, base: u32, words: usize) {
        (self.base, self.count) = (base, 0);
        self.matched.clear();
        self.matched.resize(words, 0);
        self.length_at.resize(self.length_at.len().max(words * 64), 0);
    }

    /// Adds a match from each start in the mask, and gives their number.
    pub fn add(&mut self, mask: &[u64], length: u32) -> usize {
        self.starts.clear();
        kernels::push_positions(mask, 0, &mut self.starts);
        for &bit in &self.starts {
            if self.keeps_all && self.matched[bit as usize / 64] >> (bit % 64) & 1 == 1 {
                self.further.push(Hit { first: self.base + bit, last: self.base + bit + length - 1 });
            } else {
                self.length_at[bit as usize] = length;
            }
        }
        kernels::add(&mut self.matched, mask);
        self.count += self.starts.len();
        self.starts.len()
    }

    /// Appends the matches by start, and those of one start in the order in which they came.
    pub fn drain_into(&mut self, hits: &mut Vec<Hit>) {
        let before = hits.len();
        self.starts.clear();
        kernels::push_positions(&self.matched, self.base, &mut self.starts);
        let hit = |&first: &u32| Hit { first, last: first + self.length_at[(first - self.base) as usize] - 1 };
        hits.extend(self.starts.iter().map(hit));
        if !self.further.is_empty() {
            self.further.sort_by_key(|hit| hit.first);
            merge(hits, before, &mut self.further);
        }
    }
}

/// Moves `later` into `hits[from..]`, each behind those with its start. Both are ordered by start.
pub(crate) fn merge(hits: &mut Vec<Hit>, from: usize, later: &mut Vec<Hit>) {
    let mut end = hits.len();
    hits.extend_from_slice(later);
    while let Some(hit) = later.pop() {
        while end > from && hits[end - 1].first > hit.first {
            hits[end + later.len()] = hits[end - 1];
            end -= 1;
        }
        hits[end + later.len()] = hit;
    }
}
