//! A folder with files for each transcript or hit.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use corpus_analysis::Error;
use corpus_formats::decode::decode_head;
use corpus_sources::WholeFile;

/// What became of a folder's files.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// Clips, or ELAN files.
    pub written: u64,
    /// The hits that could not be written, and why.
    pub left_out: Vec<String>,
}

/// Leaves room for positions and an extension within the 255 bytes that drives allow.
const LONGEST_STEM: usize = 180;

pub(crate) struct Folder {
    pub path: PathBuf,
    /// In lower case, since many drives ignore it.
    taken: foldhash::HashSet<String>,
}

impl Folder {
    pub fn create(path: &Path) -> Result<Folder, Error> {
        let failed = |error: io::Error| Error::Refused(format!("cannot make the folder {}: {error}", path.display()));
        fs::create_dir_all(path).map_err(failed)?;
        Ok(Folder { path: path.into(), taken: Default::default() })
    }

    /// The start of a transcript's file names: safe on any drive and in any shell, and new at each call.
    pub fn stem(&mut self, transcript: &str) -> String {
        let mut safe = String::new();
        for character in transcript.chars() {
            let is_safe = character.is_alphanumeric() || matches!(character, '-' | '.') && !safe.is_empty();
            safe.extend((safe.len() < LONGEST_STEM).then_some(if is_safe { character } else { '_' }));
        }
        if cfg!(windows) && corpus_sources::is_device_name(&safe) {
            safe.insert(0, '_');
        }
        let mut names = std::iter::once(safe.clone()).chain((2..).map(|number| format!("{safe}+{number}")));
        names.find(|name| self.taken.insert(name.to_lowercase())).unwrap_or_default()
    }

    /// Fails if the file is there, and lacks the mark that ours have.
    pub fn refuse_foreign(&self, name: &str, mark: &str) -> Result<(), Error> {
        let path = self.path.join(name);
        match fs::read(&path) {
            Ok(bytes) if !decode_head(&bytes).contains(mark) => Err(Error::Refused(format!(
                "{} is not a result of corpus-query, and is left as it is. Choose another folder",
                path.display()
            ))),
            _ => Ok(()),
        }
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        let mut file = WholeFile::create(&self.path.join(name))?;
        file.write_all(bytes)?;
        Ok(file.finish()?)
    }
}

#[cfg(test)]
mod tests {
    use super::Folder;

    #[test]
    fn names_stay_in_the_folder_and_never_collide() {
        let mut folder = Folder { path: "clips".into(), taken: Default::default() };
        let stems = ["a/b", "A_b", "../x:y", "-r ä"].map(|name| folder.stem(name));
        assert_eq!(stems, ["a_b", "A_b+2", "_._x_y", "_r_ä"]);
    }
}
