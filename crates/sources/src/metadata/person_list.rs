//! A `listPerson` in a file of its own.

use std::path::PathBuf;

use corpus_formats::tei::Persons;
use corpus_formats::xml::Element;
use corpus_model::{Speaker, Text};
use foldhash::HashMap;

pub(crate) struct PersonList {
    pub path: PathBuf,
    persons: Persons,
    by_idno: HashMap<Text, Text>,
    /// False for the header of some document, whose `S1` need not be every transcript's `S1`.
    is_for_all: bool,
}

impl PersonList {
    pub fn new(path: PathBuf, root: &Element, is_named: bool) -> PersonList {
        let mut persons = Persons::default();
        persons.add(root);
        let is_for_all =
            is_named || matches!(root.name.as_str(), "listPerson" | "particDesc") || root.find("standOff").is_some();
        PersonList::of_persons(path, persons, is_for_all)
    }

    pub fn of_persons(path: PathBuf, persons: Persons, is_for_all: bool) -> PersonList {
        let by_idno =
            persons.all.iter().filter_map(|person| Some((person.metadata.get("idno")?.into(), person.id.clone())));
        PersonList { path, by_idno: by_idno.collect(), persons, is_for_all }
    }

    pub fn is_empty(&self) -> bool {
        self.persons.all.is_empty()
    }

    /// Returns whether the list has this speaker.
    pub fn join(&self, speaker: &mut Speaker) -> bool {
        let own = &speaker.metadata;
        let by_idno = own.get("idno").and_then(|idno| self.by_idno.get(idno)).map(Text::as_str);
        let pointed = [by_idno, own.get("sameas"), own.get("corresp"), own.get("idno")]
            .into_iter()
            .flatten()
            .find_map(|id| self.persons.with_id(id));
        let by_id = || {
            let person = if own.is_empty() {
                self.persons.called(&speaker.id)
            } else {
                self.persons.with_id(&speaker.id).filter(|_| self.is_for_all)
            }?;
            let differs = |key| own.get(key).zip(person.metadata.get(key)).is_some_and(|(own, listed)| own != listed);
            (!differs("n") && !differs("idno")).then_some(person)
        };
        let Some(person) = pointed.or_else(by_id) else {
            return false;
        };
        if let (None, Some(label)) = (own.get("n"), person.metadata.get("n")) {
            speaker.label = label.into();
        }
        super::overwrite(&mut speaker.metadata, &person.metadata);
        speaker.periods.extend_from_slice(&person.periods);
        speaker.identity = speaker.metadata.get("idno").unwrap_or(&person.id).into();
        true
    }
}
