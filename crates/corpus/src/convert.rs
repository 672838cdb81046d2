//! Writes transcripts in another format.

use std::collections::BTreeMap;
use std::path::Path;

use corpus_formats::{Target, WriteOptions};
use corpus_indexer::Observer;
use corpus_sources::{OutputFolder, Reading, Tally};

use crate::aligning::Recording;
use crate::{Error, Reader};

/// What became of the transcripts.
#[non_exhaustive]
pub struct Converted {
    /// The number of files that were written.
    pub files: u64,
    /// An example of each kind of fault in the sources.
    pub findings: Tally,
    /// What the format could not keep, and how often.
    pub losses: BTreeMap<String, usize>,
    /// Why some files could not be read.
    pub left_out: Vec<String>,
    /// Which files the built-in taggers have tagged, and which not.
    pub notes: Vec<String>,
    /// Whether the new files lie among the sources.
    pub is_in_corpus: bool,
}

impl Reader {
    /// Writes a file for each transcript into `folder`. With `standoff`, TEI has norm, lemma and pos as spans.
    pub fn convert(
        &self,
        target: Target,
        standoff: bool,
        folder: &Path,
        progress: &mut dyn Observer,
    ) -> Result<Converted, Error> {
        let corpus = &self.corpus;
        if corpus.sources().is_empty() {
            return Err(self.no_transcripts());
        }
        let mut folder = OutputFolder::create(folder, &self.paths, corpus)?;
        let (mut files, mut findings) = (0, Tally::keeping(1));
        let (mut losses, mut left_out) = (BTreeMap::<String, usize>::new(), BTreeMap::new());
        let work = |reading: Reading| {
            let transcripts = reading.transcripts.into_iter();
            let written = transcripts.map(|transcript| {
                let recording = target.is_for_aligner().then(|| Recording::of(&transcript));
                (target.write(&transcript, &WriteOptions { standoff }), transcript.name, recording)
            });
            (written.collect::<Vec<_>>(), reading.findings)
        };
        self.read_all(progress, work, |source, result| {
            match result {
                Ok((transcripts, own)) => {
                    findings.add(own);
                    for (mut written, name, recording) in transcripts {
                        let extension = written.extension.unwrap_or(target.extension());
                        let wav = folder.write(source, &name, extension, &written.text)?.with_extension("wav");
                        if let Some(Err(loss)) =
                            recording.map(|own| own.write(corpus.folders(), &name, &source.path, &wav))
                        {
                            written.lose(&loss, 1);
                        }
                        written.losses.into_iter().for_each(|(what, count)| *losses.entry(what).or_default() += count);
                        files += 1;
                    }
                }
                Err(error) => drop(left_out.entry(source.path.clone()).or_insert(error.to_string())),
            }
            Ok(())
        })?;
        findings.add(corpus.shared_findings(true));
        findings.add(corpus.unread_talk());
        let left_out = left_out.into_values().collect();
        let memo = corpus.taggers().take_memo(|path| Some(corpus.short_path(path)));
        let notes = memo.unwrap_or_default().notes();
        Ok(Converted { files, findings, losses, left_out, notes, is_in_corpus: folder.is_in_corpus() })
    }
}
