//! A count is right, or comes with a doubt.

use std::fs;

use crate::support::{Desk, is_there, repository, sample, transcript};

/// Puts a file or folder of `tests/cases/inputs` into `talks`, with one text replaced by another.
fn with_input(name: &str, (old, new): (&str, &str), settings: &str) -> Desk {
    let (desk, input) = (Desk::new(), repository().join("crates/cli/tests/cases/inputs").join(name));
    let files: Vec<_> =
        fs::read_dir(&input).map_or(vec![input], |files| files.map(|file| file.unwrap().path()).collect());
    let mut has_replaced = old.is_empty();
    for file in files {
        let bytes = fs::read(&file).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        has_replaced |= text.contains(old);
        let bytes = if old.is_empty() { bytes.clone() } else { text.replace(old, new).into() };
        desk.write(&format!("talks/{}", file.file_name().unwrap().display()), bytes);
    }
    assert!(has_replaced, "{name} has no {old}");
    desk.write("talks/corpus.toml", format!("transcripts = ['*.txt', '*.tsv']\n{settings}"));
    desk
}

fn doubts(desk: &Desk, arguments: &[&str]) -> Vec<String> {
    let outcome = desk.query(&[&["[]", "--count"], arguments].concat());
    assert_eq!(outcome.status, 0, "{outcome:#?}");
    outcome.err.lines().filter(|line| line.starts_with("doubt:")).map(String::from).collect()
}

#[track_caller]
fn assert_doubted(desk: &Desk, kind: &str, why: &str) {
    let report = desk.index(&["check", "talks"]).out;
    assert!(
        report.lines().any(|line| line.starts_with("doubt:") && line.ends_with(&format!("[{kind}]"))),
        "{why}: {report}"
    );
}

/// A reading is switched off by a setting, or by respelling what it goes by.
#[test]
fn without_its_reading_each_input_is_doubted_and_with_it_none_is() {
    const SAME: (&str, &str) = ("", "");
    const BRACKETS: &str = "convention = 'brackets'";
    let cases = [
        ("jefferson", SAME, BRACKETS, "unknown-notation"),
        ("jefferson-numbered", SAME, BRACKETS, "unknown-notation"),
        ("gat", SAME, BRACKETS, "unknown-notation"),
        ("cgat.flk", SAME, BRACKETS, "unknown-notation"),
        ("rise.xml", ("<c ", "<tone "), "", "unread-markup"),
        ("f4", SAME, "convention = 'plain'", "unknown-notation"),
        ("noscribe", ("//", "||"), "", "unknown-notation"),
        ("tab-labels", ("\t", " "), "", "labels-as-speech"),
        ("jefferson-numbered", ("  ", "|"), "", "labels-as-speech"),
        ("name-time", ("  0", " @0"), "", "labels-as-speech"),
        ("flex-in-elan", SAME, "[tiers]\nZeluan = 'ignore'\nSens = 'speech'\nEnglish = 'ignore'", "glosses-as-speech"),
        ("flex-in-elan", SAME, "[tiers]\nZeluan = 'speech'\nEnglish = 'speech'", "repeated-talk"),
        ("daylong", SAME, BRACKETS, "unknown-notation"),
        ("twice", SAME, "[tiers]\n'Orvan Sentence' = 'speech'\n'Orvan IU' = 'speech'", "repeated-talk"),
        ("glottal", SAME, "[tiers]\nw = 'ignore'", "unknown-notation"),
        ("tobi", ("<SIL>", "<STILL>"), "", "unknown-notation"),
        ("tri.TextGrid", ("\\", "\\\\q"), "", "unknown-notation"),
        ("annotationgrp", ("annotationGrp", "annotationSet"), "", "no-speaker"),
        ("bnc", ("<unclear/>", "<unheard/>"), "", "unread-markup"),
        ("bnc", ("<align", "<together"), "", "unread-markup"),
        ("bnc-times", ("Time=", "_time="), "", "unused-times"),
        ("shift-across.xml", ("<shift", "<change"), "", "unread-markup"),
        ("writing.xml", ("writing", "shown"), "", "loose-text"),
        ("when-synch-twice.xml", ("synch=", "about="), "", "unused-times"),
        ("link-sync.xml", ("synchronous", "other"), "", "unused-times"),
        ("l2.cha", ("L2|xxx", "unk|xxx"), "", "misaligned-annotation"),
        ("slip.cha", ("*BBB\t", "*"), "", "damaged-line"),
        ("splitbytes", ("猫", "\u{fffd}"), "", "broken-characters"),
    ];
    for (name, respelling, settings, kind) in cases {
        assert_doubted(&with_input(name, respelling, settings), kind, &format!("{name} {respelling:?} {settings}"));
        assert_eq!(doubts(&with_input(name, SAME, ""), &["--corpus", "talks"]), [""; 0], "{name}");
    }
}

