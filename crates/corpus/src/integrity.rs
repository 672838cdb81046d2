//! The one policy for a damaged index.
//!
//! A search checks each block of the index that it reads, and stops at a damaged one. Format 1 has
//! checksums only for whole files, so there a flipped bit can make it meet nonsense. Whenever there
//! is a reason to suspect that, those checksums decide. Once damage is known, every request fails
//! with [`Error::Damaged`].

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::SystemTime;

use corpus_store::{Damage, Index, MARKER_FILE};

use crate::origin::visible_entries;
use crate::{Error, Origin};

/// A smaller index is read against its checksums before its first search, a larger one beside it.
const BYTES_CHECKED_AT_ONCE: u64 = 1_000_000_000;
/// The files that are not mapped, and that a build writes anew under the same name.
const REPLACED: [&str; 2] = ["meta.json", MARKER_FILE];

/// Length and date.
type Stamp = (u64, Option<SystemTime>);

fn stamp_of(file: &Path) -> Option<Stamp> {
    file.metadata().ok().map(|metadata| (metadata.len(), metadata.modified().ok()))
}

#[derive(Clone)]
pub(crate) struct Integrity {
    pub origin: Origin,
    damage: Arc<OnceLock<String>>,
    /// To read a mapped file beyond its end is fatal, so these are looked at before each search.
    watched: Vec<(PathBuf, Stamp)>,
}

impl Integrity {
    pub fn new(origin: Origin) -> Integrity {
        Integrity { origin, damage: Arc::default(), watched: Vec::new() }
    }

    /// For a program that keeps the index open: checks it now, and its files before each search.
    pub fn watch(&mut self, index: &Index) -> Result<(), Error> {
        if !self.watched.is_empty() {
            return self.known_damage();
        }
        let is_mapped = |file: &PathBuf| !REPLACED.iter().any(|name| file.ends_with(name));
        let files = index.paths().flat_map(visible_entries).filter(is_mapped);
        self.watched = files.filter_map(|file| stamp_of(&file).map(|stamp| (file, stamp))).collect();
        if index.size_on_disk() <= BYTES_CHECKED_AT_ONCE {
            return self.check();
        }
        let integrity = self.clone();
        // Without a thread to spare, the first search that fails checks it.
        let _ = thread::Builder::new().spawn(move || integrity.check());
        Ok(())
    }

    fn check(&self) -> Result<(), Error> {
        self.known_damage()?;
        self.origin.check().inspect_err(|damage| drop(self.damage.set(damage.to_string())))
    }

    pub fn known_damage(&self) -> Result<(), Error> {
        self.damage.get().map_or(Ok(()), |message| Err(Error::Damaged(message.clone())))
    }

    pub fn check_watched_files(&self) -> Result<(), Error> {
        let mut was_written_to = false;
        for (file, then, now) in self.watched.iter().filter_map(|(file, then)| Some((file, then, stamp_of(file)?))) {
            if now.0 < then.0 {
                return Err(Error::Damaged(Damage::new(file, "it was cut short after it was opened").to_string()));
            }
            was_written_to |= now != *then;
        }
        if was_written_to { self.check() } else { Ok(()) }
    }

    /// A panic goes on if the index is sound.
    pub fn guard<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        self.known_damage()?;
        let work = || Damage::catch(work).map_err(corpus_store::Error::from)?;
        match panic::catch_unwind(AssertUnwindSafe(work)) {
            Ok(Err(damage @ Error::Damaged(_))) => self.check().and(Err(damage)),
            Ok(outcome) => self.known_damage().and(outcome),
            Err(panic) => self.check().map(|()| panic::resume_unwind(panic)),
        }
    }
}
