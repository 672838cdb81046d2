//! Sets of tokens that the index does not store, and that a view works out for its transcripts.
//! They let a relation to spans, turns or times be tested like a tag.

use std::sync::Arc;

use corpus_store::Segment;

use super::View;
use crate::filter::{Bitmap, Probe, Source, TokenSet};
use crate::plan::spans::{SpanFilter, SpanSource};

pub(crate) trait Derived: Send + Sync {
    /// The tokens of the set, by index.
    fn bitmap(&self, view: &View) -> Bitmap;

    /// The proportion of tokens in the set, roughly.
    fn selectivity(&self) -> f64;

    /// Nanoseconds for each token, roughly, of [`Derived::bitmap`].
    fn cost(&self) -> f64;

    /// Whether the view must have each token beside its neighbours in the lane.
    fn looks_at_neighbours(&self) -> bool {
        false
    }

    fn into_probe<'a>(self, segment: &Segment) -> Probe<'a>
    where
        Self: Sized + 'a,
    {
        let count = self.selectivity() * f64::from(segment.tokens());
        Probe::of(TokenSet::new(segment, Source::Derived(Arc::new(self)), count))
    }
}

/// The tokens of the spans that pass a test.
pub(crate) struct Covered<'a>(pub SpanFilter<'a>);

impl Derived for Covered<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let mut covered = Bitmap::empty(&view.tokens);
        for mut span in self.0.passing(view.lanes.segment, view.tokens.clone()) {
            if let SpanSource::Stored(layer) = self.0.source
                && layer.has_gaps()
            {
                for gap in layer.gaps(span.number) {
                    covered.add_range(span.start..gap.start);
                    span.start = gap.end;
                }
            }
            covered.add_range(span.start..span.end);
        }
        view.by_index(covered)
    }

    fn selectivity(&self) -> f64 {
        (self.0.share * 5.0).min(0.5)
    }

    fn cost(&self) -> f64 {
        0.01 + self.0.cost()
    }
}
