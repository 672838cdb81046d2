//! FoLiA, the Format for Linguistic Annotation, in which the Spoken Dutch Corpus comes.

mod layers;
mod words;

use corpus_model::{Span, Text, Transcript, Unit};
use foldhash::HashMap;

use super::draft::{Draft, Utterance, event};
use super::query_name;
use super::timed::tokens_of;
use crate::tokenize::{Convention, Evidence, Notation};
use crate::xml::Element;
use crate::{Context, Document, Error, doubts, units};
use words::{current, text_of};

/// The elements that hold text, other than words.
const STRUCTURE: &str = "text speech div p s utt event quote part head list item label table tablehead row cell figure caption entry term def ex note";

fn is_structure(element: &Element) -> bool {
    STRUCTURE.split(' ').any(|name| element.name == name)
}

fn speaker_of(element: &Element) -> Option<&str> {
    element.attribute("speaker").or(element.attribute("actor"))
}

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let root = Element::parse(document)?;
    let notation = context.notation(Some(Convention::Plain), Evidence::default(), Convention::Plain);
    let mut reader = Reader {
        draft: Draft::new(document, context),
        notation,
        times: layers::times_of_words(&root),
        positions: HashMap::default(),
        units: Vec::new(),
    };
    for meta in root.named("metadata").flat_map(|metadata| metadata.named("meta")) {
        reader.draft.set_metadata(meta.id().unwrap_or_default(), &meta.text());
    }
    for body in root.children().filter(|element| is_structure(element)) {
        reader.division(body, "")?;
    }
    let Reader { mut draft, positions, units, .. } = reader;
    for (tier, unit) in units {
        let tier = units::tier_index(&mut draft.transcript, tier);
        draft.transcript.unit_tiers[tier].units.push(unit);
    }
    layers::add(&root, &positions, &mut draft)?;
    draft.finish()
}

struct Reader<'a, 'c, 'e> {
    draft: Draft<'a, 'c>,
    notation: Notation,
    /// The elements that time one word, by its id.
    times: HashMap<&'e str, &'e Element>,
    /// Of the words and their parts, by id.
    positions: HashMap<&'e str, u32>,
    units: Vec<(&'static str, Unit)>,
}

impl<'e> Reader<'_, '_, 'e> {
    /// Reads an element that is a contribution, or holds several.
    fn division(&mut self, element: &'e Element, speaker: &'e str) -> Result<(), Error> {
        let speaker = speaker_of(element).unwrap_or(speaker);
        if matches!(element.name.as_str(), "speech" | "utt" | "event" | "s") && self.draft.transcript.media.is_empty() {
            self.draft.add_media(element.attribute("src"), "");
        }
        let children = current(element);
        let has_others = element.descendants().filter_map(speaker_of).any(|other| other != speaker);
        let is_whole = matches!(element.name.as_str(), "utt" | "s") || (element.name == "event" && !speaker.is_empty());
        if (is_whole && !has_others)
            || children.iter().any(|child| child.name == "w")
            || !children.iter().any(|child| is_structure(child))
        {
            let [start, end] = self.times_of(element);
            let mut utterance = Utterance::new(self.draft.roster.index_of(speaker), None, None, element.offset);
            utterance.contribution.id = element.id().unwrap_or_default().into();
            self.gather(element, &mut utterance);
            let own = &mut utterance.contribution;
            (own.start, own.end) = (start.or(own.start), end.or(own.end));
            utterance.has_estimated_edges.0 &= start.is_none();
            utterance.has_estimated_edges.1 &= end.is_none();
            if has_others {
                self.draft.context.report(
                    &doubts::UNREAD_TEXT,
                    element.offset,
                    "a change of speaker in here is not read",
                );
            }
            return self.draft.push(utterance).map(drop);
        }
        let first = self.draft.position();
        children.into_iter().filter(|child| is_structure(child)).try_for_each(|child| self.division(child, speaker))?;
        match span(element, first..self.draft.position()) {
            Some((layer, span)) => self.draft.add_span(&layer, span, element.offset),
            None => Ok(()),
        }
    }

    fn times_of(&mut self, element: &Element) -> [Option<f64>; 2] {
        ["begintime", "endtime"].map(|name| self.draft.seconds(element.attribute(name), element.offset))
    }

    fn gather(&mut self, element: &'e Element, utterance: &mut Utterance) {
        let (first, children) = (utterance.count(), current(element));
        for &child in &children {
            match child.name.as_str() {
                "w" => self.word(child, utterance),
                "hiddenw" => {
                    let here = utterance.count();
                    utterance.annotate("hiddenw", here..here, &text_of(child).unwrap_or_default());
                }
                "gap" => {
                    utterance.tokens.push(event(corpus_model::Kind::Gap, child.attribute("class").unwrap_or_default()))
                }
                _ if is_structure(child) => self.gather(child, utterance),
                _ => {}
            }
        }
        // Beside words, the text only repeats them.
        if !utterance.tokens[first as usize..].iter().any(|token| token.kind.has_text()) {
            match (text_of(element), element.attribute("class")) {
                (Some(text), _) => utterance.tokens.extend(tokens_of(&text, &self.notation)),
                (None, Some(class)) if element.name == "event" => {
                    utterance.tokens.push(event(corpus_model::Kind::Incident, class));
                }
                _ => {}
            }
        }
        utterance.spans.extend(span(element, first..utterance.count()));
    }

    fn word(&mut self, element: &'e Element, utterance: &mut Utterance) {
        let position = self.draft.position() + utterance.count();
        let (token, parts) = words::read(element, position);
        self.units.extend(parts);
        self.positions.extend(element.descendants().filter_map(Element::id).map(|id| (id, position)));
        let timer = element.id().and_then(|id| self.times.get(id).copied()).unwrap_or(element);
        let [start, end] = self.times_of(timer);
        utterance.push_timed(vec![token], start, end);
    }
}

fn span(element: &Element, tokens: std::ops::Range<u32>) -> Option<(Text, Span)> {
    let says_nothing = tokens.is_empty() || matches!(element.name.as_str(), "text" | "speech" | "utt");
    let value = crate::text::clean(element.attribute("class").unwrap_or_default());
    (!says_nothing).then(|| (query_name(&element.name), Span::over(tokens, value)))
}
