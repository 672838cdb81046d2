//! Takes the rows of an exported table into a collection, with the columns that the user has added.

mod cells;
mod columns;
mod hit;

use std::collections::BTreeMap;

use corpus_formats::text::clean;
use corpus_sources::{Row, Sheet};
use corpus_store::Index;
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use self::cells::{is_error, is_no, may_be, unguarded};
pub use self::columns::TAG_COLUMNS;
use self::columns::{Header, Role};
use self::hit::Hit;
use crate::editor::counted;
use crate::finding::renames::{Orphans, successors};
use crate::finding::talk::Talk;
use crate::location::{Address, addresses};
use crate::{Action, Collection, Editor, Error, Location, Loss};

const TOO_WIDE: &str =
    "it has more cells than there are columns. Put quotes around a value that holds the character between the cells";

/// What an import may take away. Without these, it only adds and changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ImportOptions {
    /// Drops the items that the table has no row for.
    pub drop_missing: bool,
    /// An empty cell removes the item's code.
    pub clear_empty: bool,
}

pub struct Import<'a> {
    /// What messages call the table.
    pub file: &'a str,
    pub sheets: &'a [Sheet],
    /// The name of the collection, and those of all.
    pub name: &'a str,
    pub collections: &'a [&'a str],
    pub options: ImportOptions,
    pub index: &'a Index,
}

/// The hits of one transcript, each with its index among all.
type Rows<'h> = Vec<(usize, &'h Hit<'h>)>;

/// What the rows have said so far.
#[derive(Default)]
struct Said {
    items: HashSet<usize>,
    /// The value for each item and code, with its row.
    codes: HashMap<(usize, usize), (String, usize)>,
    unusable_rows: u64,
    /// Cells that a spreadsheet seems to have rewritten.
    rewritten: Vec<String>,
    cleared: Vec<(usize, usize)>,
}

/// A note for each code that has such values. A spreadsheet may begin what is typed with a capital.
fn values_in_two_cases(collection: &Collection) -> impl Iterator<Item = String> {
    collection.codes().iter().enumerate().filter_map(|(code, name)| {
        let mut seen = HashMap::default();
        let (first, other) = collection.kept().map(|item| item.code(code)).find_map(|value| {
            let first = *seen.entry(value.to_lowercase()).or_insert(value);
            (first != value).then_some((first, value))
        })?;
        Some(format!("{name} has both `{first}` and `{other}`, which are counted apart."))
    })
}

