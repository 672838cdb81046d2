//! Where in one transcript each node's matches may be. All is worked out when first asked for.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use crate::Scope;
use crate::filter::{Block, Selector};
use crate::plan::Plan;
use crate::plan::need::Need;
use crate::plan::nodes::{Nodes, Op};
use crate::plan::program::{NodeId, Step};
use crate::relations::Radius;
use crate::transcript::{Extent, Extents, Neighbours, SpanList, TimeIndex};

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

pub(crate) struct Candidates<'p> {
    pub extents: Extents<'p>,
    nodes: &'p Nodes<'p>,
    known: Vec<Known>,
    block: RefCell<Block>,
}

#[derive(Default)]
struct Known {
    starts: OnceCell<Vec<u32>>,
    tried_without_starts: Cell<usize>,
    spans: OnceCell<Rc<SpanList>>,
    times: OnceCell<TimeIndex>,
}

impl<'p> Candidates<'p> {
    pub fn new(plan: &'p Plan<'p>, transcript: u32) -> Candidates<'p> {
        let known = std::iter::repeat_with(Known::default).take(plan.nodes.count()).collect();
        Candidates {
            extents: Extents::new(&plan.lanes, transcript),
            nodes: &plan.nodes,
            known,
            block: RefCell::default(),
        }
    }

    #[inline(always)]
    pub fn neighbours(&self) -> &Neighbours<'p> {
        &self.extents.neighbours
    }

    /// For a node whose matches are spans: those spans, before any relation has filtered them.
    pub fn spans(&self, node: NodeId) -> &Rc<SpanList> {
        self.known[node].spans.get_or_init(|| match &self.nodes[node].op {
            Op::Spans(filter) => Rc::new(SpanList::read(filter, &self.extents)),
            Op::Pattern(program) => {
                let inner = program.steps.iter().filter_map(|step| match step {
                    Step::Node(inner) => Some(*inner),
                    Step::OtherTurn => Some(program.opening_nodes[0]),
                    _ => None,
                });
                Rc::new(SpanList::new(inner.flat_map(|inner| self.spans(inner).spans.iter().copied()).collect()))
            }
            op => self.spans(op.operand().unwrap_or(node)).clone(),
        })
    }

    pub fn time_index(&self, node: NodeId) -> &TimeIndex {
        let timed = |&first: &u32| Some((first, self.time_enclosing(node, first)?));
        self.known[node].times.get_or_init(|| TimeIndex::new(self.starts(node).iter().filter_map(timed)))
    }

    /// A time that encloses all matches from one start.
    fn time_enclosing(&self, id: NodeId, first: u32) -> Option<(i64, i64)> {
        let (node, neighbours) = (&self.nodes[id], self.neighbours());
        let last = match node.max_length {
            _ if node.is_span_alone => {
                let intervals =
                    self.spans(id).starting_at(first).iter().filter_map(|&span| self.extents.interval(span));
                return intervals.reduce(|all, own| (all.0.min(own.0), all.1.max(own.1)));
            }
            Some(1) => first,
            Some(length) if !node.consumes_spans => neighbours.ahead(first, length - 1),
            None if !node.consumes_spans && neighbours.lanes.scope == Scope::Turn => {
                neighbours.turn(first).end.saturating_sub(1).max(first)
            }
            _ => return Some((i64::MIN, i64::MAX)),
        };
        self.extents.interval(Extent::whole(first, last))
    }

    /// The offsets in a token at which a match may start.
    pub fn offsets_in(&self, token: u32) -> Vec<u32> {
        let tiers = self.extents.segment().unit_tiers().iter();
        let mut offsets: Vec<u32> =
            tiers.flat_map(|tier| tier.units_of(token).map(|unit| tier.offset(unit))).chain([0]).collect();
        offsets.sort_unstable();
        offsets.dedup();
        offsets
    }

    /// Ascending. All are visible, but for the anchors of empty spans in lanes without a visible token.
    pub fn starts(&self, node: NodeId) -> &[u32] {
        self.known[node].starts.get_or_init(|| match self.nodes[node].need.as_ref().map(|need| self.regions(need)) {
            Some(regions) if regions.is_empty() => Vec::new(),
            Some(regions) => self.starts_in(node, &regions),
            None => self.starts_in(node, std::slice::from_ref(&self.neighbours().tokens)),
        })
    }

    /// Whether [`Candidates::starts`] costs little by now. Each call counts as one that went without.
    pub fn has_listed_starts(&self, node: NodeId) -> bool {
        let known = &self.known[node];
        known.tried_without_starts.update(|tried| tried + 1);
        known.starts.get().is_some() || known.tried_without_starts.get() * SPARSE * 4 > self.neighbours().tokens.len()
    }

    fn select(&self, selector: &Selector<'p>) -> Vec<u32> {
        let (mut positions, block) = (Vec::new(), &mut self.block.borrow_mut());
        selector.for_each(self.neighbours().tokens.clone(), block, |found| positions.extend_from_slice(found));
        positions
    }

    /// The stretches around the occurrences of a needed token: ascending, and apart.
    fn regions(&self, need: &Need<'p>) -> Vec<Range<u32>> {
        let occurrences = self.select(&need.selector);
        let neighbours = self.neighbours();
        // Far steps through scattered lanes would cost more than they save.
        let simplified = |radius| {
            if matches!(radius, Radius::Steps(64..)) && !neighbours.lanes.are_contiguous() {
                Radius::Lane
            } else {
                radius
            }
        };
        // Beyond a span, a token of another lane may be the one that counts.
        let crosses = neighbours.lanes.scope == Scope::Speaker
            && need.before == Radius::Transcript
            && need.after != Radius::Steps(0);
        let region = |position: u32| {
            let start = match simplified(need.before) {
                Radius::Steps(steps) => neighbours.behind(position, steps),
                Radius::Lane => neighbours.around_lane(position).start,
                Radius::Transcript => neighbours.tokens.start,
            };
            match simplified(need.after) {
                Radius::Steps(steps) if !crosses => start..neighbours.ahead(position, steps) + 1,
                Radius::Lane => start..neighbours.around_lane(position).end,
                _ => start..neighbours.tokens.end,
            }
        };
        let mut regions: Vec<Range<u32>> =
            occurrences.into_iter().filter(|&position| neighbours.is_visible(position)).map(region).collect();
        regions.sort_by_key(|region| region.start);
        regions.dedup_by(|later, earlier| {
            let touches = later.start <= earlier.end;
            earlier.end = if touches { earlier.end.max(later.end) } else { earlier.end };
            touches
        });
        regions
    }

    fn starts_in(&self, node: NodeId, regions: &[Range<u32>]) -> Vec<u32> {
        let is_whole = regions == std::slice::from_ref(&self.neighbours().tokens);
        let inside = |mut starts: Vec<u32>| {
            if !is_whole {
                keep_inside(&mut starts, regions.iter().cloned());
            }
            starts
        };
        match &self.nodes[node].op {
            Op::Spans(_) => {
                let mut starts: Vec<u32> = self.spans(node).spans.iter().map(|span| span.first).collect();
                starts.dedup();
                inside(starts)
            }
            Op::Pattern(program) => {
                let probe = &program.opening.probes[0];
                let mut starts = match regions.iter().map(Range::len).sum::<usize>() {
                    _ if probe.is_false() => Vec::new(),
                    few if few * SPARSE < self.neighbours().tokens.len() => {
                        regions.iter().cloned().flatten().filter(|&start| probe.holds(start)).collect()
                    }
                    _ => inside(self.select(&program.opening)),
                };
                if self.neighbours().lanes.hidden.is_some() {
                    starts.retain(|&start| self.neighbours().is_visible(start));
                }
                if !program.opening_nodes.is_empty() {
                    program.opening_nodes.iter().for_each(|&inner| starts.extend(self.starts_in(inner, regions)));
                    starts.sort();
                    starts.dedup();
                }
                starts
            }
            Op::Related(link) if link.confines_to_spans(self.nodes) => {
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
