//! Transcriber, FOLKER and OrthoNormal.

use crate::support::*;

#[test]
fn transcriber_gives_each_speaker_of_a_turn_their_own_words() {
    let transcript = read_sample("interview.trs");
    assert_eq!(
        outline(&transcript),
        ["Léa 0-2: il fait très very hot", "Léa 2-4: ((rire)) déjà", "Léa 4-6: en été", "Noé 4-6: oui"]
    );
    assert_eq!(transcript.speakers[0].metadata.get("sex"), Some("female"));
    assert_eq!(spans(&transcript, "overlap"), ["en été=", "oui="]);
}

#[test]
fn transcribers_events_about_words_are_spans() {
    let transcript = read_sample("interview.trs");
    assert_eq!(spans(&transcript, "language"), ["very hot=en"]);
    assert_eq!(token(&transcript, "hot").lang, "en");
    assert_eq!(spans(&transcript, "pronounce"), ["déjà=dja"]);
    assert_eq!(spans(&transcript, "comment"), ["oui=à voix basse"]);
    assert_eq!(spans(&transcript, "background"), ["((rire)) déjà=music"]);
    assert!(spans(&transcript, "section")[0].ends_with("oui=météo"));
}

#[test]
fn folker_reads_parsed_and_unparsed_contributions_alike() {
    let transcript = read_sample("normalised.fln");
    assert_eq!(
        outline(&transcript),
        ["AN 0-2: ((°hh)) haste (.) grüße ((lacht))", " 2-2.5: (0.5)", "BE 2.5-4: ((°hh)) schön (.) nö ((lacht))"]
    );
    assert!(transcript.contributions[1].lone_event);
    let kinds = |index: usize| {
        transcript.contributions[index]
            .tokens
            .clone()
            .map(|position| transcript.tokens[position as usize].kind)
            .collect::<Vec<_>>()
    };
    assert_eq!(kinds(0), kinds(2));
    assert_eq!(exact_times(&transcript, "schön"), (None, Some(3.0)));
}

#[test]
fn orthonormal_has_norm_lemma_and_tag() {
    let transcript = read_sample("normalised.fln");
    assert_eq!(labels(&transcript, "haste"), "hast du/haben du/VAFIN PPER/AUX PRON");
    assert_eq!(token(&transcript, "grüße").r#type, "uncertain");
    assert_eq!(spans(&transcript, "alternative"), ["grüße=füße"]);
}

#[test]
fn folkers_segments_may_split_a_word() {
    let segments = "<segment start-reference=\"T3\" end-reference=\"T4\">ganz wunder</segment>\n<segment start-reference=\"T4\" end-reference=\"T5\">bar </segment>";
    let text = sample("normalised.fln");
    let unparsed = &text[text.find("<unparsed>").unwrap()..text.find("</unparsed>").unwrap() + 11];
    assert_eq!(outline(&read(&text.replace(unparsed, segments)))[2], "BE 2.5-4: ganz wunderbar");
}
