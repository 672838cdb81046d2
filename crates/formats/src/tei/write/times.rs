//! The timeline, and the anchors that give each token its time again.

use corpus_model::{Contribution, Text, Timing, Token, Transcript};
use foldhash::HashMap;

use super::Ids;
use crate::Written;
use crate::time::{self, Point};
use crate::xml::Writer;

pub(super) struct Times {
    /// Ascending, from 0; empty for an untimed transcript.
    timeline: Vec<(Text, f64)>,
    ids: HashMap<u64, Text>,
    /// For each contribution, the anchors between its start and end.
    pub anchors: Vec<Vec<Point>>,
    /// By position, the edges of tokens that are estimates although an anchor stands at them.
    pub estimated: HashMap<u32, &'static str>,
}

impl Times {
    pub fn new(transcript: &Transcript, ids: &mut Ids, written: &mut Written) -> Times {
        let mut estimated = HashMap::default();
        let anchors: Vec<_> = transcript
            .contributions
            .iter()
            .map(|contribution| anchors(transcript, contribution, &mut estimated, written))
            .collect();
        let own = transcript.original.timeline.iter().map(|(id, seconds)| (ids.own_or_new(id, "T"), *seconds));
        let mut timeline: Vec<_> = own.collect();
        let mut by_time: HashMap<_, _> =
            timeline.iter().rev().map(|(id, seconds)| (key(*seconds), id.clone())).collect();
        let edges =
            transcript.contributions.iter().flat_map(|contribution| [contribution.start, contribution.end]).flatten();
        let of_spans = transcript.layers.iter().flat_map(|layer| &layer.spans).map(|span| span.time);
        let of_units = transcript.unit_tiers.iter().flat_map(|tier| &tier.units).map(|unit| unit.time);
        let own_edges = of_spans.chain(of_units).flat_map(exact_edges).flatten();
        let mut needed: Vec<_> =
            edges.chain(own_edges).chain(anchors.iter().flatten().map(|point| point.seconds)).collect();
        if !needed.is_empty() || !timeline.is_empty() {
            needed.push(0.0);
        }
        needed.sort_by(f64::total_cmp);
        for seconds in needed {
            by_time.entry(key(seconds)).or_insert_with(|| {
                let id = ids.own_or_new("", "T");
                timeline.push((id.clone(), seconds.max(0.0)));
                id
            });
        }
        timeline.sort_by(|a, b| a.1.total_cmp(&b.1));
        Times { timeline, ids: by_time, anchors, estimated }
    }

    /// Empty for no time.
    pub fn id(&self, seconds: Option<f64>) -> &str {
        seconds.and_then(|seconds| self.ids.get(&key(seconds))).map_or("", Text::as_str)
    }

    pub fn write(&self, out: &mut Writer) {
        let Some((origin, _)) = self.timeline.first() else {
            return;
        };
        out.open("timeline").attribute("unit", "s");
        for (id, seconds) in &self.timeline {
            out.open("when")
                .attribute("xml:id", id)
                .attribute("interval", &seconds.to_string())
                .attribute("since", origin)
                .close();
        }
        out.close();
    }
}

/// The start and the end, where they are exact.
pub(super) fn exact_edges(time: Option<Timing>) -> [Option<f64>; 2] {
    time.map_or([None; 2], |time| [time.start_exact.then_some(time.start), time.end_exact.then_some(time.end)])
}

fn key(seconds: f64) -> u64 {
    if seconds > 0.0 { seconds.to_bits() } else { 0 }
}

/// Only exact times are written; reading estimates the others as before.
fn anchors(
    transcript: &Transcript,
    contribution: &Contribution,
    estimated: &mut HashMap<u32, &'static str>,
    written: &mut Written,
) -> Vec<Point> {
    let range = &contribution.tokens;
    let tokens = &transcript.tokens[range.start as usize..range.end as usize];
    let in_words = &transcript.original.times_in_words;
    let mut in_words = in_words[in_words.partition_point(|time| time.token < range.start)..].iter().peekable();
    let mut points: Vec<_> = contribution.start.map(|start| Point::before(0, start)).into_iter().collect();
    for (index, token) in (0..).zip(tokens) {
        let Some(time) = token.time else { continue };
        points.extend(time.start_exact.then_some(Point::before(index, time.start)));
        while let Some(inner) = in_words.next_if(|inner| inner.token == range.start + index) {
            points.push(Point {
                token: index,
                characters: inner.characters,
                seconds: inner.seconds.max(time.start).min(time.end),
            });
        }
        points.extend(time.end_exact.then_some(Point::before(index + 1, time.end)));
    }
    points.extend(contribution.end.map(|end| Point::before(tokens.len() as u32, end)));
    points.dedup();
    let mut changed = 0;
    for (position, (old, new)) in
        range.clone().zip(tokens.iter().map(|token| token.time).zip(estimated_again(tokens, &points)))
    {
        let Some((old, new)) = old.zip(new) else {
            changed += usize::from(old.is_some() != new.is_some());
            continue;
        };
        changed += usize::from((old.start - new.start).abs().max((old.end - new.end).abs()) > 0.0005);
        let edges = match (new.start_exact && !old.start_exact, new.end_exact && !old.end_exact) {
            (true, true) => "start end",
            (true, false) => "start",
            (false, true) => "end",
            (false, false) => continue,
        };
        estimated.insert(position, edges);
    }
    written.lose("estimated times (they are estimated anew, and differ)", changed);
    points.drain(..usize::from(contribution.start.is_some()));
    points.truncate(points.len().saturating_sub(usize::from(contribution.end.is_some())));
    points
}

fn estimated_again(tokens: &[Token], points: &[Point]) -> Vec<Option<Timing>> {
    let bare = |token: &Token| Token { kind: token.kind, word: token.word.clone(), dur: token.dur, ..Token::default() };
    let mut again: Vec<_> = tokens.iter().map(bare).collect();
    time::estimate(&mut again, points);
    again.into_iter().map(|token| token.time).collect()
}
