//! Times as the index keeps them: in whole milliseconds.

use corpus_model::Timing;

/// When something was spoken, in milliseconds from the start of the recording.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time {
    /// When it starts.
    pub start: i64,
    /// When it ends, which is never before it starts.
    pub end: i64,
    /// False if the start is estimated.
    pub start_exact: bool,
    /// False if the end is estimated.
    pub end_exact: bool,
}

impl Time {
    /// The time of a token, with an edge as exact if only punctuation stands between it and an exact time.
    /// `punctuation` gives the time of the token so far away, if that is a punctuation mark.
    pub fn past_punctuation(mut self, punctuation: impl Fn(i32) -> Option<Time>) -> Time {
        const MOST_MARKS: i32 = 8;
        let marks = |direction: i32, edge: i64| {
            let marks = (1..=MOST_MARKS).map_while(|distance| punctuation(direction * distance));
            marks.take_while(|mark| mark.start == edge && mark.end == edge).collect::<Vec<_>>()
        };
        self.start_exact = self.start_exact || marks(-1, self.start).iter().any(|mark| mark.start_exact);
        self.end_exact = self.end_exact || marks(1, self.end).iter().any(|mark| mark.end_exact);
        self
    }

    /// From its start to its end, if both are exact and differ.
    pub fn exact_stretch(self) -> Option<std::ops::Range<i64>> {
        (self.start_exact && self.end_exact && self.start < self.end).then_some(self.start..self.end)
    }
}

impl From<Timing> for Time {
    #[inline]
    fn from(Timing { start, end, start_exact, end_exact }: Timing) -> Time {
        let start = milliseconds(start);
        Time { start, end: milliseconds(end).max(start), start_exact, end_exact }
    }
}

/// A start and an end in milliseconds, or [`UNTIMED`].
pub type Interval = (i64, i64);
/// Adds nothing to the earliest start and the latest end of some tokens.
pub const UNTIMED: Interval = (i64::MAX, i64::MIN);

/// A number that every timed token, unit and span has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// When it starts.
    Start,
    /// When it ends.
    End,
    /// The end minus the start.
    Duration,
}

impl Measure {
    pub(super) const ALL: [Measure; 3] = [Measure::Start, Measure::End, Measure::Duration];

    /// In milliseconds, for an interval that is not [`UNTIMED`].
    #[inline(always)]
    pub fn of(self, (start, end): Interval) -> i64 {
        match self {
            Measure::Start => start,
            Measure::End => end,
            Measure::Duration => end.wrapping_sub(start),
        }
    }
}

/// Seconds as the index keeps them.
#[inline]
pub fn milliseconds(seconds: f64) -> i64 {
    const LIMIT: i64 = 1 << 52;
    ((seconds * 1000.0 + 0.5_f64.copysign(seconds)) as i64).clamp(-LIMIT, LIMIT)
}
