//! Counts the hits of a query for one token without finding them: the index knows how often each
//! form and tag occurs in a segment. What updates have replaced there is taken off.

use std::ops::Range;

use corpus_store::Index;

use crate::filter::Probe;
use crate::plan::Plan;

/// The hits in one segment, unless a search would be faster or is needed.
pub(super) fn of_segment(index: &Index, number: usize, plan: &Plan) -> Option<u64> {
    let selector = plan.only_selector().filter(|_| plan.view.is_none())?;
    let [Probe::In(set, 0)] = selector.probes.as_slice() else {
        return None;
    };
    let (all, replaced) = (set.count?, index.replaced_tokens(number));
    let looking = replaced.iter().map(Range::len).sum::<usize>() as f64 * set.counting_cost();
    let searching = f64::from(index.segments()[number].tokens()) * set.costs().0;
    (looking <= searching).then(|| all.saturating_sub(replaced.into_iter().map(|range| set.count_in(range)).sum()))
}
