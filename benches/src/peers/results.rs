//! Showing, sorting, counting and printing hits, as whole processes beside CQP.

use std::path::Path;

use super::cwb::Cwb;
use super::{Pair, beside_cqp};
use crate::measure::{geometric_mean, rounded_down, row, table};
use crate::stage::{Outcome, corpus_query};

struct Task {
    name: &'static str,
    query: &'static str,
    ours: &'static str,
    cqp: &'static str,
}

const PHRASE: &str = r#"[pos="ADJA"] [pos="NN"]"#;

const TASKS: [Task; 6] = [
    Task {
        name: "the first 20 lines of an adjective and a noun, with the total",
        query: PHRASE,
        ours: "--limit 20",
        cqp: "size A; set Context 8 words; cat A 0 19",
    },
    Task {
        name: "the first 20 adjectives, sorted by their right context",
        query: r#"[pos="ADJA"]"#,
        ours: "--sort right --limit 20",
        cqp: "sort A by word on matchend[1] .. matchend[8]; set Context 8 words; cat A 0 19",
    },
    Task {
        name: "an adjective and a noun, counted by the noun's lemma",
        query: PHRASE,
        ours: "--freq last:lemma",
        cqp: "group A matchend lemma",
    },
    Task { name: "the same, counted by both lemmas", query: PHRASE, ours: "--freq lemma", cqp: "count A by lemma" },
    Task {
        name: "*ich*, counted by the speaker's sex",
        query: r#"[lemma="ich"]"#,
        ours: "--freq speaker.sex",
        cqp: "group A match u_speaker_sex",
    },
    Task { name: "all lines of an adjective and a noun", query: PHRASE, ours: "", cqp: "set Context 8 words; cat A" },
];

pub fn run(index: &Path, cwb: &Cwb) -> Outcome {
    table("From hits to results", &["task", "CQP ms", "ours ms", "ratio", "on one thread"]);
    let mut all = Vec::new();
    for task in TASKS {
        let mut ours = corpus_query(index, task.query);
        ours.args(["--scope", "transcript"]).args(task.ours.split_whitespace());
        let pair = beside_cqp(cwb.cqp(task.query, task.cqp)?, ours)?;
        row(task.name, &pair.figures());
        all.push(pair);
    }
    let mean = |ratio: fn(&Pair) -> f64| rounded_down(geometric_mean(all.iter().map(ratio)));
    row("**geometric mean**", &[f64::NAN, f64::NAN, mean(Pair::ratio), mean(Pair::ratio_on_one_thread)]);
    Ok(())
}
