//! The talk read so far: its tokens and contributions, and the anchors and spans between them.

use std::ops::Range;

use corpus_model::{Attributes, Contribution, Span, Text, Token, Transcript};

use super::elements::kept_name;
use super::events::is_stage;
use super::input::Input;
use super::pointer;
use super::position::{Anchor, Mark, TextPosition};
use super::running_text::RunningText;
use super::spans::{Extent, Spans};
use crate::tokenize::Marked;
use crate::xml::Tag;
use crate::{Error, limits, text};

#[derive(Default)]
pub(super) struct Talk {
    pub transcript: Transcript,
    pub positions: Vec<TextPosition>,
    pub anchors: Vec<Anchor>,
    /// Ids of what is neither a token nor a span, with the marks of its start and end.
    pub named: Vec<(Text, Mark, Mark)>,
    /// The ids of the words in a multi-word token, and of the later parts of a word, with its position.
    pub inner_words: Vec<(Text, u32)>,
    pub text: RunningText,
    pub drafts: Vec<ContributionDraft>,
    /// Whether the last of `drafts` still takes tokens.
    pub in_contribution: bool,
    pub blocks: Vec<Block>,
    pub in_block: bool,
    pub spans: Spans,
    /// Other people's events in the open utterance.
    interposed: Vec<Interposed>,
}

pub(super) struct ContributionDraft {
    pub contribution: Contribution,
    pub who: Text,
    pub anchors: Range<usize>,
    /// The marks from this one on are in it or behind it.
    pub first_mark: Mark,
    /// For someone's event inside another's utterance, the token that it stood before.
    pub interrupts: Option<u32>,
    pub offset: usize,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Element,
    /// The rest of an element, after someone else's utterance inside it.
    Resumed,
    /// Words outside any utterance.
    Loose,
}

/// An outermost `annotationBlock`, `u` or `sp`: one contribution, unless its speaker changes.
pub(super) struct Block {
    pub tokens: Range<u32>,
    pub anchors: Range<usize>,
}

/// Someone's event inside another's utterance. It becomes a contribution behind that utterance.
struct Interposed {
    token: Token,
    times: (Text, Text),
    offset: usize,
    /// The token that it stood before.
    position: u32,
}

impl Talk {
    /// Saves moving all these as they grow.
    pub fn reserve(&mut self, tokens: usize) {
        self.transcript.tokens.reserve(tokens);
        self.positions.reserve(tokens / 2);
        self.anchors.reserve(tokens / 4);
        self.drafts.reserve(tokens / 8);
        self.spans.drafts.reserve(tokens / 8);
        self.named.reserve(tokens / 8);
    }

    #[inline]
    pub fn add_text(&mut self, input: &Input, text: &str, offset: usize) {
        if !self.text.is_empty() || !text::is_blank(text) {
            self.text.gather(text, offset, &input.lang);
            self.ensure_contribution(self.text.offset);
        }
    }

    /// Turns the gathered text into tokens. It `is_last` at the end of a contribution.
    #[inline]
    pub fn split_text(&mut self, input: &mut Input, is_last: bool) -> Result<(), Error> {
        if self.text.is_due(is_last) { self.split_gathered(input, is_last) } else { Ok(()) }
    }

    #[inline(never)]
    fn split_gathered(&mut self, input: &mut Input, is_last: bool) -> Result<(), Error> {
        let spans = self.text.split(input, is_last, &mut self.transcript.tokens, &mut self.positions)?;
        spans.into_iter().try_for_each(|marked| self.add_marked(input, marked, self.text.offset))
    }

    /// The current position.
    #[inline]
    pub fn mark(&mut self) -> Mark {
        self.text.hold(self.positions.len());
        self.mark_at(TextPosition { token: self.count(), characters: 0 })
    }

    pub fn count(&self) -> u32 {
        self.transcript.tokens.len() as u32
    }

    #[inline]
    pub fn push_token(&mut self, input: &mut Input, token: Token, offset: usize) -> Result<(), Error> {
        self.check_limits(input, token.word.len(), offset)?;
        self.transcript.tokens.push(token);
        Ok(())
    }

    #[inline]
    pub fn check_limits(&self, input: &Input, word_bytes: usize, offset: usize) -> Result<(), Error> {
        limits::check_token(input.cursor.document(), offset, word_bytes, self.transcript.tokens.len())
    }

    /// Notes a time at the current position, unless `id` is empty.
    #[inline]
    pub fn anchor(&mut self, id: Text, offset: usize) {
        if !id.is_empty() {
            let mark = self.mark();
            self.anchors.push(Anchor { mark, id, offset, is_label: false });
        }
    }

    #[inline]
    pub fn mark_at(&mut self, position: TextPosition) -> Mark {
        self.positions.push(position);
        self.positions.len() - 1
    }

    /// Starts another contribution if `who` is someone else, and then returns who spoke before.
    pub fn change_speaker(
        &mut self,
        input: &mut Input,
        who: Text,
        offset: usize,
        origin: Origin,
    ) -> Result<Option<Text>, Error> {
        let count = self.count();
        let Some(draft) = self.drafts.last_mut() else {
            return Ok(None);
        };
        let is_same = pointer::are_same(&who, &draft.who);
        let is_empty = draft.contribution.tokens.start == count;
        if is_same || who.is_empty() {
            if is_empty && origin == Origin::Element {
                draft.origin = origin;
            }
            return Ok(None);
        }
        let before = draft.who.clone();
        if is_empty {
            (draft.who, draft.origin) = (who, if origin == Origin::Element { origin } else { draft.origin });
        } else {
            self.close_contribution(input)?;
            self.open_contribution(who, offset, origin);
        }
        Ok(Some(before))
    }

