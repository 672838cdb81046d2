//! Phones and morphemes, and spans that have times of their own or no tokens.

use corpus_formats::tools::{Role, TierSetting};
use corpus_formats::{Settings, Target, WriteOptions};
use corpus_model::{Timing, Transcript, Unit};

use crate::support::*;
use crate::writing::through;

fn unit<'a>(transcript: &'a Transcript, tier: &str, index: usize) -> &'a Unit {
    &transcript.unit_tier(tier).unwrap().units[index]
}

fn with_role(name: &str, role: Role) -> Settings {
    Settings { tiers: vec![TierSetting { name: name.into(), role: Some(role), speaker: None }], ..Settings::default() }
}

fn times_of(transcript: &Transcript, layer: &str) -> Vec<Option<Timing>> {
    transcript.layer(layer).unwrap().spans.iter().map(|span| span.time).collect()
}

#[test]
fn an_aligners_phones_are_units_with_their_own_times() {
    let read = read_with(&sample("phones.TextGrid"), &Settings::default());
    let transcript = &read.transcripts[0];
    assert_eq!(units(transcript, "phones"), "müde:m müde:y: müde:d müde:@ Nonne:n Nonne:O Nonne:n Nonne:@ ja:j ja:a:");
    assert_eq!(unit(transcript, "phones", 5).time, Some(Timing::exact(0.7, 0.85)));
    assert_eq!(token(transcript, "Nonne").other.get("phones"), Some("n O n @"));
    assert_eq!(transcript.layer("phones"), None);
    assert_eq!(
        read.findings,
        ["tier-roles: speech: AN - words; units: phones, beats (with stress); annotation: gesture"]
    );
}

#[test]
fn a_tier_of_any_name_that_fills_its_words_has_units_and_one_with_its_boundaries_annotates_them() {
    let transcript = read_sample("phones.TextGrid");
    assert_eq!(units(&transcript, "beats"), "müde:my:/stress=1 müde:d@ Nonne:nO/stress=1 Nonne:n@ ja:ja:");
    assert_eq!(unit(&transcript, "beats", 3).offset, unit(&transcript, "phones", 6).offset);
}

#[test]
fn the_role_annotation_keeps_a_tier_as_spans() {
    let transcript =
        read_with(&sample("phones.TextGrid"), &with_role("phones", Role::Annotation)).transcripts.remove(0);
    assert_eq!((units(&transcript, "phones").as_str(), spans(&transcript, "phones").len()), ("", 10));
}

#[test]
fn units_outside_their_word_are_reported_and_kept() {
    let text = sample("phones.TextGrid").replace("2 2.1 \"j\"", "1.5 1.6 \"j\"").replace("1 1.2 \"@\"", "1 1.3 \"@\"");
    let read = read_with(&text, &Settings::default());
    let transcript = &read.transcripts[0];
    assert_eq!(
        read.findings[1..],
        [
            "unit-outside-word: \"@\" in phones sticks out of \"Nonne\"",
            "unit-outside-word: \"j\" in phones lies in no word"
        ]
    );
    assert_eq!(unit(transcript, "phones", 7).time, Some(Timing::exact(1.0, 1.3)));
    assert_eq!(empty_spans(transcript, "phones"), ["2:j by AN"]);
    assert_eq!(plain_words(transcript), "müde Nonne ja");
}

#[test]
fn phones_are_not_given_to_words_whose_edges_are_only_estimated() {
    let text = sample("phones.TextGrid").replace("3\n0 0.6 \"müde\"\n0.6 1.2 \"Nonne\"", "2\n0 1.2 \"müde Nonne\"");
    assert_eq!(read(&text).unit_tiers, []);
}

#[test]
fn glosses_are_attributes_of_their_morphemes_whose_times_are_estimated() {
    let transcript = read_sample("glossed.eaf");
    assert_eq!(
        units(&transcript, "cut"),
        "Vögel:Vogel/ge=bird Vögel:-PL/ge=PL sangen:sang/ge=sing.PST sangen:-en/ge=3PL flogen:flog/ge=fly.PST flogen:-en/ge=3PL"
    );
    let word = token(&transcript, "sangen");
    assert_eq!((word.other.get("cut"), word.other.get("ge")), (Some("sang -en"), Some("sing.PST 3PL")));
    let (whole, suffix) = (word.time.unwrap(), unit(&transcript, "cut", 3).time.unwrap());
    assert!(
        (suffix.start - whole.start.midpoint(whole.end)).abs() < 1e-6 && suffix.end == whole.end && !suffix.start_exact
    );
}

#[test]
fn the_role_units_cuts_whole_words_at_their_hyphens() {
    let tier = |category: &str, r#type: &str, [first, second]: [&str; 2]| {
        format!(
            r#"<tier id="{category}" speaker="A" category="{category}" type="{type}"><event start="a" end="b">{first}</event><event start="b" end="c">{second}</event></tier>"#
        )
    };
    let tiers = [
        tier("tx", "t", ["timolun ", "ke "]),
        tier("mb", "a", ["ti-molu=n", "ke"]),
        tier("ge", "a", ["3SG-carry=PST", "not"]),
        tier("ps", "a", ["v", "ptcl"]),
    ]
    .concat();
    let timeline =
        r#"<common-timeline><tli id="a" time="0"/><tli id="b" time="3"/><tli id="c" time="4"/></common-timeline>"#;
    let text = format!("<basic-transcription><basic-body>{timeline}{tiers}</basic-body></basic-transcription>");
    let transcript = read_with(&text, &with_role("mb", Role::Units)).transcripts.remove(0);
    assert_eq!(units(&transcript, "mb"), "timolun:ti/ge=3SG timolun:molu/ge=carry timolun:n/ge=PST ke:ke/ge=not");
    assert_eq!(token(&transcript, "timolun").other.get("ge"), Some("3SG-carry=PST"));
    assert_eq!(spans(&transcript, "ps"), ["timolun=v", "ke=ptcl"]);
    assert_eq!(units(&read(&text), "mb"), "timolun:ti-molu=n ke:ke");
}

