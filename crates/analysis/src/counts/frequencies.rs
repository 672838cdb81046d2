//! How often each value occurs in each stratum of the corpus.

use std::ops::{ControlFlow, Range};

use corpus_query::{Batch, Search, Wanted};
use serde::{Deserialize, Serialize};

use super::coding::{Coder, Lexicon};
use super::strata::{Strata, StrataBuilder, by_stratum};
use super::{Counts, Measured, Numbers};
use crate::Error;
use crate::key::Key;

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
    let (coder, mut builder) = (Coder::new(keys, search), StrataBuilder::new(search, keys)?);
    let (mut lexicon, mut counted, mut hits) = (Lexicon::new(&coder, search), Frequencies::default(), 0);
    // For each value, its latest entry plus 1.
    let mut latest: Vec<usize> = Vec::new();
    let prepare = |batch: Batch| (by_stratum(&batch), coder.code_batch(batch));
    search.map_batches(Wanted::Details, prepare, |((order, locations), coded)| {
        let (segment, values) = (coded.segment, lexicon.numbers(coded));
        latest.resize(lexicon.count as usize, 0);
        hits += values.len() as u64;
        for (location, own) in locations {
            let (start, entries) = (counted.entries.len(), &mut counted.entries);
            for value in order[own].iter().map(|&hit| values[hit as usize]) {
                let latest = &mut latest[value as usize];
                if *latest <= start {
                    entries.push((value, 0));
                    *latest = entries.len();
                }
                entries[*latest - 1].1 += 1;
            }
            counted.stretches.push((builder.stratum_at(segment, location), start..entries.len()));
        }
        ControlFlow::Continue(())
    })?;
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
