//! Whether another engine has our hits.

use std::collections::HashMap;
use std::ops::ControlFlow;

use corpus_query::{Options, Search, Wanted};
use corpus_store::Index;

use super::Positions;
use crate::stage::Outcome;

/// The others let a match run from one text into the next, and we never do. No query without
/// `within u` reaches farther than this.
const EDGE: u64 = 16;

/// Positions counted through the whole corpus, as the others count them.
pub struct Numbering<'i> {
    index: &'i Index,
    starts: Vec<u64>,
    start_by_name: HashMap<&'i str, u64>,
}

impl<'i> Numbering<'i> {
    pub fn of(index: &'i Index) -> Numbering<'i> {
        let (mut starts, mut start_by_name) = (vec![0], HashMap::new());
        for (segment, number) in index.transcripts() {
            let start = starts[starts.len() - 1];
            start_by_name.insert(segment.transcripts().name(number), start);
            starts.push(start + segment.transcripts().bounds().range(number).len() as u64);
        }
        Numbering { index, starts, start_by_name }
    }

    fn our_hits(&self, query: &str, options: &Options) -> Outcome<Positions> {
        let mut hits = Vec::new();
        Search::new(self.index, query, options)?.for_each_batch(Wanted::Positions, |batch| {
            let transcripts = batch.segment.transcripts();
            hits.extend(batch.hits.iter().map(|hit| {
                let number = transcripts.bounds().index_of(hit.first);
                let start = self.start_by_name[transcripts.name(number)];
                [hit.first, hit.last].map(|position| start + u64::from(position - transcripts.bounds().start(number)))
            }));
            ControlFlow::Continue(())
        })?;
        Ok(hits)
    }

    fn away_from_edges(&self, mut hits: Positions) -> Positions {
        let text_at = |position: u64| self.starts.partition_point(|&start| start <= position);
        hits.retain(|&[first, last]| text_at(first.saturating_sub(EDGE)) == text_at(last + EDGE));
        hits.sort_unstable();
        hits.dedup();
        hits
    }

    pub fn check(&self, query: &str, options: &Options, peer: &str, theirs: Positions) -> Outcome {
        let (ours, theirs) = (self.away_from_edges(self.our_hits(query, options)?), self.away_from_edges(theirs));
        match (0..ours.len().max(theirs.len())).find(|&place| ours.get(place) != theirs.get(place)) {
            None => Ok(()),
            Some(place) => {
                let (counts, ours, theirs) = ((ours.len(), theirs.len()), ours.get(place), theirs.get(place));
                Err(format!("{query}: we and {peer} have {counts:?} hits; ours is {ours:?} where it has {theirs:?}")
                    .into())
            }
        }
    }
}
