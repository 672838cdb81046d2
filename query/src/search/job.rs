//! What a search asks of an index, and the form in which its hits come.

use std::sync::OnceLock;

use corpus_store::{Index, Segment};

use super::estimates::{Estimates, is_on_times};
use crate::plan::Plan;
use crate::relations::operator_of;
use crate::syntax::{Condition, Expr, Query};
use crate::{Detail, Error, Hit, Options};

/// How much to find out about each hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// Only for [`crate::Search::count`]: one window may then stand for a whole segment.
    Count,
    Positions,
    Details,
}

/// Hits that follow each other, all in one segment.
pub struct Batch<'i> {
    pub segment: &'i Segment,
    /// The segment's index in [`Index::segments`].
    pub segment_number: usize,
    pub hits: Vec<Hit>,
    /// One for each hit; or none, if they were not wanted or no hit of the query can have any. What
    /// a hit has of its [`Detail::own`] is always given, since it tells hits of the same tokens apart.
    pub details: Vec<Detail>,
}

pub(super) struct Job<'i> {
    pub index: &'i Index,
    pub query: Query,
    pub subcorpus: Option<Condition>,
    pub options: Options,
    pub is_on_times: bool,
    /// For a query on times, once a search has found all its hits.
    pub estimates: OnceLock<Estimates>,
}

/// A clone has yet to run, so that it can be changed.
impl Clone for Job<'_> {
    fn clone(&self) -> Self {
        Job::new(self.index, self.query.clone(), self.subcorpus.clone(), self.options.clone())
    }
}

impl<'i> Job<'i> {
    pub fn new(index: &'i Index, query: Query, subcorpus: Option<Condition>, options: Options) -> Job<'i> {
        let is_on_times = index.catalog().timed && is_on_times(&query, subcorpus.as_ref());
        Job { index, query, subcorpus, options, is_on_times, estimates: OnceLock::new() }
    }

    pub fn has_partners(&self) -> bool {
        fn on_the_left(expr: &Expr) -> bool {
            match expr {
                Expr::Related(related) => {
                    !related.negated && operator_of(&related.relation).gives_partner() || on_the_left(&related.left)
                }
                _ => expr.children().into_iter().any(on_the_left),
            }
        }
        self.query.target.is_some() || on_the_left(&self.query.root)
    }

    pub fn plan<'a>(&'a self, segment: &'a Segment) -> Result<Plan<'a>, Error> {
        Plan::new(segment, &self.query, self.subcorpus.as_ref(), &self.options)
    }
}
