//! A query on an index: its hits, in order, a batch at a time.

mod details;
mod explain;
mod job;
mod neighbours;
mod notes;
mod shaped;
mod strategy;
mod tally;
mod viewed;
mod window;
mod windows;

use std::ops::ControlFlow;

use corpus_store::Index;

use self::job::Job;
use crate::parser::{parse, parse_condition};
use crate::syntax::Query;
use crate::{Error, Options, Scope};

pub use self::job::{Batch, Wanted};
pub use self::neighbours::{Neighbourhood, Walker};

#[derive(Clone)]
pub struct Search<'i> {
    text: String,
    job: Job<'i>,
}

impl<'i> Search<'i> {
    pub fn new(index: &'i Index, text: &str, options: &Options) -> Result<Search<'i>, Error> {
        let mut query = parse(text, index.catalog(), &options.lists)?;
        let subcorpus = options
            .subcorpus
            .as_ref()
            .map(|text| parse_condition(text, index.catalog(), &options.lists))
            .transpose()?;
        let subcorpus = subcorpus.map(|(condition, notes)| {
            query.notes.extend(notes);
            condition
        });
        let scope = if query.whole_transcript { Scope::Transcript } else { options.scope };
        Ok(Search {
            text: text.into(),
            job: Job { index, query, subcorpus, options: Options { scope, ..options.clone() } },
        })
    }

    pub fn index(&self) -> &'i Index {
        self.job.index
    }

    /// As given, but with the scope that the query itself may have chosen.
    pub fn options(&self) -> &Options {
        &self.job.options
    }

    /// The query as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn without_subcorpus(&self) -> Search<'i> {
        let mut search = self.clone();
        (search.job.subcorpus, search.job.options.subcorpus) = (None, None);
        search
    }

    pub fn query(&self) -> &Query {
        &self.job.query
    }

    pub fn has_partners(&self) -> bool {
        self.job.has_partners()
    }

    pub fn count(&self) -> Result<u64, Error> {
        let (mut count, most) = (0, self.job.query.cut.unwrap_or(u64::MAX));
        windows::run(
            &self.job,
            Wanted::Count,
            |window| window.count(),
            |found| {
                count += found;
                if count < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            },
        )?;
        Ok(count.min(most))
    }

    /// Hands over the hits by transcript name, first token and last token, until `take` breaks
    /// off. The first batch does not wait for the rest, and memory does not grow with the hits.
    pub fn for_each_batch(&self, wanted: Wanted, take: impl FnMut(Batch<'i>) -> ControlFlow<()>) -> Result<(), Error> {
        self.map_batches(wanted, |batch| batch, take)
    }

    /// Like [`Search::for_each_batch`], but `map` first works on the batches, on all cores.
    pub fn map_batches<T: Send>(
        &self,
        wanted: Wanted,
        map: impl Fn(Batch<'i>) -> T + Sync,
        mut take: impl FnMut(T) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let Some(mut left) = self.job.query.cut else {
            let work = |window: &mut window::Window<'_, 'i>| Ok(window.batch(wanted)?.map(&map));
            return windows::run(&self.job, wanted, work, |mapped| mapped.map_or(ControlFlow::Continue(()), &mut take));
        };
        windows::run(
            &self.job,
            wanted,
            |window| window.batch(wanted),
            |batch| {
                let Some(mut batch) = batch else {
                    return ControlFlow::Continue(());
                };
                let kept = usize::try_from(left).unwrap_or(usize::MAX).min(batch.hits.len());
                batch.hits.truncate(kept);
                batch.details.truncate(kept);
                left -= kept as u64;
                take(map(batch))?;
                if left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            },
        )
    }
}
