//! Decoded samples, and writing them as WAV.

use std::io::Cursor;
use std::ops::Range;

use symphonia::core::audio::conv::IntoSample;

#[derive(Default)]
pub struct Sound {
    pub(crate) rate: u32,
    pub(crate) channels: usize,
    /// Interleaved, from -1 to 1.
    pub(crate) samples: Vec<f32>,
    /// The frames that the recording lacks or that cannot be decoded. They are silence here.
    pub(crate) holes: Vec<Range<usize>>,
    /// Why the first packet that cannot be decoded is so.
    pub(super) damage: Option<String>,
}

impl Sound {
    /// Adds those of some samples from the time `start` that lie in the clip.
    pub(super) fn take(&mut self, samples: &[f32], start: f64, clip: &Range<f64>) {
        let frame = |seconds: f64| (seconds * f64::from(self.rate)).round() as i64;
        let index =
            |seconds: f64| (frame(seconds).saturating_sub(frame(start)).max(0) as usize).saturating_mul(self.channels);
        let own = &samples[index(clip.start).min(samples.len())..index(clip.end).min(samples.len())];
        if own.is_empty() {
            return;
        }
        let gap = self.frames()..(frame(start) - frame(clip.start)).max(0) as usize;
        self.samples.resize(gap.end * self.channels, 0.0);
        // A container may round its times to a millisecond or two.
        if gap.len() > self.rate as usize / 200 {
            self.holes.push(gap);
        }
        self.samples.extend_from_slice(own);
    }

    /// A frame has a sample for each channel.
    pub(crate) fn frames(&self) -> usize {
        self.samples.len() / self.channels.max(1)
    }

    pub fn seconds(&self) -> f64 {
        self.frames() as f64 / f64::from(self.rate.max(1))
    }

    /// 16-bit PCM; `None` if it is too long for that.
    pub fn to_wav(&self) -> Option<Vec<u8>> {
        u32::try_from(self.samples.len() * 2 + 100).ok()?;
        let format = hound::WavSpec {
            channels: self.channels.try_into().ok()?,
            sample_rate: self.rate,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut bytes = Cursor::new(Vec::new());
        let mut file = hound::WavWriter::new(&mut bytes, format).ok()?;
        let mut samples = file.get_i16_writer(self.samples.len() as u32);
        self.samples.iter().for_each(|&sample| samples.write_sample::<i16>(sample.into_sample()));
        samples.flush().ok()?;
        file.finalize().ok()?;
        Some(bytes.into_inner())
    }
}
