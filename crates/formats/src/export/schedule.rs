//! Whole milliseconds for every contribution and token, for formats in which all must last a while.

use std::ops::Range;

use corpus_model::{Kind, Token, Transcript, Unit};

use crate::finish::extent;

/// What a token gets where there is no time to go by.
const MADE_UP_LENGTH: u64 = 300;

pub(super) struct Schedule {
    /// Empty only for a contribution without tokens.
    pub contributions: Vec<Range<u64>>,
    pub tokens: Vec<Range<u64>>,
    /// How many contributions have times that are made up.
    pub untimed: usize,
}

pub(super) fn milliseconds(seconds: f64) -> u64 {
    (seconds * 1000.0).round() as u64
}

pub(super) fn seconds(milliseconds: u64) -> f64 {
    milliseconds as f64 / 1000.0
}

impl Schedule {
    /// Punctuation takes no time, unless `is_punctuation_timed`: then it takes a millisecond from its neighbour.
    pub fn of(transcript: &Transcript, is_punctuation_timed: bool) -> Schedule {
        let known: Vec<_> = transcript
            .contributions
            .iter()
            .map(|contribution| extent(transcript, contribution))
            .map(|times| times.map(|(start, end)| milliseconds(start)..milliseconds(end)))
            .collect();
        let mut schedule = Schedule { contributions: Vec::new(), tokens: Vec::new(), untimed: 0 };
        for run in known.chunk_by(|a, b| a.is_none() && b.is_none()) {
            let first = schedule.contributions.len();
            let contributions = &transcript.contributions[first..first + run.len()];
            let count: u64 = contributions.iter().map(|contribution| contribution.tokens.len() as u64).sum();
            let next_start = known.get(first + run.len()).cloned().flatten().map_or(u64::MAX, |next| next.start);
            let mut now = schedule
                .contributions
                .last()
                .map_or(0, |before| before.end.min(next_start.saturating_sub(count)).max(before.start + 1));
            let step = (next_start.saturating_sub(now) / count.max(1)).clamp(1, MADE_UP_LENGTH);
            for (contribution, extent) in contributions.iter().zip(run) {
                let tokens = transcript.tokens_of(contribution);
                schedule.untimed += usize::from(extent.is_none() && !tokens.is_empty());
                let made_up = now..now + step * tokens.len() as u64;
                now = made_up.end;
                schedule.add(tokens, extent.clone().unwrap_or(made_up), is_punctuation_timed);
            }
        }
        schedule
    }

    /// The times of the units of a token, inside its own. `None` if it is too short for them.
    pub fn of_units(&self, units: &[Unit], position: usize) -> Option<Vec<Range<u64>>> {
        let (token, count) = (&self.tokens[position], units.len() as u64);
        let last_start = token.end.checked_sub(count).filter(|&start| start >= token.start)?;
        let at = |offset: f32| token.start + ((token.end - token.start) as f64 * f64::from(offset)).round() as u64;
        let start = |unit: &Unit| {
            unit.time.filter(|time| time.start_exact).map_or(at(unit.offset), |time| milliseconds(time.start))
        };
        let mut now = token.start;
        let time = |(index, unit): (usize, &Unit)| {
            let next = units.get(index + 1).map_or(token.end, start);
            let end = unit.time.filter(|time| time.end_exact).map_or(next, |time| milliseconds(time.end));
            let latest = last_start + index as u64;
            let start = start(unit).clamp(now, latest);
            now = end.clamp(start + 1, latest + 1);
            start..now
        };
        Some(units.iter().enumerate().map(time).collect())
    }

    fn add(&mut self, tokens: &[Token], extent: Range<u64>, is_punctuation_timed: bool) {
        let count = tokens.len() as u64;
        let end = if count == 0 { extent.start } else { extent.end.max(extent.start + count) };
        let even =
            |index: u64| extent.start + (u128::from(end - extent.start) * u128::from(index) / u128::from(count)) as u64;
        let wanted = (0..).zip(tokens).map(|(index, token)| {
            token.time.map_or(even(index)..even(index + 1), |time| milliseconds(time.start)..milliseconds(time.end))
        });
        let mut times: Vec<Range<u64>> = wanted.collect();
        let least = |token: &Token| u64::from(is_punctuation_timed || token.kind != Kind::Pc);
        let mut limit = end;
        for (time, token) in times.iter_mut().zip(tokens).rev() {
            time.end = time.end.min(limit);
            time.start = time.start.min(time.end.saturating_sub(least(token)));
            limit = time.start;
        }
        limit = extent.start;
        for (time, token) in times.iter_mut().zip(tokens) {
            time.start = time.start.max(limit);
            time.end = time.end.max(time.start + least(token));
            limit = time.end;
        }
        self.tokens.append(&mut times);
        self.contributions.push(extent.start..end);
    }
}
