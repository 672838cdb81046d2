//! `--format transcript`.

use super::{ask, on_sample, with_files};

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

#[test]
fn every_excerpt_of_the_sample_shows_its_hit() {
    let excerpts = ask(&on_sample(), "[]", "--format transcript --context 0").ok();
    assert_eq!(excerpts.split("\n\n").count(), 2_545 + 1);
    for (head, lines) in excerpts.split("\n\n").filter_map(|excerpt| excerpt.split_once('\n')).take(2_545) {
        let (_, hit) = head.split_once(": ").unwrap();
        assert!(lines.lines().any(|line| line.contains('→') && line.contains(hit)), "{head}\n{lines}");
    }
}
