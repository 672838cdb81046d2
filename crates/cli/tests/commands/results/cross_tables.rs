//! Cross tables, bins and measures.

use std::fs;

use corpus::{Corpus, Output, Request};
use serde_json::json;

use super::{ask, check_with_python, fields, on_sample, rows, talk, with_files};
use crate::support::Desk;

/// C has no metadata.
fn three_speakers() -> Desk {
    with_files(&[("a.xml", &talk(&["A: ja ja nee so", "B: so nee so", "C: so"])), ("b.xml", &talk(&["A: ja"]))])
}

#[test]
fn intervals_and_measures_agree_with_scipy() {
    check_with_python(&on_sample(), "openpyxl, scipy", "cross_tables");
}

#[test]
fn every_group_has_every_value() {
    let desk = three_speakers();
    let table =
        |options: &str| fields(&desk, "\"ja|nee\"", &format!("--freq word {options}"), "group value count words");
    assert_eq!(table("--by speaker.sex"), "f ja 3 5; f nee 1 5; m ja 0 3; m nee 1 3; null ja 0 1; null nee 0 1");
    assert_eq!(table("--by speaker --where speaker=B"), "B nee 1 3");
    assert_eq!(table("--by transcript,speaker --limit 1"), "a / A ja 2 4; a / B ja 0 3; a / C ja 0 1; b / A ja 1 1");
    assert_eq!(table("--by transcript --offset 1"), "a nee 2 8; b nee 0 1");
    assert_eq!(table("--by transcript --sort share"), "b ja 1 1; a ja 2 8; a nee 2 8; b nee 0 1");
    assert_eq!(table("--by transcript --sort word,group"), "a ja 2 8; b ja 1 1; a nee 2 8; b nee 0 1");
    assert_eq!(table("--by right1 --limit 1"), "ja ja 1 null; nee ja 1 null; so ja 0 null; null ja 1 null");
    assert_eq!(fields(&desk, "\"ja|nee\"", "--freq word --by transcript --limit 1", "share"), "0.5; 1.0");
    assert_eq!(fields(&desk, "ja", "--freq speaker --by transcript", "group value words"), "a A 4; b A 1");
    assert_eq!(fields(&desk, "nee", "--freq word,left1 --by transcript --limit 1", "word left1"), "nee ja; nee ja");
    assert!(rows(&desk, "nie", "--freq word --by speaker").is_empty());
}

#[test]
fn bins_are_in_order_and_lead_to_their_hits() {
    let desk = three_speakers();
    let table = fields(&desk, "so", "--freq word --by speaker.age --bins -1,10,20", "group count words");
    assert_eq!(table, "<-1 0 0; -1-<10 1 5; 10-<20 2 3; >=20 0 0; null 1 1");
    assert_eq!(fields(&desk, "<u/>", "--freq words --bins 2,4", "value count"), "<2 2; 2-<4 1; >=4 1");
    assert_eq!(fields(&desk, "so", "--having speaker.age/10=>=10 --columns words/1", "from words/1"), "4 >=1; 6 >=1");
    let dated = fields(&on_sample(), "sehr", "--freq lc --by transcript.date --bins year", "group");
    assert!(dated.split("; ").all(|year| year.len() == 4) && dated.split("; ").is_sorted(), "{dated}");
}

#[test]
fn ranges_of_age_go_into_bins_and_what_fits_none_is_named() {
    let desk = with_files(&[
        ("a.xml", &talk(&["C: ja", "D: ja", "E: ja ja"])),
        ("speakers.csv", "speaker,age-range\nC,21-25\nD,26-30\nE,66-70\n"),
    ]);
    let options = "--freq word --by speaker.age_range --bins 30,65";
    assert_eq!(fields(&desk, "ja", options, "group count"), "<30 1; 30-<65 0; >=65 2; 26-30 1");
    ask(&desk, "ja", options).assert_says(0, &["do not lie in one bin", "such as `26-30`."]);
    ask(&desk, "ja", "--freq words --by speaker --bins 2").assert_says(2, &["`speaker` has values such as `C`"]);
}

