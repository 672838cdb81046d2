//! Where a corpus's collections are, and which of them a request needs as layers.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError};

use corpus_collections::{Shelf, is_name_character, is_taken};
use corpus_export::counted;
use corpus_formats::text::clean;
use corpus_query::Mistake;
use corpus_query::suggest::listed;
use corpus_sources::COLLECTIONS_FOLDER;
use corpus_store::Index;
use serde_json::Value;

use crate::origin::cache_folder;
use crate::request::{Group, OPTIONS, Shape};
use crate::{Corpus, Error, Request};

/// The words of a query that stand where the name of a layer can.
fn layers_in(query: &str) -> Vec<&str> {
    let (mut names, mut start, has_meet) = (Vec::new(), 0, query.to_lowercase().contains("meet"));
    for piece in query.split_inclusive(|character| !is_name_character(character)) {
        let word = piece.trim_end_matches(|character| !is_name_character(character));
        let before = query[..start].trim_end_matches(|one: char| one.is_whitespace() || "/\"'".contains(one));
        let keyword = before.rsplit(|character| !is_name_character(character)).next().unwrap_or_default();
        let is_named = before.ends_with('<')
            || ["within", "to"].iter().any(|known| keyword.eq_ignore_ascii_case(known))
            || has_meet && query[start + word.len()..].trim_start().starts_with(')');
        // CQP writes an attribute as in `u_who`.
        names.extend([word, word.split('_').next().unwrap_or(word)].into_iter().filter(|_| is_named));
        start += piece.len();
    }
    names
}

/// `ja` in `left1:ja.function`.
fn layer_of_key(key: &str) -> &str {
    let key = key.rsplit(':').next().unwrap_or(key).trim_start_matches([' ', '<']);
    key.split(|character| !is_name_character(character)).next().unwrap_or(key)
}

/// Looks at no file.
fn layers_named(request: &Request) -> BTreeSet<String> {
    let mut names = BTreeSet::from_iter(layers_in(&clean(&request.query)).into_iter().map(String::from));
    let take_keys = |option: &&crate::request::Declaration| {
        !matches!(option.group, Group::Matching | Group::Output) && !matches!((option.shape)(), Shape::Choice(_))
    };
    for value in OPTIONS.iter().filter(take_keys).map(|option| (option.get)(request)) {
        let values = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        let keys = values.iter().filter_map(|value| value.get(0).map_or(value.as_str(), Value::as_str));
        names.extend(keys.flat_map(|keys| keys.split(',')).map(|key| layer_of_key(&clean(key)).to_owned()));
    }
    names.retain(|name| name.starts_with(char::is_alphabetic));
    names
}

impl Corpus {
    /// From now on its collections are in this folder, and not in `corpus.collections` of the corpus folder.
    pub fn keep_collections_in(&self, folder: &Path) {
        let folders = vec![std::path::absolute(folder).unwrap_or_else(|_| folder.into())];
        let mut shelf = self.shelf.lock().unwrap_or_else(PoisonError::into_inner);
        if shelf.as_ref().is_none_or(|shelf| shelf.folders() != folders) {
            *shelf = Some(Arc::new(Shelf::new(self.index.clone(), folders, cache_folder())));
        }
    }

    /// The folder that a new collection goes into.
    pub fn collections_folder(&self) -> Result<PathBuf, Error> {
        Ok(self.shelf()?.folders()[0].clone())
    }

    pub(crate) fn shelf(&self) -> Result<Arc<Shelf>, Error> {
        let mut shelf = self.shelf.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(shelf) = &*shelf {
            return Ok(shelf.clone());
        }
        let mut homes = corpus_indexer::present_corpus_folders(&self.index)?;
        if homes.is_empty() {
            homes.push(self.home_without_sources()?);
        }
        let folders = homes.iter().map(|home| home.join(COLLECTIONS_FOLDER)).collect();
        Ok(shelf.insert(Arc::new(Shelf::new(self.index.clone(), folders, cache_folder()))).clone())
    }

    /// The folder that holds the index, or the folder of its shards. The cache is no place for them.
    fn home_without_sources(&self) -> Result<PathBuf, Error> {
        let index = corpus_sources::absolute(self.index.path())?;
        let home = index.ancestors().nth(1 + usize::from(self.index.shards().next().is_some()));
        match home.filter(|home| cache_folder().is_none_or(|cache| !home.starts_with(cache))) {
            Some(home) => Ok(home.into()),
            None => {
                Err(Error::Files("the corpus folder is gone. Name a folder for collections with --collections".into()))
            }
        }
    }

    /// The index with a layer for each collection that the request names, and the notes on those.
    pub(crate) fn index_for(&self, request: &Request) -> Result<(Arc<Index>, Vec<String>), Error> {
        let (catalog, mut layers, mut notes) = (self.index.catalog(), Vec::new(), Vec::new());
        for name in layers_named(request) {
            if is_taken(&name, catalog) {
                let may_be_new =
                    name != "u" && catalog.layers.contains_key(&name) || catalog.unit_tiers.contains_key(&name);
                if may_be_new && self.shelf().is_ok_and(|shelf| shelf.names().is_ok_and(|all| all.contains(&name))) {
                    notes.push(format!(
                        "`{name}` is a layer of the corpus, and so does not mean the collection {name}. To use that, rename its file."
                    ));
                }
            } else if let Some(layer) = self.shelf()?.layer(&name)? {
                if layer.lost > 0 {
                    let (items, are) = (counted(layer.lost, "item"), if layer.lost == 1 { "is" } else { "are" });
                    notes.push(format!(
                        "{items} of the collection {name} {are} lost, and left out here. `corpus-index collections {name} --items lost` says why."
                    ));
                }
                if layer.corrected > 0 {
                    let items = counted(layer.corrected, "item");
                    notes.push(format!(
                        "The words of {items} of the collection {name} have been corrected since it was last changed."
                    ));
                }
                layers.push(layer);
            }
        }
        if layers.is_empty() {
            return Ok((self.index.clone(), notes));
        }
        let index = self.index.with_layers(&Vec::from_iter(layers.iter().map(|layer| &layer.spans)));
        let index =
            index.ok_or_else(|| Error::Files("a collection does not fit the index. Empty your cache folder".into()))?;
        Ok((Arc::new(index), notes))
    }

    /// A layer that the corpus lacks may be a misspelt collection.
    pub(crate) fn naming_collections(&self, mut mistake: Mistake) -> Mistake {
        let is_on_layer = layers_in(&mistake.text).contains(&&mistake.text[mistake.place.clone()]);
        let names = is_on_layer.then(|| self.shelf().ok()?.names().ok()).flatten().filter(|names| !names.is_empty());
        if let (Some(help), Some(names)) = (&mut mistake.help, names) {
            *help += &format!(" Its collections are: {}.", listed(names.iter().map(String::as_str)));
        }
        mistake
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_stands_for_a_layer_is_looked_for() {
        let mut request = Request::new(r#"ja <a/> </b> <"c" x="no"/> <d.y=1/> !within e expand to f (meet ja nein g)"#);
        request.columns = Some(vec!["left1:h.code".into(), "<i>".into()]);
        request.having = vec![("j.code".into(), "value".into())];
        assert_eq!(Vec::from_iter(layers_named(&request)).concat(), "abcdefghij");
        assert!(layers_named(&Request::new("ja [word=\"nein\"] within 3 doch")).is_empty());
    }
}
