//! `(meet A B u)`: two single tokens in one span of a layer.

use super::operator::{Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge};
use crate::filter::Probe;
use crate::shape::{Expanded, Failure, Shape};
use crate::syntax::{LayerName, Related};
use crate::transcript::{Extent, Extents};

pub(super) struct Together<'r>(pub &'r LayerName);

impl Operator for Together<'_> {
    fn describe(&self) -> String {
        format!("meeting (in one <{}/>)", self.0.as_str())
    }

    fn gives_partner(&self) -> bool {
        true
    }

    fn separation(&self) -> Radius {
        Radius::Transcript
    }

    fn common_layer(&self) -> Option<&LayerName> {
        Some(self.0)
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let Some(spans) = right.common_spans() else {
            return;
        };
        for span in spans.covering(left.first, left.last).filter(|&span| extents.contains(span, left.first)) {
            right.starting_in(span.first..=span.last, span.last + 1, &|right| {
                let is_partner = right.first != left.first && extents.contains(span, right.first);
                is_partner.then(|| right.first.abs_diff(left.first).into())
            });
        }
    }

    fn distance_to_turn(&self, _: &Extents, _: Extent, _: OtherTurn) -> Option<Distance> {
        None
    }

    fn probe<'a>(&self, _: &'a Related, _: &mut Shape<'a>, _: &mut dyn ShapePlanner<'a>) -> Expanded<Probe<'a>> {
        Err(Failure::NeedsMatcher)
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        None
    }
}
