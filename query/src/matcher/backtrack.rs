//! Runs a pattern from one start, depth first. A long run remembers the states that it has been
//! in, so no pattern takes exponential time.

use foldhash::HashSet;

use super::budget::Budget;
use super::candidates::Candidates;
use super::conditions::Bindings;
use crate::lanes::Direction;
use crate::plan::program::{NodeId, Program, Slot, Step};
use crate::transcript::{Extent, Extents, Gaps, NO_GAPS, NONE, Neighbours, OTHER_LANES};
use crate::{Scope, Stop};

/// The choices that a run makes before it starts to remember.
const CHOICES_UNREMEMBERED: u32 = 64;
/// A run forgets its states when they take more than this.
const MEMORY_BYTES: usize = 24 << 20;
/// In the slot of a start tag: the match cannot go beyond this span.
const MUST_CLOSE: Gaps = 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    step: u32,
    /// The last token consumed, and the one that would be next; either may be [`NONE`].
    last: u32,
    next: u32,
    gaps: Gaps,
}

/// What all runs under way have in common.
pub(crate) struct Machine<'p> {
    pub slots: Vec<Extent>,
    /// The start of the hit in the making.
    pub hit_start: u32,
    pub budget: Budget<'p>,
    /// The alternatives still to try.
    states: Vec<State>,
    /// For each of those whose program uses them, all slots.
    saved_slots: Vec<Extent>,
}

impl<'p> Machine<'p> {
    pub fn new(slots: usize, stop: &'p Stop) -> Machine<'p> {
        let (slots, budget) = (vec![Extent::UNSET; slots], Budget::new(stop));
        Machine { slots, hit_start: 0, budget, states: Vec::new(), saved_slots: Vec::new() }
    }

    #[inline(always)]
    pub fn bindings<'b>(&'b self, extents: &'b Extents<'p>, this: u32) -> Bindings<'b, 'p> {
        Bindings { extents, labels: &self.slots, this: Extent::token(this), hit_start: self.hit_start }
    }
}

/// Owns the machine, and matches the nodes that a pattern holds.
pub(super) trait Host<'p>: Sized {
    fn machine(&mut self) -> &mut Machine<'p>;

    fn run_node(&mut self, node: NodeId, start: u32, limit: u32, emit: Emit<'_, Self>);
}

type Emit<'e, H> = &'e mut dyn FnMut(&mut H, Extent) -> u32;

struct Run<'r, 'p, H> {
    host: &'r mut H,
    candidates: &'r Candidates<'p>,
    program: &'p Program<'p>,
    start: u32,
    limit: u32,
    choices: u32,
    seen: Option<Box<Seen>>,
}

#[derive(Default)]
struct Seen {
    plain: HashSet<State>,
    with_slots: HashSet<(State, Box<[Extent]>)>,
}

#[inline]
pub(super) fn run<'p, H: Host<'p>>(
    host: &mut H,
    candidates: &Candidates<'p>,
    program: &'p Program<'p>,
    start: u32,
    limit: u32,
    emit: Emit<'_, H>,
) {
    match program.steps.as_slice() {
        _ if start >= limit => {}
        [Step::Token(probe), ..] if !probe.holds(start) => {}
        [Step::Token(_), Step::Accept] => {
            emit(host, Extent::token(start));
        }
        [Step::Token(_), Step::LabelToken(label), Step::Accept] => {
            let before = std::mem::replace(&mut host.machine().slots[*label], Extent::token(start));
            emit(host, Extent::token(start));
            host.machine().slots[*label] = before;
        }
        _ => Run { host, candidates, program, start, limit, choices: 0, seen: None }.search(emit),
    }
}

