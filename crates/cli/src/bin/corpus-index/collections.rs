//! `corpus-index collections` and `corpus-index import`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use corpus::{Changes, CollectionSummary, Corpus, Edit, ImportOptions, Item, Selection, counted, grouped};
use corpus_search::{CollectionsFolder, EditArguments, Failure, INCOMPLETE, note};

/// Of a code, so many values are shown, and of an item so many tokens on each side.
const VALUES_SHOWN: usize = 12;
const TOKENS_SHOWN: usize = 6;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(clap::Args)]
struct Common {
    /// The index; several are taken as one [default: $CORPUS_INDEX, else the nearest corpus.index]
    #[arg(long, value_name = "DIR")]
    index: Vec<PathBuf>,
    /// A folder or file of transcripts, whose index is kept in your cache folder
    #[arg(long, value_name = "PATH", conflicts_with = "index")]
    corpus: Option<PathBuf>,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    folder: CollectionsFolder,
}

impl Common {
    fn open(&self) -> Result<&'static Corpus, Failure> {
        let corpus = corpus_search::open(corpus_search::origin(&self.index, self.corpus.as_deref())?)?;
        self.folder.apply_to(corpus);
        corpus.newer_sources(false).iter().for_each(note);
        Ok(corpus)
    }

    fn print(&self, json: serde_json::Value, lines: impl Iterator<Item = String>) -> io::Result<()> {
        let mut out = io::BufWriter::new(io::stdout().lock());
        match self.format {
            Format::Json => writeln!(out, "{json:#}")?,
            Format::Text => {
                lines.into_iter().try_for_each(|line| writeln!(out, "{}", line.replace(char::is_control, " ")))?
            }
        }
        out.flush()
    }

    fn tell(&self, changes: &Changes) -> Result<ExitCode, Failure> {
        changes.unused.iter().for_each(|cause| note(format!("Not used: {cause}.")));
        changes.notes.iter().for_each(note);
        self.print(serde_json::json!(changes), [changes.message.clone()].into_iter())?;
        Ok(if changes.unused.is_empty() { ExitCode::SUCCESS } else { INCOMPLETE.into() })
    }
}

#[derive(clap::Args)]
pub struct ImportArguments {
    /// A table that corpus-query has exported, saved as CSV, TSV, XLSX or ODS
    table: PathBuf,
    /// The collection, which is made if it is new
    #[arg(long, value_name = "NAME", help_heading = "Collections")]
    collect: String,
    /// Drop the items that the table has no row for
    #[arg(long, help_heading = "Collections")]
    drop_missing: bool,
    /// Let an empty cell remove the item's code
    #[arg(long, help_heading = "Collections")]
    clear_empty: bool,
    #[command(flatten)]
    common: Common,
}

pub fn import(arguments: ImportArguments) -> Result<ExitCode, Failure> {
    let ImportArguments { table, collect, drop_missing, clear_empty, common } = arguments;
    common.tell(&common.open()?.import(table, &collect, ImportOptions { drop_missing, clear_empty })?)
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The collection whose items are shown or changed
    name: Option<String>,
    /// Which items: numbers such as 3,7, or all, kept, dropped or lost
    #[arg(long, value_name = "ITEMS", requires = "name", help_heading = "Collections")]
    items: Option<String>,
    #[command(flatten)]
    edit: EditArguments,
    #[command(flatten)]
    common: Common,
}

pub fn run(Arguments { name, items, edit, common }: Arguments) -> Result<ExitCode, Failure> {
    let edit = edit.edit(items.is_some(), "the name of a collection, and --items")?;
    let (selection, corpus) = (items.as_deref().map_or(Ok(Selection::All), str::parse)?, common.open()?);
    let Some(name) = name else {
        let all = corpus.collections()?;
        if all.is_empty() {
            let folder = corpus.collections_folder()?;
            note(format!(
                "There is no collection in {}. Make one with `corpus-query QUERY --collect NAME`.",
                folder.display()
            ));
        }
        let lost = |one: &CollectionSummary| {
            if one.lost > 0 { corpus.items(&one.name, &Selection::Status("lost")) } else { Ok(Vec::new()) }
        };
        let lost: Vec<Vec<Item>> = all.iter().map(lost).collect::<Result<_, _>>()?;
        common.print(
            serde_json::json!({ "collections": all }),
            all.iter().zip(&lost).flat_map(|(one, lost)| summary(one, lost)),
        )?;
        return Ok(if all.iter().all(|one| one.error.is_none()) { ExitCode::SUCCESS } else { INCOMPLETE.into() });
    };
    if edit != Edit::default() {
        return common.tell(&corpus.edit_collection(&name, &selection, &edit)?);
    }
    let items = corpus.items(&name, &selection)?;
    common.print(
        serde_json::json!({ "items": items }),
        items.iter().map(line).chain([counted(items.len() as u64, "item")]),
    )?;
    Ok(ExitCode::SUCCESS)
}

fn summary(one: &CollectionSummary, lost: &[Item]) -> Vec<String> {
    let (items, dropped) = (counted(one.items, "item"), grouped(one.dropped));
    let mut lines = vec![format!("{}: {items}, {dropped} dropped, {} lost", one.name, grouped(one.lost))];
    if let Some(cause) = &one.error {
        lines[0] = format!("{}: {cause}", one.name);
    }
    for (code, counts) in &one.codes {
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let mut parts =
            Vec::from_iter(counts.iter().take(VALUES_SHOWN).map(|(value, count)| format!("{value} ({count})")));
        parts
            .extend((counts.len() > VALUES_SHOWN).then(|| counted((counts.len() - VALUES_SHOWN) as u64, "more value")));
        let uncoded = one.items - counts.iter().map(|(_, count)| **count).sum::<u64>();
        parts.extend((uncoded > 0).then(|| format!("{} without", grouped(uncoded))));
        lines.push(format!("  {code}: {}", parts.join(", ")));
    }
    lines.extend(lost.iter().take(VALUES_SHOWN).map(line));
    if lost.len() > VALUES_SHOWN {
        lines.push(format!("  `corpus-index collections {} --items lost` lists all that are lost.", one.name));
    }
    lines
}

fn line(item: &Item) -> String {
    let [left, right] = [&item.left, &item.right].map(|side| Vec::from_iter(side.split(' ')));
    let (left, right) = (&left[left.len().saturating_sub(TOKENS_SHOWN)..], &right[..right.len().min(TOKENS_SHOWN)]);
    let talk = format!("{} [{}] {}", left.join(" "), item.text, right.join(" "));
    let mut parts =
        vec![format!("{:>5}  {:<7}", item.item, item.status), item.transcript.clone(), item.speaker.clone()];
    parts.extend(item.start.map(|start| format!("{start:.1} s")));
    parts.push(talk.trim().into());
    parts.extend(item.piece.iter().map(|piece| format!("‹{piece}›")));
    parts.extend(item.codes.iter().map(|(name, value)| format!("{name}={value}")));
    parts.extend(item.cause.map(|cause| format!("({cause})")));
    parts.join("  ")
}
