//! A query as it was read, with every name checked against the corpus.

mod condition;

use std::ops::RangeInclusive;
use std::sync::Arc;

use corpus_store::Time;

pub use condition::{Attribute, Condition, Label, Number, Reference, Referent};

use crate::values::{Comparison, ValueTest};

#[derive(Clone, Debug)]
pub struct Query {
    pub root: Expr,
    pub labels: Vec<String>,
    /// The label of `@`.
    pub target: Option<Label>,
    /// The query ends in `within transcript`.
    pub whole_transcript: bool,
    pub cut: Option<u64>,
    pub expand: Option<Expand>,
    /// What the user should know about how the text was read.
    pub notes: Vec<String>,
}

/// CQP's `expand to u`.
#[derive(Clone, Debug)]
pub struct Expand {
    pub to: SpanTest,
    pub left: bool,
    pub right: bool,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Token(Condition),
    Span(SpanTest),
    StartTag(SpanTest),
    EndTag(SpanTest),
    AnotherSpeaker,
    Sequence(Vec<Expr>),
    Either(Vec<Expr>),
    Repeat {
        inner: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
    Labelled(Label, Box<Expr>),
    Related(Box<Related>),
    /// `A within 10`: the first and the last token are at most so far apart.
    AtMost(Box<Expr>, u32),
    Constrained(Box<Expr>, Condition),
}

#[derive(Clone, Debug)]
pub struct Related {
    pub left: Expr,
    pub negated: bool,
    pub relation: Relation,
    pub right: Expr,
    /// Must hold for a match of `right` to count.
    pub constraint: Condition,
}

impl Related {
    /// The right side, unless a constraint chooses among its matches.
    pub(crate) fn unconstrained_right(&self) -> Option<&Expr> {
        self.constraint.is_true().then_some(&self.right)
    }

    /// Whether something in `root` outside this relation looks at a label of its right side.
    pub(crate) fn exports_labels(&self, root: &Expr) -> bool {
        let inside = |label| self.right.reads_of(label) + self.constraint.reads_of(label);
        self.right.any(|expr| matches!(expr, Expr::Labelled(label, _) if root.reads_of(*label) > inside(*label)))
    }
}

#[derive(Clone, Debug)]
pub enum Relation {
    Distance(Reach),
    Time {
        milliseconds: i64,
        side: Side,
    },
    Within,
    Containing,
    Intersecting,
    AlignedWith,
    FollowedBy,
    PrecededBy,
    /// `meet A B u`: two tokens of one span.
    Together(LayerName),
    Dependency(Arrow),
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub toward: Toward,
    /// `None` is any.
    pub relation: Option<Arc<ValueTest>>,
    /// Of several arrows from one head, only the first does.
    pub gives_partner: bool,
}

/// What the right side of an arrow is to its left side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Toward {
    Dependent,
    Head,
    /// A dependent at any depth.
    Descendant,
    /// Itself, if it is a root.
    Root,
}

/// Where the left side of a relation is, seen from the right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
    Either,
}

impl Side {
    /// As it follows a distance in a query.
    pub(crate) fn suffix(self) -> &'static str {
        [" before", " after", ""][self as usize]
    }
}

/// The distances at which the right side may lie. Neighbours are 1 apart.
#[derive(Clone, Debug)]
pub struct Reach {
    pub ahead: Option<RangeInclusive<u32>>,
    pub behind: Option<RangeInclusive<u32>>,
    pub only_words: bool,
}

