//! Drives without locks or a full sync, imitated by a library that makes those calls fail.

use std::process::Output;

use super::{count, files_in, indexed_talks};
use crate::support::{Desk, transcript};

const INDEXER: &str = env!("CARGO_BIN_EXE_corpus-index");
const QUERY: &str = env!("CARGO_BIN_EXE_corpus-query");

/// Compiles the library, in which each of the calls does `body` and then fails with this `errno`.
fn make_calls_fail(desk: &Desk, calls: &[&str], errno: &str, body: &str) {
    let calls: String =
        calls.iter().map(|call| format!("int {call}(int f) {{ {body}; errno = {errno}; return -1; }}\n")).collect();
    desk.write("drive.c", format!("#include <errno.h>\n#include <stdio.h>\n#include <string.h>\n{calls}"));
    desk.run("cc", &["-shared", "-fPIC", "-o", "drive.so", "drive.c"]).ok();
}

/// The exit status and the messages.
fn on_drive(desk: &Desk, program: &str, arguments: &[&str]) -> (Option<i32>, String) {
    let Output { status, stderr, .. } =
        desk.command(program, arguments).env("LD_PRELOAD", desk.path("drive.so")).output().unwrap();
    (status.code(), String::from_utf8(stderr).unwrap())
}

#[test]
fn builds_and_exports_do_without_locks_and_full_sync() {
    for errno in ["ENOSYS", "ENOTSUP", "EINVAL", "ENOLCK"] {
        let desk = Desk::new();
        make_calls_fail(&desk, &["flock", "fsync", "fdatasync"], errno, "");
        for files in 1..=2 {
            desk.write(&format!("talks/{files}.xml"), transcript(&format!("ja v{files}")));
            let (status, err) = on_drive(&desk, INDEXER, &["build", "talks"]);
            assert!(status == Some(0) && err.contains("cannot lock"), "{errno}: {err}");
            assert_eq!(count(&desk, &["ja"]), files);
        }
        desk.index(&["verify"]).ok();
        assert_eq!(on_drive(&desk, QUERY, &["ja", "--output", "ja.csv"]).0, Some(0));
        assert_eq!(std::fs::read_to_string(desk.path("ja.csv")).unwrap().lines().count(), 3);
    }
}

#[test]
fn a_sync_that_reports_a_failed_write_is_an_error() {
    let desk = indexed_talks();
    let before = files_in(&desk.path("corpus.index"));
    make_calls_fail(&desk, &["fsync", "fdatasync"], "EIO", "");
    assert_eq!(on_drive(&desk, QUERY, &["ja", "--output", "ja.csv"]).0, Some(2));
    assert_eq!(on_drive(&desk, INDEXER, &["build", "talks", "--rebuild"]).0, Some(2));
    assert!(!desk.path("ja.csv").exists() && files_in(&desk.path("corpus.index")) == before);
}

#[test]
fn without_locks_a_build_gives_way_to_one_that_has_committed_meanwhile() {
    let desk = indexed_talks();
    desk.write("other/c.xml", transcript("ja ja ja"));
    desk.index(&["build", "other", "--index", "other.index"]).ok();
    // The other build's files arrive when this one first syncs.
    let names = files_in(&desk.path("other.index")).into_keys().filter(|name| name != corpus_store::MARKER_FILE);
    let arrive: String =
        names.map(|name| format!("rename(\"other.index/{name}\", \"corpus.index/{name}\");")).collect();
    make_calls_fail(&desk, &["flock", "fsync"], "ENOSYS", &format!("if (!strcmp(__func__, \"fsync\")) {{ {arrive} }}"));
    let (status, err) = on_drive(&desk, INDEXER, &["build", "talks", "--rebuild"]);
    assert!(status == Some(2) && err.contains("another build"), "{err}");
    desk.index(&["verify"]).ok();
    assert_eq!(count(&desk, &["ja"]), 3);
}
