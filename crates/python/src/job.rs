//! Work on a thread of its own. Python's thread waits without the GIL, and looks out for Ctrl-C.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use corpus::{Error, Stop};
use pyo3::prelude::*;

use crate::fault::Fault;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
/// How long interrupted work may take to remove its drafts and give up its locks, before Python goes on.
const TO_TIDY_UP: Duration = Duration::from_secs(1);
/// Results that may wait for Python to take them.
const AHEAD: usize = 8;
/// That of a command's main thread, for which the limits on a query's depth are made.
const STACK: usize = 8 << 20;

/// Dropping it cancels the work.
pub struct Job<T> {
    results: Mutex<Receiver<Result<T, Fault>>>,
    stop: Stop,
}

pub struct Outbox<T>(SyncSender<Result<T, Fault>>);

impl<T> Outbox<T> {
    pub fn send(&self, result: T) -> Result<(), Error> {
        self.0.send(Ok(result)).map_err(|_| Error::Cancelled)
    }
}

impl<T: Send + 'static> Job<T> {
    pub fn start(work: impl FnOnce(&Stop, &Outbox<T>) -> Result<(), Fault> + Send + 'static) -> PyResult<Job<T>> {
        let (sender, receiver) = mpsc::sync_channel(AHEAD);
        let job = Job { results: Mutex::new(receiver), stop: Stop::default() };
        let (stop, outbox) = (job.stop.clone(), Outbox(sender));
        thread::Builder::new().stack_size(STACK).spawn(move || {
            if let Err(fault) = catching(|| with_living_threads(|| work(&stop, &outbox))) {
                let _ = outbox.0.send(Err(fault));
            }
        })?;
        Ok(job)
    }

    /// `None` once the work is done.
    pub fn next(&self, py: Python) -> PyResult<Option<T>> {
        let wait = |time| py.detach(|| self.results.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(time));
        loop {
            if let Err(interrupt) = py.check_signals() {
                self.stop.cancelled.store(true, Ordering::Relaxed);
                let deadline = Instant::now() + TO_TIDY_UP;
                while wait(deadline.saturating_duration_since(Instant::now())).is_ok() {}
                return Err(interrupt);
            }
            match wait(BETWEEN_LOOKS) {
                Ok(result) => return Ok(Some(result?)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.stop.cancelled.store(true, Ordering::Relaxed);
    }
}

/// Work with one result.
pub fn run<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Stop) -> Result<T, Fault> + Send + 'static,
) -> PyResult<T> {
    let job = Job::start(|stop, outbox| Ok(outbox.send(work(stop)?)?))?;
    Ok(job.next(py)?.ok_or_else(|| Fault::of_panic(&"work ended without a result"))?)
}

fn catching<T>(work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| Err(Fault::of_panic(&*panic)))
}

/// A process that `multiprocessing` has forked inherits rayon's pool without its threads.
fn with_living_threads(work: impl FnOnce() -> Result<(), Fault> + Send) -> Result<(), Fault> {
    static OWNER_OF_POOL: OnceLock<u32> = OnceLock::new();
    if *OWNER_OF_POOL.get_or_init(process::id) == process::id() {
        return work();
    }
    rayon::ThreadPoolBuilder::new().stack_size(STACK).build().map_err(Fault::other)?.install(work)
}
