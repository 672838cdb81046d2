//! Numbers distinct byte strings in the order of their first appearance.

use std::hash::BuildHasher;
use std::hint::black_box;

use foldhash::fast::RandomState;

/// So many look-ups wait for memory together.
const AT_ONCE: usize = 128;

#[derive(Default)]
pub(crate) struct Interner {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    /// An open hash table, at most half full. It is our own so that slots can be read ahead.
    slots: Vec<Slot>,
    hasher: RandomState,
}

/// With its hash, so that growing the table reads no text.
#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// 0 in a free slot.
    id_plus_one: u32,
}

/// Comparing nothing is slow in `memcmp`, whose masked load then meets an address that is not mapped.
#[inline(always)]
fn is_same(known: &[u8], text: &[u8]) -> bool {
    known.len() == text.len() && (text.is_empty() || known == text)
}

impl Interner {
    pub fn intern(&mut self, text: &[u8]) -> u32 {
        self.make_room(1);
        self.insert(text, self.hasher.hash_one(text) as u32)
    }

    /// Like [`Interner::intern`] for each, but several times faster on a table beyond the caches.
    pub fn intern_all(&mut self, texts: &[&[u8]]) -> Vec<u32> {
        let (mut ids, mut hashes) = (Vec::with_capacity(texts.len()), Vec::new());
        for texts in texts.chunks(AT_ONCE) {
            self.make_room(texts.len());
            hashes.clear();
            hashes.extend(texts.iter().map(|text| self.hasher.hash_one(text) as u32));
            self.read_ahead(&hashes);
            ids.extend(texts.iter().zip(&hashes).map(|(text, &hash)| self.insert(text, hash)));
        }
        ids
    }

    /// A look-up waits for three reads from memory, each after the last. Here each kind of read is
    /// made for all hashes, in a loop without branches.
    fn read_ahead(&self, hashes: &[u32]) {
        let mut indexes = [0; AT_ONCE];
        black_box(hashes.iter().fold(0, |sum, &hash| sum ^ self.slots[self.home_of(hash)].hash));
        for (at, &hash) in indexes.iter_mut().zip(hashes) {
            *at = self.slots[self.find(hash, |_| true)].id_plus_one.saturating_sub(1) as usize;
        }
        indexes.iter_mut().for_each(|at| *at = self.ends.get(*at).copied().unwrap_or(0));
        let byte_before = |end: usize, distance| self.bytes.get(end.saturating_sub(distance)).copied().unwrap_or(0);
        black_box(indexes.iter().fold(0, |sum, &end| sum ^ byte_before(end, 1) ^ byte_before(end, 40)));
    }

    #[inline(always)]
    fn home_of(&self, hash: u32) -> usize {
        hash as usize & (self.slots.len() - 1)
    }

    /// The index of the slot with this hash whose id is wanted, else of a free one.
    #[inline(always)]
    fn find(&self, hash: u32, is_wanted: impl Fn(u32) -> bool) -> usize {
        let mut at = self.home_of(hash);
        while let Some(id) = self.slots[at].id_plus_one.checked_sub(1)
            && !(self.slots[at].hash == hash && is_wanted(id))
        {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    #[inline(always)]
    fn insert(&mut self, text: &[u8], hash: u32) -> u32 {
        let at = self.find(hash, |id| is_same(self.get(id), text));
        if self.slots[at].id_plus_one == 0 {
            self.bytes.extend_from_slice(text);
            self.ends.push(self.bytes.len());
            self.slots[at] = Slot { hash, id_plus_one: self.len() };
        }
        self.slots[at].id_plus_one - 1
    }

    fn make_room(&mut self, more: usize) {
        let needed = (self.ends.len() + more) * 2;
        if needed > self.slots.len() {
            let old = std::mem::replace(&mut self.slots, vec![Slot::default(); needed.next_power_of_two()]);
            for slot in old.into_iter().filter(|slot| slot.id_plus_one != 0) {
                let at = self.find(slot.hash, |_| false);
                self.slots[at] = slot;
            }
        }
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u8] {
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.bytes[start..self.ends[id as usize]]
    }

    pub fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|id| self.get(id))
    }

    pub fn heap_size(&self) -> usize {
        self.bytes.capacity() + (self.ends.capacity() + self.slots.len()) * 8
    }
}
