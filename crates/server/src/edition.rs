//! The corpus as one build left it. A request keeps its edition, while later ones get the next.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use corpus::{Corpus, Error, Origin, Quoting, Recordings, Transcript};

use crate::Refusal;

pub(crate) struct Edition {
    pub corpus: Corpus,
    pub recordings: Recordings,
    /// Whether the server updates the index itself.
    is_followed: bool,
}

impl Edition {
    fn new(mut corpus: Corpus, media: Option<&Path>, is_followed: bool) -> Result<Arc<Edition>, Error> {
        // The corpus remembers its damage, and each request is told.
        let _ = corpus.watch();
        Ok(Arc::new(Edition { recordings: corpus.recordings(media)?.only_inside(), corpus, is_followed }))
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
    latest: Mutex<Arc<Edition>>,
    media: Option<PathBuf>,
}

impl Editions {
    pub fn new(corpus: Corpus, media: Option<PathBuf>) -> Result<Editions, Error> {
        let is_followed = matches!(corpus.origin(), Origin::Transcripts(_));
        Ok(Editions { latest: Mutex::new(Edition::new(corpus, media.as_deref(), is_followed)?), media })
    }

    /// Reads files, so it is not for the thread that moves bytes.
    pub fn current(&self) -> Result<Arc<Edition>, Refusal> {
        const UNREADABLE: &str = "the index has changed, and cannot be opened. The server's terminal says why";
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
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
