//! Whether two values are the same: of one attribute in two tokens, or of two in one token.

use corpus_model::parts;
use corpus_store::{Bundles, Column};

use super::{Order, kernels};
use crate::values::Folding;

#[derive(Clone, Copy)]
pub(crate) struct SameValue<'a> {
    pub bundles: &'a Bundles,
    pub column: &'a Column,
    /// False for the sets of a corpus's own attributes, which are compared whole.
    pub by_parts: bool,
    /// If it is given indexes of a view, and not positions.
    pub order: Option<&'a Order>,
}

/// Marks the number of a value that has parts, and so may equal a value with another number.
const HAS_PARTS: u32 = 1 << 31;

impl SameValue<'_> {
    #[inline]
    pub fn holds(&self, left: u32, right: u32) -> bool {
        let value = |index| self.column.value_id(self.bundles.at(self.position(index)));
        self.are_same(value(left), value(right))
    }

    #[inline(always)]
    fn position(&self, index: u32) -> u32 {
        self.order.map_or(index, |order| order.position(index))
    }

    #[inline(always)]
    fn are_same(&self, left: u32, right: u32) -> bool {
        if left == right {
            return left != 0;
        }
        let column = self.column;
        self.by_parts
            && column.any_has_parts()
            && (column.has_parts(left) || column.has_parts(right))
            && self.share_a_part(left, right)
    }

    /// Clears the bits of a sparse mask at which the values at two offsets differ. It reads in passes,
    /// so that the look-ups wait for memory together.
    pub(super) fn refine(&self, mask: &mut [u64], offsets: [i32; 2], position_of: impl Fn(u32) -> u32) {
        let mut bits = Vec::new();
        kernels::push_positions(mask, 0, &mut bits);
        let [left, right] = offsets.map(|offset| {
            let at = |&bit: &u32| self.position(position_of(bit).wrapping_add_signed(offset));
            let mut values: Vec<u32> = bits.iter().map(at).collect();
            self.bundles.at_each(&mut values);
            self.column.to_value_ids(&mut values);
            values
        });
        mask.fill(0);
        for ((bit, left), right) in bits.into_iter().zip(left).zip(right) {
            if self.are_same(left, right) {
                mask[bit as usize / 64] |= 1 << (bit % 64);
            }
        }
    }

    #[cold]
    fn share_a_part(&self, left: u32, right: u32) -> bool {
        let (left, right) = (self.column.values().get(left), self.column.values().get(right));
        parts(left).any(|part| parts(right).any(|other| part == other))
    }

    /// The numbers of the values from position `start` on, with their top bit set if they have parts.
    pub(super) fn decode(&self, start: u32, out: &mut [u32]) {
        match self.order {
            Some(order) => order.read(start, out, |position, out| self.bundles.decode(position, out)),
            None => self.bundles.decode(start, out),
        }
        self.column.to_value_ids(out);
        if self.by_parts && self.column.any_has_parts() {
            out.iter_mut().for_each(|id| *id |= u32::from(self.column.has_parts(*id)) * HAS_PARTS);
        }
    }
}

/// Each value comes with whether it also counts by its parts. A missing one equals none.
pub(crate) fn share_a_value(ours: (&str, bool), theirs: (&str, bool), folding: Folding) -> bool {
    fn with_parts((whole, has_parts): (&str, bool)) -> impl Iterator<Item = &str> {
        let is_divided = has_parts && whole.contains([' ', '|']);
        std::iter::once(whole).chain(is_divided.then(|| parts(whole)).into_iter().flatten())
    }
    let is_equal = |ours: &str, theirs: &str| ours == theirs || folding.apply(ours) == folding.apply(theirs);
    !ours.0.is_empty()
        && !theirs.0.is_empty()
        && with_parts(ours).any(|ours| with_parts(theirs).any(|theirs| is_equal(ours, theirs)))
}
