//! `corpus-index`: builds and inspects indexes, and checks and converts transcripts.

mod build;
mod check;
mod convert;
mod findings;
mod info;
mod reading;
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

/// Builds the index that corpus-query searches.
#[derive(Parser)]
#[command(name = "corpus-index", version, before_help = EXAMPLES)]
enum Command {
    /// Build the index, or bring it up to date
    Build(build::Arguments),
    /// Show what is in an index
    Info(info::Arguments),
    /// List the faults of transcripts and their metadata
    Check(check::Arguments),
    /// Write transcripts in another format
    Convert(convert::Arguments),
    /// Read a whole index against its checksums
    Verify(verify::Arguments),
}

fn main() -> ExitCode {
    corpus_search::run(|| match Command::parse() {
        Command::Build(arguments) => build::run(arguments),
        Command::Info(arguments) => info::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Convert(arguments) => convert::run(arguments),
        Command::Verify(arguments) => verify::run(arguments),
    })
}
