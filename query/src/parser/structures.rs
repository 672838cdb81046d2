//! Layers and metadata under the names that other engines give them: ZuRecht's `<Role="Guest"/>`,
//! and CQP's `np_h`, `text_year` and `[!np]`. A name is read so only if it means nothing else.

use std::ops::Range;
use std::sync::Arc;

use super::cursor::{is_name_character, leading};
use super::names::{Context, Subject, as_key};
use super::{Parsed, Parser};
use crate::syntax::{Attribute, Condition, LayerName, Referent, SpanTest};
use crate::values::{Folding, ValueTest, parse_number};

impl Parser<'_> {
    /// The speakers' and the transcripts' metadata of this name.
    pub(super) fn metadata_named(&self, name: &str) -> Vec<Attribute> {
        let key = as_key(name);
        let of_speaker = self.catalog.speaker_keys.contains(&key).then(|| Attribute::OfSpeaker(key.clone()));
        let of_transcript = self.catalog.transcript_keys.contains(&key).then_some(Attribute::OfTranscript(key));
        of_speaker.into_iter().chain(of_transcript).collect()
    }

    /// Reads what follows the name in `<Role="Guest"/>`, if that is a key of metadata. As in ZuRecht,
    /// a speaker's metadata cover each contribution.
    pub(super) fn metadata_span(&mut self, name: &str, location: Range<usize>) -> Parsed<Option<SpanTest>> {
        let (attribute, layer) = match self.metadata_named(name).as_slice() {
            [] => return Ok(None),
            [only @ Attribute::OfSpeaker(_)] => (only.clone(), LayerName::Utterance),
            [only] => (only.clone(), LayerName::Transcript),
            _ => {
                let key = as_key(name);
                return Err(self.advice(
                    location,
                    format!("both speakers and transcripts have `{key}`"),
                    format!("Write <u speaker.{key}=\"…\"/> or <transcript transcript.{key}=\"…\"/>."),
                ));
            }
        };
        if layer == LayerName::Utterance {
            self.note(format!(
                "<{name}/> is each contribution of such a speaker, so a match within it stays inside one contribution. \
                 For all that such speakers say, use --where {}=….",
                attribute.name()
            ));
        }
        let subject = Subject::plain(Referent::This, attribute);
        let first_token = if self.at_value_test() { self.condition_on(&subject)? } else { has_value(subject) };
        Ok(Some(SpanTest { first_token, ..SpanTest::any(layer) }))
    }

    /// Splits CQP's `np_h` into a layer and an attribute that it has.
    pub(super) fn layer_and_attribute<'n>(&self, name: &'n str) -> Option<(&'n str, &'n str)> {
        let mut splits = name.match_indices('_').map(|(at, _)| (&name[..at], &name[at + 1..]));
        splits.find(|&(layer, attribute)| {
            self.attributes_of(layer).contains(attribute) || self.inherited_attribute(layer, attribute).is_some()
        })
    }

    /// What `text_year` and `u_who` are called on a token.
    pub(super) fn inherited_attribute(&self, layer: &str, attribute: &str) -> Option<Attribute> {
        let key = attribute.to_lowercase();
        match layer {
            _ if self.attributes_of(layer).contains(attribute) => None,
            "text" | "doc" | "transcript" if layer == "transcript" || !self.has_layer(layer) => {
                self.catalog.transcript_keys.contains(&key).then_some(Attribute::OfTranscript(key))
            }
            "u" | "turn" if matches!(attribute, "who" | "speaker") => Some(Attribute::Speaker),
            "u" | "turn" => self.catalog.speaker_keys.contains(attribute).then_some(Attribute::OfSpeaker(key)),
            _ => None,
        }
    }

    /// Reads `np`, `act="agree"` or `a.np_h="bank"`: the token lies in such a span.
    pub(super) fn inside_span(&mut self, context: Context) -> Parsed<Option<Condition>> {
        let (path, location) = self.peek_while(is_name_character);
        let (label, name) = path.split_once('.').unwrap_or(("_", path));
        let (layer, attribute) = match self.layer_and_attribute(name) {
            _ if parse_number(path).is_some() => return Ok(None),
            _ if self.catalog.layers.contains_key(name) => (name, None),
            Some((layer, attribute)) if self.attributes_of(layer).contains(attribute) => (layer, Some(attribute)),
            _ => return Ok(None),
        };
        let referent = match (self.referent(label)?, context == Context::Constraint) {
            (None | Some(Referent::LastOf(_)), false) | (None | Some(Referent::This), true) => return Ok(None),
            (Some(referent), _) => referent,
        };
        if self.is_of_units(layer) || self.attribute(referent, name, location.clone()).is_ok() {
            return Ok(None);
        }
        self.at = location.end;
        let mut test = SpanTest::any(self.layer(layer, location.clone())?);
        let negated = self.rest().starts_with("!=") && self.eat("!");
        if self.rest().starts_with(['=', '<', '>']) {
            let value = leading(self.rest().trim_start_matches(['=', '<', '>', ' ']), is_name_character);
            if value.split_once('.').is_some_and(|(label, _)| self.is_referent(label)) {
                return Err(self.unsupported(
                    location,
                    "comparing the values of two spans",
                    &format!("Compare each with a value, as in {path}=\"…\"."),
                ));
            }
            self.span_condition(&mut test, attribute.map(|attribute| (attribute, location)))?;
        }
        Ok(Some(Condition::Inside(referent, Arc::new(test)).negated_if(negated)))
    }
}

pub(super) fn has_value(subject: Subject) -> Condition {
    let anything = ValueTest::pattern("(?s).+", Folding::NONE);
    anything.map_or(Condition::TRUE, |test| Condition::Test(subject.reference, Arc::new(test)))
}
