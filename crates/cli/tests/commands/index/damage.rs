//! Truncated, missing and bit-flipped files.

use std::fs::{self, File};
use std::time::{Duration, Instant};

use super::format::{QUERIES, TIER_QUERIES, desk_with_format};
use super::{backdate, count, files_in, indexed_talks, rounds};
use crate::support::{Desk, Outcome, sample};

const HANG: Duration = Duration::from_secs(60);

fn flipped(bytes: &[u8], bit: usize) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    bytes[bit / 8] ^= 1 << (bit % 8);
    bytes
}

#[test]
fn truncated_and_missing_files_are_caught_on_opening_and_fixed_by_a_build() {
    let desk = indexed_talks();
    let sound = files_in(&desk.path("corpus.index"));
    for (name, bytes) in &sound {
        let path = desk.path("corpus.index").join(name);
        for length in [Some(0), Some(bytes.len() / 2), Some(bytes.len() - 1), None] {
            length.map_or_else(|| fs::remove_file(&path), |length| fs::write(&path, &bytes[..length])).unwrap();
            desk.query(&["ja"]).assert_says(2, &["damaged", name, "Rebuild"]);
            let outcome = desk.index(&["verify"]);
            assert!(outcome.status == 1 && outcome.out.contains(name), "{outcome:#?}");
        }
        desk.index(&["build", "talks"]).ok();
        desk.index(&["verify"]).ok();
        assert_eq!(count(&desk, &["ja"]), 2);
        fs::remove_dir_all(desk.path("corpus.index")).unwrap();
        sound.iter().for_each(|(name, bytes)| desk.write(&format!("corpus.index/{name}"), bytes));
    }
}

#[test]
fn verify_finds_a_flipped_bit_anywhere() {
    let (desk, mut random) = (desk_with_format(1), fastrand::Rng::with_seed(1));
    let (index, stride) = (desk.path("corpus.index"), (10 / rounds(1) as usize).max(1));
    for (name, bytes) in files_in(&index) {
        for byte in (0..bytes.len()).rev().step_by(stride) {
            fs::write(index.join(&name), flipped(&bytes, byte * 8 + random.usize(..8))).unwrap();
            let faults = corpus_store::verify(&index).unwrap();
            assert!(faults.len() == 1 && faults[0].to_string().contains(&name), "{name}, byte {byte}: {faults:?}");
        }
        fs::write(index.join(name), bytes).unwrap();
    }
    desk.index(&["verify"]).ok();
}

#[test]
fn a_build_fixes_a_flipped_bit_in_any_file() {
    let desk = indexed_talks();
    for extension in [".tokens", ".term", ".sources", ".json", ".txt"] {
        let files = files_in(&desk.path("corpus.index"));
        let (name, bytes) = files.iter().find(|(name, _)| name.ends_with(extension)).unwrap();
        desk.write(&format!("corpus.index/{name}"), flipped(bytes, 99));
        assert_eq!(desk.index(&["verify"]).status, 1);
        desk.index(&["build", "talks"]).ok();
        desk.index(&["verify"]).ok();
    }
}

#[test]
fn a_large_index_is_fixed_by_an_update_if_it_was_written_to_and_else_by_a_rebuild() {
    let desk = Desk::new();
    let word = |number| format!("{number}{}\n", "o".repeat(900));
    desk.write("talks/a.vrt", format!("<text id=\"a\">\n{}</text>\n", (0..9500).map(word).collect::<String>()));
    desk.index(&["build", "talks"]).ok();
    for has_decayed in [false, true] {
        let files = files_in(&desk.path("corpus.index"));
        let (name, bytes) = files.iter().find(|(name, _)| name.ends_with(".tokens")).unwrap();
        let path = desk.path("corpus.index").join(name);
        fs::write(&path, flipped(bytes, bytes.len() * 4)).unwrap();
        if has_decayed {
            backdate(&path, 1000);
        }
        desk.index(&["build", "talks"]).ok();
        assert_eq!(desk.index(&["verify"]).out.contains("build --rebuild"), has_decayed);
    }
    desk.index(&["build", "talks", "--rebuild"]).ok();
    desk.index(&["verify"]).ok();
}

