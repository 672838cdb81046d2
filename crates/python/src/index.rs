//! An open index, and what can be asked of it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use corpus_analysis::output::{Format, Style, WholeFile};
use corpus_analysis::{Answer, Counts, Part, Task};
use corpus_query::Search;
use corpus_search::Loaded;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::fault::Fault;
use crate::guarded::Guarded;
use crate::job::{self, Job};
use crate::request::{Request, one_of};
use crate::rows::{Rows, packed, send_rows, unpacked};

const EXPORTS: [Format; 7] =
    [Format::Csv, Format::Tsv, Format::Xlsx, Format::Jsonl, Format::Html, Format::Kwic, Format::Transcript];

/// What [`Index::share`] gave for each shard, or `None` if the index is to search by itself.
type Parts = Option<Vec<PyBackedBytes>>;

#[pyclass(frozen, module = "corpus_search._native")]
pub struct Index {
    guarded: Arc<Guarded>,
    #[pyo3(get)]
    notes: Vec<String>,
}

impl Index {
    pub fn new(Loaded { index, notes }: Loaded) -> Result<Index, Fault> {
        Ok(Index { guarded: Arc::new(Guarded::new(index)?), notes })
    }

    fn run<T: Send + 'static>(
        &self,
        py: Python,
        request: Request,
        work: impl FnOnce(&Search, &corpus_analysis::Request) -> Result<T, Fault> + Send + 'static,
    ) -> PyResult<T> {
        let guarded = self.guarded.clone();
        job::run(py, move |stop| guarded.read(|index| work(&request.search(index, stop)?, &request.wanted()?)))
    }
}

/// What tells each folder's commit from its others.
pub fn commits(index: &corpus_store::Index) -> Vec<String> {
    let name = |sources: &PathBuf| sources.file_name().unwrap_or_default().to_string_lossy().into_owned();
    index.sources_paths().iter().map(name).collect()
}

fn answer<'s>(search: &'s Search<'s>, request: &corpus_analysis::Request, parts: Parts) -> Result<Answer<'s>, Fault> {
    Ok(match parts {
        Some(parts) => Answer::from_parts(search, request, parts.iter().map(|part| unpacked(part)))?,
        None => Answer::new(search, request)?,
    })
}

fn refuse_own_files(index: &corpus_store::Index, path: &Path) -> Result<(), Fault> {
    let existing = path.ancestors().find_map(|folder| folder.canonicalize().ok()).unwrap_or_default();
    let reason = if index.paths().any(|folder| folder.canonicalize().is_ok_and(|folder| existing.starts_with(folder))) {
        "lies inside the index"
    } else if corpus_indexer::is_source(index, path).map_err(Fault::other)? {
        "is one of your source files, and is left as it is"
    } else {
        return Ok(());
    };
    Err(Fault::Other(format!("{} {reason}. Choose another name", path.display())))
}

#[pymethods]
impl Index {
    /// Transcripts, tokens and words.
    fn size(&self) -> (u64, u64, u64) {
        let index = self.guarded.facts();
        (index.transcript_count(), index.token_count(), index.word_count())
    }

    fn gaps(&self) -> Vec<String> {
        [self.guarded.facts().gaps(), self.guarded.facts().doubt_lines(corpus_store::Quoting::Examples)].concat()
    }

    /// Each folder, with its commit.
    fn shards(&self) -> Vec<(PathBuf, String)> {
        let index = self.guarded.facts();
        index.paths().map(Path::to_owned).zip(commits(index)).collect()
    }

    fn catalog(&self) -> PyResult<Vec<u8>> {
        Ok(packed(self.guarded.facts().catalog())?)
    }

    /// Finds the mistakes in a request for hits. Gives the query's notes, and whether it has a `cut`.
    fn prepare(&self, py: Python, request: Request) -> PyResult<(Vec<String>, bool)> {
        self.run(py, request, |search, request| {
            Answer::new(search, request)?;
            Ok((search.notes(), search.query().cut.is_some()))
        })
    }

    fn count(&self, py: Python, request: Request) -> PyResult<u64> {
        self.run(py, request, |search, _| Ok(search.count()?))
    }

    /// This shard's hits or counts, packed for the journey.
    fn share(&self, py: Python, request: Request) -> PyResult<Vec<u8>> {
        self.run(py, request, |search, request| match request.task {
            Task::Concordance => packed(&Part::of(search, request)?),
            _ => packed(&Counts::of(search, request)?),
        })
    }

    fn rows(&self, request: Request, parts: Parts) -> PyResult<Rows> {
        let guarded = self.guarded.clone();
        let job = Job::start(move |stop, outbox| {
            guarded.read(|index| send_rows(&answer(&request.search(index, stop)?, &request.wanted()?, parts)?, outbox))
        });
        job.map(Rows)
    }

    /// `path` is absolute.
    fn export(
        &self,
        py: Python,
        request: Request,
        parts: Parts,
        path: PathBuf,
        format: Option<String>,
        raw: bool,
    ) -> PyResult<()> {
        self.run(py, request, move |search, request| {
            let mut style = Style::default();
            let by_name = Format::of_file(&path).map(|format| format.name().to_owned());
            let name = format.or(by_name).unwrap_or_else(|| path.extension().unwrap_or_default().display().to_string());
            style.format = one_of("format", &name, &EXPORTS, Format::name)?;
            (style.is_raw, style.has_byte_order_mark) = (raw, !raw);
            let folders: Vec<String> = search.index().paths().map(|folder| folder.display().to_string()).collect();
            style.corpus = folders.join(", ");
            refuse_own_files(search.index(), &path)?;
            let mut file = WholeFile::create(&path).map_err(Fault::Output)?;
            answer(search, request, parts)?.write(&style, &mut file)?;
            search.options().stop.check()?;
            file.finish().map_err(Fault::Output)
        })
    }
}
