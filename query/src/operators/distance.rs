//! `within 3`, in tokens or words, and `meet` with a window.

use std::ops::RangeInclusive;

use corpus_model::Kind;

use super::{Distance, Visit};
use crate::matcher::{Direction, Extent, Matcher, NONE};
use crate::plan::nodes::NodeId;
use crate::syntax::Reach;

pub(crate) fn sides(reach: &Reach) -> impl Iterator<Item = (Direction, &RangeInclusive<u32>)> {
    [(Direction::Ahead, &reach.ahead), (Direction::Back, &reach.behind)]
        .into_iter()
        .filter_map(|(direction, range)| Some((direction, range.as_ref()?)))
}

impl<'p> Matcher<'p> {
    /// Whether passing this token adds to a distance.
    #[inline]
    pub(super) fn counts(&self, reach: &Reach, position: u32) -> bool {
        !reach.only_words || self.view.segment().kind(position) == Kind::Word
    }

    pub(super) fn at_distance(&mut self, node: NodeId, left: Extent, reach: &Reach, visit: Visit<'_, 'p>) {
        let is_chain = left.is_chain() || left.is_whole() && self.keeps_to_its_lane(left);
        if is_chain && self.plan.nodes[node].max_length == Some(1) {
            return self.token_at_distance(node, left, reach, visit);
        }
        let neighbours = self.neighbours(left, is_chain, reach);
        let (Some(&(earliest, _)), Some(&(latest, _))) = (neighbours.first(), neighbours.last()) else {
            return;
        };
        let distance_of = |matcher: &mut Self, right: Extent| {
            let is_on_its_side = (reach.behind.is_some() || left.last < right.first)
                && (reach.ahead.is_some() || right.last < left.first);
            let from_first = &neighbours[neighbours.partition_point(|&(position, _)| position < right.first)..];
            let own = from_first
                .iter()
                .take_while(|&&(position, _)| position <= right.last)
                .filter(|&&(position, _)| matcher.contains(right, position));
            own.map(|&(_, distance)| distance).min().filter(|_| is_on_its_side && !matcher.shares_a_token(left, right))
        };
        let same_lane = self.keeps_to_its_lane(left);
        self.visit_reaching(node, (latest, earliest), same_lane, distance_of, visit);
    }

    /// Walks outwards from both ends, for as long as nearer tokens are wanted.
    fn token_at_distance(&mut self, node: NodeId, left: Extent, reach: &Reach, visit: Visit<'_, 'p>) {
        let mut wanted = Distance::MAX;
        for (direction, range) in sides(reach) {
            let (mut edge, mut distance) = (if direction == Direction::Ahead { left.last } else { left.first }, 1);
            while distance <= *range.end()
                && Distance::from(distance) < wanted
                && let Some(position) = self.view.step(edge, direction)
            {
                if distance >= *range.start() {
                    wanted =
                        wanted.min(self.visit_from(node, position, NONE, &mut |_, _| Some(distance.into()), visit));
                }
                (edge, distance) = (position, distance + u32::from(self.counts(reach, position)));
            }
        }
    }

    /// The tokens in reach with their distances, by position. A match with gaps has some inside it.
    fn neighbours(&mut self, left: Extent, is_chain: bool, reach: &Reach) -> Vec<(u32, Distance)> {
        let mut neighbours = Vec::new();
        for (direction, range) in sides(reach) {
            let edges = if is_chain {
                vec![if direction == Direction::Ahead { left.last } else { left.first }]
            } else {
                self.tokens(left).collect()
            };
            for mut edge in edges {
                let mut distance = 1;
                while distance <= *range.end()
                    && let Some(position) =
                        self.view.step(edge, direction).filter(|&position| !self.contains(left, position))
                {
                    neighbours.extend((distance >= *range.start()).then_some((position, distance.into())));
                    (edge, distance) = (position, distance + u32::from(self.counts(reach, position)));
                }
            }
        }
        self.steps += neighbours.len() as u64;
        neighbours.sort_unstable();
        neighbours
    }
}
