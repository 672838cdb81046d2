//! One transcript as a query sees it: which tokens are visible, and which are neighbours.
//! A lane is a longest chain of neighbours: a turn, a speaker's turns, or the transcript.

use std::cell::OnceCell;
use std::ops::Range;

use corpus_store::Segment;
use corpus_store::codec::Bits;

use crate::Scope;
use crate::plan::Lanes;

/// A speaker's next turn is looked for among so many, before all turns are linked.
const NEAR_TURNS: i32 = 32;

pub(crate) struct TranscriptView<'p> {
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Back,
    Ahead,
}

impl<'p> TranscriptView<'p> {
    pub fn new(lanes: &'p Lanes<'p>, transcript: u32) -> TranscriptView<'p> {
        let tokens = lanes.segment.transcripts.bounds.range(transcript);
        let tokens = tokens.start..tokens.end.min(lanes.segment.tokens());
        TranscriptView {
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
            self.segment().tags.bytes().get(position as usize).is_some_and(|&tag| !hidden[usize::from(tag)])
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
        self.segment().speech.turns.around(position)
    }

    /// Equal for the tokens of one lane in the speaker scope.
    pub fn speaker_lane(&self, position: u32) -> (u32, u32) {
        let speech = &self.segment().speech;
        let turn = speech.turns.index_of(position);
        match speech.voice_of_turn.get(turn) {
            0 => (0, turn),
            voice => (voice, 0),
        }
    }

    /// In the speaker scope: the same speaker's next or previous turn.
    pub fn own_turn(&self, position: u32, direction: Direction) -> Option<Range<u32>> {
        if self.lanes.scope != Scope::Speaker {
            return None;
        }
        let speech = &self.segment().speech;
        let (turns, own) = (&speech.turns, speech.turns.index_of(position));
        let voice = Some(speech.voice_of_turn.get(own)).filter(|&voice| voice != 0)?;
        // A voice belongs to one transcript, so this finds no turn of another.
        let step = if direction == Direction::Ahead { 1 } else { -1 };
        let mut near = (1..=NEAR_TURNS).filter_map(|steps| own.checked_add_signed(step * steps));
        if let Some(turn) = near.find(|&turn| turn < turns.count() && speech.voice_of_turn.get(turn) == voice) {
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
        let speech = &self.segment().speech;
        let turns = speech.turns.indexes_in(self.tokens.clone());
        let (first, mut neighbours) = (turns.start, vec![[None; 2]; turns.len()]);
        let mut latest = foldhash::HashMap::default();
        for (turn, voice) in turns.map(|turn| (turn, speech.voice_of_turn.get(turn))).filter(|&(_, voice)| voice != 0) {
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
}
