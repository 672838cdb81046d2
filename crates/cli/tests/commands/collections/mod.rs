//! Collections, through the commands.

mod corrections;
mod files;
mod importing;
mod random_edits;
mod random_talk;
mod using;

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{Desk, sample};

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path() {
            folder if folder.is_dir() => copy_folder(&folder, &to.join(entry.file_name())),
            file => drop(fs::copy(file, to.join(entry.file_name())).unwrap()),
        }
    }
}

/// The desk is the corpus folder.
fn copy_of_sample() -> Desk {
    let desk = Desk::new();
    copy_folder(sample().as_ref(), &desk.path(""));
    desk.index(&["build"]).ok();
    desk
}

/// `A: ja/w1 gut | B: nein`, where a word may have an id.
fn talk(text: &str) -> String {
    let word = |word: &str| match word.split_once('/') {
        Some((word, id)) => format!("<w xml:id=\"{id}\">{word}</w>"),
        None => format!("<w>{word}</w>"),
    };
    let contribution = |text: &str| {
        let (speaker, words) = text.split_once(": ").unwrap_or(("A", text));
        format!("<u who=\"#{speaker}\">{}</u>\n", String::from_iter(words.split(' ').map(word)))
    };
    tei("", &String::from_iter(text.split(" | ").map(contribution)))
}

fn desk_with(text: &str) -> Desk {
    let desk = Desk::new();
    desk.write("a.xml", talk(text));
    desk.index(&["build"]).ok();
    desk
}

fn tei(timeline: &str, body: &str) -> String {
    let persons = r#"<person xml:id="A" n="A"/><person xml:id="B" n="B"/><person xml:id="C" n="C"/>"#;
    let header = format!("<teiHeader><profileDesc><particDesc>{persons}</particDesc></profileDesc></teiHeader>");
    format!("<TEI xmlns=\"http://www.tei-c.org/ns/1.0\">{header}<text>{timeline}<body>{body}</body></text></TEI>")
}

fn rows(desk: &Desk, arguments: &[&str]) -> Vec<Value> {
    let printed = desk.query(&[arguments, &["--format", "jsonl"]].concat()).ok();
    printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The fields of each row between colons, and the rows between spaces.
fn fields(desk: &Desk, arguments: &[&str], names: &[&str]) -> String {
    let text = |value: &Value| value.as_str().map_or(value.to_string(), String::from);
    let row = |row: &Value| Vec::from_iter(names.iter().map(|name| text(&row[name]))).join(":");
    Vec::from_iter(rows(desk, arguments).iter().map(row)).join(" ")
}

fn count(desk: &Desk, arguments: &[&str]) -> usize {
    desk.query(&[arguments, &["--count"]].concat()).ok().trim().parse().unwrap()
}

/// Collects the hits by way of a table, each with its row number as the code `n`.
fn collect_numbered(desk: &Desk, name: &str, query: &[&str], corpus: &[&str]) {
    let table = desk.query(&[query, corpus, &["--format", "tsv"]].concat()).ok();
    let numbered = |(number, line)| format!("{line}\t{}\n", if number == 0 { "n".into() } else { format!("{number}") });
    desk.write(".numbered.tsv", String::from_iter(table.lines().enumerate().map(numbered)));
    desk.index(&[&["import", ".numbered.tsv", "--collect", name], corpus].concat()).ok();
}
