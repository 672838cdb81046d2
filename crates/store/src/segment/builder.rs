//! Collects transcripts for a segment, as a plugin of tantivy's segment writer.

use std::any::Any;
use std::collections::BTreeMap;

use tantivy::directory::TerminatingWrite;
use tantivy::index::SegmentComponent;
use tantivy::indexer::DocIdMapping;
use tantivy::{PluginMergeContext, PluginWriter, PluginWriterContext, SegmentPlugin, TantivyError};

use super::acoustics::AcousticsBuilder;
use super::dependencies::{self, DependenciesBuilder};
use super::encoded::EncodedTranscript;
use super::floors::{self, FloorsBuilder};
use super::forms::BundlesBuilder;
use super::ids::IdsBuilder;
use super::layers::LayerBuilder;
use super::speech::SpeechBuilder;
use super::times::TimesBuilder;
use super::transcripts::TranscriptsBuilder;
use super::units::{self, UnitsBuilder};
use crate::codec::Sink;

pub(crate) const EXTENSION: &str = "tokens";
/// The name of the last part.
pub(super) const CHECKSUMS: &str = "checksums";

pub(crate) struct TokensPlugin;

impl SegmentPlugin for TokensPlugin {
    fn extensions(&self) -> &[&str] {
        &[EXTENSION]
    }

    fn create_writer(&self, _: &PluginWriterContext) -> tantivy::Result<Box<dyn PluginWriter>> {
        Ok(Box::<SegmentBuilder>::default())
    }

    /// Tantivy tells no plugin outside it which documents a merge keeps, so the indexer compacts
    /// segments by adding their transcripts again.
    fn merge(&self, _: PluginMergeContext) -> tantivy::Result<()> {
        Err(TantivyError::InvalidArgument("segments of transcripts are rewritten, not merged".into()))
    }
}

#[derive(Default)]
pub(crate) struct SegmentBuilder {
    tokens: u32,
    forms: BundlesBuilder,
    extras: BundlesBuilder,
    transcripts: TranscriptsBuilder,
    speech: SpeechBuilder,
    times: TimesBuilder,
    ids: IdsBuilder,
    layers: BTreeMap<String, LayerBuilder>,
    unit_tiers: BTreeMap<String, UnitsBuilder>,
    dependencies: DependenciesBuilder,
    floors: FloorsBuilder,
    acoustics: AcousticsBuilder,
}

impl SegmentBuilder {
    pub fn append(&mut self, transcript: EncodedTranscript) {
        let start = self.tokens;
        self.tokens += transcript.tokens;
        self.forms.append(start, &transcript.forms);
        self.extras.append(start, &transcript.extras);
        self.transcripts.append(start, transcript.speech.words, &transcript.description);
        let voices_before = self.speech.append(start, &transcript.speech);
        self.times.append(start, &transcript.times);
        self.ids.append(start, &transcript.ids);
        for layer in &transcript.layers {
            self.layers.entry(layer.name.clone()).or_default().append(start, voices_before, layer);
        }
        let units_before = |tier: &str| self.unit_tiers.get(tier).map_or(0, UnitsBuilder::count);
        self.acoustics.append(start, units_before, transcript.acoustics.as_deref());
        for tier in &transcript.unit_tiers {
            self.unit_tiers.entry(tier.name.clone()).or_default().append(start, tier);
        }
        self.dependencies.append(start..self.tokens, &transcript.dependencies);
        self.floors.append(start, transcript.floors);
    }

    fn into_sink(self) -> Sink {
        let tokens = self.tokens;
        let write_forms = || {
            let tags = Sink::of(|sink| self.forms.write_tags(sink));
            Sink::of(|sink| {
                self.forms.write(tokens, sink);
                sink.append(tags);
            })
        };
        let write_rest = || {
            Sink::of(|sink| {
                self.extras.write(tokens, sink);
                self.transcripts.write(tokens, sink);
                self.speech.write(tokens, sink);
                self.times.write(sink);
                self.ids.write(tokens, sink);
                sink.number(self.layers.len());
                self.layers.into_iter().for_each(|(name, layer)| layer.write(&name, tokens, sink));
            })
        };
        let write_parts = || {
            let tiers = self.unit_tiers.into_iter();
            let tiers = tiers.map(|(name, tier)| (units::PART, Sink::of(|sink| tier.write(&name, tokens, sink))));
            let arcs = Some(self.dependencies).filter(|arcs| !arcs.is_empty());
            let arcs = arcs.map(|arcs| (dependencies::PART, Sink::of(|sink| arcs.write(tokens, sink))));
            let floors = Some(self.floors).filter(|floors| floors.is_timed);
            let floors = floors.map(|floors| (floors::PART, Sink::of(|sink| floors.write(tokens, sink))));
            Vec::from_iter(tiers.chain(arcs).chain(floors))
        };
        let (mut sink, (rest, mut parts)) = rayon::join(write_forms, || rayon::join(write_rest, write_parts));
        sink.append(rest);
        parts.extend(self.acoustics.into_part());
        parts.push((CHECKSUMS, Sink::checksums([&sink].into_iter().chain(parts.iter().map(|(_, part)| part)))));
        sink.parts(parts);
        sink
    }
}

impl PluginWriter for SegmentBuilder {
    fn serialize(self: Box<Self>, segment: &tantivy::Segment, _: Option<&DocIdMapping>) -> tantivy::Result<()> {
        let mut file = segment.open_write(SegmentComponent::Custom(EXTENSION.into()))?;
        self.into_sink().write_to(&mut file)?;
        Ok(file.terminate()?)
    }

    /// The most that this segment will need, which is while it is written.
    fn mem_usage(&self) -> usize {
        let layers: usize = self.layers.values().map(LayerBuilder::heap_size).sum();
        let bundles = self.forms.heap_size() + self.extras.heap_size();
        bundles
            + layers
            + self.unit_tiers.values().map(UnitsBuilder::heap_size).sum::<usize>()
            + self.dependencies.heap_size()
            + self.floors.heap_size()
            + self.acoustics.heap_size()
            + self.transcripts.heap_size()
            + self.speech.heap_size()
            + self.times.heap_size()
            + self.ids.heap_size()
    }

    fn as_any(&self) -> &dyn Any {
        self
    }

    fn as_any_mut(&mut self) -> &mut dyn Any {
        self
    }
}
