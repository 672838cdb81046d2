//! A table whose key is known, and which of its rows have found a partner.

use std::sync::atomic::{AtomicBool, Ordering};

use corpus_formats::doubts::{CONFLICTING_ROWS, CONFLICTING_TABLES};
use corpus_model::{Attributes, Transcript};
use foldhash::HashMap;

use super::identifiers::{self, loose_file_name, loosely};
use super::key_columns::Key;
use super::{Origin, Sample, UNMATCHED_ROW, UnjoinedTable};
use crate::table::{Row, Table};
use crate::{Error, Finding};

pub(crate) struct JoinedTable {
    pub table: Table,
    key: Key,
    /// The rows by their loose keys for the transcript and the speaker. An unused half is empty.
    rows: HashMap<(String, String), Vec<usize>>,
    /// The same, by just the name of the transcript's file.
    rows_by_file: HashMap<(String, String), Vec<usize>>,
    is_used: Vec<AtomicBool>,
    /// Doubts about rows, which matter only if a transcript uses them.
    doubts: Vec<(usize, Finding)>,
}

impl JoinedTable {
    pub fn new(unjoined: UnjoinedTable, sample: &Sample, findings: &mut Vec<Finding>) -> Result<JoinedTable, Error> {
        let (key, mut table) = (unjoined.key(sample)?, unjoined.table);
        let key_columns: Vec<_> = key.speaker.map(|(column, _)| column).into_iter().chain(key.transcript).collect();
        table.normalise(&key_columns, findings);
        let is_used = table.rows.iter().map(|_| AtomicBool::new(false)).collect();
        let doubts = table.odd_values(&key_columns);
        let mut joined =
            JoinedTable { table, key, rows: HashMap::default(), rows_by_file: HashMap::default(), is_used, doubts };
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

    /// Doubts each row that has another value than an earlier table has for the same key.
    pub fn compare_with(&mut self, earlier: &JoinedTable) {
        let columns = self.table.columns.iter().enumerate();
        let shared: Vec<_> = columns
            .filter_map(|(ours, name)| Some((ours, earlier.table.columns.iter().position(|other| other == name)?)))
            .collect();
        for (key, rows) in self.rows.iter().filter(|(key, _)| !key.0.is_empty() || !key.1.is_empty()) {
            let Some(theirs) = earlier.rows.get(key).map(|rows| &earlier.table.rows[rows[0]]) else { continue };
            let ours = &self.table.rows[rows[0]];
            let differs = |&&(a, b): &&(usize, usize)| {
                loosely(ours.cell(a)) != loosely(theirs.cell(b))
                    && !ours.cell(a).is_empty()
                    && !theirs.cell(b).is_empty()
            };
            if let Some(&(column, _)) = shared.iter().find(differs) {
                let other = earlier.table.path.file_name().unwrap_or_default().display();
                let message =
                    format!("`{}` has another `{}` in {other}", self.key.shown(ours), self.table.columns[column]);
                self.doubts.push((rows[0], Finding::new(&CONFLICTING_TABLES, self.table.location(ours), message)));
            }
        }
        self.doubts.sort_by_key(|(row, _)| *row);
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
        format!("{} {:?}", self.table.sheet, self.key)
    }

    /// Returns whether a row is about the transcript, and sets `is_known` for each speaker who has one.
    pub(super) fn join(&self, transcript: &mut Transcript, origin: Origin, is_known: &mut [bool]) -> bool {
        let names =
            if self.key.transcript.is_some() { identifiers::of_transcript(transcript, origin) } else { vec![""] };
        let names: Vec<String> = names.into_iter().map(String::from).collect();
        let Some((_, naming)) = self.key.speaker else {
            return self.find(&names, &[""]).inspect(|rows| self.copy(rows, &mut transcript.metadata)).is_some();
        };
        for (speaker, is_known) in transcript.speakers.iter_mut().zip(is_known) {
            let Some(rows) = self.find(&names, &identifiers::of_speaker(speaker, naming)) else {
                continue;
            };
            self.copy(&rows, &mut speaker.metadata);
            if self.key.transcript.is_none() && speaker.identity.is_empty() {
                speaker.identity = self.key.of(&self.table.rows[rows[0]]).1.into();
            }
            *is_known = true;
        }
        false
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

    /// Copies each value that the rows do not disagree on.
    fn copy(&self, rows: &[usize], metadata: &mut Attributes) {
        for (column, key) in self.table.columns.iter().enumerate() {
            let mut values =
                rows.iter().map(|&row| self.table.rows[row].cell(column)).filter(|value| !value.is_empty());
            if let Some(value) = values.next().filter(|first| values.all(|value| value == *first)) {
                metadata.set(key, value);
            }
        }
        rows.iter().for_each(|&row| self.is_used[row].store(true, Ordering::Relaxed));
    }

    pub fn doubts(&self) -> impl Iterator<Item = Finding> {
        let used = self.doubts.iter().filter(|(row, _)| self.is_used[*row].load(Ordering::Relaxed));
        used.map(|(_, finding)| finding.clone())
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
