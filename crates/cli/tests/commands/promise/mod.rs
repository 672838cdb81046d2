//! What was written against a release keeps working: the calls in `tests/release-0.1/calls.txt` get
//! the answers that the programs of that release (commit 8cf6840) gave.
//!
//! Answers are only ever recorded from released programs. After adding a call, name their folder:
//!
//! ```sh
//! CORPUS_RECORD_FROM=/path/to/bin cargo test -p corpus-search --test commands promise::the_programs
//! ```
//!
//! That rewrites `answers.jsonl`, and then compares as usual. A call may go only if its recorded
//! answer was wrong.

mod answer;
mod calls;
mod library;

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::{Value, json};

use self::calls::Caller;
use crate::index::copy_files;
use crate::support::{Desk, repository};

fn release(name: &str) -> PathBuf {
    repository().join("crates/cli/tests/release-0.1").join(name)
}

fn desk_with_files() -> Desk {
    let desk = Desk::new();
    for (name, bytes) in files_below(&release("files")) {
        desk.write(&name, bytes);
    }
    copy_files(&repository().join("crates/cli/tests/format-1/index"), &desk.path("format-1"));
    desk
}

/// Each with its path from `folder`.
fn files_below(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            let inner = files_below(&entry.path());
            files.extend(inner.into_iter().map(|(path, bytes)| (format!("{name}/{path}"), bytes)));
        } else {
            files.push((name, fs::read(entry.path()).unwrap()));
        }
    }
    files
}

/// A `[call, answer]` for each call.
fn answers_of(programs: &Path) -> Vec<Value> {
    let calls = fs::read_to_string(release("calls.txt")).unwrap();
    let mut caller = Caller::new(programs, desk_with_files());
    let calls = calls.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    calls.map(|call| json!([call, caller.call(call)])).collect()
}

/// Advice for people to read, as the release worded it and as it is now.
const REWORDED: [(&str, &str); 2] =
    [("Until they are mended,", "Until they are fixed,"), ("the XML at this place.", "the XML at this position.")];

fn recorded() -> Vec<Value> {
    let lines = fs::read_to_string(release("answers.jsonl")).unwrap();
    let lines = REWORDED.iter().fold(lines, |lines, (then, now)| lines.replace(then, now));
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Whether two messages are the same, but for further values that an option takes.
fn lists_more(then: &str, now: &str) -> bool {
    let both = then.split_once("It takes: ").zip(now.split_once("It takes: "));
    both.is_some_and(|(then, now)| {
        then.0 == now.0 && then.1.split(", ").all(|value| now.1.split(", ").any(|known| known == value))
    })
}

/// Objects may gain fields, and options values. All else must be equal.
fn differences(place: &str, then: &Value, now: &Value) -> Vec<String> {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            let compare = |(name, then)| match now.get(name) {
                Some(now) => differences(&format!("{place}.{name}"), then, now),
                None => vec![format!("{place}.{name} is gone")],
            };
            then.iter().flat_map(compare).collect()
        }
        (Value::Array(then), Value::Array(now)) if then.len() == now.len() => {
            (0..then.len()).flat_map(|at| differences(&format!("{place}[{at}]"), &then[at], &now[at])).collect()
        }
        (Value::String(then), Value::String(now)) if lists_more(then, now) => Vec::new(),
        _ if then == now => Vec::new(),
        // The recorded answers have paths with `/`.
        (Value::String(then), Value::String(now))
            if cfg!(windows) && then.replace('\\', "/") == now.replace('\\', "/") =>
        {
            Vec::new()
        }
        _ => vec![format!("{place}\n  was {then}\n  is  {now}")],
    }
}

/// A known difference: the Advanced view has one more attribute, without which CLARIN's client fails.
fn remove_later_attribute(value: &mut Value) {
    match value {
        Value::String(text) => {
            for quote in ["\"", "&quot;"] {
                *text = text.replace(&format!("advanced{quote} unit={quote}item{quote}"), &format!("advanced{quote}"));
            }
        }
        Value::Array(items) => items.iter_mut().for_each(remove_later_attribute),
        Value::Object(fields) => fields.values_mut().for_each(remove_later_attribute),
        _ => {}
    }
}

/// A known difference: `check` has a warning that the release lacked, and counts it.
fn remove_later_warning(answers: &mut [Value]) {
    let call = answers.iter_mut().find(|one| one[0] == "corpus-index check faulty --format json").unwrap();
    let report = &mut call[1]["out"][0];
    report["findings"].as_array_mut().unwrap().retain(|finding| finding["code"] != "unused-times");
    report["warnings"] = (report["warnings"].as_i64().unwrap() - 1).into();
}

#[test]
fn the_programs_answer_as_the_released_ones_did() {
    if let Some(folder) = env::var_os("CORPUS_RECORD_FROM") {
        let answers = answers_of(&repository().join(folder));
        fs::write(release("answers.jsonl"), answers.iter().map(|one| format!("{one}\n")).collect::<String>()).unwrap();
    }
    let (then, mut now) = (recorded(), answers_of(Path::new(env!("CARGO_BIN_EXE_corpus-query")).parent().unwrap()));
    remove_later_warning(&mut now);
    now.iter_mut().for_each(remove_later_attribute);
    assert!(then.iter().map(|one| &one[0]).eq(now.iter().map(|one| &one[0])), "the calls are not those recorded");
    let compare = |(then, now): (&Value, &Value)| differences(&format!("{}: ", then[0]), &then[1], &now[1]);
    // The recorded tagger is a command for `sh`.
    let can_run = |(call, _): &(&Value, &Value)| !(cfg!(windows) && call[0].as_str().unwrap().contains("-tagger"));
    let broken: Vec<String> = then.iter().zip(&now).filter(can_run).flat_map(compare).collect();
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn only_a_new_field_is_no_difference() {
    let then = json!({"hits": [{"from": 1, "end": null}]});
    let count = |now| differences("", &then, &now).len();
    assert_eq!(count(json!({"hits": [{"from": 1, "end": null, "new": 2}]})), 0);
    assert_eq!(count(json!({"hits": [{"from": 2, "end": null}]})), 1);
    assert_eq!(count(json!({"hits": [{"from": 1}]})), 1);
    assert_eq!(count(json!({"hits": [{"from": 1, "end": null}, {}]})), 1);
    assert!(lists_more("It takes: a, c", "It takes: a, b, c") && !lists_more("It takes: a, c", "It takes: a, b"));
}
