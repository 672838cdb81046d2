//! Measuring hits in their recordings.

use super::synthesis::{self, Word};
use super::{KEYS, RATE, ask, level, mono, pitches, record, table};
use crate::support::{Desk, repository};

const WORDS: &str = "[kind=word]";

fn built(desk: Desk) -> Desk {
    desk.index(&["build"]).ok();
    desk
}

#[test]
fn any_hit_can_be_measured_sorted_and_counted() {
    let desk = Desk::new();
    record(&desk, "a", &level(&[120.0, 100.0, 0.0, 140.0]));
    let desk = built(desk);
    assert_eq!(pitches(&desk, WORDS, "--sort pitch"), "- 100 120 140");
    assert_eq!(pitches(&desk, "<phones=\"a\"/>", ""), "120 100 - 140");
    let phrase = &table(&desk, "A0 A1", &format!("--skip pause --columns {KEYS},first:pitch"))[0];
    let rounded = |key: &str| phrase[key].as_f64().unwrap().round();
    assert_eq!(["first:pitch", "pitch_move"].map(rounded), [120.0, -3.0]);
    let counted = &table(&desk, WORDS, "--freq speaker --measure pitch")[0];
    assert!(counted["pitch_n"] == 3 && counted["pitch_mean"].as_f64().unwrap().round() == 120.0, "{counted}");
    let note = "1 hit has no pitch or f1: 1 without voice.";
    ask(&desk, WORDS, "--sort pitch --columns pitch,f1,intensity --format csv").assert_says(0, &[note]);
}

#[test]
fn each_cause_of_a_missing_value_is_counted() {
    let (desk, words) = (Desk::new(), level(&[120.0, 120.0]));
    for name in ["absent", "cut", "empty", "gsm", "silent", "whole"] {
        record(&desk, name, &words);
    }
    let whole = mono(&words);
    std::fs::remove_file(desk.path("absent.wav")).unwrap();
    desk.write("cut.wav", &whole[..44 + 2 * 12_000]);
    desk.write("empty.wav", "");
    desk.write("gsm.wav", [&whole[..20], &[0x31], &whole[21..]].concat());
    desk.write("silent.wav", synthesis::wav(&[vec![0.0; 16_000]], RATE));
    desk.write("vague.vtt", "WEBVTT\n\n00:00.100 --> 00:00.900\n<v A>zwei Wörter\n");
    desk.write("vague.wav", &whole);
    let desk = built(desk);
    assert_eq!(pitches(&desk, WORDS, ""), "- - 120 - - - - - - - - - 120 120");
    assert_eq!(pitches(&desk, "zwei Wörter", ""), "120");
    let causes = "11 hits have no intensity: 4 in a recording that cannot be read, 2 without an exact start and end, \
                  2 without a recording, 2 where the recording is silent, 1 where the recording is cut off.";
    let files = ["empty.wav cannot be read: the file is empty", "gsm.wav cannot be read: it is WAV with GSM"];
    ask(&desk, WORDS, "--columns intensity --format csv").assert_says(0, &[causes, files[0], files[1]]);
    let stored = causes.replace("11 hits have", "11 of the corpus's 14 words have");
    desk.index(&["build", "--sound"]).assert_says(0, &files);
    ask(&desk, "[intensity>0]", "--count").assert_says(0, &[&stored]);
}

#[test]
fn overlap_is_measured_only_where_each_speaker_has_a_channel() {
    let low = level(&[100.0, 100.0, 100.0]);
    let high = [Word::new(700..1000, [220.0; 2]), Word::new(1600..1900, [220.0; 2])];
    let in_channels = |high: &[Word], mix: [[f64; 2]; 2], table: &str| {
        let [left, right] = [&low[..], high].map(|words| synthesis::channel(words, RATE, 2000));
        let channels =
            mix.map(|[own, other]| left.iter().zip(&right).map(|(low, high)| own * low + other * high).collect());
        let desk = Desk::new();
        desk.write("a.TextGrid", synthesis::grid(&[("A", &low), ("B", high)]));
        desk.write("a.wav", synthesis::wav(&channels, RATE));
        desk.write("speakers.csv", table);
        pitches(&built(desk), WORDS, "--sort speaker,time")
    };
    let none = "speaker,age\nA,30\nB,40\n";
    assert_eq!(in_channels(&high, [[1.0, 1.0], [1.0, 1.0]], none), "100 - 100 - 220");
    assert_eq!(in_channels(&high, [[1.0, 1.0], [-1.0, -1.0]], none), "100 - 100 - 220");
    assert_eq!(in_channels(&high, [[0.0, 0.0], [1.0, 1.0]], none), "100 - 100 - 220");
    assert_eq!(in_channels(&high, [[0.05, 1.0], [1.0, 0.05]], none), "100 100 100 220 220");
    let chiming_in = [Word::new(650..850, [220.0; 2])];
    assert_eq!(in_channels(&chiming_in, [[1.0, 0.0], [0.0, 1.0]], none), "100 100 100 220");
    let at_once = level(&[220.0; 3]);
    assert_eq!(in_channels(&at_once, [[1.0, 0.0], [0.0, 1.0]], none), "- - - - - -");
    let named = "speaker,channel\nA,left\nB,2\n";
    assert_eq!(in_channels(&at_once, [[1.0, 0.0], [0.0, 1.0]], named), "100 100 100 220 220 220");
}

