//! An open corpus.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use corpus_indexer::Observer;
use corpus_sound::Recordings;
use corpus_sources::{WholeFile, real_path};
use corpus_store::{Catalog, Doubt, Index, LeftOut, Quoting};

use crate::integrity::Integrity;
use crate::staleness::Lookout;
use crate::{Build, Error, Origin, Sources, Tagging, Transcript, staleness};

/// Indexed transcripts, as they were when they were opened.
pub struct Corpus {
    pub(crate) index: Arc<Index>,
    pub(crate) integrity: Integrity,
    pub(crate) notes: Vec<String>,
    pub(crate) lookout: Lookout,
    pub(crate) shelf: std::sync::Mutex<Option<Arc<corpus_collections::Shelf>>>,
    /// Where hits are measured, if not where the corpus says.
    pub(crate) recordings: OnceLock<Recordings>,
}

/// What an index holds.
#[non_exhaustive]
pub struct Summary<'c> {
    /// The folders of the indexes.
    pub folders: Vec<&'c Path>,
    /// The number of transcripts.
    pub transcripts: u64,
    /// The number of words, punctuation marks, pauses and events.
    pub tokens: u64,
    /// The number of words.
    pub words: u64,
    /// The names of attributes, layers and metadata.
    pub catalog: &'c Catalog,
    /// The files that the last build could not read.
    pub left_out: &'c [LeftOut],
    /// What may make a count wrong.
    pub doubts: &'c [Doubt],
    /// As in `1/8`, for each folder that is a shard.
    pub shards: Vec<String>,
    /// The size on disk.
    pub bytes: u64,
    /// The number of the index format.
    pub format: u32,
}

impl Summary<'_> {
    /// Every name that a query can have in `< >`: layers, tiers of units, and the attributes of units.
    pub fn layers(&self) -> BTreeSet<&str> {
        let of_units = self.catalog.unit_tiers.iter().flat_map(|(tier, attributes)| attributes.iter().chain([tier]));
        self.catalog.layer_names().into_iter().chain(of_units.map(String::as_str)).collect()
    }
}

impl Corpus {
    /// Opens an index, a folder with a `corpus.index`, or a folder of shards. Any other folder or
    /// file holds transcripts, whose index is kept up to date in the user's cache folder.
    ///
    /// The index is read against its checksums: now, or beside the first searches if it is above 1 GB.
    pub fn open(path: impl AsRef<Path>) -> Result<Corpus, Error> {
        Corpus::open_checked(&Origin::at(&[path.as_ref().into()])?, &mut ())
    }

    /// Like [`Corpus::open`]. A cached index that is damaged is built anew.
    pub fn open_checked(origin: &Origin, observer: &mut dyn Observer) -> Result<Corpus, Error> {
        Corpus::open_tagging(origin, Tagging::AsBefore, observer)
    }

    /// Like [`Corpus::open_checked`]. The cached index of transcripts gets or loses the tags of the
    /// built-in taggers, and remembers that.
    pub fn open_tagging(origin: &Origin, tagging: Tagging, observer: &mut dyn Observer) -> Result<Corpus, Error> {
        let mut open =
            || Corpus::open_or_build(origin, tagging, observer).and_then(|mut corpus| corpus.watch().map(|()| corpus));
        match (open(), origin) {
            (Err(Error::Damaged(_)), Origin::Transcripts(_)) => open(),
            (outcome, _) => outcome,
        }
    }

    /// For a program that answers one request, and cannot afford to read the whole index or to look
    /// at its sources first.
    pub fn open_unchecked(origin: &Origin, observer: &mut dyn Observer) -> Result<Corpus, Error> {
        Corpus::open_or_build(origin, Tagging::AsBefore, observer)
    }

    fn open_or_build(origin: &Origin, tagging: Tagging, observer: &mut dyn Observer) -> Result<Corpus, Error> {
        let integrity = Integrity::new(origin.clone());
        let (index, notes) = integrity.guard(|| match origin {
            Origin::Indexes(_) if tagging != Tagging::AsBefore => Err(Error::Refused(
                "an index is tagged when it is built. Run `corpus-index build` with --tag or --no-tag, or name a \
                 folder of transcripts in place of the index"
                    .into(),
            )),
            Origin::Indexes(folders) => Ok((Arc::new(Index::open_all(folders)?), Vec::new())),
            Origin::Transcripts(path) => {
                let mut build = Build::new(Sources::new(vec![path.clone()]), origin.folders()?.remove(0));
                (build.sources.tagging, build.wait) = (tagging, true);
                let corpus = build.run(observer)?.corpus;
                Ok((corpus.index, corpus.notes))
            }
        })?;
        Ok(Corpus {
            index,
            integrity,
            notes,
            lookout: Lookout::default(),
            shelf: Default::default(),
            recordings: OnceLock::new(),
        })
    }

    /// Opens on a worker the commit of a shard that the client has open, with the names of the whole corpus.
    pub fn open_shard(folder: &Path, commit: &str, names: Catalog) -> Result<Corpus, Error> {
        let mut shard = Corpus::open_unchecked(&Origin::Indexes(vec![folder.into()]), &mut ())?;
        shard.watch()?;
        if shard.commits().iter().any(|(_, found)| found != commit) {
            return Err(Error::Files(format!("{} has been rebuilt. Open the shards again", folder.display())));
        }
        Arc::get_mut(&mut shard.index).into_iter().for_each(|index| index.extend_catalog(names.clone()));
        Ok(shard)
    }

