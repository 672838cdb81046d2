//! A transcript with its lanes, turns and spans.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use corpus_model::{Attributes, Transcript, Turn};
use corpus_query::syntax::{LayerName, SpanTest};
use corpus_query::{Options, Scope};

use super::{Match, Tokens};

pub struct Talk<'a> {
    pub transcript: &'a Transcript,
    options: &'a Options,
    pub turns: Vec<Turn<'a>>,
    pub turn_of: Vec<usize>,
    pub contribution_of: Vec<usize>,
    lane_of_turn: Vec<usize>,
    /// All matches of the right sides that look at no label, by the address of their expression.
    pub(super) right_sides: RefCell<HashMap<usize, Rc<Vec<Match>>>>,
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
            right_sides: RefCell::default(),
        }
    }

    pub fn is_visible(&self, token: u32) -> bool {
        !self.options.skip.contains(&self.transcript.tokens[token as usize].kind)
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

    pub fn spans(&self, test: &SpanTest) -> Vec<Tokens> {
        let (transcript, none) = (self.transcript, Attributes::default());
        let all: Vec<(Tokens, &str, &Attributes)> = match &test.layer {
            LayerName::Transcript => vec![((0..self.turn_of.len() as u32).collect(), "", &none)],
            LayerName::Turn => self.turns.iter().map(|turn| (turn.tokens.clone().collect(), "", &none)).collect(),
            LayerName::Utterance => transcript
                .contributions
                .iter()
                .filter(|own| !own.lone_event)
                .map(|own| (own.tokens.clone().collect(), "", &own.attributes))
                .collect(),
            LayerName::Stored(name) => {
                let spans = transcript.layer(name).into_iter().flat_map(|layer| &layer.spans);
                spans.map(|span| (span.positions().collect(), span.value.as_str(), &span.attributes)).collect()
            }
        };
        let passes = |(tokens, value, attributes): &(Tokens, &str, &Attributes)| {
            let text = |name: &Option<String>| name.as_ref().map_or(*value, |name| attributes.get(name).unwrap_or(""));
            // Without stemming: the random spans are in no language.
            let has_words = |words: &String| {
                words.split(' ').all(|word| value.split(' ').any(|own| own.eq_ignore_ascii_case(word)))
            };
            tokens.first().is_some_and(|&first| self.holds(&test.first_token, first, &Match::default()))
                && test.fields.iter().all(|field| field.test.matches(text(&field.attribute)).unwrap() != field.negated)
                && test.words.as_ref().is_none_or(has_words)
        };
        let visible = all
            .into_iter()
            .filter(passes)
            .map(|(tokens, _, _)| tokens.into_iter().filter(|&token| self.is_visible(token)).collect::<Tokens>());
        visible.filter(|tokens| !tokens.is_empty()).collect()
    }

    /// In milliseconds.
    pub fn time(&self, tokens: &[u32]) -> Option<(i64, i64)> {
        let times = tokens.iter().filter_map(|&token| self.transcript.tokens[token as usize].time);
        let milliseconds = |seconds: f64| (seconds * 1000.0).round() as i64;
        Some((
            times.clone().map(|time| milliseconds(time.start)).min()?,
            times.map(|time| milliseconds(time.end)).max()?,
        ))
    }
}