impl Reach {
    pub fn farthest(&self) -> u32 {
        [&self.ahead, &self.behind].into_iter().flatten().map(|range| *range.end()).max().unwrap_or(0)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LayerName {
    Utterance,
    Turn,
    Transcript,
    /// Only in `<word>` and `</word>`.
    Word,
    /// A layer of spans, a tier of units, or an attribute of units.
    Stored(String),
}

impl LayerName {
    pub fn as_str(&self) -> &str {
        match self {
            LayerName::Utterance => "u",
            LayerName::Turn => "turn",
            LayerName::Transcript => "transcript",
            LayerName::Word => "word",
            LayerName::Stored(name) => name,
        }
    }

    /// As a query spells it.
    pub fn shown(&self) -> &str {
        corpus_store::public_name(self.as_str())
    }

    /// Floors may have gaps, but none starts before the last has ended.
    pub fn is_floor(&self) -> bool {
        self.as_str() == corpus_store::FLOOR
    }
}

#[derive(Clone, Debug)]
pub struct SpanTest {
    pub layer: LayerName,
    pub fields: Vec<FieldTest>,
    /// On the speaker and the metadata.
    pub first_token: Condition,
    /// Words that the value holds in any inflection.
    pub words: Option<String>,
    pub numbers: Vec<NumberTest>,
}

/// `duration>0.2` on a span or a unit.
#[derive(Clone, Debug)]
pub struct NumberTest {
    pub attribute: Attribute,
    pub comparison: Comparison,
    pub number: f64,
    pub negated: bool,
}

impl NumberTest {
    pub(crate) fn holds(
        &self,
        time: impl Fn() -> Option<Time>,
        words: impl Fn() -> usize,
        sound: impl Fn(corpus_model::Acoustic) -> Option<f64>,
    ) -> bool {
        self.attribute.measure(time, words, sound).is_some_and(|own| self.comparison.holds_between(own, self.number))
            != self.negated
    }
}

#[derive(Clone, Debug)]
pub struct FieldTest {
    /// `None` is the span's value.
    pub attribute: Option<String>,
    pub test: Arc<ValueTest>,
    pub negated: bool,
}

impl SpanTest {
    pub fn any(layer: LayerName) -> SpanTest {
        SpanTest { layer, fields: Vec::new(), first_token: Condition::TRUE, words: None, numbers: Vec::new() }
    }

    pub fn takes_every_span(&self) -> bool {
        self.fields.is_empty() && self.words.is_none() && self.numbers.is_empty() && self.first_token.is_true()
    }
}

impl Expr {
    pub fn related(left: Expr, negated: bool, relation: Relation, right: Expr) -> Expr {
        Expr::Related(Box::new(Related { left, negated, relation, right, constraint: Condition::TRUE }))
    }

    /// The items one after the other. One item is itself.
    pub fn sequence(mut items: Vec<Expr>) -> Expr {
        if items.len() == 1 { items.remove(0) } else { Expr::Sequence(items) }
    }

    pub fn either(mut items: Vec<Expr>) -> Expr {
        if items.len() == 1 { items.remove(0) } else { Expr::Either(items) }
    }

    /// The expression whose matches this one merely labels or filters.
    pub fn operand(&self) -> Option<&Expr> {
        match self {
            Expr::Labelled(_, inner) | Expr::AtMost(inner, _) | Expr::Constrained(inner, _) => Some(inner),
            Expr::Related(related) => Some(&related.left),
            _ => None,
        }
    }

    /// The innermost [`Expr::operand`].
    pub fn head(&self) -> &Expr {
        self.operand().map_or(self, Expr::head)
    }

    pub fn children(&self) -> Vec<&Expr> {
        match self {
            Expr::Sequence(items) | Expr::Either(items) => items.iter().collect(),
            Expr::Repeat { inner, .. } => vec![inner],
            Expr::Related(related) => vec![&related.left, &related.right],
            _ => self.operand().into_iter().collect(),
        }
    }

    pub(crate) fn children_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Expr::Sequence(items) | Expr::Either(items) => items.iter_mut().collect(),
            Expr::Repeat { inner, .. }
            | Expr::Labelled(_, inner)
            | Expr::AtMost(inner, _)
            | Expr::Constrained(inner, _) => vec![inner],
            Expr::Related(related) => vec![&mut related.left, &mut related.right],
            _ => Vec::new(),
        }
    }

