//! Several indexes that are searched as one.

use super::{count, indexed_talks};
use crate::support::{Desk, transcript};

/// Builds the folders `1`, `2` and so on, and gives the arguments that name them.
fn build_shards(desk: &Desk, shards: u32) -> Vec<String> {
    let build = |number: u32| {
        desk.index(&["build", "talks", "--index", &number.to_string(), "--shard", &format!("{number}/{shards}")]).ok();
        format!("--index={number}")
    };
    (1..=shards).map(build).collect()
}

fn with<'a>(arguments: &[&'a str], shards: &'a [String]) -> Vec<&'a str> {
    arguments.iter().copied().chain(shards.iter().map(String::as_str)).collect()
}

#[test]
fn missing_shards_are_noted_even_if_they_are_empty() {
    let desk = indexed_talks();
    let shards = build_shards(&desk, 4);
    assert_eq!(count(&desk, &with(&["ja"], &shards)), 2);
    desk.query(&with(&["ja"], &shards[1..])).assert_says(1, &["incomplete", "shard 1 of 4 is missing"]);
    desk.query(&with(&["ja"], &shards[1..2])).assert_says(1, &["shards 1, 3, 4 of 4 are missing"]);
    assert_eq!(desk.index(&with(&["verify"], &shards)).ok().lines().count(), 4);
}

#[test]
fn shards_of_different_states_of_a_corpus_are_noted() {
    let desk = indexed_talks();
    let shards = build_shards(&desk, 2);
    desk.write("talks/c.xml", transcript("ja"));
    desk.index(&["build", "talks", "--index", "1", "--shard", "1/2"]).ok();
    desk.query(&with(&["ja"], &shards)).assert_says(1, &["do not belong together"]);
    build_shards(&desk, 2);
    assert_eq!(count(&desk, &with(&["ja"], &shards)), 3);
}

#[test]
fn indexes_of_different_corpora_add_up_unless_they_share_a_name() {
    let desk = indexed_talks();
    desk.write("more/c.xml", transcript("ja"));
    desk.index(&["build", "more", "--index", "other"]).ok();
    assert_eq!(count(&desk, &["ja", "--index", "corpus.index", "--index", "other"]), 3);
    desk.write("more/b.xml", transcript("ja"));
    desk.index(&["build", "more", "--index", "other"]).ok();
    let outcome = desk.query(&["ja", "--index", "corpus.index", "--index", "other"]);
    outcome.assert_says(2, &["transcript b is both in corpus.index and in other"]);
}

#[test]
fn the_texts_of_a_large_vertical_file_are_spread() {
    let (desk, word) = (Desk::new(), "o".repeat(500));
    let text = |number| format!("<text id=\"t{number}\">\nja\n{}</text>\n", format!("{word}\n").repeat(100));
    desk.write("talks/all.vrt", (0..50).map(text).collect::<String>());
    let shards = build_shards(&desk, 2);
    assert_eq!(count(&desk, &with(&["ja"], &shards)), 50);
    let alone: u64 = desk.query(&["ja", "--count", &shards[0]]).out.trim().parse().unwrap();
    assert!((1..50).contains(&alone), "{alone}");
}

#[test]
fn a_shard_needs_a_number_in_range_and_a_folder_of_its_own() {
    let desk = indexed_talks();
    for shard in ["0/2", "3/2", "2", "1/0"] {
        desk.index(&["build", "talks", "--index", "1", "--shard", shard]).assert_says(2, &["K from 1 to N"]);
    }
    desk.index(&["build", "talks", "--shard", "1/2"]).assert_says(2, &["--index"]);
    desk.index(&["build", "talks", "--shard", "1/2", "--index", "corpus.index"]).assert_says(0, &["held the whole"]);
}
