//! An index in other places and other hands.

use std::fs;

use super::{copy_files, count, files_in, indexed_talks};
use crate::support::{Desk, transcript};

#[test]
fn an_index_can_be_moved_and_updated_there() {
    let desk = indexed_talks();
    copy_files(&desk.path("corpus.index"), &desk.path("shelf/copy"));
    fs::remove_dir_all(desk.path("corpus.index")).unwrap();
    assert_eq!(count(&desk, &["ja", "--index", "shelf/copy"]), 2);
    desk.write("talks/c.xml", transcript("ja"));
    desk.query(&["ja", "--index", "shelf/copy"]).assert_says(0, &["c.xml is new"]);
    assert!(desk.index(&["build", "talks", "--index", "shelf/copy"]).ok().contains("1 read, 2 unchanged"));
    assert_eq!(count(&desk, &["ja", "--index", "shelf/copy"]), 3);
}

#[test]
fn an_index_that_moves_with_its_corpus_still_knows_its_sources() {
    let desk = Desk::new();
    desk.write("old/a.xml", transcript("ja"));
    desk.write("old/speakers.csv", "speaker,age\nA,30\n");
    desk.index(&["build", "old", "--index", "old/corpus.index"]).ok();
    fs::rename(desk.path("old"), desk.path("new")).unwrap();
    assert_eq!(count(&desk, &["ja", "--index", "new"]), 1);
    desk.query(&["ja", "--index", "new", "--output", "new/speakers.csv"]).assert_says(2, &["source files"]);
    desk.write("new/b.xml", transcript("ja"));
    desk.query(&["ja", "--index", "new"]).assert_says(0, &["b.xml is new"]);
    desk.index(&["build", "new", "--index", "new/corpus.index"]).ok();
    assert_eq!(count(&desk, &["ja", "--index", "new"]), 2);
}

#[test]
fn paths_may_have_spaces_and_umlauts() {
    let (desk, corpus, index) = (Desk::new(), "Gespräche 2024", "mein Index für später");
    for (words, hits) in [("ja", 1), ("ja ja", 2)] {
        desk.write(&format!("{corpus}/Köln & Bonn/Büro 1.xml"), transcript(words));
        desk.index(&["build", corpus, "--index", index]).ok();
        assert_eq!([count(&desk, &["ja", "--index", index]), count(&desk, &["ja", "--corpus", corpus])], [hits; 2]);
    }
    assert!(desk.query(&["ja", "--index", index, "--format", "csv"]).ok().contains("Köln & Bonn/Büro 1"));
}

#[test]
fn reading_an_index_writes_nothing_to_it() {
    let desk = indexed_talks();
    let state =
        || (files_in(&desk.path("corpus.index")), desk.path("corpus.index").metadata().unwrap().modified().unwrap());
    let before = state();
    desk.query(&["ja"]).ok();
    desk.index(&["info"]).ok();
    desk.index(&["verify"]).ok();
    assert!(state() == before);
}

#[cfg(unix)]
#[test]
fn a_read_only_index_works_for_another_user() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    const NOBODY: u32 = 65534;

    let desk = indexed_talks();
    let (index, usual) = (desk.path("corpus.index"), desk.path("talks/a.xml").metadata().unwrap());
    let allow = |path: &std::path::Path, mode| fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
    for name in files_in(&index).keys() {
        assert_eq!(index.join(name).metadata().unwrap().mode(), usual.mode(), "{name}");
        allow(&index.join(name), 0o444);
    }
    allow(&index, 0o555);
    allow(&desk.path(""), 0o755);
    allow(&desk.path("talks"), 0o700);
    // Only root can be someone else, who may not be able to reach the program where it was built.
    let mut command = if usual.uid() == 0 {
        desk.run("cp", &[env!("CARGO_BIN_EXE_corpus-query"), "query"]).ok();
        allow(&desk.path("query"), 0o755);
        let mut command = desk.command(desk.path("query").to_str().unwrap(), &[]);
        command.uid(NOBODY).gid(NOBODY);
        command
    } else {
        desk.command(env!("CARGO_BIN_EXE_corpus-query"), &[])
    };
    let output = command.args(["ja", "--count"]).output().unwrap();
    allow(&index, 0o755);
    assert!(output.stdout == b"2\n" && output.stderr.is_empty(), "{output:?}");
}

#[cfg(unix)]
#[test]
fn loops_of_links_do_no_harm() {
    let desk = indexed_talks();
    fs::create_dir(desk.path("talks/sub")).unwrap();
    for (link, target) in [("here", "."), ("sub/up", ".."), ("twice.xml", "a.xml"), ("x", "y"), ("y", "x")] {
        std::os::unix::fs::symlink(target, desk.path("talks").join(link)).unwrap();
    }
    assert_eq!(desk.query(&["ja", "--count"]).ok(), "2\n");
    desk.index(&["build", "talks"]).ok();
    assert_eq!([count(&desk, &["ja"]), count(&desk, &["ja", "--corpus", "talks"])], [2, 2]);
}
