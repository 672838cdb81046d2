//! Annotations over stretches of tokens.

use std::ops::Range;

use smallvec::SmallVec;

use crate::{Attributes, Text, Timing};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Span {
    /// Token positions: ascending, none empty, and with a gap between any two.
    pub runs: SmallVec<[Range<u32>; 1]>,
    pub value: Text,
    pub id: Text,
    /// `lang`, `target`, `target_text`, `type` and the like.
    pub attributes: Attributes,
    /// For a span without runs, such as a nod in silence: the number of tokens before it.
    pub position: u32,
    /// The times that the file gives. Without them, a span has those of its tokens, and one without
    /// tokens an estimate of no length.
    pub time: Option<Timing>,
    /// An index into [`crate::Transcript::speakers`], if the file says whose span it is.
    pub speaker: Option<u32>,
}

impl Span {
    /// A span without gaps or attributes.
    pub fn over(tokens: Range<u32>, value: impl Into<Text>) -> Span {
        let position = if tokens.is_empty() { tokens.start } else { 0 };
        let runs = std::iter::once(tokens).filter(|run| !run.is_empty()).collect();
        Span { runs, value: value.into(), position, ..Span::default() }
    }

    /// From its first token to behind its last. For a span without tokens, it is empty and at its position.
    pub fn extent(&self) -> Range<u32> {
        match (self.runs.first(), self.runs.last()) {
            (Some(first), Some(last)) => first.start..last.end,
            _ => self.position..self.position,
        }
    }

    /// Its times, unless they are an estimate.
    pub fn given_time(&self) -> Option<Timing> {
        self.time.filter(|time| time.start_exact && time.end_exact)
    }

    pub fn positions(&self) -> impl Iterator<Item = u32> + '_ {
        self.runs.iter().cloned().flatten()
    }
}

/// The spans of one name. Those without tokens at one position are in the order of the file. `u`, `turn` and `transcript` follow from the
/// contributions, and are never among a transcript's layers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layer {
    pub name: Text,
    pub spans: Vec<Span>,
}
