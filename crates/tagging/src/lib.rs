//! Lemmas and tags for transcripts that lack them: from the [`built_in`] taggers, from a [`Tagger`]
//! that the user names, or from [`annotations`] that one has written.
//!
//! In each case, labels are taken only if every token comes back as it went out. A transcript that
//! has got some must be [`corpus_formats::finish`]ed again.

pub mod annotations;
pub mod built_in;
mod labels;
mod process;
mod tagger;
mod tcf;

pub use tagger::Tagger;
