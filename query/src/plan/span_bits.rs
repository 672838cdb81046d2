//! Spans that are chosen by their tokens, as bitmaps. This needs a layer whose spans share no token,
//! so that a bit at its last token can stand for each.

use std::sync::Arc;

use crate::Hit;
use crate::filter::{Bitmap, Probe, TokenSet, kernels};
use crate::view::View;

pub(super) struct SpanBits<'a> {
    /// Where a span starts or has ended.
    pub edges: Arc<TokenSet<'a>>,
    /// Holds in the spans to choose from.
    pub inside: Probe<'a>,
    /// Tokens of which a span must hold one, or with `false`, none.
    pub held: Vec<(Probe<'a>, bool)>,
}

impl<'a> SpanBits<'a> {
    /// Nanoseconds for each token, roughly.
    pub fn cost(&self) -> f64 {
        0.05 + self.inside.scan_cost() + self.held.iter().map(|(probe, _)| 0.03 + probe.scan_cost()).sum::<f64>()
    }

    /// The last token of each chosen span.
    pub fn lasts(&self, view: &View<'a>) -> Bitmap {
        let mut translator = view.translator();
        let (lasts, mut chosen) =
            (translator.bitmap(&Probe::In(self.edges.clone(), 1)), translator.bitmap(&self.inside));
        kernels::keep(&mut chosen.words, &lasts.words);
        for (probe, is_wanted) in &self.held {
            let mut holding = translator.bitmap(probe);
            kernels::move_to_lasts(&mut holding.words, &lasts.words);
            (if *is_wanted { kernels::keep } else { kernels::remove })(&mut chosen.words, &holding.words);
        }
        chosen
    }

    pub fn hits(&self, view: &View<'a>) -> Vec<Hit> {
        let firsts = self.edges.bitmap(&view.tokens);
        let span = |last: u32| view.shrink(firsts.last_one_to(last).max(view.tokens.start)..last + 1);
        self.lasts(view).ones().into_iter().filter_map(span).collect()
    }
}
