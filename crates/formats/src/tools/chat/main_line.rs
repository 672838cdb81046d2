//! What a speaker says, with the codes in it and the tiers below it.

use std::ops::Range;

use corpus_model::Kind;

use super::items::{Item, items};
use super::{Record, grammar, morphology, word};
use crate::Error;
use crate::doubts::MISALIGNED;
use crate::text::{add_part, append, clean};
use crate::time::Point;
use crate::tokenize::{Convention, Tokenizer};
use crate::tools::draft::{Draft, Utterance, event};
use crate::tools::query_name;

const LINKERS: [&str; 7] = ["+<", "+,", "++", "+^", "+\"", "+≈", "+≋"];

#[derive(Default)]
pub(super) struct MainLine {
    utterance: Utterance,
    /// For each token, how many entries it has on the tier `%mor`.
    entries: Vec<usize>,
    /// The first tokens of the `<…>` that are open.
    open: Vec<u32>,
    /// What the next code is about.
    scope: Range<u32>,
    /// Where the stretch of the next bullet starts.
    untimed_from: u32,
    /// What others say meanwhile, as in `&*MOT:mhm`.
    interposed: Vec<Utterance>,
    /// Whether the file follows conversation analysis, and so keeps its marks in the words.
    is_ca: bool,
    marks: Tokenizer,
    language: String,
}

impl MainLine {
    pub fn read(record: &Record, tiers: &[Record], is_ca: bool, draft: &mut Draft) -> Result<(), Error> {
        let utterance = Utterance::new(draft.roster.index_of(record.name), None, None, record.offset);
        let mut line =
            MainLine { utterance, is_ca, marks: Tokenizer::new(Convention::Jefferson), ..MainLine::default() };
        for item in items(&record.text, is_ca) {
            match item {
                Item::Text(text) => line.text(text, draft),
                Item::Code(code) => line.code(code),
                Item::Open => line.open.push(line.utterance.count()),
                Item::Close => line.scope = line.open.pop().unwrap_or(line.scope.start)..line.utterance.count(),
                Item::Bullet(Some((start, end))) => line.bullet(start, end),
                Item::Bullet(None) => draft.context.report(
                    &crate::doubts::BAD_VALUE,
                    record.offset,
                    "a bullet holds no start and end in milliseconds",
                ),
            }
        }
        for marked in std::mem::take(&mut line.marks.spans) {
            line.utterance.annotate(marked.layer, marked.tokens, &marked.value);
        }
        // A bullet may stand before the terminator.
        let is_timed_to_end =
            line.utterance.tokens[line.untimed_from as usize..].iter().all(|token| token.kind == Kind::Pc);
        line.utterance.contribution.end.take_if(|_| !is_timed_to_end);
        let all = 0..line.utterance.count();
        let mut counted = None;
        for tier in tiers {
            let is_used = match tier.name {
                "mor" => {
                    counted.insert(morphology::add(&mut line.utterance.tokens, &line.entries, &tier.text)).is_some()
                }
                "wor" => line.add_word_times(&tier.text),
                _ => false,
            };
            if !is_used && matches!(tier.name, "mor" | "wor") {
                draft.context.report(
                    &MISALIGNED,
                    tier.offset,
                    format!("%{} does not have one entry for each word", tier.name),
                );
            }
            if !is_used {
                line.utterance.annotate(&query_name(tier.name), all.clone(), &tier.text);
            }
        }
        // If `%mor` does not fit, that has been reported.
        if let Some(tier) = tiers.iter().find(|tier| tier.name == "gra")
            && let Some(items) =
                counted.unwrap_or_else(|| Some(grammar::plain_items(&line.utterance.tokens, &line.entries)))
            && !grammar::add(&mut line.utterance, &items, &tier.text, tier.offset, draft.context)
        {
            draft.context.report(&MISALIGNED, tier.offset, "%gra does not have one entry for each word");
        }
        let (start, end) = (line.utterance.contribution.start, line.utterance.contribution.end);
        draft.push(line.utterance)?;
        for mut other in line.interposed {
            (other.contribution.start, other.contribution.end, other.has_estimated_edges) = (start, end, (true, true));
            draft.push(other)?;
        }
        Ok(())
    }

