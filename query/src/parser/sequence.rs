//! Alternatives, sequences, repetition, labels, and single tokens.

use super::cursor::{is_name_character, leading, starts_with_equation};
use super::{Parsed, Parser};
use crate::limits;
use crate::syntax::{Condition, Expr, Label};

/// The label of `@`, which CQP calls so too.
pub(super) const TARGET: &str = "target";

impl Parser<'_> {
    pub(super) fn alternatives(&mut self) -> Parsed<Expr> {
        let mut branches = vec![self.sequence()?];
        while self.eat("|") {
            branches.push(self.sequence()?);
        }
        Ok(Expr::either(branches))
    }

    fn sequence(&mut self) -> Parsed<Expr> {
        let mut items = Vec::new();
        while !self.at_sequence_end() {
            let item = self.labelled()?;
            let item = self.conjunction(item)?;
            items.push(self.repeated(item)?);
        }
        if items.is_empty() {
            let (word, location) = self.peek_word();
            if word.ends_with(char::is_alphabetic) && !word.starts_with([':', ';']) {
                return Err(self.misplaced_keyword(
                    word.trim_start_matches('!'),
                    location,
                    "something to search for on its left",
                ));
            }
            return Err(self.unexpected("something to search for"));
        }
        Ok(Expr::sequence(items))
    }

    /// `lemma=sehr & pos=ADV`. An `&` before a label is the start of a constraint instead.
    fn conjunction(&mut self, mut item: Expr) -> Parsed<Expr> {
        while let Some(rest) = self.rest().strip_prefix('&') {
            let name = leading(
                rest.trim_start_matches(|character: char| character.is_whitespace() || "(!".contains(character)),
                is_name_character,
            );
            if name == "edits"
                || name.split_once('.').is_some_and(|(label, _)| self.labels.iter().any(|known| known == label))
            {
                break;
            }
            let character = self.at..self.at + 1;
            self.at += 1;
            let mut token = &mut item;
            while let Expr::Labelled(_, inner) = token {
                token = inner;
            }
            match (token, self.nested(Self::atom)?) {
                (Expr::Token(left), Expr::Token(right)) => *left = std::mem::replace(left, Condition::TRUE).and(right),
                _ => {
                    return Err(self.advice(
                        character,
                        "`&` joins two conditions on one token",
                        "For longer matches, use `fullyalignedwith`, `within` or `containing`.",
                    ));
                }
            }
        }
        Ok(item)
    }

    fn repeated(&mut self, inner: Expr) -> Parsed<Expr> {
        let Some((min, max)) = self.quantifier()? else {
            return Ok(inner);
        };
        let second = self.at;
        if self.quantifier()?.is_some() {
            return Err(self.unsupported(
                second..self.at,
                "a lazy or second repetition",
                "Use brackets, or --strategy to choose among the matches.",
            ));
        }
        Ok(Expr::Repeat { inner: Box::new(inner), min, max })
    }

    fn quantifier(&mut self) -> Parsed<Option<(u32, Option<u32>)>> {
        for (character, bounds) in [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))] {
            if self.eat(character) {
                return Ok(Some(bounds));
            }
        }
        let opened = self.at;
        if !self.eat("{") {
            return Ok(None);
        }
        let min = self.bound()?;
        let max = if self.eat(",") { self.bound()? } else { min };
        if min.or(max).is_none() {
            return Err(self.unexpected("a number of repetitions, as in {2} or {0,5}"));
        }
        self.close("}", opened)?;
        match (min.unwrap_or(0), max) {
            (min, Some(max)) if max < min => Err(self.advice(
                opened..self.at,
                "the repetition ends before it starts",
                format!("Write {{{max},{min}}}."),
            )),
            bounds => Ok(Some(bounds)),
        }
    }

    fn bound(&mut self) -> Parsed<Option<u32>> {
        let (digits, location) = self.peek_while(|character| character.is_ascii_digit());
        self.at = location.end;
        match digits.parse() {
            _ if digits.is_empty() => Ok(None),
            Ok(bound) if bound <= limits::REPETITION => Ok(Some(bound)),
            _ => Err(self.advice(
                location,
                format!("the repetition is greater than the limit of {}", limits::REPETITION),
                "Use `*` or `+` for any number.",
            )),
        }
    }

    pub(super) fn declare(&mut self, name: &str) -> Parsed<Label> {
        if let Some(label) = self.labels.iter().position(|known| known == name) {
            return Ok(label);
        }
        if self.labels.len() == limits::LABELS {
            return Err(self
                .mistake(self.at..self.at, format!("the query has more than the limit of {} labels", limits::LABELS)));
        }
        self.labels.push(name.into());
        Ok(self.labels.len() - 1)
    }

    /// The name in `a:[…]`. Transcribers write `na:ch` too, so before a bare word a name is a
    /// label only if the query uses it.
    fn label_name(&mut self) -> Parsed<Option<Label>> {
        self.refuse_foreign_opening()?;
        if self.eat("@") {
            return self.declare(TARGET).map(Some);
        }
        let (name, location) = self.peek_while(|character| character.is_alphanumeric() || character == '_');
        let Some(rest) =
            self.text[location.end..].strip_prefix(':').filter(|rest| !name.is_empty() && !rest.starts_with(':'))
        else {
            return Ok(None);
        };
        let is_used = || {
            rest.split(|character| !is_name_character(character))
                .any(|word| word.split_once('.').is_some_and(|(label, _)| label == name))
        };
        if !(rest.trim_start().starts_with(['[', '"', '\'', '(', '<', '@'])
            || starts_with_equation(rest)
            || self.is_any_token(rest)
            || is_used())
        {
            return Ok(None);
        }
        if matches!(name, "match" | "matchend" | "_" | "speaker" | "transcript") {
            return Err(self.advice(
                location,
                format!("`{name}` cannot be a label"),
                "Choose another name, such as a.",
            ));
        }
        self.at = location.end + 1;
        self.declare(name).map(Some)
    }

    pub(super) fn labelled(&mut self) -> Parsed<Expr> {
        let (start, depth) = (self.at, self.depth);
        let mut labels = Vec::new();
        while let Some(label) = self.label_name()? {
            self.deepen()?;
            labels.push(label);
        }
        self.own_labels = labels.clone();
        let atom = self.atom()?;
        self.own_labels.clear();
        self.depth = depth;
        if !labels.is_empty() && matches!(atom, Expr::StartTag(_) | Expr::EndTag(_)) {
            return Err(self.advice(
                start..self.at,
                "a start or end tag is no token, and takes no label",
                "Put the label on the token beside it.",
            ));
        }
        Ok(labels.into_iter().fold(atom, |inner, label| Expr::Labelled(label, Box::new(inner))))
    }
}
