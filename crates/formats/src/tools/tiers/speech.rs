//! The events of speech tiers, joined into contributions and put in order.

use corpus_model::{Kind, Token};

use super::layout::{Layout, Track};
use super::{Event, Mark, Role, Score, Tier, names, words};
use crate::Error;
use crate::text::{clean, is_blank, without_double_brackets};
use crate::time::{Point, estimate};
use crate::tokenize::Notation;
use crate::tools::draft::{Draft, Utterance, event};
use crate::tools::wording::{Wording, between};

/// Seconds of silence after which the next word of a word tier starts a contribution.
const BREAK: f64 = 0.3;

pub(super) fn add_contributions(score: &Score, draft: &mut Draft) -> Result<Layout, Error> {
    // EXMARaLDA wants a space after each word. A file that lacks them cannot mean to join words.
    let ends = score
        .with_role(Role::Speech)
        .flat_map(|(_, tier)| &tier.events)
        .map(|event| event.text.ends_with(char::is_whitespace));
    let (spaced, all) = ends.fold((0, 0), |(spaced, all), is_spaced| (spaced + usize::from(is_spaced), all + 1));
    let runs_on = score.is_partitur && spaced * 5 >= all;
    let mut readers: Vec<Option<TierReader>> = score.tiers.iter().map(|_| None).collect();
    // The tier, the speaker and the events of each contribution.
    let mut runs: Vec<(usize, Option<u32>, Vec<&Event>)> = Vec::new();
    for (index, tier) in score.with_role(Role::Speech) {
        let word_tier = score.with_role(Role::Words).find(|(_, words)| score.hosts(words).contains(&index));
        let has_words = tier.has_single_words()
            && (score.is_partitur
                || tier.is_subdivision
                || tier.filled().count() >= 20
                || names::role(&tier.category) == Some(Role::Words));
        let reader = readers[index].insert(TierReader { score, tier, word_tier, has_words, runs_on });
        let events: Vec<&Event> =
            tier.events.iter().filter(|event| score.is_partitur || !is_blank(&event.text)).collect();
        for run in events.chunk_by(|before, after| reader.goes_on(before, after)) {
            runs.push((index, draft.roster.index_of(reader.speaker(run[0])), run.to_vec()));
        }
    }
    for (index, tier) in score.with_role(Role::Events) {
        runs.extend(tier.filled().map(|one| (index, draft.roster.index_of(&tier.speaker), vec![one])));
    }
    runs.sort_by(|a, b| a.2[0].start.at.total_cmp(&b.2[0].start.at).then(a.0.cmp(&b.0)));
    let mut layout = Layout { tracks: score.tiers.iter().map(|_| Track::default()).collect(), ..Layout::default() };
    for (tier, speaker, run) in runs {
        let (first, last, track) = (run[0], run[run.len() - 1], &mut layout.tracks[tier]);
        let mut utterance = Utterance::new(speaker, first.start.seconds, last.end.seconds, first.offset);
        let mut extents = Vec::new();
        match &readers[tier] {
            Some(reader) => extents = reader.read(&run, &mut utterance, track),
            None => say_event(&first.text, &score.notation, &mut utterance),
        }
        draft.language.clone_from(&score.tiers[tier].language);
        let positions = draft.push(utterance)?;
        if positions.is_empty() {
            continue;
        }
        track.contributions.push(layout.contributions.len());
        layout.contributions.push((first.start.at, last.end.at));
        layout.starts.extend(extents.iter().map(|(start, _)| start));
        layout.starts.resize(positions.end as usize, first.start.at);
        track.tokens.extend(extents.into_iter().zip(positions).map(|((start, end), position)| (start, end, position)));
    }
    layout.tracks.iter_mut().for_each(Track::sort);
    Ok(layout)
}

/// An entry on a tier of events is a pause or an incident.
fn say_event(text: &str, notation: &Notation, utterance: &mut Utterance) {
    utterance.contribution.lone_event = true;
    Wording::of(text).say(utterance, notation);
    if !matches!(utterance.tokens[..], [Token { kind: Kind::Pause, .. }]) {
        utterance.spans.clear();
        utterance.tokens = vec![event(Kind::Incident, without_double_brackets(&clean(text)))];
    }
}

struct TierReader<'a> {
    score: &'a Score,
    tier: &'a Tier,
    word_tier: Option<(usize, &'a Tier)>,
    /// Whether each event is one word.
    has_words: bool,
    /// Whether a word goes on in the next event unless a space ends it.
    runs_on: bool,
}

impl<'a> TierReader<'a> {
    fn goes_on(&self, before: &Event, after: &Event) -> bool {
        let gap = after.start.at - before.end.at;
        let is_near = match self.tier.parent.filter(|_| self.tier.is_subdivision) {
            _ if self.score.is_partitur => gap == 0.0,
            // The words of one phrase.
            Some(parent) => self.has_words && self.score.tiers[parent].during(before.start.at, after.end.at).len() == 1,
            None => self.has_words && (0.0..BREAK).contains(&gap),
        };
        is_near && !after.is_first_part && self.speaker(before) == self.speaker(after)
    }

