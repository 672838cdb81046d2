//! A stretch of a file that can be read on its own.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use corpus_model::Transcript;
use tempfile::{NamedTempFile, TempPath};

use super::columns::Layout;
use super::cutter::{Cutter, Sizes, Stretch};
use super::{UNNAMED_COLUMNS, reader};
use crate::decode::{Encoding, decode, decode_head};
use crate::{Context, Document, Error, Location, Settings, open_bytes};

const HEAD_BYTES: u64 = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

#[derive(Clone, Debug)]
pub struct Piece {
    file: Arc<Source>,
    stretch: Stretch,
}

#[derive(Debug)]
struct Source {
    path: PathBuf,
    /// A plain copy of a file in which one cannot seek to a line, such as a packed one.
    copy: Option<TempPath>,
    /// Bytes before the first line.
    skipped: u64,
    layout: Layout,
    /// Found once for all pieces, if one of them is not UTF-8; with whether it is a guess.
    code_page: OnceLock<Option<(&'static Encoding, bool)>>,
}

/// Cuts a file into pieces of whole texts, and a very long text into parts.
pub fn cut(path: &Path, settings: &Settings) -> Result<Vec<Piece>, Error> {
    cut_to(path, settings, Sizes::USUAL)
}

pub(super) fn cut_to(path: &Path, settings: &Settings, sizes: Sizes) -> Result<Vec<Piece>, Error> {
    let failed = |error| Error::io(path, &error);
    let copy = plain_copy(path, settings)?;
    let mut file = File::open(copy.as_deref().unwrap_or(path)).map_err(failed)?;
    let head = head_of(&mut file).map_err(failed)?;
    let skipped = if head.starts_with(BYTE_ORDER_MARK) { 3 } else { 0 };
    file.seek(SeekFrom::Start(skipped)).map_err(failed)?;
    let (stretches, texts) = Cutter::new(sizes).run(file).map_err(failed)?;
    let layout = Layout::new(&decode_head(&head), texts, settings);
    let file = Arc::new(Source { path: path.into(), copy, skipped, layout, code_page: OnceLock::new() });
    Ok(stretches.into_iter().map(|stretch| Piece { file: file.clone(), stretch }).collect())
}

/// Reads a document that is already in memory.
pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let text = with_line_feeds(&document.text);
    let cutter = Cutter::new(Sizes::USUAL);
    let (stretches, texts) = cutter.run(text.as_bytes()).map_err(|error| Error::io(&document.path, &error))?;
    let head = &text.as_bytes()[..text.len().min(HEAD_BYTES as usize)];
    let layout = Layout::new(&decode_head(head), texts, context.settings);
    let mut transcripts = Vec::new();
    for stretch in &stretches {
        let lines = &text.as_bytes()[stretch.bytes.start as usize..stretch.bytes.end as usize];
        let bytes = [stretch.open_tags.as_slice(), lines].concat();
        transcripts.append(&mut read_stretch(&layout, &document.path, stretch, bytes, None, context)?);
    }
    Ok(transcripts)
}

/// `bytes` are the stretch's open tags and its lines.
fn read_stretch(
    layout: &Layout,
    path: &Path,
    stretch: &Stretch,
    bytes: Vec<u8>,
    code_page: Option<&'static Encoding>,
    context: &mut Context,
) -> Result<Vec<Transcript>, Error> {
    if let Some(names) = layout.guessed_names.as_ref().filter(|_| stretch.bytes.start == 0) {
        context.report_file(&UNNAMED_COLUMNS, path, format!("they were read as: {names}"));
    }
    let added_lines = memchr::memchr_iter(b'\n', &stretch.open_tags).count();
    let to_file = |location: &mut Location| {
        if location.line > 0 {
            location.line = location.line.saturating_sub(added_lines).max(1) + stretch.lines_before;
        }
    };
    let in_file = |error: Error| {
        let mut location = error.location().clone();
        to_file(&mut location);
        Error::at(location, error.cause(), error.fix())
    };
    let document = Document::decode(path, bytes, code_page).map_err(in_file)?;
    let known = context.findings.len();
    let transcripts = reader::read(&document, layout, stretch, added_lines, context);
    context.locate(&document);
    context.findings[known..].iter_mut().for_each(|finding| to_file(&mut finding.location));
    transcripts.map_err(in_file)
}

