//! Which columns of a table are the export's, and which the user has added.

use corpus_analysis::{Found, column_of};
use corpus_query::{Hit, Search};
use corpus_sources::{Row, Sheet};
use corpus_store::Index;

use super::cells::{may_be, milliseconds, unguarded};
use super::hit::COLUMNS;
use crate::Location;

/// The others that every export may have.
const ALWAYS: [&str; 6] = ["time_exact", "in_time_order", "partner_from", "partner_to", "partner_match", "clip"];
/// An export has these too, and leaves them empty if the corpus has no tags. So a user may fill them in.
pub const TAG_COLUMNS: [&str; 3] = ["norm", "lemma", "pos"];
/// So many rows tell whether a column holds what the corpus has under its name.
const ROWS_COMPARED: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    Exported,
    /// It has the name of something in the corpus, and is taken for that.
    OfCorpus,
    /// With its name, and whether an export wrote it as `COLLECTION.NAME`.
    Code(String, bool),
    Drop,
    Nameless,
}

pub struct Header<'t> {
    pub row: &'t Row,
    /// Where each of the [`COLUMNS`] is.
    located: [Option<usize>; 11],
}

impl<'t> Header<'t> {
    pub fn of(sheet: &'t Sheet) -> Option<Header<'t>> {
        let header = |row: &'t Row| {
            let located = COLUMNS.map(|name| row.cells().iter().position(|cell| cell.eq_ignore_ascii_case(name)));
            let has = |name| COLUMNS.iter().zip(located).any(|(known, column)| *known == name && column.is_some());
            (has("transcript") && has("match")).then_some(Header { row, located })
        };
        sheet.rows.iter().find_map(header)
    }

    pub fn cells<'r>(&self, row: &'r Row) -> [&'r str; 11] {
        self.located.map(|column| column.map_or("", |column| row.cell(column)))
    }

    /// `collections` are the names of all, and `own` that of the one to import into.
    pub fn role(
        &self,
        column: usize,
        own: &str,
        collections: &[&str],
        rows: &[(&Row, &Location)],
        index: &Index,
    ) -> Role {
        let name = unguarded(self.row.cell(column));
        let (head, tail) = name.split_once('.').unwrap_or((name, ""));
        let is_empty = || rows.iter().all(|(row, _)| row.cell(column).is_empty());
        match name.to_lowercase().replace(' ', "_").as_str() {
            "" => Role::Nameless,
            "drop" | "dropped" => Role::Drop,
            plain if self.located.contains(&Some(column)) || ALWAYS.contains(&plain) => Role::Exported,
            plain if TAG_COLUMNS.contains(&plain) && (is_empty() || is_of_corpus(plain, column, rows, index)) => {
                Role::Exported
            }
            _ if head == own && !tail.is_empty() => Role::Code(tail.into(), true),
            _ if collections.contains(&head)
                && (!tail.is_empty() || rows.iter().all(|(row, _)| ["", head].contains(&row.cell(column)))) =>
            {
                Role::OfCorpus
            }
            _ if name.starts_with("partner:") || is_of_corpus(name, column, rows, index) => Role::OfCorpus,
            _ => Role::Code(name.into(), false),
        }
    }
}

/// A user may call a column `type` or `note`, though the corpus has such an attribute. Its values tell.
fn is_of_corpus(name: &str, column: usize, rows: &[(&Row, &Location)], index: &Index) -> bool {
    let filled = rows.iter().filter(|(row, _)| !row.cell(column).is_empty()).take(ROWS_COMPARED);
    let found =
        |location: &Location| Found::new(location.address.0, Hit { first: location.first, last: location.last }, None);
    let hits = Vec::from_iter(filled.clone().map(|(_, location)| found(location)));
    let values = Search::new(index, "[]", &Default::default()).ok().and_then(|search| column_of(name, &search, &hits));
    let Some(values) = values else { return false };
    let mut buffer = String::new();
    let agrees = |&(&(row, location), value): &(&(&Row, &Location), &corpus_analysis::Cell)| {
        let (cell, text) = (row.cell(column), value.text(&mut buffer));
        let is_measured = !matches!(value, corpus_analysis::Cell::Text(_) | corpus_analysis::Cell::Missing);
        // A piece has only a part of what its tokens have.
        let is_part =
            location.piece.as_ref().is_some_and(|piece| text.contains(unguarded(cell)) || may_be(cell, &piece.value));
        may_be(cell, text) || is_part || is_measured && milliseconds(cell).is_some()
    };
    name.contains(['.', ':', '<']) || filled.zip(&values).filter(agrees).count() * 2 >= hits.len()
}
