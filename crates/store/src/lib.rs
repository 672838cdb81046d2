//! The index on disk. It knows the model, and no file format or query.
//!
//! An [`Index`] is a list of [`Segment`]s, each of which holds some transcripts end to end. A segment is read
//! in place from its mapped file, through readers that are the same for every format:
//!
//! | to read | use |
//! |---|---|
//! | attributes of tokens | [`Bundles`] and [`Tags`], whose values are the [`Column`]s of a [`Table`] |
//! | the positions of a value | [`Postings`] |
//! | transcripts, contributions and turns | [`Transcripts`] and [`Speech`], whose boundaries are [`Partition`]s |
//! | spans | [`SpanLayer`] |
//! | phones, syllables and morphemes | [`UnitTier`] |
//! | syntax | [`Dependencies`] |
//! | times | [`Times`] |
//! | pitch, intensity and formants | [`StoredAcoustics`] |
//!
//! Asked for something out of range, a reader gives 0 or nothing. It checks each block of the file when it
//! first reads it, and unwinds if that is damaged: read inside [`Damage::catch`].
//!
//! An [`IndexWriter`] adds transcripts, and commits them in one step.

#![deny(missing_docs)]

mod catalog;
mod codec;
mod error;
mod file;
mod index;
mod names;
mod segment;

pub use catalog::Catalog;
pub use codec::{
    Bits, ByteIndex, Bytes, Column, Lexicon, Packed as RowIds, Partition, PostingList, Postings, Table, inside,
};
pub use error::{Damage, Error};
pub use index::{
    Doubt, FORMAT_VERSION, Index, IndexWriter, LeftOut, MARKER_FILE, Membership, Quoting, Run, Shard, discard, verify,
};
pub use names::{CLASS, FORM_ATTRIBUTES, IDENTITY, NAME, PIECE, RELATION, SHOWN, SPAN_VALUE};
pub use names::{CONCURRENT, FLOOR, OFFSET, OFFSET_EXACT, public_name};
pub use segment::{
    AcousticRow, AddedLayer, Bundles, Dependencies, Dependency, EncodedTranscript, Floors, Ids, Interval, Measure,
    Outline, Segment, SpanLayer, Speech, StoredAcoustics, Tags, Time, TimeCursor, Times, Transcripts, UNTIMED,
    UnitTier, milliseconds,
};
