//! A few seconds of one speaker for a front end to draw: waveform, pitch, words and phones.

use std::ops::Range;

use corpus_model::{Kind, Lack};
use corpus_query::Stop;
use corpus_sound::Stretch;
use corpus_store::{Time, UnitTier, milliseconds};
use serde::Serialize;

use crate::listening::Hearing;
use crate::{Corpus, Error, Transcript};

/// The waveform has so many parts.
const PARTS: usize = 600;

/// As the API gives it. Times are the transcript's, in seconds.
#[derive(Default, Serialize)]
pub struct SoundPicture {
    /// The least and the greatest sample of each part.
    waveform: Vec<[f64; 2]>,
    /// The time and the hertz of each voiced frame in which nobody else is heard.
    pitch: Vec<[f64; 2]>,
    pitch_range: Option<[u32; 2]>,
    formant_ceiling: Option<u32>,
    words: Vec<Label>,
    phones: Vec<Label>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Label {
    text: String,
    start: f64,
    end: f64,
    time_exact: bool,
}

fn seconds(milliseconds: i64) -> f64 {
    milliseconds as f64 / 1000.0
}

fn rounded(number: f32, steps: f64) -> f64 {
    (f64::from(number) * steps).round() / steps
}

impl SoundPicture {
    fn add_labels(&mut self, transcript: Transcript, number: u32, speaker: &str, shown: &Range<i64>) {
        let (segment, speech) = (transcript.segment, transcript.segment.speech());
        let label = |text: &str, time: Option<Time>| {
            let time = time.filter(|time| time.start < shown.end && shown.start < time.end && time.start < time.end)?;
            let time_exact = time.start_exact && time.end_exact;
            Some(Label { text: text.into(), start: seconds(time.start), end: seconds(time.end), time_exact })
        };
        let tokens = segment.transcripts().bounds().range(number);
        let is_of_phones = |tier: &&UnitTier| {
            let name = tier.name().to_lowercase();
            (name.starts_with("phon") || name == "mau") && !tier.units_in(tokens.clone()).is_empty()
        };
        let phones = segment.unit_tiers().iter().find(is_of_phones);
        for (position, time) in tokens.clone().zip(segment.times().iter(tokens.clone())) {
            if let Some(word) = label("", time)
                && segment.kind(position) != Kind::Pc
                && speech.label(speech.voice_at(position)) == speaker
            {
                self.words.push(Label { text: segment.shown()(position).into(), ..word });
                let own = phones.iter().flat_map(|tier| tier.units_of(position).map(move |unit| (tier, unit)));
                self.phones.extend(own.filter_map(|(tier, unit)| label(tier.value(unit), tier.times().get(unit))));
            }
        }
    }
}

impl Corpus {
    /// What a speaker says in some seconds of the transcript with this name, if there is one.
    pub fn sound_picture(&self, name: &str, speaker: &str, time: Range<f64>) -> Result<Option<SoundPicture>, Error> {
        let hearing = Hearing::new(&self.index, self.recordings.get().cloned(), None, Stop::default());
        let time = milliseconds(time.start)..milliseconds(time.end);
        self.read_transcript(name, |transcript| {
            let (mut picture, segment) = (SoundPicture::default(), transcript.segment);
            let number = segment.transcripts().bounds().index_of(transcript.origin);
            picture.add_labels(transcript, number, speaker, &time);
            let heard = hearing.in_recording((&self.index, segment, number), |meter, talk| {
                let stretch = Stretch { time, speaker: talk.number_of(speaker) };
                let waveform = meter.waveform(&stretch, PARTS).into_iter();
                picture.waveform = waveform.map(|ends| ends.map(|sample| rounded(sample, 1e4))).collect();
                for (moment, hertz) in meter.contour(&stretch) {
                    let hertz =
                        hertz.filter(|_| !meter.is_overlapped(&Stretch { time: moment - 5..moment + 5, ..stretch }));
                    picture.pitch.extend(hertz.map(|hertz| [seconds(moment), rounded(hertz, 10.0)]));
                }
                (picture.pitch_range, picture.formant_ceiling) = Some(meter.ranges(stretch.speaker)).unzip();
                meter.check(&stretch)
            });
            picture.notes = hearing.notes();
            let lack = heard.err().filter(|lack| {
                !matches!(lack, Lack::Unreadable | Lack::CutOff) || picture.notes.is_empty() && picture.pitch.is_empty()
            });
            picture.notes.extend(lack.map(|lack| format!("There is no pitch {}.", lack.cause())));
            picture
        })
    }
}
