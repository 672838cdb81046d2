//! The notations that typed text may follow.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::PrivateMark;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Convention {
    /// Written text: brackets are punctuation.
    #[default]
    Plain,
    /// The round brackets of ISO 24624, which HIAT and GAT share.
    Brackets,
    Hiat,
    /// GAT 2, and cGAT.
    Cgat,
    Jefferson,
    Chat,
    /// The rules for interviews that f4 and noScribe follow: brackets hold what was not said.
    F4,
}

impl Convention {
    /// With the names that `corpus.toml` has for them.
    pub const ALL: [(&str, Convention); 8] = [
        ("plain", Convention::Plain),
        ("brackets", Convention::Brackets),
        ("hiat", Convention::Hiat),
        ("gat", Convention::Cgat),
        ("cgat", Convention::Cgat),
        ("jefferson", Convention::Jefferson),
        ("chat", Convention::Chat),
        ("f4", Convention::F4),
    ];

    pub fn name(self) -> &'static str {
        Convention::ALL.iter().find(|(_, convention)| *convention == self).map_or("", |(name, _)| name)
    }

    /// The convention of a transcript that calls its own by this name, if that is a known one.
    pub fn named(name: &str) -> Option<Convention> {
        let name = name.to_lowercase();
        name.split(|character: char| !character.is_alphabetic()).find_map(|word| match word {
            "hiat" => Some(Convention::Hiat),
            "cgat" | "gat" => Some(Convention::Cgat),
            "chat" | "clan" => Some(Convention::Chat),
            "jefferson" | "jeffersonian" => Some(Convention::Jefferson),
            _ => None,
        })
    }

    /// Whether it is one of conversation analysis, which puts its marks inside words.
    pub fn marks_prosody(self) -> bool {
        matches!(self, Convention::Cgat | Convention::Jefferson)
    }

    /// Whether letters, or the marks that end a clause elsewhere, may be notation.
    pub(super) fn marks_words(self) -> bool {
        self.marks_prosody() || self == Convention::Chat
    }

    /// Whether square brackets are its own, for overlap or for codes, and so hold no remarks.
    pub fn uses_square_brackets(self) -> bool {
        self.marks_prosody() || self == Convention::Chat
    }
}

/// All that decides how the text of one file is split.
#[derive(Clone, Debug, Default)]
pub struct Notation {
    pub convention: Convention,
    /// Whether square brackets hold sounds and remarks, as in subtitles, and not overlapping words.
    pub has_square_comments: bool,
    /// Whether round brackets at the start of a line, or around capitals, hold sounds too.
    pub has_sound_captions: bool,
    pub private_marks: Arc<[PrivateMark]>,
}

impl From<Convention> for Notation {
    fn from(convention: Convention) -> Notation {
        Notation { convention, ..Notation::default() }
    }
}
