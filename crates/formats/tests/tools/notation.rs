//! Jefferson, GAT 2, f4, the marks of conversation analysis in CHAT, and a corpus's own marks.

use corpus_formats::tokenize::PrivateMark;
use corpus_formats::{Format, Settings};
use corpus_model::Transcript;

use crate::support::*;

fn intonation(transcript: &Transcript) -> Vec<String> {
    transcript
        .tokens
        .iter()
        .filter_map(|token| Some(format!("{} {}", token.norm, token.other.get("intonation")?)))
        .collect()
}

#[test]
fn no_mark_of_jefferson_splits_or_hides_a_word() {
    let cases = [
        ("re[ally] [tha]t'[s it]", "really that's it"),
        ("ye:ah no:: n:[o::]:w", "yeah no now"),
        ("^oh a^gain ↑so: be↓low", "oh again so below"),
        ("°hello° °°hm°° qui°et now°", "hello hm quiet now"),
        (">come on< <slow:ly> <but then<", "come on slowly but then"),
        ("yes=and =so= fu(h)nn(hh)y (h)okay", "yes and so funny okay"),
        (".hhh hhh ·hh yes.hh .hhand .tch .h[h] how hi", "yes and how hi"),
        ("_real_ly _no_ y̲e̲s̲ li:̲ke", "really no yes like"),
        ("£nice£ #creak# $fine$ *low*", "nice creak fine low"),
        ("the- the wh- well-known at 10:30", "the the wh well-known at 10:30"),
        ("(may[be) xx]x (  ) ((coughs)) (laughs) NO WAY", "maybe no way"),
        ("我[们]去:", "我 们 去"),
    ];
    for (typed, plain) in cases {
        assert_eq!(plain_words(&read_typed(&format!("A: .hhh (.) .hh\nB: {typed}"))), plain, "{typed}");
    }
}

#[test]
fn the_marks_of_jefferson_can_be_searched() {
    let transcript = read_typed("A: so: >did you< get [it?\n   then\nB: [°ye(h)s°,=I ↑DID SO. (..) £oh£ wh-\n");
    assert_eq!(outline(&transcript), ["A -: so: did you get it ? then", "B -: ye(h)s , I ↑DID SO . (..) oh wh-"]);
    assert_eq!(
        ["lengthened", "laughing", "latched", "pitch-up", "fragment"].map(|part| of_type(&transcript, part)),
        ["so:", "ye(h)s", "ye(h)s I", "↑DID", "wh-"]
    );
    assert_eq!(intonation(&transcript), ["it rise", "yes mid-rise", "so fall"]);
    assert_eq!(spans(&transcript, "pace"), ["did you=fast"]);
    assert_eq!(spans(&transcript, "volume"), ["ye(h)s=soft", "↑DID SO=loud"]);
    assert_eq!(spans(&transcript, "voice"), ["oh=smiling"]);
    assert_eq!(spans(&transcript, "overlap")[0], "it=");
}

#[test]
fn gat_has_accents_final_pitch_and_comments() {
    let transcript = read_typed("A: °hh <<p, all> gibt_s ge`SAGT-> h° ja;=[ne:?]\n");
    assert_eq!(outline(&transcript), ["A -: ((°hh)) gibt s ge`SAGT - ((h°)) ja ; ne: ?"]);
    assert_eq!(intonation(&transcript), ["gesagt level", "ja mid-fall", "ne rise"]);
    assert_eq!(["stressed", "assimilated"].map(|part| of_type(&transcript, part)), ["ge`SAGT", "s"]);
    assert_eq!(
        [spans(&transcript, "volume"), spans(&transcript, "pace")],
        [["gibt s ge`SAGT -=soft"], ["gibt s ge`SAGT -=fast"]]
    );
}

#[test]
fn one_kind_of_mark_is_no_convention() {
    let transcript = read_typed("A: ka:ni tomo: NATO=ka.\n");
    assert_eq!((plain_words(&transcript).as_str(), intonation(&transcript).len()), ("ka:ni tomo NATO ka", 0));
}

#[test]
fn jefferson_is_read_in_every_format_with_typed_text() {
    let talk = "ye:ah re[ally] .hhh °so°";
    let files = [
        format!("WEBVTT\n\n00:01.000 --> 00:02.000\n{talk}\n"),
        format!("<TEI><text><body><u who='A'>{talk}</u></body></text></TEI>"),
        format!("<Trans><Episode><Section><Turn startTime='0' endTime='1'>{talk}</Turn></Section></Episode></Trans>"),
        format!(
            "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0 1 <exists> 1 \"IntervalTier\" \"A\" 0 1 1 0 1 \"{talk}\"\n"
        ),
    ];
    for file in files {
        assert_eq!(plain_words(&read(&file)), "yeah really so", "{file}");
    }
}

