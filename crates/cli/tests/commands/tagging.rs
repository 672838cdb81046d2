//! `--tagger` and `--annotations`, on `build` and `convert`.

use std::fs;

use crate::support::{Desk, has_python_with, is_there, repository, transcript};

const MAIN_QUERY: &str = "lemma=sehr within 3 pos=ADJ";

fn with_talk() -> Desk {
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("das ist sehr gut"));
    desk
}

#[test]
fn a_tagger_that_fails_hangs_or_changes_tokens_leaves_all_as_it_was() {
    let cases = [
        ("sys.exit('no model')", "600", "no model"),
        ("time.sleep(600)", "1", "wrote nothing for 1 s"),
        ("print(sys.stdin.read().replace('sehr', 'so'))", "600", "\"so\" where the transcript has \"sehr\""),
    ];
    let desk = with_talk();
    desk.index(&["build", "talks"]).ok();
    for (script, seconds, message) in cases.into_iter().filter(|_| has_python_with("sys")) {
        desk.write("tag.py", format!("import sys, time\n{script}\n"));
        let tagger = ["--tagger", "python3 tag.py", "--tagger-timeout", seconds];
        for command in [&["build", "talks"][..], &["convert", "talks", "--to", "tei", "--output", "new"]] {
            desk.index(&[command, &tagger].concat()).assert_says(2, &[message]);
        }
        assert!(!desk.path("new/a.xml").exists());
        assert_eq!(desk.query(&["sehr", "--count"]).ok(), "1\n");
    }
}

#[test]
fn tagged_tcf_answers_the_query_that_had_no_tags() {
    let desk = with_talk();
    let untagged = desk.query(&["--corpus", "talks", MAIN_QUERY]);
    assert!(untagged.out.starts_with("0 hits") && untagged.err.contains("build --tag`"), "{untagged:#?}");
    desk.index(&["convert", "talks", "--to", "tcf", "--output", "tags"]).ok();
    let layers = "<lemmas><lemma tokenIDs='t2'>sehr</lemma></lemmas>\
        <POStags><tag tokenIDs='t2'>ADV</tag><tag tokenIDs='t3'>ADJD</tag></POStags></TextCorpus>";
    desk.write("tags/a.tcf", fs::read_to_string(desk.path("tags/a.tcf")).unwrap().replace("</TextCorpus>", layers));
    desk.index(&["build", "talks", "--annotations", "tags"]).ok();
    assert_eq!(desk.query(&[MAIN_QUERY, "--count"]).ok(), "1\n");
    desk.index(&["convert", "talks", "--to", "tei", "--output", "new", "--annotations", "tags"]).ok();
    assert_eq!(desk.query(&["--corpus", "new", MAIN_QUERY, "--count"]).ok(), "1\n");
}

#[test]
fn hanta_answers_the_main_query_on_a_parliament() {
    let sitting = repository().join("../shared/corpora/parlamint-at/ParlaMint-AT_1996-01-15-020-XX-NRSITZ-00001.xml");
    if is_there("../shared", sitting.is_file()) && has_python_with("HanTa.HanoverTagger") {
        let (desk, tagger) = (Desk::new(), format!("python3 \"{}\"", repository().join("taggers/hanta.py").display()));
        desk.index(&["build", sitting.to_str().unwrap(), "--tagger", &tagger]).ok();
        let count = |query| desk.query(&[query, "--count"]).ok().trim().parse::<u32>().unwrap();
        assert!((count("\"[Ss]ehr\" \"geehrte[nr]?\"").max(1)..=count("\"[Ss]ehr\"")).contains(&count(MAIN_QUERY)));
    }
}
