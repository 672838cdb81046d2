//! Tests conditions on labelled tokens, with the labels as the slots hold them.

use smallvec::SmallVec;

use crate::filter::share_a_value;
use crate::plan::check::{Check, Source, Term, Value};
use crate::syntax::Referent;
use crate::transcript::{Extent, Extents};
use crate::values::{Folding, parse_number};

/// What the names in a condition stand for.
pub(crate) struct Bindings<'b, 'p> {
    pub extents: &'b Extents<'p>,
    pub labels: &'b [Extent],
    /// What a condition in brackets is about.
    pub this: Extent,
    pub hit_start: u32,
}

impl<'p> Bindings<'_, 'p> {
    #[inline]
    pub fn holds(&self, check: &Check<'p>) -> bool {
        match check {
            Check::SameColumn(left, right, same) => self.pairwise(*left, *right, |left, right| same.holds(left, right)),
            _ => self.compound_holds(check),
        }
    }

    fn compound_holds(&self, check: &Check<'p>) -> bool {
        match check {
            Check::All(parts) => parts.iter().all(|part| self.holds(part)),
            Check::Any(parts) => parts.iter().any(|part| self.holds(part)),
            Check::Not(inner) => !self.holds(inner),
            Check::Bound(referent) => self.at(*referent).is_some(),
            Check::At(referent, probe) => self.pairwise(*referent, *referent, |position, _| probe.holds(position)),
            Check::SameColumn(..) => self.holds(check),
            Check::Same(left, right, folding) => self.pairwise(left.referent, right.referent, |ours, theirs| {
                self.share_a_value(left, ours, right, theirs, *folding)
            }),
            Check::Compare(left, comparison, right) => match (self.number(left), self.number(right)) {
                (Some(left), Some(right)) => comparison.holds_between(left, right),
                _ => false,
            },
        }
    }

    #[inline(always)]
    fn at(&self, referent: Referent) -> Option<Extent> {
        match referent {
            Referent::This => Some(self.this),
            Referent::First => Some(Extent::token(self.hit_start)),
            Referent::Label(label) => self.labels[label].get(),
            Referent::LastOf(label) => self.labels[label].get().map(|extent| Extent::token(extent.last)),
        }
    }

    /// Whether both referents have as many tokens, and each pair of them passes.
    #[inline(always)]
    fn pairwise(&self, left: Referent, right: Referent, passes: impl Fn(u32, u32) -> bool) -> bool {
        let (Some(left), Some(right)) = (self.at(left), self.at(right)) else {
            return false;
        };
        if left.first == left.last && right.first == right.last {
            return passes(left.first, right.first);
        }
        let mut theirs = self.extents.tokens(right);
        self.extents.tokens(left).all(|ours| theirs.next().is_some_and(|theirs| passes(ours, theirs)))
            && theirs.next().is_none()
    }

    /// A token's value; for the metadata of several who speak at once, each one's.
    fn texts(&self, source: Source<'p>, position: u32) -> SmallVec<[&'p str; 2]> {
        let speech = self.extents.segment().speech();
        let mut texts = SmallVec::new();
        match source {
            Source::Token(bundles, column) => texts.push(column.value(bundles.at(position))),
            Source::Voice(column) => texts.push(column.value(speech.voice_at(position))),
            Source::Person(column) => {
                texts.extend(speech.persons_of_voice(speech.voice_at(position)).map(|person| column.value(person)))
            }
            Source::Transcript(column) => texts.push(column.value(self.extents.neighbours.transcript)),
            Source::Start | Source::End | Source::Missing => {}
        }
        texts.retain(|text: &mut &str| !text.is_empty());
        texts
    }

    fn share_a_value(&self, left: &Value<'p>, ours: u32, right: &Value<'p>, theirs: u32, folding: Folding) -> bool {
        let (ours, theirs) = (self.texts(left.source, ours), self.texts(right.source, theirs));
        let is_shared = |ours, theirs| share_a_value((ours, left.has_parts), (theirs, right.has_parts), folding);
        ours.iter().any(|ours| theirs.iter().any(|theirs| is_shared(*ours, *theirs)))
    }

    fn number(&self, term: &Term<'p>) -> Option<f64> {
        match term {
            Term::Constant(number) => Some(*number),
            Term::Sum(terms) => terms.iter().map(|(sign, term)| Some(sign * self.number(term)?)).sum(),
            Term::Edits(left, right) => Some(strsim::levenshtein(&self.joined(left)?, &self.joined(right)?) as f64),
            Term::Value(value) => match (value.source, self.at(value.referent)?) {
                (Source::Start, extent) => self.extents.interval(extent).map(|(start, _)| start as f64 / 1000.0),
                (Source::End, extent) => self.extents.interval(extent).map(|(_, end)| end as f64 / 1000.0),
                _ => parse_number(&self.joined(value)?),
            },
        }
    }

    /// The values of a referent's tokens, joined by spaces.
    fn joined(&self, value: &Value<'p>) -> Option<std::borrow::Cow<'p, str>> {
        let texts: SmallVec<[&str; 4]> = self
            .extents
            .tokens(self.at(value.referent)?)
            .flat_map(|position| self.texts(value.source, position))
            .collect();
        match texts.as_slice() {
            [] => None,
            [only] => Some((*only).into()),
            several => Some(several.join(" ").into()),
        }
    }
}
