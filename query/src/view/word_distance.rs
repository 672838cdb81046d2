//! `within 4 words`: the tokens from which a partner is reached over few enough words.

use std::sync::Arc;

use super::{Derived, View};
use crate::filter::{Bitmap, Probe, TokenSet};
use crate::matcher::Direction;

pub(crate) struct NearInWords<'a> {
    pub partner: Probe<'a>,
    /// Where the partner is.
    pub direction: Direction,
    pub distance: u32,
    pub word: Probe<'a>,
    pub barriers: Arc<TokenSet<'a>>,
}

fn reverse(words: &mut [u64]) {
    words.reverse();
    words.iter_mut().for_each(|word| *word = word.reverse_bits());
}

/// The bits after those of `from`, by a step from a bit that is `open`, and any number of further
/// steps from bits that are `free`. The carry of an addition runs through those.
fn step(from: &mut [u64], open: &[u64], free: &[u64], keeps_origins: bool) {
    let (mut shifted_in, mut carry) = (0, false);
    for ((word, open), &free) in from.iter_mut().zip(open).zip(free) {
        let leaving = *word & open;
        let entered = leaving << 1 | shifted_in;
        let sum;
        (sum, carry) = (entered & free).carrying_add(free, carry);
        shifted_in = leaving >> 63;
        *word = (sum ^ free) | entered | if keeps_origins { *word } else { 0 };
    }
}

impl Derived for NearInWords<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (mut translator, is_ahead) = (view.translator(), self.direction == Direction::Ahead);
        // The steps lead away from the partner, so backwards if that is ahead.
        let open = Probe::In(self.barriers.clone(), i32::from(!is_ahead)).negated();
        let free = Probe::all([open.clone(), self.word.clone().negated()]);
        let mut bitmaps = [&self.partner, &open, &free].map(|probe| translator.bitmap(probe));
        if is_ahead {
            bitmaps.iter_mut().for_each(|bitmap| reverse(&mut bitmap.words));
        }
        let [mut reached, open, free] = bitmaps;
        (0..self.distance).for_each(|round| step(&mut reached.words, &open.words, &free.words, round > 0));
        if is_ahead {
            reverse(&mut reached.words);
        }
        reached
    }

    fn selectivity(&self) -> f64 {
        self.partner.share() * f64::from(self.distance)
    }

    fn cost(&self) -> f64 {
        0.1 + self.partner.scan_cost() + 0.02 * f64::from(self.distance)
    }

    fn looks_at_neighbours(&self) -> bool {
        true
    }
}
