//! Measures hits in their recordings, or looks their values up in the index, and counts those that have none.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use corpus_model::{Acoustic, Kind, Lack};
use corpus_query::Stop;
use corpus_query::sound::{Listener, Spoken};
use corpus_sound::{Meter, PitchRange, Recordings, Settings, Speaker, Stretch, Talk, Voices};
use corpus_store::{Index, Segment};

use crate::Error;

/// So many recordings stay open beside those that threads are measuring in.
const OPEN_RECORDINGS: usize = 8;
const MOST_REMARKS: usize = 5;

/// The address of a segment, and a transcript's number in it.
type TranscriptId = (usize, u32);

/// The files of a transcript's recording, and its speakers.
type Setting = Option<(Vec<(PathBuf, f64)>, Arc<Voices>)>;

/// For one request.
pub(crate) struct Hearing {
    recordings: OnceLock<Recordings>,
    pitch_range: Option<PitchRange>,
    /// Whether the index was measured with that range.
    is_index_alike: bool,
    stop: Stop,
    was_stopped: AtomicBool,
    settings: Mutex<HashMap<TranscriptId, Arc<OnceLock<Setting>>>>,
    /// The one that was used last is at the end.
    idle: Mutex<Vec<(TranscriptId, Meter)>>,
    hasher: RandomState,
    /// By a hash of the hit, since a hit may be measured for its order, and again for its row.
    lacks: Mutex<HashMap<u64, [Option<Lack>; Acoustic::ALL.len()]>>,
    remarks: Mutex<BTreeSet<String>>,
}

impl std::fmt::Debug for Hearing {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Hearing").finish_non_exhaustive()
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn require_folder(folder: Option<&Path>) -> Result<(), Error> {
    match folder.filter(|folder| !folder.is_dir()) {
        Some(folder) => Err(Error::Refused(format!("there is no folder {} to find recordings in", folder.display()))),
        None => Ok(()),
    }
}

/// Finds recordings where the corpus says that they are, and then in `folder` or in the one that the build was given.
pub(crate) fn recordings(index: &Index, folder: Option<&Path>) -> Result<Recordings, Error> {
    let of_build =
        (folder.is_none() && index.catalog().acoustics).then(|| corpus_indexer::media_folder(index)).flatten();
    Ok(Recordings::new(corpus_indexer::corpus_folders(index)?, folder.or(of_build.as_deref())))
}

impl Hearing {
    pub fn new(index: &Index, recordings: Option<Recordings>, pitch_range: Option<PitchRange>, stop: Stop) -> Hearing {
        let of_index = index.catalog().pitch_range.map(PitchRange);
        Hearing {
            recordings: recordings.map_or_else(OnceLock::new, OnceLock::from),
            pitch_range: pitch_range.or(of_index),
            is_index_alike: pitch_range.is_none() || pitch_range == of_index,
            stop,
            was_stopped: AtomicBool::new(false),
            settings: Mutex::default(),
            idle: Mutex::default(),
            hasher: RandomState::new(),
            lacks: Mutex::default(),
            remarks: Mutex::default(),
        }
    }

    /// Fails if hits have gone unmeasured because the search was stopped.
    pub fn check(&self) -> Result<(), Error> {
        if self.was_stopped.load(Ordering::Relaxed) { Ok(self.stop.check()?) } else { Ok(()) }
    }

    /// For a query that tests stored measurements.
    pub fn note_on_other_range(&self) -> Option<String> {
        let note = "The query tests the values in the index, which were measured with another pitch range. \
                    To change those, give the range to `corpus-index build --sound`.";
        (!self.is_index_alike).then(|| note.into())
    }

    /// How many of the hits that were measured so far have no value, and why.
    pub fn notes(&self) -> Vec<String> {
        let mut counts = [[0; Lack::ALL.len()]; Acoustic::ALL.len()];
        for lacks in locked(&self.lacks).values() {
            for (counts, lack) in counts.iter_mut().zip(lacks) {
                lack.inspect(|&lack| counts[lack as usize] += 1);
            }
        }
        let first_of_their_kind = (0..counts.len()).filter(|&index| !counts[..index].contains(&counts[index]));
        let notes = first_of_their_kind.map(|index| counts[index]).filter(|own| own.iter().any(|&count| count > 0));
        let notes = notes.map(|own| {
            let alike = Acoustic::ALL.into_iter().filter(|&acoustic| counts[acoustic as usize] == own);
            let names = alike.map(Acoustic::name).collect::<Vec<_>>().join(" or ");
            let (all, causes) = (own.iter().sum::<u64>(), Lack::listed(Lack::ALL.into_iter().zip(own)));
            format!("{all} {} no {names}: {causes}.", if all == 1 { "hit has" } else { "hits have" })
        });
        let remarks = locked(&self.remarks);
        let more = remarks.len().checked_sub(MOST_REMARKS).filter(|&more| more > 0);
        let more = more.map(|more| format!("There are {more} more such notes on recordings."));
        notes.chain(remarks.iter().take(MOST_REMARKS).cloned()).chain(more).collect()
    }

