//! What the person who starts the server decides, and is told.

use std::path::PathBuf;
use std::time::Duration;

use corpus::{Corpus, Error, Observer, Tagging};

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
    /// The folder of the collections, unless it is the usual one.
    pub collections: Option<PathBuf>,
    /// For the first build.
    pub tagging: Tagging,
    pub deadline: Duration,
}

/// The terminal that the server was started in.
pub trait Console: Sync {
    /// The page can be opened.
    fn listening(&self);
    /// The corpus can be searched.
    fn opened(&self, corpus: &Corpus);
    /// For one build.
    fn progress(&self) -> Box<dyn Observer>;
    /// Builds. If that lacks a tagger and somebody is there to be asked, offers to install it, and builds again.
    fn offering_installation(&self, build: &mut dyn FnMut() -> Result<Corpus, Error>) -> Result<Corpus, Error>;
    fn note(&self, text: &str);
}
