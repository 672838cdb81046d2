//! What stands in angle brackets: spans, start and end tags, and ZuRecht's `<pause/>`.

use std::ops::Range;
use std::sync::Arc;

use corpus_model::{Acoustic, Kind};
use corpus_store::CONCURRENT;

use super::cursor::{is_name_character, leading};
use super::names::Context;
use super::names::{Subject, kind_test};
use super::value::Reading;
use super::{Parsed, Parser};
use crate::syntax::{Attribute, Condition, Expr, FieldTest, LayerName, Referent, SpanTest};

/// Any span may have these, so their absence earns a note, and no error.
const SPAN_ATTRIBUTES: [&str; 4] = ["type", "subtype", "target", "target_text"];

impl<'a> Parser<'a> {
    pub(super) fn tag(&mut self) -> Parsed<Expr> {
        let opened = self.at;
        self.at += 1;
        let is_end = self.eat("/");
        let (name, location) = self.tag_name()?;
        if is_end {
            let test = match name.as_str() {
                "word" if !self.has_layer(&name) => SpanTest::any(self.layer_or_word(&name, location)?),
                _ => self.span_test(&name, location)?,
            };
            self.close(">", opened)?;
            return Ok(Expr::EndTag(test));
        }
        if name == "repetition" && !self.has_layer(&name) {
            return self.repetition(opened);
        }
        if name == "word" && !self.at_value_test() && self.eat(">") {
            return Ok(Expr::StartTag(SpanTest::any(self.layer_or_word(&name, location)?)));
        }
        let is_layer = self.has_layer(&name) && self.at_value_test();
        let token = match Kind::from_name(&name) {
            _ if name == "another-speaker" => Some(Expr::AnotherSpeaker),
            _ if name == "para" => Some(self.token_tag(None, &name, location.clone())?),
            Some(kind) if !is_layer => Some(self.token_tag(Some(kind), &name, location.clone())?),
            _ => None,
        };
        if let Some(token) = token {
            self.close("/>", opened)?;
            return Ok(token);
        }
        let test = self.span_test(&name, location)?;
        if self.eat(">") {
            return Ok(Expr::StartTag(test));
        }
        self.close("/>", opened)?;
        Ok(Expr::Span(test))
    }

    /// Reads what follows the name of a layer.
    fn span_test(&mut self, name: &str, location: Range<usize>) -> Parsed<SpanTest> {
        if !self.is_layer_name(name)
            && let Some(test) = self.metadata_span(name, location.clone())?
        {
            return Ok(test);
        }
        if name == "speaker-overlap" && !self.has_layer(name) && self.at_value_test() {
            return Err(self.unsupported(
                location,
                "the other speaker as the value of an overlap",
                "Write <overlap/> within 0s [speaker=\"…\"].",
            ));
        }
        let mut test = SpanTest::any(self.layer(name, location)?);
        if self.eat("~") {
            test.words = Some(self.search_words()?);
        } else if self.at_value_test() {
            self.span_condition(&mut test, None)?;
        }
        while let Some(attribute) = self.tag_attribute() {
            self.span_condition(&mut test, Some(attribute))?;
        }
        Ok(test)
    }

    /// A layer may have any name, if it is quoted. In `annotationBlock.speaker` and in CQP's
    /// `u_who`, the name ends before the attribute.
    fn tag_name(&mut self) -> Parsed<(String, Range<usize>)> {
        if let Some(quoted) = self.quoted()? {
            return Ok(quoted);
        }
        let (whole, location) =
            self.peek_while(|character| !character.is_whitespace() && !"=!~<>/\"'&|()[]".contains(character));
        if whole.is_empty() {
            return Err(self.unexpected("the name of a layer"));
        }
        let is_known = |parser: &Self, name: &str| parser.has_layer(name) || name == "text";
        let is_common = |name: &str| {
            SPAN_ATTRIBUTES.contains(&name)
                || matches!(name, "speaker" | "who" | "lang" | "xml:lang")
                || Attribute::NUMBERS.iter().any(|number| number.name() == name)
        };
        let before_dot = leading(whole, |character| character != '.');
        let is_metadata = !self.is_layer_name(before_dot) && !self.metadata_named(whole).is_empty();
        let start = std::mem::replace(&mut self.at, location.end);
        let has_value = self.at_value_test();
        self.at = start;
        let name = match (self.layer_and_attribute(whole), whole.split_once('_')) {
            _ if is_known(self, whole) => whole,
            (Some((layer, _)), _) if has_value => layer,
            _ if is_metadata => whole,
            // The layer may lack the attribute only in this corpus. But ZuRecht's `s_` is a speaker's.
            (_, Some((layer, attribute)))
                if is_known(self, layer)
                    && has_value
                    && !whole.contains('.')
                    && (!matches!(layer, "e" | "s" | "t") || is_common(attribute)) =>
            {
                layer
            }
            _ => before_dot,
        };
        self.at += name.len();
        Ok((name.into(), location.start..self.at))
    }

