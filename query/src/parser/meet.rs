//! `MU(meet A B -3 3)`, `(meet A B u)` and `(union A B)`.

use super::{Parsed, Parser};
use crate::limits;
use crate::syntax::{Expr, Reach, Relation};

impl Parser<'_> {
    /// Reads what follows `(meet`.
    pub(super) fn meet(&mut self) -> Parsed<Expr> {
        let left = self.meeting_token()?;
        let negated = self.eat_keyword("not");
        let right = self.meeting_token()?;
        let (word, location) = self.peek_word();
        let relation = if word.is_empty() && self.peek() != Some('+') {
            // As in CQP, B then follows directly.
            Relation::Distance(Reach { ahead: Some(1..=1), behind: None, only_words: false })
        } else if word.starts_with(char::is_alphabetic) {
            self.at = location.end;
            Relation::Together(self.layer(word, location)?)
        } else {
            let (from, to) = (self.offset()?, self.offset()?);
            if from > to {
                return Err(self.advice(
                    location.start..self.at,
                    "the window of `meet` ends before it starts",
                    format!("Write {to} {from}."),
                ));
            }
            let ahead = (to > 0).then(|| from.max(1).unsigned_abs()..=to.unsigned_abs());
            let behind = (from < 0).then(|| to.min(-1).unsigned_abs()..=from.unsigned_abs());
            Relation::Distance(Reach { ahead, behind, only_words: false })
        };
        Ok(Expr::related(left, negated, relation, right))
    }

    /// Reads what follows `(union`.
    pub(super) fn union(&mut self) -> Parsed<Expr> {
        Ok(Expr::Either(vec![self.meeting_token()?, self.meeting_token()?]))
    }

    fn meeting_token(&mut self) -> Parsed<Expr> {
        let help = "It takes two single tokens: (meet \"a\" \"b\" -3 3). To search for the word meet or union, put it in quotes.";
        if self.at_sequence_end() {
            return Err(self.advice(self.at..self.at, "`meet` or `union` lacks a token here", help));
        }
        let (start, token) = (self.at, self.labelled()?);
        if token.min_length() != 1 || token.max_length() != Some(1) {
            return Err(self.unsupported(
                start..self.at,
                "`meet` or `union` with more than a token on one side",
                "Use `within` or `|`, which take any query.",
            ));
        }
        Ok(token)
    }

    fn offset(&mut self) -> Parsed<i32> {
        self.eat("+");
        let (word, location) = self.peek_word();
        match word.parse::<i32>() {
            Ok(offset) if offset.unsigned_abs() <= limits::DISTANCE => {
                self.at = location.end;
                Ok(offset)
            }
            Ok(_) => {
                Err(self.mistake(location, format!("the distance is greater than the limit of {}", limits::DISTANCE)))
            }
            Err(_) => Err(self.unexpected("a window such as -3 3")),
        }
    }
}
