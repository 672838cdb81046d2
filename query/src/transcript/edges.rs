//! Where exactly a match starts and ends, which may be inside a token or between two, and how two
//! matches lie to each other.

use corpus_store::{Interval, Time};

use super::extents::{Extent, Extents, NONE};
use super::pieces::{Piece, Seam, TOKEN_END, Trail};
use crate::lanes::Direction;
use crate::spans::{Particulars, enclosing, from_to, particulars};
use crate::{Own, Scope, Units};

/// Orders the starts and ends of matches: by token, and there the empty spans before it, its own
/// offsets, and the empty spans after it.
pub(crate) type Point = u64;

/// Where the next part of a sequence must start.
#[derive(Clone, Copy)]
pub(crate) struct Junction {
    /// The token at which that part's matches start. At the end of a lane it is the last one.
    pub token: u32,
    /// Then only empty spans can follow.
    pub is_lane_end: bool,
    pub offset: u32,
    pub after: Option<Piece>,
}

/// Which of the empty spans at its edges a match holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Enclosure {
    /// None.
    Tokens,
    /// Those of other layers that go with its tokens, unless their times say otherwise.
    Span,
    /// All.
    Transcript,
}

fn point(token: u32, piece: Option<Piece>, offset: u32) -> Point {
    const ZONE: u32 = 1 << 30;
    let (token, code) = match piece {
        Some(Piece::Empty(span, seam)) => {
            let order = (span.layer as u32).min(255) << 22 | seam.rank.min((1 << 22) - 1);
            (seam.anchor, u32::from(seam.is_trailing) * 2 * ZONE + order)
        }
        _ => (token, ZONE + offset.min(ZONE - 1)),
    };
    u64::from(token) << 32 | u64::from(code)
}

impl<'p> Extents<'p> {
    /// The offset in its first token at which it starts.
    #[inline]
    pub fn start_offset(&self, extent: Extent) -> u32 {
        if let Some(Piece::Unit { from, .. }) = self.trails.first(extent.trail) { from } else { 0 }
    }

    #[inline]
    pub fn end_offset(&self, extent: Extent) -> u32 {
        if let Some(Piece::Unit { to, .. }) = self.trails.last(extent.trail) { to } else { TOKEN_END }
    }

    pub fn points(&self, extent: Extent) -> (Point, Point) {
        let start = point(extent.first, self.trails.first(extent.trail), self.start_offset(extent));
        (start, point(extent.last, self.trails.last(extent.trail), self.end_offset(extent).saturating_sub(1)))
    }

    /// Where it lies, if it has no token.
    #[inline]
    pub fn seam(&self, extent: Extent) -> Option<Seam> {
        if self.is_empty(extent) { self.trails.first(extent.trail)?.seam() } else { None }
    }

    /// Itself; or if it has no token, the one that it goes with.
    #[inline]
    pub fn footing(&self, extent: Extent) -> Extent {
        self.seam(extent).map_or(extent, |seam| Extent::token(seam.home))
    }

    /// The last token at which an empty span that goes with one of the extent's may be anchored.
    pub fn last_anchor(&self, extent: Extent) -> u32 {
        if self.neighbours.lanes.scope == Scope::Speaker && !self.keeps_to_its_lane(extent) {
            return self.neighbours.tokens.end - 1;
        }
        self.neighbours.next(extent.last).unwrap_or(extent.last)
    }

    #[inline]
    pub fn junction_after(&self, extent: Extent) -> Junction {
        let after = self.trails.last(extent.trail);
        match after {
            Some(Piece::Empty(_, seam)) => {
                Junction { token: seam.anchor, is_lane_end: seam.is_trailing, offset: 0, after }
            }
            Some(Piece::Unit { to, .. }) if to != TOKEN_END => {
                Junction { token: extent.last, is_lane_end: false, offset: to, after }
            }
            _ => {
                let next = self.neighbours.next(extent.last);
                Junction { token: next.unwrap_or(extent.last), is_lane_end: next.is_none(), offset: 0, after }
            }
        }
    }

    #[inline]
    pub fn starts_at(&self, extent: Extent, junction: Junction) -> bool {
        let first = self.trails.first(extent.trail);
        extent.first == junction.token
            && first.and_then(Piece::seam).is_some_and(|seam| seam.is_trailing) == junction.is_lane_end
            && self.start_offset(extent) == junction.offset
            && junction.after.zip(first).is_none_or(|(after, first)| after.may_precede(first, self.segment()))
    }

    /// Whether nothing of its turn lies beyond it.
    pub fn is_at_turn_edge(&self, extent: Extent, direction: Direction) -> bool {
        let (is_ahead, edge) = (direction == Direction::Ahead, self.footing(extent).edge(direction));
        let is_outside_the_token = match self.position_of(extent) {
            Some(position) => (position > edge) == is_ahead,
            None if is_ahead => self.end_offset(extent) == TOKEN_END,
            None => self.start_offset(extent) == 0,
        };
        is_outside_the_token && self.neighbours.is_at_turn_edge(edge, direction)
    }

    /// For a match without tokens: how many tokens lie before it.
    fn position_of(&self, extent: Extent) -> Option<u32> {
        let span = self.trails.first(extent.trail).filter(|_| self.is_empty(extent))?.span()?;
        Some(self.segment().layers()[span.layer].position(span.number))
    }

    /// Whether they have a part of a token in common.
    #[inline]
    pub fn overlap(&self, left: Extent, right: Extent) -> bool {
        let is_plain = |extent: Extent| extent.is_whole() && extent.trail == Trail::NONE;
        left.first <= right.last
            && right.first <= left.last
            && (is_plain(left) && is_plain(right) || self.shared_tokens(left, right).next().is_some())
    }

