//! Floors and concurrent contributions. A segment with times has them as a part, which holds:
//!
//! ```text
//! concurrent   Bits: the tokens of the concurrent contributions
//! layer        SpanLayer
//! ```
//!
//! Any other segment works them out when they are first asked for, as does one from before this part.

use std::ops::Range;
use std::path::Path;

use corpus_model::{Floor, Kind, Said, Transcript, Words, floors};
use tantivy::directory::OwnedBytes;

use super::Segment;
use super::layers::{LayerBuilder, SpanLayer};
use super::speech::LocalSpeech;
use super::times::Time;
use crate::FORMAT_VERSION;
use crate::codec::{Bits, Sections, Sink};
use crate::names::{FLOOR, OFFSET, OFFSET_EXACT, public_name};

pub(super) const PART: &str = "floors";
const OVERLAP: &str = "overlap";

/// Who holds the floor, and who speaks meanwhile.
pub struct Floors {
    concurrent: Bits,
    layer: SpanLayer,
}

impl Floors {
    pub(super) fn read(sections: &mut Sections) -> Option<Floors> {
        Some(Floors { concurrent: Bits::read(sections)?, layer: SpanLayer::read(sections, FORMAT_VERSION)? })
    }

    pub(super) fn of(segment: &Segment) -> Floors {
        let (speech, bounds, mut builder) =
            (segment.speech(), segment.transcripts().bounds(), FloorsBuilder::default());
        for tokens in (0..bounds.count()).map(|transcript| bounds.range(transcript)) {
            let numbers = speech.contributions().indexes_in(tokens.clone());
            let starts = numbers.map(|at| (speech.contributions().start(at), speech.voice_of_contribution().get(at)));
            let overlaps =
                segment.layer(OVERLAP).into_iter().flat_map(|layer| layer.ends(layer.starting_in(tokens.clone())));
            let overlaps: Vec<_> = overlaps.map(|(first, last)| first..last + 1).collect();
            let is_word = |position| segment.kind(position) == Kind::Word;
            let local = LocalFloors::new(starts, tokens.end, is_word, |at| segment.times().get(at), &overlaps);
            builder.append(0, local);
        }
        let mut bytes = Vec::new();
        Sink::of(|sink| builder.write(segment.tokens(), sink))
            .write_to(&mut bytes)
            .expect("a vector takes every write");
        let sections = Sections::open(Path::new(PART), OwnedBytes::new(bytes));
        sections.and_then(|mut sections| Floors::read(&mut sections)).expect("what was just written can be read")
    }

    /// The tokens of the contributions that lie within another speaker's.
    #[inline(always)]
    pub fn concurrent(&self) -> &Bits {
        &self.concurrent
    }

    /// Its spans may have gaps, but none starts before the last has ended.
    #[inline(always)]
    pub fn layer(&self) -> &SpanLayer {
        &self.layer
    }
}

pub(super) struct LocalFloors {
    floors: Vec<Floor>,
    concurrent: Vec<Range<u32>>,
    is_timed: bool,
}

impl LocalFloors {
    /// `kinds` and `times` are those of its tokens. `times` is empty if none has a time.
    pub fn of(transcript: &Transcript, speech: &LocalSpeech, kinds: &[Kind], times: &[Option<Time>]) -> LocalFloors {
        let spans = transcript.layer(OVERLAP).into_iter().flat_map(|layer| &layer.spans);
        let mut overlaps: Vec<_> = spans.map(|span| span.extent()).filter(|tokens| !tokens.is_empty()).collect();
        overlaps.sort_by_key(|tokens| tokens.start);
        let (is_word, time) = (|at| kinds[at as usize] == Kind::Word, |at| *times.get(at as usize)?);
        LocalFloors::new(speech.contributions.iter().copied(), kinds.len() as u32, is_word, time, &overlaps)
    }

    /// `starts` has the first token and the voice of each contribution. `overlaps` ascend, and share no token.
    fn new(
        starts: impl Iterator<Item = (u32, u32)> + Clone,
        end: u32,
        is_word: impl Fn(u32) -> bool,
        time: impl Fn(u32) -> Option<Time>,
        overlaps: &[Range<u32>],
    ) -> LocalFloors {
        let is_in_overlap = |position: u32| {
            overlaps.get(overlaps.partition_point(|run| run.end <= position)).is_some_and(|run| run.start <= position)
        };
        let said = |((start, voice), end): ((u32, u32), u32)| {
            let words = || (start..end).filter(|&position| is_word(position));
            let words = match words().next().zip(words().next_back()).map(|(first, last)| time(first).zip(time(last))) {
                None => Words::None,
                Some(None) => Words::Untimed { are_all_in_overlap: words().all(is_in_overlap) },
                Some(Some((first, last))) => Words::Timed((first.start, first.start_exact), (last.end, last.end_exact)),
            };
            Said { tokens: start..end, voice, words }
        };
        let ends = starts.clone().skip(1).map(|(start, _)| start).chain([end]);
        let all: Vec<Said> = starts.zip(ends).map(said).collect();
        let (floors, concurrent) = floors(&all);
        LocalFloors { floors, concurrent, is_timed: all.iter().any(|said| matches!(said.words, Words::Timed(..))) }
    }
}

#[derive(Default)]
pub(super) struct FloorsBuilder {
    layer: LayerBuilder,
    description_of_offset: foldhash::HashMap<Option<(i64, bool)>, u32>,
    concurrent: Vec<Range<u32>>,
    /// Without times, floors take little work, and are not worth their bytes.
    pub is_timed: bool,
}

impl FloorsBuilder {
    pub fn append(&mut self, start: u32, local: LocalFloors) {
        for Floor { tokens, gaps, offset } in local.floors {
            let description = *self.description_of_offset.entry(offset).or_insert_with(|| {
                let texts = offset.map(|(time, is_exact)| [(time as f64 / 1000.0).to_string(), is_exact.to_string()]);
                self.layer.describe([OFFSET, OFFSET_EXACT].into_iter().zip(texts.iter().flatten().map(String::as_str)))
            });
            let gaps = gaps.into_iter().flat_map(|gap| [gap.start, gap.end]).map(|edge| edge - tokens.start);
            self.layer.push(start + tokens.start..start + tokens.end, gaps, description);
        }
        self.concurrent.extend(local.concurrent.into_iter().map(|tokens| start + tokens.start..start + tokens.end));
        self.is_timed |= local.is_timed;
    }

    pub fn heap_size(&self) -> usize {
        self.layer.heap_size() + self.description_of_offset.capacity() * 24 + self.concurrent.capacity() * 8
    }

    pub fn write(self, tokens: u32, sink: &mut Sink) {
        Bits::write(self.concurrent.into_iter().flatten(), sink);
        self.layer.write(public_name(FLOOR), tokens, sink);
    }
}
