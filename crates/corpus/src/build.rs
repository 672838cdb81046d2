//! Makes an index, or brings it up to date.

use std::path::{Path, PathBuf};

use corpus_indexer::{Inputs, Measuring, Observer, Options, Shard, Trust};

use crate::integrity::Integrity;
use crate::{Corpus, Error, Origin, Sources};

/// What to index, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Build {
    /// The transcripts.
    pub sources: Sources,
    /// The folder of the index.
    pub index: PathBuf,
    /// The memory to use.
    pub megabytes: usize,
    /// Indexes only this part of the corpus, with the names and metadata that it has in the whole.
    pub shard: Option<Shard>,
    /// Whether to read every file again, also those that seem unchanged.
    pub rebuild: bool,
    /// Whether to wait for another build of the same index, or to give up.
    pub wait: bool,
    /// Whether to store the pitch, intensity and formants of every word and unit.
    pub measuring: Measuring,
}

/// What a build did.
#[non_exhaustive]
pub struct Built {
    /// The index as the build left it.
    pub corpus: Corpus,
    /// Which twins are read and how tables are joined, also if nothing has changed.
    pub notes: Vec<String>,
    /// How many files were read, unchanged, removed and so on, each with those words.
    pub files: Vec<(usize, &'static str)>,
}

impl Build {
    /// An update with the usual settings.
    pub fn new(sources: Sources, index: PathBuf) -> Build {
        Build {
            sources,
            index,
            megabytes: 1000,
            shard: None,
            rebuild: false,
            wait: false,
            measuring: Measuring::AsBefore,
        }
    }

    /// Reads what has changed, and commits it at once. If this fails, the index stays as it was.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Built, Error> {
        let mut options = Options::default();
        (options.sources, options.shard, options.wait) = (self.sources.options(false)?, self.shard, self.wait);
        if let Measuring::On { media, .. } = &self.measuring {
            crate::listening::require_folder(media.as_deref())?;
        }
        options.measuring = self.measuring.clone();
        options.memory_budget = self.megabytes.saturating_mul(1_000_000);
        options.trust = if self.rebuild { Trust::Never } else { Trust::IfItOpens };
        let summary = corpus_indexer::build(&self.sources.paths, &self.index, &options, observer)
            .map_err(|error| Error::of_reading(error, &options.sources.labelling.built_in))?;
        let files = vec![
            (summary.files_read, "read"),
            (summary.files_unchanged, "unchanged"),
            (summary.files_removed, "removed"),
            (summary.files_without_speech, "without speech"),
            (summary.files_not_read, "not read"),
            (summary.index.left_out().len(), "unreadable and left out"),
        ];
        let integrity = Integrity::new(Origin::Indexes(vec![self.index.clone()]));
        let notes = if summary.has_changed { summary.notes.clone() } else { Vec::new() };
        Ok(Built {
            corpus: Corpus {
                index: summary.index.into(),
                integrity,
                notes,
                lookout: Default::default(),
                shelf: Default::default(),
                recordings: Default::default(),
            },
            notes: summary.notes,
            files,
        })
    }
}

fn sources_of(inputs: Inputs) -> Sources {
    Sources { metadata: inputs.metadata, ..Sources::new(inputs.folders) }
}

impl Corpus {
    /// What it was built from, if the index tells that.
    pub fn sources(&self) -> Option<Sources> {
        corpus_indexer::inputs(&self.index).map(sources_of)
    }

    /// The build that brings it up to date and keeps all that it has, if the index tells that.
    pub fn update(&self) -> Option<Build> {
        let inputs = corpus_indexer::inputs(&self.index).filter(|inputs| !inputs.has_labels_from_outside)?;
        Some(Build::new(sources_of(inputs), self.index.path().into()))
    }

    /// Makes or updates the index of a folder or file of transcripts, and opens it.
    pub fn build(transcripts: impl AsRef<Path>, index: impl AsRef<Path>) -> Result<Corpus, Error> {
        let build = Build::new(Sources::new(vec![transcripts.as_ref().into()]), index.as_ref().into());
        Ok(build.run(&mut ())?.corpus)
    }
}
