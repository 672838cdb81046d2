//! Maps the files of a segment. From then on a build may remove them without harm.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use tantivy::directory::error::OpenReadError;
use tantivy::directory::{MmapDirectory, OwnedBytes};
use tantivy::index::SegmentComponent;
use tantivy::{Directory, SegmentReader};

use super::checksum::FileStamp;
use crate::segment::EXTENSION;
use crate::{Error, Segment};

pub(super) struct MappedFile {
    path: PathBuf,
    stamp: FileStamp,
    bytes: OwnedBytes,
}

impl MappedFile {
    pub fn checked(&self) -> Result<&[u8], Error> {
        self.stamp.expect_crc32(&self.path, crc32fast::hash(&self.bytes))?;
        Ok(&self.bytes)
    }
}

/// Tantivy's own files. Its readers trust them blindly and few queries need them, so they are
/// read against their checksums, and parsed, on first use.
pub(crate) struct FullText {
    segment: tantivy::Segment,
    /// The directory hands out these mappings again for as long as they are held.
    files: Vec<MappedFile>,
    reader: OnceLock<Result<SegmentReader, String>>,
}

impl FullText {
    pub fn reader(&self) -> io::Result<&SegmentReader> {
        let open = || {
            for file in &self.files {
                file.checked().map_err(|damage| damage.to_string())?;
            }
            SegmentReader::open(&self.segment).map_err(|cause| cause.to_string())
        };
        let reader = self.reader.get_or_init(open).as_ref();
        reader.map_err(|cause| io::Error::other(cause.clone()))
    }
}

pub(super) fn directory(folder: &Path) -> Result<MmapDirectory, Error> {
    MmapDirectory::open(folder).map_err(|cause| Error::reading(folder)(io::Error::other(cause)))
}

pub(super) fn map(folder: &Path, files: &MmapDirectory, name: &str, stamp: FileStamp) -> Result<MappedFile, Error> {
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

/// `stamps` has the files of this segment among others.
pub(super) fn open_segment(
    folder: &Path,
    directory: &MmapDirectory,
    segment: tantivy::Segment,
    stamps: &BTreeMap<String, FileStamp>,
) -> Result<Segment, Error> {
    let id = segment.id().uuid_string();
    let own = stamps.iter().filter(|(name, _)| name.starts_with(&id));
    let mapped = own.map(|(name, &stamp)| map(folder, directory, name, stamp));
    let mut files: Vec<MappedFile> = mapped.collect::<Result<_, _>>()?;

    let component = SegmentComponent::Custom(EXTENSION.into());
    let path = folder.join(segment.relative_path(component.clone()));
    let tokens = segment.open_read(component).ok().and_then(|file| file.read_bytes().ok());
    files.retain(|file| file.path != path);
    let full_text = FullText { segment, files, reader: OnceLock::new() };
    tokens
        .and_then(|tokens| Segment::read(tokens, full_text))
        .ok_or_else(|| Error::damaged(&path, "its table of contents is wrong"))
}
