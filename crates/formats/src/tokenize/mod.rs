//! Plain text to tokens, with the notation of a transcription convention.

mod brackets;
mod chat;
mod convention;
mod conversation;
mod evidence;
mod hiat;
mod private;
pub(crate) mod prosody;
pub(crate) mod remarks;
mod segment;
mod words;

use std::ops::Range;

use corpus_model::{Kind, Text, Token};

pub use convention::{Convention, Notation};
pub use evidence::Evidence;
pub use private::PrivateMark;

use crate::text::{add_part, clean, fill, has_clean_words, without_double_brackets};

/// How far the end of a bracket is looked for, in bytes.
const LONGEST_NOTATION: usize = 2000;
/// Bounds how many spans of the notation can cover one token.
const DEEPEST_SCOPE: usize = 8;

/// A span that the notation makes: `unclear`, `comment`, `pace` and the like.
#[derive(Clone, Debug, PartialEq)]
pub struct Marked {
    pub layer: &'static str,
    /// Indexes into the list of tokens given to [`Tokenizer::split`].
    pub tokens: Range<u32>,
    pub value: Text,
}

/// Splits the text of one contribution, which may come in several stretches.
#[derive(Debug, Default)]
pub struct Tokenizer {
    notation: Notation,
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
    /// The mark and first token of each `°…°` or `>…<` that is open.
    stretches: Vec<(char, u32)>,
    in_overlap: bool,
    /// The first token of the contribution.
    first_token: Option<usize>,
    /// Of the words that follow, as CHAT's `[- fra]` sets it.
    language: Text,
}

impl Tokenizer {
    pub fn new(notation: impl Into<Notation>) -> Tokenizer {
        Tokenizer { notation: notation.into(), ..Tokenizer::default() }
    }

    /// Appends the tokens of `text`, which need not be clean. Unless it `is_last` in its
    /// contribution, a bracket may stay open for the next stretch.
    pub fn split(&mut self, text: &str, is_last: bool, tokens: &mut Vec<Token>) {
        self.ranges.clear();
        let first = tokens.len();
        self.first_token.get_or_insert(first);
        let private = private::occurrences(&self.notation.private_marks, text);
        let may_be_unclean = self.notation.convention.marks_words() || !private.is_empty() || !has_clean_words(text);
        let mut scan = Scan {
            state: self,
            text,
            is_last,
            tokens,
            private,
            position: 0,
            word_end: None,
            joins: false,
            accent_end: None,
            overlap_end: None,
            prefix: String::new(),
            next_type: "",
        };
        scan.run();
        if scan.state.notation.convention.marks_prosody() {
            scan.interpret_words(first as u32);
        }
        if may_be_unclean {
            for value in tokens[first..].iter_mut().flat_map(|token| [&mut token.word, &mut token.norm]) {
                if !value.is_ascii() {
                    *value = clean(value).into();
                }
            }
        }
        if is_last {
            (self.uncertain_from, self.last_scope, self.in_overlap) = (None, 0..0, false);
            (self.first_token, self.language) = (None, Text::default());
            self.scopes.clear();
            self.stretches.clear();
        }
    }

    pub fn is_in_overlap(&self) -> bool {
        self.in_overlap
    }

