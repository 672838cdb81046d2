//! Conditions, on the texts of the model.

use std::borrow::Cow;

use corpus_model::parts;
use corpus_query::syntax::{Attribute, Condition, Number, Reference, Referent};
use corpus_query::values::parse_number;

use super::{Match, Talk, ends};

impl Talk<'_> {
    pub(super) fn holds(&self, condition: &Condition, this: u32, found: &Match) -> bool {
        let at = |referent: Referent| tokens_at(referent, &this, found);
        match condition {
            Condition::All(parts) => parts.iter().all(|part| self.holds(part, this, found)),
            Condition::Any(parts) => parts.iter().any(|part| self.holds(part, this, found)),
            Condition::Not(inner) => !self.holds(inner, this, found),
            Condition::Bound(referent) => !at(*referent).is_empty(),
            Condition::Test(reference, test) => {
                let passes = |&token: &u32| {
                    self.any_value(&reference.attribute, token, !test.whole_only, &mut |value| {
                        test.matches(value).unwrap()
                    })
                };
                !at(reference.referent).is_empty() && at(reference.referent).iter().all(passes)
            }
            Condition::Same(left, right, folding) => {
                let (ours, theirs) = (at(left.referent), at(right.referent));
                let same = |(&ours, &theirs): (&u32, &u32)| {
                    self.any_value(&left.attribute, ours, true, &mut |value| {
                        self.any_value(&right.attribute, theirs, true, &mut |other| {
                            folding.apply(value) == folding.apply(other)
                        })
                    })
                };
                !ours.is_empty() && ours.len() == theirs.len() && ours.iter().zip(theirs).all(same)
            }
            Condition::Compare(left, comparison, right) => self
                .number(left, this, found)
                .zip(self.number(right, this, found))
                .is_some_and(|(left, right)| comparison.holds_between(left, right)),
        }
    }

    fn any_value(
        &self,
        attribute: &Attribute,
        position: u32,
        by_parts: bool,
        passes: &mut dyn FnMut(&str) -> bool,
    ) -> bool {
        let transcript = self.transcript;
        let (token, contribution) =
            (&transcript.tokens[position as usize], &transcript.contributions[self.contribution_of[position as usize]]);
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
            Attribute::Start | Attribute::End => "".into(),
        };
        !value.is_empty()
            && (passes(&value)
                || by_parts && attribute.has_parts() && value.contains([' ', '|']) && parts(&value).any(passes))
    }

    fn joined(&self, reference: &Reference, this: u32, found: &Match) -> Option<String> {
        let mut values = Vec::new();
        for &token in tokens_at(reference.referent, &this, found) {
            self.any_value(&reference.attribute, token, false, &mut |value| {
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
            Number::Value(reference) if reference.attribute.is_time() => {
                let (start, end) = self.time(tokens_at(reference.referent, &this, found))?;
                Some((if reference.attribute == Attribute::Start { start } else { end }) as f64 / 1000.0)
            }
            Number::Value(reference) => parse_number(&self.joined(reference, this, found)?),
        }
    }
}

fn tokens_at<'a>(referent: Referent, this: &'a u32, found: &'a Match) -> &'a [u32] {
    match referent {
        Referent::This => std::slice::from_ref(this),
        Referent::First => std::slice::from_ref(&found.hit_start),
        Referent::Label(label) => found.labels.get(&label).map_or(&[], |tokens| tokens),
        Referent::LastOf(label) => found
            .labels
            .get(&label)
            .map_or(&[], |tokens| &tokens[tokens.partition_point(|&token| token < ends(tokens).1)..]),
    }
}
