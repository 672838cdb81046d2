//! Which transcript one has become whose name is gone, or now means other talk.

use corpus_store::Index;
use foldhash::HashMap;
use rayon::prelude::*;

use super::passage::Check;
use super::talk::{Talk, hash, opening};
use super::words::find;
use crate::item::Known;
use crate::location::{Address, addresses};
use crate::{Item, Loss};

/// So many of its items are looked for in another transcript.
const SAMPLE: usize = 12;
/// Milliseconds by which formats round times.
const ROUNDING: i64 = 25;

/// The items of one transcript.
pub struct Orphans<'a> {
    name: &'a str,
    opening: Option<u32>,
    sample: Vec<&'a Item>,
}

struct Candidate<'i> {
    name: &'i str,
    address: Address,
    opening: u32,
}

pub fn name_hash(name: &str) -> u32 {
    hash(name.chars())
}

fn stem(name: &str) -> &str {
    name.rsplit('/').next().unwrap_or(name)
}

impl<'a> Orphans<'a> {
    /// There is at least one.
    pub fn new(items: &[&'a Item]) -> Orphans<'a> {
        let sample: Vec<&Item> = items.iter().copied().step_by(items.len().div_ceil(SAMPLE)).collect();
        let opening = items.iter().rev().find_map(|item| Some(Check::read(&item.check)?.opening));
        Orphans { name: &items[0].transcript, opening, sample }
    }

    pub fn opens_as(&self, talk: &Talk) -> bool {
        self.opening == Some(talk.opening)
    }

    /// A transcript that was there beside this one is a copy at most, unless it has taken over its talk.
    fn may_be(&self, candidate: &Candidate, known: &Known) -> bool {
        let then = known.get(&name_hash(candidate.name)).filter(|_| known.contains_key(&name_hash(self.name)));
        candidate.name != self.name
            && then.is_none_or(|&then| then != candidate.opening && self.opening == Some(candidate.opening))
    }

    fn is_likely(&self, candidate: &Candidate) -> bool {
        self.opening == Some(candidate.opening) || stem(self.name) == stem(candidate.name)
    }

    /// Others who read the same text aloud do so at other times.
    fn are_in(&self, talk: &Talk) -> bool {
        let is_there = |item: &&&Item| {
            let Ok(found) = find(item, talk, false) else { return false };
            let is_same_speaker = item.speaker == found.location.speaker(talk.segment);
            match (item.time, found.location.time(talk.segment)) {
                (Some(then), Some(now)) if (then.0 - now.0).abs() <= ROUNDING => true,
                (Some((start, end, true)), Some(now @ (.., true))) => {
                    (end - start - (now.1 - now.0)).abs() <= ROUNDING && is_same_speaker
                }
                _ => is_same_speaker,
            }
        };
        self.sample.iter().filter(is_there).count() * 2 >= self.sample.len()
    }
}

pub fn successors(index: &Index, known: &Known, all: &[Orphans]) -> Vec<Result<Address, Loss>> {
    // A transcript that could not be read, or is in another shard, has not been renamed.
    if all.is_empty() || !index.gaps().is_empty() {
        return vec![Err(Loss::NoTranscript); all.len()];
    }
    let candidates: Vec<Candidate> =
        addresses(index).map(|(name, address)| Candidate { name, address, opening: opening(index, address) }).collect();
    let mut fitting: Vec<Vec<&Candidate>> = vec![Vec::new(); all.len()];
    for are_likely in [true, false] {
        let open = Vec::from_iter((0..all.len()).filter(|&group| fitting[group].is_empty()));
        let groups_in = |candidate: &Candidate| {
            let is_tried =
                |&group: &usize| all[group].is_likely(candidate) == are_likely && all[group].may_be(candidate, known);
            let mut groups = Vec::from_iter(open.iter().copied().filter(is_tried));
            if !groups.is_empty() {
                let talk = Talk::new(index, candidate.address);
                groups.retain(|&group| all[group].are_in(&talk));
            }
            groups
        };
        let found: Vec<Vec<usize>> = candidates.par_iter().map(groups_in).collect();
        for (candidate, groups) in candidates.iter().zip(found) {
            groups.into_iter().for_each(|group| fitting[group].push(candidate));
        }
    }
    let present: HashMap<u32, u32> = candidates.iter().map(|one| (name_hash(one.name), one.opening)).collect();
    let choose = |(orphans, mut fitting): (&Orphans, Vec<&Candidate>)| {
        if fitting.is_empty() {
            return Err(Loss::NoTranscript);
        }
        let is_vanished_copy = |(name, opening): (&u32, &u32)| {
            *name != name_hash(orphans.name) && Some(*opening) == orphans.opening && !present.contains_key(name)
        };
        if fitting.len() > 1 || known.iter().any(is_vanished_copy) {
            fitting.retain(|candidate| stem(candidate.name) == stem(orphans.name));
        }
        if let [only] = fitting[..] { Ok(only.address) } else { Err(Loss::SeveralTranscripts) }
    };
    all.iter().zip(fitting).map(choose).collect()
}

/// Adds the transcripts that the corpus has now. One that it lacks may come back, so it stays unless it
/// was renamed. `used` are the names that items have.
pub fn update_known<'a>(known: &mut Known, index: &Index, used: impl Iterator<Item = &'a str>) {
    let present: Known = addresses(index).map(|(name, address)| (name_hash(name), opening(index, address))).collect();
    let of_new: foldhash::HashSet<u32> =
        present.iter().filter(|(name, now)| known.get(name) != Some(now)).map(|(_, opening)| *opening).collect();
    let used: foldhash::HashSet<u32> = used.map(name_hash).collect();
    known.retain(|name, opening| used.contains(name) || !of_new.contains(opening));
    known.extend(present);
}
