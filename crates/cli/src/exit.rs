//! Messages on standard error, and the exit status.

use std::error::Error;
use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;
use std::{panic, thread};

/// The command finished, but a transcript was left out or `check` found errors.
pub const INCOMPLETE: u8 = 1;
pub(crate) const COULD_NOT_RUN: u8 = 2;

/// Why a command could not run. Any error turns into one with `?`.
#[derive(Debug)]
pub struct Failure(Box<dyn Error + Send + Sync>);

impl Failure {
    /// A failure with this text.
    pub fn new(message: impl Display) -> Failure {
        Failure(message.to_string().into())
    }

    fn is_closed_pipe(&self) -> bool {
        let mut causes = std::iter::successors(Some(&*self.0 as &(dyn Error + 'static)), |&error| error.source());
        causes.any(|cause| {
            cause.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        })
    }
}

impl<E: Error + Send + Sync + 'static> From<E> for Failure {
    fn from(error: E) -> Failure {
        Failure(Box::new(error))
    }
}

impl Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// Messages quote users' files, whose control characters must not reach the terminal.
pub(crate) fn say(kind: &str, text: impl Display) {
    let text = text.to_string().replace(|character: char| character.is_control() && character != '\n', "\u{fffd}");
    let _ = writeln!(io::stderr().lock(), "{kind}: {text}");
}

/// Writes a line that starts with `note:`.
pub fn note(text: impl Display) {
    say("note", text);
}

/// `line` starts with `doubt:` itself, and has no control characters.
pub fn doubt(line: impl Display) {
    let _ = writeln!(io::stderr().lock(), "{line}");
}

/// Runs a command, and ends quietly if its reader has gone, as `head` does.
pub fn run(command: fn() -> Result<ExitCode, Failure>) -> ExitCode {
    match if cfg!(windows) { on_large_stack(command) } else { command() } {
        Ok(status) => status,
        Err(failure) if failure.is_closed_pipe() => ExitCode::SUCCESS,
        Err(failure) => {
            say("error", failure);
            ExitCode::from(COULD_NOT_RUN)
        }
    }
}

/// Windows gives the main thread 1 MB, and other systems 8, which a deeply nested query may need.
fn on_large_stack(command: fn() -> Result<ExitCode, Failure>) -> Result<ExitCode, Failure> {
    let thread = thread::Builder::new().stack_size(8 << 20).spawn(command)?;
    thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
}
