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

use corpus_model::Token;
use tantivy::directory::OwnedBytes;

use crate::codec::{Packed, Sections, Sink, varint};

const BLOCK: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenTime {
    /// Milliseconds.
    pub start: i64,
    pub end: i64,
    pub start_exact: bool,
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

pub(super) struct Times {
    first_blocks: Packed,
    offsets: Packed,
    bytes: OwnedBytes,
}

impl Times {
    pub fn read(sections: &mut Sections) -> Option<Times> {
        Some(Times {
            first_blocks: Packed::read(sections)?,
            offsets: Packed::read(sections)?,
            bytes: sections.bytes()?,
        })
    }

    pub fn has(&self, transcript: u32) -> bool {
        self.first_blocks.get(transcript) < self.first_blocks.get(transcript + 1)
    }

    fn bytes_from(&self, transcript: u32, block: u32) -> &[u8] {
        let offset = self.offsets.get_wide(self.first_blocks.get(transcript).wrapping_add(block));
        self.bytes.get(offset as usize..).filter(|_| self.has(transcript)).unwrap_or_default()
    }

    /// The times from a transcript's token number `first` on, without end.
    pub fn from(&self, transcript: u32, first: u32) -> impl Iterator<Item = Option<TokenTime>> + '_ {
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
    pub fn decode(&self, transcript: u32, out: &mut [Interval]) {
        let mut bytes = self.bytes_from(transcript, 0);
        for block in out.chunks_mut(BLOCK) {
            let mut clock = 0;
            for interval in block {
                *interval = read_time(&mut bytes, &mut clock).map_or(UNTIMED, |time| (time.start, time.end));
            }
        }
    }
}

#[inline(always)]
fn read_time(bytes: &mut &[u8], clock: &mut i64) -> Option<TokenTime> {
    let code = match **bytes {
        // Nearly every word lasts from 16 ms to 2 s, which takes two bytes.
        [low @ 0x80..=0xff, high @ 0..=0x7f, ..] => {
            *bytes = &bytes[2..];
            u64::from(low & 0x7f) | u64::from(high) << 7
        }
        _ => varint::read(bytes)?,
    };
    let code = code.checked_sub(1)?;
    if code & 4 != 0 {
        let jump = varint::read(bytes)?;
        *clock = clock.wrapping_add((jump >> 1) as i64 ^ -((jump & 1) as i64));
    }
    let start = *clock;
    *clock = clock.wrapping_add((code >> 3) as i64);
    Some(TokenTime { start, end: *clock, start_exact: code & 1 != 0, end_exact: code & 2 != 0 })
}
