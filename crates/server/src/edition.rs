//! The corpus as one build left it. A request keeps its edition, while later ones get the next.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use corpus::{Corpus, Error, MetadataKey, Origin, Quoting, Recordings, Transcript};
use tokio::sync::Semaphore;

use crate::Refusal;

pub(crate) struct Edition {
    pub corpus: Corpus,
    pub recordings: Recordings,
    /// Whether the server updates the index itself.
    is_followed: bool,
    /// Slow to find in a large corpus, and needed by each visitor.
    metadata_keys: OnceLock<BTreeMap<String, MetadataKey>>,
}

impl Edition {
    fn new(mut corpus: Corpus, media: Option<&Path>, is_followed: bool) -> Result<Arc<Edition>, Error> {
        // The corpus remembers its damage, and each request is told.
        let _ = corpus.watch();
        let recordings = corpus.recordings(media)?.only_inside();
        corpus.measure_in(recordings.clone());
        Ok(Arc::new(Edition { recordings, corpus, is_followed, metadata_keys: OnceLock::new() }))
    }

    pub fn metadata_keys(&self) -> Result<&BTreeMap<String, MetadataKey>, Error> {
        match self.metadata_keys.get() {
            Some(keys) => Ok(keys),
            None => self.corpus.metadata_keys().map(|keys| self.metadata_keys.get_or_init(|| keys)),
        }
    }

    /// Why counts may be wrong, without the names of files on this computer.
    pub fn gaps(&self) -> Vec<String> {
        let gaps = self.corpus.gaps();
        let gaps = gaps.iter().filter_map(|gap| gap.lines().next()).map(String::from);
        let staleness = self.corpus.staleness(Quoting::Nothing).map(|note| match self.is_followed {
            true => {
                "The sources are newer than the index, which is being brought up to date. Search again soon.".into()
            }
            false => note,
        });
        gaps.chain(self.corpus.doubts(Quoting::Nothing)).chain(staleness).collect()
    }

    pub fn transcript<T>(&self, name: &str, read: impl FnOnce(Transcript) -> T) -> Result<T, Refusal> {
        let found = self.corpus.read_transcript(name, read)?;
        found.ok_or_else(|| Refusal::not_found(format!("there is no transcript `{name}`")))
    }
}

pub(crate) struct Editions {
    /// Empty during the first build.
    latest: OnceLock<Mutex<Arc<Edition>>>,
    /// Has no permits, and is closed when the first build is done.
    first_build: Semaphore,
    media: Option<PathBuf>,
}

impl Editions {
    pub fn new(media: Option<PathBuf>) -> Editions {
        Editions { latest: OnceLock::new(), first_build: Semaphore::new(0), media }
    }

    pub fn begin(&self, corpus: Corpus) -> Result<(), Error> {
        let is_followed = matches!(corpus.origin(), Origin::Transcripts(_));
        let first = Edition::new(corpus, self.media.as_deref(), is_followed)?;
        self.latest.get_or_init(|| Mutex::new(first));
        self.first_build.close();
        Ok(())
    }

    pub fn have_begun(&self) -> bool {
        self.latest.get().is_some()
    }

    /// A script that asks as soon as it has the address gets its answer, however long the build takes.
    pub async fn begun(&self) {
        let _closed = self.first_build.acquire().await;
    }

    /// Reads files, so it is not for the thread that moves bytes.
    pub fn current(&self) -> Result<Arc<Edition>, Refusal> {
        const UNREADABLE: &str = "the index has changed, and cannot be opened. The server's terminal says why";
        let mut latest = self.latest.wait().lock().unwrap_or_else(PoisonError::into_inner);
        if latest.corpus.is_superseded() {
            let origin = Origin::Indexes(latest.corpus.summary().folders.into_iter().map(Path::to_owned).collect());
            let next = Corpus::open_unchecked(&origin, &mut ())
                .and_then(|next| Edition::new(next, self.media.as_deref(), latest.is_followed));
            *latest = next.map_err(|cause| Refusal::internal(UNREADABLE, cause))?;
        }
        latest.corpus.known_damage()?;
        Ok(latest.clone())
    }
}
