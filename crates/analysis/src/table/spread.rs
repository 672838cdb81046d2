//! How evenly each value is spread over the parts of its group: the range, and Gries's DP.
//!
//! DP is half the sum of |v/f - s/N| over all parts, which equals 1 minus the sum of min(v/f, s/N).
//! So only parts with hits matter, and whole numbers make the sum the same in any order.

use crate::counts::{Frequencies, Share, Speaker};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Over {
    Transcripts,
    /// What nobody says is left out.
    Speakers,
}

#[derive(Clone, Copy, Default)]
struct Sums {
    count: u64,
    /// Of the part at hand.
    in_part: u64,
    /// The hits of the parts that have fewer than their due, and the words of the others.
    scarce_hits: u64,
    ample_words: u64,
    range: u32,
    group: u32,
}

pub(super) struct Spread {
    of_value: Vec<Sums>,
    words_of_group: Vec<u64>,
}

impl Spread {
    pub fn new(frequencies: &Frequencies, values: usize, over: Over) -> Spread {
        let Frequencies { shares, entries, stretches } = frequencies;
        let part = |place: u32| match (over, &shares.all[place as usize]) {
            (Over::Transcripts, &Share { group, transcript, .. }) => Some((group, Speaker::Nobody, transcript)),
            (Over::Speakers, Share { speaker: Speaker::Nobody, .. }) => None,
            (Over::Speakers, &Share { group, speaker: Speaker::Local, .. }) => Some((group, Speaker::Local, place)),
            (Over::Speakers, &Share { group, speaker, .. }) => Some((group, speaker, 0)),
        };
        let words = (0..).zip(&shares.all).map(|(place, share)| (place, share.words, &entries[..0]));
        let hits = stretches.iter().map(|(place, own)| (*place, 0, &entries[own.clone()]));
        let mut pieces: Vec<_> =
            words.chain(hits).filter_map(|(place, words, entries)| Some((part(place)?, words, entries))).collect();
        pieces.sort_unstable_by_key(|&(part, ..)| part);

        let (mut of_value, mut words_of_group) = (vec![Sums::default(); values], vec![0; shares.names.len()]);
        for &((group, ..), words, entries) in &pieces {
            words_of_group[group as usize] += words;
            for &(value, count) in entries {
                let sums = &mut of_value[value as usize];
                (sums.count, sums.group) = (sums.count + u64::from(count), group);
            }
        }
        let mut met = Vec::new();
        for part in pieces.chunk_by(|a, b| a.0 == b.0) {
            let words: u64 = part.iter().map(|&(_, words, _)| words).sum();
            let all_words = words_of_group[part[0].0.0 as usize];
            for &(value, count) in part.iter().flat_map(|&(.., entries)| entries) {
                let sums = &mut of_value[value as usize];
                if sums.in_part == 0 {
                    met.push(value);
                }
                sums.in_part += u64::from(count);
            }
            for value in met.drain(..) {
                let sums = &mut of_value[value as usize];
                let hits = std::mem::take(&mut sums.in_part);
                let is_scarce = product(hits, all_words) < product(words, sums.count);
                sums.scarce_hits += if is_scarce { hits } else { 0 };
                sums.ample_words += if is_scarce { 0 } else { words };
                sums.range += 1;
            }
        }
        Spread { of_value, words_of_group }
    }

    pub fn count(&self, value: u32) -> u64 {
        self.of_value[value as usize].count
    }

    /// Of the value's group.
    pub fn words(&self, value: u32) -> u64 {
        self.words_of_group[self.of_value[value as usize].group as usize]
    }

    pub fn range(&self, value: u32) -> u64 {
        self.of_value[value as usize].range.into()
    }

    /// NaN without hits or words.
    pub fn deviation(&self, value: u32) -> f64 {
        let (Sums { count, scarce_hits, ample_words, .. }, words) = (self.of_value[value as usize], self.words(value));
        let whole = product(count, words);
        // Converting 128 bits is slow.
        let float = |number: u128| i64::try_from(number).map_or_else(|_| wide_float(number), |number| number as f64);
        float(whole - product(scarce_hits, words) - product(ample_words, count)) / float(whole)
    }
}

#[cold]
#[inline(never)]
fn wide_float(number: u128) -> f64 {
    number as f64
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}
