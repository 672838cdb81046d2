//! The blocks, tokens and spans of the profile.

use std::ops::Range;

use corpus_model::{Attributes, Contribution, Kind, Text, Timing, Token, Transcript};
use foldhash::HashMap;

use super::Ids;
use super::spans::{Named, Placed};
use super::times::{Times, exact_edges};
use crate::Written;
use crate::finish::derived_classes;
use crate::tei::elements::is_structure;
use crate::tei::pointer;
use crate::time::{Point, moment_at};
use crate::units::plain_offset;
use crate::xml::{Writer, to_name};

pub(super) struct Body<'a> {
    transcript: &'a Transcript,
    standoff: bool,
    speakers: Vec<Text>,
    times: &'a Times,
    ids: &'a mut Ids,
    out: &'a mut Writer,
    written: &'a mut Written,
    token_ids: Vec<Text>,
    /// The `upos` that reading would derive for each token.
    classes: Vec<Text>,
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
        for (index, contribution) in transcript.contributions.iter().enumerate() {
            if is_lone_event(transcript, contribution) {
                self.token(contribution.tokens.start, lang, &[], Some(contribution));
            } else {
                self.block(index, lang, &placed);
            }
        }
        self.out.close().close();
        let lone: Vec<&Contribution> =
            transcript.contributions.iter().filter(|one| is_lone_event(transcript, one)).collect();
        let has_more = |one: &&Contribution| {
            transcript.unit_tiers.iter().any(|tier| !within(&tier.units, |unit| unit.token, &one.tokens).is_empty())
                || !within(&transcript.dependencies, |arc| arc.dependent, &one.tokens).is_empty()
        };
        if !placed.standoff.is_empty() || lone.iter().any(has_more) {
            self.out.open("standOff");
            self.span_groups(&placed.standoff);
            for one in lone {
                self.units(&one.tokens);
                self.dependencies(&one.tokens, "");
            }
            self.out.close();
        }
    }

    fn who_and_when(&mut self, contribution: &Contribution) {
        let who: Vec<_> =
            contribution.speakers.iter().map(|&speaker| self.speakers[speaker as usize].as_str()).collect();
        self.out.attribute("who", &who.join(" "));
        self.out
            .attribute("start", self.times.id(contribution.start))
            .attribute("end", self.times.id(contribution.end));
    }

    fn block(&mut self, index: usize, lang: &str, placed: &Placed) {
        let contribution = &self.transcript.contributions[index];
        let id = self.ids.own_or_new(&contribution.id, "ab");
        self.out.open("annotationBlock").attribute("xml:id", &id);
        self.who_and_when(contribution);
        self.attributes(&contribution.attributes, &["who"]);
        let lang = contribution.attributes.get("lang").unwrap_or(lang);
        let utterances = &self.transcript.original.utterance_ids;
        let mut own = utterances[utterances.partition_point(|(of, _)| (*of as usize) < index)..]
            .iter()
            .take_while(|(of, _)| *of as usize == index);
        self.out.open("u").attribute("xml:id", &self.ids.if_any(own.next().map_or("", |(_, id)| id), "u"));
        self.written.lose("ids of further u in one annotationBlock", own.count());
        let mut anchors = self.times.anchors[index].as_slice();
        let mut done = contribution.tokens.start;
        for segment in placed.segments[index].iter().map(Some).chain([None]) {
            let tokens = segment.map_or(contribution.tokens.end..contribution.tokens.end, |segment| segment.extent());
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
        self.span_groups(&placed.in_blocks[index]);
        self.units(&contribution.tokens);
        self.dependencies(&contribution.tokens, &id);
        self.out.close();
    }

    /// Writes the tokens and anchors of the `seg` that is open, and closes it.
    fn fill_segment(&mut self, tokens: Range<u32>, contribution: &Contribution, lang: &str, anchors: &mut &[Point]) {
        for position in tokens {
            let index = position - contribution.tokens.start;
            let (own, later) = anchors.split_at(anchors.iter().take_while(|point| point.token <= index).count());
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
                    [] => {
                        let tokens = &self.transcript.tokens;
                        let is_before = (span.position as usize) < tokens.len()
                            && span.time == moment_at(tokens, span.position, true);
                        let edge = match span.position.checked_sub(1).filter(|_| !is_before) {
                            Some(before) => format!("right({})", id(before)),
                            None => format!("left({})", id(span.position)),
                        };
                        self.out.attribute("from", &edge).attribute("to", &edge)
                    }
                    [run] => self.out.attribute("from", id(run.start)).attribute("to", id(run.end - 1)),
                    _ => self.out.attribute("corresp", &span.positions().map(id).collect::<Vec<_>>().join(" ")),
                };
                self.own_times(span.time);
                let of_tokens = || self.transcript.contribution_at(span.runs.first()?.start)?.speakers.first().copied();
                let speaker = span.speaker.or_else(of_tokens).map(|speaker| self.speakers[speaker as usize].as_str());
                // The `who` of an element such as `said` or `to` may be someone else than the speaker.
                let is_named = span.attributes.get("who").is_some_and(|who| Some(pointer::id(who)) == speaker);
                self.out.attribute("who", speaker.filter(|_| span.speaker.is_some() && !is_named).unwrap_or_default());
                self.attributes(&span.attributes, if is_named { &[] } else { &["who"] });
                self.out.text(&span.value).close();
            }
            self.out.close();
        }
    }

    fn own_times(&mut self, time: Option<Timing>) {
        let [start, end] = exact_edges(time);
        self.out.attribute("start", self.times.id(start)).attribute("end", self.times.id(end));
    }

    /// As INEL writes morphemes: a span on each word, with a span for each of its units in it.
    fn units(&mut self, tokens: &Range<u32>) {
        for tier in &self.transcript.unit_tiers {
            let units = within(&tier.units, |unit| unit.token, tokens);
            if units.is_empty() {
                continue;
            }
            self.out.open("spanGrp").attribute("type", &tier.name);
            for word in units.chunk_by(|a, b| a.token == b.token) {
                let id = &self.token_ids[word[0].token as usize];
                self.out.open("span").attribute("from", id).attribute("to", id);
                for (index, unit) in word.iter().enumerate() {
                    self.out.open("span").attribute("xml:id", &self.ids.own_or_new("", "m"));
                    self.own_times(unit.time);
                    if index > 0 && unit.offset != plain_offset(unit, &self.transcript.tokens, index, word.len()) {
                        self.out.attribute("within", &unit.offset.to_string());
                    }
                    self.attributes(&unit.attributes, &["target", "within"]);
                    self.out.text(&unit.value).close();
                }
                self.out.close();
            }
            self.out.close();
        }
    }

    /// As ParlaMint writes them. `block` is the id that stands for the head of a root, if there is one.
    fn dependencies(&mut self, tokens: &Range<u32>, block: &str) {
        let dependencies = within(&self.transcript.dependencies, |arc| arc.dependent, tokens);
        if dependencies.is_empty() {
            return;
        }
        self.out.open("linkGrp").attribute("type", "UD-SYN").attribute("targFunc", "head argument");
        for dependency in dependencies {
            let id = |position: u32| self.token_ids[position as usize].as_str();
            let (head, relation) = (dependency.head.map_or(block, id), &dependency.relation);
            if head.is_empty() {
                self.written.lose("roots that are events outside any utterance", 1);
                continue;
            }
            self.out.open("link");
            match relation.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b':') {
                true => self.out.attribute("ana", &format!("ud-syn:{}", relation.replace(':', "_"))),
                false => self.out.attribute("n", relation),
            };
            self.out.attribute("target", &format!("#{head} #{}", id(dependency.dependent))).close();
        }
        self.out.close();
    }

    fn anchor(&mut self, point: &Point) {
        self.out.open("anchor").attribute("synch", self.times.id(Some(point.seconds))).close();
    }

    fn token(&mut self, position: u32, lang: &str, inside: &[Point], alone: Option<&Contribution>) {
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

    fn attributes(&mut self, attributes: &Attributes, taken: &[&str]) {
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

fn element_name(kind: Kind) -> &'static str {
    if kind == Kind::Word { "w" } else { kind.name() }
}

fn is_lone_event(transcript: &Transcript, contribution: &Contribution) -> bool {
    contribution.lone_event && matches!(transcript.tokens_of(contribution), [token] if !token.kind.has_text())
}

/// Those items whose token is among `tokens`. They are ordered by it.
fn within<'i, T>(items: &'i [T], token: impl Fn(&T) -> u32, tokens: &Range<u32>) -> &'i [T] {
    let [start, end] = [tokens.start, tokens.end].map(|edge| items.partition_point(|item| token(item) < edge));
    &items[start..end]
}

fn most_frequent_lang(tokens: &[Token]) -> &str {
    let mut counts: HashMap<&str, usize> = HashMap::default();
    tokens.iter().for_each(|token| *counts.entry(&token.lang).or_default() += 1);
    counts.into_iter().max_by_key(|&(lang, count)| (count, lang)).map_or("", |(lang, _)| lang)
}
