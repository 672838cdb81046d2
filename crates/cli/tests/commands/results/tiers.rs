//! Units, spans that cover no token, numbers and dependencies, in every kind of result.
//!
//! `read` is *banana soup* with the phones B AH N AE N AH and S UW P. In `nods`, B nods while A says
//! *tell me whenever you are ready*, and again in the silence before B's own *now*.

use std::fs;

use super::{ask, fields};
use crate::support::{Desk, repository};

fn with_inputs(names: &[&str]) -> Desk {
    let desk = Desk::new();
    for name in names {
        let bytes = fs::read(repository().join("crates/cli/tests/cases/inputs").join(name)).unwrap();
        desk.write(&format!("talks/{}", name.rsplit('/').next().unwrap()), bytes);
    }
    desk.index(&["build", "talks"]).ok();
    desk
}

fn lines(desk: &Desk, query: &str, options: &str) -> Vec<String> {
    let printed = ask(desk, query, options).ok();
    printed.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn units_stand_beside_their_words() {
    let desk = with_inputs(&["phones/read.TextGrid"]);
    let across = r#"<phones="AH"/> <phones="S"/>"#;
    assert!(lines(&desk, across, "")[0].ends_with("0:00.5 [banana soup] ‹AH S›"));
    assert!(lines(&desk, r#"soup within 0.2s <phones="AE"/>"#, "")[0].ends_with("{banana} ‹AE› [soup]"));
    assert_eq!(lines(&desk, across, "--format transcript")[0], "(1) read, 0:00.5: banana soup ‹AH S›");
    let csv = lines(&desk, across, "--format csv");
    assert!(csv[0].ends_with(",partner_match,units") && csv[1].ends_with(",AH S"), "{csv:?}");
    assert!(lines(&desk, "soup", "--format csv")[0].ends_with(",partner_match"));
    assert!(ask(&desk, across, "--format eaf").ok().contains(">banana soup ‹AH S›<"));
}

#[test]
fn keys_of_units_go_by_the_units() {
    let desk = with_inputs(&["phones/read.TextGrid"]);
    let keys = "phones left2:phones right1:phones first:phones last:phones";
    let options = format!("--columns {}", keys.replace(' ', ","));
    assert_eq!(fields(&desk, r#"<phones="AH"/> <phones="S"/>"#, &options, keys), "AH S AE UW AH S");
    assert_eq!(fields(&desk, r#"<phones="B|P"/>"#, &options, keys), "B null AH B B; P S null P P");
    assert_eq!(fields(&desk, r#"<phones="AH"/> soup"#, &options, keys), "AH AE null AH P");
    assert_eq!(fields(&desk, "soup", "--columns phones,<phones>", "phones <phones>"), "S UW P S UW P");
    assert_eq!(fields(&desk, "<phones/>", "--sort phones --limit 4", "start"), "0.25; 0.1; 0.55; 0.0");
    assert_eq!(fields(&desk, r#"<phones="N"/>"#, "--sort left:phones", "start"), "0.45; 0.15");
    assert_eq!(fields(&desk, "<phones/>", "--having left1:phones=N", "units"), r#"["AE"]; ["AH"]"#);
    assert_eq!(fields(&desk, r#"<phones="A."/>"#, "--freq left1:phones", "value count"), "N 2; B 1");

    let desk = with_inputs(&["morphemes/tale.eaf"]);
    assert_eq!(fields(&desk, r#"<ge="-PST"/>"#, "--freq mb", "value count"), "-n 1; -u 1");
}

#[test]
fn a_silence_between_words_is_a_neighbour_of_their_phones() {
    let tier = |name: &str, values: &[(&str, u32)]| {
        let starts = [0].into_iter().chain(values.iter().map(|(_, end)| *end));
        let intervals: String =
            starts.zip(values).map(|(start, (text, end))| format!("{start}\n{end}\n\"{text}\"\n")).collect();
        format!("\"IntervalTier\"\n\"{name}\"\n0\n5\n{}\n{intervals}", values.len())
    };
    let words = tier("words", &[("to", 2), ("", 3), ("me", 5)]);
    let phones = tier("phones", &[("T", 1), ("UW", 2), ("sil", 3), ("M", 4), ("IY", 5)]);
    let head = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n0\n5\n<exists>\n2\n";
    let desk = super::with_files(&[("a.TextGrid", &format!("{head}{words}{phones}"))]);
    let (options, keys) = ("--columns left1:phones,phones,right1:phones", "left1:phones phones right1:phones");
    assert_eq!(fields(&desk, "<phones/>", options, keys), "null T UW; T UW sil; UW sil M; sil M IY; M IY null");
    assert_eq!(fields(&desk, r#"<phones="UW"/> <phones/> <phones/>"#, options, keys), "T UW sil M IY");
}

#[test]
fn a_sample_draws_the_units_of_one_word_apart() {
    let desk = with_inputs(&["phones/read.TextGrid"]);
    let draw = |seed| fields(&desk, "<phones/>", &format!("--sample 1 --seed {seed}"), "start");
    assert!((1..25).map(draw).collect::<std::collections::BTreeSet<_>>().len() > 5);
}

#[test]
fn each_unit_gets_a_clip_of_its_own() {
    let desk = with_inputs(&["phones/read.TextGrid"]);
    desk.write(
        "talks/read.wav",
        fs::read(repository().join("crates/cli/tests/commands/results/beep/beep.wav")).unwrap(),
    );
    let clips = fields(&desk, r#"<phones="N"/>"#, "--clips clips --padding 0", "clip").replace('\\', "/");
    assert_eq!(clips, "clips/read_0-0_150-250ms.wav; clips/read_0-0_450-550ms.wav");
    let grid = fs::read_to_string(desk.path("clips/read_0-0_150-250ms.TextGrid")).unwrap();
    assert!(grid.contains("banana ‹N›") && grid.contains(" - phones\"") && grid.contains("xmax = 0.1"), "{grid}");
}

#[test]
fn a_span_without_tokens_has_its_value_its_speaker_and_its_neighbours() {
    let desk = with_inputs(&["nods.eaf"]);
    let silent = r#"<gesture="nod"/> within 0.5s after "ready""#;
    assert_eq!(lines(&desk, silent, "--context 2")[0], "nods B 0:02.3 A: are {ready} | B: [‹nod›] now");
    let names = "match left right ids gesture word lemma right1:word duration words";
    let row = fields(&desk, silent, "--context 1 --columns gesture,word,lemma,right1:word,duration,words", names);
    assert_eq!(row, "nod A: ready | B: now [] nod nod null now 0.5 0");
    assert!(lines(&desk, silent, "--format transcript").iter().any(|line| line.ends_with("→ B: ‹nod› now")));
    assert_eq!(fields(&desk, "<gesture/>", "--freq speaker", "value count words"), "B 2 1");
    assert_eq!(fields(&desk, "<gesture/>", "--freq gesture", "value count speakers"), "nod 2 1");
    assert_eq!(fields(&desk, silent, "--collocates word", "value count"), "now 1");
}

#[test]
fn duration_words_and_rate_are_keys() {
    let desk = with_inputs(&["nods.eaf"]);
    assert_eq!(
        fields(&desk, "<u/>", "--columns duration,words,rate --sort rate", "duration words rate"),
        "0.4 1 2.5; 2.0 6 3.0"
    );
    assert_eq!(fields(&desk, "<u/>", "--freq words --sort value", "value count"), "1 1; 6 1");
    assert_eq!(fields(&desk, "<u/>", "--having duration=0.4", "match"), "now");
    ask(&desk, "[duration>0.01]", "--count").assert_says(0, &["estimate"]);
}

#[test]
fn collocates_are_grouped_by_their_relation_also_over_shards() {
    let desk = with_inputs(&["tree.conllu"]);
    let (options, names) = ("--collocates lemma --by deprel", "lemma deprel direction count frequency expected");
    let row = |text: &str, in_group: f64| format!("{text} 1 1 {}", in_group / 9.0);
    let expected = [
        row("goat nsubj dependent", 2.0),
        row("they nsubj dependent", 2.0),
        row("know ccomp head", 1.0),
        row("apple obj dependent", 1.0),
    ];
    assert_eq!(fields(&desk, "eat", options, names), expected.join("; "));
    assert_eq!(fields(&desk, "green apples", "--columns head:lemma,head:deprel", "head:lemma head:deprel"), "eat root");

    desk.write("more/fruit.conllu", "1\tapples\tapple\tNOUN\t_\t_\t0\troot\t_\t_\n\n");
    desk.index(&["build", "more", "--index", "more.index"]).ok();
    let both = fields(&desk, "eat", &format!("{options} --index corpus.index --index more.index"), "lemma frequency");
    assert!(both.ends_with("apple 2"), "{both}");

    ask(&desk, "eat", "--collocates lemma --by pos").assert_says(2, &["`by` cannot be `pos`", "deprel"]);
    let desk = with_inputs(&["nods.eaf"]);
    ask(&desk, "now", options).assert_says(2, &["needs dependencies", "CoNLL-U"]);
    ask(&desk, "now", "--columns head:lemma --format csv").assert_says(2, &["needs dependencies"]);
}
