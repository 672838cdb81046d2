//! What may make a count wrong, as the build found it.

use serde::{Deserialize, Serialize};

/// A query shows no more lines than this.
const MOST_LINES: usize = 3;
const READ_MORE: &str = "Run `corpus-index check` on the corpus for more.";
/// These arise in tagging, of which `check` knows nothing.
const OF_TAGGING: [&str; 2] = ["untagged", "unsure-language"];

/// All doubts of one kind.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Doubt {
    /// The name that `accept` in `corpus.toml` takes.
    pub kind: String,
    /// What the kind means, in a few words.
    pub cause: String,
    /// How many files raise it.
    pub files: usize,
    /// The first of them, below the corpus folder.
    pub file: String,
    /// What was seen in that file.
    pub example: String,
}

/// Whether a line may quote from a file. One that is passed on to others must not, since the file
/// may be one that they are not meant to see.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    /// It may give an example from the file.
    Examples,
    /// It may only name the file.
    Nothing,
}

impl Doubt {
    /// The doubt as a line of a message.
    pub fn line(&self, quoting: Quoting) -> String {
        let others = match self.files {
            0 | 1 => String::new(),
            2 => " and 1 more file".into(),
            files => format!(" and {} more files", files - 1),
        };
        let example = if quoting == Quoting::Examples { format!(" ({})", self.example) } else { String::new() };
        let more = if OF_TAGGING.contains(&self.kind.as_str()) { String::new() } else { format!(" {READ_MORE}") };
        let line = format!("doubt: {}{others}: {}{example}.{more} [{}]", self.file, self.cause, self.kind);
        line.replace(char::is_control, "\u{fffd}")
    }
}

pub(super) fn merge(all: &mut Vec<Doubt>, more: Vec<Doubt>) {
    for doubt in more {
        match all.iter_mut().find(|known| known.kind == doubt.kind) {
            // Every shard sees what is wrong with a table.
            Some(known) if known.file == doubt.file => known.files = known.files.max(doubt.files),
            Some(known) => known.files += doubt.files,
            None => all.push(doubt),
        }
    }
}

/// The last line sums up the kinds that get none of their own.
pub(super) fn lines(all: &[Doubt], quoting: Quoting) -> Vec<String> {
    let (shown, rest) = all.split_at(if all.len() > MOST_LINES { MOST_LINES - 1 } else { all.len() });
    let brief = |doubt: &Doubt| {
        format!("{} ({} {})", doubt.cause, doubt.files, if doubt.files == 1 { "file" } else { "files" })
    };
    let summary = (!rest.is_empty())
        .then(|| format!("doubt: also, {}. {READ_MORE}", rest.iter().map(brief).collect::<Vec<_>>().join("; ")));
    shown.iter().map(|doubt| doubt.line(quoting)).chain(summary).collect()
}
