//! `A within 3 B`, in tokens or words, and `meet` with a window.

use std::ops::RangeInclusive;
use std::sync::Arc;

use corpus_model::Kind;

use super::operator::{Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge};
use crate::filter::{Bitmap, FARTHEST_OFFSET, Probe, TokenSet};
use crate::lanes::Direction;
use crate::shape::{Expanded, Failure, Shape};
use crate::syntax::{Expr, Reach, Related, Side};
use crate::transcript::{Extent, Extents, NONE};
use crate::view::{Derived, View};

pub(super) struct InReach<'r>(pub &'r Reach);

impl Operator for InReach<'_> {
    fn describe(&self) -> String {
        let reach = self.0;
        let side = match (&reach.ahead, &reach.behind) {
            (Some(ahead), None) if *ahead.start() == 1 => Side::Before,
            (None, Some(behind)) if *behind.start() == 1 => Side::After,
            (Some(ahead), Some(behind)) if ahead == behind => Side::Either,
            (ahead, behind) => {
                let sides = [(behind, "back"), (ahead, "ahead")].into_iter();
                let sides: Vec<_> = sides
                    .filter_map(|(range, side)| {
                        range.as_ref().map(|range| format!("{} to {} {side}", range.start(), range.end()))
                    })
                    .collect();
                return format!("meeting ({})", sides.join(" or "));
            }
        };
        format!("within {}{}{}", reach.farthest(), if reach.only_words { " words" } else { "" }, side.suffix())
    }

    fn gives_partner(&self) -> bool {
        true
    }

    fn separation(&self) -> Radius {
        if self.0.only_words { Radius::Lane } else { Radius::Steps(self.0.farthest()) }
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let is_chain = left.is_chain() || left.is_whole() && extents.keeps_to_its_lane(left);
        if is_chain && right.is_one_token() && !extents.is_empty(left) {
            return self.walk_outwards(extents, left, right);
        }
        let mut near = self.tokens_in_reach(extents, left, is_chain);
        right.spend(near.len());
        // Units and empty spans may be beside the left side at its own first or last token.
        let is_fine = right.grain().is_fine() || extents.is_empty(left);
        let own = [left.first, left.last].into_iter().filter(|_| is_fine);
        near.sort_unstable_by_key(|&(position, ..)| position);
        let positions = || near.first().into_iter().chain(near.last()).map(|near| near.0).chain(own.clone());
        let (Some(earliest), Some(latest)) = (positions().min(), positions().max()) else {
            return;
        };
        right.reaching(latest, earliest, extents.keeps_to_its_lane(left), &|right| {
            self.distance(extents, left, right, &near).map(Distance::from)
        });
    }

    fn distance_to_turn(&self, extents: &Extents, left: Extent, other: OtherTurn) -> Option<Distance> {
        let range = self.range(other.direction)?;
        let rest = extents.neighbours.rest_of_turn(extents.footing(left).edge(other.direction), other.direction);
        let between = rest.filter(|&position| self.counts(extents, position));
        let distance = between.take(*range.end() as usize).count() as u32 + 1;
        range.contains(&distance).then_some(distance.into())
    }

    fn probe<'a>(
        &self,
        related: &'a Related,
        left: &mut Shape<'a>,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Probe<'a>> {
        let on_a_side = |(direction, range): (Direction, &RangeInclusive<u32>)| match self.0.only_words {
            true => Ok(planner.derived(related, direction)?.shifted(left.edge(direction))),
            false => planner.beside_other_speaker(left, direction, range.clone()),
        };
        match (related.unconstrained_right(), self.0.only_words) {
            _ if self.0.farthest() >= FARTHEST_OFFSET as u32 => Err(Failure::NeedsMatcher),
            (None | Some(Expr::AnotherSpeaker), true) => Err(Failure::NeedsMatcher),
            (Some(Expr::AnotherSpeaker), false) | (_, true) => {
                self.sides().map(on_a_side).collect::<Expanded<Vec<_>>>().map(Probe::any)
            }
            (_, false) => planner.at_offsets(related, left, self.0.farthest(), &|right| {
                self.sides().any(|(direction, range)| {
                    u32::try_from(left.distance_to(right, direction))
                        .is_ok_and(|apart| apart > 0 && range.contains(&apart))
                })
            }),
        }
    }

    fn derive<'a>(
        &self,
        related: &'a Related,
        direction: Direction,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Box<dyn Derived + 'a>> {
        let distance = *self.range(direction).filter(|range| *range.start() <= 1).ok_or(Failure::NeedsMatcher)?.end();
        // The partner's token that faces the left side.
        let facing = |shape: Shape<'a>| {
            let offset = if direction == Direction::Ahead { 0 } else { 1 - shape.end };
            Probe::all(shape.parts).shifted(offset)
        };
        let partner = Probe::any(planner.shapes_alone(&related.right)?.into_iter().map(facing));
        if partner.farthest_offset() >= FARTHEST_OFFSET {
            return Err(Failure::NeedsMatcher);
        }
        let kinds = planner.lanes().segment.tags().kinds();
        let word = planner.sets().binder.tags(|tag| kinds[usize::from(tag)] == Kind::Word);
        Ok(Box::new(NearInWords { partner, direction, distance, word, barriers: planner.barriers() }))
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        None
    }
}

