//! A collection whose items have been looked for in an index.

use corpus_store::Index;
use foldhash::HashMap;
use rayon::prelude::*;

use crate::finding::talk::Talk;
use crate::finding::{Outcome, find_all, passage};
use crate::item::Content;
use crate::location::{Address, Identity};
use crate::{Item, Location, Loss};

#[derive(Clone, Default)]
pub struct Collection {
    pub(crate) content: Content,
    /// One for each item.
    pub(crate) outcomes: Vec<Outcome>,
    /// The index of each item that is found.
    pub(crate) found_at: HashMap<Identity, usize>,
}

impl Collection {
    pub(crate) fn new(mut content: Content, index: &Index) -> Collection {
        let outcomes = find_all(&mut content, index);
        Collection::of(content, outcomes)
    }

    pub(crate) fn of(content: Content, outcomes: Vec<Outcome>) -> Collection {
        let identity = |(at, outcome): (usize, &Outcome)| Some((outcome.as_ref().ok()?.location.identity(), at));
        Collection { found_at: outcomes.iter().enumerate().filter_map(identity).collect(), content, outcomes }
    }

    /// The names of its codes.
    pub fn codes(&self) -> &[String] {
        &self.content.codes
    }

    /// Each with the cause, if it is lost.
    pub fn items(&self) -> impl Iterator<Item = (&Item, Option<Loss>)> + Clone {
        self.content.items.iter().zip(self.outcomes.iter().map(|outcome| outcome.as_ref().err().copied()))
    }

    /// The items that count.
    pub fn kept(&self) -> impl Iterator<Item = &Item> {
        self.items().filter(|(item, loss)| !item.is_dropped && loss.is_none()).map(|(item, _)| item)
    }

    /// How many items would count if they were found.
    pub fn lost(&self) -> u64 {
        self.items().filter(|(item, loss)| !item.is_dropped && loss.is_some()).count() as u64
    }

    /// How many of those that count are on words that have been corrected since the last writing.
    pub fn corrected(&self) -> u64 {
        let found = self.content.items.iter().zip(&self.outcomes).filter(|(item, _)| !item.is_dropped);
        found.filter(|(_, outcome)| outcome.as_ref().is_ok_and(|found| found.is_corrected)).count() as u64
    }

    pub fn item_at(&self, location: &Location) -> Option<&Item> {
        Some(&self.content.items[*self.found_at.get(&location.identity())?])
    }

    /// Brings what the items say of their words, times and context up to date. Lost ones stay as they are.
    pub fn record(&mut self, index: &Index) {
        let mut outdated: HashMap<Address, Vec<_>> = HashMap::default();
        for (item, outcome) in self.content.items.iter_mut().zip(&mut self.outcomes) {
            if let Some(found) = outcome.as_mut().ok().filter(|found| !found.is_current) {
                (found.is_current, found.is_corrected) = (true, false);
                outdated.entry(found.location.address).or_default().push((item, &found.location));
            }
        }
        Vec::from_iter(outdated).into_par_iter().for_each(|(address, items)| {
            let talk = Talk::new(index, address);
            items.into_iter().for_each(|(item, location)| passage::record(item, location, &talk));
        });
    }
}
