//! Tests a probe on a list of positions, one part of it at a time, so that each is a tight loop.

use std::sync::Arc;

use super::probe::Driver;
use super::token_set::Source;
use super::{Probe, TokenSet};

/// Nothing in the first loop depends on an outcome, so its look-ups wait for memory together.
#[inline(always)]
fn keep_if(positions: &mut Vec<u32>, mut holds: impl FnMut(u32) -> bool) {
    let (mut kept, mut chunk) = (0, [0; 64]);
    for start in (0..positions.len()).step_by(64) {
        let chunk = &mut chunk[..(positions.len() - start).min(64)];
        chunk.copy_from_slice(&positions[start..start + chunk.len()]);
        let mut outcomes =
            (0..).zip(&*chunk).fold(0, |bits, (bit, &position)| bits | u64::from(holds(position)) << bit);
        while outcomes != 0 {
            positions[kept] = chunk[outcomes.trailing_zeros() as usize];
            (kept, outcomes) = (kept + 1, outcomes & (outcomes - 1));
        }
    }
    positions.truncate(kept);
}

/// `some` are among the positions, in their order.
pub(crate) fn remove(positions: &mut Vec<u32>, some: &[u32]) {
    let mut next = 0;
    if !some.is_empty() {
        keep_if(positions, |position| {
            let is_there = some.get(next) == Some(&position);
            next += usize::from(is_there);
            !is_there
        });
    }
}

fn keep_in_set(set: &TokenSet, offset: i32, positions: &mut Vec<u32>) {
    let at = |position: u32| position.wrapping_add_signed(offset);
    let (first, last) = (positions[0], positions[positions.len() - 1]);
    let (start, end) = (first.saturating_add_signed(offset) / 64 * 64, last.saturating_add_signed(offset) + 1);
    let (filling, probing) = set.costs();
    match &set.source {
        Source::Tags(bytes, tags) => {
            keep_if(positions, |position| bytes.get(at(position) as usize).is_some_and(|&tag| tags.contains(tag)));
        }
        Source::Marks(bits) => keep_if(positions, |position| bits.get(at(position))),
        _ if filling * f64::from(end - start) < probing * positions.len() as f64 => {
            let mut bitmap = vec![0; (end - start).div_ceil(64) as usize];
            set.fill(start as usize / 64, &mut bitmap);
            keep_if(positions, |position| {
                let bit = at(position).wrapping_sub(start) as usize;
                bitmap.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
            });
        }
        Source::Bundles(forms) => keep_if(positions, |position| forms.contains(at(position))),
        _ => keep_if(positions, |position| set.contains(at(position))),
    }
}

/// Whether the positions came from this very part, and so need no test.
fn is_source(driver: &Driver, set: &Arc<TokenSet>, offset: i32) -> bool {
    matches!(driver.as_slice(), [(driving, at)] if std::ptr::addr_eq(&**driving, &**set) && *at == offset)
}

/// Keeps the positions at which the probe holds. They ascend, and come from `driver`.
pub(super) fn sift(probe: &Probe, driver: &Driver, positions: &mut Vec<u32>) {
    match probe {
        _ if positions.is_empty() => {}
        Probe::In(set, offset) if is_source(driver, set, *offset) => {}
        Probe::In(set, offset) => keep_in_set(set, *offset, positions),
        Probe::All(parts) => parts.iter().for_each(|part| sift(part, driver, positions)),
        Probe::Any(parts) => {
            let (mut failing, mut holding) = (positions.clone(), Vec::new());
            for part in parts {
                holding.clone_from(&failing);
                sift(part, driver, &mut holding);
                remove(&mut failing, &holding);
            }
            remove(positions, &failing);
        }
        Probe::Not(inner) => {
            let mut holding = positions.clone();
            sift(inner, driver, &mut holding);
            remove(positions, &holding);
        }
        Probe::Unbroken(..) | Probe::Same(..) => keep_if(positions, |position| probe.holds(position)),
    }
}

/// Nanoseconds, roughly, for each position, if there are `selectivity` of all; and the proportion that is kept.
pub(super) fn cost(probe: &Probe, driver: &Driver, selectivity: f64) -> (f64, f64) {
    const REMOVING: f64 = 2.0;
    let own = match probe {
        Probe::In(set, offset) if is_source(driver, set, *offset) => return (0.0, 1.0),
        Probe::In(set, _) => set.costs().1.min(1.0 + set.costs().0 / selectivity),
        Probe::All(parts) => {
            return parts.iter().fold((0.0, 1.0), |(sum, kept), part| {
                let (own, keeps) = cost(part, driver, selectivity * kept);
                (sum + own * kept, kept * keeps)
            });
        }
        Probe::Any(parts) => parts.iter().map(|part| cost(part, driver, selectivity).0 + REMOVING).sum(),
        Probe::Not(inner) => cost(inner, driver, selectivity).0 + REMOVING,
        Probe::Unbroken(..) => 5.0,
        Probe::Same(..) => 40.0,
    };
    (own, probe.selectivity())
}
