//! Conditions, on the texts of the model.

use std::borrow::Cow;

use corpus_model::{Contribution, parts};
use corpus_query::syntax::{Attribute, Condition, Number, Reference, Referent};
use corpus_query::values::number_in;

use super::{Extent, Match, Talk};

/// What has a value: a token, with who counts as its speaker if not its own; or a unit.
#[derive(Clone, Copy)]
enum Item<'a> {
    Token(u32, Option<u32>),
    Unit(&'a str),
}

impl Talk<'_> {
    pub(super) fn holds(&self, condition: &Condition, this: u32, found: &Match) -> bool {
        match condition {
            Condition::All(parts) => parts.iter().all(|part| self.holds(part, this, found)),
            Condition::Any(parts) => parts.iter().any(|part| self.holds(part, this, found)),
            Condition::Not(inner) => !self.holds(inner, this, found),
            Condition::Bound(referent) => extent_of(*referent, this, found).is_some(),
            Condition::Position(positions) => positions.contains(&this),
            Condition::Inside(referent, test) => extent_of(*referent, this, found).is_some_and(|extent| {
                let is_inside = |token| self.spans(test).iter().any(|span| span.tokens.contains(token));
                !extent.tokens.is_empty() && extent.tokens.iter().all(is_inside)
            }),
            Condition::Identical(left, right) => {
                let first = |referent| extent_of(referent, this, found).map(|extent| extent.ends().0);
                first(*left).is_some() && first(*left) == first(*right)
            }
            Condition::Test(reference, test) => {
                let mut passes = |value: &str| test.matches(value).unwrap();
                if reference.referent == Referent::This {
                    return self.any_value(
                        &reference.attribute,
                        Item::Token(this, found.speaker),
                        !test.whole_only,
                        &mut passes,
                    );
                }
                let items = self.items(reference, this, found);
                !items.is_empty()
                    && items
                        .into_iter()
                        .all(|item| self.any_value(&reference.attribute, item, !test.whole_only, &mut passes))
            }
            Condition::Same(left, right, folding) => {
                let (ours, theirs) = (self.items(left, this, found), self.items(right, this, found));
                let same = |(&ours, &theirs): (&Item, &Item)| {
                    self.any_value(&left.attribute, ours, true, &mut |value| {
                        self.any_value(&right.attribute, theirs, true, &mut |other| {
                            folding.apply(value) == folding.apply(other)
                        })
                    })
                };
                !ours.is_empty() && ours.len() == theirs.len() && ours.iter().zip(&theirs).all(same)
            }
            Condition::Compare(left, comparison, right) => self
                .number(left, this, found)
                .zip(self.number(right, this, found))
                .is_some_and(|(left, right)| comparison.holds_between(left, right)),
        }
    }

    /// A label's units, if they have the attribute; else its tokens.
    fn items(&self, reference: &Reference, this: u32, found: &Match) -> Vec<Item<'_>> {
        let Some(extent) = extent_of(reference.referent, this, found) else { return Vec::new() };
        let mut units = Vec::new();
        for piece in extent.pieces.iter().filter(|piece| piece.is_unit()) {
            let tier = self.transcript.unit_tiers.iter().find(|tier| tier.name == piece.name).unwrap();
            let (unit, name) = (&tier.units[piece.index], reference.attribute.name());
            if tier.name == name {
                units.push(Item::Unit(&unit.value));
            } else if tier.units.iter().any(|unit| unit.attributes.get(&name).is_some()) {
                units.push(Item::Unit(unit.attributes.get(&name).unwrap_or("")));
            }
        }
        let speaker = if reference.referent == Referent::This { found.speaker } else { extent.speaker() };
        match &reference.attribute {
            _ if !units.is_empty() => units,
            Attribute::Token(_) | Attribute::Class if extent.tokens.is_empty() => Vec::new(),
            _ => extent.footing().into_iter().map(|token| Item::Token(token, speaker)).collect(),
        }
    }

    fn any_value(
        &self,
        attribute: &Attribute,
        item: Item,
        by_parts: bool,
        passes: &mut dyn FnMut(&str) -> bool,
    ) -> bool {
        let (transcript, position, speaker) = match item {
            Item::Token(position, speaker) => (self.transcript, position, speaker),
            Item::Unit(value) => return !value.is_empty() && passes(value),
        };
        let (token, contribution) =
            (&transcript.tokens[position as usize], &transcript.contributions[self.contribution_of[position as usize]]);
        let of_span = speaker
            .map(|speaker| Contribution { speakers: [speaker].into_iter().collect(), ..Contribution::default() });
        let contribution = of_span.as_ref().unwrap_or(contribution);
        let value: Cow<str> = match attribute {
            Attribute::Token(name) => match name.as_str() {
                "kind" => token.kind.name().into(),
                "word" => token.word.as_str().into(),
                "norm" => token.norm.as_str().into(),
                "lemma" => token.lemma.as_str().into(),
                "pos" => token.pos.as_str().into(),
                "upos" => token.upos.as_str().into(),
                "type" => token.r#type.as_str().into(),
                "lang" => token.lang.as_str().into(),
                "desc" => token.desc.as_str().into(),
                "dur" => token.dur.map(|seconds| seconds.to_string()).unwrap_or_default().into(),
                other => token.other.get(other).unwrap_or("").into(),
            },
            Attribute::Class => {
                return parts(&token.upos)
                    .any(|class| !transcript.classes_that_are_tags.contains(&class) && passes(class));
            }
            Attribute::Speaker => transcript.speaker_label(contribution).to_string().into(),
            Attribute::OfSpeaker(key) => {
                return contribution
                    .speakers
                    .iter()
                    .any(|&person| transcript.speakers[person as usize].metadata.get(key).is_some_and(&mut *passes));
            }
            Attribute::OfTranscript(key) => transcript.metadata.get(key).unwrap_or("").into(),
            Attribute::TranscriptName => transcript.name.as_str().into(),
            _ => "".into(),
        };
        !value.is_empty()
            && (passes(&value)
                || by_parts && attribute.has_parts() && value.contains([' ', '|']) && parts(&value).any(passes))
    }

    fn joined(&self, reference: &Reference, this: u32, found: &Match) -> Option<String> {
        let mut values = Vec::new();
        for item in self.items(reference, this, found) {
            self.any_value(&reference.attribute, item, false, &mut |value| {
                values.push(value.to_owned());
                false
            });
        }
        (!values.is_empty()).then(|| values.join(" "))
    }

    fn number(&self, number: &Number, this: u32, found: &Match) -> Option<f64> {
        match number {
            Number::Constant(number) => Some(*number),
            Number::Sum(terms) => terms.iter().map(|(sign, term)| Some(sign * self.number(term, this, found)?)).sum(),
            Number::Edits(left, right) => {
                Some(strsim::levenshtein(&self.joined(left, this, found)?, &self.joined(right, this, found)?) as f64)
            }
            Number::Value(reference) if reference.attribute.is_number() => {
                self.measure(&reference.attribute, &*extent_of(reference.referent, this, found)?)
            }
            Number::Value(reference) => number_in(&self.joined(reference, this, found)?),
        }
    }
}

fn extent_of(referent: Referent, this: u32, found: &Match) -> Option<Cow<'_, Extent>> {
    let token = |token: u32| Cow::Owned(Extent::of_tokens(vec![token]));
    match referent {
        Referent::This => Some(token(this)),
        Referent::First => Some(token(found.hit_start)),
        Referent::Label(label) => found.labels.get(&label).map(Cow::Borrowed),
        Referent::LastOf(label) => found
            .labels
            .get(&label)
            .map(|extent| extent.tokens.last().map_or(Cow::Borrowed(extent), |&last| token(last))),
    }
}
