//! The tokens of the spans and units that pass a test.

use std::sync::Arc;

use super::row::{Derived, View};
use crate::filter::Bitmap;
use crate::spans::SpanFilter;

pub(crate) struct Covered<'a>(pub Arc<SpanFilter<'a>>);

impl Derived for Covered<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        view.by_index(self.0.covered(view.lanes.segment, view.tokens.clone()))
    }

    fn selectivity(&self) -> f64 {
        (self.0.selectivity * 5.0).min(0.5)
    }

    fn cost(&self) -> f64 {
        0.01 + self.0.cost()
    }
}
