//! The tokens of a match: the visible ones from its first to its last, but for its gaps.

use std::ops::Range;

use foldhash::HashMap;
use smallvec::{SmallVec, smallvec};

use super::{Direction, Matcher, NONE};

/// No gaps; whatever other speakers say in between; or a list in [`GapLists`].
pub(crate) type Gaps = u32;
pub(crate) const NO_GAPS: Gaps = 0;
pub(crate) const OTHER_LANES: Gaps = 1;
const FIRST_LIST: Gaps = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Extent {
    pub first: u32,
    pub last: u32,
    pub gaps: Gaps,
}

pub(crate) type Runs = SmallVec<[Range<u32>; 2]>;

impl Extent {
    pub const UNSET: Extent = Extent::whole(NONE, NONE);

    pub const fn whole(first: u32, last: u32) -> Extent {
        Extent { first, last, gaps: NO_GAPS }
    }

    pub const fn token(position: u32) -> Extent {
        Extent::whole(position, position)
    }

    pub fn get(self) -> Option<Extent> {
        (self.first != NONE).then_some(self)
    }

    pub fn is_whole(self) -> bool {
        self.gaps == NO_GAPS || self.first == self.last
    }

    /// Whether it is known to be one chain of neighbours, whatever the scope.
    pub fn is_chain(self) -> bool {
        self.gaps == OTHER_LANES || self.first == self.last
    }
}

/// Lists that share their beginnings: each is its last gap, and the list before that.
#[derive(Default)]
pub(super) struct GapLists {
    lists: Vec<(Gaps, Range<u32>)>,
    known: HashMap<(Gaps, Range<u32>), Gaps>,
}

impl GapLists {
    pub fn clear(&mut self) {
        if !self.lists.is_empty() {
            *self = GapLists::default();
        }
    }

    pub fn push(&mut self, earlier: Gaps, gap: Range<u32>) -> Gaps {
        if gap.is_empty() {
            return earlier;
        }
        *self.known.entry((earlier, gap.clone())).or_insert_with(|| {
            self.lists.push((earlier, gap));
            FIRST_LIST + self.lists.len() as u32 - 1
        })
    }
}

impl<'p> Matcher<'p> {
    /// The stretches between the gaps, skipped tokens included.
    pub fn runs(&self, extent: Extent) -> Runs {
        let end = extent.last + 1;
        let mut runs: Runs = smallvec![extent.first..end];
        if extent.is_whole() {
            return runs;
        }
        runs.clear();
        if extent.gaps == OTHER_LANES {
            let turns = std::iter::successors(Some(self.view.turn(extent.first)), |turn| {
                self.view
                    .own_turn(turn.start, Direction::Ahead)
                    .filter(|next| next.start > turn.start && next.start < end)
            });
            for turn in turns.map(|turn| turn.start.max(extent.first)..turn.end.min(end)) {
                match runs.last_mut() {
                    Some(last) if last.end == turn.start => last.end = turn.end,
                    _ => runs.push(turn),
                }
            }
            return runs;
        }
        let (mut list, mut run_end) = (extent.gaps, end);
        while let Some((earlier, gap)) = list
            .checked_sub(FIRST_LIST)
            .map(|place| &self.gap_lists.lists[place as usize])
            .filter(|(_, gap)| gap.end > extent.first)
        {
            if gap.start < run_end {
                runs.extend(Some(gap.end..run_end).filter(|run| !run.is_empty()));
                run_end = gap.start;
            }
            list = *earlier;
        }
        runs.push(extent.first..run_end);
        runs.reverse();
        runs
    }

    pub fn gaps(&self, extent: Extent) -> Vec<Range<u32>> {
        if extent.is_whole() {
            Vec::new()
        } else {
            self.runs(extent).windows(2).map(|pair| pair[0].end..pair[1].start).collect()
        }
    }

    pub fn tokens(&self, extent: Extent) -> impl Iterator<Item = u32> + use<'_, 'p> {
        self.runs(extent).into_iter().flatten().filter(|&position| self.view.is_visible(position))
    }

    /// Whether a visible token is one of the extent's.
    #[inline]
    pub fn contains(&self, extent: Extent, position: u32) -> bool {
        (extent.first..=extent.last).contains(&position)
            && (extent.is_whole()
                || if extent.gaps == OTHER_LANES {
                    self.view.speaker_lane(position) == self.view.speaker_lane(extent.first)
                } else {
                    self.runs(extent).iter().any(|run| run.contains(&position))
                })
    }

    #[inline]
    pub fn shares_a_token(&self, left: Extent, right: Extent) -> bool {
        let overlap = left.first <= right.last && right.first <= left.last;
        overlap && (left.is_whole() && right.is_whole() || self.tokens_in_common(left, right).next().is_some())
    }

    pub fn is_inside(&self, inner: Extent, outer: Extent) -> bool {
        outer.first <= inner.first
            && inner.last <= outer.last
            && (outer.is_whole() || self.tokens_in_common(inner, outer).eq(self.tokens(inner)))
    }

    fn tokens_in_common(&self, left: Extent, right: Extent) -> impl Iterator<Item = u32> + use<'_, 'p> {
        let (shorter, longer) =
            if left.last - left.first <= right.last - right.first { (left, right) } else { (right, left) };
        let runs = self.runs(longer);
        self.tokens(shorter).filter(move |position| {
            runs.get(runs.partition_point(|run| run.end <= *position)).is_some_and(|run| run.contains(position))
        })
    }

    /// Adds the gaps of `extent` to a list.
    pub(super) fn append_gaps(&mut self, list: Gaps, extent: Extent) -> Gaps {
        self.gaps(extent).into_iter().fold(list, |list, gap| self.gap_lists.push(list, gap))
    }
}
