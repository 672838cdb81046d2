//! The folder as tantivy sees it: mapped files, and the `meta.json` of one fixed commit.
//!
//! Tantivy's own commit writes files that only their owner can read, and its reader takes a lock
//! for writing. Indexes lie on shared and read-only drives, so [`super::folder`] does that part.

use std::io;
use std::path::Path;
use std::sync::Arc;

use tantivy::directory::error::{DeleteError, OpenReadError, OpenWriteError};
use tantivy::directory::{FileHandle, MmapDirectory, WatchCallback, WatchHandle, WritePtr};
use tantivy::{Directory, Index};

use super::folder::META_FILE;
use crate::segment::TokensPlugin;

#[derive(Clone, Debug)]
struct Snapshot {
    files: MmapDirectory,
    meta_json: Arc<Vec<u8>>,
}

pub(super) fn open(files: MmapDirectory, meta_json: Vec<u8>) -> tantivy::Result<Index> {
    let mut index = Index::open(Snapshot { files, meta_json: Arc::new(meta_json) })?;
    index.register_plugin(Arc::new(TokensPlugin));
    Ok(index)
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
        self.files.open_write(path)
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
