//! One item of a sequence: a token in any of its spellings, a tag, or a group.

use std::sync::Arc;

use super::cursor::{is_name_character, leading, starts_with_equation};
use super::names::Context;
use super::names::Subject;
use super::value::Operator;
use super::{Parsed, Parser};
use crate::syntax::{Attribute, Condition, Expr, Reference, Referent};
use crate::values::{Folding, ValueTest};

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Parsed<Expr> {
        self.typed_atom().map(|atom| self.with_unspaced_words(atom))
    }

    fn typed_atom(&mut self) -> Parsed<Expr> {
        self.refuse_foreign_opening()?;
        let (rest, start) = (self.rest(), self.at);
        if rest.strip_prefix("MU").is_some_and(|rest| rest.trim_start().starts_with('(')) {
            self.at += 2;
            return self.nested(Self::group);
        }
        match self.peek() {
            _ if self.is_any_token(rest) => {
                self.at += 1;
                Ok(Expr::Token(Condition::TRUE))
            }
            Some('(') => self.nested(Self::group),
            Some('[') => self.bracketed().map(Expr::Token),
            Some('<') => self.tag(),
            Some('"' | '\'') => self.word_test(),
            Some('$') if rest[1..].starts_with(char::is_alphabetic) => self.word_test(),
            Some('!')
                if rest[1..]
                    .starts_with(|character: char| character.is_alphanumeric() || "[(<\"'".contains(character)) =>
            {
                self.at += 1;
                match self.nested(Self::typed_atom)? {
                    Expr::Token(condition) => Ok(Expr::Token(condition.negated_if(true))),
                    _ => Err(self.unsupported(
                        start..self.at,
                        "`!` before more than one token",
                        "Negate a relation instead: !within, !containing, !followedby.",
                    )),
                }
            }
            _ if self.at_short_form() => self.comparison(Context::ShortForm).map(Expr::Token),
            _ => self.bare_word(),
        }
    }

    /// `lemma=sehr` or `dur>0.5`, but not `gut<u>`.
    fn at_short_form(&mut self) -> bool {
        let rest = self.rest();
        let name = leading(rest, is_name_character);
        let bound = rest[name.len()..]
            .trim_start()
            .strip_prefix(['<', '>'])
            .map(|rest| rest.trim_start_matches(['=', ' ', '-', '.']));
        starts_with_equation(rest)
            || !name.is_empty()
                && bound.is_some_and(|bound| bound.starts_with(|character: char| character.is_ascii_digit()))
    }

    fn word_test(&mut self) -> Parsed<Expr> {
        let subject = Subject::plain(Referent::This, Attribute::token("word"));
        self.value_condition(&subject, Operator::Matches, Context::ShortForm).map(Expr::Token)
    }

    fn group(&mut self) -> Parsed<Expr> {
        self.rest();
        let opened = self.at;
        self.at += 1;
        let inner = if self.eat_keyword("meet") {
            self.meet()?
        } else if self.eat_keyword("union") {
            self.union()?
        } else {
            self.relations()?
        };
        self.close(")", opened)?;
        self.notes.extend(note_on_notation(&self.text[opened..self.at]));
        Ok(inner)
    }

    pub(super) fn bracketed(&mut self) -> Parsed<Condition> {
        let opened = self.at;
        self.at += 1;
        let condition =
            if matches!(self.peek(), Some(']') | None) { Condition::TRUE } else { self.condition(Context::Token)? };
        self.close("]", opened)?;
        Ok(condition)
    }

    fn bare_word(&mut self) -> Parsed<Expr> {
        let (word, location) = self.peek_word();
        if word.is_empty() || self.at_sequence_end() {
            return Err(self.unexpected("something to search for"));
        }
        self.refuse_foreign_word(word, location.clone())?;
        self.at = location.end;
        self.notice_wildcard(word);
        if self.text[self.at..].trim() == "?" {
            self.note(format!("`?` makes `{word}` optional. For a question mark, write {word} \"\\?\"."));
        }
        let test = Arc::new(in_any_spelling(word));
        let on = |name| {
            Condition::Test(Reference { referent: Referent::This, attribute: Attribute::token(name) }, test.clone())
        };
        Ok(Expr::Token(Condition::Any(vec![on("word"), on("norm")])))
    }

    /// To be called right after an unquoted word has been read.
    pub(super) fn notice_wildcard(&mut self, word: &str) {
        let rest = &self.text[self.at..];
        if rest.starts_with('*') || word.ends_with('.') && rest.starts_with(['+', '?']) {
            self.wildcard = Some(word.trim_end_matches('.').into());
        }
    }
}

/// Keyboards give `'`, and word processors turn it into `’`.
const APOSTROPHES: [char; 2] = ['\'', '’'];

/// In any letter case, and with either apostrophe.
fn in_any_spelling(word: &str) -> ValueTest {
    let plain = ValueTest::literal(word, Folding::CASE, false);
    if !word.contains(APOSTROPHES) || !word.contains(char::is_alphanumeric) {
        return plain;
    }
    let source = word.split(APOSTROPHES).map(regex_syntax::escape).collect::<Vec<_>>().join("['’]");
    match ValueTest::pattern(&source, Folding::CASE) {
        Ok(mut either) => {
            either.literal = plain.literal;
            either
        }
        Err(_) => plain,
    }
}

/// People type a pause or an event as a concordance shows it, and would count something else.
fn note_on_notation(group: &str) -> Option<String> {
    let inner = group.strip_prefix('(')?.strip_suffix(')')?;
    let is_words = |text: &&str| text.chars().all(|character| character.is_alphabetic() || character == ' ');
    let (meant, query) = match inner.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(is_words) {
        Some(desc) => ("the event", format!("[desc=\"{desc}\"]")),
        None if matches!(inner, "." | "-" | "--" | "---") => ("pauses", "<pause/>".into()),
        None if inner.contains('.') && inner.parse::<f64>().is_ok() => ("such pauses", format!("[pause.dur={inner}]")),
        None => return None,
    };
    Some(format!("Round brackets only group, so {group} looks for text. For {meant}, write {query}."))
}
