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
    #[inline(always)]
    fn mark<'t>(&self, view: &View, turns: impl Iterator<Item = (&'t [u32], &'t u32)>, edges: &mut Bitmap) {
        let mut other = 0;
        for (bounds, &voice) in turns {
            if let Some(tokens) = view.shrink(bounds[0]..bounds[1].min(view.tokens.end)) {
                let edge = if self.direction == Direction::Ahead { tokens.last } else { tokens.first };
                edges.add_bit(edge, (other != 0) & (other != voice));
                other = if voice == 0 { other } else { voice };
            }
        }
    }
}

impl Derived for BesideOtherSpeaker {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (segment, mut edges) = (view.lanes.segment, Bitmap::empty(&view.tokens));
        for transcript in segment.transcripts().bounds().indexes_in(view.tokens.clone()) {
            let numbers = segment.speech().turns().indexes_in(segment.transcripts().bounds().range(transcript));
            let (bounds, mut voices) = (segment.speech().turns().edges(numbers.clone()), vec![0; numbers.len()]);
            segment.speech().voice_of_turn().decode(numbers.start, &mut voices);
            let turns = bounds.windows(2).zip(&voices);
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
