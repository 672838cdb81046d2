//! Gives words their new times, and fits all else around them.

use std::ops::Range;

use corpus_model::{Kind, Text, Timing, Token, Transcript, Unit};

use crate::finish::overlap_follows_from_the_rest;
use crate::time::{Point, estimate};
use crate::units::{self, TOLERANCE};

const PHONES: &str = "phones";

pub(super) struct NewTime {
    /// One word, unless the aligner has joined several.
    pub positions: Range<u32>,
    pub time: Range<f64>,
    pub phones: Vec<(Range<f64>, Text)>,
}

/// Shares a time among some tokens.
fn spread(tokens: &mut [Token], time: &Range<f64>) {
    estimate(tokens, &[Point::before(0, time.start), Point::before(tokens.len() as u32, time.end.max(time.start))]);
}

/// For the tokens between two aligned words, or between one and the edge of its contribution.
fn fit_between(tokens: &mut [Token], time: Range<f64>, is_after_word: bool, is_before_word: bool) {
    let is_mark = |token: &Token| token.kind == Kind::Pc;
    let still_holds = |token: &Token| {
        token.time.is_some_and(|own| own.start_exact && own.end_exact && time.start <= own.start && own.end <= time.end)
    };
    let spoken = tokens.iter().filter(|token| !is_mark(token));
    if spoken.clone().count() == 0 || !spoken.clone().all(still_holds) {
        let is_one_pause = is_after_word && is_before_word && spoken.map(|token| token.kind).eq([Kind::Pause]);
        spread(tokens, &time);
        for own in tokens.iter_mut().filter_map(|token| token.time.as_mut()) {
            (own.start_exact, own.end_exact) = (is_one_pause, is_one_pause);
        }
    }
    // Punctuation takes no time, and clings to what is before it.
    let first_start = tokens.iter().find(|token| !is_mark(token)).and_then(|token| token.time).map(|own| own.start);
    let mut now = if is_after_word { time.start } else { first_start.unwrap_or(time.end) };
    for token in tokens {
        match token.time {
            Some(own) if !is_mark(token) => now = own.end,
            _ => token.time = Some(Timing { start: now, end: now, start_exact: false, end_exact: false }),
        }
    }
}

fn retime_contributions(transcript: &mut Transcript, is_aligned: &[bool]) {
    for contribution in &mut transcript.contributions {
        let own = contribution.tokens.start as usize..contribution.tokens.end as usize;
        let (tokens, is_aligned) = (&mut transcript.tokens[own.clone()], &is_aligned[own]);
        let aligned = tokens.iter().zip(is_aligned).enumerate().filter(|(_, (_, is_aligned))| **is_aligned);
        let aligned: Vec<(usize, Timing)> =
            aligned.filter_map(|(index, (token, _))| Some((index, token.time?))).collect();
        let (Some((_, first)), Some((_, last))) = (aligned.first(), aligned.last()) else {
            continue;
        };
        let start = *contribution.start.insert(contribution.start.map_or(first.start, |start| start.min(first.start)));
        let end = *contribution.end.insert(contribution.end.map_or(last.end, |end| end.max(last.end)));
        let (mut next, mut now) = (0, start);
        for (index, time) in aligned {
            fit_between(&mut tokens[next..index], now..time.start, next > 0, true);
            (next, now) = (index + 1, time.end);
        }
        fit_between(&mut tokens[next..], now..end, true, false);
    }
}

fn add_phones(transcript: &mut Transcript, times: &[NewTime]) {
    let mut new = Vec::new();
    for NewTime { positions, time, phones } in times.iter().filter(|time| time.positions.len() == 1) {
        let values: Vec<&str> = phones.iter().map(|(_, value)| value.as_str()).collect();
        if !values.is_empty() {
            transcript.tokens[positions.start as usize].other.set(PHONES, values.join(" "));
        }
        new.extend(phones.iter().map(|(own, value)| Unit {
            token: positions.start,
            offset: units::offset(own.start, time.start, time.end),
            value: value.clone(),
            time: Some(Timing::exact(own.start.max(time.start), own.end.min(time.end))),
            ..Unit::default()
        }));
    }
    let tier = units::tier_index(transcript, PHONES);
    let known = &mut transcript.unit_tiers[tier].units;
    known.retain(|unit| new.binary_search_by_key(&unit.token, |new| new.token).is_err());
    known.append(&mut new);
}

/// Tells for each token whether it got a time.
pub(super) fn apply(transcript: &mut Transcript, mut times: Vec<NewTime>) -> Vec<bool> {
    let mut is_aligned = vec![false; transcript.tokens.len()];
    if times.is_empty() {
        return is_aligned;
    }
    // What was derived from the old times will be derived again.
    if overlap_follows_from_the_rest(transcript) {
        transcript.layers.retain(|layer| layer.name != "overlap");
    }
    for span in transcript.layers.iter_mut().flat_map(|layer| &mut layer.spans).filter(|span| span.runs.is_empty()) {
        span.time.take_if(|time| !time.start_exact && !time.end_exact);
    }
    times.sort_by_key(|time| time.positions.start);
    times.dedup_by(|later, earlier| later.positions.start < earlier.positions.end);
    for NewTime { positions, time, .. } in &times {
        let positions = positions.start as usize..positions.end as usize;
        spread(&mut transcript.tokens[positions.clone()], time);
        is_aligned[positions].fill(true);
    }
    retime_contributions(transcript, &is_aligned);
    transcript.original.times_in_words.retain(|time| !is_aligned[time.token as usize]);
    for units in transcript.unit_tiers.iter_mut().flat_map(|tier| tier.units.chunk_by_mut(|a, b| a.token == b.token)) {
        let Some(word) = transcript.tokens[units[0].token as usize].time else {
            continue;
        };
        let sticks_out = |time: Timing| time.start < word.start - TOLERANCE || time.end > word.end + TOLERANCE;
        if units.iter().any(|unit| unit.time.is_some_and(sticks_out)) {
            units.iter_mut().for_each(|unit| unit.time = None);
        }
    }
    add_phones(transcript, &times);
    is_aligned
}
