//! An item with the talk around it: how that is written down, and read again.
//!
//! Tokens are joined by spaces. `{AN}` stands where a contribution of AN starts, and `{AN…}` where
//! the text starts inside one.

use std::ops::Range;

use corpus_formats::text::clean;

use super::talk::{Badge, Talk, Token, hash};
use crate::{Item, Location};

/// Each side of the context has at least so many tokens, and holds so many runs that occur only once.
const LEAST_TOKENS: usize = 12;
const LEAST_GRAMS: usize = 6;
/// So near the edge of its contribution, an item must outlast the removal of the next one.
const NEAR_EDGE: usize = 6;
pub const MOST_TOKENS: usize = 64;
/// Stands for a space inside a token.
const INNER_SPACE: &str = "\u{a0}";

/// What an item knows of one kind of [`Badge`].
pub struct Badges {
    /// A [`digit`] for each token of the passage.
    pub digits: Vec<u8>,
    /// Those of its first and last token.
    pub own: [u32; 2],
    /// That of the last token in the transcript that has one.
    pub last: u32,
}

pub fn digit(badge: u32) -> u8 {
    if badge == 0 { 0 } else { (badge % 35) as u8 + 1 }
}

pub fn last_badge(badges: &[u32]) -> u32 {
    badges.iter().copied().rfind(|&badge| badge != 0).unwrap_or(0)
}

/// The column `check`: these fields with spaces between them, and `-` for badges that no token has.
pub struct Check {
    pub fingerprint: u64,
    pub length: usize,
    pub opening: u32,
    /// For each token of the passage, the length of the shortest run from there that occurred only once.
    pub grams: Vec<u8>,
    pub badges: [Option<Badges>; 2],
}

fn write_digits(digits: impl Iterator<Item = u8>) -> String {
    digits.filter_map(|digit| char::from_digit(digit.into(), 36)).collect()
}

fn read_digits(text: &str) -> Option<Vec<u8>> {
    text.chars().map(|digit| Some(digit.to_digit(36)? as u8)).collect()
}

impl Check {
    /// The first field alone, which tells whether the transcript is as it was.
    pub fn fingerprint_in(text: &str) -> Option<u64> {
        u64::from_str_radix(text.split_once(' ')?.0, 16).ok()
    }

    pub fn read(text: &str) -> Option<Check> {
        let number = |text| u32::from_str_radix(text, 16).ok();
        let badges = |text| {
            let [digits, first, last, end] = Vec::from_iter(str::split(text, '.'))[..] else { return None };
            Some(Badges { digits: read_digits(digits)?, own: [number(first)?, number(last)?], last: number(end)? })
        };
        let [_, length, opening, grams, ids, times] = Vec::from_iter(text.split(' '))[..] else { return None };
        Some(Check {
            fingerprint: Check::fingerprint_in(text)?,
            length: length.parse().ok()?,
            opening: number(opening)?,
            grams: read_digits(grams)?,
            badges: [badges(ids), badges(times)],
        })
    }

    fn write(talk: &Talk, passage: Range<usize>, own: [usize; 2]) -> String {
        let [ids, times] = Badge::ALL.map(|badge| match talk.badges(badge) {
            all if own.iter().all(|&index| all[index] == 0) => "-".into(),
            all => {
                let digits = write_digits(all[passage.clone()].iter().copied().map(digit));
                format!("{digits}.{:x}.{:x}.{:x}", all[own[0]], all[own[1]], last_badge(all))
            }
        });
        let grams = write_digits(talk.grams().lengths[passage].iter().copied());
        format!("{:016x} {} {:08x} {grams} {ids} {times}", talk.fingerprint, talk.length(), talk.opening)
    }
}

pub fn push_token(text: &mut String, token: &str) {
    let escape = if token.is_empty() || token.starts_with(['{', '\\']) { "\\" } else { "" };
    text.extend([if text.is_empty() { "" } else { " " }, escape]);
    if token.contains(' ') { text.push_str(&token.replace(' ', INNER_SPACE)) } else { text.push_str(token) }
}

pub fn push_speaker(text: &mut String, label: &str, opens: bool) {
    let (space, end) = (if text.is_empty() { "" } else { " " }, if opens { "}" } else { "…}" });
    text.extend([space, "{", &label.replace(' ', INNER_SPACE), end]);
}

/// The tokens with these indexes. `names` tells before which of them, or after the last, a speaker may be named.
fn write(talk: &Talk, tokens: Range<usize>, names: Range<usize>, starts_passage: bool) -> String {
    let (mut text, speech) = (String::new(), talk.segment.speech());
    for index in (tokens.start..=tokens.end).filter(|&index| index <= talk.length() && index > 0) {
        let opens = talk.tokens[index].opens;
        if names.contains(&index) && (opens || starts_passage && index == tokens.start) {
            push_speaker(&mut text, speech.label(speech.voice_at(talk.position_of(index))), opens);
        }
        if index < tokens.end {
            push_token(&mut text, talk.text(index));
        }
    }
    text
}

