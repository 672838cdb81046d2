//! Where collections lie, their format, crashes, and several writers.

use std::fs;
use std::process::Stdio;
use std::time::{Duration, Instant};

use super::{copy_folder, count, desk_with, fields, talk};
use crate::support::{Desk, repository};

const QUERY: &str = env!("CARGO_BIN_EXE_corpus-query");
const FILE: &str = "corpus.collections/c.collection";

#[test]
fn the_checked_in_file_of_format_1_opens_whole_and_its_items_are_found_again() {
    let desk = Desk::new();
    copy_folder(&repository().join("crates/cli/tests/collection-1"), &desk.path(""));
    let found = || {
        fields(&desk, &["<ja/>", "--corpus", ".", "--columns", "ja.function"], &["transcript", "from", "ja.function"])
    };
    assert_eq!(found(), "kitchen:4:agree kitchen:5:007 kitchen:6:=1+1");
    let listed = desk.index(&["collections", "--corpus", "."]).ok();
    assert!(listed.starts_with("ja: 3 items, 1 dropped, 0 lost"), "{listed}");
    // This needs each hash of the file: those of the ids, of the runs, and of the names.
    let text = fs::read_to_string(desk.path("kitchen.xml")).unwrap();
    desk.write("renamed.xml", text.replace("<w xml:id=\"w5\">ja</w>", ""));
    fs::remove_file(desk.path("kitchen.xml")).unwrap();
    assert_eq!(found(), "renamed:4:007 renamed:5:=1+1");
    desk.write("renamed.xml", talk("ja ja ganz anders"));
    assert_eq!(found(), "");
}

#[test]
fn an_edited_file_is_read_and_a_broken_one_is_named_and_left_alone() {
    let desk = desk_with("eins ja zwei");
    desk.query(&["ja", "--collect", "c", "--code", "a=x"]).ok();
    let text = fs::read_to_string(desk.path(FILE)).unwrap();
    desk.write(FILE, format!("\u{feff}{}", text.replace("\tx\t", "\ty\t").replace('\n', "\r\n")));
    assert_eq!(count(&desk, &["<c a=\"y\"/>"]), 1);
    let broken = [
        (text.replace("format 1", "format 2"), "Update corpus-search"),
        (text.replace("\tkept", "\tkep"), "c.collection:3: `kep`"),
        (text.replace("\n1\t", "\n<<<<<<< HEAD\n1\t"), "c.collection:3: the line has 1 fields"),
        (String::new(), "c.collection:1"),
    ];
    for (text, cause) in broken {
        desk.write(FILE, &text);
        desk.query(&["<c/>"]).assert_says(2, &[cause]);
        desk.query(&["zwei", "--collect", "c"]).assert_says(2, &[cause]);
        assert_eq!((count(&desk, &["c"]), fs::read_to_string(desk.path(FILE)).unwrap()), (0, text));
    }
    desk.query(&["ja", "--format", "csv", "--output", FILE]).assert_says(2, &["left as it is"]);
}

#[test]
fn collections_go_with_the_corpus_folder_and_are_no_part_of_the_corpus() {
    let desk = Desk::new();
    desk.write("talks/a.xml", talk("eins ja zwei"));
    desk.write("more/b.xml", talk("rot ja blau"));
    desk.index(&["build", "talks"]).ok();
    desk.query(&["ja", "--collect", "c"]).ok();
    desk.query(&["ja", "--collect", "d", "--collections", "talks/own"]).ok();
    desk.write("talks/corpus.collections/stray.xml", talk("ja"));
    assert_eq!(desk.query(&["ja"]).err, "");
    assert!(desk.index(&["build", "talks"]).status == 0 && count(&desk, &["ja"]) == 1);
    assert_eq!(count(&desk, &["<c/>", "--corpus", "talks"]), 1);

    desk.index(&["build", "more", "--index", "more.index"]).ok();
    let both = ["--index", "more.index", "--index", "corpus.index"];
    desk.query(&[&["ja", "--collect", "c"], &both[..]].concat()).assert_says(0, &["1 item added"]);
    assert_eq!(count(&desk, &[&["<c/>"], &both[..]].concat()), 2);
    desk.query(&["<c/>"]).assert_says(0, &["1 item of the collection c is lost"]);

    // A copy of a folder with its index has its own collections.
    desk.index(&["build", "more", "--index", "more/corpus.index"]).ok();
    copy_folder(&desk.path("more"), &desk.path("copy"));
    desk.query(&["ja", "--collect", "e", "--index", "copy"]).ok();
    assert!(desk.path("copy/corpus.collections/e.collection").exists());

    fs::remove_dir_all(desk.path("talks")).unwrap();
    desk.query(&["ja", "--collect", "c"]).ok();
    assert!(desk.path(FILE).exists() && !desk.path("talks").exists());
    desk.query(&["ja", "--collect", "c", "--collections", "corpus.index/in"]).assert_says(2, &["inside the index"]);
}

