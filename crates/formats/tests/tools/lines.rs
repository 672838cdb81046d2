//! CoNLL-U, subtitles, Whisper, plain text and tables.

use corpus_formats::{Format, Settings};
use corpus_model::Transcript;

use crate::support::*;

#[test]
fn conllu_has_a_transcript_for_each_document_and_one_token_for_a_contraction() {
    let transcripts = read_with(&sample("treebank.conllu"), &Settings::default()).transcripts;
    let [first, second] = transcripts.as_slice() else { panic!("not two transcripts") };
    assert_eq!([&first.name, &second.name], ["first", "second"]);
    assert_eq!(outline(first), ["AN 1-3: zum schönen See !"]);
    assert_eq!(labels(first, "zum"), "zu dem/zu der/APPR ART/ADP DET");
    assert_eq!(labels(second, "süß"), "süß/süß/ADJ/ADJ");
    assert_eq!(
        ["Degree", "feats", "deprel", "Gloss"].map(|name| token(first, "schönen").other.get(name).unwrap()),
        ["Pos", "Case=Dat|Degree=Pos", "amod", "beautiful"]
    );
    assert_eq!(exact_times(first, "schönen"), (Some(1.5), Some(2.0)));
    assert_eq!(spans(first, "en"), ["zum schönen See !=to the beautiful lake!"]);
    assert_eq!(first.speakers[0].metadata.get("age"), Some("29"));
}

#[test]
fn each_recording_of_a_treebank_is_a_transcript() {
    let sentence = |(speaker, sound)| {
        let word = "1\tja\t_\t_\t_\t_\t0\t_\t_\tAlignBegin=0|AlignEnd=900";
        format!("# speaker = {speaker}\n# sound_url = audio/{sound}.mp3\n{word}\n\n")
    };
    let text = [("A", "tea"), ("A", "tea"), ("B", "bus")].map(sentence).concat();
    let transcripts = read_with(&text, &Settings::default()).transcripts;
    let shown = |one: &Transcript| format!("{} {} {}", one.name, one.tokens.len(), one.media[0].url);
    assert_eq!(transcripts.iter().map(shown).collect::<Vec<_>>(), ["tea 2 audio/tea.mp3", "bus 1 audio/bus.mp3"]);
    assert!(transcripts.iter().all(|one| one.layer("overlap").is_none()));
}

#[test]
fn the_further_columns_of_orfeo_give_times_and_speakers() {
    let row =
        |number, word, rest: &str| format!("{number}\t{word}\t_\t_\t_\t_\t0\t_\t_\t_\t{}\n", rest.replace(' ', "\t"));
    let transcript = read(&[row(1, "tu", "0.5 0.7 L1"), row(2, "viens", "0.8 1 L1"), row(3, "oui", "1 2 L2")].concat());
    assert_eq!(outline(&transcript), ["L1 0.5-1: tu viens", "L2 1-2: oui"]);
    assert_eq!(exact_times(&transcript, "viens"), (Some(0.8), Some(1.0)));
}

#[test]
fn conllu_with_spaces_for_tabs_is_an_error() {
    assert_eq!(
        failure(Format::Conllu, &sample("treebank.conllu").replace("4\tSee\t", "4 See ")),
        "13: this line has 8 of the 10 columns of CoNLL-U"
    );
}

#[test]
fn webvtt_has_voices_and_times_of_words() {
    let transcript = read_sample("voices.vtt");
    assert_eq!(outline(&transcript), ["Änne Berg 1-3: Grüß dich & tschüss", "BE 1-3: 1 < 2", " 4-5: ((Tür fällt zu))"]);
    assert_eq!(exact_times(&transcript, "dich").0, Some(1.5));
    assert_eq!(token(&transcript, "dich").lang, "de");
}

#[test]
fn rolling_captions_count_each_word_once() {
    let text = "WEBVTT\n\n00:00.000 --> 00:02.000\n \nguten<00:01.000><c> Tag</c>\n\n00:02.000 --> 00:02.010\nguten Tag\n \n\n00:02.010 --> 00:04.000\nguten Tag\nliebe<00:03.000><c> Leute</c>\n";
    assert_eq!(outline(&read(text)), [" 0-2: guten Tag", " 2.01-4: liebe Leute"]);
}

#[test]
fn srt_has_dashes_labels_and_sounds() {
    assert_eq!(
        outline(&read_sample("dialogue.srt")),
        [" 1-3: Schön hier .", " 1-3: Für dich vielleicht .", "ANNA 4-5.5: Hör zu : es sind 42", " 6-7: ((seufzt))"]
    );
    assert_eq!(
        failure(Format::Srt, &sample("dialogue.srt").replace("00:00:05,500", "soon")),
        "8: the times of this cue cannot be read"
    );
}

#[test]
fn a_word_before_a_colon_is_a_label_only_where_most_cues_have_one() {
    let cues = |first, second| {
        read(&format!("WEBVTT\n\n00:01.000 --> 00:02.000\n{first}\n\n00:02.000 --> 00:03.000\n{second}\n"))
    };
    assert_eq!(outline(&cues("Anna Berg: ja", "Bert: nein")), ["Anna Berg 1-2: ja", "Bert 2-3: nein"]);
    assert_eq!(outline(&cues("Achtung: heiß", "nein")), [" 1-2: Achtung : heiß", " 2-3: nein"]);
}

#[test]
fn whisper_has_times_of_words() {
    let transcript = read_sample("recognised.json");
    assert_eq!(outline(&transcript), ["SPEAKER_00 0-2: Schön , süß .", "SPEAKER_01 3-5: Für 20 Euro"]);
    assert_eq!(exact_times(&transcript, "süß"), (Some(1.0), Some(2.0)));
    assert_eq!(token(&transcript, "Schön").other.get("confidence"), Some("0.91"));
}

#[test]
fn the_relatives_of_whisper_are_read_and_other_json_is_not() {
    for text in [
        r#"{"transcription": [{"offsets": {"from": 1000, "to": 2000}, "text": " guten Tag"}]}"#,
        r#"{"text": "guten Tag", "chunks": [{"timestamp": [1.0, 2.0], "text": " guten Tag"}]}"#,
        r#"{"text": "guten Tag", "words": [{"word": "guten", "start": 1, "end": 1.5}, {"word": "Tag", "start": 1.5, "end": 2}]}"#,
    ] {
        assert_eq!(outline(&read(text)), [" 1-2: guten Tag"]);
    }
    assert_eq!(Format::detect(r#"{"name": "x", "text": "y", "words": ["a", "b"]}"#), None);
}

#[test]
fn plain_text_has_labels_and_time_stamps() {
    assert_eq!(
        outline(&read_sample("labelled.txt")),
        ["A -4.5: Schön (.) dich zu sehen , und ich sag dir : süß !", "Frau Berg 4.5-7: um 10 : 30 ((lacht))"]
    );
}

#[test]
fn a_quote_in_a_table_does_not_swallow_rows() {
    let transcript = read_sample("rows.tsv");
    assert_eq!(outline(&transcript), ["AN 0.5-2: \" Grüß dich , sagte sie", "BE 2.5-4: schön \" so \" für mich"]);
    assert_eq!(spans(&transcript, "Topic"), ["\" Grüß dich , sagte sie=greeting"]);
}

#[test]
fn plain_text_and_tables_are_never_told_by_content() {
    assert_eq!(["labelled.txt", "rows.tsv"].map(|name| Format::detect(&sample(name))), [None, None]);
}
