//! Tests a probe on a list of positions, one part of it at a time, so that each is a tight loop.
//! A mask with a bit for each position tells which are still in question.

use std::ops::Range;
use std::sync::Arc;

use super::bitmap::set_bits;
use super::token_set::Source;
use super::{Probe, TokenSet, kernels};

const TOKENS_IN_CACHE: u32 = 1 << 17;

/// Sets, each with an offset at which all positions are known to have one of its tokens.
pub(super) type Known<'k, 'a> = &'k [(Arc<TokenSet<'a>>, i32)];

fn is_known(known: Known, set: &Arc<TokenSet>, offset: i32) -> bool {
    known.iter().any(|(other, at)| std::ptr::addr_eq(&**other, &**set) && *at == offset)
}

/// No look-up depends on the outcome of another, so they wait for memory together.
#[inline(always)]
fn test_each(positions: &[u32], mask: &mut [u64], holds: impl Fn(u32) -> bool) {
    for (word, positions) in mask.iter_mut().zip(positions.chunks(64)) {
        let (mut untested, mut kept) = (*word, 0);
        while untested != 0 {
            let bit = untested.trailing_zeros();
            kept |= u64::from(holds(positions[bit as usize])) << bit;
            untested &= untested - 1;
        }
        *word = kept;
    }
}

/// `some` are among the positions, in their order.
pub(crate) fn remove(positions: &mut Vec<u32>, some: &[u32]) {
    let mut next = 0;
    if !some.is_empty() {
        kernels::retain(positions, |position| {
            let is_there = some.get(next) == Some(&position);
            next += usize::from(is_there);
            !is_there
        });
    }
}

/// `is_filled` says for a range and a number of look-ups in it whether to make a bitmap instead.
fn test_set(
    set: &TokenSet,
    offset: i32,
    positions: &[u32],
    mask: &mut [u64],
    is_filled: impl Fn(Range<u32>, usize) -> bool,
) {
    let at = |position: u32| position.wrapping_add_signed(offset);
    let (first, last) = (positions[0], positions[positions.len() - 1]);
    let (start, end) = (first.saturating_add_signed(offset) / 64 * 64, last.saturating_add_signed(offset) + 1);
    match &set.source {
        Source::Tags(bytes, tags) => test_each(positions, mask, |position| {
            bytes.get(at(position) as usize).is_some_and(|&tag| tags.contains(tag))
        }),
        Source::Marks(bits) => test_each(positions, mask, |position| bits.get(at(position))),
        _ if is_filled(start..end, kernels::count_ones(mask)) => {
            // A piece at a time, which stays in the cache.
            let (mut bitmap, mut first) = (Vec::new(), 0);
            while first < positions.len() {
                let start = positions[first].saturating_add_signed(offset) / 64 * 64;
                let near =
                    positions[first..].partition_point(|&position| position - positions[first] < TOKENS_IN_CACHE);
                let own = &positions[first..positions.len().min(first + near.next_multiple_of(64))];
                bitmap.resize((own[own.len() - 1].saturating_add_signed(offset) + 1 - start).div_ceil(64) as usize, 0);
                set.fill(start as usize / 64, &mut bitmap);
                test_each(own, &mut mask[first / 64..], |position| {
                    let bit = at(position).wrapping_sub(start) as usize;
                    bitmap.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
                });
                first += own.len();
            }
        }
        Source::Bundles(forms) => test_each(positions, mask, |position| forms.contains(at(position))),
        _ => test_each(positions, mask, |position| set.contains(at(position))),
    }
}

/// Clears the bits of the positions at which the probe does not hold.
fn refine(probe: &Probe, known: Known, positions: &[u32], mask: &mut [u64]) {
    let remove = |probe: &Probe, mask: &mut [u64]| {
        let mut holding = mask.to_vec();
        refine(probe, known, positions, &mut holding);
        kernels::remove(mask, &holding);
    };
    match probe {
        _ if mask.iter().all(|&word| word == 0) => {}
        Probe::In(set, offset) if is_known(known, set, *offset) => {}
        Probe::In(set, offset) => test_set(set, *offset, positions, mask, |range, probes| {
            // Other offsets may follow, and would need a bitmap each, but read the same blocks.
            set.costs().0 * (range.len() as f64) < set.costs().1 * probes as f64
        }),
        Probe::All(parts) => parts.iter().for_each(|part| refine(part, known, positions, mask)),
        Probe::Any(parts) => {
            let mut failing = mask.to_vec();
            parts.iter().for_each(|part| remove(part, &mut failing));
            kernels::remove(mask, &failing);
        }
        Probe::Not(inner) => remove(inner, mask),
        Probe::Unbroken(set, from, to) if let Source::Marks(bits) = &set.source => test_each(positions, mask, |at| {
            at.checked_add_signed(*from).is_some_and(|start| !bits.any_in(start, at.wrapping_add_signed(*to)))
        }),
        Probe::Unbroken(..) => test_each(positions, mask, |position| probe.holds(position)),
        Probe::Same(same, left, right) => same.refine(mask, [*left, *right], |bit| positions[bit as usize]),
    }
}

/// Keeps the positions at which the probe holds. They ascend.
pub(super) fn sift(probe: &Probe, known: Known, positions: &mut Vec<u32>) {
    match probe {
        _ if positions.is_empty() => {}
        Probe::In(set, offset) if is_known(known, set, *offset) => {}
        // A list that gets shorter is quicker to go through than its mask.
        Probe::All(parts) => parts.iter().for_each(|part| sift(part, known, positions)),
        _ => keep(positions, |positions, mask| refine(probe, known, positions, mask)),
    }
}

/// Keeps the positions that have a token of the set at an offset, which is the only one to be tested.
pub(super) fn sift_once(set: &TokenSet, offset: i32, positions: &mut Vec<u32>) {
    keep(positions, |positions, mask| {
        test_set(set, offset, positions, mask, |range, probes| set.is_best_filled(range, probes))
    });
}

/// `refine` clears the bits of those that go.
fn keep(positions: &mut Vec<u32>, refine: impl FnOnce(&[u32], &mut [u64])) {
    let (mut mask, mut kept) = (vec![0; positions.len().div_ceil(64)], Vec::new());
    set_bits(&mut mask, 0..positions.len());
    refine(positions, &mut mask);
    if kernels::count_ones(&mask) < positions.len() {
        kernels::push_positions(&mask, 0, &mut kept);
        kept.iter_mut().for_each(|index| *index = positions[*index as usize]);
        *positions = kept;
    }
}

/// Nanoseconds, roughly, for each position, if there are `selectivity` of all; and the proportion that is kept.
pub(super) fn cost(probe: &Probe, known: Known, selectivity: f64) -> (f64, f64) {
    let own = match probe {
        Probe::In(set, offset) if is_known(known, set, *offset) => return (0.0, 1.0),
        Probe::In(set, _) => set.costs().1.min(1.0 + set.costs().0 / selectivity),
        Probe::All(parts) => {
            return parts.iter().fold((0.0, 1.0), |(sum, kept), part| {
                let (own, keeps) = cost(part, known, selectivity * kept);
                (sum + own * kept, kept * keeps)
            });
        }
        Probe::Any(parts) => parts.iter().map(|part| cost(part, known, selectivity).0).sum(),
        Probe::Not(inner) => cost(inner, known, selectivity).0,
        Probe::Unbroken(..) => 4.0,
        Probe::Same(..) => 20.0,
    };
    (own, probe.selectivity())
}
