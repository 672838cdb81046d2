//! Finds the matches of any query in one transcript, start by start.
//!
//! Matches are handed to a callback, with their labels in the slots. The callback answers with
//! a limit: only matches whose last token is before it are still wanted, so 0 means none.

mod backtrack;
mod budget;
mod candidates;
mod conditions;
mod sweep;

use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::rc::Rc;

use self::backtrack::{Host, Machine};
pub(crate) use self::candidates::Candidates;
use self::conditions::Bindings;
pub(crate) use self::sweep::Sweep;
use crate::Stop;
use crate::lanes::Direction;
use crate::plan::Plan;
use crate::plan::check::Check;
use crate::plan::nodes::{Link, Op};
use crate::plan::program::NodeId;
use crate::relations::{Distance, Measure, OtherTurn, RightSide};
use crate::spans::Grain;
use crate::transcript::{Enclosure, Extent, Extents, NONE, Point, SpanList};

/// Fewer tokens than this are tried one by one, without listing a transcript's candidates.
const FEW_TOKENS: u32 = 24;

type Emit<'e, 'p> = &'e mut dyn FnMut(&mut Matcher<'p>, Extent) -> u32;

/// Is given each match of a right side, and its distance. It answers with the distance from which
/// on no more are wanted.
type Visit<'v, 'p> = &'v mut dyn FnMut(&mut Matcher<'p>, Extent, Distance) -> Distance;

/// The order of partners: the nearest, then the later, then the shorter.
pub(crate) fn partner_order(extents: &Extents, partner: Extent, distance: Distance) -> PartnerOrder {
    let (start, end) = extents.points(partner);
    (distance, Reverse(start), end)
}

pub(crate) type PartnerOrder = (Distance, Reverse<Point>, Point);

pub(crate) struct Matcher<'p> {
    pub plan: &'p Plan<'p>,
    /// Of the current transcript.
    pub candidates: Rc<Candidates<'p>>,
    pub machine: Machine<'p>,
    /// Whether relations must find the nearest match, and not just any.
    pub wants_partner: bool,
    /// If set, the next pattern to run starts only at this offset in its token.
    pub only_offset: Option<u32>,
}

impl<'p> Host<'p> for Matcher<'p> {
    #[inline(always)]
    fn machine(&mut self) -> &mut Machine<'p> {
        &mut self.machine
    }

    fn run_node(&mut self, node: NodeId, start: u32, limit: u32, emit: Emit<'_, 'p>) {
        self.matches_from(node, start, limit, emit);
    }
}

