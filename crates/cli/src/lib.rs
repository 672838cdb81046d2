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
//! A [`Request`] has the options of `corpus-query`, and its [`Answer`] the rows that the command prints.
//!
//! ```
//! use corpus_search::{Cell, Corpus, Request};
//!
//! # let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/sample");
//! # let scratch = tempfile::tempdir()?;
//! # let corpus = Corpus::build(folder, scratch.path().join("sample.index"))?;
//! let mut request = Request::new("lemma=sehr within 3 pos=ADJ");
//! request.freq = Some(vec!["lemma".into()]);
//! let mut rows = Vec::new();
//! corpus.ask(&request)?.answer()?.for_each_row(|cells| rows.push(cells))?;
//! assert_eq!(rows[0][..2], [Cell::Text("sehr".into()), Cell::Count(44)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The types on this page are the stable interface, with those of their methods that need no other
//! type. All else in the workspace serves the commands and the Python package, and may change in any version.
#![deny(missing_docs)]

mod collecting;
mod command_line;
mod exit;
mod opening;
mod progress;
mod tagging;

pub use corpus::request::WordList;
pub use corpus::{Action, Changes, CollectionSummary, Edit, ImportOptions, Item, Selection};
pub use corpus::{
    Answer, Cell, Content, Context, Corpus, Error, Format, Heading, Hit, Hits, Kind, Output, Request, Scope, Strategy,
    Tally,
};

// Unstable: what the three commands have in common.
#[doc(hidden)]
pub use {
    collecting::{CollectionsFolder, EditArguments},
    command_line::parse_arguments,
    exit::{Failure, INCOMPLETE, doubt, note, run},
    opening::{open, open_tagging, origin, warn},
    progress::Progress,
    tagging::{TagArguments, offering_installation},
};
