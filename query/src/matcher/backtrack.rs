//! Runs a pattern from one start, depth first. A long run remembers the states that it has been
//! in, so no pattern takes exponential time.

use foldhash::HashSet;

use super::extent::{Gaps, NO_GAPS, OTHER_LANES};
use super::{Direction, Emit, Extent, Matcher, NONE};
use crate::Scope;
use crate::plan::nodes::{NodeId, Register};
use crate::plan::program::{Program, Step};

/// The choices that a run makes before it starts to remember.
const CHOICES_UNREMEMBERED: u32 = 64;
/// A run forgets its states when they take more than this.
const MEMORY_BYTES: usize = 24 << 20;
/// In the register of a start tag: the match cannot go beyond this span.
const MUST_CLOSE: Gaps = 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    step: u32,
    /// The last token consumed, and the one that would be next; either may be [`NONE`].
    last: u32,
    next: u32,
    gaps: Gaps,
}

/// The alternatives still to try, of all runs under way.
#[derive(Default)]
pub(super) struct Stack {
    states: Vec<State>,
    /// For each state of a program that uses them, all registers.
    registers: Vec<Extent>,
}

struct Run<'p> {
    program: &'p Program<'p>,
    start: u32,
    limit: u32,
    choices: u32,
    seen: Option<Box<Seen>>,
}

#[derive(Default)]
struct Seen {
    plain: HashSet<State>,
    with_registers: HashSet<(State, Box<[Extent]>)>,
}

impl<'p> Matcher<'p> {
    pub(super) fn run(&mut self, program: &'p Program<'p>, start: u32, limit: u32, emit: Emit<'_, 'p>) {
        if start >= limit {
            return;
        }
        match program.steps.as_slice() {
            [Step::Token(probe), ..] if !probe.holds(start) => {}
            [Step::Token(_), Step::Accept] => {
                emit(self, Extent::token(start));
            }
            [Step::Token(_), Step::LabelToken(label), Step::Accept] => {
                let before = std::mem::replace(&mut self.registers[*label], Extent::token(start));
                emit(self, Extent::token(start));
                self.registers[*label] = before;
            }
            _ => self.search(Run { program, start, limit, choices: 0, seen: None }, emit),
        }
    }

    fn search(&mut self, mut run: Run<'p>, emit: Emit<'_, 'p>) {
        let program = run.program;
        let gaps =
            if self.view.lanes.scope == Scope::Speaker && !program.consumes_spans { OTHER_LANES } else { NO_GAPS };
        let first = State { step: 0, last: NONE, next: run.start, gaps };
        // Never tried: it keeps the registers for the caller.
        self.postpone(program, first);
        let floor = self.stack.states.len();
        self.follow(&mut run, first, emit);
        loop {
            let (Some(state), is_floor) = (self.stack.states.pop(), self.stack.states.len() < floor) else {
                return;
            };
            if program.uses_registers {
                let saved = self.stack.registers.len() - self.registers.len();
                self.registers.copy_from_slice(&self.stack.registers[saved..]);
                self.stack.registers.truncate(saved);
            }
            if is_floor {
                return;
            }
            if run.limit > run.start {
                self.follow(&mut run, state, emit);
            }
        }
    }

    #[inline(always)]
    fn postpone(&mut self, program: &Program, state: State) {
        self.stack.states.push(state);
        if program.uses_registers {
            self.stack.registers.extend_from_slice(&self.registers);
        }
    }

    /// Takes steps until one fails or the match is complete.
    #[inline(always)]
    fn follow(&mut self, run: &mut Run<'p>, mut state: State, emit: Emit<'_, 'p>) {
        let program = run.program;
        loop {
            let step = &program.steps[state.step as usize];
            state.step += 1;
            match step {
                Step::Token(probe) => {
                    let position = state.next;
                    if position >= self.limit(run) || !probe.holds(position) {
                        return;
                    }
                    if program.consumes_spans {
                        state.gaps = self.gaps_before_next(state);
                    }
                    (state.last, state.next) = (position, self.view.next(position).unwrap_or(NONE));
                }
                Step::Split(first, second) => {
                    if !self.is_new(run, state) {
                        return;
                    }
                    self.postpone(program, State { step: *second, ..state });
                    state.step = *first;
                }
                Step::Jump(target) => state.step = *target,
                Step::Accept => {
                    if state.last < run.limit {
                        run.limit =
                            run.limit.min(emit(self, Extent { first: run.start, last: state.last, gaps: state.gaps }));
                    }
                    return;
                }
                Step::Require(check) if self.holds(check, state.last) => {}
                Step::Require(_) => return,
                Step::LabelToken(label) => self.registers[*label] = Extent::token(state.last),
                Step::OpenLabel(opened) => self.registers[*opened] = Extent::token(state.next),
                Step::CloseLabel { opened, label } => self.close_label(state, *opened, *label),
                Step::Node(node) => return self.consume_node(run, state, *node),
                Step::OtherTurn => return self.consume_other_turn(run, state),
                Step::StartTag { spans, register: Some(register), closes } => {
                    return self.open_tag(run, state, *spans, *register, *closes);
                }
                Step::StartTag { spans, .. } if self.spans(*spans).starting_at(state.next).is_empty() => {
                    return;
                }
                Step::StartTag { .. } => {}
                Step::EndTag { spans, register } => {
                    let Some(before) =
                        (if state.last == NONE { self.view.previous(run.start) } else { Some(state.last) })
                    else {
                        return;
                    };
                    let opened = register
                        .and_then(|register| std::mem::replace(&mut self.registers[register], Extent::UNSET).get());
                    if !opened.map_or_else(|| self.spans(*spans).has_end(before), |span| span.last == before) {
                        return;
                    }
                }
            }
        }
    }

