//! Plain text to tokens, with the notation of a transcription convention.

mod brackets;
mod chat;
mod signs;
mod words;

use std::ops::Range;

use corpus_model::{Kind, Text, Token};

use crate::text::{add_part, clean, without_double_brackets};

/// How far the end of a bracket is looked for, in bytes.
const LONGEST_NOTATION: usize = 2000;
/// Bounds how many spans of the notation can cover one token.
const DEEPEST_SCOPE: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// Written text: brackets are punctuation.
    #[default]
    Plain,
    /// The round brackets of ISO 24624, which HIAT and cGAT share.
    Brackets,
    Hiat,
    Cgat,
    Chat,
}

impl Convention {
    /// The convention of a transcript that calls its own by this name.
    pub fn named(name: &str) -> Convention {
        let name = name.to_lowercase();
        let has = |part| name.split(|sign: char| !sign.is_alphabetic()).any(|word| word == part);
        if has("hiat") {
            Convention::Hiat
        } else if has("cgat") || has("gat") {
            Convention::Cgat
        } else if has("chat") || has("clan") {
            Convention::Chat
        } else {
            Convention::Brackets
        }
    }

    /// The convention of typed text that names none, by signs that no other uses.
    pub fn by_signs<'a>(mut texts: impl Iterator<Item = &'a str> + Clone) -> Convention {
        // As in `<<p> leise>`, and not in the quotes of `<<oui>>`.
        let opens_comment = |rest: &str| {
            until(rest, ">").is_some_and(|comment| {
                comment.starts_with(char::is_alphabetic) && !rest[comment.len()..].starts_with(">>")
            })
        };
        if texts.clone().any(|text| text.contains('•')) {
            Convention::Hiat
        } else if texts.any(|text| text.contains("°h") || text.split("<<").skip(1).any(opens_comment)) {
            Convention::Cgat
        } else {
            Convention::Brackets
        }
    }
}

/// A span that the notation makes: `unclear`, `alternative` or `comment`.
#[derive(Clone, Debug, PartialEq)]
pub struct Marked {
    pub layer: &'static str,
    /// Places in the list of tokens given to [`Tokenizer::split`].
    pub tokens: Range<u32>,
    pub value: Text,
}

/// Splits the text of one contribution, which may come in several stretches.
#[derive(Debug, Default)]
pub struct Tokenizer {
    convention: Convention,
    /// For the caller to take.
    pub spans: Vec<Marked>,
    /// The bytes of each token of the last stretch.
    ranges: Vec<Range<usize>>,
    /// The first token in the round brackets that are open.
    uncertain_from: Option<u32>,
    /// The first token of each `<<comment> …>` or CHAT `<…>` that is open, with the comment.
    scopes: Vec<(u32, Text)>,
    /// The tokens that a CHAT code in square brackets would refer to.
    last_scope: Range<u32>,
    in_overlap: bool,
}

impl Tokenizer {
    pub fn new(convention: Convention) -> Tokenizer {
        Tokenizer { convention, ..Tokenizer::default() }
    }

    /// Appends the tokens of `text`, which need not be clean. Unless it `is_last` in its
    /// contribution, a bracket may stay open for the next stretch.
    pub fn split(&mut self, text: &str, is_last: bool, tokens: &mut Vec<Token>) {
        self.ranges.clear();
        let first = tokens.len();
        Scan { state: self, text, is_last, tokens, place: 0, word_end: None, joins: false, accent_end: None }.run();
        for token in &mut tokens[first..] {
            for value in [&mut token.word, &mut token.norm] {
                if !value.is_ascii() {
                    *value = clean(value).into();
                }
            }
        }
        if is_last {
            (self.uncertain_from, self.last_scope, self.in_overlap) = (None, 0..0, false);
            self.scopes.clear();
        }
    }

    /// Where a byte offset of the last stretch lies: before or in which of its tokens, and behind
    /// how many of that token's characters. `tokens` are those of that stretch.
    pub fn place(&self, text: &str, offset: usize, tokens: &[Token]) -> (u32, u32) {
        let token = self.ranges.partition_point(|range| range.end <= offset);
        let cut = self.ranges.get(token).filter(|range| range.start < offset && tokens[token].kind == Kind::Word);
        let Some(range) = cut else {
            return (token as u32, 0);
        };
        let start: String = text[range.start..offset].chars().take(LONGEST_NOTATION).collect();
        let before = clean(&start).chars().filter(|sign| !"()[]".contains(*sign)).count() as u32;
        if before < crate::time::characters(&tokens[token].word) {
            (token as u32, before)
        } else {
            (token as u32 + 1, 0)
        }
    }
}

