//! Writes the rows of an answer as text, files and pictures, each format in a module of its own.

mod bars;
mod clips;
mod cross;
mod delimited;
mod eaf;
mod excerpt;
mod figures;
mod folder;
mod html;
mod jsonl;
mod kwic;
mod plot;
mod terminal;
mod waves;
mod xlsx;

use std::io::Write;
use std::path::{Path, PathBuf};

use corpus_analysis::{Answer, Body, Cell, Error, Rows, Tally};
use corpus_sound::Recordings;
use corpus_store::Segment;

pub use self::clips::cut_clips;
use self::delimited::Delimited;
pub use self::eaf::write_eaf_folder;
pub use self::folder::Report;
pub use self::jsonl::JsonLines;
pub use self::plot::plot;
pub use self::terminal::{counted, grouped};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For reading in a terminal.
    #[default]
    Kwic,
    Jsonl,
    Csv,
    Tsv,
    Xlsx,
    Html,
    /// Excerpts to quote.
    Transcript,
    /// ELAN's format, for the hits in one recording. See also [`write_eaf_folder`].
    Eaf,
    /// Excerpts as a Word document.
    Docx,
}

impl Format {
    pub const ALL: [Format; 9] = [
        Format::Kwic,
        Format::Jsonl,
        Format::Csv,
        Format::Tsv,
        Format::Xlsx,
        Format::Html,
        Format::Transcript,
        Format::Eaf,
        Format::Docx,
    ];

    pub fn name(self) -> &'static str {
        ["kwic", "jsonl", "csv", "tsv", "xlsx", "html", "transcript", "eaf", "docx"][self as usize]
    }

    /// The format that a file's extension stands for.
    pub fn of_file(path: &Path) -> Option<Format> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "txt" => Some(Format::Kwic),
            "htm" => Some(Format::Html),
            "ndjson" => Some(Format::Jsonl),
            extension => Format::ALL.into_iter().find(|format| format.name() == extension),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Style {
    pub format: Format,
    /// The columns of the terminal that lines must fit in.
    pub width: Option<usize>,
    pub has_colour: bool,
    /// Between the fields of CSV and TSV, instead of the usual one.
    pub delimiter: Option<char>,
    /// Whether CSV and TSV have a comma in numbers. CSV then has `;` between its fields.
    pub has_decimal_comma: bool,
    /// Whether CSV and TSV start with a byte-order mark, by which Excel knows UTF-8.
    pub has_byte_order_mark: bool,
    /// Whether CSV and TSV keep cells that a spreadsheet would take for formulas.
    pub is_raw: bool,
    /// What someone needs to get the same result again, which XLSX, HTML, Word and ELAN files record.
    pub provenance: Vec<(&'static str, String)>,
    /// With these, an ELAN file links to the recording on this computer, and not to the one named.
    pub recordings: Option<Recordings>,
}

/// A format in which each row is some bytes, whatever the other rows are.
pub trait RowFormat: Sync {
    fn start(&self, _out: &mut Vec<u8>) {}
    fn row(&self, cells: &[Cell], out: &mut Vec<u8>);
}

/// Few enough that a long export needs no more memory than a short one.
const ROWS_AT_ONCE: usize = 1_000;

pub fn write(answer: &Answer, style: &Style, out: &mut (dyn Write + Send)) -> Result<Tally, Error> {
    match (style.format, &answer.body) {
        (Format::Kwic, Body::Hits(concordance)) => kwic::write(concordance, style, out),
        (Format::Kwic, Body::Table(table)) => bars::write(table, &answer.options, style, out).map(|()| table.tally()),
        (Format::Jsonl, _) => write_rows(answer, &JsonLines::new(&answer.headings()), out),
        (Format::Csv | Format::Tsv, _) => write_rows(answer, &Delimited::new(answer.headings(), style), out),
        (Format::Xlsx, _) => xlsx::write(answer, style, out),
        (Format::Html, _) => html::write(answer, style, out),
        (Format::Transcript, _) => excerpt::write(answer.concordance("excerpts")?, style, out),
        (Format::Docx, _) => excerpt::write_for_word(answer.concordance("excerpts")?, style, out),
        (Format::Eaf, _) => eaf::write(answer, style, out),
    }
}

fn write_rows(answer: &Answer, format: &dyn RowFormat, out: &mut dyn Write) -> Result<Tally, Error> {
    let (mut start, mut waves) = (Vec::new(), waves::Waves::default());
    format.start(&mut start);
    out.write_all(&start)?;
    match &answer.body {
        Body::Hits(concordance) => {
            let rows = Rows::new(concordance);
            concordance.for_each_wave(ROWS_AT_ONCE, |wave| {
                waves.write(wave, out, |found, out| format.row(&rows.of(found), out))
            })
        }
        Body::Table(table) => {
            for wave in table.page.chunks(ROWS_AT_ONCE) {
                waves.write(wave, out, |&value, out| format.row(&table.row(value), out))?;
            }
            Ok(table.tally())
        }
    }
}

/// The query, with its subcorpus.
fn title(answer: &Answer) -> String {
    match &answer.search.options().subcorpus {
        Some(condition) => format!("{} where {condition}", answer.search.text()),
        None => answer.search.text().into(),
    }
}

fn summary(answer: &Answer, tally: Tally) -> Result<String, Error> {
    match &answer.body {
        Body::Hits(concordance) => kwic::summary(concordance, tally),
        Body::Table(table) => Ok(bars::summary(table, &answer.options, table.page.len())),
    }
}

/// The files of a transcript's recording, the best first, each with its offset in seconds.
pub fn files_of(recordings: &Recordings, segment: &Segment, transcript: u32) -> Vec<(PathBuf, f64)> {
    let transcripts = segment.transcripts();
    let source = Path::new(transcripts.source(transcript));
    recordings.files(transcripts.name(transcript), source, transcripts.media(transcript))
}

/// What a summary says if only a page of the rows is shown.
fn page_note(offset: u64, shown: u64, rows: u64) -> String {
    match shown {
        _ if shown == rows => String::new(),
        0 => ", none shown".into(),
        _ => format!(", showing {} to {}", terminal::grouped(offset + 1), terminal::grouped(offset + shown)),
    }
}
