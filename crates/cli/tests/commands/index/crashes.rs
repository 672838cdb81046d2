//! Builds that are killed, fail or meet others.

use std::fs;
use std::process::{Child, Stdio};
use std::time::Instant;

use corpus_query::{Options, Search};
use corpus_store::{FORMAT_VERSION, Index, IndexWriter};

use super::format::{desk_to_upgrade, format_of};
use super::random_corpus::RandomCorpus;
use super::{count, files_in, indexed_talks, rounds};
use crate::support::{Desk, transcript};

const INDEXER: &str = env!("CARGO_BIN_EXE_corpus-index");
const FILES: u64 = 6;

/// Gives the first `files` files a word of this version, and returns the words of all files.
fn write_version(desk: &Desk, version: u64, files: u64, words: &mut Vec<String>) -> String {
    words.resize(FILES as usize, String::new());
    for file in 0..files {
        words[file as usize] = format!("v{version}");
        desk.write(&format!("talks/{file}.xml"), transcript(&format!("v{version}{}", " ja".repeat(200))));
    }
    words.join(" ")
}

/// The version of each file, as the index has it.
#[track_caller]
fn versions(desk: &Desk) -> String {
    let hits = desk.query(&["\"v.*\"", "--format", "jsonl"]).ok();
    let hits = hits.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    hits.map(|hit| hit["match"].as_str().unwrap().to_owned()).collect::<Vec<_>>().join(" ")
}

fn start_build(desk: &Desk) -> Child {
    desk.command(INDEXER, &["build", "talks"]).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

#[track_caller]
fn assert_tidy(desk: &Desk) {
    let files = files_in(&desk.path("corpus.index"));
    let commit = String::from_utf8_lossy(&files["meta.json"]);
    let is_needed = |name: &str| ["meta.json", corpus_store::MARKER_FILE].contains(&name) || commit.contains(name);
    assert!(files.keys().all(|name| is_needed(name)), "{:?}", files.keys());
}

fn file_count(desk: &Desk) -> usize {
    fs::read_dir(desk.path("corpus.index")).map_or(0, Iterator::count)
}

#[test]
fn a_killed_build_leaves_the_index_as_before_or_as_after() {
    let (desk, words, mut random) = (Desk::new(), &mut Vec::new(), fastrand::Rng::with_seed(1));
    let mut before = write_version(&desk, 0, FILES, words);
    let started = Instant::now();
    desk.index(&["build", "talks"]).ok();
    let (mut duration, mut version, mut as_before, mut as_after) = (started.elapsed(), 0, 0, 0);
    while as_before + as_after < rounds(20) {
        version += 1;
        let (after, files) = (write_version(&desk, version, random.u64(1..=FILES), words), file_count(&desk));
        let (mut build, mut delay) = (start_build(&desk), duration.mul_f64(random.f64()));
        // Most of a build only reads, so every other kill waits until it touches the folder.
        while version % 2 == 0 && file_count(&desk) == files && build.try_wait().unwrap().is_none() {
            delay = duration.mul_f64(random.f64() / 2.0);
            std::thread::yield_now();
        }
        std::thread::sleep(delay);
        build.kill().unwrap();
        let (was_killed, found) = (!build.wait().unwrap().success(), versions(&desk));
        assert!(found == after || was_killed && found == before, "{found}: neither {before} nor {after}");
        desk.index(&["verify"]).ok();
        *(if found == after { &mut as_after } else { &mut as_before }) += u64::from(was_killed);
        duration = duration.mul_f64(if was_killed { 1.05 } else { 0.8 });
        before = found;
        if random.bool() {
            desk.index(&["build", "talks"]).ok();
            before = versions(&desk);
            assert_eq!(before, after);
            assert_tidy(&desk);
        }
    }
    println!("{as_before} killed builds left the index as before, and {as_after} as after");
}

#[test]
fn a_killed_upgrade_leaves_format_1_or_the_present_one() {
    let (mut random, mut kills) = (fastrand::Rng::with_seed(1), [0; 2]);
    let (desk, started) = (desk_to_upgrade(), Instant::now());
    desk.index(&["build", "talks"]).ok();
    let mut duration = started.elapsed();
    while kills[0] + kills[1] < rounds(10) {
        let desk = desk_to_upgrade();
        desk.write("talks/new.xml", transcript("ja"));
        let (files, mut build) = (file_count(&desk), start_build(&desk));
        while file_count(&desk) == files && build.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        std::thread::sleep(duration.mul_f64(random.f64()));
        build.kill().unwrap();
        let (was_killed, is_upgraded) = (!build.wait().unwrap().success(), format_of(&desk) == FORMAT_VERSION);
        assert!(was_killed || is_upgraded);
        assert_eq!(count(&desk, &["ja"]), 141 + u64::from(is_upgraded));
        desk.index(&["verify"]).ok();
        kills[usize::from(is_upgraded)] += u64::from(was_killed);
        duration = duration.mul_f64(if was_killed { 1.05 } else { 0.8 });
        desk.index(&["build", "talks"]).ok();
        assert_eq!((format_of(&desk), count(&desk, &["ja"])), (FORMAT_VERSION, 142));
        assert_tidy(&desk);
    }
    println!("{} killed upgrades left format 1, and {} the present one", kills[0], kills[1]);
}

#[test]
fn an_unfinished_first_build_is_no_index_and_is_tidied_up() {
    let desk = indexed_talks();
    fs::rename(desk.path("corpus.index/meta.json"), desk.path("corpus.index/meta.json.new")).unwrap();
    desk.query(&["ja"]).assert_says(2, &["first build has not finished"]);
    desk.index(&["build", "talks"]).ok();
    assert_eq!(count(&desk, &["ja"]), 2);
    assert_tidy(&desk);
}

/// A limit on the size of files makes a write fail halfway, as a full disk does.
#[cfg(unix)]
#[test]
fn failing_writes_leave_the_index_as_it_was() {
    let (desk, words) = (Desk::new(), &mut Vec::new());
    let build_within = |blocks: u64| {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" build talks");
        desk.run("sh", &["-c", &script, INDEXER])
    };
    write_version(&desk, 0, FILES, words);
    build_within(1).assert_says(2, &["cannot write to", "corpus.index"]);
    assert!(!desk.path("corpus.index").exists());
    desk.index(&["build", "talks"]).ok();

    for is_removal in [false, true] {
        let before = files_in(&desk.path("corpus.index"));
        write_version(&desk, 1, if is_removal { 0 } else { FILES }, words);
        if is_removal {
            fs::remove_file(desk.path("talks/0.xml")).unwrap();
            words.remove(0);
        }
        let outcomes = (0..100).map(build_within).take_while(|outcome| outcome.status != 0);
        let failures = outcomes.inspect(|outcome| {
            outcome.assert_says(2, &["cannot write to", "corpus.index"]);
            assert!(files_in(&desk.path("corpus.index")) == before);
        });
        assert!(failures.count() > 1);
        assert_eq!(versions(&desk), words.join(" "));
        assert_tidy(&desk);
    }
}

