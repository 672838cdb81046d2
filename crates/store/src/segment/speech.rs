//! Who says what. The file holds the fields of [`Speech`], in order.

use corpus_model::{Kind, Transcript, has_parts};

use crate::RowIds;
use crate::codec::{Bits, Lists, ListsBuilder, Packed, Partition, RowKeys, RowsBuilder, Sections, Sink, Table};
use crate::names::IDENTITY;

/// Who says what. A voice is the speaker of a contribution in one transcript: one person, or several
/// at once. Voice 0 is nobody's.
pub struct Speech {
    contributions: Partition,
    voice_of_contribution: Packed,
    description_of_contribution: Packed,
    descriptions: Table,
    lone_events: Bits,
    turns: Partition,
    voice_of_turn: Packed,
    voices: Table,
    words_of_voice: Packed,
    persons_of_voice: Lists,
    persons: Table,
}

impl Speech {
    pub(super) fn read(sections: &mut Sections) -> Option<Speech> {
        Some(Speech {
            contributions: Partition::read(sections)?,
            voice_of_contribution: Packed::read(sections)?,
            description_of_contribution: Packed::read(sections)?,
            descriptions: Table::read(sections)?,
            lone_events: Bits::read(sections)?,
            turns: Partition::read(sections)?,
            voice_of_turn: Packed::read(sections)?,
            voices: Table::read(sections)?,
            words_of_voice: Packed::read(sections)?,
            persons_of_voice: Lists::read(sections)?,
            persons: Table::read(sections)?,
        })
    }

    /// The tokens of each contribution.
    #[inline(always)]
    pub fn contributions(&self) -> &Partition {
        &self.contributions
    }

    /// Each contribution's row in [`Speech::voices`].
    #[inline(always)]
    pub fn voice_of_contribution(&self) -> &RowIds {
        &self.voice_of_contribution
    }

    /// Each contribution's row in [`Speech::descriptions`].
    #[inline(always)]
    pub fn description_of_contribution(&self) -> &RowIds {
        &self.description_of_contribution
    }

    /// The distinct bundles of attributes in the layer `u`.
    #[inline(always)]
    pub fn descriptions(&self) -> &Table {
        &self.descriptions
    }

    /// The tokens of pauses and events outside any utterance.
    #[inline(always)]
    pub fn lone_events(&self) -> &Bits {
        &self.lone_events
    }

    /// The tokens of each turn.
    #[inline(always)]
    pub fn turns(&self) -> &Partition {
        &self.turns
    }

    /// Each turn's row in [`Speech::voices`].
    #[inline(always)]
    pub fn voice_of_turn(&self) -> &RowIds {
        &self.voice_of_turn
    }

    /// A row for each voice, with the column `speaker`.
    #[inline(always)]
    pub fn voices(&self) -> &Table {
        &self.voices
    }

    /// How many words a voice speaks.
    #[inline(always)]
    pub fn words_of_voice(&self, voice: u32) -> u32 {
        self.words_of_voice.get(voice)
    }

    /// The rows in [`Speech::persons`] of those who speak with a voice.
    #[inline(always)]
    pub fn persons_of_voice(&self, voice: u32) -> impl ExactSizeIterator<Item = u32> + Clone + '_ {
        self.persons_of_voice.get(voice)
    }

    /// The speakers' metadata, with a row for each person in each transcript.
    #[inline(always)]
    pub fn persons(&self) -> &Table {
        &self.persons
    }

    /// The voice that speaks a token.
    #[inline]
    pub fn voice_at(&self, position: u32) -> u32 {
        self.voice_of_contribution.get(self.contributions.index_of(position))
    }

    /// Replaces each position by the voice that speaks there.
    pub fn to_voices(&self, positions: &mut [u32]) {
        self.contributions.to_indexes(positions);
        self.voice_of_contribution.look_up(positions);
    }

    /// The value of `speaker`; empty for nobody.
    pub fn label(&self, voice: u32) -> &str {
        self.voices.value(voice, "speaker")
    }
}

struct LocalVoice {
    persons: Vec<u32>,
    words: u32,
}

/// Voices count from 1 here, as 0 is nobody's.
#[derive(Default)]
pub(super) struct LocalSpeech {
    /// Start and voice.
    pub contributions: Vec<(u32, u32)>,
    descriptions: RowKeys,
    lone_events: Vec<u32>,
    turns: Vec<(u32, u32)>,
    voices: Vec<LocalVoice>,
    labels: RowKeys,
    persons: RowKeys,
    pub words: u32,
    /// The voices of the speakers who have a span.
    span_voices: foldhash::HashMap<u32, u32>,
}

/// The number in the segment of a transcript's voice.
pub(super) fn final_voice(voice: u32, voices_before: u32) -> u32 {
    if voice == 0 { 0 } else { voices_before + voice }
}

impl LocalSpeech {
    fn add_voice(&mut self, persons: &[u32], label: &str) -> u32 {
        self.voices.push(LocalVoice { persons: persons.to_vec(), words: 0 });
        self.labels.finish([("speaker", label)]) + 1
    }

