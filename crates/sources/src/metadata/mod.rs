//! Metadata from outside a transcript: person lists, Coma files and tables, each winning over the
//! ones before.

mod coma;
mod identifiers;
mod join;
mod key_columns;
mod person_list;

use std::path::{Path, PathBuf};

use corpus_formats::{Fault, finding};
use corpus_model::{Attributes, Transcript};

pub(crate) use coma::Coma;
pub(crate) use join::{JoinedTable, Scope};
pub(crate) use key_columns::{Sample, UnjoinedTable};
pub(crate) use person_list::PersonList;

use crate::{Finding, Location};

static UNMATCHED_ROW: Fault = Fault::warning(
    "unmatched-row",
    "rows of metadata that belong to no speaker or transcript",
    "If they should, spell the key as the transcripts do.",
);
static NO_METADATA: Fault = Fault::warning(
    "no-metadata",
    "speakers and transcripts that no row of metadata belongs to",
    "Conditions on metadata miss them. Add a row, or spell its key as the transcript does.",
);
pub(crate) static UNUSED_TABLE: Fault = Fault::warning(
    "unused-table",
    "tables in the corpus folder that are not used as metadata",
    "If one should be, fix it, or name it and its key column under [[metadata]] in corpus.toml.",
);

/// A transcript with the file that it came from.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub path: &'a Path,
    /// The path below the corpus folder, with its extension.
    pub relative: &'a str,
}

/// All that joins without a look at the transcripts first.
#[derive(Default)]
pub(crate) struct Catalogues {
    pub person_lists: Vec<PersonList>,
    pub comas: Vec<Coma>,
}

impl Catalogues {
    pub fn join(
        &self,
        transcript: &mut Transcript,
        origin: Origin,
        tables: &[JoinedTable],
        findings: &mut Vec<Finding>,
    ) {
        let mut is_known = vec![false; transcript.speakers.len()];
        let lists = nearest_first(&self.person_lists, origin.path, |list| &list.path);
        for (speaker, is_known) in transcript.speakers.iter_mut().zip(&mut is_known) {
            *is_known = lists.iter().any(|list| list.join(speaker));
        }
        let comas = nearest_first(&self.comas, origin.path, |coma| &coma.path);
        let mut in_catalogue = comas.iter().any(|coma| coma.join(transcript, origin, &mut is_known));
        let is_catalogued = in_catalogue || comas.iter().any(|coma| coma.covers(origin.path));
        let tables: Vec<&JoinedTable> = tables.iter().filter(|table| table.holds_for(origin.path)).collect();
        in_catalogue |= join::all(&tables, transcript, origin, &mut is_known);
        keep_values_of_its_time(transcript);
        let mut lacks = |message| findings.push(Finding::new(&NO_METADATA, Location::of_file(origin.path), message));
        if !in_catalogue && (is_catalogued || tables.iter().any(|table| !table.is_of_speakers())) {
            lacks(format!("no entry names the transcript `{}`", transcript.name));
        }
        let expects_speakers = is_catalogued || tables.iter().any(|table| table.is_of_speakers());
        let speakers = || transcript.speakers.iter().zip(&is_known);
        for (speaker, _) in speakers().filter(|(_, is_known)| expects_speakers && !**is_known) {
            lacks(format!("no entry names the speaker `{}`", speaker.label));
        }
        let withdrawn: foldhash::HashSet<_> = speakers()
            .filter(|(_, is_known)| **is_known)
            .map(|(speaker, _)| finding::unknown_speaker(&speaker.id))
            .collect();
        if !withdrawn.is_empty() {
            findings.retain(|found| {
                ![&finding::UNKNOWN_SPEAKER, &finding::UNLISTED_SPEAKER].contains(&found.fault)
                    || !withdrawn.contains(&found.message)
            });
        }
    }
}

/// Drops the speakers' values whose periods do not include the transcript's date, if it has one.
fn keep_values_of_its_time(transcript: &mut Transcript) {
    let is_iso =
        |date: &&str| date.split(['-', 'T']).next().is_some_and(|year| year.len() == 4 && year.parse::<u16>().is_ok());
    let date = transcript.metadata.get("date").filter(is_iso);
    for speaker in &mut transcript.speakers {
        let (periods, Some(date)) = (std::mem::take(&mut speaker.periods), date) else { continue };
        for key in periods.iter().map(|period| &period.key).collect::<foldhash::HashSet<_>>() {
            let holds = |value: &&str| {
                let mut own = periods.iter().filter(|period| period.key == key && period.value == value).peekable();
                own.peek().is_none() || own.any(|period| period.holds_on(date))
            };
            let values: Vec<&str> = speaker.metadata.get(key).unwrap_or_default().split("; ").filter(holds).collect();
            speaker.metadata.set(key, values.join("; "));
        }
    }
}

/// By how much of its path each shares with a transcript's.
fn nearest_first<'a, T>(all: &'a [T], transcript: &Path, path: impl Fn(&T) -> &PathBuf) -> Vec<&'a T> {
    let mut sorted: Vec<_> = all.iter().collect();
    sorted.sort_by_cached_key(|one| {
        std::cmp::Reverse(path(one).iter().zip(transcript).take_while(|(a, b)| a == b).count())
    });
    sorted
}

fn overwrite(metadata: &mut Attributes, with: &Attributes) {
    with.iter().for_each(|(key, value)| metadata.set(key, value));
}
