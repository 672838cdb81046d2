//! Spans, from elements around tokens and from `spanGrp`.

use corpus_model::{Attributes, Layer, Span, Text};

use super::events::Wording;
use super::reader::{Mark, Place, Reader};
use crate::text::{append, clean};
use crate::tokenize::Marked;
use crate::xml::{Attribute, Node, Tag, local};
use crate::{Error, limits};

pub(super) struct SpanDraft {
    pub layer: usize,
    pub span: Span,
    pub extent: Extent,
    pub offset: usize,
}

pub(super) enum Extent {
    Between(Mark, Mark),
    /// From a `shift` to the next of its feature in the block.
    Shift {
        start: Mark,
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
    if matches!(attribute.name, "xml:id" | "id" | "start" | "end" | "synch")
        || attribute.declares_namespace()
    {
        return None;
    }
    let name = local(attribute.name);
    Some(
        name.strip_prefix("source_")
            .filter(|name| is_structure(name))
            .unwrap_or(name),
    )
}

/// Attributes that say where a span is. One that only has such a name, as `voice:start` has, is
/// written with `source_` before it.
pub(super) fn is_structure(name: &str) -> bool {
    matches!(
        name,
        "id" | "start" | "end" | "synch" | "from" | "to" | "corresp"
    )
}

impl<'a> Reader<'_, 'a, '_> {
    fn add_span(
        &mut self,
        layer: &str,
        span: Span,
        extent: Extent,
        offset: usize,
    ) -> Result<usize, Error> {
        let layers = &mut self.transcript.layers;
        let layer = match self.layer_places.get(layer) {
            Some(&place) => place,
            None if layers.len() == limits::LAYERS => {
                let cause = format!(
                    "the transcript has more than the limit of {} layers",
                    limits::LAYERS
                );
                return Err(self.cursor.document().error(
                    offset,
                    cause,
                    "Put values into the spans, not into the layers' names.",
                ));
            }
            None => {
                self.layer_places.insert(layer.into(), layers.len());
                layers.push(Layer {
                    name: layer.into(),
                    spans: Vec::new(),
                });
                layers.len() - 1
            }
        };
        if self.spans.len() == limits::TOKENS {
            let cause = format!(
                "the transcript has more than the limit of {} spans",
                limits::TOKENS
            );
            return Err(self.cursor.document().error(
                offset,
                cause,
                "Split it into several transcripts.",
            ));
        }
        self.spans.push(SpanDraft {
            layer,
            span,
            extent,
            offset,
        });
        Ok(self.spans.len() - 1)
    }

    /// A span with the id and attributes of the element just opened, on top of `inherited`.
    fn own_span(&self, mut attributes: Attributes) -> Span {
        for attribute in self.cursor.attributes() {
            if let Some(name) = kept_name(attribute) {
                attributes.set(name, &*attribute.value);
            }
        }
        Span {
            id: self.own_id(),
            attributes,
            ..Span::default()
        }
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
        let [start, end] = [marked.tokens.start, marked.tokens.end].map(|token| {
            self.mark_at(Place {
                token,
                characters: 0,
            })
        });
        let span = Span {
            value: marked.value,
            ..Span::default()
        };
        self.add_span(marked.layer, span, Extent::Between(start, end), offset)
            .map(drop)
    }

    pub fn add_overlap(&mut self, token: u32, offset: usize) -> Result<(), Error> {
        let [start, end] = [token, token + 1].map(|token| {
            self.mark_at(Place {
                token,
                characters: 0,
            })
        });
        self.add_span(
            "seg",
            self.own_span(Attributes::default()),
            Extent::Between(start, end),
            offset,
        )
        .map(drop)
    }

    pub fn alternative(&mut self, reading: Tag<'a>, start: Mark, end: Mark) -> Result<(), Error> {
        let (mut span, mut wording) = (self.own_span(Attributes::default()), Wording::default());
        self.read_wording(&mut wording, None)?;
        span.value = clean(&wording.own).into();
        self.add_span(
            "alternative",
            span,
            Extent::Between(start, end),
            reading.offset,
        )
        .map(drop)
    }

    pub fn shift(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let mut span = self.own_span(Attributes::default());
        span.value = self.cursor.attribute("new").unwrap_or_default().into();
        span.attributes.set("corresp", "");
        self.anchor(self.own_times().0, tag.offset);
        let extent = Extent::Shift {
            start: self.mark(),
            block: self.blocks.len().checked_sub(1).filter(|_| self.in_block),
        };
        self.add_span("shift", span, extent, tag.offset)?;
        self.content()
    }

