//! A hit with all that is known of it, small enough to keep millions for sorting.

use std::ops::Range;

use corpus_query::{Batch, Detail, Hit, Own, SpanId, Stretch, Walker};
use corpus_store::{Segment, SpanLayer};

#[derive(Clone, Debug)]
pub struct Found {
    /// The index in `Index::segments`.
    pub segment: usize,
    pub hit: Hit,
    detail: Option<Box<Detail>>,
}

impl Found {
    pub fn all_in(batch: Batch) -> impl ExactSizeIterator<Item = Found> + use<> {
        let (segment, mut details) = (batch.segment_number, batch.details.into_iter());
        batch.hits.into_iter().map(move |hit| Found::new(segment, hit, details.next()))
    }

    #[inline]
    pub fn new(segment: usize, hit: Hit, detail: Option<Detail>) -> Found {
        let detail =
            detail.filter(|detail| !detail.gaps.is_empty() || detail.partner.is_some() || detail.own.is_some());
        Found { segment, hit, detail: detail.map(Box::new) }
    }

    #[inline]
    pub fn matched(&self) -> Match<'_> {
        Match::of(self.hit, self.detail.as_deref())
    }

    /// Whether the hit or its partner is more than its tokens.
    pub(crate) fn has_own(&self) -> bool {
        self.matched().own.or(self.partner().and_then(|partner| partner.own)).is_some()
    }

    #[inline]
    pub fn partner(&self) -> Option<Match<'_>> {
        let Stretch { first, last, gaps, own } = self.detail.as_ref()?.partner.as_ref()?;
        Some(Match { first: *first, last: *last, gaps, own: own.as_deref() })
    }
}

/// A hit or its partner. One that has only empty spans has no tokens: `first` and `last` are then a token beside it.
#[derive(Clone, Copy)]
pub struct Match<'a> {
    pub first: u32,
    pub last: u32,
    pub gaps: &'a [Range<u32>],
    pub own: Option<&'a Own>,
}

/// Milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    pub start: i64,
    pub end: i64,
    pub is_exact: bool,
}

impl<'a> Match<'a> {
    #[inline]
    pub fn of(hit: Hit, detail: Option<&'a Detail>) -> Match<'a> {
        let gaps = detail.map_or(&[][..], |detail| &detail.gaps);
        Match { first: hit.first, last: hit.last, gaps, own: detail.and_then(|detail| detail.own.as_deref()) }
    }

    pub fn tokens(first: u32, last: u32) -> Match<'a> {
        Match { first, last, gaps: &[], own: None }
    }

    pub fn one(position: u32) -> Match<'a> {
        Match::tokens(position, position)
    }

    #[inline]
    pub fn has_tokens(self) -> bool {
        self.own.is_none_or(|own| own.has_tokens)
    }

    #[inline]
    pub fn contains(self, position: u32) -> bool {
        let next_gap = self.gaps.partition_point(|gap| gap.end <= position);
        (self.first..=self.last).contains(&position)
            && self.gaps.get(next_gap).is_none_or(|gap| position < gap.start)
            && self.has_tokens()
    }

    /// The stretches between the gaps.
    #[inline]
    pub fn runs(self) -> impl Iterator<Item = Range<u32>> + 'a {
        (0..if self.has_tokens() { self.gaps.len() + 1 } else { 0 }).map(move |run| {
            let start = run.checked_sub(1).map_or(self.first, |gap| self.gaps[gap].end);
            start..self.gaps.get(run).map_or(self.last + 1, |gap| gap.start)
        })
    }

    #[inline]
    pub fn positions(self) -> impl Iterator<Item = u32> + 'a {
        self.runs().flatten()
    }

    /// From its first token to the end of its last; without tokens, the empty range where it stands.
    #[inline]
    pub fn extent(self, segment: &Segment) -> Range<u32> {
        if self.has_tokens() {
            return self.first..self.last + 1;
        }
        let position = self.empty_spans(segment).next().map_or(self.first, |(layer, span)| layer.position(span));
        position..position
    }

    /// The nearest token on one side that the search sees.
    #[inline]
    pub(crate) fn beside(self, is_left: bool, segment: &Segment, walker: &mut Walker) -> Option<u32> {
        let (extent, near) = (self.extent(segment), if is_left { self.first } else { self.last });
        let is_on_that_side = if is_left { near < extent.start } else { near >= extent.end };
        match is_left {
            _ if is_on_that_side && walker.is_visible(near) => Some(near),
            true => walker.before(near),
            false => walker.after(near),
        }
    }

    #[inline]
    pub fn voice(self, segment: &Segment) -> u32 {
        self.own.and_then(|own| own.voice).unwrap_or_else(|| segment.speech().voice_at(self.first))
    }

    /// Its own times; else from the earliest start to the latest end of those tokens that have a time.
    pub fn period(self, segment: &Segment) -> Option<Period> {
        if let Some(own) = self.own {
            let time = own.time?;
            return Some(Period { start: time.start, end: time.end, is_exact: time.start_exact && time.end_exact });
        }
        // Of equal times, an exact one counts.
        let (mut start, mut end) = ((i64::MAX, true), (i64::MIN, false));
        for run in self.runs() {
            for time in segment.times().iter(run).flatten() {
                start = start.min((time.start, !time.start_exact));
                end = end.max((time.end, time.end_exact));
            }
        }
        (start.0 <= end.0).then_some(Period { start: start.0, end: end.0, is_exact: !start.1 && end.1 })
    }

    /// The values of its units.
    pub fn units(self, segment: &'a Segment) -> impl Iterator<Item = &'a str> {
        let runs = self.own.into_iter().flat_map(|own| &own.units);
        runs.flat_map(|run| run.numbers.clone().map(|unit| segment.unit_tiers()[run.tier].value(unit)))
    }

    /// Its spans that cover no token, in order.
    pub fn empty_spans<'s>(self, segment: &'s Segment) -> impl Iterator<Item = (&'s SpanLayer, u32)> + use<'a, 's> {
        let spans = self.own.into_iter().flat_map(|own| &own.empty_spans);
        spans.map(|&SpanId { layer, number }| (&segment.layers()[layer], number))
    }

    /// Its tokens and empty spans, in the order of the talk.
    pub fn items(self, segment: &'a Segment) -> impl Iterator<Item = Item<'a>> {
        let (mut tokens, mut spans) = (self.positions().peekable(), self.empty_spans(segment).peekable());
        std::iter::from_fn(move || {
            let is_next =
                |(layer, span): &(&SpanLayer, u32)| tokens.peek().is_none_or(|&next| layer.position(*span) <= next);
            spans
                .next_if(is_next)
                .map(|(layer, span)| Item::EmptySpan(layer, span))
                .or_else(|| tokens.next().map(Item::Token))
        })
    }
}

#[derive(Clone, Copy)]
pub enum Item<'a> {
    Token(u32),
    EmptySpan(&'a SpanLayer, u32),
}

/// What stands for a span that covers no token: its value, or else the name of its layer.
pub fn shown_span(layer: &SpanLayer, span: u32) -> &str {
    Some(layer.value(span)).filter(|value| !value.is_empty()).unwrap_or(layer.name())
}