    /// Visits this expression and all inside it, the inner ones first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.children().into_iter().for_each(|child| child.walk(visit));
        visit(self);
    }

    pub fn any(&self, holds: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found |= holds(expr));
        found
    }

    /// The condition that belongs to this expression itself.
    pub fn condition(&self) -> Option<&Condition> {
        match self {
            Expr::Token(condition) | Expr::Constrained(_, condition) => Some(condition),
            Expr::Span(test) | Expr::StartTag(test) | Expr::EndTag(test) => Some(&test.first_token),
            Expr::Related(related) => Some(&related.constraint),
            _ => None,
        }
    }

    /// How often the conditions in here look at a label.
    pub fn reads_of(&self, label: Label) -> usize {
        let mut reads = 0;
        self.walk(&mut |expr| reads += expr.condition().map_or(0, |condition| condition.reads_of(label)));
        reads
    }

    /// Whether its conditions look only at their own tokens, so that it matches alike beside any left side.
    pub fn is_self_contained(&self) -> bool {
        !self.any(|expr| {
            expr.condition().is_some_and(|own| own.referents().iter().any(|referent| *referent != Referent::This))
        })
    }

    /// The fewest tokens that a match has.
    pub fn min_length(&self) -> u32 {
        match self.head() {
            Expr::StartTag(_) | Expr::EndTag(_) => 0,
            Expr::Sequence(items) => {
                let is_closed = |index: usize| {
                    let closes =
                        |test: &SpanTest, later: &Expr| matches!(later, Expr::EndTag(end) if end.layer == test.layer);
                    matches!(&items[index], Expr::StartTag(test) if items[index..].iter().any(|later| closes(test, later)))
                };
                match items.iter().map(Expr::min_length).fold(0, u32::saturating_add) {
                    // Between a span's two tags there is a token.
                    0 => (0..items.len()).any(is_closed).into(),
                    least => least,
                }
            }
            Expr::Either(items) => items.iter().map(Expr::min_length).min().unwrap_or(0),
            Expr::Repeat { inner, min, .. } => inner.min_length().saturating_mul(*min),
            _ => 1,
        }
    }

    /// The most tokens that a match has, if there is a bound.
    pub fn max_length(&self) -> Option<u32> {
        match self {
            Expr::Token(_) => Some(1),
            Expr::StartTag(_) | Expr::EndTag(_) => Some(0),
            Expr::Span(_) | Expr::AnotherSpeaker => None,
            Expr::Sequence(items) => items.iter().try_fold(0u32, |sum, item| sum.checked_add(item.max_length()?)),
            Expr::Either(items) => items.iter().try_fold(0, |most, item| Some(item.max_length()?.max(most))),
            Expr::Repeat { inner, max, .. } => inner.max_length()?.checked_mul((*max)?),
            Expr::AtMost(inner, apart) if !inner.consumes_spans() => {
                Some(inner.max_length().unwrap_or(u32::MAX).min(apart + 1))
            }
            _ => self.operand()?.max_length(),
        }
    }

    /// Whether a match can take in a span, which may have gaps and cross any scope.
    pub fn consumes_spans(&self) -> bool {
        let head = self.head();
        matches!(head, Expr::Span(_) | Expr::AnotherSpeaker) || head.children().into_iter().any(Expr::consumes_spans)
    }

    /// The spans and units that a match can take in.
    pub fn consumed_spans(&self) -> Vec<&SpanTest> {
        match self.head() {
            Expr::Span(test) => vec![test],
            head => head.children().into_iter().flat_map(Expr::consumed_spans).collect(),
        }
    }

    /// Whether each match is one span or unit. No strategy thins out such matches.
    pub fn is_span_alone(&self) -> bool {
        match self.head() {
            Expr::Span(_) => true,
            Expr::Either(items) => items.iter().all(Expr::is_span_alone),
            _ => false,
        }
    }
}
