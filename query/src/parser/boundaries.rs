//! Relations whose right side is a boundary, and not only tokens: `precededby <u>`,
//! `precededby (<another-speaker/> <para/>{0,10})` and `intersecting <another-speaker/>`. Each is
//! rewritten into relations between tokens, so that no evaluator needs to know of them.

use super::names::Subject;
use super::structures::has_value;
use crate::syntax::{Attribute, Condition, Expr, Referent, Relation};

/// Each of them becomes an alternative that repeats all the others.
const MOST_OPTIONAL_ITEMS: usize = 8;

/// Whether [`rewritten`] gives the relation its meaning.
pub(super) fn needs_rewriting(relation: &Relation, right: &Expr) -> bool {
    match relation {
        Relation::Containing | Relation::Intersecting => matches!(right, Expr::AnotherSpeaker),
        Relation::PrecededBy | Relation::FollowedBy => {
            let (other_turn, items) = split(relation, right);
            if is_optional(items) {
                let is_simple =
                    |item: &Expr| is_tag(item) || matches!(item, Expr::Repeat { inner, .. } if inner.min_length() > 0);
                // A label would be missing from the alternative without tokens, and so would its constraint.
                (other_turn.is_some() || items.iter().any(is_tag))
                    && items.iter().all(is_simple)
                    && items.len() <= MOST_OPTIONAL_ITEMS
                    && !right.any(|expr| matches!(expr, Expr::Labelled(..)))
            } else {
                other_turn.is_some()
            }
        }
        _ => false,
    }
}

pub(super) fn rewritten(left: Expr, negated: bool, relation: &Relation, right: &Expr) -> Expr {
    let related = |left, right| Expr::related(left, false, relation.clone(), right);
    if matches!(relation, Relation::Containing | Relation::Intersecting) {
        // Two of its tokens have a change of speaker between them.
        let spoken = Expr::Token(has_value(Subject::plain(Referent::This, Attribute::Speaker)));
        let after_change = Expr::related(spoken, false, Relation::PrecededBy, Expr::AnotherSpeaker);
        let across = Expr::Sequence(vec![Expr::Token(Condition::TRUE), after_change]);
        return Expr::related(left, negated, Relation::Containing, across);
    }
    let (other_turn, items) = split(relation, right);
    let with_other_turn = |near: Expr| other_turn.into_iter().cloned().fold(near, related);
    if !is_optional(items) {
        return Expr::related(left, negated, relation.clone(), with_other_turn(Expr::sequence(items.to_vec())));
    }
    // The left side must not be matched twice with its labels, so its outline stands in for it.
    let outline = outline(&left).unwrap_or(Expr::Token(Condition::TRUE));
    let mut at_tags: Vec<Expr> = items.iter().filter(|item| is_tag(item)).cloned().collect();
    at_tags.insert(if matches!(relation, Relation::PrecededBy) { at_tags.len() } else { 0 }, outline.clone());
    let mut ways = vec![with_other_turn(Expr::sequence(at_tags))];
    for required in (0..items.len()).filter(|&index| !is_tag(&items[index])) {
        let mut items = items.to_vec();
        if let Expr::Repeat { min, .. } = &mut items[required] {
            *min = 1;
        }
        ways.push(related(outline.clone(), with_other_turn(Expr::sequence(items))));
    }
    Expr::related(left, negated, Relation::AlignedWith, Expr::either(ways))
}

/// Another speaker's turn at the far end of a sequence, and the other items.
fn split<'e>(relation: &Relation, right: &'e Expr) -> (Option<&'e Expr>, &'e [Expr]) {
    let Expr::Sequence(items) = right else {
        return (None, std::slice::from_ref(right));
    };
    let ends = if matches!(relation, Relation::PrecededBy) { items.split_first() } else { items.split_last() };
    match ends {
        Some((far, others)) if matches!(far.head(), Expr::AnotherSpeaker) => (Some(far), others),
        _ => (None, items),
    }
}

fn is_tag(item: &Expr) -> bool {
    item.max_length() == Some(0)
}

fn is_optional(items: &[Expr]) -> bool {
    Expr::Sequence(items.to_vec()).min_length() == 0
}

/// Matches wherever `expr` does, without its conditions, labels, tags and relations. `None` for tags alone.
fn outline(expr: &Expr) -> Option<Expr> {
    let repeat = |inner, min, max| Expr::Repeat { inner: Box::new(inner), min, max };
    let each =
        |items: &[Expr]| Some(items.iter().filter_map(outline).collect::<Vec<_>>()).filter(|all| !all.is_empty());
    match expr.head() {
        Expr::Token(_) => Some(Expr::Token(Condition::TRUE)),
        Expr::StartTag(_) | Expr::EndTag(_) => None,
        Expr::Sequence(items) => each(items).map(Expr::sequence),
        Expr::Either(items) => each(items).map(|all| match all.len() < items.len() {
            true => repeat(Expr::either(all), 0, Some(1)),
            false => Expr::either(all),
        }),
        Expr::Repeat { inner, min, max } => outline(inner).map(|inner| repeat(inner, *min, *max)),
        span => Some(span.clone()),
    }
}
