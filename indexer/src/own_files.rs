//! Tells the files of a corpus from others, so that no result is written over one.

use std::path::{Path, PathBuf};

use corpus_sources::{Role, real_path};
use corpus_store::Index;

use crate::record::{Record, home_of};

/// The folders that the index was built from, each with its location now, if it has moved with the index.
pub fn corpus_folders(index: &Index) -> Result<Vec<(PathBuf, PathBuf)>, corpus_store::Error> {
    let mut folders = Vec::new();
    for (bytes, folder) in index.sources_records().zip(index.paths()) {
        let bytes = bytes?;
        let roots = |record: Option<Record>| record.unwrap_or_default().conditions.roots.into_iter().map(PathBuf::from);
        let mut moved = roots(Record::parse_as_moved(bytes, folder));
        for then in roots(Record::parse(bytes)) {
            let now = moved.next().filter(|now| now.is_dir()).unwrap_or_else(|| then.clone());
            folders.push((then, now));
        }
    }
    Ok(folders)
}

/// What a build was given.
pub struct Inputs {
    pub folders: Vec<PathBuf>,
    pub metadata: Vec<PathBuf>,
    /// Whether it had options that are not remembered, so that a build without them would lose labels.
    pub has_labels_from_outside: bool,
}

/// `None` unless it is one index of whole folders, and these are still there.
pub fn inputs(index: &Index) -> Option<Inputs> {
    let Record { conditions, folders, .. } =
        Record::parse_as_moved(index.sources_records().next()?.ok()?, index.path())?;
    let is_whole = conditions.roots.iter().all(|root| folders.contains_key(root) && Path::new(root).is_dir());
    (is_whole && conditions.shard.is_none() && index.paths().count() == 1).then(|| Inputs {
        folders: conditions.roots.iter().map(PathBuf::from).collect(),
        metadata: conditions.named_metadata.iter().map(PathBuf::from).collect(),
        has_labels_from_outside: ["--tagger ", "--annotations "].iter().any(|flag| conditions.labelling.contains(flag)),
    })
}

/// Where those folders are now, as far as they are there. Unless the index has moved, this reads only the start
/// of its record, so that it takes no longer on a large corpus.
pub fn present_corpus_folders(index: &Index) -> Result<Vec<PathBuf>, corpus_store::Error> {
    let unmoved = |(record, folder): (PathBuf, &Path)| {
        let (conditions, home) = Record::read_start(&record)?;
        (home == home_of(folder)).then_some(conditions.roots)
    };
    let roots: Option<Vec<Vec<String>>> = index.sources_paths().into_iter().zip(index.paths()).map(unmoved).collect();
    let mut folders: Vec<PathBuf> = roots.into_iter().flatten().flatten().map(PathBuf::from).collect();
    if folders.is_empty() || !folders.iter().all(|folder| folder.is_dir()) {
        folders = corpus_folders(index)?.into_iter().map(|(_, now)| now).filter(|now| now.is_dir()).collect();
    }
    folders.sort();
    folders.dedup();
    Ok(folders)
}

/// Whether the index was built from this file. An earlier export in the corpus folder is no source.
pub fn is_source(index: &Index, file: &Path) -> Result<bool, corpus_store::Error> {
    let Ok(file) = real_path(file) else {
        return Ok(false);
    };
    for (bytes, folder) in index.sources_records().zip(index.paths()) {
        let bytes = bytes?;
        let records = [Record::parse(bytes), Record::parse_as_moved(bytes, folder)];
        if records.iter().flatten().any(|record| has_input(record, &file)) {
            return Ok(!corpus_sources::is_query_result(&file));
        }
    }
    Ok(false)
}

fn has_input(record: &Record, file: &Path) -> bool {
    let seen = record.files.iter().filter(|(_, (_, role))| *role != Role::Other).map(|(path, _)| path);
    let included = record.sources.values().flat_map(|source| source.dependencies.keys());
    let mut inputs = seen.chain(included).chain(record.sources.keys()).chain(record.conditions.shared_inputs.keys());
    inputs.any(|input| real_path(input).is_ok_and(|input| input == file))
}
