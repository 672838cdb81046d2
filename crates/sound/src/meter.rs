//! Measures stretches of one recording. Times are those of its transcript, in milliseconds.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use corpus_model::{Acoustic, Lack, Measurement, Measurements};

use crate::methods::{formants, intensity, pitch, quantile, variance};
use crate::recent::Recent;
use crate::signal::{Channel, Signal};
use crate::voice::Voice;
use crate::{Audio, Voices};

/// The frames of pitch are this far apart; the first is at half of that.
const STEP: i64 = 10;
/// Frames are analysed in groups. The path through a block of two groups is found with one more on each
/// side, so that it does not depend on the stretch that is asked for.
const GROUP: i64 = 16;
const BLOCK: i64 = 2 * GROUP;
/// A stretch may reach this far beyond the recording, since times are rounded.
const OVERHANG: i64 = 20;
/// Formants need a voiced frame this near to their moment. A short or creaky vowel may have none of its own.
const VOICE_NEAR: i64 = 50;
/// The power of two steps of a 16-bit sample. Below it there is only the noise of rounding.
const SILENCE: f32 = 4.0 / (32768.0 * 32768.0);

/// What someone says from one exact time to another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Stretch {
    pub time: Range<i64>,
    /// By [`crate::Talk::number_of`].
    pub speaker: usize,
}

pub struct Meter {
    signal: Signal,
    voices: Arc<Voices>,
    pitch: PitchTracks,
    /// By their ceiling.
    formants: Recent<u32, formants::Analyser>,
    intensity: Option<intensity::Window>,
    /// Scratch space.
    samples: Vec<f32>,
}

/// All by speaker, and by the number of the group or block.
struct PitchTracks {
    analysers: Recent<usize, pitch::Analyser>,
    groups: Recent<(usize, i64), Vec<pitch::Frame>>,
    blocks: Recent<(usize, i64), Vec<Option<f32>>>,
}

impl PitchTracks {
    fn block(&mut self, number: i64, speaker: usize, voice: Voice, signal: &mut Signal) -> &[Option<f32>] {
        self.blocks.get((speaker, number), || {
            let analyser =
                self.analysers.get(speaker, || pitch::Analyser::new(signal.rate, voice.pitch_range, voice.peak));
            let (mut frames, mut samples) = (Vec::new(), Vec::new());
            let mut analyse = |frame: i64| {
                let (middle, reach) = (signal.frame_at((frame * STEP + STEP / 2) as f64), analyser.reach());
                let read = signal.read(voice.channel, middle - reach..middle + reach, &mut samples);
                read.map_or_else(|_| pitch::voiceless(), |()| analyser.frame(&samples))
            };
            for group in 2 * number - 1..2 * number + 3 {
                let analyse_all = || (group * GROUP..(group + 1) * GROUP).map(&mut analyse).collect();
                frames.extend_from_slice(self.groups.get((speaker, group), analyse_all));
            }
            pitch::best_path(&frames, STEP)[GROUP as usize..][..BLOCK as usize].to_vec()
        })
    }
}

impl Meter {
    /// On the first of a transcript's [`crate::Recordings::files`] that can be read. The error names the
    /// first file without its folder, and says what is wrong with it; it is `None` if there are no files.
    pub fn open(files: &[(PathBuf, f64)], voices: Arc<Voices>) -> Result<Meter, Option<String>> {
        let mut first_cause = None;
        for (file, offset) in files {
            match Audio::open(file).and_then(|audio| Signal::new(audio, *offset)) {
                Ok(signal) => {
                    let pitch =
                        PitchTracks { analysers: Recent::new(8), groups: Recent::new(32), blocks: Recent::new(64) };
                    return Ok(Meter {
                        signal,
                        voices,
                        pitch,
                        formants: Recent::new(4),
                        intensity: None,
                        samples: Vec::new(),
                    });
                }
                Err(cause) => {
                    let name = file.file_name().unwrap_or_default().display();
                    first_cause.get_or_insert(format!("{name} cannot be read: {cause}."));
                }
            }
        }
        Err(first_cause)
    }

