//! The sound track of a file that the decoding library reads.

use std::collections::VecDeque;
use std::io::ErrorKind;
use std::ops::Range;

use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder, AudioDecoderOptions};
use symphonia::core::errors::Error;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatReader, SeekMode, SeekTo, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream};
use symphonia::core::packet::Packet;
use symphonia::core::units::Timestamp;

use super::format_name;
use super::sound::Sound;

/// Seconds decoded before a clip, since compressed frames build on those before them.
const RUN_UP: f64 = 0.5;
/// Up to so many seconds ahead, reading on is quicker than seeking.
const NEAR: f64 = 4.0;

pub(super) struct Track {
    reader: Box<dyn FormatReader>,
    codec: AudioCodecParameters,
    id: u32,
    pub format: (u32, usize),
    seconds_per_tick: f64,
    /// The track's own time at the start of the recording.
    origin: f64,
    /// The packets that were read last. They spare the next clip a seek backwards, which in MP3 starts
    /// at the beginning of the file.
    recent: VecDeque<Packet>,
    /// Every packet that starts from this time on is among the recent ones, or still to be read.
    kept_from: f64,
    /// The recording is known to have nothing from this time on.
    pub end: f64,
}

fn cause(error: Error) -> String {
    match error {
        Error::Unsupported(_) => format_name::unknown(),
        Error::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => "it is cut off in its header".into(),
        error => error.to_string(),
    }
}

fn decoder(codec: &AudioCodecParameters) -> Result<Box<dyn AudioDecoder>, String> {
    // The packets' times tell what to leave out.
    let options = AudioDecoderOptions::default().gapless(false);
    symphonia::default::get_codecs().make_audio_decoder(codec, &options).map_err(|error| match error {
        Error::Unsupported(_) => format_name::of_codec(codec.codec),
        error => error.to_string(),
    })
}

impl Track {
    /// `origin` is told the track's id.
    pub fn open(source: Box<dyn MediaSource>, origin: impl Fn(u32) -> f64) -> Result<Track, String> {
        let stream = MediaSourceStream::new(source, Default::default());
        let probed =
            symphonia::default::get_probe().probe(&Hint::new(), stream, Default::default(), Default::default());
        let reader = probed.map_err(cause)?;
        let no_sound = "it has no sound, or none in a codec that is known";
        let track = reader.default_track(TrackType::Audio).ok_or(no_sound)?;
        let codec = track.codec_params.as_ref().and_then(|codec| codec.audio()).ok_or(no_sound)?.clone();
        let spec = decoder(&codec)?.last_decoded().spec().clone();
        let format = match (spec.rate(), spec.channels().count()) {
            (0, _) | (_, 0) => (codec.sample_rate.unwrap_or(0), codec.channels.as_ref().map_or(0, |all| all.count())),
            format => format,
        };
        Ok(Track {
            id: track.id,
            format,
            seconds_per_tick: track.time_base.ok_or("it has no clock")?.into(),
            origin: origin(track.id),
            reader,
            codec,
            recent: VecDeque::new(),
            kept_from: f64::NEG_INFINITY,
            end: f64::INFINITY,
        })
    }

    fn times(&self, packet: &Packet) -> Range<f64> {
        let start = packet.pts.get() as f64 * self.seconds_per_tick - self.origin;
        start..start + packet.block_dur().get() as f64 * self.seconds_per_tick
    }

    /// Gets ready to read from a time on. False if that takes opening the file again.
    pub fn go_to(&mut self, seconds: f64) -> bool {
        let from = seconds - RUN_UP;
        let reached = self.recent.back().map_or(self.kept_from.max(0.0), |last| self.times(last).end);
        if seconds >= self.end || (self.kept_from..reached + NEAR).contains(&from) {
            return true;
        }
        (self.recent, self.kept_from) = (VecDeque::new(), from);
        let tick = ((from + self.origin) / self.seconds_per_tick) as i64 - 1;
        let to = SeekTo::Timestamp { ts: Timestamp::new(tick), track_id: self.id };
        tick > 0 && self.reader.seek(SeekMode::Accurate, to).is_ok()
    }

    /// Makes the recent packets those that start in this time, and perhaps some later ones.
    fn fetch(&mut self, seconds: Range<f64>) -> Result<(), String> {
        self.kept_from = seconds.start;
        let mut reached = self.recent.back().map(|last| self.times(last));
        while self.recent.front().is_some_and(|first| self.times(first).start < seconds.start) {
            self.recent.pop_front();
        }
        while reached.as_ref().is_none_or(|reached| reached.start < seconds.end) {
            let packet = match self.reader.next_packet() {
                Err(Error::IoError(error)) if error.kind() == ErrorKind::UnexpectedEof => None,
                Err(error) => {
                    self.kept_from = f64::INFINITY;
                    return Err(format!("it is damaged near {:.1} s: {error}", seconds.end));
                }
                Ok(packet) => packet,
            };
            let Some(packet) = packet else {
                self.end = self.end.min(reached.map_or(seconds.end, |reached| reached.end));
                break;
            };
            if packet.track_id == self.id {
                let times = reached.insert(self.times(&packet));
                self.recent.extend((times.start >= seconds.start).then_some(packet));
            }
        }
        Ok(())
    }

    /// A new decoder starts at the same packet whatever was read before, so the samples are always the same.
    pub fn read(&mut self, seconds: Range<f64>) -> Result<Sound, String> {
        let mut sound = Sound { rate: self.format.0, channels: self.format.1, ..Sound::default() };
        if seconds.start >= self.end {
            return Ok(sound);
        }
        self.fetch(seconds.start - RUN_UP..seconds.end)?;
        let (mut decoder, mut decoded) = (decoder(&self.codec)?, Vec::<f32>::new());
        for packet in self.recent.iter().take_while(|packet| self.times(packet).start < seconds.end) {
            let Range { start, end } = self.times(packet);
            let buffer = match decoder.decode(packet) {
                Ok(buffer) => buffer,
                Err(_) if end <= seconds.start => continue,
                Err(error) => {
                    sound.damage.get_or_insert_with(|| format!("it is damaged at {start:.1} s: {error}"));
                    continue;
                }
            };
            let format = (buffer.spec().rate(), buffer.spec().channels().count());
            if !sound.samples.is_empty() && format != (sound.rate, sound.channels) {
                return Err(format!("its rate or its channels change at {start:.1} s"));
            }
            (sound.rate, sound.channels) = format;
            buffer.copy_to_vec_interleaved(&mut decoded);
            sound.take(&decoded, start, &seconds);
        }
        // Packets that follow show that the sound has not ended, but is lost.
        if self.recent.back().is_some_and(|last| self.times(last).start >= seconds.end) {
            let lost = sound.frames()..((seconds.end - seconds.start) * f64::from(sound.rate)) as usize;
            sound.holes.extend((lost.len() > sound.rate as usize / 200).then_some(lost.clone()));
            sound.samples.resize(lost.end.max(lost.start) * sound.channels, 0.0);
        }
        Ok(sound)
    }
}