    /// The tokens of which they have a part in common.
    pub fn shared_tokens(&self, left: Extent, right: Extent) -> impl Iterator<Item = u32> {
        let part = |extent: Extent, token: u32| {
            let from = if token == extent.first { self.start_offset(extent) } else { 0 };
            (from, if token == extent.last { self.end_offset(extent) } else { TOKEN_END })
        };
        self.tokens_in_common(left, right).filter(move |&token| {
            let (ours, theirs) = (part(left, token), part(right, token));
            ours.0 < theirs.1 && theirs.0 < ours.1
        })
    }

    /// Whether they start and end with the same empty span, or are the same span.
    pub fn is_same_span(&self, left: Extent, right: Extent) -> bool {
        let span = |extent: Extent| match self.trails.only(extent.trail) {
            Some(piece) => Some((piece.span()?, piece.span()?)),
            None if self.is_empty(extent) => {
                Some((self.trails.first(extent.trail)?.span()?, self.trails.last(extent.trail)?.span()?))
            }
            None => None,
        };
        span(left).is_some() && span(left) == span(right)
    }

    pub fn is_inside(&self, inner: Extent, outer: Extent, enclosure: Enclosure) -> bool {
        if self.is_empty(outer) {
            return self.is_same_span(inner, outer);
        }
        if self.is_empty(inner) {
            return self.encloses_empty(outer, inner, enclosure);
        }
        (outer.first, self.start_offset(outer)) <= (inner.first, self.start_offset(inner))
            && (inner.last, self.end_offset(inner)) <= (outer.last, self.end_offset(outer))
            && (outer.is_whole() || self.tokens_in_common(inner, outer).eq(self.tokens(inner)))
    }

    pub fn encloses_empty(&self, outer: Extent, empty: Extent, enclosure: Enclosure) -> bool {
        let (Some(position), home) = (self.position_of(empty), self.footing(empty).first) else {
            return false;
        };
        if enclosure == Enclosure::Transcript {
            return true;
        }
        let layer = |piece: Option<Piece>| Some(piece?.span()?.layer);
        let (own, other) = (self.trails.first(empty.trail), self.trails.first(outer.trail));
        let is_apart_in_time = || {
            let time = self.time(empty).filter(|time| time.start_exact && time.end_exact);
            time.zip(self.interval(outer)).is_some_and(|(time, (start, end))| {
                time.start < start && time.end <= start || time.end > end && time.start >= end
            })
        };
        let takes_edges =
            enclosure == Enclosure::Span && !matches!(other, Some(Piece::Unit { .. })) && layer(own) != layer(other);
        self.neighbours.is_visible(home)
            && self.contains(outer, home)
            && (outer.first < position && position <= outer.last || takes_edges && !is_apart_in_time())
    }

    /// The start and the end, in milliseconds.
    #[inline]
    pub fn interval(&self, extent: Extent) -> Option<Interval> {
        match extent.trail {
            Trail::NONE => self.interval_of_tokens(extent),
            _ => self.time(extent).map(|time| (time.start, time.end)),
        }
    }

    /// A match starts when its first piece does, and ends with its last. Without a piece that has a
    /// time, its tokens tell; but they do not tell for a unit.
    pub fn time(&self, extent: Extent) -> Option<Time> {
        let segment = self.segment();
        let of_tokens = || {
            let runs = self.runs(extent).into_iter().filter(|_| !self.is_empty(extent));
            let times = runs.flat_map(|run| run.clone().zip(segment.times().iter(run)));
            enclosing(times.filter(|&(token, _)| self.neighbours.is_visible(token)).filter_map(|(_, time)| time))
        };
        let at_edge = |piece: Option<Piece>| match piece {
            Some(unit @ Piece::Unit { .. }) => unit.time(segment),
            _ => piece.and_then(|piece| piece.time(segment)).or_else(of_tokens),
        };
        let (first, last) = (self.trails.first(extent.trail), self.trails.last(extent.trail));
        let start = at_edge(first)?;
        let end = if first == last { start } else { at_edge(last)? };
        Some(from_to(start, end))
    }

    /// The own speaker of the span that it starts with; else 0.
    #[inline]
    pub fn voice(&self, extent: Extent) -> u32 {
        self.trails.first(extent.trail).map_or(0, |piece| piece.voice(self.segment()))
    }

    /// Tells apart single spans and units that start and end together.
    pub fn identity(&self, extent: Extent) -> (u32, Option<Particulars<'p>>) {
        match self.trails.only(extent.trail) {
            Some(Piece::Unit { tier, .. }) => (tier + 1, None),
            Some(Piece::Span(span) | Piece::Empty(span, _)) => (0, particulars(self.segment(), span)),
            None => (0, None),
        }
    }

    pub fn own(&self, extent: Extent) -> Option<Box<Own>> {
        if extent.trail == Trail::NONE || extent.first == NONE {
            return None;
        }
        let mut own = Own {
            span: self.trails.only(extent.trail).and_then(Piece::span),
            has_tokens: !self.is_empty(extent),
            time: self.time(extent),
            voice: Some(self.voice(extent)).filter(|&voice| voice != 0),
            ..Own::default()
        };
        for piece in self.trails.pieces(extent.trail) {
            match piece {
                Piece::Unit { tier, number, .. } => Units::push(&mut own.units, tier as usize, number),
                Piece::Empty(span, _) => own.empty_spans.push(span),
                Piece::Span(_) => {}
            }
        }
        Some(Box::new(own))
    }
}
