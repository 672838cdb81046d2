//! Adapters that keep running between transcripts, since loading a model takes seconds.

use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::models::Model;
use super::python::Python;
use crate::process::{Failure, Process};

/// Each holds a model, which may take a gigabyte.
const MOST_WORKERS: usize = 4;
/// Ends a transcript, and the answer to it. No line of CoNLL-U ends like this.
const END: &str = "\0\n";

#[derive(Debug, Default)]
pub(super) struct Workers {
    pool: Mutex<Pool>,
    has_room: Condvar,
}

#[derive(Debug, Default)]
struct Pool {
    /// The one that has waited longest comes first.
    idle: Vec<(Model, Process)>,
    busy: usize,
}

impl Workers {
    /// Gives CoNLL-U to the model, and returns its answer.
    pub fn tag(&self, model: &Model, python: &Python, input: &str, patience: Duration) -> Result<Vec<u8>, Failure> {
        let start =
            || python.start_adapter(&[model.library.name(), &model.name, model.language.short_code()], patience);
        let worker = self.take(model).map_or_else(start, Ok);
        let answered = worker.and_then(|mut worker| Ok((worker.exchange(input, END)?, worker)));
        let mut pool = self.pool.lock().unwrap_or_else(PoisonError::into_inner);
        pool.busy -= 1;
        self.has_room.notify_one();
        let (output, worker) = answered?;
        pool.idle.push((model.clone(), worker));
        Ok(output)
    }

    /// Waits until there is room for one more at work. Returns one that has this model, if it is idle.
    fn take(&self, model: &Model) -> Option<Process> {
        let pool = self.pool.lock().unwrap_or_else(PoisonError::into_inner);
        let pool = self.has_room.wait_while(pool, |pool| pool.busy >= MOST_WORKERS);
        let mut pool = pool.unwrap_or_else(PoisonError::into_inner);
        let worker = pool.idle.iter().position(|(own, _)| own == model).map(|index| pool.idle.remove(index).1);
        pool.busy += 1;
        if pool.busy + pool.idle.len() > MOST_WORKERS {
            pool.idle.remove(0);
        }
        worker
    }
}
