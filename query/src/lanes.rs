//! A lane is a longest chain of neighbours: a turn, a speaker's turns, or the transcript.

use corpus_model::Kind;
use corpus_store::{Partition, Segment};

use crate::Scope;
use crate::filter::kernels::TagSet;
use crate::filter::{Probe, TokenSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Back,
    Ahead,
}

/// Which tokens a query sees, and which of them are neighbours.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<'a> {
    pub segment: &'a Segment,
    pub scope: Scope,
    /// For each tag, whether it is skipped; `None` if no token of the segment is.
    pub hidden: Option<[bool; 256]>,
}

impl<'a> Lanes<'a> {
    pub fn new(segment: &'a Segment, scope: Scope, skip: &[Kind]) -> Lanes<'a> {
        let hidden = (!skip.is_empty()).then(|| segment.tags().kinds().map(|kind| skip.contains(&kind)));
        let tags = (segment.tags().table().rows() as usize).min(256);
        Lanes { segment, scope, hidden: hidden.filter(|hidden| hidden[..tags].contains(&true)) }
    }

    /// Whether a token's neighbours are simply those beside it.
    pub fn are_contiguous(&self) -> bool {
        self.hidden.is_none() && self.scope != Scope::Speaker
    }

    /// The stretches inside which neighbours are in document order.
    pub fn stretches(&self) -> &'a Partition {
        if self.scope == Scope::Transcript {
            self.segment.transcripts().bounds()
        } else {
            self.segment.speech().turns()
        }
    }

    /// The stretches that no match leaves, on a view that joins each speaker's turns.
    pub fn barriers_in_view(&self) -> &'a Partition {
        if self.scope == Scope::Turn { self.segment.speech().turns() } else { self.segment.transcripts().bounds() }
    }

    /// Holds at the tokens that are not skipped.
    pub fn visible(&self) -> Probe<'a> {
        self.hidden.map_or(Probe::TRUE, |hidden| {
            let tags = (0..=u8::MAX).filter(|&tag| !hidden[usize::from(tag)]);
            Probe::of(TokenSet::tags(self.segment, TagSet::of(tags)))
        })
    }
}