pub fn own_words(talk: &Talk, first: usize, last: usize) -> String {
    write(talk, first..last + 1, first + 1..last + 1, false)
}

/// How many of the `tokens` that lie on one side, the nearest first, the context takes.
fn reach(tokens: impl Iterator<Item = (bool, bool)>) -> usize {
    let (mut taken, mut grams, mut edges) = (0, 0, Vec::new());
    for (is_past_an_edge, has_gram) in tokens.take(MOST_TOKENS) {
        edges.extend(is_past_an_edge.then_some(taken));
        taken += 1;
        grams += usize::from(has_gram);
        let outlasts = edges.first().is_none_or(|&edge| edge >= NEAR_EDGE)
            || edges.get(1).is_some_and(|edge| taken >= edge + NEAR_EDGE);
        if taken >= LEAST_TOKENS && grams >= LEAST_GRAMS && outlasts {
            break;
        }
    }
    taken
}

/// The indexes of a passage that tells these tokens from all others, as far as [`MOST_TOKENS`] can.
fn passage_around(talk: &Talk, first: usize, last: usize) -> Range<usize> {
    let (tokens, lengths) = (&talk.tokens, &talk.grams().lengths);
    let gram_end = |index: usize| Some(index + usize::from(lengths[index].checked_sub(1)?));
    let before =
        (0..first).rev().map(|index| (tokens[index + 1].opens, gram_end(index).is_some_and(|end| end <= first)));
    let ends_gram = |index: usize| (last..=index).rev().any(|start| gram_end(start) == Some(index));
    let after = (last + 1..tokens.len()).map(|index| (tokens[index].opens, ends_gram(index)));
    // A text does not show whether it takes in an edge, so it does whenever it reaches one.
    let (start, end) = (first - reach(before), last + 1 + reach(after));
    (if start == 1 { 0 } else { start })..if end == talk.length() + 1 { end + 1 } else { end }
}

/// Notes in an item all that is needed to find this location again.
pub fn record(item: &mut Item, location: &Location, talk: &Talk) {
    let (first, last) = (talk.index_of(location.first), talk.index_of(location.last));
    let passage = passage_around(talk, first, last);
    item.transcript = talk.name().into();
    (item.speaker, item.time) = (location.speaker(talk.segment).into(), location.time(talk.segment));
    item.left = write(talk, passage.start..first, passage.start..first + 1, true);
    item.words = own_words(talk, first, last);
    item.right = write(talk, last + 1..passage.end, last + 1..passage.end, false);
    (item.from, item.to, item.gaps) = (first as u32 - 1, last as u32 - 1, location.gap_offsets());
    item.piece = location.label().into();
    item.ids = ids_of(location, talk);
    item.check = Check::write(talk, passage, [first, last]);
}

pub fn ids_of(location: &Location, talk: &Talk) -> String {
    let ids = location.tokens().positions().filter_map(|position| talk.segment.ids().get(position));
    clean(&Vec::from_iter(ids).join(" ")).into()
}

pub struct Passage {
    pub tokens: Vec<Token>,
    pub texts: Vec<String>,
    /// The indexes of the item's tokens.
    pub own: Range<usize>,
    /// `None` for the row of a table, and for a text that someone has changed.
    pub check: Option<Check>,
}

impl Passage {
    pub fn of(item: &Item) -> Passage {
        let (mut tokens, mut texts) = (vec![Token::START], vec![String::new()]);
        let (mut speaker, mut opens) = (hash(item.speaker.chars()), false);
        let [left, words, right] = [&item.left, &item.words, &item.right].map(|side| {
            let before = tokens.len();
            for written in side.split(' ').filter(|written| !written.is_empty()) {
                let written = clean(written);
                if let Some(label) = written.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
                    opens = !label.ends_with('…');
                    speaker = hash(label.trim_end_matches('…').chars());
                } else {
                    let text = written.strip_prefix('\\').unwrap_or(&written);
                    tokens.push(Token::new(text, speaker, std::mem::take(&mut opens)));
                    texts.push(text.into());
                }
            }
            tokens.len() - before
        });
        let (check, is_at_start) = (Check::read(&item.check), left == item.from as usize);
        let is_at_end = match &check {
            Some(check) => item.to as usize + 1 + right == check.length,
            // A concordance has eight tokens on each side, unless another number was asked for.
            None => right < 8 && (left == 8 || is_at_start && left + right > 0),
        };
        if is_at_end {
            tokens.push(Token::END);
            texts.push(String::new());
        }
        if !is_at_start {
            tokens.remove(0);
            texts.remove(0);
        }
        let fits = |check: &Check| {
            check.grams.len() == tokens.len()
                && check.badges.iter().flatten().all(|badges| badges.digits.len() == tokens.len())
                && item.to as usize + 1 == item.from as usize + words
        };
        let first = left + usize::from(is_at_start);
        Passage { check: check.filter(fits), own: first..first + words, tokens, texts }
    }
}
