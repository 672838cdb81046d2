//! How often each value occurs in each share of the corpus.

use std::ops::{ControlFlow, Range};

use corpus_query::{Batch, Search, Wanted};
use serde::{Deserialize, Serialize};

use super::coding::{Coder, Lexicon};
use super::shares::{Register, Shares, by_share};
use super::{Counts, Numbers};
use crate::Error;
use crate::key::Key;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Frequencies {
    pub shares: Shares,
    /// Value and count.
    pub entries: Vec<(u32, u32)>,
    /// A share, and some entries of its own. It may have several such stretches.
    pub stretches: Vec<(u32, Range<usize>)>,
}

pub(super) fn count(search: &Search, keys: &[Key]) -> Result<Counts, Error> {
    let (coder, mut register) = (Coder::new(keys, search), Register::new(search, keys)?);
    let (mut lexicon, mut counted, mut hits) = (Lexicon::new(&coder, search), Frequencies::default(), 0);
    // For each value, its latest entry plus 1.
    let mut latest: Vec<usize> = Vec::new();
    let prepare = |batch: Batch| (by_share(&batch), coder.code_batch(batch));
    search.map_batches(Wanted::Details, prepare, |((order, seats), coded)| {
        let (segment, values) = (coded.segment, lexicon.numbers(coded));
        latest.resize(lexicon.count as usize, 0);
        hits += values.len() as u64;
        for (seat, own) in seats {
            let (start, entries) = (counted.entries.len(), &mut counted.entries);
            for value in order[own].iter().map(|&hit| values[hit as usize]) {
                let latest = &mut latest[value as usize];
                if *latest <= start {
                    entries.push((value, 0));
                    *latest = entries.len();
                }
                entries[*latest - 1].1 += 1;
            }
            counted.stretches.push((register.place(segment, seat), start..entries.len()));
        }
        ControlFlow::Continue(())
    })?;
    let (values, numbers) = lexicon.finish();
    counted.renumber(&numbers);
    counted.shares = register.shares;
    let keys = keys.iter().map(Key::heading).collect();
    Ok(Counts { keys, values, hits, numbers: Numbers::Frequencies(counted) })
}

impl Frequencies {
    /// `numbers` holds the new number of each value.
    pub fn renumber(&mut self, numbers: &[u32]) {
        self.entries.iter_mut().for_each(|(value, _)| *value = numbers[*value as usize]);
    }

    /// `numbers` holds the number here of each value there.
    pub(super) fn merge(&mut self, other: Frequencies, numbers: &[u32]) {
        let (shares, entries) = (self.shares.all.len() as u32, self.entries.len());
        self.shares.append(other.shares);
        self.entries.extend(other.entries.into_iter().map(|(value, count)| (numbers[value as usize], count)));
        let moved = |(share, own): (u32, Range<usize>)| (shares + share, entries + own.start..entries + own.end);
        self.stretches.extend(other.stretches.into_iter().map(moved));
    }
}
