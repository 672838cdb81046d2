//! Basic search. All of CQL is parsed, so that what is not supported is refused by its name.
//!
//! A term is a word or phrase. With `AND` or `NOT`, a hit is a contribution that meets the condition.

use super::{Diagnostic, NESTING};

const MOST_BOOLEANS: usize = 32;

#[derive(Clone, PartialEq)]
enum Token {
    Word(String),
    Quoted(String),
    Symbol(&'static str),
}

const SYMBOLS: [&str; 10] = ["==", "<>", "<=", ">=", "=", "<", ">", "(", ")", "/"];

fn syntax(details: &str) -> Diagnostic {
    Diagnostic::sru(10, details)
}

fn tokenize(mut text: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start();
        let (token, length) = if text.is_empty() {
            return Ok(tokens);
        } else if let Some(symbol) = SYMBOLS.into_iter().find(|symbol| text.starts_with(symbol)) {
            (Token::Symbol(symbol), symbol.len())
        } else if text.starts_with('"') {
            let inside = super::fcsql::quoted(text).ok_or_else(|| syntax("a quotation mark is never closed"))?;
            (Token::Quoted(inside.into()), inside.len() + 2)
        } else {
            let end = text
                .find(|character: char| character.is_whitespace() || "()=<>/\"".contains(character))
                .unwrap_or(text.len());
            (Token::Word(text[..end].into()), end)
        };
        tokens.push(token);
        text = &text[length..];
    }
}

/// A part of a query, in our language.
struct Clause {
    /// The words and phrases that are looked for, as alternatives.
    terms: String,
    /// The contributions that meet it.
    contributions: String,
    is_only_terms: bool,
}

struct Parser {
    /// The next is the last.
    tokens: Vec<Token>,
    booleans: usize,
    unsupported: Option<Diagnostic>,
}

/// The query, and if its hits are contributions, another that finds the terms to highlight.
pub(super) fn translate(text: &str) -> Result<(String, Option<String>), Diagnostic> {
    let mut parser = Parser { tokens: tokenize(text)?.into_iter().rev().collect(), booleans: 0, unsupported: None };
    let clause = parser.query(0)?;
    if parser.keyword(&["sortby"]).is_some() {
        parser.refuse(80, "sortBy");
        parser.term().and_then(|_| parser.modifiers())?;
        while !parser.tokens.is_empty() {
            parser.term().and_then(|_| parser.modifiers())?;
        }
    }
    if !parser.tokens.is_empty() {
        return Err(syntax("expected AND, OR, NOT or the end of the query"));
    }
    let translation =
        if clause.is_only_terms { (clause.terms, None) } else { (clause.contributions, Some(clause.terms)) };
    parser.unsupported.map_or(Ok(translation), Err)
}

impl Parser {
    fn refuse(&mut self, number: u8, details: &str) {
        self.unsupported.get_or_insert_with(|| Diagnostic::sru(number, details));
    }

