//! Reads sources on all cores, and adds their transcripts to the index in order.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use corpus_sources::{Finding, Fingerprint, Piece, Reading, Source};
use corpus_store::{EncodedTranscript, IndexWriter};

use crate::doubts;
use crate::measuring::Measurer;
use crate::record::{FileDoubt, Identity, RecordingRecord, SourceRecord};
use crate::sharding::own_pieces;
use crate::stamp::key;
use crate::survey::Survey;
use crate::{Error, Observer, Options, pipeline};

/// The heap that a byte of a file takes while it is read, at the worst: VRT with one column.
const HEAP_PER_BYTE: u64 = 40;

/// What became of the sources that were read, each by its path.
#[derive(Default)]
pub(crate) struct Outcome {
    pub records: BTreeMap<String, SourceRecord>,
    /// A source that fails in one piece is left out whole.
    pub failures: BTreeMap<String, String>,
    /// One of the failures is a file that changed while it was read.
    pub is_unsteady: bool,
}

/// One piece of a source, ready for the index.
struct Prepared {
    transcripts: Vec<EncodedTranscript>,
    findings: Vec<Finding>,
    fingerprints: Vec<(String, Fingerprint)>,
    dependencies: Vec<PathBuf>,
    recordings: Vec<RecordingRecord>,
}

/// What the pieces of a source have shown so far.
#[derive(Clone, Default)]
struct Progress {
    dependencies: BTreeSet<PathBuf>,
    has_speech: bool,
    doubts: Vec<FileDoubt>,
    fingerprints: Vec<(String, Fingerprint)>,
    failure: Option<String>,
    recordings: Vec<RecordingRecord>,
}

/// Leaves the transcripts without their tokens.
fn prepare(reading: &mut Reading, source: &Source, measurer: Option<&Measurer>) -> Prepared {
    let measure = |transcript| Some(measurer?.measure(transcript, &source.path, &mut reading.dependencies));
    let recordings = reading.transcripts.iter_mut().filter_map(measure).collect();
    let fingerprints = reading.fingerprints();
    let (path, transcripts) = (key(&source.path), reading.transcripts.iter_mut());
    Prepared {
        transcripts: transcripts.filter_map(|transcript| EncodedTranscript::new(transcript, &path)).collect(),
        fingerprints,
        findings: std::mem::take(&mut reading.findings),
        dependencies: std::mem::take(&mut reading.dependencies),
        recordings,
    }
}

pub(crate) fn read(
    survey: &Survey,
    sources: Vec<(&Source, Identity)>,
    writer: &mut IndexWriter,
    options: &Options,
    measurer: Option<&Measurer>,
    observer: &mut dyn Observer,
) -> Result<Outcome, Error> {
    let corpus = &survey.corpus;
    let (mut progress, mut pieces) = (vec![Progress::default(); sources.len()], Vec::new());
    for (number, (source, _)) in sources.iter().enumerate() {
        match corpus.pieces(source) {
            Ok(all) => pieces.extend(own_pieces(options.shard, source, all).into_iter().map(|piece| (number, piece))),
            Err(error) => progress[number].failure = Some(error.to_string()),
        }
    }
    let size = |batch: &&[(usize, Piece)]| batch.iter().map(|(_, piece)| piece.size()).sum::<u64>();
    observer.begin(size(&pieces.as_slice()));
    let work = |batch: &&[(usize, Piece)]| -> Vec<_> {
        let readings = corpus.read_batch(&batch.iter().map(|(_, piece)| piece).collect::<Vec<_>>());
        let prepare_and_recycle = |mut reading: Reading, number: usize| {
            let prepared = prepare(&mut reading, sources[number].0, measurer);
            corpus.recycle(reading.transcripts, options.memory_budget / 10 * 3 / rayon::current_num_threads());
            prepared
        };
        let readings = readings.into_iter().zip(*batch);
        readings.map(|(reading, &(number, _))| reading.map(|reading| prepare_and_recycle(reading, number))).collect()
    };
    let take =
        |batch: &&[(usize, Piece)], results: Vec<Result<Prepared, corpus_sources::Error>>| -> Result<(), Error> {
            if let Some(failure) = options.sources.labelling.failure() {
                return Err(failure.clone().into());
            }
            for (&(number, _), result) in batch.iter().zip(results) {
                let progress = &mut progress[number];
                match result {
                    Ok(prepared) => {
                        progress.dependencies.extend(prepared.dependencies);
                        progress.recordings.extend(prepared.recordings);
                        progress.has_speech |= !prepared.transcripts.is_empty();
                        progress.fingerprints.extend(prepared.fingerprints);
                        doubts::add(&mut progress.doubts, &prepared.findings, corpus);
                        observer.found(prepared.findings);
                        for transcript in prepared.transcripts {
                            writer.add(transcript)?;
                        }
                    }
                    Err(error) => drop(progress.failure.get_or_insert_with(|| error.to_string())),
                }
            }
            observer.advance(size(batch));
            Ok(())
        };
    let most_in_flight = options.memory_budget as u64 / 10 * 3 / HEAP_PER_BYTE;
    let batches = corpus.batches(&pieces, |(_, piece)| piece.size());
    pipeline::in_order(&batches, size, most_in_flight, work, take)?;

    let mut outcome = Outcome::default();
    for ((source, identity), progress) in sources.into_iter().zip(progress) {
        outcome.add(survey, source, identity, progress);
    }
    Ok(outcome)
}

impl Outcome {
    fn add(&mut self, survey: &Survey, source: &Source, identity: Identity, progress: Progress) {
        let path = key(&source.path);
        let dependencies = survey
            .stamps_if_steady([source.path.as_path()])
            .and_then(|_| survey.stamps_if_steady(progress.dependencies.iter().map(PathBuf::as_path)));
        self.is_unsteady |= dependencies.is_none();
        let cause = match (dependencies, progress.failure) {
            (Some(dependencies), None) => {
                let fingerprints = serde_json::json!(progress.fingerprints).to_string();
                let record = SourceRecord {
                    identity,
                    dependencies,
                    has_speech: progress.has_speech,
                    doubts: progress.doubts,
                    recordings: progress.recordings,
                    fingerprints,
                };
                self.records.insert(path, record);
                return;
            }
            (_, Some(failure)) => failure,
            (None, None) => format!(
                "{path}: the file, or one that it includes, kept changing while it was read. Build again when nothing writes to it."
            ),
        };
        self.failures.insert(path, cause);
    }
}
