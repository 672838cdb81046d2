//! A transcript laid out on tiers, for EXMARaLDA, ELAN and Praat. Nothing on one tier may overlap.

use std::collections::BTreeMap;
use std::ops::Range;

use corpus_model::{Contribution, Kind, Layer, Span, Text, Token, Transcript, Unit, UnitTier};
use foldhash::HashMap;

use super::schedule::{Schedule, milliseconds};
use super::{other_attributes, own_layers};
use crate::reserved::is_built_in;
use crate::{Written, units};

/// Contributions of one speaker that follow each other, with what is said about them.
#[derive(Default)]
pub(super) struct Lane<'a> {
    pub label: Text,
    /// From 1. A speaker who overlaps themself has several lanes.
    number: usize,
    pub has_lone_events: bool,
    /// Their indexes, by time. There are none for someone who only gestures.
    pub contributions: Vec<usize>,
    pub annotations: Vec<Row<'a>>,
}

/// One tier of values.
pub(super) struct Row<'a> {
    pub category: &'a str,
    /// How many earlier rows of its lane have this category.
    pub rank: usize,
    pub kind: RowKind,
    /// By time.
    pub cells: Vec<Cell<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RowKind {
    Spans,
    /// Each cell is about the token that it names.
    OfTokens,
    /// Each cell is a part of the token that it names. They `are_even` if they have no times or lengths of their own.
    Units {
        are_even: bool,
    },
    /// Each cell is about the cell that it names in the last row of units.
    OfUnits,
}

pub(super) struct Cell<'a> {
    pub time: Range<u64>,
    /// The index of a token or cell, as its row's kind says.
    pub owner: usize,
    pub value: &'a str,
}

