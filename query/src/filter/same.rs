//! Whether two tokens have the same value of an attribute.

use corpus_model::parts;
use corpus_store::codec::Column;
use corpus_store::segment::Bundles;

#[derive(Clone, Copy)]
pub(crate) struct SameValue<'a> {
    pub bundles: &'a Bundles,
    pub column: &'a Column,
}

/// Marks the number of a value that has parts, and so may equal a value with another number.
const HAS_PARTS: u32 = 1 << 31;

impl SameValue<'_> {
    #[inline]
    pub fn holds(&self, left: u32, right: u32) -> bool {
        let column = self.column;
        let (left, right) = (column.value_id(self.bundles.at(left)), column.value_id(self.bundles.at(right)));
        if left == right {
            return left != 0;
        }
        (column.has_parts(left) || column.has_parts(right)) && self.share_a_part(left, right)
    }

    #[cold]
    fn share_a_part(&self, left: u32, right: u32) -> bool {
        let (left, right) = (self.column.values().get(left), self.column.values().get(right));
        parts(left).any(|part| parts(right).any(|other| part == other))
    }

    /// The numbers of the values from position `start` on, with their top bit set if they have parts.
    pub(super) fn decode(&self, start: u32, out: &mut [u32]) {
        self.bundles.decode(start, out);
        self.column.to_value_ids(out);
        if self.column.any_has_parts() {
            out.iter_mut().for_each(|id| *id |= u32::from(self.column.has_parts(*id)) * HAS_PARTS);
        }
    }
}