impl<'r, 'p, H: Host<'p>> Run<'r, 'p, H> {
    #[inline(always)]
    fn neighbours(&self) -> &'r Neighbours<'p> {
        self.candidates.neighbours()
    }

    #[inline(always)]
    fn slots<'s>(&'s mut self) -> &'s mut [Extent]
    where
        'p: 's,
    {
        &mut self.host.machine().slots
    }

    fn search(&mut self, emit: Emit<'_, H>) {
        let program = self.program;
        let gaps = if self.neighbours().lanes.scope == Scope::Speaker && !program.consumes_spans {
            OTHER_LANES
        } else {
            NO_GAPS
        };
        let first = State { step: 0, last: NONE, next: self.start, gaps };
        // Never tried: it keeps the slots for the caller.
        self.postpone(first);
        let floor = self.host.machine().states.len();
        self.follow(first, emit);
        loop {
            let machine = self.host.machine();
            let (Some(state), is_floor) = (machine.states.pop(), machine.states.len() < floor) else {
                return;
            };
            if program.uses_slots {
                let saved = machine.saved_slots.len() - machine.slots.len();
                machine.slots.copy_from_slice(&machine.saved_slots[saved..]);
                machine.saved_slots.truncate(saved);
            }
            if is_floor {
                return;
            }
            if self.limit > self.start {
                self.follow(state, emit);
            }
        }
    }

    #[inline(always)]
    fn postpone(&mut self, state: State) {
        let machine = self.host.machine();
        machine.states.push(state);
        if self.program.uses_slots {
            machine.saved_slots.extend_from_slice(&machine.slots);
        }
    }

    /// Takes steps until one fails or the match is complete.
    #[inline(always)]
    fn follow(&mut self, mut state: State, emit: Emit<'_, H>) {
        let program = self.program;
        loop {
            let step = &program.steps[state.step as usize];
            state.step += 1;
            match step {
                Step::Token(probe) => {
                    let position = state.next;
                    if position >= self.limit() || !probe.holds(position) {
                        return;
                    }
                    if program.consumes_spans {
                        state.gaps = self.gaps_before_next(state);
                    }
                    (state.last, state.next) = (position, self.neighbours().next(position).unwrap_or(NONE));
                }
                Step::Split(first, second) => {
                    if !self.is_new(state) {
                        return;
                    }
                    self.postpone(State { step: *second, ..state });
                    state.step = *first;
                }
                Step::Jump(target) => state.step = *target,
                Step::Accept => {
                    if state.last < self.limit {
                        self.limit = self
                            .limit
                            .min(emit(self.host, Extent { first: self.start, last: state.last, gaps: state.gaps }));
                    }
                    return;
                }
                Step::Require(check)
                    if self.host.machine().bindings(&self.candidates.extents, state.last).holds(check) => {}
                Step::Require(_) => return,
                Step::LabelToken(label) => self.slots()[*label] = Extent::token(state.last),
                Step::OpenLabel(opened) => self.slots()[*opened] = Extent::token(state.next),
                Step::CloseLabel { opened, label } => self.close_label(state, *opened, *label),
                Step::Node(node) => return self.consume_node(state, *node),
                Step::OtherTurn => return self.consume_other_turn(state),
                Step::StartTag { spans, slot: Some(slot), closes } => {
                    return self.open_tag(state, *spans, *slot, *closes);
                }
                Step::StartTag { spans, .. } if self.candidates.spans(*spans).starting_at(state.next).is_empty() => {
                    return;
                }
                Step::StartTag { .. } => {}
                Step::EndTag { spans, slot } => {
                    let Some(before) =
                        (if state.last == NONE { self.neighbours().previous(self.start) } else { Some(state.last) })
                    else {
                        return;
                    };
                    let opened = slot.and_then(|slot| std::mem::replace(&mut self.slots()[slot], Extent::UNSET).get());
                    if !opened.map_or_else(|| self.candidates.spans(*spans).has_end(before), |span| span.last == before)
                    {
                        return;
                    }
                }
            }
        }
    }

    /// The first token that the match must not consume.
    #[inline(always)]
    fn limit(&mut self) -> u32 {
        let slots = &self.host.machine().slots;
        let spans = self.program.tag_slots.iter().map(|&slot| slots[slot]);
        spans.filter(|span| span.gaps == MUST_CLOSE).fold(self.limit, |limit, span| limit.min(span.last + 1))
    }

    #[inline(always)]
    fn is_new(&mut self, state: State) -> bool {
        self.choices += u32::from(self.choices < CHOICES_UNREMEMBERED);
        if !self.host.machine().budget.may_go_on() {
            self.limit = 0;
            return false;
        }
        self.choices < CHOICES_UNREMEMBERED || self.remember(state)
    }

    fn remember(&mut self, state: State) -> bool {
        let slots = &self.host.machine().slots;
        let Seen { plain, with_slots } = &mut **self.seen.get_or_insert_default();
        if plain.len() * 24 + with_slots.len() * (64 + 12 * slots.len()) > MEMORY_BYTES {
            plain.clear();
            with_slots.clear();
        }
        if self.program.uses_slots { with_slots.insert((state, slots.as_slice().into())) } else { plain.insert(state) }
    }

    /// The gaps so far, with what others said between the last token and the next.
    fn gaps_before_next(&self, state: State) -> Gaps {
        let State { last, next, gaps, .. } = state;
        let jumps = self.neighbours().lanes.scope == Scope::Speaker && last != NONE && next != last + 1;
        if jumps && self.neighbours().speaker_lane(last) == self.neighbours().speaker_lane(next) {
            return self.candidates.extents.append_gaps(gaps, Extent { first: last, last: next, gaps: OTHER_LANES });
        }
        gaps
    }

    fn close_label(&mut self, state: State, opened: Slot, label: Slot) {
        let first = std::mem::replace(&mut self.slots()[opened], Extent::UNSET).first;
        if state.last != NONE && first <= state.last {
            self.slots()[label] = Extent { first, last: state.last, gaps: state.gaps };
        }
    }

    fn consume_node(&mut self, state: State, node: NodeId) {
        if state.next == NONE || !self.is_new(state) {
            return;
        }
        let (program, limit) = (self.program, self.limit());
        let gaps = if program.consumes_spans { self.gaps_before_next(state) } else { state.gaps };
        // The node's own runs use the stack, so its matches wait here until they are over.
        let (mut states, mut slots) = (Vec::new(), Vec::new());
        let extents = &self.candidates.extents;
        self.host.run_node(node, state.next, limit, &mut |host, found| {
            let gaps = if program.consumes_spans { extents.append_gaps(gaps, found) } else { gaps };
            states.push(State {
                step: state.step,
                last: found.last,
                next: extents.neighbours.next(found.last).unwrap_or(NONE),
                gaps,
            });
            slots.extend_from_slice(&host.machine().slots);
            limit
        });
        self.host.machine().states.extend(states);
        self.host.machine().saved_slots.extend(slots);
    }

    fn consume_other_turn(&mut self, state: State) {
        let turn = match state.last {
            NONE => self.neighbours().spoken_turn(self.start).filter(|&(first, _)| first == self.start),
            last if self.neighbours().is_at_turn_edge(last, Direction::Ahead) => {
                self.neighbours().other_turn(last, Direction::Ahead)
            }
            _ => None,
        };
        let Some(turn) = turn.map(|(first, last)| Extent::whole(first, last)).filter(|turn| turn.last < self.limit())
        else {
            return;
        };
        let mut gaps = state.gaps;
        if state.last != NONE {
            gaps = self
                .candidates
                .extents
                .push_gap(gaps, self.neighbours().turn(state.last).end..self.neighbours().turn(turn.first).start);
        }
        // Labels that have no token yet start with this turn, and not with the next in the lane.
        for step in &self.program.steps[..state.step as usize] {
            if let Step::OpenLabel(opened) = step
                && self.slots()[*opened].first == state.next
            {
                self.slots()[*opened] = Extent::token(turn.first);
            }
        }
        for next in self.neighbours().starts_after_turn(turn.last).into_iter().map(Some).chain([None]) {
            let gaps = next.map_or(gaps, |next| {
                self.candidates
                    .extents
                    .push_gap(gaps, self.neighbours().turn(turn.last).end..self.neighbours().turn(next).start)
            });
            self.postpone(State { step: state.step, last: turn.last, next: next.unwrap_or(NONE), gaps });
        }
    }

    fn open_tag(&mut self, state: State, spans: NodeId, slot: Slot, closes: bool) {
        for span in self.candidates.spans(spans).starting_at(state.next) {
            self.slots()[slot] = Extent { gaps: if closes { MUST_CLOSE } else { NO_GAPS }, ..*span };
            self.postpone(state);
        }
    }
}
