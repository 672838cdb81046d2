//! Numbers of one bit width: `count, width, section`. The section has 7 or more bytes of padding, so
//! that any number is one unaligned load. If all numbers are 0, it is empty.

use super::{Bytes, Sections, Sink, load_u64};

pub(crate) const PADDING: [u8; 7] = [0; 7];

/// Appends numbers of `width` bits each, lowest bit first, and fills up the last byte.
#[inline]
pub(crate) fn pack(numbers: impl Iterator<Item = u64>, width: u32, out: &mut Vec<u8>) {
    let (mut pending, mut filled) = (0u64, 0);
    for number in numbers {
        pending |= number << filled;
        filled += width;
        if filled >= 64 {
            out.extend_from_slice(&pending.to_le_bytes());
            filled -= 64;
            pending = number >> (width - filled);
        }
    }
    out.extend_from_slice(&pending.to_le_bytes()[..filled.div_ceil(8) as usize]);
}

/// Maps 0, -1, 1, -2 and so on to 0, 1, 2, 3.
pub(crate) fn zigzag(number: i64) -> u64 {
    (number << 1 ^ number >> 63) as u64
}

#[inline(always)]
pub(crate) fn unzigzag(code: u64) -> i64 {
    (code >> 1) as i64 ^ -((code & 1) as i64)
}

/// A number for each item, such as its row in a table.
#[derive(Clone)]
pub struct Packed {
    bytes: Bytes,
    len: usize,
    width: usize,
    mask: u64,
}

impl Default for Packed {
    fn default() -> Packed {
        Packed { bytes: Bytes::empty().clone(), len: 0, width: 0, mask: 0 }
    }
}

impl Packed {
    /// Takes numbers below 2^56.
    pub(crate) fn write<T: Copy + Into<u64>>(numbers: &[T], sink: &mut Sink) {
        Packed::write_at_least(0, numbers, sink);
    }

    /// With so many bits for each number, unless they need more.
    pub(crate) fn write_at_least<T: Copy + Into<u64>>(width: u32, numbers: &[T], sink: &mut Sink) {
        let any_bit = numbers.iter().fold(0, |bits, &number| bits | number.into());
        let width = width.max(u64::BITS - any_bit.leading_zeros());
        let mut bytes = Vec::new();
        if width > 0 {
            bytes.reserve_exact(numbers.len() * width as usize / 8 + 8);
            // Two at a time are faster. Eight fill whole bytes, so the rest can follow them.
            let (paired, rest) = numbers.split_at(if width <= 28 { numbers.len() / 8 * 8 } else { 0 });
            let pairs = paired.as_chunks().0.iter().map(|&[low, high]| low.into() | high.into() << width);
            pack(pairs, 2 * width, &mut bytes);
            pack(rest.iter().map(|&number| number.into()), width, &mut bytes);
            bytes.extend_from_slice(&PADDING);
        }
        sink.number(numbers.len());
        sink.number(width as usize);
        sink.bytes(bytes);
    }

    pub(crate) fn read(sections: &mut Sections) -> Option<Packed> {
        let (len, width) = (sections.number()?, sections.number().filter(|&width| width <= 56)?);
        let bytes = sections.bytes()?;
        Some(Packed { bytes, len, width, mask: (1 << width) - 1 })
    }

    pub(crate) fn len(&self) -> u32 {
        self.len as u32
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(crate) fn is_all_zero(&self) -> bool {
        self.width == 0
    }

    /// The numbers, if each takes one byte.
    pub(crate) fn to_bytes(&self) -> Option<Bytes> {
        (self.width == 8 && self.len <= self.bytes.len()).then(|| self.bytes.slice(0..self.len))
    }

    /// An item's number.
    #[inline(always)]
    pub fn get(&self, index: u32) -> u32 {
        self.get_wide(index) as u32
    }

    #[inline(always)]
    pub(crate) fn get_wide(&self, index: u32) -> u64 {
        let bit = index as usize * self.width;
        (self.bytes.load_u64(bit / 8) >> (bit % 8)) & self.mask
    }

    /// Writes the numbers from `start` on.
    pub fn decode(&self, start: u32, out: &mut [u32]) {
        let (width, mask, first_bit) = (self.width, self.mask, start as usize * self.width);
        let bytes = self.bytes.clipped(first_bit / 8..(first_bit + out.len() * width) / 8 + 8);
        let mut bit = first_bit % 8;
        for number in out {
            *number = (load_u64(bytes, bit / 8) >> (bit % 8) & mask) as u32;
            bit += width;
        }
    }

    /// Replaces each index by the number there.
    pub fn look_up(&self, indexes: &mut [u32]) {
        let Some(bytes) = self.bytes.whole_for(indexes.len()) else {
            return indexes.iter_mut().for_each(|index| *index = self.get(*index));
        };
        let (width, mask) = (self.width, self.mask);
        for index in indexes {
            let bit = *index as usize * width;
            *index = (load_u64(bytes, bit / 8) >> (bit % 8) & mask) as u32;
        }
    }

    pub(crate) fn unread_blocks(&self, indexes: std::ops::Range<u32>) -> usize {
        self.bytes.unread_blocks(indexes.start as usize * self.width / 8..indexes.end as usize * self.width / 8)
    }

    /// For numbers that are offsets: the stretch from the one at `index` to the next.
    #[inline(always)]
    pub(crate) fn stretch(&self, index: u32) -> std::ops::Range<usize> {
        self.get_wide(index) as usize..self.get_wide(index.wrapping_add(1)) as usize
    }

    /// For ascending numbers: how many are less than `bound`.
    pub(crate) fn count_below(&self, bound: u64) -> u32 {
        first_where(self.len(), |index| self.get_wide(index) >= bound)
    }
}

/// The first index below `len` at which `holds` has turned true, else `len`.
pub(crate) fn first_where(len: u32, holds: impl Fn(u32) -> bool) -> u32 {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low + (high - low) / 2;
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    low
}
