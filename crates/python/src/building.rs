//! Opens indexes, and builds them.

use std::panic;
use std::path::PathBuf;

use corpus::{Corpus, Library, Observer, Origin, Shard, Sources, Stop, Tagging};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::fault::Fault;
use crate::index::Index;
use crate::job;

/// Unwinds an interrupted build, which like any failed build leaves the index as it was.
struct Interrupter<'s>(&'s Stop);

impl Observer for Interrupter<'_> {
    fn advance(&mut self, _bytes: u64) {
        if self.0.check().is_err() {
            panic::resume_unwind(Box::new("interrupted"));
        }
    }
}

/// The argument `tag`.
#[derive(Clone, FromPyObject)]
pub enum Tag {
    Switch(bool),
    Library(String),
}

fn tagging(tag: Option<Tag>) -> PyResult<Tagging> {
    Ok(match tag {
        None => Tagging::AsBefore,
        Some(Tag::Switch(false)) => Tagging::Off,
        Some(Tag::Switch(true)) => Tagging::On(None),
        Some(Tag::Library(name)) => {
            let library = corpus::request::choose("library", &name, &Library::ALL, Library::name);
            Tagging::On(Some(library.map_err(|cause| PyValueError::new_err(cause.to_string()))?))
        }
    })
}

#[pyfunction]
pub fn index_folders(path: PathBuf) -> Option<Vec<PathBuf>> {
    corpus::index_folders(&path)
}

#[pyfunction]
#[pyo3(signature = (paths, tag=None))]
pub fn open(py: Python, paths: Vec<PathBuf>, tag: Option<Tag>) -> PyResult<Index> {
    let tagging = tagging(tag)?;
    job::run(py, move |stop| {
        Ok(Index::new(Corpus::open_tagging(&Origin::at(&paths)?, tagging, &mut Interrupter(stop))?))
    })
}

/// Opens on a worker the commit that the client has open, with the names of the whole corpus.
#[pyfunction]
pub fn open_shard(py: Python, path: PathBuf, commit: String, catalog: Vec<u8>) -> PyResult<Index> {
    job::run(py, move |_| {
        if !path.exists() {
            let advice = "The shards must lie on a file system that all workers see under the same path";
            return Err(Fault::other(format!("a worker does not find {}. {advice}", path.display())));
        }
        let names = serde_json::from_slice(&catalog).map_err(Fault::other)?;
        Ok(Index::new(Corpus::open_shard(&path, &commit, names)?))
    })
}

/// `corpus_search.dask._Build`
#[derive(FromPyObject)]
pub struct Build {
    paths: Vec<PathBuf>,
    metadata: Vec<PathBuf>,
    tag: Option<Tag>,
    tagger: Option<String>,
    annotations: Option<PathBuf>,
    memory: usize,
    shards: u32,
}

/// Builds or updates one shard, and gives the notes on it.
#[pyfunction]
pub fn build(py: Python, build: Build, number: u32, folder: PathBuf) -> PyResult<Vec<String>> {
    let tagging = tagging(build.tag.clone())?;
    job::run(py, move |stop| {
        let mut sources = Sources::new(build.paths);
        sources.tagging = tagging;
        (sources.metadata, sources.tagger, sources.annotations) = (build.metadata, build.tagger, build.annotations);
        let mut shard = corpus::Build::new(sources, folder);
        shard.shard = Some(Shard::new(number, build.shards).ok_or_else(|| Fault::other("there is no such shard"))?);
        // A worker that was given up for lost may still be at it.
        (shard.megabytes, shard.wait) = (build.memory, true);
        Ok(shard.run(&mut Interrupter(stop))?.corpus.notes().to_vec())
    })
}
