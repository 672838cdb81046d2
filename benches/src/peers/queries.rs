//! The same questions in the three dialects.

pub struct Question {
    pub ours: &'static str,
    pub cqp: &'static str,
    pub manatee: &'static str,
}

const fn same(query: &'static str) -> Question {
    Question { ours: query, cqp: query, manatee: query }
}

const fn manatee_says(query: &'static str, manatee: &'static str) -> Question {
    Question { ours: query, cqp: query, manatee }
}

/// Those for which there are targets.
pub const MAIN: &[Question] = &[
    same(r#"[lemma="sehr"]"#),
    same(r#"[pos="NN"]"#),
    same(r#"[lemma="ich"] [lemma="wissen"] [lemma="nicht"]"#),
    Question {
        ours: r#"lemma=sehr within 3 [pos="ADJ.*"]"#,
        cqp: r#"MU(meet [lemma="sehr"] [pos="ADJ.*"] -3 3)"#,
        manatee: r#"(meet [lemma="sehr"] [pos="ADJ.*"] -3 3)"#,
    },
    same(r#"[pos="ART"] [pos="ADJA"] [pos="NN"]"#),
    same(r#"[pos="ADV"] [lemma="Berlin"]"#),
    same(r#"[norm=".*ungen"]"#),
    manatee_says(r#"[norm="zeit"%c]"#, r#"[norm="(?i)zeit"]"#),
    manatee_says(
        r#"[pos="ART"] [pos="ADJA"]+ [pos="NN"] within u"#,
        r#"[pos="ART"] [pos="ADJA"]+ [pos="NN"] within <u/>"#,
    ),
    manatee_says(r#"[pos="VAFIN"] []{0,5} [pos="VVPP"] within u"#, r#"[pos="VAFIN"] []{0,5} [pos="VVPP"] within <u/>"#),
    same(r#"[lemma="sehr"] [pos!="ADJ.*"]"#),
    same(r#"<u> [pos="NGHES"]"#),
    manatee_says("a:[] b:[] :: a.word = b.word", "1:[] 2:[] & 1.word = 2.word"),
];

/// Other kinds, so that no gain is had for the main ones alone.
pub const FURTHER: &[Question] = &[
    same(r#"[lemma="der"]"#),
    same(r#"[lemma="Xylophon"]"#),
    same(r#"[word="ver.*|vor.*"]"#),
    same(r#"[lemma=".*[aeiou]{2}.*" & pos="V.*"]"#),
    same(r#"[lemma="können|müssen|wollen"] []{0,3} [pos="VVINF"]"#),
    same(r#"[lemma="und"] [lemma="dann"]"#),
    same(r#"[pos="APPR"] [pos="ART"]? [pos="ADJA"]* [pos="NN" | pos="NE"]"#),
    same(r#"[pos="NN"] [pos!="V.*"]{2} [lemma="auch"]"#),
    same(r#"([lemma="ich"] [pos="VVFIN"] | [pos="VVFIN"] [lemma="du"]) [pos="ADV"]"#),
    same(r#"[pos="KON"] </u>"#),
    // With `[]*` in the middle, Manatee's `within` loses some matches.
    manatee_says(
        r#"[lemma="weil"] [pos!="V.*"]* [pos="V.*"] within u"#,
        r#"[lemma="weil"] [pos!="V.*"]* [pos="V.*"] within <u/>"#,
    ),
    manatee_says(
        r#"a:[pos="NN"] []{1,3} b:[pos="NN"] :: a.lemma = b.lemma"#,
        r#"1:[pos="NN"] []{1,3} 2:[pos="NN"] & 1.lemma = 2.lemma"#,
    ),
];
