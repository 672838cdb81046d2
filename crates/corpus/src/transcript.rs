//! A transcript token by token, for front ends that show more than rows. Positions count from its start.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::PathBuf;

use corpus_analysis::shown_span;
use corpus_sound::Recordings;
use corpus_store::{Index, Run, Segment, SpanLayer, Time, UnitTier};
use serde::Serialize;
use serde_json::{Value, json};

/// Of a longer context or hit, [`Line::tokens`] leaves out the middle or the far end.
const MOST_ON_A_SIDE: u32 = 100;

/// A transcript in an open corpus.
#[derive(Clone, Copy)]
pub struct Transcript<'c> {
    pub(crate) segment: &'c Segment,
    number: u32,
    /// The position of its first token in the segment.
    pub(crate) origin: u32,
}

/// A token as the API gives it.
#[derive(Default, Serialize)]
pub struct Token<'c> {
    position: u32,
    text: &'c str,
    kind: &'static str,
    #[serde(skip_serializing_if = "str::is_empty")]
    norm: &'c str,
    #[serde(skip_serializing_if = "str::is_empty")]
    lemma: &'c str,
    #[serde(skip_serializing_if = "str::is_empty")]
    pos: &'c str,
    /// The speaker of the turn that starts here.
    #[serde(skip_serializing_if = "Option::is_none")]
    turn: Option<&'c str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<&'static str>,
    /// The seconds that time runs back before it.
    #[serde(skip_serializing_if = "Option::is_none")]
    jump: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<f64>,
}

impl<'c> Transcript<'c> {
    fn new(segment: &'c Segment, number: u32) -> Transcript<'c> {
        Transcript { segment, number, origin: segment.transcripts().bounds().start(number) }
    }

    pub(crate) fn named(index: &'c Index, name: &str) -> Option<Transcript<'c>> {
        let (segments, runs) = (index.segments(), index.runs());
        let starts_no_later = |run: &Run| segments[run.segment].transcripts().name(run.transcripts.start) <= name;
        let run = runs[..runs.partition_point(starts_no_later)].last()?;
        let (segment, numbers) = (&segments[run.segment], Vec::from_iter(run.transcripts.clone()));
        let found = numbers.binary_search_by_key(&name, |&number| segment.transcripts().name(number)).ok()?;
        Some(Transcript::new(segment, numbers[found]))
    }

    /// Its path below the corpus folder, without the extension.
    pub fn name(self) -> &'c str {
        self.segment.transcripts().name(self.number)
    }

    /// A token as a concordance shows it.
    pub fn shown(self, position: u32) -> &'c str {
        self.segment.shown()(self.origin + position)
    }

    /// A function from a position to the value that an attribute has there.
    pub fn values(self, attribute: &str) -> impl Fn(u32) -> &'c str + use<'c> {
        let column = self.segment.attribute(attribute);
        move |position| column.map_or("", |(forms, column)| column.value(forms.at(self.origin + position)))
    }

    /// The files of its recording, the best first, each with the seconds to add to the transcript's times.
    pub fn recordings(self, recordings: &Recordings) -> Vec<(PathBuf, f64)> {
        corpus_export::files_of(recordings, self.segment, self.number)
    }

