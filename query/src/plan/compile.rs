//! Turns a query into the matcher's nodes, and their patterns into steps.

use std::sync::Arc;

use foldhash::HashMap;

use super::check::Check;
use super::need::Need;
use super::nodes::{Link, Node, Nodes, Op};
use super::program::{NodeId, Program, Slot, Step};
use crate::Error;
use crate::by_address::ByAddress;
use crate::filter::{Probe, Selector, is_plain};
use crate::lanes::Lanes;
use crate::relations::operator_of;
use crate::spans::{Grain, SpanFilter, partition_of};
use crate::syntax::{Expr, LayerName, Query, Related, SpanTest};
use crate::transcript::Enclosure;
use crate::view::Sets;

/// The tokens at a match's start that are tested before the matcher runs.
const OPENING_TOKENS: i32 = 8;

pub(super) struct NodeBuilder<'a, 's> {
    query: &'a Query,
    lanes: Lanes<'a>,
    sets: &'s mut Sets<'a>,
    pub nodes: Nodes<'a>,
}

impl<'a, 's> NodeBuilder<'a, 's> {
    pub fn new(query: &'a Query, lanes: Lanes<'a>, sets: &'s mut Sets<'a>) -> Self {
        NodeBuilder { query, lanes, sets, nodes: Nodes::new(query.labels.len()) }
    }

    fn push_spans(&mut self, filter: Arc<SpanFilter<'a>>, layer: &LayerName, is_other_turn: bool) -> NodeId {
        self.nodes.push(Node {
            op: Op::Spans(filter),
            max_length: None,
            consumes_spans: true,
            is_span_alone: true,
            grain: Grain::of(self.lanes.segment, layer),
            enclosure: if *layer == LayerName::Transcript { Enclosure::Transcript } else { Enclosure::Span },
            is_other_turn,
            need: None,
        })
    }

    pub fn add_spans(&mut self, test: &'a SpanTest) -> Result<NodeId, Error> {
        let filter = self.sets.filter(test)?;
        Ok(self.push_spans(filter, &test.layer, false))
    }

    fn add_layer(&mut self, layer: &LayerName, is_other_turn: bool) -> Result<NodeId, Error> {
        Ok(self.push_spans(Arc::new(SpanFilter::any(self.lanes.segment, layer)?), layer, is_other_turn))
    }

    fn grain_of(&self, expr: &Expr) -> Grain {
        expr.consumed_spans()
            .into_iter()
            .map(|test| Grain::of(self.lanes.segment, &test.layer))
            .fold(Grain::default(), Grain::or)
    }

    /// For a node whose starts are searched for, and not given by its neighbour in a sequence.
    pub fn add_with_need(&mut self, expr: &'a Expr) -> Result<NodeId, Error> {
        let id = self.add(expr)?;
        let need = Need::rarest(expr, self.nodes.start_selectivity(id), &mut self.sets.binder)?;
        self.nodes.set_need(id, need);
        Ok(id)
    }

    pub fn add(&mut self, expr: &'a Expr) -> Result<NodeId, Error> {
        let op = match expr {
            Expr::Span(test) => return self.add_spans(test),
            Expr::AnotherSpeaker => return self.add_layer(&LayerName::Turn, true),
            Expr::AtMost(inner, apart) => Op::AtMost(self.add(inner)?, *apart),
            Expr::Constrained(inner, condition) => {
                Op::Constrained(self.add(inner)?, Check::new(condition, &mut self.sets.binder)?)
            }
            Expr::Related(related) => self.relation(related)?,
            _ => Op::Pattern(self.compile(expr)?),
        };
        let is_other_turn = matches!(expr.head(), Expr::AnotherSpeaker);
        let (max_length, consumes_spans, is_span_alone) =
            (expr.max_length(), expr.consumes_spans(), expr.is_span_alone() || is_other_turn);
        let enclosure = match expr.head() {
            Expr::Span(SpanTest { layer: LayerName::Transcript, .. }) => Enclosure::Transcript,
            _ if is_span_alone => Enclosure::Span,
            _ => Enclosure::Tokens,
        };
        let grain = self.grain_of(expr);
        Ok(self.nodes.push(Node {
            op,
            max_length,
            consumes_spans,
            is_span_alone,
            grain,
            enclosure,
            is_other_turn,
            need: None,
        }))
    }

