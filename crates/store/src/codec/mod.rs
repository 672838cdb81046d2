//! Containers that are read in place from a mapped file. All numbers are little-endian.
//!
//! Their accessors take any index: out of range, as a damaged file of format 1 may ask,
//! they give 0 or nothing.

mod bits;
mod bytes;
mod column;
mod interner;
mod lexicon;
mod lists;
mod packed;
mod postings;
mod rows;
mod sections;
mod table;
pub(crate) mod varint;

pub use bits::{Bits, Partition};
pub use bytes::{ByteIndex, Bytes};
pub use column::Column;
pub(crate) use interner::Interner;
pub use lexicon::Lexicon;
pub(crate) use lists::{Lists, ListsBuilder};
pub use packed::Packed;
pub(crate) use packed::{PADDING, first_where, pack, unzigzag, zigzag};
pub use postings::{PostingList, Postings, inside};
pub(crate) use rows::{RowKeys, RowsBuilder};
pub(crate) use sections::{Sections, Sink};
pub use table::Table;

/// The 8 bytes at `offset`, or 0 past the end.
#[inline(always)]
pub(crate) fn load_u64(bytes: &[u8], offset: usize) -> u64 {
    let eight = bytes.get(offset..offset.wrapping_add(8)).and_then(|eight| eight.try_into().ok());
    eight.map_or(0, u64::from_le_bytes)
}

#[cfg(test)]
mod tests;
