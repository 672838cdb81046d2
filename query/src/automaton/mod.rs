//! A pattern of single tokens with open repetitions, as an automaton that has a state for each
//! token in the pattern (Glushkov's). It is run from thousands of starts at once, a step at a time.

mod run;

use std::sync::Arc;

use corpus_store::Bytes;
use foldhash::HashMap;

use crate::Error;
use crate::by_address::ByAddress;
use crate::filter::{Probe, Selector, Source, TokenSet, is_plain};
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
    by_tag: ByTag<'a>,
    /// Holds where the first token of a match may be.
    pub opening: Selector<'a>,
}

/// The states whose test is one of tags or none at all, and which of them each tag leads into.
struct ByTag<'a> {
    bytes: &'a Bytes,
    states: States,
    entered: Box<[States; 256]>,
}

impl<'a> ByTag<'a> {
    fn new(tests: &[Probe<'a>]) -> ByTag<'a> {
        let mut all = ByTag { bytes: Bytes::empty(), states: 0, entered: Box::new([0; 256]) };
        for (state, test) in tests.iter().enumerate() {
            let tags = match test {
                Probe::In(set, 0) if let (Source::Tags(bytes, tags), false) = (&set.source, set.is_boundary) => {
                    all.bytes = bytes;
                    Some(tags)
                }
                _ if test.is_true() => None,
                _ => continue,
            };
            all.states |= 1 << state;
            for (tag, entered) in (0..=u8::MAX).zip(all.entered.iter_mut()) {
                *entered |= States::from(tags.is_none_or(|tags| tags.contains(tag))) << state;
            }
        }
        all
    }

    #[inline(always)]
    fn at(&self, position: u32) -> States {
        self.entered[self.bytes.get(position as usize).map_or(0, |&tag| tag.into())]
    }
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
    leaves: &'b Leaves<'a>,
    tests: Vec<Probe<'a>>,
    followers: Vec<States>,
}

/// The test for each part of a pattern that takes one item of the row.
#[derive(Default)]
pub(crate) struct Leaves<'a>(HashMap<ByAddress<'a, Expr>, Probe<'a>>);

type Bind<'b, 'a> = &'b mut dyn FnMut(&'a Expr) -> Result<Option<Probe<'a>>, Error>;

impl<'a> Leaves<'a> {
    /// `None` unless `bind` takes all that is no sequence, alternative, repetition or label.
    pub fn of(pattern: &'a Expr, bind: Bind<'_, 'a>) -> Result<Option<Leaves<'a>>, Error> {
        let (mut leaves, mut pending) = (Leaves::default(), vec![pattern]);
        while let Some(expr) = pending.pop() {
            if matches!(expr, Expr::Sequence(_) | Expr::Either(_) | Expr::Repeat { .. } | Expr::Labelled(..)) {
                pending.extend(expr.children());
            } else if let Some(probe) = bind(expr)? {
                leaves.0.insert(ByAddress(expr), probe);
            } else {
                return Ok(None);
            }
        }
        Ok(Some(leaves))
    }

    fn states_for(&self, expr: &'a Expr) -> u64 {
        let inner = || expr.children().into_iter().map(|child| self.states_for(child)).fold(0, u64::saturating_add);
        match expr {
            _ if self.0.contains_key(&ByAddress(expr)) => 1,
            Expr::Repeat { min, max, .. } => inner().saturating_mul(max.unwrap_or(*min).max(1).into()),
            _ => inner(),
        }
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
        let leaves = Leaves::of(pattern, &mut |leaf| match leaf {
            Expr::Token(condition) if is_plain(condition) => sets.binder.bind(condition).map(Some),
            _ => Ok(None),
        })?;
        let opening = |tests| Probe::all([sets.binder.combine(tests, false), inside]);
        Ok(leaves.and_then(|leaves| Automaton::new(pattern, &leaves, barriers, lanes.segment.tokens(), opening)))
    }

    /// For a row of so many `tokens`. `opening` joins the tests of the first states. `None` if it has too many.
    pub fn new(
        pattern: &'a Expr,
        leaves: &Leaves<'a>,
        barriers: Vec<Arc<TokenSet<'a>>>,
        tokens: u32,
        opening: impl FnOnce(Vec<Probe<'a>>) -> Probe<'a>,
    ) -> Option<Automaton<'a>> {
        if leaves.states_for(pattern) > States::BITS.into() {
            return None;
        }
        let mut builder = Builder { leaves, tests: Vec::new(), followers: Vec::new() };
        let Part { first, last, .. } = builder.add(pattern);
        let Builder { tests, followers, .. } = builder;
        let opening = Selector::of(opening(each_of(first).map(|state| tests[state].clone()).collect()));
        Some(Automaton { by_tag: ByTag::new(&tests), tests, followers, first, last, barriers, tokens, opening })
    }

    /// Its tests, and the boundaries that no match crosses.
    pub fn probes(&self) -> Vec<Probe<'a>> {
        let barriers = self.barriers.iter().map(|barriers| Probe::In(barriers.clone(), 0));
        self.tests.iter().chain(&self.opening.probes).cloned().chain(barriers).collect()
    }

    /// For a view whose indexes end at `end`.
    pub fn in_view(&self, translator: &mut Translator<'a>, end: u32) -> Automaton<'a> {
        let tests: Vec<_> = self.tests.iter().map(|test| translator.probe(test)).collect();
        Automaton {
            by_tag: ByTag::new(&tests),
            tests,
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

    fn add(&mut self, expr: &'a Expr) -> Part {
        match expr {
            _ if let Some(test) = self.leaves.0.get(&ByAddress(expr)) => {
                let state = 1 << self.tests.len();
                self.tests.push(test.clone());
                self.followers.push(0);
                Part { first: state, last: state, may_be_empty: false }
            }
            Expr::Either(items) => items.iter().fold(Part { may_be_empty: false, ..EMPTY }, |all, item| {
                let Part { first, last, may_be_empty } = self.add(item);
                Part { first: all.first | first, last: all.last | last, may_be_empty: all.may_be_empty || may_be_empty }
            }),
            Expr::Repeat { inner, min, max } => self.repeat(inner, *min, *max),
            _ => expr.children().into_iter().fold(EMPTY, |all, item| {
                let next = self.add(item);
                self.join(all, next)
            }),
        }
    }

    /// From the last round backwards: `x{1,3}` is `x (x (x)?)?`, which keeps one state alive at a time.
    fn repeat(&mut self, inner: &'a Expr, min: u32, max: Option<u32>) -> Part {
        let (rounds, mut rest) = (max.unwrap_or(min.max(1)), EMPTY);
        for round in (0..rounds).rev() {
            let once = self.add(inner);
            if max.is_none() && round + 1 == rounds {
                self.link(once.last, once.first);
            }
            rest = self.join(once, rest);
            rest.may_be_empty |= round >= min;
        }
        rest
    }
}
