//! A collection as queries see it.
//!
//! Finding 100,000 items takes far longer than a query. So the layer is kept as a memo in the user's
//! cache folder, and counts while the file and the index are the same. Nothing depends on a memo.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use corpus_model::{Span, Timing};
use corpus_store::{AddedLayer, Index, PIECE};
use serde::{Deserialize, Serialize};

use crate::{Collection, Item, Location};

pub struct Layer {
    pub spans: AddedLayer,
    /// As [`Collection::lost`] and [`Collection::corrected`].
    pub lost: u64,
    pub corrected: u64,
}

/// The first line of a memo. The bytes of the segments follow, and then a checksum of all.
#[derive(Serialize, Deserialize)]
struct Head {
    key: String,
    codes: BTreeSet<String>,
    lost: u64,
    corrected: u64,
    lengths: Vec<usize>,
}

/// `origin` is the position of the transcript's first token.
fn span(item: &Item, codes: &[String], location: &Location, origin: u32) -> Span {
    let mut span = Span {
        runs: location.tokens().runs().map(|run| run.start - origin..run.end - origin).collect(),
        attributes: codes.iter().zip(item.codes.iter().cloned()).collect(),
        ..Span::default()
    };
    if let Some(piece) = &location.piece {
        span.attributes.set(PIECE, piece.label.as_str());
        (span.value, span.speaker) = (piece.value.as_str().into(), Some(piece.voice).filter(|&voice| voice != 0));
        span.time = piece.time.map(|time| Timing {
            start: time.start as f64 / 1000.0,
            end: time.end as f64 / 1000.0,
            start_exact: time.start_exact,
            end_exact: time.end_exact,
        });
        if let Some(position) = piece.position {
            (span.runs, span.position) = (Default::default(), position - origin);
        }
    }
    span
}

impl Layer {
    pub(crate) fn of(name: &str, collection: &Collection, index: &Index) -> Layer {
        let mut kept =
            Vec::from_iter(collection.content.items.iter().zip(&collection.outcomes).filter_map(|(item, outcome)| {
                outcome.as_ref().ok().filter(|_| !item.is_dropped).map(|found| (item, &found.location))
            }));
        kept.sort_by_key(|(_, location)| (location.first, location.piece.as_ref().and_then(|piece| piece.time)));
        let mut layers = vec![BTreeMap::<u32, corpus_model::Layer>::new(); index.segments().len()];
        for (item, location) in kept {
            let (segment, transcript) = location.address;
            let origin = index.segments()[segment].transcripts().bounds().start(transcript);
            layers[segment].entry(transcript).or_default().spans.push(span(item, collection.codes(), location, origin));
        }
        let encoded = index
            .segments()
            .iter()
            .zip(layers)
            .map(|(segment, layers)| segment.encode_layer(name, &Vec::from_iter(layers)));
        let spans = AddedLayer {
            name: name.into(),
            attributes: collection.codes().iter().cloned().collect(),
            segments: encoded.collect(),
        };
        Layer { spans, lost: collection.lost(), corrected: collection.corrected() }
    }

    /// Without a memo, the next query finds the items again.
    pub(crate) fn remember(&self, memo: &Path, key: &str) {
        let (spans, key) = (&self.spans, key.into());
        let lengths = spans.segments.iter().map(Vec::len).collect();
        let head = Head { key, codes: spans.attributes.clone(), lost: self.lost, corrected: self.corrected, lengths };
        let mut bytes = serde_json::to_vec(&head).unwrap_or_default();
        bytes.push(b'\n');
        spans.segments.iter().for_each(|segment| bytes.extend_from_slice(segment));
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        let _ = memo.parent().map(fs::create_dir_all);
        let _ = fs::write(memo, bytes);
    }

    pub(crate) fn recall(name: &str, memo: &Path, key: &str) -> Option<Layer> {
        let bytes = fs::read(memo).ok()?;
        let (bytes, _) =
            bytes.split_last_chunk().filter(|(bytes, sum)| crc32fast::hash(bytes).to_le_bytes() == **sum)?;
        let (head, mut rest) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')? + 1);
        let head = serde_json::from_slice::<Head>(head).ok().filter(|head| head.key == key)?;
        let segments = head.lengths.iter().map(|&length| Some(rest.split_off(..length)?.to_vec()));
        let spans =
            AddedLayer { name: name.into(), attributes: head.codes, segments: segments.collect::<Option<_>>()? };
        Some(Layer { spans, lost: head.lost, corrected: head.corrected })
    }
}
