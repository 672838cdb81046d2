//! The state of reading one `TEI` element, and all of it that is not the body.

use std::ops::Range;

use corpus_model::{Text, Token, Transcript};
use foldhash::HashMap;

use super::annotations::SpanDraft;
use super::contributions::{Block, ContributionDraft};
use super::events::Interposed;
use super::running_text::RunningText;
use super::timeline::Timeline;
use super::words::Prosody;
use super::{Header, metadata, pointer};
use crate::xml::{Cursor, Element, Tag};
use crate::{Context, Error, limits};

/// A place between two tokens, or in one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Place {
    /// The token that it is before or in.
    pub token: u32,
    /// How many of that token's characters come before it.
    pub characters: u32,
}

impl Place {
    /// The tokens between two places. A word that a place cuts is on both sides of it.
    pub fn until(self, end: Place) -> Range<u32> {
        if self == end { 0..0 } else { self.token..end.token + u32::from(end.characters > 0) }
    }
}

/// An index into [`Reader::places`], since a place in running text is known only once that is split.
pub(super) type Mark = usize;

/// A pointer at a time, from an `anchor` or from `start`, `end` or `synch`.
#[derive(Clone)]
pub(super) struct Anchor {
    pub mark: Mark,
    pub id: Text,
    pub offset: usize,
    /// Whether the id only names a moment, and need not be that of an element.
    pub is_label: bool,
}

impl Anchor {
    /// Ends what is simultaneous with another element, at no named moment.
    pub fn boundary(mark: Mark, offset: usize) -> Anchor {
        Anchor { mark, id: Text::default(), offset, is_label: true }
    }
}

pub(super) struct Reader<'r, 'a, 'c> {
    pub cursor: &'r mut Cursor<'a>,
    pub context: &'r mut Context<'c>,
    pub parent: Option<&'r Header>,
    pub header: Header,
    pub timeline: Timeline,
    pub transcript: Transcript,
    pub lang: Text,
    pub places: Vec<Place>,
    pub anchors: Vec<Anchor>,
    /// The ids that each `link` ties together.
    pub links: Vec<Vec<Text>>,
    /// What VOICE's `c` elements say about the word before or around each.
    pub prosody: Vec<(Mark, Prosody)>,
    /// Other people's events in the open utterance.
    pub interposed: Vec<Interposed>,
    pub text: RunningText,
    pub drafts: Vec<ContributionDraft>,
    /// Whether the last of `drafts` still takes tokens.
    pub in_contribution: bool,
    pub blocks: Vec<Block>,
    pub in_block: bool,
    pub has_marked_words: bool,
    pub spans: Vec<SpanDraft>,
    pub layer_places: HashMap<Text, usize>,
    /// Ids of what is neither a token nor a span, with the marks of its start and end.
    pub named: Vec<(Text, Mark, Mark)>,
    /// The token of each `w` that another may continue.
    pub word_parts: HashMap<Text, u32>,
    /// The unfinished word of each `who`.
    pub open_words: HashMap<Text, u32>,
}

impl<'r, 'a, 'c> Reader<'r, 'a, 'c> {
    pub fn new(cursor: &'r mut Cursor<'a>, parent: Option<&'r Header>, context: &'r mut Context<'c>) -> Self {
        cursor.ids = Some(Vec::new());
        Reader {
            cursor,
            context,
            parent,
            header: Header::default(),
            timeline: Timeline::default(),
            transcript: Transcript::default(),
            lang: parent.map(|parent| parent.lang.clone()).unwrap_or_default(),
            places: Vec::new(),
            anchors: Vec::new(),
            links: Vec::new(),
            prosody: Vec::new(),
            interposed: Vec::new(),
            text: RunningText::default(),
            drafts: Vec::new(),
            in_contribution: false,
            blocks: Vec::new(),
            in_block: false,
            has_marked_words: false,
            spans: Vec::new(),
            layer_places: HashMap::default(),
            named: Vec::new(),
            word_parts: HashMap::default(),
            open_words: HashMap::default(),
        }
    }

