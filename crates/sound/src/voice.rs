//! Fits the measuring to each speaker, from a few seconds of their speech: their channel, the range of
//! their pitch, and how high their formants reach.

use std::ops::Range;
use std::sync::OnceLock;

use crate::methods::{pitch, quantile, variance};
use crate::settings::PITCHES;
use crate::signal::{Channel, Signal};
use crate::{PitchRange, Talk};

/// A channel is a speaker's own if they have this many times the power there that they have in any other.
const SEPARATION: f64 = 10.0;
/// The first, rough pass looks this far, at frames that are so many milliseconds apart.
const WIDE_RANGE: [u32; 2] = [50, 900];
const ROUGH_STEP: i64 = 20;
const FEWEST_FRAMES: usize = 25;
/// The usual ceilings for men and women, and the pitch that parts them.
const FORMANT_CEILINGS: [u32; 2] = [5000, 5500];
const LOW_VOICE: f64 = 160.0;

#[derive(Clone, Copy)]
pub(crate) struct Voice {
    pub channel: Channel,
    pub pitch_range: [u32; 2],
    pub formant_ceiling: u32,
    /// Its greatest amplitude.
    pub peak: f32,
}

/// How loud someone is in each channel.
struct Levels {
    powers: Vec<f64>,
    mixed: f64,
    /// False if another speaker always talks at the same time.
    are_theirs: bool,
}

impl Levels {
    fn loudest(&self) -> usize {
        (0..self.powers.len()).max_by(|&left, &right| self.powers[left].total_cmp(&self.powers[right])).unwrap_or(0)
    }

    fn own_channel(&self) -> Option<usize> {
        let (loudest, powers) = (self.loudest(), &self.powers);
        let is_far_below = |channel: usize| channel == loudest || powers[channel] * SEPARATION < powers[loudest];
        (self.are_theirs && (0..powers.len()).all(is_far_below)).then_some(loudest)
    }
}

/// The speakers of a transcript in its recording. Each is fitted when first needed, by any thread.
pub struct Voices {
    pub talk: Talk,
    levels: Vec<OnceLock<Levels>>,
    voices: Vec<OnceLock<Voice>>,
}

impl Voices {
    pub fn new(talk: Talk) -> Voices {
        let speakers = talk.speakers().iter();
        let (levels, voices) = speakers.map(|_| (OnceLock::new(), OnceLock::new())).unzip();
        Voices { talk, levels, voices }
    }

    fn levels(&self, speaker: usize, signal: &mut Signal) -> &Levels {
        self.levels[speaker].get_or_init(|| {
            let ((pieces, are_theirs), mut samples) = (self.talk.sample(speaker), Vec::new());
            let mut levels = Levels { powers: vec![0.0; signal.channels], mixed: 0.0, are_theirs };
            for frames in pieces.iter().map(|piece| signal.frames_in(piece)).collect::<Vec<_>>() {
                let channels = (0..).map(Channel::One).zip(&mut levels.powers);
                for (channel, power) in channels.chain([(Channel::Mixed, &mut levels.mixed)]) {
                    if signal.read(channel, frames.clone(), &mut samples).is_ok() {
                        *power += f64::from(variance(&samples)) * samples.len() as f64;
                    }
                }
            }
            levels
        })
    }

    fn known_channel(&self, speaker: usize, signal: &mut Signal) -> Option<usize> {
        let set = self.talk.speakers()[speaker].settings.channel.filter(|&channel| channel < signal.channels);
        set.or_else(|| self.levels(speaker, signal).own_channel())
    }

    /// The channel in which someone is heard apart from those who have another.
    pub(crate) fn own_channel(&self, speaker: usize, signal: &mut Signal) -> Option<usize> {
        let speakers = self.talk.speakers();
        if signal.channels == 1 || speakers[speaker].is_chorus || speakers[speaker].words.is_empty() {
            return None;
        }
        self.known_channel(speaker, signal).or_else(|| {
            // Someone who only ever chimes in has the one channel that is nobody else's, if they are heard there.
            let (levels, mut free) = (self.levels(speaker, signal), Vec::from_iter(0..signal.channels));
            for other in (0..speakers.len()).filter(|&other| other != speaker && !speakers[other].words.is_empty()) {
                let taken = self.known_channel(other, signal)?;
                free.retain(|&channel| channel != taken);
            }
            let is_heard = |channel: usize| levels.powers[channel] * SEPARATION > levels.powers[levels.loudest()];
            (!levels.are_theirs && free.len() == 1 && is_heard(free[0])).then(|| free[0])
        })
    }

