//! Token times in milliseconds, in blocks of 32 tokens from each transcript's start: the first
//! block of each transcript and the offset of each block ([`Packed`]), then a section of varints.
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

use corpus_model::Token;
use tantivy::directory::OwnedBytes;

use crate::codec::{Packed, Partition, Sections, Sink, varint};

const BLOCK: usize = 32;

/// When something was spoken, in milliseconds from the start of the recording.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Time {
    /// When it starts.
    pub start: i64,
    /// When it ends, which is never before it starts.
    pub end: i64,
    /// False if the start is estimated.
    pub start_exact: bool,
    /// False if the end is estimated.
    pub end_exact: bool,
}

/// A token's start and end in milliseconds, or [`UNTIMED`].
pub type Interval = (i64, i64);
/// Adds nothing to the earliest start and the latest end of some tokens.
pub const UNTIMED: Interval = (i64::MAX, i64::MIN);

/// Seconds as the index keeps them.
pub fn milliseconds(seconds: f64) -> i64 {
    const LIMIT: i64 = 1 << 52;
    ((seconds * 1000.0 + 0.5_f64.copysign(seconds)) as i64).clamp(-LIMIT, LIMIT)
}

#[derive(Default)]
pub(super) struct LocalTimes {
    block_ends: Vec<u64>,
    bytes: Vec<u8>,
}

impl LocalTimes {
    pub fn of(tokens: &[Token]) -> LocalTimes {
        let mut times = LocalTimes::default();
        if tokens.iter().all(|token| token.time.is_none()) {
            return times;
        }
        times.bytes.reserve(tokens.len() * 3);
        for block in tokens.chunks(BLOCK) {
            let mut clock = 0;
            for token in block {
                let Some(time) = token.time else {
                    times.bytes.push(0);
                    continue;
                };
                let start = milliseconds(time.start);
                let (duration, jump) = ((milliseconds(time.end) - start).max(0), start - clock);
                let flags = u64::from(jump != 0) << 2 | u64::from(time.end_exact) << 1 | u64::from(time.start_exact);
                varint::write(1 + ((duration as u64) << 3 | flags), &mut times.bytes);
                if jump != 0 {
                    varint::write((jump << 1 ^ jump >> 63) as u64, &mut times.bytes);
                }
                clock = start + duration;
            }
            times.block_ends.push(times.bytes.len() as u64);
        }
        times
    }
}

pub(super) struct TimesBuilder {
    first_blocks: Vec<u32>,
    offsets: Vec<u64>,
    pieces: Vec<Vec<u8>>,
    length: u64,
}

impl Default for TimesBuilder {
    fn default() -> Self {
        TimesBuilder { first_blocks: vec![0], offsets: vec![0], pieces: Vec::new(), length: 0 }
    }
}

impl TimesBuilder {
    pub fn append(&mut self, mut local: LocalTimes) {
        self.offsets.extend(local.block_ends.iter().map(|end| self.length + end));
        self.first_blocks.push(self.offsets.len() as u32 - 1);
        self.length += local.bytes.len() as u64;
        local.bytes.shrink_to_fit();
        self.pieces.push(local.bytes);
    }

    pub fn heap_size(&self) -> usize {
        self.length as usize + self.offsets.capacity() * 12
    }

    pub fn write(self, sink: &mut Sink) {
        Packed::write(&self.first_blocks, sink);
        Packed::write(&self.offsets, sink);
        sink.pieces(self.pieces);
    }
}

/// The times of a row of tokens.
pub struct Times {
    transcripts: Partition,
    first_blocks: Packed,
    offsets: Packed,
    bytes: OwnedBytes,
}

impl Times {
    pub(super) fn read(sections: &mut Sections, transcripts: &Partition) -> Option<Times> {
        Some(Times {
            transcripts: transcripts.clone(),
            first_blocks: Packed::read(sections)?,
            offsets: Packed::read(sections)?,
            bytes: sections.bytes()?,
        })
    }

    /// The time of one token.
    pub fn get(&self, position: u32) -> Option<Time> {
        let transcript = self.transcripts.index_of(position);
        self.from(transcript, position.saturating_sub(self.transcripts.start(transcript))).next()?
    }

    /// The times of some tokens, in order.
    pub fn iter(&self, tokens: Range<u32>) -> impl Iterator<Item = Option<Time>> + '_ {
        self.transcripts.indexes_in(tokens.clone()).flat_map(move |transcript| {
            let all = self.transcripts.range(transcript);
            let wanted = tokens.start.max(all.start)..tokens.end.min(all.end);
            self.from(transcript, wanted.start - all.start).take(wanted.len())
        })
    }

    /// The start and end of each of some tokens. This is the fastest way to read many.
    pub fn intervals(&self, tokens: Range<u32>) -> Vec<Interval> {
        let start = self.transcripts.around(tokens.start).start.min(tokens.start);
        let mut intervals = vec![UNTIMED; (start..tokens.end).len()];
        let mut rest = intervals.as_mut_slice();
        for transcript in self.transcripts.indexes_in(start..tokens.end) {
            let own;
            (own, rest) = rest.split_at_mut(self.transcripts.range(transcript).len().min(rest.len()));
            self.decode(transcript, own);
        }
        intervals.drain(..intervals.len() - tokens.len());
        intervals
    }

    fn has(&self, transcript: u32) -> bool {
        self.first_blocks.get(transcript) < self.first_blocks.get(transcript + 1)
    }

    fn bytes_from(&self, transcript: u32, block: u32) -> &[u8] {
        let offset = self.offsets.get_wide(self.first_blocks.get(transcript).wrapping_add(block));
        self.bytes.get(offset as usize..).filter(|_| self.has(transcript)).unwrap_or_default()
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

    /// Writes the times of a transcript's first tokens.
    fn decode(&self, transcript: u32, out: &mut [Interval]) {
        let mut bytes = self.bytes_from(transcript, 0);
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
        *clock = clock.wrapping_add((jump >> 1) as i64 ^ -((jump & 1) as i64));
    }
    let start = *clock;
    *clock = clock.wrapping_add((code >> 3) as i64);
    Some(Time { start, end: *clock, start_exact: code & 1 != 0, end_exact: code & 2 != 0 })
}
