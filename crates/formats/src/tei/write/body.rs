//! The blocks and spans of the profile.

use std::ops::Range;

use corpus_model::{Contribution, Text, Token, Transcript};
use foldhash::HashMap;

use super::Ids;
use super::spans::{Named, Placed, extent};
use super::times::Times;
use super::tokens::element_name;
use crate::Written;
use crate::finish::derived_classes;
use crate::time::Point;
use crate::xml::Writer;

pub(super) struct Body<'a> {
    pub transcript: &'a Transcript,
    pub standoff: bool,
    pub speakers: Vec<Text>,
    pub times: &'a Times,
    pub ids: &'a mut Ids,
    pub out: &'a mut Writer,
    pub written: &'a mut Written,
    pub token_ids: Vec<Text>,
    /// The `upos` that reading would derive for each token.
    pub classes: Vec<Text>,
}

impl<'a> Body<'a> {
    pub fn new(
        transcript: &'a Transcript,
        standoff: bool,
        speakers: Vec<Text>,
        times: &'a Times,
        ids: &'a mut Ids,
        out: &'a mut Writer,
        written: &'a mut Written,
    ) -> Body<'a> {
        let token_ids =
            transcript.tokens.iter().map(|token| ids.own_or_new(&token.id, element_name(token.kind))).collect();
        Body {
            transcript,
            standoff,
            speakers,
            times,
            ids,
            out,
            written,
            token_ids,
            classes: derived_classes(transcript),
        }
    }

    pub fn write(mut self) {
        let (transcript, placed) = (self.transcript, Placed::of(self.transcript));
        let lang = most_frequent_lang(&transcript.tokens);
        self.out.open("text").attribute("xml:lang", lang);
        self.times.write(self.out);
        self.out.open("body");
        for (place, contribution) in transcript.contributions.iter().enumerate() {
            let is_lone_event = contribution.lone_event
                && contribution.tokens.len() == 1
                && !transcript.tokens[contribution.tokens.start as usize].kind.has_text();
            if is_lone_event {
                self.token(contribution.tokens.start, lang, &[], Some(contribution));
            } else {
                self.block(place, lang, &placed);
            }
        }
        self.out.close().close();
        if !placed.standoff.is_empty() {
            self.out.open("standOff");
            self.span_groups(&placed.standoff);
            self.out.close();
        }
    }

    pub fn who_and_when(&mut self, contribution: &Contribution) {
        let who: Vec<_> =
            contribution.speakers.iter().map(|&speaker| self.speakers[speaker as usize].as_str()).collect();
        self.out.attribute("who", &who.join(" "));
        self.out
            .attribute("start", self.times.id(contribution.start))
            .attribute("end", self.times.id(contribution.end));
    }

    fn block(&mut self, place: usize, lang: &str, placed: &Placed) {
        let contribution = &self.transcript.contributions[place];
        self.out.open("annotationBlock").attribute("xml:id", &self.ids.own_or_new(&contribution.id, "ab"));
        self.who_and_when(contribution);
        self.attributes(&contribution.attributes, &["who"]);
        let lang = contribution.attributes.get("lang").unwrap_or(lang);
        let utterances = &self.transcript.original.utterance_ids;
        let mut own = utterances[utterances.partition_point(|(of, _)| (*of as usize) < place)..]
            .iter()
            .take_while(|(of, _)| *of as usize == place);
        self.out.open("u").attribute("xml:id", &self.ids.if_any(own.next().map_or("", |(_, id)| id), "u"));
        self.written.lose("ids of further u in one annotationBlock", own.count());
        let mut anchors = self.times.anchors[place].as_slice();
        let mut done = contribution.tokens.start;
        for segment in placed.segments[place].iter().map(Some).chain([None]) {
            let tokens = segment.map_or(contribution.tokens.end..contribution.tokens.end, |segment| extent(segment));
            if done < tokens.start {
                self.out.open("seg").attribute("type", "implied");
                self.fill_segment(done..tokens.start, contribution, lang, &mut anchors);
            }
            if let Some(segment) = segment {
                self.out.open("seg").attribute("xml:id", &self.ids.if_any(&segment.id, "seg"));
                self.attributes(&segment.attributes, &[]);
                self.fill_segment(
                    tokens.clone(),
                    contribution,
                    segment.attributes.get("lang").unwrap_or(lang),
                    &mut anchors,
                );
            }
            done = tokens.end;
        }
        self.out.close();
        if self.standoff {
            self.attribute_groups(contribution.tokens.clone());
        }
        self.span_groups(&placed.in_blocks[place]);
        self.out.close();
    }

    /// Writes the tokens and anchors of the `seg` that is open, and closes it.
    fn fill_segment(&mut self, tokens: Range<u32>, contribution: &Contribution, lang: &str, anchors: &mut &[Point]) {
        for position in tokens {
            let place = position - contribution.tokens.start;
            let (own, later) = anchors.split_at(anchors.iter().take_while(|point| point.token <= place).count());
            let (before, inside) = own.split_at(own.iter().take_while(|point| point.characters == 0).count());
            before.iter().for_each(|point| self.anchor(point));
            self.token(position, lang, inside, None);
            *anchors = later;
            if position + 1 == contribution.tokens.end {
                later.iter().for_each(|point| self.anchor(point));
            }
        }
        self.out.close();
    }

    fn attribute_groups(&mut self, tokens: Range<u32>) {
        for name in ["norm", "lemma", "pos"] {
            let value = |token: &'a Token| match name {
                _ if !token.kind.has_text() => "",
                "norm" => token.norm.as_str(),
                "lemma" => &token.lemma,
                _ => &token.pos,
            };
            let values = tokens.clone().map(|position| {
                (&self.token_ids[position as usize], value(&self.transcript.tokens[position as usize]))
            });
            let values: Vec<_> = values.filter(|(_, value)| !value.is_empty()).collect();
            if !values.is_empty() {
                self.out.open("spanGrp").attribute("type", name);
                for (id, value) in values {
                    self.out.open("span").attribute("from", id).attribute("to", id).text(value).close();
                }
                self.out.close();
            }
        }
    }

    fn span_groups(&mut self, spans: &[Named]) {
        for group in spans.chunk_by(|a, b| a.0 == b.0) {
            self.out.open("spanGrp").attribute("type", group[0].0);
            for (_, span) in group {
                self.out.open("span").attribute("xml:id", &self.ids.if_any(&span.id, "span"));
                let id = |position: u32| self.token_ids[position as usize].as_str();
                match span.runs.as_slice() {
                    [run] => self.out.attribute("from", id(run.start)).attribute("to", id(run.end - 1)),
                    _ => self.out.attribute("corresp", &span.positions().map(id).collect::<Vec<_>>().join(" ")),
                };
                self.attributes(&span.attributes, &[]);
                self.out.text(&span.value).close();
            }
            self.out.close();
        }
    }
}

fn most_frequent_lang(tokens: &[Token]) -> &str {
    let mut counts: HashMap<&str, usize> = HashMap::default();
    tokens.iter().for_each(|token| *counts.entry(&token.lang).or_default() += 1);
    counts.into_iter().max_by_key(|&(lang, count)| (count, lang)).map_or("", |(lang, _)| lang)
}
