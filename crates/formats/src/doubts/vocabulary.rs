//! Words that nobody can have said.

use corpus_model::is_unspaced;

use super::{BROKEN_CHARACTERS, GLOSSES_AS_SPEECH, Sample, Symptom};

/// Frequent abbreviations of the Leipzig Glossing Rules that are no words.
const GLOSSES: [&str; 30] = [
    "ABL", "ABS", "ACC", "CAUS", "CLF", "COMP", "COP", "DAT", "DEF", "DEM", "DET", "ERG", "EXCL", "FOC", "FUT", "GEN",
    "IMP", "INCL", "INF", "IPFV", "IRR", "LOC", "NEG", "NMLZ", "PFV", "PL", "POSS", "PRS", "PST", "SG",
];

fn is_gloss(word: &str) -> bool {
    word.bytes().skip(1).any(|byte| byte.is_ascii_uppercase())
        && word.split(|c: char| !c.is_ascii_alphabetic()).any(|part| GLOSSES.contains(&part))
}

/// An id, or the symbol of a sound.
fn is_code(word: &str) -> bool {
    let mut characters = word.chars();
    let is_single = characters.next().is_some_and(|first| !is_unspaced(first)) && characters.next().is_none();
    is_single || word.ends_with(|c: char| c.is_ascii_digit())
}

/// The sign for an unknown character, or UTF-8 that was once read as a code page.
fn is_broken(word: &str) -> bool {
    !word.is_ascii() && (word.contains('\u{FFFD}') || (word.contains('Ã') && word.starts_with(char::is_lowercase)))
}

pub(super) fn odd_words(sample: &Sample, is_typed: bool) -> Option<Symptom> {
    if let Some(token) = sample.stretches().flatten().find(|token| is_broken(&token.word)) {
        return Some(Symptom::new(&BROKEN_CHARACTERS, format!("`{}` is a token", token.word), &token.word));
    }
    let example = |test: fn(&str) -> bool, least, words_for_each| {
        let mut found = sample.words().filter(|token| test(&token.word));
        found.next().filter(|_| sample.has_many(found.count() + 1, least, words_for_each))
    };
    let word = &example(is_gloss, 1, 10)
        .or_else(|| example(is_gloss, 10, 25))
        .or_else(|| example(is_code, 10, 2).filter(|_| is_typed))?
        .word;
    Some(Symptom::new(&GLOSSES_AS_SPEECH, format!("many words are like `{word}`"), word))
}
