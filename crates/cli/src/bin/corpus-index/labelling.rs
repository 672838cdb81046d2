//! The options that add lemmas and tags, for `build` and `convert`.

use std::path::PathBuf;
use std::time::Duration;

use corpus::Sources;
use corpus_search::TagArguments;

#[derive(clap::Args)]
pub struct LabellingArguments {
    #[command(flatten)]
    built_in: TagArguments,
    /// In place of --tag, a command that adds lemmas and tags: it reads CoNLL-U and writes it back
    #[arg(long, value_name = "COMMAND", conflicts_with = "tag")]
    tagger: Option<String>,
    /// Stop if the tagger writes nothing for this long
    #[arg(long, value_name = "SECONDS", default_value_t = 120, value_parser = clap::value_parser!(u32).range(1..))]
    tagger_timeout: u32,
    /// A folder with a tagged TCF or CoNLL-U file, or a forced aligner's TextGrid, for each transcript
    #[arg(long, value_name = "DIR")]
    annotations: Option<PathBuf>,
}

impl LabellingArguments {
    pub fn sources(self, paths: Vec<PathBuf>, metadata: Vec<PathBuf>) -> Sources {
        let mut sources = Sources::new(paths);
        (sources.metadata, sources.tagger, sources.annotations) = (metadata, self.tagger, self.annotations);
        sources.tagging = self.built_in.tagging();
        sources.tagger_timeout = Duration::from_secs(self.tagger_timeout.into());
        sources
    }
}
