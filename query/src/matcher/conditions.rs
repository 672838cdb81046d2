//! Tests conditions on labelled tokens, with the labels as the registers hold them.

use corpus_store::segment::UNTIMED;
use smallvec::SmallVec;

use super::{Extent, Matcher};
use crate::filter::share_a_value;
use crate::plan::check::{Check, Source, Term, Value};
use crate::syntax::Place;
use crate::values::{Folding, parse_number};

/// After so many single look-ups in a transcript, all its times are decoded.
const TIME_LOOK_UPS: u32 = 16;

impl<'p> Matcher<'p> {
    /// `this` is the token that a condition in brackets is about.
    #[inline]
    pub fn holds(&mut self, check: &Check<'p>, this: u32) -> bool {
        match check {
            Check::SameColumn(left, right, same) => {
                self.pairwise(*left, *right, this, |left, right| same.holds(left, right))
            }
            _ => self.compound_holds(check, this),
        }
    }

    fn compound_holds(&mut self, check: &Check<'p>, this: u32) -> bool {
        match check {
            Check::All(parts) => parts.iter().all(|part| self.holds(part, this)),
            Check::Any(parts) => parts.iter().any(|part| self.holds(part, this)),
            Check::Not(inner) => !self.holds(inner, this),
            Check::Bound(place) => self.at(*place, this).is_some(),
            Check::At(place, probe) => self.pairwise(*place, *place, this, |position, _| probe.holds(position)),
            Check::SameColumn(..) => self.holds(check, this),
            Check::Same(left, right, folding) => self.pairwise(left.place, right.place, this, |ours, theirs| {
                self.share_a_value(left, ours, right, theirs, *folding)
            }),
            Check::Compare(left, comparison, right) => match (self.number(left, this), self.number(right, this)) {
                (Some(left), Some(right)) => comparison.holds_between(left, right),
                _ => false,
            },
        }
    }

    #[inline(always)]
    fn at(&self, place: Place, this: u32) -> Option<Extent> {
        match place {
            Place::This => Some(Extent::token(this)),
            Place::First => Some(Extent::token(self.hit_start)),
            Place::Label(label) => self.registers[label].get(),
            Place::LastOf(label) => self.registers[label].get().map(|extent| Extent::token(extent.last)),
        }
    }

    /// Whether both places have as many tokens, and each pair of them passes.
    #[inline(always)]
    fn pairwise(&self, left: Place, right: Place, this: u32, passes: impl Fn(u32, u32) -> bool) -> bool {
        let (Some(left), Some(right)) = (self.at(left, this), self.at(right, this)) else {
            return false;
        };
        if left.first == left.last && right.first == right.last {
            return passes(left.first, right.first);
        }
        let mut theirs = self.tokens(right);
        self.tokens(left).all(|ours| theirs.next().is_some_and(|theirs| passes(ours, theirs)))
            && theirs.next().is_none()
    }

    /// A token's value; for the metadata of several who speak at once, each one's.
    fn texts(&self, source: Source<'p>, position: u32) -> SmallVec<[&'p str; 2]> {
        let speech = &self.view.segment().speech;
        let mut texts = SmallVec::new();
        match source {
            Source::Token(bundles, column) => texts.push(column.value(bundles.at(position))),
            Source::Voice(column) => texts.push(column.value(speech.voice_at(position))),
            Source::Person(column) => {
                texts.extend(speech.persons_of_voice.get(speech.voice_at(position)).map(|person| column.value(person)))
            }
            Source::Transcript(column) => texts.push(column.value(self.view.transcript)),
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

    fn number(&mut self, term: &Term<'p>, this: u32) -> Option<f64> {
        match term {
            Term::Constant(number) => Some(*number),
            Term::Sum(terms) => terms.iter().map(|(sign, term)| Some(sign * self.number(term, this)?)).sum(),
            Term::Edits(left, right) => {
                Some(strsim::levenshtein(&self.joined(left, this)?, &self.joined(right, this)?) as f64)
            }
            Term::Value(value) => match (value.source, self.at(value.place, this)?) {
                (Source::Start, extent) => self.time_of(extent).map(|(start, _)| start as f64 / 1000.0),
                (Source::End, extent) => self.time_of(extent).map(|(_, end)| end as f64 / 1000.0),
                _ => parse_number(&self.joined(value, this)?),
            },
        }
    }

    /// The values of a place's tokens, joined by spaces.
    fn joined(&self, value: &Value<'p>, this: u32) -> Option<std::borrow::Cow<'p, str>> {
        let texts: SmallVec<[&str; 4]> =
            self.tokens(self.at(value.place, this)?).flat_map(|position| self.texts(value.source, position)).collect();
        match texts.as_slice() {
            [] => None,
            [only] => Some((*only).into()),
            several => Some(several.join(" ").into()),
        }
    }

    /// The earliest start and the latest end of an extent's tokens, in milliseconds.
    pub fn time_of(&mut self, extent: Extent) -> Option<(i64, i64)> {
        if self.times.is_none() {
            self.time_look_ups += extent.last - extent.first + 1;
            if self.time_look_ups > TIME_LOOK_UPS {
                self.times = Some(self.view.segment().intervals(self.view.tokens.clone()));
            }
        }
        let time = |position: u32| match &self.times {
            Some(times) => times
                .get(position.wrapping_sub(self.view.tokens.start) as usize)
                .copied()
                .filter(|&time| time != UNTIMED),
            None => self
                .view
                .segment()
                .times_from(self.view.transcript, position)
                .next()?
                .map(|time| (time.start, time.end)),
        };
        if extent.first == extent.last {
            return time(extent.first);
        }
        self.tokens(extent)
            .filter_map(time)
            .reduce(|(start, end), (other_start, other_end)| (start.min(other_start), end.max(other_end)))
    }
}
