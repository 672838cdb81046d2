//! Decides which sources can stay as they are in the index.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use corpus_sources::{Role, Source};

use crate::measuring::Measurer;
use crate::record::{Conditions, Identity, Record, SourceRecord};
use crate::stamp::{Stamp, Stamps, key, path_of};
use crate::survey::{PROGRAM, Survey};
use crate::{Error, Options, sharding};

pub(crate) struct Plan<'s> {
    /// Its sources are those that stay.
    pub record: Record,
    pub to_read: Vec<(&'s Source, Identity)>,
    pub files_removed: usize,
}

pub(crate) fn identity(survey: &Survey, source: &Source) -> Identity {
    let (sources, prefix) = (survey.corpus.sources(), format!("{}/", source.name));
    let later = sources[sources.partition_point(|other| other.name < prefix)..].iter();
    let below = later.map(|other| &other.name).take_while(|name| name.starts_with(&prefix));
    let twins = source.twins.iter().map(|(path, format)| (key(path), *format));
    Identity {
        name: source.name.clone(),
        stamp: survey.stamped(&source.path).1,
        format: source.format,
        below: below.cloned().collect(),
        twins: twins.chain(source.parts.iter().map(|path| (key(path), corpus_sources::Format::Nxt))).collect(),
        convention: source.convention,
    }
}

impl<'s> Plan<'s> {
    pub fn new(
        survey: &'s Survey,
        previous: &Record,
        options: &Options,
        measurer: Option<&Measurer>,
    ) -> Result<Plan<'s>, Error> {
        let corpus = &survey.corpus;
        let tables: Stamps = corpus.table_paths().map(|path| survey.stamped(path)).collect();
        let mut conditions = conditions(survey, &tables, options)?;
        conditions.sound = measurer.map(|measurer| measurer.options.clone());
        let own = corpus.sources().iter().filter(|source| sharding::reads(options.shard, source));
        let sources: Vec<_> = own.map(|source| (key(&source.path), source, identity(survey, source))).collect();
        let is_as_before = |(path, stamp): (&String, &Option<Stamp>)| match survey.listed(path) {
            Some(listed) => Some(listed) == *stamp,
            None => path_of(path).is_some_and(|path| Stamp::of(path) == *stamp),
        };
        let unchanged = |(path, source, identity): &(String, &Source, Identity)| {
            let known = previous.sources.get(path)?;
            let is_same = known.identity == *identity && known.dependencies.iter().all(is_as_before);
            let is_found_again =
                |recording| measurer.is_some_and(|measurer| measurer.finds_again(&source.path, recording));
            (is_same && known.recordings.iter().all(is_found_again)).then(|| (path.clone(), known.clone()))
        };
        let mut staying: BTreeMap<String, SourceRecord> = sources.iter().filter_map(unchanged).collect();

        // Key columns are found by looking at transcripts, so any change may choose others.
        conditions.joins = previous.conditions.joins.clone();
        let are_sources_same = staying.len() == sources.len()
            && staying.len() == previous.sources.len()
            && (options.shard.is_none() || survey.files == previous.files);
        if !are_sources_same || tables != previous.tables || conditions != previous.conditions {
            let stamped = |(path, by): (&Path, String)| {
                let path = key(path);
                let stamp = tables.get(&path).copied().flatten();
                (path, stamp, by)
            };
            conditions.joins = corpus.joins()?.into_iter().map(stamped).collect();
        }
        if conditions != previous.conditions {
            staying.clear();
        }

        let unrecognised = unrecognised(survey, previous);
        let still_there = sources.iter().map(|(path, ..)| path).chain(&unrecognised);
        let still_there = still_there.filter(|path| previous.sources.contains_key(*path)).count();
        let to_read = sources.into_iter().filter(|(path, ..)| !staying.contains_key(path));
        Ok(Plan {
            to_read: to_read.map(|(_, source, identity)| (source, identity)).collect(),
            files_removed: previous.sources.len().saturating_sub(still_there),
            record: Record {
                tagging: None,
                conditions,
                home: previous.home.clone(),
                files: survey.files.clone(),
                checksums: survey.checksums.clone(),
                folders: survey.folders.clone(),
                tables,
                evidence: survey.evidence.clone(),
                shared_doubts: if staying.is_empty() { Vec::new() } else { previous.shared_doubts.clone() },
                copies: previous.copies.clone(),
                sources: staying,
                unrecognised,
            },
        })
    }
}

/// Still without the joins.
fn conditions(survey: &Survey, tables: &Stamps, options: &Options) -> Result<Conditions, Error> {
    let named = options.sources.metadata.iter();
    let named = named.map(|path| Ok(key(&corpus_sources::absolute(path)?)));
    let shared = survey.corpus.shared_inputs().iter().map(|path| survey.stamped(path));
    Ok(Conditions {
        program: PROGRAM.into(),
        labelling: options.sources.labelling.key(),
        roots: survey.corpus.folders().iter().map(|path| key(path)).collect(),
        named_metadata: named.collect::<Result<_, Error>>()?,
        shared_inputs: shared.filter(|(path, _)| !tables.contains_key(path)).collect(),
        joins: Vec::new(),
        shard: options.shard,
        sound: None,
    })
}

/// A first build passes over such files. Having seen them as transcripts, we know better.
fn unrecognised(survey: &Survey, previous: &Record) -> BTreeSet<String> {
    let was_transcript = |path: &String| {
        let had_speech = previous.sources.get(path).is_some_and(|source| source.has_speech);
        // Plain text stops being a transcript when it is no longer named.
        let is_spoilt = previous.files.get(path).is_some_and(|&(_, role)| matches!(role, Role::Transcript(_)));
        had_speech && is_spoilt || previous.unrecognised.contains(path)
    };
    // A `teiCorpus` may have moved its members into files of their own.
    let others = survey.corpus.other_paths().iter().map(|path| key(path));
    let is_of_no_use = |path: &String| survey.files.get(path).is_some_and(|&(_, role)| role != Role::TeiCorpus);
    others.filter(is_of_no_use).filter(was_transcript).collect()
}
