//! A corpus on disk: its sources, and reading them.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::SystemTime;

use corpus_formats::{Context, Document, finding, tei, vrt};
use corpus_model::{Media, Transcript};

use crate::inventory::Inventory;
use crate::metadata::{JoinedTable, Origin};
use crate::spare::SpareLists;
use crate::tables::Tables;
use crate::{
    Convention, Error, Finding, Fingerprint, Format, Found, Labelling, Location, MediaSearch, Role, doubts, media,
    names, twins, unread,
};

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Files of metadata beside those in the corpus folder.
    pub metadata: Vec<PathBuf>,
    /// Whether to keep what only a writer needs, such as the header.
    pub keep_original: bool,
    pub labelling: Labelling,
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
    /// For a member of a `teiCorpus` that is not there, or a broken file of metadata.
    pub(crate) failure: Option<Error>,
    /// The files that differ from it only in extension, the richest first.
    pub twins: Vec<(PathBuf, Format)>,
    /// The files of the other speakers, in a format that has one for each.
    pub parts: Vec<PathBuf>,
    /// What its folder follows; see [`Corpus::detect_conventions`].
    pub convention: Option<Convention>,
}

impl Source {
    pub(crate) fn new(name: String, file: &Found, format: Option<Format>) -> Source {
        let (path, size, modified) = (file.path.clone(), file.size, file.modified);
        Source {
            path,
            name,
            size,
            modified,
            format,
            failure: None,
            twins: Vec::new(),
            parts: Vec::new(),
            convention: None,
        }
    }
}

/// A part of a source that can be read on its own.
#[derive(Clone, Debug)]
pub struct Piece {
    source: Source,
    /// `None` for the whole file.
    stretch: Option<vrt::Piece>,
}

impl Piece {
    pub(crate) fn path(&self) -> &Path {
        &self.source.path
    }

