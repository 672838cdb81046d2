//! Measuring sound, beside Praat with the same settings. The times are those of the processor, summed over
//! all threads, since Praat cannot be told to use only one. They come from Linux's `/proc`.

#[path = "../../crates/cli/tests/commands/acoustics/synthesis.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod synthesis;

use std::collections::BTreeMap;
use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::Duration;

use corpus_model::Acoustic;
use corpus_sound::{Meter, PitchRange, Settings, Speaker, Stretch, Talk, Voices};

use self::synthesis::Word;
use crate::measure::{in_turns, row, table, time};
use crate::stage::{Outcome, Stage, output};

const TURNS: usize = 3;
const MINUTES: u64 = 2;
/// Milliseconds from one word to the next, so that there is hardly a pause.
const SLOT: u64 = 300;

/// Our key, and in Praat's language the analysis and the query for a word.
type Measure = (Acoustic, &'static str, &'static str);
const MEASURES: [Measure; 3] = [
    (Acoustic::Pitch, "To Pitch: 0.01, 75, 600", "Get quantile: begin, finish, 0.5, \"Hertz\""),
    (Acoustic::Intensity, "To Intensity: 100, 0, \"yes\"", "Get mean: begin, finish, \"energy\""),
    (
        Acoustic::F1,
        "To Formant (burg): 0, 5, 5000, 0.025, 50",
        "Get value at time: 1, (begin + finish) / 2, \"hertz\", \"linear\"",
    ),
];

/// Each minute is the same.
fn words(minutes: u64) -> Vec<Word> {
    let said = synthesis::words(60_000 / SLOT, 0, SLOT, 120.0);
    let later = |word: &Word, by: u64| Word { time: word.time.start + by..word.time.end + by, ..word.clone() };
    (0..minutes).flat_map(|minute| said.iter().map(move |word| later(word, minute * 60_000))).collect()
}

/// A folder with so many recordings of one speaker, and their TextGrids.
fn recordings(stage: &Stage, rate: u32, minutes: u64, count: usize) -> Outcome<PathBuf> {
    stage.kept(&format!("sound-{rate}-{minutes}-{count}"), |folder| {
        let minute = synthesis::wav(&[synthesis::channel(&words(1), rate, 60_000)], rate);
        let mut wav = [&minute[..44], &minute[44..].repeat(minutes as usize)].concat();
        for size in [4..8, 40..44] {
            let rest = (wav.len() - size.end) as u32;
            wav[size].copy_from_slice(&rest.to_le_bytes());
        }
        let words = words(minutes);
        fs::create_dir_all(folder)?;
        for number in 0..count {
            fs::write(folder.join(format!("{number}.wav")), &wav)?;
            fs::write(folder.join(format!("{number}.TextGrid")), synthesis::grid(&[(&format!("A{number}-"), &words)]))?;
        }
        Ok(())
    })
}

fn praat(stage: &Stage, folder: &Path, measures: &[Measure]) -> Outcome<Command> {
    let read = |name: &str| format!("Read from file: \"{}\"", folder.join(name).display());
    let mut script =
        format!("sound = {}\ngrid = {}\nwords = Get number of intervals: 1\n", read("0.wav"), read("0.TextGrid"));
    for (_, analysis, query) in measures {
        script += &format!(
            "selectObject: sound\nanalysis = {analysis}\nfor word to words\nselectObject: grid\n\
             label$ = Get label of interval: 1, word\nif label$ <> \"\"\nbegin = Get start time of interval: 1, word\n\
             finish = Get end time of interval: 1, word\nselectObject: analysis\nvalue = {query}\nendif\nendfor\n"
        );
    }
    fs::write(stage.path("sound.praat"), script)?;
    let mut command = Command::new("praat");
    command.arg("--run").arg(stage.path("sound.praat"));
    Ok(command)
}

fn build(folder: &Path, threads: usize) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_corpus-index"));
    command.args(["build", "--sound", "--rebuild", "--threads", &threads.to_string()]);
    command.arg(folder).arg("--index").arg(folder.with_extension("measured"));
    command
}

