//! The result of a request, as rows. [`crate::output`] writes it.

use corpus_query::Search;

use crate::concordance::{Concordance, Rows};
use crate::table::Table;
use crate::{Cell, Counts, Error, Heading, Request, Task};

pub struct Answer<'s> {
    /// `None` for merged counts.
    pub(crate) search: Option<&'s Search<'s>>,
    pub(crate) request: Request,
    pub(crate) body: Body<'s>,
}

pub(crate) enum Body<'s> {
    Hits(Concordance<'s>),
    Table(Table),
}

/// How many rows were handed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    pub shown: u64,
    /// All hits of the search, unless it was broken off at the limit.
    pub(crate) hits: Option<u64>,
}

impl Tally {
    /// All hits of the search, which are counted now if they have not been.
    pub fn hits(&self, search: &Search) -> Result<u64, Error> {
        Ok(self.hits.map_or_else(|| search.count(), Ok)?)
    }
}

impl<'s> Answer<'s> {
    /// A table is counted now. A concordance is searched each time that its rows are asked for.
    pub fn new(search: &'s Search<'s>, request: &Request) -> Result<Answer<'s>, Error> {
        let body = match request.task {
            Task::Concordance => Body::Hits(Concordance::new(search, request)?),
            _ => Body::Table(Table::new(Counts::of(search, request)?, request, Some(search.index()))?),
        };
        Ok(Answer { search: Some(search), request: request.clone(), body })
    }

    /// The table of counts that were made with this request.
    pub fn from_counts(counts: Counts, request: &Request) -> Result<Answer<'static>, Error> {
        Ok(Answer { search: None, request: request.clone(), body: Body::Table(Table::new(counts, request, None)?) })
    }

    /// `wanted` is what a table does not have.
    pub(crate) fn concordance(&self, wanted: &str) -> Result<&Concordance<'s>, Error> {
        match &self.body {
            Body::Hits(concordance) => Ok(concordance),
            Body::Table(_) => Err(Error::Refused(format!("{wanted} are made of hits, and this is a table of counts"))),
        }
    }

    pub fn headings(&self) -> Vec<Heading> {
        match &self.body {
            Body::Hits(concordance) => Rows::new(concordance).headings(),
            Body::Table(table) => table.headings.clone(),
        }
    }

    /// The rows of a table on all its pages; `None` for a concordance.
    pub fn table_rows(&self) -> Option<u64> {
        match &self.body {
            Body::Hits(_) => None,
            Body::Table(table) => Some(table.all_rows() as u64),
        }
    }

    /// Hands over each row, with a cell for each of the [`Answer::headings`].
    pub fn for_each_row(&self, mut take: impl FnMut(Vec<Cell>) -> Result<(), Error>) -> Result<Tally, Error> {
        match &self.body {
            Body::Hits(concordance) => {
                let rows = Rows::new(concordance);
                concordance.for_each_wave(256, |wave| wave.iter().try_for_each(|found| take(rows.of(found))))
            }
            Body::Table(table) => {
                table.page.iter().try_for_each(|&value| take(table.row(value)))?;
                Ok(table.tally())
            }
        }
    }
}
