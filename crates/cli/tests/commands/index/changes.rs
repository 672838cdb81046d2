//! What counts as a change, and what users are told of it.

use std::fs;

use super::random_corpus::RandomCorpus;
use super::{backdate, count, files_in, indexed_talks};
use crate::support::{Desk, transcript};

#[track_caller]
fn assert_update(desk: &Desk, files: &str) {
    let report = desk.index(&["build", "talks"]).ok();
    assert!(report.contains(&format!("Files: {files}")), "{report}");
}

#[test]
fn an_update_reads_only_what_has_changed() {
    let desk = indexed_talks();
    let before = files_in(&desk.path("corpus.index"));
    assert_update(&desk, "2 unchanged.");
    assert_eq!(files_in(&desk.path("corpus.index")), before);
    desk.write("talks/c.xml", transcript("ja"));
    assert_update(&desk, "1 read, 2 unchanged.");
    fs::rename(desk.path("talks/c.xml"), desk.path("talks/d.xml")).unwrap();
    assert_update(&desk, "1 read, 2 unchanged, 1 removed.");
    fs::remove_file(desk.path("talks/a.xml")).unwrap();
    assert_update(&desk, "2 unchanged, 1 removed.");
    assert_eq!(count(&desk, &["ja"]), 2);
}

#[test]
fn a_twin_that_is_read_in_place_of_a_header_is_kept_up_to_date() {
    let desk = indexed_talks();
    desk.write("talks/c.xml", "<TEI><teiHeader><recordingStmt/></teiHeader></TEI>");
    assert_update(&desk, "2 unchanged, 1 without speech.");
    for (words, hits) in [("neu", 1), ("neu neu", 2)] {
        desk.write("talks/c.vtt", format!("WEBVTT\n\n00:01.000 --> 00:02.000\n{words}\n"));
        assert_update(&desk, "1 read, 2 unchanged.");
        assert_eq!(count(&desk, &["neu"]), hits);
    }
}

#[test]
fn a_file_of_the_same_size_and_an_older_date_is_a_change() {
    let desk = indexed_talks();
    assert_eq!(count(&desk, &["--corpus", "talks", "ja"]), 2);
    desk.write("talks/a.xml", transcript("so gut"));
    backdate(&desk.path("talks/a.xml"), 86_400);
    assert_update(&desk, "1 read, 1 unchanged.");
    assert_eq!([count(&desk, &["ja"]), count(&desk, &["--corpus", "talks", "ja"])], [1, 1]);
}

