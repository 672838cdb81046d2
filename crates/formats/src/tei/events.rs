//! Pauses, events and stage directions.

use corpus_model::{Kind, Text, Token};

use super::attributes;
use super::input::Input;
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

/// Reads the event that was just opened. The events inside it go to `inner`.
pub(super) fn event_token(input: &mut Input, tag: Tag, inner: &mut Vec<Token>) -> Result<Token, Error> {
    let (mut token, mut wording) = (open_event(input, tag), Wording::default());
    read_wording(input, &mut wording, Some(inner))?;
    describe(&mut token, &wording);
    Ok(token)
}

fn open_event(input: &mut Input, tag: Tag) -> Token {
    let kind = if tag.name == "unclear" { Kind::Gap } else { Kind::from_name(tag.name).unwrap_or(Kind::Incident) };
    let mut token = Token { kind, ..Token::default() };
    attributes::read(input.cursor, input.context, &input.lang, tag, &mut token);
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

pub(super) fn read_wording(
    input: &mut Input,
    wording: &mut Wording,
    mut events: Option<&mut Vec<Token>>,
) -> Result<(), Error> {
    loop {
        let tag = match input.cursor.step()? {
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
                read_wording(input, &mut desc, None)?;
                append(&mut wording.descs, "; ", without_double_brackets(&clean(&desc.own)));
            }
            ("sound" | "pause" | "vocal" | "kinesic" | "incident" | "gap", Some(events)) => {
                let (mut token, mut own) = (open_event(input, tag), Wording::default());
                read_wording(input, &mut own, Some(events))?;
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
                read_wording(input, wording, events)?;
                wording.token_end = Some(wording.own.len());
            }
            ("note" | "rdg" | "fw", _) => input.cursor.skip()?,
            (name, events) => {
                if matches!(name, "lb" | "p" | "l") {
                    wording.own.push(' ');
                }
                read_wording(input, wording, events)?;
                // A space that is written out stays, also before punctuation.
                wording.token_end = wording.token_end.filter(|_| name != "c");
            }
        }
    }
}

/// The `who` of a stage direction are those whom it is about.
pub(super) fn is_stage(event: &Token) -> bool {
    corpus_model::parts(&event.r#type).any(|part| part == "stage")
}

fn describe(token: &mut Token, wording: &Wording) {
    let own = clean(&wording.own);
    let given = [&wording.descs, &*own, &token.desc, token.other.get("reason").unwrap_or_default()];
    let desc = given.into_iter().find(|desc| !desc.is_empty()).unwrap_or_default();
    token.desc = without_double_brackets(desc).into();
}
