//! A file of an index, with the length and checksum that its commit records.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use tantivy::Directory;
use tantivy::directory::error::OpenReadError;
use tantivy::directory::{MmapDirectory, OwnedBytes};

use crate::error::{Damage, Error};

/// Small enough to stay in the processor's cache between reading and summing.
const BUFFER_BYTES: u64 = 1 << 17;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FileStamp {
    pub length: u64,
    pub crc32: u32,
}

impl FileStamp {
    pub fn of(path: &Path) -> io::Result<FileStamp> {
        let mut file = File::open(path)?;
        let mut buffer = vec![0; file.metadata()?.len().clamp(1, BUFFER_BYTES) as usize];
        let (mut hasher, mut length) = (crc32fast::Hasher::new(), 0);
        loop {
            match file.read(&mut buffer) {
                Ok(0) => break,
                Ok(read) => {
                    hasher.update(&buffer[..read]);
                    length += read as u64;
                }
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(cause),
            }
        }
        let crc32 = hasher.finalize();
        Ok(FileStamp { length, crc32 })
    }

    pub fn expect_length(&self, path: &Path, found: u64) -> Result<(), Error> {
        if found == self.length {
            return Ok(());
        }
        let cause = format!("it has {found} bytes, not {}", self.length);
        Err(Error::damaged(path, cause))
    }

    pub fn expect_crc32(&self, path: &Path, found: u32) -> Result<(), Damage> {
        if found == self.crc32 {
            return Ok(());
        }
        Err(Damage::new(path, "its checksum is wrong"))
    }

    pub fn check_length(&self, path: &Path) -> Result<(), Error> {
        let metadata = path.metadata().map_err(|cause| Error::opening(path, cause))?;
        self.expect_length(path, metadata.len())
    }

    pub fn check_content(&self, path: &Path) -> Result<(), Error> {
        let found = FileStamp::of(path).map_err(|cause| Error::opening(path, cause))?;
        self.expect_length(path, found.length)?;
        Ok(self.expect_crc32(path, found.crc32)?)
    }
}

/// Once a file is mapped, a build may remove it without harm.
#[derive(Clone)]
pub(crate) struct MappedFile {
    pub path: PathBuf,
    stamp: FileStamp,
    bytes: OwnedBytes,
}

impl MappedFile {
    pub fn open(folder: &Path, files: &MmapDirectory, name: &str, stamp: FileStamp) -> Result<MappedFile, Error> {
        let path = folder.join(name);
        let file = files.open_read(Path::new(name)).map_err(|error| {
            let cause = match error {
                OpenReadError::FileDoesNotExist(_) => io::ErrorKind::NotFound.into(),
                OpenReadError::IoError { io_error, .. } => io::Error::new(io_error.kind(), io_error),
                other => io::Error::other(other),
            };
            Error::opening(&path, cause)
        })?;
        let bytes = file.read_bytes().map_err(Error::reading(&path))?;
        stamp.expect_length(&path, bytes.len() as u64)?;
        Ok(MappedFile { path, stamp, bytes })
    }

    pub fn checked(&self) -> Result<&[u8], Damage> {
        self.stamp.expect_crc32(&self.path, crc32fast::hash(&self.bytes))?;
        Ok(&self.bytes)
    }
}
