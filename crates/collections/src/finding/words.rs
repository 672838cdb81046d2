//! Finds an item's words in one transcript.

use super::passage::{Check, Passage, ids_of, own_words};
use super::talk::{Talk, Token, same_keys};
use super::token::Tracer;
use crate::{Item, Location, Loss};

#[derive(Clone, Debug)]
pub struct Finding {
    pub location: Location,
    /// Whether the item says all that there is to say of it.
    pub is_current: bool,
    /// Whether its own words have been corrected.
    pub is_corrected: bool,
}

/// `is_certain` says that this is the item's own transcript.
pub fn find(item: &Item, talk: &Talk, is_certain: bool) -> Result<Finding, Loss> {
    let (first, last) = (item.from as usize + 1, item.to as usize + 1);
    let at = |offset: usize| {
        let mut location = talk.location(first + offset, last + offset);
        location.set_gap_offsets(&item.gaps);
        location
    };
    let is_unchanged = Check::fingerprint_in(&item.check) == Some(talk.fingerprint) && last <= talk.length();
    let is_same = is_unchanged && own_words(talk, first, last) == item.words && ids_of(&at(0), talk) == item.ids;
    let (mut location, is_corrected) = if is_same {
        (at(0), false)
    } else {
        let passage = Passage::of(item);
        let own = &passage.tokens[passage.own.clone()];
        let as_a_whole = |loss| {
            let check = passage.check.as_ref().filter(|_| loss == Loss::Ambiguous)?;
            let offset = talk.offset_of(check.fingerprint, check.length)?;
            same_keys(talk.tokens.get(first + offset..=last + offset)?, own).then(|| (at(offset), false))
        };
        trace(item, &passage, talk, is_certain).or_else(|loss| as_a_whole(loss).ok_or(loss))?
    };
    if !location.choose_piece(&item.piece, talk.segment) {
        return Err(Loss::NoPiece);
    }
    let is_current = is_same && item.transcript == talk.name() && item.time == location.time(talk.segment);
    Ok(Finding { location, is_current, is_corrected })
}

/// With whether its words have been corrected.
fn trace(item: &Item, passage: &Passage, talk: &Talk, is_certain: bool) -> Result<(Location, bool), Loss> {
    let (tracer, own) = (Tracer::new(passage, talk, is_certain), passage.own.clone());
    let old = &passage.tokens[own.clone()];
    // Where the punctuation or a pause at an end is gone, the next token is the end.
    let end = |inwards: &mut dyn Iterator<Item = usize>| {
        let mut outcome = Err(Loss::NoWords);
        for index in inwards.take(4) {
            outcome = tracer.trace(index);
            if outcome.is_ok() || passage.tokens[index].is_word || !old.iter().any(|token| token.is_word) {
                break;
            }
        }
        outcome
    };
    let first = end(&mut own.clone())?;
    let last = if own.len() == 1 { first } else { end(&mut own.clone().rev())? };
    let new = talk.tokens.get(first..=last).filter(|new| !new.is_empty()).ok_or(Loss::Ambiguous)?;
    let mut location = talk.location(first, last);
    if same_keys(old, new) {
        location.set_gap_offsets(
            &item.gaps.iter().filter(|gap| (gap.end as usize) < new.len()).cloned().collect::<Vec<_>>(),
        );
        return Ok((location, false));
    }
    for gap in &item.gaps {
        let (before, after) = (own.start + gap.start as usize - 1, own.start + gap.end as usize);
        let gap = talk.position_of(tracer.trace(before.min(own.end - 1))?) + 1
            ..talk.position_of(tracer.trace(after.min(own.end - 1))?);
        if gap.start <= location.gaps.last().map_or(location.first, |earlier| earlier.end) || gap.end > location.last {
            return Err(Loss::Ambiguous);
        }
        location.gaps.extend(Some(gap).filter(|gap| !gap.is_empty()));
    }
    let speaker = new[0].speaker;
    if item.gaps.is_empty()
        && old.iter().all(|token| token.speaker == old[0].speaker)
        && new[new.len() - 1].speaker == speaker
    {
        // What someone else has come to say in between is no part of it.
        let mut position = location.first;
        for run in new.chunk_by(|left, right| (left.speaker == speaker) == (right.speaker == speaker)) {
            location.gaps.extend((run[0].speaker != speaker).then(|| position..position + run.len() as u32));
            position += run.len() as u32;
        }
    }
    let is_own = |offset: &usize| !item.gaps.iter().any(|gap| gap.contains(&(*offset as u32)));
    let then = word_keys((0..old.len()).filter(is_own).map(|offset| old[offset]));
    let now = word_keys(location.tokens().positions().map(|position| talk.tokens[talk.index_of(position)]));
    let is_mostly_kept = old.len() == 1 || shared(&then, &now) * 2 >= then.len().max(now.len());
    if is_mostly_kept { Ok((location, old.len() == 1 || then != now)) } else { Err(Loss::NoWords) }
}

/// Sorted.
fn word_keys(tokens: impl Iterator<Item = Token>) -> Vec<u32> {
    let mut keys = Vec::from_iter(tokens.filter(|token| token.is_word).map(|token| token.key));
    keys.sort_unstable();
    keys
}

/// Of two sorted lists.
fn shared(left: &[u32], right: &[u32]) -> usize {
    let mut rest = right.iter().peekable();
    let is_shared = |key: &&u32| {
        while rest.next_if(|other| other < key).is_some() {}
        rest.next_if_eq(key).is_some()
    };
    left.iter().filter(is_shared).count()
}