#[test]
fn a_person_is_not_a_label() {
    let known = |label: &str| {
        talk(&["A: ja", "B: ja"]).replace("n=\"A\" sex=\"f\">", &format!("n=\"{label}\"><idno>P1</idno>"))
    };
    let desk = with_files(&[("a.xml", &known("X")), ("b.xml", &known("Y"))]);
    assert_eq!(fields(&desk, "ja", "--freq speaker", "value count"), "B 2; X 1; Y 1");
    assert_eq!(fields(&desk, "ja", "--freq person", "value count words"), "P1 2 2; B (a) 1 1; B (b) 1 1");
}

#[test]
fn a_measure_says_what_it_leaves_out() {
    let odd = talk(&["A: ja ja", "B: ja", "C: ja"]).replace("<age>10", "<age>old");
    let desk = with_files(&[("a.xml", &odd)]);
    let options = "--freq word --measure speaker.age,duration";
    let names = "count speaker.age_n speaker.age_mean speaker.age_sd duration_n duration_median";
    assert_eq!(fields(&desk, "ja", options, names), "4 2 9.0 0.0 0 null");
    ask(&desk, "ja", options).assert_says(0, &["leaves out 1 of 3 values", "`old`"]);
    ask(&on_sample(), "ja", "--freq lc --measure duration").assert_says(0, &["rest on estimated times"]);
    for (options, message) in [
        ("--freq word --measure word", "such as `ja`"),
        ("--measure words", "--freq"),
        ("--by speaker", "--freq"),
        ("--by speaker --count", "Give `freq`"),
        ("--freq word --by speaker.age --bins 65,30", "ascending"),
        ("--freq word --by speaker.age/week", "year or month"),
        ("--freq word --by sex", "Did you mean `speaker.sex`"),
    ] {
        ask(&desk, "ja", options).assert_says(2, &[message]);
    }
}

#[test]
fn a_terminal_has_tables_that_fit() {
    let desk = three_speakers();
    let wide = "\
Hits, and their share of the group (95% interval)
speaker   all hits              ja               nee
A                4   3 75% (30–95)   1  25%   (5–70)
B                1   0  0%  (0–79)   1 100% (21–100)
C                0   0               0
";
    let printed = ask(&desk, "\"ja|nee\"", "--freq word --by speaker").ok();
    assert!(printed.starts_with(wide) && printed.ends_with("5 hits; 9 words; 3 groups; 2 values\n"), "{printed}");

    let desk = on_sample();
    let corpus = Corpus::open(desk.path("corpus.index")).unwrap();
    for mut request in [
        json!({"freq": "lemma,transcript.title"}),
        json!({"freq": "lemma", "measure": "duration,rate,speaker.age"}),
        json!({"freq": "lemma", "measure": "floor.offset"}),
        json!({"freq": "lemma", "by": "transcript.title", "measure": "duration"}),
        json!({"collocates": "lemma", "by": "deprel"}),
        json!({"keywords": "lemma", "where": "speaker.sex=f"}),
    ] {
        request["query"] = "pos=NN".into();
        let request: Request = serde_json::from_value(request).unwrap();
        for width in [60, 80] {
            let (mut output, mut text) = (Output::default(), Vec::new());
            output.width = Some(width);
            corpus.ask(&request).unwrap().answer().unwrap().write(&output, &mut text).unwrap();
            let text = String::from_utf8(text).unwrap();
            assert!(text.lines().count() > 3 && text.lines().all(|line| line.chars().count() <= width), "{text}");
            assert!(!text.contains("offset_") && !text.contains(" sd."), "{text}");
        }
    }
}

#[test]
fn a_plot_has_intervals_lines_or_boxes() {
    let desk = three_speakers();
    let plot = |query, options: &str| {
        ask(&desk, query, &format!("{options} --plot p.svg")).ok();
        fs::read_to_string(desk.path("p.svg")).unwrap()
    };
    assert!(plot("\"ja|nee\"", "--freq word --by speaker").contains(">75% (3 of 4)<"));
    let lines = plot("\"ja|nee\"", "--freq word --by speaker.age --bins 10");
    assert!(lines.matches("<circle").count() == 4 && lines.contains("not drawn: (none)"), "{lines}");
    assert!(plot("<u/>", "--freq speaker --measure words").contains(">2.50 (n = 2)<"));
    for options in ["--by speaker", "--by speaker.age --bins 10", "--measure words", "--by speaker --limit 0"] {
        assert!(!plot("nie", &format!("--freq word {options}")).contains("NaN"));
    }
}
