//! The first or the last visible token of each span that passes a test. Unlike a layer's outline,
//! this holds for spans with gaps or shared tokens, and in every scope.

use std::sync::Arc;

use super::row::{Derived, View};
use crate::filter::Bitmap;
use crate::lanes::Direction;
use crate::spans::SpanFilter;

/// `Ahead` gives last tokens, and `Back` first ones.
pub(crate) struct SpanEdges<'a>(pub Arc<SpanFilter<'a>>, pub Direction);

impl Derived for SpanEdges<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let mut edges = Bitmap::empty(&view.tokens);
        for span in view.visible_spans(&self.0) {
            edges.add_bit(if self.1 == Direction::Ahead { span.last } else { span.first }, true);
        }
        view.by_index(edges)
    }

    fn selectivity(&self) -> f64 {
        self.0.selectivity.min(1.0)
    }

    fn cost(&self) -> f64 {
        0.01 + self.0.cost()
    }
}
