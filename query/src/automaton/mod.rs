//! A pattern of single tokens with open repetitions, as an automaton that has a state for each
//! token in the pattern (Glushkov's). It is run from thousands of starts at once, a step at a time.

mod run;

use std::sync::Arc;

use crate::Error;
use crate::filter::{Binder, Probe, Selector, TokenSet, is_plain};
use crate::lanes::Lanes;
use crate::relations::operator_of;
use crate::syntax::{Expr, LayerName};
use crate::view::{Sets, Translator};

/// A bit for each state.
type States = u32;

fn each_of(mut states: States) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let state = (states != 0).then(|| states.trailing_zeros() as usize)?;
        states &= states - 1;
        Some(state)
    })
}

pub(crate) struct Automaton<'a> {
    /// What a token must be to lead into each state.
    tests: Vec<Probe<'a>>,
    /// For each state, those that may come next.
    followers: Vec<States>,
    first: States,
    last: States,
    /// No match runs on into one of these tokens.
    barriers: Vec<Arc<TokenSet<'a>>>,
    tokens: u32,
    /// Holds where the first token of a match may be.
    pub opening: Selector<'a>,
}

/// The states in which a part of the pattern starts and ends.
#[derive(Clone, Copy)]
struct Part {
    first: States,
    last: States,
    may_be_empty: bool,
}

const EMPTY: Part = Part { first: 0, last: 0, may_be_empty: true };

struct Builder<'a, 'b> {
    binder: &'b mut Binder<'a>,
    tests: Vec<Probe<'a>>,
    followers: Vec<States>,
}

fn has_only_tokens(expr: &Expr) -> bool {
    !expr.any(|expr| match expr {
        Expr::Token(condition) => !is_plain(condition),
        _ => !matches!(expr, Expr::Sequence(_) | Expr::Either(_) | Expr::Repeat { .. } | Expr::Labelled(..)),
    })
}

fn states_for(expr: &Expr) -> u64 {
    let inner = expr.children().into_iter().map(states_for).fold(0, u64::saturating_add);
    match expr {
        Expr::Token(_) => 1,
        Expr::Repeat { min, max, .. } => inner.saturating_mul(max.unwrap_or(*min).max(1).into()),
        _ => inner,
    }
}

impl<'a> Automaton<'a> {
    /// `None` unless the query is such a pattern, perhaps `within` a layer.
    pub fn of(root: &'a Expr, lanes: &Lanes<'a>, sets: &mut Sets<'a>) -> Result<Option<Automaton<'a>>, Error> {
        let mut barriers = vec![sets.starts(lanes.barriers_in_view())];
        let (pattern, inside) = match root {
            Expr::Related(related)
                if let Some(Expr::Span(test)) = related.unconstrained_right()
                    && operator_of(&related.relation).is_within()
                    && !related.negated
                    && let Some((edges, inside)) = sets.outline_of(test)? =>
            {
                // Every turn starts with a contribution, so one test does for both.
                barriers.retain(|_| test.layer != LayerName::Utterance);
                barriers.push(edges);
                (&related.left, inside)
            }
            _ => (root, Probe::TRUE),
        };
        if !has_only_tokens(pattern) || states_for(pattern) > States::BITS.into() {
            return Ok(None);
        }
        let mut builder = Builder { binder: &mut sets.binder, tests: Vec::new(), followers: Vec::new() };
        let Part { first, last, .. } = builder.add(pattern)?;
        let Builder { binder, tests, followers } = builder;
        let opening = binder.combine(each_of(first).map(|state| tests[state].clone()).collect(), false);
        let opening = Selector::of(Probe::all([opening, inside]));
        let tokens = lanes.segment.tokens();
        Ok(Some(Automaton { tests, followers, first, last, barriers, tokens, opening }))
    }

    /// Its tests, and the boundaries that no match crosses.
    pub fn probes(&self) -> Vec<Probe<'a>> {
        let barriers = self.barriers.iter().map(|barriers| Probe::In(barriers.clone(), 0));
        self.tests.iter().chain(&self.opening.probes).cloned().chain(barriers).collect()
    }

    /// For a view whose indexes end at `end`.
    pub fn in_view(&self, translator: &mut Translator<'a>, end: u32) -> Automaton<'a> {
        Automaton {
            tests: self.tests.iter().map(|test| translator.probe(test)).collect(),
            followers: self.followers.clone(),
            barriers: self.barriers.iter().map(|barriers| translator.set(barriers)).collect(),
            tokens: end,
            opening: Selector::of(translator.probe(&self.opening.probes[0])),
            ..*self
        }
    }

    fn followers_of(&self, states: States) -> States {
        each_of(states).fold(0, |all, state| all | self.followers[state])
    }
}

impl<'a> Builder<'a, '_> {
    fn link(&mut self, from: States, to: States) {
        each_of(from).for_each(|state| self.followers[state] |= to);
    }

    fn join(&mut self, left: Part, right: Part) -> Part {
        self.link(left.last, right.first);
        Part {
            first: left.first | if left.may_be_empty { right.first } else { 0 },
            last: right.last | if right.may_be_empty { left.last } else { 0 },
            may_be_empty: left.may_be_empty && right.may_be_empty,
        }
    }

    fn add(&mut self, expr: &'a Expr) -> Result<Part, Error> {
        match expr {
            Expr::Token(condition) => {
                let state = 1 << self.tests.len();
                self.tests.push(self.binder.bind(condition)?);
                self.followers.push(0);
                Ok(Part { first: state, last: state, may_be_empty: false })
            }
            Expr::Either(items) => items.iter().try_fold(Part { may_be_empty: false, ..EMPTY }, |all, item| {
                let Part { first, last, may_be_empty } = self.add(item)?;
                Ok(Part {
                    first: all.first | first,
                    last: all.last | last,
                    may_be_empty: all.may_be_empty || may_be_empty,
                })
            }),
            Expr::Repeat { inner, min, max } => self.repeat(inner, *min, *max),
            _ => expr.children().into_iter().try_fold(EMPTY, |all, item| {
                let next = self.add(item)?;
                Ok(self.join(all, next))
            }),
        }
    }

    /// From the last round backwards: `x{1,3}` is `x (x (x)?)?`, which keeps one state alive at a time.
    fn repeat(&mut self, inner: &'a Expr, min: u32, max: Option<u32>) -> Result<Part, Error> {
        let (rounds, mut rest) = (max.unwrap_or(min.max(1)), EMPTY);
        for round in (0..rounds).rev() {
            let once = self.add(inner)?;
            if max.is_none() && round + 1 == rounds {
                self.link(once.last, once.first);
            }
            rest = self.join(once, rest);
            rest.may_be_empty |= round >= min;
        }
        Ok(rest)
    }
}
