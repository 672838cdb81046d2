//! Which files of a real project folder count, and that an index is never stale in silence.

use std::fs;

use super::{backdate, copy_files, count, indexed_talks};
use crate::support::{Desk, transcript};

const CAPTIONS: &str = "WEBVTT\n\n00:01.000 --> 00:02.000\nja ja\n";

#[track_caller]
fn assert_quiet_count(desk: &Desk, hits: &str) {
    let outcome = desk.query(&["--corpus", "talks", "ja", "--count"]);
    assert!(!outcome.err.contains("doubt") && outcome.out.trim() == hits, "{outcome:#?}");
}

#[test]
fn backups_and_bins_are_no_transcripts_and_no_change() {
    let desk = indexed_talks();
    for name in ["a.xml.001", "a.bak", "#a.xml#", "a.xml~", "old/b.cex", "$RECYCLE.BIN/c.xml", "#recycle/d.xml"] {
        desk.write(&format!("talks/{name}"), transcript("ja ja ja"));
    }
    assert_eq!(count(&desk, &["ja"]), 2);
    assert_quiet_count(&desk, "2");
}

#[test]
fn a_backup_without_its_original_is_doubted_and_can_be_listed() {
    let desk = indexed_talks();
    desk.write("talks/c.cex", transcript("ja ja ja"));
    desk.query(&["--corpus", "talks", "ja"]).assert_says(0, &["doubt: c.cex", "[lone-backup]"]);
    assert_eq!(desk.query(&["--corpus", "talks/c.cex", "ja", "--count"]).ok(), "3\n");
    desk.write("talks/corpus.toml", "transcripts = ['*.cex']");
    assert_quiet_count(&desk, "5");
}

#[test]
fn saved_results_are_no_transcripts_and_no_change() {
    let desk = indexed_talks();
    desk.write("talks/corpus.toml", "transcripts = ['*']");
    desk.index(&["build", "talks"]).ok();
    for extension in ["txt", "csv", "tsv", "xlsx", "jsonl", "html"] {
        desk.query(&["[]", "--columns", "word", "-o", &format!("talks/hits.{extension}")]).ok();
        desk.query(&["[]", "--freq", "word,speaker", "-o", &format!("talks/counts.{extension}")]).ok();
    }
    let excerpts = desk.query(&["[]", "--format", "transcript"]).ok().replace('\n', "\r\n");
    desk.write(
        "talks/quotes.txt",
        Vec::from_iter(format!("\u{feff}{excerpts}").encode_utf16().flat_map(u16::to_le_bytes)),
    );
    assert_eq!(count(&desk, &["ja"]), 2);
    assert_quiet_count(&desk, "2");
}

#[test]
fn a_newer_twin_that_is_passed_over_is_doubted_for_as_long_as_it_is_newer() {
    let desk = indexed_talks();
    desk.write("talks/a.vtt", CAPTIONS);
    assert_quiet_count(&desk, "2");
    backdate(&desk.path("talks/a.xml"), 100);
    desk.query(&["--corpus", "talks", "ja"]).assert_says(0, &["a.vtt is newer", "[newer-twin]"]);
    backdate(&desk.path("talks/a.vtt"), 90);
    assert_quiet_count(&desk, "2");
}

#[test]
fn settings_below_add_to_those_above() {
    let desk = Desk::new();
    desk.write(
        "talks/corpus.toml",
        "transcripts = ['*.txt']\nencoding = 'koi8-r'\n[[marks]]\npattern = '%'\nbecomes = 'nothing'",
    );
    desk.write("talks/sub/corpus.toml", "[[marks]]\npattern = '&'\nbecomes = 'nothing'");
    desk.write("talks/sub/a.txt", b"A: j%a j&a \xc4\xc1\n");
    assert_quiet_count(&desk, "2");
    assert_eq!(desk.query(&["--corpus", "talks", "да", "--count"]).ok(), "1\n");
}

#[test]
fn a_copied_index_watches_the_copied_files() {
    let desk = indexed_talks();
    for folder in ["talks", "corpus.index"] {
        copy_files(&desk.path(folder), &desk.path(&format!("copy/{folder}")));
    }
    assert_eq!(count(&desk, &["--index", "copy", "ja"]), 2);
    desk.write("talks/a.xml", transcript("only the original"));
    assert_eq!(count(&desk, &["--index", "copy", "ja"]), 2);
    desk.write("copy/talks/b.xml", transcript("ja neun"));
    desk.query(&["--index", "copy", "ja"]).assert_says(0, &["newer", "b.xml has changed"]);
}

#[test]
fn a_table_is_watched_also_while_it_is_of_no_use() {
    let desk = indexed_talks();
    desk.write("talks/speakers.csv", "speaker,sex\nnobody,f\n");
    desk.query(&["ja"]).assert_says(0, &["newer", "speakers.csv is new"]);
    desk.index(&["build", "talks"]).ok();
    assert_eq!(count(&desk, &["ja"]), 2);
    fs::write(desk.path("talks/speakers.csv"), "speaker,sex\nA,f\n").unwrap();
    desk.query(&["ja"]).assert_says(0, &["newer", "speakers.csv has changed"]);
}
