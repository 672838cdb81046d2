//! One build, from the list of files to the commit.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

use corpus_sources::Listing;
use corpus_store::{Damage, FORMAT_VERSION, Index, IndexWriter, LeftOut};

use crate::measuring::Measurer;
use crate::plan::{self, Plan};
use crate::read::{Outcome, read};
use crate::record::{Record, home_of};
use crate::stamp::key;
use crate::survey::Survey;
use crate::watch::Watch;
use crate::{Error, Observer, Options, Trust, compaction, doubts, notes, sharding, tagging};

/// A file that changes while it is read is read again after each of these pauses, the last of
/// which outlasts any drive's step between two dates. Then it is left out.
const PAUSES: [Duration; 2] = [Duration::from_millis(50), Duration::from_millis(2100)];

#[non_exhaustive]
pub struct Summary {
    pub index: Index,
    /// Transcripts' files that were new or had changed, and could be read.
    pub files_read: usize,
    pub files_unchanged: usize,
    pub files_removed: usize,
    pub files_without_speech: usize,
    /// They look like talk, but are in a format that is not read.
    pub files_not_read: usize,
    /// Whether any file was read or removed.
    pub has_changed: bool,
    pub notes: Vec<String>,
}

/// A build under way. Each round stages an index; only the last is committed.
struct Build<'a> {
    paths: &'a [PathBuf],
    home: String,
    options: &'a Options,
    observer: &'a mut dyn Observer,
    writer: IndexWriter,
    /// Describes the writer's base.
    record: Record,
    changed: HashSet<String>,
    files_removed: usize,
    files_without_speech: usize,
    files_not_read: usize,
    notes: Vec<String>,
}