    /// The values that are not wanted may be left as [`Lack::NotMeasured`].
    pub fn measure(&mut self, stretch: &Stretch, wanted: &[Acoustic]) -> Measurements {
        const PITCHES: [Acoustic; 4] = [Acoustic::Pitch, Acoustic::PitchMin, Acoustic::PitchMax, Acoustic::PitchMove];
        const FORMANTS: [Acoustic; 3] = [Acoustic::F1, Acoustic::F2, Acoustic::F3];
        if let Err(lack) = self.check(stretch) {
            return lack.into();
        }
        let mut all = Measurements::from(Lack::NotMeasured);
        let mut set = |acoustic: Acoustic, value| all[acoustic] = Measurement::new(acoustic, value);
        if PITCHES.iter().any(|acoustic| wanted.contains(acoustic)) {
            let voiced = self.contour(stretch).into_iter().filter_map(|(_, hertz)| hertz).collect();
            let values = PITCHES.into_iter().zip(summary(voiced));
            values.for_each(|(acoustic, value)| set(acoustic, value.ok_or(Lack::NoVoice)));
        }
        if wanted.contains(&Acoustic::Intensity) {
            set(Acoustic::Intensity, self.intensity(stretch));
        }
        if FORMANTS.iter().any(|acoustic| wanted.contains(acoustic)) {
            let formants = self.formants(stretch);
            for (number, acoustic) in FORMANTS.into_iter().enumerate() {
                let formants = formants.as_ref().map_err(|lack| *lack);
                set(acoustic, formants.and_then(|formants| formants.get(number).copied().ok_or(Lack::NoFormant)));
            }
        }
        all
    }

    /// Whether someone else is heard in the speaker's channel.
    pub fn is_overlapped(&mut self, Stretch { time, speaker }: &Stretch) -> bool {
        let (voices, signal) = (&self.voices, &mut self.signal);
        let is_heard = |other| {
            let channels = voices.own_channel(*speaker, signal).zip(voices.own_channel(other, signal));
            channels.is_none_or(|(own, other)| own == other)
        };
        voices.talk.speakers()[*speaker].is_chorus || voices.talk.overlapping(*speaker, time).any(is_heard)
    }

    /// Why a stretch has no values at all.
    pub fn check(&mut self, stretch: &Stretch) -> Result<(), Lack> {
        let (time, channel) = (&stretch.time, self.voice(stretch).channel);
        let overhang = OVERHANG.min((time.end - time.start) / 4);
        let frames = self.signal.frames_in(&(time.start + overhang..time.end - overhang));
        let (second, mut is_silent) = (i64::from(self.signal.rate), true);
        for start in frames.clone().step_by(second as usize) {
            self.signal.read(channel, start..frames.end.min(start + second), &mut self.samples)?;
            is_silent = is_silent && variance(&self.samples) < SILENCE;
        }
        match is_silent {
            true => Err(Lack::Silent),
            false if self.is_overlapped(stretch) => Err(Lack::Overlap),
            false => Ok(()),
        }
    }

    /// The range of pitch and the ceiling of formants that a speaker is measured with, in hertz.
    pub fn ranges(&mut self, speaker: usize) -> ([u32; 2], u32) {
        let voice = self.voices.voice(speaker, &mut self.signal);
        (voice.pitch_range, voice.formant_ceiling)
    }

    fn voice(&mut self, stretch: &Stretch) -> Voice {
        self.voices.voice(stretch.speaker, &mut self.signal)
    }

    /// The time of each frame in a stretch, and its pitch in hertz if it is voiced.
    pub fn contour(&mut self, stretch: &Stretch) -> Vec<(i64, Option<f32>)> {
        let voice = self.voice(stretch);
        let [first, end] = [stretch.time.start, stretch.time.end].map(|time| (time + STEP / 2 - 1).div_euclid(STEP));
        // A stretch between two frames has the nearest.
        let frames = if first < end {
            first..end
        } else {
            stretch.time.start.div_euclid(STEP)..stretch.time.start.div_euclid(STEP) + 1
        };
        let pitch_of = |frame: i64| {
            let block = self.pitch.block(frame.div_euclid(BLOCK), stretch.speaker, voice, &mut self.signal);
            (frame * STEP + STEP / 2, block[frame.rem_euclid(BLOCK) as usize])
        };
        frames.map(pitch_of).collect()
    }

