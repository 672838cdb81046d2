//! A pattern as steps for the matcher, with its repetitions written out.

use std::ptr;
use std::sync::Arc;

use foldhash::HashMap;

use super::check::Check;
use super::nodes::{NodeId, Nodes, Register};
use crate::Error;
use crate::filter::{Probe, Selector, is_plain};
use crate::syntax::{Condition, Expr, LayerName};

/// The tokens at a match's start that are tested before the matcher runs.
const OPENING_TOKENS: i32 = 8;

#[derive(Clone)]
pub(crate) enum Step<'a> {
    Token(Probe<'a>),
    /// On the token just consumed.
    Require(Arc<Check<'a>>),
    /// A match of another node: a span, or a relation in brackets.
    Node(NodeId),
    OtherTurn,
    /// With a register if an end tag may have to find the same span; `closes` if one always will.
    StartTag {
        spans: NodeId,
        register: Option<Register>,
        closes: bool,
    },
    EndTag {
        spans: NodeId,
        register: Option<Register>,
    },
    OpenLabel(Register),
    CloseLabel {
        opened: Register,
        label: Register,
    },
    /// Gives the label the token just consumed.
    LabelToken(Register),
    /// Try the first, then the second. The first leads to the shorter match.
    Split(u32, u32),
    Jump(u32),
    Accept,
}

pub(crate) struct Program<'a> {
    pub steps: Vec<Step<'a>>,
    /// The registers of start tags.
    pub tag_registers: Vec<Register>,
    pub uses_registers: bool,
    pub consumes_spans: bool,
    /// A match starts where this holds, or where a match of one of the nodes starts.
    pub opening: Selector<'a>,
    pub opening_nodes: Vec<NodeId>,
}

