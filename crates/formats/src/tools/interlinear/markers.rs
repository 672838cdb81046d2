//! The fields of a Toolbox file, from its own form with backslashes or from its XML.

use crate::tools::lines;
use crate::xml::Element;

pub(super) struct Field {
    pub marker: String,
    /// With the spaces that align it.
    pub value: String,
    pub offset: usize,
    /// Whether the XML has put it under one word, so that it needs no aligning.
    pub is_in_word: bool,
}

/// The usual markers of the text, the likeliest first.
pub(super) const TEXT: [&str; 6] = ["tx", "t", "txt", "text", "tex", "gw"];

pub(super) fn split(line: &str) -> Option<(&str, &str)> {
    let (marker, value) = line.strip_prefix('\\').map(|rest| rest.split_once([' ', '\t']).unwrap_or((rest, "")))?;
    let is_name = |character: char| character.is_alphanumeric() || "_-@.".contains(character);
    (!marker.is_empty() && marker.chars().all(is_name)).then_some((marker, value))
}

/// A line without a marker goes on with the field before it.
pub(super) fn from_lines(text: &str) -> Vec<Field> {
    let mut fields: Vec<Field> = Vec::new();
    for (offset, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        match (split(line.trim_start()), fields.last_mut()) {
            (None, Some(last)) => last.value.extend([" ", line]),
            (own, _) => {
                let (marker, value) = own.unwrap_or(("header", line));
                fields.push(Field { marker: marker.into(), value: value.into(), offset, is_in_word: false });
            }
        }
    }
    fields
}

/// Each field is an element, and one with others below it is the first in a group such as `txGroup`.
pub(super) fn from_xml(group: &Element, is_in_word: bool, fields: &mut Vec<Field>) {
    for element in group.children() {
        let name = element.name.to_lowercase();
        if name.ends_with("group") || element.children().next().is_some() {
            from_xml(element, is_in_word || TEXT.contains(&name.trim_end_matches("group")), fields);
        } else {
            let value = element.content.iter().filter_map(|content| content.text()).collect();
            fields.push(Field { marker: element.name.to_string(), value, offset: element.offset, is_in_word });
        }
    }
}
