//! The corpus files of EXMARaLDA's Coma.

use std::path::{Path, PathBuf};

use corpus_formats::tei::add_metadata as add;
use corpus_formats::xml::Element;
use corpus_formats::{date, text};
use corpus_model::{Attributes, Speaker, Text, Transcript};
use foldhash::HashMap;

use super::{Origin, overwrite};
use crate::names::stem;

pub(crate) struct Coma {
    pub path: PathBuf,
    communications: Vec<Communication>,
    /// By the path of a transcription below the Coma file, without extension.
    by_link: HashMap<String, Entry>,
    by_id: HashMap<Text, Entry>,
    /// `None` where several communications have a file of this name.
    by_file_name: HashMap<String, Option<Entry>>,
    speakers: HashMap<Text, Attributes>,
    /// The id for each abbreviation; `None` where several speakers share it.
    by_sigle: HashMap<Text, Option<Text>>,
}

/// A communication, and a transcription in it.
type Entry = (usize, Option<usize>);

struct Communication {
    metadata: Attributes,
    persons: Vec<Text>,
    transcriptions: Vec<Attributes>,
}

impl Coma {
    pub fn new(path: PathBuf, root: &Element) -> Coma {
        let mut coma = Coma {
            path,
            communications: Vec::new(),
            by_link: HashMap::default(),
            by_id: HashMap::default(),
            by_file_name: HashMap::default(),
            speakers: HashMap::default(),
            by_sigle: HashMap::default(),
        };
        for element in root.descendants() {
            let id = Text::from(element.attribute("Id").unwrap_or_default());
            match element.name.as_str() {
                "Communication" => coma.add_communication(id, element, root.attribute("Name").unwrap_or_default()),
                "Speaker" => {
                    let metadata = describe_speaker(element);
                    let sigle = metadata.get("sigle").unwrap_or_default().into();
                    coma.by_sigle.entry(sigle).and_modify(|known| *known = None).or_insert(Some(id.clone()));
                    coma.speakers.insert(id, metadata);
                }
                _ => {}
            }
        }
        coma
    }

    fn add_communication(&mut self, id: Text, element: &Element, corpus: &str) {
        let index = self.communications.len();
        let mut transcriptions = Vec::new();
        for transcription in element.named("Transcription") {
            let entry = (index, Some(transcriptions.len()));
            let link = ["NSLink", "Filename"]
                .into_iter()
                .find_map(|name| transcription.child(name))
                .map(Element::text)
                .unwrap_or_default();
            let link = text::clean(&text::percent_decoded(&link)).replace('\\', "/");
            let link = stem(link.trim_start_matches("./"));
            let known = self.by_file_name.entry(file_name(link).into()).or_insert(Some(entry));
            *known = known.filter(|(communication, _)| *communication == index);
            self.by_link.entry(link.into()).or_insert(entry);
            self.by_id.extend(transcription.attribute("Id").map(|id| (id.into(), entry)));
            let mut metadata = Attributes::default();
            add_description(&mut metadata, "", transcription);
            transcriptions.push(metadata);
        }
        self.by_id.insert(id, (index, None));
        let mut metadata = describe_communication(element);
        add(&mut metadata, "corpus", corpus);
        let persons = element.named("Setting").flat_map(|setting| setting.named("Person")).map(Element::text).collect();
        self.communications.push(Communication { metadata, persons, transcriptions });
    }

    pub fn covers(&self, transcript: &Path) -> bool {
        self.path.parent().is_some_and(|folder| transcript.starts_with(folder))
    }

