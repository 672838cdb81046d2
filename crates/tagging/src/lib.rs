//! Lemmas and tags for transcripts that lack them: from a [`Tagger`] that is run, or from
//! [`annotations`] that one has written.
//!
//! Either way, labels are taken only if every token comes back as it went out. A transcript that
//! has got some must be [`corpus_formats::finish`]ed again.

pub mod annotations;
mod labels;
mod process;
mod tagger;
mod tcf;

pub use tagger::Tagger;
