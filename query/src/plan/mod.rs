//! How a query is run on one segment.

pub(crate) mod check;
pub(crate) mod need;
pub(crate) mod nodes;
pub(crate) mod program;
pub(crate) mod shapes;
pub(crate) mod spans;

use corpus_model::Kind;
use corpus_store::Segment;
use corpus_store::codec::Partition;

use self::check::Check;
use self::nodes::{NodeId, Nodes};
use self::shapes::Shapes;
use crate::automaton::Automaton;
use crate::filter::{Binder, Probe, Selector};
use crate::syntax::{Condition, Expr, Query};
use crate::{Error, Options, Scope};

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
        let hidden = (!skip.is_empty()).then(|| segment.tags.kinds().map(|kind| skip.contains(&kind)));
        let tags = (segment.tags.table.rows() as usize).min(256);
        Lanes { segment, scope, hidden: hidden.filter(|hidden| hidden[..tags].contains(&true)) }
    }

    /// Whether a token's neighbours are simply those beside it.
    pub fn are_contiguous(&self) -> bool {
        self.hidden.is_none() && self.scope != Scope::Speaker
    }

    /// The stretches inside which neighbours are in document order.
    pub fn stretches(&self) -> &'a Partition {
        if self.scope == Scope::Transcript { &self.segment.transcripts.bounds } else { &self.segment.speech.turns }
    }
}

pub(crate) struct Plan<'a> {
    pub lanes: Lanes<'a>,
    pub nodes: Nodes<'a>,
    pub root: NodeId,
    /// The whole query as one probe for each length of match, if it can be put so.
    pub shapes: Option<Shapes<'a>>,
    /// Else as an automaton, if it can be put so and has no rarer part than its start.
    pub automaton: Option<Automaton<'a>>,
    /// What is left to test of the subcorpus, on the first token of each hit.
    pub subcorpus: Option<Check<'a>>,
    /// The spans of `expand to`.
    pub expansion: Option<NodeId>,
}

impl<'a> Plan<'a> {
    pub fn new(
        segment: &'a Segment,
        query: &'a Query,
        subcorpus: Option<&'a Condition>,
        options: &Options,
    ) -> Result<Plan<'a>, Error> {
        let lanes = Lanes::new(segment, options.scope, &options.skip);
        let mut binder = Binder::new(segment);
        let mut subcorpus = subcorpus.map(|condition| Check::new(condition, &mut binder)).transpose()?;
        let mut shapes = shapes::expand(query, &lanes, &mut binder)?;
        // Matches of one length cannot displace each other, so the subcorpus may choose among them.
        if let (Some([(_, probe)]), Some(Check::At(_, wanted)), None) =
            (shapes.as_deref_mut(), &subcorpus, &query.expand)
        {
            *probe = Probe::all([probe.clone(), wanted.clone()]);
            subcorpus = None;
        }
        let mut nodes = Nodes::new(query, lanes, binder);
        let root = nodes.add_with_need(&query.root)?;
        let expansion = query.expand.as_ref().map(|expand| nodes.add_spans(&expand.to)).transpose()?;
        let automaton = match (&shapes, &nodes[root].need) {
            (None, None) => Automaton::of(&query.root, &lanes, &mut nodes.binder)?,
            _ => None,
        };
        Ok(Plan { lanes, nodes, root, shapes: shapes.map(Shapes::new), automaton, subcorpus, expansion })
    }

    /// The selector whose every position is one hit, if it is that simple.
    pub fn only_selector(&self) -> Option<&Selector<'a>> {
        let shapes = self.shapes.as_ref().filter(|_| self.subcorpus.is_none() && self.expansion.is_none())?;
        (shapes.lengths.len() == 1).then_some(&shapes.selector)
    }

    /// The share of tokens at which a match may start, and the nanoseconds for each token, roughly.
    pub fn estimate(&self) -> (f64, f64) {
        match &self.shapes {
            Some(shapes) => {
                let share = shapes.selector.probes.iter().map(Probe::share).sum();
                (share, shapes.selector.cost + share)
            }
            None if let Some(automaton) = &self.automaton => {
                let share = automaton.opening.probes[0].share();
                (share, automaton.opening.cost + 0.2 + 3.0 * share)
            }
            None => {
                let share = self.nodes.start_share(self.root);
                (share, 0.2 + 50.0 * share)
            }
        }
    }
}

/// Whether something outside a relation looks at a label of its right side.
pub(crate) fn exports_labels(root: &Expr, relation: &Expr) -> bool {
    let Expr::Related(related) = relation else {
        return false;
    };
    let inside = |label| relation.reads_of(label) - related.left.reads_of(label);
    related.right.any(|expr| matches!(expr, Expr::Labelled(label, _) if root.reads_of(*label) > inside(*label)))
}
