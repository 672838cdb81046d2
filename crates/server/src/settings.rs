//! What the person who starts the server decides.

use std::path::PathBuf;
use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Access {
    /// Only requests that are addressed to this computer by a loopback name.
    Local,
    /// Whoever has this token.
    Token(String),
    Public,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub access: Access,
    /// The corpus's name, for people.
    pub title: String,
    /// The corpus's persistent identifier; else its address stands for it.
    pub pid: Option<String>,
    /// The address behind a proxy, with a closing `/`.
    pub url: Option<String>,
    /// Another folder with recordings.
    pub media: Option<PathBuf>,
    pub deadline: Duration,
}
