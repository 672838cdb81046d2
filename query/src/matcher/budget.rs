//! Counts the matcher's steps, and now and then looks whether the search is to stop.

use crate::{Error, Stop};

/// Steps between two looks at the clock.
const STEPS_PER_CHECK: u64 = 1 << 16;

pub(crate) struct Budget<'s> {
    pub steps: u64,
    stop: &'s Stop,
    next_check: u64,
    failure: Option<Error>,
}

impl<'s> Budget<'s> {
    pub fn new(stop: &'s Stop) -> Budget<'s> {
        Budget { steps: 0, stop, next_check: STEPS_PER_CHECK, failure: None }
    }

    /// Counts a step. Once this is false, every loop must end, and [`Budget::outcome`] says why.
    #[inline(always)]
    pub fn may_go_on(&mut self) -> bool {
        self.steps += 1;
        self.steps < self.next_check || self.look_at_the_clock()
    }

    #[cold]
    fn look_at_the_clock(&mut self) -> bool {
        self.failure = self.failure.take().or(self.stop.check().err());
        self.next_check = if self.failure.is_some() { 0 } else { self.steps + STEPS_PER_CHECK };
        self.failure.is_none()
    }

    pub fn outcome(&self) -> Result<(), Error> {
        self.failure.clone().map_or(Ok(()), Err)
    }
}
