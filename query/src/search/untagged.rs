//! A corpus that is tagged only in part, as when files of several tools are mixed.

use corpus_model::Kind;
use corpus_store::{Index, Segment};

use crate::syntax::{Condition, Expr};

/// Even a tagged corpus has words without a tag, such as CHAT's retraced ones.
const USUAL_PERCENT: u64 = 10;

/// A note if the query asks for lemmas or tags, and many words have no tag.
pub(super) fn note(index: &Index, query: &Expr) -> Option<String> {
    let asks_for_labels = |expr: &Expr| {
        let mut tests = expr.condition().into_iter().flat_map(Condition::tests);
        tests.any(|(reference, _)| ["lemma", "pos", "upos"].iter().any(|name| reference.attribute.is(name)))
    };
    if !query.any(asks_for_labels) {
        return None;
    }
    let segments = index.segments().iter().enumerate();
    let untagged: u64 = segments.map(|(number, segment)| untagged_words(index, number, segment)).sum();
    let percent = (untagged * 100).checked_div(index.word_count())?;
    (USUAL_PERCENT..100).contains(&percent).then(|| {
        format!(
            "{percent}% of the words in this corpus have no tag, so a query for lemmas or tags may miss them. \
             Search for the words themselves, or add the missing tags with --tag."
        )
    })
}

fn untagged_words(index: &Index, number: usize, segment: &Segment) -> u64 {
    let tags = segment.tags();
    // Of a very large tagset, the rare tags have no byte and would look like none.
    if tags.rare().rows() > 0 {
        return 0;
    }
    let lacks_tag = |tag: &u32| {
        tags.kinds()[*tag as usize] == Kind::Word
            && ["pos", "upos"].iter().all(|name| tags.table().value(*tag, name).is_empty())
    };
    let in_use = |tag: u32| {
        let replaced = index.replaced_tokens(number).into_iter().flatten();
        let replaced = replaced.filter(|&position| tags.bytes().get(position as usize) == Some(&(tag as u8)));
        u64::from(tags.count(tag)).saturating_sub(replaced.count() as u64)
    };
    (0..tags.table().rows()).filter(lacks_tag).map(in_use).sum()
}
