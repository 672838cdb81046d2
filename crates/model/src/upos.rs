//! The word classes of Universal Dependencies.

/// Every value that a part of `upos` can have.
pub const UPOS_CLASSES: [&str; 17] = [
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT", "SCONJ",
    "SYM", "VERB", "X",
];
