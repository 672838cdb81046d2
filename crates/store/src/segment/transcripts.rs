//! The transcripts of a segment, numbered as tantivy's documents. The file holds the fields of
//! [`Transcripts`], in order.

use std::collections::BTreeSet;

use corpus_model::{Attributes, Media, Text, Transcript};

use crate::Catalog;
use crate::codec::{Packed, Partition, RowKeys, RowsBuilder, Sections, Sink, Table};
use crate::names::NAME;

const SOURCE: &str = "#source";
/// JSON: a list of pairs of URL and media type.
const MEDIA: &str = "#media";
/// JSON: the offset of each of those recordings, unless all are 0.
const MEDIA_OFFSETS: &str = "#media-offsets";
/// JSON: the transcript's [`Catalog`].
const CATALOG: &str = "#catalog";

/// The transcripts of a segment, numbered from 0.
pub struct Transcripts {
    bounds: Partition,
    words: Packed,
    table: Table,
}

impl Transcripts {
    pub(super) fn read(sections: &mut Sections) -> Option<Transcripts> {
        Some(Transcripts {
            bounds: Partition::read(sections)?,
            words: Packed::read(sections)?,
            table: Table::read(sections)?,
        })
    }

    /// The tokens of each transcript.
    #[inline(always)]
    pub fn bounds(&self) -> &Partition {
        &self.bounds
    }

    /// How many of a transcript's tokens are words.
    #[inline(always)]
    pub fn words(&self, transcript: u32) -> u32 {
        self.words.get(transcript)
    }

    /// The metadata, with a row for each transcript.
    #[inline(always)]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The path below the corpus folder, without extension.
    pub fn name(&self, transcript: u32) -> &str {
        self.table.value(transcript, NAME)
    }

    /// The path of the file that the transcript was read from.
    pub fn source(&self, transcript: u32) -> &str {
        self.table.value(transcript, SOURCE)
    }

    /// The recordings that the transcript names.
    pub fn media(&self, transcript: u32) -> Vec<Media> {
        let pairs: Vec<(String, String)> =
            serde_json::from_str(self.table.value(transcript, MEDIA)).unwrap_or_default();
        let offsets: Vec<f64> = serde_json::from_str(self.table.value(transcript, MEDIA_OFFSETS)).unwrap_or_default();
        let offsets = offsets.into_iter().chain(std::iter::repeat(0.0));
        pairs
            .into_iter()
            .zip(offsets)
            .map(|((url, mime_type), offset)| Media { url, mime_type: mime_type.into(), offset })
            .collect()
    }

    /// Reads all that a commit needs of a transcript, so that any damage there shows.
    pub(crate) fn check(&self, transcript: u32) {
        let texts = [NAME, SOURCE, CATALOG].map(|column| self.table.value(transcript, column));
        std::hint::black_box((texts, self.bounds.range(transcript), self.words(transcript)));
    }

    pub(crate) fn catalog_json(&self, transcript: u32) -> &str {
        self.table.value(transcript, CATALOG)
    }
}

fn add_names<'a>(known: &mut BTreeSet<String>, sets: impl Iterator<Item = &'a Attributes>) {
    for (name, _) in sets.flat_map(Attributes::iter) {
        if !known.contains(name) {
            known.insert(name.into());
        }
    }
}

fn catalog(transcript: &Transcript, attributes: &[Text], has_timed_tokens: bool) -> Catalog {
    let mut catalog = Catalog::default();
    catalog.attributes.extend(attributes.iter().map(Text::to_string));
    if transcript.contributions.iter().any(|contribution| !contribution.speakers.is_empty()) {
        catalog.attributes.insert("speaker".into());
    }
    let spans = || transcript.layers.iter().flat_map(|layer| &layer.spans);
    catalog.timed = has_timed_tokens
        || spans().any(|span| span.time.is_some())
        || transcript.unit_tiers.iter().flat_map(|tier| &tier.units).any(|unit| unit.time.is_some());
    add_names(&mut catalog.transcript_keys, [&transcript.metadata].into_iter());
    add_names(&mut catalog.speaker_keys, transcript.speakers.iter().map(|speaker| &speaker.metadata));
    let utterances = transcript.contributions.iter().map(|contribution| &contribution.attributes);
    add_names(catalog.layers.entry("u".into()).or_default(), utterances);
    for layer in &transcript.layers {
        add_names(
            catalog.layers.entry(layer.name.to_string()).or_default(),
            layer.spans.iter().map(|span| &span.attributes),
        );
    }
    for tier in transcript.unit_tiers.iter().filter(|tier| !tier.units.is_empty()) {
        let attributes = tier.units.iter().map(|unit| &unit.attributes);
        add_names(catalog.unit_tiers.entry(tier.name.to_string()).or_default(), attributes);
    }
    catalog.dependencies = !transcript.dependencies.is_empty();
    catalog.acoustics = transcript.acoustics.is_some();
    catalog.pitch_range = transcript.acoustics.as_ref().and_then(|acoustics| acoustics.pitch_range);
    catalog
}

pub(super) fn describe(transcript: &Transcript, source: &str, attributes: &[Text], has_timed_tokens: bool) -> RowKeys {
    let media: Vec<(&str, &str)> =
        transcript.media.iter().map(|media| (media.url.as_str(), media.mime_type.as_str())).collect();
    let mut row = RowKeys::default();
    row.field(NAME, &transcript.name);
    row.field(SOURCE, source);
    row.field(MEDIA, &serde_json::json!(media).to_string());
    let offsets: Vec<f64> = transcript.media.iter().map(|media| media.offset).collect();
    if offsets.iter().any(|offset| *offset != 0.0) {
        row.field(MEDIA_OFFSETS, &serde_json::json!(offsets).to_string());
    }
    row.field(CATALOG, &serde_json::json!(catalog(transcript, attributes, has_timed_tokens)).to_string());
    row.finish(transcript.metadata.iter());
    row
}

#[derive(Default)]
pub(super) struct TranscriptsBuilder {
    starts: Vec<u32>,
    words: Vec<u32>,
    rows: RowsBuilder,
}

impl TranscriptsBuilder {
    pub fn append(&mut self, start: u32, words: u32, description: &RowKeys) {
        self.starts.push(start);
        self.words.push(words);
        for row in description.iter() {
            self.rows.push(row);
        }
    }

    pub fn heap_size(&self) -> usize {
        2 * self.rows.heap_size()
    }

    pub fn write(self, tokens: u32, sink: &mut Sink) {
        Partition::write(self.starts, tokens, sink);
        Packed::write(&self.words, sink);
        self.rows.write(|_| false, sink);
    }
}
