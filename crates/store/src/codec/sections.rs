//! A file as a sequence of sections, with a directory at its end.
//!
//! ```text
//! sections, back to back | directory | directory length: u64 | its CRC-32: u32
//! ```
//!
//! The directory holds, in the order of writing, each number (varint), each name (length, UTF-8)
//! and each section's length. So opening a file touches its last page or two, and no more.
//!
//! A list of *parts* holds what is optional. It is their count, and for each its name, the length of
//! its sections, the length of its piece of the directory, and that piece. So a reader can pass over
//! a part whose name it does not know.

use std::io::{self, Write};
use std::path::Path;

use tantivy::directory::OwnedBytes;

use super::bytes::{Bytes, checksums};
use super::varint;

#[derive(Default)]
pub struct Sink {
    sections: Vec<Vec<u8>>,
    directory: Vec<u8>,
}

impl Sink {
    /// What `write` puts into a new sink; parts of a file can so be made in parallel.
    pub fn of(write: impl FnOnce(&mut Sink)) -> Sink {
        let mut sink = Sink::default();
        write(&mut sink);
        sink
    }

    pub fn number(&mut self, number: usize) {
        varint::write(number as u64, &mut self.directory);
    }

    pub fn name(&mut self, name: &str) {
        self.number(name.len());
        self.directory.extend_from_slice(name.as_bytes());
    }

    pub fn bytes(&mut self, bytes: Vec<u8>) {
        self.pieces(vec![bytes]);
    }

    /// One section, given in pieces.
    pub fn pieces(&mut self, pieces: Vec<Vec<u8>>) {
        self.number(pieces.iter().map(Vec::len).sum());
        self.sections.extend(pieces);
    }

    pub fn append(&mut self, other: Sink) {
        self.sections.extend(other.sections);
        self.directory.extend(other.directory);
    }

    pub fn parts<'a>(&mut self, parts: impl IntoIterator<Item = (&'a str, Sink)>) {
        let parts = Vec::from_iter(parts);
        self.number(parts.len());
        for (name, part) in parts {
            self.name(name);
            self.number(part.sections.iter().map(Vec::len).sum());
            self.number(part.directory.len());
            self.append(part);
        }
    }

    /// A section with the checksums of all that these sinks hold, if they are written in this order.
    pub fn checksums<'a>(sinks: impl Iterator<Item = &'a Sink>) -> Sink {
        Sink::of(|sink| sink.bytes(checksums(sinks.flat_map(|sink| &sink.sections).map(Vec::as_slice))))
    }

    pub fn write_to(self, out: &mut impl Write) -> io::Result<()> {
        for section in self.sections {
            out.write_all(&section)?;
        }
        out.write_all(&self.directory)?;
        out.write_all(&(self.directory.len() as u64).to_le_bytes())?;
        out.write_all(&crc32fast::hash(&self.directory).to_le_bytes())
    }
}

/// Reads what a [`Sink`] wrote, in the same order. `None` means that the file is damaged.
pub struct Sections {
    sections: Bytes,
    /// How many bytes of the sections have been handed out.
    used: usize,
    directory: OwnedBytes,
}

impl Sections {
    pub fn open(path: &Path, file: OwnedBytes) -> Option<Sections> {
        let (rest, checksum) = file.split_last_chunk::<4>()?;
        let (rest, length) = rest.split_last_chunk::<8>()?;
        let start = rest.len().checked_sub(usize::try_from(u64::from_le_bytes(*length)).ok()?)?;
        (crc32fast::hash(&rest[start..]) == u32::from_le_bytes(*checksum)).then(|| Sections {
            sections: Bytes::of_file(path, file.slice(0..start)),
            used: 0,
            directory: file.slice(start..rest.len()),
        })
    }

    pub fn number(&mut self) -> Option<usize> {
        let mut rest = self.directory.as_slice();
        let number = varint::read(&mut rest)?;
        let used = self.directory.len() - rest.len();
        self.directory.advance(used);
        number.try_into().ok()
    }

    pub fn name(&mut self) -> Option<String> {
        let length = self.number()?;
        let name = String::from_utf8(self.directory.get(..length)?.to_vec()).ok()?;
        self.directory.advance(length);
        Some(name)
    }

    pub fn bytes(&mut self) -> Option<Bytes> {
        let length = self.number().filter(|&length| length <= self.sections.len() - self.used)?;
        self.used += length;
        Some(self.sections.slice(self.used - length..self.used))
    }

    pub fn parts(&mut self) -> Option<Vec<(String, Sections)>> {
        let count = self.number()?;
        let part = |_| {
            let (name, sections) = (self.name()?, self.bytes()?);
            let length = self.number().filter(|&length| length <= self.directory.len())?;
            let directory = self.directory.slice(0..length);
            self.directory.advance(length);
            Some((name, Sections { sections, used: 0, directory }))
        };
        (0..count).map(part).collect()
    }
}
