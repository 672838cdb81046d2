//! What becomes of each element of a `TEI`.

use corpus_model::{Attributes, Kind, Text, Transcript};

use super::elements::{is_block, is_comment, is_frame};
use super::input::Input;
use super::links::Links;
use super::pointer::{self, point_id};
use super::position::Anchor;
use super::span_groups::{SpanReader, is_annotation};
use super::spans::{Extent, Own};
use super::talk::{Block, Origin, Talk};
use super::words::{Prosody, Words};
use super::{events, metadata, resolve};
use crate::Error;
use crate::xml::{Element, Node, Tag};

/// Reads the element that the cursor has just opened: a `TEI`, or a part of one on its own.
pub(super) fn read<'a>(input: Input<'_, 'a, '_>, root: Tag<'a>) -> Result<Option<Transcript>, Error> {
    let mut reader = Reader { input, talk: Talk::default(), words: Words::default(), links: Links::default() };
    reader.root(root)?;
    let Reader { mut input, mut talk, words, links } = reader;
    talk.close_contribution(&mut input)?;
    let is_of_recording = input.header.has_transcription_desc || !input.header.media.is_empty();
    let has_speech = !talk.blocks.is_empty()
        || (!input.timeline.is_empty() && !talk.transcript.tokens.is_empty())
        || (is_of_recording && words.are_marked);
    has_speech.then(|| resolve::resolve(input, talk, words, links)).transpose()
}

struct Reader<'r, 'a, 'c> {
    input: Input<'r, 'a, 'c>,
    talk: Talk,
    words: Words,
    links: Links,
}

impl<'r, 'a, 'c> Reader<'r, 'a, 'c> {
    fn root(&mut self, root: Tag<'a>) -> Result<(), Error> {
        let input = &mut self.input;
        self.talk.transcript.tokens = std::mem::take(&mut input.context.spare_tokens);
        if root.offset < 10_000 && input.parent.is_none() {
            // A `w` with its attributes is about this long.
            let tokens = (input.cursor.document().text.len() / 70).min(1 << 20);
            input.cursor.ids = Some(Vec::with_capacity(tokens * 3 / 2));
            self.talk.reserve(tokens);
        }
        if !matches!(root.name, "TEI" | "TEI.2" | "tei" | "bncDoc") {
            return self.element(root);
        }
        input.header.metadata.set("id", input.own_id());
        input.original.namespaces = input.cursor.namespaces();
        input.enter_lang(root)?;
        self.read_parts()
    }

    fn span_reader(&mut self) -> SpanReader<'_, 'r, 'a, 'c> {
        SpanReader { input: &mut self.input, talk: &mut self.talk }
    }

    fn read_parts(&mut self) -> Result<(), Error> {
        while let Some(tag) = self.input.cursor.child()? {
            match tag.name {
                "idno" => {
                    metadata::add_element(&mut self.input.header.metadata, "", &Element::read(self.input.cursor, tag)?)
                }
                "standOff" | "facsimile" | "sourceDoc" | "fsdDecl" => self.read_aside(tag)?,
                _ => self.element(tag)?,
            }
        }
        Ok(())
    }

    /// Reads up to the end of the current element.
    fn content(&mut self) -> Result<(), Error> {
        loop {
            let offset = self.input.cursor.offset();
            match self.input.cursor.step()? {
                Node::Open(tag) => self.element(tag)?,
                Node::Text(text) => self.talk.add_text(&self.input, &text, offset),
                Node::Close => return Ok(()),
            }
        }
    }

    #[inline]
    fn element(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        match tag.name {
            "w" => self.words.read(&mut self.input, &mut self.talk, tag, Kind::Word),
            "tok" => self.teitok_token(tag),
            "pc" => self.words.read(&mut self.input, &mut self.talk, tag, Kind::Pc),
            "anchor" => self.anchor_element(tag),
            _ => {
                let outer = self.input.enter_lang(tag)?;
                self.other_element(tag)?;
                self.input.leave_lang(outer);
                Ok(())
            }
        }
    }

