//! The lines of one sentence.

use super::tree::Word;
use crate::export::running_text;
use crate::export::schedule::milliseconds;
use corpus_model::{Token, parts};

pub(super) fn write_sentence(tokens: &[&Token], words: &[Vec<Word>], has_own_tags: bool, text: &mut String) {
    *text += &format!("# text = {}\n", running_text(tokens.iter().copied()));
    let mut number = 1;
    for (index, (token, words)) in tokens.iter().zip(words).enumerate() {
        let (count, tag) = (words.len(), if has_own_tags { token.pos.as_str() } else { "" });
        let has_forms = count > 1 && token.norm.split(' ').count() == count;
        let mut misc = misc(token);
        if tokens.get(index + 1).is_some_and(|next| crate::export::clings(next, token)) {
            misc.push("SpaceAfter=No".into());
        }
        if !has_forms {
            misc.splice(..0, norm_item(token));
        }
        let form = if has_forms {
            &token.norm
        } else if count == 1 {
            token.word.as_str()
        } else {
            ""
        };
        let columns: [&str; 5] = [form, &token.lemma, &token.upos, tag, token.other.get("feats").unwrap_or_default()];
        if let [word] = words[..] {
            write_word(number, columns, word, &misc, text);
        } else {
            write_row(&format!("{number}-{}", number + count - 1), &[&token.word], &misc, text);
            for (index, &word) in words.iter().enumerate() {
                write_word(number + index, columns.map(|value| portion(value, index, count)), word, &[], text);
            }
        }
        number += count;
    }
    text.push('\n');
}

/// One word's part of a value, or all of it for the first word if it does not divide evenly.
fn portion(value: &str, word: usize, words: usize) -> &str {
    match value.split(' ').count() == words {
        true => value.split(' ').nth(word).unwrap_or_default(),
        false if word == 0 => value,
        false => "",
    }
}

fn write_word(
    number: usize,
    [form, lemma, upos, xpos, feats]: [&str; 5],
    word: Word,
    misc: &[String],
    text: &mut String,
) {
    // Only form and lemma may hold spaces, and a word has one class.
    let (xpos, deprel) = (xpos.replace(' ', "|"), word.relation.replace(' ', "|"));
    let feats = if feats.split(['|', ' ']).all(|feature| feature.contains('=')) {
        feats.replace(' ', "|")
    } else {
        String::new()
    };
    let head = word.head.map_or(String::new(), |head| head.to_string());
    write_row(
        &number.to_string(),
        &[form, lemma, parts(upos).next().unwrap_or_default(), &xpos, &feats, &head, &deprel],
        misc,
        text,
    );
}

/// `columns` are those from the form on, as far as there are any.
pub(super) fn write_row(id: &str, columns: &[&str], misc: &[String], text: &mut String) {
    let misc = misc.join("|");
    let middle = (0..8).map(|index| columns.get(index).copied().unwrap_or_default());
    text.push_str(id);
    for value in middle.chain([misc.as_str()]) {
        text.extend(["\t", if value.is_empty() { "_" } else { value }]);
    }
    text.push('\n');
}

fn item(name: &str, value: &str) -> String {
    format!("{}={}", name.replace(['=', '|'], "_"), value.replace('\\', "\\\\").replace('|', "\\p"))
}

pub(super) fn norm_item(token: &Token) -> Vec<String> {
    (token.norm != token.word).then(|| item("Norm", &token.norm)).into_iter().collect()
}

fn misc(token: &Token) -> Vec<String> {
    let feats = token.other.get("feats").unwrap_or_default();
    let is_in_column = |name: &str| {
        matches!(name, "feats" | "head" | "deprel")
            || feats.split(['|', ' ']).any(|feature| feature.split('=').next() == Some(name))
    };
    let own = [("TokenId", token.id.as_str()), ("Type", &token.r#type), ("Lang", &token.lang)];
    let pairs = own.into_iter().chain(token.other.iter().filter(|(name, _)| !is_in_column(name)));
    let mut items: Vec<String> =
        pairs.filter(|(_, value)| !value.is_empty()).map(|(name, value)| item(name, value)).collect();
    if let Some(time) = token.time {
        let ends = [("AlignBegin", time.start, time.start_exact), ("AlignEnd", time.end, time.end_exact)];
        items.extend(
            ends.into_iter()
                .filter(|(.., is_exact)| *is_exact)
                .map(|(name, seconds, _)| format!("{name}={}", milliseconds(seconds))),
        );
    }
    items
}
