//! The rarest token that a match cannot do without, wherever in the query it stands. Matches are
//! then looked for only around its occurrences.

use crate::Error;
use crate::filter::{Binder, Probe, Selector};
use crate::relations::{Radius, operator_of};
use crate::syntax::{Expr, Related};

impl Radius {
    fn plus(self, other: Radius) -> Radius {
        match (self, other) {
            (Radius::Steps(left), Radius::Steps(right)) => Radius::Steps(left.saturating_add(right)),
            _ => self.max(other),
        }
    }

    /// How far a match of `expr` may reach.
    fn of(expr: &Expr) -> Radius {
        if expr.consumes_spans() { Radius::Transcript } else { expr.max_length().map_or(Radius::Lane, Radius::Steps) }
    }

    /// In tokens, as a guess.
    fn size(self) -> f64 {
        match self {
            Radius::Steps(steps) => f64::from(steps.min(200)),
            Radius::Lane => 200.0,
            Radius::Transcript => 2000.0,
        }
    }
}

pub(crate) struct Need<'a> {
    pub selector: Selector<'a>,
    pub before: Radius,
    pub after: Radius,
    /// The proportion of all tokens that lie so near an occurrence, as a guess.
    pub coverage: f64,
}

struct Candidate<'a> {
    probe: Probe<'a>,
    before: Radius,
    after: Radius,
}

impl Candidate<'_> {
    fn coverage(&self) -> f64 {
        self.probe.selectivity() * (1.0 + self.before.size() + self.after.size())
    }

    fn widened(self, before: Radius, after: Radius) -> Self {
        Candidate { probe: self.probe, before: self.before.plus(before), after: self.after.plus(after) }
    }
}

impl<'a> Need<'a> {
    /// `None` unless it would rule out more than the first tokens do, which leave `start_selectivity`.
    pub fn rarest(expr: &'a Expr, start_selectivity: f64, binder: &mut Binder<'a>) -> Result<Option<Need<'a>>, Error> {
        let is_worthwhile = |candidate: &Candidate| {
            let is_opening = (candidate.before, candidate.after) == (Radius::Steps(0), Radius::Steps(0));
            !is_opening && candidate.probe.selectivity() < start_selectivity / 4.0
        };
        Ok(rarest(expr, binder)?.filter(is_worthwhile).map(|candidate| Need {
            coverage: candidate.coverage().min(1.0),
            selector: Selector::of(candidate.probe),
            before: candidate.before,
            after: candidate.after,
        }))
    }
}

fn rarer<'a>(left: Option<Candidate<'a>>, right: Option<Candidate<'a>>) -> Option<Candidate<'a>> {
    left.into_iter().chain(right).min_by(|left, right| left.coverage().total_cmp(&right.coverage()))
}

fn rarest<'a>(expr: &'a Expr, binder: &mut Binder<'a>) -> Result<Option<Candidate<'a>>, Error> {
    const HERE: Radius = Radius::Steps(0);
    Ok(match expr {
        Expr::Token(condition) => Some(binder.plain_part(condition)?)
            .filter(|probe| !probe.is_true())
            .map(|probe| Candidate { probe, before: HERE, after: HERE }),
        Expr::Sequence(items) => {
            let (mut best, mut offset) = (None, HERE);
            for item in items {
                best = rarer(best, rarest(item, binder)?.map(|candidate| candidate.widened(offset, HERE)));
                offset = offset.plus(Radius::of(item));
            }
            best
        }
        Expr::Either(items) => {
            items.iter().map(|item| rarest(item, binder)).collect::<Result<Option<Vec<_>>, _>>()?.map(|branches| {
                Candidate {
                    before: branches.iter().map(|branch| branch.before).max().unwrap_or(HERE),
                    after: branches.iter().map(|branch| branch.after).max().unwrap_or(HERE),
                    probe: binder.combine(branches.into_iter().map(|branch| branch.probe).collect(), false),
                }
            })
        }
        Expr::Repeat { inner, min: 1.., .. } => rarest(inner, binder)?,
        Expr::Related(related) if !related.negated => {
            rarer(rarest(&related.left, binder)?, on_the_right(related, binder)?)
        }
        _ => expr.operand().map(|inner| rarest(inner, binder)).transpose()?.flatten(),
    })
}

fn on_the_right<'a>(related: &'a Related, binder: &mut Binder<'a>) -> Result<Option<Candidate<'a>>, Error> {
    let operator = operator_of(&related.relation);
    let takes_spans = related.left.consumes_spans() || related.right.consumes_spans();
    let apart = if takes_spans { Radius::Transcript } else { operator.separation() };
    let before = apart.plus(Radius::of(&related.left));
    let after = if operator.right_starts_inside() { Radius::Steps(0) } else { apart.plus(Radius::of(&related.right)) };
    // Around a token of another lane, steps would not lead to the start.
    let widened = |candidate: Candidate<'a>| {
        let has_reach = candidate.after != Radius::Steps(0);
        candidate.widened(before, if has_reach { after.plus(apart) } else { after })
    };
    Ok(rarest(&related.right, binder)?.map(widened))
}
