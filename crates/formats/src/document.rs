//! A file's text, and locations in it.

use std::fmt;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use crate::decode::{Encoding, decode};
use crate::{Error, limits};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    pub path: PathBuf,
    /// From 1; 0 if the whole file is meant.
    pub line: usize,
    /// In characters, from 1; 0 if the whole line is meant.
    pub column: usize,
    /// The text at that location, for files that are one long line.
    pub excerpt: String,
}

impl Location {
    pub fn of_file(path: impl Into<PathBuf>) -> Location {
        Location { path: path.into(), ..Location::default() }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.path.display())?;
        let mut numbers = [self.line, self.column].into_iter().filter(|&number| number > 0);
        numbers.try_for_each(|number| write!(out, ":{number}"))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Document {
    pub path: PathBuf,
    pub text: String,
    pub guessed_encoding: Option<&'static Encoding>,
    /// The other files of the same transcript, in a format that has one for each speaker.
    pub parts: Vec<PathBuf>,
    /// Where the text comes from, if it is put together from several files. Ascending.
    pub(crate) splices: Vec<Splice>,
}

/// From `offset` on, a document's text is that at `origin`.
#[derive(Clone, Debug)]
pub(crate) struct Splice {
    pub offset: usize,
    pub origin: Location,
}

/// Bytes that a packed file may grow to before its size is known.
const UNPACKED_UNSEEN: u64 = 32 << 20;

/// The bytes of a file, unpacked if it is gzip.
pub fn open_bytes(path: &Path) -> std::io::Result<Box<dyn Read + Send>> {
    let mut file = BufReader::new(File::open(path)?);
    Ok(match file.fill_buf()? {
        [0x1F, 0x8B, ..] => Box::new(flate2::bufread::MultiGzDecoder::new(file)),
        _ => Box::new(file),
    })
}

impl Document {
    pub fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Document {
        Document { path: path.into(), text: text.into(), ..Document::default() }
    }

    /// Reads, unpacks and decodes a file. `encoding` applies only if it is not Unicode.
    pub fn open(path: &Path, encoding: Option<&'static Encoding>) -> Result<Document, Error> {
        Document::decode(path, Document::bytes(path)?, encoding)
    }

    pub(crate) fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
        let failed = |error| Error::io(path, &error);
        let size = path.metadata().map_err(failed)?.len();
        if size > limits::FILE_BYTES as u64 {
            return Err(too_large(path));
        }
        let mut bytes = Vec::with_capacity(size as usize + 1);
        let mut source = open_bytes(path).map_err(failed)?;
        let trusted = size.max(UNPACKED_UNSEEN) + 1;
        if source.by_ref().take(trusted).read_to_end(&mut bytes).map_err(failed)? as u64 == trusted {
            // It is packed, and large: measure it before giving it the memory.
            let mut again = open_bytes(path).map_err(failed)?.take(limits::FILE_BYTES as u64 + 1);
            let size = std::io::copy(&mut again, &mut std::io::sink()).map_err(failed)?;
            if size > limits::FILE_BYTES as u64 {
                return Err(too_large(path));
            }
            bytes.reserve_exact(size.saturating_sub(trusted) as usize + 1);
            source.take(size).read_to_end(&mut bytes).map_err(failed)?;
        }
        Ok(bytes)
    }

    pub fn decode(path: &Path, bytes: Vec<u8>, encoding: Option<&'static Encoding>) -> Result<Document, Error> {
        match decode(bytes, encoding) {
            Ok(decoded) => Ok(Document { guessed_encoding: decoded.guessed, ..Document::new(path, decoded.text) }),
            Err(malformed) => {
                let start = Document::new(path, malformed.text_before);
                Err(start.error(
                    start.text.len(),
                    format!("the file is {}, but the bytes here are not", malformed.encoding.name()),
                    "Retype the character in a text editor, and save the file as UTF-8.",
                ))
            }
        }
    }

    /// An error at a byte offset of the text.
    #[cold]
    pub fn error(&self, offset: usize, cause: impl Into<String>, fix: impl Into<String>) -> Error {
        Error::at(self.locator().locate(offset), cause, fix)
    }

    pub(crate) fn locator(&self) -> Locator<'_> {
        Locator { document: self, splices: &self.splices, path: &self.path, offset: 0, line: 1, column: 1 }
    }
}

pub(crate) fn too_large(path: &Path) -> Error {
    let cause = format!("the text is larger than the limit of {} MiB", limits::FILE_BYTES >> 20);
    Error::new(path, cause, "Split it into one file per recording.")
}

/// Turns ascending offsets into lines and columns, in one pass over the text.
pub(crate) struct Locator<'a> {
    document: &'a Document,
    splices: &'a [Splice],
    path: &'a Path,
    offset: usize,
    line: usize,
    column: usize,
}

impl Locator<'_> {
    pub fn locate(&mut self, offset: usize) -> Location {
        let text = self.document.text.as_str();
        let mut offset = offset.clamp(self.offset, text.len());
        while !text.is_char_boundary(offset) {
            offset -= 1;
        }
        while let [Splice { offset: start, origin }, later @ ..] = self.splices
            && *start <= offset
        {
            (self.path, self.line, self.column) = (&origin.path, origin.line, origin.column);
            (self.offset, self.splices) = (*start, later);
        }
        let (bytes, from) = (text.as_bytes(), self.offset);
        for end in memchr::memchr2_iter(b'\n', b'\r', &bytes[from..offset]).map(|end| from + end) {
            self.line += usize::from(!bytes[end..].starts_with(b"\r\n"));
            (self.offset, self.column) = (end + 1, 1);
        }
        self.column += text[self.offset..offset].chars().count();
        self.offset = offset;
        Location { path: self.path.into(), line: self.line, column: self.column, excerpt: excerpt(text, offset) }
    }
}

fn excerpt(text: &str, offset: usize) -> String {
    let in_line = |character: &char| !matches!(character, '\n' | '\r');
    let before = text[..offset].chars().rev().take_while(in_line).take(20);
    let start = offset - before.map(char::len_utf8).sum::<usize>();
    let characters = text[start..].chars().take_while(in_line).take(90);
    crate::text::clean(&characters.collect::<String>()).into_owned()
}
