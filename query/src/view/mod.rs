//! Other rows for the bitmap engine than the segment's own, and the sets that are worked out on them.

mod covered;
mod ordering;
mod other_speaker;
mod row;
mod sets;
mod sound_test;
mod span_edges;
mod time_test;
mod units;

pub(crate) use self::row::{DECODING_COST, Demand, Derived, Translator, View};
pub(crate) use self::sets::Sets;
pub(crate) use self::sound_test::SoundTest;
pub(crate) use self::time_test::TimeTest;
pub(crate) use self::units::{Breaks, Strays};
