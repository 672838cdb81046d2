//! A transcript made ready for a segment. Encoding is most of the work of indexing, and needs no
//! other transcript, so it runs in parallel.

use corpus_model::Transcript;
use tantivy::TantivyDocument;

use super::forms::LocalBundles;
use super::ids::{self, IdRun};
use super::layers::{self, LocalLayer};
use super::speech::LocalSpeech;
use super::stems::SpanWords;
use super::times::LocalTimes;
use super::transcripts;
use crate::codec::RowKeys;

/// A transcript that is ready for [`crate::IndexWriter::add`].
pub struct EncodedTranscript {
    pub(crate) tokens: u32,
    pub(crate) span_words: TantivyDocument,
    pub(super) description: RowKeys,
    pub(super) forms: LocalBundles,
    pub(super) extras: LocalBundles,
    pub(super) speech: LocalSpeech,
    pub(super) times: LocalTimes,
    pub(super) ids: Vec<IdRun>,
    pub(super) layers: Vec<LocalLayer>,
}

impl EncodedTranscript {
    /// `source` is the path of the transcript's file. A transcript without tokens gives `None`.
    pub fn new(transcript: &Transcript, source: &str) -> Option<EncodedTranscript> {
        let tokens = u32::try_from(transcript.tokens.len()).ok().filter(|&tokens| tokens > 0)?;
        let (mut span_words, mut layers) = (SpanWords::default(), Vec::new());
        for layer in &transcript.layers {
            let spans = layers::ordered(layer);
            span_words.add_layer(&layer.name, &spans);
            layers.push(LocalLayer::of(&layer.name, &spans));
        }
        let (forms, extras) = (LocalBundles::forms(transcript), LocalBundles::extras(transcript));
        Some(EncodedTranscript {
            tokens,
            span_words: span_words.into_document(),
            description: transcripts::describe(transcript, source, &[&forms.names[..], &extras.names].concat()),
            forms,
            extras,
            speech: LocalSpeech::of(transcript),
            times: LocalTimes::of(&transcript.tokens),
            ids: ids::runs(&transcript.tokens),
            layers,
        })
    }
}
