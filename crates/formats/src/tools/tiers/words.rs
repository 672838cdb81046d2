//! Finds the events of a word tier in the text of an utterance.

use std::ops::Range;

use corpus_model::{Kind, Token};

use super::Event;
use crate::tokenize::{Notation, Tokenizer};
use crate::tools::draft::word_or_punctuation;

/// How many bytes of the text may be passed over to find the next word.
const REACH: usize = 200;

/// Aligning takes time and memory by the number of words times that of letters.
const MOST_CELLS: usize = 1 << 18;

/// The bytes of a text that a word stands for.
pub(super) struct Found<'a> {
    pub bytes: Range<usize>,
    pub word: &'a Event,
    /// False if they may be only a part of a word in the text, as a clitic is.
    pub is_whole: bool,
}

/// Where each word is in `text`, in order, and whether all are spelled alike. Words that are spelled
/// otherwise are found by their letters, or else paired by their order, if there are just as many.
pub(super) fn locate<'a>(text: &str, words: &[&'a Event]) -> (Vec<Found<'a>>, bool) {
    let (mut found, mut position) = (Vec::new(), 0);
    for &word in words {
        if let Some(bytes) = find_word(text, position, word.text.trim()) {
            position = bytes.end;
            found.push(Found { bytes, word, is_whole: true });
        }
    }
    if found.len() == words.len() {
        return (found, true);
    }
    let written: foldhash::HashSet<&str> = text.split_whitespace().filter(|chunk| is_placeholder(chunk)).collect();
    let is_spoken = |word: &&Event| !is_placeholder(&word.text) || written.contains(&*word.text);
    let spoken: Vec<&Event> = words.iter().copied().filter(is_spoken).collect();
    let chunks = text.split(char::is_whitespace).scan(0, |start, chunk| {
        let bytes = *start..*start + chunk.len();
        *start = bytes.end + text[bytes.end..].chars().next().map_or(0, char::len_utf8);
        Some(bytes)
    });
    let chunks: Vec<_> = chunks.filter(|bytes| !bytes.is_empty()).collect();
    // A word with times of its own would put them inside a token.
    let are_untimed = words.iter().any(|word| word.start.seconds.is_none());
    let is_in_its_chunk = |one: &Found| {
        let index = chunks.partition_point(|chunk| chunk.end <= one.bytes.start);
        spoken.get(index).is_some_and(|word| std::ptr::eq(*word, one.word))
    };
    let aligned = are_untimed.then(|| align(text, &spoken)).flatten();
    if let Some(aligned) = aligned.filter(|all| chunks.len() != spoken.len() || !all.iter().all(is_in_its_chunk)) {
        found = aligned;
    } else if chunks.len() == spoken.len() {
        found = chunks.into_iter().zip(spoken).map(|(bytes, word)| Found { bytes, word, is_whole: true }).collect();
    }
    (found, false)
}

/// The letters and digits of a text, in lower case, with their bytes.
fn letters(text: &str) -> Vec<(char, Range<usize>)> {
    let is_letter = |c: char| c.is_alphanumeric() || unicode_normalization::char::is_combining_mark(c);
    let letters = text.char_indices().filter(|(_, letter)| is_letter(*letter));
    letters
        .map(|(start, letter)| (letter.to_lowercase().next().unwrap_or(letter), start..start + letter.len_utf8()))
        .collect()
}

/// Finds words such as `me=` and `vaa-kopo` in a text that has `mepaa vaakopo`, so that most letters
/// and edges of words agree. `None` if a fifth of their letters are not there.
fn align<'a>(text: &str, words: &[&'a Event]) -> Option<Vec<Found<'a>>> {
    let (theirs, ours) = (letters(text), words.iter().map(|word| letters(&word.text)).collect::<Vec<_>>());
    let width = theirs.len() + 1;
    if width.max(words.len()) * words.len() > MOST_CELLS {
        return None;
    }
    let is_edge =
        |index: usize| index == 0 || theirs.get(index).is_none_or(|next| theirs[index - 1].1.end < next.1.start);
    let gain = |word: usize, start: usize| {
        let (own, end) = (&ours[word], start + ours[word].len());
        let is_there = !own.is_empty() && theirs.get(start..end)?.iter().zip(own).all(|(a, b)| a.0 == b.0);
        is_there.then(|| 2 * own.len() + usize::from(is_edge(start)) + usize::from(is_edge(end)))
    };
    // The best score for the words from one on, in the letters from one on.
    let mut best = vec![0; width * (words.len() + 1)];
    let taking = |best: &[usize], word: usize, start: usize| {
        Some(gain(word, start)? + best[(word + 1) * width + start + ours[word].len()])
    };
    for word in (0..words.len()).rev() {
        for start in (0..theirs.len()).rev() {
            let skipping = best[(word + 1) * width + start].max(best[word * width + start + 1]);
            best[word * width + start] = skipping.max(taking(&best, word, start).unwrap_or(0));
        }
    }
    let (mut spans, mut next, mut missed) = (Vec::new(), 0, 0);
    for (word, own) in ours.iter().enumerate() {
        let start = (next..theirs.len()).find(|&start| taking(&best, word, start) == Some(best[word * width + next]));
        spans.push(start.map(|start| theirs[start].1.start..theirs[start + own.len() - 1].1.end));
        (next, missed) = start.map_or((next, missed + own.len()), |start| (start + own.len(), missed));
    }
    if missed * 5 > ours.iter().map(Vec::len).sum() {
        return None;
    }
    // A word that is there as it is written keeps its apostrophes, and punctuation has no letters to go by.
    let mut found: Vec<Found> = Vec::new();
    for (index, &word) in words.iter().enumerate() {
        let from = found.last().map_or(0, |last| last.bytes.end);
        let until = spans[index + 1..].iter().flatten().next().map_or(text.len(), |next| next.start);
        let fits =
            |bytes: &Range<usize>| bytes.end <= until && spans[index].as_ref().is_none_or(|own| own.start < bytes.end);
        let whole = find_word(text, from, word.text.trim()).filter(fits);
        let is_whole = whole.is_some();
        found.extend(whole.or(spans[index].clone()).map(|bytes| Found { bytes, word, is_whole }));
    }
    Some(found)
}

/// What stands among glossed words for a clause boundary or a zero form, as in GRAID.
pub(super) fn is_placeholder(word: &str) -> bool {
    word.starts_with(['#', '%']) || matches!(word.split(['_', '.']).next(), Some("0" | "∅" | "Ø" | "ZERO"))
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
