//! The names of columns. Those that start with `#` are the index's own, and no attribute's.

/// The token attributes of [`crate::Segment::forms`].
pub const FORM_ATTRIBUTES: [&str; 10] = ["kind", "word", "norm", "lemma", "pos", "upos", "type", "lang", "desc", "dur"];
/// The parts of `upos` that are no tag in the transcript's tagset: what `pos=ADJ` falls back on.
pub const CLASS: &str = "#class";
/// How a pause or event is shown.
pub const SHOWN: &str = "#shown";
/// The column of [`crate::Dependencies::relations`] that holds their names.
pub const RELATION: &str = "#relation";
/// The value of a span or a unit.
pub const SPAN_VALUE: &str = "#value";
/// The column of [`crate::Speech::persons`] that is the same for one person in all transcripts.
pub const IDENTITY: &str = "#identity";
/// The column of [`crate::Transcripts::table`] that holds the names.
pub const NAME: &str = "#name";
