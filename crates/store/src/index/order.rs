//! Puts the transcripts of several segments into the order of their names, and sums them up.

use std::collections::HashSet;

use tantivy::SegmentMeta;

use super::manifest::{Manifest, Run};
use crate::Segment;

/// The manifest of these transcripts, still without files, and the segments that they are in.
pub(super) fn describe(mut transcripts: Vec<(&SegmentMeta, &Segment, u32)>) -> (Manifest, Vec<SegmentMeta>) {
    transcripts.sort_by_cached_key(|&(_, segment, number)| {
        (segment.transcripts.name(number), segment.transcripts.source(number))
    });
    let (mut manifest, mut segments, mut catalogs) = (Manifest::default(), Vec::<SegmentMeta>::new(), HashSet::new());
    for (meta, segment, number) in transcripts {
        let place = segments.iter().rposition(|known| known.id() == meta.id()).unwrap_or_else(|| {
            segments.push(meta.clone());
            segments.len() - 1
        });
        match manifest.runs.last_mut() {
            Some(run) if run.segment == place && run.transcripts.end == number => run.transcripts.end += 1,
            _ => manifest.runs.push(Run { segment: place, transcripts: number..number + 1 }),
        }
        manifest.tokens += segment.transcripts.bounds.range(number).len() as u64;
        manifest.words += u64::from(segment.transcripts.words.get(number));
        let catalog = segment.transcripts.catalog_json(number);
        if catalogs.insert(catalog) {
            manifest.catalog.merge(serde_json::from_str(catalog).unwrap_or_default());
        }
    }
    (manifest, segments)
}
