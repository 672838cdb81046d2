//! What an index remembers of its tagging.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::language::Language;
use super::models::Model;

/// A note names no more files than this.
const FILES_NAMED: usize = 20;
/// The languages for which spaCy 3.8 has a model `_core_news_sm`; English and Chinese have `_core_web_sm`.
const SPACY_NEWS: &str = "ca da de el es fi fr hr it ja ko lt mk nb nl pl pt ro ru sl sv uk";

/// What became of a transcript.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Outcome {
    pub language: Option<Language>,
    pub is_detected: bool,
    pub tagger: Option<String>,
}

impl Outcome {
    /// Why it has no tagger.
    pub fn lack(&self) -> String {
        match (&self.language, self.is_detected) {
            (None, _) => "the language is not declared, and could not be detected".into(),
            (Some(language), true) => format!("the language seems to be {}, which has no tagger here", language.name()),
            (Some(language), false) => format!("{} has no tagger here", language.name()),
        }
    }

    fn advice(&self) -> String {
        let Some(code) = self.language.as_ref().map(Language::short_code) else {
            return "Name it in corpus.toml, as in language = \"de\".".into();
        };
        let spacy = |genre| {
            format!("To get one, run `pip install spacy` and `python -m spacy download {code}_core_{genre}_sm`")
        };
        let get = match code {
            "en" | "zh" => spacy("web"),
            _ if SPACY_NEWS.split(' ').any(|known| known == code) => spacy("news"),
            _ => format!(
                "Stanza may have one: run `pip install stanza` and `python -c \"import stanza; stanza.download('{code}')\"`"
            ),
        };
        let correct = if self.is_detected { " If the language is another, set `language` in corpus.toml." } else { "" };
        format!("{get}, and give --tag again.{correct}")
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Memo {
    pub(super) models: Vec<Model>,
    /// By their paths below the corpus folder. Those that have their own tags are not among them.
    pub(super) files: BTreeMap<String, BTreeSet<Outcome>>,
}

/// The files of one language, and what has tagged them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TaggedFiles {
    /// Its name in English; empty if it is not known.
    pub language: String,
    /// Whether the language was told by the words, since nothing declares it.
    pub is_detected: bool,
    /// As in `HanTa 1.2.1`; `None` if they were left untagged.
    pub tagger: Option<String>,
    /// Their paths below the corpus folder.
    pub files: Vec<String>,
}

impl Memo {
    /// Adds what another says of the files for which `is_kept` holds.
    pub fn extend(&mut self, other: &Memo, is_kept: impl Fn(&str) -> bool) {
        for (file, outcomes) in other.files.iter().filter(|(file, _)| is_kept(file)) {
            self.files.entry(file.clone()).or_default().extend(outcomes.iter().cloned());
        }
    }

    fn by_outcome(&self) -> BTreeMap<&Outcome, Vec<String>> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (file, outcomes) in &self.files {
            outcomes.iter().for_each(|outcome| groups.entry(outcome).or_default().push(file.clone()));
        }
        groups
    }

    pub fn groups(&self) -> Vec<TaggedFiles> {
        let group = |(outcome, files): (&Outcome, _)| TaggedFiles {
            language: outcome.language.as_ref().map(Language::name).unwrap_or_default(),
            is_detected: outcome.is_detected,
            tagger: outcome.tagger.clone(),
            files,
        };
        self.by_outcome().into_iter().map(group).collect()
    }

    /// A note for each group.
    pub fn notes(&self) -> Vec<String> {
        let note = |(outcome, files): (&Outcome, Vec<String>)| match outcome {
            Outcome { language: Some(language), is_detected, tagger: Some(tagger) } => {
                let files = if files.len() == 1 { "1 file is".into() } else { format!("{} files are", files.len()) };
                let detected = if *is_detected { " (detected)" } else { "" };
                format!("{files} tagged as {}{detected} by {tagger}.", language.name())
            }
            _ => {
                let (named, others) = files.split_at(files.len().min(FILES_NAMED));
                let more = if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
                format!("Not tagged, since {}: {}{more}. {}", outcome.lack(), named.join(", "), outcome.advice())
            }
        };
        self.by_outcome().into_iter().map(note).collect()
    }

    /// A note for each tagger of an earlier build that has given way to another.
    pub fn changes_since(&self, earlier: &Memo) -> Vec<String> {
        let change = |outcome: &Outcome| {
            let (language, before) = (outcome.language.as_ref()?, outcome.tagger.as_ref()?);
            let now = self.models.iter().find(|model| model.language == *language).map(Model::to_string);
            (now.as_ref() != Some(before)).then(|| {
                format!("The last build tagged {} by {before}. Counts of lemmas and tags will differ.", language.name())
            })
        };
        earlier.by_outcome().into_keys().filter_map(change).collect()
    }
}
