//! Layouts of tiers in which the speech is not the first tier with text.

use corpus_formats::Settings;

use crate::support::*;

/// Each tier is its name, its parent, and its values between `|`. A value with `+` has parts. Top
/// tiers have a value for each second.
fn eaf(tiers: &[(&str, &str, &str)]) -> String {
    let slots: String =
        (0..9).map(|second| format!(r#"<TIME_SLOT TIME_SLOT_ID="t{second}" TIME_VALUE="{second}000"/>"#)).collect();
    let tier = |(name, parent, values): &(&str, &str, &str)| {
        let annotation = |(number, value): (usize, &str)| -> String {
            let part = |(index, text)| {
                let (id, text) =
                    (format!("{name}{number}-{index}"), format!("<ANNOTATION_VALUE>{text}</ANNOTATION_VALUE>"));
                match parent.is_empty() {
                    true => format!(
                        r#"<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="{id}" TIME_SLOT_REF1="t{number}" TIME_SLOT_REF2="t{}">{text}</ALIGNABLE_ANNOTATION></ANNOTATION>"#,
                        number + 1
                    ),
                    false => format!(
                        r#"<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="{id}" ANNOTATION_REF="{parent}{number}-0">{text}</REF_ANNOTATION></ANNOTATION>"#
                    ),
                }
            };
            value.split('+').enumerate().map(part).collect()
        };
        let (r#type, annotations) =
            (if values.contains('+') { "parts" } else { "whole" }, values.split('|').enumerate().map(annotation));
        format!(
            r#"<TIER TIER_ID="{name}" PARENT_REF="{parent}" LINGUISTIC_TYPE_REF="{type}">{}</TIER>"#,
            annotations.collect::<String>()
        )
    };
    let types = r#"<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="parts" CONSTRAINTS="Symbolic_Subdivision"/>"#;
    format!(
        "<ANNOTATION_DOCUMENT><TIME_ORDER>{slots}</TIME_ORDER>{}{types}</ANNOTATION_DOCUMENT>",
        tiers.iter().map(tier).collect::<String>()
    )
}

const SAID: &str = "zelu panir|kasu nuli";
const WORDS: &str = "zelu+panir|kasu+nuli";
const MEANT: &str = "The goat climbs.|It rains now.";

#[test]
fn the_speech_is_found_beside_its_translation() {
    let layouts: [(&[_], &str); 7] = [
        (&[("ref@A", "", "t.01|t.02"), ("ft@A", "ref@A", MEANT), ("tx@A", "ref@A", SAID)], "ft"),
        (&[("ref@A", "", "t.01|t.02"), ("ft@A", "ref@A", MEANT), ("tx@A", "ref@A", WORDS)], "ft"),
        (
            &[
                ("A_phrase-segnum-en", "", "1|2"),
                ("A_phrase-gls-en", "A_phrase-segnum-en", MEANT),
                ("A_word-txt-zel", "A_phrase-segnum-en", WORDS),
            ],
            "phrase-gls-en",
        ),
        (&[("P", "", "|"), ("Free", "P", MEANT), ("Line", "P", SAID), ("Cut", "P", WORDS)], "Free"),
        (&[("P", "", "|"), ("ft", "P", MEANT), ("tx", "P", SAID)], "ft"),
        (&[("English", "", MEANT), ("Zeluan", "", SAID)], "English"),
        (&[("Teller", "", SAID), ("Teller again", "", SAID), ("translation", "", MEANT)], "translation"),
    ];
    for (tiers, layer) in layouts {
        let Read { transcripts, findings } = read_with(&eaf(tiers), &Settings::default());
        assert_eq!(
            spans(&transcripts[0], layer),
            ["zelu panir=The goat climbs.", "kasu nuli=It rains now."],
            "{tiers:?} {findings:?}"
        );
        assert_eq!(
            (transcripts[0].tokens.len(), transcripts[0].contributions.len(), findings.len()),
            (4, 2, 1),
            "{tiers:?} {findings:?}"
        );
    }
}

#[test]
fn a_guess_between_two_tiers_of_sentences_is_doubted() {
    let findings = read_with(&eaf(&[("Uno", "", MEANT), ("Due", "", SAID)]), &Settings::default()).findings;
    assert!(findings.iter().any(|finding| finding.starts_with("guessed-speech: `Uno`")), "{findings:?}");
}

#[test]
fn the_housekeeping_of_aclew_is_no_speaker() {
    let tiers = [
        ("CHI", "", "0.|ball."),
        ("vcm@CHI", "CHI", "C|C"),
        ("on_off", "", "start|end"),
        ("Remember-me", "", "FA1|CHI"),
    ];
    assert_eq!(outline(&read(&eaf(&tiers))), ["CHI 0-1: ((vocalisation)) .", "CHI 1-2: ball ."]);
}

#[test]
fn tobi_marks_the_word_that_ends_near_it_and_trigraphs_are_letters() {
    let transcript = read(
        r#"File type = "ooTextFile"
Object class = "TextGrid"
0 2 <exists> 3 "IntervalTier" "words" 0 2 2 0 1 "\c,a" 1 2 "\sh\sw\x"
"TextTier" "tones" 0 2 3 0.9 "H*" 1.02 "L-" 1.1 "L*" "TextTier" "breaks" 0 2 2 1.03 "3" 2 "4"
"#,
    );
    assert_eq!(spans(&transcript, "tones"), ["ça=H*", "ça=L-", "ʃə\\x=L*"]);
    assert_eq!(spans(&transcript, "breaks"), ["ça=3", "ʃə\\x=4"]);
}