impl Import<'_> {
    pub fn apply(&self, editor: &mut Editor) -> Result<(), Error> {
        let (mut said, name) = (Said::default(), &*clean(self.name));
        let headed = Vec::from_iter(self.sheets.iter().map(|sheet| (sheet, Header::of(sheet))));
        if headed.iter().all(|(_, header)| header.is_none()) {
            return Err(Error::Refused(format!(
                "{} has no row that names the columns `transcript` and `match`. Import takes a concordance that corpus-query has exported",
                self.file
            )));
        }
        for (sheet, header) in headed {
            match header {
                Some(header) => self.apply_sheet(name, sheet, &header, editor, &mut said)?,
                None if sheet.name == "about" => {}
                None => {
                    editor.changes.notes.push(format!("The sheet `{}` has no hits, and was not imported.", sheet.name))
                }
            }
        }
        if said.items.is_empty() && said.unusable_rows > 0 {
            let causes = editor.changes.unused[..editor.changes.unused.len().min(10)].join("\n");
            return Err(Error::Refused(format!("no row of {} can be used. Is this its corpus?\n{causes}", self.file)));
        }
        for (at, code) in said.cleared.into_iter().filter(|cell| !said.codes.contains_key(cell)) {
            editor.set_code(at, code, "");
        }
        if let Some(example) = said.rewritten.first() {
            editor.changes.notes.push(format!(
                "A spreadsheet seems to have rewritten {}, as in {example}. They keep their values. To change them, use --code.",
                counted(said.rewritten.len() as u64, "code")
            ));
        }
        editor.changes.notes.extend(values_in_two_cases(&editor.collection));
        // A lost item is in no export.
        let counts = |(at, (item, loss)): (usize, (&crate::Item, Option<Loss>))| {
            (loss.is_none() && !item.is_dropped).then_some(at)
        };
        let missing = Vec::from_iter(
            editor.collection.items().enumerate().filter_map(counts).filter(|at| !said.items.contains(at)),
        );
        match (self.options.drop_missing, counted(missing.len() as u64, "item")) {
            _ if missing.is_empty() => {}
            (true, _) if said.unusable_rows == 0 => missing.into_iter().for_each(|at| editor.act(at, Action::Drop)),
            (true, items) => editor.changes.notes.push(format!(
                "The table has no row for {items}. None was dropped, since the rows that cannot be used may be theirs."
            )),
            (false, items) => editor
                .changes
                .notes
                .push(format!("The table has no row for {items}. To drop such items, add --drop-missing.")),
        }
        Ok(())
    }

    fn apply_sheet(
        &self,
        name: &str,
        sheet: &Sheet,
        header: &Header,
        editor: &mut Editor,
        said: &mut Said,
    ) -> Result<(), Error> {
        let rows = sheet.rows.iter().filter(|row| row.line > header.row.line && row.cells() != header.row.cells());
        let rows = Vec::from_iter(rows);
        let sheet_name = if self.sheets.len() > 1 { format!(", sheet {}", sheet.name) } else { String::new() };
        let at_row = |row: &Row| format!("{}{sheet_name}, row {}", self.file, row.line);
        let hits = Vec::from_iter(rows.iter().map(|row| match row.cells().len() > sheet.width_at(header.row) {
            true => Err(TOO_WIDE.into()),
            false => Hit::new(header.cells(row)),
        }));
        let locations = self.locate(&hits, &editor.collection, &mut editor.changes.notes);
        let mut found = Vec::new();
        for (&row, location) in rows.iter().zip(&locations) {
            match location {
                Ok(location) => found.push((row, location)),
                Err(cause) => {
                    said.unusable_rows += 1;
                    editor.changes.unused.push(format!("{}: {cause}", at_row(row)));
                }
            }
        }

        let width = found.iter().map(|(row, _)| row.cells().len()).chain([header.row.cells().len()]).max().unwrap_or(0);
        let roles =
            Vec::from_iter((0..width).map(|column| header.role(column, name, self.collections, &found, self.index)));
        let (mut codes, mut of_corpus) = (Vec::new(), Vec::new());
        for (column, role) in roles.iter().enumerate() {
            let mut filled = found.iter().filter(|(row, _)| !row.cell(column).is_empty());
            let cause = match role {
                Role::Code(code, is_exported) => match editor.code_named(code) {
                    Ok(code) => {
                        codes.push((*is_exported, column, code));
                        continue;
                    }
                    Err(refusal) => refusal.to_string(),
                },
                // R and pandas number the rows in a first column without a name.
                Role::Nameless if column > 0 => "the column has no name in the first row".into(),
                Role::OfCorpus => {
                    of_corpus.push(header.row.cell(column));
                    continue;
                }
                _ => continue,
            };
            let unused = |(row, _): &(&Row, _)| {
                format!(
                    "{}: `{}` and the rest of column {} are left out: {cause}",
                    at_row(row),
                    row.cell(column),
                    column + 1
                )
            };
            editor.changes.unused.extend(filled.next().map(unused));
        }
        // What the user has typed into a column of their own comes before what was exported.
        codes.sort_unstable();
        if !of_corpus.is_empty() {
            let names = of_corpus.join(", ");
            editor.changes.notes.push(format!("These columns are the corpus's, and have not become codes: {names}."));
        }

        let drop_column = roles.iter().position(|role| *role == Role::Drop);
        for (row, location) in found {
            let action = match drop_column.map_or("", |column| row.cell(column)) {
                "" => Action::Add,
                mark if is_no(mark) => Action::Keep,
                _ => Action::Drop,
            };
            let Some(at) = editor.act_on_hit(location, action) else { continue };
            said.items.insert(at);
            for &(is_exported, column, code) in &codes {
                let (cell, content) = (row.cell(column), &editor.collection.content);
                let (before, code_name) = (content.items[at].code(code), &content.codes[code]);
                match said.codes.get(&(at, code)) {
                    _ if cell.is_empty() => said.cleared.extend(self.options.clear_empty.then_some((at, code))),
                    Some((value, line)) if value == unguarded(cell) || is_exported && *line == row.line => {}
                    Some((value, line)) => editor.changes.unused.push(format!(
                        "{}: {code_name} is `{cell}`, but row {line} has `{value}` for the same hit",
                        at_row(row)
                    )),
                    None if is_error(cell) && !may_be(cell, before) => editor.changes.unused.push(format!(
                        "{}: {code_name} is the error `{cell}`. In a spreadsheet, type ' before a code that starts with =, + or -",
                        at_row(row)
                    )),
                    None => {
                        said.codes.insert((at, code), (unguarded(cell).into(), row.line));
                        if !may_be(cell, before) {
                            editor.set_code(at, code, unguarded(cell));
                        } else if cell != before && unguarded(cell) != before {
                            said.rewritten.push(format!("row {}, where `{before}` has become `{cell}`", row.line));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// For each row, its hit or why it has none.
    fn locate(
        &self,
        hits: &[Result<Hit, String>],
        collection: &Collection,
        notes: &mut Vec<String>,
    ) -> Vec<Result<Location, String>> {
        let mut by_name: BTreeMap<&str, Rows> = BTreeMap::new();
        for (row, hit) in hits.iter().enumerate().filter_map(|(row, hit)| Some((row, hit.as_ref().ok()?))) {
            by_name.entry(&hit.item.transcript).or_default().push((row, hit));
        }
        let (groups, named) = (Vec::from_iter(by_name), HashMap::from_iter(addresses(self.index)));
        let candidates = |name: &str| -> Vec<Address> {
            // A spreadsheet makes 7 of the name 007.
            match named.get(name) {
                Some(&address) if name.contains(char::is_alphabetic) => vec![address],
                _ => {
                    addresses(self.index).filter(|(known, _)| may_be(name, known)).map(|(_, address)| address).collect()
                }
            }
        };
        let mut transcripts: Vec<Result<Vec<Address>, Loss>> =
            groups.iter().map(|(name, _)| Ok(candidates(name))).collect();
        let orphaned = Vec::from_iter((0..groups.len()).filter(|&group| transcripts[group] == Ok(Vec::new())));
        let orphans = orphaned
            .iter()
            .map(|&group| Orphans::new(&Vec::from_iter(groups[group].1.iter().map(|(_, hit)| &hit.item))));
        for (&group, successor) in
            orphaned.iter().zip(successors(self.index, &collection.content.known, &Vec::from_iter(orphans)))
        {
            let now = |&(segment, number): &Address| self.index.segments()[segment].transcripts().name(number);
            notes.extend(
                successor
                    .iter()
                    .map(|address| format!("The transcript {} is taken to be {} now.", groups[group].0, now(address))),
            );
            transcripts[group] = successor.map(|address| vec![address]);
        }

        let locate_group = |((name, rows), addresses): (&(&str, Rows), &Result<Vec<Address>, Loss>)| {
            let talks = Vec::from_iter(addresses.iter().flatten().map(|&address| Talk::new(self.index, address)));
            let locate = |hit: &Hit| {
                let mut outcomes =
                    Vec::from_iter(talks.iter().map(|talk| (talk.name() == *name, hit.locate(talk, collection))));
                // The transcript of just that name comes first.
                outcomes.sort_by_key(|(is_named, outcome)| (outcome.is_err(), !is_named));
                match &outcomes[..] {
                    [(false, Ok(_)), (_, Ok(_)), ..] => Err(Loss::SeveralTranscripts),
                    [(_, outcome), ..] => outcome.clone(),
                    [] => Err(addresses.as_ref().err().copied().unwrap_or(Loss::NoTranscript)),
                }
            };
            let described = |hit: &Hit, loss: Loss| format!("`{}` in {name}: {}", hit.item.words, loss.cause());
            Vec::from_iter(rows.iter().map(|&(row, hit)| (row, locate(hit).map_err(|loss| described(hit, loss)))))
        };
        let located: Vec<Vec<_>> = groups.par_iter().zip(&transcripts).map(locate_group).collect();
        let mut all = Vec::from_iter(hits.iter().map(|hit| Err(hit.as_ref().err().cloned().unwrap_or_default())));
        located.into_iter().flatten().for_each(|(row, outcome)| all[row] = outcome);
        all
    }
}
