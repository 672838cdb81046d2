//! What a newcomer does first, and what can go wrong in it.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use crate::support::{Desk, sample, transcript};

#[test]
fn an_index_answers_without_its_sources() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("das ist sehr gut"));
    desk.index(&["build"]).ok();
    fs::remove_file(desk.path("a.xml")).unwrap();
    let lines = desk.query(&["sehr"]).ok();
    assert!(lines.contains("das ist") && lines.contains("gut"), "{lines}");
}

#[test]
fn a_corpus_without_tags_gets_one_note() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("das ist sehr gut"));
    let said = desk.query(&["--corpus", "a.xml", "lemma=sehr within 3 pos=ADJ"]).err;
    assert!(said.matches("note:").count() == 1 && said.contains("--tag"), "{said}");
}

#[test]
fn a_broken_file_is_named_and_the_others_are_indexed() {
    let desk = Desk::new();
    desk.write("good.xml", transcript("ja"));
    desk.write("bad.xml", transcript("ja").replace("</u>", "</v>"));
    desk.index(&["build"]).assert_says(1, &["bad.xml:2:"]);
    let outcome = desk.query(&["ja", "--count"]);
    outcome.assert_says(1, &["incomplete", "bad.xml"]);
    assert_eq!(outcome.out, "1\n");
}

#[test]
fn what_cannot_run_says_what_to_do() {
    let desk = Desk::new();
    desk.index(&["build"]).assert_says(2, &["no transcripts"]);
    desk.query(&["ja"]).assert_says(2, &["corpus-index build"]);
    desk.query(&["sehr", "gut", "--count"]).assert_says(2, &["needs quotes", "sehr gut"]);
    desk.query(&[&sample(), "ja"]).assert_says(2, &["needs --corpus"]);
    desk.query(&["--corpus", &sample(), "lema=sehr"]).assert_says(2, &["^", "lemma"]);
}

#[test]
fn a_query_for_lemmas_says_how_many_words_have_no_tag() {
    let desk = Desk::new();
    let tagged = transcript("geht geht geht").replace("<w>", r#"<w lemma="gehen" pos="VVFIN">"#);
    desk.write("tagged.xml", tagged);
    desk.write("plain.xml", transcript("geht"));
    desk.index(&["build"]).ok();
    for query in ["lemma=gehen", "pos=VERB", "geht within 2 [upos=VERB]"] {
        desk.query(&[query]).assert_says(0, &["25% of the words", "--tag"]);
    }
    assert_eq!(desk.query(&["geht"]).err, "");
    fs::remove_file(desk.path("plain.xml")).unwrap();
    desk.index(&["build"]).ok();
    assert_eq!(desk.query(&["lemma=gehen"]).err, "");
}

#[test]
fn info_lists_the_floors() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("ja"));
    desk.index(&["build"]).ok();
    assert!(desk.index(&["info"]).ok().contains("floor, transcript, turn, u\n"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::new();
    let mut command = desk.command(env!("CARGO_BIN_EXE_corpus-query"), &["--corpus", &sample(), "[]"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr).as_ref()), (Some(0), ""));
}
