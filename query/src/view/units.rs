//! The units of some tokens, as a set on the row of a tier.

use corpus_store::UnitTier;

use super::row::{Derived, View};
use crate::filter::{Bitmap, Probe, kernels};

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
