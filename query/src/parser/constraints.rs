//! Moves each `&` part of a constraint to where its last label is bound.

use super::names::WHOLE_HIT;
use crate::syntax::{Condition, Expr, Label};

fn replace(expr: &mut Expr, wrap: impl FnOnce(Box<Expr>) -> Expr) {
    *expr = wrap(Box::new(std::mem::replace(expr, Expr::AnotherSpeaker)));
}

fn leftmost_operand(expr: &mut Expr) -> &mut Expr {
    match expr {
        Expr::Related(related) => leftmost_operand(&mut related.left),
        Expr::AtMost(inner, _) => leftmost_operand(inner),
        other => other,
    }
}

/// Goes to the label of `labels` that is bound last. If it is on the right of a relation, the
/// innermost such relation takes `part`. Returns whether there is such a label in `expr`.
fn offer(expr: &mut Expr, labels: &[Label], part: &mut Option<Condition>) -> bool {
    match expr {
        Expr::Labelled(label, _) if labels.contains(label) => true,
        Expr::Related(related) => {
            if !offer(&mut related.right, labels, part) {
                return offer(&mut related.left, labels, part);
            }
            if let Some(part) = part.take() {
                related.constraint = std::mem::replace(&mut related.constraint, Condition::TRUE).and(part);
            }
            true
        }
        _ => expr.children_mut().into_iter().rev().any(|child| offer(child, labels, part)),
    }
}

fn drop_labels(expr: &mut Expr, is_unused: &[bool]) {
    while let Expr::Labelled(label, _) = expr
        && is_unused[*label]
    {
        replace(expr, |labelled| if let Expr::Labelled(_, inner) = *labelled { *inner } else { *labelled });
    }
    expr.children_mut().into_iter().for_each(|child| drop_labels(child, is_unused));
}

pub(super) fn attach(mut root: Expr, parts: Vec<Condition>, names: &[String], target: Option<Label>) -> Expr {
    if let Some(whole) = names.iter().position(|name| name == WHOLE_HIT) {
        replace(leftmost_operand(&mut root), |operand| Expr::Labelled(whole, operand));
    }
    let mut on_the_hit = Vec::new();
    for part in parts {
        let labels: Vec<Label> = part.referents().into_iter().filter_map(|referent| referent.label()).collect();
        let mut part = Some(part);
        offer(&mut root, &labels, &mut part);
        on_the_hit.extend(part);
    }
    if !on_the_hit.is_empty() {
        replace(leftmost_operand(&mut root), |operand| {
            Expr::Constrained(operand, Condition::TRUE.and(Condition::All(on_the_hit)))
        });
    }
    let is_unused: Vec<bool> =
        (0..names.len()).map(|label| Some(label) != target && root.reads_of(label) == 0).collect();
    drop_labels(&mut root, &is_unused);
    root
}
