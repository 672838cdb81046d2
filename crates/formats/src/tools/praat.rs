//! Praat's TextGrids, in the long and the short text form.
//!
//! Both are the same numbers and quoted texts in the same order. The long form has labels between
//! them, which Praat itself passes over.

use corpus_model::{Text, Transcript};

use super::draft::Draft;
use super::tiers::{Event, Mark, Role, Score, Tier, too_many_tiers};
use super::trigraphs;
use crate::text::clean;
use crate::{Context, Document, Error, limits};

const FIX: &str = "Open the file in Praat, and save it with \"Save as text file\".";

pub(crate) fn detect(head: &str) -> bool {
    let start: String = head.trim_start().chars().take(80).collect();
    start.contains("TextGrid")
        && (start.contains("\"ooTextFile")
            || start.starts_with("ooBinaryFile")
            || start.starts_with("\"Praat chronological"))
}

pub(crate) fn read(document: &Document, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    Score::read(tiers(document)?, false, None, Draft::new(document, context))
}

pub(super) fn tiers(document: &Document) -> Result<Vec<Tier>, Error> {
    if document.text.starts_with("ooBinaryFile") {
        return Err(Error::new(&document.path, "this TextGrid is in Praat's binary format", FIX));
    }
    let mut values = Values { document, position: 0, start: 0 };
    let is_chronological = values.text("the file type")?.contains("chronological");
    if !is_chronological {
        values.text("the object class")?;
    }
    values.number("the start time")?;
    values.number("the end time")?;
    let count = if values.is_done() { 0 } else { values.count("the number of tiers")? };
    if count > limits::LAYERS {
        return Err(too_many_tiers(document, values.start));
    }
    let mut tiers = Vec::new();
    for _ in 0..count {
        let mut tier = values.tier()?;
        for _ in 0..if is_chronological { 0 } else { values.count("the number of intervals or points")? } {
            values.event(&mut tier)?;
        }
        tiers.push(tier);
    }
    while !values.is_done() {
        let number = if is_chronological { values.count("the number of a tier")? } else { 0 };
        let Some(tier) = tiers.get_mut(number.wrapping_sub(1)) else {
            return Err(document.error(
                values.position,
                "the file goes on after the last interval that it announces",
                "Correct the `size` of the tier before this position, or the number of tiers.",
            ));
        };
        values.event(tier)?;
    }
    tiers.iter_mut().for_each(set_silences_apart);
    Ok(tiers)
}

/// Aligners fill the stretches without speech with marks of their own.
fn set_silences_apart(tier: &mut Tier) {
    // In the annotation tiers that `convert` writes, a `#` is a value, such as a clause boundary.
    let is_talk =
        ["[v]", "[nn]", "[words]"].iter().any(|category| tier.name.contains(category)) && !tier.name.ends_with('+');
    if tier.name.contains('[') && !is_talk {
        return tier.events.retain(|event| !event.text.is_empty());
    }
    // These are words in some languages, so they are silence only if the tier starts or ends with them.
    let has_named_silence = [tier.events.first(), tier.events.last()]
        .into_iter()
        .flatten()
        .any(|edge| matches!(edge.text.to_lowercase().as_str(), "sil" | "sp"));
    let is_silence = |event: &mut Event| match event.text.to_lowercase().as_str() {
        "" | "_" | "#" | "<p:>" | "<p>" | "<sil>" | "<eps>" | "{sl}" | "<pause>" => true,
        "sil" | "sp" => has_named_silence,
        _ => false,
    };
    tier.silences = tier.events.extract_if(.., is_silence).filter(|event| !event.text.is_empty()).collect();
}

struct Values<'a> {
    document: &'a Document,
    position: usize,
    /// Of the last value.
    start: usize,
}

