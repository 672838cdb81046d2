//! The hits of a query that has been written out as shapes.

use std::ops::Range;

use super::{Hit, strategy};
use crate::Strategy;
use crate::filter::{Block, kernels};
use crate::plan::shapes::Shapes;

/// The starts that are tried between two looks at the number of hits.
const STARTS_AT_ONCE: u32 = 1 << 14;

/// Finds the hits that start in `tokens`, and takes from them those that it has tried.
pub(super) fn hits(shapes: &Shapes, tokens: &mut Range<u32>, strategy: Strategy, most: usize) -> Vec<Hit> {
    let (mut hits, block) = (Vec::new(), &mut Block::default());
    match shapes.lengths.as_slice() {
        [] => tokens.start = tokens.end,
        [length] => {
            hits.reserve((shapes.selector.probes[0].share() * tokens.len() as f64 * 1.1) as usize);
            let take =
                |starts: &[u32]| hits.extend(starts.iter().map(|&first| Hit { first, last: first + length - 1 }));
            shapes.selector.for_each(std::mem::take(tokens), block, take);
        }
        _ if strategy == Strategy::All => {
            let step = if shapes.selector.driver_share().is_some() { STARTS_AT_ONCE << 4 } else { STARTS_AT_ONCE };
            while tokens.start < tokens.end && hits.len() < most {
                let (end, before) = (tokens.end.min(tokens.start + step), hits.len());
                push_matches(shapes, tokens.start..end, strategy, block, &mut hits);
                hits[before..].sort();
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

/// Appends each start's best match, in order; or all matches, in any order.
fn push_matches(shapes: &Shapes, tokens: Range<u32>, strategy: Strategy, block: &mut Block, hits: &mut Vec<Hit>) {
    let mut best_first: Vec<_> = shapes.lengths.iter().zip(&shapes.selector.probes).collect();
    if strategy == Strategy::Longest {
        best_first.reverse();
    }
    if let Some(candidates) = shapes.selector.candidates(tokens.clone()) {
        for first in candidates {
            let matching = best_first
                .iter()
                .filter(|(_, probe)| probe.holds(first))
                .take(if strategy == Strategy::All { usize::MAX } else { 1 });
            hits.extend(matching.map(|&(length, _)| Hit { first, last: first + length - 1 }));
        }
        return;
    }
    let (mut starts, mut length_at) = (Vec::new(), Vec::new());
    block.for_each(tokens, |block, all| {
        let base = block.base();
        length_at.resize(all.len() * 64, 0u8);
        block.with_copy(all, |block, all, unmatched| {
            for &(&length, probe) in &best_first {
                block.with_copy(unmatched, |block, unmatched, matched| {
                    block.refine(probe, matched);
                    starts.clear();
                    kernels::push_positions(matched, base, &mut starts);
                    if strategy == Strategy::All {
                        hits.extend(starts.iter().map(|&first| Hit { first, last: first + length - 1 }));
                    } else {
                        starts.iter().for_each(|&first| length_at[(first - base) as usize] = length as u8);
                        kernels::remove(unmatched, matched);
                    }
                });
            }
            kernels::remove(all, unmatched);
        });
        starts.clear();
        kernels::push_positions(all, base, &mut starts);
        hits.extend(
            starts.iter().map(|&first| Hit { first, last: first + u32::from(length_at[(first - base) as usize]) - 1 }),
        );
    });
}
