//! Lists the positions at which a probe holds: from the postings of its rarest part if that is
//! rare enough, and else by a scan.

use std::ops::Range;
use std::sync::Arc;

use super::bundle_set::{MERGING_COST, sort_positions};
use super::probe::{Driver, selectivity_of, union_of_drivers};
use super::requirement::Requirement;
use super::token_set::Source;
use super::{Block, Probe, kernels, sift};

/// Nanoseconds for each token that any scan takes, to make and read its masks.
const SCAN_OVERHEAD: f64 = 0.04;

/// Finds where one of some probes holds.
pub(crate) struct Selector<'a> {
    pub probes: Vec<Probe<'a>>,
    driven: Option<Driven<'a>>,
    /// Nanoseconds for each token of the segment, roughly.
    pub cost: f64,
}

/// How candidates are found without a scan.
struct Driven<'a> {
    driver: Driver<'a>,
    /// What is tested before the probes are, and whether by a merge with its postings.
    requirements: Vec<(Requirement<'a>, bool)>,
    /// What the probes then need not test.
    known: Driver<'a>,
    cost: f64,
}

impl<'a> Driven<'a> {
    fn new(driver: Driver<'a>, requirements: &[Requirement<'a>], probes: &[Probe<'a>]) -> Driven<'a> {
        let is_met = |one: &&Requirement<'a>| {
            driver.iter().all(|(set, offset)| Arc::ptr_eq(set, &one.set) && (one.from..=one.to).contains(offset))
        };
        let exact = requirements.iter().filter(|one| one.from == one.to);
        let known: Driver = exact.map(|one| (one.set.clone(), one.from)).collect();

        let is_one_list = matches!(driver.as_slice(), [(set, _)] if matches!(&set.source, Source::Bundles(forms) if forms.ids.len() == 1));
        let mut left = selectivity_of(&driver);
        let mut cost = left * if is_one_list { 1.0 } else { MERGING_COST };
        let mut tested = Vec::new();
        for one in requirements.iter().filter(|one| !is_met(one)) {
            let is_merged = one.is_best_merged_with(left);
            cost += match is_merged {
                true => (left + one.set.selectivity) * MERGING_COST,
                false if one.from == one.to => left * sift::cost(&Probe::In(one.set.clone(), one.from), &[], left).0,
                false => continue,
            };
            left *= one.selectivity();
            tested.push((one.clone(), is_merged));
        }
        let left = left.max(f64::MIN_POSITIVE);
        cost += left * probes.iter().map(|probe| sift::cost(probe, &known, left).0).sum::<f64>();
        Driven { driver, requirements: tested, known, cost }
    }
}

impl<'a> Selector<'a> {
    pub fn new(probes: Vec<Probe<'a>>) -> Selector<'a> {
        let scan_cost = SCAN_OVERHEAD + probes.iter().map(Probe::scan_cost).sum::<f64>();
        let driven = union_of_drivers(probes.iter()).and_then(|of_each| {
            let requirements = Requirement::of_any(&probes);
            let common = requirements.iter().find(|one| one.from == one.to && one.set.has_postings());
            let drivers = common.map(|one| vec![(one.set.clone(), one.from)]).into_iter().chain([of_each]);
            let all = drivers.map(|driver| Driven::new(driver, &requirements, &probes));
            all.filter(|driven| driven.cost <= scan_cost).min_by(|left, right| left.cost.total_cmp(&right.cost))
        });
        let cost = driven.as_ref().map_or(scan_cost, |driven| driven.cost);
        Selector { probes, driven, cost }
    }

    pub fn of(probe: Probe<'a>) -> Selector<'a> {
        Selector::new(vec![probe])
    }

    /// The proportion of all tokens that the postings lead to, unless it scans.
    pub fn driver_selectivity(&self) -> Option<f64> {
        self.driven.as_ref().map(|driven| selectivity_of(&driven.driver))
    }

    /// The positions in `range` at which a probe may hold, ascending; `None` if it takes a scan.
    pub fn candidates(&self, range: Range<u32>) -> Option<Vec<u32>> {
        let Driven { driver, requirements, .. } = self.driven.as_ref()?;
        let (mut positions, mut runs) =
            (Vec::with_capacity((selectivity_of(driver) * range.len() as f64 * 1.2) as usize), 0);
        for (set, offset) in driver {
            let Source::Bundles(forms) = &set.source else {
                continue;
            };
            let before = positions.len();
            runs += forms.push_positions(
                range.start.saturating_add_signed(*offset)..range.end.saturating_add_signed(*offset),
                &mut positions,
            );
            if *offset != 0 {
                positions[before..].iter_mut().for_each(|position| *position = position.wrapping_add_signed(-offset));
            }
        }
        if !matches!(requirements.first(), Some((_, true))) {
            sort_positions(&mut positions, runs);
        }
        for (one, is_merged) in requirements {
            match is_merged {
                _ if positions.is_empty() => break,
                true => one.merge_with(range.clone(), &mut positions),
                false => sift::sift_once(&one.set, one.from, &mut positions),
            }
        }
        if driver.len() > 1 {
            positions.dedup();
        }
        Some(positions)
    }

    /// Keeps those of the candidates at which one of the selector's probes holds.
    pub fn keep(&self, probe: &Probe<'a>, positions: &mut Vec<u32>) {
        sift::sift(probe, self.driven.as_ref().map_or(&[], |driven| &driven.known), positions);
    }

    /// For a selector of one probe: its positions in `range`, ascending, some at a time.
    pub fn for_each(&self, range: Range<u32>, block: &mut Block, mut take: impl FnMut(&[u32])) {
        let probe = &self.probes[0];
        if let Some(mut positions) = self.candidates(range.clone()) {
            self.keep(probe, &mut positions);
            return take(&positions);
        }
        let mut positions = Vec::new();
        block.for_each(range, |block, mask| {
            block.refine(probe, mask);
            positions.clear();
            kernels::push_positions(mask, block.base(), &mut positions);
            take(&positions);
        });
    }

    /// For a selector of one probe: how many positions in `range` it has.
    pub fn count(&self, range: Range<u32>, block: &mut Block) -> u64 {
        let mut count = 0;
        if self.driven.is_some() {
            self.for_each(range, block, |positions| count += positions.len());
        } else {
            block.for_each(range, |block, mask| {
                block.refine(&self.probes[0], mask);
                count += kernels::count_ones(mask);
            });
        }
        count as u64
    }
}