    /// The first token that the match must not consume.
    #[inline(always)]
    fn limit(&self, run: &Run) -> u32 {
        let spans = run.program.tag_registers.iter().map(|&register| self.registers[register]);
        spans.filter(|span| span.gaps == MUST_CLOSE).fold(run.limit, |limit, span| limit.min(span.last + 1))
    }

    #[inline(always)]
    fn is_new(&mut self, run: &mut Run, state: State) -> bool {
        run.choices += u32::from(run.choices < CHOICES_UNREMEMBERED);
        if !self.may_go_on() {
            run.limit = 0;
            return false;
        }
        run.choices < CHOICES_UNREMEMBERED || self.remember(run, state)
    }

    fn remember(&mut self, run: &mut Run, state: State) -> bool {
        let Seen { plain, with_registers } = &mut **run.seen.get_or_insert_default();
        if plain.len() * 24 + with_registers.len() * (64 + 12 * self.registers.len()) > MEMORY_BYTES {
            plain.clear();
            with_registers.clear();
        }
        if run.program.uses_registers {
            with_registers.insert((state, self.registers.as_slice().into()))
        } else {
            plain.insert(state)
        }
    }

    /// The gaps so far, with what others said between the last token and the next.
    fn gaps_before_next(&mut self, state: State) -> Gaps {
        let State { last, next, gaps, .. } = state;
        let jumps = self.view.lanes.scope == Scope::Speaker && last != NONE && next != last + 1;
        if jumps && self.view.speaker_lane(last) == self.view.speaker_lane(next) {
            return self.append_gaps(gaps, Extent { first: last, last: next, gaps: OTHER_LANES });
        }
        gaps
    }

    fn close_label(&mut self, state: State, opened: Register, label: Register) {
        let first = std::mem::replace(&mut self.registers[opened], Extent::UNSET).first;
        if state.last != NONE && first <= state.last {
            self.registers[label] = Extent { first, last: state.last, gaps: state.gaps };
        }
    }

    fn consume_node(&mut self, run: &mut Run<'p>, state: State, node: NodeId) {
        if state.next == NONE || !self.is_new(run, state) {
            return;
        }
        let (program, limit) = (run.program, self.limit(run));
        let gaps = if program.consumes_spans { self.gaps_before_next(state) } else { state.gaps };
        // The node's own runs use the stack, so its matches wait here until they are over.
        let (mut states, mut registers) = (Vec::new(), Vec::new());
        self.matches_from(node, state.next, limit, &mut |matcher, found| {
            let gaps = if program.consumes_spans { matcher.append_gaps(gaps, found) } else { gaps };
            states.push(State {
                step: state.step,
                last: found.last,
                next: matcher.view.next(found.last).unwrap_or(NONE),
                gaps,
            });
            registers.extend_from_slice(&matcher.registers);
            limit
        });
        self.stack.states.extend(states);
        self.stack.registers.extend(registers);
    }

    fn consume_other_turn(&mut self, run: &Run<'p>, state: State) {
        let turn = match state.last {
            NONE => self.view.spoken_turn(run.start).filter(|turn| turn.first == run.start),
            last if self.view.is_at_turn_edge(last, Direction::Ahead) => self.view.other_turn(last, Direction::Ahead),
            _ => None,
        };
        let Some(turn) = turn.filter(|turn| turn.last < self.limit(run)) else {
            return;
        };
        let mut gaps = state.gaps;
        if state.last != NONE {
            gaps = self.gap_lists.push(gaps, self.view.turn(state.last).end..self.view.turn(turn.first).start);
        }
        // Labels that have no token yet start with this turn, and not with the next in the lane.
        for step in &run.program.steps[..state.step as usize] {
            if let Step::OpenLabel(opened) = step
                && self.registers[*opened].first == state.next
            {
                self.registers[*opened] = Extent::token(turn.first);
            }
        }
        for next in self.view.starts_after_turn(turn.last).into_iter().map(Some).chain([None]) {
            let gaps = next.map_or(gaps, |next| {
                self.gap_lists.push(gaps, self.view.turn(turn.last).end..self.view.turn(next).start)
            });
            self.postpone(run.program, State { step: state.step, last: turn.last, next: next.unwrap_or(NONE), gaps });
        }
    }

    fn open_tag(&mut self, run: &Run<'p>, state: State, spans: NodeId, register: Register, closes: bool) {
        for span in self.spans(spans).starting_at(state.next) {
            self.registers[register] = Extent { gaps: if closes { MUST_CLOSE } else { NO_GAPS }, ..*span };
            self.postpone(run.program, state);
        }
    }
}
