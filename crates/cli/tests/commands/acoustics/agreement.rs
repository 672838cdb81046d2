//! The measures against Praat's with the same settings, and against the truth where that is known.
//! `--nocapture` prints the table in docs/sound.md.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::process::Command;
use std::sync::Arc;

use corpus_model::Acoustic;
use corpus_sound::{Meter, Settings, Speaker, Stretch, Talk, Voices};

use super::synthesis::{self, Word};
use super::table;
use crate::support::{Desk, is_there, repository};

/// A speaker's words and vowels, in milliseconds, and their channel from 1, or 0 if they have none of their own.
struct Part {
    words: Vec<Range<i64>>,
    vowels: Vec<Range<i64>>,
    channel: usize,
}

/// Each is a distance; one where only one side has a pitch is infinite.
#[derive(Default)]
struct Differences {
    semitones: Vec<f64>,
    decibels: Vec<f64>,
    percents: [Vec<f64>; 2],
    is_voicing_same: Vec<bool>,
}

fn median(numbers: &mut [f64]) -> f64 {
    numbers.sort_by(f64::total_cmp);
    numbers[numbers.len() / 2]
}

fn percentage(all: impl ExactSizeIterator<Item = bool>) -> f64 {
    let count = all.len();
    (1000 * all.filter(|&holds| holds).count() / count) as f64 / 10.0
}

fn semitones(left: f64, right: f64) -> f64 {
    12.0 * (left / right).log2().abs()
}

fn open(recording: &Path, parts: &[Part]) -> Meter {
    let speakers = parts.iter().enumerate().map(|(number, part)| {
        let mut speaker = Speaker::new(Settings::default(), 1);
        speaker.words = part.words.clone();
        (number.to_string(), speaker)
    });
    Meter::open(&[(recording.into(), 0.0)], Arc::new(Voices::new(Talk::new(BTreeMap::from_iter(speakers))))).unwrap()
}

fn ask_praat(recording: &Path, part: &Part, settings: [u32; 4]) -> Vec<Vec<Option<f64>>> {
    let (desk, script) = (Desk::new(), repository().join("crates/cli/tests/commands/acoustics/measure.praat"));
    let row = |time: &Range<i64>| format!("{}\t{}\n", time.start as f64 / 1000.0, time.end as f64 / 1000.0);
    desk.write(
        "rows.tsv",
        "start\tend\n".to_owned() + &part.words.iter().chain(&part.vowels).map(row).collect::<String>(),
    );
    let files = [&script, recording, &desk.path("rows.tsv")].map(|path| path.display().to_string());
    let all = ["--run".into()].into_iter().chain(files).chain([part.channel.to_string()]);
    let arguments: Vec<String> = all.chain(settings.map(|number| number.to_string())).collect();
    let printed = desk.run("praat", &arguments.iter().map(String::as_str).collect::<Vec<_>>()).ok();
    printed.lines().map(|line| line.split(' ').map(|number| number.parse().ok()).collect()).collect()
}

impl Differences {
    fn add(&mut self, recording: &Path, rate: u32, parts: &[Part]) {
        let mut meter = open(recording, parts);
        for (speaker, part) in (1..).zip(parts) {
            let ([floor, ceiling], formant_ceiling) = meter.ranges(speaker);
            let [count, highest] = if rate == 8000 { [4, 4000] } else { [5, formant_ceiling] };
            let praat = ask_praat(recording, part, [floor, ceiling, count, highest]);
            let (rows, frames) = praat.split_at(part.words.len() + part.vowels.len());
            for (number, (time, theirs)) in part.words.iter().chain(&part.vowels).zip(rows).enumerate() {
                let stretch = Stretch { time: time.clone(), speaker };
                let ours = meter.measure(&stretch, &Acoustic::ALL);
                let value = |acoustic| ours[acoustic].value(acoustic).ok();
                if number >= part.words.len() {
                    for ((all, acoustic), theirs) in
                        self.percents.iter_mut().zip([Acoustic::F1, Acoustic::F2]).zip(&theirs[2..])
                    {
                        all.extend(
                            value(acoustic).zip(*theirs).map(|(ours, theirs)| 100.0 * (ours / theirs - 1.0).abs()),
                        );
                    }
                    continue;
                }
                self.decibels.push((value(Acoustic::Intensity).unwrap() - theirs[1].unwrap()).abs());
                self.semitones.extend(match (value(Acoustic::Pitch), theirs[0]) {
                    (Some(ours), Some(theirs)) => Some(semitones(ours, theirs)),
                    (ours, theirs) => ours.or(theirs).map(|_| f64::INFINITY),
                });
                for (time, hertz) in meter.contour(&stretch) {
                    let nearest = (time as f64 / 10.0 - frames[0][0].unwrap() * 100.0).round();
                    let theirs = frames.get(nearest as usize).filter(|_| nearest >= 0.0);
                    self.is_voicing_same.extend(theirs.map(|frame| (frame[1] == Some(1.0)) == hertz.is_some()));
                }
            }
        }
    }

