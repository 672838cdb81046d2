//! Brings an index up to date with a corpus: reads what has changed, and commits once.

mod build;
mod compaction;
mod doubts;
mod measuring;
mod notes;
mod own_files;
mod pipeline;
mod plan;
mod read;
mod record;
mod sharding;
mod stamp;
mod survey;
mod tagging;
mod watch;

use std::path::PathBuf;

pub use build::{Summary, build};
use corpus_sources::Finding;
pub use corpus_store::Shard;
pub use measuring::{Measuring, media_folder};
pub use own_files::{Inputs, corpus_folders, inputs, is_source, present_corpus_folders};
pub use tagging::tagging_memo;
pub use watch::{Change, first_change, glance};

/// Whether a build keeps parts of the index that is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    /// If it opens and shows no damage. An update cannot afford to read all of a large one.
    IfItOpens,
    Never,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub sources: corpus_sources::Options,
    /// Bytes of heap. A single transcript that needs more is read all the same.
    pub memory_budget: usize,
    /// Whether to wait for another build of the same index, or to give up.
    pub wait: bool,
    pub trust: Trust,
    /// Indexes only this part of the corpus, with the names and metadata that it has in the whole.
    pub shard: Option<Shard>,
    pub measuring: Measuring,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            sources: corpus_sources::Options::default(),
            memory_budget: 1_000_000_000,
            wait: false,
            trust: Trust::IfItOpens,
            shard: None,
            measuring: Measuring::AsBefore,
        }
    }
}

/// Is told how a build goes, on the thread that started it.
pub trait Observer {
    /// Comes before [`Observer::begin`] if a tagger will run, which takes far longer than reading.
    fn will_tag(&mut self) {}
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
        "there are no transcripts in {}. Name a folder or file with transcripts; `corpus-index check` lists the files that were not read{}",
        .0.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", "),
        .1.iter().map(|doubt| format!("\n{}", doubt.line(corpus_store::Quoting::Examples))).collect::<String>()
    )]
    NoTranscripts(Vec<PathBuf>, Vec<corpus_store::Doubt>),
    #[error("{} held transcripts, and is empty now. Is its drive connected? The index is left as it was; to drop them, build it without that folder", .0.display())]
    Emptied(PathBuf),
    #[error("the link {} led to transcripts, and now leads nowhere. Is its drive connected? The index is left as it was; to drop them, remove the link", .0.display())]
    Vanished(PathBuf),
    #[error("no transcript could be read:\n{}", .0.join("\n"))]
    NothingReadable(Vec<String>),
}
