//! A stratum is what one voice says in one transcript. Groups, transcripts and speakers all consist
//! of whole strata, so the words of the strata give every base that a frequency needs.

use std::ops::{ControlFlow, Range};

use corpus_query::{Batch, Search, Wanted};
use corpus_store::IDENTITY;
use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::{KEY_SEPARATOR, Texts, words_of};
use crate::Error;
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
    let (bounds, hits) = (batch.segment.transcripts().bounds(), &batch.hits);
    let mut voices: Vec<u32> = hits.iter().map(|hit| hit.first).collect();
    batch.segment.speech().to_voices(&mut voices);
    for (voice, detail) in voices.iter_mut().zip(&batch.details) {
        *voice = detail.own.as_ref().and_then(|own| own.voice).unwrap_or(*voice);
    }
    let (mut order, mut strata, mut start) = (vec![0; hits.len()], Vec::new(), 0);
    while let Some(next) = hits.get(start) {
        let transcript = bounds.index_of(next.first);
        let end = start + hits[start..].partition_point(|hit| hit.first < bounds.range(transcript).end).max(1);
        for (voice, own) in group_by_voice(&voices[start..end], start, &mut order[start..end]) {
            strata.push((Location { transcript, voice, position: hits[order[own.start] as usize].first }, own));
        }
        start = end;
    }
    (order, strata)
}

/// Writes the numbers from `first` on in the order of their voices, and gives each voice's stretch, also from `first` on.
fn group_by_voice(voices: &[u32], first: usize, order: &mut [u32]) -> Vec<(u32, Range<usize>)> {
    // Those of one transcript have numbers close together, but for nobody's, which is 0.
    let below = voices.iter().map(|voice| voice.wrapping_sub(1)).min().filter(|&below| below < u32::MAX).unwrap_or(0);
    let slot = |voice: u32| voice.saturating_sub(below) as usize;
    let mut ends = vec![0; slot(voices.iter().copied().max().unwrap_or(0)) + 1];
    voices.iter().for_each(|&voice| ends[slot(voice)] += 1);
    let (mut stretches, mut before) = (Vec::new(), 0);
    for (slot, count) in (0..).zip(&mut ends).filter(|(_, count)| **count > 0) {
        let start = before;
        before += std::mem::replace(count, start);
        stretches.push((if slot == 0 { 0 } else { below + slot }, first + start..first + before));
    }
    for (&voice, number) in voices.iter().zip(first as u32..) {
        order[ends[slot(voice)]] = number;
        ends[slot(voice)] += 1;
    }
    stretches
}

#[derive(Clone, Copy, Default)]
struct KnownStrata {
    first: Option<u32>,
    of_nobody: Option<u32>,
}

/// The number in [`Strata::names`] for some numbers of a segment. Mostly there is just one.
#[derive(Default)]
struct KnownNames {
    of_one: Vec<Vec<Option<u32>>>,
    of_several: HashMap<(usize, SmallVec<[u32; 4]>), Option<u32>>,
}

impl KnownNames {
    fn entry(&mut self, segment: usize, numbers: &[u32]) -> &mut Option<u32> {
        let &[number] = numbers else {
            return self.of_several.entry((segment, numbers.into())).or_default();
        };
        self.of_one.resize(self.of_one.len().max(segment + 1), Vec::new());
        let known = &mut self.of_one[segment];
        known.resize(known.len().max(number as usize + 1), None);
        &mut known[number as usize]
    }
}

