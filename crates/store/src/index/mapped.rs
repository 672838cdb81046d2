//! Maps the files of a segment.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use tantivy::directory::MmapDirectory;
use tantivy::index::SegmentComponent;

use crate::file::{FileStamp, MappedFile};
use crate::segment::{EXTENSION, FullText};
use crate::{Error, Segment};

pub(super) fn directory(folder: &Path) -> Result<MmapDirectory, Error> {
    MmapDirectory::open(folder).map_err(|cause| Error::reading(folder)(io::Error::other(cause)))
}

/// `stamps` has the files of this segment among others.
pub(super) fn open_segment(
    folder: &Path,
    directory: &MmapDirectory,
    segment: tantivy::Segment,
    stamps: &BTreeMap<String, FileStamp>,
    format: u32,
) -> Result<Segment, Error> {
    let id = segment.id().uuid_string();
    let own = stamps.iter().filter(|(name, _)| name.starts_with(&id));
    let mapped = own.map(|(name, &stamp)| MappedFile::open(folder, directory, name, stamp));
    let mut files: Vec<MappedFile> = mapped.collect::<Result<_, _>>()?;

    let component = SegmentComponent::Custom(EXTENSION.into());
    let path = folder.join(segment.relative_path(component.clone()));
    let tokens = segment.open_read(component).ok().and_then(|file| file.read_bytes().ok());
    files.retain(|file| file.path != path);
    let full_text = FullText::new(folder, segment, files);
    tokens
        .and_then(|tokens| Segment::read(&path, tokens, format, full_text.into()))
        .ok_or_else(|| Error::damaged(&path, "its table of contents is wrong"))
}
