//! Conditions on tokens: inside `[ ]`, after `::`, and for a subcorpus.

use std::ops::RangeInclusive;
use std::sync::Arc;

use corpus_model::Acoustic;
use corpus_store::Time;

use super::SpanTest;
use crate::values::{Comparison, Folding, ValueTest};

/// An index into a query's labels.
pub type Label = usize;

#[derive(Clone, Debug)]
pub enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    /// On a labelled group, it must hold for each token.
    Test(Reference, Arc<ValueTest>),
    /// The two values share a part; groups compare token by token.
    Same(Reference, Reference, Folding),
    Compare(Number, Comparison, Number),
    /// The label has been given a token.
    Bound(Referent),
    /// Both start at the same token.
    Identical(Referent, Referent),
    /// The token's position in its transcript, from 0.
    Position(RangeInclusive<u32>),
    /// Each of its tokens lies in a span that passes the test.
    Inside(Referent, Arc<SpanTest>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    pub referent: Referent,
    pub attribute: Attribute,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Referent {
    /// The token that the brackets stand for.
    This,
    Label(Label),
    /// CQP's `match`: the first token of the hit.
    First,
    /// CQP's `matchend`: the last token of this label, which covers the hit.
    LastOf(Label),
}

impl Referent {
    pub fn label(self) -> Option<Label> {
        match self {
            Referent::Label(label) | Referent::LastOf(label) => Some(label),
            Referent::This | Referent::First => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Attribute {
    Token(String),
    /// The parts of `upos` that are no tags in the transcript's tagset.
    Class,
    Speaker,
    OfSpeaker(String),
    OfTranscript(String),
    TranscriptName,
    Start,
    End,
    Duration,
    /// 1 if neither the start nor the end is estimated, else 0.
    TimeExact,
    /// How many words a span has.
    Words,
    /// Words a second.
    Rate,
    /// As the index has it for one token or unit.
    Sound(Acoustic),
}

impl Attribute {
    /// As queries spell it.
    pub fn name(&self) -> String {
        match self {
            Attribute::Token(name) => name.clone(),
            Attribute::Class => "upos (where it is no tag)".into(),
            Attribute::Speaker => "speaker".into(),
            Attribute::OfSpeaker(key) => format!("speaker.{key}"),
            Attribute::OfTranscript(key) => format!("transcript.{key}"),
            Attribute::TranscriptName => "transcript".into(),
            Attribute::Start => "start".into(),
            Attribute::End => "end".into(),
            Attribute::Duration => "duration".into(),
            Attribute::TimeExact => "time_exact".into(),
            Attribute::Words => "words".into(),
            Attribute::Rate => "rate".into(),
            Attribute::Sound(acoustic) => acoustic.name().into(),
        }
    }

    pub fn token(name: &str) -> Attribute {
        Attribute::Token(name.into())
    }

    pub fn is(&self, token_attribute: &str) -> bool {
        matches!(self, Attribute::Token(name) if name == token_attribute)
    }

    /// Those that are worked out from a match's times and tokens, and are no text.
    pub const NUMBERS: [Attribute; 6] = [
        Attribute::Start,
        Attribute::End,
        Attribute::Duration,
        Attribute::TimeExact,
        Attribute::Words,
        Attribute::Rate,
    ];

    pub fn is_number(&self) -> bool {
        Attribute::NUMBERS.contains(self) || matches!(self, Attribute::Sound(_))
    }

    pub fn needs_time(&self) -> bool {
        Attribute::NUMBERS.contains(self) && *self != Attribute::Words
    }

    /// Its value for a match, if it is a number and the match has it.
    pub(crate) fn measure(
        &self,
        time: impl Fn() -> Option<Time>,
        words: impl Fn() -> usize,
        sound: impl Fn(Acoustic) -> Option<f64>,
    ) -> Option<f64> {
        let seconds = |milliseconds: i64| milliseconds as f64 / 1000.0;
        let duration = || time().map(|time| seconds(time.end - time.start));
        match self {
            Attribute::Start => time().map(|time| seconds(time.start)),
            Attribute::End => time().map(|time| seconds(time.end)),
            Attribute::Duration => duration(),
            Attribute::TimeExact => time().map(|time| f64::from(time.start_exact && time.end_exact)),
            Attribute::Sound(acoustic) => sound(*acoustic),
            Attribute::Words => Some(words() as f64),
            Attribute::Rate => duration().filter(|&duration| duration > 0.0).map(|duration| words() as f64 / duration),
            _ => None,
        }
    }

    pub fn has_parts(&self) -> bool {
        match self {
            Attribute::Token(name) => corpus_model::has_parts(name),
            other => matches!(other, Attribute::Class | Attribute::Speaker),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Number {
    Constant(f64),
    Value(Reference),
    Edits(Reference, Reference),
    /// Each term with its sign, 1 or -1.
    Sum(Vec<(f64, Number)>),
}

impl Number {
    fn references<'a>(&'a self, found: &mut Vec<&'a Reference>) {
        match self {
            Number::Constant(_) => {}
            Number::Value(reference) => found.push(reference),
            Number::Edits(left, right) => found.extend([left, right]),
            Number::Sum(terms) => terms.iter().for_each(|(_, term)| term.references(found)),
        }
    }
}

impl Condition {
    pub const TRUE: Condition = Condition::All(Vec::new());

    pub fn is_true(&self) -> bool {
        matches!(self, Condition::All(parts) if parts.is_empty())
    }

    pub fn negated_if(self, negated: bool) -> Condition {
        if negated { Condition::Not(Box::new(self)) } else { self }
    }

    pub fn and(self, other: Condition) -> Condition {
        let mut parts = self.into_parts();
        parts.extend(other.into_parts());
        if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts) }
    }

    pub fn any(mut parts: Vec<Condition>) -> Condition {
        if parts.len() == 1 { parts.remove(0) } else { Condition::Any(parts) }
    }

    /// What `&` joins.
    pub fn into_parts(self) -> Vec<Condition> {
        match self {
            Condition::All(parts) => parts,
            other => vec![other],
        }
    }

    /// Visits this condition and all inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Condition)) {
        visit(self);
        match self {
            Condition::All(parts) | Condition::Any(parts) => parts.iter().for_each(|part| part.walk(visit)),
            Condition::Not(inner) => inner.walk(visit),
            _ => {}
        }
    }

    pub(crate) fn tests(&self) -> Vec<(&Reference, &ValueTest)> {
        let mut tests = Vec::new();
        self.walk(&mut |condition| {
            if let Condition::Test(reference, test) = condition {
                tests.push((reference, &**test));
            }
        });
        tests
    }

    pub(crate) fn reads_of(&self, label: Label) -> usize {
        self.referents().into_iter().filter(|referent| referent.label() == Some(label)).count()
    }

    pub(crate) fn references(&self) -> Vec<&Reference> {
        let mut references = Vec::new();
        self.walk(&mut |condition| match condition {
            Condition::Test(reference, _) => references.push(reference),
            Condition::Same(left, right, _) => references.extend([left, right]),
            Condition::Compare(left, _, right) => {
                [left, right].into_iter().for_each(|side| side.references(&mut references))
            }
            _ => {}
        });
        references
    }

    pub fn referents(&self) -> Vec<Referent> {
        let mut referents: Vec<Referent> = self.references().into_iter().map(|reference| reference.referent).collect();
        self.walk(&mut |condition| match condition {
            Condition::Bound(referent) | Condition::Inside(referent, _) => referents.push(*referent),
            Condition::Identical(left, right) => referents.extend([left, right]),
            _ => {}
        });
        referents
    }
}
