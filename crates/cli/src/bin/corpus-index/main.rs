//! `corpus-index`: builds and inspects indexes, and checks and converts transcripts.

mod build;
mod check;
mod collections;
mod convert;
mod findings;
mod info;
mod labelling;
mod verify;

use std::process::ExitCode;

use clap::Parser;

const EXAMPLES: &str = "\
Examples:
  corpus-index build                  index the transcripts in this folder and below
  corpus-index build talks --index talks.index
  corpus-index info                   what the index holds
  corpus-index check talks            what is wrong with the files
  corpus-index convert talks --to tei --output talks-tei";
const BUILD: &str = "\
Examples:
  corpus-index build                                  this folder and below, into corpus.index
  corpus-index build talks --index talks.index
  corpus-index build --tag                            with lemmas and tags, from now on
  corpus-index build talks --metadata speakers.xlsx
  corpus-index build talks --shard 1/8 --index shards/1";
const INFO: &str = "\
Examples:
  corpus-index info                                   the nearest corpus.index
  corpus-index info --index talks.index --format json";
const CHECK: &str = "\
Examples:
  corpus-index check talks
  corpus-index check talks --all --metadata speakers.xlsx";
const CONVERT: &str = "\
Examples:
  corpus-index convert talks --to tei --output talks-tei
  corpus-index convert talks/phone.xml --to eaf --output elan";
const IMPORT: &str = "\
Examples:
  corpus-index import hits.xlsx --collect ja          your own columns become codes
  corpus-index import hits.csv --collect ja --drop-missing --corpus talks";
const COLLECTIONS: &str = "\
Examples:
  corpus-index collections                            each with its items, codes and lost items
  corpus-index collections ja --items lost            the lost items of one
  corpus-index collections ja --items 3,7 --code function=agree
  corpus-index collections ja --items 12 --drop";
const VERIFY: &str = "\
Examples:
  corpus-index verify                                 the nearest corpus.index
  corpus-index verify --index /mnt/copy/talks.index";

/// Builds the index that corpus-query searches.
#[derive(Parser)]
#[command(name = "corpus-index", version, before_help = EXAMPLES)]
enum Command {
    /// Build the index, or bring it up to date
    #[command(before_help = BUILD)]
    Build(build::Arguments),
    /// Show what is in an index
    #[command(before_help = INFO)]
    Info(info::Arguments),
    /// List the faults of transcripts and their metadata
    #[command(before_help = CHECK)]
    Check(check::Arguments),
    /// Write transcripts in another format
    #[command(before_help = CONVERT)]
    Convert(convert::Arguments),
    /// Take an exported table, with the columns that you added, into a collection
    #[command(before_help = IMPORT)]
    Import(collections::ImportArguments),
    /// List the collections, or show or change the items of one
    #[command(before_help = COLLECTIONS)]
    Collections(collections::Arguments),
    /// Read a whole index against its checksums
    #[command(before_help = VERIFY)]
    Verify(verify::Arguments),
}

fn main() -> ExitCode {
    corpus_search::run(|| match corpus_search::parse_arguments()? {
        Command::Build(arguments) => build::run(arguments),
        Command::Info(arguments) => info::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Convert(arguments) => convert::run(arguments),
        Command::Import(arguments) => collections::import(arguments),
        Command::Collections(arguments) => collections::run(arguments),
        Command::Verify(arguments) => verify::run(arguments),
    })
}
