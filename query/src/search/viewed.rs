//! Runs the shapes or the automaton of a plan on a view of some whole transcripts.

use std::ops::Range;

use super::estimates::Estimates;
use super::job::Wanted;
use super::{shaped, strategy};
use crate::filter::Block;
use crate::matcher::Matcher;
use crate::plan::Plan;
use crate::spans::from_to;
use crate::transcript::{Extent, NO_GAPS, OTHER_LANES, Piece, Trail};
use crate::view::{Demand, View};
use crate::{Detail, Hit, Own, Scope, SpanId, Strategy, Units};

/// All hits in `tokens`, or `None` if the matcher must find them.
pub(super) fn hits(
    plan: &Plan,
    demand: Demand,
    tokens: Range<u32>,
    strategy: Strategy,
    most: usize,
) -> Option<Vec<Hit>> {
    let view = plan.view_of(tokens, demand.needs_order);
    let mut hits = by_index(plan, &view, strategy, most)?;
    view.to_positions(&mut hits);
    Some(hits)
}

/// Like [`hits`], for a plan on the row of a tier. The details are given if they are wanted.
pub(super) fn unit_hits(
    matcher: &mut Matcher,
    tokens: Range<u32>,
    strategy: Strategy,
    most: usize,
    wanted: Wanted,
    mut estimates: Option<&mut Estimates>,
) -> Option<(Vec<Hit>, Vec<Detail>)> {
    let (plan, row) = (matcher.plan, matcher.plan.units?);
    let view = plan.view_of(tokens, plan.view?.needs_order);
    let unit = |index: u32| view.order.as_ref().map_or(index, |order| order.position(index));
    let mut found = by_index(plan, &view, strategy, most)?;
    let strays_from = |index: u32| &view.strays[view.strays.partition_point(|stray| stray.index < index)..];
    let stray_at = |index: u32| strays_from(index).first().filter(|stray| stray.index == index);
    if plan.lanes.scope == Scope::Speaker {
        found.sort_by_cached_key(|hit| match stray_at(hit.first) {
            Some(stray) => (stray.seam.anchor, 2 * u8::from(stray.seam.is_trailing)),
            None => (row.tier.token_of(unit(hit.first)), 1),
        });
    }
    let (mut hits, mut details, mut times) = (Vec::with_capacity(found.len()), Vec::new(), view.times.cursor());
    let layer = plan.lanes.segment.layers().iter().position(|layer| layer.name() == row.tier.name()).unwrap_or(0);
    for indexes in found {
        if strays_from(indexes.first).first().is_some_and(|stray| stray.index <= indexes.last) {
            let pieces = (indexes.first..=indexes.last).map(|index| match stray_at(index) {
                Some(stray) => (stray.seam.anchor, Piece::Empty(SpanId { layer, number: stray.span }, stray.seam)),
                None => {
                    (row.tier.token_of(unit(index)), Piece::unit(plan.lanes.segment, row.number, unit(index), false))
                }
            });
            if let Some((hit, detail)) = with_strays(matcher, &pieces.collect::<Vec<_>>()) {
                estimates
                    .iter_mut()
                    .for_each(|estimates| estimates.add_hit(detail.own.as_ref().and_then(|own| own.time)));
                hits.push(hit);
                details.extend((wanted != Wanted::Count).then_some(detail));
            }
            continue;
        }
        let (first, last) = (unit(indexes.first), unit(indexes.last));
        let hit = Hit { first: row.tier.token_of(first), last: row.tier.token_of(last) };
        if plan.expansion.is_none() && !matcher.is_in_subcorpus(hit.first, 0) {
            continue;
        }
        hits.push(hit);
        let mut time = || times.get(first).zip(times.get(last)).map(|(first, last)| from_to(first, last));
        estimates.iter_mut().for_each(|estimates| estimates.add_hit(time()));
        if wanted == Wanted::Count {
            continue;
        }
        let mut own = Own { has_tokens: true, time: time(), ..Own::default() };
        (indexes.first..=indexes.last).for_each(|index| Units::push(&mut own.units, row.number, unit(index)));
        let mut detail = Detail { own: Some(Box::new(own)), ..Detail::default() };
        if plan.lanes.scope == Scope::Speaker && hit.first != hit.last {
            matcher.go_to(hit.first);
            detail.gaps =
                matcher.candidates.extents.gaps(Extent { gaps: OTHER_LANES, ..Extent::whole(hit.first, hit.last) });
        }
        details.push(detail);
    }
    Some((hits, details))
}

/// The hit of these pieces, each with its token or anchor, unless it is outside the subcorpus.
fn with_strays(matcher: &mut Matcher, pieces: &[(u32, Piece)]) -> Option<(Hit, Detail)> {
    let first = pieces.first()?.0;
    let last = pieces.iter().rfind(|(_, piece)| piece.seam().is_none()).map_or(first, |&(token, _)| token);
    matcher.go_to(first);
    let extents = &matcher.candidates.clone().extents;
    let trail =
        pieces.iter().fold(Trail::NONE, |trail, &(_, piece)| extents.trails.append(trail, extents.trails.add(piece)));
    let extent = Extent {
        first,
        last,
        gaps: if matcher.plan.lanes.scope == Scope::Speaker { OTHER_LANES } else { NO_GAPS },
        trail,
    };
    let is_wanted = matcher.plan.expansion.is_some()
        || matcher.is_in_subcorpus(extents.footing(extent).first, extents.voice(extent));
    is_wanted
        .then(|| (Hit { first, last }, Detail { gaps: extents.gaps(extent), partner: None, own: extents.own(extent) }))
}

fn by_index<'v>(plan: &'v Plan, view: &'v View<'v>, strategy: Strategy, most: usize) -> Option<Vec<Hit>> {
    let (mut indexes, translator) = (view.indexes(), &mut view.translator());
    match &plan.shapes {
        Some(shapes) => {
            let hits = shaped::hits(&shapes.in_view(translator), &mut indexes, strategy, most);
            indexes.is_empty().then_some(hits)
        }
        None => {
            let automaton = plan.automaton.as_ref()?.in_view(translator, indexes.end);
            strategy::of_automaton(&automaton, indexes, strategy, most)
        }
    }
}

/// The number of [`hits`], which needs no positions.
pub(super) fn count(plan: &Plan, demand: Demand, tokens: Range<u32>, strategy: Strategy, most: usize) -> Option<u64> {
    let view = plan.view_of(tokens, demand.needs_order);
    match plan.shapes.as_ref().filter(|_| plan.only_selector().is_some()) {
        Some(shapes) => {
            Some(shapes.in_view(&mut view.translator()).selector.count(view.indexes(), &mut Block::default()))
        }
        None => by_index(plan, &view, strategy, if strategy == Strategy::All { most } else { usize::MAX })
            .map(|hits| hits.len() as u64),
    }
}
