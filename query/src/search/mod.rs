//! A query on an index: its hits, in order, a batch at a time.

mod details;
mod estimates;
mod explain;
mod job;
mod neighbours;
mod notes;
mod pieced;
mod shaped;
mod strategy;
mod tally;
mod untagged;
mod viewed;
mod window;
mod windows;

use std::ops::ControlFlow;

use corpus_store::{Index, Segment};

use self::estimates::Estimates;
use self::job::Job;
use crate::filter::{Binder, Probe, is_plain};
use crate::parser::{parse_condition, parse_for};
use crate::syntax::{LayerName, Query};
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
        let mut query = parse_for(text, index, &options.lists)?;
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
        Ok(Search { text: text.into(), job: Job::new(index, query, subcorpus, Options { scope, ..options.clone() }) })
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
        let options = Options { subcorpus: None, ..self.job.options.clone() };
        Search { text: self.text.clone(), job: Job::new(self.job.index, self.job.query.clone(), None, options) }
    }

    /// Whether a token of the segment lies in the subcorpus, if that depends only on its speaker and its transcript.
    pub fn subcorpus_of_speech<'s>(&'s self, segment: &'s Segment) -> Result<Option<impl Fn(u32) -> bool + 's>, Error> {
        let probe = match &self.job.subcorpus {
            None => Probe::TRUE,
            Some(condition) if is_plain(condition) => Binder::new(segment).bind(condition)?,
            Some(_) => return Ok(None),
        };
        Ok(probe.is_on_speech().then_some(move |position| probe.holds(position)))
    }

    pub fn query(&self) -> &Query {
        &self.job.query
    }

    pub fn has_partners(&self) -> bool {
        self.job.has_partners()
    }

    /// Whether a hit can have units.
    pub fn may_have_units(&self) -> bool {
        let (catalog, tests) = (self.job.index.catalog(), self.job.query.root.consumed_spans());
        self.job.query.expand.is_none() && tests.into_iter().any(|test| {
matches!(&test.layer, LayerName::Stored(name) if catalog.unit_tiers.contains_key(name) || catalog.tiers_with(name).next().is_some())
})
    }

    /// For a query on times: how many of its hits rest on estimates, if any do. This runs the
    /// search, unless [`Search::count`] or a pass over the batches has gone through all hits.
    pub fn note_on_estimates(&self) -> Result<Option<String>, Error> {
        let job = &self.job;
        if job.is_on_times && job.query.cut.is_some() {
            let mut all = Estimates::default();
            let count =
                |batch: Batch| estimates::count(batch.segment, &job.query, (&batch.hits, &batch.details), |_| None);
            self.map_batches(Wanted::Details, count, |some| {
                all.add(some);
                ControlFlow::Continue(())
            })?;
            return Ok(all.note());
        }
        if job.is_on_times && job.estimates.get().is_none() {
            self.count()?;
        }
        Ok(job.estimates.get().and_then(|estimates| estimates.note()))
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
