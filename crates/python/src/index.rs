//! An open corpus, and what can be asked of it. A request comes as JSON.

use std::path::PathBuf;
use std::sync::Arc;

use corpus::request::choose;
use corpus::{Action, Answer, Corpus, Edit, Error, Format, Hits, ImportOptions, Output, Quoting, Request, Stop};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::json;

use crate::arrow::Batch;
use crate::fault::Fault;
use crate::job::{self, Job};
use crate::rows::{Rows, packed, send_rows, unpacked};

const EXPORTS: [Format; 8] = [
    Format::Csv,
    Format::Tsv,
    Format::Xlsx,
    Format::Jsonl,
    Format::Html,
    Format::Kwic,
    Format::Transcript,
    Format::Docx,
];

/// What [`Index::partial_answer`] gave for each shard, or `None` if the index is to search by itself.
type Parts = Option<Vec<PyBackedBytes>>;

type Codes = Vec<(String, String)>;

#[pyclass(frozen, module = "corpus_search._native")]
pub struct Index(Arc<Corpus>);

impl Index {
    pub fn new(corpus: Corpus) -> Index {
        Index(Arc::new(corpus))
    }

    fn run<T: Send + 'static>(
        &self,
        py: Python,
        request: String,
        work: impl FnOnce(&Hits, &Stop) -> Result<T, Fault> + Send + 'static,
    ) -> PyResult<T> {
        let corpus = self.0.clone();
        job::run(py, move |stop| work(&ask(&corpus, &request, stop)?, stop))
    }
}

fn ask<'c>(corpus: &'c Corpus, json: &str, stop: &Stop) -> Result<Hits<'c>, Error> {
    let refusal = |cause: serde_json::Error| Error::Refused(cause.to_string());
    // By way of a value, so that a message gives no line and column of the JSON.
    let request: Request = serde_json::from_str(json).and_then(serde_json::from_value).map_err(refusal)?;
    corpus.ask_until(&request, stop.clone())
}

fn answer<'h>(hits: &'h Hits<'h>, parts: Parts) -> Result<Answer<'h>, Fault> {
    Ok(match parts {
        Some(parts) => hits.answer_from(parts.iter().map(|part| unpacked(part)).collect::<Result<_, _>>()?)?,
        None => hits.answer()?,
    })
}

fn edit(action: &str, codes: Codes) -> Result<Edit, Error> {
    Ok(Edit { action: choose("action", action, &Action::ALL, Action::name)?, codes })
}

#[pymethods]
impl Index {
    /// Transcripts, tokens and words.
    fn size(&self) -> (u64, u64, u64) {
        let summary = self.0.summary();
        (summary.transcripts, summary.tokens, summary.words)
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    fn gaps(&self) -> Vec<String> {
        [self.0.gaps(), self.0.doubts(Quoting::Examples)].concat()
    }

    fn staleness(&self, py: Python) -> Vec<String> {
        py.detach(|| Vec::from_iter(self.0.staleness(Quoting::Examples)))
    }

    /// Each folder, with its commit.
    fn shards(&self) -> Vec<(PathBuf, String)> {
        self.0.commits()
    }

    fn catalog(&self) -> PyResult<Vec<u8>> {
        Ok(serde_json::to_vec(self.0.summary().catalog).map_err(Fault::other)?)
    }

    /// Finds the mistakes in a request for hits. Gives the query's notes, and whether it has a `cut`.
    fn prepare(&self, py: Python, request: String) -> PyResult<(Vec<String>, bool)> {
        self.run(py, request, |hits, _| {
            hits.answer()?;
            Ok((hits.notes()?, hits.are_cut()))
        })
    }

    /// With the notes on estimated times and on lost items.
    fn count(&self, py: Python, request: String) -> PyResult<(u64, Vec<String>)> {
        self.run(py, request, |hits, _| {
            Ok((hits.count()?, hits.note_on_estimates()?.iter().chain(hits.notes_on_collections()).cloned().collect()))
        })
    }

    /// This shard's hits or counts, packed for the journey.
    fn partial_answer(&self, py: Python, request: String) -> PyResult<Vec<u8>> {
        self.run(py, request, |hits, _| packed(&hits.partial_answer()?))
    }

    fn rows(&self, request: String, parts: Parts) -> PyResult<Rows> {
        let corpus = self.0.clone();
        let job = Job::start(move |stop, outbox| {
            let (hits, searches_here) = (ask(&corpus, &request, stop)?, parts.is_none());
            let answer = answer(&hits, parts)?;
            send_rows(&answer, outbox)?;
            let note = if searches_here { hits.note_on_estimates()? } else { None };
            let mut notes = note
                .into_iter()
                .chain(answer.notes().iter().chain(hits.notes_on_collections()).cloned())
                .chain(hits.notes_on_sound());
            Ok(notes.try_for_each(|note| outbox.send(Batch::with_note(&answer.headings(), note)))?)
        });
        job.map(Rows)
    }

    /// `path` is absolute. Gives the notes on lost items, and on a table that was kept.
    fn export(
        &self,
        py: Python,
        request: String,
        parts: Parts,
        path: PathBuf,
        format: Option<String>,
    ) -> PyResult<Vec<String>> {
        let corpus = self.0.clone();
        self.run(py, request, move |hits, stop| {
            let mut output = Output::default();
            let by_name = Format::of_file(&path).map(|format| format.name().to_owned());
            let name = format.or(by_name).unwrap_or_else(|| path.extension().unwrap_or_default().display().to_string());
            (output.format, output.is_file) = (choose("format", &name, &EXPORTS, Format::name)?, true);
            let folders: Vec<_> = corpus.summary().folders.iter().map(|folder| folder.display().to_string()).collect();
            output.corpus_name = folders.join(", ");
            let mut file = corpus.create_file(&path)?;
            answer(hits, parts)?.write(&output, &mut file)?;
            stop.check()?;
            Ok(hits.notes_on_collections().iter().cloned().chain(corpus.finish_file(file)?).collect())
        })
    }

    fn keep_collections_in(&self, folder: PathBuf) {
        self.0.keep_collections_in(&folder);
    }

    fn uses_collections(&self, py: Python, request: String) -> PyResult<bool> {
        self.run(py, request, |hits, _| Ok(hits.use_collections()))
    }

    /// This and the following give JSON.
    fn collections(&self, py: Python) -> PyResult<String> {
        let corpus = self.0.clone();
        job::run(py, move |_| Ok(json!(corpus.collections()?).to_string()))
    }

    fn items(&self, py: Python, name: String, items: String) -> PyResult<String> {
        let corpus = self.0.clone();
        job::run(py, move |_| Ok(json!(corpus.items(&name, &items.parse()?)?).to_string()))
    }

    fn collect(&self, py: Python, request: String, name: String, action: String, codes: Codes) -> PyResult<String> {
        self.run(py, request, move |hits, _| Ok(json!(hits.collect(&name, &edit(&action, codes)?)?).to_string()))
    }

    fn edit_items(&self, py: Python, name: String, items: String, action: String, codes: Codes) -> PyResult<String> {
        let corpus = self.0.clone();
        job::run(py, move |_| {
            Ok(json!(corpus.edit_collection(&name, &items.parse()?, &edit(&action, codes)?)?).to_string())
        })
    }

    fn import_table(
        &self,
        py: Python,
        path: PathBuf,
        name: String,
        drop_missing: bool,
        clear_empty: bool,
    ) -> PyResult<String> {
        let (corpus, options) = (self.0.clone(), ImportOptions { drop_missing, clear_empty });
        job::run(py, move |_| Ok(json!(corpus.import(path, &name, options)?).to_string()))
    }
}
