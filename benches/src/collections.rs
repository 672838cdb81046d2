//! What a large collection adds to a query that uses it, and to one that does not.

use std::path::Path;

use crate::measure::{code, in_turns, row, table, time};
use crate::stage::{Outcome, Stage, corpus_query, output, remove, update};

const ITEMS: usize = 100_000;
const TURNS: usize = 31;
const NOUNS: &str = "[pos=\"NN\"]";
/// Each with a twin that does the like without the collection.
const USING: [[&[&str]; 2]; 7] = [
    [&["<mine/>", "--count"], &["<u/>", "--count"]],
    [&["<mine kind=\"b\"/>", "--limit", "50"], &["<u/>", "--limit", "50"]],
    [&["[pos=\"NN\"] !within <mine/>", "--count"], &[NOUNS, "--count"]],
    [&["sehr", "--columns", "mine.kind", "--limit", "50"], &["sehr", "--limit", "50"]],
    [&[NOUNS, "--freq", "mine.kind"], &[NOUNS, "--freq", "pos"]],
    [&[NOUNS, "--freq", "mine.kind"], &[NOUNS, "--freq", "seg.type"]],
    [&["<mine/>", "--freq", "mine.kind", "--by", "speaker"], &["<u/>", "--freq", "pos", "--by", "speaker"]],
];
const NOT_USING: [&[&str]; 2] = [&["sehr", "--count"], &["sehr", "--freq", "speaker"]];

pub fn run(stage: &Stage) -> Outcome {
    let index = update(&stage.tei()?)?;
    let [full, empty, cache] = ["collections", "no-collections", "cache"].map(|name| stage.path(name));
    let query = |arguments: &[&str], folder: &Path| {
        let mut command = corpus_query(&index, arguments[0]);
        time(|| output(command.args(&arguments[1..]).arg("--collections").arg(folder).env("XDG_CACHE_HOME", &cache)))
    };
    let collect = |count: usize, code: &str| {
        query(&[NOUNS, "--sample", &count.to_string(), "--collect", "mine", "--code", code], &full)
    };
    remove(&full)?;
    table(&format!("A collection of {ITEMS} items"), &["command", "ms"]);
    row("collect them", &[collect(ITEMS, "kind=a")?]);
    row("code one", &[query(&["<mine/>", "--limit", "1", "--collect", "mine", "--code", "kind=b"], &full)?]);
    remove(&cache)?;
    row("the first query after a build", &[query(USING[0][0], &full)?]);

    table("What it adds to a query", &["query", "ms", "twin, ms", "added, ms"]);
    let unused = NOT_USING.map(|arguments| [arguments; 2]);
    for pair in USING.iter().chain(&unused) {
        let [with, without] = in_turns(TURNS, |side| query(pair[side], [&full, &empty][side]))?;
        row(&pair.map(|arguments| code(&arguments.join(" "))).join(" against "), &[with, without, with - without]);
    }
    Ok(())
}
