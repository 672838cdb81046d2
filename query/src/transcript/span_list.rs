//! The spans of one transcript that pass a test, shrunk to their visible tokens.

use std::cell::OnceCell;

use corpus_store::SpanLayer;

use super::extents::{Extent, Extents, NO_GAPS};
use crate::spans::{Span, SpanFilter, SpanSource};

pub(crate) struct SpanList {
    /// By first token, then last.
    pub spans: Vec<Extent>,
    /// For each span, the greatest last token of it and those before it.
    reach: Vec<u32>,
    lasts: OnceCell<Vec<u32>>,
}

impl SpanList {
    pub fn read(filter: &SpanFilter, extents: &Extents) -> SpanList {
        let spans = filter.passing(extents.segment(), extents.neighbours.tokens.clone());
        let extent = |span: Span| match filter.source {
            SpanSource::Stored(layer) if layer.has_gaps() => with_gaps(extents, layer, span),
            _ => extents.neighbours.shrink(span.start..span.end).map(|(first, last)| Extent::whole(first, last)),
        };
        SpanList::new(spans.into_iter().filter_map(extent).collect())
    }

    pub fn new(mut spans: Vec<Extent>) -> SpanList {
        spans.sort_by_key(|span| (span.first, span.last));
        let mut greatest = 0;
        let reach = spans.iter().map(|span| {
            greatest = greatest.max(span.last);
            greatest
        });
        SpanList { reach: reach.collect(), spans, lasts: OnceCell::new() }
    }

    pub fn starting_at(&self, first: u32) -> &[Extent] {
        let rest = &self.spans[self.spans.partition_point(|span| span.first < first)..];
        &rest[..rest.iter().take_while(|span| span.first == first).count()]
    }

    pub fn has_end(&self, last: u32) -> bool {
        let lasts = self.lasts.get_or_init(|| {
            let mut lasts: Vec<u32> = self.spans.iter().map(|span| span.last).collect();
            lasts.sort();
            lasts
        });
        lasts.binary_search(&last).is_ok()
    }

    /// The greatest last token of the spans that start at or before `first`.
    pub fn reach_from(&self, first: u32) -> Option<u32> {
        self.reach[..self.spans.partition_point(|span| span.first <= first)].last().copied()
    }

    /// The spans that start no later than `latest_first` and end no earlier than `earliest_last`,
    /// the later ones first.
    pub fn covering(&self, latest_first: u32, earliest_last: u32) -> impl Iterator<Item = Extent> + '_ {
        let earlier = (0..self.spans.partition_point(|span| span.first <= latest_first)).rev();
        earlier
            .take_while(move |&index| self.reach[index] >= earliest_last)
            .map(|index| self.spans[index])
            .filter(move |span| span.last >= earliest_last)
    }
}

fn with_gaps(extents: &Extents, layer: &SpanLayer, Span { number, start, end }: Span) -> Option<Extent> {
    let own = (start..end).filter(|position| !layer.gaps(number).any(|gap| gap.contains(position)));
    let (first, last) = extents.neighbours.shrink(own)?;
    let gaps = layer.gaps(number).filter(|gap| first < gap.start && gap.end <= last);
    Some(Extent { first, last, gaps: gaps.fold(NO_GAPS, |list, gap| extents.push_gap(list, gap)) })
}