/// Finds or adds the stratum at a location.
pub(super) struct StrataBuilder<'s> {
    search: &'s Search<'s>,
    groups: Vec<BoundKey<'s>>,
    /// For each segment and voice, the index of its stratum. A voice belongs to one transcript, but
    /// nobody's voice is in all.
    of_voice: Vec<Vec<Option<u32>>>,
    of_transcript: Vec<Vec<KnownStrata>>,
    /// By the numbers of the keys' values, and of the persons' identities.
    known_groups: KnownNames,
    known_speakers: KnownNames,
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
        let (known_groups, known_speakers, strata) = Default::default();
        let mut builder =
            StrataBuilder { search, groups, of_voice, of_transcript, known_groups, known_speakers, strata };
        let subcorpora = search.index().segments().iter().map(|segment| search.subcorpus_of_speech(segment));
        if let Some(subcorpora) = subcorpora.collect::<Result<Option<Vec<_>>, _>>()? {
            let mut seen: Vec<_> = builder.of_voice.iter().map(|voices| vec![false; voices.len()]).collect();
            for run in search.index().runs() {
                let (is_wanted, seen) = (&subcorpora[run.segment], &mut seen[run.segment]);
                run.transcripts
                    .clone()
                    .for_each(|transcript| builder.add_transcript(run.segment, transcript, is_wanted, seen));
            }
        } else {
            let locations = |batch: Batch| (batch.segment_number, by_stratum(&batch).1);
            words_of(search)?.map_batches(Wanted::Positions, locations, |(segment, locations)| {
                locations
                    .into_iter()
                    .for_each(|(location, words)| builder.add_words(segment, location, words.len() as u32));
                ControlFlow::Continue(())
            })?;
        }
        Ok(builder)
    }

    fn add_words(&mut self, segment: usize, location: Location, words: u32) {
        let index = self.stratum_at(segment, location);
        self.strata.all[index as usize].words += u64::from(words);
    }

    /// From the stored counts. `is_wanted` takes a token of a stratum, and `seen` has a place for each voice.
    fn add_transcript(&mut self, number: usize, transcript: u32, is_wanted: impl Fn(u32) -> bool, seen: &mut [bool]) {
        let segment = &self.search.index().segments()[number];
        let (speech, transcripts) = (segment.speech(), segment.transcripts());
        let (mut words_left, mut nobody) = (transcripts.words(transcript), None);
        for contribution in speech.contributions().indexes_in(transcripts.bounds().range(transcript)) {
            let voice = speech.voice_of_contribution().get(contribution);
            let location = || Location { transcript, voice, position: speech.contributions().start(contribution) };
            if words_left == 0 {
                return;
            } else if voice == 0 {
                nobody.get_or_insert_with(location);
            } else if seen.get_mut(voice as usize).is_some_and(|is_seen| !std::mem::replace(is_seen, true)) {
                if is_wanted(location().position) {
                    self.add_words(number, location(), speech.words_of_voice(voice));
                }
                words_left = words_left.saturating_sub(speech.words_of_voice(voice));
            }
        }
        if let Some(location) = nobody.filter(|location| is_wanted(location.position)) {
            self.add_words(number, location, words_left);
        }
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
            let (speaker, group) = (self.speaker(segment, location.voice), self.group(segment, location));
            self.strata.all.push(Stratum { transcript, speaker, group, words: 0 });
        }
        index
    }

    fn group(&mut self, segment: usize, location: Location) -> u32 {
        let numbers = self.groups.iter().map(|key| key.values(segment).spoken_by(location.voice, location.position));
        let numbers: SmallVec<[u32; 4]> = numbers.collect();
        *self.known_groups.entry(segment, &numbers).get_or_insert_with(|| {
            let text = |(key, &number): (&BoundKey, _)| format!("{}{KEY_SEPARATOR}", key.single_text(segment, number));
            self.strata.names.number(&self.groups.iter().zip(&numbers).map(text).collect::<String>())
        })
    }

    /// Several who speak at once are a speaker of their own.
    fn speaker(&mut self, segment: usize, voice: u32) -> Speaker {
        let speech = self.search.index().segments()[segment].speech();
        let column = speech.persons().column(IDENTITY);
        let identity = |person| column.map_or(0, |column| column.value_id(person));
        let mut identities: SmallVec<[u32; 4]> = speech.persons_of_voice(voice).map(identity).collect();
        identities.sort_unstable();
        match (identities.first(), column) {
            (None, _) => Speaker::Nobody,
            (Some(0), _) | (_, None) => Speaker::Local,
            (_, Some(column)) => {
                Speaker::Known(*self.known_speakers.entry(segment, &identities).get_or_insert_with(|| {
                    let names: Vec<_> = identities.iter().map(|&id| column.values().get(id)).collect();
                    self.strata.names.number(&names.join("\n"))
                }))
            }
        }
    }
}
