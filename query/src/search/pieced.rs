//! The hits of a query whose matches may be more than tokens. Such a hit is known by the points at
//! which it starts and ends, so one token may have several.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Range;

use super::details::{Rank, Reading};
use super::job::Wanted;
use super::strategy::{self, Ends};
use crate::matcher::Matcher;
use crate::transcript::{NONE, Point};
use crate::{Detail, Hit, Strategy};

#[derive(Clone, Copy)]
struct Candidate {
    points: (Point, Point),
    /// Of its hit and detail.
    index: usize,
}

impl Ends for Candidate {
    fn ends(self) -> (u64, u64) {
        self.points
    }

    fn first_token(self) -> u32 {
        (self.points.0 >> 32) as u32
    }
}

/// Runs the matcher on the starts in `tokens`, and takes from them those that it has tried. The
/// subcorpus is tested here, unless the hits are to be expanded first.
pub(super) fn hits(
    matcher: &mut Matcher,
    tokens: &mut Range<u32>,
    strategy: Strategy,
    most: usize,
    wanted: Wanted,
) -> (Vec<Hit>, Vec<Detail>) {
    let (plan, mut hits, mut details) = (matcher.plan, Vec::new(), Vec::new());
    matcher.wants_partner = wanted == Wanted::Details;
    let mut untried = tokens.end;
    for transcript in plan.lanes.segment.transcripts().bounds().indexes_in(tokens.clone()) {
        matcher.enter(transcript);
        let (candidates, mut chosen, mut found) = (matcher.candidates.clone(), Vec::new(), Vec::new());
        for &start in candidates.starts(plan.root).iter().filter(|&&start| start >= tokens.start) {
            if hits.len() + found.len() >= most || !matcher.machine.budget.may_go_on() {
                untried = start;
                break;
            }
            for (points, is_wanted, reading) in matches_at(matcher, start, strategy) {
                let extents = &candidates.extents;
                let hit = Hit { first: reading.extent.first, last: reading.extent.last };
                chosen.push(Candidate { points, index: found.len() });
                found.push(is_wanted.then(|| (hit, (wanted != Wanted::Count).then(|| reading.detail(extents)))));
            }
            candidates.extents.trails.forget_lists();
        }
        strategy::thin_out_lanes(candidates.neighbours(), strategy, &mut chosen, 0);
        for (hit, detail) in chosen.into_iter().filter_map(|candidate| found[candidate.index].take()) {
            hits.push(hit);
            details.extend(detail);
        }
        if untried < tokens.end {
            break;
        }
    }
    tokens.start = untried;
    (hits, details)
}

/// The matches at one token that the strategy looks at, in order, each with whether it is in the subcorpus.
fn matches_at(matcher: &mut Matcher, token: u32, strategy: Strategy) -> Vec<((Point, Point), bool, Reading)> {
    let (root, mut best) = (&matcher.plan.nodes[matcher.plan.root], BTreeMap::<_, ((bool, Rank), Reading)>::new());
    // Each offset has its own shortest match. Empty spans start at further points, which no offset tells apart.
    let is_pruned = matches!(strategy, Strategy::Standard | Strategy::Shortest) && !root.grain.has_empty_spans;
    let offsets = match is_pruned && root.grain.has_units {
        true => matcher.candidates.offsets_in(token).into_iter().map(Some).collect(),
        false => vec![None],
    };
    for offset in offsets {
        (matcher.machine.hit_start, matcher.only_offset) = (token, offset);
        matcher.matches_from(matcher.plan.root, token, NONE, &mut |matcher, found| {
            let (token, voice) =
                (matcher.candidates.extents.footing(found).first, matcher.candidates.extents.voice(found));
            let is_outside = matcher.plan.expansion.is_none() && !matcher.is_in_subcorpus(token, voice);
            let (extents, reading) = (&matcher.candidates.extents, Reading::new(matcher, found));
            let (key, rank) = (
                (extents.points(found), root.is_span_alone.then(|| extents.identity(found))),
                (is_outside, reading.rank(extents)),
            );
            match best.entry(key) {
                Entry::Occupied(known) if known.get().0 <= rank => {}
                entry => drop(entry.insert_entry((rank, reading))),
            }
            if is_pruned { found.last + 1 } else { NONE }
        });
    }
    matcher.only_offset = None;
    let mut matches: Vec<_> =
        best.into_iter().map(|((points, _), ((is_outside, _), reading))| (points, !is_outside, reading)).collect();
    if strategy != Strategy::All {
        matches.dedup_by(|longer, kept| {
            let is_same_start = longer.0.0 == kept.0.0;
            if is_same_start && strategy == Strategy::Longest {
                std::mem::swap(longer, kept);
            }
            is_same_start
        });
    }
    matches
}
