//! The hits that are to be shown, in their order.

mod contenders;
mod context;
mod having;
mod line;
mod parts;
mod ranks;
mod row;
mod sample;
mod sort;

use std::ops::ControlFlow;

use corpus_query::{Search, Wanted};

pub use self::context::Context;
use self::context::Reach;
use self::having::Having;
pub use self::line::Line;
pub use self::parts::Part;
pub use self::row::Rows;
pub use self::sample::Sample;
use self::sort::Sorter;
use crate::found::Found;
use crate::key::Key;
use crate::{Error, Options, Tally};

pub type ValueOfHit = Box<dyn Fn(&Found, &Line) -> Option<String> + Send + Sync>;

pub struct Concordance<'s> {
    pub search: &'s Search<'s>,
    pub options: Options,
    reach: Reach,
    having: Vec<(Key, String)>,
    sort: Vec<Key>,
    columns: Vec<Key>,
    /// A last column whose values come from outside, as the names of clips do.
    pub added_column: Option<(&'static str, ValueOfHit)>,
    /// The hits that were found elsewhere, already sampled, and the number of all hits.
    gathered: Option<(Vec<Found>, u64)>,
}

impl<'s> Concordance<'s> {
    pub fn new(search: &'s Search<'s>, options: &Options) -> Result<Concordance<'s>, Error> {
        let columns = row::chosen_columns(options.columns.as_deref(), search)?;
        let mut having = Vec::new();
        for (name, value) in &options.having {
            let key = Key::parse(name, search)?;
            key.require_value()?;
            having.push((key, value.clone()));
        }
        Ok(Concordance {
            search,
            options: options.clone(),
            reach: Reach::new(&options.context, search)?,
            having,
            sort: Key::parse_all(&options.sort, search)?,
            columns,
            added_column: None,
            gathered: None,
        })
    }

    #[inline]
    pub fn line<'f>(&self, found: &'f Found) -> Line<'f>
    where
        's: 'f,
    {
        Line::new(&self.search.index().segments()[found.segment], found, &self.reach)
    }

    /// Hands over the hits, `size` at a time but for the last. Unless they are sorted or sampled,
    /// they stream.
    pub fn for_each_wave(&self, size: usize, take: impl FnMut(&[Found]) -> Result<(), Error>) -> Result<Tally, Error> {
        self.waves(size, true, take)
    }

    /// Hands over the same hits, transcript by transcript.
    pub fn for_each_in_corpus_order(
        &self,
        mut take: impl FnMut(&Found, Line) -> Result<(), Error>,
    ) -> Result<Tally, Error> {
        self.waves(16, false, |wave| wave.iter().try_for_each(|found| take(found, self.line(found))))
    }

    fn waves(
        &self,
        size: usize,
        is_sorted: bool,
        mut take: impl FnMut(&[Found]) -> Result<(), Error>,
    ) -> Result<Tally, Error> {
        let mut take = |wave: &[Found]| {
            self.search.options().stop.check()?;
            take(wave)
        };
        let (sample, sort) = (self.options.sample, &self.sort);
        if sample.is_none() && sort.is_empty() && self.gathered.is_none() {
            return self.stream(size, take);
        }
        let sorter = Sorter::new(sort, self.search);
        let (hits, total) = match (&self.gathered, sample) {
            (Some(gathered), _) => gathered.clone(),
            (None, Some(sample)) => sample.draw(self.search, &self.having())?,
            (None, None) => self.hits_up_to_the_page(&sorter)?,
        };
        let page = self.options.page(hits.len());
        let page = &mut sorter.order(&hits, page.clone())?[page];
        if !is_sorted {
            page.sort_unstable();
        }
        for indexes in page.chunks(size) {
            let wave = indexes.iter().map(|&index| hits[index as usize].clone());
            take(&wave.collect::<Vec<_>>())?;
        }
        Ok(Tally { shown: page.len() as u64, hits: Some(total) })
    }

    fn having(&self) -> Having<'_> {
        Having::new(&self.having, self.search)
    }

    fn hits_up_to_the_page(&self, sorter: &Sorter) -> Result<(Vec<Found>, u64), Error> {
        let end = self.options.limit.map(|limit| self.options.offset.saturating_add(limit).max(1));
        let contenders = match end.filter(|&end| end < u64::from(u32::MAX / 4)) {
            Some(end) => contenders::find(self.search, &self.having(), sorter, end as usize)?,
            None => None,
        };
        contenders.map_or_else(|| self.all_hits(), Ok)
    }

    fn all_hits(&self) -> Result<(Vec<Found>, u64), Error> {
        let mut hits = Vec::new();
        let (mut fits, having) = (true, self.having());
        self.search.for_each_batch(Wanted::Details, |batch| {
            let batch = having.keep(batch);
            fits = hits.len() + batch.hits.len() < u32::MAX as usize && hits.try_reserve(batch.hits.len()).is_ok();
            if !fits {
                return ControlFlow::Break(());
            }
            hits.extend(Found::all_in(batch));
            ControlFlow::Continue(())
        })?;
        let total = hits.len() as u64;
        let refusal = || Error::Refused("there are too many hits to sort in memory; sort a sample of them".into());
        fits.then_some((hits, total)).ok_or_else(refusal)
    }

    fn stream(&self, size: usize, mut take: impl FnMut(&[Found]) -> Result<(), Error>) -> Result<Tally, Error> {
        let Options { offset, limit, .. } = self.options;
        let end = offset.saturating_add(limit.unwrap_or(u64::MAX));
        let (mut wave, mut seen, mut outcome) = (Vec::new(), 0, Ok(()));
        // The search cannot count chosen hits later, so they are all counted now.
        let (having, enough) = (self.having(), if self.having.is_empty() { end } else { u64::MAX });
        self.search.for_each_batch(Wanted::Details, |batch| {
            let (batch, before) = (having.keep(batch), seen);
            seen += batch.hits.len() as u64;
            let within = |number: u64| (number.clamp(before, seen) - before) as usize;
            for found in Found::all_in(batch).take(within(end)).skip(within(offset)) {
                wave.push(found);
                if wave.len() == size {
                    outcome = take(&wave);
                    wave.clear();
                    if outcome.is_err() {
                        return ControlFlow::Break(());
                    }
                }
            }
            if seen < enough { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        outcome?;
        if !wave.is_empty() {
            take(&wave)?;
        }
        Ok(Tally { shown: seen.min(end).saturating_sub(offset), hits: (seen < enough).then_some(seen) })
    }
}
