//! Details of the source file that no query sees, kept so that a converted file loses nothing.

use crate::Text;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Original {
    /// The `teiHeader` as XML; empty for other formats.
    pub header: String,
    /// The namespaces that are declared around the header, as `("xmlns:xi", URI)`.
    pub namespaces: Vec<(Text, Text)>,
    /// The ids of the time points, with their seconds.
    pub timeline: Vec<(Text, f64)>,
    /// In the order of the tokens.
    pub times_in_words: Vec<TimeInWord>,
    /// The id of the `u` in a contribution, by the contribution's index.
    pub utterance_ids: Vec<(u32, Text)>,
    /// What the file holds and the model does not, such as `note`, and how often.
    pub left_out: Vec<(Text, usize)>,
}

/// A known time inside a word, as where an overlap starts in its second syllable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeInWord {
    pub token: u32,
    /// How many of the word's characters come before it.
    pub characters: u32,
    pub seconds: f64,
}