#[test]
fn what_a_transcript_depends_on_is_a_change() {
    let desk = Desk::new();
    RandomCorpus::new(&desk, 0);
    desk.index(&["build", "talks"]).ok();
    let changes = [
        ("part.xml", r#"<u xmlns="http://www.tei-c.org/ns/1.0"><w>neu</w></u>"#, "neu"),
        ("items.xml", r#"<list><item xml:id="i">neu</item></list>"#, r#"<item target_text="neu"/>"#),
        ("speakers.csv", "speaker,region\nA,neu\nB,alt\n", "speaker.region=neu"),
        ("corpus.toml", "[attributes]\nlemma = \"pos\"\n", "lemma=NN"),
    ];
    for (file, content, query) in changes {
        assert_eq!(count(&desk, &[query]), 0);
        desk.write(&format!("talks/{file}"), content);
        desk.query(&[query]).assert_says(0, &["sources are newer", file]);
        desk.index(&["build", "talks"]).ok();
        assert_ne!(count(&desk, &[query]), 0, "{file}");
    }
}

#[test]
fn a_query_notes_newer_sources_but_not_saved_results() {
    let desk = indexed_talks();
    desk.query(&["ja", "--output", "talks/hits.csv"]).ok();
    desk.write("talks/notes.md", "to do");
    assert_eq!(count(&desk, &["ja"]), 2);
    desk.write("talks/new/c.xml", transcript("ja"));
    desk.query(&["ja"]).assert_says(0, &["c.xml is new", "corpus-index build"]);
    fs::remove_file(desk.path("talks/b.xml")).unwrap();
    desk.query(&["ja"]).assert_says(0, &["b.xml is gone"]);
    desk.write("talks/a.xml", transcript("ja ja ja"));
    desk.query(&["ja"]).assert_says(0, &["a.xml has changed"]);
}

#[test]
fn a_change_to_any_of_many_files_is_noted() {
    let desk = Desk::new();
    (0..80).for_each(|number| desk.write(&format!("talks/{number}.xml"), transcript("ja")));
    backdate(&desk.path("talks/7.xml"), 86_400);
    desk.index(&["build", "talks"]).ok();
    desk.write("talks/7.xml", transcript("nein"));
    for _ in 0..2 {
        desk.query(&["ja"]).assert_says(0, &["7.xml has changed"]);
    }
    desk.index(&["build", "talks"]).ok();
    assert_eq!([count(&desk, &["ja"]), count(&desk, &["ja"])], [79, 79]);
    desk.write("talks/80.xml", transcript("ja"));
    desk.query(&["ja"]).assert_says(0, &["80.xml is new"]);
}

#[test]
fn a_transcript_that_has_become_unreadable_is_named_until_it_is_mended() {
    for spoilt in [transcript("ja").replace("</u>", ""), String::new(), "<html>Not found</html>".into()] {
        let desk = indexed_talks();
        desk.query(&["--corpus", "talks", "ja"]).ok();
        desk.write("talks/b.xml", spoilt);
        for _ in 0..2 {
            desk.index(&["build", "talks"]).assert_says(1, &["left out", "b.xml"]);
            for outcome in [desk.query(&["ja", "--count"]), desk.query(&["--corpus", "talks", "ja", "--count"])] {
                outcome.assert_says(1, &["incomplete", "b.xml"]);
                assert_eq!(outcome.out, "1\n");
            }
        }
        desk.write("talks/b.xml", transcript("ja"));
        desk.index(&["build", "talks"]).ok();
        assert_eq!(count(&desk, &["ja"]), 2);
    }
}

#[test]
fn a_vanished_corpus_is_an_error_and_leaves_the_index() {
    let desk = indexed_talks();
    desk.query(&["--corpus", "talks", "ja"]).ok();
    fs::remove_dir_all(desk.path("talks")).unwrap();
    for cause in ["talks", "drive connected"] {
        desk.index(&["build", "talks"]).assert_says(2, &[cause]);
        desk.query(&["--corpus", "talks", "ja"]).assert_says(2, &[cause]);
        assert_eq!(count(&desk, &["ja"]), 2);
        fs::create_dir_all(desk.path("talks")).unwrap();
    }
}

#[test]
fn a_folder_inside_the_corpus_does_not_empty_in_silence() {
    let desk = indexed_talks();
    desk.write("talks/drive/c.xml", transcript("ja"));
    desk.index(&["build", "talks"]).ok();
    desk.query(&["--corpus", "talks", "ja"]).ok();
    fs::remove_file(desk.path("talks/drive/c.xml")).unwrap();
    desk.index(&["build", "talks"]).assert_says(0, &["drive held transcripts"]);
    desk.query(&["--corpus", "talks", "ja"]).assert_says(0, &["drive held transcripts"]);
}

#[cfg(unix)]
#[test]
fn a_link_to_a_vanished_drive_is_an_error() {
    let desk = indexed_talks();
    desk.write("drive/c.xml", transcript("ja"));
    std::os::unix::fs::symlink(desk.path("drive"), desk.path("talks/more")).unwrap();
    desk.index(&["build", "talks"]).ok();
    fs::remove_dir_all(desk.path("drive")).unwrap();
    desk.index(&["build", "talks"]).assert_says(2, &["more", "drive connected"]);
    assert_eq!(desk.query(&["ja", "--count"]).ok(), "3\n");
}
