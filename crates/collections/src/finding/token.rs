//! What has become of one token of a passage.
//!
//! An *anchor* is a run of tokens that occurred once in the transcript, and does so still. Anchors on
//! both sides say where to look. There, ids or times decide if they have stayed with their tokens, and
//! otherwise the alignment. Whatever has two readings is lost.

use std::ops::Range;

use super::alignment::{Score, readings};
use super::passage::{Badges, MOST_TOKENS, Passage, digit, last_badge};
use super::talk::{Badge, LONGEST_GRAM, Talk, Token, extend, same_keys};
use crate::Loss;

/// Tokens beside the anchors that are aligned too.
const SLACK: usize = 8;
/// Bounds the time for one item.
const MOST_ALIGNED: usize = 50_000;
/// Of the anchors on one side, so many of the nearest are asked whether they have kept their badges.
const WITNESSES: usize = 4;
/// Two stretches may be copies of each other if so many of the tokens on both sides are the same.
const LEAST_COMMON: usize = 3;
const NEIGHBOURS: isize = 5;

#[derive(Clone, Copy)]
struct Anchor {
    /// Its start in the passage, and in the transcript.
    old: usize,
    new: usize,
    length: usize,
}

pub struct Tracer<'t> {
    passage: &'t Passage,
    talk: &'t Talk<'t>,
    anchors: Vec<Anchor>,
    /// The percentage of the passage that must be there.
    least_matching: usize,
}

/// The anchors on each side of a token, the nearest first.
struct Sides {
    target: usize,
    window: Range<usize>,
    left: Vec<Anchor>,
    right: Vec<Anchor>,
}

/// Whether one is a likely correction of the other.
fn is_respelling(old: &str, new: &str) -> bool {
    let (old, new) = (old.to_lowercase(), new.to_lowercase());
    let longer = old.chars().count().max(new.chars().count());
    old.chars().next() == new.chars().next() && strsim::damerau_levenshtein(&old, &new) <= (longer / 3).max(1)
}

