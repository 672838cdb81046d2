//! The rows of an answer, as a stream of batches.

use corpus::Answer;
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::arrow::Batch;
use crate::fault::Fault;
use crate::job::{Job, Outbox};

/// Enough that what Python does for each batch does not count.
const ROWS_IN_BATCH: usize = 8_192;

/// The first batch is empty, so that there are columns even without rows.
#[pyclass(frozen, module = "corpus_search._native")]
pub struct Rows(pub Job<Batch>);

#[pymethods]
impl Rows {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&self, py: Python) -> PyResult<Option<Batch>> {
        self.0.next(py)
    }
}

pub fn send_rows(answer: &Answer, outbox: &Outbox<Batch>) -> Result<(), Fault> {
    let headings = answer.headings();
    outbox.send(Batch::new(&headings, 0))?;
    let begin = || Batch::new(&headings, ROWS_IN_BATCH);
    Ok(answer.for_each_batch(ROWS_IN_BATCH, begin, Batch::add, |batch| outbox.send(batch).is_ok())?)
}

pub fn packed(value: &impl Serialize) -> Result<Vec<u8>, Fault> {
    postcard::to_allocvec(value).map_err(Fault::other)
}

pub fn unpacked<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Fault> {
    postcard::from_bytes(bytes).map_err(|cause| Fault::other(format!("a worker's result cannot be read: {cause}")))
}
