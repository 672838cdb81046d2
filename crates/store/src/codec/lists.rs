//! A list of numbers for each key: [`Packed`] offsets, then [`Packed`] items.

use super::{Packed, Sections, Sink};

pub struct Lists {
    offsets: Packed,
    items: Packed,
}

pub(crate) struct ListsBuilder {
    offsets: Vec<u32>,
    items: Vec<u32>,
}

impl Default for ListsBuilder {
    fn default() -> Self {
        ListsBuilder { offsets: vec![0], items: Vec::new() }
    }
}

impl ListsBuilder {
    /// Sorts `(key, item)` pairs into lists; each keeps the order of its items.
    pub fn grouping(keys: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> ListsBuilder {
        let mut offsets = vec![0u32; keys + 2];
        pairs.clone().for_each(|(key, _)| offsets[key as usize + 2] += 1);
        for key in 2..offsets.len() {
            offsets[key] += offsets[key - 1];
        }
        let mut items = vec![0; offsets[keys + 1] as usize];
        pairs.for_each(|(key, item)| {
            let at = &mut offsets[key as usize + 1];
            items[*at as usize] = item;
            *at += 1;
        });
        offsets.pop();
        ListsBuilder { offsets, items }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.items.extend(list);
        self.offsets.push(self.items.len() as u32);
    }

    pub fn is_all_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub fn get(&self, key: usize) -> &[u32] {
        &self.items[self.offsets[key] as usize..self.offsets[key + 1] as usize]
    }

    pub fn write(&self, sink: &mut Sink) {
        Packed::write(&self.offsets, sink);
        Packed::write(&self.items, sink);
    }
}

impl Lists {
    pub(crate) fn read(sections: &mut Sections) -> Option<Lists> {
        Some(Lists { offsets: Packed::read(sections)?, items: Packed::read(sections)? })
    }

    pub fn is_all_empty(&self) -> bool {
        self.items.is_empty()
    }

    #[inline]
    pub fn get(&self, key: u32) -> impl ExactSizeIterator<Item = u32> + Clone + '_ {
        let indexes = self.offsets.stretch(key);
        (indexes.start as u32..(indexes.end as u32).min(self.items.len())).map(|at| self.items.get(at))
    }
}
