//! What ZuRecht's index adds to a transcript, and we work out in the query: positions, rounded
//! durations and repetitions.

use std::ops::Range;
use std::sync::Arc;

use corpus_model::Kind;

use super::names::{Context, kind_test};
use super::value::{Operator, Reading};
use super::{Parsed, Parser};
use crate::syntax::{Attribute, Condition, Expr, Reference, Referent};
use crate::values::{Folding, Spelling, ValueTest};

/// What `<repetition/>` compares.
const REPEATED: [&str; 3] = ["word", "norm", "lemma"];
/// The most pauses, events and punctuation marks between a word and its repetition.
const MOST_BETWEEN: u32 = 20;

fn reference(referent: Referent, name: &str) -> Reference {
    Reference { referent, attribute: Attribute::token(name) }
}

impl Parser<'_> {
    /// Reads `#0` or `#0-9`.
    pub(super) fn positions(&mut self, context: Context) -> Parsed<Condition> {
        let start = self.at;
        self.eat("#");
        let first = self.position()?;
        let last = if self.eat("-") { self.position()? } else { first };
        if context != Context::Token {
            return Err(self.advice(start..self.at, "a position belongs to one token", "Write it in brackets: [#0]."));
        }
        if last < first {
            let help = format!("Write #{last}-{first}.");
            return Err(self.advice(start..self.at, "the range of positions ends before it starts", help));
        }
        Ok(Condition::Position(first..=last))
    }

    fn position(&mut self) -> Parsed<u32> {
        let (digits, location) = self.peek_while(|character| character.is_ascii_digit());
        if digits.is_empty() {
            return Err(self.unexpected("a position, as in #0 or #0-9"));
        }
        self.at = location.end;
        Ok(digits.parse().unwrap_or(u32::MAX))
    }

    /// Reads the comparison after `path`, if that is `dur.ceil`: the duration, rounded up to whole seconds.
    pub(super) fn rounded_duration(
        &mut self,
        path: &str,
        location: Range<usize>,
        context: Context,
    ) -> Parsed<Option<Condition>> {
        let exact = path.strip_suffix(".ceil").filter(|exact| *exact == "dur" || exact.ends_with(".dur"));
        let Some(exact) = exact.filter(|_| !self.catalog.attributes.contains(path)) else {
            return Ok(None);
        };
        let subject = self.subject(exact, location.start..location.start + exact.len(), context)?;
        self.at = location.end;
        let (operator, negated) = self.operator()?;
        let (tests, _) = self.value_tests(Reading::of(operator))?;
        let rounded = |test: ValueTest| Arc::new(test.on(Spelling::RoundedUp));
        let tests = tests.into_iter().map(|test| Condition::Test(subject.reference.clone(), rounded(test)));
        let kind = subject.kind_test().unwrap_or(Condition::TRUE);
        Ok(Some(kind.and(Condition::any(tests.collect())).negated_if(negated)))
    }

    /// Reads what follows `<repetition`, up to `/>`: a word, and the next word if it is the same.
    pub(super) fn repetition(&mut self, opened: usize) -> Parsed<Expr> {
        let mut names = REPEATED.to_vec();
        if self.eat("=") {
            let (tests, _) = self.value_tests(Reading::of(Operator::Matches))?;
            names.retain(|name| tests.iter().any(|test| matches!(test.matches(name), Ok(true))));
        }
        if names.is_empty() || !self.eat("/>") {
            return Err(self.advice(
                opened..self.at,
                "a repetition is a whole span, with the value \"word\", \"norm\" or \"lemma\"",
                "Write <repetition=\"word\"/>. For other repeats, use labels: a:[] b:[] :: a.pos = b.pos.",
            ));
        }
        let label = self.declare(&format!("#{}", self.labels.len() + 1))?;
        let word = kind_test(Referent::This, Kind::Word);
        let same = |name| {
            Condition::Same(reference(Referent::This, name), reference(Referent::Label(label), name), Folding::NONE)
        };
        let between = Box::new(Expr::Token(word.clone().negated_if(true)));
        Ok(Expr::Sequence(vec![
            Expr::Labelled(label, Box::new(Expr::Token(word.clone()))),
            Expr::Repeat { inner: between, min: 0, max: Some(MOST_BETWEEN) },
            Expr::Token(word.and(Condition::any(names.into_iter().map(same).collect()))),
        ]))
    }
}
