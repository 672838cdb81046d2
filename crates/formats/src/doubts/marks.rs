//! Marks that were taken for letters or punctuation.

use corpus_model::{Contribution, Kind, Token};
use foldhash::HashMap;

use super::{PRIVATE_TAG, Sample, Symptom, UNKNOWN_NOTATION};
use crate::Format;
use crate::tokenize::remarks;

/// No spelling has these, in a word or beside it.
const NOTATION: &str = "[]<>{}^°=↑↓~*#@|\\_+£≈⌈⌉⌊⌋\u{332}";

fn is_notation(token: &Token) -> bool {
    token.kind == Kind::Pc && token.word.starts_with(|mark| NOTATION.contains(mark) || mark == '/')
}

/// The first mark of a word that has no plain `norm` beside it.
fn mark_in(word: &Token, format: Format) -> Option<char> {
    if word.word.bytes().all(|byte| byte.is_ascii_alphabetic()) || word.norm != word.word {
        return None;
    }
    // CHAT writes compounds so.
    let is_mark =
        |mark: char| (NOTATION.contains(mark) || mark == ':') && !(format == Format::Chat && "_+#".contains(mark));
    // A word that was broken off.
    word.word
        .trim_end_matches('~')
        .chars()
        .find(|&mark| is_mark(mark))
        .filter(|_| word.word.contains(char::is_alphabetic))
}

fn setting(pattern: &str, becomes: &str) -> String {
    // TOML's single quotes hold anything but themselves.
    format!("[[marks]]\npattern = '{}'\nbecomes = \"{becomes}\"", pattern.replace('\'', "\\x27"))
}

