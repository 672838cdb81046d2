//! The lines of one stretch, to transcripts.

use corpus_model::{Kind, Span, Token, Transcript};

use super::columns::{Column, make_event};
use super::cutter::Stretch;
use super::line::{Line, Shape, Tag, attributes, classify};
use super::piece::Layout;
use super::text::{OpenText, is_id, value_of};
use super::{LONG_TEXT, MISSING_COLUMNS, UNNAMED_COLUMNS, UNPAIRED_TAG};
use crate::{Context, Document, Error, Fault, finding, finish, limits};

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
    let mut place = 0;
    for _ in 0..added_lines {
        place = reader.line(place)?;
    }
    reader.parts_before = stretch.parts_before;
    if let Some(utterance) = &mut reader.text.utterance {
        utterance.start = None;
    }
    while place < document.text.len() {
        place = reader.line(place)?;
    }
    if let Some(utterance) = reader
        .text
        .utterance
        .as_mut()
        .filter(|_| stretch.is_cut_short)
    {
        utterance.end = None;
    }
    let first_unclosed = if stretch.is_last {
        Some(0)
    } else {
        reader.text_depth().filter(|_| !stretch.is_cut_short)
    };
    reader.end_text(
        first_unclosed.unwrap_or(reader.open.len()),
        stretch.is_cut_short,
    )?;
    Ok(reader.done)
}

