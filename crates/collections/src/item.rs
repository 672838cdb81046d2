//! What a collection's file holds.

use std::collections::BTreeMap;
use std::ops::Range;

use corpus_model::Text;

/// A hit as it was when the collection was last written, with what the user has said of it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Item {
    pub number: u32,
    /// A false hit. It is remembered, so that it is not collected again.
    pub is_dropped: bool,
    /// In the order of the collection's codes. Those at the end may be missing.
    pub codes: Vec<Text>,
    pub transcript: Text,
    pub speaker: Text,
    /// The start and the end in milliseconds, and whether both are exact.
    pub time: Option<(i64, i64, bool)>,
    /// The tokens before it, its own with those in its gaps, and those after it.
    pub left: String,
    pub words: String,
    pub right: String,
    /// The position of its first token in the transcript.
    pub from: u32,
    pub to: u32,
    /// Counted from its first token.
    pub gaps: Vec<Range<u32>>,
    /// The label of a [`corpus_analysis::Piece`], if it is one.
    pub piece: String,
    pub ids: String,
    /// What only the program needs to find it again.
    pub check: String,
}

impl Item {
    pub fn code(&self, code: usize) -> &str {
        self.codes.get(code).map_or("", Text::as_str)
    }
}

/// Why an item is not found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    NoTranscript,
    SeveralTranscripts,
    NoWords,
    Ambiguous,
    NoPiece,
    SeveralPieces,
    Taken,
}

impl Loss {
    pub fn cause(self) -> &'static str {
        match self {
            Loss::NoTranscript => "its transcript is not in the corpus",
            Loss::SeveralTranscripts => "its transcript is gone, and it is unclear which of several copies that is now",
            Loss::NoWords => "its words are no longer there",
            Loss::Ambiguous => "the talk has changed, and it is unclear which words it is now",
            Loss::NoPiece => "its words are there, but its units or its span have changed",
            Loss::SeveralPieces => "its words have several such units or spans, and no time tells them apart",
            Loss::Taken => "another item is on the same words",
        }
    }
}

/// Each transcript that the corpus had at a writing: a hash of its name, and one of how it opens.
/// By these, a renamed transcript is told from a copy that was always there.
pub type Known = BTreeMap<u32, u32>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Content {
    /// The names of the codes.
    pub codes: Vec<String>,
    pub items: Vec<Item>,
    pub known: Known,
}