    /// Whether the `span` just opened points at what it is about, and so holds no speech.
    pub fn is_annotation(&self) -> bool {
        ["from", "corresp", "target"]
            .into_iter()
            .any(|name| self.cursor.attribute(name).is_some())
    }

    pub fn lone_span(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let layer = Text::from(self.cursor.attribute("type").unwrap_or("span"));
        self.span(tag, &layer, Attributes::default(), None)
    }

    pub fn span_group(&mut self, tag: Tag<'a>, parent: Option<usize>) -> Result<(), Error> {
        let layer = Text::from(
            match (self.cursor.attribute("type").unwrap_or(tag.name), parent) {
                // The columns of CoNLL, as teicorpo nests them.
                ("LEMMA", Some(_)) => "lemma",
                ("POSTAG", Some(_)) => "pos",
                (name, _) => name,
            },
        );
        let mut shared = self.own_span(Attributes::default()).attributes;
        shared.set("type", "");
        self.check_inherited(
            layer.len()
                + shared
                    .iter()
                    .map(|(name, value)| name.len() + value.len())
                    .sum::<usize>(),
            tag,
        )?;
        while let Some(child) = self.cursor.child()? {
            match child.name {
                "span" => self.span(child, &layer, shared.clone(), parent)?,
                "spanGrp" => self.span_group(child, parent)?,
                _ => self.cursor.skip()?,
            }
        }
        Ok(())
    }

    fn span(
        &mut self,
        tag: Tag<'a>,
        layer: &str,
        shared: Attributes,
        parent: Option<usize>,
    ) -> Result<(), Error> {
        let mut span = Span {
            attributes: shared,
            ..Span::default()
        };
        let mut pointers = Pointers {
            block: self.blocks.len().checked_sub(1),
            is_in_block: self.in_block,
            parent,
            ..Pointers::default()
        };
        for attribute in self.cursor.attributes() {
            let value = &*attribute.value;
            match (attribute.name, kept_name(attribute)) {
                ("xml:id" | "id", _) => span.id = value.into(),
                ("from" | "start", _) => pointers.from = value.into(),
                ("to" | "end", _) => pointers.to = value.into(),
                ("corresp", _) => pointers.corresp = value.into(),
                (_, Some(name)) => span.attributes.set(name, value),
                (_, None) => {}
            }
        }
        let place = self.add_span(layer, span, Extent::Pointed(pointers), tag.offset)?;
        let value = self.span_value(place)?;
        if let (Some(parent), "FORM" | "word") = (parent, layer)
            && let Extent::Pointed(pointers) = &mut self.spans[parent].extent
        {
            pointers.form = clean(&value).into();
        }
        let span = &mut self.spans[place].span;
        span.value = match span.attributes.get("ana") {
            Some(ana) if value.is_empty() && layer == "pos" => {
                super::attributes::tags_in_pointers(ana)
            }
            _ => clean(&value).into(),
        };
        Ok(())
    }

    /// A `w` in a span is no token. It repeats one, and gives it a lemma and a tag.
    fn tagged_word(&mut self, tag: Tag<'a>) -> Result<Text, Error> {
        let values = ["lemma", "pos"].map(|name| {
            (
                name,
                Text::from(self.cursor.attribute(name).unwrap_or_default()),
            )
        });
        let form = Text::from(clean(&self.cursor.text()?));
        let mut parent = None;
        for (layer, value) in values
            .into_iter()
            .filter(|(_, value)| !value.is_empty() && !form.is_empty())
        {
            let form = if parent.is_none() {
                form.clone()
            } else {
                Text::default()
            };
            let pointers = Pointers {
                form,
                parent,
                block: self.blocks.len().checked_sub(1),
                ..Pointers::default()
            };
            parent = Some(self.add_span(
                layer,
                Span {
                    value,
                    ..Span::default()
                },
                Extent::Pointed(pointers),
                tag.offset,
            )?);
        }
        Ok(form)
    }

    fn span_value(&mut self, span: usize) -> Result<Text, Error> {
        let mut value = Text::default();
        loop {
            match self.cursor.step()? {
                Node::Open(tag) if tag.name == "spanGrp" => self.span_group(tag, Some(span))?,
                Node::Open(tag) if tag.name == "span" => {
                    append(&mut value, " ", &self.span_value(span)?);
                    value.push(' ');
                }
                Node::Open(tag) if tag.name == "w" => {
                    append(&mut value, " ", &self.tagged_word(tag)?);
                    value.push(' ');
                }
                Node::Open(_) => value.push_str(&self.span_value(span)?),
                Node::Text(text) => value.push_str(&text),
                Node::Close => return Ok(value),
            }
        }
    }
}
