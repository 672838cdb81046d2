//! The rows that a request asks for, and the files that they can be written as.

use std::io::Write;
use std::path::Path;

use corpus_analysis::{Cell, Counts, Heading, Part, Rows, Tally};
use corpus_export::{Format, JsonLines, Report, RowFormat, Style};
use corpus_sound::Recordings;
use serde::{Deserialize, Serialize};

use crate::{Collected, Error, Hits, Line, provenance};

/// A concordance or a table of counts.
pub struct Answer<'h> {
    hits: &'h Hits<'h>,
    rows: corpus_analysis::Answer<'h>,
}

/// What one shard adds to an answer. The serialised form is for processes of one version.
#[derive(Serialize, Deserialize)]
pub struct PartialAnswer(Option<Part>, Option<Counts>);

/// Where an answer is written to.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// The format to write.
    pub format: Format,
    /// The columns of the terminal that lines must fit in.
    pub width: Option<usize>,
    /// Whether a terminal shows colours.
    pub has_colour: bool,
    /// CSV and TSV files start with a byte-order mark, by which Excel knows UTF-8.
    pub is_file: bool,
    /// What XLSX, HTML and ELAN files record as the corpus's name.
    pub corpus_name: String,
    /// With these, an ELAN file links to the recording on this computer, and not to the one named.
    pub recordings: Option<Recordings>,
}

impl<'h> Hits<'h> {
    /// A table is counted now. A concordance is searched each time that its rows are asked for.
    pub fn answer(&'h self) -> Result<Answer<'h>, Error> {
        Ok(Answer { hits: self, rows: self.guard(|| corpus_analysis::Answer::new(self.search(), &self.options))? })
    }

    /// Searches a shard, for [`Hits::answer_from`].
    pub fn partial_answer(&self) -> Result<PartialAnswer, Error> {
        self.guard(|| match self.request.is_table() {
            true => Counts::of(self.search(), &self.options).map(|counts| PartialAnswer(None, Some(counts))),
            false => Part::of(self.search(), &self.options).map(|part| PartialAnswer(Some(part), None)),
        })
    }

    /// The answer of all shards, from one part for each in the order that they were opened in.
    pub fn answer_from(&'h self, parts: Vec<PartialAnswer>) -> Result<Answer<'h>, Error> {
        let (hits, counts): (Vec<_>, Vec<_>) = parts.into_iter().map(|part| (part.0, part.1)).unzip();
        let rows = self.guard(|| match self.request.is_table() {
            true => corpus_analysis::Answer::from_counts(self.search(), &self.options, counts.into_iter().flatten()),
            false => corpus_analysis::Answer::from_parts(self.search(), &self.options, hits.into_iter().flatten()),
        })?;
        Ok(Answer { hits: self, rows })
    }
}

impl<'h> Answer<'h> {
    /// The names and types of the columns, which are those of `corpus-query --format csv`.
    pub fn headings(&self) -> Vec<Heading> {
        self.rows.headings()
    }

    /// What a reader of a table must know, such as the hits that a mean leaves out.
    pub fn notes(&self) -> &[String] {
        self.rows.notes()
    }

    /// The rows of a table on all its pages; `None` for a concordance.
    pub fn table_rows(&self) -> Option<u64> {
        self.rows.table_rows()
    }

    /// Hands over each row, with a cell for each of the [`Answer::headings`].
    pub fn for_each_row(&self, mut take: impl FnMut(Vec<Cell>)) -> Result<Tally, Error> {
        self.hits.guard(|| {
            self.rows.for_each_row(|cells| {
                take(cells);
                Ok(())
            })
        })
    }

    /// All hits of the search, which are counted now if handing over the rows has not done that.
    pub fn total(&self, tally: Tally) -> Result<u64, Error> {
        self.hits.guard(|| tally.hits(self.hits.search()))
    }

    /// Folds each `size` rows into a batch on all cores, and hands the batches over in order. If
    /// `take` gives false, the search is cancelled.
    pub fn for_each_batch<Batch: Send>(
        &self,
        size: usize,
        begin: impl Fn() -> Batch + Sync,
        add: impl Fn(&mut Batch, &[Cell]) + Sync,
        mut take: impl FnMut(Batch) -> bool,
    ) -> Result<(), Error> {
        let take = |batch| if take(batch) { Ok(()) } else { Err(corpus_query::Error::Cancelled.into()) };
        self.hits.guard(|| self.rows.for_each_batch(size, begin, add, take))
    }

    /// Hands over each hit with its positions, and its object in JSON Lines, for a front end that
    /// shows it token by token.
    pub fn for_each_line(&self, mut take: impl FnMut(Line<'h>, &[u8]) -> std::io::Result<()>) -> Result<Tally, Error> {
        let (concordance, segments) = (self.rows.concordance("lines")?, self.hits.search().index().segments());
        let (rows, mut json) = (Rows::new(concordance), Vec::new());
        let format = JsonLines::new(&rows.headings());
        self.hits.guard(|| {
            concordance.for_each_wave(256, |wave| {
                Ok(wave.iter().try_for_each(|found| {
                    json.clear();
                    format.row(&rows.of(found), &mut json);
                    take(Line::new(&segments[found.segment], &concordance.line(found)), json.trim_ascii_end())
                })?)
            })
        })
    }

    /// For each hit of a concordance, in order: what a collection says of it. That need not exist yet.
    pub fn collected(&self, name: &str) -> Result<Vec<Collected>, Error> {
        self.hits.collected(name, self.rows.concordance("the items of a collection")?)
    }

    fn style(&self, output: &Output) -> Style {
        let Hits { request, corpus, .. } = self.hits;
        let is_recorded = matches!(output.format, Format::Xlsx | Format::Html | Format::Eaf | Format::Docx);
        Style {
            format: output.format,
            width: output.width,
            has_colour: output.has_colour,
            delimiter: request.delimiter,
            has_decimal_comma: request.decimal_comma,
            has_byte_order_mark: output.is_file && !request.raw,
            is_raw: request.raw,
            provenance: if is_recorded {
                let notes = self.hits.notes_on_collections().iter().map(|note| ("collection", note.clone()));
                provenance::of(request, &output.corpus_name, &corpus.index).into_iter().chain(notes).collect()
            } else {
                Vec::new()
            },
            recordings: output.recordings.clone(),
        }
    }

    /// Writes the rows.
    pub fn write(&self, output: &Output, out: &mut (dyn Write + Send)) -> Result<Tally, Error> {
        self.hits.guard(|| corpus_export::write(&self.rows, &self.style(output), out))
    }

    /// Draws a table's first rows, or else where in each recording the hits fall, as SVG.
    pub fn plot(&self, out: &mut dyn Write) -> Result<(), Error> {
        self.hits.guard(|| corpus_export::plot(&self.rows, out))
    }

    /// Writes `NAME.hits.eaf` for each transcript with hits.
    pub fn write_eaf_folder(&self, folder: &Path, output: &Output) -> Result<Report, Error> {
        self.hits.corpus.refuse_inside_index(folder)?;
        self.hits.guard(|| corpus_export::write_eaf_folder(&self.rows, folder, &self.style(output)))
    }

    /// Writes `NAME_FROM-TO.wav` and `.TextGrid` for each hit that is shown, with `padding` seconds on
    /// each side. From now on, rows have the column `clip`.
    pub fn cut_clips(&mut self, folder: &Path, padding: f64, recordings: &Recordings) -> Result<Report, Error> {
        self.hits.corpus.refuse_inside_index(folder)?;
        self.hits.guard(|| corpus_export::cut_clips(&mut self.rows, folder, padding, recordings))
    }
}
