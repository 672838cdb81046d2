//! What becomes of each element of the body.

use corpus_model::Kind;

use super::reader::Reader;
use crate::Error;
use crate::xml::{Node, Tag};

/// Elements whose text is about the talk, and no part of it.
pub(super) fn is_comment(name: &str) -> bool {
    matches!(
        name,
        "speaker"
            | "note"
            | "head"
            | "fw"
            | "rdg"
            | "rdgGrp"
            | "desc"
            | "figDesc"
            | "linkGrp"
            | "interp"
            | "interpGrp"
            | "fs"
            | "teiHeader"
            | "binaryObject"
    )
}

/// Elements that frame a division of a play, and are speech only inside a contribution.
fn is_frame(name: &str) -> bool {
    matches!(
        name,
        "trailer"
            | "opener"
            | "closer"
            | "byline"
            | "dateline"
            | "argument"
            | "epigraph"
            | "docAuthor"
            | "docDate"
            | "signed"
            | "label"
            | "meeting"
            | "bibl"
            | "figure"
            | "set"
            | "idno"
    )
}

/// Elements at whose edges a word ends.
fn is_block(name: &str) -> bool {
    matches!(
        name,
        "p" | "ab"
            | "l"
            | "lg"
            | "s"
            | "item"
            | "cell"
            | "row"
            | "list"
            | "writing"
            | "text"
            | "body"
            | "group"
    ) || name.starts_with("div")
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
            "pc" => self.word(tag, Kind::Pc),
            "anchor" => self.anchor_element(tag),
            _ => {
                let outer = self.enter_lang();
                self.other_element(tag)?;
                self.leave_lang(outer);
                Ok(())
            }
        }
    }

    fn other_element(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        match tag.name {
            "annotationBlock" | "annotatedU" | "u" | "sp" => self.utterance(tag),
            "pause" | "vocal" | "kinesic" | "incident" | "sound" | "gap" | "stage" | "event" => {
                self.event(tag)
            }
            "del" if self.cursor.holds_only_text() => self.word(tag, Kind::Word),
            // What `convert` puts around tokens that were in no segment.
            "seg"
                if self.cursor.attribute("type") == Some("implied")
                    && self.cursor.attributes().len() == 1 =>
            {
                self.content()
            }
            "choice" => self.choice(tag),
            "shift" => self.shift(tag),
            "timeline" | "spanGrp" | "front" | "back" | "standOff" | "listPerson" | "castList" => {
                self.read_aside(tag)
            }
            "span" if self.is_annotation() => self.lone_span(tag),
            "lb" | "pb" | "cb" | "space" => {
                if self.cursor.attribute("break") == Some("no") {
                    self.join_text();
                } else {
                    self.add_text(" ", tag.offset);
                }
                self.wrapper(tag)
            }
            name if is_comment(name) || (is_frame(name) && !self.in_block) => {
                self.leave_out_element(name);
                self.add_text(" ", tag.offset);
                self.cursor.skip()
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
        if !id.is_empty() {
            let mark = self.mark();
            self.named.push((id, mark, mark));
            self.leave_out("ids of <anchor>");
        }
        self.anchor(self.own_times().0, tag.offset);
        self.content()
    }

    /// Ends the running text, and with it a contribution that no element encloses.
    fn end_passage(&mut self) -> Result<(), Error> {
        if self.in_block {
            self.split_text(false)
        } else {
            self.close_contribution()
        }
    }

    /// An element around tokens is a span of the layer of its name.
    fn wrapper(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        if tag.name == "seg" && self.text.follows_segment() {
            self.add_text(" ", tag.offset);
        }
        let (start, end) = self.own_times();
        self.anchor(start, tag.offset);
        let span = self.open_span(tag, tag.name)?;
        self.content()?;
        self.close_span(span);
        self.anchor(end, tag.offset);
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
