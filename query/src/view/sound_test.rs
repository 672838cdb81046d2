//! The tokens or units whose stored measurement passes a test, such as `[pitch_move>3]`.

use corpus_model::Acoustic;
use corpus_store::AcousticRow;

use super::row::{Derived, View};
use crate::filter::{Bitmap, kernels};
use crate::values::Comparison;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct SoundTest {
    acoustic: Acoustic,
    /// The least and the greatest stored number that passes.
    passing: (i16, i16),
}

impl SoundTest {
    pub fn new(acoustic: Acoustic, comparison: Comparison, number: f64) -> SoundTest {
        let (least, most) = comparison.differences().into_inner();
        let (least, most) =
            (((number + least) * acoustic.steps()).ceil(), ((number + most) * acoustic.steps()).floor());
        SoundTest { acoustic, passing: if least > f64::from(i16::MAX) { (1, 0) } else { (least as i16, most as i16) } }
    }
}

/// For a view whose items are those of the row.
pub(super) struct Sounding<'a>(pub &'a AcousticRow, pub SoundTest);

impl Derived for Sounding<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (Sounding(row, SoundTest { acoustic, passing: (least, most) }), mut passing) =
            (self, Bitmap::empty(&view.items));
        kernels::tuned(
            #[inline(always)]
            || row.mark(*acoustic, *least..=*most, passing.base() as usize / 64, &mut passing.words),
        );
        view.by_index(passing)
    }

    fn selectivity(&self) -> f64 {
        0.3
    }

    fn cost(&self) -> f64 {
        0.3
    }
}
