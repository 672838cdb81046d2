//! A few numbers that tell whether two transcripts share most of their text.
//!
//! They are the smallest hashes of all runs of three words: a bottom-k sketch, as in MinHash.

use corpus_model::{Kind, Transcript};
use foldhash::HashMap;
use serde::{Deserialize, Serialize};

const HASHES: usize = 12;
/// Shorter transcripts are alike by chance.
const LEAST_HASHES: usize = 5;
/// A copy shows in its first tokens.
const TOKENS: usize = 500;
/// Bounds the pairs that are compared where a formula is in every transcript.
const MOST_ALIKE: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fingerprint {
    /// Ascending.
    hashes: Vec<u32>,
    /// Seconds from the first word to the last.
    length: Option<u32>,
}

impl Fingerprint {
    pub fn of(transcript: &Transcript) -> Option<Fingerprint> {
        let words = || transcript.tokens.iter().filter(|token| token.kind == Kind::Word);
        let (mut hashes, mut window) = (Vec::with_capacity(HASHES + 1), 0u64);
        for (count, word) in words().take(TOKENS).enumerate() {
            // Letter case and most marks make no difference.
            let letters = word.word.bytes().filter(|byte| *byte >= b'A');
            window = window << 21
                | letters.fold(0u64, |hash, byte| hash.wrapping_mul(31).wrapping_add((byte | 0x20).into())) & 0x1F_FFFF;
            let hash = ((window << 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32;
            if count >= 2
                && hashes.get(HASHES - 1).is_none_or(|largest| hash < *largest)
                && let Err(index) = hashes.binary_search(&hash)
            {
                hashes.insert(index, hash);
                hashes.truncate(HASHES);
            }
        }
        let (first, last) = (words().next()?.time, words().next_back()?.time);
        let length = first.zip(last).map(|(first, last)| (last.end - first.start).round() as u32);
        (hashes.len() >= LEAST_HASHES).then_some(Fingerprint { hashes, length })
    }

    fn is_like(&self, other: &Fingerprint) -> bool {
        let shared = self.hashes.iter().filter(|hash| other.hashes.contains(hash)).count();
        // Two people who read one text aloud take different times for it.
        let is_as_long = self.length.zip(other.length).is_none_or(|(ours, theirs)| ours.abs_diff(theirs) <= ours / 200);
        shared * 3 >= self.hashes.len().max(other.hashes.len()) * 2 && is_as_long
    }

    /// The index of each that is like an earlier one, with the index of that one.
    pub fn copies(all: &[&Fingerprint]) -> Vec<(usize, usize)> {
        let (mut holders, mut copies) = (HashMap::<u32, Vec<usize>>::default(), Vec::new());
        for (index, fingerprint) in all.iter().enumerate() {
            // Two that share two thirds of their hashes share one of the smallest.
            let smallest = &fingerprint.hashes[..fingerprint.hashes.len().min(LEAST_HASHES)];
            let mut earlier = smallest
                .iter()
                .filter_map(|hash| holders.get(hash))
                .flat_map(|held| held.iter().rev().take(MOST_ALIKE));
            match earlier.find(|&&other| fingerprint.is_like(all[other])) {
                Some(&original) => copies.push((index, original)),
                None => smallest.iter().for_each(|&hash| holders.entry(hash).or_default().push(index)),
            }
        }
        copies
    }
}
