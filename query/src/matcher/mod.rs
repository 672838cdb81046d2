//! Finds the matches of any query in one transcript, start by start.
//!
//! Matches are handed to a callback, with their labels in the registers. The callback answers with
//! a limit: only matches whose last token is before it are still wanted, so 0 means none.

mod backtrack;
mod conditions;
mod extent;
mod spans;
mod starts;
mod sweep;
mod view;

use std::rc::Rc;

use corpus_store::segment::Interval;

pub(crate) use self::extent::Extent;
use self::extent::GapLists;
pub(crate) use self::spans::SpanList;
pub(crate) use self::view::{Direction, TranscriptView};
use crate::filter::Block;
use crate::operators::TimeIndex;
use crate::plan::Plan;
use crate::plan::nodes::{NodeId, Op};
use crate::{Error, Stop};

/// No position; as a limit, every match is wanted.
pub(crate) const NONE: u32 = u32::MAX;
/// Steps between two looks at the clock.
const STEPS_PER_CHECK: u64 = 1 << 16;

pub(crate) type Emit<'e, 'p> = &'e mut dyn FnMut(&mut Matcher<'p>, Extent) -> u32;

/// What has been worked out for one node in the current transcript.
#[derive(Clone, Default)]
pub(crate) struct Known {
    starts: Option<Rc<Vec<u32>>>,
    tried_without_starts: usize,
    spans: Option<Rc<SpanList>>,
    pub times: Option<Rc<TimeIndex>>,
}

pub(crate) struct Matcher<'p> {
    pub plan: &'p Plan<'p>,
    pub view: TranscriptView<'p>,
    pub registers: Vec<Extent>,
    /// The start of the hit in the making.
    pub hit_start: u32,
    /// Whether relations must find the nearest match, and not just any.
    pub wants_partner: bool,
    pub known: Vec<Known>,
    pub steps: u64,
    gap_lists: GapLists,
    times: Option<Vec<Interval>>,
    time_look_ups: u32,
    stack: backtrack::Stack,
    block: Block,
    stop: &'p Stop,
    next_check: u64,
    failure: Option<Error>,
}

impl<'p> Matcher<'p> {
    pub fn new(plan: &'p Plan<'p>, stop: &'p Stop) -> Matcher<'p> {
        Matcher {
            plan,
            view: TranscriptView::new(&plan.lanes, 0),
            registers: vec![Extent::UNSET; plan.nodes.registers],
            hit_start: 0,
            wants_partner: false,
            known: vec![Known::default(); plan.nodes.count()],
            steps: 0,
            gap_lists: GapLists::default(),
            times: None,
            time_look_ups: 0,
            stack: backtrack::Stack::default(),
            block: Block::default(),
            stop,
            next_check: STEPS_PER_CHECK,
            failure: None,
        }
    }

    /// Moves to the transcript that holds a token.
    #[inline]
    pub fn go_to(&mut self, position: u32) {
        if !self.view.tokens.contains(&position) {
            self.enter(self.plan.lanes.segment.transcripts.bounds.index_of(position));
        }
    }

    pub fn enter(&mut self, transcript: u32) {
        self.view = TranscriptView::new(&self.plan.lanes, transcript);
        self.known.fill(Known::default());
        self.gap_lists.clear();
        (self.times, self.time_look_ups) = (None, 0);
    }

    /// Counts a step. Once this is false, every loop must end, and [`Matcher::outcome`] says why.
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

    /// Emits the matches of a node whose first token is `start`, which must be visible, in any
    /// order and perhaps more than once. The registers are left as they were.
    pub fn matches_from(&mut self, node: NodeId, start: u32, limit: u32, emit: Emit<'_, 'p>) {
        match &self.plan.nodes[node].op {
            Op::Pattern(program) => self.run(program, start, limit, emit),
            Op::Spans(_) => {
                let mut limit = limit;
                for &span in self.spans(node).starting_at(start) {
                    if span.last < limit {
                        limit = limit.min(emit(self, span));
                    }
                }
            }
            Op::Related(link) => self.related_from(link, start, limit, emit),
            Op::Confined { inner, to, only_utterances } => {
                if !(*only_utterances && self.view.segment().speech.lone_events.get(start)) {
                    self.matches_from(*inner, start, limit.min(to.end_after(start)), emit);
                }
            }
            Op::AtMost(inner, apart) if self.plan.nodes[*inner].consumes_spans => {
                self.filtered_from(*inner, start, limit, emit, |matcher, found| {
                    matcher.tokens(found).nth(*apart as usize + 1).is_none()
                });
            }
            Op::AtMost(inner, apart) => {
                self.matches_from(*inner, start, limit.min(self.view.ahead(start, *apart) + 1), emit)
            }
            Op::Constrained(inner, check) => {
                self.filtered_from(*inner, start, limit, emit, |matcher, _| matcher.holds(check, start))
            }
        }
    }

    fn filtered_from(
        &mut self,
        node: NodeId,
        start: u32,
        mut limit: u32,
        emit: Emit<'_, 'p>,
        passes: impl Fn(&mut Self, Extent) -> bool,
    ) {
        self.matches_from(node, start, limit, &mut |matcher, found| {
            if passes(matcher, found) {
                limit = limit.min(emit(matcher, found));
            }
            limit
        });
    }
}
