//! Format 1 has token times in milliseconds, in blocks of 32 tokens from each transcript's start: the
//! first block of each transcript and the offset of each block ([`Packed`]), then a section of varints.
//! A transcript without times has no blocks. A token is
//!
//! ```text
//! 0                                                              it has no time
//! 1 + (duration << 3 | jumps << 2 | end_exact << 1 | start_exact)
//! ```
//!
//! It starts where the one before it in the block ends (at first, at 0), unless it jumps: then
//! the difference follows, zigzag-coded.

use std::ops::Range;

use super::time::{Interval, Time, UNTIMED};
use crate::codec::{Bytes, Packed, Partition, Sections, unzigzag, varint};

const BLOCK: usize = 32;

pub(super) struct Varints {
    transcripts: Partition,
    first_blocks: Packed,
    offsets: Packed,
    bytes: Bytes,
}

impl Varints {
    pub fn read(sections: &mut Sections, transcripts: &Partition) -> Option<Varints> {
        Some(Varints {
            transcripts: transcripts.clone(),
            first_blocks: Packed::read(sections)?,
            offsets: Packed::read(sections)?,
            bytes: sections.bytes()?,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    pub fn get(&self, position: u32) -> Option<Time> {
        self.iter(position..position.saturating_add(1)).next()?
    }

    pub fn iter(&self, tokens: Range<u32>) -> impl Iterator<Item = Option<Time>> + '_ {
        self.stretches(tokens).flat_map(|(transcript, own)| self.from(transcript, own.start).take(own.len()))
    }

    /// The transcripts of some tokens, each with the numbers that those have in it.
    fn stretches(&self, tokens: Range<u32>) -> impl Iterator<Item = (u32, Range<u32>)> + '_ {
        let tokens = tokens.start..tokens.end.min(self.transcripts.end());
        self.transcripts.indexes_in(tokens.clone()).map(move |transcript| {
            let all = self.transcripts.range(transcript);
            (transcript, tokens.start.saturating_sub(all.start)..tokens.end.min(all.end).saturating_sub(all.start))
        })
    }

    pub fn intervals(&self, tokens: Range<u32>) -> Vec<Interval> {
        let mut intervals = Vec::with_capacity(tokens.len() + BLOCK);
        for (transcript, own) in self.stretches(tokens.clone()) {
            let (known, unwanted) = (intervals.len(), own.start as usize % BLOCK);
            intervals.resize(known + unwanted + own.len().min(tokens.len() - known), UNTIMED);
            self.decode(transcript, own.start / BLOCK as u32, &mut intervals[known..]);
            intervals.drain(known..known + unwanted);
        }
        intervals.resize(tokens.len(), UNTIMED);
        intervals
    }

    fn has(&self, transcript: u32) -> bool {
        self.first_blocks.get(transcript) < self.first_blocks.get(transcript + 1)
    }

    fn bytes_from(&self, transcript: u32, block: u32) -> &[u8] {
        let offset = self.offsets.get_wide(self.first_blocks.get(transcript).wrapping_add(block));
        self.bytes.unchecked().get(offset as usize..).filter(|_| self.has(transcript)).unwrap_or_default()
    }

    /// The times from a transcript's token number `first` on, without end.
    fn from(&self, transcript: u32, first: u32) -> impl Iterator<Item = Option<Time>> + '_ {
        let (mut bytes, mut clock) = (self.bytes_from(transcript, first / BLOCK as u32), 0);
        let decode = move |number: usize| {
            if number.is_multiple_of(BLOCK) {
                clock = 0;
            }
            read_time(&mut bytes, &mut clock)
        };
        (0..).map(decode).skip(first as usize % BLOCK)
    }

    /// Writes the times of a transcript's tokens, from the start of a block on.
    fn decode(&self, transcript: u32, block: u32, out: &mut [Interval]) {
        let mut bytes = self.bytes_from(transcript, block);
        for mut block in out.chunks_mut(BLOCK) {
            let mut clock = 0;
            while !block.is_empty() {
                let mut count = read_fluent(&mut bytes, &mut clock, block);
                if count < 4 {
                    block[count] = read_time(&mut bytes, &mut clock).map_or(UNTIMED, |time| (time.start, time.end));
                    count += 1;
                }
                block = &mut block[count..];
            }
        }
    }
}

/// Reads up to four tokens at once that take two bytes each and do not jump, as most words do:
/// they last from 16 ms to 2 s, and follow each other. Gives their number.
#[inline(always)]
fn read_fluent(bytes: &mut &[u8], clock: &mut i64, out: &mut [Interval]) -> usize {
    const EACH: u64 = 0x0001_0001_0001_0001;
    let (Some(&eight), Some(out)) = (bytes.first_chunk::<8>(), out.first_chunk_mut::<4>()) else {
        return 0;
    };
    let eight = u64::from_le_bytes(eight);
    let codes = (eight & (0x7f * EACH) | eight >> 1 & (0x3f80 * EACH)).wrapping_sub(EACH);
    let others = (eight & (0x8080 * EACH)) ^ (0x80 * EACH) | codes & (4 * EACH);
    let (count, mut clocks) = (others.trailing_zeros() as usize / 16, [*clock; 5]);
    for (number, interval) in out.iter_mut().enumerate() {
        clocks[number + 1] = clocks[number].wrapping_add(i64::from((codes >> (16 * number)) as u16 >> 3));
        *interval = (clocks[number], clocks[number + 1]);
    }
    (*bytes, *clock) = (&bytes[2 * count..], clocks[count]);
    count
}

#[inline(always)]
fn read_time(bytes: &mut &[u8], clock: &mut i64) -> Option<Time> {
    let code = varint::read(bytes)?.checked_sub(1)?;
    if code & 4 != 0 {
        let jump = varint::read(bytes)?;
        *clock = clock.wrapping_add(unzigzag(jump));
    }
    let start = *clock;
    *clock = clock.wrapping_add((code >> 3) as i64);
    Some(Time { start, end: *clock, start_exact: code & 1 != 0, end_exact: code & 2 != 0 })
}
