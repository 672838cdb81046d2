//! To forced aligners, and back.

use std::fs;
use std::ops::Range;

use corpus_formats::export::textgrid;

use super::{ask, level, mono, table};
use crate::support::{Desk, is_there, repository, transcript};

const TALK: &str = "WEBVTT\n\n00:01.000 --> 00:05.000\n<v AN>Ja, ich bin's mit der E-Mail um 12.\n\n\
                    00:04.000 --> 00:05.000\n<v BE>ja ja\n\n00:08.000 --> 00:09.000\n<v AN>ja\n\n\
                    00:12.000 --> 00:14.000\n<v AN>ja genau\n";

/// A tier from `start` on, in which each label takes 300 ms. `_` is a silence, and `@N` goes to that second.
fn tier(name: &str, start: u64, labels: &str) -> (String, textgrid::Intervals) {
    let (mut now, mut intervals) = (start, Vec::new());
    for label in labels.split(' ') {
        match label.strip_prefix('@') {
            Some(second) => now = 1000 * second.parse::<u64>().unwrap(),
            None => {
                intervals.push((now..now + 300, label.replace('_', "")));
                now += 300;
            }
        }
    }
    (name.into(), intervals)
}

/// Each word with its start in milliseconds, or with `~` if a time is an estimate.
fn aligned(name: &str, source: &str, tiers: &[(String, textgrid::Intervals)]) -> (Desk, String, String) {
    let desk = Desk::new();
    desk.write(&format!("talks/{name}"), source);
    desk.write("aligned/a.TextGrid", textgrid::document(tiers, 100_000_000));
    let built = desk.index(&["build", "talks", "--annotations", "aligned"]);
    built.assert_says(0, &[]);
    let word = |row: &serde_json::Value| match row["start"].as_f64().filter(|_| row["time_exact"] == true) {
        Some(start) => format!("{} {}", row["match"].as_str().unwrap(), (start * 1000.0).round()),
        None => format!("{} ~", row["match"].as_str().unwrap()),
    };
    let words = table(&desk, "[kind=word]", "").iter().map(word).collect::<Vec<_>>().join(", ");
    (desk, words, built.err)
}

#[test]
fn convert_writes_the_words_and_the_recording() {
    let desk = Desk::new();
    desk.write("talks/a.vtt", TALK);
    desk.write("talks/untimed.xml", transcript("guten Tag"));
    let recording = mono(&level(&[120.0; 25]));
    desk.write("talks/a.wav", &recording);
    for target in ["mfa", "maus"] {
        desk.index(&["convert", "talks", "--to", target, "--output", target])
            .assert_says(0, &["--annotations", "not found: 1"]);
        assert!(fs::read(desk.path(&format!("{target}/a.wav"))).unwrap() == recording);
    }
    let read = |name: &str| fs::read_to_string(desk.path(name)).unwrap();
    assert_eq!(read("maus/a.txt"), "Ja ich bin's mit der E-Mail um 12\nja ja\nja\nja genau\n");
    assert_eq!(read("mfa/untimed.lab"), "guten Tag\n");
    let said = |time: Range<u64>, text: &str| (time, text.to_owned());
    let first = vec![
        said(1000..5000, "Ja ich bin's mit der E-Mail um 12"),
        said(8000..9000, "ja"),
        said(12_000..14_000, "ja genau"),
    ];
    let tiers = [("AN".into(), first), ("BE".into(), vec![said(4000..5000, "ja ja")])];
    assert_eq!(read("mfa/a.TextGrid"), textgrid::document(&tiers, 14_000));
}

