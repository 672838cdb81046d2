//! The files that all meetings share: who took part, and the names of the types of annotation.

use corpus_model::{Speaker, Text};
use foldhash::HashMap;

use crate::tools::draft::{Draft, add_metadata};
use crate::xml::Element;
use crate::{Document, Error};

/// A file in another folder of the corpus, or else beside the words.
pub(super) fn open(folder: &str, name: &str, draft: &mut Draft) -> Result<Option<Element>, Error> {
    let places = [format!("../{folder}/{name}"), name.into()];
    let found = places.iter().find_map(|place| draft.context.neighbour(&draft.document.path, place).ok());
    found.map(|path| Element::parse(&mut Document::open(&path, draft.context.settings.encoding)?)).transpose()
}

/// Those that were looked for, by name.
#[derive(Default)]
pub(super) struct Resources(HashMap<String, Element>);

impl Resources {
    /// The first element of a file that has a value as `attribute`.
    fn find(
        &mut self,
        (folder, name): (&str, &str),
        attribute: &str,
        value: &str,
        draft: &mut Draft,
    ) -> Result<Option<&Element>, Error> {
        if !self.0.contains_key(name) {
            self.0.insert(name.into(), open(folder, name, draft)?.unwrap_or_default());
        }
        Ok(self.0[name].descendants().find(|element| element.attribute(attribute) == Some(value)))
    }

    /// Also gives the transcript the metadata of its meeting.
    pub fn add_speaker(&mut self, meeting: &str, agent: &str, draft: &mut Draft) -> Result<Option<u32>, Error> {
        let meeting = self.find(("corpusResources", "meetings.xml"), "observation", meeting, draft)?;
        meeting.into_iter().flat_map(facts).for_each(|(name, value)| draft.set_metadata(name, value));
        let seat =
            meeting.and_then(|meeting| meeting.children().find(|seat| seat.attribute("nxt_agent") == Some(agent)));
        let Some((seat, name)) = seat.and_then(|seat| Some((seat, Text::from(seat.attribute("global_name")?)))) else {
            return Ok(draft.roster.index_of(agent));
        };
        let mut speaker =
            Speaker { id: name.clone(), label: name.clone(), identity: name.clone(), ..Speaker::default() };
        facts(seat).for_each(|(name, value)| add_metadata(&mut speaker.metadata, name, value));
        let person = self.find(("corpusResources", "participants.xml"), "nite:id", &name, draft)?;
        person.into_iter().flat_map(facts).for_each(|(name, value)| add_metadata(&mut speaker.metadata, name, value));
        Ok(Some(draft.roster.add(speaker)))
    }

    /// The name of the type that a pointer leads to, or its id if the list of types is not there.
    pub fn type_name(&mut self, pointer: &Element, draft: &mut Draft) -> Result<Option<Text>, Error> {
        let target = pointer.attribute("href").and_then(|href| href.strip_suffix(')')?.split_once("#id("));
        let Some((file, id)) = target.filter(|(file, _)| file.ends_with("types.xml")) else { return Ok(None) };
        let found = self.find(("ontologies", file), "nite:id", id, draft)?;
        Ok(Some(crate::text::clean(found.and_then(|found| found.attribute("name")).unwrap_or(id)).into()))
    }
}

fn facts(element: &Element) -> impl Iterator<Item = (&str, &str)> {
    let all = element.attributes.iter().map(|(name, value)| (name.as_str(), value.as_str()));
    all.filter(|(name, _)| !matches!(*name, "nite:id" | "global_name"))
}
