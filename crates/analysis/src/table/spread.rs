//! How evenly each value is spread over the parts of its group: the range, and Gries's DP.
//!
//! DP is half the sum of |v/f - s/N| over all parts, which equals 1 minus the sum of min(v/f, s/N).
//! So only parts with hits matter, and whole numbers make the sum the same in any order.

use crate::counts::{Frequencies, Speaker, Strata, Stratum};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Over {
    Transcripts,
    /// What nobody says is left out.
    Speakers,
}

/// A transcript or a speaker, as far as it lies in one group.
#[derive(Clone, Copy)]
struct Part {
    group: u32,
    words: u64,
}

/// The parts in the order of their first strata, and the part of each stratum.
fn parts(strata: &Strata, over: Over) -> (Vec<Part>, Vec<Option<u32>>) {
    let (mut parts, mut known) = (Vec::new(), foldhash::HashMap::default());
    let part_of = |stratum: &Stratum| {
        let next = parts.len() as u32;
        let part = match (over, stratum.speaker) {
            (Over::Transcripts, _) => *known.entry((stratum.group, stratum.transcript)).or_insert(next),
            (Over::Speakers, Speaker::Known(identity)) => *known.entry((stratum.group, identity)).or_insert(next),
            (Over::Speakers, Speaker::Local) => next,
            (Over::Speakers, Speaker::Nobody) => return None,
        };
        parts.extend((part == next).then_some(Part { group: stratum.group, words: 0 }));
        parts[part as usize].words += stratum.words;
        Some(part)
    };
    let part_of_stratum = strata.all.iter().map(part_of).collect();
    (parts, part_of_stratum)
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
        let Frequencies { strata, entries, stretches, .. } = frequencies;
        let (parts, part_of_stratum) = parts(strata, over);
        let mut words_of_group = vec![0; strata.names.len()];
        parts.iter().for_each(|part| words_of_group[part.group as usize] += part.words);
        let mut pieces: Vec<(u32, &[(u32, u32)])> = (stretches.iter())
            .filter_map(|(stratum, own)| Some((part_of_stratum[*stratum as usize]?, &entries[own.clone()])))
            .collect();
        // This sort gains from what is in order already, which is most.
        pieces.sort_by_key(|&(part, _)| part);

        let mut of_value = vec![Sums::default(); values];
        for &(part, entries) in &pieces {
            for &(value, count) in entries {
                let sums = &mut of_value[value as usize];
                (sums.count, sums.group) = (sums.count + u64::from(count), parts[part as usize].group);
            }
        }
        let mut met = Vec::new();
        for part in pieces.chunk_by(|a, b| a.0 == b.0) {
            let Part { group, words } = parts[part[0].0 as usize];
            let all_words = words_of_group[group as usize];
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
