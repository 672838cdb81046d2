//! A test on spans or units, bound to one segment.

use std::cell::LazyCell;
use std::ops::Range;

use corpus_model::Kind;
use corpus_store::{CONCURRENT, Column, Partition, SPAN_VALUE, Segment, SpanLayer, Table, Time, UNTIMED, UnitTier};

use crate::filter::kernels::retain;
use crate::filter::{Binder, Bitmap, Probe, RowSet, bitmap_of, units_with};
use crate::lanes::concurrent_tokens;
use crate::sound::Item;
use crate::syntax::{Attribute, LayerName, NumberTest, SpanTest};
use crate::{Error, SpanId};

pub(crate) struct SpanFilter<'a> {
    pub source: SpanSource<'a>,
    /// The descriptions that a span must have, or with `true`, must not have.
    fields: Vec<(RowSet, bool)>,
    /// The spans that hold the words searched for.
    with_words: Option<RowSet>,
    /// A name may be that of a layer in some transcripts, and of units in others.
    pub units: Vec<UnitFilter<'a>>,
    pub first_token: Probe<'a>,
    pub numbers: &'a [NumberTest],
    /// The spans and units for each token, roughly.
    pub selectivity: f64,
}

pub(crate) struct UnitFilter<'a> {
    /// Its index among the segment's tiers.
    pub number: usize,
    pub tier: &'a UnitTier,
    /// On the row of the tier: holds at the units whose values pass.
    pub probe: Probe<'a>,
}

/// A span's number in its layer, and the positions that it reaches over.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub number: u32,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum SpanSource<'a> {
    Utterances,
    Partition(&'a Partition),
    /// Each word is a span.
    Words,
    /// With its index among the segment's layers. Floors have none, and need none, since they have no pieces.
    Stored(usize, &'a SpanLayer),
    /// No span of the segment passes.
    Nothing,
}

/// What the matches of a part of a query may have beside whole tokens.
#[derive(Clone, Copy, Default)]
pub(crate) struct Grain {
    pub has_units: bool,
    pub has_empty_spans: bool,
    /// Any of the above, or spans with times or speakers of their own.
    pub has_pieces: bool,
}

impl Grain {
    pub fn of(segment: &Segment, layer: &LayerName) -> Grain {
        let LayerName::Stored(name) = layer else {
            return Grain::default();
        };
        let (layer, has_units) = (segment.layer(name), unit_columns(segment, name).next().is_some());
        let has_empty_spans = layer.is_some_and(|layer| !layer.empty_spans().is_empty());
        Grain { has_units, has_empty_spans, has_pieces: has_units || layer.is_some_and(has_pieces) }
    }

    pub fn or(self, other: Grain) -> Grain {
        Grain {
            has_units: self.has_units || other.has_units,
            has_empty_spans: self.has_empty_spans || other.has_empty_spans,
            has_pieces: self.has_pieces || other.has_pieces,
        }
    }

    /// Whether a match may start or end elsewhere than at the edge of a token.
    pub fn is_fine(self) -> bool {
        self.has_units || self.has_empty_spans
    }
}

/// Whether some of a layer's spans are more than their tokens.
pub(crate) fn has_pieces(layer: &SpanLayer) -> bool {
    !layer.empty_spans().is_empty() || !layer.times().is_empty() || layer.has_voices() || layer.has_piece_items()
}

/// A span's own time, and its speaker's label and voice. They tell apart and order spans of the same tokens.
pub(crate) type Particulars<'a> = (Option<Time>, &'a str, u32);

/// `None` if it has neither a time nor a speaker of its own.
pub(crate) fn particulars(segment: &Segment, span: SpanId) -> Option<Particulars<'_>> {
    let layer = &segment.layers()[span.layer];
    let (time, voice) = (layer.times().get(span.number), layer.voice(span.number));
    if layer.has_piece_items() {
        // Two phones of one word are two items, also if neither has a time.
        return Some((time, "", span.number));
    }
    (time.is_some() || voice != 0).then(|| (time, segment.speech().label(voice), voice))
}

/// The tiers that have this name, or an attribute of this name; each with its index, and the values.
pub(crate) fn unit_columns<'a>(
    segment: &'a Segment,
    name: &str,
) -> impl Iterator<Item = (usize, &'a UnitTier, Option<&'a Column>)> {
    segment.unit_tiers().iter().enumerate().filter_map(move |(number, tier)| {
        let column = tier.bundles().table().column(column_name(tier, name));
        (column.is_some() || tier.name() == name).then_some((number, tier, column))
    })
}

fn column_name<'n>(tier: &UnitTier, name: &'n str) -> &'n str {
    if tier.name() == name { SPAN_VALUE } else { name }
}

