//! What a relation must provide, and what the matcher and the planner offer it in return.

use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Arc;

use corpus_store::Segment;

use crate::filter::{Probe, TokenSet};
use crate::lanes::{Direction, Lanes};
use crate::shape::{Expanded, Failure, Shape};
use crate::spans::Grain;
use crate::syntax::{Expr, LayerName, Related};
use crate::transcript::{Enclosure, Extent, Extents, SpanList};
use crate::view::{Derived, Sets};
use crate::{Error, Hit, Scope};

/// In tokens or milliseconds; 0 where a relation has none.
pub(crate) type Distance = u64;

pub(crate) trait Operator: Send + Sync {
    /// As `--explain` shows it.
    fn describe(&self) -> String;

    /// Whether the nearest match of the right side becomes the hit's partner.
    fn gives_partner(&self) -> bool;

    /// How far apart the two sides may be.
    fn separation(&self) -> Radius;

    /// For the matcher: visits the matches of the right side that are in the relation to `left`.
    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide);

    /// For the matcher, if the right side is `<another-speaker/>`: the distance, if the relation holds.
    fn distance_to_turn(&self, extents: &Extents, left: Extent, other: OtherTurn) -> Option<Distance>;

    /// For the bitmap engine: holds where a match of the right side is in the relation to `left`.
    fn probe<'a>(
        &self,
        related: &'a Related,
        left: &mut Shape<'a>,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Probe<'a>>;

    /// How it filters a sorted list of spans, if it can.
    fn merge(&self) -> Option<&'static dyn SpanMerge>;

    /// Makes the set that [`ShapePlanner::derived`] asks for. It is made once for all shapes, so it sees none.
    fn derive<'a>(
        &self,
        _related: &'a Related,
        _direction: Direction,
        _planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Box<dyn Derived + 'a>> {
        Err(Failure::NeedsMatcher)
    }

    /// Is called before [`Operator::search`] and [`Operator::distance_to_turn`] are.
    fn bind(&mut self, _segment: &Segment) -> Result<(), Error> {
        Ok(())
    }

    fn reads_times(&self) -> bool {
        false
    }

    /// The layer that [`RightSide::common_spans`] reads.
    fn common_layer(&self) -> Option<&LayerName> {
        None
    }

    /// Whether it holds just when the left side lies inside the right.
    fn is_within(&self) -> bool {
        false
    }

    /// Whether no match of the right side that counts starts before the left side.
    fn right_starts_inside(&self) -> bool {
        false
    }
}

/// How far one token may be from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Radius {
    /// So many neighbours on.
    Steps(u32),
    Lane,
    Transcript,
}

/// The next or the previous turn of someone else.
#[derive(Clone, Copy)]
pub(crate) struct OtherTurn {
    pub direction: Direction,
    pub turn: Extent,
}

/// Gives the distance of a match of the right side, if it is in the relation.
pub(crate) type Measure<'m> = &'m dyn Fn(Extent) -> Option<Distance>;

/// The matcher's ways to find matches of a right side. Each hands on those that `measure` accepts.
pub(crate) trait RightSide {
    fn is_one_token(&self) -> bool;

    fn grain(&self) -> Grain;

    /// Of the left side, and of the right.
    fn enclosures(&self) -> (Enclosure, Enclosure);

    /// The matches from one start that end before `limit`. Gives the distance from which on no more
    /// are wanted.
    fn starting_at(&mut self, start: u32, limit: u32, measure: Measure) -> Distance;

    fn starting_in(&mut self, starts: RangeInclusive<u32>, limit: u32, measure: Measure);

    /// At least the matches that start no later than `latest_first` and end no earlier than
    /// `earliest_last`. `same_lane` promises that those which count reach that token's lane.
    fn reaching(&mut self, latest_first: u32, earliest_last: u32, same_lane: bool, measure: Measure);

    /// At least the matches that touch a stretch of time.
    fn during(&mut self, milliseconds: RangeInclusive<i64>, measure: Measure);

    /// The spans of [`Operator::common_layer`].
    fn common_spans(&self) -> Option<Rc<SpanList>>;

    /// Counts work of the relation's own, so that a deadline is noticed.
    fn spend(&mut self, steps: usize);
}

