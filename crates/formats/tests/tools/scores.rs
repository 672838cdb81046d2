//! EXMARaLDA, ELAN and Praat.

use corpus_formats::tools::{Role, TierSetting};
use corpus_formats::{Format, Settings};

use crate::support::*;

/// A TextGrid in the short form, with a second for each text.
fn grid(tiers: &[(&str, &[&str])]) -> String {
    let mut text =
        format!("File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n0\n9\n<exists>\n{}\n", tiers.len());
    for (name, texts) in tiers {
        text += &format!("\"IntervalTier\"\n\"{name}\"\n0\n9\n{}\n", texts.len());
        for (start, said) in texts.iter().enumerate() {
            text += &format!("{start}\n{}\n\"{said}\"\n", start + 1);
        }
    }
    text
}

#[test]
fn exmaralda_joins_events_and_the_words_that_they_split() {
    let transcript = read_sample("partitur.exb");
    assert_eq!(
        outline(&transcript),
        [
            "AN 0-3: Das ist • • wunderschön , oder ? ((0,5s)) Süß .",
            "BE 1-3: Größere Töpfe .",
            " 3-4: ((Tür fällt zu))",
            "AN 5-6: Tschüss !"
        ]
    );
    assert_eq!(spans(&transcript, "en"), ["Das ist • • wunderschön=That is lovely,"]);
    assert_eq!(spans(&transcript, "seg")[1], "((0,5s)) Süß .=");
    assert_eq!(token(&transcript, "oder").r#type, "uncertain");
    assert_eq!(exact_times(&transcript, "Größere"), (Some(1.0), None));
    assert_eq!(transcript.metadata.get("ort_der_aufnahme"), Some("Köln"));
    assert_eq!(
        transcript.speakers.iter().map(|speaker| speaker.metadata.get("sex")).collect::<Vec<_>>(),
        [Some("f"), None]
    );
}

#[test]
fn tiers_that_follow_the_words_are_their_attributes() {
    let transcript = read_sample("partitur.exb");
    assert_eq!(labels(&transcript, "Töpfe"), "Töpfe/Topf//");
    assert_eq!(token(&transcript, "Töpfe").other.get("spoken_form"), Some("Töppe"));
    assert_eq!(spans(&transcript, "spoken_form"), ["Größere=größre", "Töpfe=Töppe"]);
    let settings = Settings { attributes: vec![("spoken form".into(), "word".into())], ..Settings::default() };
    assert_eq!(labels(&read_with(&sample("partitur.exb"), &settings).transcripts[0], "Töppe"), "Töpfe/Topf//");
}

#[test]
fn a_partitur_without_spaces_behind_its_events_does_not_join_words() {
    let transcript = read(&sample("partitur.exb").replace(" </event>", "</event>"));
    assert_eq!(outline(&transcript)[1], "BE 1-3: Größere Töpfe .");
}

#[test]
fn a_full_stop_ends_a_word_even_without_a_space() {
    let transcript = read(&sample("partitur.exb").replace("Größere ", "Größere."));
    assert_eq!(outline(&transcript)[1], "BE 1-3: Größere . Töpfe .");
}

#[test]
fn an_event_at_an_unknown_point_keeps_its_words() {
    let read = read_with(&sample("partitur.exb").replace("start=\"T5\"", "start=\"T9\""), &Settings::default());
    assert_eq!(token(&read.transcripts[0], "Tschüss").lang, "deu");
    assert!(read.findings.contains(&"dangling-pointer: start=\"T9\" is not in the timeline".into()));
}

#[test]
fn elan_follows_the_hierarchy_from_the_time_origin() {
    let read = read_with(&sample("hierarchy.eaf"), &Settings::default());
    let transcript = &read.transcripts[0];
    assert_eq!(outline(transcript), ["AN 0.5-2.5: Schöne Häuser überall !", "Bert 3-4.5: ja ((lacht)) stimmt genau"]);
    assert_eq!(
        read.findings,
        [
            "tier-roles: speech: tx@AN, B (by Bert); words: wd, split; units: mb (with ge); annotation: ref, pos, English"
        ]
    );
    assert_eq!(labels(transcript, "Schöne"), "Schöne//ADJA/ADJ");
    assert_eq!(units(transcript, "mb"), "Häuser:Haus/ge=house Häuser:-er/ge=PL");
    assert_eq!(spans(transcript, "English"), ["ja ((lacht)) stimmt genau=yes, quite right"]);
    assert_eq!(exact_times(transcript, "stimmt"), (None, Some(4.0)));
    assert_eq!(transcript.media[0].url, "./talk.wav");
}

#[test]
fn broken_hierarchies_are_errors() {
    let text = sample("hierarchy.eaf");
    assert!(
        failure(Format::Elan, &text.replace("\"ref@AN\" LING", "\"ref@AN\" PARENT_REF=\"wd@AN\" LING"))
            .ends_with("this tier depends on itself")
    );
    assert!(failure(Format::Elan, &text.replace("_REF=\"r1\"", "_REF=\"r9\"")).contains("the annotation \"r9\""));
}

#[test]
fn praat_takes_times_from_words_and_speakers_from_their_tier() {
    let transcript = read_sample("aligned.TextGrid");
    assert_eq!(outline(&transcript), ["AN 1-3: qu' est \" süß \" hier", "BE 3-4: schön für dich"]);
    assert_eq!(exact_times(&transcript, "süß"), (Some(1.5), Some(2.5)));
    assert_eq!(spans(&transcript, "tones"), ["süß=H*"]);
}

#[test]
fn the_short_form_gives_what_the_long_form_gives() {
    let long = sample("aligned.TextGrid");
    let values = long.lines().skip(2).filter_map(|line| Some(line.split_once("= ").or(line.split_once("? "))?.1));
    let short = long.lines().take(2).chain(values).collect::<Vec<_>>().join("\n");
    assert_eq!(read(&short), read(&long));
}

#[test]
fn a_textgrid_that_would_lose_text_is_refused() {
    let text = sample("aligned.TextGrid");
    assert_eq!(
        failure(Format::Praat, &text.replace("\"\"süß\"\"", "\"süß\"")),
        "22: a text whose inner quotes are doubled should be here"
    );
    assert!(failure(Format::Praat, &text.replace("size = 4", "size = 3")).contains("goes on after the last interval"));
    assert!(failure(Format::Praat, &text[..400]).contains("the file ends where"));
    assert!(
        failure(Format::Praat, &text.replacen("size = 3", "size = 2", 1))
            .contains("the class of a tier should be here")
    );
}

#[test]
fn an_aligners_words_are_joined_into_contributions() {
    let transcript =
        read(&grid(&[("A - words", &["sil", "guten", "tag", "sp", "nun"]), ("A - phones", &["sil", "g", "t"])]));
    assert_eq!(outline(&transcript), ["A 1-3: guten tag", "A 4-5: nun"]);
    assert_eq!(units(&transcript, "phones"), "guten:g tag:t");
}

#[test]
fn settings_overrule_the_detected_roles() {
    let text = grid(&[("one", &["guten Tag", ""]), ("two", &["good day", ""]), ("notes", &["", "hallo"])]);
    assert_eq!(outline(&read(&text)), ["one 0-1: guten Tag", "two 0-1: good day"]);
    let setting = |name: &str, role, speaker: Option<&str>| TierSetting {
        name: name.into(),
        role,
        speaker: speaker.map(String::from),
    };
    let tiers = vec![
        setting("one", None, Some("AN")),
        setting("two", Some(Role::Annotation), None),
        setting("notes", Some(Role::Speech), Some("BE")),
    ];
    let transcript = read_with(&text, &Settings { tiers, ..Settings::default() }).transcripts.remove(0);
    assert_eq!(outline(&transcript), ["AN 0-1: guten Tag", "BE 1-2: hallo"]);
    assert_eq!(spans(&transcript, "two"), ["guten Tag=good day"]);
}

#[test]
fn a_file_whose_only_text_looks_like_annotation_is_still_read() {
    assert_eq!(outline(&read(&grid(&[("notes", &["guten Tag"])]))), [" 0-1: guten Tag"]);
}

#[test]
fn gat_is_told_by_its_marks() {
    let text = grid(&[("A", &["<<f> in[teres]sant <<h> mu´JEres> e!XIS!te>; °hh geht´s!"])]);
    let outcome = read_with(&text, &Settings::default());
    let transcript = &outcome.transcripts[0];
    assert_eq!(outline(transcript), ["A 0-1: interessant mu´JEres e!XIS!te ; ((°hh)) geht´s !"]);
    assert_eq!(spans(transcript, "comment"), ["mu´JEres=h", "interessant mu´JEres e!XIS!te=f"]);
    assert_eq!(outcome.findings, ["tier-roles: speech: A", "detected-convention: gat"]);
    assert_eq!(outline(&read(&grid(&[("A", &["dit <<oui>>"])]))), ["A 0-1: dit < < oui > >"]);
}

#[test]
fn labels_beside_an_aligners_words_are_not_speech() {
    let transcript = read(&grid(&[("vowel", &["u:", "a:"]), ("words", &["guten", "Tag"])]));
    assert_eq!(outline(&transcript), [" 0-2: guten Tag"]);
    assert_eq!(outline(&read(&grid(&[("A", &["Ja."]), ("words", &["ja"])]))), ["A 0-1: Ja ."]);
}

#[test]
fn tags_on_a_tier_of_the_type_of_speech_are_no_words() {
    let tier = |category: &str, text: &str| {
        format!(
            r#"<tier id="{category}" category="{category}" type="t"><event start="a" end="b">{text}</event></tier>"#
        )
    };
    let tiers = [tier("POS", "ADJD"), tier("tok", "gut"), tier("topic", "Lob")].concat();
    let timeline = r#"<common-timeline><tli id="a" time="0"/><tli id="b" time="1"/></common-timeline>"#;
    let transcript =
        read(&format!("<basic-transcription><basic-body>{timeline}{tiers}</basic-body></basic-transcription>"));
    assert_eq!(outline(&transcript), [" 0-1: gut"]);
    assert_eq!(token(&transcript, "gut").pos, "ADJD");
}

#[test]
fn an_elan_tier_of_gestures_is_not_speech() {
    let tier = |name: &str, r#type: &str, text: &str| {
        format!(
            r#"<TIER TIER_ID="{name}" LINGUISTIC_TYPE_REF="{type}"><ANNOTATION><ALIGNABLE_ANNOTATION TIME_SLOT_REF1="a" TIME_SLOT_REF2="b">
            <ANNOTATION_VALUE>{text}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION></TIER>"#
        )
    };
    let slots = r#"<TIME_SLOT TIME_SLOT_ID="a" TIME_VALUE="0"/><TIME_SLOT TIME_SLOT_ID="b" TIME_VALUE="1000"/>"#;
    let tiers = tier("RH", "Hand gestures", "points left") + &tier("AN", "ref", "over there");
    let transcript =
        read(&format!("<ANNOTATION_DOCUMENT><TIME_ORDER>{slots}</TIME_ORDER>{tiers}</ANNOTATION_DOCUMENT>"));
    assert_eq!(outline(&transcript), ["AN 0-1: over there"]);
    assert_eq!(spans(&transcript, "RH"), ["over there=points left"]);
}