impl<'t> Tracer<'t> {
    /// `is_certain` says that this is the item's own transcript.
    pub fn new(passage: &'t Passage, talk: &'t Talk<'t>, is_certain: bool) -> Tracer<'t> {
        let anchor = |old: usize| {
            let (mut hash, tokens) = (1, &passage.tokens[old..]);
            let (length, &new) = (1..).zip(tokens.iter().take(LONGEST_GRAM)).find_map(|(length, token)| {
                hash = extend(hash, token.key.into());
                Some((length, talk.grams().starts.get(&hash)?))
            })?;
            let then = match &passage.check {
                Some(check) => Some(usize::from(check.grams[old])).filter(|&length| length > 0)?,
                None => 1,
            };
            let (new, length) = (new as usize, then.max(length));
            same_keys(tokens.get(..length)?, talk.tokens.get(new..new + length)?).then_some(Anchor { old, new, length })
        };
        let least_matching = if is_certain && passage.check.is_some() { 30 } else { 55 };
        Tracer { passage, talk, anchors: (0..passage.tokens.len()).filter_map(anchor).collect(), least_matching }
    }

    /// The index in the transcript of the passage's token.
    pub fn trace(&self, target: usize) -> Result<usize, Loss> {
        let window = target.saturating_sub(MOST_TOKENS + 1)..self.passage.tokens.len().min(target + MOST_TOKENS + 2);
        let within = |range: Range<usize>| {
            self.anchors
                .iter()
                .copied()
                .filter(move |anchor| range.start <= anchor.old && anchor.old + anchor.length <= range.end)
        };
        let (left, right) = (within(window.start..target + 1).rev().collect(), within(target..window.end).collect());
        let sides = Sides { target, window, left, right };
        if sides.left.is_empty() || sides.right.is_empty() {
            return Badge::ALL.into_iter().find_map(|badge| self.by_badge_alone(badge, target)).ok_or(Loss::Ambiguous);
        }
        let region = self.region(&sides);
        let by_text = self.by_text(&sides, region.clone());
        for badge in Badge::ALL {
            let Some((badges, own)) =
                self.badges_of(badge, target).filter(|(badges, _)| self.have_stayed(badge, badges, &sides))
            else {
                continue;
            };
            let now = self.talk.badges(badge);
            let keeps_badge =
                |old: usize, new: usize| badges.digits.get(old).copied() == now.get(new).copied().map(digit);
            match (self.only_with(badge, own, target, region.clone()), by_text) {
                // Times are often corrected and ids given anew, so neither overrules the words.
                (Some(found), Ok(other)) if found != other => return Err(Loss::Ambiguous),
                (Some(found), _) => return Ok(found),
                (None, Ok(found)) if badge == Badge::Id && now[found] != own => {
                    if keeps_badge(target.wrapping_sub(1), found - 1) && keeps_badge(target + 1, found + 1) {
                        return Err(Loss::NoWords);
                    }
                }
                (None, _) => {}
            }
        }
        by_text
    }

    fn region(&self, sides: &Sides) -> Range<usize> {
        let anchors = || sides.left.iter().chain(&sides.right);
        let start = anchors().map(|anchor| anchor.new.saturating_sub(anchor.old - sides.window.start + SLACK)).min();
        let end = anchors().map(|anchor| anchor.new + sides.window.end - anchor.old + SLACK).max();
        start.unwrap_or(0)..end.unwrap_or(0).min(self.talk.tokens.len())
    }

    fn by_text(&self, sides: &Sides, region: Range<usize>) -> Result<usize, Loss> {
        let (old, target) = (&self.passage.tokens[sides.window.clone()], sides.target - sides.window.start);
        let new = &self.talk.tokens;
        if let Some(start) = sides.left[0].new.checked_sub(sides.left[0].old - sides.window.start)
            && new.get(start..start + old.len()) == Some(old)
        {
            return Ok(start + target);
        }
        if region.len() > MOST_ALIGNED {
            return Err(Loss::Ambiguous);
        }
        let readings = readings(old, target, &new[region.clone()], &self.talk.speakers);
        let is_same = |index: usize| new[index].key == old[target].key;
        let best = |wanted: &dyn Fn(usize) -> bool| -> Option<(Score, usize)> {
            readings.at.iter().copied().zip(region.clone()).filter(|&(_, index)| wanted(index)).max()
        };
        let (score, found) = match best(&is_same) {
            Some((score, found)) if score.beats(readings.without) => (score, found),
            Some((score, _)) if !readings.without.beats(score) => return Err(Loss::Ambiguous),
            _ => best(&|index| !is_same(index) && !new[index].is_edge())
                .filter(|&(score, found)| score == readings.without && self.is_respelled_as(sides.target, found))
                .ok_or(Loss::NoWords)?,
        };
        let rival = best(&|index| index != found && is_same(index) == is_same(found));
        let is_between =
            sides.left.iter().any(|anchor| anchor.new <= found) && sides.right.iter().any(|anchor| anchor.new >= found);
        let tokens = old.iter().filter(|token| !token.is_edge()).count();
        let is_clear = rival.is_none_or(|(rival, _)| score.beats(rival))
            && region.zip(&readings.at).all(|(index, rival)| match self.common_neighbours(found, index) {
                // A contribution may have been copied, and the original corrected.
                common @ LEAST_COMMON.. => score.beats(rival.with_bonus(common)),
                _ => true,
            })
            && !self.is_in_changed_run(sides.target, found)
            && is_between
            && score.matches() * 100 >= tokens * self.least_matching;
        if is_clear { Ok(found) } else { Err(Loss::Ambiguous) }
    }

    /// Whether a run of equal words has another length, and what follows it another speaker. Then
    /// the start of a contribution no longer tells the words apart.
    fn is_in_changed_run(&self, target: usize, found: usize) -> bool {
        let run = |tokens: &[Token], index: usize| {
            let is_equal = |token: &&Token| token.key == tokens[index].key;
            let end = index + tokens[index..].iter().take_while(is_equal).count();
            (tokens[..end].iter().rev().take_while(is_equal).count(), tokens.get(end).copied())
        };
        let ((then, old), (now, new)) = (run(&self.passage.tokens, target), run(&self.talk.tokens, found));
        let has_moved = |(old, new): (Token, Token)| {
            old.key == new.key && old.speaker != new.speaker && self.talk.speakers.contains(&old.speaker)
        };
        then != now && old.zip(new).is_some_and(has_moved)
    }

    /// How many of the tokens around one index stand around the other too. Those of one run have none.
    fn common_neighbours(&self, one: usize, other: usize) -> usize {
        let key = |index: usize, step| Some(self.talk.tokens.get(index.checked_add_signed(step)?)?.key);
        let is_common = |&step: &isize| step != 0 && key(one, step).is_some_and(|own| key(other, step) == Some(own));
        if one.abs_diff(other) <= LEAST_COMMON { 0 } else { (-NEIGHBOURS..=NEIGHBOURS).filter(is_common).count() }
    }

    fn is_respelled_as(&self, target: usize, found: usize) -> bool {
        let (old, new) = (&self.passage.tokens, &self.talk.tokens);
        let is_kept = |index: usize, other: usize| old.get(index).is_some_and(|token| token.key == new[other].key);
        is_kept(target.wrapping_sub(1), found - 1)
            && is_kept(target + 1, found + 1)
            && (old[target].opens, old[target].speaker) == (new[found].opens, new[found].speaker)
            && is_respelling(&self.passage.texts[target], self.talk.text(found))
    }

    /// Only the first and the last token of an item have their whole badge recorded.
    fn badges_of(&self, badge: Badge, target: usize) -> Option<(&'t Badges, u32)> {
        let (badges, own) = (self.passage.check.as_ref()?.badges[badge as usize].as_ref()?, &self.passage.own);
        let end = [own.start, own.end - 1].iter().position(|&index| index == target)?;
        Some((badges, badges.own[end])).filter(|(_, own)| *own != 0)
    }

    fn only_with(&self, badge: Badge, own: u32, target: usize, region: Range<usize>) -> Option<usize> {
        let (now, key) = (self.talk.badges(badge), self.passage.tokens[target].key);
        let mut found = region.filter(|&index| now[index] == own && self.talk.tokens[index].key == key);
        found.next().filter(|_| found.next().is_none())
    }

    /// Whether the badges here have stayed with their tokens. Many tools number tokens anew on each saving.
    fn have_stayed(&self, badge: Badge, badges: &Badges, sides: &Sides) -> bool {
        let (old, new, now) = (&self.passage.tokens, &self.talk.tokens, self.talk.badges(badge));
        let agrees = |anchors: &[Anchor]| {
            let can_tell =
                |anchor: &&Anchor| badges.digits[anchor.old] != 0 && old[anchor.old].key != old[sides.target].key;
            let witnesses = anchors.iter().filter(can_tell).take(WITNESSES);
            let kept = witnesses.clone().filter(|anchor| badges.digits[anchor.old] == digit(now[anchor.new])).count();
            kept >= witnesses.count().min(2)
        };
        let is_kept = |anchor: &&Anchor| {
            let steps = 0..=anchor.old.min(anchor.new).min(1);
            steps.clone().all(|step| badges.digits[anchor.old - step] == digit(now[anchor.new - step]))
                && (old[anchor.old].is_edge() || steps.into_iter().any(|step| badges.digits[anchor.old - step] != 0))
        };
        let Some(start) = sides.left.iter().find(is_kept) else { return false };
        let (mut old_end, mut new_end) = (sides.window.end, new.len());
        let near = start.new + (sides.target - start.old);
        if badge == Badge::Id && self.is_numbered_by_contribution(start.new) {
            old_end = (sides.target + 1..old_end).find(|&index| old[index].opens).unwrap_or(old_end);
            new_end = (near + 1..new_end).find(|&index| new[index].opens).unwrap_or(new_end);
            if near >= new.len() || new[start.new + 1..=near].iter().any(|token| token.opens) {
                return false;
            }
        }
        // Badges that are in the same order as before may go by position.
        let then = badges.digits[start.old..old_end].iter().copied().filter(|&digit| digit != 0);
        let mut pairs = then.zip(now[start.new..new_end].iter().copied().map(digit).filter(|&digit| digit != 0));
        agrees(&sides.left) && agrees(&sides.right) && pairs.any(|(then, now)| then != now)
    }

    /// Whether ids start again in each contribution, as `u7.1` and `u8.1` do.
    fn is_numbered_by_contribution(&self, from: usize) -> bool {
        let openers = (from..=self.talk.length()).chain(1..from).filter(|&index| self.talk.tokens[index].opens);
        let mut ids = openers.filter_map(|index| self.talk.id(index));
        let number = |id: String| id.rsplit(|character: char| !character.is_ascii_digit()).next()?.parse::<u64>().ok();
        let [first, second] = [ids.next(), ids.next()].map(|id| number(id?));
        first == second && first.is_some_and(|number| number <= 1)
    }

    /// For talk that repeats itself beyond the passage, or is gone on one side.
    fn by_badge_alone(&self, badge: Badge, target: usize) -> Option<usize> {
        let ((badges, own), now) = (self.badges_of(badge, target)?, self.talk.badges(badge));
        let found = self.only_with(badge, own, target, 0..now.len())?;
        let keeps = |step: isize| {
            let (old, new) = (target.wrapping_add_signed(step), found.wrapping_add_signed(step));
            let pair = self.passage.tokens.get(old).zip(self.talk.tokens.get(new));
            pair.is_some_and(|(then, token)| then.key == token.key && badges.digits[old] == digit(now[new]))
        };
        // Numbering anew after a change of length gives the last token another badge.
        (last_badge(now) == badges.last && ([-1, -2].into_iter().all(keeps) || [1, 2].into_iter().all(keeps)))
            .then_some(found)
    }
}
