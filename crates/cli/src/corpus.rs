//! The library's entry point.

use std::fmt;
use std::path::Path;

use corpus_analysis::{Answer, Cell, Request};
use corpus_query::Search;

use crate::{Failure, Loaded, load};

/// Why a corpus could not be opened or searched. Its text is meant for users.
#[derive(Debug)]
pub struct Error(Failure);

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl std::error::Error for Error {}

fn error(cause: impl Into<Failure>) -> Error {
    Error(cause.into())
}

/// Indexed transcripts, as they were when they were opened.
pub struct Corpus(Loaded);

impl Corpus {
    /// Opens an index, a folder with a `corpus.index`, or a folder of shards. Any other folder or
    /// file holds transcripts, whose index is kept up to date in the user's cache folder.
    ///
    /// An index is not read against its checksums, so searching a damaged one may panic.
    pub fn open(path: impl AsRef<Path>) -> Result<Corpus, Error> {
        load(&[path.as_ref().into()], &mut ()).map(Corpus).map_err(Error)
    }

    /// Makes or updates the index of a folder or file of transcripts, and opens it.
    pub fn build(transcripts: impl AsRef<Path>, index: impl AsRef<Path>) -> Result<Corpus, Error> {
        let options = corpus_indexer::Options::default();
        let summary = corpus_indexer::build(&[transcripts.as_ref().into()], index.as_ref(), &options, &mut ());
        Ok(Corpus(summary.map_err(error)?.into()))
    }

    /// What users must know before they trust a count: unreadable files, missing shards, doubts, newer sources.
    pub fn warnings(&self) -> Vec<String> {
        [self.0.index.gaps(), self.0.index.doubt_lines(corpus_store::Quoting::Examples), self.0.notes.clone()].concat()
    }

    /// Reads a query in the language of `corpus-query`. Nothing is searched until hits are asked for.
    pub fn search(&self, query: &str) -> Result<Hits<'_>, Error> {
        Search::new(&self.0.index, query, &corpus_query::Options::default()).map(Hits).map_err(error)
    }
}

/// The hits of a query.
pub struct Hits<'c>(Search<'c>);

/// A line of a concordance.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    pub transcript: String,
    /// Empty if nobody speaks.
    pub speaker: String,
    /// Seconds in the recording.
    pub start: Option<f64>,
    pub end: Option<f64>,
    /// Up to eight tokens before the hit.
    pub left: String,
    pub text: String,
    /// Up to eight tokens after the hit.
    pub right: String,
}

impl Hits<'_> {
    pub fn count(&self) -> Result<u64, Error> {
        self.0.count().map_err(error)
    }

    /// Hands over each hit, in the order of the corpus. Memory does not grow with their number.
    pub fn for_each(&self, mut take: impl FnMut(Hit)) -> Result<(), Error> {
        let answer = Answer::new(&self.0, &Request::default()).map_err(error)?;
        let headings = answer.headings();
        let done = answer.for_each_row(|cells| {
            let mut hit = Hit::default();
            for (heading, cell) in headings.iter().zip(cells) {
                match (heading.name.as_str(), cell) {
                    ("transcript", Cell::Text(text)) => hit.transcript = text.into(),
                    ("speaker", Cell::Text(text)) => hit.speaker = text.into(),
                    ("start", Cell::Number(seconds)) => hit.start = Some(seconds),
                    ("end", Cell::Number(seconds)) => hit.end = Some(seconds),
                    ("left", Cell::Text(text)) => hit.left = text.into(),
                    ("match", Cell::Text(text)) => hit.text = text.into(),
                    ("right", Cell::Text(text)) => hit.right = text.into(),
                    _ => {}
                }
            }
            take(hit);
            Ok(())
        });
        done.map(drop).map_err(error)
    }
}