    fn token_reader(self) -> impl Fn(u32) -> Token<'c> {
        let (speech, values) = (self.segment.speech(), ["norm", "lemma", "pos"].map(|name| self.values(name)));
        move |position| {
            let ([norm, lemma, pos], at) =
                (values.each_ref().map(|value_at| value_at(position)), self.origin + position);
            let speaker = || speech.label(speech.voice_of_turn().get(speech.turns().index_of(at)));
            let (text, kind) = (self.shown(position), self.segment.kind(at).name());
            let turn = speech.turns().starts().get(at).then(speaker);
            Token { position, text, kind, norm, lemma, pos, turn, role: None, jump: None, start: None, end: None }
        }
    }

    /// Its metadata, and for some of its tokens the contributions, speakers and spans, as the API gives them.
    pub fn passage(self, offset: u32, limit: u32) -> Value {
        let all = self.segment.transcripts().bounds().range(self.number);
        let [start, end] = [offset, offset.saturating_add(limit)].map(|at| all.start.saturating_add(at).min(all.end));
        let contributions =
            if start < end { self.segment.speech().contributions().indexes_in(start..end) } else { 0..0 };
        let spans = self.segment.layers().iter().flat_map(|layer| self.spans(layer, start..end));
        let units = self.segment.unit_tiers().iter().flat_map(|tier| self.units(tier, start..end));
        json!({
            "name": self.name(),
            "total": all.len(),
            "metadata": self.segment.transcripts().table().fields(self.number).collect::<BTreeMap<_, _>>(),
            "speakers": self.speakers(contributions.clone()),
            "contributions": self.contributions(contributions, start..end),
            "spans": spans.chain(units).collect::<Value>(),
        })
    }

    /// The metadata of those who speak alone, by their labels.
    fn speakers(self, contributions: Range<u32>) -> BTreeMap<&'c str, BTreeMap<&'c str, &'c str>> {
        let speech = self.segment.speech();
        let voices: BTreeSet<_> = contributions.map(|at| speech.voice_of_contribution().get(at)).collect();
        let describe = |voice| match speech.persons_of_voice(voice).collect::<Vec<_>>()[..] {
            [person] => Some((speech.label(voice), speech.persons().fields(person).collect())),
            _ => None,
        };
        voices.into_iter().filter_map(describe).collect()
    }

    fn contributions(self, numbers: Range<u32>, tokens: Range<u32>) -> Value {
        let (speech, token_at) = (self.segment.speech(), self.token_reader());
        let mut times = self.segment.times().iter(tokens.clone());
        let mut timed_token = |at| {
            let (mut token, time) = (token_at(at - self.origin), times.next().flatten());
            (token.start, token.end) = time.map(|time| (time.start as f64 / 1000.0, time.end as f64 / 1000.0)).unzip();
            token
        };
        let contribution = |number| {
            let own = speech.contributions().range(number);
            let own = own.start.max(tokens.start)..own.end.min(tokens.end);
            let speaker =
                Some(speech.label(speech.voice_of_contribution().get(number))).filter(|name| !name.is_empty());
            json!({ "speaker": speaker, "tokens": own.map(&mut timed_token).collect::<Vec<_>>() })
        };
        numbers.map(contribution).collect()
    }

    fn spans(self, layer: &'c SpanLayer, tokens: Range<u32>) -> impl Iterator<Item = Value> {
        let begun = layer.starting_in(self.origin..tokens.end).filter(move |&span| layer.last(span) >= tokens.start);
        begun.chain(layer.empty_in(tokens)).map(move |span| {
            let (is_empty, attributes) =
                (span >= layer.count(), layer.descriptions().fields(layer.description_of_span().get(span)));
            let ends = if is_empty { [layer.token_near(span); 2] } else { [layer.first(span), layer.last(span)] };
            let mut described = self.describe(layer.name(), ends, layer.value(span), layer.times().get(span));
            described["attributes"] = attributes.collect();
            if is_empty {
                described["empty"] = true.into();
            } else {
                described["gaps"] =
                    layer.gaps(span).map(|gap| json!([gap.start - self.origin, gap.end - 1 - self.origin])).collect();
            }
            if let voice @ 1.. = layer.voice(span) {
                described["speaker"] = self.segment.speech().label(voice).into();
            }
            described
        })
    }

    /// Each unit as a span on its token, and each of its attributes as a span of that name.
    fn units(self, tier: &'c UnitTier, tokens: Range<u32>) -> impl Iterator<Item = Value> {
        tier.units_in(tokens).flat_map(move |unit| {
            let values = [(tier.name(), tier.value(unit))]
                .into_iter()
                .chain(tier.bundles().table().fields(tier.bundles().at(unit)));
            values
                .map(move |(name, value)| self.describe(name, [tier.token_of(unit); 2], value, tier.times().get(unit)))
        })
    }

    fn describe(self, layer: &str, ends: [u32; 2], value: &str, time: Option<Time>) -> Value {
        let ([from, to], value) = (ends.map(|at| at - self.origin), Some(value).filter(|value| !value.is_empty()));
        let mut span = json!({"layer": layer, "from": from, "to": to, "gaps": [], "value": value, "attributes": {}});
        if let Some(Time { start, end, .. }) = time {
            (span["start"], span["end"]) = (json!(start as f64 / 1000.0), json!(end as f64 / 1000.0));
        }
        span
    }
}

