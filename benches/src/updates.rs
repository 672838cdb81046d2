//! What an update costs against a full build, and what many updates do to queries.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

use corpus_query::Options;
use corpus_store::Index;

use crate::building::time_of_build;
use crate::generator::{UNIQUE_WORD, WORDS_PER_CONVERSATION, Words, write_tei};
use crate::measure::{code, geometric_mean, in_turns, list_hits, median, row, table, time};
use crate::stage::{Outcome, Stage, corpus_query, output, remove, update};

const FILES: u64 = 1000;
const UPDATES: usize = 100;
const TURNS: usize = 101;
/// A build waits until a file is older than a step of the clock, as any that a person saved is.
const AFTER_SAVING: Duration = Duration::from_millis(20);
const QUERIES: [&str; 7] = [
    "[pos=\"NN\"]",
    "[pos=\"ART\"] [pos=\"ADJA\"] [pos=\"NN\"]",
    "lemma=sehr within 3 pos=ADJ",
    "[pos=\"NN\" & speaker=\"A\"]",
    "[word=\".*en\"]",
    "sehr",
    UNIQUE_WORD,
];

/// Saves files at random, with an update after each, and gives the times in rising order.
fn change_files(corpus: &Path) -> Outcome<Vec<f64>> {
    let mut files = fs::read_dir(corpus)?.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<PathBuf>>>()?;
    files.sort();
    fastrand::Rng::with_seed(1).shuffle(&mut files);
    let mut times = Vec::new();
    for file in &files[..UPDATES] {
        fs::write(file, fs::read(file)?)?;
        sleep(AFTER_SAVING);
        times.push(time(|| update(corpus))?);
    }
    times.sort_by(f64::total_cmp);
    Ok(times)
}

fn compare_queries(updated: &Path, fresh: &Path) -> Outcome {
    let indexes = [Index::open(updated)?, Index::open(fresh)?];
    let [segments, fresh_segments] = indexes.each_ref().map(|index| index.segments().len());
    let title = format!("Queries after {UPDATES} updates: {segments} segments against {fresh_segments}");
    table(&title, &["query", "command, ms", "fresh, ms", "ratio", "engine alone, ms", "fresh, ms", "ratio"]);
    let mut ratios = Vec::new();
    for query in QUERIES {
        let [command, fresh] =
            in_turns(TURNS, |side| time(|| output(corpus_query(indexes[side].path(), query).arg("--count"))))?;
        let [engine, fresh_engine] =
            in_turns(TURNS, |side| time(|| list_hits(&indexes[side], query, &Options::default())))?;
        row(&code(query), &[command, fresh, command / fresh, engine, fresh_engine, engine / fresh_engine]);
        ratios.push([command / fresh, engine / fresh_engine]);
    }
    let [command, engine] = [0, 1].map(|side| geometric_mean(ratios.iter().map(|ratios| ratios[side])));
    row("geometric mean", &[f64::NAN, f64::NAN, command, f64::NAN, f64::NAN, engine]);
    Ok(())
}

pub fn run(stage: &Stage) -> Outcome {
    let corpus = stage.kept("thousand", |path| Ok(write_tei(path, FILES * WORDS_PER_CONVERSATION, Words::Tagged)?))?;
    let full = time_of_build(&corpus)?;
    let unchanged = median(|| update(&corpus))?;
    let times = change_files(&corpus)?;
    table(&format!("Updates of {FILES} files of {WORDS_PER_CONVERSATION} words"), &["build", "ms", "% of a full one"]);
    let share = |label: &str, took: f64| row(label, &[took, 100.0 * took / full]);
    share("full", full);
    share("no change", unchanged);
    share("one changed file, median", times[UPDATES / 2]);
    share("one changed file, mean", times.iter().sum::<f64>() / UPDATES as f64);
    share("one changed file, slowest", times[UPDATES - 1]);

    let updated = stage.path("updated.index");
    remove(&updated)?;
    fs::rename(corpus.with_extension("index"), &updated)?;
    let fresh = update(&corpus)?;
    compare_queries(&updated, &fresh)?;

    let [query, bare] = in_turns(TURNS, |side| match side {
        0 => time(|| output(corpus_query(&fresh, UNIQUE_WORD).arg("--count"))),
        _ => time(|| output(Command::new(env!("CARGO_BIN_EXE_corpus-query")).arg("--version"))),
    })?;
    table("Start-up", &["command", "ms", "`--version`, ms", "ratio"]);
    row("count a word that occurs once, and look for newer sources", &[query, bare, query / bare]);
    Ok(())
}
