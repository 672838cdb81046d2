//! What all the ways in which a probe can hold have in common. `"not" []{1,12} "but"` has twelve
//! lengths, and each needs a *but* 2 to 13 tokens on. That is tested once, and leaves few starts.

use std::ops::Range;
use std::sync::Arc;

use super::token_set::Source;
use super::{Probe, TokenSet};

/// A token of the set stands at one of the offsets from `from` to `to`.
#[derive(Clone)]
pub(super) struct Requirement<'a> {
    pub set: Arc<TokenSet<'a>>,
    pub from: i32,
    pub to: i32,
}

impl<'a> Requirement<'a> {
    /// Those that hold wherever one of the probes does, and are cheap to test; the strictest first.
    pub fn of_any(probes: &[Probe<'a>]) -> Vec<Requirement<'a>> {
        let mut all = Requirement::common_to(probes);
        all.retain(|one| one.from == one.to || one.set.has_postings() && one.selectivity() < 0.5);
        all.sort_by(|left, right| left.order().total_cmp(&right.order()));
        all
    }

    fn of(probe: &Probe<'a>) -> Vec<Requirement<'a>> {
        match probe {
            Probe::In(set, offset) => vec![Requirement { set: set.clone(), from: *offset, to: *offset }],
            Probe::All(parts) => parts.iter().flat_map(Requirement::of).collect(),
            Probe::Any(parts) => Requirement::common_to(parts),
            Probe::Unbroken(..) | Probe::Same(..) | Probe::Not(_) => Vec::new(),
        }
    }

    fn common_to(probes: &[Probe<'a>]) -> Vec<Requirement<'a>> {
        let shared = |ours: Vec<Requirement<'a>>, theirs: Vec<Requirement<'a>>| {
            let widened = |one: Requirement<'a>| {
                let same_set = theirs.iter().filter(|other| Arc::ptr_eq(&other.set, &one.set));
                let hulls = same_set.map(|other| (one.from.min(other.from), one.to.max(other.to)));
                let (from, to) = hulls.min_by_key(|(from, to)| to - from)?;
                Some(Requirement { from, to, ..one })
            };
            ours.into_iter().filter_map(widened).collect()
        };
        probes.iter().map(Requirement::of).reduce(shared).unwrap_or_default()
    }

    pub fn selectivity(&self) -> f64 {
        (self.set.selectivity * f64::from(self.to - self.from + 1)).min(1.0)
    }

    fn order(&self) -> f64 {
        self.selectivity() + self.set.costs().0
    }

    /// Whether it is best tested by its postings on a share of all tokens, and not by look-ups.
    pub fn is_best_merged_with(&self, share: f64) -> bool {
        let offsets = f64::from(self.to - self.from + 1);
        self.set.has_postings() && self.set.selectivity < share * (2.0 + 4.0 * offsets)
    }

    /// Keeps the positions that meet it, and sorts them. They lie in `range`.
    pub fn merge_with(&self, range: Range<u32>, positions: &mut Vec<u32>) {
        if let Source::Bundles(forms) = &self.set.source {
            forms.keep_near(range, positions, self.from, self.to);
        }
    }
}
