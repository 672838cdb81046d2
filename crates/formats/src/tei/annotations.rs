//! Drafts of spans, and those that elements around tokens make.

use corpus_model::{Attributes, Layer, Span, Text};

use super::events::Wording;
use super::pointer;
use super::reader::{Mark, Place, Reader};
use crate::text::clean;
use crate::tokenize::Marked;
use crate::xml::{Attribute, Tag, local};
use crate::{Error, limits};

pub(super) struct SpanDraft {
    pub layer: usize,
    pub span: Span,
    pub extent: Extent,
    pub offset: usize,
}

pub(super) enum Extent {
    Between(Mark, Mark),
    /// From a `shift` to its speaker's next of that feature. Without a speaker, it ends with its block.
    Shift {
        start: Mark,
        who: Text,
        block: Option<usize>,
    },
    Pointed(Pointers),
}

#[derive(Default)]
pub(super) struct Pointers {
    pub from: Text,
    pub to: Text,
    pub corresp: Text,
    /// The word that a tagger's span repeats, which says more than its times.
    pub form: Text,
    /// The block that the span stands in, or else behind.
    pub block: Option<usize>,
    pub is_in_block: bool,
    /// The span that it stands in.
    pub parent: Option<usize>,
}

/// The name under which a span keeps an attribute of its element, if it does.
pub(super) fn kept_name<'a>(attribute: &Attribute<'a>) -> Option<&'a str> {
    if matches!(attribute.name, "xml:id" | "id" | "start" | "end" | "synch") || attribute.declares_namespace() {
        return None;
    }
    let name = local(attribute.name);
    Some(name.strip_prefix("source_").filter(|name| is_structure(name)).unwrap_or(name))
}

/// Attributes that say where a span is. One that only has such a name, as `voice:start` has, is
/// written with `source_` before it.
pub(super) fn is_structure(name: &str) -> bool {
    matches!(name, "id" | "start" | "end" | "synch" | "from" | "to" | "corresp")
}

impl<'a> Reader<'_, 'a, '_> {
    pub fn add_span(&mut self, layer: &str, span: Span, extent: Extent, offset: usize) -> Result<usize, Error> {
        let layers = &mut self.transcript.layers;
        let layer = match self.layer_places.get(layer) {
            Some(&place) => place,
            None if layers.len() == limits::LAYERS => {
                let cause = format!("the transcript has more than the limit of {} layers", limits::LAYERS);
                return Err(self.cursor.document().error(
                    offset,
                    cause,
                    "Put values into the spans, not into the layers' names.",
                ));
            }
            None => {
                self.layer_places.insert(layer.into(), layers.len());
                layers.push(Layer { name: layer.into(), spans: Vec::new() });
                layers.len() - 1
            }
        };
        if self.spans.len() == limits::TOKENS {
            let cause = format!("the transcript has more than the limit of {} spans", limits::TOKENS);
            return Err(self.cursor.document().error(offset, cause, "Split it into several transcripts."));
        }
        self.spans.push(SpanDraft { layer, span, extent, offset });
        Ok(self.spans.len() - 1)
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

    pub fn open_span(&mut self, tag: Tag, layer: &str) -> Result<usize, Error> {
        let (span, start) = (self.own_span(Attributes::default()), self.mark());
        self.add_span(layer, span, Extent::Between(start, start), tag.offset)
    }

    pub fn close_span(&mut self, span: usize) {
        let mark = self.mark();
        if let Extent::Between(_, end) = &mut self.spans[span].extent {
            *end = mark;
        }
    }

    pub fn add_marked(&mut self, marked: Marked, offset: usize) -> Result<(), Error> {
        let [start, end] =
            [marked.tokens.start, marked.tokens.end].map(|token| self.mark_at(Place { token, characters: 0 }));
        let span = Span { value: marked.value, ..Span::default() };
        self.add_span(marked.layer, span, Extent::Between(start, end), offset).map(drop)
    }

    pub fn add_overlap(&mut self, token: u32, offset: usize) -> Result<(), Error> {
        let [start, end] = [token, token + 1].map(|token| self.mark_at(Place { token, characters: 0 }));
        self.add_span("seg", self.own_span(Attributes::default()), Extent::Between(start, end), offset).map(drop)
    }

    pub fn alternative(&mut self, reading: Tag<'a>, start: Mark, end: Mark) -> Result<(), Error> {
        let (mut span, mut wording) = (self.own_span(Attributes::default()), Wording::default());
        self.read_wording(&mut wording, None)?;
        span.value = clean(&wording.own).into();
        self.add_span("alternative", span, Extent::Between(start, end), reading.offset).map(drop)
    }

    pub fn shift(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let mut span = self.own_span(Attributes::default());
        span.value = self.cursor.attribute("new").unwrap_or_default().into();
        span.attributes.set("corresp", "");
        self.anchor(self.own_times().0, tag.offset);
        let speaking = self.drafts.last().filter(|_| self.in_contribution).map(|draft| draft.who.as_str());
        let who = self.cursor.attribute("who").or(speaking).and_then(|who| pointer::list(who).next());
        let who = who.map(pointer::id).unwrap_or_default().into();
        let extent = Extent::Shift {
            start: self.mark(),
            who,
            block: self.blocks.len().checked_sub(1).filter(|_| self.in_block),
        };
        self.add_span("shift", span, extent, tag.offset)?;
        self.content()
    }
}
