//! A cache of a few values, so that memory does not grow with a recording's length.

pub(crate) struct Recent<Key, Value> {
    /// The one that was used last is at the end.
    entries: Vec<(Key, Value)>,
    capacity: usize,
}

impl<Key: PartialEq, Value> Recent<Key, Value> {
    pub fn new(capacity: usize) -> Self {
        Recent { entries: Vec::new(), capacity }
    }

    pub fn get(&mut self, key: Key, make: impl FnOnce() -> Value) -> &mut Value {
        let entry = match self.entries.iter().rposition(|(known, _)| *known == key) {
            Some(index) => self.entries.remove(index),
            None => (key, make()),
        };
        if self.entries.len() == self.capacity {
            self.entries.remove(0);
        }
        &mut self.entries.push_mut(entry).1
    }
}
