//! `--tag`: gives each transcript to the tagger of its language.
//!
//! The taggers are Python libraries, which `adapter.py` drives. Nothing in a corpus or an index
//! chooses what is run: an index only remembers which of the installed models it was tagged with.

mod cache;
mod installation;
mod language;
mod memo;
mod models;
mod python;
mod workers;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use corpus_formats::doubts::{UNSURE_LANGUAGE, UNTAGGED};
use corpus_formats::export::conllu::write_untagged;
use corpus_formats::{Document, Error, Finding, Location};
use corpus_model::Transcript;

use self::cache::Entry;
pub use self::installation::Installation;
use self::language::Identified;
pub use self::language::Language;
use self::memo::Outcome;
pub use self::memo::{Memo, TaggedFiles};
pub use self::models::Library;
use self::models::Model;
use self::python::Python;
pub use self::python::prefer_python;
use self::workers::Workers;
use crate::labels::{self, Existing, Labelled};
use crate::process::Failure;

/// Whether the built-in taggers add lemmas and tags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tagging {
    /// If the index remembers that they did, and with the same models.
    #[default]
    AsBefore,
    /// With the best model that is installed for each language, or only with those of one library.
    On(Option<Library>),
    /// The index forgets that they did.
    Off,
}

#[derive(Debug, Default)]
pub struct Setup {
    pub tagging: Tagging,
    /// The folder in which tags are kept by the text that they belong to.
    pub cache: Option<PathBuf>,
    /// The folder of our own Python environment, whether or not it is there.
    pub environment: Option<PathBuf>,
    /// How long a tagger may write nothing.
    pub patience: Duration,
}

#[derive(Debug, Default)]
pub struct Taggers {
    setup: Setup,
    /// One for each language.
    models: OnceLock<Vec<Model>>,
    /// Python is started only when there is a need.
    installed: OnceLock<Vec<(Model, Python)>>,
    workers: Workers,
    outcomes: Mutex<BTreeMap<PathBuf, BTreeSet<Outcome>>>,
    /// After one failure, nothing more is tagged.
    failure: OnceLock<Error>,
    lacks_hanta: OnceLock<()>,
}

impl Taggers {
    pub fn new(setup: Setup) -> Taggers {
        Taggers { setup, ..Taggers::default() }
    }

    /// Tells them how the index was tagged. This comes before any other call.
    pub fn recall(&self, memo: &Memo) {
        if self.setup.tagging == Tagging::AsBefore {
            self.models.get_or_init(|| memo.models.clone());
        }
    }

    fn models(&self) -> Option<&[Model]> {
        let models = match self.setup.tagging {
            Tagging::On(library) => {
                self.models.get_or_init(|| models::choose(self.installed().iter().map(|(model, _)| model), library))
            }
            Tagging::AsBefore | Tagging::Off => self.models.get()?,
        };
        Some(models)
    }

    fn installed(&self) -> &[(Model, Python)] {
        self.installed.get_or_init(|| python::installed_models(self.setup.environment.as_deref()))
    }

    pub fn are_on(&self) -> bool {
        self.models().is_some()
    }

    /// Transcripts that were read with another key may have other labels.
    pub fn key(&self) -> Option<String> {
        let names: BTreeSet<String> = self.models()?.iter().map(Model::to_string).collect();
        Some(format!("--tag ({})", Vec::from_iter(names).join(", ")))
    }

    pub fn failure(&self) -> Option<&Error> {
        self.failure.get()
    }

    /// Whether an [`Installation`] would help against the failure.
    pub fn lack_hanta(&self) -> bool {
        self.lacks_hanta.get().is_some()
    }

