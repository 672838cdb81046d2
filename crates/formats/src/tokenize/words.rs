//! Words and punctuation, at Unicode word boundaries.

use corpus_model::{Kind, is_unspaced};
use unicode_segmentation::UnicodeSegmentation;

use super::{Scan, segment};

impl Scan<'_> {
    /// Reads as far as there are only usual words and the marks that end a clause, which is most of any text.
    pub(super) fn usual_tokens(&mut self) {
        while self.tokens.len() <= crate::limits::TOKENS {
            self.position += usize::from(self.text.as_bytes().get(self.position) == Some(&b' '));
            let rest = self.rest();
            let (length, kind) = match (segment::usual_word(rest), rest.as_bytes()) {
                (Some(length), _) if !(self.joins && self.touches_word()) => (length, Kind::Word),
                (None, [b',' | b'.' | b';' | b':' | b'!', b' ' | b'\n', ..]) => (1, Kind::Pc),
                _ => return,
            };
            self.push_usual(length, kind);
        }
    }

    pub(super) fn word_or_punctuation(&mut self) {
        let rest = self.rest();
        let before_private =
            self.private.last().and_then(|next| rest.get(..next.bytes.start.checked_sub(self.position)?));
        let (segment, after) =
            rest.split_at(segment::length(before_private.filter(|text| !text.is_empty()).unwrap_or(rest)));
        let is_letter = |character: char| character.is_alphanumeric() || is_private(character);
        let is_inner = match segment {
            // Two hyphens are a dash.
            "-" | "\u{2010}" | "\u{2011}" => !after.starts_with('-'),
            "'" | "’" | "´" | "`" => after.starts_with(is_letter),
            _ => segment.starts_with(is_private),
        };
        if is_inner && self.touches_word() {
            self.extend_word(segment.len(), true);
        } else if segment.chars().all(is_invisible) {
            self.pass(segment.len());
        } else if !segment.contains(is_letter) {
            self.push_text(segment.len(), Kind::Pc);
        } else if self.touches_word() && self.joins && !self.divides_unspaced(segment) {
            self.extend_word(segment.len(), false);
        } else {
            self.push_text(segment.len(), Kind::Word);
            self.joins = segment.starts_with(is_private);
        }
    }

    /// A mark between two Chinese or Thai characters must not make one token of them.
    fn divides_unspaced(&self, segment: &str) -> bool {
        let last = self.tokens.last().and_then(|last| last.word.chars().rfind(|character| character.is_alphanumeric()));
        last.zip(segment.chars().next()).is_some_and(|(last, next)| {
            (is_unspaced(last) || is_unspaced(next)) && format!("{last}{next}").split_word_bounds().count() > 1
        })
    }

    /// Reads the start of a word, up to where `is_end` holds for the rest of the text.
    pub(super) fn word_before(&mut self, is_end: impl Fn(&str) -> bool) -> bool {
        let rest = self.rest();
        let characters = rest.char_indices().take(100).take_while(|(_, character)| !character.is_whitespace());
        let Some((length, _)) = characters.skip(1).find(|(offset, _)| is_end(&rest[*offset..])) else {
            return false;
        };
        let all = self.text;
        self.text = &all[..self.position + length];
        self.word_or_punctuation();
        self.text = all;
        true
    }
}

/// Dialect fonts keep their letters in the private use area.
fn is_private(character: char) -> bool {
    ('\u{E000}'..='\u{F8FF}').contains(&character)
}

/// Soft hyphens, zero-width characters and marks of direction, which are no tokens on their own.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}
