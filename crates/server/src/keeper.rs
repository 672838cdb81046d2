//! Keeps the index up to date: the first build, following the transcripts, and the builds that the
//! page asks for. One runs at a time, beside the searches.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use corpus::{Corpus, Error, Installation, Observer, Origin, Quoting, Tagging};
use serde::Serialize;

use crate::edition::Editions;
use crate::{Console, Refusal};

/// Between two looks at the transcripts.
const SHORTEST_REST: Duration = Duration::from_secs(2);
const LONGEST_REST: Duration = Duration::from_secs(60);

/// A build that the page has asked for.
#[derive(Clone, Copy, Default)]
pub(crate) struct Task {
    pub tagging: Tagging,
    /// Whether the user has agreed to install a tagger that is missing.
    pub may_install: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Activity {
    Reading,
    Tagging,
    Installing,
    /// The terminal asks whether to install a tagger.
    Asking,
}

/// How the latest build goes, or went.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Status {
    pub activity: Option<Activity>,
    /// Bytes of transcripts; both are 0 until their number is known.
    done: u64,
    total: u64,
    pub error: Option<String>,
    /// What the user must agree to, if the error is a tagger that can be installed.
    pub question: Option<String>,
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
    fn will_tag(&mut self) {
        self.terminal.will_tag();
        self.keeper.status().activity = Some(Activity::Tagging);
    }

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
        let status = Status { activity: Some(Activity::Reading), ..Status::default() };
        Keeper { origin, status: Mutex::new(status), asked: Condvar::new() }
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
    pub fn begin(&self, tagging: Tagging, editions: &Editions, console: &dyn Console) -> Result<(), Error> {
        let opened = console.offering_installation(&mut || {
            self.status().activity = Some(Activity::Reading);
            let opened = match &self.origin {
                Origin::Indexes(_) if tagging == Tagging::AsBefore => Corpus::open_unchecked(&self.origin, &mut ()),
                Origin::Indexes(_) => self.build(tagging, console),
                Origin::Transcripts(_) => Corpus::open_tagging(&self.origin, tagging, &mut self.onlooker(console)),
            };
            if let Err(Error::TaggerMissing(_)) = opened {
                self.begin_activity(Activity::Asking);
            }
            opened
        });
        let outcome = opened.inspect(|corpus| console.opened(corpus)).and_then(|corpus| editions.begin(corpus));
        self.finish(outcome.as_ref().err());
        outcome
    }

    /// Does the page's tasks. Nobody else updates the cached index of some transcripts, so this does when they change.
    pub fn keep(&self, console: &dyn Console) -> ! {
        let is_followed = matches!(self.origin, Origin::Transcripts(_));
        let (mut rest, mut latest, mut last_failure) = (Duration::ZERO, None, None);
        loop {
            let (task, started) = (self.wait_for_task(rest), Instant::now());
            let is_stale = |latest: &Corpus| latest.staleness(Quoting::Nothing).is_some();
            if task.is_some() || is_followed && latest.as_ref().is_none_or(is_stale) {
                let built = self.carry_out(task.unwrap_or_default(), console);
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

    fn carry_out(&self, task: Task, console: &dyn Console) -> Result<Corpus, Error> {
        match self.build(task.tagging, console) {
            Err(Error::TaggerMissing(_)) if task.may_install => {
                self.begin_activity(Activity::Installing);
                Installation::offer()?.run()?;
                self.build(task.tagging, console)
            }
            outcome => outcome,
        }
    }

    fn build(&self, tagging: Tagging, console: &dyn Console) -> Result<Corpus, Error> {
        const UNKNOWN: &str = "the index does not tell how it was built. Run `corpus-index build` as you did before";
        let mut onlooker = self.onlooker(console);
        match self.origin {
            Origin::Transcripts(_) if tagging == Tagging::AsBefore => {
                Corpus::open_unchecked(&self.origin, &mut onlooker)
            }
            Origin::Transcripts(_) => Corpus::open_tagging(&self.origin, tagging, &mut onlooker),
            Origin::Indexes(_) => {
                let update = Corpus::open_unchecked(&self.origin, &mut ())?.update();
                let mut build = update.ok_or(Error::Refused(UNKNOWN.into()))?;
                build.sources.tagging = tagging;
                Ok(build.run(&mut onlooker)?.corpus)
            }
        }
    }

    fn begin_activity(&self, activity: Activity) {
        let mut status = self.status();
        (status.activity, status.done, status.total) = (Some(activity), 0, 0);
    }

    fn onlooker(&self, console: &dyn Console) -> Onlooker<'_> {
        Onlooker { keeper: self, terminal: console.progress() }
    }

    fn finish(&self, failure: Option<&Error>) {
        let (error, question) = match matches!(failure, Some(Error::TaggerMissing(_))).then(Installation::offer) {
            Some(Err(no_python)) => (Some(no_python.to_string()), None),
            offer => (failure.map(Error::to_string), offer.and_then(Result::ok).map(|offer| offer.question())),
        };
        let mut status = self.status();
        // A task that came meanwhile is still to be waited for.
        if status.next.is_none() {
            *status = Status { error, question, ..Status::default() };
        }
    }
}
