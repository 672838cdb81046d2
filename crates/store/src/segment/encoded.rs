//! A transcript made ready for a segment. Encoding is most of the work of indexing, and needs no
//! other transcript, so it runs in parallel.

use std::collections::VecDeque;

use corpus_model::Transcript;
use tantivy::TantivyDocument;

use super::acoustics::LocalAcoustics;
use super::dependencies::LocalDependencies;
use super::floors::LocalFloors;
use super::ids::LocalIds;
use super::layers::{LocalLayer, OrderedSpans};
use super::local_bundles::{ExtrasFinder, FormFinder, LocalBundles};
use super::speech::LocalSpeech;
use super::stems::SpanWords;
use super::times::Time;
use super::transcripts;
use super::units::LocalUnits;
use crate::codec::RowKeys;

/// So many tokens fit into the processor's first cache.
const AT_ONCE: usize = 64;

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
    pub(super) ids: LocalIds,
    pub(super) layers: Vec<LocalLayer>,
    pub(super) unit_tiers: Vec<LocalUnits>,
    pub(super) dependencies: LocalDependencies,
    pub(super) acoustics: Option<Box<LocalAcoustics>>,
}

impl EncodedTranscript {
    /// `source` is the path of the transcript's file. A transcript without tokens gives `None`.
    /// Its list of tokens is left empty, and can be used again.
    pub fn new(transcript: &mut Transcript, source: &str) -> Option<EncodedTranscript> {
        let tokens = u32::try_from(transcript.tokens.len()).ok().filter(|&tokens| tokens > 0)?;
        let (mut forms, mut extras) = (FormFinder::new(transcript), ExtrasFinder::new());
        let (mut ids, mut times, mut kinds) = (LocalIds::default(), Vec::new(), Vec::with_capacity(tokens as usize));
        // Tokens are large, and each pass has to fetch them from memory again. So this one drops them too.
        let mut rest = VecDeque::from(std::mem::take(&mut transcript.tokens));
        for start in (0..tokens).step_by(AT_ONCE) {
            let count = rest.len().min(AT_ONCE);
            let next = &mut rest.make_contiguous()[..count];
            for (position, token) in (start..).zip(&*next) {
                ids.push(position, &token.id);
                kinds.push(token.kind);
                if let Some(timing) = token.time {
                    times.resize(tokens as usize, None);
                    times[position as usize] = Some(Time::from(timing));
                }
            }
            forms.extend(next);
            (start..).zip(next).for_each(|(position, token)| extras.push(position, token));
            rest.drain(..count);
        }
        transcript.tokens = rest.into();
        // From here on, only `kinds` and `times` tell of the tokens.
        let (forms, extras) = (forms.finish(), extras.finish(tokens, &transcript.feature_sets));
        let (speech, mut span_words, mut layers) =
            (LocalSpeech::of(transcript, &kinds), SpanWords::default(), Vec::new());
        for layer in &transcript.layers {
            let spans = OrderedSpans::of(layer);
            span_words.add_layer(&layer.name, &spans);
            layers.push(LocalLayer::of(&layer.name, &spans, tokens, &speech));
        }
        let attributes = [&forms.names[..], &extras.names].concat();
        Some(EncodedTranscript {
            tokens,
            span_words: span_words.into_document(),
            description: transcripts::describe(transcript, source, &attributes, !times.is_empty()),
            forms,
            extras,
            floors: LocalFloors::of(transcript, &speech, &kinds, &times),
            speech,
            times,
            ids,
            layers,
            unit_tiers: LocalUnits::of(transcript),
            dependencies: LocalDependencies::of(transcript),
            acoustics: LocalAcoustics::of(transcript, &kinds),
        })
    }

    /// The length of its longest row, of tokens or of units.
    pub(crate) fn longest_row(&self) -> u32 {
        self.unit_tiers.iter().map(LocalUnits::count).fold(self.tokens, u32::max)
    }
}
