//! Sets of tokens by their times: `[start>60]`, and `within 2s` between single tokens.

use super::{Derived, View};
use crate::filter::{Bitmap, Probe};
use crate::syntax::{Attribute, Number, Place, Side};
use crate::values::Comparison;

/// Nanoseconds to decode the time of one token.
const DECODING_COST: f64 = 2.5;

/// Start and end in milliseconds.
pub(super) type Interval = (i64, i64);
const UNTIMED: Interval = (i64::MAX, i64::MIN);

impl View<'_> {
    /// By position, from the view's first.
    fn times(&self) -> &[Interval] {
        self.times.get_or_init(|| {
            let (segment, mut times) = (self.lanes.segment, Vec::with_capacity(self.tokens.len()));
            for transcript in segment.transcripts.bounds.indexes_in(self.tokens.clone()) {
                let tokens = segment.transcripts.bounds.range(transcript);
                let decoded = segment.times_from(transcript, tokens.start).take(tokens.len().min(self.tokens.len()));
                times.extend(decoded.map(|time| time.map_or(UNTIMED, |time| (time.start, time.end))));
            }
            times.resize(self.tokens.len(), UNTIMED);
            times
        })
    }

    /// The timed and visible tokens at which a probe holds, which needs no view.
    fn timed(&self, probe: &Probe) -> Vec<(Interval, u32)> {
        let mut bitmap = Bitmap::of_probe(probe, &self.tokens);
        crate::filter::kernels::keep(&mut bitmap.words, &self.visible().words);
        let with_time = |position: u32| (self.times()[(position - self.tokens.start) as usize], position);
        bitmap.ones().into_iter().map(with_time).filter(|&(time, _)| time != UNTIMED).collect()
    }
}

/// A comparison of one token's times with numbers: `starts * start + ends * end + seconds` against 0.
pub(crate) struct TimeTest {
    starts: f64,
    ends: f64,
    seconds: f64,
    comparison: Comparison,
}

impl TimeTest {
    /// With the token that it is about. `None` if the sides read anything else, or two tokens.
    pub fn new(left: &Number, comparison: Comparison, right: &Number) -> Option<(TimeTest, Place)> {
        let (mut test, mut place) = (TimeTest { starts: 0.0, ends: 0.0, seconds: 0.0, comparison }, None);
        test.add(1.0, left, &mut place)?;
        test.add(-1.0, right, &mut place)?;
        Some((test, place?))
    }

    fn add(&mut self, factor: f64, number: &Number, place: &mut Option<Place>) -> Option<()> {
        match number {
            Number::Constant(seconds) => self.seconds += factor * seconds,
            Number::Sum(terms) => terms.iter().try_for_each(|(sign, term)| self.add(factor * sign, term, place))?,
            Number::Value(value) if value.attribute.is_time() && *place.get_or_insert(value.place) == value.place => {
                *(if value.attribute == Attribute::Start { &mut self.starts } else { &mut self.ends }) += factor;
            }
            Number::Value(_) | Number::Edits(..) => return None,
        }
        Some(())
    }
}

impl Derived for TimeTest {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (mut passing, differences) = (Bitmap::empty(&view.tokens), self.comparison.differences());
        let [least, most] = [differences.start(), differences.end()].map(|bound| (bound - self.seconds) * 1000.0);
        for (times, position) in view.times().chunks(64).zip(view.tokens.clone().step_by(64)) {
            let passes = |&(start, end): &Interval| {
                let sum = self.starts * start as f64 + self.ends * end as f64;
                (start <= end) & (least <= sum) & (sum <= most)
            };
            passing.add_bits(position, times.iter().rev().fold(0, |bits, time| bits << 1 | u64::from(passes(time))));
        }
        view.by_index(passing)
    }

    fn selectivity(&self) -> f64 {
        0.3
    }

    fn cost(&self) -> f64 {
        DECODING_COST
    }
}

/// The candidates that have a partner in their transcript, at most so many milliseconds away.
/// Both probes test single tokens, and need no view.
pub(crate) struct NearInTime<'a> {
    pub candidate: Probe<'a>,
    pub partner: Probe<'a>,
    pub milliseconds: i64,
    pub side: Side,
}

impl NearInTime<'_> {
    /// For the tokens of one transcript.
    fn mark(&self, candidates: &[(Interval, u32)], partners: &mut [(Interval, u32)], near: &mut Bitmap) {
        partners.sort_by_key(|&((start, _), _)| start);
        // The two latest ends up to each partner, since a token is not its own partner.
        let latest_ends = partners.iter().scan([(i64::MIN, 0); 2], |latest, &((_, end), position)| {
            *latest = if end > latest[0].0 {
                [(end, position), latest[0]]
            } else {
                [latest[0], latest[1].max((end, position))]
            };
            Some(*latest)
        });
        let (latest_ends, mut started): (Vec<_>, usize) = (latest_ends.collect(), 0);
        for &((start, end), position) in candidates {
            let latest = if self.side == Side::After { start } else { end.saturating_add(self.milliseconds) };
            let has_started = |&((start, _), _): &(Interval, u32)| start <= latest;
            // Tokens come nearly in the order of time, so the last count is mostly right, or one short.
            started += usize::from(partners.get(started).is_some_and(has_started));
            if partners.get(started).is_some_and(has_started) || !partners[..started].last().is_none_or(has_started) {
                started = partners.partition_point(has_started);
            }
            let is_near = if self.side == Side::Before {
                partners[..started].iter().rev().take(2).any(|&((own, _), other)| other != position && own >= start)
            } else {
                let earliest = start.saturating_sub(self.milliseconds).max(i64::MIN + 1);
                let reaches = |&(end, other): &(i64, u32)| other != position && end >= earliest;
                latest_ends[..started].last().is_some_and(|ends| ends.iter().any(reaches))
            };
            near.add_bits(position, is_near.into());
        }
    }
}

impl Derived for NearInTime<'_> {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (bounds, mut near) = (&view.lanes.segment.transcripts.bounds, Bitmap::empty(&view.tokens));
        let (candidates, mut partners) = (view.timed(&self.candidate), view.timed(&self.partner));
        let (mut candidates, mut partners) = (candidates.as_slice(), partners.as_mut_slice());
        for end in bounds.indexes_in(view.tokens.clone()).map(|transcript| bounds.range(transcript).end) {
            let is_inside = |&(_, position): &(Interval, u32)| position < end;
            let (own_candidates, own_partners);
            (own_candidates, candidates) = candidates.split_at(candidates.partition_point(is_inside));
            (own_partners, partners) = partners.split_at_mut(partners.partition_point(is_inside));
            self.mark(own_candidates, own_partners, &mut near);
        }
        view.by_index(near)
    }

    fn selectivity(&self) -> f64 {
        0.3
    }

    fn cost(&self) -> f64 {
        DECODING_COST + 10.0 * (self.candidate.share() + self.partner.share())
    }
}
