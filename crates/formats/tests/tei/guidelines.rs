//! What chapter 8 of the TEI Guidelines allows beyond ISO 24624.

use crate::*;

fn starts(transcript: &Transcript) -> String {
    each(transcript, |token| token.time.map_or("-".into(), |time| format!("{}", time.start)))
}

#[test]
fn shared_points_show_overlap_without_any_time() {
    let host = r#"<u who="A">I used <anchor xml:id="p"/>a lot<anchor xml:id="q"/> but</u>"#;
    let ways = [
        r##"<u who="B" start="#p" end="#q">you did</u>"##,
        r##"<u who="B"><anchor synch="#p"/>you did<anchor synch="#q"/></u>"##,
        r##"<u who="B" xml:id="b">you did</u><timeline><when xml:id="s" synch="#p #b"/><when xml:id="t" synch="#q #b"/></timeline>"##,
        r##"<u who="B" xml:id="b">you did</u><timeline><when xml:id="s"/><when xml:id="t"/></timeline>
            <linkGrp type="synchronize"><link target="#s #p #b"/><link target="#t #q #b"/></linkGrp>"##,
    ];
    for way in ways {
        assert_eq!(layer(&untimed(&format!("{host}{way}")), "overlap"), ["=a lot", "=you did"], "{way}");
    }
    let segments = r##"<u who="A"><seg xml:id="a">a</seg> b</u><u who="B"><seg synch="#a">c</seg> d</u>"##;
    assert_eq!(layer(&untimed(segments), "overlap"), ["=a", "=c"]);
    let pointing = untimed(r##"<u who="A">Vanity <anchor synch="#b"/>Fair</u><u who="B" xml:id="b">yes</u>"##);
    assert_eq!(layer(&pointing, "overlap"), ["=Fair", "=yes"]);
    assert_eq!(layer(&untimed(r#"<u who="A">so</u><u who="B" trans="overlap">yes I did</u>"#), "overlap"), ["=yes"]);
}

#[test]
fn a_time_reaches_whatever_is_tied_to_it() {
    let linked =
        r##"<u who="A"><w xml:id="a">a</w><seg xml:id="b">b</seg></u><link target="#a #T1"/><link target="#T3 #b"/>"##;
    assert_eq!(starts(&timed(linked)), "1·3");
    let through_anchor = r##"<u who="A" start="T1" end="T4">a <anchor xml:id="p" synch="T2"/>b</u><u who="B" start="#p" end="T3">c</u>"##;
    assert_eq!(starts(&timed(through_anchor)), "1·2·2");
}

#[test]
fn absolute_is_an_offset_unless_it_is_a_time_of_day() {
    for (origin, start) in [("00:01:00", "61"), ("12:20:01", "1"), ("00:01:00Z", "1")] {
        let timeline = format!(
            r##"<timeline><when xml:id="a" absolute="{origin}"/><when xml:id="b" interval="1" since="#a"/></timeline>"##
        );
        assert_eq!(starts(&read(&file("", &format!(r#"{timeline}<body><u start="b">x</u></body>"#)))), start);
    }
}

#[test]
fn someone_elses_event_does_not_cut_the_utterance() {
    let transcript = timed(r#"<u who="A" start="T0" end="T2">so <vocal who="B"/>it <vocal who="A"/></u>"#);
    assert_eq!(
        (contributions(&transcript), starts(&transcript)),
        (vec!["AN:3".into(), "B:1".into()], "0·0.8·1.6·0.8".into())
    );
}

#[test]
fn a_shift_follows_its_speaker() {
    let transcript = untimed(
        r#"<u who="A">a <shift new="f"/>b</u><u who="B"><shift new="p"/>c</u><u who="A">d <shift/>e</u><u who="B">f</u>"#,
    );
    assert_eq!(layer(&transcript, "shift"), ["f=b d", "p=c f"]);
}

#[test]
fn deletions_writing_and_unheard_speech_have_their_kinds() {
    let transcript =
        untimed(r#"<u who="A"><del>we we</del> <del>s</del>see <unclear/> <writing>No <hi>entry</hi></writing></u>"#);
    assert_eq!(
        each(&transcript, |token| format!("{}/{}", token.shown(), token.r#type)),
        "we/del·we/del·s/del·see/·((unclear))/·((No entry))/writing"
    );
}

#[test]
fn ana_leads_to_its_interpretation() {
    let transcript = untimed(
        r##"<u who="A"><seg ana="#q"><w ana="#p1 #l1">ran</w><w xml:id="w" ana="#NN1">home</w></seg></u>
        <interpGrp type="pos"><interp xml:id="p1">VVD</interp><interp xml:id="NN1">noun</interp></interpGrp>
        <interp xml:id="l1" type="lemma">run</interp><interp xml:id="q" type="act">question</interp>
        <interp type="topic" inst="#w">place</interp>"##,
    );
    assert_eq!(each(&transcript, |token| format!("{}/{}", token.pos, token.lemma)), "VVD/run·NN1/");
    assert_eq!([layer(&transcript, "seg"), layer(&transcript, "topic")], [["question=ran home"], ["place=home"]]);
}
