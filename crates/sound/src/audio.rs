//! Reads a stretch of a recording, and writes it as WAV.

use std::fs::File;
use std::io::Cursor;
use std::ops::Range;
use std::path::{Path, PathBuf};

use symphonia::core::codecs::audio::{AudioDecoder, AudioDecoderOptions};
use symphonia::core::errors::Error;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatReader, SeekMode, SeekTo, TrackType};
use symphonia::core::io::MediaSourceStream;
use symphonia::core::units::Timestamp;

use super::edit_list;

/// Seconds decoded before a clip, since compressed frames build on those before them.
const RUN_UP: f64 = 0.5;

pub struct Audio {
    pub path: PathBuf,
    reader: Box<dyn FormatReader>,
    decoder: Box<dyn AudioDecoder>,
    track: u32,
    seconds_per_tick: f64,
    /// The track's own time at the start of the recording.
    origin: f64,
}

#[derive(Default)]
pub struct Sound {
    rate: u32,
    channels: usize,
    /// Interleaved.
    samples: Vec<i16>,
}

fn cause(error: Error) -> String {
    match error {
        Error::Unsupported(_) => "it is not WAV, AIFF, FLAC, MP3, Ogg Vorbis or MP4 with AAC; convert it to WAV".into(),
        error => error.to_string(),
    }
}

impl Audio {
    pub fn open(path: &Path) -> Result<Audio, String> {
        let stream =
            MediaSourceStream::new(Box::new(File::open(path).map_err(|error| error.to_string())?), Default::default());
        let probed =
            symphonia::default::get_probe().probe(&Hint::new(), stream, Default::default(), Default::default());
        let reader = probed.map_err(cause)?;
        let track = reader.default_track(TrackType::Audio).ok_or("it has no sound")?;
        let codec = track.codec_params.as_ref().and_then(|codec| codec.audio()).ok_or("it has no sound")?;
        // The packets' times tell what to leave out.
        let options = AudioDecoderOptions::default().gapless(false);
        let decoder = symphonia::default::get_codecs().make_audio_decoder(codec, &options).map_err(cause)?;
        let (seconds_per_tick, track) = (track.time_base.ok_or("it has no clock")?.into(), track.id);
        let origin = edit_list::origin(path, track).unwrap_or(0.0);
        Ok(Audio { path: path.into(), reader, decoder, track, seconds_per_tick, origin })
    }

    /// The sound ends early if the recording does.
    pub fn read(&mut self, seconds: Range<f64>) -> Result<Sound, String> {
        let tick = ((seconds.start + self.origin - RUN_UP) / self.seconds_per_tick) as i64;
        let to = SeekTo::Timestamp { ts: Timestamp::new(tick), track_id: self.track };
        // Where seeking fails, reading from the start still works.
        if tick <= 0 || self.reader.seek(SeekMode::Accurate, to).is_err() {
            *self = Audio::open(&self.path)?;
        }
        self.decoder.reset();
        let (mut sound, mut decoded) = (Sound::default(), Vec::<i16>::new());
        loop {
            let packet = match self.reader.next_packet() {
                Ok(Some(packet)) if packet.track_id != self.track => continue,
                Ok(Some(packet)) => packet,
                Ok(None) => return Ok(sound),
                Err(Error::IoError(error)) if error.kind() == std::io::ErrorKind::UnexpectedEof => return Ok(sound),
                Err(error) => return Err(cause(error)),
            };
            let start = packet.pts.get() as f64 * self.seconds_per_tick - self.origin;
            let end = start + packet.dur.get() as f64 * self.seconds_per_tick;
            if start >= seconds.end {
                return Ok(sound);
            } else if end < seconds.start - 2.0 * RUN_UP {
                continue;
            }
            let buffer = match self.decoder.decode(&packet) {
                Ok(buffer) => buffer,
                Err(_) if end <= seconds.start => continue,
                Err(error) => return Err(format!("it is damaged at {start:.1} s: {error}")),
            };
            let format = (buffer.spec().rate(), buffer.spec().channels().count());
            if !sound.samples.is_empty() && format != (sound.rate, sound.channels) {
                return Err(format!("its rate or its channels change at {start:.1} s"));
            }
            (sound.rate, sound.channels) = format;
            buffer.copy_to_vec_interleaved(&mut decoded);
            sound.take(&decoded, start, &seconds);
        }
    }
}

impl Sound {
    /// Adds those of some samples from the time `start` that lie in the clip.
    fn take(&mut self, samples: &[i16], start: f64, clip: &Range<f64>) {
        let frame = |seconds: f64| (seconds * f64::from(self.rate)).round() as i64;
        let index = |seconds: f64| (frame(seconds) - frame(start)).max(0) as usize * self.channels;
        let own = &samples[index(clip.start).min(samples.len())..index(clip.end).min(samples.len())];
        if !own.is_empty() {
            // A gap in the recording is silence.
            self.samples.resize((frame(start) - frame(clip.start)).max(0) as usize * self.channels, 0);
            self.samples.extend_from_slice(own);
        }
    }

    pub fn seconds(&self) -> f64 {
        (self.samples.len() / self.channels.max(1)) as f64 / f64::from(self.rate.max(1))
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
        self.samples.iter().for_each(|&sample| samples.write_sample(sample));
        samples.flush().ok()?;
        file.finalize().ok()?;
        Some(bytes.into_inner())
    }
}