    fn assert_agreement(mut self, name: &str) {
        let (words, vowels) = (self.decibels.len(), self.percents[0].len());
        let (pitch, near) = (median(&mut self.semitones), percentage(self.semitones.iter().map(|&apart| apart < 1.0)));
        let voicing = percentage(self.is_voicing_same.into_iter());
        let [f1, f2] = self.percents.map(|mut percents| median(&mut percents));
        let intensity = self.decibels.into_iter().fold(0.0, f64::max);
        let up = |number: f64| (number * 100.0).ceil() / 100.0;
        let [pitch, f1, f2, intensity] = [pitch, f1, f2, intensity].map(up);
        let row =
            format!("| {name} | {words} | {pitch} | {near}% | {voicing}% | {intensity} | {vowels} | {f1}% | {f2}% |");
        println!("{row}");
        assert!(pitch <= 0.1 && near >= 90.0 && voicing >= 95.0 && f1.max(f2) <= 5.0 && intensity <= 1.0, "{row}");
    }
}

fn has_praat() -> bool {
    is_there("praat", Command::new("praat").arg("--version").output().is_ok())
}

fn part(words: &[Word], channel: usize) -> Part {
    let time = |word: &Word| word.time.start as i64..word.time.end as i64;
    let vowels = words.iter().filter(|word| word.pitch[0] > 0.0);
    Part { words: words.iter().map(time).collect(), vowels: vowels.map(time).collect(), channel }
}

#[test]
fn synthetic_voices_are_measured_as_in_praat() {
    if !has_praat() {
        return;
    }
    let desk = Desk::new();
    for rate in [8000, 16_000, 44_100, 48_000] {
        let (path, mut differences) = (desk.path("a.wav"), Differences::default());
        let child = synthesis::words(10, 100, 300, 380.0);
        desk.write("a.wav", synthesis::wav(&[synthesis::channel(&child, rate, 3203)], rate));
        differences.add(&path, rate, &[part(&child, 0)]);
        // Each begins before the other has ended.
        let (low, high) = (synthesis::words(12, 100, 400, 95.0), synthesis::words(12, 280, 400, 220.0));
        desk.write("a.wav", synthesis::wav(&[&low, &high].map(|words| synthesis::channel(words, rate, 5107)), rate));
        differences.add(&path, rate, &[part(&low, 1), part(&high, 2)]);
        differences.assert_agreement(&format!("synthetic, {} kHz", f64::from(rate) / 1000.0));
    }
}

#[test]
fn real_voices_are_measured_as_in_praat() {
    let folder = repository().join("../shared/field/sound");
    if !is_there("../shared", folder.is_dir()) || !has_praat() {
        return;
    }
    let desk = Desk::new();
    desk.index(&["build", folder.to_str().unwrap()]).ok();
    let [words, vowels] = ["[kind=word]", "<phone=\"[aeiouAEIOU].*\"/>"].map(|query| table(&desk, query, ""));
    for (name, rate, channels) in [("acoustic_corpus", 16_000, &[0][..]), ("fave_stereo", 18_000, &[1, 2])] {
        let mut labels: Vec<_> =
            words.iter().filter(|row| row["transcript"] == name).map(|row| &row["speaker"]).collect();
        labels.sort_by_key(|label| label.to_string());
        labels.dedup();
        assert_eq!(labels.len(), channels.len());
        let parts = labels.into_iter().zip(channels).map(|(label, &channel)| {
            let [words, vowels] = [&words, &vowels].map(|rows| {
                let own = rows.iter().filter(|row| row["transcript"] == name && row["speaker"] == *label);
                let times =
                    own.map(|row| ["start", "end"].map(|edge| (row[edge].as_f64().unwrap() * 1000.0).round() as i64));
                times.map(|[start, end]| start..end).collect()
            });
            Part { words, vowels, channel }
        });
        let mut differences = Differences::default();
        differences.add(&folder.join(format!("{name}.wav")), rate, &parts.collect::<Vec<_>>());
        differences.assert_agreement(name);
    }
}

#[test]
fn known_pitches_and_formants_are_found() {
    let desk = Desk::new();
    for (rate, pitch) in [(8000, 110.0), (16_000, 62.0), (22_050, 700.0), (48_000, 120.0)] {
        let words = synthesis::words(7, 100, 300, pitch);
        desk.write("a.wav", synthesis::wav(&[synthesis::channel(&words, rate, 2300)], rate));
        let (mut meter, mut errors) = (open(&desk.path("a.wav"), &[part(&words, 0)]), [vec![], vec![]]);
        for (word, time) in words.iter().zip(part(&words, 0).words) {
            let all = meter.measure(&Stretch { time, speaker: 1 }, &Acoustic::ALL);
            let (value, [from, to]) = (|acoustic| all[acoustic].value(acoustic), word.pitch);
            let decibels = 20.0 * (word.loudness / 2e-5).log10();
            assert!((value(Acoustic::Intensity).unwrap() - decibels).abs() < 1.5, "{word:?} {all:?}");
            if from == 0.0 {
                assert!(value(Acoustic::Pitch).is_err() && value(Acoustic::F1).is_err(), "{word:?} {all:?}");
                continue;
            }
            assert!(semitones(value(Acoustic::Pitch).unwrap(), (from * to).sqrt()) < 0.3, "{word:?} {all:?}");
            // The middles of the first and the last third are two thirds of the word apart.
            assert!((value(Acoustic::PitchMove).unwrap() - 8.0 * (to / from).log2()).abs() < 0.6, "{word:?} {all:?}");
            for ((errors, acoustic), truth) in errors.iter_mut().zip([Acoustic::F1, Acoustic::F2]).zip(word.formants) {
                errors.push((value(acoustic).unwrap() / truth - 1.0).abs());
            }
        }
        // The harmonics of a very high voice lie too far apart to show its formants.
        assert!(pitch > 300.0 || errors.iter_mut().all(|errors| median(errors) < 0.05), "{rate}: {errors:?}");
    }
}
