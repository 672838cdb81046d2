//! `A followedby B` and `A precededby B`: one starts where the other ends.

use super::operator::{Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge};
use crate::filter::Probe;
use crate::lanes::Direction;
use crate::shape::{Expanded, Failure, Shape, unbroken};
use crate::syntax::{Expr, Related};
use crate::transcript::{Extent, Extents, NONE};

/// With the direction in which the right side lies.
pub(super) struct Adjacent(pub Direction);

impl Operator for Adjacent {
    fn describe(&self) -> String {
        if self.0 == Direction::Ahead { "followedby" } else { "precededby" }.into()
    }

    fn gives_partner(&self) -> bool {
        false
    }

    fn separation(&self) -> Radius {
        Radius::Steps(0)
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        if self.0 == Direction::Ahead {
            let junction = extents.junction_after(left);
            if !junction.is_lane_end || right.grain().has_empty_spans {
                right.starting_at(junction.token, NONE, &|right| extents.starts_at(right, junction).then_some(0));
            }
            return;
        }
        // What ends inside the left side's first token, or is an empty span before it, has that as its last.
        let is_fine = right.grain().is_fine() || extents.is_empty(left);
        let (own, previous) = (is_fine.then_some(left.first), extents.neighbours.previous(left.first));
        if let (Some(latest), Some(earliest)) = (own.or(previous), previous.or(own)) {
            right.reaching(latest, earliest, true, &|right| {
                extents.starts_at(left, extents.junction_after(right)).then_some(0)
            });
        }
    }

    fn distance_to_turn(&self, extents: &Extents, left: Extent, other: OtherTurn) -> Option<Distance> {
        (other.direction == self.0 && extents.is_at_turn_edge(left, self.0)).then_some(0)
    }

    fn probe<'a>(
        &self,
        related: &'a Related,
        left: &mut Shape<'a>,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Probe<'a>> {
        match related.unconstrained_right() {
            Some(Expr::AnotherSpeaker) => planner.beside_other_speaker(left, self.0, 1..=1),
            Some(Expr::Span(test)) => {
                let (facing, junction, token) = match self.0 {
                    Direction::Ahead => (Direction::Back, left.end, left.end),
                    Direction::Back => (Direction::Ahead, left.first, left.first - 1),
                };
                let edges = planner.sets().edges(&test.layer, Some(test), facing)?.ok_or(Failure::NeedsMatcher)?;
                Ok(Probe::all([Probe::In(edges, token), unbroken(&planner.barriers(), junction, junction)]))
            }
            _ => planner.at_offsets(related, left, 1, &|right| left.distance_to(right, self.0) == 1),
        }
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        None
    }
}