    fn talk(&self, segment: &Segment, transcript: u32) -> Talk {
        let (speech, mut speakers) = (segment.speech(), BTreeMap::<String, Speaker>::new());
        let (tokens, mut notes) = (segment.transcripts().bounds().range(transcript), Vec::new());
        for contribution in speech.contributions().indexes_in(tokens) {
            let (voice, own) =
                (speech.voice_of_contribution().get(contribution), speech.contributions().range(contribution));
            let speaker = speakers.entry(speech.label(voice).into()).or_insert_with(|| {
                let persons: Vec<u32> = speech.persons_of_voice(voice).collect();
                let metadata = |key: &str| persons.first().map_or("", |&person| speech.persons().value(person, key));
                Speaker::new(Settings::new(metadata, self.pitch_range, &mut notes), persons.len())
            });
            let words = own.clone().zip(segment.times().iter(own)).filter(|(at, _)| segment.kind(*at) == Kind::Word);
            speaker.words.extend(words.filter_map(|(_, time)| time).map(|time| time.start..time.end));
        }
        locked(&self.remarks).extend(notes);
        Talk::new(speakers)
    }

    /// Gives `work` a meter on a transcript's recording, and its talk.
    pub fn in_recording<T>(
        &self,
        (index, segment, transcript): (&Index, &Segment, u32),
        work: impl FnOnce(&mut Meter, &Talk) -> Result<T, Lack>,
    ) -> Result<T, Lack> {
        let id = (std::ptr::from_ref(segment).addr(), transcript);
        let setting = locked(&self.settings).entry(id).or_default().clone();
        let setting = setting.get_or_init(|| {
            // Without the record of the build, a recording is still found beside its transcript.
            let beside = |_| Recordings::new(Vec::new(), None);
            let recordings = self.recordings.get_or_init(|| recordings(index, None).unwrap_or_else(beside));
            let files = corpus_export::files_of(recordings, segment, transcript);
            (!files.is_empty()).then(|| (files, Arc::new(Voices::new(self.talk(segment, transcript)))))
        });
        let (files, voices) = setting.as_ref().ok_or(Lack::NoRecording)?;
        let idle = {
            let mut idle = locked(&self.idle);
            idle.iter().rposition(|(other, _)| *other == id).map(|index| idle.remove(index).1)
        };
        let mut meter = idle.map_or_else(|| Meter::open(files, voices.clone()), Ok).map_err(|remark| {
            locked(&self.remarks).extend(remark);
            Lack::Unreadable
        })?;
        let outcome = work(&mut meter, &voices.talk);
        let mut idle = locked(&self.idle);
        if idle.len() == OPEN_RECORDINGS {
            idle.remove(0);
        }
        idle.push((id, meter));
        outcome
    }

    fn listen<T>(
        &self,
        spoken: &Spoken,
        work: impl FnOnce(&mut Meter, &Stretch) -> Result<T, Lack>,
    ) -> Result<T, Lack> {
        let time = spoken.time.and_then(|time| time.exact_stretch()).ok_or(Lack::NoExactTime)?;
        if self.stop.check().is_err() {
            self.was_stopped.store(true, Ordering::Relaxed);
            return Err(Lack::NotMeasured);
        }
        let transcript = spoken.segment.transcripts().bounds().index_of(spoken.position);
        self.in_recording((spoken.index, spoken.segment, transcript), |meter, talk| {
            let speaker = talk.number_of(spoken.segment.speech().label(spoken.voice.ok_or(Lack::Overlap)?));
            work(meter, &Stretch { time, speaker })
        })
    }

    fn counted<T>(&self, outcome: Result<T, Lack>, spoken: &Spoken, acoustic: Acoustic) -> Option<T> {
        let count = |lack: &Lack| {
            let Spoken { segment, hit, position, time, item, .. } = *spoken;
            let id = self.hasher.hash_one((std::ptr::from_ref(segment), hit.first, hit.last, position, time, item));
            locked(&self.lacks).entry(id).or_default()[acoustic as usize] = Some(*lack);
        };
        outcome.inspect_err(count).ok()
    }
}

impl Listener for Hearing {
    fn measure(&self, spoken: &Spoken, acoustic: Acoustic) -> Option<f64> {
        let stored = spoken.item.filter(|_| self.is_index_alike).map(|item| item.stored(acoustic, spoken.segment));
        let outcome = match stored {
            // The recording may be there by now; and if it cannot be read, trying tells why.
            None | Some(Err(Lack::NotMeasured | Lack::NoRecording | Lack::Unreadable)) => {
                self.listen(spoken, |meter, stretch| meter.measure(stretch, &[acoustic])[acoustic].value(acoustic))
            }
            Some(stored) => stored,
        };
        self.counted(outcome, spoken, acoustic)
    }

    fn contour(&self, spoken: &Spoken) -> Vec<(i64, Option<f32>)> {
        let contour = self.listen(spoken, |meter, stretch| {
            let contour = meter.check(stretch).map(|()| meter.contour(stretch))?;
            contour.iter().any(|(_, hertz)| hertz.is_some()).then_some(contour).ok_or(Lack::NoVoice)
        });
        self.counted(contour, spoken, Acoustic::Pitch).unwrap_or_default()
    }
}
