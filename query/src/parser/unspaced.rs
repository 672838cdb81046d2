//! A word in a script without spaces, which running text has as several tokens.

use std::sync::Arc;

use super::Parser;
use crate::syntax::{Condition, Expr, Referent};
use crate::values::{Folding, ValueTest};

/// The one text that a condition asks `word` or `norm` for.
fn wanted_word(condition: &Condition) -> Option<(&str, Folding)> {
    match condition {
        Condition::Test(reference, test)
            if reference.referent == Referent::This
                && (reference.attribute.is("word") || reference.attribute.is("norm")) =>
        {
            test.literal.as_ref().map(|(text, folding)| (text.as_str(), *folding))
        }
        Condition::Any(parts) => {
            wanted_word(parts.first()?).filter(|first| parts.iter().all(|part| wanted_word(part) == Some(*first)))
        }
        _ => None,
    }
}

/// The condition for one of the word's tokens, if it is of the same kind.
fn asking_for(condition: &Condition, test: &Arc<ValueTest>) -> Condition {
    match condition {
        Condition::Test(reference, _) => Condition::Test(reference.clone(), test.clone()),
        Condition::Any(parts) => Condition::Any(parts.iter().map(|part| asking_for(part, test)).collect()),
        other => other.clone(),
    }
}

/// The ways for a condition to hold over several tokens: each is one condition for each token.
fn split(condition: &Condition) -> Vec<Vec<Condition>> {
    if let Some((word, folding)) = wanted_word(condition) {
        let each = |token| asking_for(condition, &Arc::new(ValueTest::literal(token, folding, false)));
        return corpus_model::unspaced_tokens(word)
            .map(|tokens| tokens.into_iter().map(each).collect())
            .into_iter()
            .collect();
    }
    match condition {
        Condition::Any(parts) => parts.iter().flat_map(split).collect(),
        // The other parts, such as the speaker, are asked of the first token.
        Condition::All(parts) => {
            let with_others = |index: usize, mut tokens: Vec<Condition>| {
                let mut first = parts.clone();
                first[index] = tokens[0].clone();
                tokens[0] = Condition::All(first);
                tokens
            };
            (0..parts.len())
                .flat_map(|index| split(&parts[index]).into_iter().map(move |tokens| with_others(index, tokens)))
                .collect()
        }
        _ => Vec::new(),
    }
}

impl Parser<'_> {
    /// Lets a token that asks for such a word also match the tokens that the word is split into.
    pub(super) fn with_unspaced_words(&mut self, atom: Expr) -> Expr {
        let ways = match &atom {
            Expr::Token(condition) if !self.text.is_ascii() => split(condition),
            _ => Vec::new(),
        };
        if ways.is_empty() {
            return atom;
        }
        self.note(
            "Text without spaces is searched by its characters, so a word is also found inside a longer one.".into(),
        );
        let sequences = ways.into_iter().map(|tokens| Expr::Sequence(tokens.into_iter().map(Expr::Token).collect()));
        Expr::Either(std::iter::once(atom).chain(sequences).collect())
    }
}