    fn channel(&self, speaker: usize, signal: &mut Signal) -> Channel {
        match self.own_channel(speaker, signal) {
            Some(own) => Channel::One(own),
            None if signal.channels == 1 => Channel::One(0),
            None => {
                // Channels of opposite phase cancel each other out.
                let levels = self.levels(speaker, signal);
                let mean = levels.powers.iter().sum::<f64>() / levels.powers.len() as f64;
                if levels.mixed * 4.0 < mean { Channel::One(levels.loudest()) } else { Channel::Mixed }
            }
        }
    }

    pub(crate) fn voice(&self, speaker: usize, signal: &mut Signal) -> Voice {
        *self.voices[speaker].get_or_init(|| {
            let (channel, settings) = (self.channel(speaker, signal), &self.talk.speakers()[speaker].settings);
            let (peak, pitches) = listen(&self.talk.sample(speaker).0, channel, signal);
            let [floor, ceiling] = fitted_range(&pitches);
            let pitch_range = match (settings.pitch_floor, settings.pitch_ceiling) {
                (Some(floor), Some(ceiling)) => [floor, ceiling],
                (Some(floor), None) => [floor, ceiling.max(2 * floor)],
                (None, Some(ceiling)) => [floor.min(ceiling / 2).max(*PITCHES.start()), ceiling],
                (None, None) => [floor, ceiling],
            };
            let is_high = pitches.is_empty() || quantile(&pitches, 0.5) > LOW_VOICE;
            let formant_ceiling = settings.formant_ceiling.unwrap_or(FORMANT_CEILINGS[usize::from(is_high)]);
            Voice { channel, pitch_range, formant_ceiling, peak }
        })
    }
}

/// The greatest amplitude in some pieces of speech, and the pitches of their clearly voiced frames, sorted.
fn listen(pieces: &[Range<i64>], channel: Channel, signal: &mut Signal) -> (f32, Vec<f32>) {
    let reach = pitch::Analyser::new(signal.rate, WIDE_RANGE, 1.0).reach();
    let mut read = |piece: &Range<i64>| {
        let (frames, mut samples) = (signal.frames_in(piece), Vec::new());
        // What the recording lacks is silence, which does not count.
        let _ = signal.read(channel, frames.start - reach..frames.end + reach, &mut samples);
        samples
    };
    let sounds: Vec<Vec<f32>> = pieces.iter().map(&mut read).collect();
    let amplitude = |samples: &Vec<f32>| {
        let own = &samples[reach as usize..samples.len() - reach as usize];
        let mean = own.iter().sum::<f32>() / own.len().max(1) as f32;
        own.iter().fold(0.0, |most: f32, sample| most.max((sample - mean).abs()))
    };
    let peak = sounds.iter().map(amplitude).fold(0.0, f32::max);
    let (mut analyser, mut pitches) = (pitch::Analyser::new(signal.rate, WIDE_RANGE, peak), Vec::new());
    for samples in &sounds {
        let windows = samples.windows(2 * reach as usize).step_by(signal.rate as usize * ROUGH_STEP as usize / 1000);
        let frames: Vec<_> = windows.map(|window| pitch::only_clear(analyser.frame(window))).collect();
        pitches.extend(pitch::best_path(&frames, ROUGH_STEP).into_iter().flatten());
    }
    pitches.sort_by(f32::total_cmp);
    (peak, pitches)
}

/// From somewhat below the lower quartile to far above the upper one, since a voice leaps up more than down.
/// A voice that often goes beyond that gets more.
fn fitted_range(pitches: &[f32]) -> [u32; 2] {
    if pitches.is_empty() {
        return PitchRange::default().0;
    }
    let floor = (0.75 * quantile(pitches, 0.25)).min(0.9 * quantile(pitches, 0.05));
    let ceiling = (2.5 * quantile(pitches, 0.75)).max(1.2 * quantile(pitches, 0.95));
    // Round numbers change less often when a transcript is corrected.
    let [floor, ceiling] = [(floor as u32 / 5 * 5).max(40), (ceiling as u32).next_multiple_of(25).min(1200)];
    let [usual_floor, usual_ceiling] = PitchRange::default().0;
    if pitches.len() < FEWEST_FRAMES { [floor.min(usual_floor), ceiling.max(usual_ceiling)] } else { [floor, ceiling] }
}
