//! Operators, and the values after them: quoted, unquoted, or from a word list.

use std::ops::Range;
use std::sync::Arc;

use corpus_model::Kind;
use unicode_normalization::UnicodeNormalization;

use super::cursor::{ends_value, starts_with_equation};
use super::names::{Context, Subject, kind_test};
use super::{Parsed, Parser};
use crate::suggest::listed;
use crate::syntax::{Attribute, Condition, Reference};
use crate::values::{Comparison, Folding, Quantity, Spelling, ValueTest, parse_number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    /// `=`
    Matches,
    /// `==`
    Is,
    Order(Comparison),
}

/// Longer symbols first, each with whether it negates.
const OPERATORS: [(&str, Operator, bool); 8] = [
    ("!==", Operator::Is, true),
    ("!=", Operator::Matches, true),
    ("==", Operator::Is, false),
    ("=", Operator::Matches, false),
    ("<=", Operator::Order(Comparison::AtMost), false),
    (">=", Operator::Order(Comparison::AtLeast), false),
    ("<", Operator::Order(Comparison::Less), false),
    (">", Operator::Order(Comparison::Greater), false),
];

#[derive(Default)]
pub(super) struct Flags {
    pub folding: Folding,
    literal: bool,
}

/// How the value that is about to be read is taken.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub operator: Operator,
    pub ignores_case: bool,
    /// An unquoted number is text, as on `word`.
    pub numbers_are_text: bool,
    /// A quoted number is a number too, as on `dur`, which has lost the spelling of its file.
    pub is_seconds: bool,
}

impl Reading {
    pub fn of(operator: Operator) -> Reading {
        Reading { operator, ignores_case: false, numbers_are_text: false, is_seconds: false }
    }
}

/// In a literal value, a backslash only takes the meaning from a character.
fn unescape(source: &str) -> String {
    let (mut text, mut characters) = (String::new(), source.chars().peekable());
    while let Some(character) = characters.next() {
        text.push(characters.next_if(|next| character == '\\' && !next.is_alphanumeric()).unwrap_or(character));
    }
    text
}

/// ZuRecht adds `diffNorm` to the type of a word whose norm differs from it in more than letter case.
fn with_diff_norm(subject: &Subject, test: &ValueTest) -> Option<Condition> {
    let is_meant = subject.reference.attribute.is("type") && test.to_string().contains("diffNorm");
    if !is_meant || !matches!(test.matches("diffNorm"), Ok(true)) {
        return None;
    }
    let own = |name| Reference { referent: subject.reference.referent, attribute: Attribute::token(name) };
    let several = Arc::new(ValueTest::pattern(".+ .+", Folding::NONE).ok()?);
    let has_parts = |name| Condition::Test(own(name), several.clone());
    // Two values are the same if they share a part, as `zu` and `zu dem` do.
    let gains_parts = has_parts("norm").and(has_parts("word").negated_if(true));
    let differs = Condition::Same(own("word"), own("norm"), Folding::CASE).negated_if(true);
    Some(kind_test(subject.reference.referent, Kind::Word).and(Condition::Any(vec![differs, gains_parts])))
}

impl<'a> Parser<'a> {
    /// The operator, and whether it is negated.
    pub(super) fn operator(&mut self) -> Parsed<(Operator, bool)> {
        if let Some(&(_, operator, negated)) = OPERATORS.iter().find(|(characters, _, _)| self.eat(characters)) {
            return Ok((operator, negated));
        }
        match self.peek_word() {
            (word @ ("contains" | "matches" | "not"), location) => Err(self.unsupported(
                location,
                &format!("the feature-set operator `{word}`"),
                "`=` matches each part of a value such as `a|b`, in norm, lemma, pos and type.",
            )),
            _ => Err(self.unexpected("`=`, `!=` or a comparison such as `>=`")),
        }
    }

