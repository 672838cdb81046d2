//! A layer of spans, ordered by first token, then last. The file holds the fields of
//! [`SpanLayer`], in order. An [`Outline`] has the number 1 before it, or 0 in its place.

use std::ops::Range;

use corpus_model::{Layer, Span};

use crate::RowIds;
use crate::codec::{Bits, Lists, ListsBuilder, Packed, RowKeys, RowsBuilder, Sections, Sink, Table};
use crate::names::SPAN_VALUE;

/// The spans of one name, numbered in the order of their first token, then of their last.
pub struct SpanLayer {
    #[doc(hidden)]
    pub name: String,
    firsts: Packed,
    /// From the first token to the last.
    distances: Packed,
    /// The start and end of each gap, from the span's first token.
    gaps: Lists,
    #[doc(hidden)]
    pub description_of_span: Packed,
    #[doc(hidden)]
    pub descriptions: Table,
    #[doc(hidden)]
    pub outline: Option<Outline>,
}

/// A layer as bits, which a scan can test beside the tokens.
pub struct Outline {
    #[doc(hidden)]
    pub edges: Bits,
    #[doc(hidden)]
    pub outside: Bits,
}

impl Outline {
    /// The first token of each span, and the token after its last.
    #[inline(always)]
    pub fn edges(&self) -> &Bits {
        &self.edges
    }

    /// The tokens that are in no span.
    #[inline(always)]
    pub fn outside(&self) -> &Bits {
        &self.outside
    }
}

/// With fewer than a span for so many tokens, going from span to span is as fast.
const MOST_TOKENS_PER_OUTLINED_SPAN: usize = 256;

impl SpanLayer {
    pub(super) fn read(sections: &mut Sections) -> Option<SpanLayer> {
        Some(SpanLayer {
            name: sections.name()?,
            firsts: Packed::read(sections)?,
            distances: Packed::read(sections)?,
            gaps: Lists::read(sections)?,
            description_of_span: Packed::read(sections)?,
            descriptions: Table::read(sections)?,
            outline: match sections.number()? {
                0 => None,
                _ => Some(Outline { edges: Bits::read(sections)?, outside: Bits::read(sections)? }),
            },
        })
    }

    /// The name by which queries know the layer.
    #[inline(always)]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Each span's row in [`SpanLayer::descriptions`].
    #[inline(always)]
    pub fn description_of_span(&self) -> &RowIds {
        &self.description_of_span
    }

    /// The distinct bundles of [`SPAN_VALUE`] and attributes.
    #[inline(always)]
    pub fn descriptions(&self) -> &Table {
        &self.descriptions
    }

    /// Only if the spans are many, have no gaps, and share no token.
    #[inline(always)]
    pub fn outline(&self) -> Option<&Outline> {
        self.outline.as_ref()
    }

    /// How many spans it has.
    pub fn count(&self) -> u32 {
        self.firsts.len()
    }

    /// The numbers of the spans whose first token is among `tokens`.
    pub fn starting_in(&self, tokens: Range<u32>) -> Range<u32> {
        self.firsts.count_below(tokens.start.into())..self.firsts.count_below(tokens.end.into())
    }

    /// A span's first token.
    #[inline]
    pub fn first(&self, span: u32) -> u32 {
        self.firsts.get(span)
    }

    /// A span's last token.
    #[inline]
    pub fn last(&self, span: u32) -> u32 {
        self.first(span).saturating_add(self.distances.get(span))
    }

    /// The first and the last token of each of some spans.
    pub fn ends(&self, spans: Range<u32>) -> impl ExactSizeIterator<Item = (u32, u32)> {
        let (mut firsts, mut distances) = (vec![0; spans.len()], vec![0; spans.len()]);
        self.firsts.decode(spans.start, &mut firsts);
        self.distances.decode(spans.start, &mut distances);
        firsts.into_iter().zip(distances).map(|(first, distance)| (first, first.saturating_add(distance)))
    }

    /// Whether any span has a gap.
    pub fn has_gaps(&self) -> bool {
        !self.gaps.is_all_empty()
    }

    /// The tokens between a span's first and last that are not its own.
    pub fn gaps(&self, span: u32) -> impl Iterator<Item = Range<u32>> + '_ {
        let first = self.first(span);
        let mut edges = self.gaps.get(span).map(move |edge| first.saturating_add(edge));
        std::iter::from_fn(move || Some(edges.next()?..edges.next()?))
    }

    /// A span's value; empty if it has none.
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

    pub fn write(self, name: &str, tokens: u32, sink: &mut Sink) {
        sink.name(name);
        Packed::write(&self.firsts, sink);
        Packed::write(&self.distances, sink);
        self.gaps.write(sink);
        Packed::write(&self.description_of_span, sink);
        self.descriptions.write(|_| false, sink);

        let ends = || self.firsts.iter().zip(&self.distances).map(|(first, distance)| first + distance + 1);
        let between = || [0].into_iter().chain(ends()).zip(self.firsts.iter().copied().chain([tokens]));
        let is_outlined = self.firsts.len() * MOST_TOKENS_PER_OUTLINED_SPAN >= tokens as usize
            && self.gaps.is_all_empty()
            && between().all(|(end, next)| end <= next);
        sink.number(is_outlined.into());
        if is_outlined {
            Bits::write(self.firsts.iter().copied().chain(ends()), sink);
            Bits::write(between().flat_map(|(end, next)| end..next), sink);
        }
    }
}
