//! `A within B`: all of A lies in B.

use std::sync::Arc;

use super::operator::{
    Cursor, Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge, Tokens, running,
};
use crate::Hit;
use crate::filter::{Probe, kernels};
use crate::shape::{Expanded, Shape, unbroken};
use crate::spans::Grain;
use crate::syntax::{Expr, LayerName, Related};
use crate::transcript::{Enclosure, Extent, Extents, NONE};

pub(super) struct Within;

impl Operator for Within {
    fn describe(&self) -> String {
        "within".into()
    }

    fn gives_partner(&self) -> bool {
        false
    }

    fn separation(&self) -> Radius {
        Radius::Steps(0)
    }

    fn is_within(&self) -> bool {
        true
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let (footing, (_, enclosure)) = (extents.footing(left), right.enclosures());
        let measure = |right| extents.is_inside(left, right, enclosure).then_some(0);
        if extents.is_empty(left) && enclosure == Enclosure::Transcript {
            return right.starting_in(extents.neighbours.tokens.start..=extents.neighbours.tokens.end, NONE, &measure);
        }
        right.reaching(left.first, footing.last, true, &measure);
    }

    fn distance_to_turn(&self, _: &Extents, _: Extent, _: OtherTurn) -> Option<Distance> {
        None
    }

    fn probe<'a>(
        &self,
        related: &'a Related,
        left: &mut Shape<'a>,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Probe<'a>> {
        let Some(Expr::Span(test)) = related.unconstrained_right() else {
            return planner.at_offsets(related, left, 1, &|right| right.first <= left.first && left.end <= right.end);
        };
        let Some((starts, inside)) = planner.sets().outline_of(test)? else {
            return if left.is_one_token() && !Grain::of(planner.lanes().segment, &test.layer).has_units {
                Ok(planner.sets().covered(test)?.shifted(left.first))
            } else {
                let (starts, covered) = (planner.starts_of_floors(&test.layer)?, planner.sets().covered(test)?);
                let all = (left.first..left.end).map(|offset| covered.shifted(offset));
                Ok(Probe::all(all.chain([unbroken(&starts, left.first + 1, left.end - 1)])))
            };
        };
        let (barriers, offsets) = (planner.barriers(), (left.first + 1, left.end - 1));
        if !related.negated && test.layer == LayerName::Utterance {
            // Every turn starts with a contribution, so one test does for both.
            left.parts.retain(|part| { !matches!(part, Probe::Unbroken(set, from, to) if Arc::ptr_eq(set, &barriers) && (*from, *to) == offsets) });
        }
        Ok(Probe::all([unbroken(&starts, offsets.0, offsets.1), inside.shifted(left.first)]))
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        Some(&Within)
    }
}

impl SpanMerge for Within {
    fn keep(&self, spans: &mut Vec<Hit>, others: &[Hit], negated: bool) {
        let (latest_ends, mut begun) = (running(others.iter(), u32::max), Cursor::new(others));
        kernels::retain(spans, |span| {
            (latest_ends[..begun.pass(|other| other.first <= span.first)].last() >= Some(&span.last)) != negated
        });
    }

    fn tokens_held(&self) -> Option<Tokens> {
        None
    }

    fn tokens_ruled_out<'a>(&self, [own, other]: [Probe<'a>; 2], inside: Probe<'a>) -> Option<Probe<'a>> {
        Some(Probe::any([inside.negated(), Probe::all([other, own.negated()])]))
    }
}
