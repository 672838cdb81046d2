//! Turns: what one speaker says before another speaks.

use std::ops::Range;

use crate::Transcript;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn<'a> {
    pub tokens: Range<u32>,
    /// Empty for a turn of speakerless pauses and events.
    pub speakers: &'a [u32],
}

impl Transcript {
    /// The turns that have tokens. Speakerless contributions between two of one speaker belong to
    /// that speaker's turn; the others form turns of their own.
    pub fn turns(&self) -> Vec<Turn<'_>> {
        let mut turns: Vec<Turn> = Vec::new();
        for contribution in &self.contributions {
            let speakers = contribution.speakers.as_slice();
            if let [.., earlier, last] = turns.as_slice()
                && last.speakers.is_empty()
                && earlier.speakers == speakers
            {
                turns.pop();
            }
            match turns.last_mut() {
                Some(last) if last.speakers == speakers => last.tokens.end = contribution.tokens.end,
                _ => turns.push(Turn { tokens: contribution.tokens.clone(), speakers }),
            }
        }
        turns.retain(|turn| !turn.tokens.is_empty());
        turns
    }
}

#[cfg(test)]
mod tests {
    use crate::{Contribution, Transcript};

    #[test]
    fn a_pause_joins_the_turn_around_it_and_stands_alone_between_two_speakers() {
        let speakers = [None, Some(0), None, None, Some(0), None, None, Some(1)];
        let contributions = (0..).zip(speakers).map(|(position, speaker)| Contribution {
            tokens: position..position + 1,
            speakers: speaker.into_iter().collect(),
            ..Contribution::default()
        });
        let transcript = Transcript { contributions: contributions.collect(), ..Transcript::default() };
        let turns: Vec<_> = transcript.turns().into_iter().map(|turn| turn.tokens).collect();
        assert_eq!(turns, [0..1, 1..5, 5..7, 7..8]);
    }
}