impl InReach<'_> {
    fn range(&self, direction: Direction) -> Option<&RangeInclusive<u32>> {
        if direction == Direction::Ahead { self.0.ahead.as_ref() } else { self.0.behind.as_ref() }
    }

    fn sides(&self) -> impl Iterator<Item = (Direction, &RangeInclusive<u32>)> {
        [Direction::Ahead, Direction::Back]
            .into_iter()
            .filter_map(|direction| Some((direction, self.range(direction)?)))
    }

    /// Whether passing this token adds to a distance.
    #[inline]
    fn counts(&self, extents: &Extents, position: u32) -> bool {
        !self.0.only_words || extents.segment().kind(position) == Kind::Word
    }

    /// `near` are the tokens in reach of `left`, by position.
    fn distance(&self, extents: &Extents, left: Extent, right: Extent, near: &[(u32, Direction, u32)]) -> Option<u32> {
        let (ours, theirs) = (extents.points(left), extents.points(right));
        let (is_ahead, is_behind) = (ours.1 < theirs.0, theirs.1 < ours.0);
        let is_on_its_side = (self.0.behind.is_some() || is_ahead) && (self.0.ahead.is_some() || is_behind);
        if !is_on_its_side || extents.overlap(left, right) || extents.is_same_span(left, right) {
            return None;
        }
        let is_amid = |empty: Extent, other: Extent| {
            extents.is_empty(empty) && (extents.is_empty(other) || extents.contains(other, empty.first))
        };
        if !is_ahead && !is_behind && (is_amid(left, right) || is_amid(right, left)) {
            return None;
        }
        // From an empty span, the way may lead over its anchor.
        let passed = |extent: Extent, is_forwards: bool| {
            extents
                .seam(extent)
                .is_some_and(|seam| seam.is_trailing != is_forwards && self.counts(extents, seam.anchor))
        };
        let is_allowed = |&(direction, distance): &(Direction, u32)| {
            self.range(direction).is_some_and(|range| distance <= *range.end() && distance.max(1) >= *range.start())
        };
        let at_one_token = match (is_ahead && left.last == right.first, is_behind && right.last == left.first) {
            (false, false) => None,
            _ if extents.is_empty(left) || extents.is_empty(right) => {
                Some(1 + u32::from(passed(left, is_ahead) && passed(right, !is_ahead)))
            }
            _ => Some(0),
        };
        let at_one_token =
            at_one_token.map(|distance| (if is_ahead { Direction::Ahead } else { Direction::Back }, distance));
        let from_first = &near[near.partition_point(|&(position, ..)| position < right.first)..];
        let own = from_first.iter().take_while(|&&(position, ..)| position <= right.last);
        let apart = own.filter(|&&(position, ..)| extents.is_empty(right) || extents.contains(right, position)).map(
            |&(_, direction, distance)| {
                let is_ahead = direction == Direction::Ahead;
                (direction, distance + u32::from(passed(left, is_ahead)) + u32::from(passed(right, !is_ahead)))
            },
        );
        apart.chain(at_one_token).filter(is_allowed).map(|(_, distance)| distance).min()
    }

    /// Tries single tokens from both ends outwards, for as long as nearer ones are wanted.
    fn walk_outwards(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let mut wanted = Distance::MAX;
        for (direction, range) in self.sides() {
            let (mut edge, mut distance) = (left.edge(direction), 1);
            while distance <= *range.end()
                && Distance::from(distance) < wanted
                && let Some(position) = extents.neighbours.step(edge, direction)
            {
                if distance >= *range.start() {
                    wanted = wanted.min(right.starting_at(position, NONE, &|_| Some(distance.into())));
                }
                (edge, distance) = (position, distance + u32::from(self.counts(extents, position)));
            }
        }
    }

    /// With their directions and distances. A match with gaps has some inside it.
    fn tokens_in_reach(&self, extents: &Extents, left: Extent, is_chain: bool) -> Vec<(u32, Direction, u32)> {
        let mut near = Vec::new();
        for (direction, range) in self.sides() {
            let edges = if is_chain { vec![left.edge(direction)] } else { extents.tokens(left).collect() };
            for mut edge in edges {
                let mut distance = 1;
                while distance <= *range.end()
                    && let Some(position) =
                        extents.neighbours.step(edge, direction).filter(|&position| !extents.contains(left, position))
                {
                    near.extend((distance >= *range.start()).then_some((position, direction, distance)));
                    (edge, distance) = (position, distance + u32::from(self.counts(extents, position)));
                }
            }
        }
        near
    }
}

