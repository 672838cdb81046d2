//! Pauses, events and stage directions.

use corpus_model::{Kind, Text, Token};

use super::attributes;
use super::contributions::Origin;
use super::reader::Reader;
use crate::Error;
use crate::text::{append, clean, is_blank, without_double_brackets};
use crate::xml::{Node, Tag};

/// The text in an element that gives no words.
#[derive(Default)]
pub(super) struct Wording {
    pub own: String,
    descs: Text,
    /// Where the last `w` or `pc` ended in `own`.
    token_end: Option<usize>,
}

/// Someone's event inside another's utterance. It becomes a contribution behind that utterance.
pub(super) struct Interposed {
    token: Token,
    times: (Text, Text),
    offset: usize,
    /// The token that it stood before.
    position: u32,
}

impl<'a> Reader<'_, 'a, '_> {
    pub fn event(&mut self, tag: Tag<'a>) -> Result<(), Error> {
        self.split_text(false)?;
        let (start, end) = self.own_times();
        let mut events = Vec::new();
        let token = self.event_token(tag, &mut events)?;
        for inner in events {
            self.place_event(inner, tag.offset, (start.clone(), end.clone()), false)?;
        }
        self.place_event(token, tag.offset, (start, end), true)
    }

    /// Whether an event is that of someone else than the speaker of the open utterance.
    fn is_interposed(&self, event: &Token) -> bool {
        let host = self.drafts.last().filter(|_| self.in_block && self.in_contribution && !is_stage(event));
        host.zip(event.other.get("who")).is_some_and(|(host, who)| !super::pointer::are_same(who, &host.who))
    }

    pub fn place_interposed(&mut self) -> Result<(), Error> {
        for Interposed { token, times, offset, position } in std::mem::take(&mut self.interposed) {
            self.place_event(token, offset, times, true)?;
            self.drafts.last_mut().into_iter().for_each(|draft| draft.interrupts = Some(position));
        }
        Ok(())
    }

    pub fn place_event(
        &mut self,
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
            self.close_contribution()?;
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
        self.push_token(token, offset)?;
        self.anchor(if is_timed { end } else { Text::default() }, offset);
        if let Some(draft) = self.drafts.last_mut().filter(|_| is_lone) {
            draft.contribution.lone_event = true;
            self.close_contribution()?;
        }
        Ok(())
    }

    /// Reads the event that was just opened. The events inside it go to `inner`.
    pub fn event_token(&mut self, tag: Tag<'a>, inner: &mut Vec<Token>) -> Result<Token, Error> {
        let (mut token, mut wording) = (self.open_event(tag), Wording::default());
        self.read_wording(&mut wording, Some(inner))?;
        describe(&mut token, &wording);
        Ok(token)
    }

    fn open_event(&mut self, tag: Tag<'a>) -> Token {
        let kind = if tag.name == "unclear" { Kind::Gap } else { Kind::from_name(tag.name).unwrap_or(Kind::Incident) };
        let mut token = Token { kind, ..Token::default() };
        attributes::read(self.cursor, self.context, &self.lang, tag, &mut token);
        if tag.name == "unclear" && token.desc.is_empty() {
            token.desc = token.other.get("reason").unwrap_or("unclear").into();
        } else if matches!(tag.name, "stage" | "writing") {
            let given = std::mem::replace(&mut token.r#type, tag.name.into());
            if token.other.get("subtype").is_none() {
                token.other.set("subtype", given);
            }
        }
        token
    }

    pub fn read_wording(&mut self, wording: &mut Wording, mut events: Option<&mut Vec<Token>>) -> Result<(), Error> {
        loop {
            let tag = match self.cursor.step()? {
                Node::Open(tag) => tag,
                Node::Text(text) => {
                    wording.own.push_str(&text);
                    continue;
                }
                Node::Close => return Ok(()),
            };
            match (tag.name, events.as_deref_mut()) {
                ("desc", _) => {
                    let mut desc = Wording::default();
                    self.read_wording(&mut desc, None)?;
                    append(&mut wording.descs, "; ", without_double_brackets(&clean(&desc.own)));
                }
                ("sound" | "pause" | "vocal" | "kinesic" | "incident" | "gap", Some(events)) => {
                    let (mut token, mut own) = (self.open_event(tag), Wording::default());
                    self.read_wording(&mut own, Some(events))?;
                    describe(&mut token, &own);
                    wording.own.push_str(&own.own);
                    events.push(token);
                }
                ("w" | "pc", events) => {
                    match wording.token_end.filter(|&end| is_blank(&wording.own[end..])) {
                        Some(end) if tag.name == "pc" => wording.own.truncate(end),
                        Some(_) => wording.own.push(' '),
                        None => {}
                    }
                    wording.token_end = None;
                    self.read_wording(wording, events)?;
                    wording.token_end = Some(wording.own.len());
                }
                ("note" | "rdg" | "fw", _) => self.cursor.skip()?,
                (name, events) => {
                    if matches!(name, "lb" | "p" | "l") {
                        wording.own.push(' ');
                    }
                    self.read_wording(wording, events)?;
                    // A space that is written out stays, also before a sign.
                    wording.token_end = wording.token_end.filter(|_| name != "c");
                }
            }
        }
    }
}

/// The `who` of a stage direction are those whom it is about.
fn is_stage(event: &Token) -> bool {
    corpus_model::parts(&event.r#type).any(|part| part == "stage")
}

fn describe(token: &mut Token, wording: &Wording) {
    let own = clean(&wording.own);
    let given = [&wording.descs, &*own, &token.desc, token.other.get("reason").unwrap_or_default()];
    let desc = given.into_iter().find(|desc| !desc.is_empty()).unwrap_or_default();
    token.desc = without_double_brackets(desc).into();
}
