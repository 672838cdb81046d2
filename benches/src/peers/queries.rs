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
pub const SEVERAL_TOKENS: &[Question] = &[
    same(r#"[lemma="ich"] [lemma="wissen"] [lemma="nicht"]"#),
    same(r#"[lemma="und"] [lemma="dann"]"#),
    same(r#"[pos="ADV"] [lemma="Berlin"]"#),
    same(r#"[lemma="sehr"] [pos!="ADJ.*"]"#),
    same(r#"[pos="ART"] [pos="ADJA"] [pos="NN"]"#),
    Question {
        ours: r#"lemma=sehr within 3 [pos="ADJ.*"]"#,
        cqp: r#"MU(meet [lemma="sehr"] [pos="ADJ.*"] -3 3)"#,
        manatee: r#"(meet [lemma="sehr"] [pos="ADJ.*"] -3 3)"#,
    },
    same(r#"<u> [pos="NGHES"]"#),
    same(r#"[pos="KON"] </u>"#),
    same(r#"[pos="NN"] [pos!="V.*"]{2} [lemma="auch"]"#),
    same(r#"([lemma="ich"] [pos="VVFIN"] | [pos="VVFIN"] [lemma="du"]) [pos="ADV"]"#),
    same(r#"[lemma="können|müssen|wollen"] []{0,3} [pos="VVINF"]"#),
    same(r#"[pos="APPR"] [pos="ART"]? [pos="ADJA"]* [pos="NN" | pos="NE"]"#),
    manatee_says(
        r#"[pos="ART"] [pos="ADJA"]+ [pos="NN"] within u"#,
        r#"[pos="ART"] [pos="ADJA"]+ [pos="NN"] within <u/>"#,
    ),
    manatee_says(r#"[pos="VAFIN"] []{0,5} [pos="VVPP"] within u"#, r#"[pos="VAFIN"] []{0,5} [pos="VVPP"] within <u/>"#),
    // With `[]*` in the middle, Manatee's `within` loses some matches.
    manatee_says(
        r#"[lemma="weil"] [pos!="V.*"]* [pos="V.*"] within u"#,
        r#"[lemma="weil"] [pos!="V.*"]* [pos="V.*"] within <u/>"#,
    ),
    manatee_says("a:[] b:[] :: a.word = b.word", "1:[] 2:[] & 1.word = 2.word"),
    manatee_says(
        r#"a:[pos="NN"] []{1,3} b:[pos="NN"] :: a.lemma = b.lemma"#,
        r#"1:[pos="NN"] []{1,3} 2:[pos="NN"] & 1.lemma = 2.lemma"#,
    ),
];

/// Kinds that cost more than their postings suggest, so that no gain is had for the ones above alone.
pub const GAPS_AND_PATTERNS: &[Question] = &[
    Question {
        ours: "lemma=Regierung within 10 lemma=Problem",
        cqp: r#"MU(meet [lemma="Regierung"] [lemma="Problem"] -10 10)"#,
        manatee: r#"(meet [lemma="Regierung"] [lemma="Problem"] -10 10)"#,
    },
    same(r#"[word="nicht"] [word="nur"] []{1,12} [word="sondern"]"#),
    same(r#"[word="sowohl"] []{1,12} [word="als"] [word="auch"]"#),
    manatee_says(r#"[word="ver.*"%c] [pos="NN"]"#, r#"[word="(?i)ver.*"] [pos="NN"]"#),
    manatee_says(r#"[word=".*politik"%c] [word="der|des"%c]"#, r#"[word="(?i).*politik"] [word="(?i)der|des"]"#),
    same(r#"[pos="ADJA"] [word=".*ung(en)?"]"#),
];

/// We count these from the frequencies in the index, so they say little about searching.
pub const SINGLE_TOKENS: &[Question] = &[
    same(r#"[lemma="Xylophon"]"#),
    same(r#"[lemma="sehr"]"#),
    same(r#"[pos="NN"]"#),
    same(r#"[norm=".*ungen"]"#),
    manatee_says(r#"[norm="zeit"%c]"#, r#"[norm="(?i)zeit"]"#),
    same(r#"[word="ver.*|vor.*"]"#),
    same(r#"[lemma=".*[aeiou]{2}.*" & pos="V.*"]"#),
];
