//! The files of a corpus as they are now, each stamped before anything is read from it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use corpus_sources::{Corpus, Evidence, Found, Listing, Role};
use rayon::prelude::*;

use crate::record::Record;
use crate::stamp::{Stamp, Stamps, checksum, has_below, key, nanoseconds};
use crate::{Error, Options};

/// Fewer files are opened faster than threads are started.
const FILES_WORTH_THREADS: usize = 16;
pub(crate) const PROGRAM: &str = env!("CARGO_PKG_VERSION");

pub(crate) struct Survey {
    pub corpus: Corpus,
    pub files: BTreeMap<String, (Stamp, Role)>,
    pub checksums: BTreeMap<String, u32>,
    pub folders: BTreeMap<String, i64>,
    pub evidence: BTreeMap<String, Evidence>,
    /// Nothing was read before this.
    pub started: SystemTime,
}

impl Survey {
    pub fn take(paths: &[PathBuf], listing: Listing, previous: &Record, options: &Options) -> Result<Survey, Error> {
        refuse_vanished(paths, &listing, previous)?;
        let keys: Vec<String> = listing.files.iter().map(|file| key(&file.path)).collect();
        let known_role = |(file, key): (&Found, &String)| {
            let &(stamp, role) = previous.files.get(key)?;
            let is_same = stamp == Stamp::of_found(file) && previous.conditions.program == PROGRAM;
            (is_same && role != Role::Unreadable).then(|| (role, previous.checksums.get(key).copied()))
        };
        let mut roles: Vec<_> = listing.files.iter().zip(&keys).map(known_role).collect();
        let mut unknown: Vec<_> = listing.files.iter().zip(&mut roles).filter(|(_, role)| role.is_none()).collect();

        let stamps = unknown.iter().map(|(file, _)| Stamp::of_found(file));
        settle(stamps.chain(options.sources.metadata.iter().filter_map(|path| Stamp::of(path))));
        let started = SystemTime::now();
        let classify = |(file, role): &mut (&Found, &mut Option<(Role, Option<u32>)>)| {
            let own = corpus_sources::classify(file);
            **role = Some((own, (own != Role::Other).then(|| checksum(&file.path, file.size)).flatten()));
        };
        if unknown.len() > FILES_WORTH_THREADS {
            unknown.par_iter_mut().for_each(classify);
        } else {
            unknown.iter_mut().for_each(classify);
        }

        let (roles, checksums): (Vec<_>, Vec<_>) = roles.into_iter().flatten().unzip();
        let checksums =
            keys.iter().zip(checksums).filter_map(|(key, checksum)| Some((key.clone(), checksum?))).collect();
        let found: Vec<_> = listing.files.into_iter().zip(roles).collect();
        let stamped = found.iter().map(|(file, role)| (Stamp::of_found(file), *role));
        let dated = |folder: &Found| (key(&folder.path), nanoseconds(folder.modified));
        let files: BTreeMap<String, (Stamp, Role)> = keys.into_iter().zip(stamped).collect();
        let mut corpus = Corpus::open(paths, found, &options.sources)?;
        let configs = |files| of_role(files, Role::Config);
        let is_read_alike = previous.conditions.program == PROGRAM && configs(&files).eq(configs(&previous.files));
        let evidence = corpus.detect_conventions(|path| {
            let key = key(path);
            previous
                .evidence
                .get(&key)
                .copied()
                .filter(|_| is_read_alike && files.get(&key) == previous.files.get(&key))
        });
        Ok(Survey {
            evidence: evidence.into_iter().map(|(path, evidence)| (key(&path), evidence)).collect(),
            files,
            checksums,
            folders: listing.folders.iter().map(dated).collect(),
            corpus,
            started,
        })
    }

    /// A file as it was listed; one outside the listing as it is now.
    pub fn stamped(&self, path: &Path) -> (String, Option<Stamp>) {
        let key = key(path);
        let stamp = self.listed(&key).or_else(|| Stamp::of(path));
        (key, stamp)
    }

    pub fn listed(&self, key: &str) -> Option<Stamp> {
        self.files.get(key).map(|&(stamp, _)| stamp)
    }

    /// As [`Survey::stamped`], for files that have been read. `None` if what was read from one of
    /// them may be older than its stamp, or half old and half new.
    pub fn stamps_if_steady<'p>(&self, paths: impl IntoIterator<Item = &'p Path>) -> Option<Stamps> {
        let steady = |path: &Path| {
            let (key, now) = (key(path), Stamp::of(path));
            let is_steady = match (self.listed(&key), now) {
                (Some(listed), _) if listed.is_blank() => return Some((key, Some(listed))),
                (Some(listed), now) => Some(listed) == now,
                (None, now) => now.is_none_or(|now| !now.may_be_written_since(self.started)),
            };
            is_steady.then_some((key, now))
        };
        paths.into_iter().map(steady).collect()
    }
}

fn of_role(files: &BTreeMap<String, (Stamp, Role)>, role: Role) -> impl Iterator<Item = (&String, &(Stamp, Role))> {
    files.iter().filter(move |(_, (_, own))| *own == role)
}

/// Waits until any further write to these files must show in their stamps.
fn settle(stamps: impl Iterator<Item = Stamp>) {
    let now = SystemTime::now();
    let waits = stamps.map(|stamp| stamp.time_to_settle(now));
    std::thread::sleep(waits.max().unwrap_or_default());
}

/// A drive that is not mounted leaves an empty folder, or a link to nothing.
fn refuse_vanished(paths: &[PathBuf], listing: &Listing, previous: &Record) -> Result<(), Error> {
    let held_transcripts = |folder: &Path| has_below(&previous.sources, &key(folder));
    for path in paths {
        let folder = corpus_sources::absolute(path)?;
        if held_transcripts(&folder) && !listing.files.iter().any(|file| file.path.starts_with(&folder)) {
            return Err(Error::Emptied(folder));
        }
    }
    let mut sizeless = listing.files.iter().filter(|file| file.size == 0);
    match sizeless.find(|file| held_transcripts(&file.path) && !file.path.exists()) {
        Some(link) => Err(Error::Vanished(link.path.clone())),
        None => Ok(()),
    }
}
