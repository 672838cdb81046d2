//! How a query is run on one segment.

pub(crate) mod check;
pub(crate) mod need;
pub(crate) mod nodes;
pub(crate) mod program;
pub(crate) mod shapes;
mod span_join;
pub(crate) mod spans;

use corpus_model::Kind;
use corpus_store::Segment;
use corpus_store::codec::Partition;

use self::check::Check;
use self::nodes::{NodeId, Nodes};
use self::shapes::Shapes;
use self::span_join::SpanJoin;
use crate::automaton::Automaton;
use crate::filter::kernels::TagSet;
use crate::filter::{Binder, Probe, Selector, TokenSet};
use crate::syntax::{Condition, Expr, Place, Query};
use crate::view::Demand;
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

    /// The stretches that no match leaves, on a view that joins each speaker's turns.
    pub fn barriers_in_view(&self) -> &'a Partition {
        if self.scope == Scope::Turn { &self.segment.speech.turns } else { &self.segment.transcripts.bounds }
    }

    /// Holds at the tokens that are not skipped.
    pub fn visible(&self) -> Probe<'a> {
        self.hidden.map_or(Probe::TRUE, |hidden| {
            let tags = (0..=u8::MAX).filter(|&tag| !hidden[usize::from(tag)]);
            Probe::of(TokenSet::tags(self.segment, TagSet::of(tags)))
        })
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
    /// What the shapes or the automaton ask of a view, if they cannot run on the segment itself.
    pub view: Option<Demand>,
    /// Or, if its hits are spans, as a merge of these with bitmaps.
    pub span_join: Option<SpanJoin<'a>>,
    /// Holds at least in the subcorpus, and so rules out whole transcripts.
    pub around_subcorpus: Probe<'a>,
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
        let around_subcorpus = subcorpus.map_or(Ok(Probe::TRUE), |all| program::plain_part(all, &mut binder))?;
        let subcorpus = subcorpus.map(|condition| Check::new(condition, &mut binder)).transpose()?;
        let mut nodes = Nodes::new(query, lanes, binder);
        let root = nodes.add_with_need(&query.root)?;
        let expansion = query.expand.as_ref().map(|expand| nodes.add_spans(&expand.to)).transpose()?;
        let (shapes, automaton, view, span_join) = (None, None, None, None);
        let mut plan =
            Plan { lanes, nodes, root, shapes, automaton, view, span_join, around_subcorpus, subcorpus, expansion };
        plan.choose_bitmaps(query)?;
        Ok(plan)
    }

    /// Puts the query on the bitmap engine if it can be put so. A view or a merge reads every token,
    /// so the matcher keeps a query that needs one and has few starts.
    fn choose_bitmaps(&mut self, query: &'a Query) -> Result<(), Error> {
        let (lanes, matcher_cost) = (self.lanes, self.estimate().1);
        let is_worthwhile = |view: &Option<Demand>| view.is_none_or(|view| view.cost < matcher_cost);
        let has_rarer_part = self.nodes[self.root].need.is_some();
        let binder = &mut self.nodes.binder;
        if let Some(mut shapes) = shapes::expand(&query.root, query, &lanes, binder)? {
            let view = Demand::of(shapes.iter().map(|(_, probe)| probe), &lanes);
            if is_worthwhile(&view) {
                // Matches of one length cannot displace each other, so the subcorpus may choose among them.
                if let ([(_, probe)], Some(Check::At(_, wanted)), None) =
                    (shapes.as_mut_slice(), &self.subcorpus, &query.expand)
                {
                    *probe = Probe::all([probe.clone(), wanted.clone()]);
                    self.subcorpus = None;
                }
                (self.shapes, self.view) = (Some(Shapes::new(shapes)), view);
            }
        } else if !has_rarer_part && let Some(automaton) = Automaton::of(&query.root, &lanes, binder)? {
            let view = Demand::of(&automaton.probes(), &lanes);
            if is_worthwhile(&view) {
                (self.automaton, self.view) = (Some(automaton), view);
            }
        } else {
            self.span_join =
                SpanJoin::of(&query.root, query, &lanes, binder)?.filter(|join| join.estimate().1 < matcher_cost);
        }
        Ok(())
    }

    /// The selector whose every position is one hit, if it is that simple.
    pub fn only_selector(&self) -> Option<&Selector<'a>> {
        let shapes = self.shapes.as_ref().filter(|_| self.subcorpus.is_none() && self.expansion.is_none())?;
        (shapes.lengths.len() == 1).then_some(&shapes.selector)
    }

    /// The share of tokens at which a match may start, and the nanoseconds for each token, roughly.
    pub fn estimate(&self) -> (f64, f64) {
        let viewing = self.view.map_or(0.0, |view| view.cost);
        match &self.shapes {
            Some(shapes) => {
                let share = shapes.selector.probes.iter().map(Probe::share).sum();
                (share, viewing + shapes.selector.cost + share)
            }
            None if let Some(automaton) = &self.automaton => {
                let share = automaton.opening.probes[0].share();
                (share, viewing + automaton.opening.cost + 0.2 + 3.0 * share)
            }
            None if let Some(join) = &self.span_join => join.estimate(),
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

/// Whether its conditions look only at their own tokens, so that it matches alike beside any left side.
fn is_self_contained(expr: &Expr) -> bool {
    !expr.any(|expr| expr.condition().is_some_and(|own| own.places().iter().any(|place| *place != Place::This)))
}
