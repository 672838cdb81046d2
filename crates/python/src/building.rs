//! Opens indexes, and builds them.

use std::panic;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use corpus_indexer::{Observer, Options, Shard};
use corpus_query::Stop;
use corpus_search::Loaded;
use corpus_sources::{Labelling, Tagger};
use pyo3::prelude::*;

use crate::fault::Fault;
use crate::index::{Index, commits};
use crate::job;
use crate::rows::unpacked;

/// As for `corpus-index build`.
const TAGGER_TIMEOUT: Duration = Duration::from_secs(120);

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
    corpus_search::index_folders(&path)
}

#[pyfunction]
pub fn open(py: Python, paths: Vec<PathBuf>) -> PyResult<Index> {
    job::run(py, move |stop| Index::new(corpus_search::load(&paths, &mut Interrupter(stop)).map_err(Fault::other)?))
}

/// Opens on a worker the commit that the client has open, with the names of the whole corpus.
#[pyfunction]
pub fn open_shard(py: Python, path: PathBuf, commit: String, catalog: Vec<u8>) -> PyResult<Index> {
    job::run(py, move |_| {
        if !path.exists() {
            let advice = "The shards must lie on a file system that all workers see under the same path";
            return Err(Fault::Other(format!("a worker does not find {}. {advice}", path.display())));
        }
        let mut index = corpus_store::Index::open(&path).map_err(Fault::other)?;
        if commits(&index) != [commit] {
            return Err(Fault::Other(format!("{} has been built anew. Open the shards again", path.display())));
        }
        index.extend_catalog(unpacked(&catalog)?);
        Index::new(Loaded { index, notes: Vec::new() })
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
        let tagger = build.tagger.map(|command| Arc::new(Tagger::new(&command, TAGGER_TIMEOUT)));
        let mut options = Options::default();
        options.sources.labelling = Labelling { tagger, annotations: None };
        if let Some(folder) = &build.annotations {
            options.sources.labelling = options.sources.labelling.with_annotations(folder).map_err(Fault::other)?;
        }
        options.sources.metadata = build.metadata;
        options.memory_budget = build.memory.saturating_mul(1_000_000);
        options.shard = Some(Shard::new(number, build.shards).ok_or_else(|| Fault::other("there is no such shard"))?);
        // A worker that was given up for lost may still be at it.
        options.wait = true;
        let summary = corpus_indexer::build(&build.paths, &folder, &options, &mut Interrupter(stop));
        Ok(Loaded::from(summary.map_err(Fault::other)?).notes)
    })
}
