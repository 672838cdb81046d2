//! Finds the shortest or longest match of every start in one pass backwards through a transcript.
//! It takes over where runs from each start would go over the same tokens again and again, as
//! those of `[]* "x"` do.

use corpus_store::Partition;

use super::budget::Budget;
use super::candidates::Candidates;
use crate::plan::nodes::{Nodes, Op};
use crate::plan::program::{NodeId, Program, Step};
use crate::transcript::{NONE, TOKEN_END};

pub(crate) struct Sweep<'p> {
    program: &'p Program<'p>,
    confinement: Option<(&'p Partition, bool)>,
}

/// Lies between two neighbours, or at an end of a lane.
#[derive(Clone, Copy)]
struct Point {
    previous: Option<u32>,
    next: Option<u32>,
}

impl<'p> Sweep<'p> {
    /// The matcher's steps that are worth one token of a sweep.
    pub fn cost(&self) -> u64 {
        self.program.steps.len() as u64 / 8 + 1
    }

    pub fn of(nodes: &'p Nodes<'p>, node: NodeId) -> Option<Sweep<'p>> {
        match &nodes[node].op {
            Op::Pattern(program) if program.is_regular() => Some(Sweep { program, confinement: None }),
            Op::Confined { inner, to, only_utterances } => {
                let sweep = Sweep::of(nodes, *inner).filter(|sweep| sweep.confinement.is_none())?;
                Some(Sweep { confinement: Some((to, *only_utterances)), ..sweep })
            }
            _ => None,
        }
    }

    /// For each token of the transcript, the last token of its best match, or [`NONE`].
    pub fn ends(&self, candidates: &Candidates, budget: &mut Budget, longest: bool) -> Vec<u32> {
        // The better end has the lower rank, and ranking a rank gives the end back.
        let rank = |last: u32| {
            if longest && last != NONE { NONE - 1 - last } else { last }
        };
        let (tokens, program) = (candidates.neighbours().tokens.clone(), self.program);
        let mut ends = vec![NONE; tokens.len()];
        let (mut after, mut here) = (vec![NONE; program.steps.len()], vec![NONE; program.steps.len()]);
        for lane_end in tokens.clone() {
            if !candidates.neighbours().is_visible(lane_end) || candidates.neighbours().next(lane_end).is_some() {
                continue;
            }
            self.rank_steps(candidates, Point { previous: Some(lane_end), next: None }, None, &mut after, rank);
            let mut token = Some(lane_end);
            while let Some(position) = token.filter(|position| tokens.contains(position) && budget.may_go_on()) {
                let point = Point { previous: candidates.neighbours().previous(position), next: token };
                self.rank_steps(candidates, point, Some(&after), &mut here, rank);
                let is_outside = matches!(self.confinement, Some((_, true)))
                    && candidates.neighbours().segment().speech().lone_events().get(position);
                ends[(position - tokens.start) as usize] = if is_outside { NONE } else { rank(here[0]) };
                if let (Some((stretches, _)), Some(previous)) = (self.confinement, point.previous)
                    && stretches.starts().any_in(previous + 1, position)
                {
                    self.rank_steps(candidates, point, None, &mut here, rank);
                }
                std::mem::swap(&mut after, &mut here);
                token = point.previous;
            }
        }
        ends
    }

    /// For each step, the rank of the best end that it leads to from this point. `after` has the
    /// same for the next point, if the next token may be consumed.
    #[inline]
    fn rank_steps(
        &self,
        candidates: &Candidates,
        point: Point,
        after: Option<&[u32]>,
        ranks: &mut [u32],
        rank: impl Fn(u32) -> u32,
    ) {
        let program = self.program;
        ranks.fill(NONE);
        // A step's rank follows from later steps, except at the jump back of a loop.
        loop {
            for (at, step) in program.steps.iter().enumerate().rev() {
                ranks[at] = match step {
                    Step::Token(probe) => match (after, point.next) {
                        (Some(after), Some(next)) if after[at + 1] != NONE && probe.holds(next) => after[at + 1],
                        _ => NONE,
                    },
                    Step::Accept => point.previous.map_or(NONE, &rank),
                    Step::Split(first, second) => ranks[*first as usize].min(ranks[*second as usize]),
                    Step::Jump(target) => ranks[*target as usize],
                    Step::StartTag { spans, .. }
                        if point.next.is_none_or(|next| {
                            candidates.spans(*spans).opening_at(next, 0, &candidates.extents).next().is_none()
                        }) =>
                    {
                        NONE
                    }
                    Step::EndTag { spans, .. }
                        if point.previous.is_none_or(|previous| {
                            !candidates.spans(*spans).has_end(previous, TOKEN_END, &candidates.extents)
                        }) =>
                    {
                        NONE
                    }
                    _ => ranks[at + 1],
                };
            }
            if program
                .steps
                .iter()
                .zip(&*ranks)
                .all(|(step, own)| !matches!(step, Step::Jump(target) if ranks[*target as usize] != *own))
            {
                return;
            }
        }
    }
}
