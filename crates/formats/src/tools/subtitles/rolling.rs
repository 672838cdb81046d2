//! Live captions show a text again and again: lines roll upwards, or grow word by word. Each word
//! must count once.

use super::Cue;
use super::voice::tag_at;
use crate::Context;
use crate::doubts::REPEATED_TALK;

/// Seconds between two cues that count as none.
const TOUCHING: f64 = 0.25;
/// No screen holds more characters.
const LONGEST_CUE: usize = 1000;

/// A character that a cue shows.
#[derive(Clone, Copy)]
struct Shown {
    character: char,
    /// A hash of the voice that says it.
    voice: u32,
    line: usize,
    offset: usize,
    starts_word: bool,
    starts_line: bool,
    follows_stamp: bool,
}

fn shown(cue: &Cue) -> Vec<Shown> {
    let (mut all, mut voice, mut follows_stamp) = (Vec::new(), 0, false);
    for (line, text) in cue.lines.iter().enumerate() {
        let (mut offset, mut starts_word, first) = (0, true, all.len());
        while let Some(character) = text[offset..].chars().next() {
            if let Some(tag) = tag_at(&text[offset..]) {
                if tag.name == "v" {
                    voice = tag.text.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
                }
                follows_stamp |= tag.time.is_some();
                offset += tag.text.len() + 2;
                continue;
            }
            let is_unspaced = corpus_model::is_unspaced(character);
            if !character.is_whitespace() {
                let (starts_word, starts_line) = (starts_word || is_unspaced, all.len() == first);
                all.push(Shown { character, voice, line, offset, starts_word, starts_line, follows_stamp });
            }
            starts_word = character.is_whitespace() || is_unspaced;
            offset += character.len_utf8();
        }
    }
    all
}

/// The end of one cue, which the next starts with.
#[derive(Clone, Copy)]
struct Repeat {
    characters: usize,
    words: usize,
    /// Whether it is made of whole lines, with a new one below them.
    has_rolled: bool,
}

fn repeat(before: &[Shown], after: &[Shown]) -> Option<Repeat> {
    // Words with a time of their own are new, unless the cue before had them too.
    let is_same = |(old, new): (&Shown, &Shown)| {
        old.character == new.character && old.voice == new.voice && (!new.follows_stamp || old.follows_stamp)
    };
    let mut starts = (before.len().saturating_sub(after.len().min(LONGEST_CUE))..before.len())
        .filter(|&start| before[start].starts_word);
    starts.find_map(|start| {
        let (old, next) = (&before[start..], after.get(before.len() - start));
        let words = old.iter().zip(after).all(is_same).then(|| old.iter().filter(|shown| shown.starts_word).count())?;
        let ends_word = next.is_none_or(|next| next.starts_word || !next.character.is_alphanumeric());
        let has_rolled = old[0].starts_line && next.is_some_and(|next| next.starts_line);
        (words > 1 || (old[0].starts_line && (ends_word || start == 0))).then_some(Repeat {
            characters: old.len(),
            words,
            has_rolled,
        })
    })
}

/// Removes the characters from `first` to `last`, but not the voices among them.
fn erase(cue: &mut Cue, first: Shown, last: Shown) {
    for line in first.line..=last.line {
        let text = &mut cue.lines[line];
        let start = if line == first.line { first.offset } else { 0 };
        let end = if line == last.line { last.offset + last.character.len_utf8() } else { text.len() };
        let erased = &text[start..end];
        let voices =
            erased.match_indices('<').filter_map(|(offset, _)| tag_at(&erased[offset..])).filter(|tag| tag.name == "v");
        let kept: String = voices.map(|tag| format!("<{}>", tag.text)).collect();
        text.replace_range(start..end, &kept);
    }
}

pub(super) fn drop_repeats(cues: &mut Vec<Cue>, context: &mut Context) {
    cues.retain(|cue| !cue.lines.is_empty());
    cues.dedup_by(|later, earlier| {
        (later.start, later.end, &later.lines) == (earlier.start, earlier.end, &earlier.lines)
    });
    let all: Vec<Vec<Shown>> = cues.iter().map(shown).collect();
    let touches = |index: usize| cues[index + 1].start <= cues[index].end + TOUCHING;
    let repeats: Vec<(Option<Repeat>, bool)> =
        (0..).zip(all.windows(2)).map(|(index, pair)| (repeat(&pair[0], &pair[1]), touches(index))).collect();
    // People do say a thing twice, but not in every third cue.
    let is_telling = |(repeat, touches): &&(Option<Repeat>, bool)| {
        repeat.is_some_and(|Repeat { words, has_rolled, .. }| {
            (*touches && (words > 1 || has_rolled)) || (words > 1 && has_rolled)
        })
    };
    let telling = repeats.iter().filter(is_telling).count();
    let is_live = all.iter().flatten().any(|shown| shown.follows_stamp) && telling > 0;
    let rolls = is_live || (telling > 1 && telling * 3 >= repeats.len());
    let is_doubled = |&index: &usize| {
        repeats[index].1
            && repeats[index].0.is_some_and(|repeat| repeat.words > 2 && repeat.characters == all[index + 1].len())
    };
    let doubled: Vec<usize> = (0..repeats.len()).filter(is_doubled).collect();
    if let Some(index) = doubled.first().filter(|_| !rolls && doubled.len() * 100 >= cues.len()) {
        context.report(
            &REPEATED_TALK,
            cues[index + 1].offset,
            "a cue has only the words of the one before, and both count",
        );
    }
    // From the end, so that the offsets in each earlier cue still hold.
    for (index, (repeat, touches)) in repeats.into_iter().enumerate().rev() {
        let (before, after) = (&all[index], &all[index + 1]);
        let is_rolled = |repeat: &Repeat| match repeat.characters == after.len() {
            true => rolls && touches,
            false => {
                (rolls && (touches || repeat.words > 2 || repeat.has_rolled))
                    || (touches && repeat.has_rolled && repeat.words > 2)
            }
        };
        let Some(Repeat { mut characters, .. }) = repeat.filter(is_rolled) else {
            continue;
        };
        // A word that was still being typed counts where it is whole.
        if after.get(characters).is_some_and(|next| !next.starts_word && next.character.is_alphanumeric()) {
            let typed = after[..characters]
                .iter()
                .rev()
                .position(|shown| shown.starts_word)
                .map_or(characters, |last| last + 1);
            erase(&mut cues[index], before[before.len() - typed], before[before.len() - 1]);
            characters -= typed;
        }
        if characters > 0 {
            erase(&mut cues[index + 1], after[0], after[characters - 1]);
            cues[index + 1].goes_on = true;
        }
        if before.len() == characters && after.len() == characters && cues[index + 1].end - cues[index + 1].start > 0.1
        {
            cues[index].end = cues[index + 1].end.max(cues[index].end);
        }
    }
}