/// The stretches that make up a layer which is not stored as spans.
pub(crate) fn partition_of<'a>(segment: &'a Segment, layer: &LayerName) -> Option<&'a Partition> {
    match layer {
        LayerName::Utterance => Some(segment.speech().contributions()),
        LayerName::Turn => Some(segment.speech().turns()),
        LayerName::Transcript => Some(segment.transcripts().bounds()),
        LayerName::Word | LayerName::Stored(_) => None,
    }
}

/// From the start of one time to the end of another.
pub(crate) fn from_to(first: Time, last: Time) -> Time {
    Time { end: last.end.max(first.start), end_exact: last.end_exact, ..first }
}

/// From the earliest start to the latest end.
pub(crate) fn enclosing(times: impl Iterator<Item = Time>) -> Option<Time> {
    times.reduce(|all, time| {
        let (first, last) =
            (if time.start < all.start { time } else { all }, if time.end >= all.end { time } else { all });
        from_to(first, last)
    })
}

impl<'a> UnitFilter<'a> {
    fn new(number: usize, tier: &'a UnitTier, name: &str, test: Option<&SpanTest>) -> Result<UnitFilter<'a>, Error> {
        let (table, own) = (tier.bundles().table(), column_name(tier, name));
        let mut bundles: Vec<u32> = (0..table.rows()).collect();
        if let Some(values) = table.column(own).filter(|_| own != SPAN_VALUE) {
            bundles.retain(|&bundle| values.value_id(bundle) != 0);
        }
        let mut keep = |rows: Vec<u32>, negated: bool| {
            let rows = RowSet::of(&rows);
            bundles.retain(|&bundle| rows.contains(bundle) != negated);
        };
        for field in test.iter().flat_map(|test| &test.fields) {
            let column = table.column(field.attribute.as_deref().map_or(own, |name| column_name(tier, name)));
            keep(column.map_or(Ok(Vec::new()), |column| field.test.rows_in(column))?, field.negated);
        }
        if let Some(words) = test.and_then(|test| test.words.as_ref()) {
            keep(tier.bundles_with_words(own, words), false);
        }
        Ok(UnitFilter { number, tier, probe: units_with(tier, &bundles) })
    }

    fn count(&self) -> u64 {
        (self.probe.selectivity() * f64::from(self.tier.count())) as u64
    }
}

impl<'a> SpanFilter<'a> {
    /// Takes every span and unit of that name.
    pub fn any(segment: &'a Segment, layer: &LayerName) -> Result<SpanFilter<'a>, Error> {
        SpanFilter::with_units(segment, layer, None)
    }

    fn with_units(segment: &'a Segment, layer: &LayerName, test: Option<&SpanTest>) -> Result<SpanFilter<'a>, Error> {
        let stored = segment.layers().iter().enumerate().find(|(_, stored)| stored.name() == layer.as_str());
        let stored = if layer.is_floor() { Some((usize::MAX, segment.floors().layer())) } else { stored };
        let (source, count) = match (layer, partition_of(segment, layer), stored) {
            (LayerName::Word, ..) => (SpanSource::Words, segment.tokens()),
            (LayerName::Utterance, Some(partition), _) => (SpanSource::Utterances, partition.count()),
            (_, Some(partition), _) => (SpanSource::Partition(partition), partition.count()),
            (_, None, Some((number, layer))) => (SpanSource::Stored(number, layer), layer.empty_spans().end),
            (_, None, None) => (SpanSource::Nothing, 0),
        };
        let tiers = unit_columns(segment, layer.as_str()).filter(|_| matches!(layer, LayerName::Stored(_)));
        let units = tiers.map(|(number, tier, _)| UnitFilter::new(number, tier, layer.as_str(), test));
        let units: Vec<UnitFilter> = units.collect::<Result<_, _>>()?;
        let count = u64::from(count) + units.iter().map(UnitFilter::count).sum::<u64>();
        Ok(SpanFilter {
            source,
            fields: Vec::new(),
            with_words: None,
            units,
            first_token: Probe::TRUE,
            numbers: &[],
            selectivity: count as f64 / f64::from(segment.tokens().max(1)),
        })
    }

    pub fn new(test: &'a SpanTest, binder: &mut Binder<'a>) -> Result<SpanFilter<'a>, Error> {
        let (segment, first_token) = (binder.segment, binder.bind(&test.first_token)?);
        let mut filter = SpanFilter {
            first_token,
            numbers: &test.numbers,
            ..SpanFilter::with_units(segment, &test.layer, Some(test))?
        };
        let descriptions: Option<&Table> = match filter.source {
            SpanSource::Utterances => Some(segment.speech().descriptions()),
            SpanSource::Stored(_, layer) => Some(layer.descriptions()),
            _ => None,
        };
        let mut is_empty = filter.first_token.is_false();
        for field in &test.fields {
            if field.attribute.as_deref() == Some(CONCURRENT) {
                let (is, is_not) = (concurrent_tokens(segment), concurrent_tokens(segment).negated());
                let mut wanted = Vec::new();
                for (value, tokens) in [("true", is), ("false", is_not)] {
                    wanted.extend((field.test.matches(value)? != field.negated).then_some(tokens));
                }
                filter.first_token = Probe::all([filter.first_token, Probe::any(wanted)]);
                continue;
            }
            let column = descriptions.and_then(|table| table.column(field.attribute.as_deref().unwrap_or(SPAN_VALUE)));
            let rows = column.map_or(Ok(Vec::new()), |column| field.test.rows_in(column))?;
            is_empty |= rows.is_empty() && !field.negated;
            let passing_all = if field.negated { 0 } else { descriptions.map_or(0, Table::rows) };
            if rows.len() != passing_all as usize {
                filter.fields.push((RowSet::of(&rows), field.negated));
            }
        }
        if let Some(words) = &test.words {
            let spans = filter.stored().map_or(Ok(Vec::new()), |(_, layer)| segment.spans_with_words(layer, words))?;
            is_empty |= spans.is_empty();
            filter.with_words = Some(RowSet::of(&spans));
        }
        if is_empty {
            filter.source = SpanSource::Nothing;
            filter.selectivity = if filter.units.is_empty() { 0.0 } else { filter.selectivity };
        }
        Ok(filter)
    }

    pub fn stored(&self) -> Option<(usize, &'a SpanLayer)> {
        if let SpanSource::Stored(number, layer) = self.source { Some((number, layer)) } else { None }
    }

    pub fn takes_every_span(&self) -> bool {
        self.first_token.is_true() && self.tests_only_first_token()
    }

    pub fn tests_only_first_token(&self) -> bool {
        self.fields.is_empty()
            && self.with_words.is_none()
            && self.numbers.is_empty()
            && !matches!(self.source, SpanSource::Nothing)
    }

    /// Nanoseconds for each token, roughly, of [`SpanFilter::passing`].
    pub fn cost(&self) -> f64 {
        let of_numbers = if self.numbers.is_empty() { 0.0 } else { 5.0 };
        of_numbers + self.selectivity * if self.first_token.is_true() { 5.0 } else { 10.0 }
    }

    /// The spans of some whole transcripts that cover a token, and pass. Each test is one tight loop.
    pub fn passing(&self, segment: &Segment, tokens: Range<u32>) -> Vec<Span> {
        let span = |number: u32, start: u32, end: u32| Span {
            number,
            start: start.max(tokens.start),
            end: end.min(tokens.end),
        };
        let stretches = |partition: &Partition| -> Vec<Span> {
            let numbers = partition.indexes_in(tokens.clone());
            let edges = partition.edges(numbers.clone());
            numbers.zip(&edges).zip(&edges[1..]).map(|((number, &start), &end)| span(number, start, end)).collect()
        };
        let speech = segment.speech();
        let (mut spans, partition) = match self.source {
            SpanSource::Nothing => return Vec::new(),
            SpanSource::Stored(_, layer) => {
                let numbers = layer.starting_in(tokens.clone());
                let spans = layer.ends(numbers.clone()).zip(numbers);
                (spans.map(|((first, last), number)| span(number, first, last.saturating_add(1))).collect(), None)
            }
            SpanSource::Utterances => {
                let mut spans = stretches(speech.contributions());
                if !speech.lone_events().is_all_zero() {
                    retain(&mut spans, |span| !speech.lone_events().get(span.start));
                }
                (spans, Some(speech.contributions()))
            }
            SpanSource::Partition(partition) => (stretches(partition), Some(partition)),
            SpanSource::Words => {
                let words = tokens.clone().filter(|&position| segment.kind(position) == Kind::Word);
                (words.map(|position| span(position, position, position + 1)).collect(), None)
            }
        };
        self.keep_passing(segment, &mut spans, partition);
        spans
    }

    /// Keeps those of the source's spans that pass. An empty one has the token that it goes with as
    /// its start and its end. `partition` is the one whose stretches they are.
    pub fn keep_passing(&self, segment: &Segment, spans: &mut Vec<Span>, partition: Option<&Partition>) {
        let layer = self.stored().map(|(_, layer)| layer);
        let descriptions = match self.source {
            SpanSource::Utterances => Some(segment.speech().description_of_contribution()),
            _ => layer.map(SpanLayer::description_of_span),
        };
        for (rows, negated) in &self.fields {
            retain(spans, |span| rows.contains(descriptions.map_or(0, |all| all.get(span.number))) != *negated);
        }
        if let Some(with_words) = &self.with_words {
            retain(spans, |span| with_words.contains(span.number));
        }
        match (partition.and_then(|partition| self.first_token.by_stretch(partition)), layer) {
            (Some(holds), _) => retain(spans, |span| holds(span.number)),
            _ if self.first_token.is_true() => {}
            (_, Some(layer)) if layer.has_voices() => {
                retain(spans, |span| self.first_token.holds_for_voice(span.start, layer.voice(span.number)));
            }
            _ => retain(spans, |span| self.first_token.holds(span.start)),
        }
        if self.numbers.is_empty() {
            return;
        }
        let with_gaps = layer.filter(|layer| layer.has_gaps());
        // Decoding all times at once is much faster than looking each up, but does not tell which are exact.
        let hull = spans.first().map_or(0, |span| span.start)..spans.iter().map(|span| span.end).max().unwrap_or(0);
        let is_dense = spans.iter().map(|span| (span.start..span.end).len()).sum::<usize>() * 4 > hull.len();
        let is_quick =
            is_dense && with_gaps.is_none() && self.numbers.iter().all(|test| test.attribute != Attribute::TimeExact);
        let intervals = LazyCell::new(|| segment.times().intervals(hull.clone()));
        let is_word = segment.tags().kinds().map(|kind| kind == Kind::Word);
        spans.retain(|span| {
            let is_own = |position: &u32| {
                with_gaps.is_none_or(|layer| !layer.gaps(span.number).any(|gap| gap.contains(position)))
            };
            let of_tokens = || {
                if is_quick
                    && let Some(own) = intervals
                        .get(span.start.wrapping_sub(hull.start) as usize..span.end.wrapping_sub(hull.start) as usize)
                {
                    let (start, end) = own.iter().fold(UNTIMED, |all, own| (all.0.min(own.0), all.1.max(own.1)));
                    return (start <= end).then_some(Time { start, end, start_exact: false, end_exact: false });
                }
                let times = (span.start..).zip(segment.times().iter(span.start..span.end));
                enclosing(times.filter(|(position, _)| is_own(position)).filter_map(|(_, time)| time))
            };
            let time = || layer.and_then(|layer| layer.times().get(span.number)).or_else(of_tokens);
            let words = || {
                let tags = segment.tags().bytes().get(span.start as usize..span.end as usize).unwrap_or_default();
                (span.start..).zip(tags).filter(|(token, tag)| is_own(token) && is_word[usize::from(**tag)]).count()
            };
            let word = matches!(self.source, SpanSource::Words).then_some(Item::Token(span.start));
            self.numbers.iter().all(|test| test.holds(time, words, |acoustic| word?.stored(acoustic, segment).ok()))
        });
    }

    /// The tokens of the spans and units that pass, in some whole transcripts.
    pub fn covered(&self, segment: &Segment, tokens: Range<u32>) -> Bitmap {
        let mut covered = Bitmap::empty(&tokens);
        for mut span in self.passing(segment, tokens.clone()) {
            if let Some((_, layer)) = self.stored()
                && layer.has_gaps()
            {
                for gap in layer.gaps(span.number) {
                    covered.add_range(span.start..gap.start);
                    span.start = gap.end;
                }
            }
            covered.add_range(span.start..span.end);
        }
        for units in &self.units {
            let passing = self.passing_units(segment, units, tokens.clone());
            passing.into_iter().for_each(|(_, token)| covered.add_bit(token, true));
        }
        covered
    }

    /// The units of some tokens that pass, each with its token.
    pub fn passing_units(&self, segment: &Segment, filter: &UnitFilter, tokens: Range<u32>) -> Vec<(u32, u32)> {
        let (tier, units) = (filter.tier, filter.tier.units_in(tokens.clone()));
        let passing = bitmap_of(&filter.probe, &units).ones();
        let passes = |&(unit, token): &(u32, u32)| {
            let (time, words) = (|| tier.times().get(unit), || usize::from(segment.kind(token) == Kind::Word));
            let sound = |acoustic| Item::Unit(filter.number, unit).stored(acoustic, segment).ok();
            tokens.contains(&token)
                && self.first_token.holds(token)
                && self.numbers.iter().all(|test| test.holds(time, words, sound))
        };
        passing.into_iter().map(|unit| (unit, tier.token_of(unit))).filter(passes).collect()
    }
}
