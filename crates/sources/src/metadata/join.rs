//! A table whose key is known, and which of its rows have found a partner.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use corpus_formats::doubts::{CONFLICTING_ROWS, CONFLICTING_TABLES};
use corpus_model::Transcript;
use foldhash::HashMap;

use super::identifiers::{self, loose_file_name, loosely};
use super::key_columns::Key;
use super::{Origin, Sample, UNMATCHED_ROW, UnjoinedTable};
use crate::table::{Row, Table};
use crate::{Error, Finding};

/// The folder in and below which a table holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    /// Empty for every transcript.
    pub folder: PathBuf,
    /// What tells its speakers from those of the same label in other folders.
    pub name: String,
}

pub(crate) struct JoinedTable {
    pub table: Table,
    scope: Scope,
    is_named: bool,
    key: Key,
    /// The rows by their loose keys for the transcript and the speaker. An unused half is empty.
    rows: HashMap<(String, String), Vec<usize>>,
    /// The same, by just the name of the transcript's file.
    rows_by_file: HashMap<(String, String), Vec<usize>>,
    is_used: Vec<AtomicBool>,
    /// Doubts about rows, which matter only if a transcript uses them.
    doubts: Vec<(usize, Finding)>,
    /// For each row, the first value that an earlier table contradicts.
    conflicts: Vec<OnceLock<Box<Finding>>>,
}

impl JoinedTable {
    pub fn new(
        unjoined: UnjoinedTable,
        scope: Scope,
        sample: &Sample,
        findings: &mut Vec<Finding>,
    ) -> Result<JoinedTable, Error> {
        let (key, is_named, mut table) = (unjoined.key(sample)?, unjoined.is_named, unjoined.table);
        let key_columns: Vec<_> = key.speaker.map(|(column, _)| column).into_iter().chain(key.transcript).collect();
        table.normalise(&key_columns, findings);
        let is_used = table.rows.iter().map(|_| AtomicBool::new(false)).collect();
        let doubts = table.odd_values(&key_columns);
        let (conflicts, [rows, rows_by_file]) =
            (table.rows.iter().map(|_| OnceLock::new()).collect(), Default::default());
        let mut joined = JoinedTable { table, scope, is_named, key, rows, rows_by_file, is_used, doubts, conflicts };
        let mut firsts = HashMap::default();
        for (index, row) in joined.table.rows.iter().enumerate() {
            let (transcript, speaker) = key.of(row);
            joined.rows.entry((loosely(transcript), loosely(speaker))).or_default().push(index);
            joined.rows_by_file.entry((loose_file_name(transcript), loosely(speaker))).or_default().push(index);
            let first: &Row = firsts.entry((transcript, speaker)).or_insert(row);
            let differs = |column: &usize| {
                first.cell(*column) != row.cell(*column)
                    && !first.cell(*column).is_empty()
                    && !row.cell(*column).is_empty()
            };
            if let Some(column) =
                (0..joined.table.columns.len()).find(differs).filter(|_| (transcript, speaker) != ("", ""))
            {
                let message = format!(
                    "`{}` has another `{}` in line {}",
                    key.shown(row),
                    joined.table.columns[column],
                    first.line
                );
                let location = joined.table.location(row);
                joined.doubts.push((index, Finding::new(&CONFLICTING_ROWS, location, message)));
            }
        }
        Ok(joined)
    }

    /// Whether a transcript's file lies where the table holds.
    pub(super) fn holds_for(&self, transcript: &Path) -> bool {
        transcript.starts_with(&self.scope.folder)
    }

    pub fn is_of_speakers(&self) -> bool {
        self.key.speaker.is_some()
    }

    /// Such as "speakers, by the column `id`".
    pub fn describe(&self) -> String {
        let name = |column: usize| &self.table.columns[column];
        match (self.key.speaker, self.key.transcript) {
            (Some((speaker, _)), Some(transcript)) => {
                format!("speakers, by the columns `{}` and `{}`", name(speaker), name(transcript))
            }
            (Some((speaker, _)), None) => format!("speakers, by the column `{}`", name(speaker)),
            (None, transcript) => format!("transcripts, by the column `{}`", name(transcript.unwrap_or(0))),
        }
    }

    /// Differs if the same file is joined in another way.
    pub fn key_text(&self) -> String {
        format!("{} {:?} {}", self.table.sheet, self.key, self.scope.name)
    }

    /// The rows about the transcript itself, and about each speaker who has any, by the speaker's index.
    fn rows_for(&self, transcript: &Transcript, origin: Origin) -> Vec<(Option<usize>, Vec<usize>)> {
        let names =
            if self.key.transcript.is_some() { identifiers::of_transcript(transcript, origin) } else { vec![""] };
        let names: Vec<String> = names.into_iter().map(String::from).collect();
        let Some((_, naming)) = self.key.speaker else {
            return Vec::from_iter(self.find(&names, &[""]).map(|rows| (None, rows)));
        };
        let rows_of =
            |(index, speaker)| Some((Some(index), self.find(&names, &identifiers::of_speaker(speaker, naming))?));
        transcript.speakers.iter().enumerate().filter_map(rows_of).collect()
    }

