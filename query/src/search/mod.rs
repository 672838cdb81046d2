//! A query on an index: its hits, in order, a batch at a time.

mod details;
mod explain;
mod neighbours;
mod notes;
mod shaped;
mod strategy;
mod tally;
mod viewed;
mod window;
mod windows;

use std::ops::{ControlFlow, Range};

use corpus_store::{Index, Segment};

pub use self::neighbours::{Neighbourhood, Walker};
use crate::parser::{parse, parse_condition};
use crate::plan::Plan;
use crate::syntax::{Condition, Expr, Query, Relation};
use crate::{Error, Options, Scope};

/// The first and the last token of a hit, as positions in its segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hit {
    pub first: u32,
    pub last: u32,
}

/// Some tokens of a segment.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stretch {
    pub first: u32,
    pub last: u32,
    /// The tokens in between that do not belong to it. Skipped tokens are not among them.
    pub gaps: Vec<Range<u32>>,
}

/// What a hit has beside its first and last token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Detail {
    pub gaps: Vec<Range<u32>>,
    pub partner: Option<Stretch>,
}

/// How much to find out about each hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// Only for [`Search::count`]: one window may then stand for a whole segment.
    Count,
    Positions,
    Details,
}

/// Hits that follow each other, all in one segment.
pub struct Batch<'i> {
    pub segment: &'i Segment,
    /// The segment's place in [`Index::segments`].
    pub segment_number: usize,
    pub hits: Vec<Hit>,
    /// One for each hit; or none, if they were not wanted or no hit of the query can have any.
    pub details: Vec<Detail>,
}

#[derive(Clone)]
pub struct Search<'i> {
    index: &'i Index,
    text: String,
    query: Query,
    subcorpus: Option<Condition>,
    options: Options,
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
        Ok(Search { index, text: text.into(), query, subcorpus, options: Options { scope, ..options.clone() } })
    }

    pub fn index(&self) -> &'i Index {
        self.index
    }

    /// As given, but with the scope that the query itself may have chosen.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The query as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn without_subcorpus(&self) -> Search<'i> {
        Search { subcorpus: None, options: Options { subcorpus: None, ..self.options.clone() }, ..self.clone() }
    }

    pub fn query(&self) -> &Query {
        &self.query
    }

    pub fn has_partners(&self) -> bool {
        fn on_the_left(expr: &Expr) -> bool {
            match expr {
                Expr::Related(related) => {
                    let is_distance = matches!(
                        related.relation,
                        Relation::Distance(_) | Relation::Time { .. } | Relation::Together(_)
                    );
                    is_distance && !related.negated || on_the_left(&related.left)
                }
                _ => expr.children().into_iter().any(on_the_left),
            }
        }
        self.query.target.is_some() || on_the_left(&self.query.root)
    }

    fn plan<'a>(&'a self, segment: &'a Segment) -> Result<Plan<'a>, Error> {
        Plan::new(segment, &self.query, self.subcorpus.as_ref(), &self.options)
    }

    pub fn count(&self) -> Result<u64, Error> {
        let (mut count, most) = (0, self.query.cut.unwrap_or(u64::MAX));
        self.run(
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
        let Some(mut left) = self.query.cut else {
            let work = |window: &mut window::Window<'_, 'i>| Ok(window.batch(wanted)?.map(&map));
            return self.run(wanted, work, |mapped| mapped.map_or(ControlFlow::Continue(()), &mut take));
        };
        self.run(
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
