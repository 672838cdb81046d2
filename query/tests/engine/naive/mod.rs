//! The query language by its definition, over the model: every match of every part, as a list of
//! tokens. It shares the parser and the tests on single values with the engine, and nothing else.

mod conditions;
mod patterns;
mod relations;
mod talk;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use corpus_model::Transcript;
use corpus_query::syntax::{Condition, Expr, Query};
use corpus_query::{Options, Scope, Strategy};

use talk::Talk;

type Tokens = Vec<u32>;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    tokens: Tokens,
    labels: BTreeMap<usize, Tokens>,
    near: Option<(i64, Tokens)>,
    /// The first token of the hit that this match is part of.
    hit_start: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hit {
    pub first: u32,
    pub last: u32,
    pub partner: Option<(u32, u32)>,
    /// The visible tokens of each way to match it.
    pub readings: Vec<Tokens>,
}

fn ends(tokens: &[u32]) -> (u32, u32) {
    (tokens[0], tokens[tokens.len() - 1])
}

pub fn hits(transcript: &Transcript, query: &Query, subcorpus: Option<&Condition>, options: &Options) -> Vec<Hit> {
    let talk = Talk::new(transcript, options);
    let mut by_ends: BTreeMap<(u32, u32), Vec<Match>> = BTreeMap::new();
    for start in talk.visible() {
        for found in talk.matches(&query.root, start, &Match { hit_start: start, ..Match::default() }) {
            by_ends.entry(ends(&found.tokens)).or_default().push(found);
        }
    }
    let strategy = if query.root.is_span_alone() { Strategy::All } else { options.strategy };
    let same_lane = |left: u32, right: u32| options.scope != Scope::Speaker || talk.lane(left) == talk.lane(right);
    let chosen = choose(by_ends.keys().copied().collect(), strategy, same_lane);
    let mut hits: Vec<Hit> = chosen.into_iter().map(|ends| hit(ends, &by_ends[&ends], query.target)).collect();
    if let Some(expand) = &query.expand {
        let spans = talk.spans(&expand.to);
        let around = |token: u32| {
            let covering = spans.iter().map(|span| ends(span)).filter(|&(first, last)| first <= token && token <= last);
            covering.min_by_key(|&(first, last)| (last - first, Reverse(first))).unwrap_or((token, token))
        };
        for hit in &mut hits {
            hit.first = if expand.left { around(hit.first).0 } else { hit.first };
            hit.last = if expand.right { around(hit.last).1 } else { hit.last };
            hit.readings = vec![talk.visible().filter(|token| (hit.first..=hit.last).contains(token)).collect()];
        }
        hits.sort_by_key(|hit| (hit.first, hit.last));
        hits.dedup_by_key(|hit| (hit.first, hit.last));
    }
    hits.retain(|hit| subcorpus.is_none_or(|condition| talk.holds(condition, hit.first, &Match::default())));
    hits
}

fn choose(mut all: Vec<(u32, u32)>, strategy: Strategy, same_lane: impl Fn(u32, u32) -> bool) -> Vec<(u32, u32)> {
    if strategy == Strategy::All {
        return all;
    }
    all.sort_by_key(|&(first, last)| (first, if strategy == Strategy::Longest { !last } else { last }));
    all.dedup_by_key(|(first, _)| *first);
    let displaces = |other: (u32, u32), own: (u32, u32)| match strategy {
        Strategy::Standard => other.1 == own.1 && other.0 < own.0,
        Strategy::Longest => other.0 < own.0 && own.1 <= other.1 && same_lane(other.0, own.0),
        _ => own.0 < other.0 && other.1 <= own.1 && same_lane(other.0, own.0),
    };
    all.iter().copied().filter(|&own| !all.iter().any(|&other| displaces(other, own))).collect()
}

fn hit((first, last): (u32, u32), matches: &[Match], target: Option<usize>) -> Hit {
    let order = |partner: Option<(i64, &Tokens)>| {
        (partner.is_none(), partner.map(|(distance, tokens)| (distance, Reverse(tokens[0]), ends(tokens).1)))
    };
    let partners = matches.iter().map(|found| {
        let near = found.near.as_ref().map(|(distance, tokens)| (*distance, tokens));
        let marked = target.and_then(|target| found.labels.get(&target)).map(|tokens| (0, tokens));
        ((order(near), order(marked)), if target.is_some() { marked } else { near })
    });
    let partner = partners.min_by_key(|(order, _)| *order).and_then(|(_, partner)| Some(ends(partner?.1)));
    Hit { first, last, partner, readings: matches.iter().map(|found| found.tokens.clone()).collect() }
}

impl Talk<'_> {
    /// The matches from one start, given what has been labelled so far.
    fn matches(&self, expr: &Expr, start: u32, context: &Match) -> Vec<Match> {
        match expr {
            Expr::Related(related) => self
                .matches(&related.left, start, context)
                .into_iter()
                .flat_map(|left| self.relate(related, left))
                .collect(),
            Expr::AtMost(inner, apart) => self
                .matches(inner, start, context)
                .into_iter()
                .filter(|found| found.tokens.len() <= *apart as usize + 1)
                .collect(),
            Expr::Constrained(inner, condition) => self
                .matches(inner, start, context)
                .into_iter()
                .filter(|found| self.holds(condition, start, found))
                .collect(),
            _ => self.pattern_matches(expr, start, context),
        }
    }
}
