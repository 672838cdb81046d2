//! A layer of spans, ordered by first token, then last. The file holds the fields of
//! [`SpanLayer`], in order. An [`Outline`] has the number 1 before it, or 0 in its place.
//!
//! The last three fields are parts, which a layer has only if it needs them:
//!
//! ```text
//! empty    Packed: for each span without tokens, twice the position of the token after it; at the
//!          end of a transcript, twice the position of the last token, plus 1
//! times    Times
//! voices   Packed
//! ```

use std::ops::Range;

use corpus_model::{Layer, Span};

use super::speech::{LocalSpeech, final_voice};
use super::times::{Time, Times, TimesBuilder, local_times};
use crate::RowIds;
use crate::codec::{Bits, Lists, ListsBuilder, Packed, RowKeys, RowsBuilder, Sections, Sink, Table};
use crate::names::SPAN_VALUE;

/// The spans of one name, numbered in the order of their first token, then of their last.
///
/// The [empty spans](SpanLayer::empty_spans), which cover no token, have the numbers after all others. They have
/// descriptions, times and voices as those do, but a position in place of tokens.
pub struct SpanLayer {
    name: String,
    firsts: Packed,
    /// From the first token to the last.
    distances: Packed,
    /// The start and end of each gap, from the span's first token.
    gaps: Lists,
    description_of_span: Packed,
    descriptions: Table,
    outline: Option<Outline>,
    anchors: Packed,
    times: Times,
    voices: Packed,
    pub(super) is_collection: bool,
}

const EMPTY: &str = "empty";
const TIMES: &str = "times";
const VOICES: &str = "voices";

/// A layer as bits, which a scan can test beside the tokens.
pub struct Outline {
    edges: Bits,
    outside: Bits,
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
    pub(super) fn read(sections: &mut Sections, format: u32) -> Option<SpanLayer> {
        let mut layer = SpanLayer {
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
            anchors: Packed::default(),
            times: Times::default(),
            voices: Packed::default(),
            is_collection: false,
        };
        for (name, mut part) in if format == 1 { Vec::new() } else { sections.parts()? } {
            match name.as_str() {
                EMPTY => layer.anchors = Packed::read(&mut part)?,
                TIMES => layer.times = Times::read(&mut part)?,
                VOICES => layer.voices = Packed::read(&mut part)?,
                _ => {}
            }
        }
        Some(layer)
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

    /// How many spans cover a token.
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

    /// The times that the file gives the spans. A span without one has those of its tokens.
    #[inline(always)]
    pub fn times(&self) -> &Times {
        &self.times
    }

    /// Whose span it is, as a row of [`crate::Speech::voices`]; 0 if the file does not say.
    #[inline]
    pub fn voice(&self, span: u32) -> u32 {
        self.voices.get(span)
    }

    /// Whether any span has a [`SpanLayer::voice`].
    pub fn has_voices(&self) -> bool {
        !self.voices.is_all_zero()
    }

    /// The numbers of the spans that cover no token: by position, and then in the order of the file.
    pub fn empty_spans(&self) -> Range<u32> {
        self.count()..self.count() + self.anchors.len()
    }

    /// The empty spans whose [`SpanLayer::token_near`] is among `tokens`.
    pub fn empty_in(&self, tokens: Range<u32>) -> Range<u32> {
        let before = |position: u32| self.count() + self.anchors.count_below(2 * u64::from(position));
        before(tokens.start)..before(tokens.end)
    }

    /// How many tokens of the segment come before a span, be it empty or not.
    #[inline]
    pub fn position(&self, span: u32) -> u32 {
        span.checked_sub(self.count()).map_or_else(|| self.first(span), |empty| self.anchors.get(empty).div_ceil(2))
    }

    /// The token at a span's position. For an empty span at the end of a transcript it is the last
    /// token, so that this always tells the span's transcript.
    #[inline]
    pub fn token_near(&self, span: u32) -> u32 {
        span.checked_sub(self.count()).map_or_else(|| self.first(span), |empty| self.anchors.get(empty) / 2)
    }
}

/// A layer's spans in the order of the index.
pub(super) struct OrderedSpans<'a> {
    pub covering: Vec<&'a Span>,
    pub empty: Vec<&'a Span>,
}

impl OrderedSpans<'_> {
    pub fn of(layer: &Layer) -> OrderedSpans<'_> {
        let (mut empty, mut covering): (Vec<_>, Vec<_>) = layer.spans.iter().partition(|span| span.runs.is_empty());
        covering.sort_by_key(|span| ends_of(span));
        empty.sort_by_key(|span| span.position);
        OrderedSpans { covering, empty }
    }
}

/// The first and the last token of a span that has any.
fn ends_of(span: &Span) -> (u32, u32) {
    (span.runs[0].start, span.runs[span.runs.len() - 1].end - 1)
}

/// What spans have whether or not they cover a token. Times and voices are empty if no span has one.
struct LocalDetails {
    descriptions: RowKeys,
    times: Vec<Option<Time>>,
    voices: Vec<u32>,
}

impl LocalDetails {
    fn of(spans: &[&Span], speech: &LocalSpeech) -> LocalDetails {
        let (mut descriptions, mut voices) = (RowKeys::default(), Vec::new());
        for (number, span) in spans.iter().enumerate() {
            descriptions.field(SPAN_VALUE, &span.value);
            descriptions.finish(span.attributes.iter());
            if let Some(speaker) = span.speaker {
                voices.resize(number, 0);
                voices.push(speech.voice_of_speaker(speaker));
            }
        }
        LocalDetails { descriptions, times: local_times(spans.iter().map(|span| span.time)), voices }
    }
}

