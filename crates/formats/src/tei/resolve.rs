//! From drafts to a transcript, once all that a pointer may name has been read.

use corpus_model::{Contribution, Speaker, Text, TimeInWord, Timing, Transcript};
use foldhash::HashMap;
use smallvec::SmallVec;

use super::ids::Ids;
use super::input::Input;
use super::links::Links;
use super::position::{Anchor, TextPosition};
use super::spans::{Extent, Pointers, SpanDraft};
use super::talk::{ContributionDraft, Origin, Talk};
use super::words::Words;
use super::{coverage, pointer, synchrony, units};
use crate::Error;
use crate::doubts::{LOOSE_TEXT, UNUSED_TIMES};
use crate::finding::{BACKWARD_TIME, DANGLING_POINTER, UNKNOWN_SPEAKER, UNLISTED_SPEAKER};
use crate::time::{self, Point};

/// The speakers so far, by their ids and by each `who` that named them.
#[derive(Default)]
struct Cast {
    by_id: HashMap<Text, u32>,
    by_who: HashMap<Text, SmallVec<[u32; 2]>>,
}

impl Cast {
    fn speakers(&mut self, input: &mut Input, talk: &mut Talk, draft: &ContributionDraft) -> SmallVec<[u32; 2]> {
        if let Some(known) = self.by_who.get(&draft.who) {
            return known.clone();
        }
        // A name with a space is one person, if the header has that name.
        let whole = input.speaker_called(draft.who.trim_start_matches('#')).map(|speaker| vec![Ok(speaker)]);
        let each = || pointer::list(&draft.who).map(pointer::id).map(|id| input.speaker_called(id).ok_or(id)).collect();
        let mut indexes = SmallVec::new();
        for found in whole.unwrap_or_else(each) {
            let id = found.as_ref().map_or_else(|id| *id, |speaker| &speaker.id);
            let index = *self.by_id.entry(id.into()).or_insert(talk.transcript.speakers.len() as u32);
            if index as usize == talk.transcript.speakers.len() {
                talk.transcript.speakers.push(found.unwrap_or_else(|id| {
                    let has_list =
                        std::iter::once(&input.header).chain(input.parent).any(|header| !header.persons.all.is_empty());
                    input.context.report(
                        if has_list { &UNKNOWN_SPEAKER } else { &UNLISTED_SPEAKER },
                        draft.offset,
                        crate::finding::unknown_speaker(id),
                    );
                    Speaker { id: id.into(), label: id.into(), ..Speaker::default() }
                }));
            }
            indexes.push(index);
        }
        indexes.dedup();
        self.by_who.insert(draft.who.clone(), indexes.clone());
        indexes
    }
}

pub(super) fn resolve(mut input: Input, mut talk: Talk, words: Words, mut links: Links) -> Result<Transcript, Error> {
    let ids = Ids::check(input.cursor.ids.take().unwrap_or_default(), input.context);
    input.timeline.resolve(input.context);
    settle_positions(&mut talk);
    words.apply_prosody(&mut talk);
    synchrony::anchor_ties(&mut input, &mut talk, std::mem::take(&mut links.simultaneous));
    synchrony::mark_untimed_overlap(&input, &mut talk);
    let (mut cast, mut points) = (Cast::default(), Vec::new());
    talk.transcript.contributions.reserve(talk.drafts.len());
    for mut draft in std::mem::take(&mut talk.drafts) {
        if draft.origin == Origin::Loose {
            input.context.report(&LOOSE_TEXT, draft.offset, "this text is in no <u>, <annotationBlock> or <sp>");
        }
        draft.contribution.speakers = cast.speakers(&mut input, &mut talk, &draft);
        give_times(&mut input, &mut talk, &mut draft, &ids, &mut points);
        if let Some(position) = draft.interrupts {
            borrow_time(&mut talk, draft.contribution.tokens.start, position);
        }
        talk.transcript.contributions.push(draft.contribution);
    }
    report_unused_times(&mut input, &talk, &ids);
    for (layer, span, corresp, offset) in input.header.interpretations.take_pointing() {
        talk.spans.add(
            &mut input,
            &layer,
            span,
            Extent::Pointed(Pointers { corresp, ..Pointers::default() }),
            offset,
        )?;
    }
    coverage::resolve_spans(&mut input, &mut talk, &ids);
    units::resolve(&mut input, &mut talk);
    for SpanDraft { layer, span, is_empty, .. } in talk.spans.drafts {
        if !span.runs.is_empty() || is_empty {
            talk.spans.layers[layer].spans.push(span);
        } else if !span.attributes.is_empty() && input.context.settings.keep_original {
            input.leave_out(&format!("<{}> without tokens", talk.spans.layers[layer].name));
        }
    }
    talk.transcript.layers = talk.spans.layers;
    links.add_dependencies(&mut talk.transcript, &talk.inner_words, &ids, input.context);
    input.header.interpretations.apply(input.parent.map(|parent| &parent.interpretations), &mut talk.transcript);
    if let Some(parent) = input.parent {
        parent.pass_on(&mut input.header.metadata);
    }
    if input.context.settings.keep_original {
        input.original.timeline = input.timeline.timed_points();
        for _ in input.original.timeline.len()..input.timeline.len() {
            input.leave_out("<when> without a time");
        }
    }
    Ok(Transcript {
        metadata: input.header.metadata,
        media: input.header.media,
        original: input.original,
        ..talk.transcript
    })
}

