//! Where the tokens are on the axis, and so which of them an event is about.

use corpus_model::{Kind, Token, Transcript};

use super::Event;

/// Positions on the axis that differ by less are the same.
const INSTANT: f64 = 1e-6;

#[derive(Default)]
pub(super) struct Layout {
    /// By tier. Only those of speech have tokens.
    pub tracks: Vec<Track>,
    /// The start and end of each contribution.
    pub contributions: Vec<(f64, f64)>,
    /// The start of each token.
    pub starts: Vec<f64>,
}

/// The tokens of one speech tier.
#[derive(Debug, Default)]
pub(super) struct Track {
    /// Start, end and position, by start.
    pub tokens: Vec<(f64, f64, u32)>,
    /// The indexes of its contributions, by start.
    pub contributions: Vec<usize>,
    /// The marks whose position in the text is known, ascending.
    pub marks: Vec<f64>,
    /// For each token, the latest end so far.
    pub reach: Vec<f64>,
    pub word_tier: Option<usize>,
    /// Whether the word tier says more than the text does.
    pub word_tier_differs: bool,
    /// The middle of each event of the word tier that is punctuation in the text, ascending.
    pub punctuation: Vec<f64>,
    /// The start and end of each event of the word tier that stands for no word, ascending.
    pub zeros: Vec<(f64, f64)>,
}

/// The token that has most of an event.
pub(super) struct Holder {
    pub position: u32,
    pub start: f64,
    pub end: f64,
    /// Whether the file marks both of its edges.
    pub is_marked: bool,
}

impl Layout {
    /// For an event that covers no token: how many come before it, and the index of the hosts'
    /// contribution that it lies in, if any.
    pub fn position(&self, event: &Event, hosts: &[&Track], transcript: &Transcript) -> (u32, Option<usize>) {
        let at = event.start.at;
        let begun = hosts.iter().filter_map(|track| {
            let own = &track.contributions;
            own[..own.partition_point(|&index| self.contributions[index].0 <= at)].last().copied()
        });
        let own = begun
            .filter(|&index| at < self.contributions[index].1 || event.end.at <= self.contributions[index].1)
            .max();
        let latest = || self.contributions.partition_point(|(start, _)| *start < at).checked_sub(1);
        let Some(index) = own.or_else(latest) else {
            return (0, None);
        };
        let tokens = &transcript.contributions[index].tokens;
        let starts = &self.starts[tokens.start as usize..tokens.end as usize];
        let mut position = tokens.start + starts.partition_point(|&start| start < at - INSTANT) as u32;
        // Punctuation stays with the word before it.
        while (tokens.start + 1..tokens.end).contains(&position)
            && transcript.tokens[position as usize].kind == Kind::Pc
            && self.starts[position as usize] <= at + INSTANT
        {
            position += 1;
        }
        (position, own)
    }
}

impl Track {
    /// Puts in order what has been gathered.
    pub fn sort(&mut self) {
        self.tokens.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.marks.sort_by(f64::total_cmp);
        self.marks.dedup();
        self.marks.shrink_to_fit();
        self.punctuation.sort_by(f64::total_cmp);
        self.zeros.sort_by(|a, b| a.0.total_cmp(&b.0));
        let ends = self.tokens.iter().scan(f64::NEG_INFINITY, |latest, (_, end, _)| {
            *latest = end.max(*latest);
            Some(*latest)
        });
        self.reach = ends.collect();
    }

    /// Words of the text that the word tier lacks may have spread over a zero form, which is still about none.
    fn is_zero(&self, event: &Event) -> bool {
        let zero = self.zeros[..self.zeros.partition_point(|zero| zero.0 <= event.start.at)].last();
        zero.is_some_and(|zero| event.start.at < zero.1 && event.end.at <= zero.1)
    }

    /// The tokens that may touch a stretch.
    fn near(&self, start: f64, end: f64) -> &[(f64, f64, u32)] {
        let begun = &self.tokens[..self.tokens.partition_point(|(from, ..)| *from <= end)];
        &begun[self.reach.partition_point(|&reach| reach < start).min(begun.len())..]
    }

    /// Punctuation fills the gap between two words of a word tier, but what lies there is not about it.
    fn is_in_gap(&self, event: &Event) -> bool {
        self.word_tier.is_some() && !has_one_in(&self.punctuation, event.start.at, event.end.at)
    }
}

