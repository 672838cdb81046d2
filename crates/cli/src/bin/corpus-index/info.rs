//! `corpus-index info`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use corpus_search::{Failure, note_newer_sources, open_index};
use corpus_store::{FORMAT_VERSION, Index};
use indicatif::{DecimalBytes, HumanCount};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder of the index; several are taken as one [default: $CORPUS_INDEX, else the nearest corpus.index]
    #[arg(long, value_name = "DIR")]
    index: Vec<PathBuf>,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let index = open_index(&arguments.index, None)?.index;
    let is_outdated = note_newer_sources();
    let text = match arguments.format {
        Format::Text => as_text(&index),
        Format::Json => format!("{:#}", as_json(&index, is_outdated)),
    };
    writeln!(io::stdout().lock(), "{text}")?;
    Ok(ExitCode::SUCCESS)
}

fn shards(index: &Index) -> Vec<String> {
    index.shards().map(|shard| shard.to_string()).collect()
}

fn as_json(index: &Index, is_outdated: bool) -> serde_json::Value {
    let catalog = index.catalog();
    serde_json::json!({
        "transcripts": index.transcript_count(),
        "tokens": index.token_count(),
        "words": index.word_count(),
        "attributes": catalog.attributes,
        "layers": catalog.layer_names(),
        "metadata": catalog.metadata_names(),
        "timed": catalog.timed,
        "left_out": index.left_out().iter().map(|file| &file.path).collect::<Vec<_>>(),
        "doubts": index.doubts(),
        "shards": shards(index),
        "outdated": is_outdated,
        "bytes": index.size_on_disk(),
        "format": FORMAT_VERSION,
    })
}

fn as_text(index: &Index) -> String {
    let catalog = index.catalog();
    let list = |names: Vec<&str>| {
        if names.is_empty() { "none".into() } else { names.join(", ") }
    };
    let paths: Vec<_> = index.paths().map(|path| path.display().to_string()).collect();
    let mut rows = vec![
        ("index", format!("{} ({}, format {FORMAT_VERSION})", paths.join(", "), DecimalBytes(index.size_on_disk()))),
        ("transcripts", HumanCount(index.transcript_count()).to_string()),
        ("tokens", HumanCount(index.token_count()).to_string()),
        ("words", HumanCount(index.word_count()).to_string()),
        ("times", if catalog.timed { "yes" } else { "none" }.into()),
        ("attributes", list(catalog.attributes.iter().map(String::as_str).collect())),
        ("layers", list(catalog.layer_names().into_iter().collect())),
        ("metadata", list(catalog.metadata_names().iter().map(String::as_str).collect())),
    ];
    if index.shards().next().is_some() {
        rows.insert(1, ("shards", shards(index).join(", ")));
    }
    let line = |(name, value): &(&str, String)| format!("{name:<12} {}", value.replace(char::is_control, "\u{fffd}"));
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}
