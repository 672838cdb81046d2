//! `--format transcript`.

use super::{ask, check_with_python, fields, on_sample, with_files};

fn cues(cues: &[(&str, &str, &str, &str)]) -> String {
    let cue = |(start, end, speaker, text): &_| format!("00:{start} --> 00:{end}\n<v {speaker}>{text}\n\n");
    "WEBVTT\n\n".to_owned() + &cues.iter().map(cue).collect::<String>()
}

#[test]
fn overlaps_stand_one_below_the_other() {
    let talk = cues(&[
        ("00.000", "05.000", "A", "eins zwei drei vier fünf"),
        ("01.000", "02.000", "B", "mhm"),
        ("03.000", "04.000", "Carla", "ach so ist das"),
        ("06.000", "07.000", "B", "gut"),
    ]);
    let expected = "(1) a, 0:01.0: mhm
01   A:     eins [zwei] drei
02 → B:          [mhm ]
03   A:     [vier          ] fünf
04   Carla: [ach so ist das]
05   B:     gut

1 hit
";
    assert_eq!(ask(&with_files(&[("a.vtt", &talk)]), "mhm", "--format transcript").ok(), expected);
}

#[test]
fn a_long_overlap_is_broken_into_lines_and_loses_no_word() {
    let words = |letter| (10..50).map(|number| format!("{letter}{number}")).collect::<Vec<_>>().join(" ");
    let talk = cues(&[("00.000", "20.000", "A", &words('a')), ("00.000", "20.000", "B", &words('b'))]);
    let excerpt = ask(&with_files(&[("a.vtt", &talk)]), "a30", "--format transcript --context 40").ok();
    assert!(excerpt.lines().all(|line| line.chars().count() <= 76), "{excerpt}");
    for (label, letter) in [("A:", 'a'), ("B:", 'b')] {
        let said = excerpt.lines().filter(|line| line.contains(label)).filter_map(|line| line.split(['[', ']']).nth(1));
        assert_eq!(said.collect::<Vec<_>>().join(" "), words(letter), "{excerpt}");
    }
}

#[test]
fn without_times_the_marks_make_the_brackets() {
    let talk = super::talk(&["A: das war gut", "B: sehr schön"]);
    let marked = ["gut", "sehr"]
        .iter()
        .fold(talk, |talk, word| talk.replace(&format!("<w>{word}"), &format!("<w type=\"ol-in\">{word}")));
    let excerpt = ask(&with_files(&[("a.xml", &marked)]), "gut", "--format transcript").ok();
    assert_eq!(excerpt, "(1) a: gut\n01 → A: das war [gut ]\n02   B:         [sehr] schön\n\n1 hit\n");
}

/// B's first word is in the file after a long turn, near whose start it is said.
fn out_of_order() -> crate::support::Desk {
    let long = (10..70).map(|number| format!("a{number}")).collect::<Vec<_>>().join(" ");
    let mut talk = vec![("00.000", "30.000", "A", long.as_str()), ("01.000", "01.500", "B", "yeah")];
    talk.extend([("05.000", "05.500", "B", "mhm"), ("31.000", "33.000", "B", "well no")]);
    with_files(&[("a.vtt", &cues(&talk))])
}

#[test]
fn an_excerpt_is_cut_by_time_and_not_by_the_order_of_the_file() {
    let desk = out_of_order();
    let excerpt = |query, context| ask(&desk, query, &format!("--format transcript --context {context}")).ok();
    assert_eq!(
        excerpt("yeah", "1s"),
        "(1) a, 0:01.0: yeah\n01   A: a10 a11 [a12 ] a13 a14 …\n02 → B:         [yeah]\n\n1 hit\n"
    );
    assert_eq!(excerpt("well", "2s"), "(1) a, 0:31.0: well\n01   A: … a68 a69\n02 → B: well no\n\n1 hit\n");
    assert!(excerpt("a12", "8").contains("[yeah]") && !excerpt("yeah", "8").contains("a69"));
}

