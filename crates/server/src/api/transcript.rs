//! A stretch of a transcript: its contributions, their tokens with times, and the spans on them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use axum::extract::State;
use axum::response::Response;
use corpus_store::Segment;
use corpus_store::segment::SpanLayer;
use serde_json::{Value, json};

use super::question::at_most;
use super::{json, tokens};
use crate::parameters::Parameters;
use crate::{Refusal, Site, limits};

pub(super) async fn show(State(site): State<Arc<Site>>, mut parameters: Parameters) -> Result<Response, Refusal> {
    let (name, offset) = (parameters.required("name")?, parameters.number::<u32>("offset")?.unwrap_or(0));
    let limit = parameters.number("limit")?.unwrap_or(limits::TRANSCRIPT_TOKENS);
    at_most("limit", limit, limits::TRANSCRIPT_TOKENS)?;
    parameters.finish()?;
    let body = site.work(move |edition, _| {
        let (segment, transcript) = edition.transcript(&name)?;
        let all = segment.transcripts.bounds.range(transcript);
        let [start, end] = [offset, offset.saturating_add(limit)].map(|at| all.start.saturating_add(at).min(all.end));
        let stretch = Stretch { segment, transcript, origin: all.start, tokens: start..end };
        let body = json!({
            "name": name,
            "total": all.len(),
            "metadata": segment.transcripts.table.fields(transcript).collect::<BTreeMap<_, _>>(),
            "speakers": stretch.speakers(),
            "contributions": stretch.contributions(),
            "spans": segment.layers().iter().flat_map(|layer| stretch.spans(layer)).collect::<Value>(),
        });
        Ok(body.to_string())
    });
    body.await.map(json)
}

struct Stretch<'s> {
    segment: &'s Segment,
    transcript: u32,
    /// The position of the transcript's first token.
    origin: u32,
    tokens: Range<u32>,
}

impl Stretch<'_> {
    fn contribution_numbers(&self) -> Range<u32> {
        if self.tokens.is_empty() { 0..0 } else { self.segment.speech.contributions.indexes_in(self.tokens.clone()) }
    }

    /// The metadata of those who speak alone, by their labels.
    fn speakers(&self) -> BTreeMap<&str, BTreeMap<&str, &str>> {
        let speech = &self.segment.speech;
        let voices: BTreeSet<_> = self.contribution_numbers().map(|at| speech.voice_of_contribution.get(at)).collect();
        let describe = |voice| match speech.persons_of_voice.get(voice).collect::<Vec<_>>()[..] {
            [person] => Some((speech.label(voice), speech.persons.fields(person).collect())),
            _ => None,
        };
        voices.into_iter().filter_map(describe).collect()
    }

    fn contributions(&self) -> Value {
        let (speech, token_at) = (&self.segment.speech, tokens::reader(self.segment, self.transcript));
        let mut times = self.segment.times_from(self.transcript, self.tokens.start);
        let mut timed_token = |at| {
            let (mut token, time) = (token_at(at), times.next().flatten());
            (token.start, token.end) = time.map(|time| (time.start as f64 / 1000.0, time.end as f64 / 1000.0)).unzip();
            token
        };
        let contribution = |number| {
            let own = speech.contributions.range(number);
            let tokens = own.start.max(self.tokens.start)..own.end.min(self.tokens.end);
            let speaker = Some(speech.label(speech.voice_of_contribution.get(number))).filter(|name| !name.is_empty());
            json!({ "speaker": speaker, "tokens": tokens.map(&mut timed_token).collect::<Vec<_>>() })
        };
        self.contribution_numbers().map(contribution).collect()
    }

    fn spans(&self, layer: &SpanLayer) -> impl Iterator<Item = Value> {
        let begun = layer.starting_in(self.origin..self.tokens.end);
        begun.filter(|&span| layer.last(span) >= self.tokens.start).map(move |span| {
            let attributes = layer.descriptions.fields(layer.description_of_span.get(span));
            let gaps = layer.gaps(span).map(|gap| [gap.start - self.origin, gap.end - 1 - self.origin]);
            json!({
                "layer": layer.name,
                "from": layer.first(span) - self.origin,
                "to": layer.last(span) - self.origin,
                "gaps": gaps.collect::<Vec<_>>(),
                "value": Some(layer.value(span)).filter(|value| !value.is_empty()),
                "attributes": attributes.collect::<BTreeMap<_, _>>(),
            })
        })
    }
}