/// The query must answer, or end with an error of its own.
fn assert_survives(desk: &Desk, arguments: &[&str], damage: &str) {
    let mut command = desk.command(env!("CARGO_BIN_EXE_corpus-query"), arguments);
    command.stdout(File::create(desk.path("out")).unwrap()).stderr(File::create(desk.path("err")).unwrap());
    let (mut query, started) = (command.spawn().unwrap(), Instant::now());
    while query.try_wait().unwrap().is_none() && started.elapsed() < HANG {
        std::thread::sleep(Duration::from_millis(1));
    }
    query.kill().unwrap();
    let (status, err) = (query.wait().unwrap(), fs::read_to_string(desk.path("err")).unwrap());
    let is_explained = status.code() == Some(2) && err.contains("index is damaged");
    assert!((status.success() || is_explained) && !err.contains("panicked"), "{damage}, {arguments:?}: {status} {err}");
}

#[test]
fn a_query_on_a_damaged_index_neither_crashes_nor_hangs() {
    let (large, mut random) = (Desk::new(), fastrand::Rng::with_seed(1));
    large.index(&["build", &sample()]).ok();
    for (desk, queries) in [(desk_with_format(1), QUERIES), (desk_with_format(2), TIER_QUERIES), (large, QUERIES)] {
        let files = Vec::from_iter(files_in(&desk.path("corpus.index")));
        let tokens = files.iter().position(|(name, _)| name.ends_with(".tokens")).unwrap();
        for round in 0..rounds(40) {
            let (name, sound) = &files[if round % 8 == 0 { random.usize(..files.len()) } else { tokens }];
            // The end of a segment has a checksum, so damage there ends the query at once.
            let (mut bytes, reach) = (sound.clone(), if round % 8 == 0 { sound.len() } else { sound.len() * 4 / 5 });
            let flips = [1, 8, 64][random.usize(..3)];
            (0..flips).for_each(|_| bytes[random.usize(..reach)] ^= 1 << random.u8(..8));
            desk.write(&format!("corpus.index/{name}"), bytes);
            for _ in 0..3 {
                let (arguments, _) = queries[random.usize(..queries.len())];
                assert_survives(&desk, arguments, &format!("round {round}, {name}"));
            }
            desk.write(&format!("corpus.index/{name}"), sound);
        }
    }
}

#[test]
fn no_flipped_bit_changes_an_answer() {
    const EXPORT: &[&str] = &["[]", "--format", "csv", "--columns", "lemma,upos,phones,head:word,speaker.sex,gesture"];
    const OTHERS: [&[&str]; 8] = [
        &["ja", "--count"],
        &["\".*en\"", "--freq", "lemma"],
        &["pos=ART pos=ADJA* pos=NN", "--skip", "pause", "--sort", "right"],
        &["pos=NN within 1s pos=VVFIN", "--format", "jsonl"],
        &["<phones/> <phones duration>0.05/>", "--format", "jsonl"],
        &["<gesture~\"nod\"/>", "--format", "jsonl"],
        &["_ --> upos=NOUN", "--format", "jsonl"],
        &["<u/> containing [speaker.sex=\"f\"]", "--format", "transcript"],
    ];
    let (desk, mut random, mut stopped) = (Desk::new(), fastrand::Rng::with_seed(1), 0);
    desk.index(&["build", &sample()]).ok();
    let files = Vec::from_iter(files_in(&desk.path("corpus.index")));
    let (export, others) = (desk.query(EXPORT).ok(), OTHERS.map(|arguments| desk.query(arguments).ok()));
    assert!(others.iter().all(|answer| !answer.is_empty()));
    // A hundred, and 10,000 in the long run.
    let flips = rounds(10).pow(2).min(rounds(1000));
    for flip in 0..flips {
        // Larger files are chosen more often.
        let weighted = files.iter().flat_map(|file| std::iter::repeat_n(file, file.1.len().div_ceil(1000)));
        let (name, sound) = random.choice(weighted.collect::<Vec<_>>()).unwrap();
        let (bit, other) = (random.usize(..8 * sound.len()), random.usize(..OTHERS.len()));
        desk.write(&format!("corpus.index/{name}"), flipped(sound, bit));
        let (arguments, expected) = if flip % 2 == 0 { (EXPORT, &export) } else { (OTHERS[other], &others[other]) };
        let Outcome { status, out, err } = desk.query(arguments);
        let has_stopped = status == 2 && err.contains("index is damaged") && expected.starts_with(&out);
        assert!(has_stopped || status == 0 && out == *expected, "{name}, bit {bit}, {arguments:?}: {status} {err}");
        stopped += u64::from(has_stopped);
        desk.write(&format!("corpus.index/{name}"), sound);
    }
    assert!(stopped > 0 && stopped < flips);
    println!("of {flips} flipped bits, {stopped} stopped the query, and the others left its answer as it was");
}
