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
/// What an item of a collection is, if it is other than its tokens: a phone, say, or a gesture.
pub const PIECE: &str = "#piece";
/// The column of [`crate::Speech::persons`] that is the same for one person in all transcripts.
pub const IDENTITY: &str = "#identity";
/// The column of [`crate::Transcripts::table`] that holds the names.
pub const NAME: &str = "#name";
/// The layer of [`crate::Floors`]. Queries call it `floor`, unless the corpus has a layer of that name.
pub const FLOOR: &str = "#floor";
/// Of a floor: the seconds from the last word of the floor before to its own first word.
pub const OFFSET: &str = "offset";
/// Of a floor with an offset: whether neither of these two times is estimated.
pub const OFFSET_EXACT: &str = "offset_exact";
/// Of a contribution: whether it is among [`crate::Floors::concurrent`]. It is no column.
pub const CONCURRENT: &str = "#concurrent";

/// A layer or an attribute as queries spell it.
pub fn public_name(name: &str) -> &str {
    if matches!(name, FLOOR | CONCURRENT) { &name[1..] } else { name }
}
