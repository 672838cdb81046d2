//! Runs jobs: a few at a time, each until it is done, its deadline has come, or its client has left.
//!
//! Each running job has a thread pool of its own. In a shared one, a quick search would wait for
//! the pieces of a costly one; so, the system divides the cores among them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use corpus::Stop;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot};
use tokio::time::timeout;

use crate::edition::Edition;
use crate::{Refusal, Site, limits};

/// As much as a command's main thread has.
const STACK_BYTES: usize = 8 << 20;
pub(crate) const FAILED: &str = "the search failed. The server's terminal says why";

pub(crate) struct Workers {
    waiting: Semaphore,
    running: Arc<Semaphore>,
    running_long: Semaphore,
    idle_pools: Mutex<Vec<Arc<ThreadPool>>>,
}

impl Workers {
    pub fn new() -> Workers {
        Workers {
            waiting: Semaphore::new(limits::WAITING),
            running: Arc::new(Semaphore::new(limits::RUNNING)),
            running_long: Semaphore::new(limits::RUNNING_LONG),
            idle_pools: Mutex::default(),
        }
    }

    async fn wait_for_turn(&self) -> Result<OwnedSemaphorePermit, Refusal> {
        let _slot = (self.waiting.try_acquire())
            .map_err(|_| Refusal::busy(format!("{} requests are waiting", limits::WAITING)))?;
        let turn = timeout(limits::WAIT, self.running.clone().acquire_owned()).await.ok().and_then(Result::ok);
        turn.ok_or_else(|| Refusal::busy(format!("the request waited for {} seconds", limits::WAIT.as_secs())))
    }

    fn idle_pools(&self) -> MutexGuard<'_, Vec<Arc<ThreadPool>>> {
        self.idle_pools.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn pool(&self) -> Result<Arc<ThreadPool>, Refusal> {
        let build = || ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().map(Arc::new);
        self.idle_pools().pop().map_or_else(build, Ok).map_err(|cause| Refusal::internal(FAILED, cause))
    }
}

/// A request's future is dropped when its client leaves.
struct CancelOnDrop(Stop);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }
}

impl Site {
    pub(crate) async fn work<T: Send + 'static>(
        self: &Arc<Site>,
        job: impl FnOnce(&Edition, Stop) -> Result<T, Refusal> + Send + 'static,
    ) -> Result<T, Refusal> {
        self.editions.begun().await;
        let turn = self.workers.wait_for_turn().await?;
        let (pool, site, mut stop) = (self.workers.pool()?, self.clone(), Stop::default());
        stop.deadline = Some(Instant::now() + self.settings.deadline);
        let _cancel = CancelOnDrop(stop.clone());
        let (sender, mut receiver) = oneshot::channel();
        pool.clone().spawn(move || {
            let outcome = unless_it_panics(|| {
                let edition = site.editions.current()?;
                site.settings.collections.iter().for_each(|folder| edition.corpus.keep_collections_in(folder));
                job(&edition, stop)
            });
            site.workers.idle_pools().push(pool);
            drop(turn);
            let _ = sender.send(outcome);
        });
        let outcome = match timeout(limits::LONG, &mut receiver).await {
            Ok(outcome) => outcome,
            Err(_) => {
                let _long_turn = (self.workers.running_long.try_acquire())
                    .map_err(|_| Refusal::busy(format!("{} long searches are running", limits::RUNNING_LONG)))?;
                receiver.await
            }
        };
        outcome.map_err(|cause| Refusal::internal(FAILED, cause))?
    }
}

fn unless_it_panics<T>(work: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Refusal::internal(FAILED, "a request failed, as above")))
}
