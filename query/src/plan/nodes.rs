//! The tree that the matcher runs: patterns and spans at the leaves, filters above them.

use corpus_store::codec::Partition;

use super::check::Check;
use super::need::Need;
use super::program::Program;
use super::spans::{SpanFilter, partition_of};
use super::{Lanes, exports_labels};
use crate::Error;
use crate::filter::Binder;
use crate::syntax::{Expr, LayerName, Query, Relation, SpanTest};

pub(crate) type NodeId = usize;
/// A place in the matcher's registers: the labels, then the nearest partner and its distance, then
/// whatever patterns must remember.
pub(crate) type Register = usize;

pub(crate) struct Node<'a> {
    pub op: Op<'a>,
    pub max_length: Option<u32>,
    pub consumes_spans: bool,
    pub is_span_alone: bool,
    /// Its matches are the turns of other speakers beside the left side of a relation.
    pub is_other_turn: bool,
    pub need: Option<Need<'a>>,
}

pub(crate) enum Op<'a> {
    Pattern(Program<'a>),
    Spans(SpanFilter<'a>),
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
    pub relation: &'a Relation,
    pub negated: bool,
    pub constraint: Option<Check<'a>>,
    /// The labels of the right side are needed later, so each match of it counts.
    pub exports_labels: bool,
    pub has_target: bool,
    /// The spans of `meet A B u`.
    pub common_spans: Option<NodeId>,
}

pub(crate) struct Nodes<'a> {
    pub query: &'a Query,
    pub lanes: Lanes<'a>,
    pub binder: Binder<'a>,
    nodes: Vec<Node<'a>>,
    pub registers: usize,
}

impl<'a> std::ops::Index<NodeId> for Nodes<'a> {
    type Output = Node<'a>;

    fn index(&self, id: NodeId) -> &Node<'a> {
        &self.nodes[id]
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
    pub fn new(query: &'a Query, lanes: Lanes<'a>, binder: Binder<'a>) -> Nodes<'a> {
        Nodes { query, lanes, binder, nodes: Vec::new(), registers: query.labels.len() + 2 }
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn partner_register(&self) -> Register {
        self.query.labels.len()
    }

    pub fn new_register(&mut self) -> Register {
        self.registers += 1;
        self.registers - 1
    }

    fn push(&mut self, node: Node<'a>) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn push_spans(&mut self, filter: SpanFilter<'a>, is_other_turn: bool) -> NodeId {
        self.push(Node {
            op: Op::Spans(filter),
            max_length: None,
            consumes_spans: true,
            is_span_alone: true,
            is_other_turn,
            need: None,
        })
    }

    pub fn add_spans(&mut self, test: &'a SpanTest) -> Result<NodeId, Error> {
        let filter = SpanFilter::new(test, &mut self.binder)?;
        Ok(self.push_spans(filter, false))
    }

    pub fn add_layer(&mut self, layer: &LayerName) -> NodeId {
        self.push_spans(SpanFilter::any(self.lanes.segment, layer), false)
    }

    /// For a node whose starts are searched for, and not given by its neighbour in a sequence.
    pub fn add_with_need(&mut self, expr: &'a Expr) -> Result<NodeId, Error> {
        let id = self.add(expr)?;
        self.nodes[id].need = Need::rarest(expr, self.start_share(id), &mut self.binder)?;
        Ok(id)
    }

    pub fn add(&mut self, expr: &'a Expr) -> Result<NodeId, Error> {
        let op = match expr {
            Expr::Span(test) => return self.add_spans(test),
            Expr::AnotherSpeaker => {
                return Ok(self.push_spans(SpanFilter::any(self.lanes.segment, &LayerName::Turn), true));
            }
            Expr::AtMost(inner, apart) => Op::AtMost(self.add(inner)?, *apart),
            Expr::Constrained(inner, condition) => {
                Op::Constrained(self.add(inner)?, Check::new(condition, &mut self.binder)?)
            }
            Expr::Related(related) => match (&related.relation, &related.right) {
                (Relation::Within, Expr::Span(test))
                    if !related.negated
                        && test.takes_every_span()
                        && let Some(to) = partition_of(self.lanes.segment, &test.layer) =>
                {
                    Op::Confined {
                        inner: self.add(&related.left)?,
                        to,
                        only_utterances: test.layer == LayerName::Utterance,
                    }
                }
                (relation, right) => Op::Related(Link {
                    left: self.add(&related.left)?,
                    right: self.add_with_need(right)?,
                    relation,
                    negated: related.negated,
                    constraint: (!related.constraint.is_true())
                        .then(|| Check::new(&related.constraint, &mut self.binder))
                        .transpose()?,
                    exports_labels: exports_labels(&self.query.root, expr),
                    has_target: right
                        .any(|expr| matches!(expr, Expr::Labelled(label, _) if Some(*label) == self.query.target)),
                    common_spans: if let Relation::Together(layer) = relation {
                        Some(self.add_layer(layer))
                    } else {
                        None
                    },
                }),
            },
            _ => Op::Pattern(Program::compile(expr, self)?),
        };
        let is_other_turn = matches!(expr.head(), Expr::AnotherSpeaker);
        let (max_length, consumes_spans, is_span_alone) =
            (expr.max_length(), expr.consumes_spans(), expr.is_span_alone() || is_other_turn);
        Ok(self.push(Node { op, max_length, consumes_spans, is_span_alone, is_other_turn, need: None }))
    }

    /// The share of tokens at which a match of the node may start, roughly.
    pub fn start_share(&self, id: NodeId) -> f64 {
        let own = match &self[id].op {
            Op::Pattern(program) => {
                program.opening.probes[0].share()
                    + program.opening_nodes.iter().map(|&id| self.start_share(id)).sum::<f64>()
            }
            Op::Spans(filter) => filter.share,
            op => op.operand().map_or(1.0, |inner| self.start_share(inner)),
        };
        self[id].need.as_ref().map_or(own, |need| own * need.coverage).min(1.0)
    }
}