    fn text(&mut self, text: &str, draft: &mut Draft) {
        let position = self.utterance.count();
        let languages = draft.transcript.metadata.get("languages").unwrap_or_default().to_owned();
        // `@s` marks the second language of the file, and the first in an utterance of any other.
        let mut listed = languages.split([',', ' ']).filter(|code| !code.is_empty());
        let first = listed.next().unwrap_or("und");
        let other_language =
            if self.language.is_empty() || self.language == first { listed.next().unwrap_or("und") } else { first };
        if position == 0 && LINKERS.contains(&text) {
            return self.add_attribute("linker", text);
        }
        if let Some((speaker, said)) = text.strip_prefix("&*").and_then(|rest| rest.split_once(':')) {
            let mut other = Utterance::new(draft.roster.index_of(speaker), None, None, self.utterance.offset);
            other.tokens.extend(word::token(said, other_language));
            return self.interposed.push(other);
        }
        self.scope = position..position;
        match text.strip_prefix('0') {
            Some("") => return,
            // A word that was left out is no token.
            Some(omitted) if omitted.starts_with(|character: char| character.is_alphabetic() || character == '*') => {
                return self.add_attribute("omitted", omitted);
            }
            _ => {}
        }
        if self.is_ca && !word::has_codes(text) {
            self.add_conversation(text);
        } else {
            let (before, after) = word::outer_marks(text);
            self.add_conversation(&before);
            if let Some(mut token) = word::token(text, other_language) {
                if token.kind == Kind::Word && (self.marks.is_in_overlap() || after.contains(['⌈', '⌊'])) {
                    add_part(&mut token.r#type, "ol-in");
                }
                self.entries.push(usize::from(
                    token.kind == Kind::Word
                        && !text.trim_start_matches(|c: char| !c.is_ascii() && !c.is_alphabetic()).starts_with('&'),
                ));
                self.utterance.tokens.push(token);
            }
            self.add_conversation(&after);
        }
        for token in self.utterance.tokens[position as usize..].iter_mut().filter(|token| token.lang.is_empty()) {
            token.lang = self.language.as_str().into();
        }
        self.scope.end = self.utterance.count();
    }

    /// Adds text that has only the marks of conversation analysis.
    fn add_conversation(&mut self, text: &str) {
        let tokens = &mut self.utterance.tokens;
        self.marks.split(text, false, tokens);
        self.entries.extend(tokens[self.entries.len()..].iter().map(|token| usize::from(token.kind == Kind::Word)));
    }

    fn add_attribute(&mut self, name: &str, value: &str) {
        let attributes = &mut self.utterance.contribution.attributes;
        let mut joined = attributes.get(name).unwrap_or_default().into();
        append(&mut joined, " ", &clean(value));
        attributes.set(name, joined);
    }

    fn code(&mut self, code: &str) {
        let (character, value) = code.split_at(
            code.find(|character: char| character.is_alphanumeric() || character == ' ').unwrap_or(code.len()),
        );
        let (value, scope) = (value.trim(), self.scope.clone());
        match character {
            "/" => self.retrace("repetition"),
            "//" => self.retrace("repair"),
            "///" => self.retrace("reformulation"),
            "/-" => self.retrace("false-start"),
            "/?" => self.retrace("retracing"),
            "?" => self.add_type("uncertain"),
            "<" | ">" => self.add_type("ol-in"),
            "!" | "!!" => self.add_type("stressed"),
            "" if value == "e" => self.entries[scope.start as usize..scope.end as usize].fill(0),
            "-" => self.language = value.into(),
            "+" => self.add_attribute("postcode", value),
            ":" | "::" if scope.len() == 1 => {
                self.utterance.tokens[scope.start as usize].norm = clean(&value.replace(['(', ')'], "")).into();
                if character == ":" {
                    self.entries[scope.start as usize] = value.split_whitespace().count();
                }
            }
            _ if character == "^" || scope.is_empty() => {
                self.utterance.tokens.push(event(
                    if character == "=!" { Kind::Vocal } else { Kind::Incident },
                    if value.is_empty() { code } else { value },
                ));
                self.entries.push(0);
            }
            ":" | "::" => {
                if character == ":" {
                    self.entries[scope.start as usize..scope.end as usize].fill(0);
                    self.entries[scope.start as usize] = value.split_whitespace().count();
                }
                self.utterance.annotate("replacement", scope, value);
            }
            "=?" => self.utterance.annotate("alternative", scope, value),
            "=!" => self.utterance.annotate("paralinguistics", scope, value),
            "=" => self.utterance.annotate("explanation", scope, value),
            "*" => self.utterance.annotate("error", scope, value),
            "%" => self.utterance.annotate("comment", scope, value),
            _ => self.utterance.annotate("comment", scope, code),
        }
    }

    /// Retraced words were spoken, so they are tokens; but `%mor` leaves them out.
    fn retrace(&mut self, r#type: &str) {
        self.entries[self.scope.start as usize..self.scope.end as usize].fill(0);
        self.add_type(r#type);
        self.utterance.annotate("retracing", self.scope.clone(), r#type);
    }

    fn add_type(&mut self, r#type: &str) {
        self.utterance.tokens_mut(self.scope.clone()).iter_mut().for_each(|token| add_part(&mut token.r#type, r#type));
    }

    /// A bullet gives the time of all since the bullet before it.
    fn bullet(&mut self, start: f64, end: f64) {
        let utterance = &mut self.utterance;
        utterance.contribution.start.get_or_insert(start);
        utterance.contribution.end = Some(end);
        if self.untimed_from < utterance.count() {
            utterance.points.push(Point::before(self.untimed_from, start));
            utterance.time(Some(end));
        }
        self.untimed_from = utterance.count();
    }

    /// `%wor` repeats the words, each with a bullet.
    fn add_word_times(&mut self, tier: &str) -> bool {
        let tokens = &self.utterance.tokens;
        let (mut points, mut next, mut last) = (Vec::new(), 0, None);
        for item in items(tier, false) {
            match item {
                Item::Text(text) => {
                    let Some(said) = word::token(text, "").filter(|token| token.kind == Kind::Word) else {
                        last = None;
                        continue;
                    };
                    let is_said = |token: &corpus_model::Token| token.word == said.word || token.norm == said.norm;
                    let Some(found) = tokens[next..].iter().position(is_said) else {
                        return false;
                    };
                    (last, next) = (Some((next + found) as u32), next + found + 1);
                }
                Item::Bullet(Some((start, end))) => points.extend(
                    last.take()
                        .into_iter()
                        .flat_map(|token| [Point::before(token, start), Point::before(token + 1, end)]),
                ),
                _ => {}
            }
        }
        if !points.is_empty() {
            self.utterance.estimate_words_except(points.chunks(2).map(|pair| pair[0].token..pair[1].token));
            self.utterance.points = points;
        }
        true
    }
}
