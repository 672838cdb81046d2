//! The tree that the matcher runs: patterns and spans at the leaves, filters above them.

use std::sync::Arc;

use corpus_store::Partition;

use super::check::Check;
use super::need::Need;
use super::program::{NodeId, Program, Slot};
use crate::relations::Operator;
use crate::spans::{Grain, SpanFilter};
use crate::transcript::Enclosure;

pub(crate) struct Node<'a> {
    pub op: Op<'a>,
    pub max_length: Option<u32>,
    pub consumes_spans: bool,
    pub is_span_alone: bool,
    pub grain: Grain,
    pub enclosure: Enclosure,
    /// Its matches are the turns of other speakers beside the left side of a relation.
    pub is_other_turn: bool,
    pub need: Option<Need<'a>>,
}

pub(crate) enum Op<'a> {
    Pattern(Program<'a>),
    Spans(Arc<SpanFilter<'a>>),
    Related(Link<'a>),
    /// `within u`, `within turn` or `within transcript`, which need no list of spans.
    Confined {
        inner: NodeId,
        to: &'a Partition,
        only_utterances: bool,
    },
    AtMost(NodeId, u32),
    Constrained(NodeId, Check<'a>),
}

pub(crate) struct Link<'a> {
    pub left: NodeId,
    pub right: NodeId,
    pub operator: Box<dyn Operator + 'a>,
    pub negated: bool,
    pub constraint: Option<Check<'a>>,
    /// The labels of the right side are needed later, so each match of it counts.
    pub exports_labels: bool,
    pub has_target: bool,
    /// The spans of `meet A B u`.
    pub common_spans: Option<NodeId>,
}

pub(crate) struct Nodes<'a> {
    labels: usize,
    nodes: Vec<Node<'a>>,
    pub slots: usize,
}

impl<'a> std::ops::Index<NodeId> for Nodes<'a> {
    type Output = Node<'a>;

    fn index(&self, id: NodeId) -> &Node<'a> {
        &self.nodes[id]
    }
}

impl Link<'_> {
    /// Whether the left side must lie inside one of the right side's spans.
    pub fn confines_to_spans(&self, nodes: &Nodes) -> bool {
        self.operator.is_within()
            && !self.negated
            && nodes[self.right].is_span_alone
            && !nodes[self.left].grain.has_empty_spans
    }
}

impl Op<'_> {
    /// The node whose matches this one filters.
    pub fn operand(&self) -> Option<NodeId> {
        match self {
            Op::Related(Link { left: inner, .. })
            | Op::Confined { inner, .. }
            | Op::AtMost(inner, _)
            | Op::Constrained(inner, _) => Some(*inner),
            Op::Pattern(_) | Op::Spans(_) => None,
        }
    }
}

impl<'a> Nodes<'a> {
    pub fn new(labels: usize) -> Nodes<'a> {
        Nodes { nodes: Vec::new(), labels, slots: labels + 2 }
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn partner_slot(&self) -> Slot {
        self.labels
    }

    pub fn new_slot(&mut self) -> Slot {
        self.slots += 1;
        self.slots - 1
    }

    pub fn set_need(&mut self, id: NodeId, need: Option<Need<'a>>) {
        self.nodes[id].need = need;
    }

    pub fn push(&mut self, node: Node<'a>) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The proportion of tokens at which a match of the node may start, roughly.
    pub fn start_selectivity(&self, id: NodeId) -> f64 {
        let own = match &self[id].op {
            Op::Pattern(program) => {
                program.opening.probes[0].selectivity()
                    + program.opening_nodes.iter().map(|&id| self.start_selectivity(id)).sum::<f64>()
            }
            Op::Spans(filter) => filter.selectivity,
            op => op.operand().map_or(1.0, |inner| self.start_selectivity(inner)),
        };
        self[id].need.as_ref().map_or(own, |need| own * need.coverage).min(1.0)
    }
}