impl<'a> Reader<'a, '_> {
    /// Reads the line at `start`, and returns where the next one starts.
    #[inline]
    fn line(&mut self, start: usize) -> Result<usize, Error> {
        let rest = &self.document.text[start..];
        if rest
            .as_bytes()
            .first()
            .is_some_and(|&first| first > b' ' && first != b'<')
        {
            return self.token(start);
        }
        let line =
            &rest[..memchr::memchr(b'\n', rest.as_bytes()).map_or(rest.len(), |end| end + 1)];
        match classify(line.as_bytes()) {
            Line::Blank | Line::Comment => {}
            Line::Tag(tag) => self.tag(line, &tag, start)?,
            Line::Broken(cause) => {
                return Err(self.document.error(
                    start,
                    cause,
                    "In VRT, each line is one token or one whole tag.",
                ));
            }
            Line::Token => return self.token(start),
        }
        Ok(start + line.len())
    }

    #[inline]
    fn token(&mut self, start: usize) -> Result<usize, Error> {
        let (text, columns) = (self.document.text.as_str(), self.layout.columns.as_slice());
        let bytes = text.as_bytes();
        let (mut place, mut count, mut has_extra) = (start, 0, false);
        let tokens = &mut self.text.transcript.tokens;
        tokens.resize_with(tokens.len() + 1, Token::default);
        let Some(token) = tokens.last_mut() else {
            return Ok(text.len());
        };
        loop {
            let end = match columns.get(count) {
                Some(column) => column.read(text, place, token),
                None if count >= limits::ATTRIBUTES => {
                    return Err(self.over_limit(start, "columns in a line", limits::ATTRIBUTES));
                }
                None => {
                    let known = token.other.iter().count();
                    let end = Column::unnamed(count).read(text, place, token);
                    has_extra |= token.other.iter().count() > known;
                    end
                }
            };
            (place, count) = (end + 1, count + 1);
            if bytes.get(end) != Some(&b'\t') {
                break;
            }
        }
        if !token.kind.has_text() {
            make_event(token);
        } else if token.word.len() > limits::TOKEN_BYTES {
            return Err(self.over_limit(start, "bytes in a word", limits::TOKEN_BYTES));
        } else if token.word.is_empty() {
            self.context
                .report(&finding::EMPTY_TOKEN, start, "this line has no word");
        } else if !self.has_kinds && !token.word.chars().any(char::is_alphanumeric) {
            token.kind = Kind::Pc;
        }
        if has_extra {
            self.report_once(&UNNAMED_COLUMNS, "", start, || {
                format!(
                    "those after the first {} were read as column{} and so on",
                    columns.len(),
                    columns.len() + 1
                )
            });
        } else if count < columns.len() {
            self.report_once(&MISSING_COLUMNS, "", start, || {
                format!(
                    "this line has {count} of {} columns, and more such lines may follow",
                    columns.len()
                )
            });
        }
        Ok(place)
    }

    fn tag(&mut self, line: &'a str, tag: &Tag<'a>, offset: usize) -> Result<(), Error> {
        let name = tag.name();
        let depth = self.open.iter().rposition(|open| open.name == name);
        match (tag.shape, depth) {
            // Sketch Engine's glue only says that there is no space between two tokens.
            (Shape::Empty, _) if name == "g" => {}
            (Shape::Empty, _) => self.report_once(&finding::EMPTY_SPAN, name, offset, || {
                format!("<{name}/> holds no token, and more such tags may follow")
            }),
            (Shape::End, None) => {
                self.context
                    .report(&UNPAIRED_TAG, offset, format!("</{name}> closes nothing"))
            }
            (Shape::End, Some(depth)) if name == "text" => {
                self.end_text(depth + 1, false)?;
                self.open.truncate(depth);
            }
            (Shape::End, Some(depth)) => self.close(depth)?,
            (Shape::Start, _) => {
                let mut span = Span::default();
                if name == "text" {
                    self.end_text(depth.unwrap_or(self.open.len()), false)?;
                    self.start_text(line, tag, offset);
                } else if name == "u" {
                    if let Some(depth) = depth {
                        self.report_unclosed(depth);
                        self.close(depth)?;
                    }
                    self.text
                        .start_utterance(attributes(line, tag), offset, self.context);
                } else {
                    for (attribute, raw) in attributes(line, tag) {
                        match attribute {
                            "value" => span.value = value_of(raw),
                            _ if is_id(attribute) => span.id = value_of(raw),
                            _ => span.attributes.set(attribute, value_of(raw)),
                        }
                    }
                }
                if self.open.len() >= limits::NESTING {
                    return Err(self.over_limit(
                        offset,
                        "tags that are not closed",
                        limits::NESTING,
                    ));
                }
                self.open.push(Structure {
                    name,
                    offset,
                    first_token: self.text.position(),
                    span,
                });
            }
        }
        Ok(())
    }

    fn start_text(&mut self, line: &str, tag: &Tag, offset: usize) {
        self.texts += 1;
        self.text.set_metadata(attributes(line, tag));
        let name = &mut self.text.transcript.name;
        if name.is_empty() {
            *name = self.texts.to_string();
        }
        if self.stretch.repeated_ids.binary_search(&self.texts).is_ok() {
            let message = format!(
                "an earlier text is also called {name}, so this one is {name}~{}",
                self.texts
            );
            self.context
                .report(&super::REPEATED_TEXT_ID, offset, message);
            *name = format!("{name}~{}", self.texts);
        }
        // Tokens are large, so growing the list would cost as much as reading them.
        let rest = &self.document.text.as_bytes()[offset + line.len()..];
        let ends = [b"</", tag.name].concat();
        let length = memchr::memmem::find(&rest[..rest.len().min(32 << 20)], &ends).unwrap_or(0);
        self.text
            .transcript
            .tokens
            .reserve(memchr::memchr_iter(b'\n', &rest[..length]).count());
    }

    fn text_depth(&self) -> Option<usize> {
        self.open.iter().rposition(|open| open.name == "text")
    }

    /// Ends the transcript. Tags from the depth `first_unclosed` on should have been closed; the
    /// others go on in the next transcript.
    fn end_text(&mut self, first_unclosed: usize, is_cut_short: bool) -> Result<(), Error> {
        for depth in 0..self.open.len() {
            if depth >= first_unclosed {
                self.report_unclosed(depth);
            }
            let open = &mut self.open[depth];
            let (name, span, offset) = (open.name, open.span.clone(), open.offset);
            let first_token = std::mem::take(&mut open.first_token);
            self.add_span(Structure {
                name,
                offset,
                first_token,
                span,
            })?;
        }
        self.open.truncate(first_unclosed);
        let mut transcript = std::mem::take(&mut self.text).into_transcript();
        let part = std::mem::take(&mut self.parts_before) + 1;
        if transcript.name.is_empty() && self.layout.has_texts {
            transcript.name = format!("~after-{}", self.texts);
        }
        if is_cut_short && part == 1 {
            let what = if transcript.name.is_empty() {
                "the file"
            } else {
                &transcript.name
            };
            self.context.report_file(
                &LONG_TEXT,
                &self.document.path,
                format!("{what} has too many tokens for one transcript"),
            );
        }
        if is_cut_short || part > 1 {
            transcript.name = format!("{}/part-{part:04}", transcript.name)
                .trim_start_matches('/')
                .into();
        }
        if !transcript.tokens.is_empty() {
            // Now, while its tokens are still in the processor's cache.
            finish(&mut transcript, &self.document.path, self.context);
            self.done.push(transcript);
        }
        Ok(())
    }

    fn close(&mut self, depth: usize) -> Result<(), Error> {
        let structure = self.open.remove(depth);
        if structure.name == "u" {
            self.text.end_contribution();
        }
        self.add_span(structure)
    }

    fn add_span(&mut self, mut structure: Structure) -> Result<(), Error> {
        let tokens = structure.first_token..self.text.position();
        if tokens.is_empty() || matches!(structure.name, "u" | "text") {
            return Ok(());
        }
        structure.span.runs.push(tokens);
        self.text
            .transcript
            .layer_mut(structure.name)
            .spans
            .push(structure.span);
        if self.text.transcript.layers.len() > limits::LAYERS {
            return Err(self.over_limit(
                structure.offset,
                "kinds of tag in a text",
                limits::LAYERS,
            ));
        }
        Ok(())
    }

    fn report_unclosed(&mut self, depth: usize) {
        let open = &self.open[depth];
        self.context.report(
            &UNPAIRED_TAG,
            open.offset,
            format!("<{}> is not closed", open.name),
        );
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
            && !self
                .reported
                .iter()
                .any(|known| std::ptr::eq(known.0, fault) && known.1 == subject)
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
