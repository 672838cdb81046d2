//! The documents of word processors: Word, OpenDocument and RTF. Each is turned into plain text,
//! and read by the rules for that.

mod markup;
mod rtf;

use std::io::Read;
use std::path::Path;

use corpus_model::Transcript;

use super::{dialogue, table};
use crate::{Context, Document, Error, Format, Settings, limits};

/// Stands for the end of a paragraph inside a cell, since a row of a table is one line.
const BREAK_IN_CELL: &str = "\u{B}";

/// The RTF, or the XML that holds the text.
pub(crate) fn open(format: Format, path: &Path) -> Result<Document, Error> {
    let member = match format {
        Format::Word => "word/document.xml",
        Format::OpenDocument => "content.xml",
        _ => {
            let bytes = Document::bytes(path)?;
            let encoding = rtf::code_page(&bytes);
            return Document::decode(path, bytes, Some(encoding));
        }
    };
    let damaged = |error: &dyn std::error::Error| {
        let cause = format!("the document cannot be unpacked ({error})");
        Error::new(path, cause, "Open it in a word processor, and save it again without a password.")
    };
    let file = std::fs::File::open(path).map_err(|error| Error::io(path, &error))?;
    let mut archive = zip::ZipArchive::new(file).map_err(|error| damaged(&error))?;
    // Word for the web puts a number behind the name.
    let index = archive.index_for_name(member).or_else(|| archive.index_for_name("word/document2.xml"));
    let index = index.ok_or_else(|| damaged(&zip::result::ZipError::FileNotFound))?;
    let (packed, mut bytes) = (archive.by_index(index).map_err(|error| damaged(&error))?, Vec::new());
    packed.take(limits::DOCUMENT_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|error| damaged(&error))?;
    if bytes.len() > limits::DOCUMENT_BYTES {
        let cause = format!("the document unpacks to more than the limit of {} MiB", limits::DOCUMENT_BYTES >> 20);
        return Err(Error::new(path, cause, "Split it into one file per recording."));
    }
    Document::decode(path, bytes, None)
}

/// A line for each paragraph and each row of a table, with tabs between the cells.
pub(crate) fn to_text(format: Format, source: &Document, context: &mut Context) -> Result<Document, Error> {
    let text = if format == Format::Rtf { rtf::text(source)? } else { markup::text(source, context)? };
    // Without titles, a cell may hold several turns.
    let text = if table::detect(&text, true) { text } else { text.replace(BREAK_IN_CELL, "\n") };
    Ok(Document::new(&source.path, text))
}

pub(crate) fn read(text: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    if table::detect(&text.text, true) { table::read_typed(text, context) } else { dialogue::read(text, context) }
}

/// Whether a document is a transcript, and not a form, a letter or a paper that quotes one.
pub fn is_talk(format: Format, path: &Path) -> Result<bool, Error> {
    let text = to_text(format, &open(format, path)?, &mut Context::new(&Settings::default(), path))?.text;
    Ok(table::detect(&text, false) || dialogue::genre::is_talk(&text))
}
