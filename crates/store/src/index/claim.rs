//! One build at a time: it holds the system's lock on the marker, which ends with its process.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::folder::{self, MARKER_FILE, MARKER_TEXT};
use crate::Error;
use crate::file::FileStamp;

pub(super) struct Claim {
    folder: PathBuf,
    marker: File,
    made_folder: bool,
    /// False on a drive that has no locks.
    pub is_locked: bool,
}

impl Claim {
    /// Locks the folder against other builds, unless it holds someone else's files.
    pub fn take(folder: &Path, wait: bool) -> Result<Claim, Error> {
        let path = folder.join(MARKER_FILE);
        loop {
            let made_folder = !folder.exists();
            if !(made_folder || folder.is_dir() && folder::may_be_written(folder)?) {
                return Err(Error::NotOurs(folder.into()));
            }
            fs::create_dir_all(folder).map_err(Error::writing(folder))?;
            let mut options = File::options();
            options.read(true).write(true).create(true).truncate(false);
            let marker = options.open(&path).map_err(Error::writing(folder))?;
            let is_locked = lock(&marker, folder, wait)?;
            // The build before may have failed, and taken away the file that we waited for.
            let made = |metadata: io::Result<fs::Metadata>| Some(metadata.ok()?.created().ok());
            if made(path.metadata()) == made(marker.metadata()) {
                return Ok(Claim { folder: folder.into(), marker, made_folder, is_locked });
            }
        }
    }

    /// Writes the marker's text, if it is new or damaged.
    pub fn mark(&mut self) -> Result<(), Error> {
        let mut write = || -> io::Result<()> {
            let mut text = Vec::new();
            self.marker.read_to_end(&mut text)?;
            if text == MARKER_TEXT.as_bytes() {
                return Ok(());
            }
            self.marker.rewind()?;
            self.marker.write_all(MARKER_TEXT.as_bytes())?;
            self.marker.set_len(MARKER_TEXT.len() as u64)?;
            corpus_drive::sync(&self.marker)
        };
        write().map_err(Error::writing(&self.folder))
    }
}

/// A first build that fails leaves nothing behind.
impl Drop for Claim {
    fn drop(&mut self) {
        if folder::file_names(&self.folder).is_ok_and(|names| names == [MARKER_FILE]) {
            let _ = fs::remove_file(self.folder.join(MARKER_FILE));
            if self.made_folder {
                let _ = fs::remove_dir(&self.folder);
            }
        }
        // A child process that is just being started may still share the file.
        let _ = self.marker.unlock();
    }
}

fn lock(marker: &File, folder: &Path, wait: bool) -> Result<bool, Error> {
    let result = if wait { marker.lock().map_err(TryLockError::Error) } else { marker.try_lock() };
    match result {
        Ok(()) => Ok(true),
        Err(TryLockError::WouldBlock) => Err(Error::Busy(folder.into())),
        Err(TryLockError::Error(cause)) if corpus_drive::is_unsupported(&cause) => Ok(false),
        Err(TryLockError::Error(cause)) => Err(Error::Io { action: "lock", path: folder.into(), cause }),
    }
}

fn marker_stamp() -> FileStamp {
    FileStamp { length: MARKER_TEXT.len() as u64, crc32: crc32fast::hash(MARKER_TEXT.as_bytes()) }
}

pub(super) fn check_marker_length(folder: &Path) -> Result<(), Error> {
    marker_stamp().check_length(&folder.join(MARKER_FILE))
}

pub(super) fn check_marker(folder: &Path) -> Result<(), Error> {
    check_marker_length(folder)?;
    let path = folder.join(MARKER_FILE);
    // Windows does not read a file that a build has locked; that build has checked it.
    fs::read(&path).map_or(Ok(()), |text| Ok(marker_stamp().expect_crc32(&path, crc32fast::hash(&text))?))
}
