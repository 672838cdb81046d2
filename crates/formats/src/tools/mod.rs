//! Readers for what transcription tools, treebanks and speech recognisers save.
//!
//! Each gathers [`draft::Utterance`]s in a [`draft::Draft`]. Those of tools that show a score
//! only list their [`tiers`], and leave the rest to that module.

pub mod alignment;
pub(crate) mod chat;
pub mod conllu;
pub(crate) mod convokit;
pub mod dialogue;
mod draft;
pub(crate) mod elan;
pub(crate) mod exmaralda;
pub(crate) mod folia;
pub(crate) mod folker;
mod groups;
mod interjection;
pub(crate) mod interlinear;
mod label;
pub(crate) mod micase;
pub(crate) mod nist;
pub mod nxt;
pub mod office;
pub(crate) mod praat;
pub(crate) mod santa_barbara;
pub(crate) mod subtitles;
pub mod table;
mod tiers;
mod timed;
pub(crate) mod transcriber;
mod trigraphs;
pub(crate) mod whisper;
mod wording;

pub use tiers::{Role, TierSetting};
pub(crate) use trigraphs::escape_backslashes;

use corpus_model::Span;

use crate::reserved::is_built_in;
use crate::tokenize::{Notation, PrivateMark};

/// The lines of a text with their offsets, whatever ends them.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let length = rest.find(['\n', '\r']).unwrap_or(rest.len());
        let line = (start, &rest[..length]);
        start += length + if rest[length..].starts_with("\r\n") { 2 } else { 1 };
        Some(line)
    })
}

/// A span over these positions, in whatever order they are.
fn span_at(mut positions: Vec<u32>, value: &str) -> Span {
    positions.sort_unstable();
    let runs = positions.chunk_by(|a, b| b - a <= 1).map(|run| run[0]..run[run.len() - 1] + 1);
    Span { runs: runs.collect(), value: value.into(), ..Span::default() }
}

/// Adds the marks of a well-known corpus behind those of `corpus.toml`: each a pattern, and what it becomes.
fn with_marks(notation: Notation, marks: &[(&str, &str)]) -> Notation {
    let mark = |(pattern, becomes): &(&str, &str)| PrivateMark::new(pattern, becomes, None).expect("the mark is sound");
    Notation {
        private_marks: notation.private_marks.iter().cloned().chain(marks.iter().map(mark)).collect(),
        ..notation
    }
}

/// A tool's name for a tier or attribute, as a query can spell it.
pub(crate) fn query_name(name: &str) -> corpus_model::Text {
    let name = crate::text::clean(name);
    let words: Vec<_> = name
        .split(|character: char| !character.is_alphanumeric() && character != '-')
        .filter(|word| !word.is_empty())
        .collect();
    match words.join("_") {
        name if name.starts_with(char::is_alphabetic) => name.into(),
        name => format!("tier_{name}").trim_end_matches('_').into(),
    }
}

/// Adds a value under a name that a file gives, such as the feature `Number[psor]`.
pub(crate) fn add_attribute(attributes: &mut corpus_model::Attributes, name: &str, value: &str) {
    if name.bytes().all(|byte| byte.is_ascii_alphabetic()) && !name.is_empty() && !is_built_in(name) {
        return attributes.append(name, value);
    }
    let name = query_name(name);
    attributes.append(&if is_built_in(&name) { format!("source_{name}").into() } else { name }, value);
}
