//! The tokens whose times pass a test, such as `[start>60]`.

use std::collections::BTreeMap;

use corpus_store::{Interval, Measure, UNTIMED};

use super::row::{DECODING_COST, Derived, View};
use crate::filter::{Bitmap, kernels};
use crate::syntax::{Attribute, Number, NumberTest, Reference, Referent};
use crate::values::Comparison;

/// How often a token's start and its end are added to a sum.
type Factors = (i64, i64);

fn term((starts, ends): Factors, (start, end): Interval) -> i64 {
    starts.wrapping_mul(start).wrapping_add(ends.wrapping_mul(end))
}

/// Compares a sum of times with a number. The times are of the token itself, and perhaps of a later one.
#[derive(Clone, PartialEq, Eq, Hash)]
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
    fn add(&mut self, sign: f64, number: &Number, offset_of: &impl Fn(Referent) -> Option<i32>) -> Option<()> {
        match number {
            Number::Constant(seconds) => self.seconds += sign * seconds,
            Number::Sum(terms) => terms.iter().try_for_each(|(own, term)| self.add(sign * own, term, offset_of))?,
            Number::Value(value) => {
                let factors = match value.attribute {
                    Attribute::Start => (1, 0),
                    Attribute::End => (0, 1),
                    Attribute::Duration => (-1, 1),
                    _ => return None,
                };
                let (starts, ends) = self.by_offset.entry(offset_of(value.referent)?).or_default();
                (*starts, *ends) = (*starts + sign as i64 * factors.0, *ends + sign as i64 * factors.1);
            }
            Number::Edits(..) => return None,
        }
        Some(())
    }
}

impl TimeTest {
    /// With the offset of the token to test. `None` unless the sides read the times of one or two tokens.
    pub fn new(
        (left, comparison, right): (&Number, Comparison, &Number),
        offset_of: impl Fn(Referent) -> Option<i32>,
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

    /// For a test of one token or unit, without its negation.
    pub fn of_one(test: &NumberTest) -> Option<TimeTest> {
        let value = Number::Value(Reference { referent: Referent::This, attribute: test.attribute.clone() });
        TimeTest::new((&value, test.comparison, &Number::Constant(test.number)), |_| Some(0)).map(|(test, _)| test)
    }

    /// What it compares, if that is a number whose extremes the index knows for each block.
    fn measure(&self) -> Option<Measure> {
        match (self.distance, self.own) {
            (0, (1, 0)) => Some(Measure::Start),
            (0, (0, 1)) => Some(Measure::End),
            (0, (-1, 1)) => Some(Measure::Duration),
            _ => None,
        }
    }

    /// For the times of the tokens from `first` on.
    fn test(&self, times: &[Interval], first: u32) -> Bitmap {
        // The gap between two tokens gets a loop without multiplication.
        match (self.own, self.later) {
            ((0, -1), (1, 0)) => self.test_sums(times, first, |(_, end), (start, _)| start.wrapping_sub(end)),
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
        if let Some(measure) = self.measure() {
            let mut passing = Bitmap::empty(&view.items);
            view.times.mark(measure, self.passing.0..=self.passing.1, passing.base() as usize / 64, &mut passing.words);
            return view.by_index(passing);
        }
        let (times, first) = (&view.times.intervals(view.items.clone()), view.items.start);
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
        if matches!(self.measure(), Some(Measure::Start | Measure::End)) { DECODING_COST / 8.0 } else { DECODING_COST }
    }
}

/// The timed tokens whose start and end are both exact, or with `false`, the other timed ones.
pub(crate) struct Exactness(pub bool);

impl Derived for Exactness {
    fn bitmap(&self, view: &View) -> Bitmap {
        let (times, mut exact) = (view.times, Bitmap::empty(&view.items));
        times.mark_exact(exact.base() as usize / 64, &mut exact.words);
        if self.0 {
            return view.by_index(exact);
        }
        let mut timed = Bitmap::empty(&view.items);
        times.mark(Measure::Start, i64::MIN..=i64::MAX, timed.base() as usize / 64, &mut timed.words);
        kernels::remove(&mut timed.words, &exact.words);
        view.by_index(timed)
    }

    fn selectivity(&self) -> f64 {
        0.5
    }

    fn cost(&self) -> f64 {
        1.0
    }
}
