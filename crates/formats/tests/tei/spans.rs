use crate::*;

fn annotated(spans: &str) -> String {
    format!(
        r#"<annotationBlock who="A" start="T0" end="T6"><u xml:id="u"><seg xml:id="s"><w xml:id="a" lemma="rufen">aa</w><pc>,</pc>
        <w xml:id="b">b<anchor synch="T3"/>b</w></seg><anchor xml:id="here" synch="T4"/><w xml:id="c">cc</w><pc xml:id="d">.</pc></u>{spans}</annotationBlock>"#
    )
}

fn covered(span: &str) -> Vec<String> {
    layer(&timed(&annotated(&format!(r#"<spanGrp type="x">{span}</spanGrp>"#))), "x")
}

#[test]
fn a_span_covers_what_it_points_at() {
    for (pointers, tokens) in [
        (r##"from="#a" to="#b""##, "aa , bb"),
        (r#"from="s" to="d""#, "aa , bb cc ."),
        (r#"from="b""#, "bb"),
        (r#"from="T0" to="T3""#, "aa , bb"),
        (r#"from="T3" to="T6""#, "bb cc"),
        (r#"from="T0" to="T2""#, "aa"),
        (r#"from="here" to="T6""#, "cc"),
        (r#"corresp="c a""#, "aa cc"),
        (r##"target="#s""##, "aa , bb"),
        (r##"target="#range(b,c)""##, "bb cc"),
        ("", "aa , bb cc ."),
    ] {
        assert_eq!(covered(&format!("<span {pointers}>v</span>")), [format!("v={tokens}")], "{pointers}");
    }
}

#[test]
fn nested_spans_are_joined_and_nested_groups_are_layers() {
    assert_eq!(covered(r#"<span from="a"><span>one</span><span>two</span></span>"#), ["one two=aa"]);
    let transcript = timed(&annotated(
        r#"<spanGrp type="x"><span from="c">v<spanGrp type="y"><span>inner</span></spanGrp></span></spanGrp>"#,
    ));
    assert_eq!((layer(&transcript, "x"), layer(&transcript, "y")), (vec!["v=cc".into()], vec!["inner=cc".into()]));
}

#[test]
fn lemma_spans_become_attributes() {
    let transcript = timed(&annotated(
        r#"<spanGrp type="lemma"><span corresp="a c">anrufen</span><span from="b" to="b">be</span></spanGrp>"#,
    ));
    assert_eq!(each(&transcript, |token| token.lemma.clone()), "rufen|anrufen··be··");
    assert_eq!(layer(&transcript, "lemma"), ["anrufen=aa cc"]);
}

#[test]
fn spans_outside_the_blocks_go_by_time() {
    let transcript = timed(
        r#"<u who="A" start="T0" end="T2">a b</u><u who="B" start="T2" end="T4">c d</u><spanGrp type="x"><span from="T1" to="T3">v</span></spanGrp>"#,
    );
    assert_eq!(layer(&transcript, "x"), ["v=b c"]);
}

#[test]
fn a_layer_with_a_reserved_name_is_renamed() {
    let transcript = timed(&annotated(r#"<spanGrp type="turn"><span from="a">v</span></spanGrp>"#));
    assert_eq!((layer(&transcript, "turn").len(), layer(&transcript, "source_turn")), (0, vec!["v=aa".into()]));
}

#[test]
fn a_shift_lasts_until_the_next_of_its_feature() {
    let transcript = untimed(
        r#"<u>a <shift feature="loud" new="f"/>b <shift feature="tempo" new="l"/>c <shift feature="loud" new="normal"/>d</u><u>e</u>"#,
    );
    assert_eq!(layer(&transcript, "shift"), ["f=b c", "l=c d"]);
}

#[test]
fn spans_that_are_lost_are_reported() {
    let spans = r#"<spanGrp type="x"><span from="a" to="z">v</span><span from="c" to="a">v</span><span xml:id="a" target="../items.xml#i"/></spanGrp>"#;
    assert_eq!(faults(&annotated(spans)), ["dangling-pointer", "empty-span", "duplicate-id", "dangling-pointer"]);
}

#[test]
fn a_taggers_spans_are_aligned_by_the_words_they_repeat() {
    let row = |(form, lemma)| {
        format!(
            r#"<span><spanGrp type="FORM"><span>{form}</span></spanGrp><spanGrp type="LEMMA"><span>{lemma}</span></spanGrp></span>"#
        )
    };
    let rows = [("c'", "ce"), ("est", "être"), ("parce que", "parce_que")].map(row).concat();
    let words = r#"<spanGrp type="ref"><span><ref><w pos="PRO">c'</w><w pos="VER:pres">est</w></ref></span></spanGrp>"#;
    let transcript = timed(&format!(
        r#"<annotationBlock><u>C'est, (.) parce que</u><spanGrp type="conll">{rows}</spanGrp>{words}</annotationBlock>"#
    ));
    assert_eq!(each(&transcript, |token| token.lemma.clone()), "ce être···parce_que·");
    assert_eq!(transcript.tokens[0].pos, "PRO VER:pres");
}
