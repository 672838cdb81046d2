//! `spanGrp` and `span`.

use corpus_model::{Attributes, Span, Text};

use super::elements::kept_name;
use super::input::Input;
use super::pointer::point_id;
use super::spans::{Extent, Own, Part, Pointers, Whole};
use super::talk::Talk;
use crate::Error;
use crate::text::{append, clean};
use crate::xml::{Cursor, Node, Tag};

/// Whether the `span` just opened points at what it is about, and so holds no speech.
pub(super) fn is_annotation(cursor: &Cursor) -> bool {
    ["from", "corresp", "target"].into_iter().any(|name| cursor.attribute(name).is_some())
}

pub(super) struct SpanReader<'s, 'r, 'a, 'c> {
    pub input: &'s mut Input<'r, 'a, 'c>,
    pub talk: &'s mut Talk,
}

impl<'a> SpanReader<'_, '_, 'a, '_> {
    pub fn lone_span(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        let layer = Text::from(self.input.cursor.attribute("type").unwrap_or("span"));
        self.span(tag, &layer, Attributes::default(), None)
    }

    pub fn span_group(&mut self, tag: Tag<'a>, parent: Option<usize>) -> Result<(), Error> {
        let layer = Text::from(match (self.input.cursor.attribute("type").unwrap_or(tag.name), parent) {
            // The columns of CoNLL, as teicorpo nests them.
            ("LEMMA", Some(_)) => "lemma",
            ("POSTAG", Some(_)) => "pos",
            (name, _) => name,
        });
        let mut shared = self.input.own_span(Attributes::default()).attributes;
        shared.set("type", "");
        self.input.check_inherited(
            layer.len() + shared.iter().map(|(name, value)| name.len() + value.len()).sum::<usize>(),
            tag,
        )?;
        while let Some(child) = self.input.cursor.child()? {
            match child.name {
                "span" => self.span(child, &layer, shared.clone(), parent)?,
                "spanGrp" => self.span_group(child, parent)?,
                _ => self.input.cursor.skip()?,
            }
        }
        Ok(())
    }

    fn span(&mut self, tag: Tag<'a>, layer: &str, shared: Attributes, parent: Option<usize>) -> Result<(), Error> {
        let mut span = Span { attributes: shared, ..Span::default() };
        let mut pointers = Pointers {
            block: self.talk.blocks.len().checked_sub(1),
            is_in_block: self.talk.in_block,
            parent,
            ..Pointers::default()
        };
        let (mut start, mut end) = (Text::default(), Text::default());
        for attribute in self.input.cursor.attributes() {
            let value = &*attribute.value;
            match (attribute.name, kept_name(attribute)) {
                ("xml:id" | "id", _) => span.id = value.into(),
                ("from", _) => pointers.from = value.into(),
                ("to", _) => pointers.to = value.into(),
                ("start", _) => start = value.into(),
                ("end", _) => end = value.into(),
                ("corresp", _) => pointers.corresp = value.into(),
                (_, Some(name)) => span.attributes.set(name, value),
                (_, None) => {}
            }
        }
        // Beside other pointers, `start` and `end` only give the times.
        let has_tokens = !pointers.corresp.is_empty() || !(pointers.from.is_empty() || pointers.to.is_empty());
        let own = (has_tokens && !start.is_empty())
            .then(|| Box::new(Own { times: self.input.own_times(), who: Text::default() }));
        for (pointer, time) in [(&mut pointers.from, start), (&mut pointers.to, end)] {
            if !has_tokens && pointer.is_empty() {
                *pointer = time;
            }
        }
        let index = self.talk.spans.add(self.input, layer, span, Extent::Pointed(pointers), tag.offset)?;
        self.talk.spans.drafts[index].own = own;
        let value = self.span_value(index)?;
        if let (Some(parent), "FORM" | "word") = (parent, layer)
            && let Extent::Pointed(pointers) = &mut self.talk.spans.drafts[parent].extent
        {
            pointers.form = clean(&value).into();
        }
        let span = &mut self.talk.spans.drafts[index].span;
        span.value = match span.attributes.get("ana") {
            Some(ana) if value.is_empty() && layer == "pos" => super::attributes::tags_in_pointers(ana),
            _ => clean(&value).into(),
        };
        Ok(())
    }

    /// A `w` in a span is no token. It repeats one, and gives it a lemma and a tag.
    fn tagged_word(&mut self, tag: Tag<'a>) -> Result<Text, Error> {
        let values =
            ["lemma", "pos"].map(|name| (name, Text::from(self.input.cursor.attribute(name).unwrap_or_default())));
        let form = Text::from(clean(&self.input.cursor.text()?));
        let mut parent = None;
        for (layer, value) in values.into_iter().filter(|(_, value)| !value.is_empty() && !form.is_empty()) {
            let form = if parent.is_none() { form.clone() } else { Text::default() };
            let pointers =
                Pointers { form, parent, block: self.talk.blocks.len().checked_sub(1), ..Pointers::default() };
            parent = Some(self.talk.spans.add(
                self.input,
                layer,
                Span { value, ..Span::default() },
                Extent::Pointed(pointers),
                tag.offset,
            )?);
        }
        Ok(form)
    }

    /// Reads a `span` in a `span`, and returns its text.
    fn part(&mut self, tag: Tag<'a>, span: usize) -> Result<Text, Error> {
        let Span { id, mut attributes, .. } = self.input.own_span(Attributes::default());
        let pointed = |name| Text::from(self.input.cursor.attribute(name).map(point_id).unwrap_or_default());
        let target =
            ["from", "corresp", "target"].into_iter().map(pointed).find(|id| !id.is_empty()).unwrap_or_default();
        let times = match self.input.own_times() {
            (start, end) if start.is_empty() && end.is_empty() => (pointed("from"), pointed("to")),
            times => times,
        };
        for name in
            ["from", "to", "corresp", "target"].into_iter().filter(|name| self.input.cursor.attribute(name).is_some())
        {
            attributes.set(name, "");
        }
        let known = self.talk.spans.parts.len();
        let text = self.span_value(span)?;
        // Of parts in parts, the innermost count.
        if self.talk.spans.parts.len() == known {
            let (whole, value) = (Whole::Span(span), clean(&text).into());
            self.talk.spans.parts.push(Part { whole, id, target, times, value, attributes, offset: tag.offset });
        }
        Ok(text)
    }

    fn span_value(&mut self, span: usize) -> Result<Text, Error> {
        let mut value = Text::default();
        loop {
            match self.input.cursor.step()? {
                Node::Open(tag) if tag.name == "spanGrp" => self.span_group(tag, Some(span))?,
                Node::Open(tag) if tag.name == "span" => {
                    append(&mut value, " ", &self.part(tag, span)?);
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