    /// Where a byte offset of the last stretch lies: before or in which of its tokens, and behind
    /// how many of that token's characters. `tokens` are those of that stretch.
    pub fn position(&self, text: &str, offset: usize, tokens: &[Token]) -> (u32, u32) {
        let token = self.ranges.partition_point(|range| range.end <= offset);
        let cut = self.ranges.get(token).filter(|range| range.start < offset && tokens[token].kind == Kind::Word);
        let Some(range) = cut else {
            return (token as u32, 0);
        };
        let start: String = text[range.start..offset].chars().take(LONGEST_NOTATION).collect();
        let before = clean(&start).chars().filter(|character| !"()[]°<>".contains(*character)).count() as u32;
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
    /// Those that are still to come, the last first.
    private: Vec<private::Occurrence>,
    position: usize,
    /// Where the last token ends, if it is a word.
    word_end: Option<usize>,
    /// Whether letters at `word_end` go on with that word, as after a hyphen.
    joins: bool,
    /// Where the second mark of GAT's `ak!ZENT!` is.
    accent_end: Option<usize>,
    /// Where an overlap without a closing bracket ends.
    overlap_end: Option<usize>,
    /// Marks that stand before the next word.
    prefix: String,
    /// What a mark before the next word says about it.
    next_type: &'static str,
}

impl<'a> Scan<'a> {
    fn run(&mut self) {
        loop {
            if self.private.is_empty() && !self.state.notation.convention.marks_words() {
                self.usual_tokens();
            }
            // The caller refuses a transcript that is this long.
            let Some(character) = self.rest().chars().next().filter(|_| self.tokens.len() <= crate::limits::TOKENS)
            else {
                return;
            };
            if !self.private.is_empty() && self.private_mark() {
                continue;
            }
            if crate::text::is_space(character) {
                if self.overlap_end.take_if(|end| *end <= self.position).is_some() {
                    self.state.in_overlap = false;
                }
                self.position += character.len_utf8();
                continue;
            }
            let is_notation = match self.state.notation.convention {
                Convention::Plain => false,
                Convention::Brackets => self.remark(character) || self.bracket(character),
                Convention::Hiat => self.hiat(character) || self.remark(character) || self.bracket(character),
                Convention::Cgat | Convention::Jefferson => {
                    self.remark(character) || self.conversation(character) || self.bracket(character)
                }
                Convention::F4 => self.f4(character) || self.bracket(character),
                Convention::Chat => self.chat(character),
            };
            if !is_notation {
                self.word_or_punctuation();
            }
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn count(&self) -> u32 {
        self.tokens.len() as u32
    }

    fn touches_word(&self) -> bool {
        self.word_end == Some(self.position)
    }

    /// The last token of the contribution, if it is a word; or the word before a last punctuation mark.
    fn last_word(&mut self) -> Option<&mut Token> {
        let own = self.tokens.get_mut(self.state.first_token?..)?;
        own.iter_mut().rev().take(2).find(|token| token.kind != Kind::Pc).filter(|token| token.kind == Kind::Word)
    }

    /// Makes the next `length` bytes a token.
    fn push(&mut self, length: usize, mut token: Token) {
        if self.state.in_overlap && token.kind == Kind::Word {
            add_part(&mut token.r#type, "ol-in");
        }
        if self.state.notation.convention != Convention::Plain {
            let (prefix, r#type) = (std::mem::take(&mut self.prefix), std::mem::take(&mut self.next_type));
            if token.kind == Kind::Word {
                token.word.insert_str(0, &prefix);
                add_part(&mut token.r#type, r#type);
                token.lang.clone_from(&self.state.language);
            }
        }
        self.advance(length, token.kind);
        self.tokens.push(token);
    }

    /// As [`Self::push_text`] where no mark is about the next word. It makes the token in its place.
    #[inline(always)]
    fn push_usual(&mut self, length: usize, kind: Kind) {
        if self.state.in_overlap {
            return self.push_text(length, kind);
        }
        let index = self.tokens.len();
        self.tokens.extend(std::iter::once_with(|| Token { kind, ..Token::default() }));
        fill(&mut self.tokens[index].word, self.text, self.position, length);
        self.advance(length, kind);
    }

    #[inline(always)]
    fn advance(&mut self, length: usize, kind: Kind) {
        self.state.ranges.push(self.position..self.position + length);
        self.position += length;
        (self.word_end, self.joins) = ((kind == Kind::Word).then_some(self.position), false);
    }

    fn push_text(&mut self, length: usize, kind: Kind) {
        self.push(length, Token { kind, word: self.rest()[..length].into(), ..Token::default() });
    }

    fn push_event(&mut self, length: usize, kind: Kind, desc: &str) {
        self.push(length, Token { kind, desc: without_double_brackets(&clean(desc)).into(), ..Token::default() });
    }

    fn push_pause(&mut self, length: usize, dur: Option<f64>, r#type: &str) {
        self.push(length, Token::pause(&clean(&self.rest()[..length]), dur, r#type));
    }

    /// Adds the next `length` bytes to the word that they touch.
    fn extend_word(&mut self, length: usize, joins: bool) {
        let part = &self.rest()[..length];
        if let (Some(token), Some(range)) = (self.tokens.last_mut(), self.state.ranges.last_mut()) {
            token.word.push_str(part);
            if !token.norm.is_empty() {
                token.norm.push_str(part);
            }
            if self.state.in_overlap && part.contains(char::is_alphanumeric) {
                add_part(&mut token.r#type, "ol-in");
            }
            range.end = self.position + length;
        }
        self.position += length;
        (self.word_end, self.joins) = (Some(self.position), joins);
    }

    /// Passes over notation that does not split a word.
    fn pass(&mut self, length: usize) {
        if self.touches_word() {
            (self.word_end, self.joins) = (Some(self.position + length), true);
        }
        self.position += length;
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

/// As much of a text as is searched for a closing bracket. The bound keeps time linear without one.
fn near(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_NOTATION)]
}

/// The text before `close`, if that is near.
fn until<'a>(text: &'a str, close: &str) -> Option<&'a str> {
    memchr::memmem::find(near(text).as_bytes(), close.as_bytes()).map(|end| &text[..end])
}
