//! Runs the shapes or the automaton of a plan on a view of some whole transcripts.

use std::ops::Range;

use super::{shaped, strategy};
use crate::filter::Block;
use crate::plan::Plan;
use crate::view::Demand;
use crate::{Hit, Strategy};

/// All hits in `tokens`, or `None` if the matcher must find them.
pub(super) fn hits(
    plan: &Plan,
    demand: Demand,
    tokens: Range<u32>,
    strategy: Strategy,
    most: usize,
) -> Option<Vec<Hit>> {
    let view = plan.view_of(tokens, demand.needs_order);
    let (mut indexes, translator) = (view.indexes(), &mut view.translator());
    let mut hits = match &plan.shapes {
        Some(shapes) => {
            let hits = shaped::hits(&shapes.in_view(translator), &mut indexes, strategy, most);
            indexes.is_empty().then_some(hits)?
        }
        None => {
            let automaton = plan.automaton.as_ref()?.in_view(translator, indexes.end);
            strategy::of_automaton(&automaton, indexes, strategy, most)?
        }
    };
    view.to_positions(&mut hits);
    Some(hits)
}

/// For a plan whose [`Plan::only_selector`] finds the hits.
pub(super) fn count(plan: &Plan, demand: Demand, tokens: Range<u32>) -> u64 {
    let view = plan.view_of(tokens, demand.needs_order);
    let shapes = plan.shapes.as_ref().map(|shapes| shapes.in_view(&mut view.translator()));
    shapes.map_or(0, |shapes| shapes.selector.count(view.indexes(), &mut Block::default()))
}
