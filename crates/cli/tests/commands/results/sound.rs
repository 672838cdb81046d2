//! Clips and ELAN tiers. Each file in `beep` has 3 s of silence, with a tone from 2 to 2.5 s.

use std::fs;

use super::{ask, check_with_python, fields, on_sample, talk, with_files};
use crate::support::{Desk, repository};

const TALK: &str = "WEBVTT\n\n00:00.100 --> 00:00.200\n<v A>früh\n\n00:02.000 --> 00:02.500\n<v A>piep\n\n\
                    00:09.000 --> 00:09.500\n<v A>spät\n";

fn beep(extension: &str) -> Vec<u8> {
    fs::read(repository().join(format!("crates/cli/tests/commands/results/beep/beep.{extension}"))).unwrap()
}

/// The length of a clip, and the start and end of its tone, in milliseconds.
fn tone(desk: &Desk, name: &str) -> [usize; 3] {
    let bytes = fs::read(desk.path(name)).unwrap();
    let per_second = u32::from_le_bytes(bytes[28..32].try_into().unwrap()) as usize / 2;
    let are_loud =
        bytes[44..].as_chunks::<2>().0.iter().map(|sample| i16::from_le_bytes(*sample).unsigned_abs() > 6_000);
    let are_loud: Vec<bool> = are_loud.collect();
    let (first, last) = (are_loud.iter().position(|&is| is), are_loud.iter().rposition(|&is| is));
    [are_loud.len(), first.unwrap_or(0), last.unwrap_or(0)].map(|sample| (sample * 1000 + per_second / 2) / per_second)
}

#[test]
fn clips_are_cut_to_the_millisecond_from_every_format() {
    for extension in ["wav", "flac", "mp3", "ogg", "mp4"] {
        let desk = with_files(&[("a.vtt", TALK)]);
        desk.write(&format!("a.{extension}"), beep(extension));
        let outcome = ask(&desk, "[]", "--clips clips --padding 0.25 --format csv");
        outcome.assert_says(1, &["Wrote 2 clips", "1 hit in a:", "ends before"]);
        let clips: Vec<_> = outcome.out.lines().map(|row| row.rsplit(',').next().unwrap().replace('\\', "/")).collect();
        assert_eq!(clips, ["clip", "clips/a_0-0.wav", "clips/a_1-1.wav", ""]);
        let [length, start, end] = tone(&desk, "clips/a_1-1.wav");
        assert!(
            length == 1_000 && start.abs_diff(250) <= 2 && end.abs_diff(750) <= 2,
            "{extension}: {length} {start} {end}"
        );
        assert_eq!(tone(&desk, "clips/a_0-0.wav"), [450, 0, 0], "{extension}");
    }
}

#[test]
fn a_path_from_another_computer_is_looked_for_here() {
    let source = fs::read_to_string(repository().join("data/sample/voicemail.xml")).unwrap();
    let source = source.replace("voicemail.mp3", "file:///C:/Anna/Ton/Anruf%201.wav");
    for (file, options) in [
        ("talks/Anruf 1.wav", ""),
        ("Ton/Anruf 1.wav", ""),
        ("talks/Anruf 1.flac", ""),
        ("far/away/Anruf 1.wav", "--media far/away"),
    ] {
        let desk = with_files(&[("talks/a.xml", &source)]);
        ask(&desk, "hallo", "--clips clips").assert_says(1, &["Anruf%201.wav", "--media"]);
        desk.write(file, beep(file.rsplit('.').next().unwrap()));
        ask(&desk, "hallo", &format!("--clips clips {options}")).assert_says(0, &["Wrote 1 clip"]);
    }
}

#[test]
fn what_has_no_sound_is_reported_and_the_rest_is_written() {
    let desk = with_files(&[("good.vtt", TALK), ("bad.vtt", TALK), ("untimed.xml", &talk(&["A: piep"]))]);
    desk.write("good.wav", beep("wav"));
    desk.write("untimed.wav", beep("wav"));
    desk.write("bad.wav", "no sound");
    let outcome = ask(&desk, "piep", "--clips clips");
    outcome.assert_says(1, &["bad.wav cannot be read", "untimed: the transcript gives no time", "Wrote 1 clip"]);
    assert!(outcome.out.ends_with("3 hits\n"));
    ask(&desk, "piep", "--format eaf --output tiers").assert_says(1, &["1 hit without a time", "Wrote 2 ELAN files"]);
    ask(&desk, "piep", "--output one.eaf").assert_says(2, &["Name a folder"]);
}

#[test]
fn results_in_the_corpus_folder_are_no_transcripts_and_replace_none() {
    let desk = with_files(&[("a.vtt", TALK)]);
    desk.write("a.wav", beep("wav"));
    for _ in 0..2 {
        ask(&desk, "piep", "--clips . --format eaf --output .").ok();
        ask(&desk, "piep", "--output hits.xlsx").ok();
        let build = desk.index(&["build"]);
        assert!(build.status == 0 && !build.err.contains("hits.xlsx"), "{build:?}");
        assert_eq!(fields(&desk, "piep", "", "transcript"), "a");
    }
    desk.write("a.hits.eaf", "mine");
    ask(&desk, "piep", "--format eaf --output .").assert_says(2, &["left as it is"]);
}

#[test]
fn praatio_and_pympi_read_the_hits_at_their_times() {
    check_with_python(&on_sample(), "praatio, pympi", "tiers");
}

#[test]
fn each_recording_of_an_elan_file_has_its_own_time_origin() {
    let eaf = r#"<ANNOTATION_DOCUMENT><HEADER><MEDIA_DESCRIPTOR MEDIA_URL="film.mp4" TIME_ORIGIN="5000"/>
<MEDIA_DESCRIPTOR MEDIA_URL="sound.wav"/></HEADER><TIME_ORDER><TIME_SLOT TIME_SLOT_ID="a" TIME_VALUE="2000"/>
<TIME_SLOT TIME_SLOT_ID="b" TIME_VALUE="2500"/></TIME_ORDER><TIER TIER_ID="A"><ANNOTATION><ALIGNABLE_ANNOTATION
ANNOTATION_ID="x" TIME_SLOT_REF1="a" TIME_SLOT_REF2="b"><ANNOTATION_VALUE>piep</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION>
</ANNOTATION></TIER></ANNOTATION_DOCUMENT>"#;
    let desk = Desk::new();
    desk.write("talks/a.eaf", eaf);
    desk.index(&["convert", "talks", "--to", "eaf", "--output", "again"]).ok();
    for folder in ["talks", "again"] {
        desk.write(&format!("{folder}/sound.wav"), beep("wav"));
        let hit = desk
            .query(&["--corpus", folder, "piep", "--clips", "clips", "--padding", "0.25", "--format", "jsonl"])
            .ok();
        let [length, start, _] = tone(&desk, "clips/a_0-0.wav");
        assert!(
            hit.contains("\"start\":7.0") && length == 1_000 && start.abs_diff(250) <= 2,
            "{folder}: {hit} {start}"
        );
    }
}
