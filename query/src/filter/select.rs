//! Lists the positions at which a probe holds: from the postings of its rarest part if that is
//! rare enough, and else by a scan.

use std::ops::Range;

use super::bundle_set::sort_positions;
use super::probe::{Driver, selectivity_of, union_of_drivers};
use super::token_set::Source;
use super::{Block, Probe, kernels, sift};

/// Nanoseconds for each position to put several lists of them in one order.
const MERGING_COST: f64 = 5.0;
/// Nanoseconds for each token that any scan takes, to make and read its masks.
const SCAN_OVERHEAD: f64 = 0.04;

/// Finds where one of some probes holds.
pub(crate) struct Selector<'a> {
    pub probes: Vec<Probe<'a>>,
    driver: Option<Driver<'a>>,
    /// Nanoseconds for each token of the segment, roughly.
    pub cost: f64,
}

impl<'a> Selector<'a> {
    pub fn new(probes: Vec<Probe<'a>>) -> Selector<'a> {
        let scan_cost = SCAN_OVERHEAD + probes.iter().map(Probe::scan_cost).sum::<f64>();
        let driven_cost = |driver: &Driver| {
            let selectivity = selectivity_of(driver);
            let is_one_list = matches!(driver.as_slice(), [(set, _)] if matches!(&set.source, Source::Bundles(forms) if forms.ids.len() == 1));
            let sifting: f64 = probes.iter().map(|probe| sift::cost(probe, driver, selectivity).0).sum();
            selectivity * (sifting + if is_one_list { 1.0 } else { MERGING_COST })
        };
        let driver = union_of_drivers(probes.iter()).filter(|driver| driven_cost(driver) <= scan_cost);
        let cost = driver.as_ref().map_or(scan_cost, driven_cost);
        Selector { probes, driver, cost }
    }

    pub fn of(probe: Probe<'a>) -> Selector<'a> {
        Selector::new(vec![probe])
    }

    /// The proportion of all tokens that the postings lead to, unless it scans.
    pub fn driver_selectivity(&self) -> Option<f64> {
        self.driver.as_ref().map(selectivity_of)
    }

    /// The positions in `range` at which a probe may hold, ascending; `None` if it takes a scan.
    pub fn candidates(&self, range: Range<u32>) -> Option<Vec<u32>> {
        let driver = self.driver.as_ref()?;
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
        sort_positions(&mut positions, runs);
        if driver.len() > 1 {
            positions.dedup();
        }
        Some(positions)
    }

    /// Keeps those of the candidates at which one of the selector's probes holds.
    pub fn keep(&self, probe: &Probe<'a>, positions: &mut Vec<u32>) {
        sift::sift(probe, self.driver.as_ref().unwrap_or(&Vec::new()), positions);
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
        if self.driver.is_some() {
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
