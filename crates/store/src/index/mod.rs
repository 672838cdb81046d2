//! An index folder: opening it, and committing to it.

mod catalog;
mod checksum;
mod claim;
mod directory;
mod folder;
mod manifest;
mod mapped;
mod order;
mod writer;

use std::path::{Path, PathBuf};

use tantivy::SegmentMeta;

pub use catalog::Catalog;
pub use checksum::verify;
pub use folder::{MARKER_FILE, discard};
use manifest::Manifest;
pub use manifest::{FORMAT_VERSION, LeftOut, Run};
pub(crate) use mapped::FullText;
pub use writer::IndexWriter;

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
        let index = Index::open_latest(path)?;
        claim::check_marker_length(path)?;
        Ok(index)
    }

    /// Tries again if a build replaces the commit, and removes its files, while it is opened.
    fn open_latest(path: &Path) -> Result<Index, Error> {
        let mut meta_json = folder::read_meta(path)?;
        loop {
            let error = match Index::open_commit(path, &meta_json) {
                Ok(index) => return Ok(index),
                Err(error) => error,
            };
            let latest = folder::read_meta(path)?;
            if latest == meta_json {
                return Err(error);
            }
            meta_json = latest;
        }
    }

    fn open_commit(path: &Path, meta_json: &[u8]) -> Result<Index, Error> {
        let manifest = Manifest::parse(path, meta_json)?;
        let files = mapped::directory(path)?;
        let damaged = |cause: tantivy::TantivyError| Error::damaged(path, cause);
        let tantivy_index = directory::open(files.clone(), meta_json.to_vec()).map_err(damaged)?;
        let segment_metas = tantivy_index.searchable_segment_metas().map_err(damaged)?;
        let open = |meta: &SegmentMeta| {
            mapped::open_segment(path, &files, tantivy_index.segment(meta.clone()), &manifest.files)
        };
        let segments = segment_metas.iter().map(open).collect::<Result<_, _>>()?;
        if let Some(stamp) = manifest.files.get(&manifest.sources_file) {
            stamp.check_length(&path.join(&manifest.sources_file))?;
        }
        Ok(Index { path: path.into(), manifest, segments, segment_metas, meta_json: meta_json.into() })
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
        self.runs().iter().flat_map(|run| run.transcripts.clone().map(|number| (&self.segments[run.segment], number)))
    }

    pub fn transcript_count(&self) -> u64 {
        self.runs().iter().map(|run| run.transcripts.len() as u64).sum()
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
        self.manifest.files.values().map(|stamp| stamp.length).sum::<u64>() + self.meta_json.len() as u64
    }

    /// The file in which the indexer describes the sources of this commit.
    pub fn sources_path(&self) -> PathBuf {
        self.path.join(&self.manifest.sources_file)
    }

    /// The bytes of that file, checked.
    pub fn sources_record(&self) -> Result<Vec<u8>, Error> {
        let path = self.sources_path();
        let bytes = std::fs::read(&path).map_err(Error::reading(&path))?;
        match self.manifest.files.get(&self.manifest.sources_file) {
            Some(stamp) if stamp.crc32 == crc32fast::hash(&bytes) => Ok(bytes),
            _ => Err(Error::damaged(&path, "its checksum is wrong")),
        }
    }

    /// Reads the files against their checksums, and gives the first fault.
    pub fn check_content(&self) -> Result<(), Error> {
        checksum::check_files(&self.path, &self.manifest).next().map_or(Ok(()), Err)
    }

    /// Whether the folder holds another commit by now.
    pub fn is_superseded(&self) -> bool {
        folder::read_meta(&self.path).is_ok_and(|meta_json| meta_json != self.meta_json)
    }
}
