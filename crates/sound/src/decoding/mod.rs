//! Reads a stretch of a recording.

mod edit_list;
mod format_name;
mod sound;
mod track;
mod wav;

use std::fs::File;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub use self::sound::Sound;
use self::track::Track;
use self::wav::Wav;

pub struct Audio {
    pub path: PathBuf,
    source: Source,
}

enum Source {
    Wav(Wav),
    Track(Box<Track>),
}

fn open_track(path: &Path) -> Result<Box<Track>, String> {
    let file = File::open(path).map_err(|error| error.to_string())?;
    Track::open(Box::new(file), |track| edit_list::origin(path, track).unwrap_or(0.0)).map(Box::new)
}

impl Audio {
    pub fn open(path: &Path) -> Result<Audio, String> {
        // The decoding library would search any file for bytes that look like MP3.
        if let Some(refusal) = format_name::refusal_by_start(path) {
            return Err(refusal);
        }
        let source = match Wav::open(path)? {
            Some(wav) => Source::Wav(wav),
            None => Source::Track(open_track(path)?),
        };
        Ok(Audio { path: path.into(), source })
    }

    /// The samples in a second, and the number of channels.
    pub(crate) fn format(&self) -> (u32, usize) {
        match &self.source {
            Source::Wav(wav) => wav.format,
            Source::Track(track) => track.format,
        }
    }

    /// The sound ends early if the recording does.
    pub fn read(&mut self, seconds: Range<f64>) -> Result<Sound, String> {
        let mut sound = self.read_past_damage(seconds)?;
        sound.damage.take().map_or(Ok(sound), Err)
    }

    /// What cannot be decoded is one of the sound's holes. The samples do not depend on what was read before.
    pub(crate) fn read_past_damage(&mut self, seconds: Range<f64>) -> Result<Sound, String> {
        match &mut self.source {
            Source::Wav(wav) => wav.read(seconds),
            Source::Track(track) => {
                // Where seeking fails, reading from the start still works.
                if !track.go_to(seconds.start) {
                    let end = track.end;
                    *track = open_track(&self.path)?;
                    track.end = end;
                }
                track.read(seconds)
            }
        }
    }
}
