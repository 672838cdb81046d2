//! The layer `overlap`: words spoken while someone else has the floor.

use std::cell::Cell;

use corpus_model::{Contribution, Kind, Span, Token, Transcript, parts};

/// Shorter overlaps are rounding errors.
const INSTANT: f64 = 1e-6;

/// Whether times, types and segments alone give the layer, so that a writer can leave it out.
pub(crate) fn follows_from_the_rest(transcript: &Transcript) -> bool {
    transcript.layer("overlap").is_none_or(|layer| {
        let tokens = marked(transcript, "").into_iter().zip(&transcript.tokens);
        layer.spans == spans(transcript, tokens.map(|(is_marked, token)| is_marked || has_type(token)).collect())
    })
}

/// Whether its `type` marks a token as overlapping.
#[inline]
pub(super) fn has_type(token: &Token) -> bool {
    !token.r#type.is_empty() && parts(&token.r#type).any(|part| part == "ol-in")
}

/// For each token, whether a `seg`, or a span of `layer`, marks it as overlapping.
pub(super) fn marked(transcript: &Transcript, layer: &str) -> Vec<bool> {
    let spans = |name| transcript.layer(name).into_iter().flat_map(|layer| &layer.spans);
    let segments = spans("seg").filter(|span| span.attributes.get("type") == Some("overlap"));
    let mut runs: Vec<_> = segments.chain(spans(layer)).flat_map(|span| &span.runs).collect();
    runs.sort_by_key(|run| run.start);
    let mut marked = vec![false; transcript.tokens.len()];
    let mut done = 0;
    for run in runs {
        marked[run.start.max(done) as usize..run.end.max(done) as usize].fill(true);
        done = done.max(run.end);
    }
    marked
}

pub(super) fn spans(transcript: &Transcript, marked: Vec<bool>) -> Vec<Span> {
    let floor = Floor::of(transcript);
    let mut spans: Vec<Span> = Vec::new();
    for contribution in &transcript.contributions {
        let speakers = contribution.speakers.as_slice();
        let is_shared =
            extent(transcript, contribution).is_some_and(|(start, end)| floor.is_taken(start, end, speakers));
        if !is_shared && !marked[contribution.tokens.start as usize..contribution.tokens.end as usize].contains(&true) {
            continue;
        }
        let mut is_in_run = false;
        for position in contribution.tokens.clone() {
            let token = &transcript.tokens[position as usize];
            if token.kind != Kind::Word {
                continue;
            }
            let overlaps = marked[position as usize]
                || (is_shared && token.time.is_some_and(|time| floor.is_taken(time.start, time.end, speakers)));
            match spans.last_mut() {
                Some(span) if overlaps && is_in_run => span.runs[0].end = position + 1,
                _ if overlaps => spans.push(Span::over(position..position + 1, "")),
                _ => {}
            }
            is_in_run = overlaps;
        }
    }
    spans
}

pub(crate) fn extent(transcript: &Transcript, contribution: &Contribution) -> Option<(f64, f64)> {
    let tokens = transcript.tokens_of(contribution);
    let start = contribution.start.or_else(|| Some(tokens.first()?.time?.start))?;
    let end = contribution.end.or_else(|| Some(tokens.last()?.time?.end))?;
    Some((start, end))
}

/// Who speaks when. For each contribution, by start: the latest end so far, and the latest end of
/// other speakers than that one's. Beside them, how many had begun at the last question.
struct Floor<'a>(Vec<(f64, [Ending<'a>; 2])>, Cell<usize>);

/// The end of a contribution, and its speakers.
type Ending<'a> = (f64, &'a [u32]);

impl<'a> Floor<'a> {
    fn of(transcript: &'a Transcript) -> Floor<'a> {
        let spoken = transcript.contributions.iter().filter(|contribution| !contribution.speakers.is_empty());
        let mut extents: Vec<_> = spoken
            .filter_map(|contribution| Some((extent(transcript, contribution)?, contribution.speakers.as_slice())))
            .filter(|((start, end), _)| end - start > INSTANT)
            .collect();
        extents.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
        let mut latest = [(f64::NEG_INFINITY, &[][..]); 2];
        let entries = extents.into_iter().map(|((start, end), speakers)| {
            let index = usize::from(latest[0].1 != speakers);
            if end > latest[index].0 {
                latest[index] = (end, speakers);
            }
            if latest[1].0 > latest[0].0 {
                latest.swap(0, 1);
            }
            (start, latest)
        });
        Floor(entries.collect(), Cell::new(0))
    }

    fn is_taken(&self, start: f64, end: f64, speakers: &[u32]) -> bool {
        let has_begun = |(other_start, _): &(f64, _)| *other_start < end - INSTANT;
        // The answer for the word before nearly always holds still.
        let (before, after) = self.0.split_at(self.1.get());
        if !before.last().is_none_or(has_begun) || after.first().is_some_and(has_begun) {
            self.1.set(self.0.partition_point(has_begun));
        }
        let begun = &self.0[..self.1.get()];
        let is_other = |(other_end, others): &(f64, &[u32])| *other_end > start + INSTANT && others.iter().ne(speakers);
        end - start > INSTANT && begun.last().is_some_and(|(_, latest)| latest.iter().any(is_other))
    }
}
