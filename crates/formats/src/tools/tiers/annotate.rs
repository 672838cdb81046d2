//! The events of annotation tiers, as spans and as attributes of the tokens that they cover.

use corpus_model::{Kind, Span, Text, Timing, Token, UPOS_CLASSES, parts};

use super::layout::{self, Layout, Track};
use super::{Event, Role, Score, Tier, names};
use crate::Error;
use crate::reserved::is_built_in;
use crate::text::{append, clean};
use crate::time::moment_at;
use crate::tools::draft::Draft;
use crate::tools::query_name;

/// Seconds by which a mark for the end of a word may miss it.
const NEAR_END: f64 = 0.2;

/// One tier, with the speech that it is about and the name that its values get.
pub(super) struct Annotator<'a> {
    score: &'a Score,
    layout: &'a Layout,
    index: usize,
    pub tier: &'a Tier,
    pub hosts: Vec<&'a Track>,
    pub layer: Text,
    /// The field of a token that it fills, such as `lemma`.
    pub field: Option<&'a str>,
    is_of_breaks: bool,
    /// Whether it is a word tier, or hangs below one.
    is_about_words: bool,
    is_below_speech: bool,
}

impl<'a> Annotator<'a> {
    pub fn new<'c: 'a>(score: &'a Score, index: usize, layout: &'a Layout, draft: &Draft<'_, 'c>) -> Annotator<'a> {
        let (tier, settings) = (&score.tiers[index], draft.context.settings);
        let attribute = match settings.renamed(tier.title()) {
            ours if ours != tier.title() => Some(ours),
            _ => names::attribute(tier.title()).filter(|ours| settings.theirs(ours) == *ours),
        };
        let field = attribute.filter(|name| matches!(*name, "word" | "norm" | "lemma" | "pos" | "upos"));
        // Spans of these layers become attributes when the transcript is finished.
        let layer =
            field.map_or_else(|| query_name(attribute.unwrap_or(tier.title())), |ours| settings.theirs(ours).into());
        let hosts = score.hosts(tier).into_iter().map(|host| &layout.tracks[host]).collect();
        let is_of_breaks = matches!(tier.category.to_lowercase().as_str(), "breaks" | "break" | "bi");
        let is_below = |role| super::ancestors(&score.tiers, index).any(|above| above.role == Some(role));
        let (is_about_words, is_below_speech) =
            (tier.role == Some(Role::Words) || is_below(Role::Words), is_below(Role::Speech));
        Annotator { score, layout, index, tier, hosts, layer, field, is_of_breaks, is_about_words, is_below_speech }
    }

    /// Whether it gives some speech the times of its words.
    pub fn is_word_tier(&self) -> bool {
        self.hosts.iter().any(|host| host.word_tier == Some(self.index))
    }

    pub fn add_all(&self, draft: &mut Draft) -> Result<(), Error> {
        let tokens = &draft.transcript.tokens;
        // A word tier that only repeats the speech is in the tokens already.
        let is_used_up = self.tier.role == Some(Role::Words)
            && self.hosts.iter().all(|host| host.word_tier == Some(self.index) && !host.word_tier_differs);
        let counted = self.tier.filled().map(|event| (event, self.covered(event, tokens).len()));
        let events: Vec<(&Event, usize)> = counted.filter(|(_, count)| !is_used_up || *count == 0).collect();
        let all = self.hosts.iter().flat_map(|host| &host.tokens);
        let words = all.filter(|(.., position)| tokens[*position as usize].kind == Kind::Word).count();
        let single = events.iter().filter(|(_, count)| *count == 1).count();
        let follows_words = single * 10 >= events.len() * 9 && single * 2 >= words;
        events.into_iter().try_for_each(|(event, _)| self.add(event, follows_words, draft))
    }

    pub fn covered(&self, event: &Event, tokens: &[Token]) -> Vec<u32> {
        // ToBI's break indices and edge tones are about the word that ends there.
        let is_at_end = self.is_of_breaks || (event.text.ends_with(['%', '-']) && event.text.contains(['H', 'L']));
        let during = layout::positions(event, &self.hosts, self.score.is_partitur, self.is_about_words, tokens);
        let reach = if is_at_end { NEAR_END } else { 0.0 };
        let is_point = event.start.at == event.end.at && (is_at_end || during.is_empty());
        let ending = is_point.then(|| layout::ending_near(event.start.at, reach, &self.hosts)).flatten();
        ending.map_or(during, |position| vec![position])
    }

    /// Adds a value to the token's attribute of this tier.
    pub fn join(&self, token: &mut Token, value: &str) {
        if self.field.is_none() && !is_built_in(&self.layer) {
            token.other.append(&self.layer, value);
        }
    }

    /// Makes a span of an event. If it `follows_words`, it is an attribute of its only token too.
    pub fn add(&self, event: &Event, follows_words: bool, draft: &mut Draft) -> Result<(), Error> {
        let (value, tokens) = (clean(&event.text), &draft.transcript.tokens);
        let mut positions = self.covered(event, tokens);
        let is_word = |position: &u32| tokens[*position as usize].kind == Kind::Word;
        if self.field.is_some() && positions.iter().any(is_word) {
            positions.retain(is_word);
        }
        let is_one_each = self.field.is_some() && positions.len() > 1 && value.split(' ').count() == positions.len();
        let portions: Vec<(&[u32], &str)> =
            if is_one_each { positions.chunks(1).zip(value.split(' ')).collect() } else { vec![(&positions, &value)] };
        for (positions, value) in portions {
            if let [position] = positions {
                let token = &mut draft.transcript.tokens[*position as usize];
                if set_field(token, self.field, value) {
                    continue;
                }
                if follows_words {
                    self.join(token, value);
                }
            }
            let span = self.span(event, positions, value, draft);
            draft.add_span(&self.layer, span, event.offset)?;
        }
        Ok(())
    }

    fn span(&self, event: &Event, positions: &[u32], value: &str, draft: &mut Draft) -> Span {
        let mut span = Span { value: value.into(), ..Span::default() };
        span.runs.extend(positions.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[run.len() - 1] + 1));
        span.attributes.set("lang", self.tier.language.clone());
        let times = event.start.seconds.zip(event.end.seconds).filter(|(start, end)| start <= end);
        span.time = times.map(|(start, end)| Timing::exact(start, end));
        let mut host = None;
        if positions.is_empty() {
            (span.position, host) = self.layout.position(event, &self.hosts, &draft.transcript);
            let is_before = host.map(|index| span.position < draft.transcript.contributions[index].tokens.end);
            span.time = span.time.or_else(|| moment_at(&draft.transcript.tokens, span.position, is_before?));
        }
        // What hangs below speech is that speaker's, whatever its own tier says.

        let speaker = &self.tier.speaker;
        span.speaker = match host {
            Some(index) if self.is_below_speech => draft.transcript.contributions[index].speakers.first().copied(),
            _ if self.is_below_speech && !positions.is_empty() => None,
            _ if self.tier.names_person => draft.roster.index_of(speaker),
            _ => draft.roster.find(speaker),
        };
        span
    }
}

fn set_field(token: &mut Token, attribute: Option<&str>, value: &str) -> bool {
    match attribute.filter(|_| token.kind.has_text()) {
        // Then the speech tier holds the standard spelling.
        Some("word") if token.norm.is_empty() => token.norm = std::mem::replace(&mut token.word, value.into()),
        Some("upos") if parts(value).all(|class| UPOS_CLASSES.contains(&class)) => append(&mut token.upos, " ", value),
        _ => return false,
    }
    true
}
