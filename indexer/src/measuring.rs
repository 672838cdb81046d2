//! Measures every token and unit of a transcript in its recording, unless the index has the values already.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use corpus_model::{Acoustic, Acoustics, Kind, Lack, Measurements, Media, Transcript};
use corpus_sound::{Meter, PitchRange, Recordings, Settings, Speaker, Stretch, Talk, Voices};
use corpus_store::{Damage, Index, Time};

use crate::record::{Record, RecordingRecord, SoundRecord};
use crate::stamp::{Stamp, key};

/// Whether a build stores how the words sounded.
#[derive(Clone, Debug, Default)]
pub enum Measuring {
    /// As the last build of the index did.
    #[default]
    AsBefore,
    On {
        /// A folder with the recordings that are not beside their transcripts.
        media: Option<PathBuf>,
        /// For all speakers whose metadata has none; else it is fitted to each.
        pitch_range: Option<PitchRange>,
    },
    Off,
}

/// The folder of recordings that a build of the index was given.
pub fn media_folder(index: &Index) -> Option<PathBuf> {
    let bytes = index.sources_records().next()?.ok()?;
    Record::parse_as_moved(bytes, index.path())?.conditions.sound?.media.map(PathBuf::from)
}

/// An index, with the segment and the number of each transcript by its name.
type Earlier = (Index, HashMap<String, (usize, u32)>);

pub(crate) struct Measurer {
    pub options: SoundRecord,
    recordings: Recordings,
    /// The folder of an index whose values may be used again.
    earlier_folder: Option<PathBuf>,
    earlier: OnceLock<Option<Earlier>>,
    measured: AtomicUsize,
    notes: Mutex<BTreeSet<String>>,
}

impl Measurer {
    pub fn new(measuring: &Measuring, previous: &Record, roots: &[PathBuf], base: Option<&Index>) -> Option<Measurer> {
        let options = match measuring {
            Measuring::AsBefore => previous.conditions.sound.clone()?,
            Measuring::On { media, pitch_range } => SoundRecord {
                media: media.as_ref().map(|folder| key(&corpus_sources::absolute(folder).unwrap_or(folder.clone()))),
                pitch_range: pitch_range.map(|range| range.0),
            },
            Measuring::Off => return None,
        };
        let roots = roots.iter().map(|root| (root.clone(), root.clone())).collect();
        Some(Measurer {
            recordings: Recordings::new(roots, options.media.as_ref().map(Path::new)),
            options,
            earlier_folder: base.map(|index| index.path().into()),
            earlier: OnceLock::new(),
            measured: AtomicUsize::new(0),
            notes: Mutex::default(),
        })
    }

    /// Whether a transcript's recording is found in the same files as before. Their stamps tell the rest.
    pub fn finds_again(&self, source: &Path, recording: &RecordingRecord) -> bool {
        let media = recording.urls.iter().map(|url| Media { url: url.clone(), ..Media::default() });
        let files = self.recordings.files(&recording.transcript, source, media.collect());
        files.iter().map(|(file, _)| key(file)).eq(recording.files.iter().cloned())
    }

    pub fn into_notes(self) -> Vec<String> {
        let measured = match self.measured.into_inner() {
            0 => None,
            1 => Some("Measured the recording of 1 transcript.".into()),
            count => Some(format!("Measured the recordings of {count} transcripts.")),
        };
        measured.into_iter().chain(self.notes.into_inner().unwrap_or_else(PoisonError::into_inner)).collect()
    }

