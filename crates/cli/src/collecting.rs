//! The flags for collections that several commands have.

use std::path::PathBuf;

use corpus::{Action, Corpus, Edit};

use crate::exit::Failure;

/// `--collections`
#[derive(clap::Args)]
pub struct CollectionsFolder {
    /// The folder of the collections [default: corpus.collections in the corpus folder]
    #[arg(long, value_name = "DIR", help_heading = "Collections")]
    pub collections: Option<PathBuf>,
}

impl CollectionsFolder {
    /// Does nothing unless the flag is given.
    pub fn apply_to(&self, corpus: &Corpus) {
        self.collections.iter().for_each(|folder| corpus.keep_collections_in(folder));
    }
}

/// What is done with hits or items.
#[derive(clap::Args)]
pub struct EditArguments {
    /// Give them a code, such as function=agree; function= removes it
    #[arg(long, value_name = "NAME=VALUE", value_parser = code, help_heading = "Collections")]
    code: Vec<(String, String)>,
    /// Note them as false hits, which do not count and are not collected again
    #[arg(long, conflicts_with_all = ["keep", "delete"], help_heading = "Collections")]
    drop: bool,
    /// Take back those that were dropped
    #[arg(long, conflicts_with = "delete", help_heading = "Collections")]
    keep: bool,
    /// Take them out of the collection, with their codes
    #[arg(long, conflicts_with = "code", help_heading = "Collections")]
    delete: bool,
}

fn code(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("give a name and a value, as in function=agree")?;
    Ok((name.into(), value.into()))
}

impl EditArguments {
    /// Fails if one is given without the flag that it `needs`.
    pub fn edit(&self, has_needed: bool, needs: &str) -> Result<Edit, Failure> {
        let actions = [(self.drop, Action::Drop), (self.keep, Action::Keep), (self.delete, Action::Delete)];
        let action = actions.into_iter().find_map(|(is_given, action)| is_given.then_some(action));
        if !has_needed && (action.is_some() || !self.code.is_empty()) {
            return Err(Failure::new(format!("--{} needs {needs}", action.map_or("code", Action::name))));
        }
        Ok(Edit { action: action.unwrap_or_default(), codes: self.code.clone() })
    }
}
