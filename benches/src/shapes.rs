//! Corpora of odd shapes, at one size and at ten times that. A ratio far above 10 shows work that grows
//! faster than the corpus.

use std::fs;
use std::path::{Path, PathBuf};

use crate::measure::{in_turns, row, table, time};
use crate::stage::{Outcome, Stage, build, corpus_query, output};

const TURNS: usize = 3;
const SMALL: usize = 10_000;

struct Shape {
    name: &'static str,
    /// The body of a TEI file with so many words.
    body: fn(usize) -> String,
    query: &'static str,
    flags: &'static [&'static str],
}

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| item(number) + "\n").collect()
}

fn utterance(words: usize, word: impl Fn(usize) -> String) -> String {
    format!(r##"<u who="#A">{}</u>"##, each(words, word))
}

/// One utterance, and for each of its words a span between the two words that `ends` gives.
fn with_spans(words: usize, ends: impl Fn(usize) -> (usize, usize)) -> String {
    let span = |number| {
        let (first, last) = ends(number);
        format!(r##"<span from="#w{first}" to="#w{last}">v{}</span>"##, number % 9)
    };
    let words_with_ids = utterance(words, |number| format!(r#"<w xml:id="w{number}">ja</w>"#));
    format!(r#"{words_with_ids}<spanGrp type="topic">{}</spanGrp>"#, each(words, span))
}

const SHAPES: &[Shape] = &[
    Shape {
        name: "one word, each time with another duration",
        body: |words| utterance(words, |number| format!(r#"<w dur="PT{}S">ja</w>"#, (number + 1) as f64 / 1e5)),
        query: "[dur>0.05]",
        flags: &["--count"],
    },
    Shape {
        name: "one word, each time with another type",
        body: |words| utterance(words, |number| format!(r#"<w type="t{number}">ja</w>"#)),
        query: "ja",
        flags: &["--freq", "type"],
    },
    Shape {
        name: "one long span among short ones",
        body: |words| with_spans(words, |number| (number, if number == 0 { words - 1 } else { number })),
        query: "ja",
        flags: &["--freq", "topic"],
    },
    Shape {
        name: "spans that all end with the last word",
        body: |words| with_spans(words, |number| (number, words - 1)),
        query: "ja within <topic/>",
        flags: &["--count"],
    },
    Shape {
        name: "one contribution, shown in excerpts",
        body: |words| utterance(words, |number| format!("<w>w{}</w>", number % 100)),
        query: "w7",
        flags: &["--format", "transcript"],
    },
    Shape {
        name: "a speaker for each word",
        body: |words| each(words, |number| format!(r##"<u who="#S{number}"><w>ja</w></u>"##)),
        query: "ja",
        flags: &["--scope", "speaker", "--freq", "speaker"],
    },
];

fn write(stage: &Stage, number: usize, words: usize) -> Outcome<PathBuf> {
    let body = (SHAPES[number].body)(words);
    let text = format!(r#"<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>{body}</body></text></TEI>"#);
    let path = stage.path(&format!("shape-{number}-{words}.xml"));
    fs::create_dir_all(stage.path(""))?;
    fs::write(&path, text)?;
    Ok(path)
}

pub fn run(stage: &Stage) -> Outcome {
    let title = format!("Odd shapes, with {SMALL} words and with ten times as many");
    table(&title, &["shape", "build, ms", "ten times, ms", "ratio", "query, ms", "ten times, ms", "ratio"]);
    for (number, shape) in SHAPES.iter().enumerate() {
        let files = [write(stage, number, SMALL)?, write(stage, number, 10 * SMALL)?];
        let search = |file: &Path| output(corpus_query(&file.with_extension("index"), shape.query).args(shape.flags));
        let [built, built_large] = in_turns(TURNS, |side| time(|| build(&files[side])))?;
        let [found, found_large] = in_turns(TURNS, |side| time(|| search(&files[side])))?;
        row(shape.name, &[built, built_large, built_large / built, found, found_large, found_large / found]);
    }
    Ok(())
}
