//! A hit in its transcript, with the tokens around it.

use std::ops::Range;

use corpus_store::{Segment, SpanLayer};

use super::context::Reach;
use crate::found::{Found, Item, Match, Period, shown_span};

#[derive(Clone)]
pub struct Line<'a> {
    pub segment: &'a Segment,
    pub transcript: u32,
    /// The position of the transcript's first token.
    pub origin: u32,
    pub hit: Match<'a>,
    pub partner: Option<Match<'a>>,
    pub left: Range<u32>,
    pub right: Range<u32>,
}

impl<'a> Line<'a> {
    #[inline]
    pub(super) fn new(segment: &'a Segment, found: &'a Found, reach: &Reach) -> Line<'a> {
        let hit = found.matched();
        let Range { start: first, end } = hit.extent(segment);
        let transcript = segment.transcripts().bounds().index_of(hit.first);
        let all = segment.transcripts().bounds().range(transcript);
        let wanted = reach.around(hit, found.segment, segment, &all);
        Line {
            segment,
            transcript,
            origin: all.start.min(first),
            hit,
            partner: found.partner(),
            left: wanted.start.max(all.start).min(first)..first,
            right: end..wanted.end.min(all.end).max(end),
        }
    }

    pub fn name(&self) -> &'a str {
        self.segment.transcripts().name(self.transcript)
    }

    pub fn speaker(&self) -> &'a str {
        self.segment.speech().label(self.hit.voice(self.segment))
    }

    pub fn period(&self) -> Option<Period> {
        self.hit.period(self.segment)
    }

    /// As shown, joined by spaces.
    pub fn text_of(&self, matched: Match) -> String {
        let (shown, mut text) = (self.segment.shown(), String::new());
        for item in matched.items(self.segment) {
            let piece = match item {
                Item::Token(position) => shown(position),
                Item::EmptySpan(layer, span) => shown_span(layer, span),
            };
            text.extend([if text.is_empty() { "" } else { " " }, piece]);
        }
        text
    }

    /// The units of the hit or its partner as they stand beside its words: `‹N AE›`.
    pub fn units_of(&self, matched: Match) -> Option<String> {
        let units: Vec<&str> = matched.units(self.segment).collect();
        (!units.is_empty()).then(|| format!("‹{}›", units.join(" ")))
    }

    /// A span that covers no token, as it stands in the talk: `‹nod›`, or `‹B: nod›` in another's turn.
    pub fn empty_span(&self, layer: &SpanLayer, span: u32) -> String {
        let (speech, value) = (self.segment.speech(), shown_span(layer, span));
        match layer.voice(span) {
            voice if voice == 0 || voice == speech.voice_at(layer.token_near(span)) => format!("‹{value}›"),
            voice => format!("‹{}: {value}›", speech.label(voice)),
        }
    }

    /// The hit with its units, for a heading or an annotation.
    pub fn label(&self) -> String {
        [Some(self.text_of(self.hit)), self.units_of(self.hit)].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// The milliseconds that time runs back before a token, where the file is not in the order of time:
    /// the token starts earlier than the last one before it in the line that takes any time.
    #[inline(always)]
    pub fn jump_before(&self, position: u32) -> Option<i64> {
        // Times never run backwards in a contribution.
        let may_jump = !self.segment.times().is_empty() && self.segment.speech().contributions().starts().get(position);
        if may_jump && position < self.right.end { self.jump_at_contribution(position) } else { None }
    }

    fn jump_at_contribution(&self, position: u32) -> Option<i64> {
        let mut times = self.segment.times().cursor();
        let start = times.get(position)?.start;
        let before =
            (self.left.start..position).rev().find_map(|at| times.get(at).filter(|time| time.start < time.end))?;
        (start < before.start).then_some(before.end - start)
    }

    pub fn is_in_time_order(&self) -> bool {
        (self.left.start..self.right.end).all(|position| self.jump_before(position).is_none())
    }

    pub fn marks(&self) -> SpeakerMarks<'a> {
        SpeakerMarks { segment: self.segment, start: self.left.start, hit: self.left.end, end: self.right.end }
    }
}

/// Where a line says who speaks: `AN: ja | BE: nein`. A line inside one turn says nothing.
#[derive(Clone, Copy)]
pub struct SpeakerMarks<'a> {
    segment: &'a Segment,
    start: u32,
    hit: u32,
    end: u32,
}

impl<'a> SpeakerMarks<'a> {
    /// The voice that is named before a token, if one is, and whether a `|` stands before that.
    #[inline(always)]
    pub fn voice_before(&self, position: u32) -> Option<(u32, bool)> {
        let speech = self.segment.speech();
        let (starts, is_first) = (speech.turns().starts(), position == self.start);
        let is_marked =
            if is_first { position < self.hit && starts.any_in(position + 1, self.hit) } else { starts.get(position) };
        (is_marked && position < self.end)
            .then(|| (speech.voice_of_turn().get(speech.turns().index_of(position)), !is_first))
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
