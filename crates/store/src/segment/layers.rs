//! A layer of spans, ordered by first token, then last. The file holds the fields of
//! [`SpanLayer`], in order.

use std::ops::Range;

use corpus_model::{Layer, Span};

use crate::codec::{Lists, ListsBuilder, Packed, RowKeys, RowsBuilder, Sections, Sink, Table};

/// The column of [`SpanLayer::descriptions`] that holds the spans' values.
pub const SPAN_VALUE: &str = "#value";

pub struct SpanLayer {
    pub name: String,
    firsts: Packed,
    /// From the first token to the last.
    distances: Packed,
    /// The start and end of each gap, from the span's first token.
    gaps: Lists,
    pub description_of_span: Packed,
    /// The distinct bundles of value and attributes.
    pub descriptions: Table,
}

impl SpanLayer {
    pub(super) fn read(sections: &mut Sections) -> Option<SpanLayer> {
        Some(SpanLayer {
            name: sections.name()?,
            firsts: Packed::read(sections)?,
            distances: Packed::read(sections)?,
            gaps: Lists::read(sections)?,
            description_of_span: Packed::read(sections)?,
            descriptions: Table::read(sections)?,
        })
    }

    pub fn count(&self) -> u32 {
        self.firsts.len()
    }

    /// The numbers of the spans whose first token is among `tokens`.
    pub fn starting_in(&self, tokens: Range<u32>) -> Range<u32> {
        self.firsts.count_below(tokens.start.into())..self.firsts.count_below(tokens.end.into())
    }

    #[inline]
    pub fn first(&self, span: u32) -> u32 {
        self.firsts.get(span)
    }

    #[inline]
    pub fn last(&self, span: u32) -> u32 {
        self.first(span).saturating_add(self.distances.get(span))
    }

    pub fn has_gaps(&self) -> bool {
        !self.gaps.is_all_empty()
    }

    /// The tokens between a span's first and last that are not its own.
    pub fn gaps(&self, span: u32) -> impl Iterator<Item = Range<u32>> + '_ {
        let first = self.first(span);
        let mut edges = self.gaps.get(span).map(move |edge| first.saturating_add(edge));
        std::iter::from_fn(move || Some(edges.next()?..edges.next()?))
    }

    pub fn value(&self, span: u32) -> &str {
        self.descriptions.value(self.description_of_span.get(span), SPAN_VALUE)
    }
}

/// The spans that cover a token, in the order of the index, each with its first and last token.
pub(super) fn ordered(layer: &Layer) -> Vec<(u32, u32, &Span)> {
    let mut spans: Vec<_> = layer
        .spans
        .iter()
        .filter_map(|span| Some((span.runs.first()?.start, span.runs.last()?.end - 1, span)))
        .collect();
    spans.sort_by_key(|&(first, last, _)| (first, last));
    spans
}

pub(super) struct LocalLayer {
    pub name: String,
    extents: Vec<(u32, u32)>,
    gaps: ListsBuilder,
    descriptions: RowKeys,
}

impl LocalLayer {
    pub fn of(name: &str, spans: &[(u32, u32, &Span)]) -> LocalLayer {
        let (mut gaps, mut descriptions) = (ListsBuilder::default(), RowKeys::default());
        for &(first, _, span) in spans {
            gaps.push(span.runs.windows(2).flat_map(|pair| [pair[0].end - first, pair[1].start - first]));
            descriptions.field(SPAN_VALUE, &span.value);
            descriptions.finish(span.attributes.iter());
        }
        let extents = spans.iter().map(|&(first, last, _)| (first, last)).collect();
        LocalLayer { name: name.into(), extents, gaps, descriptions }
    }
}

#[derive(Default)]
pub(super) struct LayerBuilder {
    firsts: Vec<u32>,
    distances: Vec<u32>,
    gaps: ListsBuilder,
    description_of_span: Vec<u32>,
    descriptions: RowsBuilder,
}

impl LayerBuilder {
    pub fn append(&mut self, start: u32, local: &LocalLayer) {
        for (span, (&(first, last), description)) in local.extents.iter().zip(local.descriptions.iter()).enumerate() {
            self.firsts.push(start + first);
            self.distances.push(last - first);
            self.gaps.push(local.gaps.get(span).iter().copied());
            self.description_of_span.push(self.descriptions.intern(description));
        }
    }

    pub fn heap_size(&self) -> usize {
        self.firsts.capacity() * 24 + 2 * self.descriptions.heap_size()
    }

    pub fn write(self, name: &str, sink: &mut Sink) {
        sink.name(name);
        Packed::write(&self.firsts, sink);
        Packed::write(&self.distances, sink);
        self.gaps.write(sink);
        Packed::write(&self.description_of_span, sink);
        self.descriptions.write(|_| false, sink);
    }
}