#[test]
fn words_that_were_dropped_cut_or_respelled_shift_no_other() {
    let tiers = [
        tier("AN - words", 1000, "ja _ bin 's <unk> der e mail um zwölf @12 ja genau"),
        tier("AN - phones", 1000, "j _ b s spn d i m u ts @12 j g"),
        tier("BE - words", 4200, "ja ja"),
        tier("BE - phones", 4200, "a a"),
    ];
    let (desk, words, notes) = aligned("a.vtt", TALK, &tiers);
    let first = "Ja 1000, ich ~, bin's 1600, mit 2200, der 2500, E-Mail 2800, um 3400, 12 3700";
    assert_eq!(words, format!("{first}, ja 4200, ja 4500, ja 8000, ja 12000, genau 12300"));
    assert!(notes.contains("no exact time") && !notes.contains("lemmas"), "{notes}");
    let phones = table(&desk, "<phones/> within [word=\"bin's|mit\"]", "");
    assert_eq!(
        Vec::from_iter(phones.iter().map(|row| format!("{} {}", row["units"][0], row["end"]))),
        ["\"b\" 1.9", "\"s\" 2.2"]
    );
    // By the estimates, the last words of AN were spoken at the same time as those of BE.
    assert_eq!(ask(&desk, "[word=\"um\"] within <overlap/>", "--count").ok(), "0\n");
    desk.index(&["convert", "talks", "--annotations", "aligned", "--to", "tei", "--output", "tei"]).ok();
    for query in ["[kind=word & time_exact=true]", "<phones/>"] {
        assert_eq!(
            table(&desk, query, "--corpus tei").iter().map(|row| row["end"].clone()).collect::<Vec<_>>(),
            table(&desk, query, "").iter().map(|row| row["end"].clone()).collect::<Vec<_>>()
        );
    }
}

#[test]
fn one_tier_may_hold_all_speakers_or_one() {
    let all = tier("ORT-MAU", 1000, "Ja ich bins mitt der EMail um 12 <p:> @4 ja ja @8 ja @12 ja genau");
    let (_, words, notes) = aligned("a.vtt", TALK, &[all]);
    assert!(
        !words.contains('~') && words.ends_with("ja 8000, ja 12000, genau 12300") && !notes.contains("exact"),
        "{words}"
    );
    let (_, words, _) = aligned("a.vtt", TALK, &[tier("Speaker 2 - words", 4200, "ja ja")]);
    assert!(words.contains("12 ~, ja 4200, ja 4500, ja"), "{words}");
}

#[test]
fn the_grid_of_another_talk_is_not_used() {
    let (_, words, notes) = aligned("a.xml", &transcript("guten Tag auch"), &[tier("words", 0, "hello out there")]);
    assert!(words == "guten ~, Tag ~, auch ~" && notes.contains("not used"), "{words} {notes}");
}

/// What an aligner may make of a word. The last is to keep it.
fn mangled(word: &str, random: &mut fastrand::Rng) -> Vec<String> {
    match random.u8(..30) {
        0 | 1 => vec![],
        2 => vec!["<unk>".into()],
        3 => vec![format!("{word}e")],
        4 => vec![word[..3].into(), word[3..].into()],
        5 => vec![word.to_uppercase()],
        _ => vec![word.into()],
    }
}

/// Writes a talk and what an aligner makes of it. Gives the true time of each word, and whether it was aligned.
fn random_talk(desk: &Desk, seed: u64) -> Vec<(Range<u64>, bool)> {
    let mut random = fastrand::Rng::with_seed(seed);
    let vocabulary: Vec<String> = (0..200).map(|_| (0..7).map(|_| random.lowercase()).collect()).collect();
    let (is_timed, mut now, mut truth) = (seed.is_multiple_of(2), 0, Vec::new());
    let (mut cues, mut said, mut tiers) = (String::from("WEBVTT\n"), Vec::new(), [Vec::new(), Vec::new()]);
    for _ in 0..30 {
        let (speaker, is_dropped, start) = (random.usize(..2), random.u8(..8) == 0, now);
        let count = random.usize(1..12);
        let words: Vec<&str> = (0..count).map(|_| &*vocabulary[200_f64.powf(random.f64()) as usize - 1]).collect();
        for word in &words {
            let (time, parts) = (now..now + 2 * random.u64(50..200), mangled(word, &mut random));
            let parts = if is_dropped { Vec::new() } else { parts };
            let length = (time.end - time.start) / parts.len().max(1) as u64;
            truth.push((time.clone(), !parts.is_empty()));
            let intervals =
                (0..).zip(parts).map(|(index, part)| (now + index * length..now + (index + 1) * length, part));
            tiers[if is_timed { speaker } else { 0 }].extend(intervals);
            now = time.end;
        }
        let [start, end] =
            [start, now].map(|time| format!("{:02}:{:02}.{:03}", time / 60_000, time / 1000 % 60, time % 1000));
        cues += &format!("\n{start} --> {end}\n<v S{speaker}>{}\n", words.join(" "));
        said.extend(words);
        now += random.u64(..900);
    }
    let names = if is_timed { &["S0 - words", "S1 - words"][..] } else { &["ORT-MAU"] };
    let tiers: Vec<_> = names.iter().map(|name| name.to_string()).zip(tiers).collect();
    desk.write(&format!("aligned/{seed:05}.TextGrid"), textgrid::document(&tiers, now));
    match is_timed {
        true => desk.write(&format!("talks/{seed:05}.vtt"), cues),
        false => desk.write(&format!("talks/{seed:05}.xml"), transcript(&said.join(" "))),
    };
    truth
}

