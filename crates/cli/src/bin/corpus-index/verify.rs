//! `corpus-index verify`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use corpus::Origin;
use corpus_search::{Failure, INCOMPLETE};

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder of the index; may be given several times [default: $CORPUS_INDEX, else the nearest corpus.index]
    #[arg(long, value_name = "DIR")]
    index: Vec<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let (mut status, mut out) = (ExitCode::SUCCESS, io::stdout().lock());
    for (path, faults) in Origin::indexes(&arguments.index)?.verify()? {
        if faults.is_empty() {
            writeln!(out, "{}: every file matches its checksum.", path.display())?;
        } else {
            faults.iter().try_for_each(|fault| writeln!(out, "{fault}"))?;
            status = ExitCode::from(INCOMPLETE);
        }
    }
    Ok(status)
}
