//! What `corpus-query` makes of hits.

mod concordance;
mod counting;
mod cross_tables;
mod excerpts;
mod exports;
mod many_hits;
mod quoting;
mod sound;
mod study;
mod tiers;

use serde_json::Value;

use crate::support::{Desk, Outcome, has_python_with, repository, sample};

/// With the sample as its index.
fn on_sample() -> Desk {
    let desk = Desk::new();
    desk.index(&["build", &sample()]).ok();
    desk
}

/// A transcript of contributions such as `A: ja nein`. A is female and 9, B male and 10.
fn talk(contributions: &[&str]) -> String {
    let contribution = |text: &&str| {
        let (speaker, words) = text.split_once(": ").unwrap();
        let words = words.replace('&', "&amp;").replace('<', "&lt;");
        let words: String = words.split(' ').map(|word| format!("<w>{word}</w>")).collect();
        format!("<u who=\"#{speaker}\">{words}</u>")
    };
    format!(
        r#"<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><profileDesc><particDesc>
<person xml:id="A" n="A" sex="f"><age>9</age></person><person xml:id="B" n="B" sex="m"><age>10</age></person>
</particDesc></profileDesc></teiHeader><text xml:lang="de"><body>{}</body></text></TEI>"#,
        contributions.iter().map(contribution).collect::<String>()
    )
}

fn with_files(files: &[(&str, &str)]) -> Desk {
    let desk = Desk::new();
    files.iter().for_each(|(name, content)| desk.write(name, content));
    desk.index(&["build"]).ok();
    desk
}

/// `options` has no spaces inside an argument.
fn ask(desk: &Desk, query: &str, options: &str) -> Outcome {
    desk.query(&[query].into_iter().chain(options.split_whitespace()).collect::<Vec<_>>())
}

fn rows(desk: &Desk, query: &str, options: &str) -> Vec<Value> {
    let lines = ask(desk, query, &format!("{options} --format jsonl")).ok();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Some fields of each row: `ja 2; nein 1`.
fn fields(desk: &Desk, query: &str, options: &str, names: &str) -> String {
    let field = |row: &Value, name| row[name].as_str().map_or(row[name].to_string(), String::from);
    let row = |row: &Value| names.split(' ').map(|name| field(row, name)).collect::<Vec<_>>().join(" ");
    rows(desk, query, options).iter().map(row).collect::<Vec<_>>().join("; ")
}

/// Runs a check of `peers.py` in the desk's folder.
fn check_with_python(desk: &Desk, modules: &str, check: &str) {
    if has_python_with(modules) {
        let script = repository().join("crates/cli/tests/commands/results/peers.py");
        desk.run("python3", &[script.to_str().unwrap(), check, env!("CARGO_BIN_EXE_corpus-query")]).ok();
    }
}
