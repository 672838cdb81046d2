//! The lines of one sentence.

use crate::export::running_text;
use crate::export::schedule::milliseconds;
use corpus_model::{Token, parts};

pub(super) fn write_sentence(tokens: &[&Token], has_own_tags: bool, text: &mut String) {
    *text += &format!("# text = {}\n", running_text(tokens.iter().copied()));
    let mut number = 1;
    for (index, token) in tokens.iter().enumerate() {
        let other = |name| token.other.get(name).unwrap_or_default();
        let columns: [&str; 7] = [
            &token.norm,
            &token.lemma,
            &token.upos,
            if has_own_tags { token.pos.as_str() } else { "" },
            other("feats"),
            other("head"),
            other("deprel"),
        ];
        let mut misc = misc(token);
        if tokens.get(index + 1).is_some_and(|next| crate::export::clings(next, token)) {
            misc.push("SpaceAfter=No".into());
        }
        let words = token.norm.split(' ').count();
        // As `haste`: `hast du`, `haben du`, `VAFIN PPER`.
        if words > 1 && token.pos.split(' ').count() == words {
            write_row(&format!("{number}-{}", number + words - 1), &[&token.word], &misc, text);
            for word in 0..words {
                let portion = |value| portion(value, word, words);
                write_word(number + word, columns.map(portion), &[], text);
            }
            number += words;
        } else {
            misc.splice(..0, norm_item(token));
            let mut columns = columns;
            columns[0] = &token.word;
            write_word(number, columns, &misc, text);
            number += 1;
        }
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
    [form, lemma, upos, xpos, feats, head, deprel]: [&str; 7],
    misc: &[String],
    text: &mut String,
) {
    // Only form and lemma may hold spaces, and a word has one class.
    let (xpos, deprel) = (xpos.replace(' ', "|"), deprel.replace(' ', "|"));
    let feats = if feats.split(['|', ' ']).all(|feature| feature.contains('=')) {
        feats.replace(' ', "|")
    } else {
        String::new()
    };
    let head = if head.parse::<u32>().is_ok() { head } else { "" };
    write_row(
        &number.to_string(),
        &[form, lemma, parts(upos).next().unwrap_or_default(), &xpos, &feats, head, &deprel],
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
