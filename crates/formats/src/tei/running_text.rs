//! Text outside `w`. It is gathered across anchors and inline markup, so that these split no word.

use corpus_model::Text;

use super::reader::{Mark, Place, Reader};
use crate::tokenize::Tokenizer;
use crate::{Error, text};

#[derive(Default)]
pub(super) struct RunningText {
    gathered: String,
    /// Of its first sign in the document.
    offset: usize,
    /// Marks that wait for their place, with their offsets in `gathered`.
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
}

impl Reader<'_, '_, '_> {
    #[inline]
    pub fn add_text(&mut self, text: &str, offset: usize) {
        if !self.text.gathered.is_empty() || !text::is_blank(text) {
            self.gather(text, offset);
        }
    }

    fn gather(&mut self, mut text: &str, offset: usize) {
        if self.text.gathered.is_empty() {
            self.text.offset = offset + text.len() - text.trim_start().len();
            self.ensure_contribution(self.text.offset);
        }
        let running = &mut self.text;
        if running.is_joining {
            text = text.trim_start();
            running.is_joining = text.is_empty();
        }
        if running.langs.last().is_none_or(|(_, lang)| *lang != self.lang) {
            running.langs.push((running.gathered.len(), self.lang.clone()));
        }
        running.gathered.push_str(text);
    }

    /// Makes the next text go on with the last word.
    pub fn join_text(&mut self) {
        let running = &mut self.text;
        let length = running.gathered.trim_end().len();
        running.gathered.truncate(length);
        for (_, offset) in running.marks.iter_mut().rev().take_while(|(_, offset)| *offset > length) {
            *offset = length;
        }
        running.is_joining = length > 0;
    }

    /// The current place.
    #[inline]
    pub fn mark(&mut self) -> Mark {
        if !self.text.gathered.is_empty() {
            self.text.marks.push((self.places.len(), self.text.gathered.len()));
        }
        self.mark_at(Place { token: self.count(), characters: 0 })
    }

    #[inline]
    pub fn mark_at(&mut self, place: Place) -> Mark {
        self.places.push(place);
        self.places.len() - 1
    }

    /// Turns the gathered text into tokens. It `is_last` at the end of a contribution.
    #[inline]
    pub fn split_text(&mut self, is_last: bool) -> Result<(), Error> {
        if self.text.gathered.is_empty() && !(is_last && self.text.tokenizer.is_some()) {
            return Ok(());
        }
        self.split_gathered(is_last)
    }

    fn split_gathered(&mut self, is_last: bool) -> Result<(), Error> {
        let mut tokenizer =
            self.text.tokenizer.take().unwrap_or_else(|| Tokenizer::new(self.notation(self.text.offset)));
        let first = self.transcript.tokens.len();
        let running = &mut self.text;
        tokenizer.split(&running.gathered, is_last, &mut self.transcript.tokens);
        let tokens = &mut self.transcript.tokens[first..];
        let longest = tokens.iter().map(|token| token.word.len()).max().unwrap_or(0);
        crate::limits::check_token(self.cursor.document(), running.offset, longest, first + tokens.len())?;
        for (mark, offset) in running.marks.drain(..) {
            let (token, characters) = tokenizer.place(&running.gathered, offset, tokens);
            self.places[mark] = Place { token: first as u32 + token, characters };
        }
        let mut end = tokens.len();
        for (offset, lang) in running.langs.drain(..).rev() {
            let (token, characters) = tokenizer.place(&running.gathered, offset.min(running.gathered.len()), tokens);
            let start = (token as usize + usize::from(characters > 0)).min(end);
            tokens[start..end]
                .iter_mut()
                .filter(|token| token.lang.is_empty())
                .for_each(|token| token.lang.clone_from(&lang));
            end = start;
        }
        running.gathered.clear();
        (running.segment_end, running.is_joining) = (None, false);
        for marked in tokenizer.spans.drain(..) {
            self.add_marked(marked, self.text.offset)?;
        }
        self.text.tokenizer = Some(tokenizer);
        Ok(())
    }
}
