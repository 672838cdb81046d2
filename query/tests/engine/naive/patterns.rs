//! Sequences, alternatives, repetition, labels and tags.

use std::collections::{BTreeMap, BTreeSet};

use corpus_query::syntax::Expr;

use super::extent::{Extent, Piece, TOKEN_END};
use super::{Match, Talk};

/// Where the next part must start: at an offset in a token, or after the last token of a lane.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Next {
    In(u32, u32),
    After(u32),
}

impl Next {
    fn token(self) -> u32 {
        let (Next::In(token, _) | Next::After(token)) = self;
        token
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Partial {
    found: Match,
    next: Next,
    /// For each layer with a start tag, the last token of its span and the offset there.
    open: BTreeMap<String, (u32, u32)>,
    /// What each label that is being matched has so far.
    labelled: Vec<Extent>,
}

fn are_in_order(earlier: &Piece, later: &Piece) -> bool {
    let is_one_layer = earlier.name == later.name;
    match (earlier.seam(), later.seam()) {
        (Some(earlier), Some(later)) if is_one_layer => earlier.rank + 1 == later.rank,
        (Some(_), Some(_)) => earlier.time.zip(later.time).is_some_and(|(earlier, later)| earlier.0.0 < later.0.0),
        (Some(earlier), None) => !is_one_layer || earlier.rank + 1 == earlier.count,
        (None, Some(later)) => !is_one_layer || later.rank == 0,
        (None, None) => !(is_one_layer && earlier.is_unit() && later.follows_stray),
    }
}

/// Whether `later` starts at `next`, and may follow what `earlier` ends with.
pub fn continues(earlier: &Extent, next: Next, later: &Extent) -> bool {
    let start = match later.head.as_ref().and_then(|head| head.seam()) {
        Some(seam) if seam.is_trailing => Next::After(seam.anchor),
        _ => Next::In(later.ends().0, later.offsets().0),
    };
    start == next && earlier.tail.as_ref().zip(later.head.as_ref()).is_none_or(|(tail, head)| are_in_order(tail, head))
}

impl Talk<'_> {
    pub(super) fn pattern_matches(&self, expr: &Expr, start: u32, context: &Match) -> Vec<Match> {
        let mut starts = BTreeSet::from_iter(self.is_visible(start).then_some(Next::In(start, 0)));
        if expr.consumes_spans() {
            let units = self.transcript.unit_tiers.iter().flat_map(|tier| &tier.units);
            let own = units.filter(|unit| unit.token == start && self.is_visible(start));
            starts.extend(own.map(|unit| Next::In(start, unit.offset.to_bits())));
            starts.extend(self.next(start).is_none().then_some(Next::After(start)));
        }
        let found = Match { extent: Extent::default(), ..context.clone() };
        let empty = |next| Partial { found: found.clone(), next, open: BTreeMap::new(), labelled: Vec::new() };
        let partials = self.extend_all(expr, starts.into_iter().map(empty).collect());
        let found: BTreeSet<Match> = partials.into_iter().map(|partial| partial.found).collect();
        found.into_iter().filter(|found| !found.extent.is_nothing()).collect()
    }

    pub fn next_after(&self, extent: &Extent) -> Next {
        match (extent.tail.as_ref().and_then(|tail| tail.seam()), extent.ends().1, extent.offsets().1) {
            (Some(seam), ..) if seam.is_trailing => Next::After(seam.anchor),
            (Some(seam), ..) => Next::In(seam.anchor, 0),
            (None, last, TOKEN_END) => self.next(last).map_or(Next::After(last), |next| Next::In(next, 0)),
            (None, last, offset) => Next::In(last, offset),
        }
    }

    fn consume(&self, mut partial: Partial, extent: &Extent) -> Partial {
        partial.labelled.iter_mut().chain([&mut partial.found.extent]).for_each(|own| own.append(extent));
        Partial { next: self.next_after(extent), ..partial }
    }

    fn extend_all(&self, expr: &Expr, partials: BTreeSet<Partial>) -> BTreeSet<Partial> {
        partials.into_iter().flat_map(|partial| self.extend(expr, partial)).collect()
    }

    fn extend(&self, expr: &Expr, mut partial: Partial) -> Vec<Partial> {
        let next = partial.next;
        match expr {
            Expr::Token(condition) => match next {
                Next::In(token, 0) if self.holds(condition, token, &partial.found) => {
                    vec![self.consume(partial, &Extent::of_tokens(vec![token]))]
                }
                _ => Vec::new(),
            },
            Expr::Span(test) => {
                let spans = self.spans(test);
                let following = spans.iter().filter(|span| continues(&partial.found.extent, next, span));
                following.map(|span| self.consume(partial.clone(), span)).collect()
            }
            Expr::StartTag(test) => {
                let open = |span: &Extent| {
                    partial.open.insert(test.layer.as_str().into(), (span.ends().1, span.offsets().1));
                    partial.clone()
                };
                let starts_here = |span: &&Extent| !span.tokens.is_empty() && continues(&Extent::default(), next, span);
                self.spans(test).iter().filter(starts_here).map(open).collect()
            }
            Expr::EndTag(test) => {
                let before = match (next, partial.found.extent.tokens.last()) {
                    (Next::In(token, offset @ 1..), _) => Some((token, offset)),
                    (_, Some(&last)) => Some((last, TOKEN_END)),
                    (Next::In(token, _), None) => self.previous(token).map(|previous| (previous, TOKEN_END)),
                    (Next::After(token), None) => self.is_visible(token).then_some((token, TOKEN_END)),
                };
                let ends_here =
                    |span: &Extent| !span.tokens.is_empty() && Some((span.ends().1, span.offsets().1)) == before;
                let is_end = partial.open.remove(test.layer.as_str()).is_none_or(|end| Some(end) == before)
                    && self.spans(test).iter().any(ends_here);
                is_end.then_some(partial).into_iter().collect()
            }
            Expr::AnotherSpeaker => self.another_speaker(partial),
            Expr::Sequence(items) => items
                .iter()
                .fold(BTreeSet::from([partial]), |partials, item| self.extend_all(item, partials))
                .into_iter()
                .collect(),
            Expr::Either(items) => items.iter().flat_map(|item| self.extend(item, partial.clone())).collect(),
            Expr::Repeat { inner, min, max } => {
                let mut newest =
                    (0..*min).fold(BTreeSet::from([partial]), |partials, _| self.extend_all(inner, partials));
                let (mut all, mut rounds) = (newest.clone(), *min);
                while !newest.is_empty() && max.is_none_or(|max| rounds < max) {
                    newest = self
                        .extend_all(inner, newest)
                        .into_iter()
                        .filter(|partial| all.insert(partial.clone()))
                        .collect();
                    rounds += 1;
                }
                all.into_iter().collect()
            }
            Expr::Labelled(label, inner) => {
                partial.labelled.push(Extent::default());
                let mut partials = self.extend(inner, partial);
                for Partial { found, labelled, .. } in &mut partials {
                    found.labels.extend(labelled.pop().filter(|own| !own.is_nothing()).map(|own| (*label, own)));
                }
                partials
            }
            Expr::Related(_) | Expr::AtMost(..) | Expr::Constrained(..) => {
                let join = |inner: Match| {
                    let found = Match { extent: partial.found.extent.clone(), ..inner.clone() };
                    self.consume(Partial { found, ..partial.clone() }, &inner.extent)
                };
                let inner = self.matches(expr, next.token(), &partial.found).into_iter();
                inner.filter(|inner| continues(&partial.found.extent, next, &inner.extent)).map(join).collect()
            }
        }
    }

    fn another_speaker(&self, partial: Partial) -> Vec<Partial> {
        let turn = match (partial.next, partial.found.extent.tokens.last()) {
            (Next::In(_, 1..), _) | (Next::After(_), None) => None,
            (_, Some(&last)) => self.other_turn(last, true).filter(|_| self.rest_of_turn(last, true).is_empty()),
            (Next::In(start, _), None) => {
                let turn = self.turn_of[start as usize];
                Some(self.turn_tokens(turn))
                    .filter(|tokens| tokens[0] == start && !self.turns[turn].speakers.is_empty())
            }
        };
        let Some(turn) = turn else { return Vec::new() };
        let partial = self.consume(partial, &Extent::of_tokens(turn.clone()));
        let follows = |&token: &u32| {
            self.rest_of_turn(token, false).is_empty() && self.other_turn(token, false).as_ref() == Some(&turn)
        };
        let nexts = self.visible().filter(follows).map(|token| Next::In(token, 0));
        nexts.chain([Next::After(turn[turn.len() - 1])]).map(|next| Partial { next, ..partial.clone() }).collect()
    }
}
