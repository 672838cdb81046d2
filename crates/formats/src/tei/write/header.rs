//! The source's header, with the speakers and metadata that it lacks.

use corpus_model::{Attributes, Speaker, Text, Transcript};
use foldhash::HashMap;

use super::{Ids, NAMESPACE};
use crate::Document;
use crate::tei::{Header, Persons};
use crate::text::is_blank;
use crate::xml::{Content, Element, Writer, is_name, local, to_name};

pub(super) fn parse(transcript: &Transcript) -> Element {
    Element::parse(&mut Document::new("", &transcript.original.header)).unwrap_or_else(|_| new_header(transcript))
}

fn new_header(transcript: &Transcript) -> Element {
    let mut header = element("teiHeader", &[], "");
    let title = transcript.metadata.get("title").unwrap_or_default();
    push(reach(&mut header, &["fileDesc", "titleStmt"]), element("title", &[], title));
    push(reach(&mut header, &["fileDesc", "publicationStmt"]), element("p", &[], "Converted by corpus-index."));
    if transcript.media.is_empty() {
        push(reach(&mut header, &["fileDesc", "sourceDesc"]), element("p", &[], &transcript.name));
    }
    for media in &transcript.media {
        let recording = reach(&mut header, &["fileDesc", "sourceDesc", "recordingStmt", "recording"]);
        push(recording, element("media", &[("mimeType", &media.mime_type), ("url", &media.url)], ""));
    }
    if let Some(convention) = transcript.metadata.get("convention") {
        push(reach(&mut header, &["encodingDesc"]), element("transcriptionDesc", &[("ident", convention)], ""));
    }
    header
}

/// Returns the id of each speaker.
pub(super) fn complete(
    header: &mut Element,
    transcript: &Transcript,
    root_id: Option<&str>,
    ids: &mut Ids,
) -> Vec<Text> {
    let mut speaker_ids = vec![Text::default(); transcript.speakers.len()];
    let mut waiting: HashMap<_, _> =
        transcript.speakers.iter().enumerate().map(|(index, speaker)| (speaker.id.as_str(), index)).collect();
    visit(header, &mut |element| {
        let is_person = matches!(element.name.as_str(), "person" | "personGrp");
        let index = is_person.then(|| waiting.remove(persons_of(element).all.first()?.id.as_str())).flatten();
        if let Some(index) = index {
            speaker_ids[index] = describe(element, &transcript.speakers[index], ids);
        } else if let Some(id) = element.attribute("xml:id").map(|id| ids.own_or_new(id, "h")) {
            set(element, "xml:id", &id);
        }
    });
    for (speaker, id) in transcript.speakers.iter().zip(&mut speaker_ids).filter(|(_, id)| id.is_empty()) {
        let mut person = element("person", &[("sex", speaker.metadata.get("sex").unwrap_or_default())], "");
        *id = describe(&mut person, speaker, ids);
        push(reach(header, &["profileDesc", "particDesc"]), person);
    }
    let mut read = Header::default();
    read.metadata.set("id", root_id.unwrap_or_default());
    read.add(header);
    for note in notes(&transcript.metadata, &read.metadata) {
        push(reach(header, &["fileDesc", "notesStmt"]), note);
    }
    speaker_ids
}

fn persons_of(element: &Element) -> Persons {
    let mut persons = Persons::default();
    persons.add(element);
    persons
}

fn describe(person: &mut Element, speaker: &Speaker, ids: &mut Ids) -> Text {
    let wanted = if is_name(&speaker.id) { speaker.id.to_string() } else { to_name(&speaker.id) };
    let id = ids.own_or_new(&wanted, "speaker");
    set(person, "xml:id", &id);
    if person.attribute("n").unwrap_or(&id) != speaker.label {
        set(person, "n", &speaker.label);
    }
    let known = persons_of(person).all.swap_remove(0).metadata;
    if !speaker.identity.is_empty() && known.get("idno").is_none() && known.get("sameas") != Some(&speaker.identity) {
        push(person, element("idno", &[], speaker.metadata.get("idno").unwrap_or(&speaker.identity)));
    }
    let known = persons_of(person).all.swap_remove(0).metadata;
    notes(&speaker.metadata, &known).for_each(|note| push(person, note));
    id
}

