//! Units, spans without tokens, and dependencies.

use corpus_model::Timing;

use crate::*;

/// Each unit as `token:value`, with its attributes behind slashes.
fn units(transcript: &Transcript, tier: &str) -> String {
    let units = transcript.unit_tier(tier).into_iter().flat_map(|tier| &tier.units).map(|unit| {
        let attributes: String = unit.attributes.iter().map(|(name, value)| format!("/{name}={value}")).collect();
        format!("{}:{}{attributes}", unit.token, unit.value)
    });
    units.collect::<Vec<_>>().join(" ")
}

fn block(groups: &str) -> String {
    format!(
        r#"<annotationBlock xml:id="ab" who="A" start="T0" end="T4"><u><w xml:id="a">timolun</w><anchor synch="T2"/><anchor synch="T3"/><w xml:id="b">ke</w></u>{groups}</annotationBlock>"#
    )
}

#[test]
fn morphemes_in_a_word_are_units_with_their_attributes() {
    let transcript = untimed(
        r##"<u><w><m type="prefix">un</m><m xml:id="m2" baseForm="do">done</m></w><spanGrp type="gloss"><span target="#m2">make</span></spanGrp></u>"##,
    );
    assert_eq!(units(&transcript, "m"), "0:un/type=prefix 0:done/baseForm=do/gloss=make");
    assert_eq!((shown(&transcript).as_str(), transcript.tokens[0].other.get("m")), ("undone", Some("un done")));
}

#[test]
fn segments_and_characters_are_units_only_if_they_fill_their_words() {
    let word = r#"<w start="T0" end="T3"><seg type="syllable" start="T0" end="T1"><c>b</c><c>a</c></seg><seg type="syllable"><c>n</c><c>i</c></seg></w>"#;
    let transcript = timed(&format!("<u>{word}</u>"));
    assert_eq!([units(&transcript, "syllable"), units(&transcript, "c")], ["0:ba 0:ni", "0:b 0:a 0:n 0:i"]);
    let [syllables, characters] = ["syllable", "c"].map(|tier| &transcript.unit_tier(tier).unwrap().units);
    assert_eq!((syllables[1].time, syllables[1].offset), (Some(Timing::exact(1.0, 3.0)), characters[2].offset));
    assert_eq!(
        untimed(r#"<u><w>ba<seg type="stress">na</seg>ne</w><w><seg type="stress">ja</seg></w></u>"#).unit_tiers,
        []
    );
}

#[test]
fn inels_nested_spans_are_morphemes_with_glosses() {
    let transcript = timed(&block(
        r#"<spanGrp type="mb"><span from="a" to="a"><span xml:id="m1">ti</span><span xml:id="m2">molun</span></span><span from="b" to="b"><span xml:id="m3">ke</span></span></spanGrp>
        <spanGrp type="ge"><span from="a" to="a"><span from="m1" to="m1">3SG</span><span from="m2" to="m2">carry</span><span>PRS</span></span></spanGrp>"#,
    ));
    assert_eq!(units(&transcript, "mb"), "0:ti/ge=3SG 0:molun/ge=carry 1:ke");
    assert_eq!((layer(&transcript, "mb").len(), layer(&transcript, "ge")), (0, vec!["PRS=".into()]));
    assert_eq!(transcript.tokens[0].other.get("ge"), Some("3SG carry PRS"));
    assert_eq!(faults("<u><w><m>a</m></w></u>"), ["tier-roles"]);
}

#[test]
fn timed_spans_inside_timed_words_are_units_if_their_layer_is_named_so() {
    let spans = r#"<span from="T0" to="T1">t</span><span from="T1" to="T2">i</span><span from="T3" to="T4">k</span>"#;
    let transcript =
        timed(&block(&format!(r#"<spanGrp type="phones">{spans}</spanGrp><spanGrp type="x">{spans}</spanGrp>"#)));
    assert_eq!((units(&transcript, "phones").as_str(), layer(&transcript, "x").len()), ("0:t 0:i 1:k", 3));
}

#[test]
fn a_span_keeps_its_times_and_speaker_and_may_cover_no_token() {
    let transcript = timed(
        &(block(
            r#"<spanGrp type="x"><span from="T1" to="T2">inside</span><span from="T2" to="T3">between</span><span from="left(a)" to="left(a)">zero</span><span from="T3" to="T4">whole</span></spanGrp>"#,
        ) + r##"<spanGrp type="x"><span from="T5" to="T6" who="#B">nod</span></spanGrp>"##),
    );
    let described = transcript.layer("x").unwrap().spans.iter().map(|span| {
        let speaker = span.speaker.map(|speaker| transcript.speakers[speaker as usize].label.as_str());
        (span.extent(), span.time.map(|time| (time.start, time.end)), speaker)
    });
    assert_eq!(
        described.collect::<Vec<_>>(),
        [
            (0..1, Some((1.0, 2.0)), None),
            (1..1, Some((2.0, 3.0)), Some("AN")),
            (0..0, Some((0.0, 0.0)), Some("AN")),
            (1..2, None, None),
            (2..2, Some((5.0, 6.0)), Some("B"))
        ]
    );
}

#[test]
fn an_empty_segment_with_a_type_is_kept() {
    let transcript = untimed(r#"<u who="A">a <seg type="zero"/> b <seg/> <seg type="utterance"/></u>"#);
    assert_eq!(
        transcript.layer("seg").unwrap().spans.iter().map(|span| span.extent()).collect::<Vec<_>>(),
        vec![1..1; 1]
    );
}

fn parsed(links: &[(&str, &str, &str)]) -> String {
    let links: String = links
        .iter()
        .map(|(head, relation, word)| format!(r##"<link ana="ud-syn:{relation}" target="#{head} #{word}"/>"##))
        .collect();
    format!(
        r#"<u who="A"><s xml:id="s"><w xml:id="zum">zum<w xml:id="zu" norm="zu" msd="UPosTag=ADP"/><w xml:id="dem" norm="dem" msd="UPosTag=DET|Case=Dat"/></w>
        <w xml:id="see" msd="UPosTag=NOUN|Case=Dat|Number[psor]=Sing">See</w><linkGrp type="UD-SYN" targFunc="head argument">{links}</linkGrp></s></u>"#
    )
}

#[test]
fn parlamints_links_are_dependencies_and_its_features_attributes() {
    let transcript = untimed(&parsed(&[("s", "root", "see"), ("see", "case", "zu"), ("see", "det_poss", "dem")]));
    let arcs: Vec<_> =
        transcript.dependencies.iter().map(|arc| (arc.head, arc.relation.as_str(), arc.dependent)).collect();
    assert_eq!(arcs, [(Some(1), "case", 0), (Some(1), "det:poss", 0), (None, "root", 1)]);
    let attribute = |name| each(&transcript, |token| token.other.get(name).unwrap_or_default().to_owned());
    assert_eq!(["deprel", "Case", "Number_psor"].map(attribute), ["case det:poss·root", "Dat·Dat", "·Sing"]);
}

#[test]
fn links_in_a_cycle_or_to_nowhere_are_findings() {
    let links = [("zu", "dep", "see"), ("see", "dep", "zu"), ("nothing", "dep", "dem"), ("see", "dep", "nobody")];
    assert_eq!(faults(&parsed(&links)), ["head-cycle", "missing-head", "missing-head"]);
}