#[test]
fn whatever_the_aligner_drops_or_respells_no_word_gets_the_time_of_another() {
    let (desk, rounds) = (Desk::new(), std::env::var("CORPUS_TEST_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap()));
    let truth: Vec<_> = (0..20 * rounds).flat_map(|seed| random_talk(&desk, seed)).collect();
    desk.index(&["build", "talks", "--annotations", "aligned"]).ok();
    let (rows, mut found) = (table(&desk, "[kind=word]", "--context 0"), 0);
    assert_eq!(rows.len(), truth.len());
    for (row, (time, is_aligned)) in rows.iter().zip(&truth).filter(|(row, _)| row["time_exact"] == true) {
        let [start, end] = ["start", "end"].map(|edge| (row[edge].as_f64().unwrap() * 1000.0).round() as u64);
        assert_eq!(start..end, *time, "{row}");
        found += usize::from(*is_aligned);
    }
    let aligned = truth.iter().filter(|(_, is_aligned)| *is_aligned).count();
    assert!(found * 100 > aligned * 93, "{found} of {aligned}");
}

#[test]
fn real_grids_give_an_untimed_transcript_their_words_and_phones() {
    let folder = repository().join("../shared/field/aligners");
    if !is_there("../shared", folder.is_dir()) {
        return;
    }
    for name in ["mfa_test", "maus_test", "FR001_5"] {
        let (desk, grid) = (Desk::new(), fs::read(folder.join(format!("{name}.TextGrid"))).unwrap());
        desk.write("aligned/a.TextGrid", grid);
        let words = |options: &str| {
            let rows = table(&desk, "[kind=word]", &format!("--sort time {options}"));
            Vec::from_iter(rows.iter().map(|row| ["match", "start", "end", "time_exact"].map(|key| row[key].clone())))
        };
        desk.index(&["convert", "aligned", "--to", "maus", "--output", "text"]).ok();
        desk.write(
            "talks/a.xml",
            transcript(&fs::read_to_string(desk.path("text/a.txt")).unwrap().trim().replace('\n', " ")),
        );
        desk.index(&["build", "talks", "--annotations", "aligned"]).ok();
        assert_eq!(words(""), words("--corpus aligned"), "{name}");
        assert!(table(&desk, "<phones/>", "").len() > words("").len(), "{name}");
    }
}

#[test]
fn aligning_keeps_all_else() {
    let desk = Desk::new();
    desk.write("talks/a.xml", fs::read(repository().join("data/sample/voicemail.xml")).unwrap());
    desk.write("aligned/a.TextGrid", textgrid::document(&[tier("BE - words", 3700, "och nee schon wieder")], 30_000));
    let everything = || {
        let rows = ["[]", "<mb/>", "<phones/>", "<gesture/>"]
            .map(|query| table(&desk, query, "--columns norm,pos,en,action,deprel"));
        let mut rows = rows.concat();
        rows.iter_mut().for_each(|row| drop(["start", "end", "time_exact"].map(|key| row[key].take())));
        rows
    };
    desk.index(&["build", "talks"]).ok();
    let before = everything();
    desk.index(&["build", "talks", "--annotations", "aligned"]).ok();
    assert_eq!((everything(), &table(&desk, "wieder", "")[0]["start"]), (before, &4.6.into()));
}