#[test]
fn the_checks_guard_formats_whose_readers_know_no_such_fault() {
    let rolling = "start\tend\ttext\n0.5\t2\tplum jam\n2\t4\tplum jam keeps well\n4\t6\tkeeps well in glass\n";
    let milliseconds = r#"{"segments": [{"start": 1200, "end": 2900, "text": "the kettle is on"}]}"#;
    let cases = [
        ("a.tsv", rolling, "repeated-talk"),
        ("a.vrt", "<text>\nthe\nk̲e̲ttle\nis\n↑boiling.≈\n</text>\n", "unknown-notation"),
        ("a.txt", "A: so:: a [a]\nA: e [ə]\nA: o:: [o]\n", "unknown-notation"),
        (
            "a.vtt",
            "WEBVTT\n\n00:01.000 --> 00:02.000\nwe go home\n\n00:02.000 --> 00:03.000\nwe go home\n",
            "repeated-talk",
        ),
        ("a.txt", "A: I donâ€™t know\n", "broken-characters"),
        ("a.json", milliseconds, "odd-times"),
        ("a.txt", "Weather: fine\nHost: Ann Berg\nA: ja\nB: nein\nA: doch\nB: gut\n", "labels-as-speech"),
        ("a.tsv", "start\tend\ttext\n0.5\t1\tAnn: ja\n1\t2\tBo: nein\n2\t3\tAnn: doch\n", "labels-as-speech"),
        ("a.txt", "A: das ist schÃ¶n\n", "broken-characters"),
    ];
    for (name, text, kind) in cases {
        let desk = Desk::new();
        desk.write(&format!("talks/{name}"), text);
        desk.write("talks/corpus.toml", "transcripts = ['*.txt', '*.tsv']");
        assert_doubted(&desk, kind, text);
    }
}

#[test]
fn clean_corpora_raise_none() {
    let (desk, shared) = (Desk::new(), repository().join("../shared"));
    assert_eq!(doubts(&desk, &["--corpus", &sample()]), [""; 0]);
    let corpora = "drama exmaralda-demo exmaralda-demo-old gos hzsk parlamint-at parlamint-es-ct voice"
        .split(' ')
        .map(|name| format!("corpora/{name}"));
    let field =
        "aclew aligners childes-ud kiparla lingview rhapsodie sound".split(' ').map(|name| format!("field/{name}"));
    for name in corpora.chain(field).filter(|_| is_there("../shared", shared.exists())) {
        assert_eq!(doubts(&desk, &["--corpus", &shared.join(&name).display().to_string()]), [""; 0], "{name}");
    }
}

#[test]
fn talk_in_another_format_is_never_without_speech() {
    for (name, kind) in [("unknown", "[unread-format]"), ("rtf", "[unlisted-text]"), ("docx", "[unlisted-text]")] {
        let desk = with_input(name, ("", ""), "");
        desk.write("talks/known.xml", transcript("ja"));
        let outcome = desk.index(&["build", "talks"]);
        assert!(outcome.err.contains(kind), "{name}");
        assert!(outcome.out.contains("1 not read"), "{name}: {}", outcome.out);
    }
}

#[test]
fn a_folder_of_typed_transcripts_is_told_how_to_enable_them() {
    for name in ["f4", "tab-labels", "name-time", "jefferson-numbered"] {
        let desk = with_input(name, ("", ""), "");
        fs::remove_file(desk.path("talks/corpus.toml")).unwrap();
        desk.query(&["--corpus", "talks", "ja"]).assert_says(2, &["transcripts = [\"*.txt\"]"]);
    }
}

#[test]
fn every_query_shows_them_and_they_follow_updates() {
    let desk = with_input("copy", ("", ""), "");
    desk.index(&["build", "talks"]).assert_says(0, &["doubt: talk - Copy.eaf: a copy"]);
    for arguments in [&["--corpus", "talks"], &["--corpus", "talks"], &["--index", "corpus.index"]] {
        assert!(matches!(&doubts(&desk, arguments)[..], [line] if line.contains("corpus-index check")));
    }
    desk.write("talks/more.xml", transcript("ja"));
    desk.index(&["build", "talks"]).assert_says(0, &["[copy]"]);
    fs::remove_file(desk.path("talks/talk.eaf")).unwrap();
    desk.index(&["build", "talks"]).ok();
    assert_eq!(doubts(&desk, &[]), [""; 0]);
}

