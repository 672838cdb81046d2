//! Where a transcript's recording is.

use std::path::{Path, PathBuf};

use corpus_drive::real_path;
use corpus_formats::resolve_inside;
use corpus_formats::text::{percent_decoded, spellings};
use corpus_model::Media;

use crate::config::{Config, FILE_NAME};

/// Tried where the file that is named is not there; those without loss first. The last ones cannot be
/// decoded, but a browser may play them, and a note can name their format.
const EXTENSIONS: [&str; 18] = [
    "wav", "WAV", "rf64", "flac", "aiff", "aif", "mp3", "MP3", "ogg", "m4a", "mp4", "MP4", "mov", "MOV", "opus",
    "webm", "wma", "WMA",
];

/// Where the recordings of one transcript may be.
pub struct MediaSearch<'a> {
    pub transcript: &'a Path,
    /// Its corpus folder.
    pub root: &'a Path,
    /// Those that the user has named for recordings.
    pub folders: Vec<&'a Path>,
}

impl MediaSearch<'_> {
    /// The files of the recording, the best first: those that the transcript names, then those with
    /// another extension, then those with its own name. Each comes with the seconds to add to its
    /// times, and may come more than once.
    pub fn files(&self, name: &str, media: &[Media]) -> impl Iterator<Item = (PathBuf, f64)> {
        let named = Vec::from_iter(media.iter().map(|media| (media.url.clone(), media.offset)));
        let stem =
            |(url, offset): &(String, f64)| (url.rsplit_once('.').map_or(&**url, |parts| parts.0).into(), *offset);
        let mut stems: Vec<(String, f64)> = named.iter().map(stem).collect();
        stems.push((name.rsplit('/').next().unwrap_or_default().replace('%', "%25"), 0.0));
        stems.dedup_by(|later, earlier| later.0 == earlier.0);
        let others =
            stems.into_iter().flat_map(|(stem, offset)| EXTENSIONS.map(|end| (format!("{stem}.{end}"), offset)));
        named.into_iter().chain(others).filter_map(|(url, offset)| Some((self.file(&url)?, offset)))
    }

    /// The file that a URL means: where it says, if that is in the corpus folder; else by its name or
    /// the end of its path. Paths from another computer are common.
    pub fn file(&self, url: &str) -> Option<PathBuf> {
        spellings(url).iter().find_map(|url| self.file_spelled(url))
    }

    fn file_spelled(&self, url: &str) -> Option<PathBuf> {
        let (path, beside) = (percent_decoded(url).replace('\\', "/"), self.transcript.parent()?);
        let name = path.rsplit(['/', ':']).next()?;
        // Following links is slow, and most files that are tried are not there.
        let references = [(url, &*path), (name, name)].into_iter();
        let present = references.filter(|(_, path)| !path.starts_with('/') && beside.join(path).is_file());
        let inside = present.filter_map(|(reference, _)| resolve_inside(self.root, self.transcript, reference));
        let below = beside.strip_prefix(self.root).unwrap_or(Path::new(""));
        let in_folders = self.folders.iter().flat_map(|folder| [folder.join(below).join(name), folder.join(name)]);
        let mut all_folders = [beside, self.root].into_iter().chain(self.folders.iter().copied());
        inside.chain(in_folders).find(|file| file.is_file()).or_else(|| all_folders.find_map(|top| by_end(&path, top)))
    }
}

/// `C:/Anna/talks/audio/a.wav` may be `audio/a.wav` in a copy of the folder `talks`.
fn by_end(path: &str, folder: &Path) -> Option<PathBuf> {
    let parts: Vec<&str> = path.split(['/', ':']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
    let mut ends = (0..parts.len().saturating_sub(1)).map(|start| folder.join(parts[start..].join("/")));
    let is_inside = |file: &Path| Some(real_path(file).ok()?.starts_with(real_path(folder).ok()?));
    ends.find(|file| file.is_file() && is_inside(file) == Some(true))
}

/// The folder `media` of the nearest `corpus.toml` above a transcript that names one.
pub fn configured_media_folder(transcript: &Path, root: &Path) -> Option<PathBuf> {
    let folders = transcript.ancestors().skip(1).take_while(|folder| folder.starts_with(root));
    let mut files = folders.map(|folder| folder.join(FILE_NAME)).filter(|file| file.is_file());
    files.find_map(|file| Config::read(&file, root).ok()?.media)
}

pub(crate) fn is_on_the_web(url: &str) -> bool {
    url.starts_with("http://") || url.starts_with("https://")
}