struct Compiler<'a, 'b> {
    nodes: &'b mut Nodes<'a>,
    steps: Vec<Step<'a>>,
    /// The layers that have both a start and an end tag here.
    paired: Vec<(&'a LayerName, Register)>,
    /// By the address of their expression, so that a repetition makes them once.
    leaves: HashMap<usize, Vec<Step<'a>>>,
}

/// The tags that belong to this pattern, and not to a relation inside it.
fn own_tags<'a>(expr: &'a Expr, tags: &mut Vec<(&'a LayerName, bool)>) {
    match expr {
        Expr::StartTag(test) => tags.push((&test.layer, true)),
        Expr::EndTag(layer) => tags.push((layer, false)),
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

impl<'a> Program<'a> {
    pub fn compile(expr: &'a Expr, nodes: &mut Nodes<'a>) -> Result<Program<'a>, Error> {
        let (mut tags, mut paired) = (Vec::new(), Vec::<(&LayerName, Register)>::new());
        own_tags(expr, &mut tags);
        for &(layer, _) in tags.iter().filter(|&&(layer, is_start)| is_start && tags.contains(&(layer, false))) {
            if paired.iter().all(|(known, _)| *known != layer) {
                paired.push((layer, nodes.new_register()));
            }
        }
        let mut compiler = Compiler { nodes, steps: Vec::new(), paired, leaves: HashMap::default() };
        compiler.emit(expr, &[])?;
        compiler.steps.push(Step::Accept);
        let (opening, opening_nodes) = compiler.opening();
        let uses_registers = !compiler.paired.is_empty()
            || compiler
                .steps
                .iter()
                .any(|step| matches!(step, Step::Node(_) | Step::OpenLabel(_) | Step::LabelToken(_)));
        Ok(Program {
            tag_registers: compiler.paired.iter().map(|&(_, register)| register).collect(),
            steps: compiler.steps,
            uses_registers,
            consumes_spans: expr.consumes_spans(),
            opening: Selector::of(opening),
            opening_nodes,
        })
    }

    /// Whether what can follow a step depends on the position alone.
    pub fn is_regular(&self) -> bool {
        self.tag_registers.is_empty()
            && !self.steps.iter().any(|step| matches!(step, Step::Require(_) | Step::Node(_) | Step::OtherTurn))
    }
}

impl<'a> Compiler<'a, '_> {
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
                (0..items.len()).try_for_each(|place| self.emit(&items[place], &items[place + 1..]))?
            }
            Expr::Either(items) => {
                let mut exits = Vec::new();
                for (place, item) in items.iter().enumerate() {
                    let split = (place + 1 < items.len()).then(|| self.reserve());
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
                let address = ptr::from_ref(expr).addr();
                let opened = match self.leaves.get(&address).map(Vec::as_slice) {
                    Some([Step::OpenLabel(opened)]) => *opened,
                    _ => self.nodes.new_register(),
                };
                self.leaves.insert(address, vec![Step::OpenLabel(opened)]);
                self.steps.push(Step::OpenLabel(opened));
                self.emit(inner, &[])?;
                self.steps.push(Step::CloseLabel { opened, label: *label });
            }
            leaf => {
                let address = ptr::from_ref(leaf).addr();
                if !self.leaves.contains_key(&address) {
                    let steps = self.leaf(leaf, following)?;
                    self.leaves.insert(address, steps);
                }
                self.steps.extend_from_slice(&self.leaves[&address]);
            }
        }
        Ok(())
    }

    fn leaf(&mut self, leaf: &'a Expr, following: &'a [Expr]) -> Result<Vec<Step<'a>>, Error> {
        let register =
            |layer: &LayerName| self.paired.iter().find(|(known, _)| *known == layer).map(|&(_, register)| register);
        Ok(match leaf {
            Expr::Token(condition) => {
                let (probe, binder) = (plain_part(condition, &mut self.nodes.binder)?, &mut self.nodes.binder);
                let rest = (!is_plain(condition)).then(|| Check::new(condition, binder)).transpose()?;
                [Step::Token(probe)].into_iter().chain(rest.map(|check| Step::Require(Arc::new(check)))).collect()
            }
            Expr::StartTag(test) => vec![Step::StartTag {
                register: register(&test.layer),
                spans: self.nodes.add_spans(test)?,
                closes: is_closed_in(&test.layer, following),
            }],
            Expr::EndTag(layer) => vec![Step::EndTag { register: register(layer), spans: self.nodes.add_layer(layer) }],
            Expr::AnotherSpeaker => vec![Step::OtherTurn],
            _ => vec![Step::Node(self.nodes.add(leaf)?)],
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
        for offset in 0..if self.nodes.lanes.are_contiguous() { OPENING_TOKENS } else { 1 } {
            let probe = |&at: &u32| {
                if let Step::Token(probe) = &self.steps[at as usize] { Some(probe.clone()) } else { None }
            };
            let Some(probes) =
                steps.iter().map(probe).collect::<Option<Vec<_>>>().filter(|probes| offset == 0 || probes.len() <= 16)
            else {
                break;
            };
            parts.push(self.nodes.binder.combine(probes, false).shifted(offset));
            steps = self.reachable(steps.iter().map(|at| at + 1).collect(), false);
        }
        Probe::all(parts)
    }

    fn opening(&mut self) -> (Probe<'a>, Vec<NodeId>) {
        let (mut tokens, mut nodes) = (Vec::new(), Vec::new());
        for at in self.reachable(vec![0], true) {
            match self.steps[at as usize] {
                Step::Node(node) | Step::StartTag { spans: node, .. } => nodes.push(node),
                Step::OtherTurn => nodes.push(self.nodes.add_layer(&LayerName::Turn)),
                _ => tokens.push(at),
            }
        }
        nodes.sort_unstable();
        nodes.dedup();
        let past_tags = self.opening_tokens(self.reachable(vec![0], false));
        if past_tags.share() < nodes.iter().map(|&node| self.nodes.start_share(node)).sum::<f64>().min(1.0) {
            return (past_tags, Vec::new());
        }
        (self.opening_tokens(tokens), nodes)
    }
}

/// What a token must be like whatever the labels hold.
pub(super) fn plain_part<'a>(
    condition: &'a Condition,
    binder: &mut crate::filter::Binder<'a>,
) -> Result<Probe<'a>, Error> {
    match condition {
        _ if is_plain(condition) => binder.bind(condition),
        Condition::All(parts) => {
            Ok(Probe::all(parts.iter().map(|part| plain_part(part, binder)).collect::<Result<Vec<_>, _>>()?))
        }
        _ => Ok(Probe::TRUE),
    }
}
