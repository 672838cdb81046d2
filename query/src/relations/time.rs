//! `A within 2s B`: distance in time, to anyone's talk in the transcript.

use corpus_store::Interval;

use super::operator::{Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge};
use crate::filter::{Bitmap, Probe};
use crate::lanes::Direction;
use crate::shape::{Expanded, Failure, Shape};
use crate::syntax::{Related, Side};
use crate::transcript::{Extent, Extents};
use crate::view::{DECODING_COST, Derived, View};

pub(super) struct InTime {
    pub milliseconds: i64,
    pub side: Side,
}

impl InTime {
    /// The time between two matches, if the relation allows it.
    fn gap(&self, (start, end): Interval, (right_start, right_end): Interval) -> Option<Distance> {
        let is_on_its_side =
            (self.side != Side::After || start >= right_start) && (self.side != Side::Before || start <= right_start);
        let gap = right_start.saturating_sub(end).max(start.saturating_sub(right_end)).max(0);
        (is_on_its_side && gap <= self.milliseconds).then_some(gap as Distance)
    }
}

/// Nothing is near itself, or near its own words. A span with its own times may lie over a pause or
/// an event without being part of it.
fn is_same_talk(extents: &Extents, left: Extent, right: Extent) -> bool {
    let is_timed_span = |extent: Extent| {
        extents
            .trails
            .only(extent.trail)
            .is_some_and(|piece| piece.span().is_some() && piece.time(extents.segment()).is_some())
    };
    extents.is_same_span(left, right)
        || if is_timed_span(left) || is_timed_span(right) {
            extents.shared_tokens(left, right).any(|token| extents.segment().kind(token).has_text())
        } else {
            extents.overlap(left, right)
        }
}

impl Operator for InTime {
    fn describe(&self) -> String {
        format!("within {}ms{}", self.milliseconds, self.side.suffix())
    }

    fn gives_partner(&self) -> bool {
        true
    }

    fn reads_times(&self) -> bool {
        true
    }

    fn separation(&self) -> Radius {
        Radius::Transcript
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let Some((start, end)) = extents.interval(left) else {
            return;
        };
        let earliest = if self.side == Side::Before { start } else { start.saturating_sub(self.milliseconds) };
        let latest = if self.side == Side::After { start } else { end.saturating_add(self.milliseconds) };
        right.during(earliest..=latest, &|right| {
            self.gap((start, end), extents.interval(right)?).filter(|_| !is_same_talk(extents, left, right))
        });
    }

    fn distance_to_turn(&self, extents: &Extents, left: Extent, other: OtherTurn) -> Option<Distance> {
        self.gap(extents.interval(left)?, extents.interval(other.turn)?)
    }

    fn probe<'a>(
        &self,
        related: &'a Related,
        left: &mut Shape<'a>,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Probe<'a>> {
        if related.unconstrained_right().is_none() || related.left.max_length() != Some(1) {
            return Err(Failure::NeedsMatcher);
        }
        Ok(planner.derived(related, Direction::Ahead)?.shifted(left.first))
    }

    fn derive<'a>(
        &self,
        related: &'a Related,
        _: Direction,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Box<dyn Derived + 'a>> {
        let (candidate, partner) = (planner.around(&related.left)?, planner.token_test(&related.right)?);
        Ok(Box::new(NearInTime { candidate, partner, milliseconds: self.milliseconds, side: self.side }))
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        None
    }
}

/// The candidates that have a partner in their transcript, at most so many milliseconds away.
/// Both probes test single tokens, and need no order of the view.
struct NearInTime<'a> {
    candidate: Probe<'a>,
    partner: Probe<'a>,
    milliseconds: i64,
    side: Side,
}

impl NearInTime<'_> {
    /// For the tokens of one transcript.
    fn mark(&self, candidates: &[(Interval, u32)], partners: &mut [(Interval, u32)], near: &mut Bitmap) {
        partners.sort_by_key(|&((start, _), _)| start);
        // The two latest ends up to each partner, since a token is not its own partner.
        let latest_ends = partners.iter().scan([(i64::MIN, 0); 2], |latest, &((_, end), position)| {
            *latest = if end > latest[0].0 {
                [(end, position), latest[0]]
            } else {
                [latest[0], latest[1].max((end, position))]
            };
            Some(*latest)
        });
        let (latest_ends, mut started): (Vec<_>, usize) = (latest_ends.collect(), 0);
        for &((start, end), position) in candidates {
            let latest = if self.side == Side::After { start } else { end.saturating_add(self.milliseconds) };
            let has_started = |&((start, _), _): &(Interval, u32)| start <= latest;
            // Tokens come nearly in the order of time, so the last count is mostly right, or one short.
            started += usize::from(partners.get(started).is_some_and(has_started));
            if partners.get(started).is_some_and(has_started) || !partners[..started].last().is_none_or(has_started) {
                started = partners.partition_point(has_started);
            }
            let is_near = if self.side == Side::Before {
                partners[..started].iter().rev().take(2).any(|&((own, _), other)| other != position && own >= start)
            } else {
                let earliest = start.saturating_sub(self.milliseconds).max(i64::MIN + 1);
                let reaches = |&(end, other): &(i64, u32)| other != position && end >= earliest;
                latest_ends[..started].last().is_some_and(|ends| ends.iter().any(reaches))
            };
            near.add_bits(position, is_near.into());
        }
    }
}

impl Derived for NearInTime<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (bounds, mut near) = (view.lanes.segment.transcripts().bounds(), Bitmap::empty(&view.tokens));
        let (candidates, mut partners) =
            (view.timed(&view.visible_where(&self.candidate)), view.timed(&view.visible_where(&self.partner)));
        let (mut candidates, mut partners) = (candidates.as_slice(), partners.as_mut_slice());
        for end in bounds.indexes_in(view.tokens.clone()).map(|transcript| bounds.range(transcript).end) {
            let is_inside = |&(_, position): &(Interval, u32)| position < end;
            let (own_candidates, own_partners);
            (own_candidates, candidates) = candidates.split_at(candidates.partition_point(is_inside));
            (own_partners, partners) = partners.split_at_mut(partners.partition_point(is_inside));
            self.mark(own_candidates, own_partners, &mut near);
        }
        view.by_index(near)
    }

    fn selectivity(&self) -> f64 {
        0.3
    }

    fn cost(&self) -> f64 {
        DECODING_COST + 10.0 * (self.candidate.selectivity() + self.partner.selectivity())
    }
}
