//! Contributions from files that list timed words, for one speaker after the other or all mixed.

use std::ops::Range;

use corpus_model::{Kind, Token};
use foldhash::HashMap;

use super::draft::{Draft, Utterance};
use super::wording::Wording;
use crate::Error;
use crate::tokenize::Notation;

/// Seconds of silence that end a contribution, where the file marks none.
const SILENCE: f64 = 0.3;

pub(super) fn tokens_of(text: &str, notation: &Notation) -> Vec<Token> {
    let mut utterance = Utterance::default();
    Wording::of(text).say(&mut utterance, notation);
    utterance.tokens
}

impl Utterance {
    /// Appends what has times of its own, and returns its positions.
    pub fn push_timed(&mut self, tokens: Vec<Token>, start: Option<f64>, end: Option<f64>) -> Range<u32> {
        let own = self.count()..self.count() + tokens.len() as u32;
        // Words may overlap a little, and a time must not run backwards.
        let latest = self.points.last().map_or(0.0, |point| point.seconds);
        let from = start.map(|start| start.max(latest));
        let to = end.map(|end| end.max(from.unwrap_or(latest)));
        let is_moved = from.zip(start).is_some_and(|(from, start)| from - start > crate::units::TOLERANCE);
        if (is_moved || start.is_none()) && tokens.iter().any(|token| token.kind != Kind::Pc) {
            self.estimated.push(own.clone());
            self.has_estimated_edges.0 |= own.start == 0;
        }
        if tokens.iter().any(|token| token.kind != Kind::Pc) {
            self.has_estimated_edges.1 = end.is_none();
        }
        // Punctuation behind a word takes none of its time.
        let marks = tokens.iter().skip(1).rev().take_while(|token| token.kind == Kind::Pc).count();
        let mut tokens = tokens.into_iter();
        self.time(from);
        self.tokens.extend(tokens.by_ref().take(own.len() - marks));
        self.time(to);
        self.tokens.extend(tokens);
        self.contribution.start = self.contribution.start.or(from);
        self.contribution.end = to.or(from).or(self.contribution.end);
        own
    }
}

#[derive(Default)]
pub(super) struct Conversation {
    pub utterances: Vec<Utterance>,
    /// The last utterance of each speaker.
    last: HashMap<Option<u32>, usize>,
}

impl Conversation {
    /// Begins an utterance, and returns its index.
    pub fn begin(&mut self, speaker: Option<u32>, offset: usize) -> usize {
        self.last.insert(speaker, self.utterances.len());
        self.utterances.push(Utterance::new(speaker, None, None, offset));
        self.utterances.len() - 1
    }

    /// The index of the utterance that a word goes on with, which is a new one after a silence.
    pub fn go_on(&mut self, speaker: Option<u32>, start: Option<f64>, offset: usize) -> usize {
        let is_near = |index: &usize| {
            let own = &self.utterances[*index].contribution;
            let is_far = |start: f64| own.end.is_some_and(|end| start - end >= SILENCE) || own.start > Some(start);
            start.map_or(*index + 1 == self.utterances.len(), |start| !is_far(start))
        };
        self.last.get(&speaker).copied().filter(is_near).unwrap_or_else(|| self.begin(speaker, offset))
    }

    /// Appends the utterances in the order of their starts. Returns the first position of each, by its index.
    pub fn push_to(self, draft: &mut Draft) -> Result<Vec<u32>, Error> {
        let (mut firsts, mut latest) = (vec![0; self.utterances.len()], 0.0);
        let with_start = |(index, utterance): (usize, Utterance)| {
            latest = utterance.contribution.start.unwrap_or(latest);
            (latest, index, utterance)
        };
        let mut utterances: Vec<_> = self.utterances.into_iter().enumerate().map(with_start).collect();
        utterances.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, index, utterance) in utterances {
            firsts[index] = draft.push(utterance)?.start;
        }
        Ok(firsts)
    }
}
