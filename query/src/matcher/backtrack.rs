//! Runs a pattern from one start, depth first. A long run remembers the states that it has been
//! in, so no pattern takes exponential time.

use foldhash::HashSet;

use super::budget::Budget;
use super::candidates::Candidates;
use super::conditions::Bindings;
use crate::lanes::Direction;
use crate::plan::program::{NodeId, Program, Slot, Step};
use crate::transcript::{
    Extent, Extents, Gaps, Junction, NO_GAPS, NONE, Neighbours, OTHER_LANES, Piece, TOKEN_END, Trail,
};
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
    /// Where in `next` the match goes on. If this is not 0, the token is `last` too, or the start.
    offset: u32,
    gaps: Gaps,
    /// Kept only if the program may consume pieces.
    trail: Trail,
}

/// A state with only the ends of its trail, since what lies between them decides nothing.
type Key = (State, Trail);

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
        Bindings { extents, labels: &self.slots, this: Extent::token(this), hit_start: self.hit_start, voice: 0 }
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
    plain: HashSet<Key>,
    with_slots: HashSet<(Key, Box<[Extent]>)>,
}

#[inline]
pub(super) fn run<'p, H: Host<'p>>(
    host: &mut H,
    candidates: &Candidates<'p>,
    program: &'p Program<'p>,
    start: u32,
    only_offset: Option<u32>,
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
        _ => Run { host, candidates, program, start, limit, choices: 0, seen: None }.search(only_offset, emit),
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

    fn search(&mut self, only_offset: Option<u32>, emit: Emit<'_, H>) {
        let program = self.program;
        let gaps = if self.neighbours().lanes.scope == Scope::Speaker && !program.consumes_spans {
            OTHER_LANES
        } else {
            NO_GAPS
        };
        let first = State { step: 0, last: NONE, next: self.start, offset: 0, gaps, trail: Trail::NONE };
        // Never tried: it keeps the slots for the caller.
        self.postpone(first);
        let floor = self.host.machine().states.len();
        if program.grain.is_fine() {
            self.postpone_starts(first, only_offset);
        } else {
            self.follow(first, emit);
        }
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

    /// A match may also start inside its token, or with the empty spans after the last of a lane.
    fn postpone_starts(&mut self, first: State, only_offset: Option<u32>) {
        let (grain, is_visible) = (self.program.grain, self.neighbours().is_visible(self.start));
        if grain.has_empty_spans && self.neighbours().next(self.start).is_none() {
            self.postpone(State { next: NONE, ..first });
        }
        let offsets = match only_offset {
            _ if !is_visible => Vec::new(),
            None if grain.has_units => self.candidates.offsets_in(self.start),
            _ => vec![only_offset.unwrap_or(0)],
        };
        offsets.into_iter().for_each(|offset| self.postpone(State { offset, ..first }));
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
        let (program, extents) = (self.program, &self.candidates.extents);
        loop {
            let step = &program.steps[state.step as usize];
            state.step += 1;
            match step {
                Step::Token(probe) => {
                    let position = state.next;
                    if position >= self.limit() || state.offset != 0 || !probe.holds(position) {
                        return;
                    }
                    if program.consumes_spans {
                        state.gaps = self.gaps_before_next(state);
                        state.trail = self.extended(state.trail, Trail::NONE);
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
                    let last = if state.last == NONE && state.trail != Trail::NONE { self.start } else { state.last };
                    if last < self.limit {
                        let found = Extent {
                            first: self.start,
                            last,
                            gaps: state.gaps,
                            trail: extents.trails.finished(state.trail),
                        };
                        self.limit = self.limit.min(emit(self.host, found));
                    }
                    return;
                }
                Step::Require(check)
                    if self.host.machine().bindings(&self.candidates.extents, state.last).holds(check) => {}
                Step::Require(_) => return,
                Step::LabelToken(label) => self.slots()[*label] = Extent::token(state.last),
                Step::OpenLabel(opened) => {
                    self.slots()[*opened] = Extent { trail: state.trail, ..Extent::token(state.next) }
                }
                Step::CloseLabel { opened, label } => self.close_label(state, *opened, *label),
                Step::Node(node) => return self.consume_node(state, *node),
                Step::OtherTurn => return self.consume_other_turn(state),
                Step::StartTag { spans, slot: Some(slot), closes } => {
                    return self.open_tag(state, *spans, *slot, *closes);
                }
                Step::StartTag { spans, .. }
                    if self.candidates.spans(*spans).opening_at(state.next, state.offset, extents).next().is_none() =>
                {
                    return;
                }
                Step::StartTag { .. } => {}
                Step::EndTag { spans, slot } => {
                    let Some((before, offset)) = self.end_before(state) else {
                        return;
                    };
                    let opened = slot.and_then(|slot| std::mem::replace(&mut self.slots()[slot], Extent::UNSET).get());
                    let closes = |span: Extent| (span.last, extents.end_offset(span)) == (before, offset);
                    if !opened.map_or_else(|| self.candidates.spans(*spans).has_end(before, offset, extents), closes) {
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
        let (first, last) = self.candidates.extents.trails.ends(state.trail);
        let key = (State { trail: last, ..state }, first);
        let Seen { plain, with_slots } = &mut **self.seen.get_or_insert_default();
        if plain.len() * 40 + with_slots.len() * (80 + 16 * slots.len()) > MEMORY_BYTES {
            plain.clear();
            with_slots.clear();
        }
        if self.program.uses_slots { with_slots.insert((key, slots.as_slice().into())) } else { plain.insert(key) }
    }

    /// The gaps so far, with what others said between the last token and the next.
    fn gaps_before_next(&self, state: State) -> Gaps {
        let State { last, next, gaps, .. } = state;
        let jumps = self.neighbours().lanes.scope == Scope::Speaker && last != NONE && next != NONE && next > last + 1;
        if jumps && self.neighbours().speaker_lane(last) == self.neighbours().speaker_lane(next) {
            return self
                .candidates
                .extents
                .append_gaps(gaps, Extent { gaps: OTHER_LANES, ..Extent::whole(last, next) });
        }
        gaps
    }

    /// The token that ends where the match has got to, and the offset in it.
    fn end_before(&self, state: State) -> Option<(u32, u32)> {
        let token = match state {
            State { offset: 1.., .. } => return Some((state.next, state.offset)),
            State { last: NONE, next: NONE, .. } => {
                Some(self.start).filter(|&start| self.neighbours().is_visible(start))
            }
            State { last: NONE, .. } => self.neighbours().previous(self.start),
            _ => Some(state.last),
        };
        token.map(|token| (token, TOKEN_END))
    }

    #[inline(always)]
    fn extended(&self, trail: Trail, by: Trail) -> Trail {
        if self.program.grain.has_pieces { self.candidates.extents.trails.append(trail, by) } else { Trail::NONE }
    }

    fn close_label(&mut self, state: State, opened: Slot, label: Slot) {
        let (opened, trails) =
            (std::mem::replace(&mut self.slots()[opened], Extent::UNSET), &self.candidates.extents.trails);
        let trail = trails.since(opened.trail, state.trail);
        let has_consumed = if self.program.grain.has_pieces {
            opened.trail != state.trail
        } else {
            state.last != NONE && opened.first <= state.last
        };
        if let Some(seam) = trails.first(trail).and_then(Piece::seam).filter(|_| trails.is_empty(trail)) {
            self.slots()[label] = Extent { trail, ..Extent::token(seam.anchor) };
        } else if has_consumed {
            self.slots()[label] = Extent { first: opened.first, last: state.last, gaps: state.gaps, trail };
        }
    }

    fn consume_node(&mut self, state: State, node: NodeId) {
        let (program, extents) = (self.program, &self.candidates.extents);
        if state.next == NONE && !program.grain.has_empty_spans || !self.is_new(state) {
            return;
        }
        let junction = Junction {
            token: [state.next, state.last].into_iter().find(|&token| token != NONE).unwrap_or(self.start),
            is_lane_end: state.next == NONE,
            offset: state.offset,
            after: extents.trails.last(state.trail),
        };
        let (limit, gaps) =
            (self.limit(), if program.consumes_spans { self.gaps_before_next(state) } else { state.gaps });
        // An empty span adds no token, so its anchor may lie beyond the limit.
        let node_limit = if program.grain.has_empty_spans { limit.max(junction.token + 1) } else { limit };
        // The node's own runs use the stack, so its matches wait here until they are over.
        let (mut states, mut slots) = (Vec::new(), Vec::new());
        self.host.run_node(node, junction.token, node_limit, &mut |host, found| {
            let is_empty = extents.is_empty(found);
            if extents.starts_at(found, junction) && (is_empty || found.last < limit) {
                let after = extents.junction_after(found);
                states.push(State {
                    step: state.step,
                    last: if is_empty { state.last } else { found.last },
                    next: if after.is_lane_end { NONE } else { after.token },
                    offset: after.offset,
                    gaps: if is_empty || !program.consumes_spans {
                        state.gaps
                    } else {
                        extents.append_gaps(gaps, found)
                    },
                    trail: if program.grain.has_pieces {
                        extents.trails.append(state.trail, found.trail)
                    } else {
                        Trail::NONE
                    },
                });
                slots.extend_from_slice(&host.machine().slots);
            }
            node_limit
        });
        self.host.machine().states.extend(states);
        self.host.machine().saved_slots.extend(slots);
    }

    fn consume_other_turn(&mut self, state: State) {
        let turn = match state.last {
            _ if state.offset != 0 => None,
            NONE => self.neighbours().spoken_turn(self.start).filter(|&(first, _)| first == state.next),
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
                self.slots()[*opened].first = turn.first;
            }
        }
        for next in self.neighbours().starts_after_turn(turn.last).into_iter().map(Some).chain([None]) {
            let gaps = next.map_or(gaps, |next| {
                self.candidates
                    .extents
                    .push_gap(gaps, self.neighbours().turn(turn.last).end..self.neighbours().turn(next).start)
            });
            let trail = self.extended(state.trail, Trail::NONE);
            self.postpone(State { last: turn.last, next: next.unwrap_or(NONE), gaps, trail, ..state });
        }
    }

    fn open_tag(&mut self, state: State, spans: NodeId, slot: Slot, closes: bool) {
        let candidates = self.candidates;
        for span in candidates.spans(spans).opening_at(state.next, state.offset, &candidates.extents) {
            self.slots()[slot] = Extent { gaps: if closes { MUST_CLOSE } else { NO_GAPS }, ..span };
            self.postpone(state);
        }
    }
}