    /// Fills in the labels that a transcript of the file at `path` lacks, if its language has a
    /// tagger. `language` overrides what the transcript says or shows.
    pub fn tag(
        &self,
        transcript: &mut Transcript,
        path: &Path,
        language: Option<Language>,
    ) -> Result<Vec<Finding>, Error> {
        if let Some(failure) = self.failure() {
            return Err(failure.clone());
        }
        let Identified { language, is_detected, doubt } = language::identify(transcript, language);
        let model = self.models().unwrap_or_default().iter().find(|model| Some(&model.language) == language.as_ref());
        let finding = |fault, message| Finding::new(fault, Location::of_file(path), message);
        let mut findings = Vec::new();
        if let Some(model) = model {
            let mut input = String::new();
            let positions = write_untagged(transcript, &mut input);
            let labelled = (self.labels(model, &input, transcript, &positions, path))
                .map_err(|error| self.failure.get_or_init(|| error).clone())?;
            let flaws = labels::copy(&labelled, transcript, &positions, Existing::Stay);
            findings.extend(flaws.into_iter().map(|flaw| finding(flaw.fault, flaw.message)));
            findings.extend(doubt.clone().map(|doubt| finding(&UNSURE_LANGUAGE, doubt)));
        }
        let language = language.filter(|_| model.is_some() || !is_detected || doubt.is_none());
        let outcome = Outcome { language, is_detected, tagger: model.map(Model::to_string) };
        findings.extend(model.is_none().then(|| finding(&UNTAGGED, outcome.lack())));
        self.outcomes.lock().unwrap_or_else(PoisonError::into_inner).entry(path.into()).or_default().insert(outcome);
        Ok(findings)
    }

    fn labels(
        &self,
        model: &Model,
        input: &str,
        transcript: &Transcript,
        positions: &[usize],
        path: &Path,
    ) -> Result<Vec<Labelled>, Error> {
        if positions.is_empty() {
            return Ok(Vec::new());
        }
        let parse = |output: &str| {
            let labelled =
                labels::from_conllu(&Document::new(path, output)).map_err(|error| error.cause().to_owned())?;
            match labels::first_difference(transcript, positions, &labelled) {
                Some((_, difference)) => Err(difference),
                None => Ok(labelled),
            }
        };
        let entry = self.setup.cache.as_deref().map(|folder| Entry::new(folder, model, input));
        if let Some(labelled) = entry.as_ref().and_then(Entry::read).and_then(|output| parse(&output).ok()) {
            return Ok(labelled);
        }
        let python = self.python_with(model, path)?;
        let error = |what: String, fix| Error::new(path, format!("the tagger {model} {what}"), fix);
        let output = self.workers.tag(model, python, input, self.setup.patience).map_err(|failure| {
            let fix = match failure {
                Failure::Silent(_) => "If it is only slow, give `corpus-index` a longer --tagger-timeout.".into(),
                _ => format!("Install it again for {python}, or choose another, as with --tag=hanta."),
            };
            error(failure.description(), fix)
        })?;
        let output = String::from_utf8_lossy(&output);
        let labelled = parse(&output)
            .map_err(|cause| error(format!("gave {cause}"), "Choose another, as with --tag=hanta.".into()))?;
        entry.inspect(|entry| entry.write(&output));
        Ok(labelled)
    }

    fn python_with(&self, model: &Model, path: &Path) -> Result<&Python, Error> {
        if let Some((_, python)) = self.installed().iter().find(|(installed, _)| installed == model) {
            return Ok(python);
        }
        if !model.is_installable() {
            return Err(Error::new(
                path,
                format!("the index was tagged by {model}, which is not found now"),
                "Give --tag for the taggers that are installed, or --no-tag to do without.",
            ));
        }
        self.lacks_hanta.get_or_init(|| ());
        let cause = format!("{} is tagged by {model}, which is not installed", model.language.name());
        Err(Error::new(path, cause, installation::advice()))
    }

    /// What became of the files that were read since the last call; `None` if the taggers are off.
    /// `name` gives the name to remember a file by, or none if it is to be forgotten.
    pub fn take_memo(&self, name: impl Fn(&Path) -> Option<String>) -> Option<Memo> {
        let models = self.models()?.to_vec();
        let outcomes = std::mem::take(&mut *self.outcomes.lock().unwrap_or_else(PoisonError::into_inner));
        let files = outcomes.into_iter().filter_map(|(path, outcomes)| Some((name(&path)?, outcomes))).collect();
        Some(Memo { models, files })
    }
}
