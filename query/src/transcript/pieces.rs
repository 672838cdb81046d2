//! The pieces of a match that are more than tokens: units, and spans that cover no token or have
//! times or a speaker of their own. A *trail* lists what a match has consumed, if it has such a piece.

use std::cell::RefCell;

use corpus_store::{Segment, Time};
use foldhash::HashMap;

use crate::SpanId;

/// As an offset: the end of the token.
pub(crate) const TOKEN_END: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// With the offsets in its token at which it starts and ends, and whether a stray of its tier lies just before it.
    Unit {
        tier: u32,
        number: u32,
        from: u32,
        to: u32,
        follows_stray: bool,
    },
    Span(SpanId),
    Empty(SpanId, Seam),
}

/// Where between the tokens an empty span lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Seam {
    /// The next visible token of its lane; if it `is_trailing`, the last.
    pub anchor: u32,
    pub is_trailing: bool,
    /// The visible token beside it that it goes with.
    pub home: u32,
    /// How many spans of its layer lie here before it, and whether none does after it.
    pub rank: u32,
    pub is_last: bool,
}

impl Piece {
    pub fn unit(segment: &Segment, tier: usize, number: u32, follows_stray: bool) -> Piece {
        let units = &segment.unit_tiers()[tier];
        let (from, to) = (units.offset(number), units.end_offset(number).unwrap_or(TOKEN_END));
        Piece::Unit { tier: tier as u32, number, from, to, follows_stray: follows_stray && from == 0 }
    }

    pub fn span(self) -> Option<SpanId> {
        match self {
            Piece::Unit { .. } => None,
            Piece::Span(span) | Piece::Empty(span, _) => Some(span),
        }
    }

    pub fn seam(self) -> Option<Seam> {
        if let Piece::Empty(_, seam) = self { Some(seam) } else { None }
    }

    /// Of its tier or its layer.
    fn name(self, segment: &Segment) -> &str {
        match self {
            Piece::Unit { tier, .. } => segment.unit_tiers()[tier as usize].name(),
            Piece::Span(span) | Piece::Empty(span, _) => segment.layers()[span.layer].name(),
        }
    }

    pub fn time(self, segment: &Segment) -> Option<Time> {
        match self {
            Piece::Unit { tier, number, .. } => segment.unit_tiers()[tier as usize].times().get(number),
            Piece::Span(span) | Piece::Empty(span, _) => segment.layers()[span.layer].times().get(span.number),
        }
    }

    /// 0 unless it has a speaker of its own.
    pub fn voice(self, segment: &Segment) -> u32 {
        self.span().map_or(0, |span| segment.layers()[span.layer].voice(span.number))
    }

    /// Whether another piece may follow this one, given that it starts where this ends. Empty spans
    /// have no width, so that does not tell their order.
    pub fn may_precede(self, next: Piece, segment: &Segment) -> bool {
        if let (Piece::Unit { tier, .. }, Piece::Unit { tier: next_tier, follows_stray, .. }) = (self, next) {
            return tier != next_tier || !follows_stray;
        }
        let is_one_layer = self.name(segment) == next.name(segment);
        match (self.seam(), next.seam()) {
            (Some(own), Some(other)) if is_one_layer => own.rank + 1 == other.rank,
            (Some(_), Some(_)) => {
                self.time(segment).zip(next.time(segment)).is_some_and(|(own, other)| own.start < other.start)
            }
            (Some(own), None) if is_one_layer => own.is_last,
            (None, Some(other)) if is_one_layer => other.rank == 0,
            _ => true,
        }
    }
}

/// Nothing, plain tokens, one piece, or a list of two or more of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Trail(u32);

impl Trail {
    pub const NONE: Trail = Trail(0);
    pub const TOKENS: Trail = Trail(1);
    const FIRST_PIECE: u32 = 2;
    const FIRST_LIST: u32 = 1 << 31;
}

/// A list is its last item, and the trail before that.
#[derive(Clone, Copy)]
struct List {
    earlier: Trail,
    first: Trail,
    last: Trail,
    has_pieces: bool,
    has_tokens: bool,
}

#[derive(Default)]
pub(crate) struct Trails {
    pieces: RefCell<Vec<Piece>>,
    lists: RefCell<Vec<List>>,
    known: RefCell<HashMap<(Trail, Trail), Trail>>,
}