/// The tokens from which a partner is reached over few enough words.
struct NearInWords<'a> {
    partner: Probe<'a>,
    /// Where the partner is.
    direction: Direction,
    distance: u32,
    word: Probe<'a>,
    barriers: Arc<TokenSet<'a>>,
}

fn reverse(words: &mut [u64]) {
    words.reverse();
    words.iter_mut().for_each(|word| *word = word.reverse_bits());
}

/// The bits after those of `from`, by a step from a bit that is `open`, and any number of further
/// steps from bits that are `free`. The carry of an addition runs through those.
fn step(from: &mut [u64], open: &[u64], free: &[u64], keeps_origins: bool) {
    let (mut shifted_in, mut carry) = (0, false);
    for ((word, open), &free) in from.iter_mut().zip(open).zip(free) {
        let leaving = *word & open;
        let entered = leaving << 1 | shifted_in;
        let sum;
        (sum, carry) = (entered & free).carrying_add(free, carry);
        shifted_in = leaving >> 63;
        *word = (sum ^ free) | entered | if keeps_origins { *word } else { 0 };
    }
}

impl Derived for NearInWords<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (mut translator, is_ahead) = (view.translator(), self.direction == Direction::Ahead);
        // The steps lead away from the partner, so backwards if that is ahead.
        let open = Probe::In(self.barriers.clone(), i32::from(!is_ahead)).negated();
        let free = Probe::all([open.clone(), self.word.clone().negated()]);
        let mut bitmaps = [&self.partner, &open, &free].map(|probe| translator.bitmap(probe));
        if is_ahead {
            bitmaps.iter_mut().for_each(|bitmap| reverse(&mut bitmap.words));
        }
        let [mut reached, open, free] = bitmaps;
        (0..self.distance).for_each(|round| step(&mut reached.words, &open.words, &free.words, round > 0));
        if is_ahead {
            reverse(&mut reached.words);
        }
        reached
    }

    fn selectivity(&self) -> f64 {
        self.partner.selectivity() * f64::from(self.distance)
    }

    fn cost(&self) -> f64 {
        0.1 + self.partner.scan_cost() + 0.02 * f64::from(self.distance)
    }

    fn looks_at_neighbours(&self) -> bool {
        true
    }
}
