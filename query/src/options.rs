//! What decides a query's hits, beside its text.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use corpus_model::Kind;

use crate::Error;
use crate::sound::Listener;

/// What a sequence, and a distance in tokens, runs through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    Turn,
    Speaker,
    Transcript,
}

impl Scope {
    pub const ALL: [Scope; 3] = [Scope::Turn, Scope::Speaker, Scope::Transcript];

    pub fn name(self) -> &'static str {
        ["turn", "speaker", "transcript"][self as usize]
    }
}

/// Which matches become hits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    #[default]
    Standard,
    Longest,
    Shortest,
    All,
}

impl Strategy {
    pub const ALL: [Strategy; 4] = [Strategy::Standard, Strategy::Longest, Strategy::Shortest, Strategy::All];

    pub fn name(self) -> &'static str {
        ["standard", "longest", "shortest", "all"][self as usize]
    }
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub scope: Scope,
    pub strategy: Strategy,
    /// Tokens of these kinds are invisible to the query.
    pub skip: Vec<Kind>,
    /// So are those of concurrent contributions.
    pub skip_concurrent: bool,
    /// What `$name` stands for.
    pub lists: BTreeMap<String, Vec<String>>,
    /// A condition, as inside `[ ]`, on the first token of each hit.
    pub subcorpus: Option<String>,
    pub stop: Stop,
    /// For the keys of the hits that are measured in their recordings.
    pub listener: Option<Arc<dyn Listener>>,
}

/// Ends a search early, with an error: never with too few hits.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stop {
    pub deadline: Option<Instant>,
    /// Set it from any thread to cancel.
    pub cancelled: Arc<AtomicBool>,
}

impl Stop {
    pub fn check(&self) -> Result<(), Error> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Error::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::Deadline)
        } else {
            Ok(())
        }
    }
}