impl Values<'_> {
    fn tier(&mut self) -> Result<Tier, Error> {
        let role = match self.text("the class of a tier")?.as_str() {
            "IntervalTier" => None,
            "TextTier" => Some(Role::Annotation),
            other => {
                return Err(self.document.error(
                    self.start,
                    format!("\"{other}\" is no class of tier"),
                    "Correct the `size` of the tier before this position.",
                ));
            }
        };
        let name = self.text("the name of a tier")?;
        self.number("the start of a tier")?;
        self.number("the end of a tier")?;
        Ok(Tier { name, role, ..Tier::default() })
    }

    /// Only point tiers have a role yet.
    fn event(&mut self, tier: &mut Tier) -> Result<(), Error> {
        let start = self.number("a time")?;
        let end = if tier.role.is_some() { start } else { self.number("the end of an interval")? };
        let text = self.text("a text in quotes")?;
        // A sound may start before 0 in Praat, but no recording does.
        let mark = |at: f64| Mark { at, seconds: Some(at.max(0.0)) };
        tier.events.push(Event { start: mark(start), end: mark(end), text, offset: self.start, is_first_part: false });
        Ok(())
    }

    /// Goes to the next value, past labels and comments.
    fn is_done(&mut self) -> bool {
        loop {
            let rest = self.document.text[self.position..].trim_start_matches(|character: char| {
                character.is_whitespace() || character.is_control() || character == '='
            });
            self.position = self.document.text.len() - rest.len();
            let length = match rest.as_bytes() {
                [] => return true,
                [b'"' | b'0'..=b'9' | b'-' | b'+' | b'.', ..] => return false,
                [b'!', ..] => rest.find(['\n', '\r']),
                [b'[', ..] => rest.find([']', '\n', '\r']),
                _ => rest.find(|character: char| character.is_whitespace() || character == '='),
            };
            self.position += length.unwrap_or(rest.len());
        }
    }

    fn rest(&mut self, wanted: &str) -> Result<&str, Error> {
        if self.is_done() {
            return Err(self.document.error(
                self.position,
                format!("the file ends where {wanted} should be"),
                "Check that it was copied completely.",
            ));
        }
        self.start = self.position;
        Ok(&self.document.text[self.position..])
    }

    fn unexpected(&self, wanted: &str) -> Error {
        self.document.error(
            self.start,
            format!("{wanted} should be here"),
            "Check the quotes and the `size` of the tier before this position. A quote inside a text is written twice.",
        )
    }

    fn number(&mut self, wanted: &str) -> Result<f64, Error> {
        let digits = self.rest(wanted)?.split(char::is_whitespace).next().unwrap_or_default();
        let (length, value) = (digits.len(), digits.replace(',', ".").parse::<f64>());
        self.position += length;
        value.ok().filter(|value| value.abs() < 1e12).ok_or_else(|| self.unexpected(wanted))
    }

    fn count(&mut self, wanted: &str) -> Result<usize, Error> {
        let value = self.number(wanted)?;
        if value >= 0.0 && value.fract() == 0.0 { Ok(value as usize) } else { Err(self.unexpected(wanted)) }
    }

    fn text(&mut self, wanted: &str) -> Result<Text, Error> {
        self.rest(wanted)?;
        let Some(inner) = self.document.text[self.position..].strip_prefix('"') else {
            return Err(self.unexpected(wanted));
        };
        let mut length = 0;
        loop {
            length += inner[length..].find('"').ok_or_else(|| self.unexpected("a text with a closing quote"))?;
            match inner[length + 1..].chars().next() {
                Some('"') => length += 2,
                // Praat refuses this too. Reading on would drop the rest of the text.
                Some(character) if !character.is_whitespace() => {
                    return Err(self.unexpected("a text whose inner quotes are doubled"));
                }
                _ => break,
            }
        }
        self.position += length + 2;
        let after = self.document.text[self.position..].trim_start_matches([' ', '\t']);
        let tail = if after.starts_with(char::is_alphabetic) { after.split(['\n', '\r', '=']).next() } else { None };
        if tail.is_some_and(|tail| tail.trim_end().ends_with('"')) {
            return Err(self.unexpected("a text whose inner quotes are doubled"));
        }
        Ok(clean(&trigraphs::decode(&inner[..length].replace("\"\"", "\""))).into())
    }
}
