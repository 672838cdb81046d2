//! Turns what a damaged index does to a query into a clear error.
//!
//! A query does not read the index against its checksums, so a flipped bit can make it meet
//! nonsense. If it then panics, or takes long, the checksums say whether that is the reason.

use std::path::PathBuf;
use std::sync::{Mutex, OnceLock};
use std::time::Duration;
use std::{panic, process, thread};

use corpus_store::{Error, Index};

use crate::exit::{COULD_NOT_RUN, say};

/// So that checking adds a few percent at most to a query that is merely slow.
const PATIENCE: Duration = Duration::from_secs(3);
const BYTES_FOR_ANOTHER_SECOND: u64 = 50_000_000;

struct Guarded {
    paths: Vec<PathBuf>,
    /// It is in the cache folder, where no user would rebuild it.
    is_cached: bool,
}

static GUARDED: OnceLock<Guarded> = OnceLock::new();

/// From now on a panic on any thread ends the process with an error, if this index is damaged.
pub(crate) fn guard(paths: Vec<PathBuf>, is_cached: bool) {
    if GUARDED.set(Guarded { paths, is_cached }).is_ok() {
        let report_panic = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            exit_if_damaged();
            report_panic(panic);
        }));
    }
}

/// Checks the guarded index once, if the process is still running after a while.
pub(crate) fn check_later(index: &Index) {
    let delay = PATIENCE + Duration::from_secs(index.size_on_disk() / BYTES_FOR_ANOTHER_SECOND);
    // Without a thread to spare, the query runs all the same.
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(delay);
        exit_if_damaged();
    });
}

pub(crate) fn exit_if_damaged() {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let (Some(Guarded { paths, is_cached }), Ok(_turn)) = (GUARDED.get(), ONE_AT_A_TIME.lock()) else {
        return;
    };
    let mut faults = paths.iter().flat_map(|path| corpus_store::verify(path).unwrap_or_default());
    let Some(damage) = faults.find(|fault| matches!(fault, Error::Damaged { .. })) else {
        return;
    };
    if *is_cached && paths.iter().all(|path| corpus_store::discard(path).is_ok()) {
        say("error", "the cached index of this corpus was damaged, and has been dropped. Run the query again");
    } else {
        say("error", damage);
    }
    process::exit(COULD_NOT_RUN.into());
}
