//! The lines of one stretch, to transcripts.

mod tags;

use corpus_model::{Kind, Span, Token, Transcript};

use super::UNNAMED_COLUMNS;
use super::columns::{Column, Layout, make_event};
use super::cutter::Stretch;
use super::line::{Line, classify};
use super::text::OpenText;
use crate::doubts::MISSING_COLUMNS;
use crate::{Context, Document, Error, Fault, finding, limits};

struct Reader<'a, 'c> {
    document: &'a Document,
    layout: &'a Layout,
    stretch: &'a Stretch,
    context: &'a mut Context<'c>,
    has_kinds: bool,
    done: Vec<Transcript>,
    text: OpenText,
    texts: u32,
    parts_before: u32,
    open: Vec<Structure<'a>>,
    /// What is said once for a stretch, and not for each line.
    reported: Vec<(&'static Fault, &'a str)>,
}

struct Structure<'a> {
    name: &'a str,
    offset: usize,
    first_token: u32,
    span: Span,
    is_utterance: bool,
}

/// The first `added_lines` of the document open again what was open before the stretch.
pub(super) fn read(
    document: &Document,
    layout: &Layout,
    stretch: &Stretch,
    added_lines: usize,
    context: &mut Context,
) -> Result<Vec<Transcript>, Error> {
    let mut reader = Reader {
        document,
        layout,
        stretch,
        context,
        has_kinds: layout.columns.contains(&Column::Kind),
        done: Vec::new(),
        text: OpenText::default(),
        texts: stretch.texts_before,
        parts_before: 0,
        open: Vec::new(),
        reported: Vec::new(),
    };
    let mut position = 0;
    for _ in 0..added_lines {
        position = reader.line(position)?;
    }
    reader.parts_before = stretch.parts_before;
    if let Some(utterance) = &mut reader.text.utterance {
        utterance.start = None;
    }
    while position < document.text.len() {
        position = reader.line(position)?;
    }
    if let Some(utterance) = reader.text.utterance.as_mut().filter(|_| stretch.is_cut_short) {
        utterance.end = None;
    }
    let first_unclosed = if stretch.is_last { Some(0) } else { reader.text_depth().filter(|_| !stretch.is_cut_short) };
    reader.end_text(first_unclosed.unwrap_or(reader.open.len()), stretch.is_cut_short)?;
    Ok(reader.done)
}

impl<'a> Reader<'a, '_> {
    /// Reads the line at `start`, and returns where the next one starts.
    #[inline]
    fn line(&mut self, start: usize) -> Result<usize, Error> {
        let rest = &self.document.text[start..];
        if rest.as_bytes().first().is_some_and(|&first| first > b' ' && first != b'<') {
            return self.token(start);
        }
        let line = &rest[..memchr::memchr(b'\n', rest.as_bytes()).map_or(rest.len(), |end| end + 1)];
        match classify(line.as_bytes()) {
            Line::Blank | Line::Comment => {}
            Line::Tag(tag) => self.tag(line, &tag, start)?,
            Line::Broken(cause) => {
                return Err(self.document.error(start, cause, "In VRT, each line is one token or one whole tag."));
            }
            Line::Token => return self.token(start),
        }
        Ok(start + line.len())
    }

    #[inline]
    fn token(&mut self, start: usize) -> Result<usize, Error> {
        let (text, columns) = (self.document.text.as_str(), self.layout.columns.as_slice());
        let bytes = text.as_bytes();
        let (mut position, mut count, mut has_extra) = (start, 0, false);
        let tokens = &mut self.text.transcript.tokens;
        tokens.extend(std::iter::once_with(Token::default));
        let Some(token) = tokens.last_mut() else {
            return Ok(text.len());
        };
        loop {
            let end = match columns.get(count) {
                Some(column) => column.read(text, position, token),
                None if count >= limits::ATTRIBUTES => {
                    return Err(self.over_limit(start, "columns in a line", limits::ATTRIBUTES));
                }
                None => {
                    let known = token.other.iter().count();
                    let end = Column::unnamed(count).read(text, position, token);
                    has_extra |= token.other.iter().count() > known;
                    end
                }
            };
            (position, count) = (end + 1, count + 1);
            if bytes.get(end) != Some(&b'\t') {
                break;
            }
        }
        if !token.kind.has_text() {
            make_event(token);
        } else if token.word.len() > limits::TOKEN_BYTES {
            return Err(self.over_limit(start, "bytes in a word", limits::TOKEN_BYTES));
        } else if token.word.is_empty() {
            self.context.report(&finding::EMPTY_TOKEN, start, "this line has no word");
        } else if !self.has_kinds && !token.word.chars().any(char::is_alphanumeric) {
            token.kind = Kind::Pc;
        }
        if has_extra {
            self.report_once(&UNNAMED_COLUMNS, "", start, || {
                format!("those after the first {} were read as column{} and so on", columns.len(), columns.len() + 1)
            });
        } else if count < columns.len() {
            self.report_once(&MISSING_COLUMNS, "", start, || {
                format!("this line has {count} of {} columns, and more such lines may follow", columns.len())
            });
        }
        Ok(position)
    }

    #[cold]
    fn report_once(
        &mut self,
        fault: &'static Fault,
        subject: &'a str,
        offset: usize,
        message: impl FnOnce() -> String,
    ) {
        if self.reported.len() < 100
            && !self.reported.iter().any(|known| std::ptr::eq(known.0, fault) && known.1 == subject)
        {
            self.reported.push((fault, subject));
            self.context.report(fault, offset, message());
        }
    }

    #[cold]
    fn over_limit(&self, offset: usize, what: &str, limit: usize) -> Error {
        self.document.error(
            offset,
            format!("there are more than {limit} {what}"),
            "Check that this is a VRT file, with one token or one tag on each line.",
        )
    }
}