impl<'p> Matcher<'p> {
    pub fn new(plan: &'p Plan<'p>, stop: &'p Stop) -> Matcher<'p> {
        let (candidates, machine) = (Rc::new(Candidates::new(plan, 0)), Machine::new(plan.nodes.slots, stop));
        Matcher { plan, candidates, machine, wants_partner: false, only_offset: None }
    }

    /// Moves to the transcript that holds a token.
    #[inline]
    pub fn go_to(&mut self, position: u32) {
        if !self.candidates.neighbours().tokens.contains(&position) {
            self.enter(self.plan.lanes.segment.transcripts().bounds().index_of(position));
        }
    }

    pub fn enter(&mut self, transcript: u32) {
        self.candidates = Rc::new(Candidates::new(self.plan, transcript));
    }

    /// `this` is the token that a condition in brackets is about.
    fn holds(&self, check: &Check<'p>, this: u32) -> bool {
        self.machine.bindings(&self.candidates.extents, this).holds(check)
    }

    /// For a hit's first token, as if it were spoken by another voice, unless that is 0.
    #[inline]
    pub fn is_in_subcorpus(&mut self, token: u32, voice: u32) -> bool {
        match &self.plan.subcorpus {
            None => true,
            Some(Check::At(_, probe)) => probe.holds_for_voice(token, voice),
            Some(check) => {
                self.go_to(token);
                Bindings { voice, ..self.machine.bindings(&self.candidates.extents, token) }.holds(check)
            }
        }
    }

    /// Emits the matches of a node whose first token is `start`, which must be visible, in any
    /// order and perhaps more than once. The slots are left as they were.
    pub fn matches_from(&mut self, node: NodeId, start: u32, limit: u32, emit: Emit<'_, 'p>) {
        match &self.plan.nodes[node].op {
            Op::Pattern(program) => {
                let (candidates, only_offset) = (self.candidates.clone(), self.only_offset.take());
                backtrack::run(self, &candidates, program, start, only_offset, limit, emit);
            }
            Op::Spans(_) => {
                let (mut limit, only_offset) = (limit, self.only_offset.take());
                for &span in self.candidates.clone().spans(node).starting_at(start) {
                    if span.last < limit
                        && only_offset.is_none_or(|offset| offset == self.candidates.extents.start_offset(span))
                    {
                        limit = limit.min(emit(self, span));
                    }
                }
            }
            Op::Related(link) => self.related_from(link, start, limit, emit),
            Op::Confined { inner, to, only_utterances } => {
                if !(*only_utterances && self.plan.lanes.segment.speech().lone_events().get(start)) {
                    self.matches_from(*inner, start, limit.min(to.end_after(start)), emit);
                }
            }
            Op::AtMost(inner, apart) if self.plan.nodes[*inner].consumes_spans => {
                self.filtered_from(*inner, start, limit, emit, |matcher, found| {
                    matcher.candidates.extents.tokens(found).nth(*apart as usize + 1).is_none()
                });
            }
            Op::AtMost(inner, apart) => {
                self.matches_from(*inner, start, limit.min(self.candidates.neighbours().ahead(start, *apart) + 1), emit)
            }
            Op::Constrained(inner, check) => {
                self.filtered_from(*inner, start, limit, emit, |matcher, _| matcher.holds(check, start))
            }
        }
    }

    fn filtered_from(
        &mut self,
        node: NodeId,
        start: u32,
        mut limit: u32,
        emit: Emit<'_, 'p>,
        passes: impl Fn(&Self, Extent) -> bool,
    ) {
        self.matches_from(node, start, limit, &mut |matcher, found| {
            if passes(matcher, found) {
                limit = limit.min(emit(matcher, found));
            }
            limit
        });
    }

    fn related_from(&mut self, link: &'p Link<'p>, start: u32, mut limit: u32, emit: Emit<'_, 'p>) {
        if link.confines_to_spans(&self.plan.nodes) {
            limit = limit.min(self.candidates.spans(link.right).reach_from(start).map_or(0, |last| last + 1));
        }
        self.matches_from(link.left, start, limit, &mut |matcher, left| {
            matcher.relate(link, left, &mut |matcher, left| {
                limit = limit.min(emit(matcher, left));
                limit
            });
            limit
        });
    }

    /// The partner in the slots, and its distance.
    pub fn partner(&self) -> Option<(Extent, Distance)> {
        let slot = self.plan.nodes.partner_slot();
        let distance = self.machine.slots[slot + 1];
        self.machine.slots[slot]
            .get()
            .map(|partner| (partner, u64::from(distance.first) << 32 | u64::from(distance.last)))
    }

    fn emit_with_partner(&mut self, left: Extent, partner: Option<(Extent, Distance)>, emit: Emit<'_, 'p>) -> u32 {
        let slot = self.plan.nodes.partner_slot();
        let before = [self.machine.slots[slot], self.machine.slots[slot + 1]];
        let now = partner.map_or([Extent::UNSET; 2], |(partner, distance)| {
            [partner, Extent::whole((distance >> 32) as u32, distance as u32)]
        });
        self.machine.slots[slot..slot + 2].copy_from_slice(&now);
        let limit = emit(self, left);
        self.machine.slots[slot..slot + 2].copy_from_slice(&before);
        limit
    }

    /// Emits `left` if the relation keeps it.
    fn relate(&mut self, link: &'p Link<'p>, left: Extent, emit: Emit<'_, 'p>) {
        let gives_partner = self.wants_partner && !link.negated && link.operator.gives_partner();
        let passes = |matcher: &Self| link.constraint.as_ref().is_none_or(|check| matcher.holds(check, left.first));
        if !link.negated && (link.exports_labels || link.has_target && self.wants_partner) {
            let earlier = self.partner();
            return self.each_related(link, left, &mut |matcher, right, distance| {
                let partner = if gives_partner { Some((right, distance)) } else { earlier };
                let is_wanted = !passes(matcher) || matcher.emit_with_partner(left, partner, emit) > left.last;
                if is_wanted { Distance::MAX } else { 0 }
            });
        }
        let mut best: Option<(Extent, Distance)> = None;
        self.each_related(link, left, &mut |matcher, right, distance| {
            let is_better = best.is_none_or(|(best, least)| {
                let extents = &matcher.candidates.extents;
                partner_order(extents, right, distance) < partner_order(extents, best, least)
            });
            if is_better && passes(matcher) {
                best = Some((right, distance));
            }
            best.map_or(Distance::MAX, |(_, least)| if gives_partner { least + 1 } else { 0 })
        });
        if best.is_some() && gives_partner {
            self.emit_with_partner(left, best, emit);
        } else if best.is_some() != link.negated {
            emit(self, left);
        }
    }

    fn each_related(&mut self, link: &'p Link<'p>, left: Extent, visit: Visit<'_, 'p>) {
        let candidates = self.candidates.clone();
        let (extents, is_other_turn) = (&candidates.extents, self.plan.nodes[link.right].is_other_turn);
        let mut right = Partners { matcher: self, candidates: &candidates, link, visit };
        if !is_other_turn {
            return link.operator.search(extents, left, &mut right);
        }
        for direction in [Direction::Ahead, Direction::Back] {
            if let Some((first, last)) = extents.neighbours.other_turn(extents.footing(left).edge(direction), direction)
                && let other = (OtherTurn { direction, turn: Extent::whole(first, last) })
                && let distance @ Some(_) = link.operator.distance_to_turn(extents, left, other)
                && right.starting_at(first, last + 1, &|_| distance) == 0
            {
                return;
            }
        }
    }
}

/// The search for the matches of a relation's right side, beside one match of its left.
struct Partners<'m, 'v, 'p> {
    matcher: &'m mut Matcher<'p>,
    candidates: &'m Candidates<'p>,
    link: &'p Link<'p>,
    visit: Visit<'v, 'p>,
}