    pub fn describe_contribution(&mut self, input: &mut Input, id: &Text, is_outermost: bool) {
        let index = self.drafts.len() as u32 - 1;
        let contribution = &mut self.drafts[index as usize].contribution;
        if is_outermost || contribution.id.is_empty() {
            contribution.id.clone_from(id);
        } else if input.context.settings.keep_original && !id.is_empty() {
            input.original.utterance_ids.push((index, id.clone()));
        }
        for attribute in input.cursor.attributes() {
            if let Some(name) = kept_name(attribute).filter(|_| !matches!(attribute.name, "who" | "from" | "to"))
                && contribution.attributes.get(name).is_none()
            {
                contribution.attributes.set(name, &*attribute.value);
            }
        }
    }

    pub fn open_contribution(&mut self, who: Text, offset: usize, origin: Origin) {
        let contribution = Contribution { tokens: self.count()..self.count(), ..Contribution::default() };
        let anchors = self.anchors.len()..self.anchors.len();
        self.drafts.push(ContributionDraft {
            contribution,
            who,
            anchors,
            first_mark: self.positions.len(),
            interrupts: None,
            offset,
            origin,
        });
        self.in_contribution = true;
    }

    #[inline]
    pub fn ensure_contribution(&mut self, offset: usize) {
        if !self.in_contribution {
            self.open_contribution(Text::default(), offset, Origin::Loose);
        }
    }

    pub fn close_contribution(&mut self, input: &mut Input) -> Result<(), Error> {
        if !self.in_contribution {
            return Ok(());
        }
        self.split_text(input, true)?;
        self.in_contribution = false;
        let Some(mut draft) = self.drafts.pop() else {
            return Ok(());
        };
        (draft.contribution.tokens.end, draft.anchors.end) = (self.count(), self.anchors.len());
        match (draft.origin, self.drafts.last_mut()) {
            (Origin::Resumed, Some(last)) if draft.contribution.tokens.is_empty() => {
                last.anchors.end = draft.anchors.end
            }
            (Origin::Loose, _) if draft.contribution.tokens.is_empty() => {}
            _ => self.drafts.push(draft),
        }
        Ok(())
    }

    /// Ends the running text, and with it a contribution that no element encloses.
    pub fn end_passage(&mut self, input: &mut Input) -> Result<(), Error> {
        if self.in_block { self.split_text(input, false) } else { self.close_contribution(input) }
    }

    /// Whether an event is that of someone else than the speaker of the open utterance.
    fn is_interposed(&self, event: &Token) -> bool {
        let host = self.drafts.last().filter(|_| self.in_block && self.in_contribution && !is_stage(event));
        host.zip(event.other.get("who")).is_some_and(|(host, who)| !pointer::are_same(who, &host.who))
    }

    pub fn add_interposed(&mut self, input: &mut Input) -> Result<(), Error> {
        for Interposed { token, times, offset, position } in std::mem::take(&mut self.interposed) {
            self.add_event(input, token, offset, times, true)?;
            self.drafts.last_mut().into_iter().for_each(|draft| draft.interrupts = Some(position));
        }
        Ok(())
    }

    pub fn add_event(
        &mut self,
        input: &mut Input,
        mut token: Token,
        offset: usize,
        (start, end): (Text, Text),
        is_outer: bool,
    ) -> Result<(), Error> {
        if self.is_interposed(&token) {
            self.interposed.push(Interposed { token, times: (start, end), offset, position: self.count() });
            return Ok(());
        }
        if !self.in_block && token.other.get("who").is_some() && !is_stage(&token) {
            self.close_contribution(input)?;
        }
        let is_lone = !self.in_contribution;
        if is_lone {
            let mut who = Text::default();
            if !is_stage(&token) {
                who = token.other.get("who").unwrap_or_default().into();
                token.other.set("who", "");
            }
            self.open_contribution(who, offset, Origin::Element);
        }
        let is_timed = is_lone || is_outer;
        self.anchor(if is_timed { start } else { Text::default() }, offset);
        self.push_token(input, token, offset)?;
        self.anchor(if is_timed { end } else { Text::default() }, offset);
        if let Some(draft) = self.drafts.last_mut().filter(|_| is_lone) {
            draft.contribution.lone_event = true;
            self.close_contribution(input)?;
        }
        Ok(())
    }

    pub fn open_span(&mut self, input: &mut Input, tag: Tag, layer: &str) -> Result<usize, Error> {
        let (span, start) = (input.own_span(Attributes::default()), self.mark());
        self.spans.add(input, layer, span, Extent::Between(start, start), tag.offset)
    }

    pub fn close_span(&mut self, span: usize) {
        let mark = self.mark();
        if let Extent::Between(_, end) = &mut self.spans.drafts[span].extent {
            *end = mark;
        }
    }

    fn add_marked(&mut self, input: &mut Input, marked: Marked, offset: usize) -> Result<(), Error> {
        let [start, end] =
            [marked.tokens.start, marked.tokens.end].map(|token| self.mark_at(TextPosition { token, characters: 0 }));
        let span = Span { value: marked.value, ..Span::default() };
        self.spans.add(input, marked.layer, span, Extent::Between(start, end), offset).map(drop)
    }

    pub fn add_overlap(&mut self, input: &mut Input, token: u32, offset: usize) -> Result<(), Error> {
        let [start, end] = [token, token + 1].map(|token| self.mark_at(TextPosition { token, characters: 0 }));
        self.spans
            .add(input, "seg", input.own_span(Attributes::default()), Extent::Between(start, end), offset)
            .map(drop)
    }
}
