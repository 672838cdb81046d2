//! The hits that may stand among the first so many of a sorted concordance. While the hits stream
//! by, only the best so far are kept, and most others are turned away by the first token of the first key.

use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use corpus_query::{Batch, Search, Wanted};

use super::having::Having;
use super::sort::{DEEPEST, Sorter};
use crate::Error;
use crate::collation::{Collation, ordered_bits};
use crate::found::Found;
use crate::key::BoundKey;
use crate::sort_prefix::SortPrefixes;

/// So many hits more than twice those wanted are gathered before the worst are dropped.
const SLACK: usize = 1_024;

/// The first key of the last hit that is wanted, among those seen so far.
enum Threshold {
    Number(Option<u64>),
    /// For each token, its text and the start of its sort key.
    Texts(Vec<(String, u128)>),
}

struct Gate<'g, 's> {
    key: &'g BoundKey<'s>,
    collation: &'g Collation,
    prefixes: OnceLock<Option<SortPrefixes>>,
    /// For each segment, a bit for each value that is known to come after the threshold's first. The
    /// threshold only falls, so that stays true.
    too_late: Vec<OnceLock<Vec<AtomicU64>>>,
}

impl Gate<'_, '_> {
    fn prefixes(&self) -> Option<&SortPrefixes> {
        self.prefixes.get_or_init(|| self.collation.prefixes()).as_ref()
    }

    fn prefix(&self, text: &str) -> u128 {
        self.prefixes().map_or(0, |prefixes| prefixes.of(text))
    }

    fn threshold(&self, found: &Found) -> Threshold {
        let mut reader = self.key.reader(found.segment);
        if self.key.key.is_number() {
            return Threshold::Number(reader.number(found).map(ordered_bits));
        }
        let mut numbers = [0; DEEPEST];
        let length = reader.read_depths(std::slice::from_ref(found), 0..DEEPEST, &mut numbers)[0];
        let texts = numbers[..length].iter().map(|&number| self.key.single_text(found.segment, number));
        Threshold::Texts(texts.map(|text| (text.to_string(), self.prefix(&text))).collect())
    }

    fn compare(&self, text: &str, (other, prefix): &(String, u128)) -> Ordering {
        match text == other {
            true => Ordering::Equal,
            false => self.prefix(text).cmp(prefix).then_with(|| self.collation.compare(text, other)),
        }
    }

    fn too_late(&self, segment: usize, first: Option<&(String, u128)>) -> &[AtomicU64] {
        self.too_late[segment].get_or_init(|| {
            let mut bits = vec![0u64; self.key.values(segment).bound() as usize / 64 + 1];
            // Stored values are in the order of their bytes, so most are settled by their first letter.
            if let (Some(values), Some(prefixes), Some((_, most))) = (self.key.lexicon(segment), self.prefixes(), first)
            {
                for byte in (0..0x80).filter(|&byte| prefixes.least_after(byte) > *most) {
                    let plain = values.starting_with(&[byte]).start..values.leaving_ascii_after(&[byte]).start;
                    plain.for_each(|number| bits[number as usize / 64] |= 1 << (number % 64));
                }
            }
            bits.into_iter().map(AtomicU64::new).collect()
        })
    }

    /// Drops hits whose first value is known to be too late.
    fn glance(&self, batch: &mut Batch, threshold: &Threshold) {
        if let Threshold::Texts(texts) = threshold
            && batch.details.is_empty()
            && let Some((numbers, width)) = self.key.reader(batch.segment_number).read_uniform(&batch.hits)
        {
            let (too_late, mut firsts) =
                (self.too_late(batch.segment_number, texts.first()), numbers.iter().step_by(width));
            let is_late = |&number: &u32| {
                too_late.get(number as usize / 64).is_some_and(|word| word.load(Relaxed) >> (number % 64) & 1 == 1)
            };
            batch.hits.retain(|_| !firsts.next().is_some_and(is_late));
        }
    }

