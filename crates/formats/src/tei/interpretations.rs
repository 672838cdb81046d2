//! `interp`: a value that is stated once, and pointed at by `ana`.

use corpus_model::{Attributes, Span, Text, Token, Transcript};
use foldhash::HashMap;

use super::pointer;
use crate::Tagset;
use crate::text::append;
use crate::xml::Element;

#[derive(Clone, Debug, Default)]
pub(super) struct Interpretations {
    by_id: HashMap<Text, Interpretation>,
    /// Those that point at what they are about, each with its `inst`.
    pointing: Vec<(Interpretation, Text)>,
}

#[derive(Clone, Debug)]
struct Interpretation {
    /// Its `type`, or that of its group; may be empty.
    name: Text,
    value: Text,
    offset: usize,
}

impl Interpretations {
    /// Adds all that are in an element.
    pub fn add(&mut self, element: &Element) {
        self.add_below(element, "");
    }

    /// Each that points at what it is about, as a layer's name, a span, its pointers and its offset.
    pub fn take_pointing(&mut self) -> Vec<(Text, Span, Text, usize)> {
        let span = |(Interpretation { name, value, offset }, targets)| {
            (if name.is_empty() { "interp".into() } else { name }, Span { value, ..Span::default() }, targets, offset)
        };
        self.pointing.drain(..).map(span).collect()
    }

    pub fn apply(&self, of_corpus: Option<&Interpretations>, transcript: &mut Transcript) {
        let known: Vec<_> = std::iter::once(self).chain(of_corpus).map(|all| &all.by_id).collect();
        if known.iter().all(|by_id| by_id.is_empty()) {
            return;
        }
        let find = |id: &str| known.iter().find_map(|by_id| by_id.get(id));
        for token in &mut transcript.tokens {
            let found = describe(&mut token.other, find);
            label(token, &found);
        }
        for contribution in &mut transcript.contributions {
            describe(&mut contribution.attributes, find);
        }
        for span in transcript.layers.iter_mut().flat_map(|layer| &mut layer.spans) {
            if !describe(&mut span.attributes, find).is_empty() && span.value.is_empty() {
                span.value = span.attributes.get("ana_text").unwrap_or_default().into();
            }
        }
    }

    fn add_below(&mut self, element: &Element, group: &str) {
        let name = element.attribute("type").filter(|_| element.name.starts_with("interp")).unwrap_or(group);
        if element.name != "interp" {
            return element.children().for_each(|child| self.add_below(child, name));
        }
        let value = element.attribute("value").map_or_else(|| element.text(), Text::from);
        let interpretation = Interpretation {
            name: if name.is_empty() { Text::default() } else { crate::tools::query_name(name) },
            value,
            offset: element.offset,
        };
        self.pointing.extend(element.attribute("inst").map(|targets| (interpretation.clone(), targets.into())));
        self.by_id.extend(element.id().map(|id| (id.into(), interpretation)));
    }
}

/// Sets `ana_text`, and an attribute for each interpretation that has a name.
fn describe<'i>(
    attributes: &mut Attributes,
    find: impl Fn(&str) -> Option<&'i Interpretation>,
) -> Vec<(Text, &'i Interpretation)> {
    let pointers = pointer::list(attributes.get("ana").unwrap_or_default()).map(pointer::id);
    let found: Vec<(Text, _)> =
        pointers.filter_map(|id| Some((id.into(), find(id).filter(|found| !found.value.is_empty())?))).collect();
    let mut all = Text::default();
    for (_, interpretation) in &found {
        append(&mut all, " ", &interpretation.value);
        let name = &interpretation.name;
        if !name.is_empty() && !crate::reserved::is_built_in(name) && attributes.get(name).is_none() {
            attributes.set(name, interpretation.value.clone());
        }
    }
    if !all.is_empty() {
        attributes.set("ana_text", all);
    }
    found
}

/// An id such as `NN1` is the tag itself, and its text explains it. One such as `p7` only leads to the tag.
fn label(token: &mut Token, found: &[(Text, &Interpretation)]) {
    let is_from_ana = token.other.get("ana").is_some_and(|ana| token.pos == super::attributes::tags_in_pointers(ana));
    let mut tags = Text::default();
    for (id, Interpretation { name, value, .. }) in found {
        match name.to_lowercase().as_str() {
            "lemma" if token.lemma.is_empty() => token.lemma = value.clone(),
            "norm" if token.norm.is_empty() => token.norm = value.clone(),
            "" | "pos" | "tag" | "tags" | "wordclass" => {
                let is_tag = value.contains(' ')
                    || Tagset::all()
                        .iter()
                        .any(|tagset| !id.contains(char::is_lowercase) && tagset.class(id).is_some());
                append(&mut tags, " ", if is_tag { id } else { value });
            }
            _ => {}
        }
    }
    if is_from_ana && (!tags.is_empty() || found.iter().any(|(_, found)| found.name == "lemma")) {
        token.pos = tags;
    }
}
