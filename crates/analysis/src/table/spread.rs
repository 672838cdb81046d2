//! How evenly each value is spread over the parts of its group: the range, and Gries's DP.
//!
//! DP is half the sum of |v/f - s/N| over all parts, which equals 1 minus the sum of min(v/f, s/N).
//! So only parts with hits matter, and whole numbers make the sum the same in any order.

use std::hint::select_unpredictable;

use rayon::prelude::*;

use crate::counts::{Frequencies, Speaker, Strata, Stratum};

/// Fewer entries are done before threads would have started.
const WORTH_THREADS: usize = 20_000;
const VALUES_PER_TASK: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Over {
    Transcripts,
    /// What nobody says is left out.
    Speakers,
}

/// Transcripts or speakers, as far as each lies in one group.
struct Parts {
    of_stratum: Vec<Option<u32>>,
    words: Vec<u64>,
    words_of_group: Vec<u64>,
}

impl Parts {
    fn new(strata: &Strata, over: Over) -> Parts {
        let (mut words, mut words_of_group) = (Vec::new(), vec![0; strata.names.len()]);
        let mut known = foldhash::HashMap::default();
        let part_of = |stratum: &Stratum| {
            let next = words.len() as u32;
            let part = match (over, stratum.speaker) {
                (Over::Transcripts, _) => *known.entry((stratum.group, stratum.transcript)).or_insert(next),
                (Over::Speakers, Speaker::Known(identity)) => *known.entry((stratum.group, identity)).or_insert(next),
                (Over::Speakers, Speaker::Local) => next,
                (Over::Speakers, Speaker::Nobody) => return None,
            };
            words.extend((part == next).then_some(0));
            words[part as usize] += stratum.words;
            words_of_group[stratum.group as usize] += stratum.words;
            Some(part)
        };
        let of_stratum = strata.all.iter().map(part_of).collect();
        Parts { of_stratum, words, words_of_group }
    }

    /// The range and DP of a value with these strata and counts. DP is NaN without hits or words.
    /// `hits` has a zero for each part, before and after.
    fn spread(&self, entries: &[(u32, u32)], group: u32, hits: &mut [u64]) -> (u32, f64) {
        let (mut count, mut range, all_words) = (0, 0, self.words_of_group[group as usize]);
        // The hits of the parts that have fewer than their due, and the words of the others.
        let (mut scarce_hits, mut ample_words) = (0, 0);
        let parts =
            || entries.iter().filter_map(|&(stratum, own)| Some((self.of_stratum[stratum as usize]? as usize, own)));
        for (part, own) in parts() {
            hits[part] += u64::from(own);
            count += u64::from(own);
        }
        // A part that comes again has no hits left. There is no branch on that, as no processor can foresee it.
        for (part, _) in parts() {
            let (hits, words) = (std::mem::take(&mut hits[part]), self.words[part]);
            let is_ample = (hits > 0) & (product(hits, all_words) >= product(words, count));
            range += u32::from(hits > 0);
            scarce_hits += select_unpredictable(is_ample, 0, hits);
            ample_words += select_unpredictable(is_ample, words, 0);
        }
        let whole = product(count, all_words);
        // Converting 128 bits is slow.
        let float = |number: u128| i64::try_from(number).map_or_else(|_| wide_float(number), |number| number as f64);
        (range, float(whole - product(scarce_hits, all_words) - product(ample_words, count)) / float(whole))
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Spread {
    pub count: u64,
    /// Of the value's group.
    pub words: u64,
    /// Over transcripts, and over speakers.
    pub ranges: [u32; 2],
    pub deviations: [f64; 2],
}

/// The strata and counts of the first values, value by value, and where each value's start.
fn by_value(frequencies: &Frequencies, values: usize) -> (Vec<(u32, u32)>, Vec<usize>) {
    let mut starts = vec![0; values + 2];
    for &(value, _) in &frequencies.entries {
        starts.get_mut(value as usize + 2).into_iter().for_each(|entries| *entries += 1);
    }
    starts.iter_mut().fold(0, |before, start| {
        *start += before;
        *start
    });
    let mut entries = vec![(0, 0); starts[values + 1]];
    for (stratum, own) in &frequencies.stretches {
        for &(value, count) in frequencies.entries[own.clone()].iter().filter(|entry| (entry.0 as usize) < values) {
            let next = &mut starts[value as usize + 1];
            entries[*next] = (*stratum, count);
            *next += 1;
        }
    }
    (entries, starts)
}

/// Of the first so many values.
pub(super) fn spreads(frequencies: &Frequencies, values: usize) -> Vec<Spread> {
    let strata = &frequencies.strata;
    let parts = || [Over::Transcripts, Over::Speakers].map(|over| Parts::new(strata, over));
    let is_parallel = frequencies.entries.len() >= WORTH_THREADS;
    let ((entries, starts), parts) = match is_parallel {
        true => rayon::join(|| by_value(frequencies, values), parts),
        false => (by_value(frequencies, values), parts()),
    };
    let most = parts[0].words.len().max(parts[1].words.len());
    let scratch = || vec![0; most];
    let of_value = |scratch: &mut [u64], value: usize| {
        let entries = &entries[starts[value]..starts[value + 1]];
        let Some(group) = entries.first().map(|&(stratum, _)| strata.all[stratum as usize].group) else {
            return Spread::default();
        };
        let [transcripts, speakers] = parts.each_ref().map(|parts| parts.spread(entries, group, scratch));
        Spread {
            count: entries.iter().map(|&(_, count)| u64::from(count)).sum(),
            words: parts[0].words_of_group[group as usize],
            ranges: [transcripts.0, speakers.0],
            deviations: [transcripts.1, speakers.1],
        }
    };
    let mut spreads = vec![Spread::default(); values];
    let fill = |scratch: &mut Vec<u64>, (task, spreads): (usize, &mut [Spread])| {
        spreads.iter_mut().zip(task * VALUES_PER_TASK..).for_each(|(spread, value)| *spread = of_value(scratch, value));
    };
    match is_parallel {
        true => spreads.par_chunks_mut(VALUES_PER_TASK).enumerate().for_each_init(scratch, fill),
        false => fill(&mut scratch(), (0, &mut spreads)),
    }
    spreads
}

#[cold]
#[inline(never)]
fn wide_float(number: u128) -> f64 {
    number as f64
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}