    pub(super) fn flags(&mut self) -> Parsed<Flags> {
        let mut flags = Flags::default();
        while self.eat("%") {
            let letters = super::cursor::leading(&self.text[self.at..], char::is_alphabetic);
            if letters.is_empty() || !letters.chars().all(|flag| "cdl".contains(flag)) {
                let help = "The flags are %c (any case), %d (any diacritics) and %l (literal).";
                return Err(self.advice(
                    self.at - 1..self.at + letters.len(),
                    format!("there is no flag `%{letters}`"),
                    help,
                ));
            }
            self.at += letters.len();
            flags.folding.case |= letters.contains('c');
            flags.folding.accents |= letters.contains('d');
            flags.literal |= letters.contains('l');
        }
        Ok(flags)
    }

    /// The text between quotes, with its backslashes. As in CQP, a doubled quote is one.
    pub(super) fn quoted(&mut self) -> Parsed<Option<(String, Range<usize>)>> {
        let Some(quote) = self.peek().filter(|character| matches!(character, '"' | '\'')) else {
            return Ok(None);
        };
        let (start, mut source) = (self.at, String::new());
        let mut characters = self.text[start..].char_indices().skip(1).peekable();
        while let Some((offset, character)) = characters.next() {
            if character == quote && characters.next_if(|&(_, next)| next == quote).is_none() {
                self.at += offset + 1;
                return Ok(Some((source, start..self.at)));
            }
            source.push(character);
            source.extend(characters.next_if(|_| character == '\\').map(|(_, escaped)| escaped));
        }
        let help = if quote == '"' {
            "Add the closing \". To search for a quotation mark, write \"\\\"\"."
        } else {
            "Add the closing '. For a word that starts with an apostrophe, write \"'s\"."
        };
        Err(self.advice(start..start + 1, "this quotation mark is never closed", help))
    }

    fn quantity(&self, comparison: Comparison, text: &str, location: Range<usize>) -> Parsed<ValueTest> {
        match Quantity::parse(text) {
            Some(quantity) => Ok(ValueTest::quantity(comparison, quantity, text)),
            None => Err(self.advice(
                location,
                format!("`{}` compares numbers and dates, and `{text}` is neither", comparison.symbol()),
                "Write 0.5, 2010 or 2010-05-31.",
            )),
        }
    }

    fn quoted_test(&mut self, source: &str, location: Range<usize>, reading: Reading) -> Parsed<ValueTest> {
        let Flags { mut folding, literal } = self.flags()?;
        folding.case |= reading.ignores_case;
        let spelt = |test: ValueTest| {
            if reading.is_seconds && test.literal.is_none() { test.on(Spelling::Seconds) } else { test }
        };
        match reading.operator {
            Operator::Order(comparison) => self.quantity(comparison, source, location),
            _ if reading.is_seconds && parse_number(&unescape(source)).is_some() => {
                self.quantity(Comparison::Equal, &unescape(source), location)
            }
            operator if literal || operator == Operator::Is => {
                Ok(ValueTest::literal(&unescape(source), folding, operator == Operator::Is))
            }
            _ => ValueTest::pattern(source, folding).map(spelt).map_err(|cause| {
                let help = match source.strip_prefix('*').filter(|rest| !rest.is_empty()) {
                    Some(rest) => format!("For any beginning, write \".*{rest}\"."),
                    None => "To search for exactly these characters, add %l after the closing quote.".into(),
                };
                self.advice(location, format!("this regular expression cannot be used: {cause}"), help)
            }),
        }
    }

    fn list_test(&mut self, reading: Reading) -> Parsed<ValueTest> {
        self.at += 1;
        let (name, location) =
            self.peek_while(|character| character.is_alphanumeric() || matches!(character, '_' | '-'));
        self.at = location.end;
        let Some(entries) = self.lists.get(name) else {
            let help = format!(
                "Give it with --list {name}=FILE. Lists given: {}.",
                listed(self.lists.keys().map(String::as_str))
            );
            return Err(self.advice(location.start - 1..location.end, format!("there is no word list `{name}`"), help));
        };
        let mut folding = self.flags()?.folding;
        folding.case |= reading.ignores_case;
        let entries: Vec<String> = entries.iter().map(|entry| entry.nfc().collect()).collect();
        Ok(ValueTest::list(name, entries.iter().map(String::as_str), folding, reading.operator == Operator::Is))
    }

