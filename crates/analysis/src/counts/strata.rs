//! A stratum is what one voice says in one transcript. Groups, transcripts and speakers all consist
//! of whole strata, so the words of the strata give every base that a frequency needs.

use std::ops::{ControlFlow, Range};

use corpus_query::{Batch, Search, Wanted};
use corpus_store::IDENTITY;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::{KEY_SEPARATOR, Texts, words_of};
use crate::Error;
use crate::found::Match;
use crate::key::{BoundKey, Key};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Speaker {
    Nobody,
    /// Known in this transcript only.
    Local,
    /// The number of an identity in [`Strata::names`].
    Known(u32),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Stratum {
    /// Tells the transcripts apart: the index of their first stratum.
    pub transcript: u32,
    pub speaker: Speaker,
    /// The number in [`Strata::names`] of the values of those keys that divide the corpus.
    pub group: u32,
    /// In the subcorpus.
    pub words: u64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Strata {
    pub all: Vec<Stratum>,
    pub names: Texts,
}

impl Strata {
    pub fn append(&mut self, other: Strata) {
        let (before, names) = (self.all.len() as u32, self.names.absorb(&other.names));
        self.all.extend(other.all.into_iter().map(|stratum| Stratum {
            transcript: before + stratum.transcript,
            speaker: match stratum.speaker {
                Speaker::Known(identity) => Speaker::Known(names[identity as usize]),
                unknown => unknown,
            },
            group: names[stratum.group as usize],
            words: stratum.words,
        }));
    }
}

/// A stratum in its segment, with one of its tokens.
#[derive(Clone, Copy)]
pub(super) struct Location {
    transcript: u32,
    voice: u32,
    position: u32,
}

/// The indexes of a batch's hits, ordered by stratum, and the stretch of that order for each stratum.
pub(super) fn by_stratum(batch: &Batch) -> (Vec<u32>, Vec<(Location, Range<usize>)>) {
    let bounds = batch.segment.transcripts().bounds();
    let voice_of = |hit: usize| Match::of(batch.hits[hit], batch.details.get(hit)).voice(batch.segment);
    let (mut order, mut strata) = (Vec::with_capacity(batch.hits.len()), Vec::new());
    let mut voiced: Vec<(u32, u32)> = Vec::new();
    while let Some(next) = batch.hits.get(order.len()) {
        let transcript = bounds.index_of(next.first);
        let (end, rest) = (bounds.range(transcript).end, &batch.hits[order.len()..]);
        let own = &rest[..rest.partition_point(|hit| hit.first < end).max(1)];
        voiced.clear();
        voiced.extend((order.len()..order.len() + own.len()).map(|hit| (voice_of(hit), hit as u32)));
        voiced.sort_unstable_by_key(|&(voice, _)| voice);
        for same in voiced.chunk_by(|a, b| a.0 == b.0) {
            let location = Location { transcript, voice: same[0].0, position: batch.hits[same[0].1 as usize].first };
            strata.push((location, order.len()..order.len() + same.len()));
            order.extend(same.iter().map(|&(_, hit)| hit));
        }
    }
    (order, strata)
}

#[derive(Clone, Copy, Default)]
struct KnownStrata {
    first: Option<u32>,
    of_nobody: Option<u32>,
}

/// Finds or adds the stratum at a location.
pub(super) struct StrataBuilder<'s> {
    search: &'s Search<'s>,
    groups: Vec<BoundKey<'s>>,
    /// For each segment and voice, the index of its stratum. A voice belongs to one transcript, but
    /// nobody's voice is in all.
    of_voice: Vec<Vec<Option<u32>>>,
    of_transcript: Vec<Vec<KnownStrata>>,
    pub strata: Strata,
}

impl<'s> StrataBuilder<'s> {
    /// With all strata that have words in the subcorpus.
    pub fn new(search: &'s Search<'s>, keys: &'s [Key]) -> Result<StrataBuilder<'s>, Error> {
        let groups = keys.iter().filter(|key| key.is_group()).map(|key| BoundKey::new(key, search)).collect();
        let segments = search.index().segments().iter();
        let of_voice = segments.clone().map(|segment| vec![None; segment.speech().voices().rows() as usize]).collect();
        let of_transcript = segments
            .map(|segment| vec![KnownStrata::default(); segment.transcripts().table().rows() as usize])
            .collect();
        let mut builder = StrataBuilder { search, groups, of_voice, of_transcript, strata: Strata::default() };
        if search.options().subcorpus.is_some() {
            let locations = |batch: Batch| (batch.segment_number, by_stratum(&batch).1);
            words_of(search)?.map_batches(Wanted::Positions, locations, |(segment, locations)| {
                locations
                    .into_iter()
                    .for_each(|(location, words)| builder.add_words(segment, location, words.len() as u32));
                ControlFlow::Continue(())
            })?;
        } else {
            for run in search.index().runs() {
                run.transcripts.clone().for_each(|transcript| builder.add_transcript(run.segment, transcript));
            }
        }
        Ok(builder)
    }

    fn add_words(&mut self, segment: usize, location: Location, words: u32) {
        let index = self.stratum_at(segment, location);
        self.strata.all[index as usize].words += u64::from(words);
    }

    fn add_transcript(&mut self, number: usize, transcript: u32) {
        let segment = &self.search.index().segments()[number];
        let (speech, transcripts) = (segment.speech(), segment.transcripts());
        let (mut words_left, mut nobody, mut seen) = (transcripts.words(transcript), None, Vec::new());
        for contribution in speech.contributions().indexes_in(transcripts.bounds().range(transcript)) {
            let voice = speech.voice_of_contribution().get(contribution);
            let location = || Location { transcript, voice, position: speech.contributions().start(contribution) };
            if words_left == 0 {
                return;
            } else if voice == 0 {
                nobody.get_or_insert_with(location);
            } else if let Err(index) = seen.binary_search(&voice) {
                seen.insert(index, voice);
                self.add_words(number, location(), speech.words_of_voice(voice));
                words_left = words_left.saturating_sub(speech.words_of_voice(voice));
            }
        }
        nobody.into_iter().for_each(|location| self.add_words(number, location, words_left));
    }

    pub fn stratum_at(&mut self, segment: usize, location: Location) -> u32 {
        let next = self.strata.all.len() as u32;
        // Only a damaged index has numbers beyond its tables.
        let mut stray = KnownStrata::default();
        let known = self.of_transcript[segment].get_mut(location.transcript as usize).unwrap_or(&mut stray);
        let own = self.of_voice[segment].get_mut(location.voice as usize).filter(|_| location.voice != 0);
        let index = *own.unwrap_or(&mut known.of_nobody).get_or_insert(next);
        if index == next {
            let transcript = *known.first.get_or_insert(next);
            let mut group = String::new();
            for key in &self.groups {
                group.push_str(
                    &key.single_text(segment, key.values(segment).spoken_by(location.voice, location.position)),
                );
                group.push(KEY_SEPARATOR);
            }
            let stratum = Stratum {
                transcript,
                speaker: self.speaker(segment, location.voice),
                group: self.strata.names.number(&group),
                words: 0,
            };
            self.strata.all.push(stratum);
        }
        index
    }

    /// Several who speak at once are a speaker of their own.
    fn speaker(&mut self, segment: usize, voice: u32) -> Speaker {
        let speech = self.search.index().segments()[segment].speech();
        let persons = speech.persons_of_voice(voice);
        let mut identities: SmallVec<[&str; 2]> =
            persons.map(|person| speech.persons().value(person, IDENTITY)).collect();
        identities.sort_unstable();
        match identities.as_slice() {
            [] => Speaker::Nobody,
            ["", ..] => Speaker::Local,
            [only] => Speaker::Known(self.strata.names.number(only)),
            several => Speaker::Known(self.strata.names.number(&several.join("\n"))),
        }
    }
}
