//! Reads the tables of a corpus, and as many transcripts as it takes to find their key columns.

use std::path::Path;

use crate::inventory::TableFile;
use crate::metadata::{JoinedTable, Origin, Sample, Scope, UNUSED_TABLE, UnjoinedTable};
use crate::table::Table;
use crate::{Corpus, Error, Finding};

/// Sources that are always looked at, and the most for a table that nobody named.
const LEAST_SAMPLE: usize = 32;
const MOST_SAMPLE: usize = 1024;

#[derive(Default)]
pub(crate) struct Tables {
    pub joined: Vec<JoinedTable>,
    pub findings: Vec<Finding>,
}

impl Tables {
    pub fn read(corpus: &Corpus) -> Result<Tables, Error> {
        let mut tables = Tables::default();
        let mut files = Vec::new();
        for file in &corpus.inventory.tables {
            let encoding = corpus.inventory.config(&file.path).settings.encoding;
            match Table::read(&file.path, encoding, &mut tables.findings) {
                Ok(sheets) => files.push((file, unjoined(file, sheets)?)),
                Err(error) if file.is_named => return Err(error),
                Err(error) => tables.pass_over(&error),
            }
        }
        let sample = sample(corpus, &files);
        for (file, sheets) in files {
            let scope = scope(corpus, file);
            let joined =
                sheets.into_iter().map(|sheet| JoinedTable::new(sheet, scope.clone(), &sample, &mut tables.findings));
            let joined: Vec<_> = joined.collect();
            let is_unusable = file.is_named && joined.iter().all(Result::is_err);
            for result in joined {
                match result {
                    Ok(table) => tables.joined.push(table),
                    Err(error) if is_unusable => return Err(error),
                    Err(error) => tables.pass_over(&error),
                }
            }
        }
        Ok(tables)
    }

    fn pass_over(&mut self, error: &Error) {
        self.findings.push(Finding::new(&UNUSED_TABLE, error.location().clone(), error.cause()));
    }
}

/// A table in a folder without transcripts, such as `metadata`, holds from the nearest folder that has some.
fn scope(corpus: &Corpus, file: &TableFile) -> Scope {
    let count = |folder: &Path| {
        corpus.sources().iter().filter(|source| source.format.is_some() && source.path.starts_with(folder)).count()
    };
    match file.folder.as_deref().and_then(|folder| folder.ancestors().find(|folder| count(folder) > 0)) {
        Some(folder) if count(folder) < count(Path::new("")) => {
            Scope { folder: folder.into(), name: format!("{}/", corpus.inventory.roots.relative(folder)) }
        }
        _ => Scope::default(),
    }
}

/// The sheets that may be metadata. Where columns are named, those that have them.
fn unjoined(file: &TableFile, sheets: Vec<Table>) -> Result<Vec<UnjoinedTable>, Error> {
    // A workbook of results records its query in the sheet `about`.
    let has_results = sheets.iter().any(Table::is_query_result);
    let is_saved = |table: &Table| table.is_query_result() || (has_results && table.sheet == "about");
    let sheets = sheets.into_iter().filter(|table| file.is_named || !is_saved(table));
    let (mut kept, mut refusal) = (Vec::new(), None);
    for sheet in sheets.map(|table| UnjoinedTable { table, chosen: file.chosen.clone(), is_named: file.is_named }) {
        let mut names = file.chosen.speaker.iter().chain(&file.chosen.transcript);
        match names.find_map(|name| sheet.column_named(name).err()) {
            None => kept.push(sheet),
            error => refusal = refusal.or(error),
        }
    }
    refusal.filter(|_| kept.is_empty()).map_or(Ok(kept), Err)
}

/// Takes sources from all over the corpus, twice as many each round, until every file has a key.
fn sample(corpus: &Corpus, files: &[(&TableFile, Vec<UnjoinedTable>)]) -> Sample {
    let sources = corpus.sources();
    let mut order: Vec<_> = (0..sources.len()).collect();
    order.sort_by_key(|index| index.reverse_bits());
    let mut sample = Sample::default();
    for (count, source) in order.into_iter().map(|index| &sources[index]).enumerate() {
        let is_settled = |(file, sheets): &(&TableFile, Vec<UnjoinedTable>)| {
            sheets.is_empty()
                || (count >= MOST_SAMPLE && !file.is_named)
                || (count >= LEAST_SAMPLE && sheets.iter().any(|sheet| sheet.has_key_in(&sample)))
        };
        if (count == 0 || count.is_power_of_two()) && files.iter().all(is_settled) {
            break;
        }
        // A source that fails here fails again when it is read in earnest.
        let first_piece = corpus.pieces(source).ok().and_then(|pieces| pieces.into_iter().next());
        let Some(Ok(reading)) = first_piece.map(|piece| corpus.read_with(&piece, &[])) else {
            continue;
        };
        let origin = Origin { path: &source.path, relative: &corpus.inventory.roots.relative(&source.path) };
        reading.transcripts.iter().for_each(|transcript| sample.add(transcript, origin));
    }
    sample
}
