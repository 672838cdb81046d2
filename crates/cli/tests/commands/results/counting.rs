//! Frequencies, collocates and keywords.

use corpus::{Corpus, Format, Origin, Output, Request};
use serde_json::json;

use super::{ask, check_with_python, fields, on_sample, rows, talk, with_files};
use crate::support::{Desk, sample};

#[test]
fn a_rate_is_per_the_words_of_its_group_in_the_subcorpus() {
    let (a, b) = (talk(&["A: ja ja so so", "B: ja so so so so"]), talk(&["A: so", "B: nee nee nee nee ja"]));
    let desk = with_files(&[("a.xml", &a), ("b.xml", &b)]);
    let table = |query, options| fields(&desk, query, options, "value count words transcripts speakers");
    assert_eq!(table("ja", "--freq word"), "ja 4 15 2 3");
    assert_eq!(table("ja", "--freq speaker.sex"), "f 2 5 1 1; m 2 10 2 2");
    assert_eq!(table("ja", "--freq word --where speaker=B"), "ja 2 10 2 2");
    assert_eq!(table("ja", "--freq transcript --where speaker=B"), "a 1 5 1 1; b 1 5 1 1");
    assert_eq!(
        table("so", "--freq speaker,left1"),
        "B / so 3 10 1 1; A /  1 5 1 1; A / ja 1 5 1 1; A / so 1 5 1 1; B / ja 1 10 1 1"
    );
    assert_eq!(table("[] []", "--freq word --limit 2"), "so so 4 15 1 2; nee nee 3 15 1 1");
    assert_eq!(fields(&desk, "[] ja", "--freq first:word,last:word", "first:word last:word"), "ja ja; nee ja");
    assert_eq!(fields(&desk, "[]", "--freq word --sort value", "value"), "ja; nee; so");
    assert_eq!(fields(&desk, "ja", "--freq speaker", "per_million"), "400000.0; 200000.0");
}

#[test]
fn a_collocate_counts_once_and_stays_in_the_scope() {
    let desk = with_files(&[("a.xml", &talk(&["A: weit a ja b ja", "B: c d"]))]);
    assert_eq!(fields(&desk, "ja", "--collocates word --window 1", "value count"), "a 1; b 1");
    assert_eq!(fields(&desk, "ja", "--collocates word --window 1 --scope transcript", "value count"), "a 1; b 1; c 1");
    assert_eq!(fields(&desk, "ja", "--collocates word --window 2", "value count"), "ja 2; a 1; b 1; weit 1");
}

#[test]
fn a_word_that_one_side_lacks_is_a_keyword_too() {
    let desk = with_files(&[("a.xml", &talk(&["A: ja ja ja ja so", "B: so nee nee nee nee"]))]);
    let table = fields(&desk, "[]", "--keywords word --where speaker=A", "value count rest_count log_ratio");
    assert_eq!(table, "ja 4 0 3.0; so 1 1 0.0; nee 0 4 -3.0");
    assert!(rows(&desk, "ja", "--keywords word --where kind=word")[0]["log_likelihood"].is_null());
}

#[test]
fn scores_agree_with_nltk_and_scipy() {
    check_with_python(&on_sample(), "nltk, scipy", "statistics");
}

#[test]
fn what_cannot_be_counted_says_why() {
    let desk = on_sample();
    for (options, message) in [
        ("--freq lema", "Did you mean `lemma`"),
        ("--freq sex", "Did you mean `speaker.sex`"),
        ("--freq right", "right1:pos"),
        ("--freq lemma --sample 5", "never a sample"),
        ("--freq lemma --sort mi", "no column `mi`"),
        ("--freq lemma --format transcript", "table of counts"),
        ("--keywords lemma", "--where"),
        ("--collocates speaker", "attribute of words"),
        ("--collocates lemma --window 0", "at least 1"),
    ] {
        ask(&desk, "sehr", options).assert_says(2, &[message]);
    }
}

#[test]
fn the_merged_counts_of_shards_are_those_of_the_whole() {
    let (whole, desk) = (on_sample(), Desk::new());
    let shards = ["1/3", "2/3", "3/3"].map(|shard| {
        desk.index(&["build", &sample(), "--shard", shard, "--index", &shard[..1]]).ok();
        Corpus::open(desk.path(&shard[..1])).unwrap()
    });
    let all =
        Corpus::open_checked(&Origin::Indexes(["1", "2", "3"].map(|name| desk.path(name)).into()), &mut ()).unwrap();
    let crossed = "--freq pos --by person,transcript.date/year --measure duration,speaker.age";
    for options in ["--freq pos,speaker.sex", "--collocates lemma", "--keywords lemma", crossed] {
        let mut request = json!({"query": "pos=\"A.*\"", "where": "speaker.age>30"});
        for (name, value) in options.split("--").filter_map(|option| option.trim().split_once(' ')) {
            request[name] = value.into();
        }
        let request: Request = serde_json::from_value(request).unwrap();
        let parts = shards.iter().map(|shard| {
            let part = shard.ask(&request).unwrap().partial_answer().unwrap();
            serde_json::from_str(&serde_json::to_string(&part).unwrap()).unwrap()
        });
        let (mut output, mut merged) = (Output::default(), Vec::new());
        output.format = Format::Jsonl;
        all.ask(&request).unwrap().answer_from(parts.collect()).unwrap().write(&output, &mut merged).unwrap();
        let option = format!("{options} --where speaker.age>30 --format jsonl");
        let expected = ask(&whole, "pos=\"A.*\"", &option).ok();
        assert!(expected.lines().count() > 5);
        assert_eq!(String::from_utf8(merged).unwrap(), expected);
        assert_eq!(ask(&desk, "pos=\"A.*\"", &format!("{option} --index 3 --index 1 --index 2")).ok(), expected);
    }
}
