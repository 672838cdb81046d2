//! The one error type of the library.

use std::io;
use std::path::Path;

use corpus_query::Mistake;
use corpus_sources::built_in::Taggers;

/// Why a corpus could not be opened or searched. Its text is meant for users.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A fault in the text of the query.
    #[error(transparent)]
    Query(Box<Mistake>),
    /// A fault in the text of the subcorpus.
    #[error(transparent)]
    Subcorpus(Box<Mistake>),
    /// The request makes no sense for this query or corpus.
    #[error("{0}")]
    Refused(String),
    /// The search reached the deadline that it was given.
    #[error("the query was stopped at its deadline")]
    Deadline,
    /// The search was cancelled.
    #[error("the query was cancelled")]
    Cancelled,
    /// A file of the index is missing or altered.
    #[error("{0}")]
    Damaged(String),
    /// The results could not be written.
    #[error("the results could not be written: {0}")]
    Output(#[from] io::Error),
    /// A transcript needs a tagger that is not installed, and can be.
    #[error("{0}")]
    TaggerMissing(String),
    /// An index or a source is not there, or cannot be read or written.
    #[error("{0}")]
    Files(String),
}

impl Error {
    /// The refusal to write over one of the user's sources.
    pub fn source_file(path: &Path) -> Error {
        Error::Files(format!(
            "{} is one of your source files, and is left as it is. Choose another name",
            path.display()
        ))
    }

    /// Tells a tagger that can be installed from other failures of reading.
    pub(crate) fn of_reading(error: impl Into<Error>, taggers: &Taggers) -> Error {
        match error.into() {
            Error::Files(message) if taggers.lack_hanta() => Error::TaggerMissing(message),
            error => error,
        }
    }
}

impl From<corpus_query::Error> for Error {
    fn from(error: corpus_query::Error) -> Error {
        match error {
            corpus_query::Error::Mistake(mistake) => Error::Query(Box::new(mistake)),
            corpus_query::Error::Damaged(damage) => Error::Damaged(damage.to_string()),
            corpus_query::Error::Deadline => Error::Deadline,
            corpus_query::Error::Cancelled => Error::Cancelled,
            error => Error::Refused(error.to_string()),
        }
    }
}

impl From<corpus_analysis::Error> for Error {
    fn from(error: corpus_analysis::Error) -> Error {
        match error {
            corpus_analysis::Error::Query(error) => error.into(),
            corpus_analysis::Error::Refused(message) => Error::Refused(message),
            corpus_analysis::Error::Output(cause) => Error::Output(cause),
        }
    }
}

impl From<corpus_collections::Error> for Error {
    fn from(error: corpus_collections::Error) -> Error {
        match error {
            corpus_collections::Error::Refused(message) => Error::Refused(message),
            corpus_collections::Error::Files(message) => Error::Files(message),
        }
    }
}

impl From<corpus_store::Error> for Error {
    fn from(error: corpus_store::Error) -> Error {
        if error.damage().is_some() { Error::Damaged(error.to_string()) } else { Error::Files(error.to_string()) }
    }
}

impl From<corpus_indexer::Error> for Error {
    fn from(error: corpus_indexer::Error) -> Error {
        match error {
            corpus_indexer::Error::Store(error) => error.into(),
            error => Error::Files(error.to_string()),
        }
    }
}

impl From<corpus_sources::Error> for Error {
    fn from(error: corpus_sources::Error) -> Error {
        Error::Files(error.to_string())
    }
}
