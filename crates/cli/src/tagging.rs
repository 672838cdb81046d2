//! `--tag`, and the offer to install its tagger.

use std::io::{self, IsTerminal, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use corpus::{Error, Installation, Library, Tagging};

use crate::exit::{Failure, note};

/// The flags that turn the built-in taggers on and off.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct TagArguments {
    /// Add lemmas and tags, by the tagger of each transcript's language or only by one library. An index remembers it
    #[arg(long, value_name = "LIBRARY", num_args = 0..=1, require_equals = true, ignore_case = true, value_parser = libraries())]
    tag: Option<Option<Library>>,
    /// Remove what --tag has added, and forget it
    #[arg(long, conflicts_with = "tag")]
    no_tag: bool,
}

fn libraries() -> impl TypedValueParser<Value = Library> {
    PossibleValuesParser::new(Library::ALL.map(Library::name)).try_map(|name| {
        Library::ALL.into_iter().find(|library| library.name().eq_ignore_ascii_case(&name)).ok_or("no such library")
    })
}

impl TagArguments {
    /// What they ask for.
    pub fn tagging(&self) -> Tagging {
        self.tag.map_or(if self.no_tag { Tagging::Off } else { Tagging::AsBefore }, Tagging::On)
    }
}

/// Does `work`. If that lacks a tagger and somebody is there to be asked, offers to install it, and tries again.
pub fn offering_installation<T>(mut work: impl FnMut() -> Result<T, Error>) -> Result<T, Failure> {
    match work() {
        Err(Error::TaggerMissing(_)) if io::stdin().is_terminal() && io::stderr().is_terminal() => {
            let installation = Installation::offer()?;
            write!(io::stderr(), "{} [y/N] ", installation.question())?;
            let mut answer = String::new();
            io::stdin().read_line(&mut answer)?;
            if !matches!(answer.trim().to_lowercase().as_str(), "y" | "yes") {
                return Err(Failure::new("nothing was installed, and nothing was tagged"));
            }
            note("Installing. This may take a minute.");
            installation.run()?;
            Ok(work()?)
        }
        outcome => Ok(outcome?),
    }
}
