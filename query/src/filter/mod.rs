//! Finds the positions at which a [`Probe`] holds: a condition on the tokens at fixed offsets.

mod bind;
mod bitmap;
mod block;
mod bundle_set;
pub mod kernels;
mod lengths;
mod order;
mod probe;
mod radix;
mod requirement;
mod row_set;
mod same;
mod select;
pub(crate) mod sift;
mod token_set;

pub(crate) use bind::{Binder, is_plain, units_with};
pub(crate) use bitmap::Bitmap;
pub(crate) use block::{Block, bitmap_of};
pub(crate) use lengths::{Lengths, merge};
pub(crate) use order::{Order, OrderBuilder};
pub(crate) use probe::{FARTHEST_OFFSET, Probe};
pub(crate) use row_set::RowSet;
pub(crate) use same::{SameValue, share_a_value};
pub(crate) use select::Selector;
pub(crate) use token_set::{DerivedId, Source, TokenSet, ViewedSet};
