//! `A fullyalignedwith B`: they start together and end together.

use super::operator::{Cursor, Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge, Tokens};
use crate::Hit;
use crate::filter::{Probe, kernels};
use crate::shape::{Expanded, Shape};
use crate::syntax::Related;
use crate::transcript::{Extent, Extents};

pub(super) struct AlignedWith;

impl Operator for AlignedWith {
    fn describe(&self) -> String {
        "fullyalignedwith".into()
    }

    fn gives_partner(&self) -> bool {
        false
    }

    fn separation(&self) -> Radius {
        Radius::Steps(0)
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let edges = |extent: Extent| {
            (
                extent.last,
                extents.start_offset(extent),
                extents.end_offset(extent),
                extents.seam(extent).map(|seam| seam.is_trailing),
            )
        };
        right.starting_at(left.first, left.last + 1, &|right| (edges(right) == edges(left)).then_some(0));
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
        planner.at_offsets(related, left, 1, &|right| (left.first, left.end) == (right.first, right.end))
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        Some(&AlignedWith)
    }
}

impl SpanMerge for AlignedWith {
    fn keep(&self, spans: &mut Vec<Hit>, others: &[Hit], negated: bool) {
        let mut earlier = Cursor::new(others);
        kernels::retain(spans, |span| (others.get(earlier.pass(|other| *other < span)) == Some(&span)) != negated);
    }

    fn tokens_held(&self) -> Option<Tokens> {
        None
    }

    fn tokens_ruled_out<'a>(&self, [own, other]: [Probe<'a>; 2], inside: Probe<'a>) -> Option<Probe<'a>> {
        let only_own = Probe::all([own.clone(), other.clone().negated()]);
        Some(Probe::any([inside.negated(), only_own.shifted(1), only_own, Probe::all([other, own.negated()])]))
    }
}
