//! Changes to a collection, and the account of them.

use corpus_formats::text::clean;
use corpus_model::Text;
use corpus_store::Index;
use foldhash::{HashMap, HashSet};
use serde::Serialize;

use crate::finding::Finding;
use crate::finding::renames::update_known;
use crate::names::code_name;
use crate::{Collection, Error, Item, Location};

/// What is done with hits or items.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Action {
    /// Adds those that the collection lacks. Dropped ones stay dropped.
    #[default]
    Add,
    /// Adds them, and takes back dropped ones.
    Keep,
    /// Notes them as false hits, which do not count and are not added again.
    Drop,
    /// Forgets them, with their codes.
    Delete,
}

impl Action {
    pub const ALL: [Action; 4] = [Action::Add, Action::Keep, Action::Drop, Action::Delete];

    pub fn name(self) -> &'static str {
        ["add", "keep", "drop", "delete"][self as usize]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edit {
    pub action: Action,
    /// Names and values. The empty value removes a code.
    pub codes: Vec<(String, String)>,
}

/// What a change did.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Changes {
    pub added: u64,
    /// Were there already, be they kept or dropped.
    pub known: u64,
    pub restored: u64,
    pub dropped: u64,
    pub deleted: u64,
    pub codes_set: u64,
    pub codes_changed: u64,
    pub codes_removed: u64,
    /// The items that count now, and those that are lost.
    pub items: u64,
    pub lost: u64,
    /// All this in a sentence or two.
    pub message: String,
    pub notes: Vec<String>,
    /// What of a table could not be used, each with its row and cause.
    pub unused: Vec<String>,
}

/// So many codes that get another value are named.
const CHANGES_NAMED: usize = 10;

