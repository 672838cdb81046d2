//! `within 2s`: distance in time, to anyone's talk in the transcript.

use std::rc::Rc;

use super::{Distance, Visit};
use crate::Scope;
use crate::matcher::{Extent, Matcher, NONE};
use crate::plan::nodes::NodeId;
use crate::syntax::Side;

/// Entries are skipped so many at a time, so that one long event does not slow every search.
const GROUP: usize = 32;

#[derive(Clone, Copy)]
struct Entry {
    start: i64,
    end: i64,
    /// The latest end of this entry and all before it.
    reach: i64,
    first_token: u32,
}

/// For each token at which a node's matches may start, a time that encloses them; by start.
pub(crate) struct TimeIndex {
    entries: Vec<Entry>,
    latest_end_of_group: Vec<i64>,
}

impl TimeIndex {
    /// The first tokens of the entries that touch the time from `start` to `end`, the later first.
    fn touching(&self, start: i64, end: i64) -> impl Iterator<Item = u32> + '_ {
        let mut place = self.entries.partition_point(|entry| entry.start <= end);
        std::iter::from_fn(move || {
            loop {
                place = place.checked_sub(1).filter(|&place| self.entries[place].reach >= start)?;
                if self.entries[place].end >= start {
                    return Some(self.entries[place].first_token);
                }
                if self.latest_end_of_group[place / GROUP] < start {
                    place -= place % GROUP;
                }
            }
        })
    }
}

impl<'p> Matcher<'p> {
    /// The time between two matches, if the relation allows it.
    pub(super) fn time_between(
        &mut self,
        (start, end): (i64, i64),
        right: Extent,
        most: i64,
        side: Side,
    ) -> Option<Distance> {
        let (right_start, right_end) = self.time_of(right)?;
        let is_on_its_side =
            (side != Side::After || start >= right_start) && (side != Side::Before || start <= right_start);
        let gap = right_start.saturating_sub(end).max(start.saturating_sub(right_end)).max(0);
        (is_on_its_side && gap <= most).then_some(gap as Distance)
    }

    pub(super) fn near_in_time(&mut self, node: NodeId, left: Extent, most: i64, side: Side, visit: Visit<'_, 'p>) {
        let Some((start, end)) = self.time_of(left) else {
            return;
        };
        let earliest = if side == Side::Before { start } else { start.saturating_sub(most) };
        let latest = if side == Side::After { start } else { end.saturating_add(most) };
        let mut distance_of = |matcher: &mut Self, right: Extent| {
            matcher.time_between((start, end), right, most, side).filter(|_| !matcher.shares_a_token(left, right))
        };
        self.time_index(node)
            .touching(earliest, latest)
            .any(|first| self.visit_from(node, first, NONE, &mut distance_of, visit) == 0);
    }

    fn time_index(&mut self, node: NodeId) -> Rc<TimeIndex> {
        if let Some(known) = &self.known[node].times {
            return known.clone();
        }
        let starts = self.starts(node);
        let entry = |&first_token: &u32| {
            self.time_enclosing(node, first_token).map(|(start, end)| Entry { start, end, reach: end, first_token })
        };
        let mut entries: Vec<Entry> = starts.iter().filter_map(entry).collect();
        entries.sort_by_key(|entry| entry.start);
        for place in 1..entries.len() {
            entries[place].reach = entries[place].reach.max(entries[place - 1].reach);
        }
        let latest_end_of_group =
            entries.chunks(GROUP).map(|group| group.iter().map(|entry| entry.end).max().unwrap_or(0)).collect();
        self.known[node].times.insert(Rc::new(TimeIndex { entries, latest_end_of_group })).clone()
    }

    /// A time that encloses all matches from one start.
    fn time_enclosing(&mut self, node: NodeId, first: u32) -> Option<(i64, i64)> {
        let facts = &self.plan.nodes[node];
        let last = match facts.max_length {
            _ if facts.is_span_alone => self.spans(node).starting_at(first).last()?.last,
            Some(1) => first,
            Some(length) if !facts.consumes_spans => self.view.ahead(first, length - 1),
            None if !facts.consumes_spans && self.view.lanes.scope == Scope::Turn => {
                self.view.turn(first).end.saturating_sub(1).max(first)
            }
            _ => return Some((i64::MIN, i64::MAX)),
        };
        self.time_of(Extent::whole(first, last))
    }
}
