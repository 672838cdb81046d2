//! For files that hold several recordings or conversations.

use corpus_model::Transcript;
use foldhash::HashMap;

use super::draft::Draft;

/// Items by the name of their group, in the order in which the groups first appear.
pub(super) struct Groups<T> {
    pub all: Vec<(String, Vec<T>)>,
    indexes: HashMap<String, usize>,
}

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Groups { all: Vec::new(), indexes: HashMap::default() }
    }
}

impl<T> Groups<T> {
    pub fn add(&mut self, name: &str, item: T) {
        let index = *self.indexes.entry(name.into()).or_insert(self.all.len());
        if index == self.all.len() {
            self.all.push((name.into(), Vec::new()));
        }
        self.all[index].1.push(item);
    }
}

impl Draft<'_, '_> {
    /// As [`Draft::take`], with the name that tells it from the others in its file.
    pub fn take_named(&mut self, name: &str) -> Option<Transcript> {
        self.take().map(|transcript| Transcript { name: crate::text::file_name(name), ..transcript })
    }
}
