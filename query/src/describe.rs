//! Writes a query out with all its brackets, to show how it was read.

use crate::relations::operator_of;
use crate::syntax::{Condition, Expr, Number, Query, Reference, Referent, SpanTest};

impl Query {
    pub fn describe(&self) -> String {
        let mut text = self.expr(&self.root, false);
        if let Some(cut) = self.cut {
            text += &format!(" cut {cut}");
        }
        if let Some(expand) = &self.expand {
            let side = if expand.left == expand.right {
                ""
            } else if expand.left {
                " left"
            } else {
                " right"
            };
            text += &format!(" expand{side} to {}", expand.to.layer.shown());
        }
        text
    }

    fn expr(&self, expr: &Expr, nested: bool) -> String {
        let joined = |items: &[Expr], separator: &str| {
            items.iter().map(|item| self.expr(item, true)).collect::<Vec<_>>().join(separator)
        };
        let compound = match expr {
            Expr::Token(condition) => return format!("[{}]", self.condition(condition, false)),
            Expr::Span(test) => return format!("<{}/>", self.span(test)),
            Expr::StartTag(test) => return format!("<{}>", self.span(test)),
            Expr::EndTag(test) => return format!("</{}>", self.span(test)),
            Expr::AnotherSpeaker => return "<another-speaker/>".into(),
            Expr::Repeat { inner, min, max } => {
                return format!(
                    "{}{{{min},{}}}",
                    self.expr(inner, true),
                    max.map(|max| max.to_string()).unwrap_or_default()
                );
            }
            Expr::Labelled(label, inner) if Some(*label) == self.target => {
                return format!("@{}", self.expr(inner, true));
            }
            Expr::Labelled(label, inner) => {
                return format!("{}:{}", self.labels[*label], self.expr(inner, true));
            }
            Expr::Sequence(items) => joined(items, " "),
            Expr::Either(items) => joined(items, " | "),
            Expr::AtMost(inner, apart) => format!("{} within {apart}", self.expr(inner, true)),
            Expr::Constrained(inner, condition) => {
                format!("{} :: {}", self.expr(inner, true), self.condition(condition, false))
            }
            Expr::Related(related) => {
                let (left, right) = (self.expr(&related.left, true), self.expr(&related.right, true));
                let text = format!(
                    "{left} {}{} {right}",
                    if related.negated { "!" } else { "" },
                    operator_of(&related.relation).describe()
                );
                if related.constraint.is_true() {
                    text
                } else {
                    format!("{text} :: {}", self.condition(&related.constraint, false))
                }
            }
        };
        if nested { format!("({compound})") } else { compound }
    }

    fn span(&self, test: &SpanTest) -> String {
        let mut text = test.layer.shown().to_owned();
        if let Some(words) = &test.words {
            text += &format!("~{words:?}");
        }
        for field in &test.fields {
            let name = field
                .attribute
                .as_ref()
                .map(|name| format!(" {}", corpus_store::public_name(name)))
                .unwrap_or_default();
            text += &format!("{name}{}{}", if field.negated { "!" } else { "" }, field.test);
        }
        for test in &test.numbers {
            let (name, negation) = (test.attribute.name(), if test.negated { "!" } else { "" });
            text += &format!(" {name}{negation}{}{}", test.comparison.symbol(), test.number);
        }
        if !test.first_token.is_true() {
            text += &format!(" {}", self.condition(&test.first_token, false));
        }
        text
    }

    fn condition(&self, condition: &Condition, nested: bool) -> String {
        let joined = |parts: &[Condition], separator: &str| {
            let text = parts.iter().map(|part| self.condition(part, true)).collect::<Vec<_>>().join(separator);
            if nested { format!("({text})") } else { text }
        };
        match condition {
            Condition::All(parts) => joined(parts, " & "),
            Condition::Any(parts) => joined(parts, " | "),
            Condition::Not(inner) => format!("!({})", self.condition(inner, false)),
            Condition::Test(reference, test) => format!("{}{test}", self.reference(reference)),
            Condition::Same(left, right, folding) => {
                format!("{} = {}{folding}", self.reference(left), self.reference(right))
            }
            Condition::Compare(left, comparison, right) => {
                format!("{} {} {}", self.number(left), comparison.symbol(), self.number(right))
            }
            Condition::Identical(left, right) => format!("{} is {}", self.referent(*left), self.referent(*right)),
            Condition::Position(positions) => format!("#{}-{}", positions.start(), positions.end()),
            Condition::Inside(referent, test) => format!("{} within <{}/>", self.referent(*referent), self.span(test)),
            Condition::Bound(referent) => self.referent(*referent).into(),
        }
    }

    fn referent(&self, referent: Referent) -> &str {
        match referent {
            Referent::This => "_",
            Referent::Label(label) => &self.labels[label],
            Referent::First => "match",
            Referent::LastOf(_) => "matchend",
        }
    }

    fn reference(&self, reference: &Reference) -> String {
        match reference.referent {
            Referent::This => reference.attribute.name(),
            referent => format!("{}.{}", self.referent(referent), reference.attribute.name()),
        }
    }

    fn number(&self, number: &Number) -> String {
        match number {
            Number::Constant(number) => number.to_string(),
            Number::Value(reference) => self.reference(reference),
            Number::Edits(left, right) => {
                format!("edits({}, {})", self.reference(left), self.reference(right))
            }
            Number::Sum(terms) => {
                let signed = |(sign, term): &(f64, Number)| {
                    format!(" {} {}", if *sign < 0.0 { '-' } else { '+' }, self.number(term))
                };
                terms.iter().map(signed).collect::<String>().trim_start_matches(" + ").into()
            }
        }
    }
}
