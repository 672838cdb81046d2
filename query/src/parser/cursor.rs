//! Reading characters and words, and pointing at them.

use std::ops::Range;

use super::{Parsed, Parser};
use crate::Mistake;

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

    /// The next unquoted word or value, without the `;` that may close the query.
    pub(super) fn peek_word(&mut self) -> (&'a str, Range<usize>) {
        let (mut word, location) = self.peek_while(|character| !ends_value(character));
        if word.len() > 1 && self.text[location.end..].trim_start().is_empty() {
            word = word.strip_suffix(';').unwrap_or(word);
        }
        (word, location.start..location.start + word.len())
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
        if word.is_empty() && !matches!(found.as_str(), "\"" | "[" | "<") {
            return self.advice(location, message, format!("To search for this sign, write \"\\{found}\"."));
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
