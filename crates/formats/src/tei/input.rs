//! The `TEI` element that is being read: where the cursor is, and what has been declared so far.

use corpus_model::{Attributes, Original, Span, Speaker, Text};

use super::Header;
use super::elements::kept_name;
use super::notation::evidence;
use super::pointer::{self, point_id};
use super::timeline::Timeline;
use crate::doubts::SKIPPED_SPEECH;
use crate::tokenize::{Convention, Notation};
use crate::xml::{Cursor, Element, Tag};
use crate::{Context, Error, limits, time};

pub(super) struct Input<'r, 'a, 'c> {
    pub cursor: &'r mut Cursor<'a>,
    pub context: &'r mut Context<'c>,
    /// The header of the corpus around it.
    pub parent: Option<&'r Header>,
    pub header: Header,
    pub timeline: Timeline,
    /// The language at the cursor.
    pub lang: Text,
    pub original: Original,
}

impl<'r, 'a, 'c> Input<'r, 'a, 'c> {
    pub fn new(cursor: &'r mut Cursor<'a>, parent: Option<&'r Header>, context: &'r mut Context<'c>) -> Self {
        cursor.ids = Some(Vec::new());
        let lang = parent.map(|parent| parent.lang.clone()).unwrap_or_default();
        Input {
            cursor,
            context,
            parent,
            header: Header::default(),
            timeline: Timeline::default(),
            lang,
            original: Original::default(),
        }
    }

    pub fn own_id(&self) -> Text {
        self.cursor.attribute("xml:id").or_else(|| self.cursor.attribute("id")).unwrap_or_default().into()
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

    /// The time point that the `anchor` just opened points at; empty for none.
    pub fn anchor_time(&self) -> Text {
        let (start, end) = self.own_times();
        let corresp = || self.cursor.attribute("corresp").map(pointer::id).unwrap_or_default().into();
        [start, end].into_iter().find(|point| !point.is_empty()).unwrap_or_else(corresp)
    }

    /// A span with the id and attributes of the element just opened, on top of `inherited`.
    pub fn own_span(&self, mut attributes: Attributes) -> Span {
        for attribute in self.cursor.attributes() {
            if let Some(name) = kept_name(attribute) {
                attributes.set(name, &*attribute.value);
            }
        }
        Span { id: self.own_id(), attributes, ..Span::default() }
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

    pub fn read_header(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let header = Element::read(self.cursor, tag)?;
        self.header.add(&header);
        if self.context.settings.keep_original {
            self.original.header = self.cursor.document().text[tag.offset..self.cursor.offset()].into();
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
    pub fn report_if_speech(&mut self, tag: Tag) {
        if tag.name == "sp" || (matches!(tag.name, "u" | "annotationBlock") && self.cursor.attribute("who").is_some()) {
            self.context.report(&SKIPPED_SPEECH, tag.offset, format!("this <{}> is outside the body's talk", tag.name));
        }
    }

    pub fn leave_out_element(&mut self, name: &str) {
        if self.context.settings.keep_original {
            self.leave_out(&format!("<{name}>"));
        }
    }

    pub fn leave_out(&mut self, name: &str) {
        if self.context.settings.keep_original {
            let left_out = &mut self.original.left_out;
            match left_out.iter().position(|(known, _)| known == name) {
                Some(index) => left_out[index].1 += 1,
                None if left_out.len() < limits::LAYERS => left_out.push((name.into(), 1)),
                None => {}
            }
        }
    }

    /// `start` is where the first such text is.
    pub fn notation(&mut self, start: usize) -> Notation {
        let headers = || std::iter::once(&self.header).chain(self.parent);
        let declared = headers().find_map(|header| header.convention()).and_then(Convention::named);
        let rest = self.cursor.document().text.get(start..).unwrap_or_default();
        let rest = memchr::memmem::find(rest.as_bytes(), b"TEI>").map_or(rest, |end| &rest[..end]);
        let is_transcribed = !self.timeline.is_empty()
            || headers().any(|header| header.has_transcription_desc || header.convention().is_some())
            || memchr::memmem::find(rest.as_bytes(), b"timeline>").is_some();
        let mut notation = self.context.notation(
            declared,
            evidence(rest),
            if is_transcribed { Convention::Brackets } else { Convention::Plain },
        );
        notation.has_square_comments = false;
        notation
    }

    /// The time of a point. A file without a timeline may give seconds in place of pointers.
    pub fn time_of(&self, id: &str) -> Option<Option<f64>> {
        let is_time = || {
            id.starts_with(|character: char| character.is_ascii_digit())
                && (self.timeline.is_empty() || id.contains(['.', ':']))
        };
        self.timeline.get(id).or_else(|| is_time().then(|| time::seconds(id)).flatten().map(Some))
    }

    pub fn speaker_called(&self, name: &str) -> Option<Speaker> {
        let own = self.header.persons.called(name);
        let shared_id = own.map_or(Some(name), |own| own.metadata.get("sameas").or(own.metadata.get("corresp")));
        let shared = self.parent.zip(shared_id).and_then(|(parent, id)| parent.persons.called(id));
        Some(own.or(shared)?.speaker(shared))
    }
}
