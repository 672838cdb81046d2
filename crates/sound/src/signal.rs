//! Any samples of a recording, decoded in chunks that always start at the same times.

use std::ops::Range;

use corpus_model::Lack;

use crate::decoding::{Audio, Sound};
use crate::recent::Recent;

const CHUNK_SECONDS: i64 = 2;
const KEPT_CHUNKS: usize = 6;
const RATES: std::ops::RangeInclusive<u32> = 4_000..=192_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channel {
    /// Counted from 0.
    One(usize),
    /// The mean of all.
    Mixed,
}

pub(crate) struct Signal {
    audio: Audio,
    pub rate: u32,
    pub channels: usize,
    /// The milliseconds to add to a time of the transcript.
    offset: i64,
    /// `None` for one that cannot be decoded.
    chunks: Recent<i64, Option<Sound>>,
}

impl Signal {
    pub fn new(audio: Audio, offset_seconds: f64) -> Result<Signal, String> {
        let (rate, channels) = audio.format();
        if !RATES.contains(&rate) || channels == 0 {
            return Err(format!("it has {rate} samples a second, and only 4 to 192 kHz can be measured"));
        }
        let offset = (offset_seconds.clamp(-1e9, 1e9) * 1000.0).round() as i64;
        Ok(Signal { audio, rate, channels, offset, chunks: Recent::new(KEPT_CHUNKS) })
    }

    /// The frame at a time of the transcript, in milliseconds.
    pub fn frame_at(&self, time: f64) -> i64 {
        ((time + self.offset as f64).clamp(-1e12, 1e12) * f64::from(self.rate) / 1000.0).round() as i64
    }

    pub fn frames_in(&self, time: &Range<i64>) -> Range<i64> {
        self.frame_at(time.start as f64)..self.frame_at(time.end as f64)
    }

    /// Fills `out` with the samples of some frames. Where there are none it has zeros, and the error says why.
    pub fn read(&mut self, channel: Channel, frames: Range<i64>, out: &mut Vec<f32>) -> Result<(), Lack> {
        out.clear();
        let (length, mut outcome, mut next) = (CHUNK_SECONDS * i64::from(self.rate), Ok(()), frames.start);
        while next < frames.end {
            let (number, start) = (next.div_euclid(length), next.rem_euclid(length));
            let own = start as usize..length.min(start + frames.end - next) as usize;
            next += own.len() as i64;
            outcome = outcome.and(if number < 0 { Err(Lack::CutOff) } else { self.append(channel, number, own, out) });
            out.resize((next - frames.start) as usize, 0.0);
        }
        outcome
    }

    fn append(&mut self, channel: Channel, chunk: i64, frames: Range<usize>, out: &mut Vec<f32>) -> Result<(), Lack> {
        let (audio, format) = (&mut self.audio, (self.rate, self.channels));
        let sound = self.chunks.get(chunk, || {
            let seconds = (chunk * CHUNK_SECONDS) as f64..((chunk + 1) * CHUNK_SECONDS) as f64;
            audio.read_past_damage(seconds).ok().filter(|sound| (sound.rate, sound.channels) == format).map(finite)
        });
        let (sound, channels) = (sound.as_ref().ok_or(Lack::Damaged)?, self.channels);
        let [start, end] = [frames.start, frames.end].map(|frame| frame.min(sound.frames()) * channels);
        let (samples, weight) = (&sound.samples[start..end], 1.0 / channels as f32);
        match channel {
            _ if channels == 1 => out.extend_from_slice(samples),
            Channel::One(channel) => out.extend(samples.chunks_exact(channels).map(|frame| frame[channel])),
            Channel::Mixed => {
                out.extend(samples.chunks_exact(channels).map(|frame| frame.iter().sum::<f32>() * weight))
            }
        }
        if sound.holes.iter().any(|hole| hole.start < frames.end && frames.start < hole.end) {
            return Err(Lack::Damaged);
        }
        if frames.end > sound.frames() { Err(Lack::CutOff) } else { Ok(()) }
    }
}

/// Makes holes of the floats that are no numbers, or far too large to be sound.
fn finite(mut sound: Sound) -> Sound {
    let is_sound = |sample: f32| sample.abs() < 1e6;
    if !sound.samples.iter().fold(true, |all, &sample| all & is_sound(sample)) {
        for (index, sample) in sound.samples.iter_mut().enumerate().filter(|(_, sample)| !is_sound(**sample)) {
            let frame = index / sound.channels;
            match sound.holes.last_mut() {
                Some(last) if (last.start..last.end + 100).contains(&frame) => last.end = last.end.max(frame + 1),
                _ => sound.holes.push(frame..frame + 1),
            }
            *sample = 0.0;
        }
    }
    sound
}
