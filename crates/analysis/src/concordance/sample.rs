//! A random sample that anyone can draw again. Each hit gets a lot from the seed, its transcript's
//! name and its position there, and the lowest lots are drawn. Published samples depend on these
//! functions: never change them.

use std::ops::ControlFlow;

use corpus_query::{Search, Units, Wanted};
use corpus_store::Segment;

use super::having::Having;
use crate::Error;
use crate::found::{Found, Match};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub size: u64,
    pub seed: u64,
}

/// One step of SplitMix64.
fn mix(state: u64) -> u64 {
    let mut bits = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

fn lot_at(state: u64, from: u64, to: u64) -> u64 {
    mix(mix(state ^ from) ^ to)
}

impl Sample {
    /// The sample of several indexes is the hits with the lowest lots among their samples.
    pub fn lot(&self, transcript: &str, from: u64, to: u64) -> u64 {
        lot_at(self.state_of(transcript), from, to)
    }

    fn state_of(&self, transcript: &str) -> u64 {
        transcript.bytes().fold(mix(self.seed), |state, byte| mix(state ^ u64::from(byte)))
    }

    /// A function from a hit, with its segment and that segment's number, to its lot.
    pub(super) fn lots(&self) -> impl FnMut(usize, &Segment, Match) -> u64 {
        let (mut known, mut state) = ((0, 0..0), 0);
        move |number, segment, hit| {
            if known.0 != number || !known.1.contains(&hit.first) {
                let transcript = segment.transcripts().bounds().index_of(hit.first);
                known = (number, segment.transcripts().bounds().range(transcript));
                state = self.state_of(segment.transcripts().name(transcript));
            }
            let [from, to] = [hit.first, hit.last].map(|at| u64::from(at.wrapping_sub(known.1.start)));
            // Hits on the same tokens must not be drawn together.
            let mut lot = lot_at(state, from, to);
            for Units { tier, numbers } in hit.own.iter().flat_map(|own| &own.units) {
                let before = segment.unit_tiers()[*tier].units_before(hit.first);
                lot = lot_at(lot, numbers.start.wrapping_sub(before).into(), numbers.len() as u64);
            }
            for (layer, span) in hit.empty_spans(segment) {
                lot = mix(lot ^ u64::from(span.wrapping_sub(layer.empty_in(known.1.clone()).start)));
            }
            lot
        }
    }

    /// The sample in the order of the corpus, and the number of all hits.
    pub(super) fn draw(&self, search: &Search, having: &Having) -> Result<(Vec<Found>, u64), Error> {
        let size = usize::try_from(self.size).unwrap_or(usize::MAX);
        // Lot, number among all hits, and hit.
        let mut drawn: Vec<(u64, u64, Found)> = Vec::new();
        let (mut total, mut highest_wanted) = (0, u64::MAX);
        let thin_out = |drawn: &mut Vec<(u64, u64, Found)>| {
            let (_, first_dropped, _) = drawn.select_nth_unstable_by_key(size, |hit| (hit.0, hit.1));
            let lot = first_dropped.0;
            drawn.truncate(size);
            lot
        };
        let with_lots = |batch| {
            let batch = having.keep(batch);
            let (segment, mut lot_of, hits) = (batch.segment, self.lots(), Found::all_in(batch));
            hits.map(|found| (lot_of(found.segment, segment, found.matched()), found)).collect::<Vec<_>>()
        };
        search.map_batches(Wanted::Details, with_lots, |hits| {
            for (lot, found) in hits {
                if lot <= highest_wanted {
                    drawn.push((lot, total, found));
                }
                if drawn.len() > size.saturating_mul(2) {
                    highest_wanted = thin_out(&mut drawn);
                }
                total += 1;
            }
            ControlFlow::Continue(())
        })?;
        if drawn.len() > size {
            thin_out(&mut drawn);
        }
        drawn.sort_unstable_by_key(|&(_, number, _)| number);
        Ok((drawn.into_iter().map(|(_, _, found)| found).collect(), total))
    }
}
