use crate::*;

/// Each token's start and end, with `~` before an estimate.
fn times(transcript: &Transcript) -> String {
    let show =
        |seconds: f64, is_exact| format!("{}{}", if is_exact { "" } else { "~" }, (seconds * 1000.0).round() / 1000.0);
    each(transcript, |token| {
        token.time.map_or("none".into(), |time| {
            format!("{}-{}", show(time.start, time.start_exact), show(time.end, time.end_exact))
        })
    })
}

#[test]
fn time_is_shared_by_length_after_the_pauses() {
    let transcript =
        timed(r#"<u start="T0" end="T6"><w>äbc</w><pc>,</pc><pause dur="1"/><vocal/><w>d</w></u><u><w>e</w></u>"#);
    assert_eq!(times(&transcript), "0-~3·~3-~3·~3-~4·~4-~5·~5-6·none");
    assert_eq!(
        times(&timed(r#"<u start="T0" end="T1"><pause dur="3"/><w>a</w><pause dur="1"/></u>"#)),
        "0-~0.75·~0.75-~0.75·~0.75-1"
    );
}

#[test]
fn anchors_count_inside_words_and_in_pairs() {
    let transcript = timed(
        r#"<u start="T0" end="T9"><w>a</w><w>b<anchor synch="T2"/>c</w><anchor synch="T3"/><anchor synch="T8"/><w>d</w></u>"#,
    );
    assert_eq!(times(&transcript), "0-~1·~1-3·8-9");
}

#[test]
fn tokens_and_segments_may_have_times_of_their_own() {
    let transcript = timed(
        r##"<u><w>a</w><seg synch="#T1"><w>b</w><w start="#T2" end="#T4">c</w></seg><w>d</w></u><pause start="T5" dur="2"/>"##,
    );
    assert_eq!(times(&transcript), "~1-1·1-2·2-4·4-~4·5-7");
    assert_eq!(times(&untimed(r#"<u start="1.5" end="00:00:03">a</u>"#)), "1.5-3");
}

#[test]
fn times_never_run_backwards() {
    let body = r#"<u start="T2" end="T5"><w>a</w><anchor synch="T1"/><w>b</w><anchor synch="T77"/></u>"#;
    assert_eq!(times(&timed(body)), "2-~2·~2-5");
    assert_eq!(faults(body), ["backward-time", "dangling-pointer"]);
}

#[test]
fn timelines_may_be_chained_in_any_order_or_use_clock_times() {
    let with =
        |timeline: &str| times(&read(&file("", &format!(r#"{timeline}<body><u start="b" end="c">x</u></body>"#))));
    let chained = r##"<timeline unit="ms" origin="#a"><when xml:id="c" interval="500" since="#b"/><when xml:id="b" interval="1500" since="#a"/><when xml:id="a" absolute="10:00:00"/></timeline>"##;
    assert_eq!(with(chained), "1.5-2");
    let clocks = r#"<timeline><when xml:id="a" absolute="23:59:58"/><when xml:id="b" absolute="23:59:59.5"/><when xml:id="c" absolute="00:00:00"/></timeline>"#;
    assert_eq!(with(clocks), "1.5-2");
    let two = r##"<timeline unit="seg"><when xml:id="a"/><when xml:id="b" interval="1.5"/></timeline><timeline unit="w" origin="#a"><when xml:id="c" interval="2" since="#a"/></timeline>"##;
    assert_eq!(with(two), "1.5-2");
    assert_eq!(
        with(r#"<timeline><when xml:id="a"/><when xml:id="b"/><when xml:id="c" interval="2" since="a"/></timeline>"#),
        "~2-2"
    );
    assert_eq!(
        with(
            r#"<timeline><when xml:id="a"/><when xml:id="b" interval="1" since="c"/><when xml:id="c" interval="1" since="b"/></timeline>"#
        ),
        "none"
    );
}

#[test]
fn overlap_covers_the_words_spoken_during_someone_elses_contribution() {
    let transcript = timed(
        r#"<u who="A" start="T0" end="T4"><w>a</w><w>b</w><pc>,</pc><w>c</w><w>d</w></u><u who="B" start="T1" end="T3"><w>e</w></u>
        <incident start="T0" end="T9"/><u who="A" start="T3" end="T5"><w>own</w></u><u who="B" start="T5" end="T6"><w>next</w><w type="ol-in">marked</w></u>"#,
    );
    assert_eq!(layer(&transcript, "overlap"), ["=b , c", "=e", "=marked"]);
}

#[test]
fn a_point_may_point_at_its_anchor_and_a_length_may_stand_for_the_end() {
    let timeline =
        r##"<timeline><when xml:id="a" synch="#u"/><when xml:id="b" interval="2" since="a" synch="#x"/></timeline>"##;
    let body = r#"<body><u xml:id="u" dur="PT3S">a <anchor xml:id="x"/>b</u></body>"#;
    assert_eq!(times(&read(&file("", &format!("{timeline}{body}")))), "0-2·2-3");
}
