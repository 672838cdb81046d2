//! Finds the words that a tagger's spans repeat.
//!
//! teicorpo writes a tagger's output as one span for each of the tagger's own tokens, which need not
//! be ours: `c'` and `est` both belong to `c'est`.

use std::ops::Range;

use corpus_model::Token;

use super::position::TextPosition;

/// How many tokens a tagger may have left out, such as pauses and punctuation.
const MOST_SKIPPED: usize = 8;

/// The tokens that spell `form` at or soon after `next`, which then moves behind them.
pub(super) fn align(tokens: &[Token], within: Range<u32>, next: &mut TextPosition, form: &str) -> Option<Range<u32>> {
    let later = (next.token + 1..within.end).map(|token| TextPosition { token, characters: 0 });
    let mut starts = std::iter::once(*next).chain(later).take(MOST_SKIPPED);
    let (first, end) = starts.find_map(|start| spelled(&tokens[..within.end as usize], start, form))?;
    *next = end;
    Some(first..end.token + 1)
}

/// The first token of `form`, and the position behind its last letter, if the text at `start` is that.
fn spelled(tokens: &[Token], start: TextPosition, form: &str) -> Option<(u32, TextPosition)> {
    let near = (start.token..).zip(tokens.get(start.token as usize..)?).take(form.len() + MOST_SKIPPED);
    let letters = near.flat_map(|(token, own)| {
        (1..).zip(own.word.chars()).map(move |(characters, letter)| (letter, TextPosition { token, characters }))
    });
    let mut letters = letters.skip(start.characters as usize).filter(|(letter, _)| *letter != ' ');
    let mut found = None;
    for wanted in form.chars().filter(|letter| *letter != ' ') {
        let (_, position) = letters.next().filter(|(letter, _)| letter.to_lowercase().eq(wanted.to_lowercase()))?;
        found = Some((found.map_or(position.token, |(first, _)| first), position));
    }
    found
}
