//! Sets on the row of a tier.

use std::sync::Arc;

use corpus_store::{SpanLayer, UnitTier};

use super::ordering::Stray;
use super::row::{Derived, View};
use crate::filter::{Bitmap, Probe, kernels};
use crate::spans::{Span, SpanFilter};

/// The units of some tokens.
pub(super) struct UnitsIn<'a> {
    pub tier: &'a UnitTier,
    /// On tokens, and needs no order.
    pub tokens: Probe<'a>,
}

impl Derived for UnitsIn<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (mut inside, mut outside) = (view.visible_where(&self.tokens), Bitmap::empty(&view.tokens));
        self.tier.covered().copy_words(outside.base() as usize / 64, &mut outside.words);
        kernels::keep(&mut inside.words, &outside.words);
        kernels::remove(&mut outside.words, &inside.words);
        // Each run of tokens costs a look-up, so the side with fewer tokens is the one to mark.
        let is_inverted = kernels::count_ones(&outside.words) < kernels::count_ones(&inside.words);
        let mut units = Bitmap::empty(&view.items);
        for run in if is_inverted { outside } else { inside }.ones().chunk_by(|earlier, later| earlier + 1 == *later) {
            let tokens = run[0].max(view.tokens.start)..(run[run.len() - 1] + 1).min(view.tokens.end);
            units.add_range(self.tier.units_in(tokens));
        }
        if is_inverted {
            units.words.iter_mut().for_each(|word| *word = !*word);
        }
        view.by_index(units)
    }

    fn selectivity(&self) -> f64 {
        self.tokens.selectivity()
    }

    fn cost(&self) -> f64 {
        0.05 + self.tokens.scan_cost() + 5.0 * self.selectivity().min(1.0 - self.selectivity())
    }
}

/// The strays in a view's order: those that pass a test, or all.
pub(crate) struct Strays<'a>(pub Option<Arc<SpanFilter<'a>>>);

impl Derived for Strays<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let span = |stray: &Stray| Span { number: stray.span, start: stray.seam.home, end: stray.seam.home };
        let mut passing: Vec<Span> = view.strays.iter().map(span).collect();
        self.0.iter().for_each(|filter| filter.keep_passing(view.lanes.segment, &mut passing, None));
        let (mut passing, mut bitmap) = (passing.iter().peekable(), Bitmap::empty(&view.indexes()));
        for stray in &view.strays {
            bitmap.add_bit(stray.index, passing.next_if(|span| span.number == stray.span).is_some());
        }
        bitmap
    }

    fn selectivity(&self) -> f64 {
        0.02
    }

    fn cost(&self) -> f64 {
        0.1
    }
}

/// For a view without an order: the units that are not the neighbours of those before them, be it
/// only for a stray between the two.
pub(crate) struct Breaks<'a> {
    pub tier: &'a UnitTier,
    pub strays: &'a SpanLayer,
}

impl Derived for Breaks<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let mut breaks = Bitmap::empty(&view.items);
        self.tier.breaks().copy_words(breaks.base() as usize / 64, &mut breaks.words);
        kernels::tuned(
            #[inline(always)]
            || {
                for span in self.strays.empty_in(view.tokens.clone()) {
                    breaks.add_bit(self.tier.units_before(self.strays.position(span)), true);
                }
            },
        );
        breaks
    }

    fn selectivity(&self) -> f64 {
        0.05
    }

    fn cost(&self) -> f64 {
        0.3
    }
}