impl Piece {
    pub fn bytes(&self) -> u64 {
        self.stretch.bytes.end - self.stretch.bytes.start
    }

    /// The finished transcripts, named as by [`crate::Format::read`].
    pub fn read(&self, context: &mut Context) -> Result<Vec<Transcript>, Error> {
        let Source { path, layout, .. } = &*self.file;
        let bytes = self.load().map_err(|error| Error::io(path, &error))?;
        let mut code_page = context.settings.encoding;
        if code_page.is_none() && Encoding::utf8_valid_up_to(&bytes) < bytes.len() {
            let found = self.file.code_page.get_or_init(|| self.file.find_code_page().ok().flatten());
            if let Some((encoding, true)) = found {
                context.report_encoding(path, encoding, &encoding.decode(&bytes).0);
            }
            code_page = found.map(|(encoding, _)| encoding);
        }
        read_stretch(layout, path, &self.stretch, bytes, code_page, context)
    }

    fn load(&self) -> io::Result<Vec<u8>> {
        let mut file = self.file.open()?;
        file.seek(SeekFrom::Start(self.file.skipped + self.stretch.bytes.start))?;
        let mut bytes = Vec::with_capacity(self.stretch.open_tags.len() + self.bytes() as usize + 1);
        bytes.extend_from_slice(&self.stretch.open_tags);
        if (file.take(self.bytes()).read_to_end(&mut bytes)? as u64) < self.bytes() {
            return Err(io::Error::other("the file got shorter while it was read"));
        }
        Ok(bytes)
    }
}

impl Source {
    fn open(&self) -> io::Result<File> {
        File::open(self.copy.as_deref().unwrap_or(&self.path))
    }

    /// From the first lines that are not ASCII, so that all pieces are decoded alike.
    fn find_code_page(&self) -> io::Result<Option<(&'static Encoding, bool)>> {
        let mut sample = Vec::new();
        for line in BufReader::new(self.open()?).split(b'\n') {
            let line = line?;
            if sample.is_empty() || !line.is_ascii() {
                sample.extend(line.into_iter().chain([b'\n']));
            }
            if sample.len() as u64 > HEAD_BYTES {
                break;
            }
        }
        let declared = crate::decode::declared_code_page(&sample).map(|encoding| (encoding, false));
        Ok(declared.or_else(|| Some((decode(sample, None).ok()?.guessed?, true))))
    }
}

fn head_of(source: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    source.take(HEAD_BYTES).read_to_end(&mut head).map(|_| head)
}

/// Unpacks a gzip file, and recodes one in UTF-16 or with the line ends of old Macs.
fn plain_copy(path: &Path, settings: &Settings) -> Result<Option<TempPath>, Error> {
    let failed = |error| Error::io(path, &error);
    let head = head_of(open_bytes(path).map_err(failed)?).map_err(failed)?;
    let needs_recoding = head.contains(&0) || (head.contains(&b'\r') && !head.contains(&b'\n'));
    if !needs_recoding && head == head_of(File::open(path).map_err(failed)?).map_err(failed)? {
        return Ok(None);
    }
    let no_copy = |error| {
        Error::new(
            path,
            format!("it cannot be unpacked into the folder for temporary files: {error}"),
            "Unpack it yourself, or save it as UTF-8.",
        )
    };
    let mut copy = NamedTempFile::new().map_err(no_copy)?;
    if needs_recoding {
        let document = Document::open(path, settings.encoding)?;
        copy.write_all(with_line_feeds(&document.text).as_bytes()).map_err(no_copy)?;
    } else {
        io::copy(&mut open_bytes(path).map_err(failed)?, &mut copy).map_err(no_copy)?;
    }
    Ok(Some(copy.into_temp_path()))
}

fn with_line_feeds(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('\n') { text.into() } else { text.replace('\r', "\n").into() }
}
