//! Doubts: findings that may make a count wrong.
//!
//! A reader reports what it could not use. The checks here see only what it made, so they also
//! guard against dialects that nobody has met.

mod fingerprint;
mod kinds;
mod labels;
mod marks;
mod repeats;
mod times;
mod vocabulary;

use std::ops::Range;

use corpus_model::{Contribution, Kind, Token, Transcript};

pub use fingerprint::Fingerprint;
pub use kinds::*;
pub(crate) use labels::repeated_opening;
pub use times::outlasts;

use crate::{Context, Document, Fault, Format};

/// A habit shows in so many tokens, taken from several parts of a transcript.
const SAMPLED_TOKENS: usize = 1024;
const SAMPLED_PARTS: usize = 4;

/// What a check has seen.
pub(crate) struct Symptom {
    pub fault: &'static Fault,
    pub message: String,
    /// Text to look for in the file, so that the finding has a line.
    pub example: String,
    pub setting: String,
}

impl Symptom {
    fn new(fault: &'static Fault, message: String, example: &str) -> Symptom {
        Symptom { fault, message, example: example.into(), setting: String::new() }
    }

    pub fn report(self, document: &Document, context: &mut Context) {
        let found = memchr::memmem::find(document.text.as_bytes(), self.example.as_bytes());
        context.suggest(self.fault, found.filter(|_| !self.example.is_empty()), self.message, self.setting);
    }
}

/// The parts of a transcript that the checks look at, so that they cost little beside reading it.
struct Sample<'a> {
    transcript: &'a Transcript,
    parts: Vec<Range<usize>>,
    words: usize,
}

impl<'a> Sample<'a> {
    fn of(transcript: &'a Transcript) -> Sample<'a> {
        let count = transcript.tokens.len();
        let (parts, length) =
            if count <= SAMPLED_TOKENS { (1, count) } else { (SAMPLED_PARTS, SAMPLED_TOKENS / SAMPLED_PARTS) };
        let parts = (0..parts).map(|part| part * count / parts).map(|start| start..start + length).collect();
        let mut sample = Sample { transcript, parts, words: 0 };
        sample.words = sample.words().count();
        sample
    }

    fn stretches(&self) -> impl Iterator<Item = &'a [Token]> {
        self.parts.iter().map(|part| &self.transcript.tokens[part.clone()])
    }

    fn words(&self) -> impl Iterator<Item = &'a Token> {
        self.stretches().flatten().filter(|token| token.kind == Kind::Word)
    }

    /// For each part, the contributions that start in it.
    fn talk(&self) -> impl Iterator<Item = &'a [Contribution]> {
        let all = &self.transcript.contributions;
        let first_from = |position: usize| all.partition_point(|one| (one.tokens.start as usize) < position);
        self.parts.iter().map(move |part| &all[first_from(part.start)..first_from(part.end)])
    }

    /// Whether there are at least `least` of something, and one for every so many words.
    fn has_many(&self, count: usize, least: usize, words_for_each: usize) -> bool {
        count >= least && count * words_for_each >= self.words
    }
}

/// Reports what is odd about a finished transcript.
pub(crate) fn examine(transcript: &Transcript, format: Format, document: &Document, context: &mut Context) {
    let sample = Sample::of(transcript);
    let is_typed = context.evidence.has_words();
    let symptoms = [
        is_typed
            .then(|| marks::private_tag(&sample))
            .flatten()
            .or_else(|| marks::unknown_notation(&sample, format, is_typed)),
        is_typed.then(|| marks::remarks_as_words(&sample)).flatten(),
        context.convention.marks_prosody().then(|| marks::lone_overlaps(&sample)).flatten(),
        labels::labels_as_speech(&sample),
        (format == Format::Dialogue).then(|| labels::header_as_speech(transcript)).flatten(),
        labels::no_speaker(&sample),
        repeats::repeated_talk(&sample),
        vocabulary::odd_words(&sample, is_typed),
        times::odd_times(&sample),
        times::unused_times(&sample),
    ];
    symptoms.into_iter().flatten().for_each(|symptom| symptom.report(document, context));
}
