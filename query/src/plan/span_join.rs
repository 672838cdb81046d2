//! Spans that are chosen by their tokens, as in `<u/> containing B`: a merge of the layer with
//! the bitmaps or the spans of each right side.

use super::spans::{SpanFilter, SpanSource};
use super::{Lanes, is_self_contained, shapes};
use crate::filter::{Binder, Probe, kernels};
use crate::syntax::{Expr, Query, Relation};
use crate::view::{Demand, View};
use crate::{Error, Hit};

pub(crate) struct SpanJoin<'a> {
    spans: SpanFilter<'a>,
    conditions: Vec<RightSide<'a>>,
}

struct RightSide<'a> {
    matches: Matches<'a>,
    placement: Placement,
    negated: bool,
}

enum Matches<'a> {
    /// Where the matches of each length start.
    Tokens(Vec<(u32, Probe<'a>)>),
    Spans(SpanJoin<'a>),
}

/// How a span lies to a match of the right side.
#[derive(Clone, Copy, PartialEq)]
enum Placement {
    Containing,
    Intersecting,
    Within,
    Aligned,
}

impl<'a> SpanJoin<'a> {
    /// `None` unless `expr` is spans without gaps, related to others by their tokens alone.
    pub fn of(
        expr: &'a Expr,
        query: &'a Query,
        lanes: &Lanes<'a>,
        binder: &mut Binder<'a>,
    ) -> Result<Option<SpanJoin<'a>>, Error> {
        let related = match expr {
            Expr::Span(test) => {
                let spans = SpanFilter::new(test, binder)?;
                let has_gaps = matches!(spans.source, SpanSource::Stored(layer) if layer.has_gaps());
                return Ok((!has_gaps).then_some(SpanJoin { spans, conditions: Vec::new() }));
            }
            Expr::Related(related) if related.constraint.is_true() && is_self_contained(&related.right) => related,
            _ => return Ok(None),
        };
        let Some(mut join) = SpanJoin::of(&related.left, query, lanes, binder)? else {
            return Ok(None);
        };
        let placement = match related.relation {
            Relation::Containing => Placement::Containing,
            Relation::Intersecting => Placement::Intersecting,
            Relation::Within => Placement::Within,
            Relation::AlignedWith => Placement::Aligned,
            _ => return Ok(None),
        };
        let needs_no_order = |by_length: &Vec<(u32, Probe)>| {
            !Demand::of(by_length.iter().map(|(_, probe)| probe), lanes).is_some_and(|demand| demand.needs_order)
        };
        let matches = match (placement, &related.right) {
            (Placement::Intersecting, Expr::Span(test)) => {
                let covered = binder.covered(test)?.probe.clone();
                Some(Matches::Tokens(vec![(1, Probe::all([covered, lanes.visible()]))]))
            }
            (Placement::Containing | Placement::Intersecting, right) if !right.consumes_spans() => {
                shapes::expand(right, query, lanes, binder)?.filter(needs_no_order).map(Matches::Tokens)
            }
            (_, right) => SpanJoin::of(right, query, lanes, binder)?.map(Matches::Spans),
        };
        Ok(matches.map(|matches| {
            join.conditions.push(RightSide { matches, placement, negated: related.negated });
            join
        }))
    }

    /// The spans for each token, and the nanoseconds for each token, roughly.
    pub fn estimate(&self) -> (f64, f64) {
        let merging = 2.0 * self.spans.share;
        let cost = |right: &RightSide| match &right.matches {
            Matches::Tokens(by_length) => by_length.iter().map(|(_, probe)| probe.scan_cost() + merging).sum(),
            Matches::Spans(join) => join.estimate().1 + merging,
        };
        (self.spans.share, 0.01 + self.spans.cost() + self.conditions.iter().map(cost).sum::<f64>())
    }

    /// Ascending, each once.
    pub fn hits(&self, view: &View<'a>) -> Vec<Hit> {
        let spans = self.spans.passing(view.lanes.segment, view.tokens.clone());
        let mut hits = Vec::with_capacity(spans.len());
        hits.extend(spans.iter().filter_map(|span| view.shrink(span.start..span.end)));
        // Skipping tokens may reorder spans, and a layer may have a span twice.
        if !hits.is_sorted_by(|earlier, later| earlier < later) {
            hits.sort();
            hits.dedup();
        }
        for right in &self.conditions {
            match &right.matches {
                Matches::Tokens(by_length) => right.keep_by_tokens(by_length, view, &mut hits),
                Matches::Spans(join) => right.keep_by_spans(&join.hits(view), &mut hits),
            }
        }
        hits
    }
}

impl<'a> RightSide<'a> {
    #[inline(always)]
    fn keep(&self, hits: &mut Vec<Hit>, mut is_related: impl FnMut(Hit) -> bool) {
        kernels::retain(
            hits,
            #[inline(always)]
            |hit| is_related(hit) != self.negated,
        );
    }

    fn keep_by_tokens(&self, by_length: &[(u32, Probe<'a>)], view: &View<'a>, hits: &mut Vec<Hit>) {
        let (mut translator, is_containing) = (view.translator(), self.placement == Placement::Containing);
        // How much earlier than the span's first token, and than its last, a match may start.
        let leads =
            |length: u32| (if is_containing { 0 } else { length - 1 }, if is_containing { length - 1 } else { 0 });
        let starts: Vec<_> =
            by_length.iter().map(|(length, probe)| (leads(*length), translator.bitmap(probe))).collect();
        self.keep(hits, |Hit { first, last }| {
            starts.iter().fold(false, |found, ((before_first, before_last), starts)| {
                found | starts.any_in(first.saturating_sub(*before_first)..(last + 1).saturating_sub(*before_last))
            })
        });
    }

    fn keep_by_spans(&self, others: &[Hit], hits: &mut Vec<Hit>) {
        // Hits ascend, so what lies before one lies before the next.
        let mut passed = 0;
        let mut pass = |is_before: &dyn Fn(&Hit) -> bool| {
            passed += others[passed..].iter().take_while(|other| is_before(other)).count();
            passed
        };
        match self.placement {
            Placement::Aligned => self.keep(hits, |hit| others.get(pass(&|other| *other < hit)) == Some(&hit)),
            Placement::Containing => {
                let mut earliest_ends = running(others.iter().rev(), u32::min);
                earliest_ends.reverse();
                self.keep(hits, |hit| {
                    earliest_ends.get(pass(&|other| other.first < hit.first)).is_some_and(|&end| end <= hit.last)
                });
            }
            Placement::Within => {
                let latest_ends = running(others.iter(), u32::max);
                self.keep(hits, |hit| latest_ends[..pass(&|other| other.first <= hit.first)].last() >= Some(&hit.last));
            }
            Placement::Intersecting => {
                let latest_ends = running(others.iter(), u32::max);
                let begun = |hit: Hit| others.partition_point(|other| other.first <= hit.last);
                self.keep(hits, |hit| latest_ends[..begun(hit)].last() >= Some(&hit.first));
            }
        }
    }
}

/// For each span, the least or the greatest last token of it and those before it.
fn running<'h>(spans: impl Iterator<Item = &'h Hit>, choose: impl Fn(u32, u32) -> u32) -> Vec<u32> {
    let mut best = None;
    spans.map(|span| *best.insert(best.map_or(span.last, |best| choose(best, span.last)))).collect()
}
