//! The inner loops of a scan, compiled for each instruction set and chosen at run time.
//! A bitmap is a slice of words, lowest bit first.

use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};

static LEVEL: LazyLock<Level> = LazyLock::new(Level::new);

/// A set of tag bytes, laid out for table look-ups in vector slots: the low four bits of a tag
/// choose a byte, and the high four a table and a bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TagSet([[u8; 16]; 2]);

impl TagSet {
    pub fn of(tags: impl IntoIterator<Item = u8>) -> TagSet {
        let mut set = TagSet::default();
        for tag in tags {
            set.0[usize::from(tag >> 7)][usize::from(tag & 15)] |= 1 << (tag >> 4 & 7);
        }
        set
    }

    #[inline(always)]
    pub fn contains(&self, tag: u8) -> bool {
        self.0[usize::from(tag >> 7)][usize::from(tag & 15)] >> (tag >> 4 & 7) & 1 == 1
    }
}

/// Sets a bit of `out` for each of `tags` that is in the set, and clears all others.
pub fn scan_tags(set: &TagSet, tags: &[u8], out: &mut [u64]) {
    let (whole, _) = tags.as_chunks::<64>();
    let count = whole.len().min(out.len());
    let (fast, rest) = out.split_at_mut(count);
    dispatch!(*LEVEL, simd => scan_vectors(simd, set, whole, fast));
    scan_tags_scalar(set, &tags[count * 64..], rest);
}

#[inline(always)]
fn scan_vectors<S: Simd>(simd: S, set: &TagSet, tags: &[[u8; 64]], out: &mut [u64]) {
    const LOW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
    const HIGH_BITS: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128];
    let low_rows = u8x64::block_splat(u8x16::from_slice(simd, &set.0[0]));
    let high_rows = u8x64::block_splat(u8x16::from_slice(simd, &set.0[1]));
    let low_bits = u8x64::block_splat(u8x16::from_slice(simd, &LOW_BITS));
    let high_bits = u8x64::block_splat(u8x16::from_slice(simd, &HIGH_BITS));
    let has_high_tags = set.0[1] != [0; 16];
    for (word, tags) in out.iter_mut().zip(tags) {
        let tags = u8x64::from_slice(simd, tags);
        let (row, bit) = (tags & 15, tags >> 4);
        let mut found = low_rows.swizzle_dyn_within_blocks(row) & low_bits.swizzle_dyn_within_blocks(bit);
        if has_high_tags {
            found |= high_rows.swizzle_dyn_within_blocks(row) & high_bits.swizzle_dyn_within_blocks(bit);
        }
        *word = !found.simd_eq(0).to_bitmask();
    }
}

/// The same as [`scan_tags`], a tag at a time.
pub fn scan_tags_scalar(set: &TagSet, tags: &[u8], out: &mut [u64]) {
    out.fill(0);
    let members: Option<[bool; 256]> = (tags.len() > 256).then(|| std::array::from_fn(|tag| set.contains(tag as u8)));
    for (word, tags) in out.iter_mut().zip(tags.chunks(64)) {
        *word = match &members {
            Some(members) => tags.iter().rev().fold(0, |word, &tag| word << 1 | u64::from(members[usize::from(tag)])),
            None => tags.iter().rev().fold(0, |word, &tag| word << 1 | u64::from(set.contains(tag))),
        };
    }
}

/// `mask &= bits >> shift`, or with `negated`, `mask &= !(bits >> shift)`. `bits` must reach a word
/// beyond what is shifted in.
pub(super) fn and_shifted(mask: &mut [u64], bits: &[u64], shift: usize, negated: bool) {
    let (low, high) = (&bits[shift / 64..][..mask.len()], &bits[shift / 64 + 1..][..mask.len()]);
    let (shift, flip) = (shift % 64, if negated { u64::MAX } else { 0 });
    dispatch!(*LEVEL, _ => {
        for ((word, low), high) in mask.iter_mut().zip(low).zip(high) {
            *word &= (low >> shift | high << 1 << (63 - shift)) ^ flip;
        }
    });
}

/// Compiles a loop of shifts and bit counts for the newest instructions that the processor has.
#[inline(always)]
pub(crate) fn tuned<T>(work: impl FnOnce() -> T) -> T {
    dispatch!(*LEVEL, _ => work())
}

/// As [`Vec::retain`], but without a branch, for outcomes that cannot be foreseen.
#[inline(always)]
pub(crate) fn retain<T: Copy>(items: &mut Vec<T>, mut is_kept: impl FnMut(T) -> bool) {
    let (mut kept, all) = (0, items.as_mut_slice());
    tuned(
        #[inline(always)]
        || {
            for number in 0..all.len() {
                let item = all[number];
                all[kept] = item;
                kept += usize::from(is_kept(item));
            }
        },
    );
    items.truncate(kept);
}

/// `mask &= !other`
pub(crate) fn remove(mask: &mut [u64], other: &[u64]) {
    dispatch!(*LEVEL, _ => mask.iter_mut().zip(other).for_each(|(word, other)| *word &= !other));
}

