//! Finds items again after their transcripts have been corrected, renamed or converted.
//!
//! It would rather lose an item than put it on other words.

mod alignment;
pub mod passage;
pub mod renames;
pub mod talk;
mod token;
mod words;

use std::collections::BTreeMap;

use corpus_store::Index;
use foldhash::HashMap;
use rayon::prelude::*;

use self::renames::{Orphans, successors};
use self::talk::Talk;
pub use self::words::{Finding, find};
use crate::item::Content;
use crate::location::{Address, addresses};
use crate::{Item, Loss};

pub type Outcome = Result<Finding, Loss>;

/// One for each item. The items of a renamed transcript get its new name, also the lost ones.
pub fn find_all(content: &mut Content, index: &Index) -> Vec<Outcome> {
    let mut by_name: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    content
        .items
        .iter()
        .enumerate()
        .for_each(|(number, item)| by_name.entry(&item.transcript).or_default().push(number));
    let (groups, named) = (Vec::from_iter(by_name), HashMap::from_iter(addresses(index)));
    let items_of = |numbers: &[usize]| -> Vec<&Item> { numbers.iter().map(|&number| &content.items[number]).collect() };
    let find_in =
        |talk: &Talk, items: &[&Item]| -> Vec<Outcome> { items.iter().map(|item| find(item, talk, true)).collect() };

    let under_own_name = |(name, numbers): &(&str, Vec<usize>)| {
        let items = items_of(numbers);
        let Some(&address) = named.get(name) else {
            return (vec![Err(Loss::NoTranscript); items.len()], Some(Orphans::new(&items)));
        };
        let talk = Talk::new(index, address);
        let outcomes = find_in(&talk, &items);
        let is_mostly_lost = outcomes.iter().flatten().count() * 4 < items.len();
        (outcomes, is_mostly_lost.then(|| Orphans::new(&items)).filter(|orphans| !orphans.opens_as(&talk)))
    };
    let (mut outcomes, orphans): (Vec<Vec<Outcome>>, Vec<Option<Orphans>>) =
        groups.par_iter().map(under_own_name).unzip();

    let orphaned = Vec::from_iter((0..groups.len()).filter(|&group| orphans[group].is_some()));
    let successors = successors(index, &content.known, &Vec::from_iter(orphans.into_iter().flatten()));
    let in_successor = |(&group, successor): (&usize, &Result<Address, Loss>)| {
        let talk = Talk::new(index, (*successor)?);
        Ok((talk.name(), find_in(&talk, &items_of(&groups[group].1))))
    };
    let moved: Vec<Result<_, Loss>> = orphaned.par_iter().zip(&successors).map(in_successor).collect();
    let mut renamed = Vec::new();
    for (group, moved) in orphaned.into_iter().zip(moved) {
        match moved {
            Ok((name, found)) => {
                outcomes[group] = found;
                renamed.extend(groups[group].1.iter().map(|&number| (number, name)));
            }
            Err(loss) if !named.contains_key(groups[group].0) => outcomes[group].fill(Err(loss)),
            Err(_) => {}
        }
    }

    let mut all = vec![Err(Loss::NoTranscript); content.items.len()];
    for ((_, numbers), outcomes) in groups.into_iter().zip(outcomes) {
        numbers.into_iter().zip(outcomes).for_each(|(number, outcome)| all[number] = outcome);
    }
    renamed.into_iter().for_each(|(number, name)| content.items[number].transcript = name.into());
    leave_one_on_each(&mut all);
    all
}

/// Of several items on the same words, only one that was recorded there can be right.
fn leave_one_on_each(outcomes: &mut [Outcome]) {
    let found = outcomes.iter().enumerate().filter_map(|(number, outcome)| Some((outcome.as_ref().ok()?, number)));
    let mut order = Vec::from_iter(found.map(|(found, number)| (found.location.identity(), !found.is_current, number)));
    order.sort_unstable();
    for rivals in order.chunk_by(|left, right| left.0 == right.0).filter(|rivals| rivals.len() > 1) {
        let has_winner = !rivals[0].1;
        rivals[usize::from(has_winner)..].iter().for_each(|&(.., number)| outcomes[number] = Err(Loss::Taken));
    }
}
