//! Puts the spans that cover no token between the visible tokens of their lanes.

use corpus_store::{SpanLayer, UnitTier};
use foldhash::HashMap;

use super::neighbours::Neighbours;
use super::pieces::Seam;

/// The empty spans of a layer in one transcript, by number.
pub(super) fn of_layer(layer: &SpanLayer, neighbours: &Neighbours) -> Vec<(u32, Seam)> {
    let mut counts: HashMap<(u32, bool), u32> = HashMap::default();
    let mut seams = Vec::new();
    for span in layer.empty_in(neighbours.tokens.clone()).filter(|_| !neighbours.tokens.is_empty()) {
        let position = layer.position(span).clamp(neighbours.tokens.start, neighbours.tokens.end);
        let goes_back = goes_with_earlier_token(layer, span, position, neighbours);
        let token = position - u32::from(goes_back);
        let own = Some(token).filter(|&token| neighbours.is_visible(token));
        let before = own.filter(|_| goes_back).or_else(|| neighbours.previous(token));
        let after = own.filter(|_| !goes_back).or_else(|| neighbours.next(token));
        // In a lane whose tokens are all skipped, the span is still found.
        let anchor = after.or(before).unwrap_or(token);
        let home = if goes_back { before.unwrap_or(anchor) } else { anchor };
        let count = counts.entry((anchor, after.is_none())).or_default();
        seams.push((span, Seam { anchor, is_trailing: after.is_none(), home, rank: *count, is_last: false }));
        *count += 1;
    }
    for (_, seam) in &mut seams {
        seam.is_last = seam.rank + 1 == counts[&(seam.anchor, seam.is_trailing)];
    }
    seams
}

/// The *strays* of a tier, in order: what its file has between words, such as an aligner's `sil`.
/// They are the empty spans of the layer that has the tier's name, and stand in the row of its units.
pub(crate) fn of_strays(tier: &UnitTier, neighbours: &Neighbours) -> Vec<(u32, Seam)> {
    let mut strays = neighbours.segment().layer(tier.name()).map_or(Vec::new(), |layer| of_layer(layer, neighbours));
    strays.sort_by_key(|(_, seam)| (seam.anchor, seam.is_trailing));
    strays
}

/// Between two contributions, a span goes with that of its speaker, or else with the nearer in time.
fn goes_with_earlier_token(layer: &SpanLayer, span: u32, position: u32, neighbours: &Neighbours) -> bool {
    let (segment, speech) = (neighbours.segment(), neighbours.segment().speech());
    if position == neighbours.tokens.end {
        return true;
    }
    if position == neighbours.tokens.start || !speech.contributions().starts().get(position) {
        return false;
    }
    let is_speaker = |token: u32| layer.voice(span) != 0 && speech.voice_at(token) == layer.voice(span);
    if is_speaker(position - 1) != is_speaker(position) {
        return is_speaker(position - 1);
    }
    match (segment.times().get(position - 1), layer.times().get(span), segment.times().get(position)) {
        (Some(earlier), Some(own), Some(later)) => (own.start - earlier.end).max(0) < (later.start - own.end).max(0),
        _ => false,
    }
}
