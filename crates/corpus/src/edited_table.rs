//! An export must not replace a table in which the user has coded hits.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use corpus_collections::TAG_COLUMNS;
use corpus_export::Format;
use corpus_query::suggest::listed;
use corpus_sources::{Row, Sheet, WholeFile, is_saved_by_spreadsheet};

use crate::{Corpus, Error};

/// The names of the columns of CSV and TSV are looked for in so many bytes.
const HEAD_BYTES: u64 = 1 << 16;

fn read(path: &Path, is_whole: bool) -> Option<Vec<Sheet>> {
    let (mut file, mut bytes) = (File::open(path).ok()?, Vec::new());
    if file.by_ref().take(HEAD_BYTES).read_to_end(&mut bytes).ok()? as u64 == HEAD_BYTES && !is_whole {
        let lines = bytes.iter().rposition(|&byte| byte == b'\n').filter(|_| !bytes.starts_with(b"PK"));
        if let Some(sheets) = lines.and_then(|end| Sheet::all_in(path, bytes[..end].to_vec()).ok()) {
            return Some(sheets);
        }
    }
    file.read_to_end(&mut bytes).ok()?;
    Sheet::all_in(path, bytes).ok()
}

/// The row that names the columns of hits.
fn header_of_hits(sheet: &Sheet) -> Option<&Row> {
    sheet.rows.iter().find(|row| ["transcript", "match"].iter().all(|name| row.cells().iter().any(|cell| cell == name)))
}

fn columns(sheets: &[Sheet]) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for sheet in sheets {
        let Some(header) = header_of_hits(sheet).or(sheet.rows.first()) else { continue };
        let widest = sheet.rows.iter().map(|row| row.cells().len()).max().unwrap_or(0);
        let width = if sheet.name.is_empty() { widest.max(sheet.width_at(header)) } else { widest };
        // The sheet `about` has two columns without names, and a count alone is no table.
        let ours = if sheet.name == "about" { 2 } else { usize::from(width == 1 && sheet.name.is_empty()) };
        names.extend((ours..width).map(|column| match header.cell(column) {
            "" => format!("column {}", column + 1),
            name => name.into(),
        }));
    }
    names
}

/// The cells of these columns that are not empty, each as its hit, and its column with its value.
fn cells<'s>(sheets: &'s [Sheet], wanted: &[&str]) -> BTreeSet<([&'s str; 3], [&'s str; 2])> {
    let mut cells = BTreeSet::new();
    for (sheet, header) in sheets.iter().filter_map(|sheet| Some((sheet, header_of_hits(sheet)?))) {
        let column = |name: &str| header.cells().iter().position(|cell| cell == name).unwrap_or(usize::MAX);
        let hit = ["transcript", "from", "to"].map(column);
        for code in wanted.iter().map(|name| column(name)) {
            let rows = sheet.rows.iter().filter(|row| !row.cell(code).is_empty());
            cells.extend(rows.map(|row| (hit.map(|column| row.cell(column)), [header.cell(code), row.cell(code)])));
        }
    }
    cells
}

/// As `hits.kept.xlsx`, or `hits.kept-2.xlsx` if that is taken.
fn keep_copy(path: &Path) -> io::Result<PathBuf> {
    let mut number = 0;
    loop {
        number += 1;
        let mut copy = path.with_extension(if number == 1 { "kept".into() } else { format!("kept-{number}") });
        copy.add_extension(path.extension().unwrap_or_default());
        match File::create_new(&copy) {
            Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {}
            created => {
                let mut file = created?;
                let _ = file.set_permissions(path.metadata()?.permissions());
                let outcome = io::copy(&mut File::open(path)?, &mut file).and_then(|_| corpus_drive::sync(&file));
                return outcome.inspect_err(|_| drop(fs::remove_file(&copy))).map(|()| copy);
            }
        }
    }
}

impl Corpus {
    /// Ends a file of [`Corpus::create_file`]. If it replaces a table that has something of the user's own,
    /// that is kept under another name first, and the note says so.
    pub fn finish_file(&self, file: WholeFile) -> Result<Option<String>, Error> {
        let mut note = None;
        if let Some((path, draft)) = file.paths()
            && let Some(reason) = self.reason_to_keep(path, draft)
        {
            let copy = keep_copy(path).map_err(|cause| {
                Error::Files(format!(
                    "{} {reason}, and is left as it is, since no copy can be made: {cause}",
                    path.display()
                ))
            })?;
            let [name, copy] = [path, &copy].map(|path| path.file_name().unwrap_or_default().display());
            note = Some(format!("The earlier {name} {reason}, so it is kept as {copy}."));
        }
        file.finish()?;
        Ok(note)
    }

    fn reason_to_keep(&self, path: &Path, draft: &Path) -> Option<String> {
        path.metadata().ok().filter(|file| file.len() > 0)?;
        let format = Format::of_file(path);
        let is_table = matches!(format, Some(Format::Csv | Format::Tsv | Format::Xlsx));
        if !is_table && format.is_some_and(|format| format != Format::Kwic) {
            return None;
        }
        let Some(earlier) = read(path, false) else {
            return is_table.then(|| "cannot be read as a table, and may hold your work".into());
        };
        earlier.iter().find(|sheet| is_table || header_of_hits(sheet).is_some())?;
        let later = read(draft, false).unwrap_or_default();
        let (then, now) = (columns(&earlier), columns(&later));
        if !then.is_subset(&now) {
            return Some(format!(
                "has columns that this export lacks ({})",
                listed(then.difference(&now).map(String::as_str))
            ));
        }
        // Colours, comments and deleted rows are work too.
        if is_saved_by_spreadsheet(path) {
            return Some("has been saved by a spreadsheet, and may hold your work".into());
        }
        // The user may have filled in the tags that the corpus lacks.
        let hits = BTreeSet::from_iter(cells(&later, &["match"]).into_iter().map(|(hit, _)| hit));
        if cells(&earlier, &TAG_COLUMNS).difference(&cells(&later, &TAG_COLUMNS)).any(|(hit, _)| hits.contains(hit)) {
            return Some("has other tags than this export".into());
        }
        // The codes of a collection may have been changed in the table, and not imported yet.
        let collections = self.shelf().ok()?.names().ok()?;
        let codes = Vec::from_iter(
            then.iter()
                .map(String::as_str)
                .filter(|name| name.split_once('.').is_some_and(|(head, _)| collections.contains(head))),
        );
        codes.first()?;
        let [then, now] = [path, draft].map(|path| read(path, true).unwrap_or_default());
        (!cells(&then, &codes).is_subset(&cells(&now, &codes))).then(|| "has codes that this export lacks".into())
    }
}