/// A note for each value that reading the header would not give.
fn notes<'a>(wanted: &'a Attributes, known: &'a Attributes) -> impl Iterator<Item = Element> {
    let missing = wanted.iter().filter(|(key, value)| known.get(key) != Some(value));
    missing.map(|(key, value)| element("note", &[("type", "metadata"), ("n", key)], value))
}

fn element(name: &str, attributes: &[(&str, &str)], text: &str) -> Element {
    let attributes =
        attributes.iter().filter(|(_, value)| !value.is_empty()).map(|&(name, value)| (name.into(), value.into()));
    Element {
        name: name.into(),
        attributes: attributes.collect(),
        content: vec![Content::Text(text.into())],
        ..Element::default()
    }
}

fn push(parent: &mut Element, child: Element) {
    parent.content.push(Content::Element(child));
}

fn set(element: &mut Element, name: &str, value: &str) {
    match element.attributes.iter_mut().find(|(key, _)| key == name) {
        Some((_, known)) => *known = value.into(),
        None => element.attributes.push((name.into(), value.into())),
    }
}

fn visit(element: &mut Element, change: &mut impl FnMut(&mut Element)) {
    change(element);
    for content in &mut element.content {
        if let Content::Element(child) = content {
            visit(child, change);
        }
    }
}

/// The element at a path, which is added where TEI wants it if it is missing.
fn reach<'a>(parent: &'a mut Element, path: &[&str]) -> &'a mut Element {
    let [name, below @ ..] = path else {
        return parent;
    };
    let index_of = |parent: &Element, name: &str| {
        parent.content.iter().position(|content| matches!(content, Content::Element(child) if child.name == name))
    };
    let index = index_of(parent, name).unwrap_or_else(|| {
        let index = match *name {
            "fileDesc" => Some(0),
            "notesStmt" => index_of(parent, "sourceDesc"),
            _ => index_of(parent, "revisionDesc"),
        };
        let index = index.unwrap_or(parent.content.len());
        parent.content.insert(index, Content::Element(element(name, &[], "")));
        index
    });
    match &mut parent.content[index] {
        Content::Element(child) => reach(child, below),
        Content::Text(_) => unreachable!("the place is that of an element"),
    }
}

/// `outer` are the namespaces that were declared around the element in the source.
pub(super) fn write(out: &mut Writer, element: &Element, outer: &[(Text, Text)]) {
    let known: Vec<_> = outer.iter().chain(&element.namespaces).cloned().collect();
    let uri = |prefix: &str| {
        known.iter().rfind(|(name, _)| name.strip_prefix("xmlns:") == Some(prefix)).map(|(_, uri)| uri.as_str())
    };
    let foreign = |prefix: &str| uri(prefix).filter(|uri| !uri.is_empty() && *uri != NAMESPACE && is_name(prefix));
    let mut prefixes = Vec::new();
    let mut qualified = |prefix: &str, name: &str| match foreign(prefix) {
        _ if prefix == "xml" => format!("xml:{}", to_name(name)),
        Some(uri) => {
            prefixes.push((format!("xmlns:{prefix}"), uri));
            format!("{prefix}:{}", to_name(name))
        }
        None => to_name(name),
    };
    out.open(&qualified(&element.prefix, &element.name));
    let mut names = Vec::new();
    for (name, value) in &element.attributes {
        let name = qualified(name.split_once(':').map_or("", |(prefix, _)| prefix), local(name));
        if !names.contains(&name) && name != "xmlns" && !(name == "xml:id" && value.is_empty()) {
            out.attribute_even_if_empty(&name, value);
            names.push(name);
        }
    }
    prefixes.sort();
    prefixes.dedup();
    let default = element.namespaces.iter().filter(|(name, _)| name == "xmlns" && element.name != "teiHeader");
    for (name, uri) in prefixes
        .iter()
        .map(|(name, uri)| (name.as_str(), *uri))
        .chain(default.map(|(name, uri)| (name.as_str(), uri.as_str())))
    {
        out.attribute(name, uri);
    }
    let has_text = element.content.iter().any(|content| matches!(content, Content::Text(text) if !is_blank(text)));
    if has_text {
        out.text("");
    }
    for content in &element.content {
        match content {
            Content::Element(child) => write(out, child, &known),
            Content::Text(text) if has_text => drop(out.text(text)),
            Content::Text(_) => {}
        }
    }
    out.close();
}
