//! The hits that are to be shown, in their order.

mod line;
mod row;
mod sample;
mod sort;

use std::ops::ControlFlow;
use std::str::FromStr;

use corpus_query::{Search, Wanted};

pub(crate) use self::line::Line;
pub(crate) use self::row::Rows;
pub use self::sample::Sample;
use crate::found::Found;
use crate::{Cell, Error, Heading, Key};

/// How much is shown on each side of a hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Tokens(u32),
    Contribution,
}

impl Default for Context {
    fn default() -> Context {
        Context::Tokens(8)
    }
}

impl FromStr for Context {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Context, Self::Err> {
        match text {
            "u" => Ok(Context::Contribution),
            _ => (text.parse().map(Context::Tokens))
                .map_err(|_| "give a number of tokens, or u for the whole contribution"),
        }
    }
}

/// Hits are first sampled, then sorted, then cut to the page.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    pub context: Context,
    pub sample: Option<Sample>,
    pub sort: Vec<Key>,
    pub offset: u64,
    pub limit: Option<u64>,
    /// What rows have in place of `norm`, `lemma` and `pos`.
    pub columns: Option<Vec<Key>>,
}

/// How many hits were handed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    pub shown: u64,
    /// All hits of the search, unless it was broken off at the limit.
    total: Option<u64>,
}

impl Tally {
    /// All hits of the search, which are counted now if they have not been.
    pub fn total(&self, search: &Search) -> Result<u64, Error> {
        Ok(self.total.map_or_else(|| search.count(), Ok)?)
    }

    pub(crate) fn with_total(self, search: &Search) -> Result<Tally, Error> {
        Ok(Tally { total: Some(self.total(search)?), ..self })
    }
}

pub struct Concordance<'s> {
    pub(crate) search: &'s Search<'s>,
    pub(crate) request: Request,
    columns: Vec<Key>,
}

impl<'s> Concordance<'s> {
    pub fn new(search: &'s Search<'s>, request: Request) -> Result<Concordance<'s>, Error> {
        Ok(Concordance { columns: row::chosen_columns(request.columns.as_deref(), search)?, search, request })
    }

    pub fn headings(&self) -> Vec<Heading> {
        Rows::new(self).headings()
    }

    /// Hands over each hit, with a cell for each of the [`Concordance::headings`].
    pub fn for_each_row(&self, mut take: impl FnMut(Vec<Cell>) -> Result<(), Error>) -> Result<Tally, Error> {
        let rows = Rows::new(self);
        self.for_each_wave(256, |wave| wave.iter().try_for_each(|found| take(rows.of(found))))
    }

    #[inline]
    pub(crate) fn line<'f>(&self, found: &'f Found) -> Line<'f>
    where
        's: 'f,
    {
        Line::new(&self.search.index().segments()[found.segment], found, self.request.context)
    }

    /// Hands over the hits, `size` at a time but for the last. Unless they are sorted or sampled,
    /// they stream.
    pub(crate) fn for_each_wave(
        &self,
        size: usize,
        mut take: impl FnMut(&[Found]) -> Result<(), Error>,
    ) -> Result<Tally, Error> {
        let mut take = |wave: &[Found]| {
            self.search.options().stop.check()?;
            take(wave)
        };
        let Request { sample, sort, offset, limit, .. } = &self.request;
        if sample.is_none() && sort.is_empty() {
            return self.stream(size, take);
        }
        let (hits, total) = match sample {
            Some(sample) => sample.draw(self.search)?,
            None => self.all_hits()?,
        };
        let order = sort::order(&hits, sort, self.search)?;
        let at_most = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
        let page = order.get(at_most(*offset)..).unwrap_or_default();
        let page = &page[..limit.map_or(usize::MAX, at_most).min(page.len())];
        for places in page.chunks(size) {
            let wave = places.iter().map(|&place| hits[place as usize].clone());
            take(&wave.collect::<Vec<_>>())?;
        }
        Ok(Tally { shown: page.len() as u64, total: Some(total) })
    }

    fn all_hits(&self) -> Result<(Vec<Found>, u64), Error> {
        let mut hits = Vec::new();
        let mut fits = true;
        self.search.for_each_batch(Wanted::Details, |batch| {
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
        let Request { offset, limit, .. } = self.request;
        let end = offset.saturating_add(limit.unwrap_or(u64::MAX));
        let (mut wave, mut seen, mut outcome) = (Vec::new(), 0, Ok(()));
        self.search.for_each_batch(Wanted::Details, |batch| {
            let before = seen;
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
            if seen < end { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        outcome?;
        if !wave.is_empty() {
            take(&wave)?;
        }
        Ok(Tally { shown: seen.min(end).saturating_sub(offset), total: (seen < end).then_some(seen) })
    }
}