#[test]
fn many_kinds_take_three_lines_and_reach_the_exports() {
    let desk = with_input("copy", ("", ""), "");
    desk.write("talks/a.sbv", "0:00:00.000,0:00:01.000\nja");
    desk.write("talks/b.txt", "A: das ist schÃ¶n\n");
    desk.write("talks/c.xml", transcript("ja").replace("<u ", "lose Worte <u "));
    let lines = doubts(&desk, &["--corpus", "talks"]);
    assert!(lines.len() == 3 && lines[2].contains("broken letters (1 file); passages outside"), "{lines:#?}");
    let page = desk.query(&["--corpus", "talks", "ja", "--format", "html"]).ok();
    assert!(page.contains("b.txt: words have broken letters") && !page.contains("schÃ"), "{page}");
}

#[test]
fn accept_silences_one_kind_in_its_folder() {
    let desk = Desk::new();
    for folder in ["north", "south"] {
        desk.write(&format!("talks/{folder}/a.xml"), transcript("schÃ¶n").replace("<u ", "los <u "));
    }
    desk.write("talks/north/corpus.toml", "accept = ['broken-characters']");
    let lines = doubts(&desk, &["--corpus", "talks"]);
    assert!(
        lines[0].starts_with("doubt: south/a.xml: words have") && lines[1].contains("and 1 more file"),
        "{lines:#?}"
    );
    desk.write("talks/north/corpus.toml", "accept = ['broken']");
    desk.index(&["build", "talks"]).assert_says(2, &["corpus.toml:1:11", "broken-characters"]);
}

#[test]
fn the_lines_that_check_offers_end_the_doubt() {
    let desk = with_input("private-tags.trs", ("", ""), "");
    let report = desk.index(&["check", "talks"]).ok();
    let offered = report
        .lines()
        .skip_while(|line| !line.contains("These lines"))
        .skip(1)
        .take_while(|line| line.starts_with("    "));
    desk.write("talks/corpus.toml", offered.collect::<Vec<_>>().join("\n"));
    assert_eq!(doubts(&desk, &["--corpus", "talks"]), [""; 0]);
    let count = |query| desk.query(&["--corpus", "talks", query, "--count"]).ok();
    assert_eq!([count("fra"), count("[word='voiture' & type='fra']")], ["0\n", "3\n"]);
}

#[test]
fn tables_that_disagree_or_mix_their_values_are_doubted() {
    let desk = Desk::new();
    desk.write("talks/a.xml", transcript("ja"));
    desk.write("talks/people.csv", "speaker,age\nA,ca. 70\nB,30\nC,n/a\n");
    assert_doubted(&desk, "mixed-column", "ca. 70");
    desk.write("talks/people.csv", "speaker,age\nA,70\nB,30\nC,n/a\n");
    assert_eq!(doubts(&desk, &["--corpus", "talks"]), [""; 0]);
    desk.write("talks/people_old.csv", "speaker,age\nA,69\nB,30\n");
    assert_doubted(&desk, "conflicting-tables", "69");
}

#[test]
fn talk_behind_the_end_of_its_recording_is_doubted() {
    let desk = with_input(
        "absolute-offset.xml",
        ("<teiHeader>", "<teiHeader><recording><media url='a.wav'/></recording>"),
        "",
    );
    desk.write("talks/a.wav", fs::read(repository().join("crates/cli/tests/commands/results/beep/beep.wav")).unwrap());
    assert_doubted(&desk, "odd-times", "a recording of 3 s");
}

#[test]
fn a_file_is_read_anew_when_its_folder_shows_another_convention() {
    let desk = Desk::new();
    desk.write("talks/corpus.toml", "transcripts = ['*.txt']");
    desk.write("talks/a.txt", "A: gibt_s das\n");
    let count = || desk.query(&["--corpus", "talks", "gibt", "--count"]).ok();
    assert_eq!(count(), "0\n");
    desk.write("talks/b.txt", "B: °hh ja\n");
    assert_eq!(count(), "1\n");
}

#[test]
fn the_manual_has_every_kind() {
    let page = fs::read_to_string(repository().join("docs/doubts.md")).unwrap();
    for fault in corpus_sources::DOUBTS {
        assert!(page.contains(&format!("`{}`", fault.code)), "{}", fault.code);
    }
}
