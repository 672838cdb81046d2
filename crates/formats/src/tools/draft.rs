//! A transcript in the making.

use std::ops::Range;

use corpus_model::{Contribution, Dependency, Kind, Media, Span, Text, TimeInWord, Timing, Token, Transcript};

use crate::roster::Roster;
use crate::text::{add_part, clean, key};
use crate::time::{Point, estimate, seconds};
use crate::{Context, Document, Error, finding, limits};

/// Seconds by which words may lie beside their contribution, and still be meant to be in it.
const STRAY: f64 = 2.0;

/// A contribution whose tokens are still counted from its own start.
#[derive(Debug, Default)]
pub(super) struct Utterance {
    pub contribution: Contribution,
    pub tokens: Vec<Token>,
    /// The times inside it, in the order of the text.
    pub points: Vec<Point>,
    /// Tokens whose times the file does not give, although known times lie next to them.
    pub estimated: Vec<Range<u32>>,
    /// Whether its start, and its end, were filled in or moved.
    pub has_estimated_edges: (bool, bool),
    /// With the names of their layers.
    pub spans: Vec<(Text, Span)>,
    pub dependencies: Vec<Dependency>,
    /// Where it is in the file.
    pub offset: usize,
}

impl Utterance {
    pub fn new(speaker: Option<u32>, start: Option<f64>, end: Option<f64>, offset: usize) -> Utterance {
        let contribution =
            Contribution { speakers: speaker.into_iter().collect(), start, end, ..Contribution::default() };
        Utterance { contribution, offset, ..Utterance::default() }
    }

    pub fn count(&self) -> u32 {
        self.tokens.len() as u32
    }

    /// Notes a time behind the last token.
    pub fn time(&mut self, seconds: Option<f64>) {
        self.points.extend(seconds.map(|seconds| Point::before(self.tokens.len() as u32, seconds)));
    }

    pub fn annotate(&mut self, layer: &str, tokens: Range<u32>, value: &str) {
        self.spans.push((layer.into(), Span::over(tokens, clean(value))));
    }

    /// Where a file times its words one by one, those that it leaves out have no exact time.
    pub fn estimate_words_except(&mut self, timed: impl IntoIterator<Item = Range<u32>>) {
        let mut is_timed = vec![false; self.tokens.len()];
        timed.into_iter().flatten().for_each(|token| is_timed[token as usize] = true);
        let untimed = (0..self.count())
            .filter(|&token| !is_timed[token as usize] && self.tokens[token as usize].kind == Kind::Word);
        self.estimated.extend(untimed.map(|token| token..token + 1).collect::<Vec<_>>());
    }

    /// For what is said inside someone else's turn.
    pub fn mark_as_overlapping(&mut self) {
        for word in self.tokens.iter_mut().filter(|token| token.kind == Kind::Word) {
            add_part(&mut word.r#type, "ol-in");
        }
    }

    pub fn tokens_mut(&mut self, tokens: Range<u32>) -> &mut [Token] {
        &mut self.tokens[tokens.start as usize..tokens.end as usize]
    }
}

/// A token of a file that does not say whether it is a word or punctuation.
pub(super) fn word_or_punctuation(text: &str) -> Token {
    let kind = if text.chars().any(char::is_alphanumeric) { Kind::Word } else { Kind::Pc };
    Token { kind, word: clean(text).into(), ..Token::default() }
}

pub(super) fn event(kind: Kind, desc: &str) -> Token {
    Token { kind, desc: clean(desc).into(), ..Token::default() }
}

pub(super) struct Draft<'a, 'c> {
    pub document: &'a Document,
    pub context: &'a mut Context<'c>,
    pub transcript: Transcript,
    pub roster: Roster,
    /// Of the tokens that have none of their own.
    pub language: Text,
}

impl<'a, 'c> Draft<'a, 'c> {
    pub fn new(document: &'a Document, context: &'a mut Context<'c>) -> Draft<'a, 'c> {
        Draft {
            document,
            transcript: Transcript { tokens: std::mem::take(&mut context.spare_tokens), ..Transcript::default() },
            context,
            roster: Roster::default(),
            language: Text::default(),
        }
    }

    pub fn position(&self) -> u32 {
        self.transcript.tokens.len() as u32
    }

    pub fn set_metadata(&mut self, name: &str, value: &str) {
        add_metadata(&mut self.transcript.metadata, name, value);
    }

    pub fn add_media(&mut self, url: Option<&str>, mime_type: &str) {
        if let Some(url) = url.map(str::trim).filter(|url| !url.is_empty()) {
            self.transcript.media.push(Media { url: url.into(), mime_type: mime_type.into(), offset: 0.0 });
        }
    }

    /// Reads a time, and reports one that cannot be read.
    pub fn seconds(&mut self, text: Option<&str>, offset: usize) -> Option<f64> {
        let text = text.map(str::trim).filter(|text| !text.is_empty())?;
        // The first also reads an exponent, as in the `5.0E-4` of Java.
        let time = crate::time::number(text).or_else(|| seconds(text.trim_matches(['[', ']'])));
        if time.is_none() {
            self.context.report(&crate::doubts::BAD_VALUE, offset, format!("\"{text}\" is no time"));
        }
        time
    }

