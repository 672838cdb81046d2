//! The index as one build left it. A request keeps its edition, while later ones get the next.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;

use corpus_analysis::Recordings;
use corpus_store::{Error, Index, Run, Segment, verify};

use crate::Refusal;

/// A smaller index is read against its checksums before its first search, a larger one beside it.
const CHECKED_AT_ONCE: u64 = 200_000_000;

pub(crate) struct Edition {
    pub index: Index,
    pub recordings: Recordings,
    damage: OnceLock<Option<Refusal>>,
}

impl Edition {
    fn new(index: Index, media: Option<&Path>) -> Result<Arc<Edition>, corpus_analysis::Error> {
        let recordings = Recordings::new(&index, media)?.only_inside();
        let edition = Arc::new(Edition { index, recordings, damage: OnceLock::new() });
        let checked = edition.clone();
        let check = move || drop(checked.check());
        if edition.index.size_on_disk() < CHECKED_AT_ONCE {
            check();
        } else {
            // Without a thread to spare, the first search that fails checks it.
            let _ = thread::Builder::new().spawn(check);
        }
        Ok(edition)
    }

    /// Reads the index against its checksums, unless that has been done.
    pub fn check(&self) -> Result<(), Refusal> {
        const DAMAGED: &str = "the index is damaged. Rebuild it with `corpus-index build --rebuild`; with --corpus, start the server again";
        self.damage.get_or_init(|| {
            let mut faults = self.index.paths().flat_map(|path| verify(path).unwrap_or_default());
            faults.find(|fault| matches!(fault, Error::Damaged { .. })).map(|cause| Refusal::internal(DAMAGED, cause))
        });
        self.known_damage()
    }

    pub fn known_damage(&self) -> Result<(), Refusal> {
        self.damage.get().cloned().flatten().map_or(Ok(()), Err)
    }

    /// Why counts may be wrong, without the names of files on this computer.
    pub fn gaps(&self) -> Vec<String> {
        let gaps = self.index.gaps();
        let gaps = gaps.iter().filter_map(|gap| gap.lines().next()).map(String::from);
        gaps.chain(self.index.doubt_lines(corpus_store::Quoting::Nothing)).collect()
    }

    pub fn transcript(&self, name: &str) -> Result<(&Segment, u32), Refusal> {
        let (segments, runs) = (self.index.segments(), self.index.runs());
        let starts_no_later = |run: &Run| segments[run.segment].transcripts.name(run.transcripts.start) <= name;
        let found = runs[..runs.partition_point(starts_no_later)].last().and_then(|run| {
            let (segment, numbers) = (&segments[run.segment], Vec::from_iter(run.transcripts.clone()));
            let place = numbers.binary_search_by_key(&name, |&number| segment.transcripts.name(number));
            Some((segment, numbers[place.ok()?]))
        });
        found.ok_or_else(|| Refusal::not_found(format!("there is no transcript `{name}`")))
    }
}

pub(crate) struct Editions {
    latest: Mutex<Arc<Edition>>,
    media: Option<PathBuf>,
}

impl Editions {
    pub fn new(index: Index, media: Option<PathBuf>) -> Result<Editions, corpus_analysis::Error> {
        Ok(Editions { latest: Mutex::new(Edition::new(index, media.as_deref())?), media })
    }

    /// Reads files, so it is not for the thread that moves bytes.
    pub fn current(&self) -> Result<Arc<Edition>, Refusal> {
        const UNREADABLE: &str = "the index has changed, and cannot be opened. The server's terminal says why";
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if latest.index.is_superseded() {
            let paths: Vec<_> = latest.index.paths().map(Path::to_owned).collect();
            let index = Index::open_all(&paths).map_err(|cause| Refusal::internal(UNREADABLE, cause))?;
            *latest =
                Edition::new(index, self.media.as_deref()).map_err(|cause| Refusal::internal(UNREADABLE, cause))?;
        }
        latest.known_damage()?;
        Ok(latest.clone())
    }
}
