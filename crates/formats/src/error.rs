//! Why a file cannot be read.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::Location;

/// Boxed, so that results stay small on the readers' hot paths.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    location: Location,
    cause: String,
    fix: String,
}

impl Error {
    /// An error of a whole file. `cause` has no full stop; `fix` is a sentence.
    pub fn new(path: impl Into<PathBuf>, cause: impl Into<String>, fix: impl Into<String>) -> Error {
        Error::at(Location::of_file(path), cause, fix)
    }

    pub fn at(location: Location, cause: impl Into<String>, fix: impl Into<String>) -> Error {
        Error(Box::new(Details { location, cause: cause.into(), fix: fix.into() }))
    }

    pub fn io(path: &Path, error: &std::io::Error) -> Error {
        use std::io::ErrorKind::*;
        match error.kind() {
            NotFound => Error::new(path, "there is no such file or folder", "Check the spelling of the path."),
            PermissionDenied => Error::new(path, "access is denied", "Ask its owner for permission."),
            // There no shell expands `*`, and `"my talks\"` arrives with the second quote in it.
            InvalidFilename if cfg!(windows) => Error::new(
                path,
                "Windows allows none of * ? \" < > | in a path",
                "Name the folder of your files, without a \\ at its end.",
            ),
            _ => Error::new(path, error.to_string(), "Check that the drive is there and the file is complete."),
        }
    }

    pub fn location(&self) -> &Location {
        &self.0.location
    }

    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    pub fn fix(&self) -> &str {
        &self.0.fix
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}: {}. {}", self.location(), self.cause(), self.fix())
    }
}

impl std::error::Error for Error {}
