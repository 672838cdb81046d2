//! A condition that looks at labelled tokens, bound to the columns of one segment.

use std::ops::RangeInclusive;

use corpus_store::{Bundles, CLASS, Column, NAME, Segment};

use crate::Error;
use crate::filter::{Binder, Bitmap, Probe, RowSet, SameValue, is_plain};
use crate::spans::{SpanFilter, unit_columns};
use crate::syntax::{Attribute, Condition, Number, Reference, Referent};
use crate::values::{Comparison, Folding};

pub(crate) enum Check<'a> {
    All(Vec<Check<'a>>),
    Any(Vec<Check<'a>>),
    Not(Box<Check<'a>>),
    At(Referent, Probe<'a>),
    /// On the speaker or the transcript, which a match without tokens has too.
    OfSpeech(Referent, Probe<'a>),
    /// The bundles that pass in each tier that has the attribute; and the test for a match without such units.
    OfUnits(Referent, Vec<(usize, RowSet)>, Box<Check<'a>>),
    Identical(Referent, Referent),
    /// Both values are of one column, so their numbers tell.
    SameColumn(Referent, Referent, SameValue<'a>),
    Same(Value<'a>, Value<'a>, Folding),
    Compare(Term<'a>, Comparison, Term<'a>),
    Bound(Referent),
    Position(RangeInclusive<u32>),
    /// With the tokens of the whole segment that pass.
    Inside(Referent, Bitmap),
}

pub(crate) struct Value<'a> {
    pub referent: Referent,
    pub source: Source<'a>,
    /// The columns of units that take the place of `source` in a match that has such units, by tier.
    pub of_units: Vec<(usize, &'a Column)>,
    pub has_parts: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Token(&'a Bundles, &'a Column),
    Voice(&'a Column),
    Person(&'a Column),
    Transcript(&'a Column),
    Number(&'a Attribute),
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
    fn new(reference: &'a Reference, segment: &'a Segment) -> Value<'a> {
        let of_token = |name| segment.attribute(name).map(|(bundles, column)| Source::Token(bundles, column));
        let source = match &reference.attribute {
            Attribute::Token(name) => of_token(name),
            Attribute::Class => of_token(CLASS),
            Attribute::Speaker => segment.speech().voices().column("speaker").map(Source::Voice),
            Attribute::OfSpeaker(key) => segment.speech().persons().column(key).map(Source::Person),
            Attribute::OfTranscript(key) => segment.transcripts().table().column(key).map(Source::Transcript),
            Attribute::TranscriptName => segment.transcripts().table().column(NAME).map(Source::Transcript),
            number @ (Attribute::Start
            | Attribute::End
            | Attribute::Duration
            | Attribute::TimeExact
            | Attribute::Words
            | Attribute::Sound(_)
            | Attribute::Rate) => Some(Source::Number(number)),
        };
        let of_units = match &reference.attribute {
            Attribute::Token(name) if reference.referent.label().is_some() => {
                unit_columns(segment, name).filter_map(|(tier, _, column)| Some((tier, column?))).collect()
            }
            _ => Vec::new(),
        };
        Value {
            of_units,
            referent: reference.referent,
            source: source.unwrap_or(Source::Missing),
            has_parts: reference.attribute.has_parts(),
        }
    }
}

impl<'a> Term<'a> {
    fn new(number: &'a Number, segment: &'a Segment) -> Term<'a> {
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
            checks.sort_by_key(|check| !matches!(check, Check::At(..) | Check::OfSpeech(..) | Check::SameColumn(..)));
            Ok(checks)
        };
        Ok(match condition {
            _ if is_plain(condition) => Check::At(Referent::This, binder.bind(condition)?),
            Condition::All(parts) => Check::All(each(parts)?),
            Condition::Any(parts) => Check::Any(each(parts)?),
            Condition::Not(inner) => Check::Not(Box::new(Check::new(inner, binder)?)),
            Condition::Test(reference, test) => {
                let (value, probe) = (Value::new(reference, segment), binder.bind(condition)?);
                let rows = |&(tier, column): &(usize, &Column)| Ok((tier, RowSet::of(&test.rows_in(column)?)));
                match reference.attribute {
                    Attribute::Token(_) if !value.of_units.is_empty() => {
                        let rows = value.of_units.iter().map(rows).collect::<Result<_, Error>>()?;
                        Check::OfUnits(value.referent, rows, Box::new(Check::At(value.referent, probe)))
                    }
                    Attribute::Token(_) | Attribute::Class => Check::At(value.referent, probe),
                    _ => Check::OfSpeech(value.referent, probe),
                }
            }
            Condition::Identical(left, right) => Check::Identical(*left, *right),
            Condition::Same(left, right, folding) => match Value::new(left, segment) {
                Value { source: Source::Token(bundles, column), of_units, .. }
                    if of_units.is_empty() && left.attribute == right.attribute && *folding == Folding::NONE =>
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
            Condition::Position(positions) => Check::Position(positions.clone()),
            Condition::Inside(referent, test) => {
                Check::Inside(*referent, SpanFilter::new(test, binder)?.covered(segment, 0..segment.tokens()))
            }
        })
    }
}
