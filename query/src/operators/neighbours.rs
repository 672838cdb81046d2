//! `followedby` and `precededby`.

use super::Visit;
use crate::matcher::{Extent, Matcher, NONE};
use crate::plan::nodes::NodeId;

impl<'p> Matcher<'p> {
    pub(super) fn followed_by(&mut self, node: NodeId, left: Extent, visit: Visit<'_, 'p>) {
        if let Some(next) = self.view.next(left.last) {
            self.visit_from(node, next, NONE, &mut |_, _| Some(0), visit);
        }
    }

    pub(super) fn preceded_by(&mut self, node: NodeId, left: Extent, visit: Visit<'_, 'p>) {
        if let Some(previous) = self.view.previous(left.first) {
            self.visit_reaching(
                node,
                (previous, previous),
                true,
                |_, right| (right.last == previous).then_some(0),
                visit,
            );
        }
    }
}
