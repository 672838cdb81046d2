//! Sequences, alternatives, repetition, labels and tags.

use std::collections::{BTreeMap, BTreeSet};

use corpus_query::syntax::{Expr, SpanTest};

use super::{Match, Talk, Tokens, ends};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Partial {
    found: Match,
    next: Option<u32>,
    /// For each layer with a start tag, the last token of its span.
    open: BTreeMap<String, u32>,
}

impl Talk<'_> {
    pub(super) fn pattern_matches(&self, expr: &Expr, start: u32, context: &Match) -> Vec<Match> {
        let empty = Partial {
            found: Match { tokens: Vec::new(), ..context.clone() },
            next: Some(start),
            open: BTreeMap::new(),
        };
        let found: BTreeSet<Match> = self.extend(expr, empty).into_iter().map(|partial| partial.found).collect();
        found.into_iter().collect()
    }

    fn consume(&self, mut partial: Partial, tokens: &[u32]) -> Partial {
        partial.found.tokens.extend(tokens);
        Partial { next: self.next(ends(tokens).1), ..partial }
    }

    fn extend_all(&self, expr: &Expr, partials: BTreeSet<Partial>) -> BTreeSet<Partial> {
        partials.into_iter().flat_map(|partial| self.extend(expr, partial)).collect()
    }

    fn extend(&self, expr: &Expr, mut partial: Partial) -> Vec<Partial> {
        let next = partial.next;
        let starting = |test: &SpanTest| self.spans(test).into_iter().filter(move |span| Some(span[0]) == next);
        match expr {
            Expr::Token(condition) => match next.filter(|&token| self.holds(condition, token, &partial.found)) {
                Some(token) => vec![self.consume(partial, &[token])],
                None => Vec::new(),
            },
            Expr::Span(test) => starting(test).map(|span| self.consume(partial.clone(), &span)).collect(),
            Expr::StartTag(test) => {
                let open = |span: Tokens| {
                    partial.open.insert(test.layer.as_str().into(), ends(&span).1);
                    partial.clone()
                };
                starting(test).map(open).collect()
            }
            Expr::EndTag(layer) => {
                let before = partial.found.tokens.last().copied().or_else(|| self.previous(next?));
                let is_end = match partial.open.remove(layer.as_str()) {
                    Some(last) => Some(last) == before,
                    None => self.spans(&SpanTest::any(layer.clone())).iter().any(|span| Some(ends(span).1) == before),
                };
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
                let before = partial.found.tokens.len();
                let mut partials = self.extend(inner, partial);
                for Partial { found, .. } in partials.iter_mut().filter(|partial| partial.found.tokens.len() > before) {
                    found.labels.insert(*label, found.tokens[before..].to_vec());
                }
                partials
            }
            Expr::Related(_) | Expr::AtMost(..) | Expr::Constrained(..) => {
                let join = |inner: Match| {
                    let found = Match { tokens: partial.found.tokens.clone(), ..inner.clone() };
                    self.consume(Partial { found, ..partial.clone() }, &inner.tokens)
                };
                next.into_iter().flat_map(|next| self.matches(expr, next, &partial.found)).map(join).collect()
            }
        }
    }

    fn another_speaker(&self, partial: Partial) -> Vec<Partial> {
        let turn = match partial.found.tokens.last() {
            Some(&last) => self.other_turn(last, true).filter(|_| self.rest_of_turn(last, true).is_empty()),
            None => partial.next.and_then(|start| {
                let turn = self.turn_of[start as usize];
                Some(self.turn_tokens(turn))
                    .filter(|tokens| tokens[0] == start && !self.turns[turn].speakers.is_empty())
            }),
        };
        let Some(turn) = turn else { return Vec::new() };
        let partial = self.consume(partial, &turn);
        let follows = |&token: &u32| {
            self.rest_of_turn(token, false).is_empty() && self.other_turn(token, false).as_ref() == Some(&turn)
        };
        self.visible().filter(follows).map(Some).chain([None]).map(|next| Partial { next, ..partial.clone() }).collect()
    }
}
