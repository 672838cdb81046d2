//! Faults of a query as a whole.

use std::ops::Range;

use super::{Parsed, Parser};
use crate::limits;
use crate::syntax::{Expr, LayerName, Relation, SpanTest};

/// An upper bound on the steps of the compiled query.
fn steps(expr: &Expr) -> u64 {
    let inner = expr.children().into_iter().map(steps).fold(0, u64::saturating_add);
    match expr {
        Expr::Repeat { min, max, .. } => inner.saturating_add(1).saturating_mul(max.unwrap_or(min + 1).max(1).into()),
        Expr::Either(items) => inner.saturating_add(2 * items.len() as u64),
        _ => inner.saturating_add(1),
    }
}

/// How often `<another-speaker/>` has a neighbour to be another speaker than.
fn sound_other_speakers(root: &Expr) -> usize {
    let is_one =
        |expr: &Expr| {
            let unlabelled = std::iter::successors(Some(expr), |expr| {
                if let Expr::Labelled(_, inner) = expr { Some(&**inner) } else { None }
            });
            matches!(unlabelled.last(), Some(Expr::AnotherSpeaker))
        };
    let mut count = match root.head() {
        Expr::Sequence(items) => items.iter().filter(|item| is_one(item)).count(),
        _ => 0,
    };
    root.walk(&mut |expr| {
        count +=
            usize::from(matches!(expr, Expr::Related(related) if matches!(related.right.head(), Expr::AnotherSpeaker)))
    });
    count
}

/// In ZuRecht, `intersecting` can go by time.
pub(super) fn note_on_simultaneous_talk(root: &Expr) -> Option<String> {
    let is_talk = |expr: &Expr, by_someone: bool| {
        matches!(expr, Expr::Span(SpanTest { layer: LayerName::Utterance | LayerName::Turn, first_token, .. })
            if !by_someone || !first_token.is_true())
    };
    let is_meant = root.any(|expr| {
        matches!(expr, Expr::Related(related) if matches!(related.relation, Relation::Intersecting)
            && is_talk(related.left.head(), false)
            && related.right.any(|expr| is_talk(expr, true)))
    });
    is_meant.then(|| {
        "`intersecting` asks for a common token, which two speakers never have. For talk at the same time, write \
         `within 0s`."
            .into()
    })
}

impl Parser<'_> {
    pub(super) fn require_a_token(&self, expr: &Expr, location: Range<usize>) -> Parsed<()> {
        if expr.min_length() > 0 {
            return Ok(());
        }
        let help = match (&self.wildcard, expr) {
            (Some(word), _) => format!(
                "`*` repeats a whole token. For words that begin with {word}, write \"{word}.*\" with the quotes."
            ),
            (_, Expr::Repeat { max: Some(1), .. }) if self.text.trim_end().ends_with('?') => {
                "`?` makes what stands before it optional. For a question mark, write \"\\?\" after the word.".into()
            }
            (_, Expr::StartTag(test)) => {
                format!("This is only the start of a span. A whole one is <{}/>.", test.layer.as_str())
            }
            (_, Expr::EndTag(SpanTest { layer, .. })) => {
                format!("This is only the end of a span, for use in a sequence. A whole one is <{}/>.", layer.as_str())
            }
            _ => {
                "Use `+` for `*`, or add a token that must be there. Inside quotes, `.*` stands for any letters.".into()
            }
        };
        let end = location.start + self.text[location.clone()].trim_end().len();
        Err(self.advice(location.start..end, "this could match no token at all", help))
    }

    pub(super) fn require_few_steps(&self, expr: &Expr) -> Parsed<()> {
        if steps(expr) > limits::COMPILED_STEPS {
            let message = format!(
                "with its repetitions written out, the query is larger than the limit of {} steps",
                limits::COMPILED_STEPS
            );
            return Err(self.advice(
                0..self.text.len(),
                message,
                "Use `*` or `+`, with `within N` to limit the length.",
            ));
        }
        Ok(())
    }

    pub(super) fn validate(&self, root: &Expr) -> Parsed<()> {
        self.require_a_token(root, 0..self.text.len())?;
        self.require_few_steps(root)?;
        let mut other_speakers = 0;
        root.walk(&mut |expr| other_speakers += usize::from(matches!(expr, Expr::AnotherSpeaker)));
        if other_speakers > sound_other_speakers(root) {
            let start = self.text.rfind("another-speaker").unwrap_or(0);
            let help = "Write it as an item of the main sequence (A <another-speaker/>), or on the right of a relation, where it is alone or farthest from A: A followedby (<pause/>* <another-speaker/>).";
            return Err(self.advice(
                start..start + "another-speaker".len(),
                "<another-speaker/> cannot stand here",
                help,
            ));
        }
        Ok(())
    }
}
