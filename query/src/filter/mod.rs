//! Finds the positions at which a [`Probe`] holds: a condition on the tokens at fixed offsets.

mod bind;
mod bitmap;
mod block;
mod bundle_set;
pub mod kernels;
mod lengths;
mod probe;
mod radix;
mod same;
mod select;
pub(crate) mod sift;
mod token_set;

pub(crate) use bind::{Binder, is_plain};
pub(crate) use bitmap::Bitmap;
pub(crate) use block::Block;
pub(crate) use lengths::{Lengths, merge};
pub(crate) use probe::Probe;
pub(crate) use same::{SameValue, share_a_value};
pub(crate) use select::Selector;
pub(crate) use token_set::{RowSet, Source, TokenSet};

/// How far from a position a probe may look.
pub(crate) const FARTHEST_OFFSET: i32 = 127;
