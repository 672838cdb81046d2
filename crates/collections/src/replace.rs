//! Replaces a file in one step, unless another writer has been there. This needs no lock.
//!
//! A writer puts its draft beside the file, removes all other drafts, sees that the file is still
//! the one that it has read, and renames its draft. Of two writers, one sees the other's draft or its
//! result, so they cannot both succeed; the one that fails starts again. A killed writer leaves only
//! a hidden draft, which the next removes. Where the drive has locks, they spare that repeated work.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

/// A writer that holds the lock for longer may have been stopped.
const PATIENCE: Duration = Duration::from_secs(30);
const LOCK_FILE: &str = ".lock";

/// The length and checksum of a file's content. Dates are too coarse on some drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(usize, u32);

impl Stamp {
    pub fn of(bytes: &[u8]) -> Stamp {
        Stamp(bytes.len(), crc32fast::hash(bytes))
    }

    /// `None` if there is no such file.
    pub fn of_file(path: &Path) -> io::Result<Option<Stamp>> {
        let Some(mut file) = unless_absent(File::open(path))? else {
            return Ok(None);
        };
        let (mut buffer, mut hasher, mut length) = (vec![0; 1 << 17], crc32fast::Hasher::new(), 0);
        loop {
            match file.read(&mut buffer) {
                Ok(0) => return Ok(Some(Stamp(length, hasher.finalize()))),
                Ok(read) => {
                    hasher.update(&buffer[..read]);
                    length += read;
                }
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(cause),
            }
        }
    }
}

pub fn unless_absent<T>(outcome: io::Result<T>) -> io::Result<Option<T>> {
    match outcome {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// It ends with its process.
pub struct Turn(File);

impl Turn {
    /// `None` if no lock is to be had.
    pub fn wait_in(folder: &Path) -> Option<Turn> {
        let file = File::options().append(true).read(true).create(true).open(folder.join(LOCK_FILE)).ok()?;
        let started = Instant::now();
        loop {
            match file.try_lock() {
                Ok(()) => return Some(Turn(file)),
                Err(TryLockError::WouldBlock) if started.elapsed() < PATIENCE => {
                    thread::sleep(Duration::from_millis(5))
                }
                Err(_) => return None,
            }
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        // A child process that is just being started may still share the file.
        let _ = self.0.unlock();
    }
}

/// False if the file was not the `expected` one, or another writer was in the way.
pub fn replace(path: &Path, expected: Option<Stamp>, content: &[u8]) -> io::Result<bool> {
    let path = &corpus_drive::real_path(path).unwrap_or_else(|_| path.into());
    // This fails on a file that the user has protected.
    let existing = unless_absent(File::options().write(true).open(path).and_then(|file| file.metadata()))?;
    let (folder, name) = (path.parent().unwrap_or(path), path.file_name().unwrap_or_default());
    let prefix = format!(".{:08x}.", crc32fast::hash(name.as_encoded_bytes()));
    // A forked process has the same random numbers as its parent.
    let own = format!("{prefix}{:x}-{:016x}.part", std::process::id(), fastrand::u64(..));
    let draft = folder.join(&own);
    let commit = || {
        let mut file = File::create_new(&draft)?;
        if let Some(existing) = &existing {
            // Some shared drives have no permissions to keep.
            let _ = file.set_permissions(existing.permissions());
        }
        file.write_all(content)?;
        corpus_drive::sync(&file)?;
        drop(file);
        for entry in fs::read_dir(folder)? {
            let name = entry?.file_name();
            if name != *own && name.as_encoded_bytes().starts_with(prefix.as_bytes()) {
                unless_absent(fs::remove_file(folder.join(name)))?;
            }
        }
        Ok(Stamp::of_file(path)? == expected && unless_absent(corpus_drive::replace(&draft, path))?.is_some())
    };
    let outcome: io::Result<bool> = commit();
    let _ = fs::remove_file(&draft);
    // Windows and some network drives cannot sync a folder.
    let _ = File::open(folder).and_then(|folder| corpus_drive::sync(&folder));
    // On NFS, this is how a writer learns that its draft was removed.
    outcome.or_else(|cause| if cause.kind() == ErrorKind::StaleNetworkFileHandle { Ok(false) } else { Err(cause) })
}
