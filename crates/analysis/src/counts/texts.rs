//! Distinct texts, numbered in the order of their first use.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Texts {
    joined: String,
    ends: Vec<usize>,
    /// So many texts from the first are known to be in the order of their bytes.
    ascending: usize,
    /// Half of each text's hash, and its number. It is filled up when it is needed.
    #[serde(skip)]
    numbers: HashTable<(u32, u32)>,
    #[serde(skip)]
    state: RandomState,
}

fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Texts {
    /// The distinct texts in the order of their bytes, and the number of each that was given.
    pub fn in_order<'t>(texts: impl Iterator<Item = &'t str>) -> (Texts, Vec<u32>) {
        const WORTH_THREADS: usize = 8_192;
        let mut sorted: Vec<(&str, u32)> = texts.zip(0..).collect();
        // These sorts gain from what is in order already, which is most.
        match sorted.len() {
            0..WORTH_THREADS => sorted.sort_by_key(|entry| entry.0),
            _ => sorted.par_sort_by_key(|entry| entry.0),
        }
        let (mut texts, mut numbers) = (Texts::default(), vec![0; sorted.len()]);
        texts.joined.reserve(sorted.iter().map(|entry| entry.0.len()).sum());
        texts.ends.reserve(sorted.len());
        for same in sorted.chunk_by(|left, right| left.0 == right.0) {
            let number = texts.push(same[0].0);
            same.iter().for_each(|&(_, index)| numbers[index as usize] = number);
        }
        texts.ascending = texts.len();
        (texts, numbers)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, number: u32) -> &str {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.joined[start..self.ends[number as usize]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|number| self.get(number))
    }

    pub fn number(&mut self, text: &str) -> u32 {
        // A text after all others is new, and an index has its values in this order.
        if self.ascending == self.len() && self.len().checked_sub(1).is_none_or(|last| self.get(last as u32) < text) {
            self.ascending += 1;
            return self.push(text);
        }
        for number in self.numbers.len() as u32..self.len() as u32 {
            self.remember(self.state.hash_one(self.get(number)) as u32, number);
        }
        let hash = self.state.hash_one(text) as u32;
        if let Some(known) = self.numbers.find(widened(hash), |known| known.0 == hash && self.get(known.1) == text) {
            return known.1;
        }
        let number = self.push(text);
        self.remember(hash, number);
        number
    }

    fn push(&mut self, text: &str) -> u32 {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
        self.len() as u32 - 1
    }

    /// Whether the numbers are in the order of the texts' bytes.
    pub fn is_ascending(&self) -> bool {
        self.ascending == self.len()
    }

    /// These texts, numbered anew.
    pub fn reordered(&self, numbers: &[u32]) -> Texts {
        let (chosen, mut texts): (Vec<&str>, _) =
            (numbers.iter().map(|&number| self.get(number)).collect(), Texts::default());
        texts.joined.reserve(self.joined.len());
        for text in chosen {
            texts.push(text);
        }
        texts
    }

    fn remember(&mut self, hash: u32, number: u32) {
        self.numbers.insert_unique(widened(hash), (hash, number), |known| widened(known.0));
    }

    /// Adds the other's texts, and gives the number that each has here.
    pub fn absorb(&mut self, other: &Texts) -> Vec<u32> {
        other.iter().map(|text| self.number(text)).collect()
    }
}
