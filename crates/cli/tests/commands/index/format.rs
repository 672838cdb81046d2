//! The checked-in indexes of formats 1 and 2, which every later version must go on reading.

use std::fs;
use std::path::PathBuf;

use corpus_store::{FORMAT_VERSION, Index};

use super::{copy_files, count, files_in, indexed_talks};
use crate::support::{Desk, repository};

/// Between them they read every section of a segment. Each has a part of its output.
pub const QUERIES: [(&[&str], &str); 15] = [
    (&["[]", "--count"], "412\n"),
    (&["[pos=\"T.*\"]", "--count"], "260\n"),
    (&["ja", "--count"], "141\n"),
    (&["[pos=\"ART\"] [pos=\"NN\"]", "--format", "jsonl"], r#""ids":["w2","w3"]"#),
    (&["lemma=sehr within 3 pos=ADJ", "--format", "jsonl"], r#""match":"offen""#),
    (&["lemma=haben", "--format", "jsonl"], r#""match":"haste","#),
    (&["sehr", "--format", "jsonl"], r#""start":2.5,"#),
    (&["offen within 1s ja", "--count"], "1\n"),
    (&["<en~\"opening doors\"/>", "--format", "jsonl"], r#""match":"haste die Tür""#),
    (&["<seg type=\"utterance\"/> containing [kind=\"pause\" & dur=0.5]", "--count"], "1\n"),
    (&["[phon=\"ty:6\"]", "--format", "jsonl"], r#""match":"Tür""#),
    (&["[speaker.sex=\"f\" & speaker.region=\"Süd\" & transcript.date=2024]", "--count"], "7\n"),
    (&["<u> []+ </u> within <turn/>", "--where", "speaker=\"BE\"", "--scope", "speaker", "--context", "u"], "ja"),
    (&["[kind=\"incident\"]", "--sort", "left", "--sample", "3"], "Telefon"),
    (&["[pos=\"NGIRR\"]", "--freq", "speaker.sex", "--format", "csv"], "m,1,"),
];

/// The same for what format 2 added.
pub const TIER_QUERIES: [(&[&str], &str); 15] = [
    (&["[]", "--count"], "141\n"),
    (&["[start>899 & duration<0.5]", "--format", "jsonl"], r#""start":900.0,"end":900.429,"time_exact":false"#),
    (&["<phones=\"T\"/>", "--count"], "3\n"),
    (&["<phones=\"N\"/> <phones=\"T\"/>", "--format", "jsonl"], r#""match":"ten tart""#),
    (&["<phones=\"T\"/> </word>", "--count"], "1\n"),
    (&["<phones duration>0.15/>", "--count"], "2\n"),
    (&["<mb=\"-s\" ge=\"-PL\"/>", "--format", "jsonl"], r#""match":"dogs""#),
    (&["<ge=\"-.*\"/>", "--count"], "3\n"),
    (&["<gesture/>", "--where", "speaker=\"B\"", "--count"], "3\n"),
    (&["<gesture~\"nod\"/>", "--count"], "2\n"),
    (&["a:<gesture/> :: a.start = 1.2", "--count"], "1\n"),
    (&["<gesture=\"shrug\"/> within 2s after rains", "--count"], "1\n"),
    (&["upos=VERB -obj-> upos=NOUN", "--format", "jsonl"], r#""from":133,"to":133,"match":"songs""#),
    (&["_ -obj-> (_ -amod-> ripe)", "--format", "jsonl"], r#""match":"like""#),
    (&["^--> _", "--count"], "2\n"),
];

fn fixture(format: u32) -> PathBuf {
    repository().join(format!("crates/cli/tests/format-{format}"))
}

pub fn desk_with_format(format: u32) -> Desk {
    let desk = Desk::new();
    copy_files(&fixture(format).join("index"), &desk.path("corpus.index"));
    desk
}

/// The index of format 1, with its sources in `talks`.
pub fn desk_to_upgrade() -> Desk {
    let desk = desk_with_format(1);
    copy_files(&fixture(1).join("sources"), &desk.path("talks"));
    fs::remove_file(desk.path("talks/removed.vrt")).unwrap();
    desk
}

pub fn format_of(desk: &Desk) -> u32 {
    Index::open(&desk.path("corpus.index")).unwrap().format()
}

#[track_caller]
fn assert_answers(desk: &Desk, queries: &[(&[&str], &str)]) {
    desk.index(&["verify"]).ok();
    for (arguments, expected) in queries {
        let found = desk.query(arguments).ok();
        let is_right = if arguments.contains(&"--count") { found == *expected } else { found.contains(expected) };
        assert!(is_right, "{arguments:?}: {found}");
    }
}

#[test]
fn an_index_of_each_format_is_read_and_left_as_it_is() {
    for (format, queries) in [(1, QUERIES), (2, TIER_QUERIES)] {
        let desk = desk_with_format(format);
        assert_answers(&desk, &queries);
        assert_eq!(format_of(&desk), format);
        assert!(files_in(&desk.path("corpus.index")) == files_in(&fixture(format).join("index")));
    }
}

#[test]
fn an_index_of_format_2_answers_as_a_fresh_one_of_its_sources() {
    let desk = Desk::new();
    copy_files(&fixture(2).join("sources"), &desk.path("talks"));
    desk.index(&["build", "talks"]).ok();
    assert_answers(&desk, &TIER_QUERIES);
}

#[test]
fn a_query_that_needs_what_format_1_lacks_says_to_rebuild() {
    desk_with_format(1).query(&["_ -obj-> _"]).assert_says(2, &["corpus-index build"]);
}

#[test]
fn a_build_brings_format_1_to_the_present_format() {
    let desk = desk_to_upgrade();
    desk.index(&["build", "talks"]).assert_says(0, &["had format 1"]);
    assert_eq!(format_of(&desk), FORMAT_VERSION);
    assert_answers(&desk, &QUERIES);
    assert!(!desk.index(&["build", "talks"]).err.contains("format"));
}

#[test]
fn a_build_without_the_sources_keeps_format_1() {
    let desk = desk_with_format(1);
    let before = files_in(&desk.path("corpus.index"));
    fs::create_dir(desk.path("empty")).unwrap();
    desk.write("broken/door.xml", "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\"><text><body><u>ja");
    for folder in ["gone", "empty", "broken"] {
        assert_eq!(desk.index(&["build", folder]).status, 2);
        assert!(files_in(&desk.path("corpus.index")) == before, "{folder}");
    }
}

#[test]
fn indexes_of_two_formats_are_searched_together() {
    let desk = indexed_talks();
    copy_files(&fixture(1).join("index"), &desk.path("old"));
    assert_eq!(count(&desk, &["ja", "--index", "old", "--index", "corpus.index"]), 141 + 2);
    assert_eq!(Index::open_all(&[desk.path("corpus.index"), desk.path("old")]).unwrap().format(), 1);
}

#[test]
fn an_index_of_a_newer_format_is_refused_by_name_and_kept() {
    let (desk, newer) = (indexed_talks(), FORMAT_VERSION + 1);
    let meta = fs::read_to_string(desk.path("corpus.index/meta.json")).unwrap();
    let (start, _) = meta.split_once("crc32=").unwrap();
    let (start, end) = (format!("{start}crc32="), format!(" format={newer} laid out in a new way"));
    let checksum = crc32fast::hash(format!("{start}{end}\"}}").as_bytes());
    desk.write("corpus.index/meta.json", format!("{start}{checksum:08x}{end}\"}}"));
    let before = files_in(&desk.path("corpus.index"));
    for outcome in [desk.query(&["ja"]), desk.index(&["verify"]), desk.index(&["build", "talks", "--rebuild"])] {
        outcome.assert_says(2, &[&format!("has format {newer}"), "newer corpus-search"]);
    }
    assert!(files_in(&desk.path("corpus.index")) == before);
}