    fn unquoted_test(&mut self, reading: Reading) -> Parsed<ValueTest> {
        let (mut word, mut location) = self.peek_word();
        if word.ends_with('/') && self.text[location.end..].starts_with('>') {
            (word, location.end) = (&word[..word.len() - 1], location.end - 1);
        }
        if word.is_empty() {
            return Err(self.unexpected("a value"));
        }
        self.refuse_typographic_quotes(word, location.start)?;
        self.at = location.end;
        // `pos=ADJA* pos=NN` means what it says.
        if reading.numbers_are_text || word.ends_with('.') || self.text[self.at..].trim_end() == "*" {
            self.notice_wildcard(word);
        }
        match reading.operator {
            Operator::Order(comparison) => self.quantity(comparison, word, location),
            Operator::Matches if !reading.numbers_are_text && Quantity::parse(word).is_some() => {
                self.quantity(Comparison::Equal, word, location)
            }
            operator => Ok(ValueTest::literal(
                word,
                Folding { case: reading.ignores_case, accents: false },
                operator == Operator::Is,
            )),
        }
    }

    /// The tests of which one must hold, and whether their values were unquoted.
    pub(super) fn value_tests(&mut self, reading: Reading) -> Parsed<(Vec<ValueTest>, bool)> {
        if let Some((source, location)) = self.quoted()? {
            return Ok((vec![self.quoted_test(&source, location, reading)?], false));
        }
        if self.rest().strip_prefix('$').is_some_and(|name| name.starts_with(char::is_alphabetic))
            && !matches!(reading.operator, Operator::Order(_))
        {
            return Ok((vec![self.list_test(reading)?], false));
        }
        let mut tests = vec![self.unquoted_test(reading)?];
        let is_value = |rest: &str| {
            rest.starts_with(|character| !ends_value(character) && !"'!".contains(character))
                && !starts_with_equation(rest)
        };
        while self.text[self.at..].strip_prefix('|').is_some_and(is_value)
            && !matches!(reading.operator, Operator::Order(_))
        {
            self.at += 1;
            tests.push(self.unquoted_test(reading)?);
        }
        Ok((tests, true))
    }

    /// Reads the value, and gives the condition that `subject` has it.
    pub(super) fn value_condition(
        &mut self,
        subject: &Subject,
        operator: Operator,
        context: Context,
    ) -> Parsed<Condition> {
        let (attribute, ignores_case) = (&subject.reference.attribute, subject.ignores_case);
        let numbers_are_text = ["word", "norm", "lemma"].iter().any(|name| attribute.is(name));
        let (word, _) = self.peek_word();
        if context == Context::ShortForm && numbers_are_text && self.is_text_attribute(word) && word != attribute.name()
        {
            self.note(format!(
                "Outside brackets, `{word}` is a value. To compare two attributes, write [{} = {word}].",
                attribute.name()
            ));
        }
        let (tests, unquoted) =
            self.value_tests(Reading { operator, ignores_case, numbers_are_text, is_seconds: attribute.is("dur") })?;
        let mut branches = Vec::new();
        for mut test in tests {
            test.reads_lists =
                !test.whole_only && matches!(attribute, Attribute::OfSpeaker(_) | Attribute::OfTranscript(_));
            let test = Arc::new(test);
            let names_a_class =
                test.literal.as_ref().is_some_and(|(text, _)| corpus_model::UPOS_CLASSES.contains(&text.as_str()));
            branches.push(Condition::Test(subject.reference.clone(), test.clone()));
            branches.extend(with_diff_norm(subject, &test));
            if unquoted && operator == Operator::Matches && attribute.is("pos") && names_a_class {
                branches.push(Condition::Test(
                    Reference { referent: subject.reference.referent, attribute: Attribute::Class },
                    test,
                ));
            }
        }
        Ok(subject.kind_test().unwrap_or(Condition::TRUE).and(Condition::any(branches)))
    }
}
