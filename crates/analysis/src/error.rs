//! Why there is no result.

use std::io;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Query(#[from] corpus_query::Error),
    /// The request makes no sense for this query or corpus.
    #[error("{0}")]
    Refused(String),
    #[error("the results could not be written: {0}")]
    Output(#[from] io::Error),
}