    /// For a program that keeps it open: reads the index against its checksums, unless that has been
    /// done, and from now on looks at its files before each search.
    pub fn watch(&mut self) -> Result<(), Error> {
        self.integrity.watch(&self.index)
    }

    /// Fails if the index has been found to be damaged.
    pub fn known_damage(&self) -> Result<(), Error> {
        self.integrity.known_damage()
    }

    /// Where it was opened from.
    pub fn origin(&self) -> &Origin {
        &self.integrity.origin
    }

    /// Each index folder, with a name that tells its commit from its others.
    pub fn commits(&self) -> Vec<(PathBuf, String)> {
        let name = |sources: PathBuf| sources.file_name().unwrap_or_default().to_string_lossy().into_owned();
        self.index.paths().map(Path::to_owned).zip(self.index.sources_paths().into_iter().map(name)).collect()
    }

    /// What users must know before they trust a count: unreadable files, missing shards, doubts, newer sources.
    pub fn warnings(&self) -> Vec<String> {
        [
            self.gaps(),
            self.doubts(Quoting::Examples),
            self.notes.clone(),
            Vec::from_iter(self.staleness(Quoting::Examples)),
        ]
        .concat()
    }

    /// Why counts may be too low: unreadable files and missing shards. The first line of each names no file.
    pub fn gaps(&self) -> Vec<String> {
        self.index.gaps()
    }

    /// At most three lines on what may have been misread, each starting with `doubt:`.
    pub fn doubts(&self, quoting: Quoting) -> Vec<String> {
        self.index.doubt_lines(quoting)
    }

    /// How the files were read that had changed when it was opened or built.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// For a program that has just opened it: a note, if the sources are newer than an index that is
    /// not kept up to date by itself. With `may_recall`, a look of the last minute counts unless the
    /// likeliest files have changed.
    pub fn newer_sources(&self, may_recall: bool) -> Option<String> {
        let is_named = matches!(self.integrity.origin, Origin::Indexes(_));
        is_named.then(|| staleness::change(&self.index, may_recall))?.map(|change| self.note_on(Some(change)))
    }

    /// For a program that keeps it open: a note, if opening it again or building it would change it.
    /// A large corpus is looked at only now and then.
    pub fn staleness(&self, quoting: Quoting) -> Option<String> {
        if self.is_superseded() {
            return Some("The index has been rebuilt since it was opened. Open it again for the newer one.".into());
        }
        Some(self.note_on(Some(self.lookout.change(&self.index)?).filter(|_| quoting == Quoting::Examples)))
    }

    fn note_on(&self, change: Option<String>) -> String {
        let advice = match self.integrity.origin {
            Origin::Indexes(_) => "Bring it up to date with `corpus-index build`",
            Origin::Transcripts(_) => "It is brought up to date when the corpus is opened again",
        };
        format!(
            "The sources are newer than the index{}. {advice}.",
            change.map(|change| format!(": {change}")).unwrap_or_default()
        )
    }

    /// Whether a build has committed since it was opened.
    pub fn is_superseded(&self) -> bool {
        self.index.is_superseded()
    }

    /// What the index holds.
    pub fn summary(&self) -> Summary<'_> {
        let index = &self.index;
        Summary {
            folders: index.paths().collect(),
            transcripts: index.transcript_count(),
            tokens: index.token_count(),
            words: index.word_count(),
            catalog: index.catalog(),
            left_out: index.left_out(),
            doubts: index.doubts(),
            shards: index.shards().map(|shard| shard.to_string()).collect(),
            bytes: index.size_on_disk(),
            format: index.format(),
        }
    }

    /// The tag of the language that most tokens have; `und` if they have none.
    pub fn language(&self) -> &str {
        corpus_analysis::language_of(&self.index)
    }

    /// Runs `read` on the transcript of this name, if there is one.
    pub fn read_transcript<T>(&self, name: &str, read: impl FnOnce(Transcript) -> T) -> Result<Option<T>, Error> {
        self.integrity.check_watched_files()?;
        self.integrity.guard(|| Ok(Transcript::named(&self.index, name).map(read)))
    }

    /// Finds recordings where the corpus says that they are, and then in `folder`.
    pub fn recordings(&self, folder: Option<&Path>) -> Result<Recordings, Error> {
        crate::listening::require_folder(folder)?;
        crate::listening::recordings(&self.index, folder)
    }

    /// Has hits measured in these recordings. Only the first call counts.
    pub fn measure_in(&self, recordings: Recordings) {
        self.recordings.get_or_init(|| recordings);
    }

    /// Begins a file of results, unless that would harm the index or a source.
    pub fn create_file(&self, path: &Path) -> Result<WholeFile, Error> {
        self.refuse_inside_index(path)?;
        let is_collection = path.extension().is_some_and(|extension| extension == corpus_sources::COLLECTION_EXTENSION);
        if is_collection || corpus_indexer::is_source(&self.index, path)? {
            return Err(Error::source_file(path));
        }
        Ok(WholeFile::create(path)?)
    }

    pub(crate) fn refuse_inside_index(&self, path: &Path) -> Result<(), Error> {
        let existing = std::path::absolute(path)?.ancestors().find_map(|folder| real_path(folder).ok());
        let mut folders = self.index.paths().filter_map(|folder| real_path(folder).ok());
        if existing.is_some_and(|existing| folders.any(|folder| existing.starts_with(folder))) {
            return Err(Error::Files(format!("{} lies inside the index. Choose another folder", path.display())));
        }
        Ok(())
    }
}
