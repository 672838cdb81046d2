//! Reads the text of a query. What a word means depends on where it stands and on the names in the
//! corpus, so this is a recursive descent over the characters, with no separate lexer.

mod arrows;
mod atom;
mod boundaries;
mod condition;
mod constraints;
mod cursor;
mod meet;
mod names;
mod relations;
mod sequence;
mod structures;
mod tags;
mod unspaced;
mod unsupported;
mod validate;
mod value;
mod zurecht;

use std::collections::BTreeMap;

use corpus_store::{Catalog, Index};
use unicode_normalization::UnicodeNormalization;

use crate::syntax::{Condition, Expand, Query, SpanTest};
use crate::{Mistake, limits};

type Parsed<T> = Result<T, Box<Mistake>>;

/// Word lists by name.
pub type Lists = BTreeMap<String, Vec<String>>;

struct Parser<'a> {
    text: &'a str,
    /// The offset of the next byte to read.
    at: usize,
    depth: usize,
    catalog: &'a Catalog,
    lists: &'a Lists,
    labels: Vec<String>,
    /// The labels written directly on the token being read.
    own_labels: Vec<usize>,
    constraints: Vec<Condition>,
    whole_transcript: bool,
    /// The index is of format 1, which has no units, dependencies, or times of spans.
    is_format_1: bool,
    /// The right side of an arrow is being read, where `_` is any token.
    is_beyond_arrow: bool,
    /// A bare word with `*`, `+` or `?` right after it, which is often meant as a wildcard.
    wildcard: Option<String>,
    notes: Vec<String>,
}

pub fn parse(text: &str, catalog: &Catalog, lists: &Lists) -> Result<Query, Mistake> {
    with_parser(text, catalog, lists, |parser| parser.query())
}

/// Like [`parse`], but refuses what an index of an older format cannot answer.
pub(crate) fn parse_for(text: &str, index: &Index, lists: &Lists) -> Result<Query, Mistake> {
    with_parser(text, index.catalog(), lists, |parser| {
        parser.is_format_1 = index.format() == 1;
        parser.query()
    })
}

/// Reads what may stand inside `[ ]`, with or without the brackets, and gives it with its notes.
pub fn parse_condition(text: &str, catalog: &Catalog, lists: &Lists) -> Result<(Condition, Vec<String>), Mistake> {
    with_parser(text, catalog, lists, |parser| {
        let condition =
            if parser.peek() == Some('[') { parser.bracketed()? } else { parser.condition(names::Context::Token)? };
        if parser.peek().is_some() {
            return Err(parser.unexpected("`&`, `|` or the end of the condition"));
        }
        if condition.referents().iter().any(|referent| *referent != crate::syntax::Referent::This) {
            return Err(
                parser.mistake(0..parser.at, "a subcorpus is chosen by a condition on one token, without labels")
            );
        }
        Ok((condition, std::mem::take(&mut parser.notes)))
    })
}

fn with_parser<T>(
    text: &str,
    catalog: &Catalog,
    lists: &Lists,
    read: impl FnOnce(&mut Parser) -> Parsed<T>,
) -> Result<T, Mistake> {
    let text: String = text.nfc().collect();
    let mut parser = Parser {
        text: &text,
        at: 0,
        depth: 0,
        catalog,
        lists,
        labels: Vec::new(),
        own_labels: Vec::new(),
        constraints: Vec::new(),
        whole_transcript: false,
        is_format_1: false,
        is_beyond_arrow: false,
        wildcard: None,
        notes: Vec::new(),
    };
    if text.len() > limits::QUERY_BYTES {
        let message = format!("the query is longer than the limit of {} bytes", limits::QUERY_BYTES);
        return Err(*parser.advice(
            0..0,
            message,
            "Put long lists of words in a file: --list verbs=FILE, then [lemma=$verbs].",
        ));
    }
    read(&mut parser).map_err(|mistake| *mistake)
}

impl Parser<'_> {
    fn query(&mut self) -> Parsed<Query> {
        if self.peek().is_none() {
            return Err(self.advice(0..0, "the query is empty", "Try a word, or: lemma=sehr within 3 pos=ADJ"));
        }
        let mut root = self.relations()?;
        let (mut cut, mut expand) = (None, None);
        loop {
            if cut.is_none() && self.eat_keyword("cut") {
                cut = Some(self.cut()?);
            } else if expand.is_none() && self.eat_keyword("expand") {
                expand = Some(self.expand()?);
            } else {
                break;
            }
        }
        let is_closed = self.eat(";");
        match self.peek() {
            None => {}
            Some(_) if is_closed => {
                return Err(self.unsupported(
                    self.at..self.text.len(),
                    "a second command after `;`",
                    "Give one query at a time.",
                ));
            }
            Some(_) => return Err(self.unexpected("the end of the query")),
        }
        self.validate(&root)?;
        self.notes.extend(validate::note_on_simultaneous_talk(&root));
        let target = self.labels.iter().position(|label| label == sequence::TARGET);
        root = constraints::attach(root, std::mem::take(&mut self.constraints), &self.labels, target);
        if let Some(word) = self.wildcard.take() {
            self.note(format!("`*`, `+` and `?` repeat a whole token. For words that begin with {word}, write \"{word}.*\" with the quotes."));
        }
        let (labels, notes) = (std::mem::take(&mut self.labels), std::mem::take(&mut self.notes));
        Ok(Query { root, labels, target, whole_transcript: self.whole_transcript, cut, expand, notes })
    }

    fn cut(&mut self) -> Parsed<u64> {
        let (digits, location) = self.peek_word();
        let Ok(count) = digits.parse() else {
            return Err(self.misplaced_keyword("cut", location, "the number of hits to keep"));
        };
        self.at = location.end;
        let (more, location) = self.peek_word();
        if more.parse::<i64>().is_ok() {
            return Err(self.unsupported(location, "`cut` with two numbers", "Use --offset and --limit."));
        }
        // As in CQP, 0 cuts nothing.
        Ok(if count == 0 { u64::MAX } else { count })
    }

    fn expand(&mut self) -> Parsed<Expand> {
        let only_left = self.eat_keyword("left");
        let only_right = !only_left && self.eat_keyword("right");
        if !self.eat_keyword("to") {
            let (_, location) = self.peek_word();
            return Err(self.misplaced_keyword("expand", location, "`to` and a layer"));
        }
        let (name, location) = self.peek_word();
        if name.parse::<u32>().is_ok() {
            return Err(self.unsupported(
                location,
                "`expand to` with a number",
                "Use --context to see more around each hit.",
            ));
        }
        self.at = location.end;
        Ok(Expand { to: SpanTest::any(self.layer_or_word(name, location)?), left: !only_right, right: !only_left })
    }

    fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Goes a level deeper, for as long as `read` runs.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.deepen()?;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(self.mistake(
                self.at..self.at,
                format!("the query is nested deeper than the limit of {} levels", limits::NESTING),
            ));
        }
        Ok(())
    }
}
