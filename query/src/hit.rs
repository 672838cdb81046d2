//! What a search finds.

use std::ops::Range;

use corpus_store::Time;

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
    pub own: Option<Box<Own>>,
}

/// What a hit has beside its first and last token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Detail {
    pub gaps: Vec<Range<u32>>,
    pub partner: Option<Stretch>,
    pub own: Option<Box<Own>>,
}

/// What a match does not take from its tokens. Only a match with units, with empty spans, or with
/// spans that have times or a speaker of their own has this.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Own {
    /// In the order of the match.
    pub units: Vec<Units>,
    /// The span, if the match is just one.
    pub span: Option<SpanId>,
    /// The spans in the match that cover no token, in order.
    pub empty_spans: Vec<SpanId>,
    /// False if the match has only empty spans. Its first and last token is then one beside them.
    pub has_tokens: bool,
    /// Of the whole match.
    pub time: Option<Time>,
    /// The speaker of the span that the match starts with, if that has its own.
    pub voice: Option<u32>,
}

/// Units that follow each other in one tier.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Units {
    /// An index into the segment's tiers of units.
    pub tier: usize,
    pub numbers: Range<u32>,
}

impl Units {
    /// Adds a unit to the last of some runs, or as a new one.
    pub(crate) fn push(runs: &mut Vec<Units>, tier: usize, number: u32) {
        match runs.last_mut() {
            Some(last) if last.tier == tier && last.numbers.end == number => last.numbers.end += 1,
            _ => runs.push(Units { tier, numbers: number..number + 1 }),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SpanId {
    /// An index into the segment's layers.
    pub layer: usize,
    pub number: u32,
}
