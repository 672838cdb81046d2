//! Sorts hits in rounds: all by the first few tokens of the first key, then those that tie by the
//! next few, and so on. Each round collates only the distinct values that it meets, and packs the
//! ranks of a hit's tokens into one number. Ties that lie outside the page are left as they are.

use std::ops::Range;

use corpus_query::Search;
use rayon::prelude::*;

use super::ranks::{ENDED, Numbering};
use crate::Error;
use crate::collation::{Collation, language_of, ordered_bits};
use crate::counts::{HOLE, Texts};
use crate::found::Found;
use crate::key::{BoundKey, Key};
use crate::sorting::sort_by_number;

/// Hits that agree in so many tokens of a key tie in it.
pub(super) const DEEPEST: usize = 64;
/// Less work than this is done before threads would have started.
const CHUNK: usize = 8_192;

/// What a hit is ordered by in this round, and its index among the hits.
type Entry = (u64, u32);

pub(super) struct Sorter<'s> {
    search: &'s Search<'s>,
    keys: Vec<(BoundKey<'s>, Collation)>,
}

/// Whether some hit has values of its units or empty spans, which have no numbers in the index.
fn has_own_values(key: &BoundKey, hits: &[Found]) -> bool {
    hits.iter().any(|found| found.has_own() && key.reader(found.segment).own_values(found).is_some())
}

impl<'s> Sorter<'s> {
    pub fn new(keys: &'s [Key], search: &'s Search<'s>) -> Sorter<'s> {
        let language = if keys.is_empty() { "" } else { language_of(search.index()) };
        let bind = |key: &'s Key| {
            (BoundKey::new(key, search), Collation::new(language, !key.is_of_tokens() || key.may_hold_numbers()))
        };
        Sorter { search, keys: keys.iter().map(bind).collect() }
    }

    pub fn first_key(&self) -> &(BoundKey<'s>, Collation) {
        &self.keys[0]
    }

    /// Whether these hits are compared token by token. If any is not, all are compared as joined texts.
    pub fn is_by_numbers(&self, hits: &[Found]) -> bool {
        !self.keys.iter().any(|(key, _)| has_own_values(key, hits))
    }

    /// The indexes of the hits: sorted on the page, and elsewhere on the right side of it. Ties keep their order.
    pub fn order(&self, hits: &[Found], page: Range<usize>) -> Result<Vec<u32>, Error> {
        let mut order: Vec<u32> = (0..hits.len() as u32).collect();
        let mut ties = Vec::from_iter((hits.len() > 1 && !page.is_empty()).then_some(0..hits.len()));
        for (key, collation) in &self.keys {
            if key.key.is_number() || has_own_values(key, hits) {
                let members = members(&order, &ties);
                let entries = match key.key.is_number() {
                    true => by_number(hits, &members, key),
                    false => by_text(hits, &members, key, collation),
                };
                ties = refine(&mut order, &ties, entries, &page).into_iter().map(|(tie, _)| tie).collect();
                continue;
            }
            let numbering = Numbering::new(key, hits)?;
            let (mut open, mut depth) = (std::mem::take(&mut ties), 0);
            while !open.is_empty() && depth < DEEPEST {
                self.search.options().stop.check()?;
                let members = members(&order, &open);
                // A rank must fit its part of 64 bits.
                let bits = if numbering.count().min(3 * members.len()) < 1 << 21 { 21 } else { 32 };
                // For a short page of many hits, one token rules out most of them.
                let width = if page.len() * 16 < members.len() && depth == 0 { 1 } else { 64 / bits };
                let depths = depth..DEEPEST.min(depth + width);
                let entries = by_tokens(hits, &members, &numbering, collation, depths.clone(), bits);
                for (tie, ranks) in refine(&mut order, &std::mem::take(&mut open), entries, &page) {
                    let has_ended = ranks & ((1 << bits) - 1) == u64::from(ENDED);
                    if has_ended { ties.push(tie) } else { open.push(tie) }
                }
                depth = depths.end;
            }
            ties.append(&mut open);
        }
        Ok(order)
    }
}

