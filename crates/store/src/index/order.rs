//! Puts the transcripts of several segments into the order of their names, and sums them up.

use std::collections::HashSet;

use tantivy::SegmentMeta;

use super::commit::Commit;
use super::manifest::{Manifest, Run};
use crate::{Error, Segment};

/// The manifest of these transcripts, still without files, and the segments that they are in.
pub(super) fn describe(mut transcripts: Vec<(&SegmentMeta, &Segment, u32)>) -> (Manifest, Vec<SegmentMeta>) {
    transcripts.sort_by_cached_key(|&(_, segment, number)| {
        (segment.transcripts().name(number), segment.transcripts().source(number))
    });
    let (mut manifest, mut segments, mut catalogs) = (Manifest::default(), Vec::<SegmentMeta>::new(), HashSet::new());
    for (meta, segment, number) in transcripts {
        let at = segments.iter().rposition(|known| known.id() == meta.id()).unwrap_or_else(|| {
            segments.push(meta.clone());
            segments.len() - 1
        });
        extend(&mut manifest.runs, at, number);
        manifest.tokens += segment.transcripts().bounds().range(number).len() as u64;
        manifest.words += u64::from(segment.transcripts().words(number));
        let catalog = segment.transcripts().catalog_json(number);
        if catalogs.insert(catalog) {
            manifest.catalog.merge(serde_json::from_str(catalog).unwrap_or_default());
        }
    }
    (manifest, segments)
}

/// The runs of several folders, which follow each other so far, in the order of names.
pub(super) fn interleave(commits: &[Commit], segments: &[Segment], runs: &[Run]) -> Result<Vec<Run>, Error> {
    let commit_of: Vec<usize> =
        commits.iter().enumerate().flat_map(|(at, commit)| vec![at; commit.segment_metas.len()]).collect();
    let mut transcripts: Vec<(&str, usize, u32)> = Vec::new();
    for run in runs {
        let names = segments[run.segment].transcripts();
        transcripts.extend(run.transcripts.clone().map(|number| (names.name(number), run.segment, number)));
    }
    transcripts.sort_by_key(|&(name, ..)| name);
    for pair in transcripts.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        let (first, second) = (commit_of[pair[0].1], commit_of[pair[1].1]);
        if first != second {
            let path = |at: usize| commits[at].path.clone();
            return Err(Error::Overlap { name: pair[0].0.into(), first: path(first), second: path(second) });
        }
    }
    let mut runs = Vec::new();
    transcripts.into_iter().for_each(|(_, segment, number)| extend(&mut runs, segment, number));
    Ok(runs)
}

fn extend(runs: &mut Vec<Run>, segment: usize, transcript: u32) {
    match runs.last_mut() {
        Some(run) if run.segment == segment && run.transcripts.end == transcript => run.transcripts.end += 1,
        _ => runs.push(Run { segment, transcripts: transcript..transcript + 1 }),
    }
}
