//! A pattern as steps for the matcher, with its repetitions written out.

use std::sync::Arc;

use super::check::Check;
use crate::filter::{Probe, Selector};
use crate::spans::Grain;

pub(crate) type NodeId = usize;
/// An index into the matcher's slots: the labels, then the nearest partner and its distance, then
/// whatever patterns must remember.
pub(crate) type Slot = usize;

#[derive(Clone)]
pub(crate) enum Step<'a> {
    Token(Probe<'a>),
    /// On the token just consumed.
    Require(Arc<Check<'a>>),
    /// A match of another node: a span, or a relation in brackets.
    Node(NodeId),
    OtherTurn,
    /// With a slot if an end tag may have to find the same span; `closes` if one always will.
    StartTag {
        spans: NodeId,
        slot: Option<Slot>,
        closes: bool,
    },
    EndTag {
        spans: NodeId,
        slot: Option<Slot>,
    },
    OpenLabel(Slot),
    CloseLabel {
        opened: Slot,
        label: Slot,
    },
    /// Gives the label the token just consumed.
    LabelToken(Slot),
    /// Try the first, then the second. The first leads to the shorter match.
    Split(u32, u32),
    Jump(u32),
    Accept,
}

pub(crate) struct Program<'a> {
    pub steps: Vec<Step<'a>>,
    /// The slots of start tags.
    pub tag_slots: Vec<Slot>,
    pub uses_slots: bool,
    pub consumes_spans: bool,
    pub grain: Grain,
    /// A match starts where this holds, or where a match of one of the nodes starts.
    pub opening: Selector<'a>,
    pub opening_nodes: Vec<NodeId>,
}

impl Program<'_> {
    /// Whether what can follow a step depends on the position alone.
    pub fn is_regular(&self) -> bool {
        self.tag_slots.is_empty()
            && !self.steps.iter().any(|step| matches!(step, Step::Require(_) | Step::Node(_) | Step::OtherTurn))
    }
}
