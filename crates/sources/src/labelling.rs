//! Lemmas and tags from outside, for transcripts that have been read.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use corpus_formats::finish;
use corpus_formats::tools::alignment;
use corpus_model::Transcript;
use corpus_tagging::built_in::Taggers;
use corpus_tagging::{Tagger, annotations};

use crate::{Corpus, Error, Fault, Finding, Location, Piece, Reading};

/// A tagger loads its model on each run, so it gets about this many bytes of files at once.
const BATCH_BYTES: u64 = 2 << 20;

static ALREADY_TAGGED: Fault = Fault::warning(
    "already-tagged",
    "transcripts that were not given to the tagger",
    "They keep their own lemmas and tags. To replace these, use --annotations.",
);

/// Only the command line sets these, never a corpus's files.
#[derive(Clone, Debug, Default)]
pub struct Labelling {
    pub tagger: Option<Arc<Tagger>>,
    /// They are off if there is a `tagger`.
    pub built_in: Arc<Taggers>,
    /// An absolute path.
    pub annotations: Option<PathBuf>,
}

impl Labelling {
    pub fn with_annotations(self, folder: &Path) -> Result<Labelling, Error> {
        if !folder.is_dir() {
            return Err(Error::new(
                folder,
                "this is no folder",
                "Give --annotations the folder that holds the tagged or aligned files.",
            ));
        }
        Ok(Labelling { annotations: Some(crate::walk::absolute(folder)?), ..self })
    }

    /// Transcripts that were read with another key may have other labels.
    pub fn key(&self) -> String {
        let tagger = self.tagger.iter().map(|tagger| format!("--tagger {:?}", tagger.command()));
        let annotations = self.annotations.iter().map(|folder| format!("--annotations {folder:?}"));
        tagger.chain(self.built_in.key()).chain(annotations).collect::<Vec<_>>().join(" ")
    }

    /// Why the tagger has stopped. Nothing that needs it can be read after that.
    pub fn failure(&self) -> Option<&Error> {
        self.tagger.as_ref().map_or(self.built_in.failure(), |tagger| tagger.failure())
    }
}

fn already_tagged(transcript: &Transcript, path: &Path) -> Finding {
    Finding::new(&ALREADY_TAGGED, Location::of_file(path), format!("{} has lemmas and tags", transcript.name))
}

impl Corpus {
    pub fn taggers(&self) -> &Taggers {
        &self.labelling.built_in
    }

    /// Whether reading runs a tagger, and so is slow.
    pub fn is_tagging(&self) -> bool {
        self.labelling.tagger.is_some() || self.taggers().are_on()
    }

    pub fn tagger_failure(&self) -> Option<&Error> {
        self.labelling.failure()
    }

    /// Groups things that each have a piece, for [`Self::read_batch`]. Without a tagger, each is alone.
    pub fn batches<'a, T>(&self, items: &'a [T], size: impl Fn(&T) -> u64) -> Vec<&'a [T]> {
        let mut bytes = 0;
        let is_last = |item: &T| {
            bytes += size(item);
            let is_full = self.labelling.tagger.is_none() || bytes >= BATCH_BYTES;
            bytes = if is_full { 0 } else { bytes };
            is_full
        };
        items.split_inclusive(is_last).collect()
    }

    /// As [`Self::read`] for each piece, with one run of the tagger for all.
    pub fn read_batch(&self, pieces: &[&Piece]) -> Vec<Result<Reading, Error>> {
        let mut readings: Vec<_> = pieces.iter().map(|piece| self.read_tagged(piece)).collect();
        let Some(tagger) = &self.labelling.tagger else {
            return readings;
        };
        let (mut untagged, mut reports) = (Vec::new(), Vec::new());
        for (piece, reading) in pieces.iter().zip(&mut readings) {
            let Ok(Reading { transcripts, findings, .. }) = reading else {
                continue;
            };
            let (path, first) = (piece.path(), untagged.len());
            for transcript in transcripts {
                if Tagger::is_needed(transcript) {
                    untagged.push((path, transcript));
                } else {
                    findings.push(already_tagged(transcript, path));
                }
            }
            reports.push((first..untagged.len(), findings));
        }
        let mut of_tagger = match tagger.tag(&mut untagged) {
            Ok(findings) => findings,
            Err(error) => return pieces.iter().map(|_| Err(error.clone())).collect(),
        };
        for (indexes, findings) in reports {
            of_tagger[indexes.clone()].iter_mut().for_each(|own| findings.append(own));
            for (path, transcript) in &mut untagged[indexes] {
                let mut context = self.inventory.context(path);
                finish(transcript, path, &mut context);
                findings.append(&mut context.findings);
            }
        }
        readings
    }

    /// With the labels of the built-in taggers, if they are on.
    fn read_tagged(&self, piece: &Piece) -> Result<Reading, Error> {
        let (mut reading, path) = (self.read_annotated(piece)?, piece.path());
        for transcript in reading.transcripts.iter_mut().filter(|_| self.taggers().are_on()) {
            if !Tagger::is_needed(transcript) {
                reading.findings.push(already_tagged(transcript, path));
                continue;
            }
            let mut context = self.inventory.context(path);
            context.findings = self.taggers().tag(transcript, path, self.inventory.config(path).language.clone())?;
            finish(transcript, path, &mut context);
            reading.findings.append(&mut self.accepted(context.findings));
        }
        Ok(reading)
    }

    fn read_annotated(&self, piece: &Piece) -> Result<Reading, Error> {
        let mut reading = self.read_unlabelled(piece)?;
        let Some(folder) = &self.labelling.annotations else {
            return Ok(reading);
        };
        let mut context = self.inventory.context(piece.path());
        for transcript in &mut reading.transcripts {
            let is_aligned = alignment::merge(folder, transcript, piece.path(), &mut context)?;
            if annotations::merge(folder, transcript, piece.path(), !is_aligned, &mut context)? || is_aligned {
                finish(transcript, piece.path(), &mut context);
            }
        }
        reading.findings.append(&mut context.findings);
        reading.dependencies.append(&mut context.dependencies);
        Ok(reading)
    }
}
