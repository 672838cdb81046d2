//! The doubts that take more than one file to see, and `accept`.

use std::path::{Path, PathBuf};

use corpus_formats::doubts::{ARCHIVE, COPY, LONE_BACKUP, ODD_TIMES, UNLISTED_TEXT, UNREAD_FORMAT, outlasts};
use corpus_model::Transcript;

use crate::peek::extension;
use crate::{Corpus, Finding, Fingerprint, Location, Role};

impl Corpus {
    /// The path below the corpus folder, or just the name of a file outside it.
    pub fn short_path(&self, path: &Path) -> String {
        let is_inside = self.folders().iter().any(|folder| path.starts_with(folder));
        if is_inside {
            self.inventory.roots.relative(path)
        } else {
            path.file_name().unwrap_or_default().to_string_lossy().into()
        }
    }

    /// Those of a kind that `corpus.toml` accepts are no doubts any more.
    pub(crate) fn accepted(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        for finding in findings.iter_mut().filter(|finding| finding.is_doubt) {
            finding.is_doubt = !self.inventory.accepts(&finding.location.path, finding.fault.code);
        }
        findings
    }

    /// A finding for each file that looks like talk and is passed over.
    pub fn unread_talk(&self) -> Vec<Finding> {
        let finding = |(path, role): &(PathBuf, Role)| {
            let location = Location::of_file(path);
            if *role == Role::UnreadTalk {
                return Finding::new(&UNREAD_FORMAT, location, "no count has what is in it");
            }
            if *role == Role::Archive {
                return Finding::new(&ARCHIVE, location, "no count has what is in it");
            }
            let setting = format!("transcripts = [\"*.{}\"]", extension(path));
            Finding {
                setting: setting.clone(),
                ..Finding::new(&UNLISTED_TEXT, location, format!("write {setting} in corpus.toml"))
            }
        };
        let backup = |path: &PathBuf| {
            let setting = format!("transcripts = [\"*.{}\"]", extension(path));
            Finding { setting, ..Finding::new(&LONE_BACKUP, Location::of_file(path), "no transcript has its name") }
        };
        self.accepted(
            self.inventory.unread.iter().map(finding).chain(self.inventory.lone_backups.iter().map(backup)).collect(),
        )
    }

    /// A finding for each transcript that shares most of its text with another. Each comes with its
    /// file and name.
    pub fn copies<'a>(&self, all: impl Iterator<Item = (&'a Path, &'a str, &'a Fingerprint)>) -> Vec<Finding> {
        let mut all: Vec<_> = all.collect();
        all.sort_by_key(|(_, name, _)| *name);
        let fingerprints: Vec<_> = all.iter().map(|(.., fingerprint)| *fingerprint).collect();
        let finding = |(copy, original): (usize, usize)| {
            let message = format!("`{}` has the text of `{}`", all[copy].1, all[original].1);
            Finding::new(&COPY, Location::of_file(all[copy].0), message)
        };
        self.accepted(Fingerprint::copies(&fingerprints).into_iter().map(finding).collect())
    }
}

/// Doubts the times if most of the talk lies behind the end of a WAV file.
pub(crate) fn compare_with_recording(
    transcript: &Transcript,
    source: &Path,
    recording: &Path,
    offset: f64,
) -> Option<Finding> {
    let format = hound::WavReader::open(recording).ok()?.spec();
    let bits_a_second = f64::from(format.sample_rate) * f64::from(format.channels) * f64::from(format.bits_per_sample);
    // The length in the header is wrong in a recording that was streamed or cut off.
    let length = recording.metadata().ok()?.len() as f64 * 8.0 / bits_a_second;
    Some(Finding::new(&ODD_TIMES, Location::of_file(source), outlasts(transcript, length - offset)?))
}
