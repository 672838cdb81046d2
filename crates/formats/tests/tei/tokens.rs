use crate::*;

#[test]
fn attributes_are_found_under_the_names_of_each_dialect() {
    let transcript = untimed(
        r##"<u who="A"><w normalised="das" tag="PDS" phon="dat">dat</w><w ana="#JJfRB">a</w><w ana="#NNfNN">b</w>
        <w ana="mte:Ncfsn">c</w><w msd="UPosTag=ADJ|Case=Nom">d</w><w pos="X" tag="Y" lemma="" kind="k">e</w></u>"##,
    );
    assert_eq!(each(&transcript, |token| token.pos.clone()), "PDS·JJ|RB·NN·Ncfsn·ADJ·X");
    assert_eq!(each(&transcript, |token| token.norm.clone()), "das·a·b·c·d·e");
    assert_eq!(transcript.tokens[0].other.get("phon"), Some("dat"));
    assert_eq!(transcript.tokens[5].other.get("source_kind"), Some("k"));
}

#[test]
fn the_tagset_is_detected_and_gives_classes() {
    for (tags, classes, adverb_is_tag) in [
        ("ART,ADJA,NN,VAFIN PPER", "DET·ADJ·NOUN·AUX PRON", true),
        ("DT,JJ|RB,NN,VVZ", "DET·ADJ|ADV·NOUN·VERB", false),
        ("DET:ART,ADJ,NOM,KON", "DET·ADJ·NOUN·CCONJ", true),
        ("Agpfsn,Npmsn,Va-r3s-n,Q", "ADJ·PROPN·AUX·PART", false),
        ("AJ0,NN1,AT0,VVD", "ADJ·NOUN·DET·VERB", false),
        ("adj,n,art,NN", "···", false),
    ] {
        let words: String = tags.split(',').map(|tag| format!(r#"<w pos="{tag}">x</w>"#)).collect();
        let transcript = untimed(&format!("<u>{words}</u>"));
        assert_eq!(each(&transcript, |token| token.upos.clone()), classes);
        assert_eq!(transcript.classes_that_are_tags.contains(&"ADV"), adverb_is_tag, "{tags}");
    }
    assert_eq!(faults(r#"<u><w pos="adj">x</w></u>"#), ["unknown-tagset"]);
}

#[test]
fn parts_are_one_word_even_around_a_pause_or_another_speaker() {
    let transcript = untimed(
        r##"<u who="A"><w part="I" lemma="l">a</w><emph><w part="M">b</w></emph><pause/><w part="F" lemma="no">c</w><w xml:id="x" part="I">d</w></u>
        <u who="B"><w>mhm</w></u><u who="A"><w prev="#x">e</w><w>f</w></u><u who="B"><w part="F">orphan</w></u>"##,
    );
    assert_eq!(shown(&transcript), "abc·(.)·de·mhm·f·orphan");
    assert_eq!(transcript.tokens[0].lemma, "l");
    assert_eq!(layer(&transcript, "emph"), ["=abc"]);
}

#[test]
fn a_word_that_holds_words_is_one_token() {
    let transcript =
        untimed(r#"<u><w> del <w norm="de" lemma="de"/><w norm="el" lemma="el"/></w><w><w>a</w><w>b</w></w></u>"#);
    assert_eq!(shown(&transcript), "del·a b");
    assert_eq!(each(&transcript, |token| token.norm.clone()), "de el·a b");
    assert_eq!(transcript.tokens[0].lemma, "de el");
}

#[test]
fn markup_in_a_word_is_dropped_and_its_events_follow_it() {
    let transcript = untimed(
        "<u><w>\n  sch<c>o\u{308}</c>\n  <note>no</note>n<pause/><choice><sic>e</sic><corr>er</corr></choice>\n</w></u>",
    );
    assert_eq!(shown(&transcript), "schöne·(.)");
    assert_eq!(layer(&transcript, "alternative"), ["er=schöne"]);
}

#[test]
fn events_have_a_description_and_a_length() {
    let transcript = untimed(
        r#"<u><vocal><desc> ((lacht)) </desc></vocal><kinesic>nickt</kinesic><incident xmlns:v="v" v:desc="Tür"/>
        <gap reason="anon"/><vocal type="cough"/><pause dur="300ms"/><pause dur-iso="PT1M0,5S"/><pause dur="PT0.435"/></u>"#,
    );
    assert_eq!(shown(&transcript), "((lacht))·((nickt))·((Tür))·((anon))·((cough))·(0.3)·(60.5)·(0.435)");
    assert_eq!(faults(r#"<u><pause dur="lang"/></u>"#), ["bad-value"]);
}

#[test]
fn a_play_has_no_tokens_for_labels_and_one_for_a_stage_direction() {
    let transcript = untimed(
        r##"<head>Akt</head><stage who="#A"><sound><w>Donner</w></sound> <w>und</w> <w>Blitz</w> <pc>.</pc></stage>
        <sp who="#A #B"><speaker>Beide</speaker><l>Herein<note>n</note></l><l>nur<app><lem>!</lem><rdg>?</rdg></app></l></sp><trailer>Ende</trailer>"##,
    );
    assert_eq!(shown(&transcript), "((Donner))·((Donner und Blitz.))·Herein·nur·!");
    assert_eq!(contributions(&transcript), [":1", ":1", "AN B:3"]);
    assert!(transcript.contributions[1].lone_event);
}

#[test]
fn an_unknown_element_keeps_its_tokens_and_passes_on_its_language() {
    let transcript = untimed(r#"<u><w>a</w><odd xml:lang="en" n="1"><w>b</w> c</odd> d <del>eh</del></u>"#);
    assert_eq!(shown(&transcript), "a·b·c·d·eh");
    assert_eq!(each(&transcript, |token| token.lang.clone()), "de·en·en·de·de");
    assert_eq!(layer(&transcript, "odd"), ["=b c"]);
    assert_eq!(transcript.tokens[4].r#type, "del");
}

#[test]
fn each_word_goes_to_its_own_speaker() {
    let several = r#"<annotationBlock who="A"><u>a</u><u>b</u></annotationBlock><annotationBlock><u who="x:A">c</u><u who="B">d</u></annotationBlock>"#;
    assert_eq!(contributions(&untimed(several)), ["AN:2", "AN:1", "B:1"]);
    let nested = r#"<u who="people#A">a <u who="B">b</u> c</u><vocal who="B"/>"#;
    assert_eq!(contributions(&untimed(nested)), ["AN:1", "B:1", "AN:1", "B:1"]);
}

#[test]
fn words_outside_any_utterance_are_kept_and_reported() {
    let body = r#"<p>lose Worte</p><u who="C">a</u>"#;
    assert_eq!(contributions(&untimed(body)), [":2", "C:1"]);
    assert_eq!(faults(body), ["loose-text", "unknown-speaker", "no-speaker"]);
    assert!(try_read(file("", "<body><p>Nur Prosa</p></body>").as_bytes()).unwrap().0.is_empty());
}

#[test]
fn speech_in_a_frame_is_read_and_speech_in_a_note_is_reported() {
    let body = r#"<epigraph>Motto <sp who="A">a</sp></epigraph><note><u who="A">b</u></note>"#;
    assert_eq!(shown(&untimed(body)), "a");
    assert_eq!(faults(body), ["skipped-speech"]);
}

#[test]
fn teitok_tokens_are_words_and_punctuation() {
    let transcript = untimed(r#"<u><tok nform="zu dem">zum<dtok lemma="zu"/><dtok lemma="d"/></tok><tok>?</tok></u>"#);
    assert_eq!(
        each(&transcript, |token| format!("{} {} {}", token.kind.name(), token.norm, token.lemma)),
        "word zu dem zu d·pc ? "
    );
}

#[test]
fn marked_words_of_a_recording_are_speech_without_any_utterance() {
    assert_eq!(shown(&read(&file("<transcriptionDesc/>", "<body><p><w>a</w></p></body>"))), "a");
}

#[test]
fn the_british_national_corpus_has_lemmas_classes_and_pauses() {
    for (noun, adjective) in [("SUBST", "ADJ"), ("NN2", "JJ"), ("NN2", "AJ0")] {
        let transcript = untimed(&format!(
            r#"<u who="A"><w hw="dog" pos="{noun}">dogs </w><pause dur="short"/><w pos="{adjective}">good</w></u>"#
        ));
        assert_eq!(
            each(&transcript, |token| format!("{}/{}/{}", token.lemma, token.upos, token.r#type)),
            "dog/NOUN/·//short·/ADJ/"
        );
    }
}
