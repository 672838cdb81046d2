//! Tests conditions on labelled tokens, with the labels as the slots hold them.

use corpus_model::Kind;
use smallvec::{SmallVec, smallvec};

use crate::filter::share_a_value;
use crate::plan::check::{Check, Source, Term, Value};
use crate::sound::Item;
use crate::syntax::{Attribute, Referent};
use crate::transcript::{Extent, Extents, Piece};
use crate::values::number_in;

/// One value; for the metadata of several who speak at once, each one's.
type Texts<'p> = SmallVec<[&'p str; 2]>;

/// What the names in a condition stand for.
pub(crate) struct Bindings<'b, 'p> {
    pub extents: &'b Extents<'p>,
    pub labels: &'b [Extent],
    /// What a condition in brackets is about.
    pub this: Extent,
    pub hit_start: u32,
    /// The voice that counts for `this` in place of its own, unless it is 0.
    pub voice: u32,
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
            Check::Position(positions) => positions.contains(&(self.this.first - self.extents.neighbours.tokens.start)),
            Check::Inside(referent, covered) => {
                self.pairwise(*referent, *referent, |position, _| covered.get(position))
            }
            Check::At(Referent::This, probe) => probe.holds_for_voice(self.this.first, self.voice),
            Check::At(referent, probe) => self.pairwise(*referent, *referent, |position, _| probe.holds(position)),
            Check::OfSpeech(referent, probe) => self.at(*referent).is_some_and(|extent| {
                let voice = self.voice_of(*referent, extent);
                self.speaking_tokens(extent).into_iter().all(|position| probe.holds_for_voice(position, voice))
            }),
            Check::OfUnits(referent, tiers, of_tokens) => {
                match self.at(*referent).map(|extent| self.bundles(extent, tiers)) {
                    Some(bundles) if !bundles.is_empty() => {
                        bundles.into_iter().all(|(bundle, passing)| passing.contains(bundle))
                    }
                    _ => self.holds(of_tokens),
                }
            }
            Check::Identical(left, right) => {
                self.at(*left).zip(self.at(*right)).is_some_and(|(left, right)| left.first == right.first)
            }
            Check::SameColumn(..) => self.holds(check),
            Check::Same(left, right, folding) => {
                let (ours, theirs) = (self.texts(left), self.texts(right));
                let is_shared =
                    |ours, theirs| share_a_value((ours, left.has_parts), (theirs, right.has_parts), *folding);
                let is_same = |(ours, theirs): (&Texts<'p>, &Texts<'p>)| {
                    ours.iter().any(|ours| theirs.iter().any(|theirs| is_shared(*ours, *theirs)))
                };
                !ours.is_empty() && ours.len() == theirs.len() && ours.iter().zip(&theirs).all(is_same)
            }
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
            Referent::LastOf(label) => self.labels[label]
                .get()
                .map(|extent| if self.extents.is_empty(extent) { extent } else { Extent::token(extent.last) }),
        }
    }

    /// Whether both referents have as many tokens, and each pair of them passes.
    #[inline(always)]
    fn pairwise(&self, left: Referent, right: Referent, passes: impl Fn(u32, u32) -> bool) -> bool {
        let (Some(left), Some(right)) = (self.at(left), self.at(right)) else {
            return false;
        };
        if self.extents.is_empty(left) || self.extents.is_empty(right) {
            return false;
        }
        if left.first == left.last && right.first == right.last {
            return passes(left.first, right.first);
        }
        let mut theirs = self.extents.tokens(right);
        self.extents.tokens(left).all(|ours| theirs.next().is_some_and(|theirs| passes(ours, theirs)))
            && theirs.next().is_none()
    }

    fn voice_of(&self, referent: Referent, extent: Extent) -> u32 {
        if referent == Referent::This { self.voice } else { self.extents.voice(extent) }
    }

    /// The tokens that tell who speaks: for a match without any, the one that it goes with.
    fn speaking_tokens(&self, extent: Extent) -> SmallVec<[u32; 4]> {
        match self.extents.footing(extent) {
            footing if footing.first == footing.last => smallvec![footing.first],
            _ => self.extents.tokens(extent).collect(),
        }
    }

    /// The bundle of each of an extent's units that is of one of these tiers, with what goes with the tier.
    fn bundles<'t, T>(&self, extent: Extent, tiers: &'t [(usize, T)]) -> SmallVec<[(u32, &'t T); 2]> {
        let bundle = |piece: Piece| {
            let Piece::Unit { tier, number, .. } = piece else {
                return None;
            };
            let (tier, with) = tiers.iter().find(|(own, _)| *own == tier as usize)?;
            Some((self.extents.segment().unit_tiers()[*tier].bundles().at(number), with))
        };
        self.extents.trails.pieces(extent.trail).filter_map(bundle).collect()
    }

    /// The value of each of a referent's units, or else of each of its tokens.
    fn texts(&self, value: &Value<'p>) -> SmallVec<[Texts<'p>; 2]> {
        let Some(extent) = self.at(value.referent) else {
            return SmallVec::new();
        };
        let units = self.bundles(extent, &value.of_units);
        if !units.is_empty() {
            return units.into_iter().map(|(bundle, column)| smallvec![column.value(bundle)]).collect();
        }
        if self.extents.is_empty(extent) && matches!(value.source, Source::Token(..)) {
            return SmallVec::new();
        }
        let (speech, own_voice) = (self.extents.segment().speech(), self.voice_of(value.referent, extent));
        let voice = |position: u32| if own_voice == 0 { speech.voice_at(position) } else { own_voice };
        let of_token = |position: u32| match value.source {
            Source::Token(bundles, column) => smallvec![column.value(bundles.at(position))],
            Source::Voice(column) => smallvec![column.value(voice(position))],
            Source::Person(column) => {
                speech.persons_of_voice(voice(position)).map(|person| column.value(person)).collect()
            }
            Source::Transcript(column) => smallvec![column.value(self.extents.neighbours.transcript)],
            Source::Number(_) | Source::Missing => Texts::new(),
        };
        self.speaking_tokens(extent).into_iter().map(of_token).collect()
    }

    fn number(&self, term: &Term<'p>) -> Option<f64> {
        match term {
            Term::Constant(number) => Some(*number),
            Term::Sum(terms) => terms.iter().map(|(sign, term)| Some(sign * self.number(term)?)).sum(),
            Term::Edits(left, right) => Some(strsim::levenshtein(&self.joined(left)?, &self.joined(right)?) as f64),
            Term::Value(value) => match (value.source, self.at(value.referent)?) {
                (Source::Number(Attribute::Start), extent) => {
                    self.extents.interval(extent).map(|(start, _)| start as f64 / 1000.0)
                }
                (Source::Number(Attribute::End), extent) => {
                    self.extents.interval(extent).map(|(_, end)| end as f64 / 1000.0)
                }
                (Source::Number(attribute), extent) => {
                    let is_word = |&token: &u32| self.extents.segment().kind(token) == Kind::Word;
                    let words = || self.extents.tokens(extent).filter(is_word).count();
                    let sound = |acoustic| self.item(extent)?.stored(acoustic, self.extents.segment()).ok();
                    attribute.measure(|| self.extents.time(extent), words, sound)
                }
                _ => number_in(&self.joined(value)?),
            },
        }
    }

    /// The one token or unit that an extent is. A span with times of its own is neither.
    fn item(&self, extent: Extent) -> Option<Item> {
        let mut pieces = self.extents.trails.pieces(extent.trail).filter(|piece| !matches!(piece, Piece::Span(_)));
        let segment = self.extents.segment();
        let (item, time) = match (pieces.next(), pieces.next()) {
            _ if extent.first != extent.last => return None,
            (None, _) => (Item::Token(extent.first), segment.times().get(extent.first)),
            (Some(Piece::Unit { tier, number, .. }), None) => {
                (Item::Unit(tier as usize, number), segment.unit_tiers()[tier as usize].times().get(number))
            }
            _ => return None,
        };
        (self.extents.time(extent) == time).then_some(item)
    }

    /// The values of a referent's tokens, joined by spaces.
    fn joined(&self, value: &Value<'p>) -> Option<std::borrow::Cow<'p, str>> {
        let texts: SmallVec<[&str; 4]> =
            self.texts(value).into_iter().flatten().filter(|text| !text.is_empty()).collect();
        match texts.as_slice() {
            [] => None,
            [only] => Some((*only).into()),
            several => Some(several.join(" ").into()),
        }
    }
}
