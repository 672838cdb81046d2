//! A concordance whose hits were found shard by shard. Only their positions travel; the index of
//! all shards then samples, sorts and shows them as if it had found them itself.

use std::ops::{ControlFlow, Range};

use corpus_query::{Detail, Hit, Own, Search, SpanId, Stretch, Units, Wanted};
use corpus_store::{Index, Time};
use serde::{Deserialize, Serialize};

use super::Concordance;
use crate::found::{Found, Match};
use crate::{Error, Options, Sample};

/// An [`Own`], field by field.
type SentOwn = (Vec<(usize, Range<u32>)>, Option<(usize, u32)>, Vec<(usize, u32)>, bool, Option<SentTime>, Option<u32>);
type SentTime = (i64, i64, bool, bool);

/// A hit or its partner: first and last token, gaps, and what is its own.
#[derive(Serialize, Deserialize)]
struct SentMatch(u32, u32, Vec<Range<u32>>, Option<Box<SentOwn>>);

impl SentMatch {
    fn of(Match { first, last, gaps, own }: Match) -> SentMatch {
        let own = own.map(|Own { units, span, empty_spans, has_tokens, time, voice }| {
            let id = |span: &SpanId| (span.layer, span.number);
            let units = units.iter().map(|run| (run.tier, run.numbers.clone())).collect();
            let time = time.map(|time| (time.start, time.end, time.start_exact, time.end_exact));
            Box::new((units, span.as_ref().map(id), empty_spans.iter().map(id).collect(), *has_tokens, time, *voice))
        });
        SentMatch(first, last, gaps.to_vec(), own)
    }

    fn received(self) -> Stretch {
        let SentMatch(first, last, gaps, own) = self;
        let own = own.map(|own| {
            let ((units, span, empty_spans, has_tokens, time, voice), id) =
                (*own, |(layer, number)| SpanId { layer, number });
            let units = units.into_iter().map(|(tier, numbers)| Units { tier, numbers }).collect();
            let time = time.map(|(start, end, start_exact, end_exact)| Time { start, end, start_exact, end_exact });
            let empty_spans = empty_spans.into_iter().map(id).collect();
            Box::new(Own { units, span: span.map(id), empty_spans, has_tokens, time, voice })
        });
        Stretch { first, last, gaps, own }
    }
}

/// Segment, hit and partner.
#[derive(Serialize, Deserialize)]
struct Sent(usize, SentMatch, Option<SentMatch>);

impl Sent {
    fn of(found: &Found) -> Sent {
        Sent(found.segment, SentMatch::of(found.matched()), found.partner().map(SentMatch::of))
    }

    fn received(self, segments_before: usize) -> Found {
        let (Stretch { first, last, gaps, own }, partner) = (self.1.received(), self.2.map(SentMatch::received));
        Found::new(segments_before + self.0, Hit { first, last }, Some(Detail { gaps, partner, own }))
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
    let mut lot_of = sample.lots();
    let lot = |found: &Found| lot_of(found.segment, &index.segments()[found.segment], found.matched());
    let lots: Vec<(u64, usize)> = hits.iter().map(lot).zip(0..).collect();
    let first_dropped = *lots.clone().select_nth_unstable(size).1;
    let mut lots = lots.into_iter();
    hits.retain(|_| lots.next().is_some_and(|lot| lot < first_dropped));
}
