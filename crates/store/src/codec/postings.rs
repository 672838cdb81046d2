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

use super::packed::first_where;
use super::{Bytes, Packed, Sections, Sink, varint};

const BLOCK: usize = BitPacker4x::BLOCK_LEN;

/// For each bundle, the positions of its tokens.
pub struct Postings {
    counts: Packed,
    offsets: Packed,
    lists: Bytes,
    packer: BitPacker4x,
}

fn encode_tail(positions: &[u32], mut previous: u32, out: &mut Vec<u8>) {
    for &position in positions {
        varint::write((position - previous).into(), out);
        previous = position;
    }
}

/// The skips and blocks of a form that has any.
#[derive(Default)]
struct Blocks {
    bytes: Vec<u8>,
    /// How many bytes of the skips are filled, of how many.
    filled: usize,
    skips: usize,
    last_position: u32,
}

impl Blocks {
    fn for_positions(count: usize) -> Blocks {
        let skips = count / BLOCK * 8;
        Blocks { bytes: vec![0; skips], skips, ..Blocks::default() }
    }

    #[inline(never)]
    fn push(&mut self, block: &[u32], packer: BitPacker4x) {
        let (start, width) = (self.bytes.len(), packer.num_bits_sorted(self.last_position, block));
        if self.filled == 0 {
            self.bytes.reserve_exact((self.skips / 8 + 1) * BitPacker4x::compressed_block_size(width + 1));
        }
        self.bytes.resize(start + BitPacker4x::compressed_block_size(width), 0);
        packer.compress_sorted(self.last_position, block, &mut self.bytes[start..], width);
        self.last_position = block[BLOCK - 1];
        let skip = u64::from(self.last_position) | ((self.bytes.len() - self.skips) as u64) << 32;
        self.bytes[self.filled..][..8].copy_from_slice(&skip.to_le_bytes());
        self.filled += 8;
    }
}

/// Where a form's positions wait. One with blocks has room for a single block, and these come first.
#[derive(Clone, Copy)]
struct Waiting {
    start: u32,
    end: u32,
}

impl Postings {
    /// Packs each block as soon as it is full, so that the positions are never all in memory.
    pub(crate) fn write(form_at: &[u32], counts: &[u32], sink: &mut Sink) {
        let has_blocks = |count: u32| count as usize >= BLOCK;
        let frequent = counts.iter().filter(|&&count| has_blocks(count));
        let mut blocks: Vec<Blocks> = frequent.map(|&count| Blocks::for_positions(count as usize)).collect();
        let block_room = (blocks.len() * BLOCK) as u32;
        let mut free = [block_room, 0];
        let room = |&count: &u32| {
            let free = &mut free[usize::from(has_blocks(count))];
            let start = std::mem::replace(free, *free + count.min(BLOCK as u32));
            Waiting { start, end: start }
        };
        let mut waiting: Vec<Waiting> = counts.iter().map(room).collect();
        let (mut positions, packer) = (vec![0; free[0] as usize], BitPacker4x::new());
        for (position, &form) in (0..).zip(form_at) {
            let Waiting { start, end } = &mut waiting[form as usize];
            positions[*end as usize] = position;
            *end += 1;
            if (*end - *start) as usize == BLOCK {
                blocks[*start as usize / BLOCK].push(&positions[*start as usize..*end as usize], packer);
                *end = *start;
            }
        }

        let (mut offsets, mut pieces, mut tails) = (vec![0u64], Vec::new(), Vec::new());
        let mut in_pieces = 0;
        for Waiting { start, end } in waiting {
            let mut previous = 0;
            if start < block_room {
                let own = std::mem::take(&mut blocks[start as usize / BLOCK]);
                (in_pieces, previous) = (in_pieces + tails.len() + own.bytes.len(), own.last_position);
                pieces.extend([std::mem::take(&mut tails), own.bytes]);
            }
            encode_tail(&positions[start as usize..end as usize], previous, &mut tails);
            offsets.push((in_pieces + tails.len()) as u64);
        }
        pieces.push(tails);
        Packed::write(counts, sink);
        Packed::write(&offsets, sink);
        sink.pieces(pieces);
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
