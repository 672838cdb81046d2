//! Tags: the starts and ends of texts, utterances and spans.

use super::{Reader, Structure};
use crate::doubts::{LONG_TEXT, UNPAIRED_TAG};
use crate::reserved::is_built_in;
use crate::vrt::line::{Shape, Tag, attributes};
use crate::vrt::text::{is_id, value_of};
use crate::vrt::{columns, syntax};
use crate::{Error, Format, doubts, finish, limits};
use corpus_model::Span;

/// Corpora call their contributions by many names, such as ParlaMint's `speech`.
fn names_speaker(line: &str, tag: &Tag) -> bool {
    matches!(tag.name(), "speech" | "sp" | "turn" | "utterance")
        && attributes(line, tag).any(|(name, _)| matches!(name, "who" | "speaker" | "speaker_id" | "participant"))
}

fn described(line: &str, tag: &Tag) -> Span {
    let mut span = Span::default();
    for (attribute, raw) in attributes(line, tag) {
        match attribute {
            "value" => span.value = value_of(raw),
            _ if is_id(attribute) => span.id = value_of(raw),
            _ => span.attributes.set(attribute, value_of(raw)),
        }
    }
    span
}

impl<'a> Reader<'a, '_> {
    pub(super) fn tag(&mut self, line: &'a str, tag: &Tag<'a>, offset: usize) -> Result<(), Error> {
        let name = tag.name();
        let depth = self.open.iter().rposition(|open| open.name == name);
        match (tag.shape, depth) {
            // Sketch Engine's glue only says that there is no space between two tokens.
            (Shape::Empty, _) if name == "g" => {}
            (Shape::Empty, _)
                if !is_built_in(name)
                    && !matches!(name, "u" | "text")
                    && attributes(line, tag).any(|(name, raw)| !is_id(name) && !raw.is_empty()) =>
            {
                let span = described(line, tag);
                self.add_span(
                    Structure { name, offset, first_token: self.text.position(), span, is_utterance: false },
                    true,
                )?
            }
            // It says nothing, or a layer of its name would hide the tokens of that kind.
            (Shape::Empty, _) => self.report_once(&crate::doubts::EMPTY_SPAN, name, offset, || {
                format!("<{name}/> holds no token, and more such tags may follow")
            }),
            (Shape::End, None) => self.context.report(&UNPAIRED_TAG, offset, format!("</{name}> closes nothing")),
            (Shape::End, Some(depth)) if name == "text" => {
                self.end_text(depth + 1, false)?;
                self.open.truncate(depth);
            }
            (Shape::End, Some(depth)) => self.close(depth)?,
            (Shape::Start, _) => {
                let (mut span, mut is_utterance) = (Span::default(), name == "u");
                if name == "text" {
                    self.end_text(depth.unwrap_or(self.open.len()), false)?;
                    self.start_text(line, tag, offset);
                } else if name == "u" {
                    if let Some(depth) = depth {
                        self.report_unclosed(depth);
                        self.close(depth)?;
                    }
                    self.text.start_utterance(attributes(line, tag), offset, self.context);
                } else {
                    is_utterance = names_speaker(line, tag) && !self.open.iter().any(|open| open.is_utterance);
                    if is_utterance {
                        self.text.start_utterance(attributes(line, tag), offset, self.context);
                    }
                    span = described(line, tag);
                }
                if self.open.len() >= limits::NESTING {
                    return Err(self.over_limit(offset, "tags that are not closed", limits::NESTING));
                }
                self.open.push(Structure { name, offset, first_token: self.text.position(), span, is_utterance });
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
            let message = format!("an earlier text is also called {name}, so this one is {name}~{}", self.texts);
            self.context.report(&doubts::REPEATED_TEXT_ID, offset, message);
            *name = format!("{name}~{}", self.texts);
        }
        // Tokens are large, so growing the list would cost as much as reading them.
        let rest = &self.document.text.as_bytes()[offset + line.len()..];
        let ends = [b"</", tag.name].concat();
        let length = memchr::memmem::find(&rest[..rest.len().min(32 << 20)], &ends).unwrap_or(0);
        self.text.transcript.tokens = std::mem::take(&mut self.context.spare_tokens);
        self.text.transcript.tokens.reserve(memchr::memchr_iter(b'\n', &rest[..length]).count());
    }

    pub(super) fn text_depth(&self) -> Option<usize> {
        self.open.iter().rposition(|open| open.name == "text")
    }

    /// Ends the transcript. Tags from the depth `first_unclosed` on should have been closed; the
    /// others go on in the next transcript.
    pub(super) fn end_text(&mut self, first_unclosed: usize, is_cut_short: bool) -> Result<(), Error> {
        for depth in 0..self.open.len() {
            if depth >= first_unclosed {
                self.report_unclosed(depth);
            }
            let open = &mut self.open[depth];
            let (name, span, offset) = (open.name, open.span.clone(), open.offset);
            let first_token = std::mem::take(&mut open.first_token);
            self.add_span(Structure { name, offset, first_token, span, is_utterance: false }, false)?;
        }
        self.open.truncate(first_unclosed);
        let mut transcript = std::mem::take(&mut self.text).into_transcript();
        let part = std::mem::take(&mut self.parts_before) + 1;
        if transcript.name.is_empty() && self.layout.has_texts {
            transcript.name = format!("~after-{}", self.texts);
        }
        if is_cut_short && part == 1 {
            let what = if transcript.name.is_empty() { "the file" } else { &transcript.name };
            self.context.report_file(
                &LONG_TEXT,
                &self.document.path,
                format!("{what} has too many tokens for one transcript"),
            );
        }
        if is_cut_short || part > 1 {
            transcript.name = format!("{}/part-{part:04}", transcript.name).trim_start_matches('/').into();
        }
        if !transcript.tokens.is_empty() {
            columns::open_feature_sets(self.layout, &mut transcript);
            for flaw in syntax::add_dependencies(&self.layout.columns, &mut transcript) {
                self.context.suggest(flaw.fault, None, flaw.message, String::new());
            }
            // Now, while its tokens are still in the processor's cache.
            finish(&mut transcript, &self.document.path, self.context);
            doubts::examine(&transcript, Format::Vrt, self.document, self.context);
            self.done.push(transcript);
        }
        Ok(())
    }

    fn close(&mut self, depth: usize) -> Result<(), Error> {
        let structure = self.open.remove(depth);
        if structure.is_utterance {
            self.text.end_contribution();
        }
        let has_value = !structure.span.value.is_empty();
        self.add_span(structure, has_value)
    }

    fn add_span(&mut self, mut structure: Structure, may_be_empty: bool) -> Result<(), Error> {
        let tokens = structure.first_token..self.text.position();
        if (tokens.is_empty() && !may_be_empty) || matches!(structure.name, "u" | "text") {
            return Ok(());
        }
        if tokens.is_empty() {
            structure.span.position = tokens.start;
        } else {
            structure.span.runs.push(tokens);
        }
        self.text.transcript.layer_mut(structure.name).spans.push(structure.span);
        if self.text.transcript.layers.len() > limits::LAYERS {
            return Err(self.over_limit(structure.offset, "kinds of tag in a text", limits::LAYERS));
        }
        Ok(())
    }

    fn report_unclosed(&mut self, depth: usize) {
        let open = &self.open[depth];
        self.context.report(&UNPAIRED_TAG, open.offset, format!("<{}> is not closed", open.name));
    }
}
