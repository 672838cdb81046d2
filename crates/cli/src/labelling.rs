//! The options that add lemmas and tags, for `build` and `convert`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use corpus_sources::{Labelling, Tagger};

use crate::Failure;

#[derive(clap::Args)]
pub struct LabellingArguments {
    /// A command that adds lemmas and tags: it reads CoNLL-U and writes it back
    #[arg(long, value_name = "COMMAND")]
    tagger: Option<String>,
    /// Stop if the tagger writes nothing for this long
    #[arg(long, value_name = "SECONDS", default_value_t = 120, requires = "tagger", value_parser = clap::value_parser!(u32).range(1..))]
    tagger_timeout: u32,
    /// A folder with a tagged TCF or CoNLL-U file for each transcript
    #[arg(long, value_name = "DIR")]
    annotations: Option<PathBuf>,
}

impl LabellingArguments {
    pub fn into_labelling(self) -> Result<Labelling, Failure> {
        let patience = Duration::from_secs(self.tagger_timeout.into());
        let tagger = self.tagger.map(|command| Arc::new(Tagger::new(&command, patience)));
        let labelling = Labelling { tagger, annotations: None };
        Ok(match self.annotations {
            Some(folder) => labelling.with_annotations(&folder)?,
            None => labelling,
        })
    }
}
