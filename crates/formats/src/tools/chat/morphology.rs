//! The tier `%mor`: an entry such as `v|do&PAST` or `verb|do-Fin-Past` for each word.

use corpus_model::{Kind, Token, UPOS_CLASSES};

use super::word::is_unheard;
use crate::text::{append, clean};

/// Gives the words their lemmas and tags, unless the entries do not fit them. `counts` says how many
/// each token has. Returns the token of each item that `%gra` counts: clitics and punctuation too.
pub(super) fn add(tokens: &mut [Token], counts: &[usize], tier: &str) -> Option<Vec<Option<u32>>> {
    fn bare(entry: &str) -> &str {
        entry.trim_end_matches(['.', '?', '!', ',', '/', '+'])
    }
    let is_punctuation = |entry: &str| {
        !entry.contains('|')
            || !entry.contains(char::is_alphanumeric)
            || matches!(entry.split('|').next(), Some("cm" | "end" | "beg" | "bq" | "eq" | "punct"))
    };
    // `L2|xxx` stands for a word of another language.
    let is_gap = |entry: &str| !entry.starts_with("L2|") && is_unheard(entry.rsplit('|').next().unwrap_or_default());
    let is_word = |entry: &str| !is_punctuation(entry) && !entry.starts_with('0') && !is_gap(entry);
    if tier.split_whitespace().filter(|entry| is_word(bare(entry))).count() != counts.iter().sum::<usize>() {
        return None;
    }
    let mut owners =
        counts.iter().enumerate().flat_map(|(position, &count)| std::iter::repeat_n(position, count)).peekable();
    let (mut items, mut next) = (Vec::new(), 0);
    let mut entries = tier.split_whitespace().peekable();
    while let Some(whole) = entries.next() {
        let entry = clean(bare(whole));
        if is_word(bare(whole)) {
            let position = owners.next()?;
            let token = &mut tokens[position];
            // `~` and `$` join clitics.
            entry.split(['~', '$']).for_each(|part| add_part(token, part));
            if token.kind == Kind::Word {
                token.other.append("mor", &entry);
            }
            let reading = entry.split('^').next().unwrap_or_default();
            items.extend(reading.split(['~', '$']).filter(|part| part.contains('|')).map(|_| Some(position as u32)));
            next = position + 1;
        } else if !is_punctuation(&entry) {
            items.push(None);
        }
        if is_punctuation(&entry) || bare(whole).len() < whole.len() {
            let mut marks =
                (next..owners.peek().map_or(tokens.len(), |&word| word)).filter(|&at| tokens[at].kind == Kind::Pc);
            let mark = if entries.peek().is_some() { marks.next() } else { marks.next_back() };
            next = mark.map_or(next, |position| position + 1);
            items.push(mark.map(|position| position as u32));
        }
    }
    Some(items)
}

fn add_part(token: &mut Token, entry: &str) {
    // Of several readings, the first.
    let entry = entry.split('^').next().unwrap_or(entry);
    let Some((head, body)) = entry.split_once('|') else {
        return;
    };
    let (prefixes, tag) = head.rsplit_once('#').unwrap_or(("", head));
    // A compound is `n|+n|ice+n|cream`.
    let stems =
        body.split('+').filter(|part| !part.is_empty()).map(|part| stem(part.rsplit('|').next().unwrap_or(part)));
    let lemma = prefixes.replace('#', "") + &stems.collect::<Vec<_>>().join("+");
    append(&mut token.lemma, " ", if is_unheard(&lemma) { "" } else { &lemma });
    append(&mut token.pos, " ", tag);
    append(&mut token.upos, " ", class(tag, body));
}

/// Without affixes (`-PL`), fused features (`&PAST`) and the gloss (`=dog`).
fn stem(text: &str) -> &str {
    text.find(['-', '&', '=']).filter(|&end| end > 0).map_or(text, |end| &text[..end])
}

/// Newer files have the Universal classes themselves, in lower case.
fn class(tag: &str, body: &str) -> &'static str {
    let first = tag.split(':').next().unwrap_or(tag);
    match (tag, first) {
        ("n:prop", _) => "PROPN",
        ("det:num", _) => "NUM",
        ("v:aux" | "v:mdl" | "v:cop", _) | (_, "mod" | "cop") => "AUX",
        ("conj:coo", _) | (_, "coord") => "CCONJ",
        (_, "n") => "NOUN",
        (_, "v") => "VERB",
        (_, "pro") => "PRON",
        (_, "art" | "qn") => "DET",
        (_, "prep" | "post") => "ADP",
        (_, "conj" | "comp") => "SCONJ",
        (_, "co" | "on" | "fil" | "int") => "INTJ",
        (_, "inf" | "neg" | "ptl") => "PART",
        // In the older tagset this is a participle, whose ending is named in capitals.
        (_, "part")
            if body
                .rsplit(['-', '&'])
                .next()
                .is_some_and(|ending| ending.len() > 1 && ending.bytes().all(|byte| byte.is_ascii_uppercase())) =>
        {
            "VERB"
        }
        _ => UPOS_CLASSES.into_iter().find(|class| class.eq_ignore_ascii_case(first)).unwrap_or("X"),
    }
}