/// An event without a time of its own happens where it stood in the other's utterance.
fn borrow_time(talk: &mut Talk, event: u32, position: u32) {
    let (earlier, rest) = talk.transcript.tokens.split_at_mut(event as usize);
    let after = earlier.get(position as usize).and_then(|token| token.time).map(|time| time.start);
    let moment = after.or_else(|| Some(earlier.last()?.time?.end));
    let estimate = moment.map(|moment| Timing { start: moment, end: moment, start_exact: false, end_exact: false });
    rest[0].time = rest[0].time.or(estimate);
}

/// A position behind a word's last character is the position before the next token.
fn settle_positions(talk: &mut Talk) {
    for position in talk.positions.iter_mut().filter(|position| position.characters > 0) {
        if position.characters >= time::characters(&talk.transcript.tokens[position.token as usize].word) {
            *position = TextPosition { token: position.token + 1, characters: 0 };
        }
    }
}

fn report_unused_times(input: &mut Input, talk: &Talk, ids: &Ids) {
    let Transcript { contributions, tokens, .. } = &talk.transcript;
    let is_untimed =
        |one: &&Contribution| tokens.get(one.tokens.start as usize).is_some_and(|first| first.time.is_none());
    let untimed: usize = contributions.iter().filter(is_untimed).map(|one| one.tokens.len()).sum();
    let leads_nowhere =
        |anchor: &&Anchor| !anchor.is_label && input.time_of(&anchor.id).is_none() && !ids.contains(&anchor.id);
    let stray = || talk.anchors.iter().find(leads_nowhere).map(|anchor| anchor.offset);
    if let Some(offset) =
        (untimed * 2 > tokens.len()).then(|| input.timeline.first_timed_offset().or_else(stray)).flatten()
    {
        input.context.report(&UNUSED_TIMES, offset, "most of the talk has no time");
    }
}

fn give_times(input: &mut Input, talk: &mut Talk, draft: &mut ContributionDraft, ids: &Ids, points: &mut Vec<Point>) {
    let contribution = &mut draft.contribution;
    let (first, count) = (contribution.tokens.start, contribution.tokens.len() as u32);
    points.clear();
    for anchor in &talk.anchors[draft.anchors.clone()] {
        let seconds = match input.time_of(&anchor.id) {
            Some(Some(seconds)) => seconds,
            None if !anchor.is_label && !ids.contains(anchor.id.as_str()) => {
                input.context.report(
                    &DANGLING_POINTER,
                    anchor.offset,
                    format!("there is no time point `{}`", anchor.id),
                );
                continue;
            }
            _ => continue,
        };
        if let Some(last) = points.last().filter(|last| seconds < last.seconds - 1e-6) {
            let message = format!("`{}` is at {seconds:.3} s, but follows a point at {:.3} s", anchor.id, last.seconds);
            input.context.report(&BACKWARD_TIME, anchor.offset, message);
        }
        let TextPosition { token, characters } = talk.positions[anchor.mark];
        let (token, characters) = points
            .last()
            .map_or((0, 0), |last| (last.token, last.characters))
            .max((token.saturating_sub(first), characters));
        points.push(Point { token, characters, seconds });
        if characters > 0 && input.context.settings.keep_original {
            input.original.times_in_words.push(TimeInWord { token: first + token, characters, seconds });
        }
    }
    let tokens = &mut talk.transcript.tokens[first as usize..][..count as usize];
    if let (true, [point], Some(length)) =
        (contribution.lone_event, &points[..], tokens.first().and_then(|event| event.dur))
    {
        match point.token {
            0 => points.push(Point::before(1, point.seconds + length)),
            _ => points.insert(0, Point::before(0, (point.seconds - length).max(0.0))),
        }
    }
    if let (Some(first), Some(last), Some(length)) =
        (points.first(), points.last(), contribution.attributes.get("dur").and_then(time::seconds))
        && first.token == 0
        && last.token < count
    {
        points.push(Point::before(count, first.seconds + length));
    }
    time::estimate(tokens, points);
    for token in tokens.iter_mut().take_while(|_| !points.is_empty()).filter(|token| !token.other.is_empty()) {
        // What `convert` writes where an anchor beside the token is not the token's own time.
        if let (Some(edges @ ("start" | "end" | "start end")), Some(time)) =
            (token.other.get("estimated"), &mut token.time)
        {
            time.start_exact &= !edges.contains("start");
            time.end_exact &= !edges.contains("end");
            token.other.set("estimated", "");
        }
    }
    contribution.start =
        points.first().filter(|point| (point.token, point.characters) == (0, 0)).map(|point| point.seconds);
    contribution.end = points.last().filter(|point| point.token == count).map(|point| point.seconds);
    // Where times run backwards, the contribution must still hold its tokens.
    let (earliest, latest) = (tokens.first().and_then(|token| token.time), tokens.last().and_then(|token| token.time));
    contribution.start = contribution.start.map(|start| earliest.map_or(start, |time| start.min(time.start)));
    let least = latest.map(|time| time.end).or(contribution.start).unwrap_or(0.0);
    contribution.end = contribution.end.map(|end| end.max(least));
}