#[test]
fn zero_forms_and_boundaries_stand_between_the_words_in_their_order() {
    let read = read_with(&sample("glossed.eaf"), &Settings::default());
    assert_eq!(empty_spans(&read.transcripts[0], "graid"), ["0:## by AN", "3:## by AN", "3:0:s by AN"]);
    let moment = token(&read.transcripts[0], "flogen").time.unwrap().start;
    let estimate = Timing { start: moment, end: moment, start_exact: false, end_exact: false };
    assert_eq!(times_of(&read.transcripts[0], "graid")[2..], [None, Some(estimate), Some(estimate), None]);
    assert_eq!(read.findings.len(), 1, "{:?}", read.findings);
}

#[test]
fn a_gesture_keeps_its_times_and_its_speaker_also_in_silence() {
    let transcript = read_sample("glossed.eaf");
    assert_eq!(empty_spans(&transcript, "gesture"), ["5:nod by BE"]);
    assert_eq!(times_of(&transcript, "gesture"), [Some(Timing::exact(3.2, 3.7))]);
    let transcript = read_sample("phones.TextGrid");
    assert_eq!(spans(&transcript, "gesture"), ["müde Nonne=point", "=nod"]);
    assert_eq!(times_of(&transcript, "gesture"), [Some(Timing::exact(0.2, 0.9)), Some(Timing::exact(1.4, 1.8))]);
}

#[test]
fn an_empty_tag_of_vrt_is_a_span_without_tokens() {
    assert_eq!(empty_spans(&read_sample("parsed.vrt"), "zero"), ["2:subject by nobody"]);
}

#[test]
fn formats_with_tiers_keep_units_and_the_times_of_spans() {
    let (timed, glossed) = (read_sample("phones.TextGrid"), read_sample("glossed.eaf"));
    for target in [Target::Tei, Target::Eaf, Target::TextGrid] {
        let again = through(target, &timed);
        assert_eq!(again.unit_tiers, timed.unit_tiers, "{target:?}");
        assert_eq!(times_of(&again, "gesture"), times_of(&timed, "gesture"), "{target:?}");
        let again = through(target, &glossed);
        assert_eq!(units(&again, "cut"), units(&glossed, "cut"), "{target:?}");
        assert_eq!(token(&again, "sangen").other, token(&glossed, "sangen").other, "{target:?}");
        for layer in ["graid", "gesture"] {
            assert_eq!(empty_spans(&again, layer), empty_spans(&glossed, layer), "{target:?}");
        }
    }
    assert_eq!(units(&through(Target::Exb, &glossed), "cut"), units(&glossed, "cut"));
}

#[test]
fn other_formats_say_that_they_leave_units_out() {
    let source = read_sample("phones.TextGrid");
    for target in [Target::Conllu, Target::Vrt, Target::Vtt] {
        let losses = target.write(&source, &WriteOptions::default()).losses;
        assert!(losses.contains(&("units of phones".into(), 10)), "{target:?}");
    }
    let page = Target::Html.write(&source, &WriteOptions::default()).text;
    assert!(page.contains("<dt>stress") && page.contains("after Nonne"));
}

#[test]
fn a_blank_morpheme_keeps_its_turn_and_its_gloss() {
    let transcript = read(&sample("glossed.eaf").replace(">Vogel<", "><"));
    assert!(units(&transcript, "cut").starts_with("Vögel:/ge=bird Vögel:-PL/ge=PL sangen:sang"));
}

#[test]
fn clitics_on_a_word_tier_annotate_the_word_that_has_their_letters() {
    let text = sample("glossed.eaf")
        .replace("Vögel sangen, flogen.", "äh Vögelsangen, flo- flogen.")
        .replace(">sangen<", ">=sangen<");
    let transcript = read(&text);
    assert_eq!(
        spans(&transcript, "graid"),
        ["=##", "Vögelsangen=np:s", "Vögelsangen=v:pred", "=##", "=0:s", "flogen=v:pred"]
    );
    assert_eq!(token(&transcript, "Vögelsangen").other.get("cut"), Some("Vogel -PL sang -en"));
}

#[test]
fn a_labelled_silence_among_phones_is_a_span_and_no_finding() {
    let text =
        sample("phones.TextGrid").replace("\n10\n", "\n11\n").replace("2 2.1 \"j\"", "1.2 2 \"<p:>\"\n2 2.1 \"j\"");
    let read = read_with(&text, &Settings::default());
    assert_eq!((empty_spans(&read.transcripts[0], "phones"), read.findings.len()), (vec!["2:<p:> by AN".into()], 1));
}
