//! How a query is run on one segment.

pub(crate) mod check;
mod compile;
pub(crate) mod need;
pub(crate) mod nodes;
pub(crate) mod program;
pub(crate) mod shapes;
mod span_bits;
mod span_join;
mod unit_row;

use std::ops::Range;

use corpus_store::Segment;

use self::check::Check;
use self::compile::NodeBuilder;
use self::nodes::Nodes;
use self::program::NodeId;
use self::shapes::Shapes;
use self::span_join::SpanJoin;
use self::unit_row::{UnitPattern, UnitRow};
use crate::automaton::Automaton;
use crate::filter::{Probe, Selector};
use crate::lanes::Lanes;
use crate::syntax::{Condition, Query};
use crate::view::{Demand, Sets, View};
use crate::{Error, Options};

pub(crate) struct Plan<'a> {
    pub query: &'a Query,
    pub lanes: Lanes<'a>,
    sets: Sets<'a>,
    pub nodes: Nodes<'a>,
    pub root: NodeId,
    /// The whole query as one probe for each length of match, if it can be put so.
    pub shapes: Option<Shapes<'a>>,
    /// Else as an automaton, if it can be put so and has no rarer part than its start.
    pub automaton: Option<Automaton<'a>>,
    /// What the shapes or the automaton ask of a view, if they cannot run on the segment itself.
    pub view: Option<Demand>,
    /// The row that they run on, if it is not that of the tokens. They then always have a view.
    pub units: Option<UnitRow<'a>>,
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
        let lanes = Lanes::new(segment, options);
        let mut sets = Sets::new(segment);
        let around_subcorpus = subcorpus.map_or(Ok(Probe::TRUE), |all| sets.binder.plain_part(all))?;
        let subcorpus = subcorpus.map(|condition| Check::new(condition, &mut sets.binder)).transpose()?;
        let mut builder = NodeBuilder::new(query, lanes, &mut sets);
        let root = builder.add_with_need(&query.root)?;
        let expansion = query.expand.as_ref().map(|expand| builder.add_spans(&expand.to)).transpose()?;
        let (nodes, shapes, automaton, view, span_join) = (builder.nodes, None, None, None, None);
        let mut plan = Plan {
            query,
            lanes,
            sets,
            nodes,
            root,
            shapes,
            automaton,
            view,
            units: None,
            span_join,
            around_subcorpus,
            subcorpus,
            expansion,
        };
        plan.choose_bitmaps(query)?;
        Ok(plan)
    }

    pub fn view_of(&self, tokens: Range<u32>, needs_order: bool) -> View<'_> {
        let view = |needs_order| View::new(self.lanes, &self.sets.derived, tokens, needs_order);
        match self.units {
            Some(row) => view(false).of_units(row.tier, needs_order),
            None => view(needs_order),
        }
    }

    /// Puts the query on the bitmap engine if it can be put so. A view or a merge reads every token,
    /// so the matcher keeps a query that needs one and has few starts.
    fn choose_bitmaps(&mut self, query: &'a Query) -> Result<(), Error> {
        let (lanes, matcher_cost) = (self.lanes, self.estimate().1);
        let is_worthwhile = |view: &Option<Demand>| view.is_none_or(|view| view.cost < matcher_cost);
        let has_rarer_part = self.nodes[self.root].need.is_some();
        let sets = &mut self.sets;
        if self.nodes[self.root].grain.has_units {
            let on_units = if query.target.is_none() { unit_row::plan(&query.root, &lanes, sets)? } else { None };
            if let Some((row, pattern, view)) = on_units {
                (self.units, self.view) = (Some(row), Some(view));
                match pattern {
                    UnitPattern::Fixed(length, probe) => self.shapes = Some(Shapes::new(vec![(length, probe)])),
                    UnitPattern::Open(automaton) => self.automaton = Some(automaton),
                }
            }
        } else if let Some(mut shapes) = shapes::expand(&query.root, query, &lanes, sets)? {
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
        } else if !has_rarer_part && let Some(automaton) = Automaton::of(&query.root, &lanes, sets)? {
            let view = Demand::of(&automaton.probes(), &lanes);
            if is_worthwhile(&view) {
                (self.automaton, self.view) = (Some(automaton), view);
            }
        } else {
            self.span_join =
                SpanJoin::of(&query.root, query, &lanes, sets)?.filter(|join| join.estimate().1 < matcher_cost);
        }
        Ok(())
    }

    /// The selector whose every position is one hit, if it is that simple.
    pub fn only_selector(&self) -> Option<&Selector<'a>> {
        let shapes = self.shapes.as_ref().filter(|_| self.subcorpus.is_none() && self.expansion.is_none())?;
        (shapes.lengths.len() == 1).then_some(&shapes.selector)
    }

    /// The proportion of tokens at which a match may start, and the nanoseconds for each token, roughly.
    pub fn estimate(&self) -> (f64, f64) {
        let items =
            self.units.map_or(1.0, |row| f64::from(row.tier.count()) / f64::from(self.lanes.segment.tokens().max(1)));
        let (selectivity, cost) = self.estimate_for_item();
        (selectivity * items, cost * items)
    }

    fn estimate_for_item(&self) -> (f64, f64) {
        let viewing = self.view.map_or(0.0, |view| view.cost);
        match &self.shapes {
            Some(shapes) => {
                let selectivity = shapes.selector.probes.iter().map(Probe::selectivity).sum();
                (selectivity, viewing + shapes.selector.cost + selectivity)
            }
            None if let Some(automaton) = &self.automaton => {
                let selectivity = automaton.opening.probes[0].selectivity();
                (selectivity, viewing + automaton.opening.cost + 0.2 + 3.0 * selectivity)
            }
            None if let Some(join) = &self.span_join => join.estimate(),
            None => {
                let selectivity = self.nodes.start_selectivity(self.root);
                (selectivity, 0.2 + 50.0 * selectivity)
            }
        }
    }
}
