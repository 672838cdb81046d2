//! What is wanted of a search. Keys are written as on the command line: `left1:pos`.

use std::ops::Range;

use corpus_query::Search;

use crate::{Context, Error, Sample};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Task {
    /// A row for each hit.
    #[default]
    Concordance,
    /// A row for each combination of these keys' values.
    Frequencies(Vec<String>),
    /// A row for each value among the words at most `window` words from a hit.
    Collocates { attribute: String, window: u32 },
    /// A row for each value and relation among the heads and dependents of the hits.
    RelatedWords { attribute: String },
    /// A row for each value of this key: the hits in the subcorpus against those in the rest.
    Keywords(String),
}

/// Hits are first chosen by `having`, then sampled, sorted, and cut to the page.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub task: Task,
    /// With frequencies: the keys whose values are the groups of a cross table.
    pub by: Vec<String>,
    /// With frequencies: the bins of the first key of `by`, or else of the first key.
    pub bins: Option<Vec<String>>,
    /// With frequencies: the keys whose numbers are summed up for each row.
    pub measures: Vec<String>,
    pub context: Context,
    /// Keys and values, as in a row of frequencies: only the hits that it counts are wanted.
    pub having: Vec<(String, String)>,
    pub sample: Option<Sample>,
    /// Keys for a concordance; else names of the table's columns.
    pub sort: Vec<String>,
    pub offset: u64,
    pub limit: Option<u64>,
    /// The keys that a concordance has instead of `norm`, `lemma` and `pos`.
    pub columns: Option<Vec<String>>,
}

impl Options {
    /// The rows that are shown, of so many.
    pub(crate) fn page(&self, rows: usize) -> Range<usize> {
        let within = |row: u64| row.min(rows as u64) as usize;
        within(self.offset)..within(self.offset.saturating_add(self.limit.unwrap_or(u64::MAX)))
    }
}

/// How many rows were handed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    pub shown: u64,
    /// All hits of the search, unless it was broken off at the limit.
    pub hits: Option<u64>,
}

impl Tally {
    /// All hits of the search, which are counted now if they have not been.
    pub fn hits(&self, search: &Search) -> Result<u64, Error> {
        Ok(self.hits.map_or_else(|| search.count(), Ok)?)
    }
}