#[test]
fn an_index_of_format_1_has_collections() {
    let (desk, index) = (Desk::new(), repository().join("crates/cli/tests/format-1/index"));
    let own = ["--index", index.to_str().unwrap(), "--collections", "own"];
    let shown = |query| fields(&desk, &[&[query], &own[..]].concat(), &["transcript", "from", "start", "end"]);
    desk.query(&[&["<word/>", "--collect", "c"], &own[..]].concat()).ok();
    assert_eq!(shown("<c/>"), shown("<word/>"));
}

fn writers_lose_nothing(desk: &Desk, library: &str) {
    let writer = |number: usize| {
        let arguments = [&format!("w{number}"), "--collect", "c", "--code", &format!("n={number}")];
        let mut command = desk.command(QUERY, &arguments);
        command.env("LD_PRELOAD", library).stderr(Stdio::null()).spawn().unwrap()
    };
    Vec::from_iter((0..12).map(writer)).into_iter().for_each(|mut writer| assert!(writer.wait().unwrap().success()));
    let expected = Vec::from_iter((0..12).map(|number| format!("w{number}:{number}")));
    assert_eq!(fields(desk, &["<c/>", "--columns", "c.n"], &["match", "c.n"]), expected.join(" "));
    fs::remove_file(desk.path(FILE)).unwrap();
}

#[test]
fn writers_at_once_lose_nothing_with_locks_and_without() {
    let desk = desk_with(&Vec::from_iter((0..12).map(|number| format!("w{number}"))).join(" "));
    writers_lose_nothing(&desk, "");
    if cfg!(target_os = "linux") {
        // No locks, and a slow sync, so that the writers do meet.
        let calls = "int flock(int f, int o) { errno = ENOLCK; return -1; } int fsync(int f) { return usleep(20000); }";
        desk.write(".drive.c", format!("#include <errno.h>\n#include <unistd.h>\n{calls}"));
        desk.run("cc", &["-shared", "-fPIC", "-o", ".drive.so", ".drive.c"]).ok();
        writers_lose_nothing(&desk, desk.path(".drive.so").to_str().unwrap());
    }
}

#[test]
fn a_killed_writer_leaves_the_old_file_or_the_new() {
    let desk = desk_with(&Vec::from_iter((0..600).map(|number| format!("w{number}"))).join(" "));
    let write = |value: usize| {
        let mut command = desk.command(QUERY, &["[]", "--collect", "c", "--code", &format!("n={value}")]);
        command.stderr(Stdio::null()).spawn().unwrap()
    };
    assert!(write(0).wait().unwrap().success());
    let entries = || fs::read_dir(desk.path("corpus.collections")).unwrap().flatten();
    let has_draft = || entries().any(|entry| entry.path().extension().is_some_and(|extension| extension == "part"));
    for round in 1..=6 * super::random_edits::rounds() {
        let mut writer = write(round);
        while !has_draft() && writer.try_wait().unwrap().is_none() {}
        let (seen, delay) = (Instant::now(), Duration::from_micros(round as u64 % 6 * 400));
        while seen.elapsed() < delay {}
        writer.kill().and_then(|()| writer.wait()).unwrap();
        let counts = fields(&desk, &["<c/>", "--freq", "c.n"], &["count"]);
        assert_eq!(counts, "600");
        assert!(write(round + 1000).wait().unwrap().success() && !has_draft());
    }
}
