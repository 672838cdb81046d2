//! The tokens of the spans and units that pass a test.

use std::sync::Arc;

use super::row::{Derived, View};
use crate::filter::Bitmap;
use crate::spans::SpanFilter;

pub(crate) struct Covered<'a>(pub Arc<SpanFilter<'a>>);

impl Derived for Covered<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let mut covered = Bitmap::empty(&view.tokens);
        for mut span in self.0.passing(view.lanes.segment, view.tokens.clone()) {
            if let Some((_, layer)) = self.0.stored()
                && layer.has_gaps()
            {
                for gap in layer.gaps(span.number) {
                    covered.add_range(span.start..gap.start);
                    span.start = gap.end;
                }
            }
            covered.add_range(span.start..span.end);
        }
        for units in &self.0.units {
            let passing = self.0.passing_units(view.lanes.segment, units, view.tokens.clone());
            passing.into_iter().for_each(|(_, token)| covered.add_bit(token, true));
        }
        view.by_index(covered)
    }

    fn selectivity(&self) -> f64 {
        (self.0.selectivity * 5.0).min(0.5)
    }

    fn cost(&self) -> f64 {
        0.01 + self.0.cost()
    }
}
