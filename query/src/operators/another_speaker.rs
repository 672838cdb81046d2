//! `<another-speaker/>`: the next or the previous turn of someone else, past any speakerless
//! ones, in every scope.

use super::distance::sides;
use super::{Distance, Visit};
use crate::matcher::{Direction, Extent, Matcher, TranscriptView};
use crate::plan::nodes::Link;
use crate::syntax::{Reach, Relation};

impl TranscriptView<'_> {
    /// The voice and the visible tokens of each turn beyond that of a token, nearest first.
    fn turns_beyond(&self, position: u32, direction: Direction) -> impl Iterator<Item = (u32, Extent)> + '_ {
        let speech = &self.segment().speech;
        let (all, own) = (speech.turns.indexes_in(self.tokens.clone()), speech.turns.index_of(position));
        let step = if direction == Direction::Ahead { 1 } else { -1 };
        let turns = std::iter::successors(own.checked_add_signed(step), move |turn| turn.checked_add_signed(step));
        turns.take_while(move |turn| all.contains(turn)).filter_map(|turn| {
            let (first, last) = self.shrink(speech.turns.range(turn))?;
            Some((speech.voice_of_turn.get(turn), Extent::whole(first, last)))
        })
    }

    fn voice_of_turn(&self, position: u32) -> u32 {
        self.speaker_lane(position).0
    }

    /// The turn of a token, unless it is nobody's.
    pub fn spoken_turn(&self, position: u32) -> Option<Extent> {
        let (first, last) = self.shrink(self.turn(position)).filter(|_| self.voice_of_turn(position) != 0)?;
        Some(Extent::whole(first, last))
    }

    pub fn other_turn(&self, position: u32, direction: Direction) -> Option<Extent> {
        let (voice, turn) = self.turns_beyond(position, direction).find(|&(voice, _)| voice != 0)?;
        (voice != self.voice_of_turn(position)).then_some(turn)
    }

    /// The visible tokens from this one to the edge of its turn, without itself.
    fn rest_of_turn(&self, position: u32, direction: Direction) -> impl Iterator<Item = u32> + '_ {
        let turn = self.turn(position);
        let rest = if direction == Direction::Ahead { position + 1..turn.end } else { turn.start..position };
        rest.filter(|&position| self.is_visible(position))
    }

    pub fn is_at_turn_edge(&self, position: u32, direction: Direction) -> bool {
        self.rest_of_turn(position, direction).next().is_none()
    }

    /// The tokens for which the turn that ends at `last` is the other speaker's just before.
    pub fn starts_after_turn(&self, last: u32) -> Vec<u32> {
        let mut starts = Vec::new();
        for (voice, turn) in self.turns_beyond(last, Direction::Ahead) {
            starts.extend((voice != self.voice_of_turn(last)).then_some(turn.first));
            if voice != 0 {
                break;
            }
        }
        starts
    }
}

impl<'p> Matcher<'p> {
    pub(super) fn beside_another_speaker(&mut self, link: &Link<'p>, left: Extent, visit: Visit<'_, 'p>) {
        for (direction, edge) in [(Direction::Ahead, left.last), (Direction::Back, left.first)] {
            let Some(turn) = self.view.other_turn(edge, direction) else {
                continue;
            };
            let touches =
                |wanted: Direction| (direction == wanted && self.view.is_at_turn_edge(edge, direction)).then_some(0);
            let distance = match link.relation {
                Relation::FollowedBy => touches(Direction::Ahead),
                Relation::PrecededBy => touches(Direction::Back),
                Relation::Distance(reach) => self.distance_to_turn_edge(edge, direction, reach),
                Relation::Time { milliseconds, side } => {
                    self.time_of(left).and_then(|time| self.time_between(time, turn, *milliseconds, *side))
                }
                // The turn lies beside the left side, so it shares no token with it.
                _ => None,
            };
            if distance.is_some()
                && self.visit_from(link.right, turn.first, turn.last + 1, &mut |_, _| distance, visit) == 0
            {
                return;
            }
        }
    }

    fn distance_to_turn_edge(&self, edge: u32, direction: Direction, reach: &Reach) -> Option<Distance> {
        let (_, range) = sides(reach).find(|(side, _)| *side == direction)?;
        let between = self.view.rest_of_turn(edge, direction).filter(|&position| self.counts(reach, position));
        let distance = between.take(*range.end() as usize).count() as u32 + 1;
        range.contains(&distance).then_some(distance.into())
    }
}
