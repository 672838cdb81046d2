//! The relations that no fixed offset expresses: to spans, to other speakers, in words and in time.
//! Each becomes a test on a [derived set](crate::view::Derived).

use std::ops::RangeInclusive;

use corpus_model::Kind;

use super::{Expanded, Expander, Failure, Shape, unbroken};
use crate::filter::{FARTHEST_OFFSET, Probe};
use crate::matcher::Direction;
use crate::operators::sides;
use crate::plan::is_self_contained;
use crate::syntax::{Expr, Reach, Related, Relation, Side, SpanTest};
use crate::view::{BesideOtherSpeaker, Derived, NearInTime, NearInWords};

impl Shape<'_> {
    /// The offset of its last or its first token.
    fn edge(&self, direction: Direction) -> i32 {
        if direction == Direction::Ahead { self.end - 1 } else { self.first }
    }
}

impl<'a> Expander<'a, '_> {
    /// Holds if a token of the shape is in a span that passes the test.
    pub(super) fn intersects_span(&mut self, test: &'a SpanTest, left: &Shape<'a>) -> Expanded<Probe<'a>> {
        let covered = &self.binder.covered(test)?.probe;
        Ok(Probe::any((left.first..left.end).map(|offset| covered.shifted(offset))))
    }

    pub(super) fn beside_other_speaker(&mut self, related: &'a Related, left: &Shape<'a>) -> Expanded<Probe<'a>> {
        let reaches: Vec<(Direction, RangeInclusive<u32>)> = match &related.relation {
            Relation::FollowedBy => vec![(Direction::Ahead, 1..=1)],
            Relation::PrecededBy => vec![(Direction::Back, 1..=1)],
            Relation::Distance(reach) if !reach.only_words && reach.farthest() < FARTHEST_OFFSET as u32 => {
                sides(reach).map(|(direction, range)| (direction, range.clone())).collect()
            }
            _ => return Err(Failure::NotBounded),
        };
        let segment = self.lanes.segment;
        let (turns, mut placements) = (self.binder.starts(&segment.speech.turns), Vec::new());
        for (direction, range) in reaches {
            let set = BesideOtherSpeaker { direction, turns_per_token: turns.share };
            let edges = self.derived(related, [direction as i64; 3], |_| Ok(set.into_probe(segment)))?;
            let own = left.edge(direction);
            for between in range.filter_map(|distance| distance.checked_sub(1)) {
                let edge = if direction == Direction::Ahead { own + between as i32 } else { own - between as i32 };
                if edge.abs() >= FARTHEST_OFFSET {
                    return Err(Failure::NotBounded);
                }
                placements.push(Probe::all([edges.shifted(edge), unbroken(&turns, own.min(edge) + 1, own.max(edge))]));
            }
        }
        Ok(Probe::any(placements))
    }

    pub(super) fn near_in_words(&mut self, right: &'a Expr, reach: &Reach, left: &Shape<'a>) -> Expanded<Probe<'a>> {
        if !is_self_contained(right) || reach.farthest() >= FARTHEST_OFFSET as u32 {
            return Err(Failure::NotBounded);
        }
        let (segment, mut placements) = (self.lanes.segment, Vec::new());
        for (direction, range) in sides(reach) {
            if *range.start() > 1 {
                return Err(Failure::NotBounded);
            }
            let near = self.derived(right, [direction as i64; 3], |this| {
                // The partner's token that faces the left side.
                let facing = |shape: Shape<'a>| {
                    let offset = if direction == Direction::Ahead { 0 } else { 1 - shape.end };
                    Probe::all(shape.parts).shifted(offset)
                };
                let shapes = this.operand(right, 0, &vec![None; left.labels.len()])?;
                let (partner, kinds) = (Probe::any(shapes.into_iter().map(facing)), segment.tags.kinds());
                if partner.farthest_offset() >= FARTHEST_OFFSET {
                    return Err(Failure::NotBounded);
                }
                let word = this.binder.tags(|tag| kinds[usize::from(tag)] == Kind::Word);
                let (distance, barriers) = (*range.end(), this.barriers.clone());
                Ok(NearInWords { partner, direction, distance, word, barriers }.into_probe(segment))
            })?;
            placements.push(near.shifted(left.edge(direction)));
        }
        Ok(Probe::any(placements))
    }

    pub(super) fn near_in_time(
        &mut self,
        related: &'a Related,
        (milliseconds, side): (i64, Side),
        left: &Shape<'a>,
    ) -> Expanded<Probe<'a>> {
        if [&related.left, &related.right].iter().any(|side| side.max_length() != Some(1))
            || !is_self_contained(&related.right)
        {
            return Err(Failure::NotBounded);
        }
        let shapes = self.operand(&related.right, 0, &vec![None; left.labels.len()])?;
        let partner = Probe::any(shapes.into_iter().map(|shape| Probe::all(shape.parts)));
        if !partner.is_stored_test() {
            return Err(Failure::NotBounded);
        }
        let own = left.parts.iter().map(|part| part.shifted(-left.first));
        let candidate = Probe::all(own.filter(Probe::is_stored_test));
        Ok(NearInTime { candidate, partner, milliseconds, side }.into_probe(self.lanes.segment).shifted(left.first))
    }

    /// Makes a part's set once, however many shapes test it. `variant` tells the sets of one part apart.
    pub(super) fn derived<T>(
        &mut self,
        part: &'a T,
        variant: [i64; 3],
        make: impl FnOnce(&mut Self) -> Expanded<Probe<'a>>,
    ) -> Expanded<Probe<'a>> {
        let key = (std::any::type_name::<T>(), std::ptr::from_ref(part).addr(), variant);
        if !self.derived.contains_key(&key) {
            let probe = make(self)?;
            self.derived.insert(key, probe);
        }
        Ok(self.derived[&key].clone())
    }
}
