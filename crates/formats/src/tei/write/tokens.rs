//! Tokens, and the attributes of any element.

use corpus_model::{Attributes, Contribution, Kind};

use super::body::Body;
use crate::tei::annotations::is_structure;
use crate::time::Point;
use crate::xml::to_name;

impl Body<'_> {
    pub fn anchor(&mut self, point: &Point) {
        self.out.open("anchor").attribute("synch", self.times.id(Some(point.seconds))).close();
    }

    pub fn token(&mut self, position: u32, lang: &str, inside: &[Point], alone: Option<&Contribution>) {
        let token = &self.transcript.tokens[position as usize];
        self.out.open(element_name(token.kind)).attribute("xml:id", &self.token_ids[position as usize]);
        if !self.standoff || !token.kind.has_text() {
            let norm = if token.kind == Kind::Pc && token.norm == token.word { "" } else { &token.norm };
            self.out.attribute("norm", norm).attribute("lemma", &token.lemma).attribute("pos", &token.pos);
        }
        if token.upos != self.classes[position as usize] {
            self.out.attribute("upos", &token.upos);
        }
        self.out
            .attribute("type", &token.r#type)
            .attribute("dur", &token.dur.map_or(String::new(), |seconds| format!("PT{seconds}S")));
        if token.lang != lang {
            self.out.attribute_even_if_empty("xml:lang", &token.lang);
        }
        self.out.attribute("estimated", self.times.estimated.get(&position).unwrap_or(&""));
        let has_speaker = alone.is_some_and(|contribution| !contribution.speakers.is_empty());
        if let Some(contribution) = alone {
            self.who_and_when(contribution);
        }
        let taken = [
            "norm", "lemma", "pos", "upos", "type", "dur", "dur-iso", "lang", "desc", "part", "prev", "next", "start",
            "end", "synch", "id", "who",
        ];
        self.attributes_except(&token.other, |name| taken[..taken.len() - usize::from(!has_speaker)].contains(&name));
        if token.kind.has_text() {
            self.out.attribute("desc", &token.desc);
            self.word(&token.word, inside);
        } else if !token.desc.is_empty() {
            self.out.text("").open("desc").text(&token.desc).close();
        }
        self.out.close();
    }

    fn word(&mut self, word: &str, anchors: &[Point]) {
        let mut done = 0;
        for point in anchors {
            let cut = word.char_indices().nth(point.characters as usize).map_or(word.len(), |(cut, _)| cut).max(done);
            self.out.text(&word[done..cut]);
            self.anchor(point);
            done = cut;
        }
        self.out.text(&word[done..]);
    }

    pub fn attributes(&mut self, attributes: &Attributes, taken: &[&str]) {
        self.attributes_except(attributes, |name| is_structure(name) || taken.contains(&name));
    }

    /// A name that the element needs for itself gets `source_` before it.
    fn attributes_except(&mut self, attributes: &Attributes, is_taken: impl Fn(&str) -> bool) {
        let mut names = Vec::new();
        for (name, value) in attributes.iter() {
            let valid = match name {
                _ if is_taken(name) || name == "xmlns" => format!("source_{name}"),
                "lang" => "xml:lang".into(),
                _ => to_name(name),
            };
            if !valid.ends_with(name) || valid.starts_with('_') != name.starts_with('_') {
                self.written.lose(&format!("the attribute name `{name}` (written as `{valid}`)"), 1);
            }
            if !names.contains(&valid) {
                self.out.attribute(&valid, value);
                names.push(valid);
            }
        }
    }
}

pub(super) fn element_name(kind: Kind) -> &'static str {
    if kind == Kind::Word { "w" } else { kind.name() }
}
