//! The relations and constraints of a shape, as tests at fixed offsets.

use std::sync::Arc;

use super::{Expanded, Expander, Failure, Shape, unbroken};
use crate::filter::{FARTHEST_OFFSET, Probe, SameValue, is_plain};
use crate::plan::exports_labels;
use crate::syntax::{Attribute, Condition, Expr, LayerName, Place, Related, Relation};
use crate::values::Folding;
use crate::view::{Derived, TimeTest};

impl<'a> Expander<'a, '_> {
    pub(super) fn related(
        &mut self,
        expr: &'a Expr,
        related: &'a Related,
        first: i32,
        labels: &[Option<(i32, i32)>],
    ) -> Expanded<Vec<Shape<'a>>> {
        if !related.negated && exports_labels(self.root, expr) {
            return Err(Failure::NotBounded);
        }
        let mut shapes = self.operand(&related.left, first, labels)?;
        for left in &mut shapes {
            let probe = match (&related.relation, &related.right) {
                _ if !related.constraint.is_true() => self.placements(related, left)?,
                (Relation::Within, Expr::Span(test))
                    if let Some((starts, inside)) = self.binder.outline_of(test)? =>
                {
                    if !related.negated && test.layer == LayerName::Utterance {
                        // Every turn starts with a contribution, so one test does for both.
                        left.parts.retain(|part| !matches!(part, Probe::Unbroken(set, from, to) if Arc::ptr_eq(set, &self.barriers) && (*from, *to) == (first + 1, left.end - 1)));
                    }
                    Probe::all([unbroken(&starts, first + 1, left.end - 1), inside.shifted(first)])
                }
                (Relation::Within, Expr::Span(test)) if left.end == first + 1 => self.intersects_span(test, left)?,
                (Relation::Intersecting, Expr::Span(test)) => self.intersects_span(test, left)?,
                (_, Expr::AnotherSpeaker) => self.beside_other_speaker(related, left)?,
                (Relation::Distance(reach), right) if reach.only_words => self.near_in_words(right, reach, left)?,
                (Relation::Time { milliseconds, side }, _) => {
                    self.near_in_time(related, (*milliseconds, *side), left)?
                }
                _ => self.placements(related, left)?,
            };
            left.parts.push(if related.negated { probe.negated() } else { probe });
        }
        Ok(shapes)
    }

    /// Holds if the right side matches at one of the offsets that the relation allows.
    fn placements(&mut self, related: &'a Related, left: &Shape<'a>) -> Expanded<Probe<'a>> {
        let longest =
            related.right.max_length().filter(|&length| length < FARTHEST_OFFSET as u32).ok_or(Failure::NotBounded)?
                as i32;
        let reach = match &related.relation {
            Relation::Distance(reach) if reach.only_words || reach.farthest() >= FARTHEST_OFFSET as u32 => {
                return Err(Failure::NotBounded);
            }
            Relation::Distance(reach) => reach.farthest() as i32,
            Relation::Time { .. } | Relation::Together(_) => return Err(Failure::NotBounded),
            _ => 1,
        };
        let mut placements = Vec::new();
        for first in left.first - reach - longest + 1..left.end + reach {
            for right in self.operand(&related.right, first, &left.labels)? {
                let (ahead, behind) = (right.first - left.end + 1, left.first - right.end + 1);
                let allows = |range: &Option<std::ops::RangeInclusive<u32>>, distance: i32| {
                    distance > 0 && range.as_ref().is_some_and(|range| range.contains(&(distance as u32)))
                };
                let fits = match &related.relation {
                    Relation::Distance(reach) => allows(&reach.ahead, ahead) || allows(&reach.behind, behind),
                    Relation::FollowedBy => ahead == 1,
                    Relation::PrecededBy => behind == 1,
                    Relation::Within => right.first <= left.first && left.end <= right.end,
                    Relation::Containing => left.first <= right.first && right.end <= left.end,
                    Relation::AlignedWith => (left.first, left.end) == (right.first, right.end),
                    _ => ahead <= 0 && behind <= 0,
                };
                if fits {
                    let link = if ahead > 0 {
                        unbroken(&self.barriers, left.end, right.first)
                    } else {
                        unbroken(&self.barriers, right.end, left.first)
                    };
                    let constraint = self.condition(&related.constraint, first, &right.labels)?;
                    placements.push(Probe::all(right.parts.into_iter().chain([link, constraint])));
                }
            }
        }
        Ok(Probe::any(placements))
    }

    pub(super) fn condition(
        &mut self,
        condition: &'a Condition,
        this: i32,
        labels: &[Option<(i32, i32)>],
    ) -> Expanded<Probe<'a>> {
        if is_plain(condition) {
            return Ok(self.binder.bind(condition)?.shifted(this));
        }
        let offsets = |place: Place| match place {
            Place::This => this..this + 1,
            Place::First => 0..1,
            Place::Label(label) => labels[label].map_or(0..0, |(first, end)| first..end),
            Place::LastOf(label) => labels[label].map_or(0..0, |(_, end)| end - 1..end),
        };
        let mut each = |parts: &'a [Condition]| {
            parts.iter().map(|part| self.condition(part, this, labels)).collect::<Expanded<Vec<_>>>()
        };
        Ok(match condition {
            Condition::All(parts) => Probe::all(each(parts)?),
            Condition::Any(parts) => Probe::any(each(parts)?),
            Condition::Not(inner) => self.condition(inner, this, labels)?.negated(),
            Condition::Bound(place) => Probe::constant(!offsets(*place).is_empty()),
            Condition::Test(reference, _) if offsets(reference.place).is_empty() => Probe::FALSE,
            Condition::Test(reference, _) => {
                let probe = self.binder.bind(condition)?;
                Probe::all(offsets(reference.place).map(|offset| probe.shifted(offset)))
            }
            Condition::Same(left, right, Folding::NONE)
                if left.attribute == right.attribute
                    && let Attribute::Token(name) = &left.attribute =>
            {
                let (left, right) = (offsets(left.place), offsets(right.place));
                match self.binder.segment.attribute(name) {
                    Some((bundles, column)) if left.len() == right.len() && !left.is_empty() => {
                        Probe::all(left.zip(right).map(|(left, right)| {
                            Probe::Same(
                                SameValue { bundles, column, by_parts: corpus_model::has_parts(name), order: None },
                                left,
                                right,
                            )
                        }))
                    }
                    _ => Probe::FALSE,
                }
            }
            Condition::Compare(left, comparison, right)
                if let Some((test, offset)) = TimeTest::new((left, *comparison, right), |place| {
                    Some(offsets(place)).filter(|offsets| offsets.len() == 1).map(|offsets| offsets.start)
                }) =>
            {
                let segment = self.lanes.segment;
                self.derived(condition, test.variant(), |_| Ok(test.into_probe(segment)))?.shifted(offset)
            }
            _ => return Err(Failure::NotBounded),
        })
    }
}
