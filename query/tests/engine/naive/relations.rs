//! Each match of the left side against each match of the right side.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::rc::Rc;

use corpus_model::{Dependency, Kind};
use corpus_query::syntax::{Arrow, Expr, LayerName, Reach, Referent, Related, Relation, Side, SpanTest, Toward};

use super::extent::TOKEN_END;
use super::patterns::continues;
use super::{Extent, Match, Talk};

impl Talk<'_> {
    fn right_side(&self, right: &Expr, left: &Match) -> Rc<Vec<Match>> {
        let all = |context: &Match| {
            Rc::new((0..self.turn_of.len() as u32).flat_map(|start| self.matches(right, start, context)).collect())
        };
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
        let gives_partner = match &related.relation {
            Relation::Dependency(arrow) => arrow.gives_partner,
            relation => matches!(relation, Relation::Distance(_) | Relation::Time { .. } | Relation::Together(_)),
        };
        let with_right = |right: &Match| {
            let distance = match related.right.head() {
                Expr::AnotherSpeaker => self.distance_to_other_turn(related, &left.extent, &right.extent),
                _ => self.distance(related, &left.extent, &right.extent),
            }?;
            let mut both = left.clone();
            both.labels.extend(right.labels.clone());
            if gives_partner {
                both.near = Some((distance, right.extent.clone()));
            }
            self.holds(&related.constraint, left.extent.ends().0, &both).then_some(both)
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

    /// Tokens lie at odd numbers, and empty spans at the even ones between them.
    fn distance_in_tokens(&self, reach: &Reach, left: &Extent, right: &Extent) -> Option<i64> {
        let spots = |extent: &Extent| match extent.seam() {
            Some(seam) => vec![(seam.anchor, 2 * (seam.anchor + u32::from(seam.is_trailing)))],
            None => extent.tokens.iter().map(|&token| (token, 2 * token + 1)).collect(),
        };
        let (is_ahead, is_behind) = (left.points().1 < right.points().0, right.points().1 < left.points().0);
        let is_amid = |empty: &Extent, other: &Extent| {
            empty.seam().is_some_and(|seam| other.tokens.is_empty() || other.tokens.contains(&seam.anchor))
        };
        if reach.behind.is_none() && !is_ahead
            || reach.ahead.is_none() && !is_behind
            || !is_ahead && !is_behind && (is_amid(left, right) || is_amid(right, left))
        {
            return None;
        }
        let apart = |((token, ours), (_, theirs)): ((u32, u32), (u32, u32))| {
            let range: &RangeInclusive<u32> =
                if ours < theirs || ours == theirs && is_ahead { reach.ahead.as_ref() } else { reach.behind.as_ref() }?;
            if ours == theirs && ours % 2 == 1 {
                return Some(0);
            }
            let between = (ours.min(theirs).div_ceil(2)..ours.max(theirs) / 2)
                .filter(|&other| self.is_visible(other) && self.lane(other) == self.lane(token));
            Some(self.counted(reach, between)).filter(|distance| range.contains(distance))
        };
        let (ours, theirs) = (spots(left), spots(right));
        let pairs = ours.iter().flat_map(|&ours| theirs.iter().map(move |&theirs| (ours, theirs)));
        pairs.filter(|(ours, theirs)| self.lane(ours.0) == self.lane(theirs.0)).filter_map(apart).min().map(i64::from)
    }

    fn distance_in_time(&self, most: i64, side: Side, left: &Extent, right: &Extent) -> Option<i64> {
        let is_timed_span = |extent: &Extent| {
            extent.is_one_piece && extent.head.as_ref().is_some_and(|head| !head.is_unit() && head.time.is_some())
        };
        let is_own = |token: u32| {
            !is_timed_span(left) && !is_timed_span(right) || self.transcript.tokens[token as usize].kind.has_text()
        };
        if left.is_same_span(right) || shared_tokens(left, right).any(is_own) {
            return None;
        }
        let (left, right) = (self.interval(left)?, self.interval(right)?);
        let is_on_its_side = match side {
            Side::After => left.0 >= right.0,
            Side::Before => left.0 <= right.0,
            Side::Either => true,
        };
        Some((right.0 - left.1).max(left.0 - right.1).max(0)).filter(|&gap| gap <= most && is_on_its_side)
    }

    /// `outer_side` is the part of the query that `outer` is a match of.
    fn is_inside(&self, inner: &Extent, outer: &Extent, outer_side: &Expr) -> bool {
        let Some(seam) = inner.seam() else {
            return inner.tokens.iter().all(|&token| {
                inner
                    .part_of(token)
                    .zip(outer.part_of(token))
                    .is_some_and(|(inner, outer)| outer.0 <= inner.0 && inner.1 <= outer.1)
            });
        };
        if outer.tokens.is_empty() {
            return inner.is_same_span(outer);
        }
        if matches!(outer_side.head(), Expr::Span(test) if test.layer == LayerName::Transcript) {
            return true;
        }
        let is_apart_in_time = match (self.time(inner), self.interval(outer)) {
            (Some(((start, true), (end, true))), Some(outer)) => {
                start < outer.0 && end <= outer.0 || end > outer.1 && start >= outer.1
            }
            _ => false,
        };
        let is_of_another_layer =
            outer.head.as_ref().is_none_or(|head| !head.is_unit() && head.name != inner.pieces[0].name);
        let takes_edges = outer_side.is_span_alone() && is_of_another_layer && !is_apart_in_time;
        outer.tokens.contains(&seam.home)
            && (outer.ends().0 < seam.position && seam.position <= outer.ends().1 || takes_edges)
    }

    /// Whether the arrow leads from one token to another.
    fn leads(&self, arrow: &Arrow, from: u32, to: u32) -> bool {
        let passes =
            |arc: &&Dependency| arrow.relation.as_ref().is_none_or(|test| test.matches(&arc.relation).unwrap());
        let has_arc = |head, dependent| {
            self.transcript
                .dependencies
                .iter()
                .filter(|arc| (arc.head, arc.dependent) == (head, dependent))
                .any(|arc| passes(&arc))
        };
        match arrow.toward {
            Toward::Dependent => has_arc(Some(from), to),
            Toward::Head => has_arc(Some(to), from),
            Toward::Root => from == to && has_arc(None, from),
            Toward::Descendant => {
                let (mut ancestors, mut pending) = (BTreeSet::new(), vec![to]);
                while let Some(token) = pending.pop() {
                    let arcs = self.transcript.dependencies.iter().filter(|arc| arc.dependent == token);
                    pending.extend(arcs.filter_map(|arc| arc.head).filter(|&head| ancestors.insert(head)));
                }
                from != to && ancestors.contains(&from)
            }
        }
    }

    /// `None` if the relation does not hold.
    fn distance(&self, related: &Related, left: &Extent, right: &Extent) -> Option<i64> {
        let overlap = shared_tokens(left, right).next().is_some();
        let holds = match &related.relation {
            Relation::Distance(reach) => return self.distance_in_tokens(reach, left, right).filter(|_| !overlap),
            Relation::Time { milliseconds, side } => return self.distance_in_time(*milliseconds, *side, left, right),
            Relation::Together(layer) => {
                let (left, right) = (left.tokens[0], right.tokens[0]);
                let in_one = self
                    .spans(&SpanTest::any(layer.clone()))
                    .iter()
                    .any(|span| span.tokens.contains(&left) && span.tokens.contains(&right));
                return (in_one && !overlap).then(|| left.abs_diff(right).into());
            }
            Relation::Dependency(arrow) => {
                let pairs = left.tokens.iter().flat_map(|&from| right.tokens.iter().map(move |&to| (from, to)));
                return pairs
                    .filter(|&(from, to)| self.leads(arrow, from, to))
                    .map(|(from, to)| from.abs_diff(to).into())
                    .min();
            }
            Relation::Within => self.is_inside(left, right, &related.right),
            Relation::Containing => self.is_inside(right, left, &related.left),
            Relation::Intersecting if left.tokens.is_empty() => self.is_inside(left, right, &related.right),
            Relation::Intersecting if right.tokens.is_empty() => self.is_inside(right, left, &related.left),
            Relation::Intersecting => overlap,
            Relation::AlignedWith => {
                let edges =
                    |extent: &Extent| (extent.ends(), extent.offsets(), extent.seam().map(|seam| seam.is_trailing));
                edges(left) == edges(right)
            }
            Relation::FollowedBy => continues(left, self.next_after(left), right),
            Relation::PrecededBy => continues(right, self.next_after(right), left),
        };
        holds.then_some(0)
    }

    fn distance_to_other_turn(&self, related: &Related, left: &Extent, turn: &Extent) -> Option<i64> {
        let footing = left.footing();
        let sides = [(true, footing[footing.len() - 1]), (false, footing[0])];
        let (ahead, edge) =
            sides.into_iter().find(|&(ahead, edge)| self.other_turn(edge, ahead).as_ref() == Some(&turn.tokens))?;
        let between = self.rest_of_turn(edge, ahead);
        let touches = between.is_empty()
            && match left.seam() {
                Some(seam) => (seam.position > edge) == ahead,
                None if ahead => left.offsets().1 == TOKEN_END,
                None => left.offsets().0 == 0,
            };
        match &related.relation {
            Relation::FollowedBy => (ahead && touches).then_some(0),
            Relation::PrecededBy => (!ahead && touches).then_some(0),
            Relation::Distance(reach) => {
                let (distance, range) =
                    (self.counted(reach, between.into_iter()), if ahead { &reach.ahead } else { &reach.behind });
                range.as_ref()?.contains(&distance).then_some(distance.into())
            }
            Relation::Time { .. } | Relation::Dependency(_) => self.distance(related, left, turn),
            _ => None,
        }
    }
}

/// The tokens of which both have a part.
fn shared_tokens(left: &Extent, right: &Extent) -> impl Iterator<Item = u32> {
    let is_shared = |token: &u32| {
        right
            .part_of(*token)
            .is_some_and(|theirs| left.part_of(*token).is_some_and(|ours| ours.0 < theirs.1 && theirs.0 < ours.1))
    };
    left.tokens.iter().copied().filter(is_shared)
}