    /// For spans that name voices of a segment as their speakers.
    pub fn of_voices(voices: impl Iterator<Item = u32>) -> LocalSpeech {
        LocalSpeech { span_voices: voices.map(|voice| (voice, voice)).collect(), ..LocalSpeech::default() }
    }

    pub fn voice_of_speaker(&self, speaker: u32) -> u32 {
        self.span_voices[&speaker]
    }

    /// `kinds` are those of its tokens.
    pub fn of(transcript: &Transcript, kinds: &[Kind]) -> LocalSpeech {
        let mut speech = LocalSpeech::default();
        let mut voice_of: foldhash::HashMap<&[u32], u32> = [(&[][..], 0)].into_iter().collect();
        for contribution in &transcript.contributions {
            let voice = *voice_of
                .entry(&contribution.speakers)
                .or_insert_with(|| speech.add_voice(&contribution.speakers, &transcript.speaker_label(contribution)));
            let tokens = contribution.tokens.clone();
            if tokens.is_empty() {
                continue;
            }
            let spoken = &kinds[tokens.start as usize..tokens.end as usize];
            let words = spoken.iter().filter(|kind| **kind == Kind::Word).count() as u32;
            speech.words += words;
            if let Some(at) = voice.checked_sub(1) {
                speech.voices[at as usize].words += words;
            }
            speech.contributions.push((tokens.start, voice));
            speech.descriptions.finish(contribution.attributes.iter());
            if contribution.lone_event {
                speech.lone_events.extend(tokens);
            }
        }
        speech.turns = transcript.turns().iter().map(|turn| (turn.tokens.start, voice_of[turn.speakers])).collect();
        // Someone who only nods has no contribution.
        for speaker in transcript.layers.iter().flat_map(|layer| &layer.spans).filter_map(|span| span.speaker) {
            if !speech.span_voices.contains_key(&speaker) {
                let (label, known) = (&transcript.speakers[speaker as usize].label, voice_of.get(&[speaker][..]));
                let voice = known.copied().unwrap_or_else(|| speech.add_voice(&[speaker], label));
                speech.span_voices.insert(speaker, voice);
            }
        }
        for speaker in &transcript.speakers {
            speech.persons.field(IDENTITY, &speaker.identity);
            speech.persons.finish(speaker.metadata.iter());
        }
        speech
    }
}

#[derive(Default)]
pub(super) struct SpeechBuilder {
    contribution_starts: Vec<u32>,
    voice_of_contribution: Vec<u32>,
    description_of_contribution: Vec<u32>,
    descriptions: RowsBuilder,
    lone_events: Vec<u32>,
    turn_starts: Vec<u32>,
    voice_of_turn: Vec<u32>,
    voices: RowsBuilder,
    words_of_voice: Vec<u32>,
    persons_of_voice: ListsBuilder,
    persons: RowsBuilder,
}

impl SpeechBuilder {
    /// Gives the number of voices before those of this transcript.
    pub fn append(&mut self, start: u32, local: &LocalSpeech) -> u32 {
        if self.voices.rows() == 0 {
            self.voices.push(b"");
            self.words_of_voice.push(0);
            self.persons_of_voice.push([]);
        }
        let (first_person, voices_before) = (self.persons.rows(), self.voices.rows() - 1);
        for person in local.persons.iter() {
            self.persons.push(person);
        }
        for (voice, label) in local.voices.iter().zip(local.labels.iter()) {
            self.voices.push(label);
            self.words_of_voice.push(voice.words);
            self.persons_of_voice.push(voice.persons.iter().map(|person| first_person + person));
        }
        for (&(first, voice), description) in local.contributions.iter().zip(local.descriptions.iter()) {
            self.contribution_starts.push(start + first);
            self.voice_of_contribution.push(final_voice(voice, voices_before));
            self.description_of_contribution.push(self.descriptions.intern(description));
        }
        self.lone_events.extend(local.lone_events.iter().map(|position| start + position));
        for &(first, voice) in &local.turns {
            self.turn_starts.push(start + first);
            self.voice_of_turn.push(final_voice(voice, voices_before));
        }
        voices_before
    }

    pub fn heap_size(&self) -> usize {
        let tables = self.descriptions.heap_size() + self.voices.heap_size() + self.persons.heap_size();
        self.contribution_starts.capacity() * 18
            + self.turn_starts.capacity() * 12
            + self.lone_events.capacity() * 4
            + 2 * tables
    }

    pub fn write(self, tokens: u32, sink: &mut Sink) {
        Partition::write(self.contribution_starts, tokens, sink);
        Packed::write(&self.voice_of_contribution, sink);
        Packed::write(&self.description_of_contribution, sink);
        self.descriptions.write(|_| false, sink);
        Bits::write(self.lone_events.iter().copied(), sink);
        Partition::write(self.turn_starts, tokens, sink);
        Packed::write(&self.voice_of_turn, sink);
        self.voices.write(has_parts, sink);
        Packed::write(&self.words_of_voice, sink);
        self.persons_of_voice.write(sink);
        self.persons.write(|_| false, sink);
    }
}