    /// Drops hits of one segment that come after the threshold in the first key.
    fn admit(&self, segment: usize, mut hits: Vec<Found>, threshold: &Threshold) -> Vec<Found> {
        let mut reader = self.key.reader(segment);
        let texts = match threshold {
            Threshold::Texts(texts) => texts,
            Threshold::Number(most) => {
                hits.retain(|found| reader.number(found).map(ordered_bits) <= *most);
                return hits;
            }
        };
        let (too_late, mut tied) = (self.too_late(segment, texts.first()), Vec::from_iter(0..hits.len()));
        let (mut are_kept, mut open) = (vec![true; hits.len()], std::borrow::Cow::from(&hits));
        for (depth, most) in texts.iter().enumerate() {
            let (mut numbers, mut equal) = (vec![0; open.len()], None);
            let lengths = reader.read_depths(&open, depth..depth + 1, &mut numbers);
            let mut values = numbers.into_iter().zip(lengths);
            tied.retain(|&hit| {
                let Some((number, 1)) = values.next() else {
                    return false;
                };
                let (word, bit) = (too_late.get(number as usize / 64).filter(|_| depth == 0), 1 << (number % 64));
                let order = match word {
                    Some(word) if word.load(Relaxed) & bit != 0 => Ordering::Greater,
                    _ if equal == Some(number) => Ordering::Equal,
                    _ => {
                        let order = self.compare(&self.key.single_text(segment, number), most);
                        word.filter(|_| order.is_gt()).map(|word| word.fetch_or(bit, Relaxed));
                        equal = order.is_eq().then_some(number).or(equal);
                        order
                    }
                };
                are_kept[hit] = order.is_le();
                order.is_eq()
            });
            if tied.is_empty() {
                break;
            }
            open = tied.iter().map(|&hit| hits[hit].clone()).collect();
        }
        hits.into_iter().zip(are_kept).filter_map(|(found, is_kept)| is_kept.then_some(found)).collect()
    }
}

/// Hits in the order of the corpus, among them the first `wanted` in sorted order; and the number of all.
/// `None` if the order of two hits depends on which others there are.
pub(super) fn find(
    search: &Search,
    having: &Having,
    sorter: &Sorter,
    wanted: usize,
) -> Result<Option<(Vec<Found>, u64)>, Error> {
    let (key, collation) = sorter.first_key();
    let too_late = search.index().segments().iter().map(|_| OnceLock::new()).collect();
    let gate = Gate { key, collation, prefixes: OnceLock::new(), too_late };
    let threshold: Mutex<Option<Arc<Threshold>>> = Mutex::default();
    let threshold = || threshold.lock().unwrap_or_else(PoisonError::into_inner);
    let admit = |batch: Batch| {
        let (mut batch, threshold) = (having.keep(batch), threshold().clone());
        let count = batch.hits.len() as u64;
        threshold.as_ref().inspect(|threshold| gate.glance(&mut batch, threshold));
        let (segment, hits) = (batch.segment_number, Vec::from_iter(Found::all_in(batch)));
        sorter.is_by_numbers(&hits).then(|| match threshold {
            Some(threshold) => (count, gate.admit(segment, hits, &threshold)),
            None => (count, hits),
        })
    };
    let (mut kept, mut total, mut outcome) = (Vec::new(), 0, Ok(true));
    search.map_batches(Wanted::Details, admit, |admitted| {
        let Some((count, hits)) = admitted else {
            outcome = Ok(false);
            return ControlFlow::Break(());
        };
        total += count;
        kept.extend(hits);
        if kept.len() > 2 * wanted + SLACK {
            let mut best = match sorter.order(&kept, wanted - 1..wanted) {
                Ok(order) => order,
                Err(error) => {
                    outcome = Err(error);
                    return ControlFlow::Break(());
                }
            };
            *threshold() = Some(Arc::new(gate.threshold(&kept[best[wanted - 1] as usize])));
            best[..wanted].sort_unstable();
            kept = best[..wanted].iter().map(|&index| kept[index as usize].clone()).collect();
        }
        ControlFlow::Continue(())
    })?;
    Ok(outcome?.then_some((kept, total)))
}