    /// Appends an utterance, and returns the positions of its tokens. Of one without any, only the spans stay.
    pub fn push(&mut self, mut utterance: Utterance) -> Result<Range<u32>, Error> {
        let first = self.position();
        self.check_size(&utterance)?;
        for (layer, mut span) in std::mem::take(&mut utterance.spans) {
            span.runs.iter_mut().for_each(|run| *run = run.start + first..run.end + first);
            if span.runs.is_empty() {
                let Contribution { speakers, start, end, .. } = &utterance.contribution;
                (span.position, span.speaker) = (span.position + first, speakers.first().copied());
                let times = start.zip(*end).filter(|(start, end)| utterance.tokens.is_empty() && start <= end);
                span.time = times.map(|(start, end)| Timing::exact(start, end));
            }
            self.add_span(&layer, span, utterance.offset)?;
        }
        if utterance.tokens.is_empty() {
            return Ok(first..first);
        }
        self.give_times(&mut utterance);
        let Utterance { mut contribution, mut tokens, dependencies, .. } = utterance;
        for token in tokens.iter_mut().filter(|token| token.lang.is_empty()) {
            token.lang.clone_from(&self.language);
        }
        contribution.lone_event |=
            contribution.speakers.is_empty() && tokens.iter().all(|token| !token.kind.has_text());
        self.transcript.tokens.append(&mut tokens);
        contribution.tokens = first..self.position();
        self.transcript.contributions.push(contribution);
        self.transcript.dependencies.extend(dependencies.into_iter().map(|local| Dependency {
            dependent: local.dependent + first,
            head: local.head.map(|head| head + first),
            ..local
        }));
        Ok(first..self.position())
    }

    pub fn add_span(&mut self, layer: &str, span: Span, offset: usize) -> Result<(), Error> {
        self.transcript.layer_mut(layer).spans.push(span);
        if self.transcript.layers.len() > limits::LAYERS {
            let cause = format!("there are more than {} kinds of annotation", limits::LAYERS);
            return Err(self.document.error(offset, cause, "Give tiers of one kind the same name."));
        }
        Ok(())
    }

    fn check_size(&self, utterance: &Utterance) -> Result<(), Error> {
        let (cause, fix) = if self.transcript.tokens.len() + utterance.tokens.len() > limits::TOKENS {
            (format!("the transcript has more than {} tokens", limits::TOKENS), "Split it into one file per recording.")
        } else if utterance.tokens.iter().any(|token| token.word.len() > limits::TOKEN_BYTES) {
            (
                format!("a word here is longer than {} bytes", limits::TOKEN_BYTES),
                "Check that this is text, and put spaces between its words.",
            )
        } else {
            return Ok(());
        };
        Err(self.document.error(utterance.offset, cause, fix))
    }

    fn give_times(&mut self, utterance: &mut Utterance) {
        let end_position = utterance.count();
        let Utterance { contribution, tokens, points, offset, estimated, has_estimated_edges, .. } = utterance;
        let inner = points.iter().map(|point| point.seconds);
        let (earliest, latest) = (inner.clone().reduce(f64::min), inner.reduce(f64::max));
        if let (Some(start), Some(end)) = (contribution.start, contribution.end)
            && end < start
        {
            self.context.report(
                &finding::BACKWARD_TIME,
                *offset,
                format!("this starts at {start} s and ends at {end} s"),
            );
            (contribution.end, has_estimated_edges.1) = (Some(start), true);
        }
        if let (Some(start), Some(end), Some(earliest), Some(latest)) =
            (contribution.start, contribution.end, earliest, latest)
            && (earliest > end + STRAY || latest < start - STRAY)
        {
            let message = format!("this lasts from {start} s to {end} s, but its words start at {earliest} s");
            self.context.report(&crate::doubts::ODD_TIMES, *offset, message);
        }
        // Recognisers let words stick out of their segment, and the words' times are the better.
        contribution.start = contribution.start.map(|start| earliest.map_or(start, |earliest| earliest.min(start)));
        contribution.end = contribution.end.map(|end| latest.map_or(end, |latest| latest.max(end)));
        if let Some(pair) = points.windows(2).find(|pair| pair[1].seconds < pair[0].seconds) {
            let message = format!("{} s comes after {} s", pair[1].seconds, pair[0].seconds);
            self.context.report(&finding::BACKWARD_TIME, *offset, message);
        }
        let in_words = points.iter().filter(|point| point.characters > 0);
        let first = self.position();
        self.transcript.original.times_in_words.extend(in_words.map(|point| TimeInWord {
            token: first + point.token,
            characters: point.characters,
            seconds: point.seconds,
        }));
        points.splice(..0, contribution.start.map(|start| Point::before(0, start)));
        points.extend(contribution.end.map(|end| Point::before(end_position, end)));
        estimate(tokens, points);
        let last = tokens.len() - 1;
        let unsure = estimated
            .drain(..)
            .flatten()
            .map(|position| (position as usize, (position > 0, position as usize != last)));
        for (position, (start, end)) in
            unsure.chain([(0, (has_estimated_edges.0, false)), (last, (false, has_estimated_edges.1))])
        {
            if let Some(time) = &mut tokens[position].time {
                (time.start_exact, time.end_exact) = (time.start_exact && !start, time.end_exact && !end);
            }
        }
    }

    /// Takes what was gathered as a transcript, if there is a token in it.
    pub fn take(&mut self) -> Option<Transcript> {
        let speakers = std::mem::take(&mut self.roster).speakers;
        let transcript = Transcript { speakers, ..std::mem::take(&mut self.transcript) };
        (!transcript.tokens.is_empty()).then_some(transcript)
    }

    pub fn finish(mut self) -> Result<Vec<Transcript>, Error> {
        Ok(self.take().into_iter().collect())
    }
}

/// Sets a value under the key that `name` makes. Values of the same key are all kept, and a date gets
/// the form that queries compare.
pub(super) fn add_metadata(metadata: &mut corpus_model::Attributes, name: &str, value: &str) {
    let value = clean(value);
    let date = crate::date::iso(&value);
    crate::tei::add_metadata(metadata, &key(name), date.as_deref().unwrap_or(&value));
}
