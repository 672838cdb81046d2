//! One build, from the list of files to the commit.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use corpus_sources::{Corpus, Finding, Found, Piece, Reading, Role, Source};
use corpus_store::{EncodedTranscript, Index, IndexWriter, LeftOut};
use rayon::prelude::*;

use crate::record::{Conditions, Record, SourceRecord, Stamp, Stamps, key};
use crate::{Error, Observer, Options, compaction, pipeline};

/// The heap that a byte of a file takes while it is read, at the worst: VRT with one column.
const HEAP_PER_BYTE: u64 = 40;
/// A guess, for choosing which segments to rewrite.
const BYTES_PER_TOKEN: u64 = 80;

#[non_exhaustive]
pub struct Summary {
    pub index: Index,
    /// Files that were new or had changed.
    pub files_read: usize,
    pub files_unchanged: usize,
    pub files_removed: usize,
    pub files_without_speech: usize,
    pub notes: Vec<String>,
}

/// One piece of a source, ready for the index.
struct Prepared {
    transcripts: Vec<EncodedTranscript>,
    findings: Vec<Finding>,
    dependencies: Stamps,
}

pub fn build(
    paths: &[PathBuf],
    index: &Path,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Summary, Error> {
    let found = corpus_sources::walk(paths)?;
    let existed = index.exists();
    let writer = IndexWriter::open(index, options.memory_budget / 10 * 7, options.wait)?;
    let result = update(paths, found, writer, options, observer);
    if result.is_err() && !existed {
        corpus_store::remove_if_never_committed(index);
    }
    result
}

fn classify(found: Vec<Found>, previous: &Record) -> Vec<(Found, Role)> {
    let known = |file: &Found| {
        previous
            .roles
            .get(&key(&file.path))
            .filter(|&&(stamp, role)| stamp == Stamp::of_found(file) && role != Role::Unreadable)
    };
    let with_role = |file: Found| {
        let role = known(&file).map_or_else(|| corpus_sources::classify(&file), |&(_, role)| role);
        (file, role)
    };
    let is_much_work = found
        .iter()
        .filter(|file| known(file).is_none())
        .nth(16)
        .is_some();
    if is_much_work {
        found.into_par_iter().map(with_role).collect()
    } else {
        found.into_iter().map(with_role).collect()
    }
}

fn update(
    paths: &[PathBuf],
    found: Vec<Found>,
    mut writer: IndexWriter,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Summary, Error> {
    let stored = writer
        .previous()
        .and_then(|index| index.sources_record().ok());
    let previous: Record = stored
        .and_then(|bytes| serde_json::from_slice(&bytes).ok())
        .unwrap_or_default();
    let files = classify(found, &previous);
    let roles = files
        .iter()
        .map(|(file, role)| (key(&file.path), (Stamp::of_found(file), *role)))
        .collect();
    let corpus = Corpus::open(paths, files, &options.sources)?;
    if corpus.sources().is_empty() {
        return Err(Error::NoTranscripts(paths.to_vec()));
    }
    let conditions = Conditions {
        program: env!("CARGO_PKG_VERSION").into(),
        labelling: options.sources.labelling.key(),
        shared_inputs: corpus
            .shared_inputs()
            .iter()
            .map(|path| (key(path), Stamp::of(path)))
            .collect(),
    };
    let unchanged = |source: &Source| {
        let known = previous
            .sources
            .get(&key(&source.path))
            .filter(|_| conditions == previous.conditions)?;
        let is_same =
            known.name == source.name && known.stamp == Stamp::new(source.size, source.modified);
        (is_same
            && known
                .dependencies
                .iter()
                .all(|(path, stamp)| Stamp::of(Path::new(path)) == *stamp))
        .then(|| (key(&source.path), known.clone()))
    };
    let mut record = Record {
        sources: corpus.sources().iter().filter_map(unchanged).collect(),
        roles,
        conditions,
    };
    let present: HashSet<String> = corpus
        .sources()
        .iter()
        .map(|source| key(&source.path))
        .collect();
    let files_removed = previous
        .sources
        .keys()
        .filter(|path| !present.contains(*path))
        .count();
    let (files_unchanged, files_read) =
        (record.sources.len(), present.len() - record.sources.len());
    let mut notes: Vec<String> = writer
        .damage()
        .map(|_| "The index was damaged, and is built anew.".into())
        .into_iter()
        .collect();
    notes.extend_from_slice(corpus.notes());
    if record.conditions.labelling.is_empty() && !previous.conditions.labelling.is_empty() {
        notes.push(format!(
            "The last build had {}. Without it, those lemmas and tags are gone.",
            previous.conditions.labelling
        ));
    }
    let summary = |index, notes| Summary {
        index,
        files_read,
        files_unchanged,
        files_removed,
        files_without_speech: corpus.other_files(),
        notes,
    };

    let is_current =
        |index: &Index| record == previous && files_read == 0 && index.left_out().is_empty();
    if writer.previous().is_some_and(is_current) {
        return writer
            .into_previous()
            .map(|index| summary(index, notes))
            .ok_or_else(|| Error::NoTranscripts(paths.to_vec()));
    }
    if let Some(index) = writer.previous() {
        let is_new = |source: &&Source| {
            !record.sources.contains_key(&key(&source.path))
                && index
                    .left_out()
                    .iter()
                    .all(|left| left.path != key(&source.path))
        };
        let changed_bytes: u64 = corpus
            .sources()
            .iter()
            .filter(is_new)
            .map(|source| source.size)
            .sum();
        let rewritten = compaction::sources_to_rewrite(
            index,
            |source| record.sources.contains_key(source),
            changed_bytes / BYTES_PER_TOKEN,
        );
        record
            .sources
            .retain(|source, _| !rewritten.contains(source));
    }
    let kept: HashSet<String> = record.sources.keys().cloned().collect();
    let to_read: Vec<&Source> = corpus
        .sources()
        .iter()
        .filter(|source| !kept.contains(&key(&source.path)))
        .collect();
    if !to_read.is_empty() {
        notes.extend(corpus.join_tables()?);
    }
    let outcome = read(&corpus, &to_read, &mut writer, options, observer)?;
    observer.found(corpus.shared_findings(kept.is_empty()));
    record.sources.extend(
        outcome
            .records
            .into_iter()
            .filter(|(path, _)| !outcome.failures.contains_key(path)),
    );
    if kept.is_empty()
        && outcome
            .with_speech
            .iter()
            .all(|path| outcome.failures.contains_key(path))
    {
        let causes: Vec<String> = outcome.failures.into_values().collect();
        return Err(if causes.is_empty() {
            Error::NoTranscripts(paths.to_vec())
        } else {
            Error::NothingReadable(causes)
        });
    }
    let left_out: Vec<LeftOut> = outcome
        .failures
        .iter()
        .map(|(path, cause)| LeftOut {
            path: path.clone(),
            cause: cause.clone(),
        })
        .collect();
    if writer
        .previous()
        .is_some_and(|index| record == previous && index.left_out() == left_out)
    {
        return writer
            .into_previous()
            .map(|index| summary(index, notes))
            .ok_or_else(|| Error::NoTranscripts(paths.to_vec()));
    }
    let stored = serde_json::to_vec(&record).unwrap_or_default();
    let index = writer.commit(
        |source| kept.contains(source),
        |source| !outcome.failures.contains_key(source),
        left_out,
        &stored,
    )?;
    Ok(summary(index, notes))
}

/// What became of the sources that were read, each by its path.
#[derive(Default)]
struct Outcome {
    records: BTreeMap<String, SourceRecord>,
    with_speech: HashSet<String>,
    /// A source that fails in one piece is left out whole.
    failures: BTreeMap<String, String>,
}

fn prepare(reading: Reading, source: &Source) -> Prepared {
    let path = key(&source.path);
    Prepared {
        transcripts: reading
            .transcripts
            .into_iter()
            .filter_map(|transcript| EncodedTranscript::new(&transcript, &path))
            .collect(),
        findings: reading.findings,
        dependencies: reading
            .dependencies
            .iter()
            .map(|path| (key(path), Stamp::of(path)))
            .collect(),
    }
}

fn read(
    corpus: &Corpus,
    sources: &[&Source],
    writer: &mut IndexWriter,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Outcome, Error> {
    let (mut outcome, mut pieces) = (Outcome::default(), Vec::<(&Source, Piece)>::new());
    for &source in sources {
        let record = SourceRecord {
            name: source.name.clone(),
            stamp: Stamp::new(source.size, source.modified),
            dependencies: Stamps::new(),
        };
        outcome.records.insert(key(&source.path), record);
        match corpus.pieces(source) {
            Ok(own) => pieces.extend(own.into_iter().map(|piece| (source, piece))),
            Err(error) => drop(
                outcome
                    .failures
                    .insert(key(&source.path), error.to_string()),
            ),
        }
    }
    let size =
        |batch: &&[(&Source, Piece)]| batch.iter().map(|(_, piece)| piece.size()).sum::<u64>();
    observer.begin(size(&pieces.as_slice()));
    let work = |batch: &&[(&Source, Piece)]| -> Vec<_> {
        let readings = corpus.read_batch(&batch.iter().map(|(_, piece)| piece).collect::<Vec<_>>());
        readings
            .into_iter()
            .zip(*batch)
            .map(|(reading, (source, _))| reading.map(|reading| prepare(reading, source)))
            .collect()
    };
    let take = |batch: &&[(&Source, Piece)],
                results: Vec<Result<Prepared, corpus_sources::Error>>|
     -> Result<(), Error> {
        if let Some(failure) = options.sources.labelling.failure() {
            return Err(failure.clone().into());
        }
        for ((source, _), result) in batch.iter().zip(results) {
            let path = key(&source.path);
            match result {
                Ok(prepared) => {
                    outcome
                        .records
                        .entry(path.clone())
                        .and_modify(|record| record.dependencies.extend(prepared.dependencies));
                    outcome
                        .with_speech
                        .extend((!prepared.transcripts.is_empty()).then_some(path));
                    observer.found(prepared.findings);
                    prepared
                        .transcripts
                        .into_iter()
                        .try_for_each(|transcript| writer.add(transcript))?;
                }
                Err(error) => drop(
                    outcome
                        .failures
                        .entry(path)
                        .or_insert_with(|| error.to_string()),
                ),
            }
        }
        observer.advance(size(batch));
        Ok(())
    };
    let most_in_flight = options.memory_budget as u64 / 10 * 3 / HEAP_PER_BYTE;
    pipeline::in_order(
        &corpus.batches(&pieces, |(_, piece)| piece.size()),
        size,
        most_in_flight,
        work,
        take,
    )?;
    Ok(outcome)
}
