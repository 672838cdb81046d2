//! An index is always right: after updates, crashes and damage, in shards, and wherever it lies.

mod changes;
mod crashes;
mod damage;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod drives;
mod folders;
mod format;
mod random_corpus;
mod random_updates;
mod shards;
mod sharing;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime};

use crate::support::{Desk, transcript};

/// `CORPUS_TEST_ROUNDS=10` makes the seeded tests ten times as long.
fn rounds(quick: u64) -> u64 {
    quick * std::env::var("CORPUS_TEST_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}

/// Two transcripts in `talks`, each with one *ja*, and their `corpus.index` beside that folder.
fn indexed_talks() -> Desk {
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja gut"));
    desk.write("talks/b.xml", transcript("ja nein"));
    desk.index(&["build", "talks"]).ok();
    desk
}

/// The count of a query that must have nothing to note.
#[track_caller]
fn count(desk: &Desk, arguments: &[&str]) -> u64 {
    let outcome = desk.query(&[arguments, &["--count"]].concat());
    assert!(!outcome.err.replace("`corpus-index check`", "").contains("index"), "{outcome:#?}");
    outcome.ok().trim().parse().unwrap()
}

fn files_in(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries.map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())).collect()
}

pub fn copy_files(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    files_in(from).into_iter().for_each(|(name, bytes)| fs::write(to.join(name), bytes).unwrap());
}

fn backdate(path: &Path, seconds: u64) {
    let date = SystemTime::now() - Duration::from_secs(seconds);
    fs::File::options().write(true).open(path).unwrap().set_modified(date).unwrap();
}
