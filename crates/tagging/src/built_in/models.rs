//! The models that can tag, and which of them each language gets.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::language::Language;

/// The version that we offer to install.
pub(super) const HANTA_VERSION: &str = "1.2.1";
const HANTA_LANGUAGES: [&str; 3] = ["de", "en", "nl"];

/// A Python library that tags. The preferred ones come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Library {
    /// With dependencies.
    Stanza,
    /// With dependencies.
    Spacy,
    /// For German, English and Dutch.
    Hanta,
}

impl Library {
    pub const ALL: [Library; 3] = [Library::Hanta, Library::Spacy, Library::Stanza];

    /// As in `--tag=hanta`.
    pub fn name(self) -> &'static str {
        match self {
            Library::Stanza => "stanza",
            Library::Spacy => "spacy",
            Library::Hanta => "hanta",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Model {
    pub library: Library,
    /// What the adapter loads it by.
    pub name: String,
    pub version: String,
    pub language: Language,
}

impl Model {
    /// Of a line that the adapter has listed.
    pub fn parse(line: &str) -> Option<Model> {
        let [library, name, version, language] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        let library = Library::ALL.into_iter().find(|one| one.name() == library)?;
        Some(Model { library, name: name.into(), version: version.into(), language: Language::parse(language)? })
    }

    pub fn is_installable(&self) -> bool {
        installable().any(|model| model == *self)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Model { name, version, .. } = self;
        match self.library {
            Library::Stanza => write!(out, "Stanza {name} {version}"),
            Library::Spacy => write!(out, "spaCy {name} {version}"),
            Library::Hanta => write!(out, "HanTa {version}"),
        }
    }
}

fn installable() -> impl Iterator<Item = Model> {
    HANTA_LANGUAGES.into_iter().filter_map(|code| Model::parse(&format!("hanta\t{code}\t{HANTA_VERSION}\t{code}")))
}

/// One model for each language. Among those of one library, the first is the best. HanTa counts
/// even if it is not installed, since its tags may be in the cache, and else it can be installed.
pub(super) fn choose<'m>(installed: impl Iterator<Item = &'m Model>, only: Option<Library>) -> Vec<Model> {
    let mut all: Vec<Model> = installed.cloned().chain(installable()).collect();
    all.retain(|model| only.is_none_or(|library| library == model.library));
    all.sort_by_key(|model| model.library);
    let mut chosen = BTreeMap::new();
    for model in all {
        chosen.entry(model.language.clone()).or_insert(model);
    }
    chosen.into_values().collect()
}
