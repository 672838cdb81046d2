//! The bytes of a section, which are read against their checksum when they are first used.
//!
//! A file has a CRC-32 for each block of 4096 bytes. It also covers the 8 bytes after the block, so
//! that a number which starts in a block needs no second check.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::slice::SliceIndex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};

use tantivy::directory::OwnedBytes;

use crate::error::Damage;

const BLOCK: usize = 4096;
const OVERLAP: usize = 8;

/// The checksums of the bytes that these pieces make up.
pub(super) fn checksums<'a>(pieces: impl Iterator<Item = &'a [u8]>) -> Vec<u8> {
    let (mut sums, mut block) = (Vec::new(), Vec::with_capacity(BLOCK + OVERLAP));
    let mut close = |block: &mut Vec<u8>| {
        sums.extend(crc32fast::hash(block).to_le_bytes());
        block.drain(..BLOCK.min(block.len()));
    };
    for mut piece in pieces {
        while let Some((now, later)) = piece.split_at_checked(BLOCK + OVERLAP - block.len()) {
            block.extend_from_slice(now);
            close(&mut block);
            piece = later;
        }
        block.extend_from_slice(piece);
    }
    while !block.is_empty() {
        close(&mut block);
    }
    sums
}

struct File {
    path: PathBuf,
    bytes: OwnedBytes,
    /// Where the checksums are, which is after all that they cover. Format 1 has none.
    checksums: OnceLock<Range<usize>>,
}

/// Bytes of an index. Each block of them is checked when it is first read: see [`Damage::catch`].
#[derive(Clone)]
pub struct Bytes {
    bytes: OwnedBytes,
    /// From the start of the file.
    offset: usize,
    /// A bit for each block of the file.
    checked: Arc<[AtomicU64]>,
    file: Arc<File>,
}

/// An index or a range, for [`Bytes::get`].
pub trait ByteIndex: SliceIndex<[u8]> + Clone {
    /// Checks the blocks of these bytes, which are in range.
    fn check(self, bytes: &Bytes);
}

impl ByteIndex for usize {
    #[inline(always)]
    fn check(self, bytes: &Bytes) {
        bytes.check_block((bytes.offset + self) / BLOCK);
    }
}

impl ByteIndex for Range<usize> {
    #[inline(always)]
    fn check(self, bytes: &Bytes) {
        let mut block = (bytes.offset + self.start) / BLOCK;
        while block * BLOCK < bytes.offset + self.end {
            bytes.check_block(block);
            block += 1;
        }
    }
}

impl Bytes {
    pub(super) fn of_file(path: &Path, bytes: OwnedBytes) -> Bytes {
        let checked = (0..bytes.len().div_ceil(BLOCK * 64)).map(|_| AtomicU64::new(0)).collect();
        let file = File { path: path.into(), bytes: bytes.clone(), checksums: OnceLock::new() };
        Bytes { bytes, offset: 0, checked, file: Arc::new(file) }
    }

    /// No bytes.
    pub fn empty() -> &'static Bytes {
        static EMPTY: LazyLock<Bytes> = LazyLock::new(|| Bytes::of_file(Path::new(""), OwnedBytes::empty()));
        &EMPTY
    }

    /// The range must lie inside.
    pub(super) fn slice(&self, range: Range<usize>) -> Bytes {
        let (checked, file) = (self.checked.clone(), self.file.clone());
        Bytes { offset: self.offset + range.start, bytes: self.bytes.slice(range), checked, file }
    }

    /// Takes these bytes as the checksums of all before them. Nothing must have been read so far.
    pub(crate) fn use_as_checksums(&self) {
        self.file.checksums.get_or_init(|| self.offset..self.offset + self.len());
    }

    /// How many bytes there are.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Whether there are none.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// A byte or a range of bytes, as of a slice.
    #[inline(always)]
    pub fn get<Index: ByteIndex>(&self, index: Index) -> Option<&Index::Output> {
        let found = self.bytes.get(index.clone())?;
        index.check(self);
        Some(found)
    }

    /// As much of a range as there is.
    #[inline(always)]
    pub(crate) fn clipped(&self, range: Range<usize>) -> &[u8] {
        self.get(range.start..range.end.min(self.len())).unwrap_or_default()
    }

    /// The 8 bytes at `offset`, or 0 past the end.
    #[inline(always)]
    pub(crate) fn load_u64(&self, offset: usize) -> u64 {
        let Some(eight) = self.bytes.get(offset..offset.wrapping_add(8)).and_then(|eight| eight.try_into().ok()) else {
            return 0;
        };
        offset.check(self);
        u64::from_le_bytes(eight)
    }

    /// All bytes, checked, if `reads` random reads would touch most of their blocks anyway.
    pub(crate) fn whole_for(&self, reads: usize) -> Option<&[u8]> {
        (reads >= 2 * self.len() / BLOCK).then(|| self.clipped(0..self.len()))
    }

    /// How many blocks of a range have not been read yet.
    pub(crate) fn unread_blocks(&self, range: Range<usize>) -> usize {
        let (start, end) = ((self.offset + range.start) / BLOCK, (self.offset + range.end).div_ceil(BLOCK));
        let unread = |(word, bits): (usize, &AtomicU64)| {
            let from = |block: usize| u64::MAX.unbounded_shl(block.saturating_sub(word * 64) as u32);
            (!bits.load(Ordering::Relaxed) & from(start) & !from(end)).count_ones() as usize
        };
        self.checked.iter().enumerate().take(end.div_ceil(64)).skip(start / 64).map(unread).sum()
    }

    /// For bytes that have been checked, or have no checksums.
    #[inline(always)]
    pub(crate) fn unchecked(&self) -> &[u8] {
        &self.bytes
    }

    #[inline(always)]
    fn check_block(&self, block: usize) {
        if self.checked.get(block / 64).is_some_and(|bits| bits.load(Ordering::Relaxed) >> (block % 64) & 1 == 0) {
            self.read_against_checksum(block);
        }
    }

    #[cold]
    #[inline(never)]
    fn read_against_checksum(&self, block: usize) {
        let File { path, bytes, checksums } = &*self.file;
        if let Some(checksums) = checksums.get()
            && block * BLOCK < checksums.start
        {
            let found = crc32fast::hash(&bytes[block * BLOCK..checksums.start.min((block + 1) * BLOCK + OVERLAP)]);
            if bytes[checksums.clone()].as_chunks().0.get(block) != Some(&found.to_le_bytes()) {
                Damage::new(path, "its checksum is wrong").raise();
            }
        }
        self.checked[block / 64].fetch_or(1 << (block % 64), Ordering::Relaxed);
    }
}
