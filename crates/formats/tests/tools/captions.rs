//! Captions that repeat, and what recognisers leave out.

use corpus_formats::{Context, Format, Settings};

use crate::support::*;

/// Cues of a second each, without gaps; `|` ends a line.
fn said(cues: &[&str]) -> String {
    let cue = |(second, text): (usize, &&str)| {
        format!(
            "{}\n00:00:{second:02},000 --> 00:00:{:02},000\n{}\n\n",
            second + 1,
            second + 1,
            text.replace('|', "\n")
        )
    };
    plain_words(&read(&cues.iter().enumerate().map(cue).collect::<String>()))
}

#[test]
fn each_word_counts_once_however_the_captions_roll() {
    let ways: [&[&str]; 7] = [
        &["plum jam", "plum jam|keeps well", "keeps well|in jars"],
        &["plum", "plum|jam", "plum|jam|keeps", "jam|keeps|well", "keeps|well|in jars"],
        &["plum", "plum jam", "plum jam keeps", "plum jam keeps well", "in", "in jars"],
        &["plum jam keeps", "jam keeps well", "keeps well in", "well in jars"],
        &["pl", "plum ja", "plum jam kee", "plum jam keeps well i", "plum jam keeps well in jars"],
        &[
            "<u>plum</u> jam keeps",
            "plum <u>jam</u> keeps",
            "plum jam <u>keeps</u>",
            "<u>well</u> in jars",
            "well <u>in</u> jars",
        ],
        &[">> plum jam", ">> plum jam|keeps well", "keeps well|>> in jars"],
    ];
    for cues in ways {
        assert_eq!(said(cues), "plum jam keeps well in jars", "{cues:?}");
    }
    assert_eq!(said(&["我们", "我们明天", "我们明天去"]), "我 们 明 天 去");
}

#[test]
fn a_label_that_has_rolled_away_still_holds() {
    let cues = "WEBVTT\n\n00:01.000 --> 00:02.000\nANN: plum jam\n\n00:02.500 --> 00:03.000\nANN: plum jam\nkeeps well\n\n\
                00:03.500 --> 00:04.000\nkeeps well\nBO: good\n";
    assert_eq!(outline(&read(cues)), ["ANN 1-2: plum jam", "ANN 2.5-3: keeps well", "BO 3.5-4: good"]);
}

#[test]
fn a_name_holds_until_the_next_where_each_turn_has_one() {
    let lines = [
        "Ann: Hello and",
        "welcome",
        "to it.",
        "Tom: Thanks",
        "a lot",
        "indeed.",
        "Ann: So",
        "Note: bees",
        "sting",
        "Tom: Oh",
        "no",
        "no",
    ];
    let cue = |(second, text)| format!("00:00:{second:02},000 --> 00:00:{second:02},500\n{text}\n\n");
    let transcript = read(&lines.iter().enumerate().map(cue).collect::<String>());
    assert_eq!(
        transcript
            .contributions
            .iter()
            .map(|one| transcript.speaker_label(one).chars().next().unwrap())
            .collect::<String>(),
        "AAATTTAAATTT"
    );
    assert_eq!(plain_words(&transcript), "Hello and welcome to it Thanks a lot indeed So Note bees sting Oh no no");
}

#[test]
fn captions_for_sounds_are_no_words() {
    assert_eq!(
        said(&["(door slams) Who", "is (WHISPERING) it", "(SPEAKING IN|FRENCH)", "（ドアの音）", "my (red) hat"]),
        "Who is it my red hat"
    );
}

#[test]
fn what_is_said_twice_counts_twice() {
    assert_eq!(
        said(&["No.", "No.", "No, not that.", "Come on.", "Come on.", "Fine", "then", "we", "go"]),
        "No No No not that Come on Come on Fine then we go"
    );
    assert_eq!(said(&["oh well", "oh well|no", "no|no", "no|that is it"]), "oh well no no that is it");
    assert_eq!(said(&["<v A>good day", "<v B>good day", "<v A>good day"]), "good day good day good day");
}

#[test]
fn an_interjection_takes_its_turn_in_the_cue() {
    let transcript = read("WEBVTT\n\n00:00.000 --> 00:06.000\n<v S01>Im Hof //S02: Ja. // und (2 Sekunden Pause) so\n");
    let speakers: Vec<_> = transcript.contributions.iter().map(|one| transcript.speaker_label(one)).collect();
    assert_eq!(
        (speakers, spans(&transcript, "overlap")),
        (vec!["S01".into(), "S02".into(), "S01".into()], vec!["Ja=".to_owned()])
    );
    assert_eq!(exact_times(&transcript, "Ja"), (None, None));
    assert_eq!(transcript.tokens.iter().find_map(|token| token.dur), Some(2.0));
}

#[test]
fn words_name_their_speakers_and_a_moved_time_is_not_exact() {
    let transcript = read(
        r#"{"segments": [{"start": 0, "end": 4, "text": "So it goes. Yes", "speaker": "A", "words": [
        {"word": "So", "start": 0, "end": 1.2, "speaker": "A"}, {"word": "it", "start": 1, "end": 2},
        {"word": "goes.", "start": 2, "end": 3, "speaker": "A"}, {"word": "Yes", "start": 3.5, "end": 4, "speaker": "B"}]}]}"#,
    );
    assert_eq!(outline(&transcript), ["A 0-3: So it goes .", "B 3.5-4: Yes"]);
    assert_eq!([exact_times(&transcript, "it").0, exact_times(&transcript, "goes").0], [None, Some(2.0)]);
}

#[test]
fn a_character_in_two_segments_is_put_together() {
    let segment = |text: &[u8]| [br#"{"offsets": {"from": 0, "to": 900}, "text": ""#, text, b"\"}"].concat();
    let bytes = [br#"{"transcription": ["#.to_vec(), segment(b"\xE7\x8C"), b",".into(), segment(b"\xAB"), b"]}".into()]
        .concat();
    let (file, settings) = (tempfile::NamedTempFile::new().unwrap(), Settings::default());
    std::fs::write(&file, bytes).unwrap();
    let mut context = Context::new(&settings, file.path());
    let document = Format::Whisper.open(file.path(), &context).unwrap();
    assert_eq!(plain_words(&Format::Whisper.read(document, &mut context).unwrap()[0]), "猫");
}
