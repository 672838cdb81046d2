//! The built-in taggers, as the front ends see them.

use std::path::PathBuf;

use corpus_sources::built_in::{self, TaggedFiles};

use crate::origin::path_in_environment;
use crate::{Corpus, Error};

/// Where our own Python environment lies. Unlike a cache, it is not made anew without asking.
pub(crate) fn environment_folder() -> Option<PathBuf> {
    Some(path_in_environment("XDG_DATA_HOME").or_else(dirs::data_local_dir)?.join("corpus-search").join("taggers"))
}

/// Gets the tagger whose lack is [`Error::TaggerMissing`].
#[derive(Debug)]
pub struct Installation(built_in::Installation);

impl Installation {
    /// Changes nothing yet. If there is no Python, the error says what to get.
    pub fn offer() -> Result<Installation, Error> {
        let folder = environment_folder().ok_or("There is no folder to install a tagger into. Set XDG_DATA_HOME.");
        folder.map_err(String::from).and_then(built_in::Installation::offer).map(Installation).map_err(Error::Files)
    }

    /// What would be installed, from where and whither.
    pub fn question(&self) -> String {
        self.0.question()
    }

    /// Downloads and installs. Call it only when the user has said yes to the question.
    pub fn run(&self) -> Result<(), Error> {
        self.0.run().map_err(Error::Files)
    }
}

impl Corpus {
    /// The files that the built-in taggers have tagged or left untagged, by language.
    pub fn tagging(&self) -> Vec<TaggedFiles> {
        corpus_indexer::tagging_memo(&self.index).groups()
    }
}