/// Opens a recording, fits the speaker, and measures so many of its words, evenly spread.
fn measure_words(folder: &Path, words: &[Word], count: usize, measures: &[Measure]) -> Outcome {
    let mut speaker = Speaker::new(Settings::new(|_| "", Some(PitchRange::default()), &mut Vec::new()), 1);
    speaker.words = words.iter().map(|word| word.time.start as i64..word.time.end as i64).collect();
    let (times, talk) = (speaker.words.clone(), Talk::new(BTreeMap::from([("A".into(), speaker)])));
    let (speaker, wanted) = (talk.number_of("A"), Vec::from_iter(measures.iter().map(|measure| measure.0)));
    let mut meter =
        Meter::open(&[(folder.join("0.wav"), 0.0)], Arc::new(Voices::new(talk))).map_err(Option::unwrap_or_default)?;
    let all =
        times.into_iter().step_by(words.len() / count).map(|time| meter.measure(&Stretch { time, speaker }, &wanted));
    let with_values = all.filter(|values| black_box(values)[wanted[0]].value(wanted[0]).is_ok()).count();
    if 2 * with_values > count { Ok(()) } else { Err("most words have no value".into()) }
}

/// Of this process and its children, in milliseconds to the nearest ten.
fn processor_time(work: impl FnOnce() -> Outcome) -> Outcome<f64> {
    let so_far = || -> Outcome<f64> {
        let status = fs::read_to_string("/proc/self/stat")?;
        let ticks = status.rsplit(')').next().unwrap_or_default().split_whitespace().skip(11).take(4);
        Ok(10.0 * ticks.map(str::parse::<f64>).sum::<Result<f64, _>>()?)
    };
    let before = so_far()?;
    work()?;
    Ok(so_far()? - before)
}

/// The most that a command had in memory, in megabytes.
fn peak_memory(mut command: Command) -> Outcome<f64> {
    let (mut child, mut peak) = (command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?, 0.0);
    while child.try_wait()?.is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes =
            status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
        peak = kilobytes.map_or(peak, |kilobytes| kilobytes * 1024.0 / 1e6);
        std::thread::sleep(Duration::from_millis(2));
    }
    Ok(peak)
}

pub fn run(stage: &Stage) -> Outcome {
    if output(Command::new("praat").arg("--version")).is_err() || !cfg!(target_os = "linux") {
        println!("\nSound is not measured: that needs Linux and `praat`.");
        return Ok(());
    }
    table(&format!("Measuring each word of {MINUTES} minutes"), &["measure", "ms", "Praat, ms", "times faster"]);
    for rate in [16_000, 44_100] {
        let (folder, words) = (recordings(stage, rate, MINUTES, 1)?, words(MINUTES));
        for measures in MEASURES.chunks(1).chain([&MEASURES[..]]) {
            let [ours, theirs] = in_turns(TURNS, |side| {
                processor_time(|| match side {
                    0 => measure_words(&folder, &words, words.len(), measures),
                    _ => output(&mut praat(stage, &folder, measures)?).map(drop),
                })
            })?;
            let names = Vec::from_iter(measures.iter().map(|measure| measure.0.name())).join(", ");
            row(&format!("{names}; {} kHz", f64::from(rate) / 1000.0), &[ours, theirs, theirs / ours]);
        }
    }

    let [short, long] = [recordings(stage, 44_100, MINUTES, 1)?, recordings(stage, 44_100, 10 * MINUTES, 1)?];
    table(
        "A recording ten times as long",
        &["measure", &format!("{MINUTES} minutes"), &format!("{}", 10 * MINUTES), "ratio"],
    );
    let sides = [(&short, words(MINUTES)), (&long, words(10 * MINUTES))];
    let [first, second] =
        in_turns(TURNS, |side| processor_time(|| measure_words(sides[side].0, &sides[side].1, 100, &MEASURES)))?;
    row("100 words, ms", &[first, second, second / first]);
    let [first, second] = [peak_memory(build(&short, 1))?, peak_memory(build(&long, 1))?];
    row("`build --sound`, MB", &[first, second, second / first]);

    let (threads, folder) = (std::thread::available_parallelism()?.get(), recordings(stage, 16_000, MINUTES, 8)?);
    let [one, all] = in_turns(TURNS, |side| time(|| output(&mut build(&folder, [1, threads][side]))))?;
    table(
        "Eight recordings, by the clock",
        &["build", "1 thread, ms", &format!("{threads} threads, ms"), "times faster"],
    );
    row("`build --sound`", &[one, all, one / all]);
    Ok(())
}