/// `mask &= other`
pub(crate) fn keep(mask: &mut [u64], other: &[u64]) {
    dispatch!(*LEVEL, _ => mask.iter_mut().zip(other).for_each(|(word, other)| *word &= other));
}

/// `mask |= other`
pub(crate) fn add(mask: &mut [u64], other: &[u64]) {
    dispatch!(*LEVEL, _ => mask.iter_mut().zip(other).for_each(|(word, other)| *word |= other));
}

/// Moves each bit of `marks` on to the next bit of `lasts`, which may be its own. The carry of an addition does that.
pub(crate) fn move_to_lasts(marks: &mut [u64], lasts: &[u64]) {
    let mut carry = false;
    for (word, &lasts) in marks.iter_mut().zip(lasts) {
        let sum;
        (sum, carry) = (*word & !lasts).carrying_add(!lasts, carry);
        *word = (sum | *word) & lasts;
    }
}

/// Turns a bit at each change into a bit for each token from an odd change to the next.
pub(super) fn fill_between_changes(words: &mut [u64]) {
    let mut before = 0u64;
    for word in words {
        let filled = [1, 2, 4, 8, 16, 32].iter().fold(*word, |bits, shift| bits ^ bits << shift);
        *word = filled ^ before;
        before = (*word >> 63).wrapping_neg();
    }
}

pub(crate) fn count_ones(mask: &[u64]) -> usize {
    dispatch!(*LEVEL, _ => mask.iter().map(|word| word.count_ones() as usize).sum())
}

/// For each word of `mask`: which of 64 neighbouring values are equal in both slices and not 0,
/// and which have their top bit set in either.
pub(super) fn compare_values(left: &[u32], right: &[u32], out: &mut [(u64, u64)]) {
    dispatch!(*LEVEL, simd => compare_vectors(simd, left, right, out));
}

#[inline(always)]
fn compare_vectors<S: Simd>(simd: S, left: &[u32], right: &[u32], out: &mut [(u64, u64)]) {
    for ((out, left), right) in out.iter_mut().zip(left.chunks_exact(64)).zip(right.chunks_exact(64)) {
        let (mut equal, mut marked) = (0, 0);
        for quarter in 0..4 {
            let left = fearless_simd::u32x16::from_slice(simd, &left[quarter * 16..][..16]);
            let right = fearless_simd::u32x16::from_slice(simd, &right[quarter * 16..][..16]);
            equal |= (left.simd_eq(right) & !left.simd_eq(0)).to_bitmask() << (quarter * 16);
            marked |= (!((left | right) >> 31).simd_eq(0)).to_bitmask() << (quarter * 16);
        }
        *out = (equal, marked);
    }
}

/// Appends the positions of the bits that are set; the first bit stands for `base`.
pub fn push_positions(mask: &[u64], base: u32, out: &mut Vec<u32>) {
    const STEP: usize = 4;
    let (start, ones) = (out.len(), count_ones(mask));
    if ones * 8 < mask.len() {
        for (&word, base) in mask.iter().zip((base..).step_by(64)).filter(|&(&word, _)| word != 0) {
            let words = std::iter::successors(Some(word), |word| Some(word & (word - 1)).filter(|&rest| rest != 0));
            out.extend(words.map(|word| base + word.trailing_zeros()));
        }
        return;
    }
    out.resize(start + ones + 2 * STEP, 0);
    let room = &mut out[start..];
    // Writing a fixed number for each word, and keeping those that count, spares a branch per bit.
    let least = if ones > mask.len() * 2 { 2 * STEP } else { STEP };
    dispatch!(*LEVEL, _ => {
        let mut filled = 0;
        for (&word, base) in mask.iter().zip((base..).step_by(64)) {
            let (mut word, mut index) = (word, filled);
            let (fixed_end, end) = (filled + least, filled + word.count_ones() as usize);
            while index < fixed_end.max(end) {
                for slot in &mut room[index..index + STEP] {
                    *slot = base + word.trailing_zeros();
                    word &= word.wrapping_sub(1);
                }
                index += STEP;
            }
            filled = end;
        }
    });
    out.truncate(start + ones);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_scan_agrees_with_the_scalar_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let highest = random.u8(..);
            let set = TagSet::of((0..random.usize(..40)).map(|_| random.u8(..=highest)).collect::<Vec<_>>());
            let tags: Vec<u8> = (0..random.usize(..700)).map(|_| random.u8(..)).collect();
            let (mut vector, mut scalar, mut found) = ([u64::MAX; 12], [u64::MAX; 12], Vec::new());
            scan_tags(&set, &tags, &mut vector);
            scan_tags_scalar(&set, &tags, &mut scalar);
            assert_eq!(vector, scalar);
            push_positions(&vector, 0, &mut found);
            assert_eq!(found, (0..tags.len() as u32).filter(|&at| set.contains(tags[at as usize])).collect::<Vec<_>>());
        }
    }
}
