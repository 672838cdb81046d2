//! A lane is a longest chain of neighbours: a turn, a speaker's turns, or the transcript.

use corpus_store::{Bits, Partition, Segment};

use crate::filter::kernels::TagSet;
use crate::filter::{Probe, Source, TokenSet};
use crate::{Options, Scope};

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
    /// The tokens that are skipped whatever their tag. With these, there is always [`Lanes::hidden`].
    pub concurrent: Option<&'a Bits>,
}

impl<'a> Lanes<'a> {
    pub fn new(segment: &'a Segment, options: &Options) -> Lanes<'a> {
        let Options { scope, ref skip, skip_concurrent, .. } = *options;
        let concurrent = skip_concurrent.then(|| segment.floors().concurrent()).filter(|bits| !bits.is_all_zero());
        let hidden =
            (!skip.is_empty() || concurrent.is_some()).then(|| segment.tags().kinds().map(|kind| skip.contains(&kind)));
        let tags = (segment.tags().table().rows() as usize).min(256);
        Lanes {
            segment,
            scope,
            hidden: hidden.filter(|hidden| concurrent.is_some() || hidden[..tags].contains(&true)),
            concurrent,
        }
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
        let by_tag = self.hidden.filter(|hidden| hidden.contains(&true)).map(|hidden| {
            let tags = (0..=u8::MAX).filter(|&tag| !hidden[usize::from(tag)]);
            Probe::of(TokenSet::tags(self.segment, TagSet::of(tags)))
        });
        Probe::all(by_tag.into_iter().chain(self.concurrent.map(|_| concurrent_tokens(self.segment).negated())))
    }
}

pub(crate) fn concurrent_tokens(segment: &Segment) -> Probe<'_> {
    let (bits, guess) = (segment.floors().concurrent(), f64::from(segment.tokens()) / 30.0);
    if bits.is_all_zero() { Probe::FALSE } else { Probe::of(TokenSet::new(segment, Source::Marks(bits), guess)) }
}
