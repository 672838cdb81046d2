//! Words that nobody can have said.

use corpus_model::{Token, is_unspaced};

use super::{BROKEN_CHARACTERS, GLOSSES_AS_SPEECH, Sample, Symptom};

/// Frequent abbreviations of the Leipzig Glossing Rules that are no words.
const GLOSSES: [&str; 30] = [
    "ABL", "ABS", "ACC", "CAUS", "CLF", "COMP", "COP", "DAT", "DEF", "DEM", "DET", "ERG", "EXCL", "FOC", "FUT", "GEN",
    "IMP", "INCL", "INF", "IPFV", "IRR", "LOC", "NEG", "NMLZ", "PFV", "PL", "POSS", "PRS", "PST", "SG",
];

fn is_gloss(word: &str) -> bool {
    word.as_bytes().last().is_some_and(u8::is_ascii_uppercase)
        && word.split(|c: char| !c.is_ascii_alphabetic()).any(|part| GLOSSES.contains(&part))
}

/// An id, or the symbol of a sound.
fn is_code(word: &str) -> bool {
    let mut characters = word.chars();
    let is_single = characters.next().is_some_and(|first| !is_unspaced(first)) && characters.next().is_none();
    is_single || word.ends_with(|c: char| c.is_ascii_digit())
}

/// The text of the first of some tokens, if it has the mark for an unknown character, or UTF-8 that
/// was once read as Windows-1252. The rest of such a character may be the next tokens.
fn broken(tokens: &[Token]) -> Option<String> {
    let word = Some(&tokens[0].word).filter(|word| !word.is_ascii())?;
    let start = word.find(['\u{FFFD}', 'Ã', 'Ä', 'Å', 'Ð', 'Ñ', 'â'])?;
    let text: String = tokens.iter().take(3).map(|token| token.word.as_str()).collect();
    let bytes = encoding_rs::WINDOWS_1252.encode(&text[start..]).0;
    // A closing quote behind a capital is nothing odd.
    let is_garbled =
        bytes.utf8_chunks().next().is_some_and(|chunk| !chunk.valid().is_empty()) && !word.ends_with(['Ä', 'Å']);
    (is_garbled || word.contains('\u{FFFD}')).then(|| word.to_string())
}

pub(super) fn odd_words(sample: &Sample, is_typed: bool) -> Option<Symptom> {
    if let Some(word) =
        sample.stretches().find_map(|tokens| (0..tokens.len()).find_map(|start| broken(&tokens[start..])))
    {
        return Some(Symptom::new(&BROKEN_CHARACTERS, format!("`{word}` is a token"), &word));
    }
    let glosses: Vec<_> = sample.words().filter(|token| is_gloss(&token.word)).collect();
    let codes: Vec<_> = sample.words().take_while(|_| is_typed).filter(|token| is_code(&token.word)).collect();
    let has_glosses = sample.has_many(glosses.len(), 1, 10) || sample.has_many(glosses.len(), 10, 25);
    let word = &glosses
        .first()
        .filter(|_| has_glosses)
        .or(codes.first().filter(|_| sample.has_many(codes.len(), 10, 2)))?
        .word;
    Some(Symptom::new(&GLOSSES_AS_SPEECH, format!("many words are like `{word}`"), word))
}
