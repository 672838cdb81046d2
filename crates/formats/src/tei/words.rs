//! `w` and `pc`, also in parts and inside each other.

use std::borrow::Cow;

use corpus_model::{Attributes, Kind, Span, Text, Token};
use foldhash::HashMap;

use super::input::Input;
use super::position::{Anchor, Mark, TextPosition};
use super::spans::{Part, Whole};
use super::talk::Talk;
use super::{attributes, elements, events, pointer};
use crate::text::{add_part, clean};
use crate::xml::{Cursor, Node, Tag};
use crate::{Error, finding, time};

/// What is kept from one word to the next.
#[derive(Default)]
pub(super) struct Words {
    /// Whether any word is an element.
    pub are_marked: bool,
    /// What VOICE's `c` elements say about the word before or around each.
    pub prosody: Vec<(Mark, Prosody)>,
    /// The token of each `w` that another may continue.
    parts: HashMap<Text, u32>,
    /// The unfinished word of each `who`.
    unfinished: HashMap<Text, u32>,
}

impl Words {
    /// Reads the word that was just opened.
    #[inline]
    pub fn read<'a>(
        &mut self,
        input: &mut Input<'_, 'a, '_>,
        talk: &mut Talk,
        tag: Tag<'a>,
        kind: Kind,
    ) -> Result<(), Error> {
        WordReader { input, talk, words: self }.word(tag, kind)
    }

    pub fn apply_prosody(self, talk: &mut Talk) {
        for (mark, prosody) in self.prosody {
            let TextPosition { token, characters } = talk.positions[mark];
            let position = (token + u32::from(characters > 0)).checked_sub(1);
            match (position.and_then(|position| talk.transcript.tokens.get_mut(position as usize)), prosody) {
                (Some(word), Prosody::Lengthening) => add_part(&mut word.r#type, "lengthened"),
                (Some(word), Prosody::Intonation(movement)) => word.other.set("intonation", movement),
                (None, _) => {}
            }
        }
    }
}

/// What the inside of a `w` gives.
#[derive(Default)]
struct Inside {
    text: String,
    /// The token that the text belongs to, and how many characters it had before.
    token: Option<(u32, u32)>,
    inner_words: Vec<Token>,
    events: Vec<(Token, usize)>,
    is_uncertain: bool,
}

/// What a `c` without text says about its word.
pub(super) enum Prosody {
    Lengthening,
    Intonation(Text),
}

impl Prosody {
    /// The meaning of the `c` just opened, if it is one of VOICE's.
    pub fn of(cursor: &Cursor) -> Option<Prosody> {
        match cursor.attribute("type")? {
            "lengthening" => Some(Prosody::Lengthening),
            "intonation" => Some(Prosody::Intonation(cursor.attribute("function")?.into())),
            _ => None,
        }
    }
}

struct WordReader<'w, 'r, 'a, 'c> {
    input: &'w mut Input<'r, 'a, 'c>,
    talk: &'w mut Talk,
    words: &'w mut Words,
}

