//! The text of a cue, with its tags and entities.

use corpus_model::Kind;

use super::Cue;
use crate::Error;
use crate::text::{clean, is_blank};
use crate::time::seconds;
use crate::tokenize::{Notation, remarks};
use crate::tools::draft::{Draft, Utterance, event, word_or_punctuation};
use crate::tools::interjection::split_interjections;
use crate::tools::wording::Wording;

const TAGS: [&str; 11] = ["b", "c", "font", "i", "lang", "rt", "ruby", "s", "u", "v", "br"];

pub(super) struct Tag<'a> {
    /// What stands between the angle brackets.
    pub text: &'a str,
    /// In lower case.
    pub name: String,
    pub time: Option<f64>,
}

/// The tag that a text starts with.
pub(super) fn tag_at(text: &str) -> Option<Tag<'_>> {
    let after = text.strip_prefix('<')?;
    let text = &after[..after.find(['<', '>']).filter(|&end| after[end..].starts_with('>'))?];
    let name = text
        .trim_start_matches('/')
        .split(|c: char| c.is_whitespace() || "./".contains(c))
        .next()
        .unwrap_or_default()
        .to_lowercase();
    let time = Some(text).filter(|text| text.contains(':')).and_then(seconds);
    (time.is_some() || TAGS.contains(&name.as_str())).then_some(Tag { text, name, time })
}

/// What one speaker says in a cue.
#[derive(Default)]
struct Voice {
    speaker: Option<u32>,
    wording: Wording,
    is_interjected: bool,
}

impl Voice {
    fn length(&self) -> usize {
        clean(&self.wording.text).chars().count() + 1
    }
}

/// The voices of one cue.
pub(super) struct Voices<'c> {
    cue: &'c Cue,
    done: Vec<Voice>,
    current: Voice,
    /// Inside `<rt>`, which repeats a word as it is pronounced.
    is_in_ruby: bool,
}

impl<'c> Voices<'c> {
    pub fn new(cue: &'c Cue, speaker: Option<u32>) -> Voices<'c> {
        Voices { cue, done: Vec::new(), current: Voice { speaker, ..Voice::default() }, is_in_ruby: false }
    }

    pub fn speaker(&self) -> Option<u32> {
        self.current.speaker
    }

    pub fn change(&mut self, speaker: Option<u32>, is_interjected: bool) {
        let last = std::mem::replace(&mut self.current, Voice { speaker, is_interjected, ..Voice::default() });
        if !is_blank(&last.wording.text) || !last.wording.ready.is_empty() {
            self.done.push(last);
        }
    }

    /// The text of each voice, and whether anyone interjects.
    pub fn close(&mut self) -> (impl Iterator<Item = &str>, bool) {
        self.change(None, false);
        (self.done.iter().map(|voice| voice.wording.text.as_str()), self.done.iter().any(|voice| voice.is_interjected))
    }

    /// Voices share the whole time of their cue. Only around an interjection is their order known.
    pub fn say(self, notation: &Notation, draft: &mut Draft) -> Result<(), Error> {
        let (cue, count) = (self.cue, self.done.len());
        let takes_turns = self.done.iter().any(|voice| voice.is_interjected);
        let (length, mut said): (usize, usize) = (self.done.iter().map(Voice::length).sum(), 0);
        let time_after = |said: usize| cue.start + (cue.end - cue.start) * said as f64 / length as f64;
        for (index, voice) in self.done.into_iter().enumerate() {
            let before = said;
            said += voice.length();
            let (start, end) = if takes_turns { (time_after(before), time_after(said)) } else { (cue.start, cue.end) };
            let mut utterance = Utterance::new(voice.speaker, Some(start), Some(end), cue.offset);
            utterance.has_estimated_edges = (index > 0, index + 1 < count);
            voice.wording.say(&mut utterance, notation);
            if voice.is_interjected {
                utterance.mark_as_overlapping();
            }
            draft.push(utterance)?;
        }
        Ok(())
    }

    pub fn line(&mut self, line: &str, draft: &mut Draft) {
        let sound = line.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let is_sound = |desc: &&str| {
            desc.starts_with(char::is_alphabetic) && !desc.contains(['(', ')']) && remarks::pause_length(desc).is_none()
        };
        if let Some(desc) = sound.filter(is_sound) {
            return self.current.wording.push_token(event(Kind::Incident, desc));
        }
        let mut host = None;
        for (other, said) in split_interjections(line) {
            match other {
                Some(label) => {
                    host = host.or(Some(self.current.speaker));
                    self.change(draft.roster.index_of(label), true);
                }
                None => host.take().into_iter().for_each(|speaker| self.change(speaker, false)),
            }
            self.tagged_text(said, draft);
        }
        self.text("\n");
    }

    fn tagged_text(&mut self, mut rest: &str, draft: &mut Draft) {
        while let Some(start) = rest.find('<') {
            self.text(&rest[..start]);
            let Some(tag) = tag_at(&rest[start..]) else {
                self.text("<");
                rest = &rest[start + 1..];
                continue;
            };
            match tag.name.as_str() {
                "v" => {
                    // Some programs write the name as a class: `<v.anna>`.
                    let name = tag.text.split_once(char::is_whitespace).or(tag.text.split_once('.'));
                    let label = name.map(|(_, label)| unescaped(label)).unwrap_or_default();
                    self.change(draft.roster.index_of(label.trim_start_matches("//")), label.starts_with("//"));
                }
                "rt" | "ruby" => self.is_in_ruby = tag.text.starts_with("rt"),
                "br" => self.text(" "),
                // Broadcasters' stamps often count from somewhere else.
                _ => drop(
                    self.current.wording.mark(tag.time.filter(|time| (self.cue.start..=self.cue.end).contains(time))),
                ),
            }
            rest = &rest[start + tag.text.len() + 2..];
        }
        self.text(rest);
    }

    fn text(&mut self, text: &str) {
        for part in text.split_inclusive(';').filter(|_| !self.is_in_ruby) {
            // A bracket that is escaped opens nothing.
            let bracket = [("&#91;", "["), ("&#40;", "(")]
                .into_iter()
                .find_map(|(entity, character)| Some((part.strip_suffix(entity)?, character)));
            self.current.wording.text.push_str(&unescaped(bracket.map_or(part, |(before, _)| before)));
            if let Some((_, character)) = bracket {
                self.current.wording.push_token(word_or_punctuation(character));
            }
        }
    }
}

/// An `&` that starts no entity stays.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let entity = piece
            .split_once(';')
            .and_then(|(name, rest)| Some(quick_xml::escape::unescape(&format!("&{name};")).ok()?.into_owned() + rest));
        plain += &entity.unwrap_or_else(|| format!("&{piece}"));
    }
    plain
}
