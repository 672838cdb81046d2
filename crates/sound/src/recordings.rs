//! Finds the recordings of an index's transcripts. A transcript cannot point out of its corpus
//! folder: only the user can, by naming a folder.

use std::path::{Path, PathBuf};

use corpus_model::Media;
use corpus_sources::{MediaSearch, configured_media_folder, real_path};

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

    /// The files that hold a transcript's recording, the best first, each with the seconds to add to its times.
    pub fn files(&self, name: &str, source: &Path, media: Vec<Media>) -> Vec<(PathBuf, f64)> {
        let moved = self.roots.iter().find_map(|(then, now)| Some((now.join(source.strip_prefix(then).ok()?), &**now)));
        let (source, root) = match &moved {
            Some((source, root)) => (source.as_path(), *root),
            None => (source, source.parent().unwrap_or(source)),
        };
        let configured = configured_media_folder(source, root);
        let folders = [configured.as_deref(), self.folder.as_deref()].into_iter().flatten().collect();
        let search = MediaSearch { transcript: source, root, folders };
        let mut files: Vec<(PathBuf, f64)> = Vec::new();
        for (file, offset) in search.files(name, &media) {
            if !files.iter().any(|(known, _)| is_same(known, &file)) {
                files.push((file, offset));
            }
        }
        if !self.follows_links_out && !files.is_empty() {
            let folders = search.folders.iter().chain([&root]);
            let folders: Vec<_> = folders.filter_map(|folder| real_path(folder).ok()).collect();
            files.retain(|(file, _)| real_path(file).is_ok_and(|file| folders.iter().any(|top| file.starts_with(top))));
        }
        files
    }
}

/// On Windows and macOS, `a.wav` is found again as `a.WAV`.
fn is_same(one: &Path, other: &Path) -> bool {
    one == other || cfg!(any(windows, target_os = "macos")) && one.as_os_str().eq_ignore_ascii_case(other)
}
