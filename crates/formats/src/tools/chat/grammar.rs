//! The tier `%gra`: an entry such as `1|2|NSUBJ` for each item of `%mor`, with its number, head and relation.

use corpus_model::{Kind, Token};

use crate::Context;
use crate::dependencies::{self, Word};
use crate::text::clean;
use crate::tools::draft::Utterance;

/// The token of each item where there is no `%mor` to go by. `counts` says how many words each token is.
pub(super) fn plain_items(tokens: &[Token], counts: &[usize]) -> Vec<Option<u32>> {
    let counts = tokens.iter().zip(counts).map(|(token, &count)| if token.kind == Kind::Pc { 1 } else { count });
    (0..).zip(counts).flat_map(|(position, count)| std::iter::repeat_n(Some(position), count)).collect()
}

/// Gives an utterance its dependencies, unless the entries do not fit the items.
pub(super) fn add(
    utterance: &mut Utterance,
    items: &[Option<u32>],
    tier: &str,
    offset: usize,
    context: &mut Context,
) -> bool {
    let word = |(index, entry): (usize, &str)| {
        let [id, head, relation] = entry.split('|').collect::<Vec<_>>()[..] else { return None };
        Some(Word {
            id: id.into(),
            token: *items.get(index)?,
            head: head.into(),
            relation: clean(relation).into(),
            offset,
        })
    };
    let Some(words) = tier.split_whitespace().enumerate().map(word).collect::<Option<Vec<Word>>>() else {
        return false;
    };
    // Some files give the terminator no entry.
    let is_word =
        |item: &Option<u32>| item.is_some_and(|position| utterance.tokens[position as usize].kind != Kind::Pc);
    if words.len() + 1 < items.len() || items[words.len()..].iter().any(is_word) {
        return false;
    }
    for word in &words {
        if let Some(position) = word.token {
            utterance.tokens[position as usize].other.append("deprel", &word.relation);
        }
    }
    let mut flaws = Vec::new();
    utterance.dependencies = dependencies::resolve(&words, &mut flaws);
    context.report_flaws(flaws);
    true
}
