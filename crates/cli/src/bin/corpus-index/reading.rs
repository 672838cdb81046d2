//! Reads a whole corpus without an index, for `check` and `convert`.

use std::path::PathBuf;

use corpus_indexer::Observer;
use corpus_search::{Failure, Progress, note};
use corpus_sources::{Corpus, Error, Options, Piece, Reading, Source};
use rayon::prelude::*;

/// The bytes of files that are read before their results are handed over. This bounds memory.
const WAVE_BYTES: u64 = 16 << 20;

/// Opens the corpus, and says which twins are read and how tables are joined.
pub fn open(paths: &[PathBuf], options: &Options) -> Result<Corpus, Failure> {
    let corpus = Corpus::at(paths, options)?;
    corpus.notes().iter().chain(&corpus.join_tables()?).for_each(note);
    Ok(corpus)
}

/// Does `work` on each piece of each source on all cores, and gives the results to `take` in order.
pub fn read_all<Done: Send>(
    corpus: &Corpus,
    mut progress: Progress,
    work: impl Fn(Reading) -> Done + Sync,
    mut take: impl FnMut(&Source, Result<Done, Error>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut pieces = Vec::new();
    for source in corpus.sources() {
        match corpus.pieces(source) {
            Ok(own) => pieces.extend(own.into_iter().map(|piece| (source, piece))),
            Err(error) => take(source, Err(error))?,
        }
    }
    let size = |pieces: &[(&Source, Piece)]| pieces.iter().map(|(_, piece)| piece.size()).sum::<u64>();
    progress.begin(size(&pieces));
    let (batches, mut bytes) = (corpus.batches(&pieces, |(_, piece)| piece.size()), 0);
    let waves = batches.split_inclusive(|batch| {
        bytes = if bytes >= WAVE_BYTES { size(batch) } else { bytes + size(batch) };
        bytes >= WAVE_BYTES
    });
    for wave in waves {
        let read = |batch: &&[(&Source, Piece)]| {
            let readings = corpus.read_batch(&batch.iter().map(|(_, piece)| piece).collect::<Vec<_>>());
            readings.into_iter().map(|reading| reading.map(&work))
        };
        let results: Vec<_> = wave.par_iter().flat_map_iter(read).collect();
        if let Some(failure) = corpus.tagger_failure() {
            return Err(failure.clone().into());
        }
        for ((source, piece), result) in wave.iter().copied().flatten().zip(results) {
            take(source, result)?;
            progress.advance(piece.size());
        }
    }
    Ok(())
}

pub fn no_transcripts(paths: &[PathBuf]) -> Failure {
    let paths: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
    Failure::new(format!("there are no transcripts in {}. Name a folder or file with transcripts.", paths.join(", ")))
}
