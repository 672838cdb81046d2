//! The tokens of a match: the visible ones from its first to its last, but for its gaps.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;

use corpus_store::{Interval, Segment, UNTIMED};
use foldhash::HashMap;
use smallvec::{SmallVec, smallvec};

use super::neighbours::Neighbours;
use super::pieces::{Trail, Trails};
use crate::Scope;
use crate::lanes::{Direction, Lanes};

/// No position; as a limit, every match is wanted.
pub(crate) const NONE: u32 = u32::MAX;
/// After so many single look-ups in a transcript of format 1, all its times are decoded.
const TIME_LOOK_UPS: u32 = 16;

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
    pub trail: Trail,
}

pub(crate) type Runs = SmallVec<[Range<u32>; 2]>;

impl Extent {
    pub const UNSET: Extent = Extent::whole(NONE, NONE);

    pub const fn whole(first: u32, last: u32) -> Extent {
        Extent { first, last, gaps: NO_GAPS, trail: Trail::NONE }
    }

    pub const fn token(position: u32) -> Extent {
        Extent::whole(position, position)
    }

    pub fn get(self) -> Option<Extent> {
        (self.first != NONE).then_some(self)
    }

    /// Its last or its first token.
    pub fn edge(self, direction: Direction) -> u32 {
        if direction == Direction::Ahead { self.last } else { self.first }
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
struct GapLists {
    lists: Vec<(Gaps, Range<u32>)>,
    known: HashMap<(Gaps, Range<u32>), Gaps>,
}

/// The extents of one transcript: which tokens and times they have.
pub(crate) struct Extents<'p> {
    pub neighbours: Neighbours<'p>,
    pub trails: Trails,
    gap_lists: RefCell<GapLists>,
    intervals: OnceCell<Vec<Interval>>,
    time_look_ups: Cell<u32>,
}

impl<'p> Extents<'p> {
    pub fn new(lanes: &'p Lanes<'p>, transcript: u32) -> Extents<'p> {
        let (trails, gap_lists, intervals, time_look_ups) = Default::default();
        Extents { neighbours: Neighbours::new(lanes, transcript), trails, gap_lists, intervals, time_look_ups }
    }

    pub fn segment(&self) -> &'p Segment {
        self.neighbours.segment()
    }

    /// Whether it has only empty spans. Its first and last token is then their anchor.
    #[inline]
    pub fn is_empty(&self, extent: Extent) -> bool {
        self.trails.is_empty(extent.trail)
    }

    /// A list of gaps with one more at its end.
    pub fn push_gap(&self, earlier: Gaps, gap: Range<u32>) -> Gaps {
        if gap.is_empty() {
            return earlier;
        }
        let GapLists { lists, known } = &mut *self.gap_lists.borrow_mut();
        *known.entry((earlier, gap.clone())).or_insert_with(|| {
            lists.push((earlier, gap));
            FIRST_LIST + lists.len() as u32 - 1
        })
    }

    /// The stretches between the gaps, skipped tokens included.
    pub fn runs(&self, extent: Extent) -> Runs {
        let end = extent.last + 1;
        let mut runs: Runs = smallvec![extent.first..end];
        if extent.is_whole() {
            return runs;
        }
        runs.clear();
        if extent.gaps == OTHER_LANES {
            let turns = std::iter::successors(Some(self.neighbours.turn(extent.first)), |turn| {
                self.neighbours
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
        let (mut list, mut run_end, gap_lists) = (extent.gaps, end, self.gap_lists.borrow());
        while let Some((earlier, gap)) = list
            .checked_sub(FIRST_LIST)
            .map(|index| &gap_lists.lists[index as usize])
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
        let runs = if self.is_empty(extent) { Runs::new() } else { self.runs(extent) };
        runs.into_iter().flatten().filter(|&position| self.neighbours.is_visible(position))
    }

    /// Whether a visible token is one of the extent's.
    #[inline]
    pub fn contains(&self, extent: Extent, position: u32) -> bool {
        (extent.first..=extent.last).contains(&position)
            && !self.is_empty(extent)
            && (extent.is_whole()
                || if extent.gaps == OTHER_LANES {
                    self.neighbours.speaker_lane(position) == self.neighbours.speaker_lane(extent.first)
                } else {
                    self.runs(extent).iter().any(|run| run.contains(&position))
                })
    }

    pub(super) fn tokens_in_common(&self, left: Extent, right: Extent) -> impl Iterator<Item = u32> + use<'_, 'p> {
        let (shorter, longer) =
            if left.last - left.first <= right.last - right.first { (left, right) } else { (right, left) };
        let runs = if self.is_empty(longer) { Runs::new() } else { self.runs(longer) };
        self.tokens(shorter).filter(move |position| {
            runs.get(runs.partition_point(|run| run.end <= *position)).is_some_and(|run| run.contains(position))
        })
    }

    /// Adds the gaps of `extent` to a list.
    pub fn append_gaps(&self, list: Gaps, extent: Extent) -> Gaps {
        self.gaps(extent).into_iter().fold(list, |list, gap| self.push_gap(list, gap))
    }

    /// Whether all of an extent's tokens lie in one lane, or in lanes that do not interleave.
    pub fn keeps_to_its_lane(&self, extent: Extent) -> bool {
        self.neighbours.lanes.scope != Scope::Speaker
            || extent.is_chain()
            || extent.last < self.neighbours.turn(extent.first).end
    }

    /// The earliest start and the latest end of an extent's tokens, in milliseconds.
    pub(super) fn interval_of_tokens(&self, extent: Extent) -> Option<Interval> {
        let (times, tokens) = (self.segment().times(), &self.neighbours.tokens);
        self.time_look_ups.set(self.time_look_ups.get().saturating_add(extent.last - extent.first + 1));
        let decoded = (self.time_look_ups.get()
            > if times.has_random_access() { tokens.len() as u32 / 8 } else { TIME_LOOK_UPS })
        .then(|| self.intervals.get_or_init(|| times.intervals(tokens.clone())));
        let of_token = |position: u32| match decoded {
            Some(all) => all.get(position.wrapping_sub(tokens.start) as usize).copied().filter(|&time| time != UNTIMED),
            None => times.get(position).map(|time| (time.start, time.end)),
        };
        if extent.first == extent.last {
            return of_token(extent.first);
        }
        self.tokens(extent)
            .filter_map(of_token)
            .reduce(|(start, end), (other_start, other_end)| (start.min(other_start), end.max(other_end)))
    }
}
