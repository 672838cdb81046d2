//! `within`, `containing`, `intersecting` and `fullyalignedwith`, and `meet` inside a span.

use super::Visit;
use crate::matcher::{Extent, Matcher};
use crate::plan::nodes::{Link, NodeId};

impl<'p> Matcher<'p> {
    pub(super) fn within(&mut self, node: NodeId, left: Extent, visit: Visit<'_, 'p>) {
        self.visit_reaching(
            node,
            (left.first, left.last),
            true,
            |matcher, right| matcher.is_inside(left, right).then_some(0),
            visit,
        );
    }

    pub(super) fn containing(&mut self, node: NodeId, left: Extent, visit: Visit<'_, 'p>) {
        self.visit_starting(
            node,
            (left.first, left.last),
            left.last + 1,
            |matcher, right| matcher.is_inside(right, left).then_some(0),
            visit,
        );
    }

    pub(super) fn intersecting(&mut self, node: NodeId, left: Extent, visit: Visit<'_, 'p>) {
        let same_lane = self.keeps_to_its_lane(left);
        self.visit_reaching(
            node,
            (left.last, left.first),
            same_lane,
            |matcher, right| matcher.shares_a_token(left, right).then_some(0),
            visit,
        );
    }

    pub(super) fn aligned_with(&mut self, node: NodeId, left: Extent, visit: Visit<'_, 'p>) {
        self.visit_from(node, left.first, left.last + 1, &mut |_, right| (right.last == left.last).then_some(0), visit);
    }

    /// Both sides are single tokens.
    pub(super) fn in_one_span(&mut self, link: &Link<'p>, left: Extent, visit: Visit<'_, 'p>) {
        let Some(spans) = link.common_spans.map(|spans| self.spans(spans)) else {
            return;
        };
        for span in spans.covering(left.first, left.last) {
            let distance_of = |matcher: &mut Self, right: Extent| {
                let is_partner = right.first != left.first
                    && matcher.contains(span, left.first)
                    && matcher.contains(span, right.first);
                is_partner.then(|| right.first.abs_diff(left.first).into())
            };
            self.visit_starting(link.right, (span.first, span.last), span.last + 1, distance_of, visit);
        }
    }
}
