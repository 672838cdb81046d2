//! Reading characters and words, and pointing at them.

use std::ops::Range;

use super::{Parsed, Parser};
use crate::Mistake;
use crate::syntax::Toward;

/// An unquoted value ends at white space or one of these.
const DELIMITERS: &str = "[](){}&|*+?\"<>";

pub(super) fn ends_value(character: char) -> bool {
    character.is_whitespace() || DELIMITERS.contains(character)
}

pub(super) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '-')
}

/// The start of `text`, up to the first character that `belongs` rejects.
pub(super) fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|character| !belongs(character)).unwrap_or(text.len())]
}

/// Whether `text` starts with a name and `=` or `!=`.
pub(super) fn starts_with_equation(text: &str) -> bool {
    let name = leading(text, is_name_character);
    let rest = text[name.len()..].trim_start();
    name.starts_with(|character: char| character.is_alphanumeric() || character == '_')
        && (rest.starts_with('=') || rest.starts_with("!="))
}

/// An arrow as it is written.
pub(super) struct ArrowText<'t> {
    pub negated: bool,
    pub toward: Toward,
    pub relation: &'t str,
    /// In bytes.
    pub length: usize,
}

/// The arrow that `text` starts with: `-obj->`, `<-obj-` or `->>`, perhaps after `!`.
pub(super) fn arrow_in(text: &str) -> Option<ArrowText<'_>> {
    let unnegated = text.strip_prefix('!').unwrap_or(text);
    let arrow = |toward, relation, rest: &str| {
        Some(ArrowText { negated: unnegated.len() < text.len(), toward, relation, length: text.len() - rest.len() })
    };
    if let Some(rest) = unnegated.strip_prefix("->>") {
        return arrow(Toward::Descendant, "", rest);
    }
    let (is_to_head, shaft) =
        (unnegated.starts_with('<'), unnegated.strip_prefix('<').unwrap_or(unnegated).strip_prefix('-')?);
    let is_end = |rest: &str| match rest.strip_prefix('-') {
        Some(rest) if is_to_head => {
            rest.chars().next().is_none_or(|next| next.is_whitespace() || "[(\"'_<@".contains(next))
        }
        _ => rest.starts_with("->"),
    };
    let (relation, rest) = match shaft.strip_prefix('"') {
        Some(quoted) => quoted.split_once('"').filter(|(_, rest)| is_end(rest))?,
        None => {
            let run = leading(shaft, |character| !character.is_whitespace() && !"<>\"=".contains(character));
            shaft.split_at(run.match_indices('-').map(|(offset, _)| offset).find(|&offset| is_end(&shaft[offset..]))?)
        }
    };
    match rest.strip_prefix("->>") {
        _ if is_to_head => arrow(Toward::Head, relation, &rest[1..]),
        Some(rest) => arrow(Toward::Descendant, relation, rest),
        None => arrow(Toward::Dependent, relation, &rest[2..]),
    }
}

impl<'a> Parser<'a> {
    /// What is left to read, from the next character that is not white space.
    pub(super) fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    pub(super) fn peek(&mut self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn eat(&mut self, characters: &str) -> bool {
        let found = self.rest().starts_with(characters);
        self.at += if found { characters.len() } else { 0 };
        found
    }

    pub(super) fn peek_while(&mut self, belongs: impl Fn(char) -> bool) -> (&'a str, Range<usize>) {
        let word = leading(self.rest(), belongs);
        (word, self.at..self.at + word.len())
    }

    /// The next unquoted word or value, without a `;` that closes the query or adds an arrow.
    pub(super) fn peek_word(&mut self) -> (&'a str, Range<usize>) {
        let (mut word, location) = self.peek_while(|character| !ends_value(character));
        if let Some(end) = word
            .find(';')
            .filter(|&end| end > 0 && arrow_in(self.text[location.start + end + 1..].trim_start()).is_some())
        {
            word = &word[..end];
        } else if word.len() > 1 && self.text[location.end..].trim_start().is_empty() {
            word = word.strip_suffix(';').unwrap_or(word);
        }
        (word, location.start..location.start + word.len())
    }

    /// Whether `text` starts with a `_` that is beside an arrow, and so any token.
    pub(super) fn is_any_token(&self, text: &str) -> bool {
        text.strip_prefix('_').is_some_and(|rest| {
            arrow_in(rest.trim_start()).is_some()
                || self.is_beyond_arrow
                    && rest.chars().next().is_none_or(|next| ends_value(next) || ";:".contains(next))
        })
    }

    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        let (word, location) = self.peek_word();
        if word == keyword {
            self.at = location.end;
        }
        word == keyword
    }

    /// Reads the bracket that closes the one at `opened`.
    pub(super) fn close(&mut self, closing: &str, opened: usize) -> Parsed<()> {
        match self.peek() {
            _ if self.eat(closing) => Ok(()),
            None => Err(self.advice(opened..opened + 1, "this bracket is never closed", format!("Add `{closing}`."))),
            Some(_) => Err(self.unexpected(&format!("`{closing}`"))),
        }
    }

    pub(super) fn mistake(&self, location: Range<usize>, message: impl Into<String>) -> Box<Mistake> {
        Box::new(Mistake { message: message.into(), help: None, text: self.text.into(), place: location })
    }

    pub(super) fn advice(
        &self,
        location: Range<usize>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Box<Mistake> {
        Box::new(self.mistake(location, message).with_help(help))
    }

    pub(super) fn unexpected(&mut self, expected: &str) -> Box<Mistake> {
        let (word, _) = self.peek_word();
        let found = if word.is_empty() { self.peek().map(String::from).unwrap_or_default() } else { word.into() };
        let location = self.at..self.at + found.len();
        if found.is_empty() {
            return self.mistake(location, format!("the query ends where {expected} should follow"));
        }
        let message = format!("expected {expected}, but found `{found}`");
        if found == ">" && self.text[..self.at].ends_with('-') {
            return self.advice(location, message, "An arrow needs a space before it: lemma=eat -obj-> _");
        }
        let is_in_value = matches!(expected, "`]`" | "a value") && !self.text.contains(['"', '\'']);
        if is_in_value && matches!(found.as_str(), "*" | "+" | "?" | "(" | "[" | "{") {
            let help = "A pattern needs quotes: [word=\"ge.*\"]. If you wrote them, the shell has removed them: put the \
                        whole query in single quotes.";
            return self.advice(location, message, help);
        }
        if word.is_empty() && !matches!(found.as_str(), "\"" | "[" | "<") {
            return self.advice(location, message, format!("To search for this character, write \"\\{found}\"."));
        }
        self.mistake(location, message)
    }

    pub(super) fn misplaced_keyword(&self, keyword: &str, location: Range<usize>, expected: &str) -> Box<Mistake> {
        self.advice(
            location,
            format!("`{keyword}` needs {expected}"),
            format!("It is a keyword. To search for the word, put it in quotes: \"{keyword}\"."),
        )
    }
}
