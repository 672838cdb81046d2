//! Finds the faults of transcripts and their metadata.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use corpus_indexer::Observer;
use corpus_sources::{Finding, Reading, Tally};

use crate::{Error, Reader};

/// What a check found.
#[non_exhaustive]
pub struct Checked {
    /// The number of transcripts that were read.
    pub transcripts: usize,
    /// Errors, warnings and doubts.
    pub findings: Tally,
    /// The files without speech.
    pub other_files: BTreeSet<PathBuf>,
}

impl Reader {
    /// The path below the corpus folder, or just the name of a file outside it.
    pub fn short_path(&self, path: &Path) -> String {
        self.corpus.short_path(path)
    }

    /// Reads every file, and keeps `most_examples` findings of each kind. `with_profile` adds each
    /// departure from the fixed-depth profile of ISO 24624.
    pub fn check(
        &self,
        with_profile: bool,
        most_examples: usize,
        progress: &mut dyn Observer,
    ) -> Result<Checked, Error> {
        let corpus = &self.corpus;
        let (mut transcripts, mut tally) = (0, Tally::keeping(most_examples));
        let (mut spoken, mut failed) = (BTreeSet::new(), BTreeSet::new());
        let work = |reading: Reading| (reading.transcripts.len(), reading.fingerprints(), reading.findings);
        let mut fingerprints = Vec::new();
        self.read_all(progress, work, |source, result| {
            match result {
                Ok((count, own, findings)) => {
                    fingerprints
                        .extend(own.into_iter().map(|(name, fingerprint)| (name, fingerprint, source.path.clone())));
                    transcripts += count;
                    tally.add(findings);
                    if count > 0 && spoken.insert(source.path.clone()) && with_profile {
                        tally.add(corpus.departures(source).unwrap_or_else(|error| vec![Finding::from(&error)]));
                    }
                }
                Err(error) if failed.insert(source.path.clone()) => tally.add([Finding::from(&error)]),
                Err(_) => {}
            }
            Ok(())
        })?;
        tally.add(corpus.shared_findings(true));
        tally.add(corpus.unread_talk());
        tally.add(
            corpus.copies(
                fingerprints.iter().map(|(name, fingerprint, path)| (path.as_path(), name.as_str(), fingerprint)),
            ),
        );
        let read = corpus.sources().iter().map(|source| &source.path);
        let silent = read.filter(|path| !spoken.contains(*path) && !failed.contains(*path));
        Ok(Checked { transcripts, findings: tally, other_files: silent.chain(corpus.other_paths()).cloned().collect() })
    }
}
