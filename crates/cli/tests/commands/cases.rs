//! Runs the tables in `tests/cases`. A case has `why`, `query`, optional `args`, and a `corpus`,
//! unless its table has one. It expects any of:
//!
//! - `hits`: in order, as `"from-to"`, or `"from"` for one token
//! - `count`: both as listed and as `--count` prints it
//! - `fields`: for each named JSON field, its value in every row
//! - `note`: a text on standard error
//! - `quiet`: a text that is not there
//! - `error`: exit status 2, and a text on standard error

use std::fs;

use serde_json::Value;

use crate::support::{Desk, is_there, repository};

fn is_like(found: &Value, wanted: &Value) -> bool {
    match wanted {
        Value::Object(fields) => fields.iter().all(|(name, wanted)| is_like(&found[name], wanted)),
        Value::Number(number) if number.is_f64() => {
            found.as_f64().is_some_and(|found| (found - number.as_f64().unwrap()).abs() < 0.006)
        }
        _ if wanted == "null" => found.is_null(),
        _ => found == wanted,
    }
}

fn check(case: &Value, corpus: &str, desk: &Desk) {
    let folder = repository().join("crates/cli/tests/cases");
    let corpus = match corpus.strip_prefix("../") {
        Some(real) => repository().join("../shared").join(real),
        None => folder.join(corpus),
    };
    if !corpus.starts_with(&folder) && !is_there("../shared/corpora", corpus.exists()) {
        return;
    }
    let call = |more: &[&str]| {
        let own = case["args"].as_array().into_iter().flatten().map(|argument| argument.as_str().unwrap());
        let mut command = desk.command(env!("CARGO_BIN_EXE_corpus-query"), more);
        command.current_dir(&folder).arg("--corpus").arg(&corpus).arg(case["query"].as_str().unwrap()).args(own);
        let output = command.output().unwrap();
        (output.status.code(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    let (status, out, err) = call(&["--format", "jsonl"]);
    let said = case["error"].as_str().or(case["note"].as_str()).unwrap_or_default();
    assert!(status == Some(if case["error"].is_null() { 0 } else { 2 }) && err.contains(said), "{case}: {err}");
    assert!(case["quiet"].as_str().is_none_or(|text| !err.contains(text)), "{case}: {err}");
    let rows: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    if !case["hits"].is_null() {
        let place = |row: &Value| match (&row["from"], &row["to"]) {
            (from, to) if from == to => from.to_string(),
            (from, to) => format!("{from}-{to}"),
        };
        assert_eq!(rows.iter().map(place).collect::<Value>(), case["hits"], "{case}");
    }
    if let Some(count) = case["count"].as_u64() {
        assert_eq!((rows.len() as u64, call(&["--count"]).1), (count, format!("{count}\n")), "{case}");
    }
    for (name, wanted) in case["fields"].as_object().into_iter().flatten() {
        let wanted = wanted.as_array().unwrap();
        let agrees = rows.len() == wanted.len() && rows.iter().zip(wanted).all(|(row, it)| is_like(&row[name], it));
        assert!(agrees, "{case}: {out}");
    }
}

#[test]
fn every_case_gives_its_answer() {
    let desk = Desk::new();
    for name in [
        "core",
        "language",
        "dialects",
        "analysis",
        "formats",
        "reading",
        "field",
        "tiers",
        "new-formats",
        "folders",
        "studies",
        "foreign",
    ] {
        let text = fs::read_to_string(repository().join(format!("crates/cli/tests/cases/{name}.toml"))).unwrap();
        let table: Value = toml::from_str(&text).unwrap();
        for case in table["case"].as_array().unwrap() {
            check(case, case["corpus"].as_str().or(table["corpus"].as_str()).unwrap(), &desk);
        }
    }
}
