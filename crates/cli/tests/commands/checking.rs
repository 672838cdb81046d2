//! `corpus-index check`, and the same findings in the summary of `build`.

use serde_json::Value;

use crate::support::{Desk, sample, transcript};

const GRID: &str = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0 1 <exists> 2
\"IntervalTier\" \"AN\" 0 1 1 0 1 \"guten Tag\"\n\"IntervalTier\" \"notes\" 0 1 1 0 1 \"leise\"\n";

/// One long line with 5,000 anchors that point nowhere.
fn with_dangling_anchors() -> Desk {
    let desk = Desk::new();
    desk.write("talks/corpus.toml", "accept = ['unused-times']");
    desk.write("talks/a.xml", transcript("ja").replace("<w>", &(r#"<anchor synch="T9"/>"#.repeat(5000) + "<w>")));
    desk.write("talks/README.md", "About the talks");
    desk
}

#[test]
fn thousands_of_one_kind_take_a_few_lines() {
    let desk = with_dangling_anchors();
    let outcome = desk.index(&["check", "talks"]);
    assert!(outcome.status == 1 && outcome.out.lines().count() < 25, "{outcome:#?}");
    for part in
        ["nowhere: 5000", "a.xml:2:", r#"<anchor synch="T9"/>"#, "4997 more", "Correct the pointer", "README.md"]
    {
        assert!(outcome.out.contains(part), "{part}: {}", outcome.out);
    }
    assert_eq!(desk.index(&["check", "talks", "--all"]).out.matches("no time point").count(), 5000);
}

#[test]
fn json_has_every_finding_with_its_place() {
    let desk = with_dangling_anchors();
    desk.write("talks/b.xml", transcript("ja").replace("</u>", "</v>"));
    let report: Value = serde_json::from_str(&desk.index(&["check", "talks", "--format", "json"]).out).unwrap();
    let findings = report["findings"].as_array().unwrap();
    assert_eq!((&report["transcripts"], &report["errors"], findings.len()), (&1.into(), &5001.into(), 5002));
    assert_eq!([&findings[0]["code"], &findings[1]["code"]], ["unreadable", "dangling-pointer"]);
    let line = transcript("ja").lines().nth(1).unwrap().to_owned();
    assert_eq!([&findings[1]["line"], &findings[1]["column"]], [2, line.find("<w>").unwrap() + 1]);
}

#[test]
fn only_the_profile_minds_a_loose_utterance() {
    let desk = Desk::new();
    desk.write("a.xml", transcript("ja"));
    assert_eq!(desk.index(&["check"]).ok(), "1 transcript, 0 errors, 0 warnings.\n");
    let outcome = desk.index(&["check", "--profile"]);
    assert!(outcome.status == 1 && outcome.out.contains("[profile-"), "{outcome:#?}");
    desk.index(&["check", &sample(), "--profile"]).ok();
}

#[test]
fn a_folder_without_transcripts_does_not_pass() {
    let desk = Desk::new();
    desk.write("notes.md", "nothing");
    desk.write("corpus.toml.txt", "transcripts = ['*.md']");
    let outcome = desk.index(&["check"]);
    outcome.assert_says(2, &["no transcripts", "Rename it to corpus.toml"]);
    assert!(outcome.out.contains("notes.md"));
}

#[test]
fn build_has_one_line_for_all_that_is_no_doubt() {
    let desk = with_dangling_anchors();
    desk.write("talks/b.TextGrid", GRID);
    let outcome = desk.index(&["build", "talks"]);
    outcome.assert_says(0, &["nowhere (5000)", "corpus-index check talks"]);
    assert!(outcome.err.lines().count() == 1 && outcome.err.starts_with("note:"), "{}", outcome.err);
    assert!(desk.index(&["check", "talks"]).out.contains("speech: AN; annotation: notes"));
}
