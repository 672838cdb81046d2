//! What a match consists of: tokens, and perhaps units and spans that are more than their tokens.

use corpus_model::Timing;

/// In milliseconds, each with whether it is exact.
pub type Time = ((i64, bool), (i64, bool));
pub const TOKEN_END: u32 = u32::MAX;

pub fn time_of(timing: Timing) -> Time {
    let milliseconds = |seconds: f64| (seconds * 1000.0).round() as i64;
    ((milliseconds(timing.start), timing.start_exact), (milliseconds(timing.end), timing.end_exact))
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece {
    /// Of its tier or layer.
    pub name: String,
    /// Its index there.
    pub index: usize,
    pub shape: Shape,
    pub time: Option<Time>,
    pub speaker: Option<u32>,
    /// For a unit: an empty span of its tier's name lies just before it.
    pub follows_stray: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// From one offset in its token to another, as the bits of floats.
    Unit(u32, u32),
    Span,
    Empty(Seam),
}

/// Where an empty span lies among the visible tokens of its lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Seam {
    /// The token after it, or if it is trailing, before it.
    pub anchor: u32,
    pub is_trailing: bool,
    /// Of its layer, in the order of their names.
    pub layer: usize,
    /// Among the spans of its layer that lie there, of which there are `count`.
    pub rank: usize,
    pub count: usize,
    pub home: u32,
    pub position: u32,
}

impl Piece {
    pub fn seam(&self) -> Option<Seam> {
        if let Shape::Empty(seam) = self.shape { Some(seam) } else { None }
    }

    pub fn is_unit(&self) -> bool {
        matches!(self.shape, Shape::Unit(..))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Extent {
    pub tokens: Vec<u32>,
    /// The piece that it starts with, and that it ends with; `None` for plain tokens.
    pub head: Option<Box<Piece>>,
    pub tail: Option<Box<Piece>>,
    /// Its units and empty spans.
    pub pieces: Vec<Piece>,
    pub is_one_piece: bool,
}

/// From the highest bits on: the token; before it, in it, or after it; and the order there.
pub type Point = u64;

pub fn token_of(point: Point) -> u32 {
    (point >> 34) as u32
}

impl Extent {
    pub fn of_tokens(tokens: Vec<u32>) -> Extent {
        Extent { tokens, ..Extent::default() }
    }

    pub fn of_piece(tokens: Vec<u32>, piece: Piece) -> Extent {
        let (head, tail) = (Some(Box::new(piece.clone())), Some(Box::new(piece.clone())));
        Extent {
            tokens,
            head,
            tail,
            pieces: Vec::from_iter((piece.shape != Shape::Span).then_some(piece)),
            is_one_piece: true,
        }
    }

    pub fn is_nothing(&self) -> bool {
        self.tokens.is_empty() && self.head.is_none()
    }

    pub fn append(&mut self, other: &Extent) {
        if self.is_nothing() {
            return self.clone_from(other);
        }
        let is_shared = self.tokens.last().is_some() && self.tokens.last() == other.tokens.first();
        self.tokens.extend(&other.tokens[usize::from(is_shared)..]);
        self.pieces.extend(other.pieces.iter().cloned());
        (self.tail, self.is_one_piece) = (other.tail.clone(), false);
    }

    /// Where it lies, if it has no token.
    pub fn seam(&self) -> Option<Seam> {
        self.head.as_ref().filter(|_| self.tokens.is_empty())?.seam()
    }

    /// The first and the last token, as a hit gives them.
    pub fn ends(&self) -> (u32, u32) {
        self.seam()
            .map_or_else(|| (self.tokens[0], self.tokens[self.tokens.len() - 1]), |seam| (seam.anchor, seam.anchor))
    }

    /// Its tokens, or the one that it goes with.
    pub fn footing(&self) -> Vec<u32> {
        self.seam().map_or_else(|| self.tokens.clone(), |seam| vec![seam.home])
    }

    /// Where it starts in its first token, and ends in its last.
    pub fn offsets(&self) -> (u32, u32) {
        let of = |piece: &Option<Box<Piece>>| match piece.as_ref().map(|piece| piece.shape) {
            Some(Shape::Unit(from, to)) => (from, to),
            _ => (0, TOKEN_END),
        };
        (of(&self.head).0, of(&self.tail).1)
    }

    /// The part of one of its tokens that it has.
    pub fn part_of(&self, token: u32) -> Option<(u32, u32)> {
        let ((first, last), (from, to)) = (self.ends(), self.offsets());
        self.tokens
            .contains(&token)
            .then_some((if token == first { from } else { 0 }, if token == last { to } else { TOKEN_END }))
    }

    pub fn points(&self) -> (Point, Point) {
        let point = |piece: &Option<Box<Piece>>, token: u32, offset: u32| {
            let (token, zone, order) = match piece.as_ref().and_then(|piece| piece.seam()) {
                Some(seam) => (seam.anchor, 2 * u64::from(seam.is_trailing), (seam.layer << 16 | seam.rank) as u32),
                None => (token, 1, offset),
            };
            u64::from(token) << 34 | zone << 32 | u64::from(order)
        };
        (point(&self.head, self.ends().0, self.offsets().0), point(&self.tail, self.ends().1, self.offsets().1 - 1))
    }

    pub fn speaker(&self) -> Option<u32> {
        self.head.as_ref()?.speaker
    }

    pub fn is_same_span(&self, other: &Extent) -> bool {
        let is_span = |extent: &Extent| {
            extent.seam().is_some() || extent.is_one_piece && !extent.head.as_ref().unwrap().is_unit()
        };
        is_span(self) && is_span(other) && (&self.head, &self.tail) == (&other.head, &other.tail)
    }
}