    /// The least and the greatest sample in each of so many equal parts of a stretch, in the speaker's channel.
    pub fn waveform(&mut self, stretch: &Stretch, parts: usize) -> Vec<[f32; 2]> {
        let (channel, frames) = (self.voice(stretch).channel, self.signal.frames_in(&stretch.time));
        let edge = |part: usize| frames.start + (frames.end - frames.start) * part as i64 / parts as i64;
        let extremes = |part: usize| {
            // What the recording lacks is drawn as silence.
            let _ = self.signal.read(channel, edge(part)..edge(part + 1), &mut self.samples);
            self.samples
                .iter()
                .fold([0.0, 0.0], |[least, most]: [f32; 2], &sample| [least.min(sample), most.max(sample)])
        };
        (0..parts).map(extremes).collect()
    }

    /// The mean of the power, over the moments of the stretch and the channels that the speaker is heard in.
    fn intensity(&mut self, stretch: &Stretch) -> Result<f64, Lack> {
        let channels = match self.voice(stretch).channel {
            Channel::One(own) => own..own + 1,
            Channel::Mixed => 0..self.signal.channels,
        };
        let window = self.intensity.get_or_insert_with(|| intensity::Window::new(self.signal.rate));
        let (start, length) = (stretch.time.start as f64, (stretch.time.end - stretch.time.start) as f64);
        let moments = (length / intensity::STEP_MILLISECONDS).ceil();
        let (mut sum, mut count, mut lack) = (0.0, 0.0, Lack::Silent);
        for moment in 0..moments as i64 {
            let middle = self.signal.frame_at(start + length * (moment as f64 + 0.5) / moments);
            for channel in channels.clone().map(Channel::One) {
                match self.signal.read(channel, middle - window.reach()..middle + window.reach() + 1, &mut self.samples)
                {
                    Ok(()) => (sum, count) = (sum + window.power(&self.samples), count + 1.0),
                    Err(cause) => lack = cause,
                }
            }
        }
        if sum > 0.0 { Ok(intensity::decibels(sum / count)) } else { Err(lack) }
    }

    fn formants(&mut self, stretch: &Stretch) -> Result<Vec<f64>, Lack> {
        let (voice, Range { start, end }) = (self.voice(stretch), stretch.time.clone());
        let middle = start.midpoint(end);
        let near = Stretch { time: middle - VOICE_NEAR..middle + VOICE_NEAR, ..*stretch };
        if self.contour(&near).iter().all(|(_, hertz)| hertz.is_none()) {
            return Err(Lack::NoVoice);
        }
        let (rate, ceiling) = (self.signal.rate, voice.formant_ceiling);
        let analyser = self.formants.get(ceiling, || formants::Analyser::new(rate, ceiling));
        let (middle, reach) = (self.signal.frame_at((start + end) as f64 / 2.0), analyser.reach());
        self.signal.read(voice.channel, middle - reach..middle + reach, &mut self.samples)?;
        Ok(analyser.formants(&self.samples))
    }
}

/// The median, the least and the greatest of some pitches, and the semitones from their first third to the last.
fn summary(mut pitches: Vec<f32>) -> [Option<f64>; 4] {
    let median = |pitches: &mut [f32]| {
        pitches.sort_by(f32::total_cmp);
        (!pitches.is_empty()).then(|| quantile(pitches, 0.5))
    };
    let (count, third) = (pitches.len(), pitches.len() / 3);
    let ends = median(&mut pitches[..third]).zip(median(&mut pitches[count - third..]));
    let middle = median(&mut pitches);
    let [least, most] = [pitches.first(), pitches.last()].map(|pitch| pitch.copied().map(f64::from));
    [middle, least, most, ends.map(|(first, last)| 12.0 * (last / first).log2())]
}