#[test]
fn a_commit_that_cannot_be_written_leaves_the_index_as_it_was() {
    let desk = indexed_talks();
    let before = files_in(&desk.path("corpus.index"));
    desk.write("talks/c.xml", transcript("ja"));
    fs::create_dir(desk.path("corpus.index/meta.json.new")).unwrap();
    desk.index(&["build", "talks"]).assert_says(2, &["cannot write to", "meta.json.new"]);
    fs::remove_dir(desk.path("corpus.index/meta.json.new")).unwrap();
    assert!(files_in(&desk.path("corpus.index")) == before);
}

#[test]
fn queries_during_a_build_see_one_index_or_the_other() {
    let (desk, words) = (Desk::new(), &mut Vec::new());
    let mut before = write_version(&desk, 0, FILES, words);
    desk.index(&["build", "talks"]).ok();
    for version in 1..=rounds(6) {
        let after = write_version(&desk, version, FILES, words);
        let mut build = start_build(&desk);
        while build.try_wait().unwrap().is_none() {
            let found = versions(&desk);
            assert!(found == before || found == after, "{found}");
            assert!(corpus_store::verify(&desk.path("corpus.index")).unwrap().is_empty());
        }
        assert_eq!(versions(&desk), after);
        before = after;
    }
}

#[test]
fn an_open_index_outlives_its_files() {
    let desk = Desk::new();
    RandomCorpus::new(&desk, 0);
    desk.index(&["build", "talks"]).ok();
    let (query, index) = ("<en~\"door\"/>", Index::open(&desk.path("corpus.index")).unwrap());
    let expected = count(&desk, &[query]);
    desk.index(&["build", "talks", "--rebuild"]).ok();
    assert!(index.is_superseded() && expected > 0);
    assert_eq!(Search::new(&index, query, &Options::default()).unwrap().count().unwrap(), expected);
    assert!(corpus_indexer::is_source(&index, &desk.path("talks/speakers.csv")).unwrap());
}

#[test]
fn a_second_build_is_told_of_the_first() {
    let desk = indexed_talks();
    let first = IndexWriter::open(&desk.path("corpus.index"), 1 << 20, false).unwrap();
    desk.index(&["build", "talks"]).assert_says(2, &["another build", "corpus.index"]);
    assert_eq!(count(&desk, &["ja"]), 2);
    drop(first);
    desk.index(&["build", "talks"]).ok();
}

#[test]
fn a_build_leaves_alone_what_is_not_its_own() {
    let desk = indexed_talks();
    let of_another_program = format!("{}.idx", "0".repeat(32));
    for (folder, name) in ["thesis.docx", "meta.json", "corpus-index.txt", &of_another_program].iter().enumerate() {
        desk.write(&format!("{folder}/{name}"), "mine");
        desk.index(&["build", "talks", "--index", &folder.to_string()]).assert_says(2, &["left as it is"]);
        assert_eq!(files_in(&desk.path(&folder.to_string())), [(name.to_string(), b"mine".to_vec())].into());
    }
    for path in ["talks", "talks/a.xml", "."] {
        desk.index(&["build", "talks", "--index", path]).assert_says(2, &["left as it is"]);
    }
    desk.write("corpus.index/notes.txt", "mine");
    desk.index(&["build", "talks", "--rebuild"]).ok();
    assert_eq!(fs::read(desk.path("corpus.index/notes.txt")).unwrap(), b"mine");
}
