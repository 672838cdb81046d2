//! Listing and changing the collections of a corpus.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;

use corpus_analysis::{Concordance, Options};
use corpus_collections::{Action, Changes, Collection, Edit, Editor, Import, ImportOptions, Location, Loss, is_taken};
use corpus_query::suggest::listed;
use corpus_sources::Sheet;
use serde::Serialize;

use crate::{Corpus, Error, Hits};

/// A collection in figures.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CollectionSummary {
    /// The name by which queries know it.
    pub name: String,
    /// Its file.
    #[serde(skip)]
    pub path: PathBuf,
    /// The items that count: those that are neither dropped nor lost.
    pub items: u64,
    /// The false hits.
    pub dropped: u64,
    /// The items that would count if they were found.
    pub lost: u64,
    /// For each code, how many of the items that count have each value.
    pub codes: BTreeMap<String, BTreeMap<String, u64>>,
    /// Why queries cannot use it, if they cannot.
    pub error: Option<String>,
}

/// An item of a collection. A lost one is described as it was when it was last found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Item {
    /// Its number in the collection.
    pub item: u32,
    /// `kept`, `dropped` or `lost`.
    pub status: &'static str,
    /// Why it is not found, if it is not.
    pub cause: Option<&'static str>,
    /// The name of its transcript.
    pub transcript: String,
    /// Empty if nobody speaks.
    pub speaker: String,
    /// Seconds in the recording.
    pub start: Option<f64>,
    /// Seconds in the recording.
    pub end: Option<f64>,
    /// The talk before it. `{AN}` stands where a contribution of AN starts.
    pub left: String,
    /// Its tokens.
    #[serde(rename = "match")]
    pub text: String,
    /// The talk after it.
    pub right: String,
    /// The units or the span that it is, if it is other than its tokens.
    pub piece: Option<String>,
    /// The codes that it has.
    pub codes: BTreeMap<String, String>,
}

/// What a collection says of a hit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Collected {
    /// A key for [`Selection::Hits`].
    pub hit: String,
    /// The number of its item, if it has one.
    pub item: Option<u32>,
    /// `kept` or `dropped`, if it has an item.
    pub status: Option<&'static str>,
    /// The codes of its item.
    pub codes: BTreeMap<String, String>,
}

/// Some items of a collection. As a text it is numbers between commas, or `all`, `kept`, `dropped` or `lost`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// Every item.
    All,
    /// Those of this [`Item::status`].
    Status(&'static str),
    /// Those of these numbers.
    Numbers(Vec<u32>),
    /// Hits by the keys that a search has given them. They need not be items yet.
    Hits(Vec<String>),
}

impl FromStr for Selection {
    type Err = Error;

    fn from_str(text: &str) -> Result<Selection, Error> {
        let numbers = || {
            text.split(',').filter(|_| !text.is_empty()).map(|number| number.trim().parse().ok()).collect::<Option<_>>()
        };
        let status = ["kept", "dropped", "lost"].into_iter().find(|status| *status == text).map(Selection::Status);
        (text == "all").then_some(Selection::All).or(status).or_else(|| numbers().map(Selection::Numbers)).ok_or_else(
            || {
                Error::Refused(format!(
                    "items are named by numbers such as 3,7, or by all, kept, dropped or lost, and not by `{text}`"
                ))
            },
        )
    }
}

fn status(item: &corpus_collections::Item, loss: Option<Loss>) -> &'static str {
    match loss {
        _ if item.is_dropped => "dropped",
        Some(_) => "lost",
        None => "kept",
    }
}

fn codes_of(item: &corpus_collections::Item, collection: &Collection) -> BTreeMap<String, String> {
    let codes = collection.codes().iter().zip(&item.codes).filter(|(_, value)| !value.is_empty());
    codes.map(|(name, value)| (name.clone(), value.to_string())).collect()
}

