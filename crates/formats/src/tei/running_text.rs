//! Text outside `w`. It is gathered across anchors and inline markup, so that these split no word.

use corpus_model::{Text, Token};

use super::input::Input;
use super::position::{Mark, TextPosition};
use crate::tokenize::{Marked, Tokenizer};
use crate::{Error, limits};

#[derive(Default)]
pub(super) struct RunningText {
    gathered: String,
    /// Of its first character in the document.
    pub offset: usize,
    /// Marks that wait for their position, with their offsets in `gathered`.
    marks: Vec<(Mark, usize)>,
    /// Where the language changes.
    langs: Vec<(usize, Text)>,
    segment_end: Option<usize>,
    /// Whether white space is dropped, as after `<lb break="no"/>`.
    is_joining: bool,
    tokenizer: Option<Tokenizer>,
}

impl RunningText {
    pub fn end_segment(&mut self) {
        self.segment_end = Some(self.gathered.len());
    }

    /// Two segments that touch hold two words, whereas one inside a word is inline markup.
    pub fn follows_segment(&self) -> bool {
        self.segment_end == Some(self.gathered.len())
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.gathered.is_empty()
    }

    /// Whether splitting may give anything. It `is_last` at the end of a contribution.
    #[inline]
    pub fn is_due(&self, is_last: bool) -> bool {
        !self.is_empty() || (is_last && self.tokenizer.is_some())
    }

    /// Has a mark moved to the end of the text so far, once that is split.
    #[inline]
    pub fn hold(&mut self, mark: Mark) {
        if !self.is_empty() {
            self.marks.push((mark, self.gathered.len()));
        }
    }

    pub fn gather(&mut self, mut text: &str, offset: usize, lang: &Text) {
        if self.gathered.is_empty() {
            self.offset = offset + text.len() - text.trim_start().len();
        }
        if self.is_joining {
            text = text.trim_start();
            self.is_joining = text.is_empty();
        }
        if self.langs.last().is_none_or(|(_, last)| last != lang) {
            self.langs.push((self.gathered.len(), lang.clone()));
        }
        self.gathered.push_str(text);
    }

    /// Makes the next text go on with the last word.
    pub fn join(&mut self) {
        let length = self.gathered.trim_end().len();
        self.gathered.truncate(length);
        for (_, offset) in self.marks.iter_mut().rev().take_while(|(_, offset)| *offset > length) {
            *offset = length;
        }
        self.is_joining = length > 0;
    }

    /// Turns the text into tokens, settles the marks in it, and returns the spans that its notation makes.
    pub fn split(
        &mut self,
        input: &mut Input,
        is_last: bool,
        tokens: &mut Vec<Token>,
        positions: &mut [TextPosition],
    ) -> Result<Vec<Marked>, Error> {
        let mut tokenizer = self.tokenizer.take().unwrap_or_else(|| Tokenizer::new(input.notation(self.offset)));
        let first = tokens.len();
        tokenizer.split(&self.gathered, is_last, tokens);
        let tokens = &mut tokens[first..];
        // NFC makes a text three times as long at the most.
        let may_be_long = self.gathered.len() * 3 > limits::TOKEN_BYTES;
        let longest = tokens.iter().take_while(|_| may_be_long).map(|token| token.word.len()).max().unwrap_or(0);
        limits::check_token(input.cursor.document(), self.offset, longest, first + tokens.len())?;
        for (mark, offset) in self.marks.drain(..) {
            let (token, characters) = tokenizer.position(&self.gathered, offset, tokens);
            positions[mark] = TextPosition { token: first as u32 + token, characters };
        }
        let mut end = tokens.len();
        for (offset, lang) in self.langs.drain(..).rev() {
            let (token, characters) = tokenizer.position(&self.gathered, offset.min(self.gathered.len()), tokens);
            let start = (token as usize + usize::from(characters > 0)).min(end);
            tokens[start..end]
                .iter_mut()
                .filter(|token| token.lang.is_empty())
                .for_each(|token| token.lang.clone_from(&lang));
            end = start;
        }
        self.gathered.clear();
        (self.segment_end, self.is_joining) = (None, false);
        let spans = std::mem::take(&mut tokenizer.spans);
        self.tokenizer = Some(tokenizer);
        Ok(spans)
    }
}
