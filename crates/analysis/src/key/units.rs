//! A key that names a tier of units, or an attribute of its units, on a hit that has units.

use std::ops::Range;

use corpus_query::{Units, Walker};
use corpus_store::{Column, SPAN_VALUE, Segment, UnitTier};

use super::Anchor;
use crate::found::Match;

/// Of a whole side, as many as sorting compares.
const FARTHEST: usize = 64;

pub(super) struct UnitValues<'i> {
    segment: &'i Segment,
    /// An index into the segment's tiers.
    number: usize,
    tier: &'i UnitTier,
    column: &'i Column,
}

impl<'i> UnitValues<'i> {
    /// Of the tiers that have this name or attribute, one that the match is made of, or else the first.
    pub fn of(name: &str, matched: Match, segment: &'i Segment) -> Option<UnitValues<'i>> {
        let own = matched.own.map(|own| &own.units).filter(|units| !units.is_empty())?;
        own.iter().map(|run| run.tier).chain(0..segment.unit_tiers().len()).find_map(|number| {
            let tier = &segment.unit_tiers()[number];
            let column = tier.bundles().table().column(if tier.name() == name { SPAN_VALUE } else { name })?;
            Some(UnitValues { segment, number, tier, column })
        })
    }

    /// The values at an anchor. A neighbour without units, such as a pause, counts as one without a value.
    pub fn at(&self, anchor: Anchor, matched: Match, walker: &mut Walker) -> Vec<&'i str> {
        let (runs, covered) = (matched.own.map_or(&[][..], |own| &own.units), self.covered_by(matched));
        let own = runs.iter().filter(|run| run.tier == self.number).flat_map(|run| run.numbers.clone());
        let units: Vec<Option<u32>> = match anchor {
            Anchor::Left(distance) | Anchor::Right(distance) => {
                let side = self.side(matches!(anchor, Anchor::Left(_)), matched, covered, walker);
                side.skip(distance.map_or(0, |distance| distance - 1)).take(distance.map_or(FARTHEST, |_| 1)).collect()
            }
            Anchor::First => vec![covered.min()],
            Anchor::Last => vec![covered.max()],
            _ if own.clone().next().is_some() => own.map(Some).collect(),
            _ => covered.map(Some).collect(),
        };
        units.into_iter().map(|unit| unit.map_or("", |unit| self.column.value(self.tier.bundles().at(unit)))).collect()
    }

    /// The units that the match reaches into, whichever tier it is made of.
    fn covered_by(&self, matched: Match) -> Range<u32> {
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

    /// The nearest first.
    fn side(
        &self,
        is_left: bool,
        matched: Match,
        covered: Range<u32>,
        walker: &mut Walker,
    ) -> impl Iterator<Item = Option<u32>> {
        let mut token = if is_left { matched.first } else { matched.last };
        let all = self.tier.units_of(token);
        let mut units = if is_left { all.start..covered.start } else { covered.end..all.end };
        std::iter::from_fn(move || {
            if units.is_empty() {
                token = if is_left { walker.before(token) } else { walker.after(token) }?;
                units = self.tier.units_of(token);
            }
            Some(if is_left { units.next_back() } else { units.next() })
        })
    }
}
