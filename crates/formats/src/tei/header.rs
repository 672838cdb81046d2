//! What a `teiHeader` says about a transcript.

use corpus_model::{Attributes, Media, Text};

use super::interpretations::Interpretations;
use super::metadata::{add, add_element, add_features, set_first, value};
use super::{Persons, pointer};
use crate::xml::Element;
use crate::{text, time};

#[derive(Clone, Debug, Default)]
pub struct Header {
    pub metadata: Attributes,
    pub persons: Persons,
    pub media: Vec<Media>,
    /// How many corpora are around this one.
    pub depth: usize,
    pub(super) interpretations: Interpretations,
    pub(super) lang: Text,
    pub(super) has_transcription_desc: bool,
    /// What the corpus around this corpus says.
    inherited: Attributes,
}

impl Header {
    /// The header of a `teiCorpus`, before its own `teiHeader` is added.
    pub fn of_corpus(parent: Option<&Header>, lang: Option<&str>) -> Header {
        let mut header = Header::default();
        if let Some(parent) = parent {
            header = Header {
                metadata: Attributes::default(),
                inherited: Attributes::default(),
                depth: parent.depth + 1,
                ..parent.clone()
            };
            parent.pass_on(&mut header.inherited);
        }
        header.lang = lang.map_or(header.lang, Text::from);
        header
    }

    /// Fills the gaps in the metadata of one of this corpus's members.
    pub(super) fn pass_on(&self, metadata: &mut Attributes) {
        for (key, value) in self.metadata.iter().chain(self.inherited.iter()) {
            // These name the corpus, and would make its transcripts look like one.
            match key {
                "title" | "idno" => set_first(metadata, &format!("corpus_{key}"), value),
                _ => set_first(metadata, key, value),
            }
        }
    }

    pub(super) fn convention(&self) -> Option<&str> {
        self.metadata.get("convention").or(self.inherited.get("convention"))
    }

    pub fn add(&mut self, header: &Element) {
        self.persons.add(header);
        self.interpretations.add(header);
        for element in header.descendants() {
            self.add_part(element);
        }
        let dated = ["recording", "setting", "creation", "sourceDesc", "publicationStmt"].into_iter();
        let holders = dated.flat_map(|name| header.descendants().filter(move |element| element.name == name));
        if let Some(date) = holders.filter_map(|holder| holder.find("date")).map(value).find(|date| !date.is_empty()) {
            set_first(&mut self.metadata, "date", &date);
        }
        // What `convert` writes for metadata that came from outside the header.
        let notes = header.find("notesStmt").into_iter().flat_map(|notes| notes.named("note"));
        for note in notes.filter(|note| note.attribute("type") == Some("metadata")) {
            self.metadata.set(&text::key(note.attribute("n").unwrap_or("note")), note.text());
        }
    }

    fn add_part(&mut self, element: &Element) {
        let metadata = &mut self.metadata;
        let mut add_children = |prefix: &str, wanted: &dyn Fn(&str) -> bool| {
            for child in element.children().filter(|child| wanted(&child.name)) {
                add_element(metadata, prefix, child);
            }
        };
        match element.name.as_str() {
            "titleStmt" => {
                add_children("", &|name| matches!(name, "author" | "meeting"));
                element.named("title").for_each(|title| set_first(metadata, "title", &title.text()));
            }
            "publicationStmt" => add_children("", &|name| name == "idno"),
            "textDesc" => add_children("", &|_| true),
            "setting" => add_children("setting", &|name| name != "date"),
            "place" => add_children("place", &|name| name != "place"),
            "langUsage" => element.named("language").for_each(|language| {
                add(metadata, "language", language.attribute("ident").unwrap_or(&language.text()));
            }),
            "keywords" => element.children().for_each(|term| add(metadata, "keywords", &term.text())),
            "classCode" => add(metadata, "category", &element.text()),
            "catRef" => {
                let key =
                    element.attribute("scheme").map(|scheme| text::key(&format!("category {}", pointer::id(scheme))));
                for target in pointer::list(element.attribute("target").unwrap_or_default()) {
                    add(metadata, key.as_deref().unwrap_or("category"), pointer::id(target));
                }
            }
            "taxonomy" => add_chosen_categories(metadata, element),
            "notesStmt" => {
                let is_value = |note: &&Element| {
                    note.name == "note" && note.child("note").is_none() && note.attribute("type") != Some("metadata")
                };
                let notes = element.children().filter(|group| group.attribute("type") != Some("TEMPLATE_DESC"));
                for note in notes.flat_map(Element::descendants).filter(is_value) {
                    add(
                        metadata,
                        &text::key(&format!("note {}", note.attribute("type").unwrap_or_default())),
                        &note.text(),
                    );
                }
            }
            "xenoData" => add_features(metadata, element),
            "transcriptionDesc" => {
                self.has_transcription_desc = true;
                set_first(metadata, "convention", element.attribute("ident").unwrap_or_default());
                set_first(metadata, "convention_version", element.attribute("version").unwrap_or_default());
            }
            "recording" => add_recording(metadata, element),
            "media" => {
                let url = element.attribute("url").unwrap_or_default();
                if !url.is_empty() {
                    add(metadata, "recording_media", url);
                    self.media.push(Media {
                        url: url.into(),
                        mime_type: element.attribute("mimeType").unwrap_or_default().into(),
                        offset: 0.0,
                    });
                }
            }
            _ => {}
        }
    }
}

fn add_recording(metadata: &mut Attributes, recording: &Element) {
    add(metadata, "recording_type", recording.attribute("type").unwrap_or_default());
    let mut timed = std::iter::once(recording).chain(recording.named("media"));
    let length = timed.find_map(|element| time::seconds(element.attribute("dur").or(element.attribute("dur-iso"))?));
    if let Some(seconds) = length {
        set_first(metadata, "recording_dur", &seconds.to_string());
    }
    for child in recording.children() {
        match child.name.as_str() {
            "equipment" | "date" => add_element(metadata, "recording", child),
            "broadcast" => {
                let series = child.find("series");
                let is_series = |part: &Element| {
                    part.attribute("level") == Some("s")
                        || series.is_some_and(|series| series.children().any(|own| std::ptr::eq(own, part)))
                };
                for part in child.descendants() {
                    match part.name.as_str() {
                        "title" if is_series(part) => add(metadata, "broadcast_series", &part.text()),
                        "series" if part.child("title").is_some() => {}
                        "title" | "author" | "series" | "date" => {
                            add(metadata, &format!("broadcast_{}", part.name), &value(part))
                        }
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }
}

/// VOICE lists in each file just the category that applies, below the one that names the question.
fn add_chosen_categories(metadata: &mut Attributes, taxonomy: &Element) {
    for question in taxonomy.named("category") {
        let answers = question.named("category").filter(|answer| answer.attribute("sameAs").is_some());
        if let Some(name) = question.child("catDesc") {
            answers.for_each(|answer| add(metadata, &text::key(&name.text()), &answer.text()));
        }
    }
}
