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
        if is_chain && right.is_one_token() {
            return self.walk_outwards(extents, left, right);
        }
        let near = self.tokens_in_reach(extents, left, is_chain);
        right.spend(near.len());
        let (Some(&(earliest, _)), Some(&(latest, _))) = (near.first(), near.last()) else {
            return;
        };
        right.reaching(latest, earliest, extents.keeps_to_its_lane(left), &|right| {
            let is_on_its_side = (self.0.behind.is_some() || left.last < right.first)
                && (self.0.ahead.is_some() || right.last < left.first);
            let from_first = &near[near.partition_point(|&(position, _)| position < right.first)..];
            let own = from_first
                .iter()
                .take_while(|&&(position, _)| position <= right.last)
                .filter(|&&(position, _)| extents.contains(right, position));
            own.map(|&(_, distance)| distance).min().filter(|_| is_on_its_side && !extents.overlap(left, right))
        });
    }

    fn distance_to_turn(&self, extents: &Extents, left: Extent, other: OtherTurn) -> Option<Distance> {
        let range = self.range(other.direction)?;
        let rest = extents.neighbours.rest_of_turn(left.edge(other.direction), other.direction);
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

    /// With their distances, by position. A match with gaps has some inside it.
    fn tokens_in_reach(&self, extents: &Extents, left: Extent, is_chain: bool) -> Vec<(u32, Distance)> {
        let mut near = Vec::new();
        for (direction, range) in self.sides() {
            let edges = if is_chain { vec![left.edge(direction)] } else { extents.tokens(left).collect() };
            for mut edge in edges {
                let mut distance = 1;
                while distance <= *range.end()
                    && let Some(position) =
                        extents.neighbours.step(edge, direction).filter(|&position| !extents.contains(left, position))
                {
                    near.extend((distance >= *range.start()).then_some((position, distance.into())));
                    (edge, distance) = (position, distance + u32::from(self.counts(extents, position)));
                }
            }
        }
        near.sort_unstable();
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