fn members(order: &[u32], ties: &[Range<usize>]) -> Vec<u32> {
    ties.iter().flat_map(|tie| &order[tie.clone()]).copied().collect()
}

/// Sorts each tie by the entries of its members, and gives the ties that remain on the page, with their number.
fn refine(
    order: &mut [u32],
    ties: &[Range<usize>],
    mut entries: Vec<Entry>,
    page: &Range<usize>,
) -> Vec<(Range<usize>, u64)> {
    let (mut remaining, mut rest) = (Vec::new(), entries.as_mut_slice());
    for tie in ties {
        let own = rest.split_off_mut(..tie.len()).unwrap_or_default();
        sort_by_number(own, |entry| entry.0);
        let mut start = tie.start;
        for same in own.chunk_by_mut(|a, b| a.0 == b.0) {
            if same.len() > 1 && start < page.end && start + same.len() > page.start {
                same.sort_unstable_by_key(|entry| entry.1);
                remaining.push((start..start + same.len(), same[0].0));
            }
            order[start..].iter_mut().zip(&*same).for_each(|(index, entry)| *index = entry.1);
            start += same.len();
        }
    }
    remaining
}

fn by_tokens(
    hits: &[Found],
    members: &[u32],
    numbering: &Numbering,
    collation: &Collation,
    depths: Range<usize>,
    bits: usize,
) -> Vec<Entry> {
    let width = depths.len();
    let mut numbers = vec![ENDED; members.len() * width];
    let read = |(members, numbers): (&[u32], &mut [u32])| {
        numbering.read(members.iter().map(|&hit| &hits[hit as usize]), depths.clone(), numbers);
    };
    let is_parallel = members.len() > CHUNK;
    if is_parallel {
        members.par_chunks(CHUNK).zip(numbers.par_chunks_mut(CHUNK * width)).for_each(read);
    } else {
        read((members, &mut numbers));
    }
    let ranks = numbering.rank(&numbers, collation);
    let mut entries = vec![(0, 0); members.len()];
    let pack = |((numbers, members), entries): ((&mut [u32], &[u32]), &mut [Entry])| {
        ranks.replace(numbers);
        for ((ranks, &hit), entry) in numbers.chunks(width).zip(members).zip(entries) {
            *entry = (ranks.iter().fold(0, |packed, &rank| packed << bits | u64::from(rank)), hit);
        }
    };
    if is_parallel {
        let chunks = numbers.par_chunks_mut(CHUNK * width).zip(members.par_chunks(CHUNK));
        chunks.zip(entries.par_chunks_mut(CHUNK)).for_each(pack);
    } else {
        pack(((&mut numbers, members), &mut entries));
    }
    entries
}

/// Hits without a number come first, as missing values do.
fn by_number(hits: &[Found], members: &[u32], key: &BoundKey) -> Vec<Entry> {
    let entry = |&hit: &u32| {
        let found = &hits[hit as usize];
        (key.reader(found.segment).number(found).map_or(0, ordered_bits), hit)
    };
    if members.len() > CHUNK { members.par_iter().map(entry).collect() } else { members.iter().map(entry).collect() }
}

/// For values that have no number in the index: the distinct texts are ranked.
fn by_text(hits: &[Found], members: &[u32], key: &BoundKey, collation: &Collation) -> Vec<Entry> {
    let mut texts = Texts::default();
    let number = |&hit: &u32| {
        let found = &hits[hit as usize];
        texts.number(&key.reader(found.segment).text(found, HOLE))
    };
    let numbers: Vec<u32> = members.iter().map(number).collect();
    let (mut sorted, mut ranks): (Vec<_>, _) = (texts.iter().map(Into::into).zip(0..).collect(), vec![0; texts.len()]);
    collation.sort(&mut sorted);
    (0..).zip(sorted).for_each(|(rank, (_, number))| ranks[number as usize] = rank);
    numbers.into_iter().map(|number| ranks[number as usize]).zip(members.iter().copied()).collect()
}
