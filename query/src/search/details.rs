//! What is done with a hit once it is chosen: finding its gaps and partner, and expanding it.

use crate::matcher::{Matcher, partner_order};
use crate::plan::program::NodeId;
use crate::syntax::Expand;
use crate::transcript::Extent;
use crate::{Detail, Hit, Stretch};

/// Matches the hit again. Of several ways to match, that with the best partner counts.
pub(super) fn of(matcher: &mut Matcher, hit: Hit) -> Detail {
    matcher.go_to(hit.first);
    (matcher.machine.hit_start, matcher.wants_partner) = (hit.first, true);
    let target = matcher.plan.query.target;
    let mut best = None;
    matcher.matches_from(matcher.plan.root, hit.first, hit.last + 1, &mut |matcher, found| {
        if found.last == hit.last {
            let (near, marked) = (matcher.partner(), target.and_then(|target| matcher.machine.slots[target].get()));
            let order = |partner: Option<(Extent, u64)>| {
                (partner.is_none(), partner.map(|(partner, distance)| partner_order(partner, distance)))
            };
            let gaps: Vec<(u32, u32)> =
                matcher.candidates.extents.gaps(found).into_iter().map(|gap| (gap.start, gap.end)).collect();
            let rank = (order(near), order(marked.map(|marked| (marked, 0))), gaps);
            if best.as_ref().is_none_or(|(best, _)| rank < *best) {
                best = Some((rank, if target.is_some() { marked } else { near.map(|(partner, _)| partner) }));
            }
        }
        hit.last + 1
    });
    let Some(((_, _, gaps), partner)) = best else {
        return Detail::default();
    };
    Detail {
        own: None,
        gaps: gaps.into_iter().map(|(start, end)| start..end).collect(),
        partner: partner.map(|partner| Stretch {
            first: partner.first,
            last: partner.last,
            gaps: matcher.candidates.extents.gaps(partner),
            own: None,
        }),
    }
}

/// Widens each hit to the innermost spans around its ends. Of hits that then coincide, the first
/// stays. `details` is empty or has one for each hit.
pub(super) fn expand<'p>(
    matcher: &mut Matcher<'p>,
    spans: NodeId,
    sides: &Expand,
    hits: Vec<Hit>,
    mut details: Vec<Detail>,
    is_wanted: impl Fn(&mut Matcher<'p>, &Hit) -> bool,
) -> (Vec<Hit>, Vec<Detail>) {
    let mut widened = Vec::with_capacity(hits.len());
    for (index, hit) in hits.into_iter().enumerate() {
        matcher.go_to(hit.first);
        let spans = matcher.candidates.spans(spans);
        let around = |position: u32| {
            spans
                .covering(position, position)
                .min_by_key(|span| span.last - span.first)
                .unwrap_or(Extent::token(position))
        };
        let hit = Hit {
            first: if sides.left { around(hit.first).first } else { hit.first },
            last: if sides.right { around(hit.last).last } else { hit.last },
        };
        widened.extend(is_wanted(matcher, &hit).then_some((hit, index)));
    }
    widened.sort_unstable();
    widened.dedup_by_key(|(hit, _)| *hit);
    let partners = widened.iter().filter_map(|&(_, index)| {
        Some(Detail { partner: details.get_mut(index)?.partner.take(), ..Detail::default() })
    });
    (widened.iter().map(|&(hit, _)| hit).collect(), partners.collect())
}
