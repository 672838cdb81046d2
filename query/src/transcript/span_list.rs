//! The spans and units of one transcript that pass a test, shrunk to their visible tokens.

use std::cell::{Cell, OnceCell};

use corpus_store::SpanLayer;

use super::extents::{Extent, Extents, NO_GAPS};
use super::pieces::Piece;
use super::seams;
use crate::SpanId;
use crate::spans::{Span, SpanFilter, has_pieces};

pub(crate) struct SpanList {
    /// By first token, then last.
    pub spans: Vec<Extent>,
    /// For each span, the greatest last token of it and those before it.
    reach: Vec<u32>,
    ends: OnceCell<Vec<(u32, u32)>>,
    last_found: Cell<usize>,
}

impl SpanList {
    pub fn read(filter: &SpanFilter, extents: &Extents) -> SpanList {
        let (segment, neighbours, mut list) = (extents.segment(), &extents.neighbours, Vec::new());
        let (stored, with_piece) =
            (filter.stored(), |extent, piece| Extent { trail: extents.trails.add(piece), ..extent });
        for span in filter.passing(segment, neighbours.tokens.clone()) {
            let extent = match stored {
                Some((_, layer)) if layer.has_gaps() => with_gaps(extents, layer, span),
                _ => neighbours.shrink(span.start..span.end).map(|(first, last)| Extent::whole(first, last)),
            };
            list.extend(match stored.filter(|(_, layer)| has_pieces(layer)) {
                Some((layer, _)) => {
                    extent.map(|extent| with_piece(extent, Piece::Span(SpanId { layer, number: span.number })))
                }
                None => extent,
            });
        }
        if let Some((layer, stored)) = stored
            && let seams @ [(first, _), ..] = seams::of_layer(stored, neighbours).as_slice()
        {
            let mut spans =
                seams.iter().map(|&(number, seam)| Span { number, start: seam.home, end: seam.home }).collect();
            filter.keep_passing(segment, &mut spans, None);
            list.extend(spans.into_iter().map(|span| {
                let (number, seam) = seams[(span.number - first) as usize];
                with_piece(Extent::token(seam.anchor), Piece::Empty(SpanId { layer, number }, seam))
            }));
        }
        for units in &filter.units {
            let strays = seams::of_strays(units.tier, neighbours);
            let passing = filter.passing_units(segment, units, neighbours.tokens.clone());
            list.extend(passing.into_iter().filter(|&(_, token)| neighbours.is_visible(token)).map(
                |(number, token)| {
                    let follows_stray = strays
                        .binary_search_by_key(&(token, false), |(_, seam)| (seam.anchor, seam.is_trailing))
                        .is_ok();
                    with_piece(Extent::token(token), Piece::unit(segment, units.number, number, follows_stray))
                },
            ));
        }
        SpanList::new(list)
    }

    pub fn new(mut spans: Vec<Extent>) -> SpanList {
        spans.sort_by_key(|span| (span.first, span.last));
        let mut greatest = 0;
        let reach = spans.iter().map(|span| {
            greatest = greatest.max(span.last);
            greatest
        });
        SpanList { reach: reach.collect(), spans, ends: OnceCell::new(), last_found: Cell::new(0) }
    }

    pub fn starting_at(&self, first: u32) -> &[Extent] {
        // Starts are mostly tried in order, so the last answer is just before this one.
        let hint = self.last_found.get();
        let is_ahead = self.spans[..hint].last().is_none_or(|span| span.first < first);
        let near = self.spans[hint..].iter().take(8).position(|span| span.first >= first).filter(|_| is_ahead);
        self.last_found
            .set(near.map_or_else(|| self.spans.partition_point(|span| span.first < first), |near| hint + near));
        let rest = &self.spans[self.last_found.get()..];
        &rest[..rest.iter().take_while(|span| span.first == first).count()]
    }

    /// Those with tokens that start at an offset in a token.
    pub fn opening_at(&self, first: u32, offset: u32, extents: &Extents) -> impl Iterator<Item = Extent> {
        self.starting_at(first)
            .iter()
            .copied()
            .filter(move |&span| !extents.is_empty(span) && extents.start_offset(span) == offset)
    }

    /// Whether one with tokens ends at an offset in a token.
    pub fn has_end(&self, last: u32, offset: u32, extents: &Extents) -> bool {
        let ends = self.ends.get_or_init(|| {
            let with_tokens = self.spans.iter().filter(|&&span| !extents.is_empty(span));
            let mut ends: Vec<_> = with_tokens.map(|&span| (span.last, extents.end_offset(span))).collect();
            ends.sort();
            ends
        });
        ends.binary_search(&(last, offset)).is_ok()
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
    Some(Extent { gaps: gaps.fold(NO_GAPS, |list, gap| extents.push_gap(list, gap)), ..Extent::whole(first, last) })
}