#[test]
fn the_pitch_range_can_be_set_for_all_and_for_one_speaker() {
    let desk = Desk::new();
    record(&desk, "a", &level(&[200.0, 200.0]));
    let desk = built(desk);
    assert_eq!(pitches(&desk, "A0", "--pitch-range 70-150"), "100");
    ask(&desk, "A0", "--pitch-range 600-75").assert_says(2, &["the lower one first"]);
    desk.write("speakers.csv", "speaker,pitch_floor,pitch_ceiling,formant_ceiling\nA,70,150,high\n");
    let desk = built(desk);
    assert_eq!(pitches(&desk, "A0", "--pitch-range 75-600"), "100");
    ask(&desk, "A0", "--columns f1 --format csv").assert_says(0, &["speaker.formant_ceiling is \"high\""]);
}

#[test]
fn rf64_and_a_wav_without_its_length_are_read() {
    let (desk, words) = (Desk::new(), level(&[120.0, 160.0]));
    let whole = mono(&words);
    let sizes = [whole.len() as u64 + 28, whole.len() as u64 - 44, 0].map(u64::to_le_bytes);
    let head = b"RF64\xff\xff\xff\xffWAVEds64\x1c\0\0\0";
    let rf64 = [head, sizes.as_flattened(), &[0; 4], &whole[12..40], &[0xff; 4], &whole[44..]].concat();
    for (name, bytes) in [("long", rf64), ("open", [&whole[..40], &[0; 4], &whole[44..]].concat())] {
        record(&desk, name, &words);
        desk.write(&format!("{name}.wav"), bytes);
    }
    assert_eq!(pitches(&built(desk), WORDS, ""), "120 160 120 160");
}

#[test]
fn mov_is_read_and_opus_is_named() {
    let desk = Desk::new();
    for extension in ["mov", "opus"] {
        let beep = repository().join(format!("crates/cli/tests/commands/results/beep/beep.{extension}"));
        desk.write(&format!("{extension}.{extension}"), std::fs::read(beep).unwrap());
        desk.write(&format!("{extension}.vtt"), "WEBVTT\n\n00:02.000 --> 00:02.500\n<v A>piep\n");
    }
    let desk = built(desk);
    assert_eq!(pitches(&desk, "piep", ""), "440 -");
    ask(&desk, "piep", "--columns pitch --format csv").assert_says(0, &["opus.opus cannot be read: it is Opus"]);
}

#[test]
fn samples_that_are_no_numbers_spoil_only_their_word() {
    let (desk, words) = (Desk::new(), level(&[120.0, 120.0]));
    record(&desk, "a", &words);
    let mut samples: Vec<f32> =
        synthesis::channel(&words, RATE, 1000).into_iter().map(|sample| sample as f32).collect();
    samples[4000] = f32::NAN;
    let format = [16, 3 | 1 << 16, RATE, 4 * RATE, 4 | 32 << 16].map(u32::to_le_bytes);
    let samples: Vec<u8> = samples.into_iter().flat_map(f32::to_le_bytes).collect();
    desk.write("a.wav", [b"RIFF\0\0\0\0WAVEfmt ", format.as_flattened(), b"data\0\0\0\0", &samples].concat());
    let desk = built(desk);
    assert_eq!(pitches(&desk, WORDS, ""), "- 120");
    ask(&desk, WORDS, "--columns f1 --format csv").assert_says(0, &["1 where the recording is damaged"]);
}