fn has_one_in(ascending: &[f64], start: f64, end: f64) -> bool {
    ascending.get(ascending.partition_point(|&at| at < start - INSTANT)).is_some_and(|&at| at <= end + INSTANT)
}

/// Punctuation holds an event only if no other token does.
pub(super) fn holder(event: &Event, hosts: &[&Track], tokens: &[Token]) -> Option<Holder> {
    let (from, to) = (event.start.at, event.end.at);
    let near = hosts
        .iter()
        .filter(|track| !track.is_zero(event))
        .flat_map(|track| track.near(from, to).iter().map(move |token| (track, token)));
    let scored = near.filter_map(|(track, &(start, end, position))| {
        let (is_spoken, shared) = (tokens[position as usize].kind != Kind::Pc, end.min(to) - start.max(from));
        let touches = shared > INSTANT.min((to - from) / 2.0) || (from == to && start <= from && from < end);
        (touches && (is_spoken || !track.is_in_gap(event))).then_some((is_spoken, shared, track, start, end, position))
    });
    let (.., track, start, end, position) = scored.max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?;
    Some(Holder { position, start, end, is_marked: [start, end].iter().all(|&at| has_one_in(&track.marks, at, at)) })
}

/// The token whose end is nearest to a point, if that is within `reach`.
pub(super) fn ending_near(point: f64, reach: f64, hosts: &[&Track]) -> Option<u32> {
    let near = hosts.iter().flat_map(|track| {
        let started = &track.tokens[..track.tokens.partition_point(|(start, ..)| *start < point)];
        started.iter().rev().take(3).filter(|(start, end, _)| start < end)
    });
    let distances = near.map(|&(_, end, position)| ((end - point).abs(), position));
    distances
        .filter(|(distance, _)| *distance <= reach)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, position)| position)
}

/// The tokens that an event covers, ascending, without punctuation at either edge. One that
/// `is_about_words` passes over a token for which the word tier has left no room, such as a false start.
pub(super) fn positions(
    event: &Event,
    hosts: &[&Track],
    is_exact: bool,
    is_about_words: bool,
    tokens: &[Token],
) -> Vec<u32> {
    let all = hosts.iter().filter(|track| !track.is_zero(event)).flat_map(|track| covered(event, track, is_exact));
    let has_room = |(start, end, _): &&(f64, f64, u32)| start < end;
    let skips = is_about_words && all.clone().any(|token| has_room(&token));
    let mut positions: Vec<u32> =
        all.filter(|token| !skips || has_room(token)).map(|&(.., position)| position).collect();
    positions.sort_unstable();
    let is_spoken = |position: &u32| tokens[*position as usize].kind != Kind::Pc;
    if let (Some(first), Some(last)) = (positions.iter().position(is_spoken), positions.iter().rposition(is_spoken)) {
        positions.truncate(last + 1);
        positions.drain(..first);
    } else if hosts.iter().all(|track| track.is_in_gap(event)) {
        positions.clear();
    }
    positions
}

fn covered<'a>(
    event: &Event,
    track: &'a Track,
    is_exact: bool,
) -> impl Iterator<Item = &'a (f64, f64, u32)> + Clone + use<'a> {
    let (mut start, mut end) = (event.start.at, event.end.at);
    // A part without a time is known only to be somewhere between two marks in the text.
    if event.start.seconds.is_none() && !is_exact {
        start = track.marks[..track.marks.partition_point(|&mark| mark <= start)].last().copied().unwrap_or(start);
    }
    if event.end.seconds.is_none() && !is_exact {
        end = track.marks.get(track.marks.partition_point(|&mark| mark < end)).copied().unwrap_or(end);
    }
    let is_covered = move |&&(from, to, _): &&(f64, f64, u32)| {
        let shared = to.min(end) - from.max(start);
        if start == end {
            from <= start && start < to
        } else if from == to {
            start <= from && from < end
        } else {
            // Boundaries that were set by ear stray a little into the next word.
            shared > 0.0 && (is_exact || shared * 2.0 >= (to - from).min(end - start))
        }
    };
    track.near(start, end).iter().filter(is_covered)
}
