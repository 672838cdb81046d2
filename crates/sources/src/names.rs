//! The names of transcripts.

use std::path::{Component, Path, PathBuf};

use corpus_formats::text::clean;
use foldhash::HashMap;

use crate::Error;
use crate::peek::TRANSCRIPT_EXTENSIONS;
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
        let common = folders.first().and_then(|first| first.ancestors().find(holds_all));
        Ok(Roots { common: common.unwrap_or(Path::new("")).into(), folders })
    }

    /// The corpus folder of a file.
    pub fn folder_of<'a>(&'a self, path: &'a Path) -> &'a Path {
        let folder = self.folders.iter().find(|folder| path.starts_with(folder));
        folder.map_or(path.parent().unwrap_or(path), PathBuf::as_path)
    }

    /// The path below the corpus folder, with `/`.
    pub fn relative(&self, path: &Path) -> String {
        with_slashes(path.strip_prefix(&self.common).unwrap_or(path))
    }

    pub fn name(&self, path: &Path) -> String {
        without_extension(&self.relative(path)).into()
    }
}

pub(crate) fn with_slashes(path: &Path) -> String {
    let names: Vec<_> = path
        .components()
        .filter(|name| matches!(name, Component::Normal(_)))
        .map(|name| name.as_os_str().to_string_lossy())
        .collect();
    clean(&names.join("/")).into_owned()
}

/// Without the extension, and a `.gz` behind it.
pub(crate) fn without_extension(name: &str) -> &str {
    let name = split_extension(name).filter(|(_, extension)| extension == "gz").map_or(name, |(stem, _)| stem);
    split_extension(name).map_or(name, |(stem, _)| stem)
}

/// What twins have in common: `a.xml`, `a.ana.xml` and `a.eaf.tei_corpo.xml` give `a`.
pub(crate) fn stem(name: &str) -> &str {
    let mut name = without_extension(name);
    while let Some((stem, extension)) = split_extension(name)
        && (TRANSCRIPT_EXTENSIONS.contains(&extension.as_str()) || matches!(extension.as_str(), "ana" | "tei_corpo"))
    {
        name = stem;
    }
    name
}

/// The number in `talk.2` is no extension.
fn split_extension(name: &str) -> Option<(&str, String)> {
    let (stem, extension) = name.rsplit_once('.')?;
    let is_extension = extension.starts_with(char::is_alphabetic) && !extension.contains(['/', ' ']);
    (is_extension && !stem.is_empty() && !stem.ends_with('/')).then(|| (stem, extension.to_lowercase()))
}

/// Gives out each name once: a second `a` is `a~2`. `taken` counts how often each was asked for.
pub(crate) fn unique(name: &str, taken: &mut HashMap<String, usize>) -> String {
    let count = *taken.entry(name.into()).and_modify(|count| *count += 1).or_insert(1);
    if count == 1 { name.into() } else { unique(&format!("{name}~{count}"), taken) }
}
