//! Each match of the left side against each match of the right side.

use std::ops::RangeInclusive;
use std::rc::Rc;

use corpus_model::Kind;
use corpus_query::syntax::{Expr, Reach, Referent, Related, Relation, Side, SpanTest};

use super::{Match, Talk, ends};

impl Talk<'_> {
    fn right_side(&self, right: &Expr, left: &Match) -> Rc<Vec<Match>> {
        let all =
            |context: &Match| Rc::new(self.visible().flat_map(|start| self.matches(right, start, context)).collect());
        let looks_at_labels = |expr: &Expr| {
            expr.condition()
                .is_some_and(|condition| condition.referents().iter().any(|referent| *referent != Referent::This))
        };
        if right.any(looks_at_labels) {
            return all(left);
        }
        let address = std::ptr::from_ref(right).addr();
        let known = self.right_sides.borrow().get(&address).cloned();
        known.unwrap_or_else(|| {
            let matches = all(&Match::default());
            self.right_sides.borrow_mut().insert(address, matches.clone());
            matches
        })
    }

    pub(super) fn relate(&self, related: &Related, left: Match) -> Vec<Match> {
        let gives_partner =
            matches!(related.relation, Relation::Distance(_) | Relation::Time { .. } | Relation::Together(_));
        let with_right = |right: &Match| {
            let distance = match related.right.head() {
                Expr::AnotherSpeaker => self.distance_to_other_turn(&related.relation, &left.tokens, &right.tokens),
                _ => self.distance(&related.relation, &left.tokens, &right.tokens),
            }?;
            let mut both = left.clone();
            both.labels.extend(right.labels.clone());
            if gives_partner {
                both.near = Some((distance, right.tokens.clone()));
            }
            self.holds(&related.constraint, left.tokens[0], &both).then_some(both)
        };
        let mut kept: Vec<Match> = self.right_side(&related.right, &left).iter().filter_map(with_right).collect();
        kept.sort();
        kept.dedup();
        match (related.negated, kept.is_empty()) {
            (false, _) => kept,
            (true, true) => vec![left],
            (true, false) => Vec::new(),
        }
    }

    fn counted(&self, reach: &Reach, between: impl Iterator<Item = u32>) -> u32 {
        1 + between
            .filter(|&token| !reach.only_words || self.transcript.tokens[token as usize].kind == Kind::Word)
            .count() as u32
    }

    fn distance_in_tokens(&self, reach: &Reach, left: &[u32], right: &[u32]) -> Option<i64> {
        let apart = |(ours, theirs): (u32, u32)| {
            let range: &RangeInclusive<u32> = if ours < theirs { reach.ahead.as_ref() } else { reach.behind.as_ref() }?;
            let between = (ours.min(theirs) + 1..ours.max(theirs))
                .filter(|&token| self.is_visible(token) && self.lane(token) == self.lane(ours));
            Some(self.counted(reach, between)).filter(|distance| range.contains(distance))
        };
        let is_on_its_side =
            (reach.behind.is_some() || ends(left).1 < right[0]) && (reach.ahead.is_some() || ends(right).1 < left[0]);
        let pairs = left.iter().flat_map(|&ours| right.iter().map(move |&theirs| (ours, theirs)));
        pairs
            .filter(|&(ours, theirs)| is_on_its_side && self.lane(ours) == self.lane(theirs))
            .filter_map(apart)
            .min()
            .map(i64::from)
    }

    fn distance_in_time(&self, most: i64, side: Side, left: &[u32], right: &[u32]) -> Option<i64> {
        let (left, right) = (self.time(left)?, self.time(right)?);
        let is_on_its_side = match side {
            Side::After => left.0 >= right.0,
            Side::Before => left.0 <= right.0,
            Side::Either => true,
        };
        Some((right.0 - left.1).max(left.0 - right.1).max(0)).filter(|&gap| gap <= most && is_on_its_side)
    }

    /// `None` if the relation does not hold.
    fn distance(&self, relation: &Relation, left: &[u32], right: &[u32]) -> Option<i64> {
        let shared = left.iter().filter(|token| right.contains(token)).count();
        let holds = match relation {
            Relation::Distance(reach) => return self.distance_in_tokens(reach, left, right).filter(|_| shared == 0),
            Relation::Time { milliseconds, side } => {
                return self.distance_in_time(*milliseconds, *side, left, right).filter(|_| shared == 0);
            }
            Relation::Together(layer) => {
                let in_one = self
                    .spans(&SpanTest::any(layer.clone()))
                    .iter()
                    .any(|span| span.contains(&left[0]) && span.contains(&right[0]));
                return (in_one && shared == 0).then(|| left[0].abs_diff(right[0]).into());
            }
            Relation::Within => shared == left.len(),
            Relation::Containing => shared == right.len(),
            Relation::Intersecting => shared > 0,
            Relation::AlignedWith => ends(left) == ends(right),
            Relation::FollowedBy => self.next(ends(left).1) == Some(right[0]),
            Relation::PrecededBy => self.previous(left[0]) == Some(ends(right).1),
        };
        holds.then_some(0)
    }

    fn distance_to_other_turn(&self, relation: &Relation, left: &[u32], turn: &[u32]) -> Option<i64> {
        let sides = [(true, ends(left).1), (false, left[0])];
        let (ahead, edge) =
            sides.into_iter().find(|&(ahead, edge)| self.other_turn(edge, ahead).as_deref() == Some(turn))?;
        let between = self.rest_of_turn(edge, ahead);
        match relation {
            Relation::FollowedBy => (ahead && between.is_empty()).then_some(0),
            Relation::PrecededBy => (!ahead && between.is_empty()).then_some(0),
            Relation::Distance(reach) => {
                let distance = self.counted(reach, between.into_iter());
                (if ahead { &reach.ahead } else { &reach.behind })
                    .as_ref()?
                    .contains(&distance)
                    .then_some(distance.into())
            }
            _ => self.distance(relation, left, turn),
        }
    }
}
