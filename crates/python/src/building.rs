//! Opens indexes, and builds them.

use std::panic;
use std::path::PathBuf;

use corpus::{Corpus, Observer, Origin, Shard, Sources, Stop};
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

#[pyfunction]
pub fn index_folders(path: PathBuf) -> Option<Vec<PathBuf>> {
    corpus::index_folders(&path)
}

#[pyfunction]
pub fn open(py: Python, paths: Vec<PathBuf>) -> PyResult<Index> {
    job::run(py, move |stop| Ok(Index::new(Corpus::open_checked(&Origin::at(&paths)?, &mut Interrupter(stop))?)))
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
    tagger: Option<String>,
    annotations: Option<PathBuf>,
    memory: usize,
    shards: u32,
}

/// Builds or updates one shard, and gives the notes on it.
#[pyfunction]
pub fn build(py: Python, build: Build, number: u32, folder: PathBuf) -> PyResult<Vec<String>> {
    job::run(py, move |stop| {
        let mut sources = Sources::new(build.paths);
        (sources.metadata, sources.tagger, sources.annotations) = (build.metadata, build.tagger, build.annotations);
        let mut shard = corpus::Build::new(sources, folder);
        shard.shard = Some(Shard::new(number, build.shards).ok_or_else(|| Fault::other("there is no such shard"))?);
        // A worker that was given up for lost may still be at it.
        (shard.megabytes, shard.wait) = (build.memory, true);
        Ok(shard.run(&mut Interrupter(stop))?.corpus.notes().to_vec())
    })
}