    fn symbol(&mut self, symbols: &[&'static str]) -> Option<&'static str> {
        let symbol = symbols.iter().find(|&&symbol| self.tokens.last() == Some(&Token::Symbol(symbol)))?;
        self.tokens.pop().map(|_| *symbol)
    }

    fn peek_keyword(&self, keywords: &[&'static str]) -> Option<&'static str> {
        let is_next = |keyword: &&str| matches!(self.tokens.last(), Some(Token::Word(word)) if word.eq_ignore_ascii_case(keyword));
        keywords.iter().copied().find(is_next)
    }

    fn keyword(&mut self, keywords: &[&'static str]) -> Option<&'static str> {
        self.peek_keyword(keywords).inspect(|_| drop(self.tokens.pop()))
    }

    fn term(&mut self) -> Result<String, Diagnostic> {
        match self.tokens.pop() {
            Some(Token::Word(text) | Token::Quoted(text)) => Ok(text),
            _ => Err(syntax("expected a search term")),
        }
    }

    /// The name of the first, if there are any.
    fn modifiers(&mut self) -> Result<Option<String>, Diagnostic> {
        let mut first = None;
        while self.symbol(&["/"]).is_some() {
            first = first.or(Some(self.term()?));
            if self.symbol(&SYMBOLS[..7]).is_some() {
                self.term()?;
            }
        }
        Ok(first)
    }

    fn query(&mut self, depth: usize) -> Result<Clause, Diagnostic> {
        while self.symbol(&[">"]).is_some() {
            let mut set = self.term()?;
            if self.symbol(&["="]).is_some() {
                set = self.term()?;
            }
            self.refuse(15, &set);
        }
        let mut left = self.clause(depth)?;
        while let Some(boolean) = self.keyword(&["and", "or", "not", "prox"]) {
            self.booleans += 1;
            if self.booleans > MOST_BOOLEANS {
                return Err(Diagnostic::sru(38, MOST_BOOLEANS));
            } else if boolean == "prox" {
                self.refuse(39, "PROX");
            }
            self.modifiers()?.into_iter().for_each(|modifier| self.refuse(46, &modifier));
            let right = self.clause(depth)?;
            let joint = match boolean {
                "or" => "|",
                "not" => "!fullyalignedwith",
                _ => "fullyalignedwith",
            };
            left = Clause {
                terms: if boolean == "not" { left.terms } else { format!("{} | {}", left.terms, right.terms) },
                contributions: format!("({}) {joint} ({})", left.contributions, right.contributions),
                is_only_terms: boolean == "or" && left.is_only_terms && right.is_only_terms,
            };
        }
        Ok(left)
    }

    fn clause(&mut self, depth: usize) -> Result<Clause, Diagnostic> {
        if self.symbol(&["("]).is_some() {
            let inner =
                if depth < NESTING { self.query(depth + 1)? } else { return Err(Diagnostic::sru(13, NESTING)) };
            return self.symbol(&[")"]).map(|_| inner).ok_or_else(|| syntax("a bracket is never closed"));
        }
        let mut term = self.term()?;
        let relation = match self.tokens.last() {
            _ if self.peek_keyword(&["and", "or", "not", "prox", "sortby"]).is_some() => None,
            Some(Token::Word(_) | Token::Quoted(_)) => Some(self.term()?),
            _ => self.symbol(&SYMBOLS[..7]).map(String::from),
        };
        if let Some(relation) = relation {
            if !["cql.serverchoice", "srw.serverchoice", "serverchoice"].contains(&term.to_lowercase().as_str()) {
                self.refuse(16, &term);
            } else if !["=", "scr", "adj"].contains(&relation.to_lowercase().as_str()) {
                self.refuse(19, &relation);
            }
            self.modifiers()?.into_iter().for_each(|modifier| self.refuse(20, &modifier));
            term = self.term()?;
        }
        if term.trim().is_empty() {
            self.refuse(27, "");
        }
        let terms = term.split_whitespace().map(|word| self.word(word)).collect::<Vec<_>>().join(" ");
        Ok(Clause { contributions: format!("<u/> containing {terms}"), terms, is_only_terms: true })
    }

    /// `*` and `?` are masks, unless a backslash precedes them.
    fn word(&mut self, word: &str) -> String {
        let (mut pattern, mut characters) = (String::new(), word.chars());
        while let Some(character) = characters.next() {
            match character {
                '*' => pattern.push_str(".*"),
                '?' => pattern.push('.'),
                '\'' | '’' => pattern.push_str("['’]"),
                '^' => self.refuse(31, word),
                '\\' => super::fcsql::push_literal(characters.next().unwrap_or(character), &mut pattern),
                _ => super::fcsql::push_literal(character, &mut pattern),
            }
        }
        format!(r#"[word="{pattern}" | norm="{pattern}"]"#)
    }
}
