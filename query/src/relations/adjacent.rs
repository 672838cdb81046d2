//! `A followedby B` and `A precededby B`: one starts where the other ends.

use super::operator::{Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge};
use crate::filter::Probe;
use crate::lanes::Direction;
use crate::shape::{Expanded, Shape};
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
        match (self.0, extents.neighbours.step(left.edge(self.0), self.0)) {
            (_, None) => {}
            (Direction::Ahead, Some(next)) => {
                right.starting_at(next, NONE, &|_| Some(0));
            }
            (Direction::Back, Some(previous)) => {
                right.reaching(previous, previous, true, &|right| (right.last == previous).then_some(0))
            }
        }
    }

    fn distance_to_turn(&self, extents: &Extents, left: Extent, other: OtherTurn) -> Option<Distance> {
        (other.direction == self.0 && extents.neighbours.is_at_turn_edge(left.edge(self.0), self.0)).then_some(0)
    }

    fn probe<'a>(
        &self,
        related: &'a Related,
        left: &mut Shape<'a>,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Probe<'a>> {
        match related.unconstrained_right() {
            Some(Expr::AnotherSpeaker) => planner.beside_other_speaker(left, self.0, 1..=1),
            _ => planner.at_offsets(related, left, 1, &|right| left.distance_to(right, self.0) == 1),
        }
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        None
    }
}