    fn speaker(&self, event: &Event) -> &'a str {
        let shared = |other: &Event| other.end.at.min(event.end.at) - other.start.at.max(event.start.at);
        let tiers = self.score.with_role(Role::Speakers).filter(|_| self.tier.speaker.is_empty());
        let named = tiers
            .flat_map(|(_, tier)| tier.during(event.start.at, event.end.at))
            .filter(|other| !is_blank(&other.text));
        named.max_by(|a, b| shared(a).total_cmp(&shared(b))).map_or(&self.tier.speaker, |other| other.text.trim())
    }

    /// Fills the utterance, and returns where each of its tokens is on the axis.
    fn read(&self, run: &[&Event], utterance: &mut Utterance, track: &mut Track) -> Vec<(f64, f64)> {
        let (first, last) = (run[0], run[run.len() - 1]);
        // Praat's times before 0 were moved.
        utterance.has_estimated_edges = (first.start.at < 0.0, last.end.at < 0.0);
        let mut wording = Wording::default();
        let (mut marks, mut timed): (Vec<(usize, Mark)>, _) = (Vec::new(), Vec::new());
        for (index, event) in run.iter().enumerate() {
            let start = wording.text.len();
            let is_apart = |text: &str| !self.runs_on || text.ends_with(char::is_whitespace);
            let is_whole = (index == 0 || is_apart(&wording.text)) && (index + 1 == run.len() || is_apart(&event.text));
            wording.text.push_str(&event.text);
            marks.push((start, event.start));
            let mut whole_words = self.find_words(event, start, &mut marks, &mut timed, track);
            if whole_words.is_empty() && self.has_words && is_whole {
                whole_words
                    .push(wording.text.len() - event.text.trim_start().len()..start + event.text.trim_end().len());
            }
            for bytes in whole_words.into_iter().filter(|bytes| !bytes.is_empty()) {
                let ready = words::ready_token(&wording.text[bytes.clone()], &self.score.notation);
                wording.ready.extend(ready.map(|(length, token)| (bytes.start..bytes.start + length, token)));
            }
            marks.push((wording.text.len(), event.end));
            // A forgotten space behind a full stop must not make one word of `times.Three`. A line
            // break, unlike a space, also keeps the dots of two pauses apart.
            if is_apart(&event.text) || event.text.ends_with(['.', ';']) {
                wording.text.push('\n');
            }
        }
        wording.marks = marks.iter().map(|(offset, mark)| (*offset, mark.seconds)).collect();
        let positions = wording.say(utterance, &self.score.notation);
        if self.word_tier.is_some() && marks.len() > 2 * run.len() {
            utterance
                .estimate_words_except(timed.into_iter().map(|mark| between(positions[mark], positions[mark + 1])));
        }
        track.marks.extend(marks.iter().map(|(_, mark)| mark.at));
        // The axis is shared out among the tokens as time is.
        let points: Vec<_> = positions
            .iter()
            .zip(&marks)
            .map(|(&(token, characters), (_, mark))| Point { token, characters, seconds: mark.at })
            .collect();
        let lengths: Vec<_> =
            utterance.tokens.iter_mut().map(|token| token.dur.take_if(|_| self.score.is_partitur)).collect();
        estimate(&mut utterance.tokens, &points);
        let extents = utterance.tokens.iter_mut().zip(lengths).filter_map(|(token, length)| {
            token.dur = token.dur.or(length);
            token.time.take().map(|time| (time.start, time.end))
        });
        extents.collect()
    }

    /// Marks the words of the word tier in an event whose text starts at `start`, and returns their bytes.
    /// `timed` gets the first mark of each word that keeps its own times.
    fn find_words(
        &self,
        event: &Event,
        start: usize,
        marks: &mut Vec<(usize, Mark)>,
        timed: &mut Vec<usize>,
        track: &mut Track,
    ) -> Vec<std::ops::Range<usize>> {
        let Some((index, tier)) = self.word_tier else {
            return Vec::new();
        };
        let is_inside = |word: &&Event| {
            !is_blank(&word.text) && (event.start.at..=event.end.at).contains(&word.start.at.midpoint(word.end.at))
        };
        let inside: Vec<&Event> = tier.during(event.start.at, event.end.at).iter().filter(is_inside).collect();
        let (found, are_alike) = words::locate(&event.text, &inside);
        track.word_tier = Some(index);
        track.word_tier_differs |= !are_alike;
        let mut next = found.iter().peekable();
        let is_zero = |word: &&&Event| {
            next.next_if(|one| std::ptr::eq(one.word, **word)).is_none() && words::is_placeholder(&word.text)
        };
        track.zeros.extend(inside.iter().filter(is_zero).map(|word| (word.start.at, word.end.at)));
        let mut whole_words = Vec::new();
        for words::Found { bytes, word, is_whole } in found {
            let bytes = start + bytes.start..start + bytes.end;
            // A word that sticks out of its utterance is held inside.
            let held = |mark: Mark| {
                if mark.at < event.start.at {
                    event.start
                } else if mark.at > event.end.at {
                    event.end
                } else {
                    mark
                }
            };
            timed.extend((held(word.start) == word.start && held(word.end) == word.end).then_some(marks.len()));
            marks.extend([(bytes.start, held(word.start)), (bytes.end, held(word.end))]);
            whole_words.extend(is_whole.then(|| bytes.clone()));
            if !event.text[bytes.start - start..bytes.end - start].contains(char::is_alphanumeric) {
                track.punctuation.push(word.start.at.midpoint(word.end.at));
            }
        }
        whole_words
    }
}
