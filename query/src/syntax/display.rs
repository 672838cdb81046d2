//! Writes a query out with all its brackets, to show how it was read.

use super::{Attribute, Condition, Expr, LayerName, Number, Place, Query, Reach, Reference, Relation, Side, SpanTest};

impl Attribute {
    /// As queries spell it.
    pub fn name(&self) -> String {
        match self {
            Attribute::Token(name) => name.clone(),
            Attribute::Class => "upos (where it is no tag)".into(),
            Attribute::Speaker => "speaker".into(),
            Attribute::OfSpeaker(key) => format!("speaker.{key}"),
            Attribute::OfTranscript(key) => format!("transcript.{key}"),
            Attribute::TranscriptName => "transcript".into(),
            Attribute::Start => "start".into(),
            Attribute::End => "end".into(),
        }
    }
}

impl LayerName {
    pub fn as_str(&self) -> &str {
        match self {
            LayerName::Utterance => "u",
            LayerName::Turn => "turn",
            LayerName::Transcript => "transcript",
            LayerName::Stored(name) => name,
        }
    }
}

fn side_name(side: Side) -> &'static str {
    [" before", " after", ""][side as usize]
}

fn distance(reach: &Reach) -> String {
    let side = match (&reach.ahead, &reach.behind) {
        (Some(ahead), None) if *ahead.start() == 1 => Side::Before,
        (None, Some(behind)) if *behind.start() == 1 => Side::After,
        (Some(ahead), Some(behind)) if ahead == behind => Side::Either,
        (ahead, behind) => {
            let sides = [(behind, "back"), (ahead, "ahead")].into_iter();
            let sides: Vec<_> = sides
                .filter_map(|(range, side)| {
                    range.as_ref().map(|range| format!("{} to {} {side}", range.start(), range.end()))
                })
                .collect();
            return format!("meeting ({})", sides.join(" or "));
        }
    };
    format!("within {}{}{}", reach.farthest(), if reach.only_words { " words" } else { "" }, side_name(side))
}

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
            text += &format!(" expand{side} to {}", expand.to.layer.as_str());
        }
        text
    }

    fn expr(&self, expr: &Expr, nested: bool) -> String {
        let joined =
            |items: &[Expr], sign: &str| items.iter().map(|item| self.expr(item, true)).collect::<Vec<_>>().join(sign);
        let compound = match expr {
            Expr::Token(condition) => return format!("[{}]", self.condition(condition, false)),
            Expr::Span(test) => return format!("<{}/>", self.span(test)),
            Expr::StartTag(test) => return format!("<{}>", self.span(test)),
            Expr::EndTag(layer) => return format!("</{}>", layer.as_str()),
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
                    self.relation(&related.relation)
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

    fn relation(&self, relation: &Relation) -> String {
        match relation {
            Relation::Distance(reach) => distance(reach),
            Relation::Time { milliseconds, side } => {
                format!("within {milliseconds}ms{}", side_name(*side))
            }
            Relation::Within => "within".into(),
            Relation::Containing => "containing".into(),
            Relation::Intersecting => "intersecting".into(),
            Relation::AlignedWith => "fullyalignedwith".into(),
            Relation::FollowedBy => "followedby".into(),
            Relation::PrecededBy => "precededby".into(),
            Relation::Together(layer) => format!("meeting (in one <{}/>)", layer.as_str()),
        }
    }

    fn span(&self, test: &SpanTest) -> String {
        let mut text = test.layer.as_str().to_owned();
        if let Some(words) = &test.words {
            text += &format!("~{words:?}");
        }
        for field in &test.fields {
            let name = field.attribute.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
            text += &format!("{name}{}{}", if field.negated { "!" } else { "" }, field.test);
        }
        if !test.first_token.is_true() {
            text += &format!(" {}", self.condition(&test.first_token, false));
        }
        text
    }

    fn condition(&self, condition: &Condition, nested: bool) -> String {
        let joined = |parts: &[Condition], sign: &str| {
            let text = parts.iter().map(|part| self.condition(part, true)).collect::<Vec<_>>().join(sign);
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
                format!("{} {} {}", self.number(left), comparison.sign(), self.number(right))
            }
            Condition::Bound(place) => self.place(*place).into(),
        }
    }

    fn place(&self, place: Place) -> &str {
        match place {
            Place::This => "_",
            Place::Label(label) => &self.labels[label],
            Place::First => "match",
            Place::LastOf(_) => "matchend",
        }
    }

    fn reference(&self, reference: &Reference) -> String {
        match reference.place {
            Place::This => reference.attribute.name(),
            place => format!("{}.{}", self.place(place), reference.attribute.name()),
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