pub fn build(
    paths: &[PathBuf],
    index: &Path,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Summary, Error> {
    // The index may lie in a corpus folder, which making it must not bring into being.
    for path in paths {
        path.metadata().map_err(|cause| corpus_sources::Error::io(path, &cause))?;
    }
    let mut build = Build {
        paths,
        home: home_of(index),
        options,
        observer,
        writer: IndexWriter::open(index, options.memory_budget / 10 * 7, options.wait)?,
        record: Record::default(),
        changed: HashSet::new(),
        files_removed: 0,
        files_without_speech: 0,
        files_not_read: 0,
        notes: Vec::new(),
    };
    if !build.writer.is_locked() {
        build.notes.push("This drive cannot lock files. Do not run two builds of one index at the same time.".into());
    }
    Damage::catch(|| build.run()).map_err(corpus_store::Error::from)?
}

impl Build<'_> {
    fn run(mut self) -> Result<Summary, Error> {
        let listing = self.begin()?;
        let (mut is_steady, mut pauses) = (self.update(listing)?, PAUSES.into_iter());
        while !is_steady && let Some(pause) = pauses.next() {
            std::thread::sleep(pause);
            is_steady = self.update(corpus_sources::list(self.paths)?)?;
        }
        self.commit()
    }

    /// Lists the files, and meanwhile finds out whether the old index can be built on.
    fn begin(&mut self) -> Result<Listing, Error> {
        let base = self.writer.base();
        let older_format = base.map(Index::format).filter(|&format| format < FORMAT_VERSION);
        let trust = self.options.trust;
        let (listing, record, damage) = std::thread::scope(|scope| {
            let to_check = base.filter(|_| trust != Trust::Never);
            let check = to_check.map(|index| scope.spawn(|| index.check_suspect_files().err()));
            let (listing, record) = (corpus_sources::list(self.paths), base.and_then(Record::of));
            (listing, record, check.and_then(|check| check.join().ok()?))
        });
        if damage.is_some() || record.is_none() || trust == Trust::Never || older_format.is_some() {
            self.writer.start_anew(damage);
        }
        if let Some(format) = older_format {
            self.notes.push(format!("The index had format {format}, and is rebuilt in format {FORMAT_VERSION}."));
        }
        if self.writer.damage().is_some() {
            self.notes.push("The index was damaged, and is rebuilt.".into());
        }
        // Even without the index, its record knows which folders held transcripts.
        self.record = record.unwrap_or_default();
        self.record.tagging.iter().for_each(|memo| self.options.sources.labelling.built_in.recall(memo));
        if trust == Trust::Never {
            self.record.unrecognised.clear();
        }
        if self.writer.base().is_none() {
            self.record.conditions.program.clear();
        }
        Ok(listing?)
    }

    /// Stages an index of the files as they are listed. Returns whether they all stayed so.
    fn update(&mut self, listing: Listing) -> Result<bool, Error> {
        let survey = Survey::take(self.paths, listing, &self.record, self.options)?;
        let corpus = &survey.corpus;
        if corpus.sources().is_empty() {
            return Err(Error::NoTranscripts(self.paths.to_vec(), doubts::summed_up(&Record::default(), corpus)));
        }
        let measurer = Measurer::new(&self.options.measuring, &self.record, corpus.folders(), self.writer.base());
        let mut plan = Plan::new(&survey, &self.record, self.options, measurer.as_ref())?;
        self.files_removed += plan.files_removed;
        self.files_without_speech = corpus.other_files() - plan.record.unrecognised.len();
        self.files_not_read = corpus.unread_talk().len();
        self.changed.extend(plan.to_read.iter().map(|(source, _)| key(&source.path)));
        self.note(corpus.notes().to_vec());
        self.compact(&survey, &mut plan);

        let Plan { mut record, to_read, .. } = plan;
        record.home.clone_from(&self.home);
        let mut outcome = Outcome::default();
        if !to_read.is_empty() {
            self.note(corpus.join_tables()?);
            if corpus.is_tagging() {
                self.observer.will_tag();
            }
            outcome = read(&survey, to_read, &mut self.writer, self.options, measurer.as_ref(), self.observer)?;
            self.note(measurer.map(Measurer::into_notes).unwrap_or_default());
            let findings = corpus.shared_findings(record.sources.is_empty() && self.options.shard.is_none());
            doubts::add(&mut record.shared_doubts, &findings, corpus);
            self.observer.found(findings);
        }
        let shared = corpus.shared_inputs().iter().map(PathBuf::as_path);
        let are_shared_steady = survey.stamps_if_steady(shared).is_some();
        if !are_shared_steady {
            // Its stamp may be newer than what was read; without a version, nothing is kept.
            record.conditions.program.clear();
        }

        let read_now: HashSet<String> = outcome.records.keys().cloned().collect();
        record.sources.extend(outcome.records);
        record.tagging = tagging::memo(corpus, &self.record, &record, &read_now);
        let left_out = left_out(outcome.failures, &record);
        if !read_now.is_empty() || record.sources.len() != self.record.sources.len() {
            record.copies = doubts::copies(&record, corpus);
        }
        let doubts = doubts::summed_up(&record, corpus);
        let is_same = |base: &Index| {
            read_now.is_empty() && record == self.record && base.left_out() == left_out && base.doubts() == doubts
        };
        if !self.writer.base().is_some_and(is_same) {
            self.note(notes::losses(&self.record, &record));
            self.writer.stage(
                |source| record.sources.contains_key(source) && !read_now.contains(source),
                |source| read_now.contains(source),
                left_out,
                doubts,
                sharding::membership(corpus, &record.conditions),
                &record.to_bytes(Watch::likeliest(&record)),
            )?;
            self.record = record;
        }
        Ok(are_shared_steady && !outcome.is_unsteady)
    }

    /// Adds the unchanged sources of small or mostly dead segments to those that are read.
    fn compact<'s>(&self, survey: &'s Survey, plan: &mut Plan<'s>) {
        let (Some(base), staying) = (self.writer.base(), &mut plan.record.sources) else {
            return;
        };
        let has_failed = |path: &str| base.left_out().iter().any(|file| file.path == path);
        let changed = plan.to_read.iter().filter(|(source, _)| !has_failed(&key(&source.path)));
        let changed_bytes: u64 = changed.map(|(source, _)| source.size).sum();
        if changed_bytes == 0 && staying.len() == self.record.sources.len() {
            return;
        }
        let stamps = self.record.sources.values().filter_map(|source| source.identity.stamp);
        let bytes: u64 = stamps.map(|stamp| stamp.size()).sum();
        let changed_tokens = changed_bytes as f64 * base.token_count() as f64 / bytes.max(1) as f64;
        let rewritten =
            compaction::sources_to_rewrite(base, |source| staying.contains_key(source), changed_tokens as u64);
        if rewritten.is_empty() {
            return;
        }
        for source in survey.corpus.sources() {
            let path = key(&source.path);
            if rewritten.contains(path.as_str()) && staying.remove(&path).is_some() {
                plan.to_read.push((source, plan::identity(survey, source)));
            }
        }
        plan.to_read.sort_by_key(|&(source, _)| &source.name);
    }

    fn note(&mut self, notes: Vec<String>) {
        let known: HashSet<String> = self.notes.iter().cloned().collect();
        self.notes.extend(notes.into_iter().filter(|note| !known.contains(note)));
    }

    fn commit(mut self) -> Result<Summary, Error> {
        self.note(self.record.tagging.iter().flat_map(|memo| memo.notes()).collect());
        let base = self.writer.base();
        if base.is_none_or(|index| index.transcript_count() == 0 && self.options.shard.is_none()) {
            let left_out = base.map_or(&[][..], Index::left_out);
            return Err(match left_out {
                [] => Error::NoTranscripts(
                    self.paths.to_vec(),
                    base.map(|index| index.doubts().to_vec()).unwrap_or_default(),
                ),
                files => Error::NothingReadable(files.iter().map(|file| file.cause.clone()).collect()),
            });
        }
        let sources = &self.record.sources;
        let spoken = || sources.iter().filter(|(_, source)| source.has_speech);
        let files_read = spoken().filter(|(path, _)| self.changed.contains(*path)).count();
        // A shard may get none of the texts of a VRT file.
        let silent = if self.options.shard.is_some() { 0 } else { sources.len() - spoken().count() };
        Ok(Summary {
            index: self.writer.commit()?,
            files_read,
            files_unchanged: sources.len() - silent - files_read,
            files_removed: self.files_removed,
            files_without_speech: self.files_without_speech + silent,
            files_not_read: self.files_not_read,
            has_changed: self.files_removed > 0 || self.changed.iter().any(|path| sources.contains_key(path)),
            notes: self.notes,
        })
    }
}

fn left_out(failures: impl IntoIterator<Item = (String, String)>, record: &Record) -> Vec<LeftOut> {
    let unrecognised = record.unrecognised.iter().map(|path| {
        let cause = format!(
            "{path}: the file was a transcript, and now looks like none. Restore it, or move it out of the corpus folder."
        );
        (path.clone(), cause)
    });
    let all = failures.into_iter().chain(unrecognised);
    all.map(|(path, cause)| LeftOut { path, cause }).collect()
}
