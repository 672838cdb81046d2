//! What goes wrong off Python's thread, and the exception that it becomes.

use std::any::Any;
use std::io;

use corpus_query::Mistake;
use pyo3::prelude::*;

pub enum Fault {
    Mistake(Box<Mistake>),
    Refused(String),
    Output(io::Error),
    Panic(String),
    Other(String),
}

impl Fault {
    pub fn of_panic(panic: &(dyn Any + Send)) -> Fault {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Fault::Panic(text.unwrap_or("a panic").into())
    }

    pub fn other(cause: impl ToString) -> Fault {
        Fault::Other(cause.to_string())
    }
}

impl From<corpus_query::Error> for Fault {
    fn from(error: corpus_query::Error) -> Fault {
        match error {
            corpus_query::Error::Mistake(mistake) => Fault::Mistake(Box::new(mistake)),
            error => Fault::Refused(error.to_string()),
        }
    }
}

impl From<corpus_analysis::Error> for Fault {
    fn from(error: corpus_analysis::Error) -> Fault {
        match error {
            corpus_analysis::Error::Query(error) => error.into(),
            corpus_analysis::Error::Output(cause) => Fault::Output(cause),
            error => Fault::Refused(error.to_string()),
        }
    }
}

impl From<Fault> for PyErr {
    fn from(fault: Fault) -> PyErr {
        Python::attach(|py| exception(py, fault).unwrap_or_else(|error| error))
    }
}

fn exception(py: Python, fault: Fault) -> PyResult<PyErr> {
    let errors = py.import("corpus_search._errors")?;
    let (class, message) = match fault {
        Fault::Mistake(mistake) => {
            let [start, end] = [mistake.place.start, mistake.place.end].map(|at| mistake.text[..at].chars().count());
            let arguments = (mistake.to_string(), &mistake.text, start, end);
            return errors.call_method1("QueryError", arguments).map(PyErr::from_value);
        }
        Fault::Output(cause) => return Ok(cause.into()),
        // Damage that a query meets arrives as the query's own error.
        Fault::Refused(message) | Fault::Other(message) if message.starts_with("the index is damaged") => {
            ("DamagedIndexError", message)
        }
        Fault::Refused(message) => ("QueryError", message),
        Fault::Other(message) => ("Error", message),
        Fault::Panic(message) => ("Error", format!("a fault in corpus-search, which we ask you to report: {message}")),
    };
    errors.call_method1(class, (message,)).map(PyErr::from_value)
}
