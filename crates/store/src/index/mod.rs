//! An index folder: opening it, and committing to it.

mod catalog;
mod directory;
mod folder;
mod manifest;
mod writer;

use std::path::{Path, PathBuf};

use tantivy::index::SegmentComponent;
use tantivy::{SegmentMeta, SegmentReader};

pub use catalog::Catalog;
pub use folder::{MARKER_FILE, remove_if_never_committed};
use manifest::Manifest;
pub use manifest::{FORMAT_VERSION, LeftOut, Run};
pub use writer::IndexWriter;

use crate::segment::EXTENSION;
use crate::{Error, Segment};

/// An index as one commit left it. Later builds do not disturb it.
pub struct Index {
    path: PathBuf,
    manifest: Manifest,
    segments: Vec<Segment>,
    segment_metas: Vec<SegmentMeta>,
    /// The file `meta.json`, by which a later commit is noticed.
    meta_json: Vec<u8>,
}

impl Index {
    /// Maps the files; it neither reads them whole, nor writes or locks anything.
    pub fn open(path: &Path) -> Result<Index, Error> {
        with_latest_commit(path, |meta_json| Index::open_commit(path, meta_json))
    }

    fn open_commit(path: &Path, meta_json: &[u8]) -> Result<Index, Error> {
        let manifest = Manifest::parse(path, meta_json)?;
        for (name, stamp) in &manifest.files {
            stamp.check_length(&path.join(name))?;
        }
        let damaged = |cause: tantivy::TantivyError| Error::damaged(path, cause);
        let tantivy_index = directory::open(path, meta_json.to_vec()).map_err(damaged)?;
        let segment_metas = tantivy_index.searchable_segment_metas().map_err(damaged)?;
        let segments = segment_metas
            .iter()
            .map(|meta| open_segment(path, &tantivy_index.segment(meta.clone())));
        Ok(Index {
            path: path.into(),
            manifest,
            segments: segments.collect::<Result<_, _>>()?,
            segment_metas,
            meta_json: meta_json.into(),
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Some of their transcripts may have been replaced or removed: see [`Index::runs`].
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The transcripts that count, in the order of their names.
    pub fn runs(&self) -> &[Run] {
        &self.manifest.runs
    }

    /// The segment and number of each transcript, in the order of their names.
    pub fn transcripts(&self) -> impl Iterator<Item = (&Segment, u32)> {
        self.runs().iter().flat_map(|run| {
            run.transcripts
                .clone()
                .map(|number| (&self.segments[run.segment], number))
        })
    }

    pub fn transcript_count(&self) -> u64 {
        self.runs()
            .iter()
            .map(|run| run.transcripts.len() as u64)
            .sum()
    }

    pub fn token_count(&self) -> u64 {
        self.manifest.tokens
    }

    pub fn word_count(&self) -> u64 {
        self.manifest.words
    }

    pub fn catalog(&self) -> &Catalog {
        &self.manifest.catalog
    }

    /// The files that the last build could not read.
    pub fn left_out(&self) -> &[LeftOut] {
        &self.manifest.left_out
    }

    pub fn size_on_disk(&self) -> u64 {
        self.manifest
            .files
            .values()
            .map(|stamp| stamp.length)
            .sum::<u64>()
            + self.meta_json.len() as u64
    }

    /// What the indexer stored with this commit about the source files.
    pub fn sources_record(&self) -> Result<Vec<u8>, Error> {
        let path = self.path.join(&self.manifest.sources_file);
        let bytes = std::fs::read(&path).map_err(Error::reading(&path))?;
        match self.manifest.files.get(&self.manifest.sources_file) {
            Some(stamp) if stamp.crc32 == crc32fast::hash(&bytes) => Ok(bytes),
            _ => Err(Error::damaged(&path, "its checksum is wrong")),
        }
    }

    /// Whether the folder holds another commit by now.
    pub fn is_superseded(&self) -> bool {
        folder::read_meta(&self.path).is_ok_and(|meta_json| meta_json != self.meta_json)
    }
}

fn open_segment(folder: &Path, segment: &tantivy::Segment) -> Result<Segment, Error> {
    let component = SegmentComponent::Custom(EXTENSION.into());
    let path = folder.join(segment.relative_path(component.clone()));
    let full_text = SegmentReader::open(segment).map_err(|cause| Error::damaged(folder, cause))?;
    let file = segment
        .open_read(component)
        .map_err(|cause| Error::damaged(&path, cause))?;
    let bytes = file.read_bytes().map_err(Error::reading(&path))?;
    Segment::read(bytes, full_text).ok_or_else(|| Error::damaged(&path, "its directory is wrong"))
}

/// Runs `work` on the current commit, and again if a build replaced that commit under it.
fn with_latest_commit<T>(
    path: &Path,
    work: impl Fn(&[u8]) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut meta_json = folder::read_meta(path)?;
    loop {
        let error = match work(&meta_json) {
            Ok(result) => return Ok(result),
            Err(error) => error,
        };
        let latest = folder::read_meta(path)?;
        if latest == meta_json {
            return Err(error);
        }
        meta_json = latest;
    }
}

/// Reads every file of an index against its checksum, and gives what is wrong with each.
pub fn verify(path: &Path) -> Result<Vec<Error>, Error> {
    loop {
        let meta_json = folder::read_meta(path)?;
        let mut faults: Vec<Error> = match Manifest::parse(path, &meta_json) {
            Ok(manifest) => manifest
                .files
                .iter()
                .filter_map(|(name, stamp)| stamp.check_content(&path.join(name)).err())
                .collect(),
            Err(fault @ Error::Damaged { .. }) => vec![fault],
            Err(error) => return Err(error),
        };
        faults.extend(folder::check_marker(path).err());
        if faults.is_empty() || folder::read_meta(path)? == meta_json {
            return Ok(faults);
        }
    }
}