/// What the planner offers a relation that is written out as probes.
pub(crate) trait ShapePlanner<'a> {
    fn lanes(&self) -> &Lanes<'a>;

    fn sets(&mut self) -> &mut Sets<'a>;

    /// The tokens that no match runs on into.
    fn barriers(&self) -> Arc<TokenSet<'a>>;

    /// The shapes of a side that looks at no label, from offset 0.
    fn shapes_alone(&mut self, side: &'a Expr) -> Expanded<Vec<Shape<'a>>>;

    /// Holds if the right side matches at most `reach` tokens from `left`, in a shape that `fits`.
    fn at_offsets(
        &mut self,
        related: &'a Related,
        left: &Shape<'a>,
        reach: u32,
        fits: &dyn Fn(&Shape) -> bool,
    ) -> Expanded<Probe<'a>>;

    /// Holds if someone else's turn is at one of the distances from `left`.
    fn beside_other_speaker(
        &mut self,
        left: &Shape<'a>,
        direction: Direction,
        distances: RangeInclusive<u32>,
    ) -> Expanded<Probe<'a>>;

    /// Holds at the tokens of the set that [`Operator::derive`] makes.
    fn derived(&mut self, related: &'a Related, direction: Direction) -> Expanded<Probe<'a>>;

    /// If the layer is that of floors: their first tokens. Two tokens of floors are in the same one
    /// unless one of these comes between them, which a speaker's lane might not show.
    fn starts_of_floors(&mut self, layer: &'a LayerName) -> Expanded<Arc<TokenSet<'a>>> {
        if !layer.is_floor() || self.lanes().scope == Scope::Speaker {
            return Err(Failure::NeedsMatcher);
        }
        self.sets().edges(layer, None, Direction::Back)?.ok_or(Failure::NeedsMatcher)
    }

    /// For a side that is one token and needs no order of the view: where it matches.
    fn token_test(&mut self, side: &'a Expr) -> Expanded<Probe<'a>> {
        if side.max_length() != Some(1) {
            return Err(Failure::NeedsMatcher);
        }
        let probe = Probe::any(self.shapes_alone(side)?.into_iter().map(|shape| Probe::all(shape.parts)));
        if probe.looks_at_neighbours() && !self.lanes().are_contiguous() {
            Err(Failure::NeedsMatcher)
        } else {
            Ok(probe)
        }
    }

    /// Holds at least where a side of one token matches, and needs no order of the view.
    fn around(&mut self, side: &'a Expr) -> Expanded<Probe<'a>> {
        match side.head() {
            Expr::Token(condition) => Ok(self.sets().binder.plain_part(condition)?),
            head => self.token_test(head).or(Ok(Probe::TRUE)),
        }
    }
}

/// A relation between spans without gaps, as a merge.
pub(crate) trait SpanMerge: Send + Sync {
    /// Keeps the spans that are in the relation to one of the others, or with `negated` to none. Both ascend.
    fn keep(&self, spans: &mut Vec<Hit>, others: &[Hit], negated: bool);

    /// Which of a right side's tokens a span must hold, if that is all that the relation asks.
    fn tokens_held(&self) -> Option<Tokens>;

    /// Else, for two layers whose spans share no token: the tokens that a span must not hold. `edges`
    /// hold where a span of the left and of the right layer starts or has ended, and `inside` in the right side.
    fn tokens_ruled_out<'a>(&self, edges: [Probe<'a>; 2], inside: Probe<'a>) -> Option<Probe<'a>>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tokens {
    All,
    Any,
}

/// Counts the first of some ascending spans that pass a test, which each time passes at least those of before.
pub(super) struct Cursor<'h> {
    spans: &'h [Hit],
    passed: usize,
}

impl<'h> Cursor<'h> {
    pub fn new(spans: &'h [Hit]) -> Cursor<'h> {
        Cursor { spans, passed: 0 }
    }

    #[inline(always)]
    pub fn pass(&mut self, is_before: impl Fn(&Hit) -> bool) -> usize {
        self.passed += self.spans[self.passed..].iter().take_while(|span| is_before(span)).count();
        self.passed
    }
}

/// For each span, the least or the greatest last token of it and those before it.
pub(super) fn running<'h>(spans: impl Iterator<Item = &'h Hit>, choose: impl Fn(u32, u32) -> u32) -> Vec<u32> {
    let mut best = None;
    spans.map(|span| *best.insert(best.map_or(span.last, |best| choose(best, span.last)))).collect()
}
