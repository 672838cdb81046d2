//! The names of transcripts.

use std::path::{Path, PathBuf};

use corpus_formats::text::clean;

use crate::Error;
use crate::walk::absolute;

/// The folders that were named, or that hold the files that were named.
#[derive(Debug)]
pub(crate) struct Roots {
    pub folders: Vec<PathBuf>,
    /// The folder that holds them all, from which names start.
    common: PathBuf,
}

impl Roots {
    pub fn of(paths: &[PathBuf]) -> Result<Roots, Error> {
        let mut folders = Vec::new();
        for path in paths {
            let mut folder = absolute(path)?;
            if !folder.is_dir() {
                folder.pop();
            }
            folders.push(folder);
        }
        folders.sort();
        folders.dedup_by(|inner, outer| inner.starts_with(outer));
        let holds_all = |above: &&Path| folders.iter().all(|folder| folder.starts_with(above));
        let common = folders
            .first()
            .and_then(|first| first.ancestors().find(holds_all));
        Ok(Roots {
            common: common.unwrap_or(Path::new("")).into(),
            folders,
        })
    }

    /// The corpus folder of a file.
    pub fn folder_of<'a>(&'a self, path: &'a Path) -> &'a Path {
        let folder = self.folders.iter().find(|folder| path.starts_with(folder));
        folder.map_or(path.parent().unwrap_or(path), PathBuf::as_path)
    }

    /// The path below the corpus folder, with `/`.
    pub fn relative(&self, path: &Path) -> String {
        let below = path.strip_prefix(&self.common).unwrap_or(path);
        let names: Vec<_> = below.iter().map(|name| name.to_string_lossy()).collect();
        clean(&names.join("/")).into_owned()
    }

    pub fn name(&self, path: &Path) -> String {
        without_extension(&self.relative(path)).into()
    }
}

/// Without the extension, and a `.gz` behind it.
pub(crate) fn without_extension(name: &str) -> &str {
    fn split(name: &str) -> Option<(&str, String)> {
        let (stem, extension) = name.rsplit_once('.')?;
        (!extension.contains('/') && !stem.is_empty() && !stem.ends_with('/'))
            .then(|| (stem, extension.to_lowercase()))
    }
    let name = split(name)
        .filter(|(_, extension)| extension == "gz")
        .map_or(name, |(stem, _)| stem);
    split(name).map_or(name, |(stem, _)| stem)
}
