//! A tier of units: phones, syllables or morphemes, numbered from 0 in the order of their tokens.
//!
//! ```text
//! name
//! bundles     Bundles, whose column takes 8 bits for each unit if there are at most 256
//! covered     Partition of the tokens: a stretch starts at each token that has units
//! groups      Partition of the units: a stretch for each of those tokens
//! breaks      Bits
//! offsets     Packed
//! times       Times
//! ```
//!
//! The n-th covered token has the n-th group, so rank in one partition and select in the other lead
//! from a token to its units, and back.

use std::ops::Range;

use corpus_model::{Transcript, Unit};

use super::forms::{Bundles, BundlesBuilder};
use super::local_bundles::LocalBundles;
use super::stems;
use super::times::{Time, Times, TimesBuilder, local_times};
use crate::codec::{Bits, Bytes, Packed, Partition, Sections, Sink};
use crate::names::SPAN_VALUE;

/// The name of each tier among the parts of a segment.
pub(super) const PART: &str = "units";

/// The units of one name, such as phones. They are numbered from 0, in the order of their tokens.
pub struct UnitTier {
    name: String,
    bundles: Bundles,
    bytes: Option<Bytes>,
    covered: Partition,
    groups: Partition,
    breaks: Bits,
    offsets: Packed,
    times: Times,
}

impl UnitTier {
    pub(super) fn read(sections: &mut Sections) -> Option<UnitTier> {
        let (name, bundles) = (sections.name()?, Bundles::read(sections)?);
        Some(UnitTier {
            name,
            bytes: bundles.to_bytes(),
            bundles,
            covered: Partition::read(sections)?,
            groups: Partition::read(sections)?,
            breaks: Bits::read(sections)?,
            offsets: Packed::read(sections)?,
            times: Times::read(sections)?,
        })
    }

    /// The name by which queries know the tier.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How many units it has.
    #[inline]
    pub fn count(&self) -> u32 {
        self.offsets.len()
    }

    /// The distinct bundles of [`SPAN_VALUE`] and attributes. Their positions are the units' numbers.
    #[inline(always)]
    pub fn bundles(&self) -> &Bundles {
        &self.bundles
    }

    /// The bundle of each unit, for vector scans; only if there are at most 256 bundles.
    #[inline]
    pub fn bytes(&self) -> Option<&Bytes> {
        self.bytes.as_ref()
    }

    /// A unit's value; empty if it has none.
    pub fn value(&self, unit: u32) -> &str {
        self.bundles.table().value(self.bundles.at(unit), SPAN_VALUE)
    }

    /// The bundles whose value in a column holds all the words of `text`, in any order, as
    /// [`crate::Segment::spans_with_words`] finds them in spans.
    pub fn bundles_with_words(&self, column: &str, text: &str) -> Vec<u32> {
        let name = if column == SPAN_VALUE { &self.name } else { column };
        let column = self.bundles.table().column(column);
        column.map_or(Vec::new(), |column| stems::rows_with_words(name, column, text))
    }

    /// The position of the token that a unit is part of.
    #[inline]
    pub fn token_of(&self, unit: u32) -> u32 {
        self.covered.start(self.groups.index_of(unit))
    }

    /// How many units the tokens before a position have.
    #[inline]
    pub fn units_before(&self, position: u32) -> u32 {
        self.groups.start(self.covered.starts_before(position)).min(self.count())
    }

    /// The units of one token. If it has none, the empty range stands where they would.
    #[inline]
    pub fn units_of(&self, position: u32) -> Range<u32> {
        self.units_in(position..position.saturating_add(1))
    }

    /// The units of some tokens.
    #[inline]
    pub fn units_in(&self, tokens: Range<u32>) -> Range<u32> {
        let start = self.units_before(tokens.start);
        start..self.units_before(tokens.end).max(start)
    }

    /// By position: the tokens that have units, and the end of the segment.
    #[inline(always)]
    pub fn covered(&self) -> &Bits {
        self.covered.starts()
    }

    /// By unit: the first unit of each token, and [`UnitTier::count`].
    #[inline(always)]
    pub fn first_units(&self) -> &Bits {
        self.groups.starts()
    }

    /// Those of [`UnitTier::first_units`] that start a turn, or follow a token without units.
    #[inline(always)]
    pub fn breaks(&self) -> &Bits {
        &self.breaks
    }

    /// Where in its token a unit starts: at how many earlier points units of any tier start there.
    /// So it is 0 for a first unit, and the same for units of two tiers that start together.
    #[inline]
    pub fn offset(&self, unit: u32) -> u32 {
        self.offsets.get(unit)
    }

