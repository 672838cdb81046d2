//! A share is what one voice says in one transcript. Groups, transcripts and speakers all consist
//! of whole shares, so the words of the shares give every base that a frequency needs.

use std::ops::{ControlFlow, Range};

use corpus_query::{Batch, Search, Wanted};
use corpus_store::Segment;
use corpus_store::segment::IDENTITY;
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
    /// The number of an identity in [`Shares::names`].
    Known(u32),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Share {
    /// Tells the transcripts apart: the place of their first share.
    pub transcript: u32,
    pub speaker: Speaker,
    /// The number in [`Shares::names`] of the values of those keys that divide the corpus.
    pub group: u32,
    /// In the subcorpus.
    pub words: u64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Shares {
    pub all: Vec<Share>,
    pub names: Texts,
}

impl Shares {
    pub fn append(&mut self, other: Shares) {
        let (before, names) = (self.all.len() as u32, self.names.absorb(&other.names));
        self.all.extend(other.all.into_iter().map(|share| Share {
            transcript: before + share.transcript,
            speaker: match share.speaker {
                Speaker::Known(identity) => Speaker::Known(names[identity as usize]),
                unknown => unknown,
            },
            group: names[share.group as usize],
            words: share.words,
        }));
    }
}

/// A share in its segment, with one of its tokens.
#[derive(Clone, Copy)]
pub(super) struct Seat {
    transcript: u32,
    voice: u32,
    position: u32,
}

/// The places of a batch's hits, ordered by share, and the stretch of that order for each share.
pub(super) fn by_share(batch: &Batch) -> (Vec<u32>, Vec<(Seat, Range<usize>)>) {
    let (speech, bounds) = (&batch.segment.speech, &batch.segment.transcripts.bounds);
    let (mut order, mut shares) = (Vec::with_capacity(batch.hits.len()), Vec::new());
    let mut voiced: Vec<(u32, u32)> = Vec::new();
    while let Some(next) = batch.hits.get(order.len()) {
        let transcript = bounds.index_of(next.first);
        let (end, rest) = (bounds.range(transcript).end, &batch.hits[order.len()..]);
        let own = &rest[..rest.partition_point(|hit| hit.first < end).max(1)];
        voiced.clear();
        voiced.extend(own.iter().map(|hit| speech.voice_at(hit.first)).zip(order.len() as u32..));
        voiced.sort_unstable_by_key(|&(voice, _)| voice);
        for same in voiced.chunk_by(|a, b| a.0 == b.0) {
            let seat = Seat { transcript, voice: same[0].0, position: batch.hits[same[0].1 as usize].first };
            shares.push((seat, order.len()..order.len() + same.len()));
            order.extend(same.iter().map(|&(_, hit)| hit));
        }
    }
    (order, shares)
}

#[derive(Clone, Copy, Default)]
struct Places {
    first: Option<u32>,
    of_nobody: Option<u32>,
}

/// Finds or adds the share of a seat.
pub(super) struct Register<'s> {
    search: &'s Search<'s>,
    groups: Vec<BoundKey<'s>>,
    /// For each segment and voice, the place of its share. A voice belongs to one transcript, but
    /// nobody's voice is in all.
    of_voice: Vec<Vec<Option<u32>>>,
    of_transcript: Vec<Vec<Places>>,
    pub shares: Shares,
}

impl<'s> Register<'s> {
    /// With all shares that have words in the subcorpus.
    pub fn new(search: &'s Search<'s>, keys: &'s [Key]) -> Result<Register<'s>, Error> {
        let groups = keys.iter().filter(|key| key.is_group()).map(|key| BoundKey::new(key, search)).collect();
        let segments = search.index().segments().iter();
        let of_voice = segments.clone().map(|segment| vec![None; segment.speech.voices.rows() as usize]).collect();
        let of_transcript =
            segments.map(|segment| vec![Places::default(); segment.transcripts.table.rows() as usize]).collect();
        let mut register = Register { search, groups, of_voice, of_transcript, shares: Shares::default() };
        if search.options().subcorpus.is_some() {
            let seats = |batch: Batch| (batch.segment_number, by_share(&batch).1);
            words_of(search)?.map_batches(Wanted::Positions, seats, |(segment, seats)| {
                seats.into_iter().for_each(|(seat, words)| register.add_words(segment, seat, words.len() as u32));
                ControlFlow::Continue(())
            })?;
        } else {
            for run in search.index().runs() {
                run.transcripts.clone().for_each(|transcript| register.add_transcript(run.segment, transcript));
            }
        }
        Ok(register)
    }

    fn add_words(&mut self, segment: usize, seat: Seat, words: u32) {
        let place = self.place(segment, seat);
        self.shares.all[place as usize].words += u64::from(words);
    }

    fn add_transcript(&mut self, number: usize, transcript: u32) {
        let Segment { speech, transcripts, .. } = &self.search.index().segments()[number];
        let (mut words_left, mut nobody, mut seen) = (transcripts.words.get(transcript), None, Vec::new());
        for contribution in speech.contributions.indexes_in(transcripts.bounds.range(transcript)) {
            let voice = speech.voice_of_contribution.get(contribution);
            let seat = || Seat { transcript, voice, position: speech.contributions.start(contribution) };
            if words_left == 0 {
                return;
            } else if voice == 0 {
                nobody.get_or_insert_with(seat);
            } else if let Err(place) = seen.binary_search(&voice) {
                seen.insert(place, voice);
                self.add_words(number, seat(), speech.words_of_voice.get(voice));
                words_left = words_left.saturating_sub(speech.words_of_voice.get(voice));
            }
        }
        nobody.into_iter().for_each(|seat| self.add_words(number, seat, words_left));
    }

    pub fn place(&mut self, segment: usize, seat: Seat) -> u32 {
        let next = self.shares.all.len() as u32;
        // Only a damaged index has numbers beyond its tables.
        let mut stray = Places::default();
        let places = self.of_transcript[segment].get_mut(seat.transcript as usize).unwrap_or(&mut stray);
        let own = self.of_voice[segment].get_mut(seat.voice as usize).filter(|_| seat.voice != 0);
        let place = *own.unwrap_or(&mut places.of_nobody).get_or_insert(next);
        if place == next {
            let transcript = *places.first.get_or_insert(next);
            let mut group = String::new();
            for key in &self.groups {
                group.push_str(&key.text(segment, &[key.values(segment).at(seat.position)], ""));
                group.push(KEY_SEPARATOR);
            }
            let share = Share {
                transcript,
                speaker: self.speaker(segment, seat.voice),
                group: self.shares.names.number(&group),
                words: 0,
            };
            self.shares.all.push(share);
        }
        place
    }

    /// Several who speak at once are a speaker of their own.
    fn speaker(&mut self, segment: usize, voice: u32) -> Speaker {
        let speech = &self.search.index().segments()[segment].speech;
        let persons = speech.persons_of_voice.get(voice);
        let mut identities: SmallVec<[&str; 2]> =
            persons.map(|person| speech.persons.value(person, IDENTITY)).collect();
        identities.sort_unstable();
        match identities.as_slice() {
            [] => Speaker::Nobody,
            ["", ..] => Speaker::Local,
            [only] => Speaker::Known(self.shares.names.number(only)),
            several => Speaker::Known(self.shares.names.number(&several.join("\n"))),
        }
    }
}
