//! A command that reads CoNLL-U and writes it back with labels.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

use corpus_formats::export::conllu::write_untagged;
use corpus_formats::{Document, Error, Finding, Location};
use corpus_model::{Kind, Transcript};

use crate::labels::{self, Existing, Labelled};
use crate::process::{Failure, Process, shell};

const KEEP_TOKENS: &str = "Make it read CoNLL-U, and keep the tokens as they are: switch off its own tokeniser.";

#[derive(Debug)]
pub struct Tagger {
    command: String,
    patience: Duration,
    /// Each run loads a model, which may take gigabytes.
    slots: [Mutex<()>; 4],
    runs: AtomicUsize,
    /// After one failure, no other run is waited for.
    failure: OnceLock<Error>,
}

impl Tagger {
    /// `patience` is how long the command may go without writing anything.
    pub fn new(command: &str, patience: Duration) -> Tagger {
        Tagger {
            command: command.into(),
            patience,
            slots: Default::default(),
            runs: AtomicUsize::new(0),
            failure: OnceLock::new(),
        }
    }

    pub fn command(&self) -> &str {
        &self.command
    }

    pub fn failure(&self) -> Option<&Error> {
        self.failure.get()
    }

    /// Whether so many words lack a lemma or a tag that the gaps are not the corpus's own choice.
    pub fn is_needed(transcript: &Transcript) -> bool {
        let words = || transcript.tokens.iter().filter(|token| token.kind == Kind::Word);
        words().filter(|token| token.lemma.is_empty() || token.pos.is_empty()).count() * 10 > words().count()
    }

    /// Fills in the labels that are missing, in one run of the command. Each transcript comes with
    /// its file. After an error, none has changed. Returns the findings of each.
    pub fn tag(&self, transcripts: &mut [(&Path, &mut Transcript)]) -> Result<Vec<Vec<Finding>>, Error> {
        let _slot = self.slots[self.runs.fetch_add(1, Ordering::Relaxed) % self.slots.len()].lock();
        if let Some(failure) = self.failure() {
            return Err(failure.clone());
        }
        self.tag_now(transcripts).map_err(|error| self.failure.get_or_init(|| error).clone())
    }

    fn tag_now(&self, transcripts: &mut [(&Path, &mut Transcript)]) -> Result<Vec<Vec<Finding>>, Error> {
        let mut input = String::new();
        let positions: Vec<Vec<usize>> =
            transcripts.iter().map(|(_, transcript)| write_untagged(transcript, &mut input)).collect();
        let (Some(&(first_path, _)), false) = (transcripts.first(), input.is_empty()) else {
            return Ok(vec![Vec::new(); transcripts.len()]);
        };
        let labelled = self.run(input, first_path)?;
        let (mut portions, mut rest) = (Vec::new(), labelled.as_slice());
        for ((path, transcript), positions) in transcripts.iter().zip(&positions) {
            if let Some((_, difference)) = labels::first_difference(transcript, positions, rest) {
                return Err(self.error(path, &format!("changed the tokens: it gave {difference}"), KEEP_TOKENS));
            }
            let (portion, later) = rest.split_at(positions.len());
            portions.push(portion);
            rest = later;
        }
        if let Some(surplus) = rest.first() {
            return Err(self.error(
                first_path,
                &format!("added tokens at the end, from \"{}\" on", surplus.token.word),
                KEEP_TOKENS,
            ));
        }
        if !labels::has_any(&labelled) {
            return Err(self.error(
                first_path,
                "gave no lemma and no tag",
                "Switch on its tagging, and make it write the columns LEMMA and UPOS or XPOS.",
            ));
        }
        let mut findings = Vec::new();
        for (((path, transcript), positions), portion) in transcripts.iter_mut().zip(&positions).zip(portions) {
            let flaws = labels::copy(portion, transcript, positions, Existing::Stay).into_iter();
            findings.push(flaws.map(|flaw| Finding::new(flaw.fault, Location::of_file(*path), flaw.message)).collect());
        }
        Ok(findings)
    }

    fn run(&self, input: String, path: &Path) -> Result<Vec<Labelled>, Error> {
        let output = Process::start(shell(&self.command), self.patience).and_then(|process| process.finish(input));
        let output = output.map_err(|failure| {
            let fix = match failure {
                Failure::NotStarted(_) | Failure::Failed(..) => "Check that it runs in a terminal.",
                Failure::Silent(_) => {
                    "It must read standard input and write standard output. If it is only slow, raise --tagger-timeout."
                }
                Failure::Endless => KEEP_TOKENS,
            };
            self.error(path, &failure.description(), fix)
        })?;
        let text = String::from_utf8(output)
            .map_err(|_| self.error(path, "wrote text that is not UTF-8", "Set its output to UTF-8."))?;
        let document = Document::new(path, text.trim_start_matches('\u{FEFF}'));
        labels::from_conllu(&document).map_err(|error| {
            let index = error.location();
            let what =
                format!("did not write CoNLL-U in line {} (\"{}\"): {}", index.line, index.excerpt, error.cause());
            self.error(
                path,
                &what,
                "Make it write only CoNLL-U to standard output, and its messages to standard error.",
            )
        })
    }

    fn error(&self, path: &Path, what: &str, fix: &str) -> Error {
        Error::new(path, format!("the tagger `{}` {what}", self.command), fix)
    }
}
