//! What goes wrong off Python's thread, and the exception that it becomes.

use std::any::Any;

use corpus::Error;
use pyo3::prelude::*;

pub struct Fault(Error);

impl Fault {
    pub fn of_panic(panic: &(dyn Any + Send)) -> Fault {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Fault::other(format!("a fault in corpus-search, which we ask you to report: {}", text.unwrap_or("a panic")))
    }

    pub fn other(cause: impl ToString) -> Fault {
        Fault(Error::Files(cause.to_string()))
    }
}

impl<Cause: Into<Error>> From<Cause> for Fault {
    fn from(cause: Cause) -> Fault {
        Fault(cause.into())
    }
}

impl From<Fault> for PyErr {
    fn from(Fault(error): Fault) -> PyErr {
        Python::attach(|py| exception(py, error).unwrap_or_else(|error| error))
    }
}

fn exception(py: Python, error: Error) -> PyResult<PyErr> {
    let errors = py.import("corpus_search._errors")?;
    let class = match error {
        Error::Query(mistake) | Error::Subcorpus(mistake) => {
            let [start, end] = [mistake.place.start, mistake.place.end].map(|at| mistake.text[..at].chars().count());
            let arguments = (mistake.to_string(), &mistake.text, start, end);
            return errors.call_method1("QueryError", arguments).map(PyErr::from_value);
        }
        Error::Output(cause) => return Ok(cause.into()),
        Error::Damaged(_) => "DamagedIndexError",
        Error::Refused(_) | Error::Deadline | Error::Cancelled => "QueryError",
        _ => "Error",
    };
    errors.call_method1(class, (error.to_string(),)).map(PyErr::from_value)
}
