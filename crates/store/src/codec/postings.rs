//! For each form, the positions of its tokens: [`Packed`] counts, [`Packed`] offsets, and a
//! section that holds for each form
//!
//! ```text
//! skips    for each full block of 128: its last position, and the offset of its end (u32 each)
//! blocks   differences between positions, bit-packed in four lanes; 16 bytes for each bit
//! tail     the remaining differences, as varints
//! ```

use std::ops::Range;

use bitpacking::{BitPacker, BitPacker4x};
use rayon::prelude::*;

use super::packed::first_where;
use super::{Bytes, ListsBuilder, Packed, Sections, Sink, varint};

const BLOCK: usize = BitPacker4x::BLOCK_LEN;
const FORMS_PER_TASK: usize = 1024;

/// For each bundle, the positions of its tokens.
pub struct Postings {
    counts: Packed,
    offsets: Packed,
    lists: Bytes,
    packer: BitPacker4x,
}

fn encode(positions: &[u32], packer: BitPacker4x, out: &mut Vec<u8>) {
    let (blocks, tail) = positions.as_chunks::<BLOCK>();
    let skips = out.len();
    out.resize(skips + blocks.len() * 8, 0);
    let (first_block, mut previous) = (out.len(), 0);
    for (number, block) in blocks.iter().enumerate() {
        let (start, width) = (out.len(), packer.num_bits_sorted(previous, block));
        out.resize(start + BitPacker4x::compressed_block_size(width), 0);
        packer.compress_sorted(previous, block, &mut out[start..], width);
        previous = block[BLOCK - 1];
        let skip = u64::from(previous) | ((out.len() - first_block) as u64) << 32;
        out[skips + number * 8..][..8].copy_from_slice(&skip.to_le_bytes());
    }
    for &position in tail {
        varint::write((position - previous).into(), out);
        previous = position;
    }
}

impl Postings {
    pub(crate) fn write(form_at: &[u32], forms: usize, sink: &mut Sink) {
        let positions = ListsBuilder::grouping(forms, form_at.iter().copied().zip(0..));
        let packer = BitPacker4x::new();
        let mut offsets = vec![0u64; forms + 1];
        let encode_task = |(task, lengths): (usize, &mut [u64])| {
            let mut bytes = Vec::new();
            for (form, length) in (task * FORMS_PER_TASK..).zip(lengths) {
                let start = bytes.len();
                encode(positions.get(form), packer, &mut bytes);
                *length = (bytes.len() - start) as u64;
            }
            bytes.shrink_to_fit();
            bytes
        };
        let lists = offsets[1..].par_chunks_mut(FORMS_PER_TASK).enumerate().map(encode_task).collect();
        for form in 0..forms {
            offsets[form + 1] += offsets[form];
        }
        let counts: Vec<u32> = (0..forms).map(|form| positions.get(form).len() as u32).collect();
        Packed::write(&counts, sink);
        Packed::write(&offsets, sink);
        sink.pieces(lists);
    }

    pub(crate) fn read(sections: &mut Sections) -> Option<Postings> {
        Some(Postings {
            counts: Packed::read(sections)?,
            offsets: Packed::read(sections)?,
            lists: sections.bytes()?,
            packer: BitPacker4x::new(),
        })
    }

    /// How many tokens of the segment have this form, those of replaced transcripts included.
    #[inline]
    pub fn count(&self, form: u32) -> u32 {
        self.counts.get(form)
    }

    /// The positions of one form.
    #[inline]
    pub fn of(&self, form: u32) -> PostingList<'_> {
        let Range { start, end } = self.offsets.stretch(form);
        let data = end.min(start + self.count(form) as usize / BLOCK * 8).max(start);
        PostingList { lists: &self.lists, skips: start, data, end, packer: self.packer }
    }

    /// Calls `take` with the positions of each form in turn, some at a time. For many short lists
    /// this is much faster than a call for each, as it fetches dozens from memory together.
    pub fn for_each_of(&self, forms: &[u32], mut take: impl FnMut(&[u32])) {
        let (mut lists, mut positions) = (Vec::new(), Vec::new());
        for forms in forms.chunks(64) {
            lists.clear();
            lists.extend(forms.iter().map(|&form| self.of(form)));
            std::hint::black_box(
                lists.iter().fold(0, |sum, list| sum ^ self.lists.unchecked().get(list.data).copied().unwrap_or(0)),
            );
            positions.clear();
            lists.iter().for_each(|list| list.for_each_in(0..u32::MAX, |some| positions.extend_from_slice(some)));
            take(&positions);
        }
    }
}

/// The ascending positions of one form.
#[derive(Clone, Copy)]
pub struct PostingList<'a> {
    lists: &'a Bytes,
    /// Offsets in `lists`.
    skips: usize,
    data: usize,
    end: usize,
    packer: BitPacker4x,
}

impl PostingList<'_> {
    /// The last position before a block, and the block's offset.
    fn before(&self, block: usize) -> (u32, usize) {
        let skip = block.checked_sub(1).map_or(0, |earlier| self.lists.load_u64(self.skips + earlier * 8));
        (skip as u32, self.data + (skip >> 32) as usize)
    }

    /// Calls `take` with the positions in `range`, ascending, some at a time.
    #[inline]
    pub fn for_each_in(&self, range: Range<u32>, mut take: impl FnMut(&[u32])) {
        let blocks = (self.data - self.skips) / 8;
        let first = first_where(blocks as u32, |block| self.before(block as usize + 1).0 >= range.start);
        for block in first as usize..blocks {
            let ((previous, start), (last, end)) = (self.before(block), self.before(block + 1));
            let Some(bytes) = self.lists.get(start..end).filter(|bytes| bytes.len() <= BLOCK * 4) else {
                return;
            };
            let mut positions = [0; BLOCK];
            self.packer.decompress_sorted(previous, bytes, &mut positions, (bytes.len() / 16) as u8);
            take(inside(&positions, &range));
            if last >= range.end {
                return;
            }
        }
        let (mut position, start) = self.before(blocks);
        let tail = self.lists.get(start..self.end).unwrap_or_default();
        let (mut positions, mut count, mut step, mut shift) = ([0; BLOCK], 0, 0u32, 0);
        // Without a branch on where a number ends, which no processor can foresee.
        for &byte in tail {
            let goes_on = 0u32.wrapping_sub(u32::from(byte >> 7));
            step |= u32::from(byte & 0x7f).wrapping_shl(shift);
            position = position.wrapping_add(step & !goes_on);
            positions[count % BLOCK] = position;
            (count, step, shift) = (count + usize::from(byte < 0x80), step & goes_on, (shift + 7) & goes_on);
        }
        take(inside(&positions[..count.min(BLOCK)], &range));
    }
}

/// Those of some ascending positions that lie in a range.
pub fn inside<'a>(positions: &'a [u32], range: &Range<u32>) -> &'a [u32] {
    if positions.first().is_none_or(|first| range.contains(first) && range.contains(&positions[positions.len() - 1])) {
        return positions;
    }
    let rest = &positions[positions.partition_point(|&position| position < range.start)..];
    &rest[..rest.partition_point(|&position| position < range.end)]
}
