//! What stands beside the talk, and gives no tokens.

use super::reader::Reader;
use crate::doubts::SKIPPED_SPEECH;
use crate::xml::{Element, Tag};
use crate::{Error, limits};

/// Elements whose text is about the talk, and no part of it.
pub(super) fn is_comment(name: &str) -> bool {
    const NAMES: [&str; 11] =
        ["speaker", "note", "head", "fw", "rdg", "rdgGrp", "desc", "figDesc", "fs", "teiHeader", "binaryObject"];
    NAMES.contains(&name)
}

/// Elements that say nothing about the talk when they hold no text.
pub(super) fn may_be_empty(name: &str) -> bool {
    const NAMES: &str = "lb pb cb gb space milestone caesura ptr ref media graphic fLib fvLib seg s p ab l lg stext \
        choice unclear hi emph foreign name q quote said add del app lem supplied sic corr orig reg g track";
    NAMES.split(' ').any(|known| known == name) || name.starts_with("div")
}

/// Elements that frame a division of a play, and are speech only inside a contribution.
pub(super) fn is_frame(name: &str) -> bool {
    "trailer opener closer byline dateline argument epigraph docAuthor docDate signed label meeting bibl figure set idno header".split(' ').any(|frame| frame == name)
}

impl<'a> Reader<'_, 'a, '_> {
    pub fn read_header(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let header = Element::read(self.cursor, tag)?;
        self.header.add(&header);
        if self.context.settings.keep_original {
            self.transcript.original.header = self.cursor.document().text[tag.offset..self.cursor.offset()].into();
        }
        Ok(())
    }

    /// Passes over a frame's own text, but not over the utterances and events in it.
    pub fn read_frame(&mut self) -> Result<(), Error> {
        while let Some(tag) = self.cursor.child()? {
            match tag.name {
                "annotationBlock" | "annotationGrp" | "u" | "sp" | "stage" | "sound" => self.element(tag)?,
                name if is_comment(name) => self.skip_comment()?,
                _ => self.read_frame()?,
            }
        }
        Ok(())
    }

    pub fn skip_comment(&mut self) -> Result<(), Error> {
        while let Some(tag) = self.cursor.child()? {
            self.report_if_speech(tag);
            self.skip_comment()?;
        }
        Ok(())
    }

    /// A `u` without `who` may be an underlining.
    fn report_if_speech(&mut self, tag: Tag) {
        if tag.name == "sp" || (matches!(tag.name, "u" | "annotationBlock") && self.cursor.attribute("who").is_some()) {
            self.context.report(&SKIPPED_SPEECH, tag.offset, format!("this <{}> is outside the body's talk", tag.name));
        }
    }

    /// Reads what gives no tokens, but may hold timelines, persons and annotations.
    pub fn read_aside(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        self.report_if_speech(tag);
        match tag.name {
            "timeline" => return self.timeline.read(self.cursor, self.context),
            "spanGrp" => return self.span_group(tag, None),
            "linkGrp" | "link" => return self.link(tag),
            "interp" | "interpGrp" => {
                self.leave_out_element(tag.name);
                return Element::read(self.cursor, tag).map(|element| self.header.interpretations.add(&element));
            }
            "person" | "personGrp" => {
                return Element::read(self.cursor, tag).map(|person| self.header.persons.add(&person));
            }
            "front" | "back" | "facsimile" | "sourceDoc" | "castList" | "listEvent" | "listRelation"
            | "annotationBlock" => self.leave_out_element(tag.name),
            _ => {}
        }
        while let Some(child) = self.cursor.child()? {
            self.read_aside(child)?;
        }
        Ok(())
    }

    pub fn leave_out_element(&mut self, name: &str) {
        if self.context.settings.keep_original {
            self.leave_out(&format!("<{name}>"));
        }
    }

    pub fn leave_out(&mut self, name: &str) {
        if self.context.settings.keep_original {
            let left_out = &mut self.transcript.original.left_out;
            match left_out.iter().position(|(known, _)| known == name) {
                Some(place) => left_out[place].1 += 1,
                None if left_out.len() < limits::LAYERS => left_out.push((name.into(), 1)),
                None => {}
            }
        }
    }
}
