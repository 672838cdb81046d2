//! A concordance whose hits were found shard by shard. Only their positions travel; the index of
//! all shards then samples, sorts and shows them as if it had found them itself.

use std::ops::{ControlFlow, Range};

use corpus_query::{Detail, Hit, Search, Stretch, Wanted};
use corpus_store::Index;
use serde::{Deserialize, Serialize};

use super::Concordance;
use crate::found::Found;
use crate::{Error, Options, Sample};

type Gaps = Vec<Range<u32>>;

/// Segment, first and last token, gaps, and partner.
#[derive(Serialize, Deserialize)]
struct Sent(usize, u32, u32, Gaps, Option<(u32, u32, Gaps)>);

impl Sent {
    fn of(found: &Found) -> Sent {
        let partner = found.partner().map(|partner| (partner.first, partner.last, partner.gaps.to_vec()));
        Sent(found.segment, found.hit.first, found.hit.last, found.tokens().gaps.to_vec(), partner)
    }

    fn received(self, segments_before: usize) -> Found {
        let Sent(segment, first, last, gaps, partner) = self;
        let partner = partner.map(|(first, last, gaps)| Stretch { first, last, gaps, own: None });
        Found::new(segments_before + segment, Hit { first, last }, Some(Detail { gaps, partner, own: None }))
    }
}

/// The hits of one shard that a request may show. The serialised form is for processes of one version.
#[derive(Serialize, Deserialize)]
pub struct Part {
    segments: usize,
    all_hits: u64,
    hits: Vec<Sent>,
}

impl Part {
    /// The query must have no `cut`, which only the whole index can make.
    pub fn of(search: &Search, options: &Options) -> Result<Part, Error> {
        let segments = search.index().segments().len();
        let concordance = Concordance::new(search, options)?;
        let having = concordance.having();
        if let Some(sample) = options.sample {
            let (hits, all_hits) = sample.draw(search, &having)?;
            return Ok(Part { segments, all_hits, hits: hits.iter().map(Sent::of).collect() });
        }
        let end = options.limit.filter(|_| options.sort.is_empty()).map(|limit| options.offset.saturating_add(limit));
        let most = end.and_then(|end| usize::try_from(end).ok()).unwrap_or(usize::MAX);
        let mut part = Part { segments, all_hits: 0, hits: Vec::new() };
        let keep = |batch| having.keep(batch);
        search.map_batches(Wanted::Details, keep, |batch| {
            part.all_hits += batch.hits.len() as u64;
            part.hits.extend(Found::all_in(batch).take(most - part.hits.len()).map(|found| Sent::of(&found)));
            ControlFlow::Continue(())
        })?;
        Ok(part)
    }
}

impl<'s> Concordance<'s> {
    pub(crate) fn from_parts(
        search: &'s Search<'s>,
        options: &Options,
        parts: impl IntoIterator<Item = Part>,
    ) -> Result<Concordance<'s>, Error> {
        let (mut hits, mut all_hits, mut segments) = (Vec::new(), 0, 0);
        for part in parts {
            search.options().stop.check()?;
            if hits.len() + part.hits.len() >= u32::MAX as usize || hits.try_reserve(part.hits.len()).is_err() {
                return Err(Error::Refused("there are too many hits to gather in memory; draw a sample".into()));
            }
            hits.extend(part.hits.into_iter().map(|sent| sent.received(segments)));
            (all_hits, segments) = (all_hits + part.all_hits, segments + part.segments);
        }
        let index = search.index();
        if segments != index.segments().len() {
            return Err(Error::Refused("these hits were found in other shards".into()));
        }
        put_in_corpus_order(&mut hits, index);
        if let Some(sample) = options.sample {
            keep_lowest_lots(&mut hits, sample, index);
        }
        Ok(Concordance { gathered: Some((hits, all_hits)), ..Concordance::new(search, options)? })
    }
}

/// The hits of each transcript are in order already.
fn put_in_corpus_order(hits: &mut [Found], index: &Index) {
    let mut starts: Vec<Vec<(u32, usize)>> = vec![Vec::new(); index.segments().len()];
    for (offset, run) in index.runs().iter().enumerate() {
        let bounds = index.segments()[run.segment].transcripts().bounds();
        let tokens = bounds.start(run.transcripts.start)..bounds.start(run.transcripts.end);
        starts[run.segment].extend((!tokens.is_empty()).then_some((tokens.start, offset)));
    }
    starts.iter_mut().for_each(|starts| starts.sort_unstable());
    hits.sort_by_cached_key(|found| {
        let starts = &starts[found.segment];
        starts[..starts.partition_point(|&(start, _)| start <= found.hit.first)].last().map(|&(_, offset)| offset)
    });
}

fn keep_lowest_lots(hits: &mut Vec<Found>, sample: Sample, index: &Index) {
    let Some(size) = usize::try_from(sample.size).ok().filter(|&size| size < hits.len()) else {
        return;
    };
    let lot = |found: &Found| {
        let transcripts = index.segments()[found.segment].transcripts();
        let transcript = transcripts.bounds().index_of(found.hit.first);
        let offset = |position: u32| u64::from(position - transcripts.bounds().start(transcript));
        sample.lot(transcripts.name(transcript), offset(found.hit.first), offset(found.hit.last))
    };
    let lots: Vec<(u64, usize)> = hits.iter().map(lot).zip(0..).collect();
    let first_dropped = *lots.clone().select_nth_unstable(size).1;
    let mut lots = lots.into_iter();
    hits.retain(|_| lots.next().is_some_and(|lot| lot < first_dropped));
}
