//! `A intersecting B`: they share a token.

use super::operator::{Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge, Tokens, running};
use crate::Hit;
use crate::filter::{Probe, kernels};
use crate::shape::{Expanded, Shape};
use crate::syntax::{Expr, Related};
use crate::transcript::{Extent, Extents};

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
        let same_lane = extents.keeps_to_its_lane(left);
        right.reaching(left.last, left.first, same_lane, &|right| extents.overlap(left, right).then_some(0));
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
}
