//! How often each value occurs in each stratum of the corpus.

use std::ops::{ControlFlow, Range};

use corpus_query::{Batch, Search, Wanted};
use serde::{Deserialize, Serialize};

use super::coding::{Coded, Coder, Lexicon};
use super::strata::{Location, Strata, StrataBuilder, by_stratum};
use super::{Counts, Measured, Numbers};
use crate::Error;
use crate::found::Found;
use crate::key::Key;

/// The words of fewer tokens are summed up before threads would have started.
const WORTH_THREADS: u64 = 1_000_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Frequencies {
    pub strata: Strata,
    /// Value and count.
    pub entries: Vec<(u32, u32)>,
    /// A stratum, and some entries of its own. It may have several such stretches.
    pub stretches: Vec<(u32, Range<usize>)>,
    pub measured: Vec<Measured>,
}

pub(super) fn count(search: &Search, keys: &[Key]) -> Result<Counts, Error> {
    let coder = Coder::new(keys, search);
    let (mut lexicon, mut counted, mut hits) = (Lexicon::new(&coder, search), Frequencies::default(), 0);
    let mut located = Vec::new();
    // For each value, its latest entry plus 1.
    let mut latest: Vec<usize> = Vec::new();
    // Keys that divide the corpus have one value in a stratum, so its first hit stands for all.
    let is_by_group = keys.iter().all(Key::is_group);
    let prepare = |batch: Batch| {
        let (order, locations) = by_stratum(&batch);
        if is_by_group {
            let first = |(_, own): &(_, Range<usize>)| {
                let hit = order[own.start] as usize;
                Found::new(batch.segment_number, batch.hits[hit], batch.details.get(hit).cloned())
            };
            return (coder.code(batch.segment_number, &Vec::from_iter(locations.iter().map(first))), locations);
        }
        let mut coded = coder.code_batch(batch);
        coded.codes = order.iter().map(|&hit| coded.codes[hit as usize]).collect();
        (coded, locations)
    };
    let add = |(coded, locations): (Coded, Vec<(Location, Range<usize>)>)| {
        let (segment, values) = (coded.segment, lexicon.numbers(coded));
        latest.resize(lexicon.count as usize, 0);
        for (index, (location, own)) in locations.into_iter().enumerate() {
            let (start, entries) = (counted.entries.len(), &mut counted.entries);
            hits += own.len() as u64;
            if is_by_group {
                entries.push((values[index], own.len() as u32));
            } else {
                for &value in &values[own] {
                    let latest = &mut latest[value as usize];
                    if *latest <= start {
                        entries.push((value, 0));
                        *latest = entries.len();
                    }
                    entries[*latest - 1].1 += 1;
                }
            }
            located.push((segment, location, start..entries.len()));
        }
        ControlFlow::Continue(())
    };
    let (tally, measure) = (|| search.map_batches(Wanted::Details, prepare, add), || StrataBuilder::new(search, keys));
    let (tallied, builder) = match search.index().token_count() {
        0..WORTH_THREADS => (tally(), measure()),
        _ => rayon::join(tally, measure),
    };
    let mut builder = tallied.map_err(Error::from).and(builder)?;
    let with_stratum = |(segment, location, own)| (builder.stratum_at(segment, location), own);
    counted.stretches = located.into_iter().map(with_stratum).collect();
    let (values, numbers) = lexicon.finish();
    counted.renumber(&numbers);
    counted.strata = builder.strata;
    let keys = keys.iter().map(Key::heading).collect();
    Ok(Counts { keys, values, hits, numbers: Numbers::Frequencies(counted) })
}

impl Frequencies {
    /// `numbers` holds the new number of each value.
    pub fn renumber(&mut self, numbers: &[u32]) {
        self.entries.iter_mut().for_each(|(value, _)| *value = numbers[*value as usize]);
        self.measured.iter_mut().for_each(|measured| measured.renumber(numbers));
    }

    /// `numbers` holds the number here of each value there.
    pub(super) fn merge(&mut self, other: Frequencies, numbers: &[u32]) {
        let (strata, entries) = (self.strata.all.len() as u32, self.entries.len());
        self.strata.append(other.strata);
        self.measured.iter_mut().zip(other.measured).for_each(|(ours, theirs)| ours.merge(theirs, numbers));
        self.entries.extend(other.entries.into_iter().map(|(value, count)| (numbers[value as usize], count)));
        let moved = |(stratum, own): (u32, Range<usize>)| (strata + stratum, entries + own.start..entries + own.end);
        self.stretches.extend(other.stretches.into_iter().map(moved));
    }
}
