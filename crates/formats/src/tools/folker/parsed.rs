//! Contributions that FOLKER has cut into words, pauses and events.

use super::Reader;
use crate::finding;
use crate::text::{add_part, clean, is_blank};
use crate::time::{Point, number};
use crate::tools::draft::event;
use crate::tools::wording::Wording;
use crate::xml::{Content, Element};
use corpus_model::{Kind, Span, Token};

impl Reader<'_, '_> {
    pub(super) fn parsed(&mut self, parent: &Element) {
        for content in &parent.content {
            match content {
                Content::Text(text) if is_blank(text) => {}
                Content::Text(text) => drop(Wording::of(text).say(&mut self.utterance, &self.notation)),
                Content::Element(element) => self.element(element),
            }
        }
    }

    fn element(&mut self, element: &Element) {
        let attribute = |name| element.attribute(name).unwrap_or_default();
        let length = attribute("length").parse().unwrap_or(1).clamp(1, 20);
        let first = self.utterance.count();
        let mut token = match element.name.as_str() {
            "w" => self.word(element, Kind::Word),
            "p" => self.word(element, Kind::Pc),
            "pause" => match number(attribute("duration")) {
                None => {
                    let dashes = ["short", "medium", "long"].iter().position(|length| *length == attribute("duration"));
                    let typed = dashes.map_or("(.)".into(), |index| format!("({})", "-".repeat(index + 1)));
                    Token::pause(&typed, None, attribute("duration"))
                }
                dur => Token { kind: Kind::Pause, dur, ..Token::default() },
            },
            // These come out as they do from the same text unparsed.
            "non-phonological" => event(Kind::Vocal, attribute("description")),
            "breathe" if attribute("type") == "out" => event(Kind::Vocal, &format!("{}°", "h".repeat(length))),
            "breathe" => event(Kind::Vocal, &format!("°{}", "h".repeat(length))),
            "unintelligible" => {
                Token { word: "+++".repeat(length).into(), r#type: "unintelligible".into(), ..Token::default() }
            }
            "time" => {
                let time = self.time(element, "timepoint-reference");
                return self.utterance.time(time);
            }
            "unparsed" => return self.unparsed(element),
            "alternative" | "boundary" => return,
            _ => {
                self.parsed(element);
                return self.annotate(element, first);
            }
        };
        token.id = element.id().unwrap_or_default().into();
        self.utterance.tokens.push(token);
    }

    fn annotate(&mut self, element: &Element, first: u32) {
        let tokens = first..self.utterance.count();
        let mut span = Span::over(tokens.clone(), "");
        span.id = element.id().unwrap_or_default().into();
        let layer = match element.name.as_str() {
            "uncertain" => {
                self.utterance
                    .tokens_mut(tokens.clone())
                    .iter_mut()
                    .for_each(|token| add_part(&mut token.r#type, "uncertain"));
                element
                    .named("alternative")
                    .for_each(|other| self.utterance.annotate("alternative", tokens.clone(), &other.text()));
                "unclear"
            }
            "line" | "phrase" => {
                let movement = element.child("boundary").and_then(|boundary| boundary.attribute("movement"));
                span.attributes.set("type", element.attribute("type").unwrap_or(&element.name));
                span.attributes
                    .set("subtype", movement.or(element.attribute("boundary-intonation")).unwrap_or_default());
                "seg"
            }
            name => {
                span.attributes = element.attributes.iter().map(|(name, value)| (name, value.clone())).collect();
                name
            }
        };
        if !tokens.is_empty() {
            self.utterance.spans.push((layer.into(), span));
        }
    }

    fn word(&mut self, element: &Element, kind: Kind) -> Token {
        let mut letters = String::new();
        self.spell(element, &mut letters);
        let mut token = Token { kind, word: clean(&letters).into(), ..Token::default() };
        if token.word.is_empty() {
            self.draft.context.report(&finding::EMPTY_TOKEN, element.offset, "this word has no text");
        }
        for (name, value) in &element.attributes {
            match self.draft.context.settings.renamed(name) {
                "n" | "norm" => token.norm = value.clone(),
                "lemma" => token.lemma = value.clone(),
                "pos" => token.pos = value.clone(),
                "transition" | "type" => add_part(&mut token.r#type, value),
                "ol" => add_part(&mut token.r#type, &format!("ol-{value}")),
                "alternatives" => {
                    let position = self.utterance.count();
                    value
                        .split(' ')
                        .for_each(|other| self.utterance.annotate("alternative", position..position + 1, other));
                }
                name if crate::reserved::is_built_in(name) => {}
                name => token.other.set(name, value.clone()),
            }
        }
        token
    }

    /// The letters of a word, around its time marks, stresses and lengthenings.
    fn spell(&mut self, element: &Element, letters: &mut String) {
        for content in &element.content {
            match content {
                Content::Text(text) => letters.push_str(if text.contains('\n') { text.trim() } else { text }),
                Content::Element(child) => {
                    let characters = clean(letters).chars().count() as u32;
                    let time = self.time(child, "timepoint-reference");
                    self.utterance.points.extend(time.map(|seconds| Point {
                        token: self.utterance.tokens.len() as u32,
                        characters,
                        seconds,
                    }));
                    self.spell(child, letters);
                }
            }
        }
    }
}
