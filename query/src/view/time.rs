//! Sets of tokens by their times: `[start>60]`, and `within 2s` between single tokens.

use std::collections::BTreeMap;

use corpus_store::segment::{Interval, UNTIMED};

use super::{Derived, View};
use crate::filter::{Bitmap, Probe, kernels};
use crate::syntax::{Attribute, Number, Place, Side};
use crate::values::Comparison;

/// Nanoseconds to decode the time of one token.
const DECODING_COST: f64 = 2.5;

impl View<'_> {
    /// By position, from the view's first.
    fn times(&self) -> &[Interval] {
        self.times.get_or_init(|| self.lanes.segment.intervals(self.tokens.clone()))
    }

    /// The timed and visible tokens at which a probe holds, which needs no view.
    fn timed(&self, probe: &Probe) -> Vec<(Interval, u32)> {
        let mut bitmap = Bitmap::of_probe(probe, &self.tokens);
        kernels::keep(&mut bitmap.words, &self.visible().words);
        let with_time = |position: u32| (self.times()[(position - self.tokens.start) as usize], position);
        bitmap.ones().into_iter().map(with_time).filter(|&(time, _)| time != UNTIMED).collect()
    }
}

/// How often a token's start and its end are added to a sum.
type Factors = (i64, i64);

fn term((starts, ends): Factors, (start, end): Interval) -> i64 {
    starts.wrapping_mul(start).wrapping_add(ends.wrapping_mul(end))
}

/// Compares a sum of times with a number. The times are of the token itself, and perhaps of a later one.
pub(crate) struct TimeTest {
    own: Factors,
    later: Factors,
    /// How far on the later token is; 0 without one.
    distance: usize,
    /// The sums that pass, in milliseconds.
    passing: (i64, i64),
}

/// The sides of a comparison, as one sum that is compared with 0.
#[derive(Default)]
struct Sum {
    seconds: f64,
    by_offset: BTreeMap<i32, Factors>,
}

impl Sum {
    fn add(&mut self, sign: f64, number: &Number, offset_of: &impl Fn(Place) -> Option<i32>) -> Option<()> {
        match number {
            Number::Constant(seconds) => self.seconds += sign * seconds,
            Number::Sum(terms) => terms.iter().try_for_each(|(own, term)| self.add(sign * own, term, offset_of))?,
            Number::Value(value) if value.attribute.is_time() => {
                let (starts, ends) = self.by_offset.entry(offset_of(value.place)?).or_default();
                *(if value.attribute == Attribute::Start { starts } else { ends }) += sign as i64;
            }
            Number::Value(_) | Number::Edits(..) => return None,
        }
        Some(())
    }
}

impl TimeTest {
    /// With the offset of the token to test. `None` unless the sides read the times of one or two tokens.
    pub fn new(
        (left, comparison, right): (&Number, Comparison, &Number),
        offset_of: impl Fn(Place) -> Option<i32>,
    ) -> Option<(TimeTest, i32)> {
        let mut sum = Sum::default();
        sum.add(1.0, left, &offset_of)?;
        sum.add(-1.0, right, &offset_of)?;
        let (first, own) = sum.by_offset.pop_first()?;
        let (last, later) = sum.by_offset.pop_first().unwrap_or((first, (0, 0)));
        let (least, most) = comparison.differences().into_inner();
        let passing = (((least - sum.seconds) * 1000.0).ceil() as i64, ((most - sum.seconds) * 1000.0).floor() as i64);
        sum.by_offset.is_empty().then_some((TimeTest { own, later, distance: (last - first) as usize, passing }, first))
    }

    /// Tells apart the tests that one condition gives in several shapes.
    pub fn variant(&self) -> [i64; 3] {
        [self.distance as i64, self.own.0, self.own.1]
    }

    /// For the times of the tokens from `first` on.
    fn test(&self, times: &[Interval], first: u32) -> Bitmap {
        // The commonest tests get loops without multiplication.
        match (self.distance, self.own) {
            (0, (1, 0)) => self.test_sums(times, first, |(start, _), _| start),
            (0, (0, 1)) => self.test_sums(times, first, |(_, end), _| end),
            _ => self.test_sums(times, first, |own, later| term(self.own, own).wrapping_add(term(self.later, later))),
        }
    }

    fn test_sums(&self, times: &[Interval], first: u32, sum: impl Fn(Interval, Interval) -> i64) -> Bitmap {
        let mut passing = Bitmap::empty(&(first..first + times.len() as u32));
        let later = times.get(self.distance..).unwrap_or_default();
        kernels::tuned(
            #[inline(always)]
            || {
                for ((own, later), index) in times.chunks(64).zip(later.chunks(64)).zip((first..).step_by(64)) {
                    let mut bits = 0;
                    for (bit, (&own, &later)) in own.iter().zip(later).enumerate() {
                        let sum = sum(own, later);
                        let is_timed = (own.0 <= own.1) & (later.0 <= later.1);
                        bits |= u64::from(is_timed & (self.passing.0 <= sum) & (sum <= self.passing.1)) << bit;
                    }
                    passing.add_bits(index, bits);
                }
            },
        );
        passing
    }
}

impl Derived for TimeTest {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (times, first) = (view.times(), view.tokens.start);
        let Some(order) = view.order.as_ref().filter(|_| self.distance > 0) else {
            return view.by_index(self.test(times, first));
        };
        let mut by_index = vec![UNTIMED; order.len() as usize];
        order.read(0, &mut by_index, |position, out| {
            out.copy_from_slice(&times[(position - first) as usize..][..out.len()])
        });
        self.test(&by_index, 0)
    }

    fn looks_at_neighbours(&self) -> bool {
        self.distance > 0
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
