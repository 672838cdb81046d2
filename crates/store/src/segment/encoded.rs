//! A transcript made ready for a segment. Encoding is most of the work of indexing, and needs no
//! other transcript, so it runs in parallel.

use corpus_model::Transcript;
use tantivy::TantivyDocument;

use super::acoustics::LocalAcoustics;
use super::dependencies::LocalDependencies;
use super::floors::LocalFloors;
use super::forms::LocalBundles;
use super::ids::{self, IdRun};
use super::layers::{LocalLayer, OrderedSpans};
use super::speech::LocalSpeech;
use super::stems::SpanWords;
use super::times::{Time, local_times};
use super::transcripts;
use super::units::LocalUnits;
use crate::codec::RowKeys;

/// A transcript that is ready for [`crate::IndexWriter::add`].
pub struct EncodedTranscript {
    pub(super) tokens: u32,
    pub(crate) span_words: TantivyDocument,
    pub(super) description: RowKeys,
    pub(super) forms: LocalBundles,
    pub(super) extras: LocalBundles,
    pub(super) floors: LocalFloors,
    pub(super) speech: LocalSpeech,
    pub(super) times: Vec<Option<Time>>,
    pub(super) ids: Vec<IdRun>,
    pub(super) layers: Vec<LocalLayer>,
    pub(super) unit_tiers: Vec<LocalUnits>,
    pub(super) dependencies: LocalDependencies,
    pub(super) acoustics: Option<Box<LocalAcoustics>>,
}

impl EncodedTranscript {
    /// `source` is the path of the transcript's file. A transcript without tokens gives `None`.
    pub fn new(transcript: &Transcript, source: &str) -> Option<EncodedTranscript> {
        let tokens = u32::try_from(transcript.tokens.len()).ok().filter(|&tokens| tokens > 0)?;
        let (speech, mut span_words, mut layers) = (LocalSpeech::of(transcript), SpanWords::default(), Vec::new());
        for layer in &transcript.layers {
            let spans = OrderedSpans::of(layer);
            span_words.add_layer(&layer.name, &spans);
            layers.push(LocalLayer::of(&layer.name, &spans, tokens, &speech));
        }
        let (forms, extras) = (LocalBundles::forms(transcript), LocalBundles::extras(transcript));
        Some(EncodedTranscript {
            tokens,
            span_words: span_words.into_document(),
            description: transcripts::describe(transcript, source, &[&forms.names[..], &extras.names].concat()),
            forms,
            extras,
            floors: LocalFloors::of(transcript, &speech),
            speech,
            times: local_times(transcript.tokens.iter().map(|token| token.time)),
            ids: ids::runs(&transcript.tokens),
            layers,
            unit_tiers: LocalUnits::of(transcript),
            dependencies: LocalDependencies::of(transcript),
            acoustics: LocalAcoustics::of(transcript),
        })
    }

    /// The length of its longest row, of tokens or of units.
    pub(crate) fn longest_row(&self) -> u32 {
        self.unit_tiers.iter().map(LocalUnits::count).fold(self.tokens, u32::max)
    }
}
