//! One transcript in the making: its tokens, utterances and speakers.

use corpus_model::{Attributes, Contribution, Text, Transcript};

use super::line::unescaped;
use crate::roster::Roster;
use crate::text::{clean, file_name, is_plain, key};
use crate::time::{Point, estimate, seconds};
use crate::{Context, finding};

#[derive(Default)]
pub(super) struct OpenText {
    pub transcript: Transcript,
    roster: Roster,
    pub utterance: Option<Contribution>,
}

pub(super) fn is_id(attribute: &str) -> bool {
    matches!(attribute, "id" | "xml:id")
}

pub(super) fn name_from_id(id: &str) -> String {
    file_name(&unescaped(id))
}

pub(super) fn value_of(raw: &str) -> Text {
    if raw.bytes().all(|byte| is_plain(byte) && byte != b'&') {
        return Text::new(raw);
    }
    Text::new(clean(&unescaped(raw)))
}

impl OpenText {
    pub fn position(&self) -> u32 {
        self.transcript.tokens.len() as u32
    }

    pub fn set_metadata<'a>(&mut self, attributes: impl Iterator<Item = (&'a str, &'a str)>) {
        for (name, raw) in attributes {
            if is_id(name) && self.transcript.name.is_empty() {
                self.transcript.name = name_from_id(raw);
            }
            self.transcript.metadata.set(&key(name), value_of(raw));
        }
    }

    pub fn start_utterance<'a>(
        &mut self,
        attributes: impl Iterator<Item = (&'a str, &'a str)>,
        offset: usize,
        context: &mut Context,
    ) {
        self.end_contribution();
        let mut utterance = Contribution { tokens: self.position()..self.position(), ..Contribution::default() };
        let mut of_speaker = Attributes::default();
        for (name, raw) in attributes {
            let value = value_of(raw);
            let mut time = || {
                let time = seconds(&value);
                if time.is_none() && !matches!(value.as_str(), "" | "_" | "-") {
                    context.report(&crate::doubts::BAD_VALUE, offset, format!("{name}=\"{value}\" is no time"));
                }
                time
            };
            match name {
                "who" | "speaker" if utterance.speakers.is_empty() => {
                    // `#A #B` are two pointers, but `Anna Berg` is one name.
                    let ids = value.trim_start_matches('#').split(" #");
                    utterance.speakers.extend(ids.filter_map(|id| self.roster.index_of(id)));
                }
                "start" => utterance.start = time(),
                "end" => utterance.end = time(),
                _ if is_id(name) => utterance.id = value,
                _ => match name.strip_prefix("speaker_") {
                    Some(property) if !property.is_empty() => {
                        of_speaker.set(&key(property), value.clone());
                        utterance.attributes.set(name, value);
                    }
                    _ => utterance.attributes.set(if name == "speaker" { "speaker_name" } else { name }, value),
                },
            }
        }
        if utterance.speakers.is_empty() {
            let id = ["speaker_id", "participant"].into_iter().find_map(|name| utterance.attributes.get(name));
            utterance.speakers.extend(id.and_then(|id| self.roster.index_of(id)));
        }
        if let [speaker] = utterance.speakers[..] {
            for (property, value) in of_speaker.iter() {
                self.roster.speakers[speaker as usize].metadata.set(property, value);
            }
        }
        if let (Some(start), Some(end)) = (utterance.start, utterance.end)
            && end < start
        {
            context.report(
                &finding::BACKWARD_TIME,
                offset,
                format!("this utterance starts at {start} and ends at {end}"),
            );
            utterance.end = utterance.start;
        }
        self.utterance = Some(utterance);
    }

    /// Ends the open utterance, or else gathers the tokens that stand outside any.
    pub fn end_contribution(&mut self) {
        let first = self.transcript.contributions.last().map_or(0, |last| last.tokens.end);
        let tokens = first..self.position();
        let mut contribution = match self.utterance.take() {
            Some(utterance) => Contribution { tokens, ..utterance },
            None if tokens.is_empty() => return,
            None => Contribution { tokens, lone_event: true, ..Contribution::default() },
        };
        let tokens = &mut self.transcript.tokens[first as usize..];
        contribution.lone_event |=
            contribution.speakers.is_empty() && matches!(tokens, [token] if !token.kind.has_text());
        let start = contribution.start.map(|time| Point::before(0, time));
        let end = contribution.end.map(|time| Point::before(tokens.len() as u32, time));
        match (start, end) {
            (Some(start), Some(end)) => estimate(tokens, &[start, end]),
            (one, other) => estimate(tokens, one.or(other).as_slice()),
        }
        self.transcript.contributions.push(contribution);
    }

    pub fn into_transcript(mut self) -> Transcript {
        self.end_contribution();
        Transcript { speakers: self.roster.speakers, ..self.transcript }
    }
}