    /// Reads the element that the cursor has just opened: a `TEI`, or a part of one on its own.
    pub fn read(mut self, root: Tag<'a>) -> Result<Option<Transcript>, Error> {
        if root.offset < 10_000 && self.parent.is_none() {
            // Saves moving all these as they grow; a `w` with its attributes is about this long.
            let tokens = (self.cursor.document().text.len() / 70).min(1 << 20);
            self.transcript.tokens.reserve(tokens);
            self.cursor.ids = Some(Vec::with_capacity(tokens * 3 / 2));
            self.places.reserve(tokens / 2);
            self.anchors.reserve(tokens / 4);
            self.drafts.reserve(tokens / 8);
            self.spans.reserve(tokens / 8);
            self.named.reserve(tokens / 8);
        }
        if matches!(root.name, "TEI" | "TEI.2" | "tei" | "bncDoc") {
            self.header.metadata.set("id", self.own_id());
            self.transcript.original.namespaces = self.cursor.namespaces();
            self.enter_lang(root)?;
            self.read_parts()?;
        } else {
            self.element(root)?;
        }
        self.close_contribution()?;
        let is_of_recording = self.header.has_transcription_desc || !self.header.media.is_empty();
        let has_speech = !self.blocks.is_empty()
            || (!self.timeline.is_empty() && !self.transcript.tokens.is_empty())
            || (is_of_recording && self.has_marked_words);
        if has_speech { self.resolve().map(Some) } else { Ok(None) }
    }

    fn read_parts(&mut self) -> Result<(), Error> {
        while let Some(tag) = self.cursor.child()? {
            match tag.name {
                "idno" => metadata::add_element(&mut self.header.metadata, "", &Element::read(self.cursor, tag)?),
                "standOff" | "facsimile" | "sourceDoc" | "fsdDecl" => self.read_aside(tag)?,
                _ => self.element(tag)?,
            }
        }
        Ok(())
    }

    pub fn own_id(&self) -> Text {
        self.cursor.attribute("xml:id").or_else(|| self.cursor.attribute("id")).unwrap_or_default().into()
    }

    /// Takes the `xml:lang` of the element just opened, and returns the one to go back to.
    pub fn enter_lang(&mut self, tag: Tag) -> Result<Option<Text>, Error> {
        let own = self.cursor.attributes().iter().find(|attribute| matches!(attribute.name, "xml:lang" | "lang"));
        let Some(lang) = own.map(|own| Text::from(&*own.value)) else {
            return Ok(None);
        };
        self.check_inherited(lang.len(), tag)?;
        Ok(Some(std::mem::replace(&mut self.lang, lang)))
    }

    /// What is copied to every token or span inside an element must be short.
    pub fn check_inherited(&self, bytes: usize, tag: Tag) -> Result<(), Error> {
        if bytes <= limits::INHERITED_BYTES {
            return Ok(());
        }
        let cause =
            format!("what <{}> passes on is longer than the limit of {} bytes", tag.name, limits::INHERITED_BYTES);
        Err(self.cursor.document().error(tag.offset, cause, "Shorten its attributes."))
    }

    pub fn leave_lang(&mut self, outer: Option<Text>) {
        if let Some(lang) = outer {
            self.lang = lang;
        }
    }

    pub fn count(&self) -> u32 {
        self.transcript.tokens.len() as u32
    }

    #[inline]
    pub fn push_token(&mut self, token: Token, offset: usize) -> Result<(), Error> {
        self.check_limits(token.word.len(), offset)?;
        self.transcript.tokens.push(token);
        Ok(())
    }

    #[inline]
    pub fn check_limits(&self, word_bytes: usize, offset: usize) -> Result<(), Error> {
        limits::check_token(self.cursor.document(), offset, word_bytes, self.transcript.tokens.len())
    }

    /// The ids of the time points where the element just opened starts and ends; empty for none.
    pub fn own_times(&self) -> (Text, Text) {
        let (mut start, mut end) = (None, None);
        for attribute in self.cursor.attributes() {
            let id = |pointer| Some(point_id(pointer)).filter(|id| !id.is_empty());
            match attribute.name {
                "start" | "startTime" => start = id(&attribute.value),
                "end" | "endTime" => end = id(&attribute.value),
                "synch" => {
                    let mut pointers = pointer::list(&attribute.value);
                    (start, end) = (start.or(pointers.next().and_then(id)), end.or(pointers.last().and_then(id)));
                }
                _ => {}
            }
        }
        (start.unwrap_or_default().into(), end.unwrap_or_default().into())
    }

    /// Notes a time at the current place, unless `id` is empty.
    #[inline]
    pub fn anchor(&mut self, id: Text, offset: usize) {
        if !id.is_empty() {
            let mark = self.mark();
            self.anchors.push(Anchor { mark, id, offset, is_label: false });
        }
    }
}

/// The id in a pointer at a time point. A time that stands in place of a pointer is kept whole.
pub(super) fn point_id(pointer: &str) -> &str {
    if pointer.starts_with(|sign: char| sign.is_ascii_digit()) && !pointer.contains('#') {
        pointer
    } else {
        pointer::id(pointer)
    }
}
