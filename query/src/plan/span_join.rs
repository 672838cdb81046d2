//! Spans that are chosen by their tokens, as in `<u/> containing B`: a merge of the layer with
//! the bitmaps or the spans of each right side.

use std::sync::Arc;

use super::shapes;
use super::span_bits::SpanBits;
use crate::filter::{FARTHEST_OFFSET, Probe, TokenSet, kernels};
use crate::lanes::Lanes;
use crate::relations::{SpanMerge, Tokens, operator_of};
use crate::shape::unbroken;
use crate::spans::{Grain, SpanFilter, SpanSource, particulars};
use crate::syntax::{Expr, Query};
use crate::view::{Demand, Sets, View};
use crate::{Error, Hit, SpanId};

pub(crate) struct SpanJoin<'a> {
    spans: Arc<SpanFilter<'a>>,
    conditions: Vec<RightSide<'a>>,
    /// The same as bitmaps, if it can be put so.
    bits: Option<SpanBits<'a>>,
    /// For floors with gaps: holds at their own tokens. What lies in a gap is in no floor.
    outside_gaps: Option<Probe<'a>>,
}

struct RightSide<'a> {
    matches: Matches<'a>,
    merge: &'static dyn SpanMerge,
    negated: bool,
}

enum Matches<'a> {
    /// Where the matches of each length start.
    Tokens(Vec<(u32, Probe<'a>)>),
    Spans(SpanJoin<'a>),
}

impl<'a> SpanJoin<'a> {
    /// `None` unless `expr` is floors or spans without gaps, related to others by their tokens alone.
    pub fn of(
        expr: &'a Expr,
        query: &'a Query,
        lanes: &Lanes<'a>,
        sets: &mut Sets<'a>,
    ) -> Result<Option<SpanJoin<'a>>, Error> {
        let related = match expr {
            Expr::Span(test) => {
                let spans = sets.filter(test)?;
                let has_gaps = spans.stored().is_some_and(|(_, layer)| layer.has_gaps());
                let is_plain = !Grain::of(lanes.segment, &test.layer).is_fine() && (!has_gaps || test.layer.is_floor());
                let outside_gaps = has_gaps.then(|| sets.covered(test)).transpose()?;
                let held = Vec::from_iter(lanes.hidden.map(|_| (lanes.visible(), true)));
                let bits = sets.outline_of(test)?.map(|(edges, inside)| SpanBits { edges, inside, held });
                return Ok(is_plain.then_some(SpanJoin { spans, conditions: Vec::new(), bits, outside_gaps }));
            }
            Expr::Related(related) if related.constraint.is_true() && related.right.is_self_contained() => related,
            _ => return Ok(None),
        };
        let Some(mut join) = SpanJoin::of(&related.left, query, lanes, sets)? else {
            return Ok(None);
        };
        let Some(merge) = operator_of(&related.relation).merge() else {
            return Ok(None);
        };
        let needs_no_order = |by_length: &Vec<(u32, Probe)>| {
            !Demand::of(by_length.iter().map(|(_, probe)| probe), lanes).is_some_and(|demand| demand.needs_order)
        };
        let matches = match (merge.tokens_held(), &related.right) {
            // A unit lies in one token, so a span that has that token has all of it.
            (Some(held), Expr::Span(test))
                if matches!(sets.filter(test)?.source, SpanSource::Nothing)
                    || held == Tokens::Any && !Grain::of(lanes.segment, &test.layer).has_empty_spans =>
            {
                let covered = sets.covered(test)?;
                Some(Matches::Tokens(vec![(1, Probe::all([covered, lanes.visible()]))]))
            }
            (Some(_), right) if !right.consumes_spans() => {
                shapes::expand(right, query, lanes, sets)?.filter(needs_no_order).map(Matches::Tokens)
            }
            (_, right) => SpanJoin::of(right, query, lanes, sets)?
                .filter(|right| right.outside_gaps.is_none())
                .map(Matches::Spans),
        };
        let matches = match (matches, &join.outside_gaps) {
            (matches, None) => matches,
            (Some(Matches::Tokens(by_length)), Some(own))
                if by_length.iter().all(|(length, _)| *length == 1 || merge.tokens_held() == Some(Tokens::All)) =>
            {
                let in_floor = |(length, starts): (u32, Probe<'a>)| {
                    (length, Probe::all((0..length as i32).map(|offset| own.shifted(offset)).chain([starts])))
                };
                Some(Matches::Tokens(by_length.into_iter().map(in_floor).collect()))
            }
            _ => None,
        };
        Ok(matches.map(|matches| {
            let right = RightSide { matches, merge, negated: related.negated };
            join.bits = join.bits.take().and_then(|mut bits| {
                bits.held.push(right.as_tokens(&bits.edges, lanes)?);
                Some(bits)
            });
            join.conditions.push(right);
            join
        }))
    }

    /// The spans for each token, and the nanoseconds for each token, roughly.
    pub fn estimate(&self) -> (f64, f64) {
        if let Some(bits) = &self.bits {
            return (self.spans.selectivity, bits.cost());
        }
        let merging = 2.0 * self.spans.selectivity;
        let cost = |right: &RightSide| match &right.matches {
            Matches::Tokens(by_length) => by_length.iter().map(|(_, probe)| probe.scan_cost() + merging).sum(),
            Matches::Spans(join) => join.estimate().1 + merging,
        };
        (self.spans.selectivity, 0.01 + self.spans.cost() + self.conditions.iter().map(cost).sum::<f64>())
    }

    /// For a layer whose spans have times or speakers of their own: one of each kind for each hit.
    pub fn spans_of(&self, hits: &[Hit], view: &View<'a>) -> Vec<(Hit, SpanId)> {
        let Some((layer, _)) = self.spans.stored() else {
            return Vec::new();
        };
        let spans = self.spans.passing(view.lanes.segment, view.tokens.clone()).into_iter();
        let mut spans: Vec<_> = spans
            .filter_map(|span| Some((view.shrink(span.start..span.end)?, SpanId { layer, number: span.number })))
            .collect();
        spans.sort_by_key(|&(hit, _)| hit);
        let mut rest = hits.iter().peekable();
        spans.retain(|(hit, _)| {
            while rest.next_if(|&earlier| earlier < hit).is_some() {}
            rest.peek() == Some(&hit)
        });
        let kind = |span: &SpanId| particulars(view.lanes.segment, *span);
        spans.chunk_by_mut(|left, right| left.0 == right.0).for_each(|alike| alike.sort_by_key(|(_, span)| kind(span)));
        spans.dedup_by(|later, earlier| later.0 == earlier.0 && kind(&later.1) == kind(&earlier.1));
        spans
    }

    pub fn count(&self, view: &View<'a>) -> u64 {
        self.bits.as_ref().map_or_else(|| self.hits(view).len(), |bits| kernels::count_ones(&bits.lasts(view).words))
            as u64
    }

    /// Ascending, each once.
    pub fn hits(&self, view: &View<'a>) -> Vec<Hit> {
        if let Some(bits) = &self.bits {
            return bits.hits(view);
        }
        let mut hits = view.visible_spans(&self.spans);
        // Skipping tokens may reorder spans, and a layer may have a span twice.
        if !hits.is_sorted_by(|earlier, later| earlier < later) {
            hits.sort();
            hits.dedup();
        }
        for right in &self.conditions {
            match &right.matches {
                Matches::Tokens(by_length) => right.keep_by_tokens(by_length, view, &mut hits),
                Matches::Spans(join) => right.merge.keep(&mut hits, &join.hits(view), right.negated),
            }
        }
        hits
    }
}

impl<'a> RightSide<'a> {
    /// As one of [`SpanBits::held`], for a layer with these edges.
    fn as_tokens(&self, edges: &Arc<TokenSet<'a>>, lanes: &Lanes) -> Option<(Probe<'a>, bool)> {
        match &self.matches {
            Matches::Tokens(by_length) => {
                let held = by_length.iter().map(|(length, starts)| match self.merge.tokens_held() {
                    Some(Tokens::All) => Probe::all([starts.clone(), unbroken(edges, 1, *length as i32 - 1)]),
                    _ => Probe::any((0..*length as i32).map(|offset| starts.shifted(-offset))),
                });
                Some((Probe::any(held), !self.negated)).filter(|(probe, _)| probe.farthest_offset() < FARTHEST_OFFSET)
            }
            // Skipped tokens would move the edges.
            Matches::Spans(other) => {
                let other = other.bits.as_ref().filter(|bits| bits.held.is_empty() && lanes.hidden.is_none())?;
                let edges = [edges, &other.edges].map(|edges| Probe::In(edges.clone(), 0));
                Some((self.merge.tokens_ruled_out(edges, other.inside.clone())?, self.negated))
            }
        }
    }

    fn keep_by_tokens(&self, by_length: &[(u32, Probe<'a>)], view: &View<'a>, hits: &mut Vec<Hit>) {
        let (mut translator, is_containing) = (view.translator(), self.merge.tokens_held() == Some(Tokens::All));
        // How much earlier than the span's first token, and than its last, a match may start.
        let leads =
            |length: u32| (if is_containing { 0 } else { length - 1 }, if is_containing { length - 1 } else { 0 });
        let starts: Vec<_> =
            by_length.iter().map(|(length, probe)| (leads(*length), translator.bitmap(probe))).collect();
        kernels::retain(
            hits,
            #[inline(always)]
            |Hit { first, last }| {
                self.negated
                    != starts.iter().fold(false, |found, ((before_first, before_last), starts)| {
                        found
                            | starts
                                .any_in(first.saturating_sub(*before_first)..(last + 1).saturating_sub(*before_last))
                    })
            },
        );
    }
}