    /// The offset at which a unit ends; `None` if it ends with its token.
    #[inline]
    pub fn end_offset(&self, unit: u32) -> Option<u32> {
        let next = unit.wrapping_add(1);
        (!self.first_units().get(next)).then(|| self.offset(next))
    }

    /// The units' own times.
    #[inline(always)]
    pub fn times(&self) -> &Times {
        &self.times
    }
}

/// One transcript's units of one tier.
pub(super) struct LocalUnits {
    pub name: String,
    bundles: LocalBundles,
    /// Each token that has units, with the first of them.
    groups: Vec<(u32, u32)>,
    breaks: Vec<u32>,
    offsets: Vec<u32>,
    times: Vec<Option<Time>>,
}

/// The bits of floats that are not negative have the order of their values.
fn start_of(unit: &Unit) -> (u32, u32) {
    (unit.token, unit.offset.abs().to_bits())
}

impl LocalUnits {
    pub fn of(transcript: &Transcript) -> Vec<LocalUnits> {
        let tiers = transcript.unit_tiers.iter();
        let mut starts: Vec<_> = tiers.clone().flat_map(|tier| tier.units.iter().map(start_of)).collect();
        starts.sort();
        starts.dedup();
        let turns = if starts.is_empty() { Vec::new() } else { transcript.turns() };
        let turns: Vec<u32> = turns.iter().map(|turn| turn.tokens.start).collect();
        let tiers = tiers.filter(|tier| !tier.units.is_empty());
        tiers.map(|tier| LocalUnits::new(&tier.name, &tier.units, &starts, &turns)).collect()
    }

    /// `starts` are those of the units of all tiers, and `turns` the first tokens of the turns.
    fn new(name: &str, units: &[Unit], mut starts: &[(u32, u32)], turns: &[u32]) -> LocalUnits {
        let (mut groups, mut breaks, mut offsets) = (Vec::<(u32, u32)>::new(), Vec::new(), Vec::new());
        for own in units.chunk_by(|left, right| left.token == right.token) {
            let (token, first) = (own[0].token, offsets.len() as u32);
            if groups.last().is_none_or(|&(last, _)| last + 1 != token) || turns.binary_search(&token).is_ok() {
                breaks.push(first);
            }
            groups.push((token, first));
            starts = &starts[starts.iter().take_while(|&&(earlier, _)| earlier < token).count()..];
            let mut offset = 0;
            for unit in own {
                offset += starts[offset..].iter().take_while(|&&start| start < start_of(unit)).count();
                offsets.push(offset as u32);
            }
        }
        let times = local_times(units.iter().map(|unit| unit.time));
        LocalUnits { name: name.into(), bundles: LocalBundles::units(units), groups, breaks, offsets, times }
    }

    pub fn count(&self) -> u32 {
        self.offsets.len() as u32
    }
}

#[derive(Default)]
pub(super) struct UnitsBuilder {
    bundles: BundlesBuilder,
    covered: Vec<u32>,
    groups: Vec<u32>,
    breaks: Vec<u32>,
    offsets: Vec<u32>,
    times: TimesBuilder,
}

impl UnitsBuilder {
    pub fn count(&self) -> u32 {
        self.offsets.len() as u32
    }

    pub fn append(&mut self, start: u32, local: &LocalUnits) {
        let units_before = self.offsets.len() as u32;
        self.bundles.append(units_before, &local.bundles);
        self.covered.extend(local.groups.iter().map(|(token, _)| start + token));
        self.groups.extend(local.groups.iter().map(|(_, first)| units_before + first));
        self.breaks.extend(local.breaks.iter().map(|unit| units_before + unit));
        self.offsets.extend(&local.offsets);
        self.times.append(units_before, &local.times);
    }

    pub fn heap_size(&self) -> usize {
        let numbers = self.covered.capacity() * 16 + self.breaks.capacity() * 4 + self.offsets.capacity() * 5;
        self.bundles.heap_size() + self.times.heap_size() + numbers
    }

    pub fn write(self, name: &str, tokens: u32, sink: &mut Sink) {
        let units = self.offsets.len() as u32;
        sink.name(name);
        self.bundles.write_units(sink);
        Partition::write(self.covered, tokens, sink);
        Partition::write(self.groups, units, sink);
        Bits::write(self.breaks.into_iter().chain([units]), sink);
        Packed::write(&self.offsets, sink);
        self.times.write(sink);
    }
}