impl Lane<'_> {
    /// As EXMARaLDA names its tiers: `AN [v]`. The readers of tiers know this form.
    pub fn name(&self, category: &str, rank: usize) -> String {
        let number = if self.number > 1 { format!(" {}", self.number) } else { String::new() };
        format!("{} [{category}]{number}{}", self.label, "+".repeat(rank)).trim_start().into()
    }

    pub fn has_words(&self) -> bool {
        !self.has_lone_events && !self.contributions.is_empty()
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

/// The schedule gets gaps for spans that have neither tokens nor times, if the format `has_gaps`.
pub(super) fn lanes<'a>(
    transcript: &'a Transcript,
    schedule: &mut Schedule,
    has_gaps: bool,
    written: &mut Written,
) -> Vec<Lane<'a>> {
    let gaps = if has_gaps { open_gaps(transcript, schedule) } else { HashMap::default() };
    let mut lanes = spread(transcript, schedule);
    let mut lane_of = vec![0; transcript.tokens.len()];
    let attributes = attributes(transcript);
    for (index, lane) in lanes.iter_mut().enumerate() {
        lane.positions(transcript).for_each(|position| lane_of[position] = index);
        for &category in &attributes {
            let cells = lane.positions(transcript).map(|owner| Cell {
                time: schedule.tokens[owner].clone(),
                owner,
                value: value(&transcript.tokens[owner], category),
            });
            let cells: Vec<_> = cells.filter(|cell| !cell.value.is_empty() && !cell.time.is_empty()).collect();
            if !cells.is_empty() && !lane.has_lone_events {
                lane.annotations.push(Row { category, rank: 0, kind: RowKind::OfTokens, cells });
            }
        }
    }
    let mut sheet = Sheet { transcript, schedule, lanes, lane_of, gaps, written };
    transcript.unit_tiers.iter().for_each(|tier| sheet.add_units(tier));
    own_layers(transcript).for_each(|layer| sheet.add_spans(layer));
    let Sheet { lanes, written, .. } = sheet;
    super::lose_dependencies(transcript, written);
    let count = |has: fn(&Token) -> bool| transcript.tokens.iter().filter(|token| has(token)).count();
    written.lose("ids of tokens", count(|token| !token.id.is_empty()));
    written.lose("types of tokens", count(|token| !token.r#type.is_empty()));
    lanes
}

/// By position and speaker: the token that has given up some milliseconds, and the first of these.
type Gaps = HashMap<(u32, Option<u32>), (usize, u64)>;

/// Takes a millisecond from a neighbour for each span at a position that has no token and no time.
fn open_gaps(transcript: &Transcript, schedule: &mut Schedule) -> Gaps {
    let mut needed = BTreeMap::new();
    for layer in own_layers(transcript) {
        let mut counts = BTreeMap::new();
        for span in layer.spans.iter().filter(|span| span.runs.is_empty() && span.given_time().is_none()) {
            let (key, count) =
                ((span.position, span.speaker), counts.entry((span.position, span.speaker)).or_insert(0u64));
            *count += 1;
            needed.entry(key).and_modify(|most| *most = (*count).max(*most)).or_insert(*count);
        }
    }
    let mut gaps = Gaps::default();
    for ((position, speaker), count) in needed {
        let has_room = |&token: &u32| {
            let is_own = |one: &Contribution| speaker.is_none_or(|speaker| one.speakers.contains(&speaker));
            let time = schedule.tokens.get(token as usize);
            time.is_some_and(|time| time.end - time.start > 2 * count)
                && transcript.contribution_at(token).is_some_and(is_own)
        };
        // Punctuation before the gap may be too short.
        let is_spoken = |token: &u32| transcript.tokens[*token as usize].kind != Kind::Pc;
        let Some(token) =
            Some(position).filter(has_room).or_else(|| (0..position).rev().take(4).find(is_spoken).filter(has_room))
        else {
            continue;
        };
        let time = &mut schedule.tokens[token as usize];
        let first = if token == position { time.start } else { time.end - count };
        *time = if token == position { first + count..time.end } else { time.start..first };
        gaps.insert((position, speaker), (token as usize, first));
    }
    gaps
}

struct Sheet<'a, 's> {
    transcript: &'a Transcript,
    schedule: &'s Schedule,
    lanes: Vec<Lane<'a>>,
    /// By token.
    lane_of: Vec<usize>,
    gaps: Gaps,
    written: &'s mut Written,
}

impl<'a> Sheet<'a, '_> {
    fn add_units(&mut self, tier: &'a UnitTier) {
        let mut by_lane: BTreeMap<usize, Vec<(Range<u64>, &Unit)>> = BTreeMap::new();
        let mut are_even = true;
        for units in tier.by_token() {
            let (position, lane) = (units[0].token as usize, self.lane_of[units[0].token as usize]);
            match self.schedule.of_units(units, position).filter(|_| !self.lanes[lane].has_lone_events) {
                Some(times) => by_lane.entry(lane).or_default().extend(times.into_iter().zip(units)),
                None => self.written.lose(&format!("units of {}", tier.name), units.len()),
            }
            are_even &=
                units::are_even(units) && units[1..].iter().all(|unit| unit.time.is_none_or(|time| !time.start_exact));
        }
        let blank = tier.units.iter().filter(|unit| unit.value.is_empty()).count();
        self.written.lose("units without a value, except in ELAN's subdivisions", blank);
        let names = tier.attribute_names();
        for (lane, mut units) in by_lane {
            units.sort_by_key(|(time, _)| time.start);
            let rows = &mut self.lanes[lane].annotations;
            let cells = units.iter().map(|(time, unit)| Cell {
                time: time.clone(),
                owner: unit.token as usize,
                value: &unit.value,
            });
            push_row(rows, &tier.name, RowKind::Units { are_even }, cells.collect());
            for &name in &names {
                let cell = |(owner, (time, unit)): (usize, &(Range<u64>, &'a Unit))| {
                    Some(Cell { time: time.clone(), owner, value: unit.attributes.get(name)? })
                };
                let cells: Vec<Cell> = units.iter().enumerate().filter_map(cell).collect();
                // On a tier, it would be taken for that of the word.
                if is_built_in(name) {
                    self.written.lose(&format!("the attribute {name} of units"), cells.len());
                } else if !cells.is_empty() {
                    push_row(rows, name, RowKind::OfUnits, cells);
                }
            }
        }
    }

    fn add_spans(&mut self, layer: &'a Layer) {
        let (mut cells, mut used) = (Vec::new(), HashMap::default());
        for span in &layer.spans {
            // A long lemma is a part of its first token's already.
            let is_writable = !span.value.is_empty() && !matches!(layer.name.as_str(), "norm" | "lemma" | "pos");
            match is_writable.then(|| self.locate(span, &mut used)).flatten() {
                Some((lane, time)) => {
                    self.written.lose("attributes of spans", span.attributes.iter().count());
                    cells.push((lane, Cell { time, owner: 0, value: &span.value }));
                }
                None => self.written.lose(&format!("spans of {}", layer.name), 1),
            }
        }
        cells.sort_by_key(|(_, cell)| cell.time.start);
        for (lane, cell) in cells {
            let rows = &mut self.lanes[lane].annotations;
            let is_free = |row: &&mut Row| {
                row.category == layer.name
                    && row.kind == RowKind::Spans
                    && row.cells.last().is_none_or(|last| last.time.end <= cell.time.start)
            };
            match rows.iter_mut().find(is_free) {
                Some(row) => row.cells.push(cell),
                None => push_row(rows, &layer.name, RowKind::Spans, vec![cell]),
            }
        }
    }

    /// The lane and the time of a span. `used` counts the milliseconds that its layer has taken from each gap.
    fn locate(&mut self, span: &Span, used: &mut HashMap<(u32, Option<u32>), u64>) -> Option<(usize, Range<u64>)> {
        let own = span.given_time().map(|time| milliseconds(time.start)..milliseconds(time.end));
        let mut positions = span.positions().map(|position| position as usize);
        let Some(first) = positions.next() else {
            if let Some(time) = own {
                return Some((self.lane_for(span.speaker), time.start..time.end.max(time.start + 1)));
            }
            let &(token, start) = self.gaps.get(&(span.position, span.speaker))?;
            let count = used.entry((span.position, span.speaker)).and_modify(|count| *count += 1).or_insert(0);
            self.written.lose("that spans without tokens have no time: each takes a millisecond from a word", 1);
            return Some((self.lane_of[token], start + *count..start + *count + 1));
        };
        let lane = self.lane_of[first];
        let last = positions.filter(|&position| self.lane_of[position] == lane).last().unwrap_or(first);
        let of_tokens = self.schedule.tokens[first].start..self.schedule.tokens[last].end;
        if of_tokens.is_empty() || self.lanes[lane].has_lone_events {
            return None;
        }
        self.written.lose(
            "exact extents of spans with gaps or several speakers",
            usize::from(span.positions().count() != last + 1 - first),
        );
        let time = own.clone().filter(|own| own.start.max(of_tokens.start) < own.end.min(of_tokens.end));
        self.written
            .lose("times of points, which get those of their word", usize::from(own.is_some() && time.is_none()));
        let time = time.unwrap_or(of_tokens);
        Some((if span.speaker.is_some() { self.lane_for(span.speaker) } else { lane }, time))
    }

    /// A lane of a speaker, or of nobody. One is added for someone who never speaks.
    fn lane_for(&mut self, speaker: Option<u32>) -> usize {
        let label = speaker.map_or("", |speaker| &self.transcript.speakers[speaker as usize].label);
        self.lanes.iter().position(|lane| lane.label == label && !lane.has_lone_events).unwrap_or_else(|| {
            self.lanes.push(Lane { label: label.into(), number: 1, ..Lane::default() });
            self.lanes.len() - 1
        })
    }
}

fn push_row<'a>(rows: &mut Vec<Row<'a>>, category: &'a str, kind: RowKind, cells: Vec<Cell<'a>>) {
    // The talk itself has the first tiers of these names.
    let rank =
        rows.iter().filter(|row| row.category == category).count() + usize::from(matches!(category, "v" | "words"));
    rows.push(Row { category, rank, kind, cells });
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

/// The attributes that get a tier. One that repeats the values of a layer or of units has theirs.
fn attributes(transcript: &Transcript) -> Vec<&str> {
    let has_norms = transcript.tokens.iter().any(|token| token.norm != token.word);
    let of_units: Vec<&str> =
        transcript.unit_tiers.iter().flat_map(|tier| tier.attribute_names().into_iter().chain([&*tier.name])).collect();
    let is_repeated = |name: &str| {
        of_units.contains(&name)
            || transcript.layer(name).is_some_and(|layer| layer.spans.iter().any(|span| !span.runs.is_empty()))
    };
    let others = other_attributes(transcript).into_iter().filter(|name| !is_repeated(name));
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
    let units = transcript.unit_tiers.iter().flat_map(|tier| &tier.units);
    let estimated = units.filter(|unit| unit.time.is_some_and(|time| !time.start_exact || !time.end_exact));
    written.lose("marks that a unit's time is an estimate", estimated.count());
    written
        .lose("metadata of speakers", transcript.speakers.iter().map(|speaker| speaker.metadata.iter().count()).sum());
}
