//! After random corrections no item is on other words, and 99% of those whose words are untouched are found.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use super::random_talk::{Contribution, Ids, Talker, Word, written};
use super::{collect_numbered, rows};
use crate::support::Desk;

const TALKS: [&str; 2] = ["--corpus", "talks"];

pub fn rounds() -> usize {
    std::env::var("CORPUS_TEST_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

type Corpus = BTreeMap<String, Vec<Contribution>>;

/// In the order of the hits.
fn words(corpus: &Corpus) -> Vec<&Word> {
    corpus.values().flatten().flat_map(|contribution| &contribution.words).collect()
}

/// For each item's number, the words that it covers.
fn items(desk: &Desk, corpus: &Corpus) -> BTreeMap<String, Vec<usize>> {
    let (mut items, words) = (BTreeMap::<_, Vec<_>>::new(), words(corpus));
    let hits = rows(desk, &[&["<word/>", "--context", "0", "--columns", "one.n,three.n"], &TALKS[..]].concat());
    assert!(hits.iter().map(|hit| hit["match"].as_str().unwrap()).eq(words.iter().map(|word| &word.text)));
    for (hit, word) in hits.iter().zip(words) {
        for code in ["one.n", "three.n"] {
            let numbers = hit[code].as_str().into_iter().flat_map(|numbers| numbers.split(" | "));
            numbers.for_each(|number| items.entry(format!("{code}={number}")).or_default().push(word.identity));
        }
    }
    items
}

/// How many items are untouched, and how many of those are found.
fn round(seed: u64, ids: Ids) -> (usize, usize) {
    let (desk, mut talker) = (Desk::new(), Talker::new(seed));
    let (has_times, target) = [(true, "eaf"), (true, ""), (false, ""), (true, "exb"), (true, "")][seed as usize % 5];
    let write = |corpus: &Corpus| {
        let _ = fs::remove_dir_all(desk.path("talks/t"));
        corpus
            .iter()
            .for_each(|(name, talk)| desk.write(&format!("talks/t/{name}.xml"), written(talk, ids, has_times)));
    };
    let mut corpus =
        Corpus::from([("a".into(), talker.talk(70)), ("b".into(), talker.talk(70)), ("c".into(), talker.talk(8))]);
    corpus.insert("copy".into(), talker.copy(&corpus["c"]));
    write(&corpus);
    collect_numbered(&desk, "one", &["<word/>", "--sample", "400"], &TALKS);
    collect_numbered(&desk, "three", &["<word/>{3}", "--sample", "80"], &TALKS);
    let before = items(&desk, &corpus);
    assert_eq!(before.len(), 480);

    corpus.remove("c");
    let rename = |name: String| if name == "b" { "renamed".into() } else { name };
    let corpus = Corpus::from_iter(corpus.into_iter().map(|(name, talk)| (rename(name), talker.correct(talk))));
    write(&corpus);
    if !target.is_empty() {
        desk.index(&["convert", "talks/t", "--to", target, "--output", "converted"]).ok();
        fs::remove_dir_all(desk.path("talks/t"))
            .and_then(|()| fs::rename(desk.path("converted"), desk.path("talks/t")))
            .unwrap();
    }
    let (after, words) = (items(&desk, &corpus), words(&corpus));
    for (item, now) in &after {
        let (then, context) = (&before[item], format!("seed {seed}, {ids:?}, {item}"));
        assert_eq!((now.first(), now.last()), (then.first(), then.last()), "{context}");
    }
    let untouched: BTreeSet<usize> = words.iter().filter(|word| !word.is_touched).map(|word| word.identity).collect();
    let untouched = Vec::from_iter(before.iter().filter(|(_, own)| own.iter().all(|word| untouched.contains(word))));
    (untouched.len(), untouched.iter().filter(|(item, _)| after.contains_key(*item)).count())
}

fn items_are_found_again(ids: Ids, first_seed: u64) {
    let counts = (0..2 * rounds() as u64).map(|number| round(first_seed + number, ids));
    let (untouched, found) = counts.fold((0, 0), |sum, counts| (sum.0 + counts.0, sum.1 + counts.1));
    println!("{ids:?}: {found} of {untouched}");
    assert!(found * 100 >= untouched * 99, "{found} of {untouched}");
}

#[test]
fn without_ids() {
    items_are_found_again(Ids::None, 1002);
}

#[test]
fn with_ids_that_stay() {
    items_are_found_again(Ids::Stable, 2000);
}

#[test]
fn with_ids_that_are_numbered_anew() {
    items_are_found_again(Ids::NumberedAnew, 3001);
}

#[test]
fn with_ids_that_are_numbered_anew_in_each_contribution() {
    items_are_found_again(Ids::ByContribution, 4001);
}