    /// Bytes of text.
    pub fn size(&self) -> u64 {
        self.stretch.as_ref().map_or(self.source.size, vrt::Piece::bytes)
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

impl Reading {
    /// With the names of their transcripts; see [`Corpus::copies`].
    pub fn fingerprints(&self) -> Vec<(String, Fingerprint)> {
        self.transcripts
            .iter()
            .filter_map(|transcript| Some((transcript.name.clone(), Fingerprint::of(transcript)?)))
            .collect()
    }
}

pub struct Corpus {
    pub(crate) inventory: Inventory,
    pub(crate) labelling: Labelling,
    tables: OnceLock<Result<Tables, Error>>,
    spare: SpareLists,
}

impl Corpus {
    /// Reads what all transcripts share, except tables, and parses no transcript.
    pub fn open(paths: &[PathBuf], files: Vec<(Found, Role)>, options: &Options) -> Result<Corpus, Error> {
        Ok(Corpus {
            inventory: Inventory::take(paths, files, options)?,
            labelling: options.labelling.clone(),
            tables: OnceLock::new(),
            spare: SpareLists::default(),
        })
    }

    /// Walks, classifies and opens, for a caller that keeps nothing between runs.
    pub fn at(paths: &[PathBuf], options: &Options) -> Result<Corpus, Error> {
        let files = crate::walk(paths)?.into_iter().map(|found| (crate::classify(&found), found));
        let mut corpus = Corpus::open(paths, files.map(|(role, found)| (found, role)).collect(), options)?;
        corpus.detect_conventions(|_| None);
        Ok(corpus)
    }

    /// By name.
    pub fn sources(&self) -> &[Source] {
        &self.inventory.sources
    }

    /// The files that every transcript depends on.
    pub fn shared_inputs(&self) -> &[PathBuf] {
        &self.inventory.shared_inputs
    }

    /// Those of the shared inputs that may be tables of metadata; see [`Self::joins`].
    pub fn table_paths(&self) -> impl Iterator<Item = &Path> {
        self.inventory.tables.iter().map(|file| file.path.as_path())
    }

    /// The tables that are metadata, each with its key. The key depends on the transcripts.
    pub fn joins(&self) -> Result<Vec<(&Path, String)>, Error> {
        let joined = self.tables()?.joined.iter();
        Ok(joined.map(|joined| (joined.table.path.as_path(), joined.key_text())).collect())
    }

    /// The corpus folders: those that were named, or hold a file that was.
    pub fn folders(&self) -> &[PathBuf] {
        &self.inventory.roots.folders
    }

    pub fn notes(&self) -> &[String] {
        &self.inventory.notes
    }

    /// How many files hold no speech.
    pub fn other_files(&self) -> usize {
        self.inventory.other_files.len()
    }

    pub fn other_paths(&self) -> &[PathBuf] {
        &self.inventory.other_files
    }

    /// Reads the tables of metadata and finds their key columns, and says how each is joined.
    ///
    /// The first [`Self::read`] does this too, so that a corpus that is up to date costs nothing.
    /// Calling it before gives one error for a bad table, and not one for each source.
    pub fn join_tables(&self) -> Result<Vec<String>, Error> {
        let note = |joined: &JoinedTable| {
            let table = &joined.table;
            let sheet = if table.sheet.is_empty() { String::new() } else { format!(" (sheet {})", table.sheet) };
            format!("{}{sheet} gives metadata of {}", self.inventory.roots.relative(&table.path), joined.describe())
        };
        Ok(self.tables()?.joined.iter().map(note).collect())
    }

    fn tables(&self) -> Result<&Tables, Error> {
        self.tables.get_or_init(|| Tables::read(self)).as_ref().map_err(Error::clone)
    }

    /// The faults of the files that all transcripts share. If `all_are_read`, these include the rows
    /// of tables that no transcript has used.
    pub fn shared_findings(&self, all_are_read: bool) -> Vec<Finding> {
        let mut findings = self.inventory.findings.clone();
        if let Some(Ok(tables)) = self.tables.get() {
            findings.extend_from_slice(&tables.findings);
            findings.extend(tables.joined.iter().flat_map(JoinedTable::doubts));
            findings.extend(tables.joined.iter().filter(|_| all_are_read).flat_map(JoinedTable::unmatched_rows));
        }
        self.accepted(findings)
    }

    /// In order.
    pub fn pieces(&self, source: &Source) -> Result<Vec<Piece>, Error> {
        let piece = |stretch| Piece { source: source.clone(), stretch };
        let settings = &self.inventory.config(&source.path).settings;
        Ok(match source.format {
            Some(Format::Vrt) => vrt::cut(&source.path, settings)?.into_iter().map(Some).map(piece).collect(),
            _ => vec![piece(None)],
        })
    }

    pub fn read(&self, piece: &Piece) -> Result<Reading, Error> {
        self.read_batch(&[piece]).remove(0)
    }

    /// Lets a later [`Self::read`] use up to `most_bytes` of the memory of transcripts that are no longer needed.
    pub fn recycle(&self, transcripts: Vec<Transcript>, most_bytes: usize) {
        if let Some(list) = transcripts.into_iter().map(|transcript| transcript.tokens).max_by_key(Vec::capacity) {
            self.spare.keep(list, most_bytes);
        }
    }

    pub(crate) fn read_unlabelled(&self, piece: &Piece) -> Result<Reading, Error> {
        self.read_with(piece, &self.tables()?.joined)
    }

    pub(crate) fn read_with(&self, piece: &Piece, tables: &[JoinedTable]) -> Result<Reading, Error> {
        let source = &piece.source;
        let mut context = self.inventory.context(&source.path);
        context.folder_convention = source.convention;
        context.spare_tokens = self.spare.take();
        let mut transcripts = match &piece.stretch {
            Some(stretch) => stretch.read(&mut context)?,
            None => read_whole(source, &mut context)?,
        };
        let origin = Origin { path: &source.path, relative: &self.inventory.roots.relative(&source.path) };
        let mut taken = Default::default();
        for transcript in &mut transcripts {
            transcript.name = match transcript.name.as_str() {
                "" => source.name.clone(),
                own => self.name_of_member(source, &names::unique(own, &mut taken)),
            };
            self.inventory.catalogues.join(transcript, origin, tables, &mut context.findings);
            self.look_for_recordings(source, transcript, &mut context);
        }
        Ok(Reading { transcripts, findings: self.accepted(context.findings), dependencies: context.dependencies })
    }

    /// One recording that can be played is enough, be it under another name.
    fn look_for_recordings(&self, source: &Source, transcript: &Transcript, context: &mut Context) {
        let (search, mut missing) = (self.media_search(source), Vec::new());
        for media in transcript.media.iter().filter(|media| !media::is_on_the_web(&media.url)) {
            let Some(file) = search.file(&media.url) else {
                missing.push(&media.url);
                continue;
            };
            if let Some(doubt) = doubts::compare_with_recording(transcript, &source.path, &file, media.offset) {
                context.findings.push(doubt);
                context.dependencies.push(file);
            }
        }
        if missing.is_empty() || search.files(&transcript.name, &transcript.media).next().is_some() {
            return;
        }
        for url in missing {
            let location = context.media_locations.get(url).cloned().unwrap_or_else(|| Location::of_file(&source.path));
            let message = format!("there is no file for `{url}`");
            context.findings.push(Finding::new(&finding::MISSING_MEDIA, location, message));
        }
    }

    /// Where a source departs from the profile. A format other than TEI does so as a whole.
    pub fn departures(&self, source: &Source) -> Result<Vec<Finding>, Error> {
        let mut context = self.inventory.context(&source.path);
        match source.format {
            Some(Format::Tei) => {
                tei::check_profile(Document::open(&source.path, context.settings.encoding)?, &mut context)?
            }
            Some(format) => {
                context.report_file(&tei::NOT_THE_PROFILE, &source.path, format!("the file is {}", format.name()))
            }
            None => {}
        }
        Ok(context.findings)
    }

    /// The member `b` of `a.xml` must not take the name of the file `a/b.xml`.
    fn name_of_member(&self, source: &Source, own: &str) -> String {
        let name = format!("{}/{own}", source.name);
        let is_taken = self.sources().binary_search_by(|source| source.name.cmp(&name)).is_ok();
        if is_taken { format!("{}#{own}", source.name) } else { name }
    }

    /// The file of one of a source's recordings, if it is there.
    pub fn media_file(&self, source: &Source, media: &Media) -> Option<PathBuf> {
        self.media_search(source).file(&media.url)
    }

    fn media_search<'a>(&'a self, source: &'a Source) -> MediaSearch<'a> {
        let folders = Vec::from_iter(self.inventory.config(&source.path).media.as_deref());
        MediaSearch { transcript: &source.path, root: self.inventory.roots.folder_of(&source.path), folders }
    }
}

fn read_whole(source: &Source, context: &mut Context) -> Result<Vec<Transcript>, Error> {
    if let Some(failure) = &source.failure {
        return Err(failure.clone());
    }
    let mut document = source.format.unwrap_or(Format::Tei).open(&source.path, context)?;
    document.parts.clone_from(&source.parts);
    let format = source.format.or_else(|| Format::detect(&document.text)).ok_or_else(|| {
        let cause = if document.text.trim().is_empty() {
            "the file is empty"
        } else {
            "the file starts like no known kind of transcript"
        };
        document.error(0, cause, "Copy or export it again; if it is no transcript, move it out of the corpus folder.")
    })?;
    let transcripts = format.read(document, context)?;
    if !transcripts.is_empty() {
        twins::doubt_newer(source, context);
        return Ok(transcripts);
    }
    let transcripts = twins::read_in_place_of(source, context)?;
    let start = || crate::peek::head(&source.path, crate::peek::HEAD_BYTES).unwrap_or_default();
    if transcripts.is_empty() && format == Format::Tei && unread::looks_like_talk(&source.path, &start()) {
        context.report_file(&corpus_formats::doubts::UNREAD_FORMAT, &source.path, "it is TEI, but has no <u> or <sp>");
    }
    Ok(transcripts)
}
