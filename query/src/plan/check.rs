//! A condition that looks at labelled tokens, bound to the columns of one segment.

use corpus_store::{Bundles, CLASS, Column, NAME, Segment};

use crate::Error;
use crate::filter::{Binder, Probe, SameValue, is_plain};
use crate::syntax::{Attribute, Condition, Number, Reference, Referent};
use crate::values::{Comparison, Folding};

pub(crate) enum Check<'a> {
    All(Vec<Check<'a>>),
    Any(Vec<Check<'a>>),
    Not(Box<Check<'a>>),
    At(Referent, Probe<'a>),
    /// Both values are of one column, so their numbers tell.
    SameColumn(Referent, Referent, SameValue<'a>),
    Same(Value<'a>, Value<'a>, Folding),
    Compare(Term<'a>, Comparison, Term<'a>),
    Bound(Referent),
}

pub(crate) struct Value<'a> {
    pub referent: Referent,
    pub source: Source<'a>,
    pub has_parts: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Token(&'a Bundles, &'a Column),
    Voice(&'a Column),
    Person(&'a Column),
    Transcript(&'a Column),
    Start,
    End,
    /// No token of the segment has the attribute.
    Missing,
}

pub(crate) enum Term<'a> {
    Constant(f64),
    Value(Value<'a>),
    Edits(Value<'a>, Value<'a>),
    Sum(Vec<(f64, Term<'a>)>),
}

impl<'a> Value<'a> {
    fn new(reference: &Reference, segment: &'a Segment) -> Value<'a> {
        let of_token = |name| segment.attribute(name).map(|(bundles, column)| Source::Token(bundles, column));
        let source = match &reference.attribute {
            Attribute::Token(name) => of_token(name),
            Attribute::Class => of_token(CLASS),
            Attribute::Speaker => segment.speech().voices().column("speaker").map(Source::Voice),
            Attribute::OfSpeaker(key) => segment.speech().persons().column(key).map(Source::Person),
            Attribute::OfTranscript(key) => segment.transcripts().table().column(key).map(Source::Transcript),
            Attribute::TranscriptName => segment.transcripts().table().column(NAME).map(Source::Transcript),
            Attribute::Start => Some(Source::Start),
            Attribute::End => Some(Source::End),
        };
        Value {
            referent: reference.referent,
            source: source.unwrap_or(Source::Missing),
            has_parts: reference.attribute.has_parts(),
        }
    }
}

impl<'a> Term<'a> {
    fn new(number: &Number, segment: &'a Segment) -> Term<'a> {
        match number {
            Number::Constant(number) => Term::Constant(*number),
            Number::Value(reference) => Term::Value(Value::new(reference, segment)),
            Number::Edits(left, right) => Term::Edits(Value::new(left, segment), Value::new(right, segment)),
            Number::Sum(terms) => {
                Term::Sum(terms.iter().map(|(sign, term)| (*sign, Term::new(term, segment))).collect())
            }
        }
    }
}

impl<'a> Check<'a> {
    pub fn new(condition: &'a Condition, binder: &mut Binder<'a>) -> Result<Check<'a>, Error> {
        let segment = binder.segment;
        let mut each = |parts: &'a [Condition]| -> Result<Vec<Check<'a>>, Error> {
            let mut checks = parts.iter().map(|part| Check::new(part, binder)).collect::<Result<Vec<_>, _>>()?;
            checks.sort_by_key(|check| !matches!(check, Check::At(..) | Check::SameColumn(..)));
            Ok(checks)
        };
        Ok(match condition {
            _ if is_plain(condition) => Check::At(Referent::This, binder.bind(condition)?),
            Condition::All(parts) => Check::All(each(parts)?),
            Condition::Any(parts) => Check::Any(each(parts)?),
            Condition::Not(inner) => Check::Not(Box::new(Check::new(inner, binder)?)),
            Condition::Test(reference, _) => Check::At(reference.referent, binder.bind(condition)?),
            Condition::Same(left, right, folding) => match Value::new(left, segment) {
                Value { source: Source::Token(bundles, column), .. }
                    if left.attribute == right.attribute && *folding == Folding::NONE =>
                {
                    Check::SameColumn(
                        left.referent,
                        right.referent,
                        SameValue { bundles, column, by_parts: left.attribute.has_parts(), order: None },
                    )
                }
                value => Check::Same(value, Value::new(right, segment), *folding),
            },
            Condition::Compare(left, comparison, right) => {
                Check::Compare(Term::new(left, segment), *comparison, Term::new(right, segment))
            }
            Condition::Bound(referent) => Check::Bound(*referent),
        })
    }
}
