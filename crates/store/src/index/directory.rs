//! The folder as tantivy sees it: mapped files, and the `meta.json` of one fixed commit.
//!
//! Tantivy's own commit writes files that only their owner can read, and its reader takes a lock
//! for writing. Indexes lie on shared and read-only drives, so [`super::folder`] does that part.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tantivy::directory::error::{DeleteError, OpenReadError, OpenWriteError};
use tantivy::directory::{
    AntiCallToken, FileHandle, MmapDirectory, TerminatingWrite, WatchCallback, WatchHandle, WritePtr,
};
use tantivy::{Directory, Index};

use super::folder::META_FILE;
use crate::segment::TokensPlugin;

#[derive(Clone, Debug)]
struct Snapshot {
    folder: PathBuf,
    files: MmapDirectory,
    meta_json: Arc<Vec<u8>>,
}

pub(super) fn open(folder: &Path, files: MmapDirectory, meta_json: Vec<u8>) -> tantivy::Result<Index> {
    let mut index = Index::open(Snapshot { folder: folder.into(), files, meta_json: Arc::new(meta_json) })?;
    index.register_plugin(Arc::new(TokensPlugin));
    Ok(index)
}

/// Tantivy's own writer fails on a drive that has no full sync.
struct SyncedFile(File);

impl Write for SyncedFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl TerminatingWrite for SyncedFile {
    fn terminate_ref(&mut self, _: AntiCallToken) -> io::Result<()> {
        corpus_drive::sync(&self.0)
    }
}

impl Directory for Snapshot {
    fn get_file_handle(&self, path: &Path) -> Result<Arc<dyn FileHandle>, OpenReadError> {
        self.files.get_file_handle(path)
    }

    fn delete(&self, path: &Path) -> Result<(), DeleteError> {
        self.files.delete(path)
    }

    fn exists(&self, path: &Path) -> Result<bool, OpenReadError> {
        self.files.exists(path)
    }

    fn open_write(&self, path: &Path) -> Result<WritePtr, OpenWriteError> {
        let file = File::create_new(self.folder.join(path));
        let file = file.map_err(|cause| OpenWriteError::wrap_io_error(cause, path.into()))?;
        Ok(BufWriter::new(Box::new(SyncedFile(file))))
    }

    fn atomic_read(&self, path: &Path) -> Result<Vec<u8>, OpenReadError> {
        if path == Path::new(META_FILE) {
            Ok(self.meta_json.to_vec())
        } else {
            Err(OpenReadError::FileDoesNotExist(path.into()))
        }
    }

    /// Called only for tantivy's list of the files that it made, which the manifest replaces.
    fn atomic_write(&self, _: &Path, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn sync_directory(&self) -> io::Result<()> {
        Ok(())
    }

    fn watch(&self, _: WatchCallback) -> tantivy::Result<WatchHandle> {
        Ok(WatchHandle::empty())
    }
}