pub(super) struct LocalLayer {
    pub name: String,
    extents: Vec<(u32, u32)>,
    gaps: ListsBuilder,
    anchors: Vec<u32>,
    covering: LocalDetails,
    empty: LocalDetails,
}

impl LocalLayer {
    pub fn of(name: &str, spans: &OrderedSpans, tokens: u32, speech: &LocalSpeech) -> LocalLayer {
        let mut gaps = ListsBuilder::default();
        for span in &spans.covering {
            let (first, _) = ends_of(span);
            gaps.push(span.runs.windows(2).flat_map(|pair| [pair[0].end - first, pair[1].start - first]));
        }
        LocalLayer {
            name: name.into(),
            extents: spans.covering.iter().map(|span| ends_of(span)).collect(),
            gaps,
            anchors: spans.empty.iter().map(|span| span.position.saturating_mul(2).min(2 * tokens - 1)).collect(),
            covering: LocalDetails::of(&spans.covering, speech),
            empty: LocalDetails::of(&spans.empty, speech),
        }
    }
}

/// Times and voices reach only to the last span that has one.
#[derive(Default)]
struct DetailsBuilder {
    description_of_span: Vec<u32>,
    times: Vec<Option<Time>>,
    voices: Vec<u32>,
}

/// Puts values at `start`, after default ones for the spans that were passed over.
fn extend_at<T: Clone + Default>(all: &mut Vec<T>, start: usize, values: impl ExactSizeIterator<Item = T>) {
    if values.len() > 0 {
        all.resize(start, T::default());
        all.extend(values);
    }
}

impl DetailsBuilder {
    fn append(&mut self, local: &LocalDetails, voices_before: u32, descriptions: &mut RowsBuilder) {
        let start = self.description_of_span.len();
        self.description_of_span.extend(local.descriptions.iter().map(|key| descriptions.intern(key)));
        extend_at(&mut self.times, start, local.times.iter().copied());
        extend_at(&mut self.voices, start, local.voices.iter().map(|&voice| final_voice(voice, voices_before)));
    }

    fn followed_by(mut self, later: DetailsBuilder) -> DetailsBuilder {
        let start = self.description_of_span.len();
        self.description_of_span.extend(later.description_of_span);
        extend_at(&mut self.times, start, later.times.into_iter());
        extend_at(&mut self.voices, start, later.voices.into_iter());
        self
    }

    fn heap_size(&self) -> usize {
        self.description_of_span.capacity() * 6 + self.times.capacity() * 32 + self.voices.capacity() * 6
    }
}

#[derive(Default)]
pub(super) struct LayerBuilder {
    firsts: Vec<u32>,
    distances: Vec<u32>,
    gaps: ListsBuilder,
    anchors: Vec<u32>,
    covering: DetailsBuilder,
    empty: DetailsBuilder,
    descriptions: RowsBuilder,
}

impl LayerBuilder {
    pub fn append(&mut self, start: u32, voices_before: u32, local: &LocalLayer) {
        for (span, &(first, last)) in local.extents.iter().enumerate() {
            self.firsts.push(start + first);
            self.distances.push(last - first);
            self.gaps.push(local.gaps.get(span).iter().copied());
        }
        self.anchors.extend(local.anchors.iter().map(|anchor| 2 * start + anchor));
        self.covering.append(&local.covering, voices_before, &mut self.descriptions);
        self.empty.append(&local.empty, voices_before, &mut self.descriptions);
    }

    /// The description with these attributes, for [`LayerBuilder::push`].
    pub fn describe<'a>(&mut self, attributes: impl IntoIterator<Item = (&'a str, &'a str)>) -> u32 {
        let mut row = RowKeys::default();
        row.finish(attributes);
        self.descriptions.intern_all(&row)[0]
    }

    /// Adds one span. `gaps` are their starts and ends, from its first token.
    pub fn push(&mut self, tokens: Range<u32>, gaps: impl IntoIterator<Item = u32>, description: u32) {
        self.firsts.push(tokens.start);
        self.distances.push(tokens.end - 1 - tokens.start);
        self.gaps.push(gaps);
        self.covering.description_of_span.push(description);
    }

    pub fn heap_size(&self) -> usize {
        let details = self.covering.heap_size() + self.empty.heap_size() + 2 * self.descriptions.heap_size();
        self.firsts.capacity() * 18 + self.anchors.capacity() * 8 + details
    }

    pub fn write(self, name: &str, tokens: u32, sink: &mut Sink) {
        let DetailsBuilder { description_of_span, times, voices } = self.covering.followed_by(self.empty);
        sink.name(name);
        Packed::write(&self.firsts, sink);
        Packed::write(&self.distances, sink);
        self.gaps.write(sink);
        Packed::write(&description_of_span, sink);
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

        let numbers = |name, all: &[u32]| (!all.is_empty()).then(|| (name, Sink::of(|sink| Packed::write(all, sink))));
        let mut encoded = TimesBuilder::default();
        encoded.append(0, &times);
        let times = (!times.is_empty()).then(|| (TIMES, Sink::of(|sink| encoded.write(sink))));
        sink.parts([numbers(EMPTY, &self.anchors), times, numbers(VOICES, &voices)].into_iter().flatten());
    }
}