impl Corpus {
    /// In the order of their names.
    pub fn collections(&self) -> Result<Vec<CollectionSummary>, Error> {
        let shelf = self.shelf()?;
        let summarise = |name: String| {
            let path = shelf.path_of(&name).ok().flatten().unwrap_or_default();
            let mut summary = CollectionSummary { name, path, ..CollectionSummary::default() };
            let collection = match self.collection(&summary.name) {
                Ok(collection) => collection,
                Err(Error::Files(cause)) => return Ok(CollectionSummary { error: Some(cause), ..summary }),
                Err(error) => return Err(error),
            };
            (summary.items, summary.lost) = (collection.kept().count() as u64, collection.lost());
            summary.dropped = collection.items().filter(|(item, _)| item.is_dropped).count() as u64;
            for (code, name) in collection.codes().iter().enumerate() {
                let counts = summary.codes.entry(name.clone()).or_default();
                let values = collection.kept().map(|item| item.code(code)).filter(|value| !value.is_empty());
                values.for_each(|value| *counts.entry(value.into()).or_default() += 1);
            }
            let catalog = self.index.catalog();
            if is_taken(&summary.name, catalog) || corpus_collections::check_name(&summary.name, catalog).is_err() {
                summary.error = Some("no query on this corpus can name it so. Rename its file".into());
            }
            Ok(summary)
        };
        shelf.names()?.into_iter().map(summarise).collect()
    }

    fn collection(&self, name: &str) -> Result<Arc<Collection>, Error> {
        self.integrity.check_watched_files()?;
        let shelf = self.shelf()?;
        self.integrity.guard(|| Ok(shelf.open(name)?))?.ok_or_else(|| {
            let names = shelf.names().unwrap_or_default();
            Error::Refused(format!(
                "there is no collection `{name}`. There are: {}",
                listed(names.iter().map(String::as_str))
            ))
        })
    }

    fn numbers(&self, selection: &Selection, collection: &Collection) -> Result<Vec<u32>, Error> {
        let chosen = |wanted: Option<&str>| {
            let items =
                collection.items().filter(|(item, loss)| wanted.is_none_or(|wanted| status(item, *loss) == wanted));
            items.map(|(item, _)| item.number).collect()
        };
        Ok(match selection {
            Selection::All => chosen(None),
            Selection::Status(status) => chosen(Some(status)),
            Selection::Numbers(numbers) => numbers.clone(),
            Selection::Hits(keys) => {
                self.locations(keys)?.iter().filter_map(|hit| Some(collection.item_at(hit)?.number)).collect()
            }
        })
    }

    fn locations(&self, keys: &[String]) -> Result<Vec<Location>, Error> {
        self.integrity.guard(|| keys.iter().map(|key| Ok(Location::of_key(key, &self.index)?)).collect())
    }

    /// Some items of a collection, with their words and times as they are now.
    pub fn items(&self, name: &str, selection: &Selection) -> Result<Vec<Item>, Error> {
        let mut collection = Arc::unwrap_or_clone(self.collection(name)?);
        self.integrity.guard(|| {
            collection.record(&self.index);
            Ok(())
        })?;
        let by_number: BTreeMap<u32, _> = collection.items().map(|(item, loss)| (item.number, (item, loss))).collect();
        let describe = |number: u32| {
            let &(item, loss) =
                by_number.get(&number).ok_or_else(|| Error::Refused(format!("the collection has no item {number}")))?;
            let (start, end) = item.time.map(|(start, end, _)| (start as f64 / 1000.0, end as f64 / 1000.0)).unzip();
            let [left, text, right] = [&item.left, &item.words, &item.right].map(|text| text.replace('\u{a0}', " "));
            Ok(Item {
                item: number,
                status: status(item, loss),
                cause: loss.map(Loss::cause),
                transcript: item.transcript.to_string(),
                speaker: item.speaker.to_string(),
                start,
                end,
                left,
                text,
                right,
                piece: Some(item.piece.clone()).filter(|piece| !piece.is_empty()),
                codes: codes_of(item, &collection),
            })
        };
        self.numbers(selection, &collection)?.into_iter().map(describe).collect()
    }

    fn change(
        &self,
        name: &str,
        work: impl FnMut(&mut Editor) -> Result<(), corpus_collections::Error>,
    ) -> Result<Changes, Error> {
        self.integrity.check_watched_files()?;
        let shelf = self.shelf()?;
        self.refuse_inside_index(&shelf.path_for(name)?)?;
        self.integrity.guard(|| Ok(shelf.change(name, work)?))
    }

