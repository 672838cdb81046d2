//! A word of FoLiA, with what is annotated inside it.

use corpus_model::{Attributes, Text, Token, Unit};

use crate::text::{append, clean};
use crate::tools::add_attribute;
use crate::tools::draft::word_or_punctuation;
use crate::xml::Element;

/// The children of an element as they are after all corrections.
pub(super) fn current(element: &Element) -> Vec<&Element> {
    fn corrected(child: &Element) -> Vec<&Element> {
        match child.name.as_str() {
            "correction" => {
                child.children().filter(|part| part.name == "new" || part.name == "current").flat_map(current).collect()
            }
            _ => vec![child],
        }
    }
    element.children().filter(|child| child.attribute("auth") != Some("no")).flat_map(corrected).collect()
}

/// The current text, else any, else the phonetic one.
pub(super) fn text_of(element: &Element) -> Option<Text> {
    let rank = |text: &&Element| (text.name != "t", text.attribute("class").is_some_and(|class| class != "current"));
    current(element)
        .into_iter()
        .filter(|child| child.name == "t" || child.name == "ph")
        .min_by_key(rank)
        .map(Element::text)
}

/// Annotations such as `<pos class="N">`, their features, and other versions of the text.
fn annotations(element: &Element) -> Attributes {
    let mut found = Attributes::default();
    for child in current(element) {
        let class = clean(child.attribute("class").unwrap_or_default());
        match child.name.as_str() {
            "t" if matches!(&*class, "" | "current") => {}
            "t" => add_attribute(&mut found, &class, &child.text()),
            "ph" => found.set("phon", child.text()),
            "feat" => add_attribute(&mut found, child.attribute("subset").unwrap_or("feat"), &class),
            // `_` is no lemma, and a second tag is of another tagset.
            name if class == "_" || found.get(name).is_some() => {}
            name
            @ ("pos" | "lemma" | "lang" | "sense" | "domain" | "subjectivity" | "errordetection" | "etymology") => {
                found.set(name, class);
                annotations(child).iter().for_each(|(name, value)| found.set(name, value));
            }
            _ => {}
        }
    }
    let originals = element.named("correction").flat_map(|correction| correction.named("original"));
    found.set("original", originals.filter_map(text_of).next().unwrap_or_default());
    found
}

/// The token, and its units with the names of their tiers.
pub(super) fn read(element: &Element, position: u32) -> (Token, Vec<(&'static str, Unit)>) {
    let mut token = word_or_punctuation(&text_of(element).unwrap_or_default());
    token.id = element.id().unwrap_or_default().into();
    for (name, value) in annotations(element).iter() {
        match name {
            "pos" => append(&mut token.pos, " ", value),
            "lemma" => append(&mut token.lemma, " ", value),
            "lang" => token.lang = value.into(),
            _ => token.other.set(name, value),
        }
    }
    let mut units = Vec::new();
    for (layer, tier) in [("morphology", "morpheme"), ("phonology", "phoneme")] {
        // A complex morpheme holds those that it is made of.
        let parts = element.child(layer).into_iter().flat_map(Element::descendants);
        for part in parts.filter(|part| part.name == tier && part.child(tier).is_none()) {
            let mut unit = Unit { token: position, value: text_of(part).unwrap_or_default(), ..Unit::default() };
            annotations(part).iter().for_each(|(name, value)| add_attribute(&mut unit.attributes, name, value));
            unit.attributes.set("type", clean(part.attribute("class").unwrap_or_default()));
            token.other.append(tier, &unit.value);
            units.push((tier, unit));
        }
    }
    (token, units)
}
