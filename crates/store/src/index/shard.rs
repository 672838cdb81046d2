//! One of several indexes that hold a corpus between them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// More missing shards than this are not listed.
const SHARDS_NAMED: usize = 10;

/// Shard K of N, counted from 1, and written `K/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    /// `None` unless `number` is between 1 and `count`.
    pub fn new(number: u32, count: u32) -> Option<Shard> {
        (1..=count).contains(&number).then_some(Shard { number, count })
    }

    /// K, from 1.
    pub fn number(self) -> u32 {
        self.number
    }

    /// N.
    pub fn count(self) -> u32 {
        self.count
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}/{}", self.number, self.count)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, &'static str> {
        let shard = text.split_once('/').and_then(|(k, n)| Shard::new(k.parse().ok()?, n.parse().ok()?));
        shard.ok_or("write K/N with K from 1 to N, such as 3/8")
    }
}

/// What an index is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Membership {
    /// Which part it is.
    #[serde(flatten)]
    pub shard: Shard,
    /// The same in all shards that were built from the same files.
    pub corpus_state: u32,
}

/// Why these shards do not add up to whole corpora, if they do not.
pub(super) fn gap(members: impl Iterator<Item = Membership>) -> Option<String> {
    let mut sets: BTreeMap<(u32, u32), BTreeSet<u32>> = BTreeMap::new();
    for Membership { shard, corpus_state } in members {
        sets.entry((shard.count, corpus_state)).or_default().insert(shard.number);
    }
    sets.retain(|&(count, _), numbers| numbers.len() < count as usize);
    let ((count, _), numbers) = sets.pop_first()?;
    if !sets.is_empty() {
        return Some(
            "its shards do not belong together. They differ in their number, their options or the files that they \
             were built from. Run `corpus-index build --shard` again for each."
                .into(),
        );
    }
    let missing = (1..=count).filter(|number| !numbers.contains(number));
    let mut named: Vec<String> = missing.take(SHARDS_NAMED + 1).map(|number| number.to_string()).collect();
    if let Some(rest) = named.get_mut(SHARDS_NAMED) {
        *rest = "…".into();
    }
    let (shards, are) = if named.len() == 1 { ("shard", "is") } else { ("shards", "are") };
    Some(format!(
        "{shards} {} of {count} {are} missing, and counts lack what is in there. Name each shard with --index.",
        named.join(", ")
    ))
}
