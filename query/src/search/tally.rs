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
    let (all, replaced) = (set.count?, replaced_tokens(index, number));
    let looking = replaced.iter().map(Range::len).sum::<usize>() as f64 * set.counting_cost();
    let searching = f64::from(index.segments()[number].tokens()) * set.costs().0;
    (looking <= searching).then(|| all.saturating_sub(replaced.into_iter().map(|range| set.count_in(range)).sum()))
}

/// What lies between the runs of a segment.
fn replaced_tokens(index: &Index, number: usize) -> Vec<Range<u32>> {
    let segment = &index.segments()[number];
    let mut runs: Vec<_> = index.runs().iter().filter(|run| run.segment == number).collect();
    runs.sort_unstable_by_key(|run| run.transcripts.start);
    let position = |transcript| segment.transcripts().bounds().start(transcript).min(segment.tokens());
    let starts = [0].into_iter().chain(runs.iter().map(|run| position(run.transcripts.end)));
    let ends = runs.iter().map(|run| position(run.transcripts.start)).chain([segment.tokens()]);
    starts.zip(ends).map(|(start, end)| start..end).filter(|range| !range.is_empty()).collect()
}