    /// Returns whether the transcript has an entry, and sets `is_known` for each speaker who has one.
    pub fn join(&self, transcript: &mut Transcript, origin: Origin, is_known: &mut [bool]) -> bool {
        let below = self.path.parent().and_then(|folder| origin.path.strip_prefix(folder).ok());
        let linked = below.and_then(|below| self.by_link.get(stem(&crate::names::with_slashes(below))).copied());
        let mut idnos = transcript.metadata.iter().filter(|(key, _)| key.starts_with("idno"));
        let entry = linked.or_else(|| idnos.find_map(|(_, idno)| self.by_id.get(idno).copied()));
        drop(idnos);
        let entry = entry.or_else(|| *self.by_file_name.get(file_name(stem(origin.relative)))?);
        let communication = entry.map(|(index, _)| &self.communications[index]);
        if let Some((communication, (_, transcription))) = communication.zip(entry) {
            transcription.inspect(|&index| overwrite(&mut transcript.metadata, &communication.transcriptions[index]));
            overwrite(&mut transcript.metadata, &communication.metadata);
        }
        for (speaker, is_known) in transcript.speakers.iter_mut().zip(is_known) {
            if let Some((id, metadata)) = self.find_speaker(speaker, communication) {
                overwrite(&mut speaker.metadata, metadata);
                (speaker.identity, *is_known) = (id.clone(), true);
            }
        }
        entry.is_some()
    }

    /// An abbreviation counts only in a transcript that the file lists.
    fn find_speaker(&self, speaker: &Speaker, communication: Option<&Communication>) -> Option<(&Text, &Attributes)> {
        let mut idnos = speaker.metadata.iter().filter(|(key, _)| key.starts_with("idno"));
        idnos.find_map(|(_, idno)| self.speakers.get_key_value(idno)).or_else(|| {
            let mut present = communication?.persons.iter().filter_map(|id| self.speakers.get_key_value(id));
            let found =
                present.find(|(id, metadata)| metadata.get("sigle") == Some(&speaker.label) || **id == speaker.id);
            found.or_else(|| self.speakers.get_key_value(self.by_sigle.get(&speaker.label)?.as_ref()?))
        })
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn add_description(metadata: &mut Attributes, prefix: &str, element: &Element) {
    for key in element.named("Description").flat_map(|description| description.named("Key")) {
        // Keys that start with # are Coma's own counts.
        if let Some(name) = key.attribute("Name").filter(|name| !name.starts_with('#')) {
            let value = key.text();
            add(metadata, &text::key(&format!("{prefix} {name}")), &date::iso(&value).unwrap_or(value.into()));
        }
    }
}

/// The place, and the start of the period under `date_key`.
fn add_location(metadata: &mut Attributes, prefix: &str, date_key: &str, location: &Element) {
    for part in location.children().filter(|part| !matches!(part.name.as_str(), "Period" | "Description")) {
        add(metadata, &text::key(&format!("{prefix} {}", part.name)), &part.text());
    }
    if let Some(start) = location.find("PeriodStart").map(Element::text).filter(|_| metadata.get(date_key).is_none()) {
        add(metadata, date_key, start.split('T').next().unwrap_or_default());
    }
    add_description(metadata, prefix, location);
}

fn describe_communication(communication: &Element) -> Attributes {
    let mut metadata = Attributes::default();
    add_description(&mut metadata, "", communication);
    add(&mut metadata, "communication", communication.attribute("Name").unwrap_or_default());
    for child in communication.children() {
        match child.name.as_str() {
            "Language" => child.named("LanguageCode").for_each(|code| add(&mut metadata, "language", &code.text())),
            "Location" => add_location(&mut metadata, "", "date", child),
            "Setting" => add_description(&mut metadata, "setting", child),
            "Recording" => add_description(&mut metadata, "recording", child),
            _ => {}
        }
    }
    metadata
}

fn describe_speaker(speaker: &Element) -> Attributes {
    let mut metadata = Attributes::default();
    add_description(&mut metadata, "", speaker);
    for child in speaker.children() {
        let kind = text::key(child.attribute("Type").unwrap_or(&child.name));
        match child.name.as_str() {
            "Sigle" | "Pseudo" | "Sex" => metadata.set(&kind, child.text()),
            "Language" => {
                child.named("LanguageCode").for_each(|code| add(&mut metadata, &kind, &code.text()));
                add_description(&mut metadata, &kind, child);
            }
            "Location" if kind == "birth" => add_location(&mut metadata, &kind, &kind, child),
            "Location" => add_location(&mut metadata, &kind, &format!("{kind}_date"), child),
            _ => {}
        }
    }
    metadata
}
