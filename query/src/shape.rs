//! One way for a query of bounded length to match, with each token at a fixed offset from the start.

use std::sync::Arc;

use crate::Error;
use crate::filter::{Probe, TokenSet};
use crate::lanes::Direction;
use crate::syntax::LayerName;

/// A match in the making. All numbers are offsets from the start of the hit.
#[derive(Clone)]
pub(crate) struct Shape<'a> {
    pub first: i32,
    /// One past the last token.
    pub end: i32,
    pub parts: Vec<Probe<'a>>,
    /// The first token and the end of each label.
    pub labels: Vec<Option<(i32, i32)>>,
    pub open_tags: Vec<(&'a LayerName, i32)>,
}

impl Shape<'_> {
    pub fn is_one_token(&self) -> bool {
        self.end == self.first + 1
    }

    /// The offset of its last or its first token.
    pub fn edge(&self, direction: Direction) -> i32 {
        if direction == Direction::Ahead { self.end - 1 } else { self.first }
    }

    /// How far another shape lies in a direction. Neighbours are 1 apart.
    pub fn distance_to(&self, other: &Shape, direction: Direction) -> i32 {
        if direction == Direction::Ahead { other.first - self.end + 1 } else { self.first - other.end + 1 }
    }
}

pub(crate) enum Failure {
    NeedsMatcher,
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Error(error)
    }
}

pub(crate) type Expanded<T> = Result<T, Failure>;

/// Holds if no token from one offset to another is marked.
pub(crate) fn unbroken<'a>(marks: &Arc<TokenSet<'a>>, from: i32, to: i32) -> Probe<'a> {
    if from > to { Probe::TRUE } else { Probe::Unbroken(marks.clone(), from, to) }
}
