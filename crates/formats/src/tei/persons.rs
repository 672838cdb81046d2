//! The persons of a header or a person list.

use corpus_model::{Attributes, Period, Speaker, Text};
use foldhash::HashMap;

use super::{metadata, pointer};
use crate::text;
use crate::xml::{Element, local};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Person {
    pub id: Text,
    pub metadata: Attributes,
    pub periods: Vec<Period>,
}

#[derive(Clone, Debug, Default)]
pub struct Persons {
    pub all: Vec<Person>,
    by_id: HashMap<Text, usize>,
    /// Some tools point at a person by `n` or by name.
    by_name: HashMap<Text, usize>,
}

impl Persons {
    /// Adds every person in or below `element`.
    pub fn add(&mut self, element: &Element) {
        for person in element.descendants().filter(|person| matches!(person.name.as_str(), "person" | "personGrp")) {
            let metadata = describe(person);
            // teicorpo keeps a speaker's code in `alt`.
            let code = person.find("alt").and_then(|alt| alt.attribute("type"));
            let names =
                [code, metadata.get("sameas"), metadata.get("n"), metadata.get("abbr"), metadata.get("persname")];
            let Some(id) = person.id().or(names.into_iter().flatten().next()) else {
                continue;
            };
            self.by_id.entry(id.into()).or_insert(self.all.len());
            for name in names.into_iter().flatten() {
                self.by_name.entry(name.into()).or_insert(self.all.len());
            }
            self.all.push(Person { id: id.into(), metadata, periods: periods(person) });
        }
    }

    pub fn with_id(&self, id: &str) -> Option<&Person> {
        self.by_id.get(id).map(|&index| &self.all[index])
    }

    pub fn called(&self, name: &str) -> Option<&Person> {
        self.with_id(name).or_else(|| self.by_name.get(name).map(|&index| &self.all[index]))
    }
}

impl Person {
    /// `shared` is the entry that several transcripts have for this person, which wins.
    pub(super) fn speaker(&self, shared: Option<&Person>) -> Speaker {
        let mut metadata = self.metadata.clone();
        for (key, value) in shared.iter().flat_map(|shared| shared.metadata.iter()) {
            metadata.set(key, value);
        }
        let entry = shared.map(|shared| shared.id.as_str());
        Speaker {
            id: self.id.clone(),
            label: self.metadata.get("n").or(metadata.get("n")).unwrap_or(&self.id).into(),
            identity: metadata.get("idno").or(entry).or(metadata.get("sameas")).unwrap_or_default().into(),
            metadata,
            periods: self.periods.iter().chain(shared.iter().flat_map(|shared| &shared.periods)).cloned().collect(),
        }
    }
}

/// Of each key that has a value with `from` or `to`, all values.
fn periods(person: &Element) -> Vec<Period> {
    let end = |child: &Element, name| {
        let given = child.attribute(name).filter(|date| date.get(..4).is_some_and(|year| year.parse::<u16>().is_ok()));
        Text::from(given.unwrap_or_default())
    };
    let mut periods = Vec::new();
    // Of a birth, these say how well its date is known.
    let children =
        || person.children().filter(|child| !matches!(child.name.as_str(), "birth" | "death" | "floruit" | "event"));
    let is_dated = |child: &&Element| child.attribute("from").or(child.attribute("to")).is_some();
    let dated_names: foldhash::HashSet<&Text> = children().filter(is_dated).map(|child| &child.name).collect();
    for child in children().filter(|child| dated_names.contains(&child.name)) {
        let mut values = Attributes::default();
        metadata::add_element(&mut values, "", child);
        let period = |(key, value): (&str, &str)| Period {
            key: key.into(),
            value: value.into(),
            from: end(child, "from"),
            to: end(child, "to"),
        };
        periods.extend(values.iter().map(period));
    }
    let dated = periods.iter().filter(|period| !period.from.is_empty() || !period.to.is_empty());
    let keys: foldhash::HashSet<Text> = dated.map(|period| period.key.clone()).collect();
    periods.retain(|period| keys.contains(&period.key));
    periods
}

fn describe(person: &Element) -> Attributes {
    let mut all = Attributes::default();
    for child in person.children() {
        match child.name.as_str() {
            "altGrp" | "figure" | "person" => continue,
            "fs" => metadata::add_features(&mut all, child),
            // What `convert` writes for metadata that TEI has no element for.
            "note" if child.attribute("type") == Some("metadata") => {
                all.set(&text::key(child.attribute("n").unwrap_or("note")), child.text());
            }
            _ => metadata::add_element(&mut all, "", child),
        }
        for part in child.children() {
            match child.name.as_str() {
                "persName" | "langKnowledge" => metadata::add_element(&mut all, "", part),
                "birth" | "death" | "residence" => metadata::add_element(&mut all, &child.name, part),
                _ => {}
            }
        }
    }
    for (name, value) in &person.attributes {
        match local(name) {
            "id" | "lang" => {}
            "sameAs" | "corresp" => metadata::set_first(&mut all, &text::key(name), pointer::id(value)),
            name => metadata::set_first(&mut all, &text::key(name), value),
        }
    }
    all
}
