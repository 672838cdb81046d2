//! A whole recording in the one format that every forced aligner reads.

use std::io::{BufWriter, Seek, Write};

use symphonia::core::audio::conv::IntoSample;

use crate::Audio;

const CHUNK_SECONDS: f64 = 10.0;
/// The header of a WAV file counts bytes in 32 bits.
const MOST_SAMPLES: f64 = 2e9;

impl Audio {
    /// Writes the mean of all channels as 16-bit WAV, from a time on. Before 0 there is silence.
    pub fn write_mono(&mut self, from: f64, out: impl Write + Seek) -> Result<(), String> {
        let (rate, text) = (self.format().0, |error: hound::Error| error.to_string());
        let format = hound::WavSpec {
            channels: 1,
            sample_rate: rate,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut file = hound::WavWriter::new(BufWriter::new(out), format).map_err(text)?;
        let mut start = from;
        while (start + CHUNK_SECONDS - from) * f64::from(rate) < MOST_SAMPLES {
            let end = if start < 0.0 { (start + CHUNK_SECONDS).min(0.0) } else { start + CHUNK_SECONDS };
            if start < 0.0 {
                let silence = ((end - start) * f64::from(rate)).round() as usize;
                (0..silence).try_for_each(|_| file.write_sample(0_i16)).map_err(text)?;
            } else {
                let sound = self.read_past_damage(start..end)?;
                if sound.samples.is_empty() {
                    return file.finalize().map_err(text);
                } else if sound.rate != rate {
                    return Err(format!("its rate changes near {start:.0} s"));
                }
                let means =
                    sound.samples.chunks(sound.channels).map(|frame| frame.iter().sum::<f32>() / frame.len() as f32);
                means
                    .map(IntoSample::<i16>::into_sample)
                    .try_for_each(|sample| file.write_sample(sample))
                    .map_err(text)?;
            }
            start = end;
        }
        Err("it is too long for a WAV file".into())
    }
}