/// One pass over a stretch of text.
struct Scan<'a> {
    state: &'a mut Tokenizer,
    text: &'a str,
    is_last: bool,
    tokens: &'a mut Vec<Token>,
    place: usize,
    /// Where the last token ends, if it is a word.
    word_end: Option<usize>,
    /// Whether letters at `word_end` go on with that word, as after a hyphen.
    joins: bool,
    /// Where the second sign of GAT's `ak!ZENT!` is.
    accent_end: Option<usize>,
}

impl<'a> Scan<'a> {
    fn run(&mut self) {
        // The caller refuses a transcript that is this long.
        while let Some(sign) = self.rest().chars().next()
            && self.tokens.len() <= crate::limits::TOKENS
        {
            if crate::text::is_space(sign) {
                self.place += sign.len_utf8();
                continue;
            }
            let is_notation = match self.state.convention {
                Convention::Plain => false,
                Convention::Brackets => self.bracket(sign),
                Convention::Hiat => self.hiat(sign) || self.bracket(sign),
                Convention::Cgat => self.cgat(sign) || self.bracket(sign),
                Convention::Chat => self.chat(sign),
            };
            if !is_notation {
                self.word_or_sign();
            }
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.place..]
    }

    fn count(&self) -> u32 {
        self.tokens.len() as u32
    }

    fn touches_word(&self) -> bool {
        self.word_end == Some(self.place)
    }

    /// Makes the next `length` bytes a token.
    fn push(&mut self, length: usize, mut token: Token) {
        if self.state.in_overlap && token.kind == Kind::Word {
            add_part(&mut token.r#type, "ol-in");
        }
        self.state.ranges.push(self.place..self.place + length);
        self.place += length;
        (self.word_end, self.joins) = ((token.kind == Kind::Word).then_some(self.place), false);
        self.tokens.push(token);
    }

    fn push_text(&mut self, length: usize, kind: Kind) {
        self.push(length, Token { kind, word: self.rest()[..length].into(), ..Token::default() });
    }

    fn push_event(&mut self, length: usize, kind: Kind, desc: &str) {
        self.push(length, Token { kind, desc: without_double_brackets(&clean(desc)).into(), ..Token::default() });
    }

    fn push_pause(&mut self, length: usize, dur: Option<f64>, r#type: &str) {
        self.push(length, Token { kind: Kind::Pause, dur, r#type: r#type.into(), ..Token::default() });
    }

    /// Adds the next `length` bytes to the word that they touch.
    fn extend_word(&mut self, length: usize, joins: bool) {
        let part = &self.rest()[..length];
        if let (Some(token), Some(range)) = (self.tokens.last_mut(), self.state.ranges.last_mut()) {
            token.word.push_str(part);
            if !token.norm.is_empty() {
                token.norm.push_str(part);
            }
            if self.state.in_overlap {
                add_part(&mut token.r#type, "ol-in");
            }
            range.end = self.place + length;
        }
        self.place += length;
        (self.word_end, self.joins) = (Some(self.place), joins);
    }

    /// Passes over notation that does not split a word.
    fn pass(&mut self, length: usize) {
        if self.touches_word() {
            (self.word_end, self.joins) = (Some(self.place + length), true);
        }
        self.place += length;
    }

    fn open_scope(&mut self, comment: &str) {
        if self.state.scopes.len() >= DEEPEST_SCOPE {
            self.state.scopes.remove(0);
        }
        self.state.scopes.push((self.count(), comment.into()));
    }

    fn mark(&mut self, layer: &'static str, tokens: Range<u32>, value: &str) {
        if !tokens.is_empty() {
            self.state.spans.push(Marked { layer, tokens, value: clean(value).into() });
        }
    }

    fn add_type(&mut self, tokens: Range<u32>, r#type: &str) {
        let tokens = &mut self.tokens[tokens.start as usize..tokens.end as usize];
        // A code that is repeated behind a long scope would otherwise take quadratic time.
        let has_it = |token: &Token| corpus_model::parts(&token.r#type).any(|part| part == r#type);
        if tokens.len() > LONGEST_NOTATION && tokens.iter().step_by(tokens.len() / 16).all(has_it) {
            return;
        }
        for token in tokens {
            add_part(&mut token.r#type, r#type);
        }
    }
}

/// The text before `close`, if that is near. The bound keeps time linear with unclosed brackets.
fn until<'a>(text: &'a str, close: &str) -> Option<&'a str> {
    let near = &text.as_bytes()[..text.len().min(LONGEST_NOTATION)];
    memchr::memmem::find(near, close.as_bytes()).map(|end| &text[..end])
}
