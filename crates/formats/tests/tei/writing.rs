use corpus_formats::{Target, WriteOptions, tei};

use crate::*;

#[path = "../../../sources/tests/corpus/likeness.rs"]
mod likeness;

pub fn assert_survives_writing(transcript: &Transcript) {
    for standoff in [false, true] {
        let written = Target::Tei.write(transcript, &WriteOptions { standoff });
        let (mut again, findings) =
            try_read(written.text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{}", written.text));
        if again.is_empty() {
            // Only events, without a time.
            assert!(transcript.contributions.iter().all(|contribution| contribution.lone_event));
            continue;
        }
        let has_same_times = written.losses.iter().all(|(what, _)| !what.starts_with("estimated"));
        let has_same_names = written.losses.iter().all(|(what, _)| !what.starts_with("the attribute name"));
        if has_same_times && has_same_names {
            assert_eq!(likeness::difference(transcript, &again.remove(0)), None, "{}", written.text);
        }
        assert!(
            findings
                .iter()
                .all(|finding| !matches!(finding.fault.code, "duplicate-id" | "unknown-speaker" | "empty-span")),
            "{findings:?}"
        );
        if !standoff && !transcript.layers.iter().any(|layer| matches!(layer.name.as_str(), "norm" | "pos")) {
            assert_eq!(departures(&written.text), [""; 0], "{}", written.text);
        }
    }
}

fn departures(xml: &str) -> Vec<String> {
    let settings = Settings::default();
    let mut context = Context::new(&settings, Path::new(""));
    tei::check_profile(Document::new("t.xml", xml), &mut context).unwrap();
    context.findings.into_iter().map(|finding| finding.message).collect()
}

#[test]
fn departures_from_the_profile_are_named() {
    let body = r##"<body><div><u who="#A">text<seg><seg><w part="I">a</w></seg></seg></u></div><annotationBlock start="#T0"><u><w>b</w></u><u/></annotationBlock></body>"##;
    assert_eq!(
        departures(&file("", body)),
        [
            "<div> stands in <body>",
            "<u> stands in <body>",
            "text stands directly in <u>",
            "<seg> stands in <seg>",
            "<w> has `part`",
            "<annotationBlock> has start=\"#T0\"",
            "<w> stands in <u>",
            "<u> is not the first in <annotationBlock>",
        ]
    );
}

#[test]
fn the_header_and_ids_are_kept_and_losses_are_named() {
    let header = r#"<xenoData xmlns:x="urn:x"><x:own x:a="1">kept</x:own></xenoData>"#;
    let body = r#"<body><annotationBlock xml:id="b1" start="T1"><u xml:id="u1"><w xml:id="w2">a</w><note>n</note><w>b</w><w xml:id="9">c</w></u></annotationBlock></body>"#;
    let written = Target::Tei.write(&read(&file(header, &(timeline() + body))), &WriteOptions::default());
    for part in [
        r#"<x:own x:a="1" xmlns:x="urn:x">kept</x:own>"#,
        r#"xml:id="b1" start="T1""#,
        r#"<u xml:id="u1">"#,
        r#"<w xml:id="w2" norm="a">"#,
        r#"<when xml:id="T9""#,
    ] {
        assert!(written.text.contains(part), "{part} in {}", written.text);
    }
    assert_eq!(
        written.losses,
        [("<note>".into(), 1), ("ids that are used twice or are no XML names (replaced)".into(), 1)]
    );
}

#[test]
fn a_page_shows_times_overlaps_and_layers_and_escapes_all_text() {
    let transcript = timed(
        r#"<annotationBlock who="&lt;i>" start="T0" end="T2"><u><w lemma='"&lt;i>'>&lt;i></w></u><spanGrp type="&lt;i>"><span>&lt;i>yes</span></spanGrp></annotationBlock>
        <u who="B" start="T1" end="T2">mhm</u>"#,
    );
    let page = Target::Html.write(&transcript, &WriteOptions::default()).text;
    for part in ["0:01.0–0:02.0", "<mark>mhm</mark>", "&lt;i&gt;yes", "title=\"lemma: &quot;&lt;i&gt;\""] {
        assert!(page.contains(part), "{part} in {page}");
    }
    assert!(!page.contains("<i>"));
}

#[test]
fn a_page_breaks_verse_and_folds_away_a_layer_on_every_word() {
    let words: String = (0..20).map(|number| format!(r#"<l><w xml:id="w{number}">ja</w></l>"#)).collect();
    let glosses: String =
        (0..20).map(|number| format!(r#"<span from="w{number}" to="w{number}">yes</span>"#)).collect();
    let layers = format!(r#"<spanGrp type="gloss">{glosses}</spanGrp><spanGrp type="en"><span>all</span></spanGrp>"#);
    let transcript = untimed(&format!(r#"<annotationBlock who="A"><u>{words}</u>{layers}</annotationBlock>"#));
    let page = Target::Html.write(&transcript, &WriteOptions::default()).text;
    let (open, folded) = page.split_once("<summary>word by word").unwrap();
    assert!(open.contains("<dt>en") && !open.contains("<dt>gloss") && folded.contains("<dt>gloss"));
    assert_eq!(open.matches("ja<br>").count(), 19);
}
