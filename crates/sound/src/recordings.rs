//! Finds the recordings of an index's transcripts. A transcript cannot point out of its corpus
//! folder: only the user can, by naming a folder.

use std::path::{Path, PathBuf};

use corpus_formats::text::percent_decoded;
use corpus_model::Media;
use corpus_sources::{configured_media_folder, find_media};

/// Tried where the file that is named is not there; those without loss first.
const EXTENSIONS: [&str; 10] = ["wav", "WAV", "flac", "aiff", "aif", "mp3", "MP3", "ogg", "m4a", "mp4"];

#[derive(Clone, Debug)]
pub struct Recordings {
    /// Each corpus folder, as it was at the build and as it is now.
    roots: Vec<(PathBuf, PathBuf)>,
    folder: Option<PathBuf>,
    follows_links_out: bool,
}

impl Recordings {
    /// `folder` is looked in after the folders that the corpus names.
    pub fn new(roots: Vec<(PathBuf, PathBuf)>, folder: Option<&Path>) -> Recordings {
        Recordings { roots, folder: folder.map(Path::to_owned), follows_links_out: true }
    }

    /// Passes over links that lead out of the corpus and media folders.
    pub fn only_inside(self) -> Recordings {
        Recordings { follows_links_out: false, ..self }
    }

    /// The files that hold a transcript's recording, the best first: those that it names, then those
    /// with another extension, then those with the transcript's own name. Each comes with the seconds
    /// to add to the transcript's times.
    pub fn files(&self, name: &str, source: &Path, media: Vec<Media>) -> Vec<(PathBuf, f64)> {
        let moved = self.roots.iter().find_map(|(then, now)| Some((now.join(source.strip_prefix(then).ok()?), &**now)));
        let (source, root) = match &moved {
            Some((source, root)) => (source.as_path(), *root),
            None => (source, source.parent().unwrap_or(source)),
        };
        let configured = configured_media_folder(source, root);
        let urls: Vec<_> = media.into_iter().map(|media| (media.url, media.offset)).collect();
        let own_name = name.rsplit('/').next().unwrap_or_default().replace('%', "%25");
        let stems =
            urls.iter().map(|(url, offset)| (url.rsplit_once('.').map_or(url.as_str(), |(stem, _)| stem), *offset));
        let others = stems
            .chain([(own_name.as_str(), 0.0)])
            .flat_map(|(stem, offset)| EXTENSIONS.map(|end| (format!("{stem}.{end}"), offset)));
        let mut files: Vec<(PathBuf, f64)> = Vec::new();
        for (url, offset) in urls.iter().cloned().chain(others) {
            let folders = [configured.as_deref(), self.folder.as_deref()];
            let by_end = || {
                [source.parent(), Some(root)]
                    .into_iter()
                    .chain(folders)
                    .flatten()
                    .find_map(|folder| by_end(&url, folder))
            };
            let file = folders.into_iter().find_map(|folder| find_media(&url, source, root, folder)).or_else(by_end);
            files.extend(file.filter(|file| files.iter().all(|(known, _)| known != file)).map(|file| (file, offset)));
        }
        if !self.follows_links_out && !files.is_empty() {
            let folders = [configured.as_deref(), self.folder.as_deref(), Some(root)];
            let folders: Vec<_> = folders.iter().flatten().filter_map(|folder| folder.canonicalize().ok()).collect();
            files.retain(|(file, _)| {
                file.canonicalize().is_ok_and(|file| folders.iter().any(|top| file.starts_with(top)))
            });
        }
        files
    }
}

/// `C:\Anna\talks\audio\a.wav` may be `audio/a.wav` in a copy of the folder `talks`.
fn by_end(url: &str, folder: &Path) -> Option<PathBuf> {
    let (url, real_folder) = (percent_decoded(url), folder.canonicalize().ok()?);
    let parts: Vec<&str> = url.split(['/', '\\', ':']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
    let mut ends = (0..parts.len().saturating_sub(1)).map(|start| folder.join(parts[start..].join("/")));
    ends.find(|file| file.is_file() && file.canonicalize().is_ok_and(|file| file.starts_with(&real_folder)))
}
