//! `A containing B`: all of B lies in A.

use super::operator::{
    Cursor, Distance, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge, Tokens, running,
};
use crate::Hit;
use crate::filter::{Probe, kernels};
use crate::shape::{Expanded, Shape};
use crate::spans::SpanSource;
use crate::syntax::{Expr, Related};
use crate::transcript::{Enclosure, Extent, Extents};

pub(super) struct Containing;

impl Operator for Containing {
    fn describe(&self) -> String {
        "containing".into()
    }

    fn gives_partner(&self) -> bool {
        false
    }

    fn separation(&self) -> Radius {
        Radius::Steps(0)
    }

    fn right_starts_inside(&self) -> bool {
        true
    }

    fn search(&self, extents: &Extents, left: Extent, right: &mut dyn RightSide) {
        let (enclosure, _) = right.enclosures();
        let (first, last) = match right.grain().has_empty_spans {
            true if enclosure == Enclosure::Transcript => {
                (extents.neighbours.tokens.start, extents.neighbours.tokens.end - 1)
            }
            true => (left.first, extents.last_anchor(left)),
            false => (left.first, left.last),
        };
        right.starting_in(first..=last, last + 1, &|right| extents.is_inside(right, left, enclosure).then_some(0));
    }

    fn distance_to_turn(&self, _: &Extents, _: Extent, _: OtherTurn) -> Option<Distance> {
        None
    }

    fn probe<'a>(
        &self,
        related: &'a Related,
        left: &mut Shape<'a>,
        planner: &mut dyn ShapePlanner<'a>,
    ) -> Expanded<Probe<'a>> {
        if let Some(Expr::Span(test)) = related.unconstrained_right()
            && matches!(planner.sets().filter(test)?.source, SpanSource::Nothing)
        {
            // Only units pass, and each lies in one token.
            let with_unit = planner.sets().covered(test)?;
            return Ok(Probe::any((left.first..left.end).map(|offset| with_unit.shifted(offset))));
        }
        planner.at_offsets(related, left, 1, &|right| left.first <= right.first && right.end <= left.end)
    }

    fn merge(&self) -> Option<&'static dyn SpanMerge> {
        Some(&Containing)
    }
}

impl SpanMerge for Containing {
    fn keep(&self, spans: &mut Vec<Hit>, others: &[Hit], negated: bool) {
        let (mut earliest_ends, mut earlier) = (running(others.iter().rev(), u32::min), Cursor::new(others));
        earliest_ends.reverse();
        kernels::retain(spans, |span| {
            let earliest_end = earliest_ends.get(earlier.pass(|other| other.first < span.first));
            earliest_end.is_some_and(|&end| end <= span.last) != negated
        });
    }

    fn tokens_held(&self) -> Option<Tokens> {
        Some(Tokens::All)
    }

    fn tokens_ruled_out<'a>(&self, _: [Probe<'a>; 2], _: Probe<'a>) -> Option<Probe<'a>> {
        None
    }
}