    /// Whether an operator follows. The `>` of `<rate>4/>` is one, that of `<u> 4` is not.
    pub(super) fn at_value_test(&mut self) -> bool {
        let rest = self.rest();
        let after_number = |rest: &'a str| {
            let number = rest.trim_start_matches(['=', ' ']);
            let after =
                number.trim_start_matches(|character: char| character.is_ascii_digit() || "-.".contains(character));
            (after.len() < number.len()).then_some(after.trim_start())
        };
        rest.starts_with(['=', '<'])
            || rest.starts_with("!=")
            || rest.strip_prefix('>').and_then(after_number).is_some_and(|after| after.starts_with("/>"))
    }

    fn tag_attribute(&mut self) -> Option<(&'a str, Range<usize>)> {
        let _ = self.eat(".") || self.eat("_") || self.eat("&");
        let (name, location) = self.peek_while(|character| is_name_character(character) || character == ':');
        self.at = location.end;
        (!name.is_empty()).then_some((name, location))
    }

    fn search_words(&mut self) -> Parsed<String> {
        let (words, location) = match self.quoted()? {
            Some(quoted) => quoted,
            None => {
                let (word, location) = self.peek_while(|character| character.is_alphanumeric());
                self.at = location.end;
                (word.into(), location)
            }
        };
        if !words.contains(char::is_alphanumeric) || words.contains(".*") {
            return Err(self.advice(
                location,
                "`~` searches for words, and takes no pattern",
                "Write <en~\"open door\"/>, or use `=` for a regular expression.",
            ));
        }
        Ok(words)
    }

    pub(super) fn condition_on(&mut self, subject: &Subject) -> Parsed<Condition> {
        if subject.reference.attribute.is_number() {
            return self.number_test(subject.reference.attribute.clone()).map(|test| subject.passing(&test));
        }
        let (operator, negated) = self.operator()?;
        Ok(self.value_condition(subject, operator, Context::ShortForm)?.negated_if(negated))
    }

    /// `<pause dur>1/>`; without a kind, any token that is not a word.
    fn token_tag(&mut self, kind: Option<Kind>, name: &str, location: Range<usize>) -> Parsed<Expr> {
        let mut condition = kind_test(Referent::This, kind.unwrap_or(Kind::Word)).negated_if(kind.is_none());
        if kind.is_some() && self.at_value_test() {
            let subject = self.attribute(Referent::This, name, location)?;
            condition = condition.and(self.condition_on(&subject)?);
        }
        while let Some((attribute, location)) = self.tag_attribute() {
            if let Some(rounded) = self.rounded_duration(attribute, location.clone(), Context::Token)? {
                condition = condition.and(rounded);
                continue;
            }
            let subject = self.attribute(Referent::This, attribute, location)?;
            condition = condition.and(self.condition_on(&subject)?);
        }
        Ok(Expr::Token(condition))
    }

    /// What a span takes from its first token: the speaker, the language and the metadata.
    fn inherited(&mut self, layer: &LayerName, attribute: Option<(&str, Range<usize>)>) -> Parsed<Option<Subject>> {
        let plain = |attribute| Ok(Some(Subject::plain(Referent::This, attribute)));
        let Some((name, location)) = attribute else {
            return if *layer == LayerName::Transcript { plain(Attribute::TranscriptName) } else { Ok(None) };
        };
        match name {
            _ if self.attributes_of(layer.as_str()).contains(name) => Ok(None),
            "speaker" | "who" => plain(Attribute::Speaker),
            "lang" | "xml:lang" => plain(Attribute::token("lang")),
            _ if name.starts_with("speaker.") || name.starts_with("transcript.") => {
                self.attribute(Referent::This, name, location).map(Some)
            }
            _ if *layer == LayerName::Transcript => {
                self.attribute(Referent::This, &format!("transcript.{name}"), location).map(Some)
            }
            _ if matches!(layer, LayerName::Utterance | LayerName::Turn)
                && self.catalog.speaker_keys.contains(name) =>
            {
                plain(Attribute::OfSpeaker(name.into()))
            }
            _ if self.is_concurrency(layer, name) => Ok(None),
            _ if SPAN_ATTRIBUTES.contains(&name) => {
                self.note(format!("No span of the layer `{}` has `{name}`.", layer.shown()));
                Ok(None)
            }
            _ => {
                if matches!(layer, LayerName::Stored(_)) && self.has_layer(name) {
                    self.require_format_2(location.clone(), "units with attributes")?;
                }
                let names = self.attributes_of(layer.as_str()).into_iter().chain(["speaker"]).collect();
                Err(self.unknown(&format!("attribute of `{}` called", layer.shown()), name, location, names))
            }
        }
    }

    /// Whether this is `concurrent` on a contribution, and the corpus does not have that name itself.
    fn is_concurrency(&self, layer: &LayerName, name: &str) -> bool {
        (layer, name) == (&LayerName::Utterance, "concurrent") && !self.attributes_of("u").contains(name)
    }

    /// `duration` and the like, unless the corpus has that name itself.
    fn number_of(&self, layer: &LayerName, name: &str) -> Option<Attribute> {
        let is_taken = self.attributes_of(layer.as_str()).contains(name)
            || match layer {
                LayerName::Transcript => self.catalog.transcript_keys.contains(name),
                LayerName::Utterance | LayerName::Turn => self.catalog.speaker_keys.contains(name),
                LayerName::Word | LayerName::Stored(_) => false,
            };
        let number = Attribute::NUMBERS.into_iter().find(|number| number.name() == name);
        number.or(Acoustic::from_name(name).map(Attribute::Sound)).filter(|_| !is_taken)
    }

    pub(super) fn span_condition(
        &mut self,
        test: &mut SpanTest,
        attribute: Option<(&str, Range<usize>)>,
    ) -> Parsed<()> {
        if let Some((name, location)) = attribute.clone()
            && let Some(number) = self.number_of(&test.layer, name)
        {
            if let Attribute::Sound(acoustic) = number {
                if test.layer != LayerName::Word && !self.is_of_units(test.layer.as_str()) {
                    let help = format!("Ask it of a word in the span, or measure the hits with --columns {name}.");
                    return Err(self.advice(location, format!("only words and units have `{name}` in an index"), help));
                }
                self.acoustic(acoustic, location.clone())?;
            }
            if number.needs_time() && matches!(test.layer, LayerName::Stored(_)) {
                self.require_format_2(location, "times of spans")?;
            }
            test.numbers.push(self.number_test(number)?);
            return Ok(());
        }
        if let Some(subject) = self.inherited(&test.layer, attribute.clone())? {
            let condition = self.condition_on(&subject)?;
            test.first_token = std::mem::replace(&mut test.first_token, Condition::TRUE).and(condition);
            return Ok(());
        }
        let (operator, negated) = self.operator()?;
        let start = self.at;
        let (mut tests, _) = self.value_tests(Reading::of(operator))?;
        if tests.len() > 1 {
            return Err(self.advice(start..self.at, "a list of values in a span needs quotes", "Write \"a|b\"."));
        }
        if test.layer.is_floor() && attribute.is_some() {
            self.note_if_untimed();
        }
        test.fields.push(FieldTest {
            attribute: attribute
                .map(|(name, _)| if self.is_concurrency(&test.layer, name) { CONCURRENT } else { name }.into()),
            test: Arc::new(tests.remove(0)),
            negated,
        });
        Ok(())
    }
}
