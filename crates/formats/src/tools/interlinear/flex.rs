//! The interlinear texts that FieldWorks Language Explorer exports.

use corpus_model::{Span, Text, Transcript};
use foldhash::HashMap;

use super::{Item, push};
use crate::tools::draft::{Draft, Utterance};
use crate::tools::query_name;
use crate::xml::Element;
use crate::{Context, Document, Error, doubts};

pub(crate) fn read(document: &mut Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    let root = Element::parse(document)?;
    let texts: Vec<_> = root.named("interlinear-text").collect();
    let (mut draft, mut names) = (Draft::new(document, context), Names::default());
    let mut transcripts = Vec::new();
    for (number, text) in (1..).zip(&texts) {
        names.items(text).iter().for_each(|(name, value)| draft.set_metadata(name, value));
        for media in text.named("media-files").flat_map(Element::children) {
            draft.add_media(media.attribute("location"), "");
        }
        // Some versions of FLEx call a phrase `word`.
        for phrase in text.descendants().filter(|element| element.name == "phrases").flat_map(Element::children) {
            read_phrase(phrase, &mut names, &mut draft)?;
        }
        let is_lost = |element: &&Element| element.name != "phrases" && element.child("phrase").is_some();
        if let Some(parent) = text.descendants().find(is_lost) {
            draft.context.report(&doubts::UNREAD_TEXT, parent.offset, "the phrases here are not in <phrases>");
        }
        let title = ["title_abbreviation", "title"].iter().find_map(|key| draft.transcript.metadata.get(key));
        let name = title.map_or(format!("{number}"), String::from);
        transcripts.extend(draft.take_named(if texts.len() > 1 { &name } else { "" }));
    }
    Ok(transcripts)
}

/// The first language of each type of item in each kind of element. Items in others are named by theirs: `gls_es`.
#[derive(Default)]
struct Names(HashMap<(bool, Text, Text), Text>);

impl Names {
    fn items(&mut self, element: &Element) -> Vec<(Text, Text)> {
        let named = |item: &Element| {
            let [kind, language] = ["type", "lang"].map(|name| item.attribute(name).unwrap_or_default());
            let level = (element.child("words").is_some(), element.name.clone(), kind.into());
            let is_first = *self.0.entry(level).or_insert_with(|| language.into()) == language;
            // A word that has just one form is spelled so, in whatever language.
            let is_only_form = matches!(kind, "txt" | "punct")
                && element.named("item").filter(|other| other.attribute("type") == Some(kind)).nth(1).is_none();
            (
                query_name(&if is_first || is_only_form { kind.into() } else { format!("{kind}_{language}") }),
                item.text(),
            )
        };
        element.named("item").map(named).filter(|(_, value)| !value.is_empty()).collect()
    }

    fn item(&mut self, element: &Element) -> Item {
        let mut item = Item::default();
        for (name, value) in self.items(element) {
            match name.as_str() {
                "txt" | "punct" if item.text.is_empty() => item.text = value,
                gloss if gloss.starts_with("gls") && element.name == "word" => {
                    item.attributes.set(&format!("word_{gloss}"), value)
                }
                _ => item.attributes.append(&name, &value),
            }
        }
        for morph in element.named("morphemes").flat_map(Element::children) {
            let mut morpheme = self.item(morph);
            if morpheme.text.is_empty() {
                morpheme.text = morpheme.attributes.get("cf").unwrap_or_default().into();
            }
            morpheme.attributes.set("type", crate::text::clean(morph.attribute("type").unwrap_or_default()));
            item.morphemes.extend((!morpheme.text.is_empty() || !morpheme.attributes.is_empty()).then_some(morpheme));
        }
        if item.text.is_empty() {
            let form = element.named("item").find(|item| item.attribute("type") == Some("txt")).map(Element::text);
            let parts = item.morphemes.iter().map(|morpheme| morpheme.text.trim_matches(super::BOUNDARIES));
            item.text = form.unwrap_or_else(|| parts.collect());
        }
        item
    }
}

fn read_phrase(phrase: &Element, names: &mut Names, draft: &mut Draft) -> Result<(), Error> {
    let [start, end] = ["begin-time-offset", "end-time-offset"]
        .map(|name| draft.seconds(phrase.attribute(name), phrase.offset).map(|milliseconds| milliseconds / 1000.0));
    let speaker = draft.roster.index_of(phrase.attribute("speaker").unwrap_or_default());
    let mut utterance = Utterance::new(speaker, start, end, phrase.offset);
    let mut words = Vec::new();
    for element in phrase.named("words").flat_map(|words| words.named("word")) {
        let mut word = names.item(element);
        let form = element.named("item").find(|item| item.attribute("type") == Some("txt"));
        word.attributes.set("lang", form.and_then(|form| form.attribute("lang")).unwrap_or_default());
        words.push(word);
    }
    for (name, value) in names.items(phrase) {
        match name.as_str() {
            "segnum" => utterance.contribution.attributes.set("n", value),
            "txt" if words.is_empty() => words.push(Item::of(&value)),
            "txt" => {}
            _ => utterance.spans.push((name.replacen("gls", "translation", 1).into(), Span::over(0..0, value))),
        }
    }
    push(utterance, words, "morph", draft)
}
