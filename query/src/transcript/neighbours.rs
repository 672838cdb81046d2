//! Which tokens of one transcript are visible, and which tokens and turns are beside each other.

use std::cell::OnceCell;
use std::ops::Range;

use corpus_store::{Bits, Segment};

use crate::Scope;
use crate::lanes::{Direction, Lanes};

/// A speaker's next turn is looked for among so many, before all turns are linked.
const NEAR_TURNS: i32 = 32;

pub(crate) struct Neighbours<'p> {
    pub lanes: &'p Lanes<'p>,
    pub transcript: u32,
    pub tokens: Range<u32>,
    barriers: &'p Bits,
    contiguous: bool,
    speaker_turns: OnceCell<SpeakerTurns>,
}

/// For each turn of the transcript, the same speaker's turn before it and after it.
struct SpeakerTurns {
    first: u32,
    neighbours: Vec<[Option<u32>; 2]>,
}

impl<'p> Neighbours<'p> {
    pub fn new(lanes: &'p Lanes<'p>, transcript: u32) -> Neighbours<'p> {
        let tokens = lanes.segment.transcripts().bounds().range(transcript);
        let tokens = tokens.start..tokens.end.min(lanes.segment.tokens());
        Neighbours {
            lanes,
            transcript,
            tokens,
            barriers: lanes.stretches().starts(),
            contiguous: lanes.are_contiguous(),
            speaker_turns: OnceCell::new(),
        }
    }

    pub fn segment(&self) -> &'p Segment {
        self.lanes.segment
    }

    #[inline(always)]
    pub fn is_visible(&self, position: u32) -> bool {
        self.lanes.hidden.as_ref().is_none_or(|hidden| {
            self.segment().tags().bytes().get(position as usize).is_some_and(|&tag| !hidden[usize::from(tag)])
                && self.lanes.concurrent.is_none_or(|concurrent| !concurrent.get(position))
        })
    }

    #[inline(always)]
    pub fn next(&self, position: u32) -> Option<u32> {
        if self.contiguous {
            return Some(position + 1).filter(|&next| !self.barriers.get(next) && next < self.tokens.end);
        }
        self.distant_next(position)
    }

    fn distant_next(&self, mut position: u32) -> Option<u32> {
        loop {
            position = match position + 1 {
                next if next >= self.tokens.end => return None,
                next if self.barriers.get(next) => self.own_turn(position, Direction::Ahead)?.start.max(next),
                next => next,
            };
            if self.is_visible(position) {
                return Some(position);
            }
        }
    }

    #[inline]
    pub fn previous(&self, mut position: u32) -> Option<u32> {
        loop {
            position = match position {
                first if first <= self.tokens.start => return None,
                first if self.barriers.get(first) => {
                    self.own_turn(first, Direction::Back)?.end.min(first).checked_sub(1)?
                }
                _ => position - 1,
            };
            if self.is_visible(position) {
                return Some(position);
            }
        }
    }

    #[inline(always)]
    pub fn step(&self, position: u32, direction: Direction) -> Option<u32> {
        if direction == Direction::Ahead { self.next(position) } else { self.previous(position) }
    }

    /// The token so many neighbours on, or the last of the lane.
    pub fn ahead(&self, position: u32, steps: u32) -> u32 {
        if self.contiguous {
            return position
                .saturating_add(steps)
                .min(self.lanes.stretches().end_after(position).saturating_sub(1))
                .max(position);
        }
        std::iter::successors(Some(position), |&position| self.next(position))
            .take(steps as usize + 1)
            .last()
            .unwrap_or(position)
    }

    /// The token so many neighbours back, or the first of the lane.
    pub fn behind(&self, position: u32, steps: u32) -> u32 {
        if self.contiguous && steps > 4 {
            return position.saturating_sub(steps).max(self.lanes.stretches().around(position).start).min(position);
        }
        std::iter::successors(Some(position), |&position| self.previous(position))
            .take(steps as usize + 1)
            .last()
            .unwrap_or(position)
    }

    /// Tokens among which the lane of this one lies.
    pub fn around_lane(&self, position: u32) -> Range<u32> {
        if self.lanes.scope == Scope::Turn { self.turn(position) } else { self.tokens.clone() }
    }

    pub fn turn(&self, position: u32) -> Range<u32> {
        self.segment().speech().turns().around(position)
    }

    /// Equal for the tokens of one lane in the speaker scope.
    pub fn speaker_lane(&self, position: u32) -> (u32, u32) {
        let speech = self.segment().speech();
        let turn = speech.turns().index_of(position);
        match speech.voice_of_turn().get(turn) {
            0 => (0, turn),
            voice => (voice, 0),
        }
    }

    /// In the speaker scope: the same speaker's next or previous turn.
    pub fn own_turn(&self, position: u32, direction: Direction) -> Option<Range<u32>> {
        if self.lanes.scope != Scope::Speaker {
            return None;
        }
        let speech = self.segment().speech();
        let (turns, own) = (speech.turns(), speech.turns().index_of(position));
        let voice = Some(speech.voice_of_turn().get(own)).filter(|&voice| voice != 0)?;
        // A voice belongs to one transcript, so this finds no turn of another.
        let step = if direction == Direction::Ahead { 1 } else { -1 };
        let mut near = (1..=NEAR_TURNS).filter_map(|steps| own.checked_add_signed(step * steps));
        if let Some(turn) = near.find(|&turn| turn < turns.count() && speech.voice_of_turn().get(turn) == voice) {
            return Some(turns.range(turn));
        }
        if !turns.indexes_in(self.tokens.clone()).contains(&own.wrapping_add_signed(step * NEAR_TURNS)) {
            return None;
        }
        let table = self.speaker_turns.get_or_init(|| self.link_turns());
        let neighbours = table.neighbours.get(own.checked_sub(table.first)? as usize)?;
        neighbours[direction as usize].map(|turn| turns.range(turn))
    }

    fn link_turns(&self) -> SpeakerTurns {
        let speech = self.segment().speech();
        let turns = speech.turns().indexes_in(self.tokens.clone());
        let (first, mut neighbours) = (turns.start, vec![[None; 2]; turns.len()]);
        let mut latest = foldhash::HashMap::default();
        for (turn, voice) in turns.map(|turn| (turn, speech.voice_of_turn().get(turn))).filter(|&(_, voice)| voice != 0)
        {
            if let Some(earlier) = latest.insert(voice, turn) {
                neighbours[(earlier - first) as usize][Direction::Ahead as usize] = Some(turn);
                neighbours[(turn - first) as usize][Direction::Back as usize] = Some(earlier);
            }
        }
        SpeakerTurns { first, neighbours }
    }

    /// The first and the last visible token among some.
    pub fn shrink(&self, mut tokens: impl DoubleEndedIterator<Item = u32>) -> Option<(u32, u32)> {
        let first = tokens.find(|&position| self.is_visible(position))?;
        Some((first, tokens.rfind(|&position| self.is_visible(position)).unwrap_or(first)))
    }

    /// The voice and the first and last visible token of each turn beyond that of a token, nearest first.
    fn turns_beyond(&self, position: u32, direction: Direction) -> impl Iterator<Item = (u32, (u32, u32))> + '_ {
        let speech = self.segment().speech();
        let (all, own) = (speech.turns().indexes_in(self.tokens.clone()), speech.turns().index_of(position));
        let step = if direction == Direction::Ahead { 1 } else { -1 };
        let turns = std::iter::successors(own.checked_add_signed(step), move |turn| turn.checked_add_signed(step));
        turns.take_while(move |turn| all.contains(turn)).filter_map(|turn| {
            let (first, last) = self.shrink(speech.turns().range(turn))?;
            Some((speech.voice_of_turn().get(turn), (first, last)))
        })
    }

    fn voice_of_turn(&self, position: u32) -> u32 {
        self.speaker_lane(position).0
    }

    /// The turn of a token, unless it is nobody's.
    pub fn spoken_turn(&self, position: u32) -> Option<(u32, u32)> {
        let (first, last) = self.shrink(self.turn(position)).filter(|_| self.voice_of_turn(position) != 0)?;
        Some((first, last))
    }

    /// The next or the previous turn of someone else, past any speakerless ones, in every scope.
    pub fn other_turn(&self, position: u32, direction: Direction) -> Option<(u32, u32)> {
        let (voice, turn) = self.turns_beyond(position, direction).find(|&(voice, _)| voice != 0)?;
        (voice != self.voice_of_turn(position)).then_some(turn)
    }

    /// The visible tokens from this one to the edge of its turn, without itself.
    pub fn rest_of_turn(&self, position: u32, direction: Direction) -> impl Iterator<Item = u32> + '_ {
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
            starts.extend((voice != self.voice_of_turn(last)).then_some(turn.0));
            if voice != 0 {
                break;
            }
        }
        starts
    }
}
