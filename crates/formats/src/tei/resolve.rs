//! From drafts to a transcript, once all that a pointer may name has been read.

use corpus_model::{Contribution, Speaker, Text, TimeInWord, Timing, Transcript};
use foldhash::HashMap;
use smallvec::SmallVec;

use super::contributions::{ContributionDraft, Origin};
use super::ids::Ids;
use super::pointer;
use super::reader::{Anchor, Place, Reader};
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

impl Reader<'_, '_, '_> {
    pub fn resolve(mut self) -> Result<Transcript, Error> {
        let ids = Ids::check(self.cursor.ids.take().unwrap_or_default(), self.context);
        self.timeline.resolve(self.context);
        self.settle_places();
        self.apply_prosody();
        self.anchor_ties();
        self.mark_untimed_overlap();
        let (mut cast, mut points) = (Cast::default(), Vec::new());
        self.transcript.contributions.reserve(self.drafts.len());
        for mut draft in std::mem::take(&mut self.drafts) {
            if draft.origin == Origin::Loose {
                self.context.report(&LOOSE_TEXT, draft.offset, "this text is in no <u>, <annotationBlock> or <sp>");
            }
            draft.contribution.speakers = self.speakers(&draft, &mut cast);
            self.give_times(&mut draft, &ids, &mut points);
            if let Some(position) = draft.interrupts {
                self.borrow_time(draft.contribution.tokens.start, position);
            }
            self.transcript.contributions.push(draft.contribution);
        }
        self.report_unused_times(&ids);
        self.add_pointing_interpretations()?;
        self.resolve_spans(&ids);
        self.interpret();
        if let Some(parent) = self.parent {
            parent.pass_on(&mut self.header.metadata);
        }
        if self.context.settings.keep_original {
            self.transcript.original.timeline = self.timeline.timed_points();
            for _ in self.transcript.original.timeline.len()..self.timeline.len() {
                self.leave_out("<when> without a time");
            }
        }
        Ok(Transcript { metadata: self.header.metadata, media: self.header.media, ..self.transcript })
    }

    /// An event without a time of its own happens where it stood in the other's utterance.
    fn borrow_time(&mut self, event: u32, position: u32) {
        let (earlier, rest) = self.transcript.tokens.split_at_mut(event as usize);
        let after = earlier.get(position as usize).and_then(|token| token.time).map(|time| time.start);
        let moment = after.or_else(|| Some(earlier.last()?.time?.end));
        let estimate = moment.map(|moment| Timing { start: moment, end: moment, start_exact: false, end_exact: false });
        rest[0].time = rest[0].time.or(estimate);
    }

    fn report_unused_times(&mut self, ids: &Ids) {
        let Transcript { contributions, tokens, .. } = &self.transcript;
        let is_untimed =
            |one: &&Contribution| tokens.get(one.tokens.start as usize).is_some_and(|first| first.time.is_none());
        let untimed: usize = contributions.iter().filter(is_untimed).map(|one| one.tokens.len()).sum();
        let leads_nowhere =
            |anchor: &&Anchor| !anchor.is_label && self.time_of(&anchor.id).is_none() && !ids.contains(&anchor.id);
        let stray = || self.anchors.iter().find(leads_nowhere).map(|anchor| anchor.offset);
        if let Some(offset) =
            (untimed * 2 > tokens.len()).then(|| self.timeline.first_timed_offset().or_else(stray)).flatten()
        {
            self.context.report(&UNUSED_TIMES, offset, "most of the talk has no time");
        }
    }

    /// A place behind a word's last character is the place before the next token.
    fn settle_places(&mut self) {
        for place in self.places.iter_mut().filter(|place| place.characters > 0) {
            if place.characters >= time::characters(&self.transcript.tokens[place.token as usize].word) {
                *place = Place { token: place.token + 1, characters: 0 };
            }
        }
    }

    fn speakers(&mut self, draft: &ContributionDraft, cast: &mut Cast) -> SmallVec<[u32; 2]> {
        if let Some(known) = cast.by_who.get(&draft.who) {
            return known.clone();
        }
        // A name with a space is one person, if the header has that name.
        let whole = self.speaker_called(draft.who.trim_start_matches('#')).map(|speaker| vec![Ok(speaker)]);
        let each = || pointer::list(&draft.who).map(pointer::id).map(|id| self.speaker_called(id).ok_or(id)).collect();
        let mut places = SmallVec::new();
        for found in whole.unwrap_or_else(each) {
            let id = found.as_ref().map_or_else(|id| *id, |speaker| &speaker.id);
            let place = *cast.by_id.entry(id.into()).or_insert(self.transcript.speakers.len() as u32);
            if place as usize == self.transcript.speakers.len() {
                self.transcript.speakers.push(found.unwrap_or_else(|id| {
                    let has_list =
                        std::iter::once(&self.header).chain(self.parent).any(|header| !header.persons.all.is_empty());
                    self.context.report(
                        if has_list { &UNKNOWN_SPEAKER } else { &UNLISTED_SPEAKER },
                        draft.offset,
                        crate::finding::unknown_speaker(id),
                    );
                    Speaker { id: id.into(), label: id.into(), ..Speaker::default() }
                }));
            }
            places.push(place);
        }
        places.dedup();
        cast.by_who.insert(draft.who.clone(), places.clone());
        places
    }

    fn speaker_called(&self, name: &str) -> Option<Speaker> {
        let own = self.header.persons.called(name);
        let shared_id = own.map_or(Some(name), |own| own.metadata.get("sameas").or(own.metadata.get("corresp")));
        let shared = self.parent.zip(shared_id).and_then(|(parent, id)| parent.persons.called(id));
        Some(own.or(shared)?.speaker(shared))
    }

    /// The time of a point. A file without a timeline may give seconds in place of pointers.
    pub fn time_of(&self, id: &str) -> Option<Option<f64>> {
        let is_time = || {
            id.starts_with(|sign: char| sign.is_ascii_digit()) && (self.timeline.is_empty() || id.contains(['.', ':']))
        };
        self.timeline.get(id).or_else(|| is_time().then(|| time::seconds(id)).flatten().map(Some))
    }

    fn give_times(&mut self, draft: &mut ContributionDraft, ids: &Ids, points: &mut Vec<Point>) {
        let contribution = &mut draft.contribution;
        let (first, count) = (contribution.tokens.start, contribution.tokens.len() as u32);
        points.clear();
        for anchor in &self.anchors[draft.anchors.clone()] {
            let seconds = match self.time_of(&anchor.id) {
                Some(Some(seconds)) => seconds,
                None if !anchor.is_label && !ids.contains(anchor.id.as_str()) => {
                    self.context.report(
                        &DANGLING_POINTER,
                        anchor.offset,
                        format!("there is no time point `{}`", anchor.id),
                    );
                    continue;
                }
                _ => continue,
            };
            if let Some(last) = points.last().filter(|last| seconds < last.seconds - 1e-6) {
                let message =
                    format!("`{}` is at {seconds:.3} s, but follows a point at {:.3} s", anchor.id, last.seconds);
                self.context.report(&BACKWARD_TIME, anchor.offset, message);
            }
            let Place { token, characters } = self.places[anchor.mark];
            let (token, characters) = points
                .last()
                .map_or((0, 0), |last| (last.token, last.characters))
                .max((token.saturating_sub(first), characters));
            points.push(Point { token, characters, seconds });
            if characters > 0 && self.context.settings.keep_original {
                self.transcript.original.times_in_words.push(TimeInWord { token: first + token, characters, seconds });
            }
        }
        let tokens = &mut self.transcript.tokens[first as usize..][..count as usize];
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
        for token in tokens.iter_mut().filter(|token| !token.other.is_empty()) {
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
        let (earliest, latest) =
            (tokens.first().and_then(|token| token.time), tokens.last().and_then(|token| token.time));
        contribution.start = contribution.start.map(|start| earliest.map_or(start, |time| start.min(time.start)));
        let least = latest.map(|time| time.end).or(contribution.start).unwrap_or(0.0);
        contribution.end = contribution.end.map(|end| end.max(least));
    }
}
