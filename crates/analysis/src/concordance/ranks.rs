//! Numbers a key's values through all segments, and ranks some of them alphabetically.

use std::borrow::Cow;
use std::ops::Range;

use rayon::prelude::*;

use crate::Error;
use crate::collation::Collation;
use crate::found::Found;
use crate::key::BoundKey;
use crate::sorting::sort_by_number;

/// Instead of a number or a rank: the key has no more tokens.
pub(super) const ENDED: u32 = 0;
/// Fewer values are collated before threads would have started.
const WORTH_THREADS: usize = 2_048;

pub(super) struct Numbering<'k, 's> {
    key: &'k BoundKey<'s>,
    /// Where each segment's numbers start, and where the last one's end.
    starts: Vec<u32>,
}

impl<'k, 's> Numbering<'k, 's> {
    pub fn new(key: &'k BoundKey<'s>, hits: &[Found]) -> Result<Numbering<'k, 's>, Error> {
        let mut counts = Vec::new();
        for segment in hits.chunk_by(|a, b| a.segment == b.segment).map(|run| run[0].segment) {
            counts.resize(counts.len().max(segment + 1), 0);
            counts[segment] = key.values(segment).bound();
        }
        let mut starts = vec![ENDED + 1];
        for count in counts {
            let end = starts[starts.len() - 1].checked_add(count);
            starts.push(end.ok_or_else(|| Error::Refused("this key has too many values to sort by".into()))?);
        }
        Ok(Numbering { key, starts })
    }

    /// All numbers are below this.
    pub fn count(&self) -> usize {
        self.starts[self.starts.len() - 1] as usize
    }

    /// Writes for each hit the numbers at these depths, as far as the key goes.
    pub fn read<'f>(&self, hits: impl Iterator<Item = &'f Found>, depths: Range<usize>, mut out: &mut [u32]) {
        let (hits, width): (Vec<Found>, _) = (hits.cloned().collect(), depths.len());
        for run in hits.chunk_by(|a, b| a.segment == b.segment) {
            let (segment, out) = (run[0].segment, out.split_off_mut(..run.len() * width).unwrap_or_default());
            let lengths = self.key.reader(segment).read_depths(run, depths.clone(), out);
            let (start, last) = (self.starts[segment], self.starts[segment + 1] - 1);
            for (numbers, &length) in out.chunks_mut(width).zip(&lengths) {
                for (depth, number) in numbers.iter_mut().enumerate() {
                    *number = if depth < length { start.saturating_add(*number).min(last) } else { ENDED };
                }
            }
        }
    }

    fn text(&self, number: u32) -> Cow<'k, str> {
        let segment = self.starts.partition_point(|&start| start <= number) - 1;
        self.key.single_text(segment, number - self.starts[segment])
    }

    pub fn rank(&self, numbers: &[u32], collation: &Collation) -> Ranks {
        let (mut ranks, distinct) = Ranks::of_these(numbers, self.count());
        let is_parallel = distinct.len() > WORTH_THREADS;
        let prefixes = is_parallel.then(|| collation.prefixes()).flatten();
        let entry = |(index, &number): (usize, &u32)| {
            (prefixes.as_ref().map_or(0, |prefixes| (prefixes.of(&self.text(number)) >> 64) as u64), index as u32)
        };
        let mut sorted: Vec<(u64, u32)> = match is_parallel {
            true => distinct.par_iter().enumerate().skip(1).map(entry).collect(),
            false => distinct.iter().enumerate().skip(1).map(entry).collect(),
        };
        sort_by_number(&mut sorted, |entry| entry.0);
        // Within a run of the same prefixes, the number becomes 1 where a new text begins, else 0.
        let settle = |run: &mut [(u64, u32)]| {
            let mut texts: Vec<_> =
                run.iter().map(|&(_, index)| (self.text(distinct[index as usize]), index)).collect();
            let longer = |(text, _): &(Cow<str>, u32)| prefixes.as_ref().map_or(0, |prefixes| prefixes.of(text));
            texts.sort_by_cached_key(longer);
            texts.chunk_by_mut(|a, b| longer(a) == longer(b)).for_each(|close| collation.sort(close));
            for (at, entry) in run.iter_mut().enumerate() {
                *entry = (u64::from(at == 0 || texts[at - 1].0 != texts[at].0), texts[at].1);
            }
        };
        let (mut runs, mut rest) = (Vec::new(), sorted.as_mut_slice());
        while let Some(&(prefixes, _)) = rest.first() {
            let length = rest.iter().take_while(|entry| entry.0 == prefixes).count();
            match rest.split_off_mut(..length).unwrap_or_default() {
                [only] => only.0 = 1,
                run => runs.push(run),
            }
        }
        if is_parallel {
            runs.into_par_iter().for_each(settle)
        } else {
            runs.into_iter().for_each(settle)
        }
        let mut rank = ENDED;
        for (is_new, index) in sorted {
            rank += is_new as u32;
            ranks.of_index[index as usize] = rank;
        }
        ranks
    }
}

/// A number's index is how many lower ones occur.
pub(super) struct Ranks {
    /// For each 16 numbers, a bit for those that occur, and the index of the first.
    blocks: Vec<(u16, u32)>,
    of_index: Vec<u32>,
}

impl Ranks {
    /// Still without ranks; and the distinct numbers, from [`ENDED`] up.
    fn of_these(numbers: &[u32], count: usize) -> (Ranks, Vec<u32>) {
        let (mut blocks, mut distinct) = (vec![(0u16, 0); count / 16 + 1], Vec::new());
        numbers.iter().chain([&ENDED]).for_each(|&number| blocks[number as usize / 16].0 |= 1 << (number % 16));
        for ((bits, index), first) in blocks.iter_mut().zip((0..).step_by(16)) {
            *index = distinct.len() as u32;
            let mut rest = *bits;
            while rest != 0 {
                distinct.push(first + rest.trailing_zeros());
                rest &= rest - 1;
            }
        }
        (Ranks { blocks, of_index: vec![ENDED; distinct.len()] }, distinct)
    }

    /// Replaces each number by its rank.
    pub fn replace(&self, numbers: &mut [u32]) {
        for number in numbers.iter_mut() {
            let (bits, index) = self.blocks[*number as usize / 16];
            *number = index + (bits & ((1 << (*number % 16)) - 1)).count_ones();
        }
        numbers.iter_mut().for_each(|index| *index = self.of_index[*index as usize]);
    }
}
