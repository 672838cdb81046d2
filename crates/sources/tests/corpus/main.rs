//! Corpora on disk: which files are read, and how their metadata is joined.

mod catalogues;
mod files;
mod labelling;
mod likeness;
mod more_formats;
#[path = "../../../cli/tests/commands/needs.rs"]
mod needs;
mod peers;
mod plain_files;
mod real_corpora;
mod rows;
mod tables;

use std::path::Path;

use corpus_model::Transcript;
use corpus_sources::{Corpus, Error, Finding, Options};
use tempfile::TempDir;

/// A transcript in which each of `persons`, given by its attributes, says one word.
fn talk(persons: &[&str]) -> String {
    let listed: String = persons
        .iter()
        .enumerate()
        .map(|(number, person)| format!(r#"<person xml:id="S{number}" {person}/>"#))
        .collect();
    let spoken: String = (0..persons.len()).map(|number| format!(r##"<u who="#S{number}">ja</u>"##)).collect();
    format!("<TEI><teiHeader><particDesc>{listed}</particDesc></teiHeader><text><body>{spoken}</body></text></TEI>")
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

#[derive(Debug, Default)]
struct Outcome {
    transcripts: Vec<Transcript>,
    errors: Vec<String>,
    findings: Vec<Finding>,
    notes: Vec<String>,
    other_files: usize,
}

impl Outcome {
    fn names(&self) -> Vec<&str> {
        self.transcripts.iter().map(|transcript| transcript.name.as_str()).collect()
    }

    fn messages(&self) -> Vec<&str> {
        self.findings.iter().map(|finding| finding.message.as_str()).collect()
    }

    /// One value for each speaker of each transcript.
    fn of_speakers(&self, key: &str) -> Vec<&str> {
        let speakers = self.transcripts.iter().flat_map(|transcript| &transcript.speakers);
        speakers.map(|speaker| speaker.metadata.get(key).unwrap_or_default()).collect()
    }

    fn of_transcripts(&self, key: &str) -> Vec<&str> {
        self.transcripts.iter().map(|transcript| transcript.metadata.get(key).unwrap_or_default()).collect()
    }
}

fn try_read(paths: &[&Path], metadata: &[&Path]) -> Result<Outcome, Error> {
    let options =
        Options { metadata: metadata.iter().map(Into::into).collect(), keep_original: true, ..Options::default() };
    let corpus = Corpus::at(&paths.iter().map(Into::into).collect::<Vec<_>>(), &options)?;
    let mut outcome = Outcome {
        notes: [corpus.notes(), &corpus.join_tables()?].concat(),
        other_files: corpus.other_files(),
        ..Outcome::default()
    };
    for piece in corpus.sources().iter().flat_map(|source| corpus.pieces(source).unwrap()) {
        match corpus.read(&piece) {
            Ok(mut reading) => {
                outcome.transcripts.append(&mut reading.transcripts);
                outcome.findings.append(&mut reading.findings);
            }
            Err(error) => outcome.errors.push(error.cause().into()),
        }
    }
    outcome.findings.extend(corpus.shared_findings(true));
    Ok(outcome)
}

fn read(files: &[(&str, &str)]) -> Outcome {
    try_read(&[folder(files).path()], &[]).unwrap()
}
