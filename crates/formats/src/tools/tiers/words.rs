//! Finds the events of a word tier in the text of an utterance.

use std::ops::Range;

use corpus_model::{Kind, Token};

use super::Event;
use crate::tokenize::{Notation, Tokenizer};
use crate::tools::draft::word_or_punctuation;

/// How many bytes of the text may be passed over to find the next word.
const REACH: usize = 200;

/// The bytes of `text` that each word stands for, in order, and whether all are spelled alike.
/// Words that are spelled otherwise are paired by their order, if there are just as many.
pub(super) fn locate<'a>(text: &str, words: &[&'a Event]) -> (Vec<(Range<usize>, &'a Event)>, bool) {
    let (mut found, mut position) = (Vec::new(), 0);
    for &word in words {
        if let Some(bytes) = find_word(text, position, word.text.trim()) {
            position = bytes.end;
            found.push((bytes, word));
        }
    }
    if found.len() == words.len() {
        return (found, true);
    }
    let chunks = text.split(char::is_whitespace).scan(0, |start, chunk| {
        let bytes = *start..*start + chunk.len();
        *start = bytes.end + text[bytes.end..].chars().next().map_or(0, char::len_utf8);
        Some(bytes)
    });
    let chunks: Vec<_> = chunks.filter(|bytes| !bytes.is_empty()).collect();
    if chunks.len() == words.len() {
        found = chunks.into_iter().zip(words.iter().copied()).collect();
    }
    (found, false)
}

/// The next whole word that is `word` in any letter case.
pub(in crate::tools) fn find_word(text: &str, from: usize, word: &str) -> Option<Range<usize>> {
    let is_boundary = |position: usize| {
        let is_spaced_letter = |c: char| c.is_alphanumeric() && !corpus_model::is_unspaced(c);
        !(text[..position].ends_with(is_spaced_letter) && text[position..].starts_with(is_spaced_letter))
    };
    let starts =
        text[from..].char_indices().map(|(position, _)| from + position).take_while(|start| start - from <= REACH);
    starts.filter(|&start| is_boundary(start)).find_map(|start| {
        let mut characters = text[start..].chars();
        let is_same = word.chars().all(|wanted| {
            characters
                .next()
                .is_some_and(|character| character == wanted || character.to_lowercase().eq(wanted.to_lowercase()))
        });
        let end = text.len() - characters.as_str().len();
        (is_same && is_boundary(end)).then_some(start..end)
    })
}

/// Where a file has cut its text into words, those words hold: `est+ce` is not cut again, and a
/// lone bracket opens nothing. Returns the token for the start of `word`, with its length.
pub(super) fn ready_token(word: &str, notation: &Notation) -> Option<(usize, Token)> {
    if word.chars().all(char::is_alphanumeric)
        || word.contains(char::is_whitespace)
        || word.contains(corpus_model::is_unspaced)
    {
        return None;
    }
    if matches!(word, "(" | ")" | "{" | "}") || (matches!(word, "[" | "]") && !notation.convention.marks_prosody()) {
        return Some((1, word_or_punctuation(word)));
    }
    let word = word.trim_end_matches([',', '.', '?', '!', ';']);
    // An elision such as `qu'`, a glottal stop as in `'olo'`, or a nasal vowel in SAMPA.
    let stem = word.trim_start_matches(['\'', '’', '‘']).trim_end_matches(['\'', '’', '~']);
    let is_letter =
        |c: char| c.is_alphabetic() || unicode_normalization::char::is_combining_mark(c) || "'’-".contains(c);
    if stem.len() < word.len() && stem.contains(char::is_alphabetic) && stem.chars().all(is_letter) {
        return Some((word.len(), word_or_punctuation(word)));
    }
    let mut tokens = Vec::new();
    Tokenizer::new(notation.clone()).split(word, true, &mut tokens);
    let is_cut = tokens.iter().filter(|token| token.kind == Kind::Word).count() > 1
        && tokens.iter().all(|token| token.kind.has_text());
    (is_cut && !word.starts_with('{') && !notation.convention.marks_prosody() && notation.private_marks.is_empty())
        .then(|| (word.len(), word_or_punctuation(word)))
}
