//! Sorting, counting and printing hits, as whole processes beside CQP.

use std::path::Path;
use std::process::Stdio;

use super::cwb::Cwb;
use crate::measure::{in_turns, row, table, time};
use crate::stage::{Outcome, corpus_query, output};

const TURNS: usize = 9;

struct Task {
    name: &'static str,
    query: &'static str,
    ours: &'static str,
    cqp: &'static str,
}

const TASKS: [Task; 3] = [
    Task {
        name: "sort `[pos=\"ADJA\"]` by the right context",
        query: r#"[pos="ADJA"]"#,
        // A line from well inside the order, so that all of it has to be found.
        ours: "--sort right --offset 20000 --limit 1",
        cqp: "sort A by word on matchend[1] .. matchend[8]",
    },
    Task {
        name: "count `[pos=\"ADJA\"] [pos=\"NN\"]` by the noun's lemma",
        query: r#"[pos="ADJA"] [pos="NN"]"#,
        ours: "--freq last:lemma",
        cqp: r#"group A matchend lemma > "/dev/null""#,
    },
    Task {
        name: "print the lines of `[pos=\"ADJA\"]`",
        query: r#"[pos="ADJA"]"#,
        ours: "",
        cqp: r#"set Context 8 words; cat A > "/dev/null""#,
    },
];

pub fn run(index: &Path, cwb: &Cwb) -> Outcome {
    table("From hits to results", &["task", "CQP ms", "ours ms", "ratio"]);
    for task in TASKS {
        let mut ours = corpus_query(index, task.query);
        ours.args(["--scope", "transcript"]).args(task.ours.split_whitespace());
        let mut commands = [cwb.cqp(task.query, task.cqp)?, ours];
        let [cqp, ours] = in_turns(TURNS, |side| time(|| output(commands[side].stdout(Stdio::null()))))?;
        row(task.name, &[cqp, ours, cqp / ours]);
    }
    Ok(())
}
