//! What only talk needs, against a plain query that is like it. Whole processes count the hits.

use std::path::Path;

use crate::measure::{code, geometric_mean, in_turns, row, table, time};
use crate::stage::{Outcome, Stage, corpus_query, output, update};

const TURNS: usize = 11;
const SKIP: &[&str] = &["--skip", "pause"];
const SPEAKER: &[&str] = &["--scope", "speaker"];
const CONCURRENT: &[&str] = &["--skip", "concurrent"];
const PHRASE: &str = "pos=APPR pos=ART pos=NN";
const REPEAT: &str = "a:[] b:[] :: a.lemma = b.lemma";
const OPEN: &str = "pos=ART pos=ADJA* pos=NN";
const NEAR: &str = "pos=VVFIN within 4 pos=NE";
const MAIN: &str = "lemma=sehr within 3 pos=ADJ";
const IN_SPAN: &str = "pos=NN within <seg/>";

/// The plain query, the one for talk, and the flags of that.
const PAIRS: &[(&str, &str, &[&str])] = &[
    (PHRASE, PHRASE, SKIP),
    (PHRASE, PHRASE, SPEAKER),
    (PHRASE, PHRASE, CONCURRENT),
    (REPEAT, REPEAT, SKIP),
    (REPEAT, REPEAT, SPEAKER),
    (OPEN, OPEN, SKIP),
    (OPEN, OPEN, SPEAKER),
    (MAIN, MAIN, SKIP),
    (MAIN, MAIN, SPEAKER),
    (NEAR, "pos=VVFIN within 4 words pos=NE", &[]),
    (NEAR, "pos=VVFIN within 1s pos=NE", &[]),
    (IN_SPAN, r#"pos=NN within <seg type="utterance"/>"#, &[]),
    (IN_SPAN, r#"pos=NN within <u speaker="A"/>"#, &[]),
    (IN_SPAN, "pos=NN within <overlap/>", &[]),
    ("<u> pos=KON", "<u/> containing pos=KOUS", &[]),
    ("<u> pos=KON", "<seg/> intersecting <overlap/>", &[]),
    ("<u> pos=KON", "<seg/> fullyalignedwith <turn/>", &[]),
    ("<turn> pos=NGIRR", "pos=NGIRR precededby <another-speaker/>", &[]),
    ("<turn> pos=NGIRR", "<floor> pos=NGIRR", &[]),
    ("<turn> pos=NGIRR", "<floor> pos=NGIRR precededby <seg/>", &["--scope", "transcript", "--skip", "concurrent"]),
    ("<u> pos=KON", "<floor offset<0/>", &[]),
    ("<u> pos=KON", r#"<u concurrent="true"/>"#, &[]),
    (r#"[pos="NN" & speaker="A"]"#, r#"[pos="NN" & start>60 & start<120]"#, &[]),
    ("a:pos=NN b:[] :: a.lemma != b.lemma", "a:pos=NN b:[] :: b.start - a.end > 0.3", &[]),
    ("a:pos=NE within 20 b:pos=NE :: a.lemma = b.lemma", "a:pos=NE within 6s b:pos=NE :: a.lemma = b.lemma", &[]),
];

/// A sequence of three phones, and further queries on units. Their plain twin is [`PHRASE`].
const ON_PHONES: &[&str] = &[
    r#"<phones="S"/> <phones="C"/> <phones="H"/>"#,
    r#"<phones="E"/> <phones="N"/> <phones/>"#,
    r#"<phones="T"/> </word>"#,
    r#"<phones="E"/> within pos=NN"#,
    r#"<word/> containing <phones="E"/>"#,
    r#"<phones="E" duration>0.05/>"#,
    r#"<phones="T"/> pos=NN"#,
];
const NEIGHBOURS: &str = "upos=VERB upos=NOUN";
/// Their plain twin is [`NEIGHBOURS`].
const ON_TREES: &[&str] = &[
    "upos=VERB -obj-> upos=NOUN",
    "_ <-nsubj- upos=VERB",
    "upos=VERB -nsubj-> _ ; !-obj-> _",
    "upos=VERB ->> upos=ADJ",
];

fn counting(index: &Path, query: &str, flags: &[&str]) -> Outcome<f64> {
    time(|| output(corpus_query(index, query).arg("--count").args(flags)))
}

/// Each query on its index, against one plain query on another or the same.
fn against(title: &str, (plain_index, plain): (&Path, &str), index: &Path, queries: &[&str]) -> Outcome {
    table(title, &["query", "plain ms", "ms", "ratio"]);
    for query in queries {
        let [plain_time, time] =
            in_turns(
                TURNS,
                |side| if side == 0 { counting(plain_index, plain, &[]) } else { counting(index, query, &[]) },
            )?;
        row(&code(query), &[plain_time, time, time / plain_time]);
    }
    Ok(())
}

pub fn run(stage: &Stage) -> Outcome {
    let (index, mut ratios) = (update(&stage.tei()?)?, Vec::new());
    table("Talk against plain text", &["query", "plain ms", "ms", "ratio"]);
    for &(plain, talk, flags) in PAIRS {
        let [plain_time, talk_time] =
            in_turns(
                TURNS,
                |side| if side == 0 { counting(&index, plain, &[]) } else { counting(&index, talk, flags) },
            )?;
        ratios.push(talk_time / plain_time);
        row(&code([talk, &flags.join(" ")].join(" ").trim_end()), &[plain_time, talk_time, talk_time / plain_time]);
    }
    row("geometric mean", &[f64::NAN, f64::NAN, geometric_mean(ratios.into_iter())]);

    let subcorpora: [&[&str]; 2] = [&[], &["--where", r#"transcript="t0000007""#]];
    let [whole, one] = in_turns(TURNS, |side| counting(&index, "pos=NN within 1s pos=NE", subcorpora[side]))?;
    table("A subcorpus of one transcript", &["query", "all, ms", "one, ms", "ratio"]);
    row(&code("pos=NN within 1s pos=NE"), &[whole, one, one / whole]);

    against("Phones against three tags", (&index, PHRASE), &stage.phones()?, ON_PHONES)?;
    let parsed = stage.parsed()?;
    against("Dependencies against two neighbours", (&parsed, NEIGHBOURS), &parsed, ON_TREES)
}
