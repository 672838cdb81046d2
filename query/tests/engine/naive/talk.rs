//! A transcript with its lanes, turns and times.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use corpus_model::{Kind, Transcript, Turn};
use corpus_query::syntax::Attribute;
use corpus_query::{Options, Scope};

use super::extent::{Extent, Piece, Time, time_of};
use super::{Match, Tokens, floors};

/// The layer, and the address of the test.
type SpanKey = (String, usize);

pub struct Talk<'a> {
    pub transcript: &'a Transcript,
    options: &'a Options,
    pub turns: Vec<Turn<'a>>,
    pub turn_of: Vec<usize>,
    pub contribution_of: Vec<usize>,
    lane_of_turn: Vec<usize>,
    concurrent: OnceCell<Vec<bool>>,
    /// All matches of the right sides that look at no label, by the address of their expression.
    pub(super) right_sides: RefCell<HashMap<usize, Rc<Vec<Match>>>>,
    pub(super) span_lists: RefCell<HashMap<SpanKey, Rc<Vec<Extent>>>>,
}

impl<'a> Talk<'a> {
    pub fn new(transcript: &'a Transcript, options: &'a Options) -> Talk<'a> {
        let turns = transcript.turns();
        let lane = |(index, turn): (usize, &Turn)| match options.scope {
            Scope::Transcript => 0,
            Scope::Speaker if !turn.speakers.is_empty() => {
                turns.iter().position(|other| other.speakers == turn.speakers).unwrap()
            }
            _ => index,
        };
        Talk {
            transcript,
            options,
            turn_of: turns
                .iter()
                .enumerate()
                .flat_map(|(index, turn)| turn.tokens.clone().map(move |_| index))
                .collect(),
            contribution_of: transcript
                .contributions
                .iter()
                .enumerate()
                .flat_map(|(index, own)| own.tokens.clone().map(move |_| index))
                .collect(),
            lane_of_turn: turns.iter().enumerate().map(lane).collect(),
            turns,
            concurrent: OnceCell::new(),
            right_sides: RefCell::default(),
            span_lists: RefCell::default(),
        }
    }

    pub fn is_visible(&self, token: u32) -> bool {
        let is_skipped = self.options.skip.contains(&self.transcript.tokens[token as usize].kind)
            || self.options.skip_concurrent && self.concurrent()[token as usize];
        !is_skipped
    }

    /// For each token.
    pub fn concurrent(&self) -> &[bool] {
        self.concurrent.get_or_init(|| floors::concurrent(self.transcript))
    }

    pub fn visible(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.transcript.tokens.len() as u32).filter(|&token| self.is_visible(token))
    }

    pub fn lane(&self, token: u32) -> usize {
        self.lane_of_turn[self.turn_of[token as usize]]
    }

    pub fn next(&self, token: u32) -> Option<u32> {
        let end = if self.options.scope == Scope::Turn {
            self.turns[self.turn_of[token as usize]].tokens.end
        } else {
            self.turn_of.len() as u32
        };
        (token + 1..end).find(|&other| self.is_visible(other) && self.lane(other) == self.lane(token))
    }

    pub fn previous(&self, token: u32) -> Option<u32> {
        (0..token).rfind(|&other| self.is_visible(other) && self.lane(other) == self.lane(token))
    }

    pub fn turn_tokens(&self, turn: usize) -> Tokens {
        self.turns[turn].tokens.clone().filter(|&token| self.is_visible(token)).collect()
    }

    /// The visible tokens of the next or the previous turn of someone else.
    pub fn other_turn(&self, token: u32, ahead: bool) -> Option<Tokens> {
        let own = self.turn_of[token as usize];
        let is_spoken = |&turn: &usize| !self.turns[turn].speakers.is_empty() && !self.turn_tokens(turn).is_empty();
        let other = if ahead { (own + 1..self.turns.len()).find(is_spoken) } else { (0..own).rfind(is_spoken) }?;
        (self.turns[other].speakers != self.turns[own].speakers).then(|| self.turn_tokens(other))
    }

    /// The visible tokens of its turn that lie beyond a token.
    pub fn rest_of_turn(&self, token: u32, ahead: bool) -> Tokens {
        self.turn_tokens(self.turn_of[token as usize])
            .into_iter()
            .filter(|&other| if ahead { other > token } else { other < token })
            .collect()
    }

    /// Where a piece at its edge does not tell, its tokens do; but not for a unit.
    pub fn time(&self, extent: &Extent) -> Option<Time> {
        let times = extent.tokens.iter().filter_map(|&token| self.transcript.tokens[token as usize].time.map(time_of));
        let of_tokens =
            || Some((times.clone().min_by_key(|time| time.0.0)?.0, times.clone().max_by_key(|time| time.1.0)?.1));
        let at_edge = |piece: &Option<Box<Piece>>| match piece {
            Some(piece) if piece.is_unit() || piece.time.is_some() => piece.time,
            _ => of_tokens(),
        };
        let ((start, _), (_, end)) = (at_edge(&extent.head)?, at_edge(&extent.tail)?);
        Some((start, (end.0.max(start.0), end.1)))
    }

    pub fn interval(&self, extent: &Extent) -> Option<(i64, i64)> {
        self.time(extent).map(|(start, end)| (start.0, end.0))
    }

    pub fn measure(&self, attribute: &Attribute, extent: &Extent) -> Option<f64> {
        let words =
            extent.tokens.iter().filter(|&&token| self.transcript.tokens[token as usize].kind == Kind::Word).count()
                as f64;
        if *attribute == Attribute::Words {
            return Some(words);
        }
        if let Attribute::Sound(acoustic) = *attribute {
            let (transcript, acoustics) = (self.transcript, self.transcript.acoustics.as_ref()?);
            let (measurements, time) = match (&extent.tokens[..], &extent.pieces[..]) {
                (&[token], []) => {
                    (acoustics.tokens[token as usize], transcript.tokens[token as usize].time.map(time_of))
                }
                ([_], [unit]) if unit.is_unit() => {
                    let tier = transcript.unit_tiers.iter().position(|tier| tier.name == unit.name)?;
                    (acoustics.units[tier][unit.index], unit.time)
                }
                _ => return None,
            };
            return measurements[acoustic].value(acoustic).ok().filter(|_| self.time(extent) == time);
        }
        let ((start, start_exact), (end, end_exact)) = self.time(extent)?;
        let duration = (end - start) as f64 / 1000.0;
        match attribute {
            Attribute::Start => Some(start as f64 / 1000.0),
            Attribute::End => Some(end as f64 / 1000.0),
            Attribute::Duration => Some(duration),
            Attribute::TimeExact => Some(f64::from(start_exact && end_exact)),
            _ => (end > start).then(|| words / duration),
        }
    }
}
