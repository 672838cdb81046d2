//! The note that the sources are newer than the index. It comes after the results, so that it
//! neither holds them up nor scrolls away.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Mutex;

use corpus_indexer::{Change, Extent, first_change};
use corpus_store::Index;

use crate::note;

static WATCHED: Mutex<Option<PathBuf>> = Mutex::new(None);

pub(crate) fn watch(index: &Index) {
    if let Ok(mut watched) = WATCHED.lock() {
        *watched = Some(index.sources_path());
    }
}

/// Compares the index that was opened with its sources now, and not when the command ends.
pub fn note_newer_sources(extent: Extent) -> Option<Change> {
    let sources_path = WATCHED.lock().ok()?.take()?;
    let change = first_change(&sources_path, extent)?;
    note(format!("The sources are newer than the index: {change}. Bring it up to date with `corpus-index build`."));
    Some(change)
}

/// A person does not feel a look at every file; a script with thousands of queries would.
pub(crate) fn note_at_the_end() {
    note_newer_sources(if io::stderr().is_terminal() { Extent::All } else { Extent::Recent });
}
