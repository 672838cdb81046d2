//! Relations. Each operator finds, for one match of the left side, the matches of the right side
//! that stand in its relation; this module does what all have in common.

mod another_speaker;
mod distance;
mod neighbours;
mod placement;
mod time;

use std::cmp::Reverse;

pub(crate) use distance::sides;
pub(crate) use time::TimeIndex;

use crate::matcher::{Emit, Extent, Matcher, NONE};
use crate::plan::nodes::{Link, NodeId, Op};
use crate::syntax::Relation;

/// In tokens or milliseconds; 0 where a relation has none.
pub(crate) type Distance = u64;

/// Is given each match of the right side, and its distance. It answers with the distance from
/// which on no more are wanted.
pub(crate) type Visit<'v, 'p> = &'v mut dyn FnMut(&mut Matcher<'p>, Extent, Distance) -> Distance;

/// Fewer tokens than this are tried one by one, without listing a transcript's candidates.
const FEW_TOKENS: u32 = 24;

/// The order of partners: the nearest, then the later, then the shorter.
pub(crate) fn partner_order(partner: Extent, distance: Distance) -> (Distance, Reverse<u32>, u32) {
    (distance, Reverse(partner.first), partner.last)
}

impl<'p> Matcher<'p> {
    pub fn related_from(&mut self, link: &'p Link<'p>, start: u32, mut limit: u32, emit: Emit<'_, 'p>) {
        if matches!(link.relation, Relation::Within) && !link.negated && self.plan.nodes[link.right].is_span_alone {
            limit = limit.min(self.spans(link.right).reach_from(start).map_or(0, |last| last + 1));
        }
        self.matches_from(link.left, start, limit, &mut |matcher, left| {
            matcher.relate(link, left, &mut |matcher, left| {
                limit = limit.min(emit(matcher, left));
                limit
            });
            limit
        });
    }

    /// The partner in the registers, and its distance.
    pub fn partner(&self) -> Option<(Extent, Distance)> {
        let register = self.plan.nodes.partner_register();
        let distance = self.registers[register + 1];
        self.registers[register]
            .get()
            .map(|partner| (partner, u64::from(distance.first) << 32 | u64::from(distance.last)))
    }

    fn emit_with_partner(&mut self, left: Extent, partner: Option<(Extent, Distance)>, emit: Emit<'_, 'p>) -> u32 {
        let register = self.plan.nodes.partner_register();
        let before = [self.registers[register], self.registers[register + 1]];
        let now = partner.map_or([Extent::UNSET; 2], |(partner, distance)| {
            [partner, Extent::whole((distance >> 32) as u32, distance as u32)]
        });
        self.registers[register..register + 2].copy_from_slice(&now);
        let limit = emit(self, left);
        self.registers[register..register + 2].copy_from_slice(&before);
        limit
    }

    /// Emits `left` if the relation keeps it.
    fn relate(&mut self, link: &'p Link<'p>, left: Extent, emit: Emit<'_, 'p>) {
        let gives_partner = self.wants_partner
            && !link.negated
            && matches!(link.relation, Relation::Distance(_) | Relation::Time { .. } | Relation::Together(_));
        let passes = |matcher: &mut Self| link.constraint.as_ref().is_none_or(|check| matcher.holds(check, left.first));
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
            let is_better =
                best.is_none_or(|(best, least)| partner_order(right, distance) < partner_order(best, least));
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
        match link.relation {
            _ if self.plan.nodes[link.right].is_other_turn => self.beside_another_speaker(link, left, visit),
            Relation::Distance(reach) => self.at_distance(link.right, left, reach, visit),
            Relation::Time { milliseconds, side } => self.near_in_time(link.right, left, *milliseconds, *side, visit),
            Relation::Within => self.within(link.right, left, visit),
            Relation::Containing => self.containing(link.right, left, visit),
            Relation::Intersecting => self.intersecting(link.right, left, visit),
            Relation::AlignedWith => self.aligned_with(link.right, left, visit),
            Relation::FollowedBy => self.followed_by(link.right, left, visit),
            Relation::PrecededBy => self.preceded_by(link.right, left, visit),
            Relation::Together(_) => self.in_one_span(link, left, visit),
        }
    }

    /// Visits the matches from one start to which `distance_of` gives a distance, and returns the
    /// distance from which on no more are wanted.
    #[inline]
    fn visit_from(
        &mut self,
        node: NodeId,
        start: u32,
        limit: u32,
        distance_of: &mut impl FnMut(&mut Self, Extent) -> Option<Distance>,
        visit: Visit<'_, 'p>,
    ) -> Distance {
        let mut wanted = if self.may_go_on() {
            Distance::MAX
        } else {
            return 0;
        };
        self.matches_from(node, start, limit, &mut |matcher, right| {
            if let Some(distance) = distance_of(matcher, right) {
                wanted = wanted.min(visit(matcher, right, distance));
            }
            if wanted == 0 { 0 } else { limit }
        });
        wanted
    }

    /// Visits the matches that start from `from` to `to`.
    fn visit_starting(
        &mut self,
        node: NodeId,
        (from, to): (u32, u32),
        limit: u32,
        mut distance_of: impl FnMut(&mut Self, Extent) -> Option<Distance>,
        visit: Visit<'_, 'p>,
    ) {
        let is_few = to.saturating_sub(from) < FEW_TOKENS && !self.plan.nodes[node].consumes_spans;
        if is_few && !self.has_listed_starts(node) {
            (from..=to).any(|start| {
                self.view.is_visible(start) && self.visit_from(node, start, limit, &mut distance_of, visit) == 0
            });
            return;
        }
        let starts = self.starts(node);
        let mut inside =
            starts[starts.partition_point(|&start| start < from)..].iter().take_while(|&&start| start <= to);
        inside.any(|&start| self.visit_from(node, start, limit, &mut distance_of, visit) == 0);
    }

    /// Visits at least the matches that start no later than `latest_first` and end no earlier than
    /// `earliest_last`. `same_lane` promises that those which count reach that token's lane.
    fn visit_reaching(
        &mut self,
        node: NodeId,
        (latest_first, earliest_last): (u32, u32),
        same_lane: bool,
        mut distance_of: impl FnMut(&mut Self, Extent) -> Option<Distance>,
        visit: Visit<'_, 'p>,
    ) {
        let facts = &self.plan.nodes[node];
        if facts.is_span_alone {
            let mut tried = NONE;
            self.spans(node).covering(latest_first, earliest_last).any(|span| match facts.op {
                Op::Spans(_) => distance_of(self, span).is_some_and(|distance| visit(self, span, distance) == 0),
                _ => {
                    std::mem::replace(&mut tried, span.first) != span.first
                        && self.visit_from(node, span.first, NONE, &mut distance_of, visit) == 0
                }
            });
            return;
        }
        let earliest_first = match facts.max_length {
            _ if facts.consumes_spans || !same_lane => self.view.tokens.start,
            Some(length) => self.view.behind(earliest_last, length.saturating_sub(1)),
            None => self.view.around_lane(earliest_last).start,
        };
        self.visit_starting(node, (earliest_first, latest_first), NONE, distance_of, visit);
    }

    /// Whether all of an extent's tokens lie in one lane, or in lanes that do not interleave.
    fn keeps_to_its_lane(&self, extent: Extent) -> bool {
        self.view.lanes.scope != crate::Scope::Speaker
            || extent.is_chain()
            || extent.last < self.view.turn(extent.first).end
    }
}
