//! Chooses hits among the best matches of all starts, as CQP does.

use std::ops::Range;

use crate::automaton::Automaton;
use crate::transcript::Neighbours;
use crate::{Hit, Scope, Strategy};

/// What a strategy must know of a match.
pub(super) trait Ends: Copy {
    /// Its first and its last point.
    fn ends(self) -> (u64, u64);

    fn first_token(self) -> u32;
}

impl Ends for Hit {
    #[inline(always)]
    fn ends(self) -> (u64, u64) {
        (self.first.into(), self.last.into())
    }

    fn first_token(self) -> u32 {
        self.first
    }
}

/// Thins out `hits[from..]`, which are in order and have one match for each start.
pub(super) fn thin_out(strategy: Strategy, hits: &mut Vec<impl Ends>, from: usize) {
    match strategy {
        Strategy::All => {}
        Strategy::Standard if !hits[from..].is_sorted_by_key(|hit| hit.ends().1) => {
            hits[from..].sort_by_key(|hit| hit.ends().1);
            keep_those_that_end_later(hits, from);
            hits[from..].sort_by_key(|hit| hit.ends().0);
        }
        Strategy::Standard | Strategy::Longest => keep_those_that_end_later(hits, from),
        Strategy::Shortest => {
            let (mut earliest_end, mut kept) = (u64::MAX, hits.len());
            for index in (from..hits.len()).rev() {
                if hits[index].ends().1 < earliest_end {
                    (earliest_end, kept) = (hits[index].ends().1, kept - 1);
                    hits[kept] = hits[index];
                }
            }
            hits.drain(from..kept);
        }
    }
}

/// The hits among an automaton's matches; `None` if it gives up.
pub(super) fn of_automaton(
    automaton: &Automaton,
    starts: Range<u32>,
    strategy: Strategy,
    most: usize,
) -> Option<Vec<Hit>> {
    let mut hits = automaton.matches(starts, strategy, most)?;
    thin_out(strategy, &mut hits, 0);
    Some(hits)
}

/// Keeps each hit that ends after all before it.
fn keep_those_that_end_later(hits: &mut Vec<impl Ends>, from: usize) {
    let (mut end, mut kept) = (0, from);
    for index in from..hits.len() {
        let hit = hits[index];
        hits[kept] = hit;
        kept += usize::from(hit.ends().1 >= end);
        end = end.max(hit.ends().1 + 1);
    }
    hits.truncate(kept);
}

/// For the hits of one transcript. In the speaker scope, a listener's *mhm* does not lie inside
/// the phrase around it, so each speaker's hits are thinned out alone.
pub(super) fn thin_out_lanes(neighbours: &Neighbours, strategy: Strategy, hits: &mut Vec<impl Ends>, from: usize) {
    if neighbours.lanes.scope != Scope::Speaker || matches!(strategy, Strategy::Standard | Strategy::All) {
        return thin_out(strategy, hits, from);
    }
    let mut by_lane: Vec<_> = hits.drain(from..).map(|hit| (neighbours.speaker_lane(hit.first_token()), hit)).collect();
    by_lane.sort_unstable_by_key(|&(lane, hit)| (lane, hit.ends()));
    for lane in by_lane.chunk_by(|left, right| left.0 == right.0) {
        let start = hits.len();
        hits.extend(lane.iter().map(|&(_, hit)| hit));
        thin_out(strategy, hits, start);
    }
    hits[from..].sort_unstable_by_key(|hit| hit.ends());
}
