//! Conditions: `&`, `|`, `!`, and comparisons between attributes, labels and numbers.

use super::cursor::{is_name_character, leading};
use super::names::{Context, Subject};
use super::value::Operator;
use super::{Parsed, Parser};
use crate::syntax::{Attribute, Condition, Number, NumberTest, Referent};
use crate::values::{Comparison, parse_number};

enum Operand {
    Subject(Subject),
    Number(Number),
}

impl Operand {
    fn into_number(self) -> Number {
        match self {
            Operand::Subject(subject) => Number::Value(subject.reference),
            Operand::Number(number) => number,
        }
    }
}

impl Parser<'_> {
    pub(super) fn condition(&mut self, context: Context) -> Parsed<Condition> {
        let mut branches = Vec::new();
        loop {
            let mut parts = self.negation(context)?.into_parts();
            while self.eat("&") {
                parts.extend(self.negation(context)?.into_parts());
            }
            branches.push(Condition::TRUE.and(Condition::All(parts)));
            if !self.eat("|") {
                self.refuse_foreign_opening()?;
                return Ok(Condition::any(branches));
            }
        }
    }

    fn negation(&mut self, context: Context) -> Parsed<Condition> {
        if self.eat("!") {
            return Ok(self.nested(|parser| parser.negation(context))?.negated_if(true));
        }
        let opened = self.at;
        if !self.eat("(") {
            return self.comparison(context);
        }
        let inner = self.nested(|parser| parser.condition(context))?;
        self.close(")", opened)?;
        Ok(inner)
    }

    pub(super) fn comparison(&mut self, context: Context) -> Parsed<Condition> {
        let (name, location) = self.peek_while(is_name_character);
        let is_compared = self.text[location.end..].trim_start().starts_with(['=', '<', '>', '('])
            || self.text[location.end..].trim_start().starts_with("!=");
        if !is_compared && let Some(label) = self.referent(name)?.filter(|referent| *referent != Referent::This) {
            self.at = location.end;
            return Ok(Condition::Bound(label));
        }
        if self.peek() == Some('#') {
            return self.positions(context);
        }
        if let Some(condition) = self.rounded_duration(name, location, context)? {
            return Ok(condition);
        }
        if let Some(condition) = self.inside_span(context)? {
            return Ok(condition);
        }
        let left = self.sum(context)?;
        if let Operand::Subject(subject) = &left
            && subject.reference.attribute == Attribute::TimeExact
        {
            return self.number_test(Attribute::TimeExact).map(|test| subject.passing(&test));
        }
        let (operator, negated) = self.operator()?;
        let condition = match left {
            Operand::Subject(subject)
                if !subject.reference.attribute.is_number() && !self.at_operand(&subject, context) =>
            {
                self.value_condition(&subject, operator, context)?
            }
            left => {
                let right = self.sum(context)?;
                self.between(left, operator, right)?
            }
        };
        Ok(condition.negated_if(negated))
    }

    /// Reads `>0.2`; for `time_exact`, `=true`, `=false` or nothing.
    pub(super) fn number_test(&mut self, attribute: Attribute) -> Parsed<NumberTest> {
        if attribute.needs_time() {
            self.note_if_untimed();
        }
        let is_truth = attribute == Attribute::TimeExact;
        if is_truth && !self.rest().starts_with('=') && !self.rest().starts_with("!=") {
            return Ok(NumberTest { attribute, comparison: Comparison::Equal, number: 1.0, negated: false });
        }
        let (operator, negated) = self.operator()?;
        let (text, location) = match self.quoted()? {
            Some(quoted) => quoted,
            None => {
                let (word, location) = self.peek_while(is_name_character);
                (word.into(), location)
            }
        };
        let number = match text.as_str() {
            "true" | "false" if is_truth => Some(f64::from(text == "true")),
            _ => parse_number(&text).filter(|_| !is_truth),
        };
        let Some(number) = number else {
            let (name, kind) = (attribute.name(), if is_truth { "true or false" } else { "a number" });
            let example = if is_truth { "=true" } else { ">0.25" };
            return Err(self.advice(
                location,
                format!("`{name}` is {kind}"),
                format!("Write {name}{example}. Times are in seconds."),
            ));
        };
        self.at = location.end;
        let comparison = if let Operator::Order(comparison) = operator { comparison } else { Comparison::Equal };
        Ok(NumberTest { attribute, comparison, number, negated })
    }

    fn between(&mut self, left: Operand, operator: Operator, right: Operand) -> Parsed<Condition> {
        let subjects = [&left, &right]
            .into_iter()
            .filter_map(|side| if let Operand::Subject(subject) = side { Some(subject) } else { None });
        let kinds = subjects.filter_map(Subject::kind_test).fold(Condition::TRUE, Condition::and);
        Ok(kinds.and(match (left, operator, right) {
            (left, Operator::Order(comparison), right) => {
                Condition::Compare(left.into_number(), comparison, right.into_number())
            }
            (Operand::Subject(left), _, Operand::Subject(right))
                if !left.reference.attribute.is_number() && !right.reference.attribute.is_number() =>
            {
                let mut folding = self.flags()?.folding;
                folding.case |= left.ignores_case || right.ignores_case;
                Condition::Same(left.reference, right.reference, folding)
            }
            (left, _, right) => Condition::Compare(left.into_number(), Comparison::Equal, right.into_number()),
        }))
    }

    /// Whether what follows the operator names an attribute, and is no value.
    fn at_operand(&mut self, subject: &Subject, context: Context) -> bool {
        let (name, location) = self.peek_while(is_name_character);
        let rest = &self.text[location.end..];
        if name.is_empty()
            || !rest.is_empty()
                && !rest.starts_with(|character: char| super::cursor::ends_value(character) || "%;".contains(character))
        {
            return false;
        }
        if context != Context::ShortForm && rest.starts_with('(') {
            return true;
        }
        match name.split_once('.') {
            Some((label, attribute)) => {
                self.is_referent(label) && !attribute.is_empty()
                    || self.is_text_attribute(attribute) && context != Context::ShortForm
            }
            // As in CQP, `[word=lemma]` compares two attributes. But `word` is also a kind.
            None => {
                context == Context::Token && self.is_text_attribute(name) && !subject.reference.attribute.is("kind")
            }
        }
    }

    fn sum(&mut self, context: Context) -> Parsed<Operand> {
        let first = self.term(context)?;
        let mut terms = Vec::new();
        while context != Context::ShortForm && !self.rest().starts_with("->") {
            let Some(sign) =
                [("+", 1.0), ("-", -1.0)].into_iter().find_map(|(symbol, factor)| self.eat(symbol).then_some(factor))
            else {
                break;
            };
            terms.push((sign, self.term(context)?.into_number()));
        }
        if terms.is_empty() {
            return Ok(first);
        }
        terms.insert(0, (1.0, first.into_number()));
        Ok(Operand::Number(Number::Sum(terms)))
    }

    fn term(&mut self, context: Context) -> Parsed<Operand> {
        let (name, location) = self.peek_while(is_name_character);
        let digits = &name
            [..name.char_indices().skip(1).find(|&(_, character)| character == '-').map_or(name.len(), |(end, _)| end)];
        if let Some(number) = parse_number(digits).filter(|_| context != Context::ShortForm || location.start > 0) {
            self.at += digits.len();
            return Ok(Operand::Number(Number::Constant(number)));
        }
        if !self.text[location.end..].trim_start().starts_with('(') || name.is_empty() || name.contains('.') {
            return self.next_subject(context).map(Operand::Subject);
        }
        if name != "edits" {
            let help = match name {
                "lbound" | "rbound" => "Write a start tag before the token, or an end tag after it: <s> [] </s>.",
                "strlen" => "Write a pattern: \".{5,}\" has at least five characters.",
                _ => {
                    "The one function is edits(a.word, b.word). Numbers compare without int(), and `within` limits distances."
                }
            };
            return Err(self.unsupported(location, &format!("the function `{name}()`"), help));
        }
        self.at = location.end;
        self.eat("(");
        let left = self.next_subject(context)?;
        if !self.eat(",") {
            return Err(self.unexpected("`,` and a second value"));
        }
        let right = self.next_subject(context)?;
        self.close(")", location.end)?;
        Ok(Operand::Number(Number::Edits(left.reference, right.reference)))
    }

    fn next_subject(&mut self, context: Context) -> Parsed<Subject> {
        let (mut name, _) = self.peek_while(is_name_character);
        // `b.start-a.end` is a difference, though names may have hyphens.
        if let Some((first, rest)) = name.split_once('-')
            && (rest.is_empty()
                || parse_number(rest).is_some() && first.contains('.')
                || self.is_referent(leading(rest, |character| character != '.'))
                || matches!(rest, "start" | "end"))
        {
            name = first;
        }
        if name.is_empty() {
            return Err(self.unexpected("an attribute, as in lemma=\"gehen\""));
        }
        let location = self.at..self.at + name.len();
        self.at = location.end;
        self.subject(name, location, context)
    }
}
