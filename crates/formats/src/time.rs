//! Durations, and the times of tokens between known points.

use std::ops::Range;

use corpus_model::{Kind, Timing, Token, Transcript};
use smallvec::SmallVec;

/// A time that the file gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// The token that it stands before or in, counted in the slice given to [`estimate`].
    pub token: u32,
    /// How many of that token's characters come before it.
    pub characters: u32,
    pub seconds: f64,
}

impl Point {
    pub fn before(token: u32, seconds: f64) -> Point {
        Point { token, characters: 0, seconds }
    }

    fn position(&self) -> (usize, u32) {
        (self.token as usize, self.characters)
    }
}

/// Gives every token of one contribution a time, unless there is no point.
///
/// `points` are in the order of the text, with the contribution's start and end among them. Of
/// several in one position, the first ends the token before and the last starts the token after.
pub fn estimate(tokens: &mut [Token], points: &[Point]) {
    let Some(first) = points.first() else { return };
    for token in tokens.iter_mut() {
        token.time = Some(Timing { start: 0.0, end: 0.0, start_exact: false, end_exact: false });
    }
    let (mut position, mut now, mut is_exact) = ((0, 0), f64::NEG_INFINITY, false);
    for group in points.chunk_by(|a, b| a.position() == b.position()) {
        let leave = group[group.len() - 1].seconds;
        let arrive = group[0].seconds.min(leave);
        let from = if group[0].position() == first.position() { arrive } else { now };
        let to = (arrive.max(now), arrive >= now);
        distribute(tokens, position, group[0].position(), (from, is_exact), to);
        (position, is_exact) = (group[0].position(), leave >= now);
        now = leave.max(now);
    }
    distribute(tokens, position, (tokens.len(), 0), (now, is_exact), (now, false));
}