    fn relation(&mut self, related: &'a Related) -> Result<Op<'a>, Error> {
        let (mut operator, left) = (operator_of(&related.relation), self.add(&related.left)?);
        operator.bind(self.lanes.segment)?;
        if let Expr::Span(test) = &related.right
            && operator.is_within()
            && !related.negated
            && test.takes_every_span()
            && !self.nodes[left].grain.has_empty_spans
            && let Some(to) = partition_of(self.lanes.segment, &test.layer)
        {
            return Ok(Op::Confined { inner: left, to, only_utterances: test.layer == LayerName::Utterance });
        }
        let is_target = |expr: &Expr| matches!(expr, Expr::Labelled(label, _) if Some(*label) == self.query.target);
        Ok(Op::Related(Link {
            left,
            has_target: related.right.any(is_target),
            right: self.add_with_need(&related.right)?,
            negated: related.negated,
            constraint: (!related.constraint.is_true())
                .then(|| Check::new(&related.constraint, &mut self.sets.binder))
                .transpose()?,
            exports_labels: related.exports_labels(&self.query.root),
            common_spans: operator.common_layer().map(|layer| self.add_layer(layer, false)).transpose()?,
            operator,
        }))
    }

    fn compile(&mut self, expr: &'a Expr) -> Result<Program<'a>, Error> {
        let (mut tags, mut paired) = (Vec::new(), Vec::<(&LayerName, Slot)>::new());
        own_tags(expr, &mut tags);
        for &(layer, _) in tags.iter().filter(|&&(layer, is_start)| is_start && tags.contains(&(layer, false))) {
            if paired.iter().all(|(known, _)| *known != layer) {
                paired.push((layer, self.nodes.new_slot()));
            }
        }
        let mut compiler = Compiler { builder: self, steps: Vec::new(), paired, leaves: HashMap::default() };
        compiler.emit(expr, &[])?;
        compiler.steps.push(Step::Accept);
        let (opening, opening_nodes) = compiler.opening()?;
        let uses_slots = !compiler.paired.is_empty()
            || compiler
                .steps
                .iter()
                .any(|step| matches!(step, Step::Node(_) | Step::OpenLabel(_) | Step::LabelToken(_)));
        Ok(Program {
            tag_slots: compiler.paired.iter().map(|&(_, slot)| slot).collect(),
            steps: compiler.steps,
            uses_slots,
            consumes_spans: expr.consumes_spans(),
            grain: compiler.builder.grain_of(expr),
            opening: Selector::of(opening),
            opening_nodes,
        })
    }
}

struct Compiler<'a, 'b, 's> {
    builder: &'b mut NodeBuilder<'a, 's>,
    steps: Vec<Step<'a>>,
    /// The layers that have both a start and an end tag here.
    paired: Vec<(&'a LayerName, Slot)>,
    /// So that a repetition makes them once.
    leaves: HashMap<ByAddress<'a, Expr>, Vec<Step<'a>>>,
}

/// The tags that belong to this pattern, and not to a relation inside it.
fn own_tags<'a>(expr: &'a Expr, tags: &mut Vec<(&'a LayerName, bool)>) {
    match expr {
        Expr::StartTag(test) => tags.push((&test.layer, true)),
        Expr::EndTag(test) => tags.push((&test.layer, false)),
        Expr::Related(_) | Expr::AtMost(..) | Expr::Constrained(..) => {}
        _ => expr.children().into_iter().for_each(|child| own_tags(child, tags)),
    }
}

/// Whether the next tag of the layer among these items is an end tag that no match can avoid.
fn is_closed_in(layer: &LayerName, items: &[Expr]) -> bool {
    let has_tag = |item: &&Expr| {
        let mut tags = Vec::new();
        own_tags(item, &mut tags);
        tags.iter().any(|(other, _)| *other == layer)
    };
    matches!(items.iter().find(has_tag), Some(Expr::EndTag(_)))
}

impl<'a> Compiler<'a, '_, '_> {
    fn here(&self) -> u32 {
        self.steps.len() as u32
    }

    /// Leaves room for a step whose targets are not known yet.
    fn reserve(&mut self) -> usize {
        self.steps.push(Step::Accept);
        self.steps.len() - 1
    }

    /// `following` are the items after `expr` in its sequence.
    fn emit(&mut self, expr: &'a Expr, following: &'a [Expr]) -> Result<(), Error> {
        match expr {
            Expr::Sequence(items) => {
                (0..items.len()).try_for_each(|index| self.emit(&items[index], &items[index + 1..]))?
            }
            Expr::Either(items) => {
                let mut exits = Vec::new();
                for (index, item) in items.iter().enumerate() {
                    let split = (index + 1 < items.len()).then(|| self.reserve());
                    self.emit(item, &[])?;
                    if let Some(split) = split {
                        exits.push(self.reserve());
                        self.steps[split] = Step::Split(split as u32 + 1, self.here());
                    }
                }
                exits.into_iter().for_each(|exit| self.steps[exit] = Step::Jump(self.here()));
            }
            Expr::Repeat { inner, min, max } => {
                (0..*min).try_for_each(|_| self.emit(inner, &[]))?;
                let mut splits = Vec::new();
                for _ in *min..max.unwrap_or(min + 1) {
                    splits.push(self.reserve());
                    self.emit(inner, &[])?;
                }
                if max.is_none() {
                    self.steps.push(Step::Jump(splits[0] as u32));
                }
                splits.into_iter().for_each(|split| self.steps[split] = Step::Split(self.here(), split as u32 + 1));
            }
            Expr::Labelled(label, inner) if matches!(**inner, Expr::Token(_)) => {
                self.emit(inner, &[])?;
                self.steps.push(Step::LabelToken(*label));
            }
            Expr::Labelled(label, inner) => {
                let address = ByAddress(expr);
                let opened = match self.leaves.get(&address).map(Vec::as_slice) {
                    Some([Step::OpenLabel(opened)]) => *opened,
                    _ => self.builder.nodes.new_slot(),
                };
                self.leaves.insert(address, vec![Step::OpenLabel(opened)]);
                self.steps.push(Step::OpenLabel(opened));
                self.emit(inner, &[])?;
                self.steps.push(Step::CloseLabel { opened, label: *label });
            }
            leaf => {
                let address = ByAddress(leaf);
                if !self.leaves.contains_key(&address) {
                    let steps = self.leaf(leaf, following)?;
                    self.leaves.insert(ByAddress(leaf), steps);
                }
                self.steps.extend_from_slice(&self.leaves[&address]);
            }
        }
        Ok(())
    }

    fn leaf(&mut self, leaf: &'a Expr, following: &'a [Expr]) -> Result<Vec<Step<'a>>, Error> {
        let slot = |layer: &LayerName| self.paired.iter().find(|(known, _)| *known == layer).map(|&(_, slot)| slot);
        Ok(match leaf {
            Expr::Token(condition) => {
                let binder = &mut self.builder.sets.binder;
                let probe = binder.plain_part(condition)?;
                let rest = (!is_plain(condition)).then(|| Check::new(condition, binder)).transpose()?;
                [Step::Token(probe)].into_iter().chain(rest.map(|check| Step::Require(Arc::new(check)))).collect()
            }
            Expr::StartTag(test) => vec![Step::StartTag {
                slot: slot(&test.layer),
                spans: self.builder.add_spans(test)?,
                closes: is_closed_in(&test.layer, following),
            }],
            Expr::EndTag(test) => {
                let (slot, spans) = (slot(&test.layer), self.builder.add_spans(test)?);
                // The step that closes an opened span does not look at the test.
                let tests_too = slot.is_some() && !test.takes_every_span();
                let testing = tests_too.then_some(Step::EndTag { slot: None, spans });
                [Step::EndTag { slot, spans }].into_iter().chain(testing).collect()
            }
            Expr::AnotherSpeaker => vec![Step::OtherTurn],
            _ => vec![Step::Node(self.builder.add(leaf)?)],
        })
    }

    /// The steps that can be the next to consume, from these. A start tag ends the search if
    /// `at_start`, since its spans tell more than the token after it.
    fn reachable(&self, mut pending: Vec<u32>, at_start: bool) -> Vec<u32> {
        let (mut seen, mut found) = (vec![false; self.steps.len()], Vec::new());
        while let Some(at) = pending.pop() {
            if std::mem::replace(&mut seen[at as usize], true) {
                continue;
            }
            match &self.steps[at as usize] {
                Step::Split(first, second) => pending.extend([first, second]),
                Step::Jump(target) => pending.push(*target),
                Step::StartTag { .. } if at_start => found.push(at),
                Step::Token(_) | Step::Node(_) | Step::OtherTurn | Step::Accept => found.push(at),
                _ => pending.push(at + 1),
            }
        }
        found
    }

    /// What the first tokens of every match that starts with a token are like.
    fn opening_tokens(&self, mut steps: Vec<u32>) -> Probe<'a> {
        let mut parts = Vec::new();
        for offset in 0..if self.builder.lanes.are_contiguous() { OPENING_TOKENS } else { 1 } {
            let probe = |&at: &u32| {
                if let Step::Token(probe) = &self.steps[at as usize] { Some(probe.clone()) } else { None }
            };
            let Some(probes) =
                steps.iter().map(probe).collect::<Option<Vec<_>>>().filter(|probes| offset == 0 || probes.len() <= 16)
            else {
                break;
            };
            parts.push(self.builder.sets.binder.combine(probes, false).shifted(offset));
            steps = self.reachable(steps.iter().map(|at| at + 1).collect(), false);
        }
        Probe::all(parts)
    }

    fn opening(&mut self) -> Result<(Probe<'a>, Vec<NodeId>), Error> {
        let (mut tokens, mut nodes) = (Vec::new(), Vec::new());
        for at in self.reachable(vec![0], true) {
            match self.steps[at as usize] {
                Step::Node(node) | Step::StartTag { spans: node, .. } => nodes.push(node),
                Step::OtherTurn => nodes.push(self.builder.add_layer(&LayerName::Turn, false)?),
                _ => tokens.push(at),
            }
        }
        nodes.sort_unstable();
        nodes.dedup();
        let past_tags = self.opening_tokens(self.reachable(vec![0], false));
        if past_tags.selectivity()
            < nodes.iter().map(|&node| self.builder.nodes.start_selectivity(node)).sum::<f64>().min(1.0)
        {
            return Ok((past_tags, Vec::new()));
        }
        Ok((self.opening_tokens(tokens), nodes))
    }
}
