//! A layer that is laid over an index for one search, as a collection is.

use std::collections::BTreeSet;

use corpus_model::Layer;
use tantivy::directory::OwnedBytes;

use super::Segment;
use super::layers::{LayerBuilder, LocalLayer, OrderedSpans, SpanLayer};
use super::speech::LocalSpeech;
use crate::codec::{Sections, Sink};
use crate::{FORMAT_VERSION, PIECE};

/// A layer for [`crate::Index::with_layers`]. It fits one commit of one index.
pub struct AddedLayer {
    /// The name by which queries know it.
    pub name: String,
    /// The attributes that its spans may have.
    pub attributes: BTreeSet<String>,
    /// What [`Segment::encode_layer`] gave for each segment.
    pub segments: Vec<Vec<u8>>,
}

impl Segment {
    /// Takes the numbers of some transcripts, ascending, each with its spans. Their speakers are voices.
    pub fn encode_layer(&self, name: &str, transcripts: &[(u32, Layer)]) -> Vec<u8> {
        let (mut builder, mut bytes) = (LayerBuilder::default(), Vec::new());
        for (transcript, layer) in transcripts {
            let tokens = self.transcripts.bounds().range(*transcript);
            let speech = LocalSpeech::of_voices(layer.spans.iter().filter_map(|span| span.speaker));
            let spans = LocalLayer::of(name, &OrderedSpans::of(layer), tokens.len() as u32, &speech);
            builder.append(tokens.start, 0, &spans);
        }
        if !transcripts.is_empty() {
            // A vector takes every write.
            let _ = Sink::of(|sink| builder.write(name, self.tokens(), sink)).write_to(&mut bytes);
        }
        bytes
    }

    /// `number` is this segment's among those of its index.
    pub(crate) fn with_layers(&self, number: usize, layers: &[&AddedLayer]) -> Option<Segment> {
        let (path, file, format) = &self.file;
        let mut segment = Segment::read(path, file.clone(), *format, self.full_text.clone())?;
        for layer in layers {
            let bytes = layer.segments.get(number)?;
            if !bytes.is_empty() {
                let mut sections = Sections::open(path, OwnedBytes::new(bytes.clone()))?;
                segment.layers.push_mut(SpanLayer::read(&mut sections, FORMAT_VERSION)?).is_collection = true;
            }
        }
        Some(segment)
    }

    /// Whether the two have the same tokens, whichever layers were added to them.
    pub fn is_same_as(&self, other: &Segment) -> bool {
        self.file.0 == other.file.0
    }
}

impl SpanLayer {
    /// Whether it is an [`AddedLayer`].
    #[inline(always)]
    pub fn is_collection(&self) -> bool {
        self.is_collection
    }

    /// Whether it is one whose items may be other than their tokens: see [`PIECE`].
    #[inline]
    pub fn has_piece_items(&self) -> bool {
        self.is_collection && self.descriptions().column(PIECE).is_some()
    }
}
