//! `w` and `pc`, also in parts and inside each other.

use std::borrow::Cow;

use corpus_model::{Kind, Text, Token};

use super::reader::{Anchor, Mark, Place, Reader};
use super::{asides, attributes, pointer};
use crate::text::{add_part, clean};
use crate::xml::{Node, Tag};
use crate::{Error, finding, time};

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

impl<'a> Reader<'_, 'a, '_> {
    /// The meaning of the `c` just opened, if it is one of VOICE's.
    pub fn prosody_mark(&self) -> Option<Prosody> {
        match self.cursor.attribute("type")? {
            "lengthening" => Some(Prosody::Lengthening),
            "intonation" => Some(Prosody::Intonation(self.cursor.attribute("function")?.into())),
            _ => None,
        }
    }

    pub fn apply_prosody(&mut self) {
        for (mark, prosody) in std::mem::take(&mut self.prosody) {
            let Place { token, characters } = self.places[mark];
            let position = (token + u32::from(characters > 0)).checked_sub(1);
            match (position.and_then(|position| self.transcript.tokens.get_mut(position as usize)), prosody) {
                (Some(word), Prosody::Lengthening) => add_part(&mut word.r#type, "lengthened"),
                (Some(word), Prosody::Intonation(movement)) => word.other.set("intonation", movement),
                (None, _) => {}
            }
        }
    }

    pub fn word(&mut self, tag: Tag<'a>, kind: Kind) -> Result<(), Error> {
        self.split_text(false)?;
        self.ensure_contribution(tag.offset);
        self.has_marked_words = true;
        let position = self.count();
        self.check_limits(0, tag.offset)?;
        // Unlike `push`, this makes the token in its place.
        self.transcript.tokens.resize_with(position as usize + 1, || Token { kind, ..Token::default() });
        let token = &mut self.transcript.tokens[position as usize];
        let found = attributes::read(self.cursor, self.context, &self.lang, tag, token);
        if tag.name == "del" {
            add_part(&mut token.r#type, "del");
        }
        if found.has_times || found.is_part {
            return self.linked_word(tag, found.is_part && kind == Kind::Word);
        }
        // Nearly every word is one piece of text.
        let first = self.cursor.step()?;
        let (text, next) = match first {
            Node::Text(text) => (text, self.cursor.step()?),
            other => (Cow::Borrowed(""), other),
        };
        if next == Node::Close {
            self.transcript.tokens[position as usize].word.push_str(&clean(&text));
            return self.end_word(position, tag);
        }
        let mut inside = Inside { token: Some((position, 0)), ..Inside::default() };
        self.inside_word(Node::Text(text), &mut inside)?;
        self.inside_word(next, &mut inside)?;
        self.rest_of_word(position, inside, tag)
    }

    /// A word with times of its own, or a part of a word. It is the last token so far.
    fn linked_word(&mut self, tag: Tag<'a>, is_part: bool) -> Result<(), Error> {
        let mut position = self.count() - 1;
        let (start, end) = self.own_times();
        let mut place = Some((position, 0));
        if let Some(earlier) = is_part.then(|| self.link_part(position)).flatten() {
            let part = self.transcript.tokens.pop().unwrap_or_default();
            let characters = time::characters(&self.transcript.tokens[earlier as usize].word);
            let is_adjacent = earlier + 1 == position
                && self.drafts.last().is_some_and(|draft| draft.contribution.tokens.start <= earlier);
            if is_adjacent {
                // What stands between two parts is inside the word.
                let between = self.places.iter_mut().rev().take_while(|place| place.token == position);
                between.for_each(|place| *place = Place { token: earlier, characters });
            }
            let (first, last) = (
                self.mark_at(Place { token: earlier, characters: 0 }),
                self.mark_at(Place { token: earlier + 1, characters: 0 }),
            );
            self.named.push((part.id, first, last));
            (position, place) = (earlier, is_adjacent.then_some((earlier, characters)));
        }
        let inside = Inside { token: place, ..Inside::default() };
        self.anchor_in_word(start, &inside, tag.offset);
        self.rest_of_word(position, inside, tag)?;
        self.anchor(end, tag.offset);
        Ok(())
    }

    /// Notes the part that was just opened, and returns the word that it continues.
    fn link_part(&mut self, position: u32) -> Option<u32> {
        let (part, prev) = (self.cursor.attribute("part"), self.cursor.attribute("prev"));
        let draft = self.drafts.last()?;
        let earlier = (matches!(part, Some("M" | "F")) || prev.is_some()).then(|| {
            let named = prev.and_then(|prev| self.word_parts.get(pointer::id(prev)).copied());
            let before = || {
                (draft.contribution.tokens.start..position)
                    .rev()
                    .take(1000)
                    .find(|&place| self.transcript.tokens[place as usize].kind == Kind::Word)
            };
            named.or_else(before).or_else(|| self.open_words.get(&draft.who).copied())
        });
        let earlier = earlier.flatten();
        if matches!(part, Some("I" | "M")) || self.cursor.attribute("next").is_some() {
            self.open_words.insert(draft.who.clone(), earlier.unwrap_or(position));
            self.word_parts.insert(self.own_id(), earlier.unwrap_or(position));
        } else {
            self.open_words.remove(&draft.who);
        }
        earlier
    }

    fn rest_of_word(&mut self, position: u32, mut inside: Inside, tag: Tag<'a>) -> Result<(), Error> {
        self.all_inside_word(&mut inside)?;
        let token = &mut self.transcript.tokens[position as usize];
        token.word = clean(&format!("{}{}", token.word, clean(&inside.text))).into();
        attributes::join_inner(token, &inside.inner_words);
        if inside.is_uncertain {
            add_part(&mut token.r#type, "uncertain");
        }
        for inner in inside.inner_words {
            let (first, last) = (self.mark_at(Place { token: position, characters: 0 }), self.mark());
            self.named.push((inner.id, first, last));
        }
        self.end_word(position, tag)?;
        inside
            .events
            .into_iter()
            .try_for_each(|(event, offset)| self.place_event(event, offset, Default::default(), false))
    }

    #[inline]
    fn end_word(&mut self, position: u32, tag: Tag) -> Result<(), Error> {
        let length = self.transcript.tokens[position as usize].word.len();
        if length == 0 {
            self.context.report(&finding::EMPTY_TOKEN, tag.offset, format!("<{}> has no text", tag.name));
        }
        self.check_limits(length, tag.offset)
    }

    fn all_inside_word(&mut self, inside: &mut Inside) -> Result<(), Error> {
        loop {
            match self.cursor.step()? {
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
                return self.check_limits(inside.text.len(), self.cursor.offset());
            }
            Node::Close => return Ok(()),
        };
        match tag.name {
            "w" | "dtok" => {
                let mut token = Token::default();
                attributes::read(self.cursor, self.context, &self.lang, tag, &mut token);
                let mut nested = Inside::default();
                self.all_inside_word(&mut nested)?;
                token.word = clean(&nested.text).into();
                attributes::join_inner(&mut token, &nested.inner_words);
                inside.inner_words.push(token);
                inside.events.append(&mut nested.events);
            }
            "anchor" => {
                let (id, mark) = (self.own_id(), self.mark_in_word(inside));
                self.anchor_in_word(self.anchor_time(), inside, tag.offset);
                self.named.push((id, mark, mark));
                self.all_inside_word(inside)?;
            }
            "pause" | "vocal" | "kinesic" | "incident" | "sound" | "gap" => {
                inside.events.push((self.event_token(tag, &mut Vec::new())?, tag.offset))
            }
            "c" if let Some(prosody) = self.prosody_mark() => {
                let behind = inside.token.map_or(self.count(), |(token, _)| token + 1);
                let mark = self.mark_at(Place { token: behind, characters: 0 });
                self.prosody.push((mark, prosody));
                self.all_inside_word(inside)?;
            }
            "choice" => {
                let token = inside.token.map_or(self.count().saturating_sub(1), |(token, _)| token);
                let (first, last) = (self.mark_at(Place { token, characters: 0 }), self.mark());
                if let Some(reading) = self.cursor.child()? {
                    self.inside_word(Node::Open(reading), inside)?;
                    while let Some(reading) = self.cursor.child()? {
                        self.alternative(reading, first, last)?;
                    }
                }
            }
            name if asides::is_comment(name) => {
                self.leave_out_element(name);
                self.cursor.skip()?;
            }
            name => {
                inside.is_uncertain |= name == "unclear";
                if self.cursor.is_empty() && !asides::may_be_empty(name) {
                    self.context.report(
                        &crate::doubts::UNREAD_MARKUP,
                        tag.offset,
                        format!("<{name}> in a word holds no text"),
                    );
                }
                match inside.token {
                    Some((token, _)) if name == "seg" && self.cursor.attribute("type") == Some("overlap") => {
                        self.add_overlap(token, tag.offset)?
                    }
                    _ => self.leave_out(&format!("<{name}> inside a word (its text is kept)")),
                }
                self.all_inside_word(inside)?;
            }
        }
        Ok(())
    }

    fn mark_in_word(&mut self, inside: &Inside) -> Mark {
        match inside.token {
            Some((token, before)) => {
                self.mark_at(Place { token, characters: before + time::characters(&clean(&inside.text)) })
            }
            None => self.mark(),
        }
    }

    fn anchor_in_word(&mut self, id: Text, inside: &Inside, offset: usize) {
        if !id.is_empty() {
            let mark = self.mark_in_word(inside);
            self.anchors.push(Anchor { mark, id, offset, is_label: false });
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
