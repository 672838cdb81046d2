//! Opens the corpus of a command that answers once and ends.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;
use std::{panic, process, thread};

use corpus::{Corpus, Origin, Quoting, Tagging};

use crate::exit::{COULD_NOT_RUN, Failure, doubt, note, say};
use crate::progress::Progress;
use crate::tagging::offering_installation;

/// So that checking adds a few percent at most to a query that is merely slow.
const PATIENCE: Duration = Duration::from_secs(3);
const BYTES_FOR_ANOTHER_SECOND: u64 = 50_000_000;

/// What `--index` and `--corpus` stand for.
pub fn origin(indexes: &[PathBuf], transcripts: Option<&Path>) -> Result<Origin, Failure> {
    Ok(match transcripts {
        Some(path) => Origin::Transcripts(path.into()),
        None => Origin::indexes(indexes)?,
    })
}

/// Opens the corpus, and says what makes its counts doubtful.
///
/// Nonsense in a damaged index of format 1 can make a search panic or go on for ever, and only ending the
/// process stops that. So a panic, or a search that takes long, has the index checked.
pub fn open(origin: Origin) -> Result<&'static Corpus, Failure> {
    open_tagging(origin, Tagging::AsBefore)
}

/// As [`open`], after `--tag` or `--no-tag`.
pub fn open_tagging(origin: Origin, tagging: Tagging) -> Result<&'static Corpus, Failure> {
    let origin: &Origin = Box::leak(Box::new(origin));
    let report_panic = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        exit_if_damaged(origin);
        report_panic(panic);
    }));
    let corpus = offering_installation(|| match tagging {
        Tagging::AsBefore => Corpus::open_unchecked(origin, &mut Progress::default()),
        _ => Corpus::open_tagging(origin, tagging, &mut Progress::default()),
    })?;
    // Unmapping its files one by one takes longer than ending the process does.
    let corpus = Box::leak(Box::new(corpus));
    // Later formats check each block as it is read. Without a thread to spare, the query runs all the same.
    if corpus.summary().format == 1 {
        let delay = PATIENCE + Duration::from_secs(corpus.summary().bytes / BYTES_FOR_ANOTHER_SECOND);
        let _ = thread::Builder::new().spawn(move || {
            thread::sleep(delay);
            exit_if_damaged(origin);
        });
    }
    warn(corpus);
    Ok(corpus)
}

/// Says what opening found, what the index lacks, and its doubts.
pub fn warn(corpus: &Corpus) {
    corpus.notes().iter().chain(&corpus.gaps()).for_each(note);
    corpus.doubts(Quoting::Examples).iter().for_each(doubt);
}

fn exit_if_damaged(origin: &Origin) {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    if let Ok(_turn) = ONE_AT_A_TIME.lock()
        && let Err(damage) = origin.check()
    {
        say("error", damage);
        process::exit(COULD_NOT_RUN.into());
    }
}
