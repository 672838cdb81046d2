//! `corpus_search._native`: runs requests off Python's thread, and hands back numbers and buffers.
//! The interface is the package in `python/`.
#![cfg(feature = "extension")]

mod arrow;
mod building;
mod fault;
mod index;
mod job;
mod rows;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        arrow::Batch,
        building::{build, index_folders, open, open_shard},
        index::Index,
        rows::Rows,
    };

    #[pymodule_init]
    fn init(module: &Bound<PyModule>) -> PyResult<()> {
        // A panic becomes an exception. The hook is this library's own, and no other module's.
        std::panic::set_hook(Box::new(|_| {}));
        if let Ok(Some(executable)) = module.py().import("sys")?.getattr("executable")?.extract() {
            corpus::prefer_python(executable);
        }
        module.add("OPTIONS", Vec::from_iter(corpus::request::OPTIONS.iter().map(|option| option.name)))?;
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