    fn note(&self, notes: impl IntoIterator<Item = String>) {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).extend(notes);
    }

    /// Gives a transcript its measurements, and adds the files of its recording to `dependencies`.
    pub fn measure(
        &self,
        transcript: &mut Transcript,
        source: &Path,
        dependencies: &mut Vec<PathBuf>,
    ) -> RecordingRecord {
        let files = self.recordings.files(&transcript.name, source, transcript.media.clone());
        let talk = self.talk(transcript);
        let stretches = stretches(transcript, &talk);
        let mut hasher = DefaultHasher::new();
        (env!("CARGO_PKG_VERSION"), &talk, &stretches).hash(&mut hasher);
        files.iter().for_each(|(file, offset)| (Stamp::of(file), offset.to_bits()).hash(&mut hasher));
        transcript.unit_tiers.iter().for_each(|tier| (&tier.name, tier.units.len()).hash(&mut hasher));
        let fingerprint = hasher.finish();

        let all = self.recall(transcript, fingerprint).filter(|all| all.len() == stretches.len());
        let mut all = all.unwrap_or_else(|| self.listen(&files, talk, &stretches)).into_iter();
        let tokens = all.by_ref().take(transcript.tokens.len()).collect();
        let units = transcript.unit_tiers.iter().map(|tier| all.by_ref().take(tier.units.len()).collect()).collect();
        transcript.acoustics =
            Some(Box::new(Acoustics { tokens, units, pitch_range: self.options.pitch_range, fingerprint }));
        dependencies.extend(files.iter().map(|(file, _)| file.clone()));
        RecordingRecord {
            transcript: transcript.name.clone(),
            urls: transcript.media.iter().map(|media| media.url.clone()).collect(),
            files: files.iter().map(|(file, _)| key(file)).collect(),
        }
    }

    fn talk(&self, transcript: &Transcript) -> Talk {
        let (mut speakers, mut notes) = (BTreeMap::<String, Speaker>::new(), Vec::new());
        for contribution in transcript.contributions.iter().filter(|contribution| !contribution.tokens.is_empty()) {
            let speaker = speakers.entry(transcript.speaker_label(contribution).into()).or_insert_with(|| {
                let person = contribution.speakers.first().map(|&person| &transcript.speakers[person as usize]);
                let metadata = |key: &str| person.and_then(|person| person.metadata.get(key)).unwrap_or_default();
                let settings = Settings::new(metadata, self.options.pitch_range.map(PitchRange), &mut notes);
                Speaker::new(settings, contribution.speakers.len())
            });
            let words = transcript.tokens_of(contribution).iter().filter(|token| token.kind == Kind::Word);
            speaker.words.extend(words.filter_map(|word| word.time).map(Time::from).map(|time| time.start..time.end));
        }
        self.note(notes);
        Talk::new(speakers)
    }

    fn listen(&self, files: &[(PathBuf, f64)], talk: Talk, stretches: &[Option<Stretch>]) -> Vec<Measurements> {
        let mut all = vec![Measurements::from(Lack::NoExactTime); stretches.len()];
        let mut in_time: Vec<_> =
            stretches.iter().zip(&mut all).filter_map(|(stretch, out)| Some((stretch.as_ref()?, out))).collect();
        if !in_time.is_empty() {
            in_time.sort_by_key(|(stretch, _)| stretch.time.start);
            let mut meter = Meter::open(files, Arc::new(Voices::new(talk))).map_err(|remark| {
                let lack = if remark.is_some() { Lack::Unreadable } else { Lack::NoRecording };
                self.note(remark);
                lack
            });
            self.measured.fetch_add(meter.is_ok().into(), Ordering::Relaxed);
            for (stretch, out) in in_time {
                *out =
                    meter.as_mut().map_or_else(|lack| (*lack).into(), |meter| meter.measure(stretch, &Acoustic::ALL));
            }
        }
        all
    }

    /// The values in the index, if nothing that they depend on has changed. A transcript is also read
    /// again for a corrected spelling, for new metadata, or to tidy up the index.
    fn recall(&self, transcript: &Transcript, fingerprint: u64) -> Option<Vec<Measurements>> {
        let open = || {
            let index = Index::open(self.earlier_folder.as_ref()?).ok().filter(|index| index.catalog().acoustics)?;
            let all = index.runs().iter().flat_map(|run| run.transcripts.clone().map(|number| (run.segment, number)));
            let name = |(segment, number): (usize, u32)| index.segments()[segment].transcripts().name(number).into();
            let by_name = Damage::catch(|| all.map(|id| (name(id), id)).collect()).ok()?;
            Some((index, by_name))
        };
        let (index, by_name) = self.earlier.get_or_init(open).as_ref()?;
        let &(segment, number) = by_name.get(&transcript.name)?;
        let segment = &index.segments()[segment];
        let read = || {
            let acoustics = segment.acoustics().filter(|stored| stored.fingerprint(number) == fingerprint)?;
            let (tokens, mut all) = (segment.transcripts().bounds().range(number), Vec::new());
            let tiers = transcript.unit_tiers.iter().filter_map(|tier| segment.unit_tier(&tier.name));
            let rows = tiers.map(|tier| (Some(tier.name()), tier.units_in(tokens.clone())));
            for (tier, items) in [(None, tokens.clone())].into_iter().chain(rows) {
                let row = acoustics.row(tier)?;
                all.extend(items.map(|item| Measurements::from_fn(|acoustic| row.get(acoustic, item))));
            }
            Some(all)
        };
        Damage::catch(read).ok().flatten()
    }
}

/// One for each token, and then for each unit; `None` where there is no exact time.
fn stretches(transcript: &Transcript, talk: &Talk) -> Vec<Option<Stretch>> {
    let mut speakers = Vec::with_capacity(transcript.tokens.len());
    for contribution in &transcript.contributions {
        speakers.resize(
            speakers.len() + contribution.tokens.len(),
            talk.number_of(&transcript.speaker_label(contribution)),
        );
    }
    let tokens = transcript.tokens.iter().enumerate().map(|(position, token)| {
        let punctuation = |distance: i32| {
            let near = transcript.tokens.get(position.checked_add_signed(distance as isize)?)?;
            near.time.filter(|_| near.kind == Kind::Pc).map(Time::from)
        };
        (position, token.time.map(|time| Time::from(time).past_punctuation(punctuation)))
    });
    let units = transcript.unit_tiers.iter().flat_map(|tier| &tier.units);
    let units = units.map(|unit| (unit.token as usize, unit.time.map(Time::from)));
    let stretch = |(position, time): (usize, Option<Time>)| {
        Some(Stretch { time: time?.exact_stretch()?, speaker: *speakers.get(position)? })
    };
    tokens.chain(units).map(stretch).collect()
}
