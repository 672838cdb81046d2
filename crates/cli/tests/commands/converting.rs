//! `corpus-index convert`

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::support::{Desk, is_there, repository, sample, transcript};

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] }).collect()
}

/// Conversion gives ids to tokens that have none, so they are not compared.
fn hits(desk: &Desk, index: &str, query: &str) -> Vec<Value> {
    let lines = desk.query(&["--index", index, query, "--format", "jsonl", "--context", "0"]).ok();
    let hit = |line| {
        let mut hit: Value = serde_json::from_str(line).unwrap();
        hit["ids"].take();
        hit
    };
    lines.lines().map(hit).collect()
}

#[test]
fn tei_is_valid_and_gives_the_hits_of_its_source() {
    let (desk, corpora) = (Desk::new(), repository().join("../shared/corpora"));
    let source = if is_there("../shared", corpora.is_dir()) { corpora.display().to_string() } else { sample() };
    desk.index(&["convert", &source, "--to", "tei", "--output", "tei"]).ok();
    desk.index(&["build", &source, "--index", "old"]).ok();
    desk.index(&["build", "tei", "--index", "new"]).ok();
    for query in ["<u/>", "<overlap/>", "pos=ADV within 3 pos=ADJ"] {
        let (old, new) = (hits(&desk, "old", query), hits(&desk, "new", query));
        assert!(!old.is_empty() && old.len() == new.len(), "{query}: {} became {}", old.len(), new.len());
        assert_eq!(old.iter().zip(&new).find(|(old, new)| old != new), None, "{query}");
    }
    let schema = repository().join("data/schema/profile.rng");
    let validation = Command::new("jing").arg(schema).args(files_below(&desk.path("tei"))).output();
    if is_there("jing", validation.is_ok()) {
        let validation = validation.unwrap();
        assert!(validation.status.success(), "{}", String::from_utf8_lossy(&validation.stdout));
    }
}

#[test]
fn each_format_that_can_be_searched_keeps_the_words() {
    let desk = Desk::new();
    desk.write("talks/day/a.xml", transcript("das ist sehr schön"));
    for format in ["tei", "vrt", "conllu", "eaf", "exb", "textgrid", "vtt"] {
        desk.index(&["convert", "talks", "--to", format, "--output", format]).ok();
        assert_eq!(
            desk.query(&["--corpus", format, "[word=\"sehr\" & speaker=\"A\"] \"schön\"", "--count"]).ok(),
            "1\n"
        );
        assert_eq!(files_below(&desk.path(format).join("day")).len(), 1, "{format}");
    }
    desk.index(&["check", "tei", "--profile"]).ok();
}

#[test]
fn what_is_lost_or_left_out_is_named() {
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja").replace("</u>", "<note>leise</note></u>"));
    desk.write("talks/b.xml", transcript("ja").replace("</u>", "</v>"));
    desk.index(&["convert", "talks", "--to", "tei", "--output", "new"]).assert_says(1, &["could not keep", "b.xml:2:"]);
    assert_eq!(files_below(&desk.path("new")), [desk.path("new").join("a.xml")]);
}

#[test]
fn a_source_is_never_written_over() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("ja"));
    desk.index(&["convert", ".", "--to", "tei", "--output", "."]).assert_says(2, &["written over"]);
    assert_eq!(fs::read_to_string(desk.path("a.xml")).unwrap(), transcript("ja"));
    desk.index(&["convert", ".", "--to", "tei", "--output", "new"]).assert_says(0, &["counted too"]);
}
