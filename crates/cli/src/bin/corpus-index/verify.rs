//! `corpus-index verify`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use corpus_search::{Failure, INCOMPLETE, find_index};

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder of the index [default: $CORPUS_INDEX, else the nearest corpus.index]
    #[arg(long, value_name = "DIR")]
    index: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let path = find_index(arguments.index.as_deref())?;
    let (faults, mut out) = (corpus_store::verify(&path)?, io::stdout().lock());
    if faults.is_empty() {
        writeln!(out, "{}: every file matches its checksum.", path.display())?;
        return Ok(ExitCode::SUCCESS);
    }
    faults.iter().try_for_each(|fault| writeln!(out, "{fault}"))?;
    Ok(ExitCode::from(INCOMPLETE))
}
