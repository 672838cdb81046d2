//! `build --sound`

use std::fs;

use super::synthesis::Word;
use super::{KEYS, ask, level, mono, pitches, record, table};
use crate::support::{Desk, repository};

fn count(desk: &Desk, query: &str) -> String {
    ask(desk, query, "--count").ok().trim().into()
}

/// How many transcripts a build measured.
fn build(desk: &Desk, options: &[&str]) -> usize {
    let outcome = desk.index(&[&["build"], options].concat());
    outcome.assert_says(0, &[]);
    let note = outcome.err.lines().find(|line| line.contains("Measured the recording"));
    note.map_or(0, |note| note.split(' ').find_map(|word| word.parse().ok()).unwrap())
}

#[test]
fn stored_values_are_those_of_the_hits_in_any_order() {
    let desk = Desk::new();
    for name in ["voicemail.xml", "voicemail.mp3"] {
        desk.write(name, fs::read(repository().join("data/sample").join(name)).unwrap());
    }
    let all = || ["[]", "<phones/>"].map(|query| table(&desk, query, &format!("--columns {KEYS} --sort match")));
    build(&desk, &[]);
    let computed = all();
    assert!(computed.iter().all(|rows| rows.iter().filter(|row| row["f2"].is_number()).count() > 30));
    build(&desk, &["--sound"]);
    fs::remove_file(desk.path("voicemail.mp3")).unwrap();
    assert_eq!(all(), computed);
    for (query, rows) in ["[pitch>150]", "<phones pitch>150/>"].into_iter().zip(computed) {
        let high = rows.iter().filter(|row| row["pitch"].as_f64().is_some_and(|pitch| pitch > 150.0));
        assert_eq!(count(&desk, query), high.count().to_string());
    }
}

#[test]
fn queries_test_the_measures_or_say_what_to_run() {
    let desk = Desk::new();
    record(&desk, "a", &[Word::new(100..400, [100.0, 150.0]), Word::new(600..900, [150.0, 100.0])]);
    build(&desk, &[]);
    for query in ["[pitch_move>3]", "<phones f1>500/>"] {
        ask(&desk, query, "").assert_says(2, &["corpus-index build --sound"]);
    }
    build(&desk, &["--sound"]);
    assert_eq!(table(&desk, "[pitch_move>3]", "")[0]["match"], "A0");
    assert_eq!(count(&desk, "[acoustic.pitch_move < -3] | [kind=word & pitch_max - pitch_min < 10]"), "1");
    assert!(!ask(&desk, "[word=\"A0\" & pitch_move>3]", "--explain").ok().contains("backtrack"));
    ask(&desk, "<u pitch>100/>", "").assert_says(2, &["only words and units", "--columns pitch"]);
    build(&desk, &["--no-sound"]);
    ask(&desk, "[pitch>1]", "").assert_says(2, &["--sound"]);
}

#[test]
fn an_update_measures_only_what_has_changed() {
    let desk = Desk::new();
    for name in ["a", "b", "c"] {
        record(&desk, name, &level(&[120.0, 120.0]));
    }
    fs::remove_file(desk.path("c.wav")).unwrap();
    assert_eq!([build(&desk, &["--sound"]), build(&desk, &[]), build(&desk, &["--sound"])], [2, 0, 0]);
    desk.write("b.wav", mono(&level(&[200.0, 200.0])));
    ask(&desk, "A0", "").assert_says(0, &["The sources are newer"]);
    assert_eq!((build(&desk, &[]), count(&desk, "[pitch>150]")), (1, "2".into()));
    desk.write("c.wav", mono(&level(&[200.0, 120.0])));
    assert_eq!((build(&desk, &[]), count(&desk, "[pitch>150]")), (1, "3".into()));

    let grid = fs::read_to_string(desk.path("b.TextGrid")).unwrap();
    desk.write("b.TextGrid", grid.replace("A1", "corrected"));
    desk.write("speakers.csv", "speaker,age\nA,30\n");
    assert_eq!((build(&desk, &[]), count(&desk, "[word=corrected & pitch>150]")), (0, "1".into()));
    assert_eq!(count(&desk, "<phones pitch>150/>"), "6");
    desk.write("b.TextGrid", grid.replace("0.6", "0.65"));
    assert_eq!([build(&desk, &[]), build(&desk, &["--rebuild"])], [1, 3]);
    fs::remove_file(desk.path("b.wav")).unwrap();
    assert_eq!((build(&desk, &[]), count(&desk, "[pitch>150]")), (0, "1".into()));
}

#[test]
fn the_index_remembers_its_folder_of_recordings_and_its_pitch_range() {
    let (desk, drive) = (Desk::new(), Desk::new());
    record(&desk, "a", &level(&[200.0, 200.0]));
    fs::copy(desk.path("a.wav"), drive.path("a.wav")).and_then(|_| fs::remove_file(desk.path("a.wav"))).unwrap();
    let folder = drive.path("").display().to_string();
    build(&desk, &[]);
    assert_eq!([pitches(&desk, "A0", ""), pitches(&desk, "A0", &format!("--media {folder}"))], ["-", "200"]);
    build(&desk, &["--sound", "--media", &folder, "--pitch-range", "70-150"]);
    assert_eq!(pitches(&desk, "A0 | A0 A1", "--skip pause --strategy all"), "100 100");
    assert_eq!(pitches(&desk, "A0", "--pitch-range 75-600"), "200");
    ask(&desk, "[pitch>0]", "--pitch-range 75-600").assert_says(0, &["measured with another pitch range"]);
}

#[test]
fn punctuation_does_not_make_the_time_of_a_word_an_estimate() {
    let desk = Desk::new();
    desk.write("a.vtt", "WEBVTT\n\n00:00.100 --> 00:00.400\n<v A>¿ja?\n");
    desk.write("a.wav", mono(&level(&[120.0])));
    for options in [&[][..], &["--sound"]] {
        build(&desk, options);
        assert_eq!(pitches(&desk, "ja", ""), "120");
    }
}
