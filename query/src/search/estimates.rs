//! How many hits of a query on times rest on times that no file gives.

use std::ops::Range;

use corpus_store::{Measure, Segment, Time, TimeCursor};

use crate::filter::{Bitmap, kernels};
use crate::relations::operator_of;
use crate::syntax::{Condition, Expr, Query};
use crate::{Detail, Hit, Own};

/// Of so many hits, so many rest on estimates.
#[derive(Clone, Copy, Default)]
pub(super) struct Estimates {
    pub hits: u64,
    pub estimated: u64,
}

impl Estimates {
    pub fn add(&mut self, other: Estimates) {
        (self.hits, self.estimated) = (self.hits + other.hits, self.estimated + other.estimated);
    }

    pub fn add_hit(&mut self, time: Option<Time>) {
        self.add(Estimates { hits: 1, estimated: time.is_some_and(is_inexact).into() });
    }

    pub fn note(self) -> Option<String> {
        let hits = match (self.estimated, self.hits) {
            (0, _) => return None,
            (1, 1) => "The hit rests".into(),
            (1, all) => format!("1 of the {all} hits rests"),
            (estimated, all) => format!("{estimated} of the {all} hits rest"),
        };
        Some(format!(
            "{hits} on estimated times. To keep only times that the files give, add the condition time_exact=true."
        ))
    }
}

fn is_inexact(time: Time) -> bool {
    !(time.start_exact && time.end_exact)
}

/// Whether times decide which hits there are.
pub(super) fn is_on_times(query: &Query, subcorpus: Option<&Condition>) -> bool {
    let reads_times =
        |condition: &Condition| condition.references().iter().any(|reference| reference.attribute.needs_time());
    subcorpus.is_some_and(reads_times)
        || query.root.any(|expr| {
            expr.condition().is_some_and(reads_times)
                || matches!(expr, Expr::Related(related) if operator_of(&related.relation).reads_times())
                || matches!(expr, Expr::Span(test) | Expr::StartTag(test) if test.numbers.iter().any(|test| test.attribute.needs_time()))
        })
}

pub(super) fn are_all_exact(segment: &Segment, tokens: &Range<u32>) -> bool {
    let (mut timed, mut exact) = (Bitmap::empty(tokens), Bitmap::empty(tokens));
    segment.times().mark(Measure::Start, i64::MIN..=i64::MAX, timed.base() as usize / 64, &mut timed.words);
    segment.times().mark_exact(exact.base() as usize / 64, &mut exact.words);
    kernels::remove(&mut timed.words, &exact.words);
    !timed.any_in(tokens.clone())
}

/// Of a span, its start and its end count. Of other tokens, all times of the first and the last do,
/// since a query may compare any of them.
fn is_estimated(times: &mut TimeCursor, first: u32, last: u32, own: Option<&Own>, is_span: bool) -> bool {
    match own {
        Some(own) => own.time.is_some_and(is_inexact),
        None => {
            times.get(first).is_some_and(|time| if is_span { !time.start_exact } else { is_inexact(time) })
                || times.get(last).is_some_and(|time| if is_span { !time.end_exact } else { is_inexact(time) })
        }
    }
}

/// `details` is empty or has one for each hit. `detail_of` may find the partner of a hit that has none yet.
pub(super) fn count(
    segment: &Segment,
    query: &Query,
    (hits, details): (&[Hit], &[Detail]),
    mut detail_of: impl FnMut(Hit) -> Option<Detail>,
) -> Estimates {
    let is_span = query.root.is_span_alone() || query.expand.is_some();
    let times = &mut segment.times().cursor();
    let by_partner = |times: &mut TimeCursor, detail: &Detail| {
        detail.partner.iter().any(|partner| {
            is_estimated(times, partner.first, partner.last, partner.own.as_deref(), partner.first != partner.last)
        })
    };
    let estimated = hits.iter().enumerate().filter(|&(index, &hit)| {
        let detail = details.get(index);
        is_estimated(times, hit.first, hit.last, detail.and_then(|detail| detail.own.as_deref()), is_span)
            || match detail {
                Some(detail) => by_partner(times, detail),
                None => detail_of(hit).is_some_and(|detail| by_partner(times, &detail)),
            }
    });
    Estimates { hits: hits.len() as u64, estimated: estimated.count() as u64 }
}
