//! Spans that are chosen by their tokens, as in `<u/> containing B`: a merge of the layer with a
//! bitmap of each right side.

use std::ops::Range;

use super::spans::{SpanFilter, SpanSource};
use super::{Lanes, is_self_contained, shapes};
use crate::filter::{Binder, Bitmap, Probe};
use crate::syntax::{Expr, Query, Relation};
use crate::view::{Covered, Demand, Derived, View};
use crate::{Error, Hit};

pub(crate) struct SpanJoin<'a> {
    spans: SpanFilter<'a>,
    conditions: Vec<RightSide<'a>>,
}

struct RightSide<'a> {
    /// Where the matches of each length start.
    by_length: Vec<(u32, Probe<'a>)>,
    /// Whether a match must lie inside the span, and not only share a token with it.
    is_contained: bool,
    negated: bool,
}

impl<'a> SpanJoin<'a> {
    /// `None` unless `expr` is spans without gaps, with nothing but `containing` and `intersecting`.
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
        let by_length = match (&related.relation, &related.right) {
            (Relation::Intersecting, Expr::Span(test)) => {
                let covered = Covered(SpanFilter::new(test, binder)?).into_probe(lanes.segment);
                Some(vec![(1, Probe::all([covered, lanes.visible()]))])
            }
            (Relation::Containing | Relation::Intersecting, right) => shapes::expand(right, query, lanes, binder)?,
            _ => None,
        };
        let needs_order = |by_length: &Vec<(u32, Probe)>| {
            Demand::of(by_length.iter().map(|(_, probe)| probe), lanes).is_some_and(|demand| demand.needs_order)
        };
        Ok(by_length.filter(|by_length| !needs_order(by_length)).map(|by_length| {
            let is_contained = matches!(related.relation, Relation::Containing);
            join.conditions.push(RightSide { by_length, is_contained, negated: related.negated });
            join
        }))
    }

    /// The spans for each token, and the nanoseconds for each token, roughly.
    pub fn estimate(&self) -> (f64, f64) {
        let probes = self.conditions.iter().flat_map(|right| &right.by_length);
        let testing: f64 = probes.map(|(_, probe)| probe.scan_cost() + 2.0 * self.spans.share).sum();
        (self.spans.share, 0.01 + self.spans.cost() + testing)
    }

    pub fn hits(&self, lanes: Lanes<'a>, tokens: Range<u32>) -> Vec<Hit> {
        let (view, mut hits) = (View::new(lanes, tokens.clone(), false), Vec::new());
        self.spans.for_each(lanes.segment, tokens, |_, positions| hits.extend(view.shrink(positions)));
        let mut translator = view.translator();
        for right in &self.conditions {
            let starts: Vec<(u32, Bitmap)> =
                right.by_length.iter().map(|(length, probe)| (length - 1, translator.bitmap(probe))).collect();
            let mut kept = 0;
            for number in 0..hits.len() {
                let hit @ Hit { first, last } = hits[number];
                let holds = starts.iter().any(|(extra, starts)| match right.is_contained {
                    true => starts.any_in(first..(last + 1).saturating_sub(*extra)),
                    false => starts.any_in(first.saturating_sub(*extra)..last + 1),
                });
                hits[kept] = hit;
                kept += usize::from(holds != right.negated);
            }
            hits.truncate(kept);
        }
        // Spans that differ in skipped tokens alone coincide.
        hits.sort();
        hits.dedup();
        hits
    }
}