impl Trails {
    pub fn add(&self, piece: Piece) -> Trail {
        let pieces = &mut self.pieces.borrow_mut();
        pieces.push(piece);
        Trail(Trail::FIRST_PIECE + pieces.len() as u32 - 1)
    }

    /// Frees the lists. Trails of one piece stay valid.
    pub fn forget_lists(&self) {
        if !self.lists.borrow().is_empty() {
            self.lists.borrow_mut().clear();
            self.known.borrow_mut().clear();
        }
    }

    /// The piece, if the trail is just one.
    #[inline]
    pub fn only(&self, trail: Trail) -> Option<Piece> {
        let is_piece = (Trail::FIRST_PIECE..Trail::FIRST_LIST).contains(&trail.0);
        is_piece.then(|| self.pieces.borrow()[(trail.0 - Trail::FIRST_PIECE) as usize])
    }

    #[inline]
    fn list(&self, trail: Trail) -> List {
        if let Some(index) = trail.0.checked_sub(Trail::FIRST_LIST) {
            return self.lists.borrow()[index as usize];
        }
        let piece = self.only(trail);
        let has_tokens = trail != Trail::NONE && piece.is_none_or(|piece| piece.seam().is_none());
        List { earlier: Trail::NONE, first: trail, last: trail, has_pieces: piece.is_some(), has_tokens }
    }

    /// Its first and its last item, which are all that the rest of a match depends on.
    pub fn ends(&self, trail: Trail) -> (Trail, Trail) {
        let list = self.list(trail);
        (list.first, list.last)
    }

    /// The piece that it starts with, unless it starts with tokens.
    #[inline]
    pub fn first(&self, trail: Trail) -> Option<Piece> {
        if trail == Trail::NONE { None } else { self.only(self.list(trail).first) }
    }

    #[inline]
    pub fn last(&self, trail: Trail) -> Option<Piece> {
        if trail == Trail::NONE { None } else { self.only(self.list(trail).last) }
    }

    /// Whether it has only empty spans.
    #[inline]
    pub fn is_empty(&self, trail: Trail) -> bool {
        trail != Trail::NONE && !self.list(trail).has_tokens
    }

    /// A match of plain tokens needs no trail.
    #[inline]
    pub fn finished(&self, trail: Trail) -> Trail {
        if trail != Trail::NONE && self.list(trail).has_pieces { trail } else { Trail::NONE }
    }

    /// Appends the trail of a match.
    pub fn append(&self, earlier: Trail, later: Trail) -> Trail {
        match later {
            Trail::NONE => self.push(earlier, Trail::TOKENS),
            Trail(..Trail::FIRST_LIST) => self.push(earlier, later),
            _ => self.items(Trail::NONE, later).into_iter().fold(earlier, |trail, item| self.push(trail, item)),
        }
    }

    /// What was appended to `earlier` to make `trail`.
    pub fn since(&self, earlier: Trail, trail: Trail) -> Trail {
        self.finished(self.items(earlier, trail).into_iter().fold(Trail::NONE, |trail, item| self.push(trail, item)))
    }

    pub fn pieces(&self, trail: Trail) -> impl Iterator<Item = Piece> + '_ {
        self.items(Trail::NONE, trail).into_iter().filter_map(|item| self.only(item))
    }

    fn items(&self, after: Trail, mut trail: Trail) -> Vec<Trail> {
        let mut items = Vec::new();
        while trail != after && trail != Trail::NONE {
            let list = self.list(trail);
            items.push(list.last);
            trail = list.earlier;
        }
        items.reverse();
        items
    }

    fn push(&self, earlier: Trail, item: Trail) -> Trail {
        if earlier == Trail::NONE {
            return item;
        }
        let (before, own) = (self.list(earlier), self.list(item));
        *self.known.borrow_mut().entry((earlier, item)).or_insert_with(|| {
            let (has_pieces, has_tokens) = (before.has_pieces || own.has_pieces, before.has_tokens || own.has_tokens);
            let lists = &mut self.lists.borrow_mut();
            lists.push(List { earlier, first: before.first, last: item, has_pieces, has_tokens });
            Trail(Trail::FIRST_LIST + lists.len() as u32 - 1)
        })
    }
}
