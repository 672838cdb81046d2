//! The hits of a query that has been written out as shapes.

use std::ops::Range;

use super::strategy;
use crate::filter::{Block, Lengths, kernels, merge, sift};
use crate::plan::shapes::Shapes;
use crate::{Hit, Strategy};

/// The starts that are tried between two looks at the number of hits.
const STARTS_AT_ONCE: u32 = 1 << 14;

/// Finds the hits that start in `tokens`, and takes from them those that it has tried.
pub(super) fn hits(shapes: &Shapes, tokens: &mut Range<u32>, strategy: Strategy, most: usize) -> Vec<Hit> {
    let (mut hits, block) = (Vec::new(), &mut Block::default());
    match shapes.lengths.as_slice() {
        [] => tokens.start = tokens.end,
        [length] => {
            hits.reserve((shapes.selector.probes[0].selectivity() * tokens.len() as f64 * 1.1) as usize);
            let take =
                |starts: &[u32]| hits.extend(starts.iter().map(|&first| Hit { first, last: first + length - 1 }));
            shapes.selector.for_each(std::mem::take(tokens), block, take);
        }
        _ if strategy == Strategy::All => {
            let step =
                if shapes.selector.driver_selectivity().is_some() { STARTS_AT_ONCE << 4 } else { STARTS_AT_ONCE };
            while tokens.start < tokens.end && hits.len() < most {
                let end = tokens.end.min(tokens.start + step);
                push_matches(shapes, tokens.start..end, strategy, block, &mut hits);
                tokens.start = end;
            }
        }
        _ => {
            push_matches(shapes, std::mem::take(tokens), strategy, block, &mut hits);
            strategy::thin_out(strategy, &mut hits, 0);
        }
    }
    hits
}

/// Appends each start's best match, or all its matches, in order.
fn push_matches(shapes: &Shapes, tokens: Range<u32>, strategy: Strategy, block: &mut Block, hits: &mut Vec<Hit>) {
    let mut best_first: Vec<_> = shapes.lengths.iter().zip(&shapes.selector.probes).collect();
    if strategy == Strategy::Longest {
        best_first.reverse();
    }
    if let Some(mut candidates) = shapes.selector.candidates(tokens.clone()) {
        let (before, mut matched, mut found) = (hits.len(), Vec::new(), Vec::new());
        for (length, probe) in best_first {
            matched.clone_from(&candidates);
            shapes.selector.keep(probe, &mut matched);
            found.extend(matched.iter().map(|&first| Hit { first, last: first + length - 1 }));
            merge(hits, before, &mut found);
            if strategy != Strategy::All {
                sift::remove(&mut candidates, &matched);
            }
        }
        return;
    }
    let mut lengths = Lengths::new(strategy == Strategy::All);
    block.for_each(tokens, |block, unmatched| {
        lengths.begin(block.base(), unmatched.len());
        for &(&length, probe) in &best_first {
            block.with_copy(unmatched, |block, unmatched, matched| {
                block.refine(probe, matched);
                lengths.add(matched, length);
                if strategy != Strategy::All {
                    kernels::remove(unmatched, matched);
                }
            });
        }
        lengths.drain_into(hits);
    });
}
