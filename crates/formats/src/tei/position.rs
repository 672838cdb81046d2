//! Positions in the talk, and the times that a file ties to them.

use std::ops::Range;

use corpus_model::Text;

/// A position between two tokens, or in one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct TextPosition {
    /// The token that it is before or in.
    pub token: u32,
    /// How many of that token's characters come before it.
    pub characters: u32,
}

impl TextPosition {
    /// The first token that starts here or later.
    pub fn next_token(self) -> u32 {
        self.token + u32::from(self.characters > 0)
    }

    /// The tokens between two positions. A word that a position cuts is on both sides of it.
    pub fn until(self, end: TextPosition) -> Range<u32> {
        if self == end { 0..0 } else { self.token..end.next_token() }
    }
}

/// An index into `Talk::positions`, since a position in running text is known only once that is split.
pub(super) type Mark = usize;

/// A pointer at a time, from an `anchor` or from `start`, `end` or `synch`.
#[derive(Clone)]
pub(super) struct Anchor {
    pub mark: Mark,
    pub id: Text,
    pub offset: usize,
    /// Whether the id only names a moment, and need not be that of an element.
    pub is_label: bool,
}

impl Anchor {
    /// Ends what is simultaneous with another element, at no named moment.
    pub fn boundary(mark: Mark, offset: usize) -> Anchor {
        Anchor { mark, id: Text::default(), offset, is_label: true }
    }
}
