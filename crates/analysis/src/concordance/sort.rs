//! Sorts hits one token at a time: all by the first token of the first key, then those that tie by
//! the second, and so on. Each round collates only the distinct values that it meets.

use corpus_query::Search;
use rayon::prelude::*;

use crate::Error;
use crate::collation::{Collation, language_of};
use crate::found::Found;
use crate::key::{Attribute, BoundKey, Key};

/// Hits that agree in so many tokens of a key tie in it.
const DEEPEST: usize = 64;
/// Less work than this is done before threads would have started.
const CHUNK: usize = 8_192;

/// The places of the hits in sorted order. Ties keep their order.
pub(super) fn order(hits: &[Found], keys: &[Key], search: &Search) -> Result<Vec<u32>, Error> {
    let mut ranking = Ranking { before: vec![0; hits.len()], is_tied: vec![hits.len() > 1; hits.len()] };
    let language = if keys.is_empty() { "" } else { language_of(search.index()) };
    for key in keys {
        let key = BoundKey::new(key, search);
        let mut open: Vec<u32> = (0..hits.len() as u32).filter(|&hit| ranking.is_tied[hit as usize]).collect();
        if key.key.attribute == Attribute::Time {
            ranking.refine(&open, &time_ranks(hits, &open, &key, search));
            continue;
        }
        let collation = Collation::new(language, !key.key.is_of_tokens() || key.key.may_hold_numbers());
        for depth in 0..DEEPEST {
            if open.is_empty() {
                break;
            }
            search.options().stop.check()?;
            let mut ranks = numbers(hits, &open, &key, depth);
            to_ranks(&mut ranks, hits, &open, &key, &collation, search);
            ranking.refine(&open, &ranks);
            let mut ranks = ranks.into_iter();
            open.retain(|&hit| ranks.next() != Some(ENDED) && ranking.is_tied[hit as usize]);
        }
    }
    Ok(ranking.into_order())
}

/// In place of a value number or a rank: the key has no more tokens. Those are 1 higher.
const ENDED: u32 = 0;

struct Ranking {
    /// For each hit, how many are known to come before it. Hits that tie have the same number.
    before: Vec<u32>,
    is_tied: Vec<bool>,
}

impl Ranking {
    /// `open` holds all or none of the hits of each tie.
    fn refine(&mut self, open: &[u32], ranks: &[u32]) {
        let entry = |(&hit, &rank): (&u32, &u32)| [self.before[hit as usize], rank, hit];
        let mut entries: Vec<[u32; 3]> = open.iter().zip(ranks).map(entry).collect();
        let order = |entry: &[u32; 3]| u64::from(entry[0]) << 32 | u64::from(entry[1]);
        if entries.len() > CHUNK {
            entries.par_sort_unstable_by_key(order);
        } else {
            entries.sort_unstable_by_key(order);
        }
        for old_tie in entries.chunk_by(|a, b| a[0] == b[0]) {
            let mut before = old_tie[0][0];
            for tie in old_tie.chunk_by(|a, b| a[1] == b[1]) {
                for &[_, _, hit] in tie {
                    self.before[hit as usize] = before;
                    self.is_tied[hit as usize] = tie.len() > 1;
                }
                before += tie.len() as u32;
            }
        }
    }

    fn into_order(self) -> Vec<u32> {
        let (mut order, mut taken) = (vec![0; self.before.len()], vec![0; self.before.len()]);
        for (hit, before) in (0..).zip(self.before) {
            order[(before + taken[before as usize]) as usize] = hit;
            taken[before as usize] += 1;
        }
        order
    }
}

fn in_chunks<T: Sync, R: Send>(items: &[T], size: usize, work: impl Fn(&[T]) -> R + Sync + Send) -> Vec<R> {
    if items.len() > size { items.par_chunks(size).map(work).collect() } else { vec![work(items)] }
}

fn numbers(hits: &[Found], open: &[u32], key: &BoundKey, depth: usize) -> Vec<u32> {
    let segment = |hit: u32| hits[hit as usize].segment;
    let read = |open: &[u32]| {
        let (mut numbers, mut scratch) = (Vec::with_capacity(open.len()), Vec::new());
        for run in open.chunk_by(|&a, &b| segment(a) == segment(b)) {
            let mut reader = key.reader(segment(run[0]));
            numbers.extend(run.iter().map(|&hit| {
                let number = reader.nth(&hits[hit as usize], depth, &mut scratch);
                number.map_or(ENDED, |number| number.saturating_add(1))
            }));
        }
        numbers
    };
    in_chunks(open, CHUNK, read).concat()
}

/// Replaces each segment's value numbers by ranks that hold across segments.
fn to_ranks(numbers: &mut [u32], hits: &[Found], open: &[u32], key: &BoundKey, collation: &Collation, search: &Search) {
    let mut places: Vec<Vec<u32>> = vec![Vec::new(); search.index().segments().len()];
    // Place 0 is for `ENDED`.
    let mut distinct: Vec<(usize, u32)> = Vec::new();
    for (number, &hit) in numbers.iter_mut().zip(open).filter(|(number, _)| **number != ENDED) {
        let segment = hits[hit as usize].segment;
        if places[segment].is_empty() {
            places[segment] = vec![0; key.values(segment).bound() as usize + 1];
        }
        let last = places[segment].len() - 1;
        let place = &mut places[segment][last.min(*number as usize - 1)];
        if *place == 0 {
            distinct.push((segment, *number - 1));
            *place = distinct.len() as u32;
        }
        *number = *place;
    }
    let collate = |values: &[(usize, u32)]| {
        let (mut bytes, mut ends) = (Vec::new(), vec![0]);
        for &(segment, number) in values {
            collation.write_key(&key.text(segment, &[number], ""), &mut bytes);
            ends.push(bytes.len());
        }
        (bytes, ends)
    };
    let collated = in_chunks(&distinct, CHUNK / 8, collate);
    let keys = collated.iter().flat_map(|(bytes, ends)| ends.windows(2).map(|ends| &bytes[ends[0]..ends[1]]));
    let mut sorted: Vec<(&[u8], usize)> = keys.zip(1..).collect();
    sorted.sort_unstable();
    let mut ranks = vec![ENDED; distinct.len() + 1];
    for (rank, same) in (1..).zip(sorted.chunk_by(|a, b| a.0 == b.0)) {
        same.iter().for_each(|&(_, place)| ranks[place] = rank);
    }
    numbers.iter_mut().for_each(|place| *place = ranks[*place as usize]);
}

/// Hits without a time come first, as missing values do.
fn time_ranks(hits: &[Found], open: &[u32], key: &BoundKey, search: &Search) -> Vec<u32> {
    let start = |&hit: &u32| {
        let found = &hits[hit as usize];
        let segment = &search.index().segments()[found.segment];
        let tokens = key.reader(found.segment).tokens(found)?;
        let transcript = segment.transcripts.bounds.index_of(tokens.first);
        tokens.period(segment, transcript).map(|period| period.start)
    };
    let starts = in_chunks(open, CHUNK, |open| open.iter().map(start).collect::<Vec<_>>()).concat();
    let mut distinct = starts.clone();
    distinct.sort_unstable();
    distinct.dedup();
    let rank = |start| distinct.partition_point(|earlier| earlier < start) as u32;
    starts.iter().map(rank).collect()
}
