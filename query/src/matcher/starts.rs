//! The tokens of a transcript at which a node's matches may start.

use std::ops::Range;
use std::rc::Rc;

use super::Matcher;
use crate::Scope;
use crate::filter::Selector;
use crate::plan::need::{Need, Radius};
use crate::plan::nodes::{NodeId, Op};
use crate::syntax::Relation;

/// Regions with fewer than one token in so many are probed, and not scanned.
const SPARSE: usize = 32;

/// Keeps the positions that lie in one of the regions. Both ascend, the regions by their starts.
fn keep_inside(positions: &mut Vec<u32>, regions: impl Iterator<Item = Range<u32>>) {
    let (mut regions, mut end) = (regions.peekable(), 0);
    positions.retain(|&position| {
        while let Some(region) = regions.next_if(|region| region.start <= position) {
            end = end.max(region.end);
        }
        position < end
    });
}

impl<'p> Matcher<'p> {
    /// Ascending and visible.
    pub fn starts(&mut self, node: NodeId) -> Rc<Vec<u32>> {
        if let Some(known) = &self.known[node].starts {
            return known.clone();
        }
        let mut starts = match self.plan.nodes[node].need.as_ref().map(|need| self.regions(need)) {
            Some(regions) if regions.is_empty() => Vec::new(),
            Some(regions) => self.starts_in(node, &regions),
            None => self.starts_in(node, std::slice::from_ref(&self.view.tokens.clone())),
        };
        if self.view.lanes.hidden.is_some() {
            starts.retain(|&start| self.view.is_visible(start));
        }
        self.known[node].starts.insert(Rc::new(starts)).clone()
    }

    /// Whether [`Matcher::starts`] costs little by now. Each call counts as one that went without.
    pub fn has_listed_starts(&mut self, node: NodeId) -> bool {
        let known = &mut self.known[node];
        known.tried_without_starts += 1;
        known.starts.is_some() || known.tried_without_starts * SPARSE * 4 > self.view.tokens.len()
    }

    fn select(&mut self, selector: &Selector<'p>) -> Vec<u32> {
        let mut positions = Vec::new();
        selector.for_each(self.view.tokens.clone(), &mut self.block, |found| positions.extend_from_slice(found));
        positions
    }

    /// The stretches around the occurrences of a needed token: ascending, and apart.
    fn regions(&mut self, need: &Need<'p>) -> Vec<Range<u32>> {
        let occurrences = self.select(&need.selector);
        let view = &self.view;
        // Far steps through scattered lanes would cost more than they save.
        let simplified = |radius| {
            if matches!(radius, Radius::Steps(64..)) && !view.lanes.are_contiguous() { Radius::Lane } else { radius }
        };
        // Beyond a span, a token of another lane may be the one that counts.
        let crosses =
            view.lanes.scope == Scope::Speaker && need.before == Radius::Transcript && need.after != Radius::Steps(0);
        let region = |position: u32| {
            let start = match simplified(need.before) {
                Radius::Steps(steps) => view.behind(position, steps),
                Radius::Lane => view.around_lane(position).start,
                Radius::Transcript => view.tokens.start,
            };
            match simplified(need.after) {
                Radius::Steps(steps) if !crosses => start..view.ahead(position, steps) + 1,
                Radius::Lane => start..view.around_lane(position).end,
                _ => start..view.tokens.end,
            }
        };
        let mut regions: Vec<Range<u32>> =
            occurrences.into_iter().filter(|&position| view.is_visible(position)).map(region).collect();
        regions.sort_by_key(|region| region.start);
        regions.dedup_by(|later, earlier| {
            let touches = later.start <= earlier.end;
            earlier.end = if touches { earlier.end.max(later.end) } else { earlier.end };
            touches
        });
        regions
    }

    fn starts_in(&mut self, node: NodeId, regions: &[Range<u32>]) -> Vec<u32> {
        let is_whole = regions == std::slice::from_ref(&self.view.tokens);
        let inside = |mut starts: Vec<u32>| {
            if !is_whole {
                keep_inside(&mut starts, regions.iter().cloned());
            }
            starts
        };
        match &self.plan.nodes[node].op {
            Op::Spans(_) => {
                let mut starts: Vec<u32> = self.spans(node).spans.iter().map(|span| span.first).collect();
                starts.dedup();
                inside(starts)
            }
            Op::Pattern(program) => {
                let probe = &program.opening.probes[0];
                let mut starts = match regions.iter().map(Range::len).sum::<usize>() {
                    _ if probe.is_false() => Vec::new(),
                    few if few * SPARSE < self.view.tokens.len() => {
                        regions.iter().cloned().flatten().filter(|&start| probe.holds(start)).collect()
                    }
                    _ => inside(self.select(&program.opening)),
                };
                if !program.opening_nodes.is_empty() {
                    program.opening_nodes.iter().for_each(|&inner| starts.extend(self.starts_in(inner, regions)));
                    starts.sort();
                    starts.dedup();
                }
                starts
            }
            Op::Related(link)
                if matches!(link.relation, Relation::Within)
                    && !link.negated
                    && self.plan.nodes[link.right].is_span_alone =>
            {
                let mut starts = self.starts_in(link.left, regions);
                if !starts.is_empty() {
                    keep_inside(&mut starts, self.spans(link.right).spans.iter().map(|span| span.first..span.last + 1));
                }
                starts
            }
            op => op.operand().map_or_else(Vec::new, |inner| self.starts_in(inner, regions)),
        }
    }
}
