//! Brings an index up to date with a corpus: reads what has changed, and commits once.

mod build;
mod compaction;
mod pipeline;
mod record;

use std::path::PathBuf;

pub use build::{Summary, build};
use corpus_sources::Finding;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub sources: corpus_sources::Options,
    /// Bytes of heap. A single transcript that needs more is read all the same.
    pub memory_budget: usize,
    /// Whether to wait for another build of the same index, or to give up.
    pub wait: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            sources: corpus_sources::Options::default(),
            memory_budget: 1_000_000_000,
            wait: false,
        }
    }
}

/// Is told how a build goes, on the thread that started it.
pub trait Observer {
    /// So many bytes are to be read. Not called if the index is up to date.
    fn begin(&mut self, _bytes: u64) {}
    fn advance(&mut self, _bytes: u64) {}
    /// Faults that did not keep a file from being indexed.
    fn found(&mut self, _findings: Vec<Finding>) {}
}

impl Observer for () {}

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error(transparent)]
    Sources(#[from] corpus_sources::Error),
    #[error(transparent)]
    Store(#[from] corpus_store::Error),
    #[error(
        "there are no transcripts in {}. Name a folder or file with transcripts; `corpus-index check` lists the files that were passed over",
        .0.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ")
    )]
    NoTranscripts(Vec<PathBuf>),
    #[error("no transcript could be read:\n{}", .0.join("\n"))]
    NothingReadable(Vec<String>),
}