pub(super) fn unknown_notation(sample: &Sample, format: Format, is_typed: bool) -> Option<Symptom> {
    let symptom = |message, example: &str, setting: String| Symptom {
        setting: if is_typed { setting } else { String::new() },
        ..Symptom::new(&UNKNOWN_NOTATION, message, example)
    };
    let ignoring = |mark: &str| setting(&regex::escape(mark), "nothing");
    let marked: Vec<_> = sample.words().filter_map(|word| Some((word, mark_in(word, format)?))).collect();
    if sample.has_many(marked.len(), 3, 100) || sample.has_many(marked.len(), 1, 8) {
        let (word, mark) = marked[0];
        return Some(symptom(format!("`{}` is one word", word.word), &word.word, ignoring(&mark.to_string())));
    }
    // Where a file has cut its text into tokens, its marks are meant as tokens.
    if !is_typed {
        return None;
    }
    let find = |test: &dyn Fn(&Token) -> bool, least, words_for_each| {
        let marks: Vec<_> =
            sample.stretches().flat_map(|tokens| tokens.windows(2)).filter(|pair| test(&pair[0])).collect();
        let before_word = || marks.iter().find(|pair| pair[1].kind == Kind::Word).or(marks.first()).copied();
        sample.has_many(marks.len(), least, words_for_each).then(before_word).flatten()
    };
    let has_repairs = sample.words().any(|word| word.r#type.contains("repair"));
    let is_unknown = |token: &Token| is_notation(token) && !(has_repairs && token.word == "/");
    if let Some([mark, word]) = find(&is_unknown, 4, 50).or_else(|| find(&is_unknown, 2, 8)) {
        let message = format!("`{}` is a token, as before `{}`", mark.word, word.shown());
        return Some(symptom(message, &format!("{}{}", mark.word, word.word), ignoring(&mark.word)));
    }
    let [mark, word] = find(&|token| token.kind == Kind::Pc && matches!(token.word.as_str(), "'" | "’"), 4, 25)?
    else {
        return None;
    };
    let message = format!("`{}` is a token and no letter, as before `{}`", mark.word, word.shown());
    Some(symptom(message, &format!("{}{}", mark.word, word.word), setting(&mark.word, "letter")))
}

/// One short word that follows one mark again and again, and hardly occurs without it.
pub(super) fn private_tag(sample: &Sample) -> Option<Symptom> {
    let is_mark = |token: &Token| {
        token.kind == Kind::Pc && (is_notation(token) || matches!(token.word.as_str(), ":" | "&" | "%" | "$"))
    };
    let mut pairs: HashMap<(&str, &str), usize> = HashMap::default();
    for pair in sample.stretches().flat_map(|tokens| tokens.windows(2)).filter(|pair| is_mark(&pair[0])) {
        if pair[1].kind == Kind::Word && pair[1].word.len() <= 5 && pair[1].word.starts_with(char::is_alphabetic) {
            *pairs.entry((&pair[0].word, &pair[1].word)).or_default() += 1;
        }
    }
    let ((mark, tag), count) = pairs.into_iter().max_by_key(|&(pair, count)| (count, pair))?;
    let is_tag =
        sample.has_many(count, 4, 200) && count * 5 >= sample.words().filter(|word| word.word == tag).count() * 4;
    let (start, word) = (regex::escape(mark), regex::escape(tag));
    let setting = match mark {
        "[" | "<" | "{" => setting(&format!("{start}({word})[^\\]>}}]*."), "incident"),
        _ => setting(&format!(" ?{start}({word})\\b"), "type"),
    };
    is_tag.then(|| Symptom {
        setting,
        ..Symptom::new(&PRIVATE_TAG, format!("`{tag}` follows `{mark}` again and again"), &format!("{mark}{tag}"))
    })
}

/// `(laughs)` as brackets around a word, or `(lacht laut)` as words that were hard to hear.
pub(super) fn remarks_as_words(sample: &Sample) -> Option<Symptom> {
    let is_uncertain = |token: &Token| token.r#type.contains("uncertain");
    let is_remark = |pair: &&[Token]| {
        let opens = matches!(pair[0].word.as_str(), "(" | "[") || (is_uncertain(&pair[1]) && !is_uncertain(&pair[0]));
        opens && remarks::likely_kind(&pair[1].word).is_some()
    };
    let found: Vec<_> = sample.stretches().flat_map(|tokens| tokens.windows(2)).filter(is_remark).collect();
    let word =
        &found.first().filter(|_| sample.has_many(found.len(), 2, 300) || sample.has_many(found.len(), 1, 30))?[1].word;
    let symptom =
        Symptom::new(&UNKNOWN_NOTATION, format!("`{word}` in brackets counts as a word"), &format!("({word}"));
    Some(Symptom { setting: "convention = \"f4\"".into(), ..symptom })
}

/// Overlap takes two. Square brackets that have no partner hold something else.
pub(super) fn lone_overlaps(sample: &Sample) -> Option<Symptom> {
    let marked =
        |one: &Contribution| sample.transcript.tokens_of(one).iter().find(|token| token.r#type.contains("ol-in"));
    let (mut all, mut lone) = (0, Vec::new());
    for talk in sample.talk() {
        for (index, word) in talk.iter().enumerate().filter_map(|(index, one)| Some((index, marked(one)?))) {
            let near = &talk[index.saturating_sub(3)..talk.len().min(index + 4)];
            // Without speakers, any other contribution may be someone else's.
            let is_other = |other: &Contribution| {
                other.speakers != talk[index].speakers || (other.speakers.is_empty() && *other != talk[index])
            };
            let has_partner = near.iter().any(|other| is_other(other) && marked(other).is_some());
            all += 1;
            lone.extend((!has_partner).then_some(&word.word));
        }
    }
    let word = lone.first().filter(|_| lone.len() >= 3 && lone.len() * 3 > all * 2)?;
    let message = format!("`[{word}` was read as overlap, but nobody else's talk is marked so");
    Some(Symptom {
        setting: "convention = \"brackets\"".into(),
        ..Symptom::new(&UNKNOWN_NOTATION, message, &format!("[{word}"))
    })
}