    fn edit_hits(&self, name: &str, hits: &[Location], edit: &Edit) -> Result<Changes, Error> {
        if edit.action == Action::Delete {
            self.collection(name)?;
        }
        self.change(name, |editor| editor.edit_hits(hits, edit))
    }

    /// Codes, drops, takes back or deletes some items.
    pub fn edit_collection(&self, name: &str, selection: &Selection, edit: &Edit) -> Result<Changes, Error> {
        if let Selection::Hits(keys) = selection {
            return self.edit_hits(name, &self.locations(keys)?, edit);
        }
        self.collection(name)?;
        self.change(name, |editor| {
            editor.edit_items(&self.numbers(selection, editor.collection()).unwrap_or_default(), edit)
        })
    }

    /// Takes the rows of an exported CSV, TSV or XLSX file into a collection. The columns that were added become codes.
    pub fn import(&self, table: impl AsRef<Path>, name: &str, options: ImportOptions) -> Result<Changes, Error> {
        let table = table.as_ref();
        let bytes =
            std::fs::read(table).map_err(|cause| Error::Files(format!("cannot read {}: {cause}", table.display())))?;
        self.import_bytes(&table.display().to_string(), bytes, name, options)
    }

    /// Like [`Corpus::import`]. `file` is what messages call the table.
    pub fn import_bytes(
        &self,
        file: &str,
        bytes: Vec<u8>,
        name: &str,
        options: ImportOptions,
    ) -> Result<Changes, Error> {
        let sheets = Sheet::all_in(Path::new(file), bytes).map_err(|error| Error::Refused(error.to_string()))?;
        let names = self.shelf()?.names()?;
        let collections = Vec::from_iter(names.iter().map(String::as_str).chain([name]));
        let import = Import { file, sheets: &sheets, name, collections: &collections, options, index: &self.index };
        let mut changes = self.change(name, |editor| import.apply(editor))?;
        changes.notes.extend(sheets.iter().filter_map(|sheet| sheet.guessed_encoding).map(|encoding| {
            format!("{file} is not UTF-8, and was read as {encoding}. If a code has wrong letters, save it as CSV UTF-8 and import it again.")
        }));
        Ok(changes)
    }
}

impl Hits<'_> {
    fn locations(&self, concordance: &Concordance) -> Result<Vec<Location>, Error> {
        let (index, mut locations) = (self.search().index(), Vec::new());
        self.guard(|| {
            concordance.for_each_wave(1024, |wave| {
                locations.extend(wave.iter().map(|found| Location::of(found, index)));
                Ok(())
            })
        })?;
        Ok(locations)
    }

    /// Adds the hits of the concordance to a collection, which is made if it is new; or drops, codes or deletes them there.
    pub fn collect(&self, name: &str, edit: &Edit) -> Result<Changes, Error> {
        if self.request.is_table() {
            return Err(Error::Refused("a collection is made of hits, and this is a table of counts".into()));
        }
        self.corpus.shelf()?.path_for(name)?;
        let options = Options { columns: Some(Vec::new()), ..self.options.clone() };
        let concordance = self.guard(|| Concordance::new(self.search(), &options))?;
        self.corpus.edit_hits(name, &self.locations(&concordance)?, edit)
    }

    pub(crate) fn collected(&self, name: &str, concordance: &Concordance) -> Result<Vec<Collected>, Error> {
        let (shelf, locations) = (self.corpus.shelf()?, self.locations(concordance)?);
        shelf.path_for(name)?;
        let collection = self.guard(|| shelf.open(name))?.unwrap_or_default();
        let describe = |location: &Location| {
            let item = collection.item_at(location);
            Collected {
                hit: location.key(&self.corpus.index),
                item: item.map(|item| item.number),
                status: item.map(|item| status(item, None)),
                codes: item.map(|item| codes_of(item, &collection)).unwrap_or_default(),
            }
        };
        self.guard(|| Ok::<_, Error>(locations.iter().map(describe).collect()))
    }
}
