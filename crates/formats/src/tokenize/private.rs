//! Marks that one corpus has made up, as its `corpus.toml` describes them.

use std::ops::Range;

use corpus_model::{Kind, Text};
use regex::Regex;

use super::Scan;
use crate::text::{add_part, append, clean};

#[derive(Clone, Debug)]
pub struct PrivateMark {
    pattern: Regex,
    becomes: Becomes,
    /// May name the pattern's groups, as `$1`.
    value: Option<String>,
}

#[derive(Clone, Debug)]
enum Becomes {
    Nothing,
    Letter,
    Event(Kind),
    /// Of the word before.
    Attribute(Text),
}

/// A match of a mark's pattern.
pub(super) struct Occurrence {
    pub bytes: Range<usize>,
    becomes: Becomes,
    value: Text,
}

impl PrivateMark {
    /// The error says what is wrong with the pattern or the name.
    pub fn new(pattern: &str, becomes: &str, value: Option<String>) -> Result<PrivateMark, String> {
        let pattern = Regex::new(pattern).map_err(|error| {
            let cause = error.to_string();
            format!("the pattern is wrong: {}", cause.rsplit("error: ").next().unwrap_or_default())
        })?;
        let is_name =
            becomes.starts_with(char::is_alphabetic) && becomes.chars().all(|c| c.is_alphanumeric() || c == '_');
        let is_free =
            !crate::reserved::is_built_in(becomes) || matches!(becomes, "lang" | "type" | "norm" | "lemma" | "pos");
        let becomes = match (becomes, Kind::from_name(becomes)) {
            ("nothing", _) => Becomes::Nothing,
            ("letter", _) => Becomes::Letter,
            (_, Some(kind)) if !kind.has_text() => Becomes::Event(kind),
            _ if is_name && is_free => Becomes::Attribute(becomes.into()),
            _ => return Err(format!("a mark cannot become `{becomes}`")),
        };
        Ok(PrivateMark { pattern, becomes, value })
    }
}

/// The last first. Of two at one offset, the mark that is listed first is nearer to the end.
pub(super) fn occurrences(marks: &[PrivateMark], text: &str) -> Vec<Occurrence> {
    let mut found = Vec::new();
    for mark in marks {
        for groups in mark.pattern.captures_iter(text) {
            let (whole, mut value) = (groups.get_match(), String::new());
            match &mark.value {
                Some(template) => groups.expand(template, &mut value),
                None => value.push_str(groups.get(1).unwrap_or(whole).as_str()),
            }
            if !whole.is_empty() {
                found.push(Occurrence {
                    bytes: whole.range(),
                    becomes: mark.becomes.clone(),
                    value: clean(&value).into(),
                });
            }
        }
    }
    found.sort_by_key(|occurrence| occurrence.bytes.start);
    found.reverse();
    found
}

impl Scan<'_> {
    /// Reads the mark that starts here, if there is one.
    pub(super) fn private_mark(&mut self) -> bool {
        while self.private.pop_if(|next| next.bytes.start < self.position).is_some() {}
        let Some(Occurrence { bytes, becomes, value }) = self.private.pop_if(|next| next.bytes.start == self.position)
        else {
            return false;
        };
        match becomes {
            Becomes::Nothing => self.pass(bytes.len()),
            Becomes::Letter if self.touches_word() => self.extend_word(bytes.len(), true),
            Becomes::Letter => {
                self.push_text(bytes.len(), Kind::Word);
                self.joins = true;
            }
            Becomes::Event(Kind::Pause) => self.push_pause(bytes.len(), crate::time::seconds(&value), ""),
            Becomes::Event(kind) => self.push_event(bytes.len(), kind, &value),
            Becomes::Attribute(name) => {
                if let Some(word) = self.last_word() {
                    match name.as_str() {
                        "lang" => word.lang = value,
                        "type" => add_part(&mut word.r#type, &value),
                        "norm" => word.norm = value,
                        "lemma" => append(&mut word.lemma, " ", &value),
                        "pos" => append(&mut word.pos, " ", &value),
                        _ => word.other.set(&name, value),
                    }
                }
                self.position = bytes.end;
            }
        }
        true
    }
}