/// A hit with its positions in its transcript.
#[non_exhaustive]
pub struct Line<'c> {
    /// The transcript that the hit is in.
    pub transcript: Transcript<'c>,
    /// From the start of the left context to the end of the right one.
    pub context: Range<u32>,
    /// From the hit's first token to its last.
    pub extent: Range<u32>,
    /// The stretches between the hit's gaps.
    pub runs: Vec<Range<u32>>,
    partner: Vec<Range<u32>>,
    /// The position and the text of each span in the hit that covers no token.
    empty_spans: Vec<(u32, &'c str)>,
    /// The positions before which time runs back, each with the milliseconds.
    jumps: Vec<(u32, i64)>,
}

impl<'c> Line<'c> {
    pub(crate) fn new(segment: &'c Segment, line: &corpus_analysis::Line) -> Line<'c> {
        let transcript = Transcript::new(segment, line.transcript);
        let relative = |tokens: Range<u32>| tokens.start - transcript.origin..tokens.end - transcript.origin;
        Line {
            transcript,
            context: relative(line.left.start..line.right.end),
            extent: relative(line.left.end..line.right.start),
            runs: line.hit.runs().map(relative).collect(),
            partner: line.partner.into_iter().flat_map(|partner| partner.runs()).map(relative).collect(),
            empty_spans: (line.hit.empty_spans(segment))
                .map(|(layer, span)| (layer.position(span) - transcript.origin, shown_span(layer, span)))
                .collect(),
            jumps: (line.left.start..line.right.end)
                .filter_map(|position| Some((position - transcript.origin, line.jump_before(position)?)))
                .collect(),
        }
    }

    /// The tokens of the hit and its context, at most 100 on each side of its first and last.
    pub fn tokens(&self) -> Vec<Token<'c>> {
        let (Range { start: first, end }, context) = (self.extent.clone(), &self.context);
        let head =
            context.start.max(first.saturating_sub(MOST_ON_A_SIDE))..end.min(first.saturating_add(MOST_ON_A_SIDE));
        let tail =
            head.end.max(end.saturating_sub(MOST_ON_A_SIDE))..context.end.min(end.saturating_add(MOST_ON_A_SIDE));
        let token_at = self.transcript.token_reader();
        let role = |at| {
            let roles = [("partner", &self.partner), ("match", &self.runs)];
            roles.into_iter().find(|(_, runs)| runs.iter().any(|run| run.contains(&at))).map(|(role, _)| role)
        };
        let jump = |at| self.jumps.iter().find(|jump| jump.0 == at).map(|jump| jump.1 as f64 / 1000.0);
        let token = |at| Token { role: role(at), jump: jump(at), ..token_at(at) };
        let mut tokens: Vec<Token> = head.chain(tail).map(token).collect();
        for &(position, text) in &self.empty_spans {
            let span = Token { position, text, kind: "span", role: Some("match"), ..Token::default() };
            let is_before =
                |token: &Token| token.position < position || token.kind == span.kind && token.position == position;
            let index = tokens.partition_point(is_before);
            // A turn that starts here starts before the span.
            let turn = tokens.get_mut(index).filter(|next| next.position == position).and_then(|next| next.turn.take());
            tokens.insert(index, Token { turn, ..span });
        }
        tokens
    }
}
