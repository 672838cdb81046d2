//! Tells apart the hits that have the same tokens, such as two phones of one word, by a text that
//! does not depend on the index.

use std::ops::Range;

use corpus_query::SpanId;
use corpus_store::{PIECE, Segment, SpanLayer, Time, UnitTier};

use crate::found::{Match, shown_span};

/// A hit that is other than its tokens: units, or a span with its own time or speaker, or without tokens.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    /// Its first and last token; without tokens, the one beside it.
    pub first: u32,
    pub last: u32,
    /// No other piece of these tokens has the same. As in `phones: m aI [n]` or `gesture by BE: nod`.
    pub label: String,
    /// The values of its units, or that of its span.
    pub value: String,
    pub time: Option<Time>,
    /// 0 unless it has a speaker of its own.
    pub voice: u32,
    /// For a span without tokens: how many tokens of the segment come before it.
    pub position: Option<u32>,
}

impl Piece {
    pub fn of(matched: Match, segment: &Segment) -> Option<Piece> {
        let own = matched.own?;
        if let Some(run) = own.units.first() {
            let end = own.units.iter().rfind(|other| other.tier == run.tier)?.numbers.end;
            let tier = &segment.unit_tiers()[run.tier];
            return Some(of_units(segment, tier, matched.first, matched.last, run.numbers.start..end));
        }
        let SpanId { layer, number } = own.span.or(own.empty_spans.first().copied().filter(|_| !own.has_tokens))?;
        of_span(segment, &segment.layers()[layer], number)
    }

    /// Every piece that these tokens have in the tiers and layers whose name is wanted.
    pub fn all_on(segment: &Segment, first: u32, last: u32, is_wanted: impl Fn(&str) -> bool) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for tier in segment.unit_tiers().iter().filter(|tier| is_wanted(tier.name())) {
            let covered = Vec::from_iter((first..=last).filter(|&position| tier.covered().get(position)));
            let (Some(&earliest), Some(&latest)) = (covered.first(), covered.last()) else { continue };
            for start in tier.units_of(earliest) {
                let ends = tier.units_of(latest).filter(|&end| end >= start);
                pieces.extend(ends.map(|end| of_units(segment, tier, first, last, start..end + 1)));
            }
        }
        for layer in segment.layers().iter().filter(|layer| is_wanted(layer.name())) {
            let covering = layer.starting_in(first..first + 1).filter(|&span| layer.last(span) == last);
            let empty = layer.empty_in(first..first + 1).filter(|_| first == last);
            pieces.extend(covering.chain(empty).filter_map(|span| of_span(segment, layer, span)));
        }
        pieces
    }
}

fn of_units(segment: &Segment, tier: &UnitTier, first: u32, last: u32, own: Range<u32>) -> Piece {
    let (all, values) = (tier.units_in(first..last + 1), |units: Range<u32>| units.map(|unit| tier.value(unit)));
    let value = Vec::from_iter(values(own.clone())).join(" ");
    let marked = format!("[{value}]");
    let row = values(all.start..own.start).chain([marked.as_str()]).chain(values(own.end..all.end));
    let at_edge = |unit, token| match tier.token_of(unit) == token {
        true => tier.times().get(unit),
        false => segment.times().get(token),
    };
    let time = at_edge(own.start, first).zip(at_edge(own.end - 1, last));
    let time = time.map(|(start, end)| Time { end: end.end.max(start.start), end_exact: end.end_exact, ..start });
    let label = format!("{}: {}", tier.name(), Vec::from_iter(row).join(" "));
    Piece { first, last, label, value, time, voice: 0, position: None }
}

/// `None` for a span that its tokens describe in full.
fn of_span(segment: &Segment, layer: &SpanLayer, span: u32) -> Option<Piece> {
    let (first, time, voice) = (layer.token_near(span), layer.times().get(span), layer.voice(span));
    let position = layer.empty_spans().contains(&span).then(|| layer.position(span));
    let last = if position.is_some() { first } else { layer.last(span) };
    let piece = |label, value: &str| Piece { first, last, label, value: value.into(), time, voice, position };
    if layer.is_collection() {
        let label = layer.descriptions().value(layer.description_of_span().get(span), PIECE);
        return (!label.is_empty()).then(|| piece(label.into(), layer.value(span)));
    }
    let mut siblings: Vec<u32> = match position {
        Some(position) => layer.empty_in(first..first + 1).filter(|&other| layer.position(other) == position).collect(),
        None => layer.starting_in(first..first + 1).filter(|&other| layer.last(other) == last).collect(),
    };
    let speaker = Some(voice).filter(|&voice| voice != 0 && voice != segment.speech().voice_at(first));
    let of_tokens = Match::tokens(first, last).period(segment).map(|period| (period.start, period.end));
    let has_own_time = time.is_some_and(|time| Some((time.start, time.end)) != of_tokens);
    let is_twin = |&other: &u32| (layer.times().get(other), layer.voice(other)) == (time, voice);
    if position.is_none() && speaker.is_none() && !has_own_time && siblings.iter().all(is_twin) {
        return None;
    }
    siblings.retain(|&other| layer.voice(other) == voice && layer.value(other) == layer.value(span));
    let rank = siblings.iter().take_while(|&&other| other != span).count() + 1;
    let label = format!(
        "{}{}{}{}: {}",
        layer.name(),
        position.map_or("", |position| if position > first { " after" } else { " before" }),
        speaker.map_or(String::new(), |voice| format!(" by {}", segment.speech().label(voice))),
        if siblings.len() > 1 { format!(" {rank} of {}", siblings.len()) } else { String::new() },
        shown_span(layer, span),
    );
    Some(piece(label, shown_span(layer, span)))
}
