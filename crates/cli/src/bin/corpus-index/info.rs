//! `corpus-index info`

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use corpus::{Origin, Summary, TaggedFiles, counted, grouped};
use corpus_search::{Failure, note};
use indicatif::DecimalBytes;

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
    let corpus = corpus_search::open(Origin::indexes(&arguments.index)?)?;
    let (index, is_outdated) = (corpus.summary(), corpus.newer_sources(false).inspect(|text| note(text)).is_some());
    let text = match arguments.format {
        Format::Text => as_text(&index, &corpus.tagging()),
        Format::Json => format!("{:#}", as_json(&index, &corpus.tagging(), is_outdated)),
    };
    writeln!(io::stdout().lock(), "{text}")?;
    Ok(ExitCode::SUCCESS)
}

fn as_json(index: &Summary, tagging: &[TaggedFiles], is_outdated: bool) -> serde_json::Value {
    let catalog = index.catalog;
    serde_json::json!({
        "transcripts": index.transcripts,
        "tokens": index.tokens,
        "words": index.words,
        "attributes": catalog.attributes,
        "layers": index.layers(),
        "units": catalog.unit_tiers,
        "dependencies": catalog.dependencies,
        "metadata": catalog.metadata_names(),
        "timed": catalog.timed,
        "left_out": index.left_out.iter().map(|file| &file.path).collect::<Vec<_>>(),
        "doubts": index.doubts,
        "tagging": tagging,
        "shards": index.shards,
        "outdated": is_outdated,
        "bytes": index.bytes,
        "format": index.format,
    })
}

fn as_text(index: &Summary, tagging: &[TaggedFiles]) -> String {
    let catalog = index.catalog;
    let list = |names: Vec<&str>| {
        if names.is_empty() { "none".into() } else { names.join(", ") }
    };
    let paths: Vec<_> = index.folders.iter().map(|path| path.display().to_string()).collect();
    // Every corpus has floors, though its catalog does not name them.
    let layers: BTreeSet<&str> = catalog.layer_names().into_iter().chain(["floor"]).collect();
    let mut rows = vec![
        ("index", format!("{} ({}, format {})", paths.join(", "), DecimalBytes(index.bytes), index.format)),
        ("transcripts", grouped(index.transcripts)),
        ("tokens", grouped(index.tokens)),
        ("words", grouped(index.words)),
        ("times", if catalog.timed { "yes" } else { "none" }.into()),
        ("attributes", list(catalog.attributes.iter().map(String::as_str).collect())),
        ("layers", list(layers.into_iter().collect())),
        ("metadata", list(catalog.metadata_names().iter().map(String::as_str).collect())),
    ];
    let tier = |(name, attributes): (&String, &BTreeSet<String>)| match Vec::from_iter(attributes.iter().cloned()) {
        attributes if attributes.is_empty() => name.clone(),
        attributes => format!("{name} (with {})", attributes.join(", ")),
    };
    let tiers: Vec<String> = catalog.unit_tiers.iter().map(tier).collect();
    rows.extend((!tiers.is_empty()).then(|| ("units", tiers.join(", "))));
    rows.extend(catalog.dependencies.then(|| ("dependencies", "yes".into())));
    rows.extend(tagging.iter().map(|TaggedFiles { language, tagger, files, .. }| match tagger {
        Some(tagger) => ("tagged", format!("{} in {language}, by {tagger}", counted(files.len() as u64, "file"))),
        None => ("not tagged", files.join(", ")),
    }));
    if !index.shards.is_empty() {
        rows.insert(1, ("shards", index.shards.join(", ")));
    }
    let line = |(name, value): &(&str, String)| format!("{name:<12} {}", value.replace(char::is_control, "\u{fffd}"));
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}