    fn other_element(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        match tag.name {
            "annotationBlock" | "annotationGrp" | "annotatedU" | "u" | "sp" => self.utterance(tag),
            "pause" | "vocal" | "kinesic" | "incident" | "sound" | "gap" | "stage" | "event" | "writing" => {
                self.event(tag)
            }
            "unclear" if self.input.cursor.is_empty() => self.event(tag),
            "del" if self.input.cursor.only_text().is_some_and(|text| text.split_whitespace().count() == 1) => {
                self.words.read(&mut self.input, &mut self.talk, tag, Kind::Word)
            }
            "c" if let Some(prosody) = Prosody::of(self.input.cursor) => {
                let mark = self.talk.mark();
                self.words.prosody.push((mark, prosody));
                self.content()
            }
            // The BNC names the moments at which overlap starts and ends.
            "align" if let Some(label) = self.input.cursor.attribute("with") => {
                let (id, mark) = (Text::from(pointer::id(label)), self.talk.mark());
                self.talk.anchors.push(Anchor { mark, id, offset: tag.offset, is_label: true });
                self.content()
            }
            // What `convert` puts around tokens that were in no segment.
            "seg"
                if self.input.cursor.attribute("type") == Some("implied")
                    && self.input.cursor.attributes().len() == 1 =>
            {
                self.content()
            }
            "choice" => self.choice(tag),
            "shift" => self.shift(tag),
            "timeline" | "spanGrp" | "front" | "back" | "standOff" | "listPerson" | "castList" | "linkGrp" | "link"
            | "interp" | "interpGrp" => self.read_aside(tag),
            "span" if is_annotation(self.input.cursor) => self.span_reader().lone_span(tag),
            "lb" | "pb" | "cb" | "space" => {
                if self.input.cursor.attribute("break") == Some("no") {
                    self.talk.text.join();
                } else {
                    self.talk.add_text(&self.input, " ", tag.offset);
                }
                self.wrapper(tag)
            }
            "teiHeader" if self.talk.drafts.is_empty() => self.input.read_header(tag),
            "seg" => self.wrapper(tag),
            name if is_comment(name) || (!self.talk.in_block && is_frame(name)) => {
                self.input.leave_out_element(name);
                self.talk.add_text(&self.input, " ", tag.offset);
                if is_comment(name) { self.input.skip_comment() } else { self.read_frame() }
            }
            name if is_block(name) => {
                self.talk.end_passage(&mut self.input)?;
                if matches!(name, "text" | "body" | "group") {
                    self.content()?
                } else {
                    self.wrapper(tag)?
                }
                self.talk.end_passage(&mut self.input)
            }
            _ => self.wrapper(tag),
        }
    }

    fn anchor_element(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let id = self.input.own_id();
        self.talk.anchor(self.input.anchor_time(), tag.offset);
        if !id.is_empty() {
            let mark = self.talk.mark();
            self.talk.named.push((id, mark, mark));
            self.input.leave_out("ids of <anchor>");
        }
        self.content()
    }

    /// TEITOK has one element for words and punctuation.
    fn teitok_token(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        self.talk.split_text(&mut self.input, false)?;
        let position = self.talk.transcript.tokens.len();
        self.words.read(&mut self.input, &mut self.talk, tag, Kind::Word)?;
        if let Some(token) =
            self.talk.transcript.tokens.get_mut(position).filter(|token| !token.word.contains(char::is_alphanumeric))
        {
            token.kind = Kind::Pc;
        }
        Ok(())
    }

    /// An element around tokens is a span of the layer of its name.
    fn wrapper(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        if tag.name == "seg" && self.talk.text.follows_segment() {
            self.talk.add_text(&self.input, " ", tag.offset);
        }
        let (start, end) = self.input.own_times();
        let has_only_start = !start.is_empty() && end.is_empty();
        // It says that something is there and was not spoken, such as a zero argument.
        let is_zero = tag.name == "seg"
            && self.input.cursor.is_empty()
            && (self.input.cursor.attribute("ana").is_some()
                || self
                    .input
                    .cursor
                    .attribute("type")
                    .is_some_and(|name| !matches!(name, "utterance" | "contribution" | "overlap" | "implied")));
        let speaking = self.talk.drafts.last().filter(|_| self.talk.in_contribution);
        let own = is_zero.then(|| Own {
            times: (start.clone(), end.clone()),
            who: speaking.map(|draft| draft.who.clone()).unwrap_or_default(),
        });
        self.talk.anchor(start, tag.offset);
        let span = self.talk.open_span(&mut self.input, tag, tag.name)?;
        self.talk.spans.drafts[span].own = own.map(Box::new);
        self.content()?;
        self.talk.close_span(span);
        self.talk.anchor(end, tag.offset);
        if has_only_start && self.input.timeline.is_empty() {
            let mark = self.talk.mark();
            self.talk.anchors.push(Anchor::boundary(mark, tag.offset));
        }
        if tag.name == "seg" {
            self.talk.text.end_segment();
        }
        Ok(())
    }

    /// The first reading gives the tokens, and each other one a span over them.
    fn choice(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let span = self.talk.open_span(&mut self.input, tag, "choice")?;
        let start = self.talk.mark();
        let mut end = None;
        loop {
            let offset = self.input.cursor.offset();
            match (self.input.cursor.step()?, end) {
                (Node::Open(reading), None) => {
                    self.element(reading)?;
                    end = Some(self.talk.mark());
                }
                (Node::Open(reading), Some(end)) => {
                    self.talk.spans.add_alternative(&mut self.input, reading, start, end)?
                }
                (Node::Text(text), _) if crate::text::is_blank(&text) => {}
                (Node::Text(text), _) => self.talk.add_text(&self.input, &text, offset),
                (Node::Close, _) => break,
            }
        }
        self.talk.close_span(span);
        Ok(())
    }

