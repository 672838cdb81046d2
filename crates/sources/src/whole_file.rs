//! A file that appears complete or not at all.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

/// The drafts of this process.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes all unfinished files, and calls `exit` before another can be begun or finished.
pub fn abandon_files(exit: impl FnOnce()) {
    let drafts = drafts();
    for draft in drafts.iter() {
        let _ = fs::remove_file(draft);
    }
    exit();
}

/// Is written as a hidden draft, which replaces the file at [`WholeFile::finish`].
pub struct WholeFile {
    file: File,
    path: PathBuf,
    /// `None` for a device or pipe, which cannot be replaced.
    draft: Option<Draft>,
}

/// Removes its file when it is dropped.
struct Draft(TempPath);

impl Draft {
    fn persist(mut self, path: &Path) -> io::Result<()> {
        let _not_abandoned = drafts();
        corpus_drive::replace(&self.0, path).map(|()| self.0.disable_cleanup(true))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        drafts().retain(|draft| *draft != *self.0);
    }
}

fn naming(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

impl WholeFile {
    /// Errors name the path.
    pub fn create(path: &Path) -> io::Result<WholeFile> {
        WholeFile::begin(path).map_err(naming(path))
    }

    /// Writes all of a file at once. Errors do not name the path.
    pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
        let (mut file, draft) = create_draft(path)?;
        file.write_all(bytes)?;
        drop(file);
        draft.persist(path)
    }

    fn begin(path: &Path) -> io::Result<WholeFile> {
        let existing = path.metadata().ok();
        // This also fails early on a folder, and on a file that is protected or open in Excel.
        let opened = existing.as_ref().map(|_| File::options().write(true).open(path)).transpose()?;
        if let (Some(file), Some(false)) = (opened, existing.as_ref().map(fs::Metadata::is_file)) {
            return Ok(WholeFile { file, path: path.into(), draft: None });
        }
        let path = corpus_drive::real_path(path).unwrap_or_else(|_| path.into());
        let (file, draft) = create_draft(&path)?;
        if let Some(existing) = existing {
            // Some shared drives have no permissions to keep.
            let _ = file.set_permissions(existing.permissions());
        }
        Ok(WholeFile { file, path, draft: Some(draft) })
    }

    /// The file that it will replace, and its draft. `None` for a device or pipe.
    pub fn paths(&self) -> Option<(&Path, &Path)> {
        Some((&self.path, &self.draft.as_ref()?.0))
    }

    pub fn finish(self) -> io::Result<()> {
        let WholeFile { file, path, draft } = self;
        let Some(draft) = draft else {
            return Ok(());
        };
        // A full network drive may say so only now.
        corpus_drive::sync(&file).map_err(naming(&path))?;
        drop(file);
        draft.persist(&path).map_err(naming(&path))
    }
}

fn create_draft(path: &Path) -> io::Result<(File, Draft)> {
    let mut drafts = drafts();
    // Tempfile's own way to create it would hide the file from the user's colleagues.
    let draft = tempfile::Builder::new()
        .prefix(".corpus-")
        .suffix(".part")
        .make_in(path.parent().unwrap_or(path), |path| File::create_new(path))?;
    let (file, path) = draft.into_parts();
    drafts.push(path.to_path_buf());
    Ok((file, Draft(path)))
}

impl Write for WholeFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(naming(&self.path))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Seek for WholeFile {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}
