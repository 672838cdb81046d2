//! What someone needs to get the same result again.

use std::path::Path;

use corpus_export::{counted, grouped};
use corpus_store::{Index, Quoting};
use serde_json::Value;

use crate::Request;
use crate::request::{Declaration, Group, OPTIONS, Shape};

/// Keeps a word list within the cells of a spreadsheet.
const ENTRIES_AT_ONCE: usize = 100;

/// Names and values.
pub(crate) fn of(request: &Request, corpus_name: &str, index: &Index) -> Vec<(&'static str, String)> {
    let mut facts = vec![("query", request.query.clone())];
    for option in OPTIONS.iter().filter(|option| has_effect(option, request)) {
        match ((option.shape)(), (option.get)(request)) {
            (Shape::Map, Value::Array(pairs)) => {
                facts.extend(pairs.iter().flat_map(lines_of_pair).map(|line| (option.name, line)));
            }
            (_, Value::Array(items)) => facts.push((option.name, joined(&items, ","))),
            (_, value) => facts.push((option.name, text(&value))),
        }
    }
    let (tokens, words) = (grouped(index.token_count()), grouped(index.word_count()));
    let transcripts = counted(index.transcript_count(), "transcript");
    facts.extend([("corpus", corpus_name.into()), ("size", format!("{transcripts}, {tokens} tokens, {words} words"))]);
    // Exports are passed on, so they name no folder of this computer.
    facts.extend(index.gaps().iter().filter_map(|gap| Some(("incomplete", gap.lines().next()?.into()))));
    let names = index.left_out().iter().filter_map(|file| Path::new(&file.path).file_name());
    facts.extend(names.map(|name| ("left out", name.to_string_lossy().into())));
    let lines = index.doubts().iter().map(|doubt| doubt.line(Quoting::Nothing));
    facts.extend(lines.map(|line| ("doubt", line.trim_start_matches("doubt: ").into())));
    let groups = corpus_indexer::tagging_memo(index).groups().into_iter();
    let mut taggers: Vec<_> = groups.filter_map(|one| Some(format!("{}: {}", one.language, one.tagger?))).collect();
    taggers.dedup();
    facts.push(("taggers", taggers.join(", ")));
    facts.push(("version", concat!("corpus-search ", env!("CARGO_PKG_VERSION")).into()));
    facts.retain(|(_, value)| !value.is_empty());
    facts
}

fn has_effect(option: &Declaration, request: &Request) -> bool {
    let is_given = |name| Declaration::named(name).is_ok_and(|needed| !(needed.get)(request).is_null());
    let is_used = option.group != Group::Output && !(option.group == Group::Concordance && request.is_table());
    let is_replaced = option.name == "window" && request.by.is_some();
    is_used
        && !is_replaced
        && option.needs.is_none_or(|needs| needs.split('|').any(is_given))
        && !((option.get)(request) == 0 && option.default() == 0)
}

fn lines_of_pair(pair: &Value) -> Vec<String> {
    let name = text(&pair[0]);
    match &pair[1] {
        Value::Array(entries) => {
            entries.chunks(ENTRIES_AT_ONCE).map(|entries| format!("{name}: {}", joined(entries, ", "))).collect()
        }
        value => vec![format!("{name}={}", text(value))],
    }
}

fn joined(items: &[Value], separator: &str) -> String {
    items.iter().map(text).collect::<Vec<_>>().join(separator)
}

fn text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
