//! The query language by its definition, over the model: every match of every part, as a list of
//! tokens. It shares the parser and the tests on single values with the engine, and nothing else.

mod conditions;
mod extent;
mod floors;
mod patterns;
mod relations;
mod spans;
mod talk;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use corpus_model::Transcript;
use corpus_query::syntax::{Condition, Expr, Query};
use corpus_query::{Options, Scope, Strategy};

pub use extent::Extent;
use extent::{Point, Time, token_of};
pub use talk::Talk;

type Tokens = Vec<u32>;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    extent: Extent,
    labels: BTreeMap<usize, Extent>,
    near: Option<(i64, Extent)>,
    /// The first token of the hit that this match is part of.
    hit_start: u32,
    /// Who counts as the speaker of the token that a condition is about, if not its own.
    speaker: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hit {
    pub first: u32,
    pub last: u32,
    pub partner: Option<(u32, u32)>,
    /// Each way to match it.
    pub readings: Vec<Reading>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The visible ones.
    pub tokens: Tokens,
    /// The tier of each, and its index there.
    pub units: Vec<(String, usize)>,
    /// The layer of each, and its position.
    pub empty_spans: Vec<(String, u32)>,
    pub time: Option<Time>,
    /// If a span gives it.
    pub speaker: Option<String>,
}

/// Where a hit starts and ends, and what tells single spans and units apart that do so together.
type Key = ((Point, Point), Option<(Option<String>, Option<(i64, i64, bool, bool)>, Option<u32>)>);

pub fn hits(transcript: &Transcript, query: &Query, subcorpus: Option<&Condition>, options: &Options) -> Vec<Hit> {
    let talk = Talk::new(transcript, options);
    let mut by_key: BTreeMap<Key, Vec<Match>> = BTreeMap::new();
    for start in 0..transcript.tokens.len() as u32 {
        for found in talk.matches(&query.root, start, &Match { hit_start: start, ..Match::default() }) {
            let identity = query.root.is_span_alone().then(|| match found.extent.head.as_deref() {
                Some(unit) if unit.is_unit() => (Some(unit.name.clone()), None, None),
                span => (
                    None,
                    span.and_then(|span| span.time).map(|(start, end)| (start.0, end.0, start.1, end.1)),
                    found.extent.speaker(),
                ),
            });
            by_key.entry((found.extent.points(), identity)).or_default().push(found);
        }
    }
    let strategy = if query.root.is_span_alone() { Strategy::All } else { options.strategy };
    let same_lane = |left: Point, right: Point| {
        options.scope != Scope::Speaker || talk.lane(token_of(left)) == talk.lane(token_of(right))
    };
    let is_wanted = |token: u32, speaker| {
        subcorpus.is_none_or(|condition| talk.holds(condition, token, &Match { speaker, ..Match::default() }))
    };
    let chosen = choose(by_key.keys().collect(), strategy, same_lane).into_iter().map(|key| &by_key[key]);
    let Some(expand) = &query.expand else {
        let in_subcorpus = |found: &&Match| is_wanted(found.extent.footing()[0], found.extent.speaker());
        let wanted = chosen.map(|matches| matches.iter().filter(in_subcorpus).collect::<Vec<_>>());
        return wanted.filter(|matches| !matches.is_empty()).map(|matches| talk.hit(&matches, query.target)).collect();
    };
    let spans = talk.spans(&expand.to);
    let around = |token: u32| {
        let ends = spans.iter().filter(|span| !span.tokens.is_empty()).map(Extent::ends);
        let covering = ends.filter(|&(first, last)| first <= token && token <= last);
        covering.min_by_key(|&(first, last)| (last - first, Reverse(first))).unwrap_or((token, token))
    };
    let mut hits: Vec<Hit> = chosen.map(|matches| talk.hit(&Vec::from_iter(matches), query.target)).collect();
    for hit in &mut hits {
        hit.first = if expand.left { around(hit.first).0 } else { hit.first };
        hit.last = if expand.right { around(hit.last).1 } else { hit.last };
        let tokens = talk.visible().filter(|token| (hit.first..=hit.last).contains(token));
        hit.readings = vec![talk.reading(&Extent::of_tokens(tokens.collect()))];
    }
    hits.sort_by_key(|hit| (hit.first, hit.last));
    hits.dedup_by_key(|hit| (hit.first, hit.last));
    hits.retain(|hit| is_wanted(hit.first, None));
    hits
}

fn choose(mut all: Vec<&Key>, strategy: Strategy, same_lane: impl Fn(Point, Point) -> bool) -> Vec<&Key> {
    if strategy == Strategy::All {
        return all;
    }
    if strategy == Strategy::Longest {
        all.sort_by_key(|((start, end), _)| (start, Reverse(end)));
    }
    all.dedup_by_key(|((start, _), _)| start);
    let displaces = |other: &(Point, Point), own: &(Point, Point)| match strategy {
        Strategy::Standard => other.1 == own.1 && other.0 < own.0,
        Strategy::Longest => other.0 < own.0 && own.1 <= other.1 && same_lane(other.0, own.0),
        _ => own.0 < other.0 && other.1 <= own.1 && same_lane(other.0, own.0),
    };
    let points: Vec<_> = all.iter().map(|key| key.0).collect();
    all.retain(|own| !points.iter().any(|other| displaces(other, &own.0)));
    all
}

impl Talk<'_> {
    fn hit(&self, matches: &[&Match], target: Option<usize>) -> Hit {
        let order = |partner: Option<(i64, &Extent)>| {
            (
                partner.is_none(),
                partner.map(|(distance, extent)| (distance, Reverse(extent.points().0), extent.points().1)),
            )
        };
        let partners = matches.iter().map(|found| {
            let near = found.near.as_ref().map(|(distance, extent)| (*distance, extent));
            let marked = target.and_then(|target| found.labels.get(&target)).map(|extent| (0, extent));
            ((order(near), order(marked)), if target.is_some() { marked } else { near })
        });
        let partner =
            partners.min_by(|left, right| left.0.cmp(&right.0)).and_then(|(_, partner)| Some(partner?.1.ends()));
        let (first, last) = matches[0].extent.ends();
        Hit { first, last, partner, readings: matches.iter().map(|found| self.reading(&found.extent)).collect() }
    }

    pub fn reading(&self, extent: &Extent) -> Reading {
        let pieces = || extent.pieces.iter();
        Reading {
            tokens: extent.tokens.clone(),
            units: pieces().filter(|piece| piece.is_unit()).map(|unit| (unit.name.clone(), unit.index)).collect(),
            empty_spans: pieces().filter_map(|piece| Some((piece.name.clone(), piece.seam()?.position))).collect(),
            time: self.time(extent),
            speaker: extent.speaker().map(|speaker| self.transcript.speakers[speaker as usize].label.to_string()),
        }
    }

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
                .filter(|found| found.extent.tokens.len() <= *apart as usize + 1)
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