impl<'a> WordReader<'_, '_, 'a, '_> {
    #[inline]
    fn word(&mut self, tag: Tag<'a>, kind: Kind) -> Result<(), Error> {
        self.talk.split_text(self.input, false)?;
        self.talk.ensure_contribution(tag.offset);
        self.words.are_marked = true;
        let position = self.talk.count();
        self.talk.check_limits(self.input, 0, tag.offset)?;
        // Unlike `push`, this makes the token in its place.
        self.talk.transcript.tokens.resize_with(position as usize + 1, || Token { kind, ..Token::default() });
        let token = &mut self.talk.transcript.tokens[position as usize];
        let found = attributes::read(self.input.cursor, self.input.context, &self.input.lang, tag, token);
        if tag.name == "del" {
            add_part(&mut token.r#type, "del");
        }
        if found.has_times || found.is_part {
            return self.linked_word(tag, found.is_part && kind == Kind::Word);
        }
        // Nearly every word is one piece of text.
        let first = self.input.cursor.step()?;
        let (text, next) = match first {
            Node::Text(text) => (text, self.input.cursor.step()?),
            other => (Cow::Borrowed(""), other),
        };
        if next == Node::Close {
            self.talk.transcript.tokens[position as usize].word.push_str(&clean(&text));
            return self.end_word(position, tag);
        }
        let mut inside = Inside { token: Some((position, 0)), ..Inside::default() };
        self.inside_word(Node::Text(text), &mut inside)?;
        self.inside_word(next, &mut inside)?;
        self.rest_of_word(position, inside, tag)
    }

    /// A word with times of its own, or a part of a word. It is the last token so far.
    fn linked_word(&mut self, tag: Tag<'a>, is_part: bool) -> Result<(), Error> {
        let mut position = self.talk.count() - 1;
        let (start, end) = self.input.own_times();
        let mut at = Some((position, 0));
        if let Some(earlier) = is_part.then(|| self.link_part(position)).flatten() {
            let part = self.talk.transcript.tokens.pop().unwrap_or_default();
            let characters = time::characters(&self.talk.transcript.tokens[earlier as usize].word);
            let is_adjacent = earlier + 1 == position
                && self.talk.drafts.last().is_some_and(|draft| draft.contribution.tokens.start <= earlier);
            if is_adjacent {
                // What stands between two parts is inside the word.
                let between = self.talk.positions.iter_mut().rev().take_while(|at| at.token == position);
                between.for_each(|at| *at = TextPosition { token: earlier, characters });
            }
            let (first, last) = (
                self.talk.mark_at(TextPosition { token: earlier, characters: 0 }),
                self.talk.mark_at(TextPosition { token: earlier + 1, characters: 0 }),
            );
            self.talk.inner_words.push((part.id.clone(), earlier));
            self.talk.named.push((part.id, first, last));
            (position, at) = (earlier, is_adjacent.then_some((earlier, characters)));
        }
        let inside = Inside { token: at, ..Inside::default() };
        self.anchor_in_word(start, &inside, tag.offset);
        self.rest_of_word(position, inside, tag)?;
        self.talk.anchor(end, tag.offset);
        Ok(())
    }

    /// Notes the part that was just opened, and returns the word that it continues.
    fn link_part(&mut self, position: u32) -> Option<u32> {
        let (part, prev) = (self.input.cursor.attribute("part"), self.input.cursor.attribute("prev"));
        let draft = self.talk.drafts.last()?;
        let earlier = (matches!(part, Some("M" | "F")) || prev.is_some()).then(|| {
            let named = prev.and_then(|prev| self.words.parts.get(pointer::id(prev)).copied());
            let before = || {
                (draft.contribution.tokens.start..position)
                    .rev()
                    .take(1000)
                    .find(|&index| self.talk.transcript.tokens[index as usize].kind == Kind::Word)
            };
            named.or_else(before).or_else(|| self.words.unfinished.get(&draft.who).copied())
        });
        let earlier = earlier.flatten();
        if matches!(part, Some("I" | "M")) || self.input.cursor.attribute("next").is_some() {
            self.words.unfinished.insert(draft.who.clone(), earlier.unwrap_or(position));
            self.words.parts.insert(self.input.own_id(), earlier.unwrap_or(position));
        } else {
            self.words.unfinished.remove(&draft.who);
        }
        earlier
    }

    fn rest_of_word(&mut self, position: u32, mut inside: Inside, tag: Tag<'a>) -> Result<(), Error> {
        self.all_inside_word(&mut inside)?;
        let token = &mut self.talk.transcript.tokens[position as usize];
        token.word = clean(&format!("{}{}", token.word, clean(&inside.text))).into();
        attributes::join_inner(token, &inside.inner_words);
        if inside.is_uncertain {
            add_part(&mut token.r#type, "uncertain");
        }
        for inner in inside.inner_words {
            let (first, last) = (self.talk.mark_at(TextPosition { token: position, characters: 0 }), self.talk.mark());
            self.talk.inner_words.push((inner.id.clone(), position));
            self.talk.named.push((inner.id, first, last));
        }
        self.end_word(position, tag)?;
        inside
            .events
            .into_iter()
            .try_for_each(|(event, offset)| self.talk.add_event(self.input, event, offset, Default::default(), false))
    }

    #[inline]
    fn end_word(&mut self, position: u32, tag: Tag) -> Result<(), Error> {
        let length = self.talk.transcript.tokens[position as usize].word.len();
        if length == 0 {
            self.input.context.report(&finding::EMPTY_TOKEN, tag.offset, format!("<{}> has no text", tag.name));
        }
        self.talk.check_limits(self.input, length, tag.offset)
    }

    fn all_inside_word(&mut self, inside: &mut Inside) -> Result<(), Error> {
        loop {
            match self.input.cursor.step()? {
                Node::Close => return Ok(()),
                node => self.inside_word(node, inside)?,
            }
        }
    }

    fn inside_word(&mut self, node: Node<'a>, inside: &mut Inside) -> Result<(), Error> {
        let tag = match node {
            Node::Open(tag) => tag,
            Node::Text(text) => {
                inside.text.push_str(without_indentation(&text));
                return self.talk.check_limits(self.input, inside.text.len(), self.input.cursor.offset());
            }
            Node::Close => return Ok(()),
        };
        match tag.name {
            "w" | "dtok" => {
                let mut token = Token::default();
                attributes::read(self.input.cursor, self.input.context, &self.input.lang, tag, &mut token);
                let mut nested = Inside::default();
                self.all_inside_word(&mut nested)?;
                token.word = clean(&nested.text).into();
                attributes::join_inner(&mut token, &nested.inner_words);
                inside.inner_words.push(token);
                inside.events.append(&mut nested.events);
            }
            "anchor" => {
                let (id, mark) = (self.input.own_id(), self.mark_in_word(inside));
                self.anchor_in_word(self.input.anchor_time(), inside, tag.offset);
                self.talk.named.push((id, mark, mark));
                self.all_inside_word(inside)?;
            }
            "pause" | "vocal" | "kinesic" | "incident" | "sound" | "gap" => {
                inside.events.push((events::event_token(self.input, tag, &mut Vec::new())?, tag.offset))
            }
            "c" if let Some(prosody) = Prosody::of(self.input.cursor) => {
                let behind = inside.token.map_or(self.talk.count(), |(token, _)| token + 1);
                let mark = self.talk.mark_at(TextPosition { token: behind, characters: 0 });
                self.words.prosody.push((mark, prosody));
                self.all_inside_word(inside)?;
            }
            "m" | "seg" | "c" if inside.token.is_some() && self.input.cursor.attribute("type") != Some("overlap") => {
                self.part(tag, inside)?
            }
            "choice" => {
                let token = inside.token.map_or(self.talk.count().saturating_sub(1), |(token, _)| token);
                let (first, last) = (self.talk.mark_at(TextPosition { token, characters: 0 }), self.talk.mark());
                if let Some(reading) = self.input.cursor.child()? {
                    self.inside_word(Node::Open(reading), inside)?;
                    while let Some(reading) = self.input.cursor.child()? {
                        self.talk.spans.add_alternative(self.input, reading, first, last)?;
                    }
                }
            }
            name if elements::is_comment(name) => {
                self.input.leave_out_element(name);
                self.input.cursor.skip()?;
            }
            name => {
                inside.is_uncertain |= name == "unclear";
                if self.input.cursor.is_empty() && !elements::may_be_empty(name) {
                    self.input.context.report(
                        &crate::doubts::UNREAD_MARKUP,
                        tag.offset,
                        format!("<{name}> in a word holds no text"),
                    );
                }
                match inside.token {
                    Some((token, _)) if name == "seg" && self.input.cursor.attribute("type") == Some("overlap") => {
                        self.talk.add_overlap(self.input, token, tag.offset)?
                    }
                    _ => self.input.leave_out(&format!("<{name}> inside a word (its text is kept)")),
                }
                self.all_inside_word(inside)?;
            }
        }
        Ok(())
    }

    /// Reads an element that may be a morpheme, a syllable or a sound of the word.
    fn part(&mut self, tag: Tag<'a>, inside: &mut Inside) -> Result<(), Error> {
        let (Span { id, attributes, .. }, times) = (self.input.own_span(Attributes::default()), self.input.own_times());
        let (start, known) = (inside.text.len(), self.talk.spans.parts.len());
        self.all_inside_word(inside)?;
        let (token, before) = inside.token.unwrap_or_default();
        let element = ["m", "seg"].into_iter().find(|name| *name == tag.name).unwrap_or("c");
        // Of elements of one name in each other, the innermost count.
        let is_alike = |part: &Part| matches!(part.whole, Whole::Word { element: inner, .. } if inner == element);
        if !self.talk.spans.parts[known..].iter().any(is_alike) {
            let whole =
                Whole::Word { token, element, characters: before + time::characters(&clean(&inside.text[..start])) };
            let (value, target) = (clean(&inside.text[start..]).into(), Text::default());
            self.talk.spans.parts.push(Part { whole, id, target, times, value, attributes, offset: tag.offset });
        }
        Ok(())
    }

    fn mark_in_word(&mut self, inside: &Inside) -> Mark {
        match inside.token {
            Some((token, before)) => {
                self.talk.mark_at(TextPosition { token, characters: before + time::characters(&clean(&inside.text)) })
            }
            None => self.talk.mark(),
        }
    }

    fn anchor_in_word(&mut self, id: Text, inside: &Inside, offset: usize) {
        if !id.is_empty() {
            let mark = self.mark_in_word(inside);
            self.talk.anchors.push(Anchor { mark, id, offset, is_label: false });
        }
    }
}

/// Line breaks around markup in a word come from an editor's indenting.
fn without_indentation(text: &str) -> &str {
    let breaks = |space: &str| space.contains(['\n', '\r']);
    let start = text.trim_ascii_start();
    let text = if breaks(&text[..text.len() - start.len()]) { start } else { text };
    let end = text.trim_ascii_end();
    if breaks(&text[end.len()..]) { end } else { text }
}
