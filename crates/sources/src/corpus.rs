//! Which files are read, under which names.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::SystemTime;

use corpus_formats::{Context, Document, Settings, vrt};
use corpus_model::Transcript;

use crate::names::Roots;
use crate::{Error, Finding, Format, Found, Role};

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Files of metadata beside those in the corpus folder.
    pub metadata: Vec<PathBuf>,
    /// Whether to keep what only a writer needs, such as the header.
    pub keep_original: bool,
}

/// A file to read.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub path: PathBuf,
    pub name: String,
    pub size: u64,
    pub modified: SystemTime,
    /// `None` for a file that should be a transcript and is in no known format.
    pub format: Option<Format>,
}

/// A part of a source that can be read on its own.
#[derive(Clone, Debug)]
pub struct Piece {
    source: Source,
    /// `None` for the whole file.
    stretch: Option<vrt::Piece>,
}

impl Piece {
    /// Bytes of text.
    pub fn size(&self) -> u64 {
        self.stretch
            .as_ref()
            .map_or(self.source.size, vrt::Piece::bytes)
    }
}

#[derive(Debug, Default)]
pub struct Reading {
    /// Finished, named and with their metadata; none if the file has no speech after all.
    pub transcripts: Vec<Transcript>,
    pub findings: Vec<Finding>,
    /// Other files that were read, or looked for and not found.
    pub dependencies: Vec<PathBuf>,
}

pub struct Corpus {
    roots: Roots,
    settings: Settings,
    sources: Vec<Source>,
    shared_inputs: Vec<PathBuf>,
    notes: Vec<String>,
    other_files: Vec<PathBuf>,
}

impl Corpus {
    /// Reads what all transcripts share, and opens none of them.
    pub fn open(
        paths: &[PathBuf],
        files: Vec<(Found, Role)>,
        options: &Options,
    ) -> Result<Corpus, Error> {
        let mut corpus = Corpus {
            roots: Roots::of(paths)?,
            settings: Settings {
                keep_original: options.keep_original,
                ..Settings::default()
            },
            sources: Vec::new(),
            shared_inputs: Vec::new(),
            notes: Vec::new(),
            other_files: Vec::new(),
        };
        let mut by_name: BTreeMap<String, Vec<Source>> = BTreeMap::new();
        for (
            Found {
                path,
                size,
                modified,
            },
            role,
        ) in files
        {
            let format = match role {
                Role::Transcript(format) => Some(format),
                Role::TeiCorpus | Role::Fragment => Some(Format::Tei),
                Role::Unreadable => None,
                _ => {
                    corpus.other_files.push(path);
                    continue;
                }
            };
            let name = corpus.roots.name(&path);
            by_name.entry(name.clone()).or_default().push(Source {
                path,
                name,
                size,
                modified,
                format,
            });
        }
        for mut twins in by_name.into_values() {
            twins.sort_by_key(|twin| (twin.format.is_none(), twin.format));
            for twin in &twins[1..] {
                let (read, passed) = (
                    corpus.roots.relative(&twins[0].path),
                    corpus.roots.relative(&twin.path),
                );
                corpus
                    .notes
                    .push(format!("{read} is read, and not its twin {passed}"));
            }
            corpus.sources.push(twins.swap_remove(0));
        }
        Ok(corpus)
    }

    /// By name.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The files that every transcript depends on.
    pub fn shared_inputs(&self) -> &[PathBuf] {
        &self.shared_inputs
    }

    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// How many files hold no speech.
    pub fn other_files(&self) -> usize {
        self.other_files.len()
    }

    /// In order.
    pub fn pieces(&self, source: &Source) -> Result<Vec<Piece>, Error> {
        let piece = |stretch| Piece {
            source: source.clone(),
            stretch,
        };
        Ok(match source.format {
            Some(Format::Vrt) => vrt::cut(&source.path, &self.settings)?
                .into_iter()
                .map(Some)
                .map(piece)
                .collect(),
            _ => vec![piece(None)],
        })
    }

    pub fn read(&self, piece: &Piece) -> Result<Reading, Error> {
        let source = &piece.source;
        let mut context = Context::new(&self.settings, self.roots.folder_of(&source.path));
        let mut transcripts = match &piece.stretch {
            Some(stretch) => stretch.read(&mut context)?,
            None => self.read_whole(source, &mut context)?,
        };
        for transcript in &mut transcripts {
            transcript.name = match transcript.name.as_str() {
                "" => source.name.clone(),
                own => format!("{}/{own}", source.name),
            };
        }
        Ok(Reading {
            transcripts,
            findings: context.findings,
            dependencies: context.dependencies,
        })
    }

    fn read_whole(&self, source: &Source, context: &mut Context) -> Result<Vec<Transcript>, Error> {
        let document = Document::open(&source.path, self.settings.encoding)?;
        let format = source.format.or_else(|| Format::detect(&document.text)).ok_or_else(|| {
            let cause = if document.text.trim().is_empty() { "the file is empty" } else { "the file starts like no known kind of transcript" };
            document.error(0, cause, "Copy or export it again; if it is no transcript, move it out of the corpus folder.")
        })?;
        format.read(document, context)
    }
}
