//! The events of annotation tiers, as spans and as attributes of the tokens that they cover.

use corpus_model::{Kind, Span, Text, Token, UPOS_CLASSES, parts};

use super::speech::Track;
use super::{Event, Role, Score, Tier, names};
use crate::Error;
use crate::text::{append, clean};
use crate::tools::draft::Draft;
use crate::tools::{is_built_in, query_name};

/// Seconds by which a mark for the end of a word may miss it.
const NEAR_END: f64 = 0.2;

pub(super) fn add_annotations<'a>(score: &'a Score, tracks: &[Track], draft: &mut Draft) -> Result<(), Error> {
    for (index, tier) in score.tiers.iter().enumerate() {
        if !matches!(tier.role, Some(Role::Annotation | Role::Words)) {
            continue;
        }
        let hosts: Vec<&Track> = score.hosts(tier).into_iter().map(|host| &tracks[host]).collect();
        let tokens = &draft.transcript.tokens;
        let is_of_breaks = matches!(tier.category.to_lowercase().as_str(), "breaks" | "break" | "bi");
        let covered = |event: &'a Event| {
            // ToBI's break indices and edge tones are about the word that ends there.
            let is_at_end = is_of_breaks || (event.text.ends_with(['%', '-']) && event.text.contains(['H', 'L']));
            let during = positions(event, &hosts, score.is_partitur, tokens);
            let reach = if is_at_end { NEAR_END } else { 0.0 };
            let is_point = event.start.at == event.end.at && (is_at_end || during.is_empty());
            (
                event,
                is_point
                    .then(|| ending_near(event.start.at, reach, &hosts))
                    .flatten()
                    .map_or(during, |position| vec![position]),
            )
        };
        let mut events: Vec<(&Event, Vec<u32>)> = tier.filled().map(covered).collect();
        // A word tier that only repeats the speech is in the tokens already.
        let is_used_up = |host: &&Track| host.word_tier == Some(index) && !host.word_tier_differs;
        if tier.role == Some(Role::Words) && hosts.iter().all(is_used_up) {
            events.retain(|(_, positions)| positions.is_empty());
        }
        let words = hosts
            .iter()
            .flat_map(|host| &host.tokens)
            .filter(|(.., position)| tokens[*position as usize].kind == Kind::Word);
        let single = events.iter().filter(|(_, positions)| positions.len() == 1).count();
        let follows_words = single * 10 >= events.len() * 9 && single * 2 >= words.count();
        add_tier(tier, events, follows_words, draft)?;
    }
    Ok(())
}

fn add_tier(tier: &Tier, events: Vec<(&Event, Vec<u32>)>, follows_words: bool, draft: &mut Draft) -> Result<(), Error> {
    let settings = draft.context.settings;
    let category = if tier.category.is_empty() { &tier.name } else { &tier.category };
    let attribute = match settings.renamed(category) {
        ours if ours != category => Some(ours),
        _ => names::attribute(category).filter(|ours| settings.theirs(ours) == *ours),
    };
    let is_core = matches!(attribute, Some("word" | "norm" | "lemma" | "pos" | "upos"));
    // Spans of these layers become attributes when the transcript is finished.
    let layer: Text = match attribute {
        Some(ours) if is_core => settings.theirs(ours).into(),
        other => query_name(other.unwrap_or(category)),
    };
    for (event, mut positions) in events {
        let value = clean(&event.text);
        let tokens = &mut draft.transcript.tokens;
        if is_core && positions.iter().any(|&position| tokens[position as usize].kind == Kind::Word) {
            positions.retain(|&position| tokens[position as usize].kind == Kind::Word);
        }
        let is_one_each = is_core && positions.len() > 1 && value.split(' ').count() == positions.len();
        let portions: Vec<(&[u32], &str)> =
            if is_one_each { positions.chunks(1).zip(value.split(' ')).collect() } else { vec![(&positions, &value)] };
        for (positions, value) in portions {
            if let [position] = positions {
                let token = &mut draft.transcript.tokens[*position as usize];
                if set_field(token, attribute, value) {
                    continue;
                }
                if follows_words && !is_core && !is_built_in(&layer) {
                    let mut joined = Text::new(token.other.get(&layer).unwrap_or_default());
                    append(&mut joined, " ", value);
                    token.other.set(&layer, joined);
                }
            }
            let mut span = Span { value: value.into(), ..Span::default() };
            span.runs.extend(positions.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[run.len() - 1] + 1));
            span.attributes.set("lang", tier.language.clone());
            draft.add_span(&layer, span, event.offset)?;
        }
    }
    Ok(())
}

fn set_field(token: &mut Token, attribute: Option<&str>, value: &str) -> bool {
    match attribute.filter(|_| token.kind.has_text()) {
        // Then the speech tier holds the standard spelling.
        Some("word") if token.norm.is_empty() => token.norm = std::mem::replace(&mut token.word, value.into()),
        Some("upos") if parts(value).all(|class| UPOS_CLASSES.contains(&class)) => append(&mut token.upos, " ", value),
        _ => return false,
    }
    true
}

/// The token whose end is nearest to a point, if that is within `reach`.
fn ending_near(point: f64, reach: f64, hosts: &[&Track]) -> Option<u32> {
    let near = hosts.iter().flat_map(|track| {
        let started = &track.tokens[..track.tokens.partition_point(|(start, ..)| *start < point)];
        started.iter().rev().take(3).filter(|(start, end, _)| start < end)
    });
    let distances = near.map(|&(_, end, position)| ((end - point).abs(), position));
    distances
        .filter(|(distance, _)| *distance <= reach)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, position)| position)
}

/// The tokens that an event covers, ascending, without punctuation at either edge.
fn positions(event: &Event, hosts: &[&Track], is_exact: bool, tokens: &[Token]) -> Vec<u32> {
    let mut positions: Vec<u32> = hosts.iter().flat_map(|track| covered(event, track, is_exact)).collect();
    positions.sort_unstable();
    let is_spoken = |position: &u32| tokens[*position as usize].kind != Kind::Pc;
    if let (Some(first), Some(last)) = (positions.iter().position(is_spoken), positions.iter().rposition(is_spoken)) {
        positions.truncate(last + 1);
        positions.drain(..first);
    }
    positions
}

fn covered<'a>(event: &Event, track: &'a Track, is_exact: bool) -> impl Iterator<Item = u32> + use<'a> {
    let (mut start, mut end) = (event.start.at, event.end.at);
    // A part without a time is known only to be somewhere between two marks in the text.
    if event.start.seconds.is_none() && !is_exact {
        start = track.marks[..track.marks.partition_point(|&mark| mark <= start)].last().copied().unwrap_or(start);
    }
    if event.end.seconds.is_none() && !is_exact {
        end = track.marks.get(track.marks.partition_point(|&mark| mark < end)).copied().unwrap_or(end);
    }
    let near = &track.tokens[..track.tokens.partition_point(|(from, ..)| *from <= end)];
    let near = &near[track.reach.partition_point(|&reach| reach < start).min(near.len())..];
    let is_covered = move |&&(from, to, _): &&(f64, f64, u32)| {
        let shared = to.min(end) - from.max(start);
        if start == end {
            from <= start && start < to
        } else if from == to {
            start <= from && from < end
        } else {
            // Boundaries that were set by ear stray a little into the next word.
            shared > 0.0 && (is_exact || shared * 2.0 >= (to - from).min(end - start))
        }
    };
    near.iter().filter(is_covered).map(|&(.., position)| position)
}
