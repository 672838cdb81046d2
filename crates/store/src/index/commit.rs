//! What one folder holds at one moment.

use std::path::{Path, PathBuf};

use tantivy::SegmentMeta;

use super::manifest::Manifest;
use super::{directory, folder, mapped};
use crate::file::MappedFile;
use crate::{Error, Segment};

#[derive(Clone)]
pub(super) struct Commit {
    pub path: PathBuf,
    pub manifest: Manifest,
    pub segment_metas: Vec<SegmentMeta>,
    /// The file `meta.json`, by which a later commit is noticed.
    pub meta_json: Vec<u8>,
    sources: MappedFile,
}

impl Commit {
    /// Tries again if a build replaces the commit, and removes its files, while it is opened.
    pub fn open_latest(path: &Path) -> Result<(Commit, Vec<Segment>), Error> {
        let mut meta_json = folder::read_meta(path)?;
        loop {
            let error = match Commit::open(path, &meta_json) {
                Ok(opened) => return Ok(opened),
                Err(error) => error,
            };
            let latest = folder::read_meta(path)?;
            if latest == meta_json {
                return Err(error);
            }
            meta_json = latest;
        }
    }

    pub fn open(path: &Path, meta_json: &[u8]) -> Result<(Commit, Vec<Segment>), Error> {
        let manifest = Manifest::parse(path, meta_json)?;
        let files = mapped::directory(path)?;
        let damaged = |cause: tantivy::TantivyError| Error::damaged(path, cause);
        let tantivy_index = directory::open(path, files.clone(), meta_json.to_vec()).map_err(damaged)?;
        let segment_metas = tantivy_index.searchable_segment_metas().map_err(damaged)?;
        let open = |meta: &SegmentMeta| {
            mapped::open_segment(path, &files, tantivy_index.segment(meta.clone()), &manifest.files, manifest.format)
        };
        let segments = segment_metas.iter().map(open).collect::<Result<_, _>>()?;
        let stamp = manifest.files.get(&manifest.sources_file);
        let stamp = stamp.ok_or_else(|| Error::damaged(path, "it has no list of its sources"))?;
        let sources = MappedFile::open(path, &files, &manifest.sources_file, *stamp)?;
        Ok((Commit { path: path.into(), manifest, segment_metas, meta_json: meta_json.into(), sources }, segments))
    }

    pub fn size_on_disk(&self) -> u64 {
        self.manifest.files.values().map(|stamp| stamp.length).sum::<u64>() + self.meta_json.len() as u64
    }

    pub fn sources_path(&self) -> PathBuf {
        self.path.join(&self.manifest.sources_file)
    }

    pub fn sources_record(&self) -> Result<&[u8], Error> {
        Ok(self.sources.checked()?)
    }

    pub fn is_superseded(&self) -> bool {
        folder::read_meta(&self.path).is_ok_and(|meta_json| meta_json != self.meta_json)
    }
}