#[test]
fn in_interviews_brackets_hold_what_was_not_said() {
    let transcript = read_typed("I: Und (geht raus) die (Axt?) (B: mhm) war/ //da// (unv., Lärm) (3) #00:00:09-5#\n");
    assert_eq!(
        outline(&transcript),
        ["I -: Und ((geht raus)) die Axt", "B -: mhm", "I -9.5: war / da ((unv., Lärm)) (3)"]
    );
    assert_eq!(["uncertain", "ol-in"].map(|part| of_type(&transcript, part)), ["Axt", "mhm da"]);
    assert_eq!(plain_words(&read_typed("A: so [laughs] we [door slams] left [inaudible 00:01:02]\n")), "so we left");
}

#[test]
fn chat_keeps_the_marks_of_conversation_analysis() {
    let line = "*A:\t∆th⌈2e k\u{2}\u{1}e\u{2}\u{2}ttle⌉2∆ ↑i:s⇗ &-um≈ ((taps it)) ∙hh on .\n";
    let (analysed, usual) = (
        read(&format!("@Begin\n@Options:\tCA\n{line}")),
        read(&format!("@Begin\n{line}{}", "*B:\tno no no no no .\n".repeat(20))),
    );
    assert_eq!(outline(&analysed), ["A -: the ke\u{332}ttle ↑i:s ⇗ um ((taps it)) ((∙hh)) on ."]);
    assert!(outline(&usual)[0].starts_with("A -: the kettle is ⇗ um ((taps it))"));
    for transcript in [analysed, usual] {
        assert!(plain_words(&transcript).starts_with("the kettle is um"));
        assert_eq!(intonation(&transcript)[0], "is rise");
        assert_eq!((spans(&transcript, "pace").len(), token(&transcript, "um").r#type.as_str()), (1, "filler latched"));
    }
}

#[test]
fn chat_has_word_classes_and_languages_on_words() {
    let transcript = read("@Begin\n@Languages:\teng, deu\n*A:\tgoo@c$n Hund@s$n bar$v .\n*A:\t[- deu] ein dog@s .\n");
    assert_eq!(plain_words(&transcript), "goo Hund bar ein dog");
    assert_eq!(
        ["goo", "Hund", "ein", "dog"].map(|word| token(&transcript, word).lang.as_str()),
        ["eng", "deu", "deu", "eng"]
    );
    assert_eq!(["marker", "class"].map(|name| token(&transcript, "goo").other.get(name)), [Some("c"), Some("n")]);
}

#[test]
fn private_marks_become_what_the_settings_say() {
    let marks =
        [(" ?:([a-z]{3})\\b", "lang"), ("#+", "pause"), ("<(\\w+)/>", "vocal"), ("'", "letter"), ("\\*", "nothing")];
    let private_marks = marks.map(|(pattern, becomes)| PrivateMark::new(pattern, becomes, None).unwrap()).into();
    let text = "A: voiture :fra mais:fra ## <UNIN/> 'olo' wo*rt";
    let transcript = try_read(Format::Dialogue, text.as_bytes(), &Settings { private_marks, ..Settings::default() })
        .unwrap()
        .transcripts
        .remove(0);
    assert_eq!(outline(&transcript), ["A -: voiture mais (.) ((UNIN)) 'olo' wort"]);
    assert_eq!(["voiture", "mais", "wort"].map(|word| token(&transcript, word).lang.as_str()), ["fra", "fra", ""]);
    assert!(PrivateMark::new("(", "lang", None).is_err() && PrivateMark::new("x", "speaker", None).is_err());
}

#[test]
fn the_repairs_of_hiat_and_closing_quotes_raise_no_doubt() {
    let text = "A: a/ the • I/ we is/ was it/ he »groß« ÄÖ pâte.";
    let findings = try_read(Format::Dialogue, text.as_bytes(), &Settings::default()).unwrap().findings;
    assert_eq!(findings, ["detected-convention: hiat"]);
}

#[test]
fn a_remark_that_gives_the_length_of_a_pause_is_one() {
    let transcript = read_typed("A: ja (pause 0.28) gut (pause) nun");
    let [timed, bare] =
        [1, 3].map(|position| (transcript.tokens[position].kind.name(), transcript.tokens[position].dur));
    assert_eq!((timed, bare), (("pause", Some(0.28)), ("incident", None)));
}