impl RightSide for Partners<'_, '_, '_> {
    fn is_one_token(&self) -> bool {
        self.matcher.plan.nodes[self.link.right].max_length == Some(1)
    }

    fn grain(&self) -> Grain {
        self.matcher.plan.nodes[self.link.right].grain
    }

    fn enclosures(&self) -> (Enclosure, Enclosure) {
        let nodes = &self.matcher.plan.nodes;
        (nodes[self.link.left].enclosure, nodes[self.link.right].enclosure)
    }

    #[inline]
    fn starting_at(&mut self, start: u32, limit: u32, measure: Measure) -> Distance {
        if !self.matcher.machine.budget.may_go_on() {
            return 0;
        }
        let mut wanted = Distance::MAX;
        self.matcher.matches_from(self.link.right, start, limit, &mut |matcher, right| {
            if let Some(distance) = measure(right) {
                wanted = wanted.min((self.visit)(matcher, right, distance));
            }
            if wanted == 0 { 0 } else { limit }
        });
        wanted
    }

    fn starting_in(&mut self, range: RangeInclusive<u32>, limit: u32, measure: Measure) {
        let (node, candidates, (from, to)) = (self.link.right, self.candidates, range.into_inner());
        let is_few = to.saturating_sub(from) < FEW_TOKENS && !self.matcher.plan.nodes[node].consumes_spans;
        if is_few && !candidates.has_listed_starts(node) {
            (from..=to)
                .any(|start| candidates.neighbours().is_visible(start) && self.starting_at(start, limit, measure) == 0);
            return;
        }
        let starts = candidates.starts(node);
        let mut inside =
            starts[starts.partition_point(|&start| start < from)..].iter().take_while(|&&start| start <= to);
        inside.any(|&start| self.starting_at(start, limit, measure) == 0);
    }

    fn reaching(&mut self, latest_first: u32, earliest_last: u32, same_lane: bool, measure: Measure) {
        let (node, neighbours) = (&self.matcher.plan.nodes[self.link.right], self.candidates.neighbours());
        if node.is_span_alone {
            let mut tried = NONE;
            self.candidates.spans(self.link.right).covering(latest_first, earliest_last).any(|span| match node.op {
                Op::Spans(_) => measure(span).is_some_and(|distance| (self.visit)(self.matcher, span, distance) == 0),
                _ => {
                    std::mem::replace(&mut tried, span.first) != span.first
                        && self.starting_at(span.first, NONE, measure) == 0
                }
            });
            return;
        }
        let earliest_first = match node.max_length {
            _ if node.consumes_spans || !same_lane => neighbours.tokens.start,
            Some(length) => neighbours.behind(earliest_last, length.saturating_sub(1)),
            None => neighbours.around_lane(earliest_last).start,
        };
        self.starting_in(earliest_first..=latest_first, NONE, measure);
    }

    fn during(&mut self, milliseconds: RangeInclusive<i64>, measure: Measure) {
        let (index, (start, end)) = (self.candidates.time_index(self.link.right), milliseconds.into_inner());
        index.touching(start, end).any(|first| self.starting_at(first, NONE, measure) == 0);
    }

    fn common_spans(&self) -> Option<Rc<SpanList>> {
        self.link.common_spans.map(|node| self.candidates.spans(node).clone())
    }

    fn spend(&mut self, steps: usize) {
        self.matcher.machine.budget.steps += steps as u64;
    }
}
