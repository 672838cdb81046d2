//! Writes results, each format in a file of its own.

mod bars;
mod delimited;
mod eaf;
mod excerpt;
mod folder;
mod html;
mod jsonl;
mod kwic;
mod placed;
mod plot;
mod provenance;
pub(crate) mod terminal;
mod waves;
mod whole_file;
mod xlsx;

use std::io::Write;
use std::path::Path;

use self::delimited::Delimited;
pub(crate) use self::folder::Folder;
pub use self::folder::Report;
use self::jsonl::JsonLines;
pub use self::placed::PlacedHit;
pub use self::whole_file::{WholeFile, abandon_files};
use crate::answer::Body;
use crate::concordance::Rows;
use crate::{Answer, Cell, Error, Recordings, Tally};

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
    /// ELAN's format, for the hits in one recording. See also [`Answer::write_eaf_folder`].
    Eaf,
}

impl Format {
    pub const ALL: [Format; 8] = [
        Format::Kwic,
        Format::Jsonl,
        Format::Csv,
        Format::Tsv,
        Format::Xlsx,
        Format::Html,
        Format::Transcript,
        Format::Eaf,
    ];

    pub fn name(self) -> &'static str {
        ["kwic", "jsonl", "csv", "tsv", "xlsx", "html", "transcript", "eaf"][self as usize]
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
#[non_exhaustive]
pub struct Style {
    pub format: Format,
    /// The columns of the terminal that lines must fit in.
    pub width: Option<usize>,
    pub has_colour: bool,
    /// Between the fields of CSV and TSV, in place of the usual sign.
    pub delimiter: Option<char>,
    /// Whether CSV and TSV start with a byte-order mark, by which Excel knows UTF-8.
    pub has_byte_order_mark: bool,
    /// Whether CSV and TSV keep cells that a spreadsheet would take for formulas.
    pub is_raw: bool,
    /// What XLSX, HTML and ELAN files record as the corpus's name.
    pub corpus: String,
    /// With these, an ELAN file links to the recording on this computer, and not to the one named.
    pub recordings: Option<Recordings>,
}

/// A format in which each row is some bytes, whatever the other rows are.
trait RowFormat: Sync {
    fn start(&self, _out: &mut Vec<u8>) {}
    fn row(&self, cells: &[Cell], out: &mut Vec<u8>);
}

/// Few enough that a long export needs no more memory than a short one.
const ROWS_AT_ONCE: usize = 1_000;

impl Answer<'_> {
    pub fn write(&self, style: &Style, out: &mut (dyn Write + Send)) -> Result<Tally, Error> {
        match (style.format, &self.body) {
            (Format::Kwic, Body::Hits(concordance)) => kwic::write(concordance, style, out),
            (Format::Kwic, Body::Table(table)) => bars::write(table, &self.request, style, out).map(|()| table.tally()),
            (Format::Jsonl, _) => self.write_rows(&JsonLines::new(&self.headings()), out),
            (Format::Csv | Format::Tsv, _) => self.write_rows(&Delimited::new(self.headings(), style), out),
            (Format::Xlsx, _) => xlsx::write(self, style, out),
            (Format::Html, _) => html::write(self, style, out),
            (Format::Transcript, _) => excerpt::write(self.concordance("excerpts")?, style, out),
            (Format::Eaf, _) => eaf::write(self, style, out),
        }
    }

    fn write_rows(&self, format: &dyn RowFormat, out: &mut dyn Write) -> Result<Tally, Error> {
        let (mut start, mut waves) = (Vec::new(), waves::Waves::default());
        format.start(&mut start);
        out.write_all(&start)?;
        match &self.body {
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
}

/// What a summary says if only a page of the rows is shown.
fn page_note(offset: u64, shown: u64, rows: u64) -> String {
    match shown {
        _ if shown == rows => String::new(),
        0 => ", none shown".into(),
        _ => format!(", showing {} to {}", terminal::grouped(offset + 1), terminal::grouped(offset + shown)),
    }
}
