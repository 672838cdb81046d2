//! `A intersecting B`: they have a part in common, or one is an empty span inside the other.

use super::operator::{Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge, Tokens, running};
use crate::Hit;
use crate::filter::{Probe, kernels};
use crate::shape::{Expanded, Failure, Shape};
use crate::spans::Grain;
use crate::syntax::{Expr, Related};
use crate::transcript::{Enclosure, Extent, Extents, NONE};

pub(super) struct Intersecting;

impl Operator for Intersecting {
    fn describe(&self) -> String {
        "intersecting".into()
    }

    fn gives_partner(&self) -> bool {
        false
    }

    fn separation(&self) -> Radius {
        Radius::Steps(0)
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let (same_lane, enclosures) = (extents.keeps_to_its_lane(left), right.enclosures());
        let measure = |right| {
            let holds = match (extents.is_empty(left), extents.is_empty(right)) {
                (false, false) => extents.overlap(left, right),
                (true, _) => extents.is_inside(left, right, enclosures.1),
                (_, true) => extents.is_inside(right, left, enclosures.0),
            };
            holds.then_some(0)
        };
        let has_empty_spans = extents.is_empty(left) || right.grain().has_empty_spans;
        if has_empty_spans && (enclosures.0 == Enclosure::Transcript || enclosures.1 == Enclosure::Transcript) {
            return right.starting_in(extents.neighbours.tokens.start..=extents.neighbours.tokens.end, NONE, &measure);
        }
        let latest_first = if right.grain().has_empty_spans { extents.last_anchor(left) } else { left.last };
        right.reaching(latest_first, extents.footing(left).first, same_lane, &measure);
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
            return planner.at_offsets(related, left, 1, &|right| right.first < left.end && left.first < right.end);
        };
        if Grain::of(planner.lanes().segment, &test.layer).has_empty_spans && !left.is_one_token() {
            return Err(Failure::NeedsMatcher);
        }
        let covered = planner.sets().covered(test)?;
        Ok(Probe::any((left.first..left.end).map(|offset| covered.shifted(offset))))
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        Some(&Intersecting)
    }
}

impl SpanMerge for Intersecting {
    fn keep(&self, spans: &mut Vec<Hit>, others: &[Hit], negated: bool) {
        let latest_ends = running(others.iter(), u32::max);
        let begun = |span: Hit| others.partition_point(|other| other.first <= span.last);
        kernels::retain(spans, |span| (latest_ends[..begun(span)].last() >= Some(&span.first)) != negated);
    }

    fn tokens_held(&self) -> Option<Tokens> {
        Some(Tokens::Any)
    }

    fn tokens_ruled_out<'a>(&self, _: [Probe<'a>; 2], _: Probe<'a>) -> Option<Probe<'a>> {
        None
    }
}
