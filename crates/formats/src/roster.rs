//! The speakers of a transcript that knows them by their labels.

use corpus_model::{Speaker, Text};
use foldhash::HashMap;

use crate::text::clean;

#[derive(Debug, Default)]
pub(crate) struct Roster {
    pub speakers: Vec<Speaker>,
    indexes: HashMap<Text, u32>,
}

impl Roster {
    /// Adds a speaker, to be found by id, unless there is one with that id.
    pub fn add(&mut self, speaker: Speaker) -> u32 {
        *self.indexes.entry(speaker.id.clone()).or_insert_with(|| {
            self.speakers.push(speaker);
            self.speakers.len() as u32 - 1
        })
    }

    pub fn find(&self, id: &str) -> Option<u32> {
        self.indexes.get(id).copied()
    }

    /// The index of the speaker with this id, who is added if unknown. A blank id is nobody.
    pub fn index_of(&mut self, id: &str) -> Option<u32> {
        let id = clean(id);
        if id.is_empty() {
            return None;
        }
        let known = self.indexes.get(&*id).copied();
        known.or_else(|| Some(self.add(Speaker { id: (&*id).into(), label: id.into(), ..Speaker::default() })))
    }
}
