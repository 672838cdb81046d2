//! Keeps the index up to date: the first build, following the transcripts, and the builds that the
//! page asks for. One runs at a time, beside the searches.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use corpus::{Corpus, Error, Observer, Origin, Quoting};
use serde::Serialize;

use crate::edition::Editions;
use crate::{Console, Refusal};

/// Between two looks at the transcripts.
const SHORTEST_REST: Duration = Duration::from_secs(2);
const LONGEST_REST: Duration = Duration::from_secs(60);

/// A build that the page has asked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    Update,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Activity {
    Reading,
}

/// How the latest build goes, or went.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Status {
    pub activity: Option<Activity>,
    /// Bytes of transcripts; both are 0 until their number is known.
    done: u64,
    total: u64,
    pub error: Option<String>,
    #[serde(skip)]
    next: Option<Task>,
}

pub(crate) struct Keeper {
    origin: Origin,
    status: Mutex<Status>,
    asked: Condvar,
}

/// Passes a build's progress on to the page and to the terminal.
struct Onlooker<'k> {
    keeper: &'k Keeper,
    terminal: Box<dyn Observer>,
}

impl Observer for Onlooker<'_> {
    fn begin(&mut self, bytes: u64) {
        self.terminal.begin(bytes);
        let mut status = self.keeper.status();
        status.activity.get_or_insert(Activity::Reading);
        (status.done, status.total) = (0, bytes);
    }

    fn advance(&mut self, bytes: u64) {
        self.terminal.advance(bytes);
        self.keeper.status().done += bytes;
    }
}

impl Keeper {
    pub fn new(origin: Origin) -> Keeper {
        let activity = matches!(origin, Origin::Transcripts(_)).then_some(Activity::Reading);
        Keeper { origin, status: Mutex::new(Status { activity, ..Status::default() }), asked: Condvar::new() }
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn status(&self) -> MutexGuard<'_, Status> {
        self.status.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Has the task begun soon.
    pub fn ask(&self, task: Task) -> Result<(), Refusal> {
        let mut status = self.status();
        if status.activity.is_some() {
            return Err(Refusal::busy("the index is being built"));
        }
        *status = Status { activity: Some(Activity::Reading), next: Some(task), ..Status::default() };
        self.asked.notify_one();
        Ok(())
    }

    /// Opens the corpus. A damaged index is no reason not to start: searches fail until it is rebuilt.
    pub fn begin(&self, editions: &Editions, console: &dyn Console) -> Result<(), Error> {
        let opened = match &self.origin {
            Origin::Indexes(_) => Corpus::open_unchecked(&self.origin, &mut ()),
            Origin::Transcripts(_) => Corpus::open_checked(&self.origin, &mut self.onlooker(console)),
        };
        let outcome = opened.inspect(|corpus| console.opened(corpus)).and_then(|corpus| editions.begin(corpus));
        self.finish(outcome.as_ref().err());
        outcome
    }

    /// Does the page's tasks. Nobody else updates the cached index of some transcripts, so this does when they change.
    pub fn keep(&self, console: &dyn Console) -> ! {
        let is_followed = matches!(self.origin, Origin::Transcripts(_));
        let (mut rest, mut latest, mut last_failure) = (SHORTEST_REST, None, None);
        loop {
            let (task, started) = (self.wait_for_task(rest), Instant::now());
            let is_stale = |latest: &Corpus| latest.staleness(Quoting::Nothing).is_some();
            if task.is_some() || is_followed && latest.as_ref().is_none_or(is_stale) {
                let built = self.build(console);
                self.finish(built.as_ref().err());
                let failure = built.as_ref().err().map(|failure| format!("The index stays as it was: {failure}"));
                failure.iter().filter(|_| failure != last_failure).for_each(|failure| console.note(failure));
                built.iter().flat_map(Corpus::notes).for_each(|note| console.note(note));
                (latest, last_failure) = (built.ok().or(latest).filter(|_| is_followed), failure);
            }
            // Looking at a large corpus takes a small part of one core.
            rest = if task.is_some() {
                SHORTEST_REST
            } else {
                (started.elapsed() * 50).clamp(SHORTEST_REST, LONGEST_REST)
            };
        }
    }

    fn wait_for_task(&self, patience: Duration) -> Option<Task> {
        let waited = self.asked.wait_timeout_while(self.status(), patience, |status| status.next.is_none());
        waited.unwrap_or_else(PoisonError::into_inner).0.next.take()
    }

    fn build(&self, console: &dyn Console) -> Result<Corpus, Error> {
        const UNKNOWN: &str = "the index does not tell how it was built. Run `corpus-index build` as you did before";
        let mut onlooker = self.onlooker(console);
        let corpus = Corpus::open_unchecked(&self.origin, &mut onlooker)?;
        match self.origin {
            Origin::Transcripts(_) => Ok(corpus),
            Origin::Indexes(_) => Ok(corpus.update().ok_or(Error::Refused(UNKNOWN.into()))?.run(&mut onlooker)?.corpus),
        }
    }

    fn onlooker(&self, console: &dyn Console) -> Onlooker<'_> {
        Onlooker { keeper: self, terminal: console.progress() }
    }

    fn finish(&self, failure: Option<&Error>) {
        let mut status = self.status();
        // A task that came meanwhile is still to be waited for.
        if status.next.is_none() {
            *status = Status { error: failure.map(Error::to_string), ..Status::default() };
        }
    }
}