/// Distributes the time between two positions. Each time comes with whether it is exact.
fn distribute(tokens: &mut [Token], from: (usize, u32), to: (usize, u32), start: (f64, bool), end: (f64, bool)) {
    let last = (to.0 + usize::from(to.1 > 0)).min(tokens.len());
    let Some(tokens) = tokens.get_mut(from.0..last) else {
        return;
    };
    let count = tokens.len();
    // Seconds that the token claims, and its weight in sharing the rest.
    let demand = |position: usize, token: &Token| match (token.kind, token.dur) {
        (Kind::Pause, Some(seconds)) => (seconds, 0.0),
        (Kind::Pc, _) => (0.0, 0.0),
        (Kind::Word, _) => {
            let until = if position + 1 == count && to.1 > 0 { to.1 } else { characters(&token.word) };
            (0.0, f64::from(until.saturating_sub(if position == 0 { from.1 } else { 0 })))
        }
        _ => (0.0, 1.0),
    };
    let demands: SmallVec<[(f64, f64); 64]> =
        tokens.iter().enumerate().map(|(position, token)| demand(position, token)).collect();
    let (paused, weight) = demands.iter().fold((0.0, 0.0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
    let length = end.0 - start.0;
    let pause_scale = if paused > length || (weight == 0.0 && paused > 0.0) { length / paused } else { 1.0 };
    let per_weight = if weight > 0.0 { (length - paused).max(0.0) / weight } else { 0.0 };
    let mut now = start.0;
    for (position, token) in tokens.iter_mut().enumerate() {
        let (seconds, weight) = demands[position];
        let Some(time) = &mut token.time else {
            continue;
        };
        if position > 0 || from.1 == 0 {
            (time.start, time.start_exact) = (now, position == 0 && start.1);
        }
        now = (now + seconds * pause_scale + weight * per_weight).min(end.0);
        (time.end, time.end_exact) = if position + 1 == count { end } else { (now, false) };
    }
}

#[inline]
pub(crate) fn characters(word: &str) -> u32 {
    if word.is_ascii() {
        return word.len() as u32;
    }
    word.bytes().filter(|&byte| byte as i8 >= -0x40).count() as u32
}

/// Seconds. A clock that starts later gives the time of day, as hardly anyone records in the small hours.
pub(crate) const LONGEST_RECORDING: f64 = 5.0 * 3600.0;

/// A finite number that is not negative, with a decimal point or comma.
pub fn number(text: &str) -> Option<f64> {
    let value: f64 = text.parse().or_else(|_| text.replace(',', ".").parse()).ok()?;
    (0.0..1e12).contains(&value).then_some(value)
}

/// Seconds from `PT1M0.3S`, `PT0.435`, `P30M` (minutes), `0.3`, `300ms` or `01:02:03.5`.
pub fn seconds(text: &str) -> Option<f64> {
    if text.contains(':') {
        let mut fields = text.split(':');
        let sum = fields.by_ref().take(3).try_fold(0.0, |sum, field| Some(sum * 60.0 + number(field)?));
        return sum.filter(|_| fields.next().is_none());
    }
    let mut rest = text.trim_start_matches(['P', 'T']);
    let mut sum = None;
    while !rest.is_empty() {
        let (digits, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let (unit, after) =
            after.split_at(after.find(|character: char| !character.is_alphabetic()).unwrap_or(after.len()));
        let unit = unit.trim_end_matches('T');
        let value = number(digits.trim())?;
        let part = if unit.is_empty() || (unit == "Y" && value == 0.0) { value } else { in_unit(unit)?(value) };
        sum = Some(sum.unwrap_or(0.0) + part);
        rest = after;
    }
    sum
}

/// What turns a number in this unit into seconds, if it is a unit of time.
pub fn in_unit(unit: &str) -> Option<fn(f64) -> f64> {
    // Dividing keeps 300 ms at exactly the number that `0.3` is.
    Some(match unit {
        "s" | "S" | "sec" | "second" | "seconds" => |value| value,
        "ms" | "msec" | "millisecond" | "milliseconds" => |value| value / 1000.0,
        "cs" | "centisecond" | "centiseconds" => |value| value / 100.0,
        "ds" => |value| value / 10.0,
        "us" | "µs" | "microsecond" | "microseconds" => |value| value / 1e6,
        "m" | "M" | "min" | "minute" | "minutes" => |value| value * 60.0,
        "h" | "H" | "hour" | "hours" => |value| value * 3600.0,
        "d" | "D" => |value| value * 86400.0,
        _ => return None,
    })
}

/// Those of the tokens `within` one contribution that are spoken between two times, if only in part.
pub fn tokens_during(tokens: &[Token], within: Range<u32>, start: f64, end: f64) -> Range<u32> {
    const INSTANT: f64 = 1e-6;
    let own = &tokens[within.start as usize..within.end as usize];
    let first = own.partition_point(|token| {
        token.time.is_none_or(|time| time.end <= start + INSTANT && time.start < start - INSTANT)
    });
    let last = own.partition_point(|token| token.time.is_some_and(|time| time.start < end - INSTANT));
    within.start + first as u32..within.start + last as u32
}

/// An estimate without length for what stands at a position: the start of the token there if it
/// `is_before` that one, else the end of the token before.
pub(crate) fn moment_at(tokens: &[Token], position: u32, is_before: bool) -> Option<Timing> {
    let seconds = match is_before {
        true => tokens.get(position as usize)?.time?.start,
        false => tokens.get(position.checked_sub(1)? as usize)?.time?.end,
    };
    Some(Timing { start: seconds, end: seconds, start_exact: false, end_exact: false })
}

/// Finds the contributions that are going on at some time.
pub struct TimeIndex(
    /// By start: the start, the end, the latest end so far, and the contribution's index.
    Vec<(f64, f64, f64, usize)>,
);

impl TimeIndex {
    pub fn of(transcript: &Transcript) -> TimeIndex {
        let extents = transcript.contributions.iter().enumerate().filter_map(|(position, contribution)| {
            let time = |token: Option<u32>| transcript.tokens[token? as usize].time;
            let (first, last) =
                (time(contribution.tokens.clone().next())?, time(contribution.tokens.clone().next_back())?);
            Some((first.start, last.end, last.end, position))
        });
        let mut extents: Vec<_> = extents.collect();
        extents.sort_by(|a, b| a.0.total_cmp(&b.0));
        for position in 1..extents.len() {
            extents[position].2 = extents[position].2.max(extents[position - 1].2);
        }
        TimeIndex(extents)
    }

    /// The position behind the last token that has begun at some time, in the contribution that began last.
    pub fn position(&self, transcript: &Transcript, seconds: f64) -> u32 {
        self.0[..self.0.partition_point(|extent| extent.0 < seconds)].last().map_or(0, |extent| {
            let contribution = &transcript.contributions[extent.3];
            let has_begun = |token: &Token| {
                token.time.is_none_or(|time| time.start < seconds || (token.kind == Kind::Pc && time.start == seconds))
            };
            contribution.tokens.start + transcript.tokens_of(contribution).partition_point(has_begun) as u32
        })
    }

    pub fn during(&self, start: f64, end: f64) -> impl Iterator<Item = usize> {
        let begun = &self.0[..self.0.partition_point(|extent| extent.0 < end)];
        let going_on = begun.iter().rev().take_while(move |extent| extent.2 >= start);
        going_on.filter(move |extent| extent.1 >= start).map(|extent| extent.3)
    }
}
