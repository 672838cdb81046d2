//! The recording that a forced aligner needs beside a transcript's words.

use std::path::{Path, PathBuf};

use corpus_formats::export::aligners::recording_offset;
use corpus_model::{Media, Transcript};
use corpus_sound::{Audio, Recordings};
use corpus_sources::WholeFile;

pub(crate) struct Recording {
    media: Vec<Media>,
    /// The aligner's time at the start of the transcript.
    origin: f64,
}

impl Recording {
    pub fn of(transcript: &Transcript) -> Recording {
        Recording { media: transcript.media.clone(), origin: recording_offset(transcript) }
    }

    /// Writes it as `wav`, unless there is such a file, which may be the only copy. The error says what is lost.
    pub fn write(self, roots: &[PathBuf], name: &str, source: &Path, wav: &Path) -> Result<(), String> {
        if wav.exists() {
            return Ok(());
        }
        let recordings = Recordings::new(roots.iter().map(|root| (root.clone(), root.clone())).collect(), None);
        let mut first_loss = None;
        for (file, offset) in recordings.files(name, source, self.media) {
            let written = Audio::open(&file).and_then(|mut audio| {
                let mut out = WholeFile::create(wav).map_err(|error| error.to_string())?;
                audio.write_mono(offset - self.origin, &mut out)?;
                out.finish().map_err(|error| error.to_string())
            });
            match written {
                Ok(()) => return Ok(()),
                Err(cause) => drop(first_loss.get_or_insert(format!("the recording {} ({cause})", file.display()))),
            }
        }
        Err(first_loss.unwrap_or_else(|| "recordings that were not found".into()))
    }
}