#[test]
fn a_concordance_marks_where_time_runs_back() {
    let desk = out_of_order();
    assert!(ask(&desk, "yeah", "--context 2").ok().contains("A: a68 a69 | B: ←29.0s [yeah] mhm well"));
    let lines = fields(&desk, "\"yeah|well\"", "--context 1 --columns in_time_order", "left in_time_order");
    assert_eq!(lines, "A: a69 | B: false; mhm true");
}

#[test]
fn the_context_is_a_time_or_any_layer() {
    let (desk, sample) = (out_of_order(), on_sample());
    assert_eq!(fields(&desk, "well", "--context 2s", "left right"), "A: a68 a69 | B: yeah mhm no");
    assert_eq!(fields(&desk, "a30", "--context 1000ms", "left right"), "a28 a29 a31 a32");
    assert_eq!(fields(&desk, "well", "--context turn", "left right"), "yeah mhm no");
    assert_eq!(fields(&desk, "well", "--context floor", "left right"), " no");
    assert_eq!(fields(&sample, "lemma=teuer", "--context seg --limit 1", "left right"), "wird das sehr ?");
    ask(&sample, "ja", "--context sentence").assert_says(2, &["`sentence` is none", "seg"]);
    ask(&sample, "ja", "--context=-1").assert_says(2, &["seconds such as 3s"]);
    ask(&with_files(&[("a.xml", &super::talk(&["A: ja"]))]), "ja", "--context 2s").assert_says(2, &["no times"]);
}

#[test]
fn utterances_and_contributions_show_where_they_end() {
    let utterance = |kind: &str, word| format!("<seg type=\"utterance\" subtype=\"{kind}\"><w>{word}</w></seg>");
    let talk = super::talk(&["A: so wie gut", "A: aber"])
        .replace("<w>so</w>", &utterance("not_classified", "so"))
        .replace("<w>wie</w>", &utterance("interrogative", "wie"))
        .replace("<w>gut</w>", &utterance("declarative", "gut"));
    let excerpt = ask(&with_files(&[("a.xml", &talk)]), "wie", "--format transcript").ok();
    assert_eq!(excerpt, "(1) a: wie\n01 → A: so | wie? gut.\n02   A: aber\n\n1 hit\n");
}

#[test]
fn a_long_description_is_broken_into_lines() {
    let event = format!("<w>ja</w><incident><desc>{}</desc></incident>", ["Tür"; 30].join(" "));
    let desk = with_files(&[("a.xml", &super::talk(&["A: ja"]).replace("<w>ja</w>", &event))]);
    let excerpt = ask(&desk, "ja", "--format transcript").ok();
    assert!(
        excerpt.matches("Tür").count() == 30 && excerpt.lines().all(|line| line.chars().count() <= 76),
        "{excerpt}"
    );
}

#[test]
fn word_gets_the_same_lines_and_they_are_no_transcript() {
    check_with_python(&on_sample(), "docx", "word");
    let desk = with_files(&[
        ("a.xml", &super::talk(&["A: ja", "B: nee", "A: doch"])),
        ("corpus.toml", "transcripts = [\"*.docx\"]"),
    ]);
    ask(&desk, "[]", "--output quoted.docx").ok();
    assert!(!desk.index(&["build"]).err.contains("quoted"));
    assert_eq!(ask(&desk, "[]", "--count").ok(), "3\n");
}

#[test]
fn every_excerpt_of_the_sample_shows_its_hit() {
    let excerpts = ask(&on_sample(), "[]", "--format transcript --context 0").ok();
    assert_eq!(excerpts.split("\n\n").count(), 2_545 + 1);
    for (head, lines) in excerpts.split("\n\n").filter_map(|excerpt| excerpt.split_once('\n')).take(2_545) {
        let (_, hit) = head.split_once(": ").unwrap();
        assert!(lines.lines().any(|line| line.contains('→') && line.contains(hit)), "{head}\n{lines}");
    }
}
