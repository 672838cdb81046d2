//! A transcript laid out on tiers, for EXMARaLDA, ELAN and Praat. Nothing on one tier may overlap.

use std::ops::Range;

use corpus_model::{Text, Token, Transcript};

use super::schedule::Schedule;
use super::{other_attributes, own_layers};
use crate::Written;

/// Contributions of one speaker that follow each other, with what is said about them.
#[derive(Default)]
pub(super) struct Lane<'a> {
    pub label: Text,
    /// From 1. A speaker who overlaps themself has several lanes.
    number: usize,
    pub has_lone_events: bool,
    /// Their indexes, by time.
    pub contributions: Vec<usize>,
    pub annotations: Vec<Row<'a>>,
}

/// One tier of values.
pub(super) struct Row<'a> {
    pub category: &'a str,
    /// How many earlier rows of its lane have this category.
    pub rank: usize,
    pub is_of_tokens: bool,
    /// The first and last token of each value, by time.
    pub values: Vec<(usize, usize, &'a str)>,
}

impl Lane<'_> {
    /// As EXMARaLDA names its tiers: `AN [v]`. The readers of tiers know this form.
    pub fn name(&self, category: &str, rank: usize) -> String {
        let number = if self.number > 1 { format!(" {}", self.number) } else { String::new() };
        format!("{} [{category}]{number}{}", self.label, "+".repeat(rank)).trim_start().into()
    }

    pub fn main_category(&self) -> &'static str {
        if self.has_lone_events { "nn" } else { "v" }
    }

    pub fn positions<'a>(&'a self, transcript: &'a Transcript) -> impl Iterator<Item = usize> + 'a {
        self.contributions
            .iter()
            .flat_map(|&index| transcript.contributions[index].tokens.clone())
            .map(|position| position as usize)
    }
}

pub(super) fn lanes<'a>(transcript: &'a Transcript, schedule: &Schedule, written: &mut Written) -> Vec<Lane<'a>> {
    let mut lanes = spread(transcript, schedule);
    let mut lane_of = vec![0; transcript.tokens.len()];
    let attributes = attributes(transcript);
    for (index, lane) in lanes.iter_mut().enumerate() {
        lane.positions(transcript).for_each(|position| lane_of[position] = index);
        for &category in &attributes {
            let lasting = lane.positions(transcript).filter(|&position| !schedule.tokens[position].is_empty());
            let values = lasting.map(|position| (position, position, value(&transcript.tokens[position], category)));
            let values: Vec<_> = values.filter(|(.., value)| !value.is_empty()).collect();
            if !values.is_empty() && !lane.has_lone_events {
                lane.annotations.push(Row { category, rank: 0, is_of_tokens: true, values });
            }
        }
    }
    for layer in own_layers(transcript) {
        let mut spans: Vec<(Range<u64>, usize, usize, &str)> = Vec::new();
        for span in &layer.spans {
            let mut positions = span.positions().map(|position| position as usize);
            let Some(first) = positions.next() else {
                continue;
            };
            let last = positions.filter(|&position| lane_of[position] == lane_of[first]).last().unwrap_or(first);
            let time = schedule.tokens[first].start..schedule.tokens[last].end;
            // A long lemma is a part of its first token's already.
            if span.value.is_empty()
                || time.is_empty()
                || matches!(layer.name.as_str(), "norm" | "lemma" | "pos")
                || lanes[lane_of[first]].has_lone_events
            {
                written.lose(&format!("spans of {}", layer.name), 1);
                continue;
            }
            written.lose("attributes of spans", span.attributes.iter().count());
            written.lose(
                "exact extents of spans with gaps or several speakers",
                usize::from(span.positions().count() != last + 1 - first),
            );
            spans.push((time, first, last, &span.value));
        }
        spans.sort_by_key(|(time, ..)| time.start);
        for (time, first, last, value) in spans {
            let rows = &mut lanes[lane_of[first]].annotations;
            let is_free = |row: &Row| {
                row.category == layer.name
                    && row.values.last().is_none_or(|&(_, last, _)| schedule.tokens[last].end <= time.start)
            };
            let index = rows.iter().position(is_free).unwrap_or_else(|| {
                let rank = rows.iter().filter(|row| row.category == layer.name).count();
                rows.push(Row { category: &layer.name, rank, is_of_tokens: false, values: Vec::new() });
                rows.len() - 1
            });
            rows[index].values.push((first, last, value));
        }
    }
    let count = |has: fn(&Token) -> bool| transcript.tokens.iter().filter(|token| has(token)).count();
    written.lose("ids of tokens", count(|token| !token.id.is_empty()));
    written.lose("types of tokens", count(|token| !token.r#type.is_empty()));
    lanes
}

fn spread<'a>(transcript: &Transcript, schedule: &Schedule) -> Vec<Lane<'a>> {
    let mut order: Vec<usize> =
        (0..schedule.contributions.len()).filter(|&index| !schedule.contributions[index].is_empty()).collect();
    order.sort_by_key(|&index| schedule.contributions[index].start);
    let mut lanes: Vec<Lane> = Vec::new();
    for index in order {
        let contribution = &transcript.contributions[index];
        let label = transcript.speaker_label(contribution);
        let has_lone_events =
            contribution.lone_event && matches!(transcript.tokens_of(contribution), [token] if !token.kind.has_text());
        let is_alike = |lane: &Lane| lane.label == label && lane.has_lone_events == has_lone_events;
        let is_free = |lane: &Lane| {
            lane.contributions
                .last()
                .is_none_or(|&last| schedule.contributions[last].end <= schedule.contributions[index].start)
        };
        match lanes.iter_mut().find(|lane| is_alike(lane) && is_free(lane)) {
            Some(lane) => lane.contributions.push(index),
            None => {
                let number = lanes.iter().filter(|lane| is_alike(lane)).count() + 1;
                lanes.push(Lane {
                    label,
                    number,
                    has_lone_events,
                    contributions: vec![index],
                    annotations: Vec::new(),
                });
            }
        }
    }
    lanes
}

/// The attributes that get a tier. One that is also a layer has that layer's.
fn attributes(transcript: &Transcript) -> Vec<&str> {
    let has_norms = transcript.tokens.iter().any(|token| token.norm != token.word);
    let others = other_attributes(transcript).into_iter().filter(|name| transcript.layer(name).is_none());
    has_norms.then_some("norm").into_iter().chain(["lemma", "pos", "upos"]).chain(others).collect()
}

fn value<'a>(token: &'a Token, attribute: &str) -> &'a str {
    match attribute {
        "norm" => &token.norm,
        "lemma" => &token.lemma,
        "pos" => &token.pos,
        "upos" => &token.upos,
        _ => token.other.get(attribute).unwrap_or_default(),
    }
}

/// For formats that have a time for everything, and no place for metadata of speakers.
pub(super) fn report_times_and_speakers(transcript: &Transcript, schedule: &Schedule, written: &mut Written) {
    written.lose("untimed contributions, as such: their times are made up", schedule.untimed);
    let is_estimated = |token: &&Token| token.time.is_some_and(|time| !time.start_exact || !time.end_exact);
    written.lose("marks that a token's time is an estimate", transcript.tokens.iter().filter(is_estimated).count());
    written
        .lose("metadata of speakers", transcript.speakers.iter().map(|speaker| speaker.metadata.iter().count()).sum());
}
