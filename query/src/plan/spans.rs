//! A test on spans, bound to one segment.

use corpus_store::Segment;
use corpus_store::codec::{Partition, Table};
use corpus_store::segment::{SPAN_VALUE, SpanLayer};

use crate::Error;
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
    pub share: f64,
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
        LayerName::Utterance => Some(&segment.speech.contributions),
        LayerName::Turn => Some(&segment.speech.turns),
        LayerName::Transcript => Some(&segment.transcripts.bounds),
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
            share: f64::from(count) / f64::from(segment.tokens().max(1)),
        }
    }

    pub fn new(test: &'a SpanTest, binder: &mut Binder<'a>) -> Result<SpanFilter<'a>, Error> {
        let segment = binder.segment;
        let mut filter =
            SpanFilter { first_token: binder.bind(&test.first_token)?, ..SpanFilter::any(segment, &test.layer) };
        let descriptions: Option<&Table> = match filter.source {
            SpanSource::Utterances => Some(&segment.speech.descriptions),
            SpanSource::Stored(layer) => Some(&layer.descriptions),
            _ => None,
        };
        let mut is_empty = filter.first_token.is_false();
        for field in &test.fields {
            let column = descriptions.and_then(|table| table.column(field.attribute.as_deref().unwrap_or(SPAN_VALUE)));
            let rows = column.map_or(Ok(Vec::new()), |column| field.test.rows_in(column))?;
            is_empty |= rows.is_empty() && !field.negated;
            filter.fields.push((RowSet::of(&rows), field.negated));
        }
        if let Some(words) = &test.words {
            let spans = match filter.source {
                SpanSource::Stored(layer) => segment.spans_with_words(layer, words),
                _ => Ok(Vec::new()),
            };
            let spans = spans.map_err(|cause| {
                Error::Refused(format!("the index is damaged: {cause}. Rebuild it with `corpus-index build`"))
            })?;
            is_empty |= spans.is_empty();
            filter.with_words = Some(RowSet::of(&spans));
        }
        if is_empty {
            (filter.source, filter.share) = (SpanSource::Nothing, 0.0);
        }
        Ok(filter)
    }

    #[inline]
    pub fn passes(&self, span: u32, first: u32, description: impl FnOnce() -> u32) -> bool {
        let is_described = || {
            let description = description();
            self.fields.iter().all(|(rows, negated)| rows.contains(description) != *negated)
        };
        (self.fields.is_empty() || is_described())
            && self.with_words.as_ref().is_none_or(|spans| spans.contains(span))
            && self.first_token.holds(first)
    }
}