    fn utterance(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let is_outermost = !self.talk.in_block;
        let who = Text::from(self.input.cursor.attribute("who").unwrap_or_default());
        let mut interrupted = None;
        if is_outermost {
            self.talk.close_contribution(&mut self.input)?;
            self.talk.blocks.push(Block { tokens: self.talk.count()..0, anchors: self.talk.anchors.len()..0 });
            self.talk.in_block = true;
            self.talk.open_contribution(who, tag.offset, Origin::Element);
        } else {
            self.talk.split_text(&mut self.input, true)?;
            interrupted = self.talk.change_speaker(&mut self.input, who, tag.offset, Origin::Element)?;
        }
        let (id, first) = (self.input.own_id(), self.talk.mark());
        self.talk.describe_contribution(&mut self.input, &id, is_outermost);
        let (start, end) = self.input.own_times();
        // teicorpo writes `from` and `to`.
        let or_other = |time: Text, name| {
            if time.is_empty() {
                self.input.cursor.attribute(name).map(point_id).unwrap_or_default().into()
            } else {
                time
            }
        };
        let (start, end) = (or_other(start, "from"), or_other(end, "to"));
        self.talk.anchor(start, tag.offset);
        self.content()?;
        self.talk.split_text(&mut self.input, true)?;
        self.talk.anchor(end, tag.offset);
        if !id.is_empty() {
            let last = self.talk.mark();
            self.talk.named.push((id, first, last));
        }
        if let Some(who) = interrupted {
            self.talk.change_speaker(&mut self.input, who, tag.offset, Origin::Resumed)?;
        }
        if is_outermost {
            self.talk.close_contribution(&mut self.input)?;
            let (count, anchors) = (self.talk.count(), self.talk.anchors.len());
            if let Some(block) = self.talk.blocks.last_mut() {
                (block.tokens.end, block.anchors.end) = (count, anchors);
            }
            self.talk.in_block = false;
            self.talk.add_interposed(&mut self.input)?;
        }
        Ok(())
    }

    fn event(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        self.talk.split_text(&mut self.input, false)?;
        let (start, end) = self.input.own_times();
        let mut inside = Vec::new();
        let token = events::event_token(&mut self.input, tag, &mut inside)?;
        for inner in inside {
            self.talk.add_event(&mut self.input, inner, tag.offset, (start.clone(), end.clone()), false)?;
        }
        self.talk.add_event(&mut self.input, token, tag.offset, (start, end), true)
    }

    fn shift(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let mut span = self.input.own_span(Attributes::default());
        span.value = self.input.cursor.attribute("new").unwrap_or_default().into();
        span.attributes.set("corresp", "");
        self.talk.anchor(self.input.own_times().0, tag.offset);
        let speaking = self.talk.drafts.last().filter(|_| self.talk.in_contribution).map(|draft| draft.who.as_str());
        let who = self.input.cursor.attribute("who").or(speaking).and_then(|who| pointer::list(who).next());
        let who = who.map(pointer::id).unwrap_or_default().into();
        let extent = Extent::Shift {
            start: self.talk.mark(),
            who,
            block: self.talk.blocks.len().checked_sub(1).filter(|_| self.talk.in_block),
        };
        self.talk.spans.add(&mut self.input, "shift", span, extent, tag.offset)?;
        self.content()
    }

    /// Passes over a frame's own text, but not over the utterances and events in it.
    fn read_frame(&mut self) -> Result<(), Error> {
        while let Some(tag) = self.input.cursor.child()? {
            match tag.name {
                "annotationBlock" | "annotationGrp" | "u" | "sp" | "stage" | "sound" => self.element(tag)?,
                name if is_comment(name) => self.input.skip_comment()?,
                _ => self.read_frame()?,
            }
        }
        Ok(())
    }

    /// Reads what gives no tokens, but may hold timelines, persons and annotations.
    fn read_aside(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        self.input.report_if_speech(tag);
        match tag.name {
            "timeline" => return self.input.timeline.read(self.input.cursor, self.input.context),
            "spanGrp" => return self.span_reader().span_group(tag, None),
            "linkGrp" | "link" => return self.links.read(&mut self.input, tag),
            "interp" | "interpGrp" => {
                self.input.leave_out_element(tag.name);
                return Element::read(self.input.cursor, tag)
                    .map(|element| self.input.header.interpretations.add(&element));
            }
            "person" | "personGrp" => {
                return Element::read(self.input.cursor, tag).map(|person| self.input.header.persons.add(&person));
            }
            "front" | "back" | "facsimile" | "sourceDoc" | "castList" | "listEvent" | "listRelation"
            | "annotationBlock" => self.input.leave_out_element(tag.name),
            _ => {}
        }
        while let Some(child) = self.input.cursor.child()? {
            self.read_aside(child)?;
        }
        Ok(())
    }
}
