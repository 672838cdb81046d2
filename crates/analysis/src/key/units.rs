//! A key that names a tier of units, or an attribute of its units, on a hit that has units.

use std::ops::Range;

use corpus_query::{Units, Walker};
use corpus_store::{Column, SPAN_VALUE, Segment, SpanLayer, UnitTier};

use super::Anchor;
use crate::found::{Match, shown_span};

/// Of a whole side, as many as sorting compares.
const FARTHEST: usize = 64;

pub(super) struct UnitValues<'i> {
    segment: &'i Segment,
    /// An index into the segment's tiers.
    number: usize,
    tier: &'i UnitTier,
    column: &'i Column,
    /// What the tier has between words, such as an aligner's `sil`, is empty spans of its name.
    between: Option<&'i SpanLayer>,
}

impl<'i> UnitValues<'i> {
    /// Of the tiers that have this name or attribute, one that the match is made of, or else the first.
    pub fn of(name: &str, matched: Match, segment: &'i Segment) -> Option<UnitValues<'i>> {
        let (own, between) = (&matched.own?.units, segment.layer(name));
        if own.is_empty() && !matched.empty_spans(segment).any(|(layer, _)| layer.name() == name) {
            return None;
        }
        own.iter().map(|run| run.tier).chain(0..segment.unit_tiers().len()).find_map(|number| {
            let tier = &segment.unit_tiers()[number];
            let column = tier.bundles().table().column(if tier.name() == name { SPAN_VALUE } else { name })?;
            Some(UnitValues { segment, number, tier, column, between })
        })
    }

    fn value(&self, unit: u32) -> &'i str {
        self.column.value(self.tier.bundles().at(unit))
    }

    /// The spans between words that the match has.
    fn own_spans(&self, matched: Match) -> impl Iterator<Item = (&'i SpanLayer, u32)> {
        let is_ours = |(layer, _): &(&SpanLayer, u32)| self.between.is_some_and(|ours| std::ptr::eq(ours, *layer));
        matched.empty_spans(self.segment).filter(is_ours)
    }

    /// The values at an anchor.
    pub fn at(&self, anchor: Anchor, matched: Match, walker: &mut Walker) -> Vec<&'i str> {
        let (runs, covered) = (matched.own.map_or(&[][..], |own| &own.units), self.covered_by(matched));
        if let Anchor::Left(distance) | Anchor::Right(distance) = anchor {
            let wanted = distance.map_or(0..FARTHEST, |distance| distance - 1..distance);
            let side = self.side(matches!(anchor, Anchor::Left(_)), matched, covered, wanted.end, walker);
            return side.into_iter().take(wanted.end).skip(wanted.start).collect();
        }
        let own = runs.iter().filter(|run| run.tier == self.number).flat_map(|run| run.numbers.clone());
        let is_all = matches!(anchor, Anchor::First | Anchor::Last) || own.clone().next().is_none();
        let units: Vec<u32> = if is_all { covered.collect() } else { own.collect() };
        let spans = self.own_spans(matched).map(|(layer, span)| (layer.position(span), shown_span(layer, span)));
        let mut values: Vec<_> =
            spans.chain(units.into_iter().map(|unit| (self.tier.token_of(unit), self.value(unit)))).collect();
        values.sort_by_key(|&(position, _)| position);
        let values = values.into_iter().map(|(_, value)| value);
        match anchor {
            Anchor::First => values.take(1).collect(),
            Anchor::Last => values.rev().take(1).collect(),
            _ => values.collect(),
        }
    }

    /// The units that the match reaches into, whichever tier it is made of.
    fn covered_by(&self, matched: Match) -> Range<u32> {
        if !matched.has_tokens() {
            return 0..0;
        }
        let (runs, tier) = (matched.own.map_or(&[][..], |own| &own.units), self.tier);
        let edge = |run: &Units, unit: u32, token: u32| {
            Some((&self.segment.unit_tiers()[run.tier], unit)).filter(|(tier, unit)| tier.token_of(*unit) == token)
        };
        let start = runs.first().and_then(|run| edge(run, run.numbers.start, matched.first));
        let end = runs.last().and_then(|run| edge(run, run.numbers.end - 1, matched.last));
        let (start, end) =
            (start.map_or(0, |(tier, unit)| tier.offset(unit)), end.and_then(|(tier, unit)| tier.end_offset(unit)));
        let before = tier.units_of(matched.first).filter(|&unit| tier.end_offset(unit).is_some_and(|end| end <= start));
        let after = tier.units_of(matched.last).filter(|&unit| end.is_some_and(|end| tier.offset(unit) >= end));
        let all = tier.units_in(matched.first..matched.last + 1);
        all.start + before.count() as u32..all.end - after.count() as u32
    }

    /// At least `wanted` values if there are so many, the nearest first. A token without units, such
    /// as a pause, counts as one without a value.
    fn side(
        &self,
        is_left: bool,
        matched: Match,
        covered: Range<u32>,
        wanted: usize,
        walker: &mut Walker,
    ) -> Vec<&'i str> {
        let outwards = |mut values: Vec<&'i str>| {
            if is_left {
                values.reverse();
            }
            values
        };
        let (extent, own) =
            (matched.extent(self.segment), Vec::from_iter(self.own_spans(matched).map(|(_, span)| span)));
        let is_beyond = |span: &u32| own.iter().all(|own| if is_left { span < own } else { span > own });
        let transcript = self.segment.transcripts().bounds().around(matched.first);
        let spans_at = |position: u32| {
            let near = position.saturating_sub(1).max(transcript.start)..(position + 1).min(transcript.end);
            let spans =
                self.between.iter().flat_map(|&layer| layer.empty_in(near.clone()).map(move |span| (layer, span)));
            let here = spans.filter(|(layer, span)| layer.position(*span) == position && is_beyond(span));
            outwards(here.map(|(layer, span)| shown_span(layer, span)).collect())
        };
        let rest_of_word = match (matched.has_tokens(), is_left) {
            (false, _) => 0..0,
            (true, true) => self.tier.units_of(matched.first).start..covered.start,
            (true, false) => covered.end..self.tier.units_of(matched.last).end,
        };
        let mut values = outwards(rest_of_word.map(|unit| self.value(unit)).collect());
        values.extend(spans_at(if is_left { extent.start } else { extent.end }));
        let mut next = matched.beside(is_left, self.segment, walker);
        while let Some(token) = next.filter(|_| values.len() < wanted) {
            let units = self.tier.units_of(token);
            values.extend(units.is_empty().then_some(""));
            values.extend(outwards(units.map(|unit| self.value(unit)).collect()));
            values.extend(spans_at(token + u32::from(!is_left)));
            next = if is_left { walker.before(token) } else { walker.after(token) };
        }
        values
    }
}
