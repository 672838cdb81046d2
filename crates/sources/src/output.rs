//! The folder that converted transcripts go to. No file of the corpus is ever written over.

use std::path::{Path, PathBuf};

use corpus_drive::{is_device_name, real_path};
use foldhash::{HashMap, HashSet};

use crate::{Corpus, Error, Source, WholeFile, names, walk};

pub struct OutputFolder {
    /// Without links.
    folder: PathBuf,
    inputs: HashSet<PathBuf>,
    is_in_corpus: bool,
    /// In lower case, since many drives ignore it.
    taken: HashMap<String, usize>,
}

impl OutputFolder {
    /// `paths` are those that `corpus` was opened with.
    pub fn create(folder: &Path, paths: &[PathBuf], corpus: &Corpus) -> Result<OutputFolder, Error> {
        let inputs = walk(paths)?
            .into_iter()
            .map(|found| found.path)
            .chain(corpus.sources().iter().map(|source| source.path.clone()));
        let inputs =
            inputs.chain(corpus.shared_inputs().iter().cloned()).filter_map(|path| real_path(path).ok()).collect();
        let folder = std::fs::create_dir_all(folder)
            .and_then(|()| real_path(folder))
            .map_err(|error| unwritable(folder, &error))?;
        let is_in_corpus = paths.iter().filter_map(|path| real_path(path).ok()).any(|path| folder.starts_with(path));
        Ok(OutputFolder { folder, inputs, is_in_corpus, taken: HashMap::default() })
    }

    /// Whether reading the same paths again would read the new files too.
    pub fn is_in_corpus(&self) -> bool {
        self.is_in_corpus
    }

    /// Writes the whole file or none of it, and gives its path.
    pub fn write(&mut self, source: &Source, name: &str, extension: &str, text: &str) -> Result<PathBuf, Error> {
        let file_name = self.file_name(name);
        let path = self.folder.join(format!("{file_name}.{extension}"));
        if let Ok(existing) = real_path(&path) {
            // A file beside the source is the user's own, even if it was not named.
            let is_beside = real_path(&source.path).is_ok_and(|source| source.parent() == existing.parent());
            let is_own_page = extension == "html"
                && std::fs::read(&existing).is_ok_and(|page| page.starts_with(corpus_formats::PAGE_START.as_bytes()));
            if (is_beside || self.inputs.contains(&existing)) && !is_own_page {
                return Err(Error::new(
                    path,
                    "this file of the corpus would be written over",
                    "Choose an --output folder outside the corpus.",
                ));
            }
        }
        std::fs::create_dir_all(path.parent().unwrap_or(&self.folder))
            .and_then(|()| WholeFile::write_whole(&path, text.as_bytes()))
            .map_err(|error| unwritable(&path, &error))?;
        Ok(path)
    }

    /// Parts of a name come from inside files, so they may hold anything.
    fn file_name(&mut self, name: &str) -> String {
        let safe = |part: &str| match part {
            "" => "_".into(),
            _ if part.starts_with('.') => part.replace(['.', '\\', ':'], "_"),
            _ => part.replace(['\\', ':', '*', '?', '"', '<', '>', '|'], "_"),
        };
        let no_device = |part: String| if cfg!(windows) && is_device_name(&part) { format!("_{part}") } else { part };
        let name = name.split('/').map(safe).map(no_device).collect::<Vec<String>>().join("/");
        let lower = name.to_lowercase();
        name + &names::unique(&lower, &mut self.taken)[lower.len()..]
    }
}

fn unwritable(path: &Path, error: &std::io::Error) -> Error {
    Error::new(path, format!("it cannot be written: {error}"), "Choose another --output folder.")
}
