//! What a test needs from outside the repository. The tests of `corpus-sources` use this file too.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// What is missing skips the test, which says so. With `CI` set it is a failure, unless it is in
/// `../shared` and this clone has no real corpora at all.
pub fn is_there(what: &str, is_there: bool) -> bool {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let is_excused = what.starts_with("../shared") && !repository().join("../shared/corpora").is_dir();
    if is_there && !is_excused {
        return true;
    }
    assert!(is_excused || std::env::var_os("CI").is_none(), "{what} is missing");
    let line = format!("skipped in {}: {what} is missing\n", std::thread::current().name().unwrap_or("a test"));
    if SAID.lock().unwrap().insert(line.clone()) {
        // Not `eprintln!`, whose text the test harness hides.
        std::io::stderr().write_all(line.as_bytes()).unwrap();
    }
    false
}

pub fn has_python_with(modules: &str) -> bool {
    let done = Command::new("python3").args(["-c", &format!("import {modules}")]).output();
    is_there(&format!("python3 with {modules}"), done.is_ok_and(|done| done.status.success()))
}
