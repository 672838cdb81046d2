//! Searches transcripts of spoken language. Start with [`Corpus::open`].
//!
//! ```
//! use corpus_search::Corpus;
//!
//! # let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/sample");
//! # let scratch = tempfile::tempdir()?;
//! # let index = scratch.path().join("sample.index");
//! let corpus = Corpus::build(folder, index)?; // later: Corpus::open(index)
//! let hits = corpus.search("lemma=sehr within 3 pos=ADJ")?;
//! assert_eq!(hits.count()?, 44);
//!
//! let mut lines = Vec::new();
//! hits.for_each(|hit| lines.push(format!("{} {}: {}", hit.transcript, hit.speaker, hit.text)))?;
//! assert_eq!(lines[0], "bicycle EL: sehr");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! What this page shows is the stable interface. Hidden items and the other crates of the
//! workspace serve the commands and the Python package, and may change in any version.

mod command_line;
mod corpus;
mod damage;
mod exit;
mod labelling;
mod locate;
mod progress;
mod source;
mod staleness;

pub use corpus::{Corpus, Error, Hit, Hits};

// Unstable: what the commands and the Python package share.
#[doc(hidden)]
pub use {
    command_line::parse_arguments,
    exit::{Failure, INCOMPLETE, doubt, note, run},
    labelling::LabellingArguments,
    locate::{DEFAULT_INDEX, Opened, find_indexes, index_of, open_index},
    progress::{Progress, counted},
    source::{Loaded, index_folders, load},
    staleness::note_newer_sources,
};
