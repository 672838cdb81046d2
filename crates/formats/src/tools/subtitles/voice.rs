//! The text of a cue, with its tags and entities.

use super::{Cue, TAGS};
use crate::Error;
use crate::time::seconds;
use crate::tokenize::Convention;
use crate::tools::draft::{Draft, Utterance, event, word_or_sign};
use crate::tools::wording::Wording;
use corpus_model::Kind;

/// What one speaker has said in a cue so far.
pub(super) struct Voice {
    utterance: Utterance,
    wording: Wording,
    /// Inside `<rt>`, which repeats a word as it is pronounced.
    is_in_ruby: bool,
}

impl Voice {
    pub(super) fn new(cue: &Cue, speaker: Option<u32>) -> Voice {
        Voice {
            utterance: Utterance::new(speaker, Some(cue.start), Some(cue.end), cue.offset),
            wording: Wording::default(),
            is_in_ruby: false,
        }
    }

    pub(super) fn change(&mut self, cue: &Cue, speaker: Option<&str>, draft: &mut Draft) -> Result<(), Error> {
        let next = Voice::new(cue, speaker.and_then(|label| draft.roster.place(label)));
        let Voice { mut utterance, mut wording, .. } = std::mem::replace(self, next);
        wording.find_asides(true);
        wording.say(&mut utterance, draft.convention(Convention::Brackets));
        draft.push(utterance).map(drop)
    }

    pub(super) fn line(&mut self, line: &str, cue: &Cue, draft: &mut Draft) -> Result<(), Error> {
        let mut rest = line;
        let sound = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        if let Some(desc) = sound.filter(|desc| desc.starts_with(char::is_alphabetic) && !desc.contains(['(', ')'])) {
            self.wording.push_token(event(Kind::Incident, desc));
            return Ok(());
        }
        while let Some((before, after)) = rest.split_once('<') {
            self.text(before);
            let tag = after.find(['<', '>']).filter(|&end| after[end..].starts_with('>')).map(|end| &after[..end]);
            let name = tag
                .unwrap_or_default()
                .trim_start_matches('/')
                .split(['.', ' ', '\t', '/'])
                .next()
                .unwrap_or_default()
                .to_lowercase();
            let time = tag.filter(|tag| tag.contains(':')).and_then(seconds);
            let Some(tag) = tag.filter(|_| time.is_some() || TAGS.contains(&name.as_str())) else {
                self.text("<");
                rest = after;
                continue;
            };
            match name.as_str() {
                "v" => {
                    self.change(cue, tag.split_once([' ', '\t']).map(|(_, label)| unescaped(label)).as_deref(), draft)?
                }
                "rt" | "ruby" => self.is_in_ruby = tag.starts_with("rt"),
                "br" => self.text(" "),
                _ if time.is_some() => drop(self.wording.mark(time)),
                _ => {}
            }
            rest = &after[tag.len() + 1..];
        }
        self.text(rest);
        self.text(" ");
        Ok(())
    }

    fn text(&mut self, text: &str) {
        for part in text.split_inclusive(';').filter(|_| !self.is_in_ruby) {
            // A bracket that is escaped opens nothing.
            let bracket = [("&#91;", "["), ("&#40;", "(")]
                .into_iter()
                .find_map(|(entity, sign)| Some((part.strip_suffix(entity)?, sign)));
            self.wording.text.push_str(&unescaped(bracket.map_or(part, |(before, _)| before)));
            if let Some((_, sign)) = bracket {
                self.wording.push_token(word_or_sign(sign));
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
