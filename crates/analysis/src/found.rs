//! A hit with all that is known of it, small enough to keep millions for sorting.

use std::ops::Range;

use corpus_query::{Batch, Detail, Hit, Stretch};
use corpus_store::Segment;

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
        let detail = detail.filter(|detail| !detail.gaps.is_empty() || detail.partner.is_some());
        Found { segment, hit, detail: detail.map(Box::new) }
    }

    #[inline]
    pub fn tokens(&self) -> Tokens<'_> {
        Tokens {
            first: self.hit.first,
            last: self.hit.last,
            gaps: self.detail.as_ref().map_or(&[], |detail| &detail.gaps),
        }
    }

    #[inline]
    pub fn partner(&self) -> Option<Tokens<'_>> {
        let Stretch { first, last, gaps, .. } = self.detail.as_ref()?.partner.as_ref()?;
        Some(Tokens { first: *first, last: *last, gaps })
    }
}

/// The tokens of a hit or of its partner.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub first: u32,
    pub last: u32,
    pub gaps: &'a [Range<u32>],
}

/// Milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    pub start: i64,
    pub end: i64,
    pub is_exact: bool,
}

impl<'a> Tokens<'a> {
    pub fn one(position: u32) -> Tokens<'a> {
        Tokens { first: position, last: position, gaps: &[] }
    }

    #[inline]
    pub fn contains(self, position: u32) -> bool {
        let next_gap = self.gaps.partition_point(|gap| gap.end <= position);
        (self.first..=self.last).contains(&position) && self.gaps.get(next_gap).is_none_or(|gap| position < gap.start)
    }

    /// The stretches between the gaps.
    #[inline]
    pub fn runs(self) -> impl Iterator<Item = Range<u32>> + 'a {
        (0..self.gaps.len() + 1).map(move |run| {
            let start = run.checked_sub(1).map_or(self.first, |gap| self.gaps[gap].end);
            start..self.gaps.get(run).map_or(self.last + 1, |gap| gap.start)
        })
    }

    #[inline]
    pub fn positions(self) -> impl Iterator<Item = u32> + 'a {
        self.runs().flatten()
    }

    /// From the earliest start to the latest end of those tokens that have a time.
    pub fn period(self, segment: &Segment) -> Option<Period> {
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
}
