//! The result of a request, as rows.

use corpus_query::Search;
use rayon::prelude::*;

use crate::concordance::{Concordance, Rows};
use crate::table::Table;
use crate::{Cell, Counts, Error, Heading, Options, Part, Tally, Task};

pub struct Answer<'s> {
    pub search: &'s Search<'s>,
    pub options: Options,
    pub body: Body<'s>,
}

pub enum Body<'s> {
    Hits(Concordance<'s>),
    Table(Table),
}

impl<'s> Answer<'s> {
    /// A table is counted now. A concordance is searched each time that its rows are asked for.
    pub fn new(search: &'s Search<'s>, options: &Options) -> Result<Answer<'s>, Error> {
        let body = match options.task {
            Task::Concordance => Body::Hits(Concordance::new(search, options)?),
            _ => Body::Table(Table::new(Counts::of(search, options)?, options, search)?),
        };
        Ok(Answer { search, options: options.clone(), body })
    }

    /// The table of the counts that several indexes made with these options.
    pub fn from_counts(
        search: &'s Search<'s>,
        options: &Options,
        mut counts: impl Iterator<Item = Counts>,
    ) -> Result<Answer<'s>, Error> {
        let mut all = counts.next().ok_or_else(|| Error::Refused("there are no shards".into()))?;
        for counts in counts {
            search.options().stop.check()?;
            all.merge(counts)?;
        }
        Ok(Answer { search, options: options.clone(), body: Body::Table(Table::new(all, options, search)?) })
    }

    /// `search` is on all shards, and `parts` has one for each of them, in the order they were opened in.
    pub fn from_parts(
        search: &'s Search<'s>,
        options: &Options,
        parts: impl IntoIterator<Item = Part>,
    ) -> Result<Answer<'s>, Error> {
        let body = Body::Hits(Concordance::from_parts(search, options, parts)?);
        Ok(Answer { search, options: options.clone(), body })
    }

    /// `wanted` is what a table does not have.
    pub fn concordance(&self, wanted: &str) -> Result<&Concordance<'s>, Error> {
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

    /// What is known only once a table has been counted.
    pub fn notes(&self) -> &[String] {
        match &self.body {
            Body::Hits(_) => &[],
            Body::Table(table) => &table.notes,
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

    /// Folds each `size` rows into a batch with `begin` and `add`, and hands the batches over in order.
    pub fn for_each_batch<Batch: Send>(
        &self,
        size: usize,
        begin: impl Fn() -> Batch + Sync,
        add: impl Fn(&mut Batch, &[Cell]) + Sync,
        mut take: impl FnMut(Batch) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let wave = size * 2 * rayon::current_num_threads();
        let fold = |rows: &mut dyn Iterator<Item = Vec<Cell>>| {
            let mut batch = begin();
            rows.for_each(|row| add(&mut batch, &row));
            batch
        };
        match &self.body {
            Body::Hits(concordance) => {
                let rows = Rows::new(concordance);
                let done = concordance.for_each_wave(wave, |hits| {
                    let batches = hits.par_chunks(size).map(|hits| fold(&mut hits.iter().map(|hit| rows.of(hit))));
                    batches.collect::<Vec<_>>().into_iter().try_for_each(&mut take)
                });
                done.map(drop)
            }
            Body::Table(table) => table.page.chunks(wave).try_for_each(|values| {
                let batches = values.par_chunks(size).map(|values| fold(&mut values.iter().map(|&at| table.row(at))));
                batches.collect::<Vec<_>>().into_iter().try_for_each(&mut take)
            }),
        }
    }
}
