//! Sorts hits in rounds: all by the first few tokens of the first key, then those that tie by the
//! next few, and so on. Each round collates only the distinct values that it meets, and packs the
//! ranks of a hit's tokens into one number.

use std::ops::Range;

use corpus_query::Search;
use rayon::prelude::*;

use super::ranks::{ENDED, Numbering, sort_by_number};
use crate::Error;
use crate::collation::{Collation, language_of, ordered_bits};
use crate::counts::{HOLE, Texts};
use crate::found::Found;
use crate::key::{BoundKey, Key};

/// Hits that agree in so many tokens of a key tie in it.
const DEEPEST: usize = 64;
/// Hits that agree in so many are likely copies of one passage, as in texts that many read aloud.
const SUSPICIOUS: usize = 6;
/// Less work than this is done before threads would have started.
const CHUNK: usize = 8_192;

/// What a hit is ordered by in this round, and its index among the hits.
type Entry = (u64, u32);

/// The indexes of the hits in sorted order. Ties keep their order.
pub(super) fn order(hits: &[Found], keys: &[Key], search: &Search) -> Result<Vec<u32>, Error> {
    let mut order: Vec<u32> = (0..hits.len() as u32).collect();
    let mut ties = Vec::from_iter((hits.len() > 1).then_some(0..hits.len()));
    let language = if keys.is_empty() { "" } else { language_of(search.index()) };
    for key in keys {
        let key = BoundKey::new(key, search);
        let collation = Collation::new(language, !key.key.is_of_tokens() || key.key.may_hold_numbers());
        let has_own_values = |found: &Found| key.reader(found.segment).own_values(found).is_some();
        if key.key.is_number() || hits.iter().filter(|found| found.has_own()).any(has_own_values) {
            let members = members(&order, &ties);
            let entries = if key.key.is_number() {
                by_number(hits, &members, &key)
            } else {
                by_text(hits, &members, &key, &collation)
            };
            ties = refine(&mut order, &ties, entries).into_iter().map(|(tie, _)| tie).collect();
            continue;
        }
        let numbering = Numbering::new(&key, hits)?;
        let (mut open, mut depth, mut next_look) = (std::mem::take(&mut ties), 0, SUSPICIOUS);
        while !open.is_empty() && depth < DEEPEST {
            search.options().stop.check()?;
            if depth >= next_look {
                let is_final = |tie: &Range<usize>| numbering.all_agree(hits, &order[tie.clone()], depth..DEEPEST);
                let (copies, others): (Vec<_>, _) = match open.iter().map(Range::len).sum::<usize>() {
                    0..CHUNK => open.into_iter().partition(is_final),
                    _ => open.into_par_iter().partition(is_final),
                };
                ties.extend(copies);
                (open, next_look) = (others, 2 * depth);
                continue;
            }
            let members = members(&order, &open);
            // A rank must fit its part of 64 bits.
            let bits = if numbering.count().min(3 * members.len()) < 1 << 21 { 21 } else { 32 };
            let depths = depth..DEEPEST.min(depth + 64 / bits);
            let entries = by_tokens(hits, &members, &numbering, &collation, depths.clone(), bits);
            for (tie, ranks) in refine(&mut order, &std::mem::take(&mut open), entries) {
                let has_ended = ranks & ((1 << bits) - 1) == u64::from(ENDED);
                if has_ended { ties.push(tie) } else { open.push(tie) }
            }
            depth = depths.end;
        }
        ties.append(&mut open);
    }
    Ok(order)
}

fn members(order: &[u32], ties: &[Range<usize>]) -> Vec<u32> {
    ties.iter().flat_map(|tie| &order[tie.clone()]).copied().collect()
}

/// Sorts each tie by the entries of its members, and gives the ties that remain, with their number.
fn refine(order: &mut [u32], ties: &[Range<usize>], mut entries: Vec<Entry>) -> Vec<(Range<usize>, u64)> {
    let (mut remaining, mut rest) = (Vec::new(), entries.as_mut_slice());
    for tie in ties {
        let own = rest.split_off_mut(..tie.len()).unwrap_or_default();
        sort_by_number(own, own.len() > CHUNK, |entry| entry.0);
        let mut start = tie.start;
        for same in own.chunk_by_mut(|a, b| a.0 == b.0) {
            if same.len() > 1 {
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
