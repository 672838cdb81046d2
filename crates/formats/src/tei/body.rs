//! What becomes of each element of the body.

use corpus_model::{Kind, Text};

use super::asides::{is_comment, is_frame};
use super::reader::{Anchor, Reader};
use crate::Error;
use crate::xml::{Node, Tag};

/// Elements at whose edges a word ends.
fn is_block(name: &str) -> bool {
    matches!(name, "p" | "ab" | "l" | "lg" | "s" | "item" | "cell" | "row" | "list" | "text" | "body" | "group")
        || name.starts_with("div")
}

impl<'a> Reader<'_, 'a, '_> {
    /// Reads up to the end of the current element.
    pub fn content(&mut self) -> Result<(), Error> {
        loop {
            let offset = self.cursor.offset();
            match self.cursor.step()? {
                Node::Open(tag) => self.element(tag)?,
                Node::Text(text) => self.add_text(&text, offset),
                Node::Close => return Ok(()),
            }
        }
    }

    #[inline]
    pub fn element(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        match tag.name {
            "w" => self.word(tag, Kind::Word),
            "tok" => self.teitok_token(tag),
            "pc" => self.word(tag, Kind::Pc),
            "anchor" => self.anchor_element(tag),
            _ => {
                let outer = self.enter_lang(tag)?;
                self.other_element(tag)?;
                self.leave_lang(outer);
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
            "unclear" if self.cursor.is_empty() => self.event(tag),
            "del" if self.cursor.only_text().is_some_and(|text| text.split_whitespace().count() == 1) => {
                self.word(tag, Kind::Word)
            }
            "c" if let Some(prosody) = self.prosody_mark() => {
                let mark = self.mark();
                self.prosody.push((mark, prosody));
                self.content()
            }
            // The BNC names the moments at which overlap starts and ends.
            "align" if let Some(label) = self.cursor.attribute("with") => {
                let (id, mark) = (Text::from(super::pointer::id(label)), self.mark());
                self.anchors.push(Anchor { mark, id, offset: tag.offset, is_label: true });
                self.content()
            }
            // What `convert` puts around tokens that were in no segment.
            "seg" if self.cursor.attribute("type") == Some("implied") && self.cursor.attributes().len() == 1 => {
                self.content()
            }
            "choice" => self.choice(tag),
            "shift" => self.shift(tag),
            "timeline" | "spanGrp" | "front" | "back" | "standOff" | "listPerson" | "castList" | "linkGrp" | "link"
            | "interp" | "interpGrp" => self.read_aside(tag),
            "span" if self.is_annotation() => self.lone_span(tag),
            "lb" | "pb" | "cb" | "space" => {
                if self.cursor.attribute("break") == Some("no") {
                    self.join_text();
                } else {
                    self.add_text(" ", tag.offset);
                }
                self.wrapper(tag)
            }
            "teiHeader" if self.drafts.is_empty() => self.read_header(tag),
            "seg" => self.wrapper(tag),
            name if is_comment(name) || (!self.in_block && is_frame(name)) => {
                self.leave_out_element(name);
                self.add_text(" ", tag.offset);
                if is_comment(name) { self.skip_comment() } else { self.read_frame() }
            }
            name if is_block(name) => {
                self.end_passage()?;
                if matches!(name, "text" | "body" | "group") {
                    self.content()?
                } else {
                    self.wrapper(tag)?
                }
                self.end_passage()
            }
            _ => self.wrapper(tag),
        }
    }

    fn anchor_element(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let id = self.own_id();
        self.anchor(self.anchor_time(), tag.offset);
        if !id.is_empty() {
            let mark = self.mark();
            self.named.push((id, mark, mark));
            self.leave_out("ids of <anchor>");
        }
        self.content()
    }

    /// The time point that the `anchor` just opened points at; empty for none.
    pub fn anchor_time(&self) -> Text {
        let (start, end) = self.own_times();
        let corresp = || self.cursor.attribute("corresp").map(super::pointer::id).unwrap_or_default().into();
        [start, end].into_iter().find(|point| !point.is_empty()).unwrap_or_else(corresp)
    }

    /// TEITOK has one element for words and signs.
    fn teitok_token(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        self.split_text(false)?;
        let position = self.transcript.tokens.len();
        self.word(tag, Kind::Word)?;
        if let Some(token) =
            self.transcript.tokens.get_mut(position).filter(|token| !token.word.contains(char::is_alphanumeric))
        {
            token.kind = Kind::Pc;
        }
        Ok(())
    }

    /// Ends the running text, and with it a contribution that no element encloses.
    fn end_passage(&mut self) -> Result<(), Error> {
        if self.in_block { self.split_text(false) } else { self.close_contribution() }
    }

    /// An element around tokens is a span of the layer of its name.
    fn wrapper(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        if tag.name == "seg" && self.text.follows_segment() {
            self.add_text(" ", tag.offset);
        }
        let (start, end) = self.own_times();
        let has_only_start = !start.is_empty() && end.is_empty();
        self.anchor(start, tag.offset);
        let span = self.open_span(tag, tag.name)?;
        self.content()?;
        self.close_span(span);
        self.anchor(end, tag.offset);
        if has_only_start && self.timeline.is_empty() {
            let mark = self.mark();
            self.anchors.push(Anchor::boundary(mark, tag.offset));
        }
        if tag.name == "seg" {
            self.text.end_segment();
        }
        Ok(())
    }

    /// The first reading gives the tokens, and each other one a span over them.
    fn choice(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let span = self.open_span(tag, "choice")?;
        let start = self.mark();
        let mut end = None;
        loop {
            let offset = self.cursor.offset();
            match (self.cursor.step()?, end) {
                (Node::Open(reading), None) => {
                    self.element(reading)?;
                    end = Some(self.mark());
                }
                (Node::Open(reading), Some(end)) => self.alternative(reading, start, end)?,
                (Node::Text(text), _) if crate::text::is_blank(&text) => {}
                (Node::Text(text), _) => self.add_text(&text, offset),
                (Node::Close, _) => break,
            }
        }
        self.close_span(span);
        Ok(())
    }
}
