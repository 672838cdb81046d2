//! What is done with a hit once it is chosen: finding its gaps and partner, and expanding it.

use crate::matcher::{Matcher, PartnerOrder, partner_order};
use crate::plan::program::NodeId;
use crate::relations::Distance;
use crate::syntax::Expand;
use crate::transcript::{Extent, Extents, Piece};
use crate::{Detail, Hit, SpanId, Stretch};

/// One way in which a hit matches.
pub(super) struct Reading {
    pub extent: Extent,
    near: Option<(Extent, Distance)>,
    /// What `@` marks, if the query has that.
    marked: Option<Option<Extent>>,
}

/// Of several readings, the least counts: that with the best partner.
pub(super) type Rank = ([(bool, Option<PartnerOrder>); 2], Vec<(u32, u32)>);

impl Reading {
    /// For a match that the matcher is just emitting.
    pub fn new(matcher: &Matcher, extent: Extent) -> Reading {
        let marked = matcher.plan.query.target.map(|target| matcher.machine.slots[target].get());
        Reading { extent, near: matcher.partner(), marked }
    }

    pub fn rank(&self, extents: &Extents) -> Rank {
        let order = |partner: Option<(Extent, Distance)>| {
            (partner.is_none(), partner.map(|(partner, distance)| partner_order(extents, partner, distance)))
        };
        let gaps = extents.gaps(self.extent).into_iter().map(|gap| (gap.start, gap.end));
        ([order(self.near), order(self.marked.flatten().map(|marked| (marked, 0)))], gaps.collect())
    }

    pub fn detail(&self, extents: &Extents) -> Detail {
        let partner = self.marked.unwrap_or(self.near.map(|(partner, _)| partner));
        let stretch = |partner: Extent| Stretch {
            first: partner.first,
            last: partner.last,
            gaps: extents.gaps(partner),
            own: extents.own(partner),
        };
        Detail { gaps: extents.gaps(self.extent), partner: partner.map(stretch), own: extents.own(self.extent) }
    }
}

/// Matches a hit of whole tokens again.
pub(super) fn of(matcher: &mut Matcher, hit: Hit) -> Detail {
    matcher.go_to(hit.first);
    matcher.candidates.extents.trails.forget_lists();
    (matcher.machine.hit_start, matcher.wants_partner) = (hit.first, true);
    let mut best: Option<(Rank, Reading)> = None;
    matcher.matches_from(matcher.plan.root, hit.first, hit.last + 1, &mut |matcher, found| {
        if found.last == hit.last {
            let reading = Reading::new(matcher, found);
            let rank = reading.rank(&matcher.candidates.extents);
            if best.as_ref().is_none_or(|(best, _)| rank < *best) {
                best = Some((rank, reading));
            }
        }
        hit.last + 1
    });
    best.map(|(_, reading)| reading.detail(&matcher.candidates.extents)).unwrap_or_default()
}

/// For a hit that is one span without gaps.
pub(super) fn of_span(matcher: &mut Matcher, hit: Hit, span: SpanId) -> Detail {
    matcher.go_to(hit.first);
    let extents = &matcher.candidates.extents;
    let extent = Extent { trail: extents.trails.add(Piece::Span(span)), ..Extent::whole(hit.first, hit.last) };
    Detail { own: extents.own(extent), ..Detail::default() }
}

/// Widens each hit to the innermost spans around its ends. Of hits that then coincide, the first
/// stays. `details` is empty or has one for each hit.
pub(super) fn expand(
    matcher: &mut Matcher,
    spans: NodeId,
    sides: &Expand,
    hits: Vec<Hit>,
    mut details: Vec<Detail>,
) -> (Vec<Hit>, Vec<Detail>) {
    let mut widened = Vec::with_capacity(hits.len());
    for (index, hit) in hits.into_iter().enumerate() {
        matcher.go_to(hit.first);
        let spans = matcher.candidates.spans(spans);
        let around = |position: u32| {
            spans
                .covering(position, position)
                .filter(|&span| !matcher.candidates.extents.is_empty(span))
                .min_by_key(|span| span.last - span.first)
                .unwrap_or(Extent::token(position))
        };
        let hit = Hit {
            first: if sides.left { around(hit.first).first } else { hit.first },
            last: if sides.right { around(hit.last).last } else { hit.last },
        };
        widened.extend(matcher.is_in_subcorpus(hit.first, 0).then_some((hit, index)));
    }
    widened.sort_unstable();
    widened.dedup_by_key(|(hit, _)| *hit);
    let partners = widened.iter().filter_map(|&(_, index)| {
        Some(Detail { partner: details.get_mut(index)?.partner.take(), ..Detail::default() })
    });
    (widened.iter().map(|&(hit, _)| hit).collect(), partners.collect())
}
