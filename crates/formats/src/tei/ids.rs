//! The ids of a document. Most documents need no table of them, which saves a hash for each token.

use std::cell::OnceCell;

use foldhash::HashSet;

use crate::Context;
use crate::finding::DUPLICATE_ID;

pub(super) struct Ids<'a> {
    /// With the offsets of their elements.
    all: Vec<(&'a str, usize)>,
    table: OnceCell<HashSet<&'a str>>,
}

impl<'a> Ids<'a> {
    /// Reports the ids that are used twice.
    pub fn check(all: Vec<(&'a str, usize)>, context: &mut Context) -> Ids<'a> {
        let ids = Ids { all, table: OnceCell::new() };
        if !ids.are_numbered_upwards() {
            let mut table = HashSet::with_capacity_and_hasher(ids.all.len(), Default::default());
            for &(id, offset) in ids.all.iter().filter(|(id, _)| !table.insert(*id)) {
                context.report(&DUPLICATE_ID, offset, format!("an earlier element has the id `{id}` too"));
            }
            ids.table.get_or_init(|| table);
        }
        ids
    }

    /// Whether each id comes after the last with its first letter, by length and then by its
    /// bytes, as `w10` comes after `w9`. Then no two can be the same.
    fn are_numbered_upwards(&self) -> bool {
        let mut last = [(0, 0); 256];
        self.all.iter().all(|(id, _)| {
            let key = (id.len(), id.bytes().fold(0u64, |key, byte| key << 8 | u64::from(byte)));
            // `p1` and `pc1` count separately.
            let letters = id.bytes().take(2).filter(|byte| !byte.is_ascii_digit());
            let series = letters.fold(0u8, |series, letter| series.wrapping_mul(31).wrapping_add(letter));
            std::mem::replace(&mut last[usize::from(series)], key) < key
        })
    }

    pub fn contains(&self, id: &str) -> bool {
        self.table.get_or_init(|| self.all.iter().map(|(id, _)| *id).collect()).contains(id)
    }
}
