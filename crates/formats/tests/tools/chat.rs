use corpus_formats::Settings;

use crate::support::*;

#[test]
fn what_was_said_gives_the_tokens() {
    assert_eq!(
        outline(&read_sample("child.cha")),
        [
            "CHI 1-4: I want I wanna um eat (.) ((xxx)) cause it's ice+cream .",
            "MOT 3.5-5: no , ((laughs)) café first !",
            "CHI 3.5-5: mhm",
            "CHI -: ((cries)) .",
            "MOT -: two dogs barks +..."
        ]
    );
}

#[test]
fn morphology_passes_over_retracings_and_fillers() {
    let transcript = read_sample("child.cha");
    assert_eq!(labels(&transcript, "want"), "want///");
    assert_eq!(labels(&transcript, "wanna"), "want to/want to/v inf/VERB PART");
    assert_eq!(labels(&transcript, "eat"), "eat/eat/v/VERB");
    assert_eq!(labels(&transcript, "cause"), "because/because/conj/SCONJ");
    assert_eq!(labels(&transcript, "it's"), "it's/it be/pro:per cop/PRON AUX");
    assert_eq!(labels(&transcript, "ice+cream"), "ice+cream/ice+cream/n/NOUN");
}

#[test]
fn morphology_that_does_not_fit_is_never_shifted() {
    let read = read_with(&sample("child.cha"), &Settings::default());
    assert_eq!(read.findings, ["misaligned-annotation: %mor does not have one entry for each word"]);
    assert_eq!(labels(&read.transcripts[0], "two"), "two///");
    assert_eq!(spans(&read.transcripts[0], "mor"), ["two dogs barks +...=det:num|two n|dog-PL +..."]);
}

#[test]
fn codes_and_tiers_are_types_and_spans() {
    let transcript = read_sample("child.cha");
    assert_eq!(spans(&transcript, "retracing"), ["I want=repetition"]);
    assert_eq!(spans(&transcript, "error"), ["dogs=agr"]);
    assert_eq!(spans(&transcript, "gem")[1], "((cries)) . two dogs barks +...=outside");
    assert!(spans(&transcript, "com")[0].ends_with("=points at the fridge"));
    assert_eq!(
        ["um", "first", "no"].map(|word| token(&transcript, word).r#type.as_str()),
        ["filler", "uncertain", "lengthened"]
    );
    assert_eq!(["café", "first"].map(|word| token(&transcript, word).lang.as_str()), ["fra", "eng"]);
    assert_eq!(exact_times(&transcript, "café"), (Some(4.2), Some(4.6)));
}

#[test]
fn headers_are_metadata() {
    let transcript = read_sample("child.cha");
    assert_eq!(transcript.metadata.get("date"), Some("2020-10-04"));
    assert_eq!(
        ["name", "role", "sex", "age_months"].map(|key| transcript.speakers[0].metadata.get(key).unwrap()),
        ["Zoé", "Target_Child", "female", "30"]
    );
}

#[test]
fn spaces_for_tabs_and_signs_without_a_space_change_nothing() {
    let text = sample("child.cha");
    assert_eq!(
        read(&text.replace('\t', "    ").replace(" ,", ",").replace("cream .", "cream.").replace("barks +", "barks+"))
            .tokens,
        read(&text).tokens
    );
}

#[test]
fn a_slip_costs_its_line_at_most() {
    let text = "@Begin\nstray\n*CHI:\tjuice .\n%com:\tpoints\nMOT:\there .\n*CHI\tmore .\n%com\tdrinks\n*and so on .\n";
    let Read { transcripts, findings } = read_with(text, &Default::default());
    assert_eq!(outline(&transcripts[0]), ["CHI -: juice .", "MOT -: here .", "CHI -: more .", " -: and so on ."]);
    assert_eq!(spans(&transcripts[0], "com"), ["juice .=points", "more .=drinks"]);
    assert_eq!(findings.iter().filter(|finding| finding.starts_with("damaged-line")).count(), 2);
}

#[test]
fn groups_and_quotes_hide_no_filler_or_pause() {
    let transcript = read("@Begin\n*CHI:\t‹&-uh oh› “no (..)” &{n=BANG} .\n%mor:\tco|oh co|no .\n");
    assert_eq!(outline(&transcript), ["CHI -: uh oh “ no (..) ” ((BANG)) ."]);
    assert_eq!((token(&transcript, "uh").r#type.as_str(), token(&transcript, "oh").pos.as_str()), ("filler", "co"));
}
