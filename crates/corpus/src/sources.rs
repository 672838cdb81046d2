//! Transcripts on disk, and reading all of them without an index.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use corpus_indexer::Observer;
use corpus_sources::built_in::{Setup, Taggers, Tagging};
use corpus_sources::{Labelling, Options, Piece, Reading, Source, Tagger};
use rayon::prelude::*;

use crate::Error;
use crate::origin::cache_folder;
use crate::tagging::environment_folder;

/// The bytes of files that are read before their results are handed over. This bounds memory.
const WAVE_BYTES: u64 = 16 << 20;

/// Transcripts, and what is added to them as they are read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sources {
    /// Folders or files.
    pub paths: Vec<PathBuf>,
    /// Tables, Coma files or person lists beside those in the folders.
    pub metadata: Vec<PathBuf>,
    /// Whether the built-in taggers add lemmas and tags. A `tagger` takes their place.
    pub tagging: Tagging,
    /// A command that adds lemmas and tags: it reads CoNLL-U and writes it back.
    pub tagger: Option<String>,
    /// How long the tagger may write nothing.
    pub tagger_timeout: Duration,
    /// A folder with a tagged TCF or CoNLL-U file, or a forced aligner's TextGrid, for each transcript.
    pub annotations: Option<PathBuf>,
}

impl Sources {
    /// The transcripts in these folders or files.
    pub fn new(paths: Vec<PathBuf>) -> Sources {
        Sources {
            paths,
            metadata: Vec::new(),
            tagging: Tagging::AsBefore,
            tagger: None,
            tagger_timeout: Duration::from_secs(120),
            annotations: None,
        }
    }

    pub(crate) fn options(&self, keep_original: bool) -> Result<Options, Error> {
        let tagger = self.tagger.as_ref().map(|command| Arc::new(Tagger::new(command, self.tagger_timeout)));
        let built_in = Arc::new(Taggers::new(Setup {
            tagging: if tagger.is_some() { Tagging::Off } else { self.tagging },
            cache: cache_folder().map(|folder| folder.join("tags")),
            environment: environment_folder(),
            patience: self.tagger_timeout,
        }));
        let mut labelling = Labelling { tagger, built_in, annotations: None };
        if let Some(folder) = &self.annotations {
            labelling = labelling.with_annotations(folder)?;
        }
        Ok(Options { metadata: self.metadata.clone(), keep_original, labelling })
    }

    /// Lists the files and joins the tables. `keep_original` is for converting: it keeps what no query sees.
    pub fn reader(&self, keep_original: bool) -> Result<Reader, Error> {
        let corpus = corpus_sources::Corpus::at(&self.paths, &self.options(keep_original)?)?;
        let notes = corpus.notes().iter().cloned().chain(corpus.join_tables()?).collect();
        Ok(Reader { corpus, paths: self.paths.clone(), notes })
    }
}

/// Reads transcripts to check or convert them.
pub struct Reader {
    pub(crate) corpus: corpus_sources::Corpus,
    pub(crate) paths: Vec<PathBuf>,
    /// Which of several files with the same name is read, and how tables are joined.
    pub notes: Vec<String>,
}

impl Reader {
    /// Does `work` on each piece of each source on all cores, and gives the results to `take` in order.
    pub(crate) fn read_all<Done: Send>(
        &self,
        progress: &mut dyn Observer,
        work: impl Fn(Reading) -> Done + Sync,
        mut take: impl FnMut(&Source, Result<Done, corpus_sources::Error>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (corpus, mut pieces) = (&self.corpus, Vec::new());
        for source in corpus.sources() {
            match corpus.pieces(source) {
                Ok(own) => pieces.extend(own.into_iter().map(|piece| (source, piece))),
                Err(error) => take(source, Err(error))?,
            }
        }
        let size = |pieces: &[(&Source, Piece)]| pieces.iter().map(|(_, piece)| piece.size()).sum::<u64>();
        if corpus.is_tagging() {
            progress.will_tag();
        }
        progress.begin(size(&pieces));
        // Progress shows after each wave, and tagging is slow.
        let most_batches = if corpus.is_tagging() { 2 * rayon::current_num_threads() } else { usize::MAX };
        let (batches, mut wave) = (corpus.batches(&pieces, |(_, piece)| piece.size()), (0, 0));
        let waves = batches.split_inclusive(|batch| {
            let (count, bytes) = (wave.0 + 1, wave.1 + size(batch));
            let is_full = count >= most_batches || bytes >= WAVE_BYTES;
            wave = if is_full { (0, 0) } else { (count, bytes) };
            is_full
        });
        for wave in waves {
            let read = |batch: &&[(&Source, Piece)]| {
                let readings = corpus.read_batch(&batch.iter().map(|(_, piece)| piece).collect::<Vec<_>>());
                readings.into_iter().map(|reading| reading.map(&work))
            };
            let results: Vec<_> = wave.par_iter().flat_map_iter(read).collect();
            if let Some(failure) = corpus.tagger_failure() {
                return Err(Error::of_reading(failure.clone(), corpus.taggers()));
            }
            for ((source, piece), result) in wave.iter().copied().flatten().zip(results) {
                take(source, result)?;
                progress.advance(piece.size());
            }
        }
        Ok(())
    }

    /// The error for paths in which nothing was spoken.
    pub fn no_transcripts(&self) -> Error {
        let paths: Vec<String> = self.paths.iter().map(|path| path.display().to_string()).collect();
        Error::Files(format!(
            "there are no transcripts in {}. Name a folder or file with transcripts.",
            paths.join(", ")
        ))
    }
}