    fn find(&self, transcripts: &[String], speakers: &[&str]) -> Option<Vec<usize>> {
        let pairs = transcripts
            .iter()
            .flat_map(|transcript| speakers.iter().map(move |speaker| (transcript.as_str(), *speaker)));
        let mut pairs =
            [&self.rows, &self.rows_by_file].into_iter().flat_map(|index| pairs.clone().map(move |pair| (index, pair)));
        pairs.find_map(|(index, pair)| {
            let alike = index.get(&(loosely(pair.0), loosely(pair.1))).filter(|_| pair != ("", ""))?;
            let key = |row: usize| self.key.of(&self.table.rows[row]);
            let exact: Vec<_> = alike.iter().copied().filter(|&row| key(row) == pair).collect();
            // Keys that differ from each other are different partners, however alike they look.
            let is_one_key = alike.iter().all(|&row| key(row) == key(alike[0]));
            if exact.is_empty() { is_one_key.then(|| alike.clone()) } else { Some(exact) }
        })
    }

    fn doubt_conflict(&self, row: usize, column: &str, other: &JoinedTable) {
        let (own, other) = (&self.table.rows[row], other.table.path.file_name().unwrap_or_default().display());
        let message = format!("`{}` has another `{column}` in {other}", self.key.shown(own));
        self.conflicts[row]
            .get_or_init(|| Box::new(Finding::new(&CONFLICTING_TABLES, self.table.location(own), message)));
    }

    pub fn doubts(&self) -> impl Iterator<Item = Finding> {
        let used = self.doubts.iter().filter(|(row, _)| self.is_used[*row].load(Ordering::Relaxed));
        used.map(|(_, finding)| finding).chain(self.conflicts.iter().filter_map(|one| Some(&**one.get()?))).cloned()
    }

    pub fn unmatched_rows(&self) -> impl Iterator<Item = Finding> {
        let rows = self.table.rows.iter().zip(&self.is_used).filter(|(_, is_used)| !is_used.load(Ordering::Relaxed));
        let partner = if self.is_of_speakers() { "speaker" } else { "transcript" };
        rows.map(move |(row, _)| {
            Finding::new(
                &UNMATCHED_ROW,
                self.table.location(row),
                match self.key.shown(row).as_str() {
                    "" => "the row has no key".to_owned(),
                    key => format!("there is no {partner} `{key}`"),
                },
            )
        })
    }
}

/// Gives a transcript and its speakers their values. Returns whether a row is about the transcript, and
/// sets `is_known` for each speaker who has one.
///
/// A value that rows disagree on is not used, be they in one table or in several that were found.
/// A table that the user has named wins over those before it.
pub(super) fn all(tables: &[&JoinedTable], transcript: &mut Transcript, origin: Origin, is_known: &mut [bool]) -> bool {
    let (mut values, mut order, mut is_listed) = (HashMap::default(), Vec::new(), false);
    for &joined in tables {
        for (speaker, rows) in joined.rows_for(transcript, origin) {
            rows.iter().for_each(|&row| joined.is_used[row].store(true, Ordering::Relaxed));
            *speaker.map_or(&mut is_listed, |speaker| &mut is_known[speaker]) = true;
            let person =
                speaker.map(|speaker| &mut transcript.speakers[speaker]).filter(|_| joined.key.transcript.is_none());
            if let Some(person) = person.filter(|person| person.identity.is_empty()) {
                person.identity =
                    format!("{}{}", joined.scope.name, joined.key.of(&joined.table.rows[rows[0]]).1).into();
            }
            for (column, key) in joined.table.columns.iter().enumerate() {
                let mut cells =
                    rows.iter().map(|&row| joined.table.rows[row].cell(column)).filter(|cell| !cell.is_empty());
                let Some(first) = cells.next() else { continue };
                let own = cells.all(|cell| cell == first).then_some(first);
                let is_key =
                    Some(column) == joined.key.transcript || joined.key.speaker.is_some_and(|(key, _)| key == column);
                let (known, source) = values.entry((speaker, key)).or_insert_with(|| {
                    order.push((speaker, key));
                    (own, joined)
                });
                if !joined.is_named && !is_key && known.map(loosely) != own.map(loosely) {
                    joined.doubt_conflict(rows[0], key, source);
                    *known = None;
                } else if own.is_some() {
                    *known = own;
                }
            }
        }
    }
    for ((speaker, key), value) in order.into_iter().filter_map(|owner| Some((owner, values[&owner].0?))) {
        speaker.map_or(&mut transcript.metadata, |speaker| &mut transcript.speakers[speaker].metadata).set(key, value);
    }
    is_listed
}

impl Key {
    /// The row's names for its transcript and its speaker.
    fn of<'a>(&self, row: &'a Row) -> (&'a str, &'a str) {
        (self.transcript.map_or("", |column| row.cell(column)), self.speaker.map_or("", |(column, _)| row.cell(column)))
    }

    fn shown(&self, row: &Row) -> String {
        match self.of(row) {
            ("", one) | (one, "") => one.into(),
            (transcript, speaker) => format!("{speaker}` in `{transcript}"),
        }
    }
}
