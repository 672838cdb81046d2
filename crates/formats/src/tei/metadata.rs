//! Elements of a header as keys and values.

use corpus_model::{Attributes, Text};

use super::pointer;
use crate::xml::Element;
use crate::{date, text};

/// Far above what describes one speaker or recording. Looking up a key takes linear time.
const MOST_KEYS: usize = 1000;
const LONGEST_LIST: usize = 10_000;

/// Adds a value. Several different values of one key are joined by `; `.
pub fn add(metadata: &mut Attributes, key: &str, value: &str) {
    match metadata.get(key) {
        None if !key.is_empty() && metadata.iter().count() < MOST_KEYS => metadata.set(key, value),
        Some(known)
            if !value.is_empty()
                && known.len() < LONGEST_LIST
                && !(known.contains(value) && known.split("; ").any(|part| part == value))
                && known != value =>
        {
            metadata.set(key, [known, value].join("; "));
        }
        _ => {}
    }
}

pub fn set_first(metadata: &mut Attributes, key: &str, value: &str) {
    if metadata.get(key).is_none() {
        add(metadata, key, value);
    }
}

/// A date's `when`, else the text, else the attribute that stands for it.
pub fn value(element: &Element) -> Text {
    let own =
        element.attribute("when").or_else(|| element.attribute("when-iso")).map_or_else(|| element.text(), Text::from);
    let is_date = matches!(element.name.as_str(), "date" | "birth" | "death");
    if let Some(date) = is_date.then(|| date::iso(&own)).flatten() {
        return date.into();
    }
    let coded = || {
        ["value", "tag", "ident", "key", "mode", "from", "notBefore"]
            .into_iter()
            .find_map(|name| element.attribute(name))
    };
    let pointed =
        || ["ref", "target"].into_iter().find_map(|name| element.attribute(name)).map(|to| to.trim_start_matches('#'));
    if own.is_empty() { coded().or_else(pointed).unwrap_or_default().into() } else { own }
}

/// Adds an element under its name, and under its name with its `type` or `level`.
pub fn add_element(metadata: &mut Attributes, prefix: &str, element: &Element) {
    let name = text::key(&Text::from_iter([prefix, " ", &element.name]));
    let value = match element.name.as_str() {
        "langKnown" => element.attribute("tag").map_or_else(|| value(element), Text::from),
        "langKnowledge" if element.child("langKnown").is_some() => return,
        "affiliation" => element.attribute("ref").map_or_else(|| value(element), |to| pointer::id(to).into()),
        _ => value(element),
    };
    if element.name == "idno" {
        set_first(metadata, &name, &value);
    } else {
        add(metadata, &name, &value);
    }
    if let Some(kind) = element.attribute("type").or_else(|| element.attribute("level")) {
        add(metadata, &text::key(&Text::from_iter([&name, " ", kind])), &value);
    }
    if let Some(code) = element.attribute("value").filter(|code| *code != value) {
        add(metadata, &format!("{name}_value"), code);
    }
}

/// Adds the features of an `fs` under their own names.
pub fn add_features(metadata: &mut Attributes, element: &Element) {
    for feature in element.descendants().filter(|feature| feature.name == "f") {
        let value = value(feature.children().next().unwrap_or(feature));
        add(metadata, &text::key(feature.attribute("name").unwrap_or_default()), &value);
    }
}
