//! A test on spans, bound to one segment.

use std::ops::Range;

use corpus_store::{Partition, SPAN_VALUE, Segment, SpanLayer, Table};

use crate::Error;
use crate::filter::kernels::retain;
use crate::filter::{Binder, Probe, RowSet};
use crate::syntax::{LayerName, SpanTest};

pub(crate) struct SpanFilter<'a> {
    pub source: SpanSource<'a>,
    /// The descriptions that a span must have, or with `true`, must not have.
    fields: Vec<(RowSet, bool)>,
    /// The spans that hold the words searched for.
    with_words: Option<RowSet>,
    pub first_token: Probe<'a>,
    /// The spans for each token, roughly.
    pub selectivity: f64,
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
    Stored(&'a SpanLayer),
    /// No span of the segment passes.
    Nothing,
}

/// The stretches that make up a layer which is not stored as spans.
pub(crate) fn partition_of<'a>(segment: &'a Segment, layer: &LayerName) -> Option<&'a Partition> {
    match layer {
        LayerName::Utterance => Some(segment.speech().contributions()),
        LayerName::Turn => Some(segment.speech().turns()),
        LayerName::Transcript => Some(segment.transcripts().bounds()),
        LayerName::Stored(_) => None,
    }
}

impl<'a> SpanFilter<'a> {
    pub fn any(segment: &'a Segment, layer: &LayerName) -> SpanFilter<'a> {
        let (source, count) = match (partition_of(segment, layer), segment.layer(layer.as_str())) {
            (Some(partition), _) if *layer == LayerName::Utterance => (SpanSource::Utterances, partition.count()),
            (Some(partition), _) => (SpanSource::Partition(partition), partition.count()),
            (None, Some(layer)) => (SpanSource::Stored(layer), layer.count()),
            (None, None) => (SpanSource::Nothing, 0),
        };
        SpanFilter {
            source,
            fields: Vec::new(),
            with_words: None,
            first_token: Probe::TRUE,
            selectivity: f64::from(count) / f64::from(segment.tokens().max(1)),
        }
    }

    pub fn new(test: &'a SpanTest, binder: &mut Binder<'a>) -> Result<SpanFilter<'a>, Error> {
        let segment = binder.segment;
        let mut filter =
            SpanFilter { first_token: binder.bind(&test.first_token)?, ..SpanFilter::any(segment, &test.layer) };
        let descriptions: Option<&Table> = match filter.source {
            SpanSource::Utterances => Some(segment.speech().descriptions()),
            SpanSource::Stored(layer) => Some(layer.descriptions()),
            _ => None,
        };
        let mut is_empty = filter.first_token.is_false();
        for field in &test.fields {
            let column = descriptions.and_then(|table| table.column(field.attribute.as_deref().unwrap_or(SPAN_VALUE)));
            let rows = column.map_or(Ok(Vec::new()), |column| field.test.rows_in(column))?;
            is_empty |= rows.is_empty() && !field.negated;
            let passing_all = if field.negated { 0 } else { descriptions.map_or(0, Table::rows) };
            if rows.len() != passing_all as usize {
                filter.fields.push((RowSet::of(&rows), field.negated));
            }
        }
        if let Some(words) = &test.words {
            let spans = match filter.source {
                SpanSource::Stored(layer) => segment.spans_with_words(layer, words),
                _ => Ok(Vec::new()),
            };
            let spans = spans?;
            is_empty |= spans.is_empty();
            filter.with_words = Some(RowSet::of(&spans));
        }
        if is_empty {
            (filter.source, filter.selectivity) = (SpanSource::Nothing, 0.0);
        }
        Ok(filter)
    }

    pub fn takes_every_span(&self) -> bool {
        let has_test = !self.fields.is_empty() || self.with_words.is_some() || !self.first_token.is_true();
        !has_test && !matches!(self.source, SpanSource::Nothing)
    }

    /// Nanoseconds for each token, roughly, of [`SpanFilter::passing`].
    pub fn cost(&self) -> f64 {
        self.selectivity * if self.first_token.is_true() { 5.0 } else { 10.0 }
    }

    /// The spans of some whole transcripts that pass. Each test is one tight loop.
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
        let (mut spans, partition, descriptions) = match self.source {
            SpanSource::Nothing => return Vec::new(),
            SpanSource::Stored(layer) => {
                let numbers = layer.starting_in(tokens.clone());
                let spans = layer.ends(numbers.clone()).zip(numbers);
                let spans = spans.map(|((first, last), number)| span(number, first, last.saturating_add(1)));
                (spans.collect(), None, Some(layer.description_of_span()))
            }
            SpanSource::Utterances => {
                let mut spans = stretches(speech.contributions());
                if !speech.lone_events().is_all_zero() {
                    retain(&mut spans, |span| !speech.lone_events().get(span.start));
                }
                (spans, Some(speech.contributions()), Some(speech.description_of_contribution()))
            }
            SpanSource::Partition(partition) => (stretches(partition), Some(partition), None),
        };
        for (rows, negated) in &self.fields {
            retain(&mut spans, |span| rows.contains(descriptions.map_or(0, |all| all.get(span.number))) != *negated);
        }
        if let Some(with_words) = &self.with_words {
            retain(&mut spans, |span| with_words.contains(span.number));
        }
        match partition.and_then(|partition| self.first_token.by_stretch(partition)) {
            Some(holds) => retain(&mut spans, |span| holds(span.number)),
            None if self.first_token.is_true() => {}
            None => retain(&mut spans, |span| self.first_token.holds(span.start)),
        }
        spans
    }
}
