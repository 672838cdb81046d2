//! Finds the column that says whom or what each row is about, by its values.

use corpus_formats::text;
use corpus_model::Transcript;
use foldhash::HashSet;

use super::Origin;
use super::identifiers::{self, Naming, loose_file_name, loosely};
use crate::Error;
use crate::config::KeyColumns;
use crate::table::Table;

const FIX: &str = "Name the key column in corpus.toml: under [[metadata]], file = \"…\" and speaker = \"COLUMN\" or transcript = \"COLUMN\".";

pub(crate) struct UnjoinedTable {
    pub table: Table,
    pub chosen: KeyColumns,
    /// Whether the user named it, so that it is an error if it cannot be used.
    pub is_named: bool,
}

/// The names of some transcripts and their speakers.
#[derive(Default)]
pub(crate) struct Sample {
    transcripts: Vec<Vec<String>>,
    labels: Vec<Vec<String>>,
    ids: Vec<Vec<String>>,
    examples: [Option<String>; 2],
}

impl Sample {
    pub fn add(&mut self, transcript: &Transcript, origin: Origin) {
        let loose = |names: Vec<&str>| names.into_iter().map(loosely).collect();
        self.transcripts.push(loose(identifiers::of_transcript(transcript, origin)));
        self.examples[0].get_or_insert_with(|| format!("the transcript `{}`", transcript.name));
        for speaker in &transcript.speakers {
            self.labels.push(loose(identifiers::of_speaker(speaker, Naming::Label)));
            self.ids.push(loose(identifiers::of_speaker(speaker, Naming::Id)));
            self.examples[1].get_or_insert_with(|| format!("the speaker `{}`", speaker.label));
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Key {
    pub speaker: Option<(usize, Naming)>,
    pub transcript: Option<usize>,
}

/// How well a column fits.
#[derive(Clone, Copy)]
struct Fit {
    column: usize,
    /// The proportion of the sample that it names.
    coverage: f64,
    /// The proportion of its rows that have a value of their own.
    distinctness: f64,
    has_likely_name: bool,
}

impl Fit {
    fn rank(&self) -> (u64, bool, bool) {
        ((self.coverage * 1e9) as u64, self.is_unique(), self.has_likely_name)
    }

    /// A few rows that were entered twice do not make it another kind of table.
    fn is_unique(&self) -> bool {
        self.distinctness > 0.9
    }
}

const SPEAKER_WORDS: [&str; 12] = [
    "speaker",
    "sprecher",
    "spk",
    "person",
    "participant",
    "proband",
    "informant",
    "locuteur",
    "sigle",
    "who",
    "kürzel",
    "prs",
];
const KEY_WORDS: [&str; 9] = ["id", "idno", "key", "code", "file", "filename", "datei", "transcript", "transkript"];

impl UnjoinedTable {
    pub(super) fn key(&self, sample: &Sample) -> Result<Key, Error> {
        let named = |name: &Option<String>| name.as_deref().map(|name| self.column_named(name)).transpose();
        let (speaker_column, transcript_column) = (named(&self.chosen.speaker)?, named(&self.chosen.transcript)?);
        let [by_label, by_id] = [&sample.labels, &sample.ids].map(|names| self.best(names, speaker_column, false));
        let (speakers, naming) = match (by_label, by_id) {
            (label, id) if id.first().map(Fit::rank) > label.first().map(Fit::rank) => (id, Naming::Id),
            (label, _) => (label, Naming::Label),
        };
        if speaker_column.is_some() || transcript_column.is_some() {
            return Ok(Key { speaker: speaker_column.map(|column| (column, naming)), transcript: transcript_column });
        }
        let transcripts = self.best(&sample.transcripts, None, true);
        let (by_speaker, by_transcript) = match (speakers.first(), transcripts.first()) {
            (None, None) => {
                let examples: Vec<_> = sample.examples.iter().flatten().map(String::as_str).collect();
                return Err(self.refuse(format!(
                    "no column holds the name of a speaker or transcript, such as {}",
                    examples.join(" or ")
                )));
            }
            (Some(speaker), Some(transcript)) => self.kind(speaker, transcript),
            (speaker, transcript) => (speaker.is_some(), transcript.is_some()),
        };
        let speaker = by_speaker.then(|| self.only(&speakers)).transpose()?;
        // Of columns that name the same transcripts in other ways, any will do.
        let transcript = transcripts.first().filter(|_| by_transcript).map(|fit| fit.column);
        let fit = if by_speaker { &speakers[0] } else { &transcripts[0] };
        if !(self.is_named || (by_speaker && by_transcript) || fit.distinctness >= 0.5) {
            return Err(self.refuse(format!("it has many rows for each value in `{}`", self.table.columns[fit.column])));
        }
        Ok(Key { speaker: speaker.map(|column| (column, naming)), transcript })
    }

    pub fn has_key_in(&self, sample: &Sample) -> bool {
        [(&sample.labels, false), (&sample.ids, false), (&sample.transcripts, true)]
            .into_iter()
            .any(|(names, is_file)| !self.best(names, None, is_file).is_empty())
    }

    /// Whether the rows are about speakers, about transcripts, or about a speaker in a transcript.
    fn kind(&self, speaker: &Fit, transcript: &Fit) -> (bool, bool) {
        let is_of_speakers = match (speaker.is_unique(), transcript.is_unique()) {
            (false, false) => return (true, true),
            (true, true) if speaker.coverage != transcript.coverage => speaker.coverage > transcript.coverage,
            (true, true) => {
                speaker.column < transcript.column
                    || self.table.path.file_name().is_some_and(|name| has_word(&name.to_string_lossy(), &SPEAKER_WORDS))
            }
            (is_unique, _) => is_unique,
        };
        // Most labels may be unique, and still the file tells two interviewers apart.
        let pairs = self.table.rows.iter().map(|row| [speaker, transcript].map(|fit| row.cell(fit.column)));
        let pairs: HashSet<_> = pairs.filter(|pair| !pair.contains(&"")).collect();
        let alone: HashSet<_> = pairs.iter().map(|pair| pair[usize::from(!is_of_speakers)]).collect();
        if alone.len() < pairs.len() { (true, true) } else { (is_of_speakers, !is_of_speakers) }
    }

    /// The columns that name the most of the sample, from the left.
    fn best(&self, sample: &[Vec<String>], only: Option<usize>, is_file: bool) -> Vec<Fit> {
        let table = &self.table;
        let columns = (0..table.columns.len()).filter(|column| only.is_none_or(|only| only == *column));
        let fits = columns.filter_map(|column| {
            let cells = table.rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
            let mut values: HashSet<_> = cells.clone().map(loosely).collect();
            let distinctness = values.len() as f64 / cells.clone().count() as f64;
            if is_file {
                values.extend(cells.map(loose_file_name));
            }
            let hits: Vec<_> =
                sample.iter().filter_map(|names| names.iter().find(|name| values.contains(*name))).collect();
            let name = &table.columns[column];
            let has_likely_name = has_word(name, &KEY_WORDS) || (!is_file && has_word(name, &SPEAKER_WORDS));
            // A speaker `M` or `2` is in a column of sexes or ages by chance.
            let is_chance = !has_likely_name
                && column > 0
                && hits.iter().all(|name| name.chars().count() < 2 || name.starts_with('0'))
                && hits.len() < sample.len();
            (!hits.is_empty() && (only.is_some() || !is_chance)).then(|| Fit {
                column,
                coverage: hits.len() as f64 / sample.len() as f64,
                distinctness,
                has_likely_name,
            })
        });
        let mut fits: Vec<_> = fits.collect();
        let best = fits.iter().map(Fit::rank).max();
        fits.retain(|fit| Some(fit.rank()) == best);
        fits
    }

    /// The first of the columns, unless another would give the same name to another row.
    fn only(&self, fits: &[Fit]) -> Result<usize, Error> {
        let (first, rows) = (fits[0].column, &self.table.rows);
        let names: HashSet<_> = rows.iter().map(|row| row.cell(first)).filter(|name| !name.is_empty()).collect();
        let is_rival = |fit: &&Fit| {
            rows.iter().any(|row| row.cell(fit.column) != row.cell(first) && names.contains(row.cell(fit.column)))
        };
        match fits[1..].iter().find(is_rival) {
            Some(rival) => Err(self.refuse(format!(
                "both `{}` and `{}` could be the key column",
                self.table.columns[first], self.table.columns[rival.column]
            ))),
            None => Ok(first),
        }
    }

    pub fn column_named(&self, name: &str) -> Result<usize, Error> {
        let columns = &self.table.columns;
        columns.iter().position(|column| *column == text::key(name)).ok_or_else(|| {
            Error::new(
                &self.table.path,
                format!("there is no column `{name}`"),
                format!("In corpus.toml, name one of: {}.", columns.join(", ")),
            )
        })
    }

    fn refuse(&self, cause: String) -> Error {
        let sheet =
            if self.table.sheet.is_empty() { String::new() } else { format!("in the sheet `{}`, ", self.table.sheet) };
        Error::new(&self.table.path, sheet + &cause, FIX)
    }
}

fn has_word(name: &str, words: &[&str]) -> bool {
    text::key(name)
        .split('_')
        .any(|part| words.iter().any(|word| part == *word || (word.len() > 4 && part.starts_with(word))))
}
