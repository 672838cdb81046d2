//! A transcript in the order of time, from which excerpts are cut.

use std::ops::Range;

use corpus_analysis::{Context, Line};
use corpus_store::{Interval, Segment, UNTIMED};

/// To complete a contribution, no more tokens than these are shown beyond the context.
const MOST_BEYOND: usize = 30;

/// Without times, the position of each token stands for its time.
pub(super) struct Timeline<'s> {
    segment: &'s Segment,
    tokens: Range<u32>,
    pub is_timed: bool,
    /// Of each token. One without a time takes none, and stands where the token before it ends.
    times: Vec<Interval>,
    /// Of all tokens, each in ascending order.
    starts: Vec<i64>,
    ends: Vec<i64>,
    /// The tokens of each contribution, and from the earliest start to the latest end of these.
    contributions: Vec<(Range<u32>, Interval)>,
}

fn hull(times: impl IntoIterator<Item = Interval>) -> Interval {
    times.into_iter().fold(UNTIMED, |all, one| (all.0.min(one.0), all.1.max(one.1)))
}

fn overlap(a: Interval, b: Interval) -> bool {
    a.0 < b.1 && b.0 < a.1
}

impl<'s> Timeline<'s> {
    fn wants_times(line: &Line) -> bool {
        line.segment.times().get(line.hit.first).is_some() || line.period().is_some() && line.hit.has_tokens()
    }

    pub fn new(line: &Line<'s>) -> Timeline<'s> {
        let (segment, tokens) = (line.segment, line.segment.transcripts().bounds().range(line.transcript));
        let given = if Timeline::wants_times(line) { segment.times().intervals(tokens.clone()) } else { Vec::new() };
        let mut latest = given.iter().find(|&&time| time != UNTIMED).map(|time| time.0);
        let is_timed = latest.is_some();
        let time_of = |(index, position): (usize, u32)| {
            let time = match latest {
                None => return (position.into(), i64::from(position) + 1),
                Some(end) if given[index] == UNTIMED => (end, end),
                Some(_) => given[index],
            };
            latest = Some(time.1);
            time
        };
        let times: Vec<Interval> = tokens.clone().enumerate().map(time_of).collect();
        let (mut starts, mut ends): (Vec<_>, Vec<_>) = times.iter().copied().unzip();
        [&mut starts, &mut ends].into_iter().for_each(|moments| moments.sort());
        let all = segment.speech().contributions();
        let with_time = |own: Range<u32>| {
            let time = hull(own.clone().map(|position| times[(position - tokens.start) as usize]));
            (own, time)
        };
        let contributions = all.indexes_in(tokens.clone()).map(|number| with_time(all.range(number))).collect();
        Timeline { segment, tokens, is_timed, times, starts, ends, contributions }
    }

    /// Whether it serves another hit too.
    pub fn fits(&self, line: &Line) -> bool {
        std::ptr::eq(self.segment, line.segment)
            && self.tokens.contains(&line.hit.first)
            && self.is_timed == Timeline::wants_times(line)
    }

    pub fn time(&self, position: u32) -> Interval {
        self.times[(position - self.tokens.start) as usize]
    }

    /// With so many tokens more on each side, whoever says them.
    fn widened(&self, (start, end): Interval, tokens: usize) -> Interval {
        let (earlier, ended) =
            (self.starts.partition_point(|&at| at < start), self.ends.partition_point(|&at| at <= end));
        let (before, after) = (&self.starts[earlier.saturating_sub(tokens)..earlier], &self.ends[ended..]);
        (before.first().map_or(start, |&at| at), after.iter().take(tokens).next_back().map_or(end, |&at| at))
    }

    /// Without times, what is marked as overlap in the contributions beside the hit's may be what it overlaps.
    fn marked_beside(&self, line: &Line) -> Vec<u32> {
        let Some(layer) = self.segment.layer("overlap").filter(|_| !self.is_timed) else {
            return Vec::new();
        };
        let (all, own) = (self.segment.speech().contributions(), line.hit.first..line.hit.last + 1);
        let whole = all.around(own.start).start..all.end_after(own.end - 1);
        if !layer.starting_in(whole.start..own.end).any(|span| layer.last(span) >= own.start) {
            return Vec::new();
        }
        let before = whole.start.checked_sub(1).filter(|last| self.tokens.contains(last));
        let before = before.and_then(|last| layer.starting_in(all.around(last)).next_back());
        let after = Some(whole.end).filter(|next| self.tokens.contains(next));
        let after = after.and_then(|next| layer.starting_in(all.around(next)).next());
        before.into_iter().chain(after).flat_map(|span| [layer.first(span), layer.last(span)]).collect()
    }

    /// The tokens that an excerpt shows, of each contribution: the hit, its partner, and all that is
    /// said from the start of their context to its end. They are ordered by their start.
    pub fn shown(&self, line: &Line, context: &Context) -> Vec<Range<u32>> {
        let matches = || [line.hit].into_iter().chain(line.partner);
        let mut needed: Vec<u32> = matches().flat_map(|own| own.positions().chain([own.first])).collect();
        needed.extend(line.hit.empty_spans(self.segment).map(|(layer, span)| layer.token_near(span)));
        needed.extend(self.marked_beside(line));
        needed.sort_unstable();
        let needed_in = |tokens: &Range<u32>| {
            &needed[needed.partition_point(|&at| at < tokens.start)..needed.partition_point(|&at| at < tokens.end)]
        };
        let period = line.period().filter(|_| self.is_timed).map(|period| (period.start, period.end));
        let core = hull(needed.iter().map(|&position| self.time(position)).chain(period));
        let mut window = match context {
            Context::Tokens(count) => self.widened(core, *count as usize),
            Context::Milliseconds(time) if self.is_timed => {
                (core.0.saturating_sub(*time), core.1.saturating_add(*time))
            }
            _ => hull((line.left.start..line.right.end).map(|position| self.time(position)).chain([core])),
        };
        if matches!(context, Context::Tokens(_) | Context::Contribution) {
            let begun =
                self.contributions.iter().filter(|(own, time)| overlap(*time, window) || !needed_in(own).is_empty());
            let (whole, most) = (hull(begun.map(|(_, time)| *time)), self.widened(window, MOST_BEYOND));
            window = (whole.0.clamp(most.0, window.0), whole.1.clamp(window.1, most.1));
        }
        let part = |(all, time): &(Range<u32>, Interval)| {
            if !overlap(*time, window) && needed_in(all).is_empty() {
                return None;
            }
            let takes_time = |position: u32| self.time(position).0 < self.time(position).1;
            let is_whole = window.0 <= time.0 && time.1 <= window.1;
            let sounding = all.clone().filter(|&position| is_whole || overlap(self.time(position), window));
            let own = || sounding.clone().chain(needed_in(all).iter().copied());
            // Punctuation takes no time, and goes with the word before it.
            let (first, last) = (own().min()?, own().max()?);
            Some(first..(last + 1..all.end).find(|&position| takes_time(position)).unwrap_or(all.end))
        };
        let mut parts: Vec<Range<u32>> = self.contributions.iter().filter_map(part).collect();
        parts.sort_by_key(|tokens| self.time(tokens.start).0);
        parts
    }
}