pub(crate) fn counted(count: u64, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

pub struct Editor {
    pub(crate) collection: Collection,
    pub(crate) changes: Changes,
    deleted: HashSet<usize>,
    /// The codes that have been removed from an item.
    removed_codes: HashSet<usize>,
    still_dropped: u64,
    highest_number: u32,
}

impl Editor {
    pub(crate) fn new(collection: Collection) -> Editor {
        let highest_number = collection.content.items.iter().map(|item| item.number).max().unwrap_or(0);
        let (changes, deleted, removed_codes, still_dropped) = Default::default();
        Editor { collection, changes, deleted, removed_codes, still_dropped, highest_number }
    }

    pub fn collection(&self) -> &Collection {
        &self.collection
    }

    pub fn edit_hits(&mut self, hits: &[Location], edit: &Edit) -> Result<(), Error> {
        let (codes, mut seen) = (self.codes_of(edit)?, HashSet::default());
        for location in hits.iter().filter(|location| seen.insert(location.identity())) {
            if let Some(at) = self.act_on_hit(location, edit.action) {
                codes.iter().for_each(|(code, value)| self.set_code(at, *code, value));
            }
        }
        Ok(())
    }

    /// Takes the numbers of items.
    pub fn edit_items(&mut self, numbers: &[u32], edit: &Edit) -> Result<(), Error> {
        let indexes: HashMap<u32, usize> =
            self.collection.content.items.iter().map(|item| item.number).zip(0..).collect();
        let (codes, mut seen) = (self.codes_of(edit)?, HashSet::default());
        for number in numbers.iter().filter(|&&number| seen.insert(number)) {
            let &at =
                indexes.get(number).ok_or_else(|| Error::Refused(format!("the collection has no item {number}")))?;
            self.act(at, edit.action);
            codes.iter().for_each(|(code, value)| self.set_code(at, *code, value));
        }
        Ok(())
    }

    fn codes_of(&mut self, edit: &Edit) -> Result<Vec<(usize, Text)>, Error> {
        if edit.action == Action::Delete && !edit.codes.is_empty() {
            return Err(Error::Refused("an item that is deleted cannot be given a code".into()));
        }
        edit.codes.iter().map(|(name, value)| Ok((self.code_named(name)?, clean(value).into()))).collect()
    }

    /// Adds the code if it is new. Letter case does not make it so.
    pub(crate) fn code_named(&mut self, given: &str) -> Result<usize, Error> {
        let (name, codes) = (code_name(given)?, &mut self.collection.content.codes);
        Ok(codes.iter().position(|code| code.to_lowercase() == name.to_lowercase()).unwrap_or_else(|| {
            codes.push(name);
            codes.len() - 1
        }))
    }

    /// Gives the index of the hit's item, if there is one.
    pub(crate) fn act_on_hit(&mut self, location: &Location, action: Action) -> Option<usize> {
        if let Some(&at) = self.collection.found_at.get(&location.identity()) {
            self.changes.known += 1;
            self.still_dropped += u64::from(action == Action::Add && self.collection.content.items[at].is_dropped);
            self.act(at, action);
            return Some(at);
        }
        if action == Action::Delete {
            return None;
        }
        let (Collection { content, outcomes, found_at }, is_dropped) = (&mut self.collection, action == Action::Drop);
        self.highest_number += 1;
        *if is_dropped { &mut self.changes.dropped } else { &mut self.changes.added } += 1;
        found_at.insert(location.identity(), outcomes.len());
        content.items.push(Item { number: self.highest_number, is_dropped, ..Item::default() });
        outcomes.push(Ok(Finding { location: location.clone(), is_current: false, is_corrected: false }));
        Some(outcomes.len() - 1)
    }

    pub(crate) fn act(&mut self, at: usize, action: Action) {
        let is_dropped = &mut self.collection.content.items[at].is_dropped;
        match action {
            Action::Add => {}
            Action::Keep => self.changes.restored += u64::from(std::mem::replace(is_dropped, false)),
            Action::Drop => self.changes.dropped += u64::from(!std::mem::replace(is_dropped, true)),
            Action::Delete => self.changes.deleted += u64::from(self.deleted.insert(at)),
        }
    }

    pub(crate) fn set_code(&mut self, at: usize, code: usize, value: &str) {
        let (content, changes) = (&mut self.collection.content, &mut self.changes);
        let item = &mut content.items[at];
        match (item.code(code), value) {
            (before, _) if before == value => return,
            ("", _) => changes.codes_set += 1,
            (_, "") => {
                changes.codes_removed += 1;
                self.removed_codes.insert(code);
            }
            (before, _) => {
                changes.codes_changed += 1;
                let note =
                    || format!("Item {}: {} was `{before}`, and is now `{value}`.", item.number, content.codes[code]);
                changes.notes.extend((changes.codes_changed <= CHANGES_NAMED as u64).then(note));
            }
        }
        item.codes.resize(item.codes.len().max(code + 1), Text::default());
        item.codes[code] = value.into();
    }

    /// The collection as it is to be written.
    pub(crate) fn finish(self, name: &str, index: &Index) -> (Collection, Changes) {
        let Editor { collection: Collection { mut content, outcomes, .. }, mut changes, deleted, .. } = self;
        let staying = content.items.drain(..).zip(outcomes).enumerate().filter(|(at, _)| !deleted.contains(at));
        let (mut items, outcomes): (Vec<Item>, Vec<_>) = staying.map(|(_, both)| both).unzip();
        // A code that is removed from its last item leaves no trace, as after a typing error.
        for code in (0..content.codes.len()).rev().filter(|code| self.removed_codes.contains(code)) {
            if items.iter().all(|item| item.code(code).is_empty()) {
                content.codes.remove(code);
                items.iter_mut().filter(|item| code < item.codes.len()).for_each(|item| drop(item.codes.remove(code)));
            }
        }
        content.items = items;
        let mut collection = Collection::of(content, outcomes);
        if let corrected @ 1.. = collection.corrected() {
            changes.notes.push(format!(
                "The words of {} had been corrected, and are now noted as they are.",
                counted(corrected, "item")
            ));
        }
        collection.record(index);
        let content = &mut collection.content;
        update_known(&mut content.known, index, content.items.iter().map(|item| item.transcript.as_str()));
        (changes.items, changes.lost) = (collection.kept().count() as u64, collection.lost());
        changes.message = message(name, &changes, self.still_dropped);
        (collection, changes)
    }
}

fn message(name: &str, changes: &Changes, still_dropped: u64) -> String {
    let done = [
        (changes.added, "item", "added"),
        (changes.restored, "item", "taken back"),
        (changes.dropped, "item", "dropped"),
        (changes.deleted, "item", "deleted"),
        (changes.codes_set, "code", "set"),
        (changes.codes_changed, "code", "changed"),
        (changes.codes_removed, "code", "removed"),
        (still_dropped, "hit", "left out as dropped"),
    ];
    let done = done.into_iter().filter(|(count, ..)| *count > 0);
    let done = Vec::from_iter(done.map(|(count, thing, verb)| format!("{} {verb}", counted(count, thing))));
    let done = if done.is_empty() { "Nothing has changed".into() } else { done.join(", ") };
    let lost = if changes.lost > 0 { format!(", and {} lost", changes.lost) } else { String::new() };
    format!("{done}. The collection {name} has {}{lost}.", counted(changes.items, "item"))
}
