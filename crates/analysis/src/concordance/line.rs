//! A hit in its transcript, with the tokens around it.

use std::ops::Range;

use corpus_store::Segment;

use crate::Context;
use crate::found::{Found, Period, Tokens};

#[derive(Clone)]
pub struct Line<'a> {
    pub segment: &'a Segment,
    pub transcript: u32,
    /// The position of the transcript's first token.
    pub origin: u32,
    pub hit: Tokens<'a>,
    pub partner: Option<Tokens<'a>>,
    pub left: Range<u32>,
    pub right: Range<u32>,
}

impl<'a> Line<'a> {
    #[inline]
    pub fn new(segment: &'a Segment, found: &'a Found, context: Context) -> Line<'a> {
        let (first, end) = (found.hit.first, found.hit.last + 1);
        let transcript = segment.transcripts().bounds().index_of(first);
        let all = segment.transcripts().bounds().range(transcript);
        let contributions = segment.speech().contributions();
        let wanted = match context {
            Context::Tokens(count) => first.saturating_sub(count)..end.saturating_add(count),
            Context::Contribution => contributions.around(first).start..contributions.end_after(end - 1),
        };
        Line {
            segment,
            transcript,
            origin: all.start.min(first),
            hit: found.tokens(),
            partner: found.partner(),
            left: wanted.start.max(all.start).min(first)..first,
            right: end..wanted.end.min(all.end).max(end),
        }
    }

    pub fn name(&self) -> &'a str {
        self.segment.transcripts().name(self.transcript)
    }

    pub fn speaker(&self) -> &'a str {
        let speech = self.segment.speech();
        speech.label(speech.voice_at(self.hit.first))
    }

    pub fn period(&self) -> Option<Period> {
        self.hit.period(self.segment)
    }

    /// As shown, joined by spaces.
    pub fn text_of(&self, tokens: Tokens) -> String {
        let (shown, mut text) = (self.segment.shown(), String::new());
        for position in tokens.positions() {
            text.extend([if text.is_empty() { "" } else { " " }, shown(position)]);
        }
        text
    }

    pub fn marks(&self) -> SpeakerMarks<'a> {
        SpeakerMarks { segment: self.segment, start: self.left.start, hit: self.hit.first }
    }
}

/// Where a line says who speaks: `AN: ja | BE: nein`. A line inside one turn says nothing.
#[derive(Clone, Copy)]
pub struct SpeakerMarks<'a> {
    segment: &'a Segment,
    start: u32,
    hit: u32,
}

impl<'a> SpeakerMarks<'a> {
    /// The voice that is named before a token, if one is, and whether a `|` stands before that.
    #[inline(always)]
    pub fn voice_before(&self, position: u32) -> Option<(u32, bool)> {
        let speech = self.segment.speech();
        let (starts, is_first) = (speech.turns().starts(), position == self.start);
        let is_marked =
            if is_first { position < self.hit && starts.any_in(position + 1, self.hit) } else { starts.get(position) };
        is_marked.then(|| (speech.voice_of_turn().get(speech.turns().index_of(position)), !is_first))
    }

    /// The pieces of the mark that stands before a token, if one does.
    #[inline]
    pub fn before(&self, position: u32) -> Option<[&'a str; 3]> {
        let (voice, has_bar) = self.voice_before(position)?;
        match (self.segment.speech().label(voice), has_bar) {
            ("", false) => None,
            ("", true) => Some(["|", "", ""]),
            (speaker, false) => Some(["", speaker, ":"]),
            (speaker, true) => Some(["| ", speaker, ":"]),
        }
    }
}
