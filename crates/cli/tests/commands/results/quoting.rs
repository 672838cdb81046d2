//! What holds for every excerpt of every timed corpus.

use std::collections::BTreeMap;
use std::path::Path;

use corpus::{Corpus, Format, Output, Request};
use serde_json::{Value, json};

use crate::support::{Desk, is_there, repository};

const TIMED: [&str; 9] = [
    "corpora/exmaralda-demo",
    "corpora/exmaralda-demo-old",
    "corpora/gos",
    "corpora/hzsk",
    "corpora/stages",
    "corpora/tools",
    "field/aclew",
    "field/aligners",
    "field/kiparla",
];
/// These take long to read, so only a long run has them.
const LARGE: [&str; 5] = ["corpora/rog", "field/childes-ud", "field/lingview", "field/rhapsodie", "field/sound"];

fn rounds() -> u64 {
    std::env::var("CORPUS_TEST_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn printed(corpus: &Corpus, request: &Value, format: Format) -> String {
    let request: Request = serde_json::from_value(request.clone()).unwrap();
    let (mut output, mut text) = (Output::default(), Vec::new());
    output.format = format;
    corpus.ask(&request).unwrap().answer().unwrap().write(&output, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn rows(corpus: &Corpus, request: &Value) -> Vec<Value> {
    printed(corpus, request, Format::Jsonl).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Checks the excerpts of some hits against the times of all that sounds near them. Gives the number of
/// tokens that these hits overlap.
fn check(corpus: &Corpus, query: &str, context: &str) -> usize {
    let request = json!({"query": query, "sample": 12 * rounds(), "context": context});
    let (hits, excerpts, mut overlapped) = (rows(corpus, &request), printed(corpus, &request, Format::Transcript), 0);
    for (hit, excerpt) in hits.iter().zip(excerpts.split("\n\n")) {
        let lines: Vec<&str> = excerpt.lines().skip(1).collect();
        let text_of = |line: &str| line.chars().skip(line.find(' ').unwrap() + 3).collect::<String>();
        assert!(lines.iter().all(|line| !text_of(line).trim_matches([' ', '…', '[', ']']).is_empty()), "{excerpt}");
        let is_hit = |line: &&str| line.contains('→') && line.contains(hit["match"].as_str().unwrap());
        assert!(lines.iter().any(is_hit), "{excerpt}");
        let Some((start, end)) = hit["start"].as_f64().zip(hit["end"].as_f64()) else { continue };
        let subcorpus = format!("transcript=={}%l", hit["transcript"]);
        let sounding = format!("[start<{end} & end>{start} & duration>0]");
        let during = json!({"query": sounding, "where": subcorpus, "context": 0, "columns": "kind"});
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        for token in rows(corpus, &during) {
            let pieces = token["match"].as_str().unwrap().split_whitespace();
            pieces.for_each(|piece| *counts.entry(piece.into()).or_default() += 1);
            overlapped += usize::from(token["speaker"] != hit["speaker"]);
            let covers = token["start"].as_f64() <= Some(start) && Some(end) <= token["end"].as_f64() && start < end;
            if covers && token["kind"] == "word" && token["speaker"].is_string() && token["speaker"] != hit["speaker"] {
                assert!(lines.iter().any(|line| is_hit(line) && line.contains('[')), "no brackets in\n{excerpt}");
            }
        }
        let talk: String = lines.iter().map(|line| text_of(line) + "\n").collect();
        for (token, count) in counts {
            assert!(talk.matches(&token).count() >= count, "{token} is missing from\n{excerpt}");
        }
    }
    overlapped
}

fn check_folder(folder: &Path) -> usize {
    let desk = Desk::new();
    desk.index(&["build", folder.to_str().unwrap()]);
    let corpus = Corpus::open(desk.path("corpus.index")).unwrap();
    let queries = [("<word/> within <overlap/>", "0s"), ("<word/> within <u concurrent=true/>", "8"), ("<word/>", "0")];
    queries.into_iter().map(|(query, context)| check(&corpus, query, context)).sum()
}

#[test]
fn an_excerpt_shows_all_that_its_hit_overlaps_and_has_no_empty_line() {
    assert!(check_folder(&repository().join("data/sample")) > 10);
    let shared = repository().join("../shared");
    if is_there("../shared", shared.is_dir()) {
        let folders = TIMED.iter().chain(LARGE.iter().filter(|_| rounds() > 1));
        assert!(folders.map(|folder| check_folder(&shared.join(folder))).sum::<usize>() > 100);
    }
}
