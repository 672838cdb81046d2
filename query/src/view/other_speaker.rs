//! The edges of turns at which someone else's turn is the next or the previous that has a speaker.

use super::row::{Derived, View};
use crate::filter::Bitmap;
use crate::lanes::Direction;

pub(crate) struct BesideOtherSpeaker {
    /// Where the other turn is. `Ahead` gives last tokens, and `Back` first ones.
    pub direction: Direction,
    pub turns_per_token: f64,
}

impl BesideOtherSpeaker {
    /// Goes through the turns of one transcript, away from the direction.
    fn mark(&self, view: &View, turns: impl Iterator<Item = u32>, edges: &mut Bitmap) {
        let (speech, mut other) = (view.lanes.segment.speech(), 0);
        for turn in turns {
            let positions = speech.turns().range(turn);
            if let Some(tokens) = view.shrink(positions.start..positions.end.min(view.tokens.end)) {
                let voice = speech.voice_of_turn().get(turn);
                let edge = if self.direction == Direction::Ahead { tokens.last } else { tokens.first };
                edges.add_bits(edge, u64::from(other != 0 && other != voice));
                other = if voice == 0 { other } else { voice };
            }
        }
    }
}

impl Derived for BesideOtherSpeaker {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (segment, mut edges) = (view.lanes.segment, Bitmap::empty(&view.tokens));
        for transcript in segment.transcripts().bounds().indexes_in(view.tokens.clone()) {
            let turns = segment.speech().turns().indexes_in(segment.transcripts().bounds().range(transcript));
            match self.direction {
                Direction::Ahead => self.mark(view, turns.rev(), &mut edges),
                Direction::Back => self.mark(view, turns, &mut edges),
            }
        }
        view.by_index(edges)
    }

    fn selectivity(&self) -> f64 {
        self.turns_per_token
    }

    fn cost(&self) -> f64 {
        0.01 + 5.0 * self.turns_per_token
    }
}
