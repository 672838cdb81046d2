//! Does jobs on all cores, and hands their results over in order, with a bound on those under way.

use std::collections::VecDeque;
use std::sync::mpsc;

/// Enough that one large file does not leave the other threads idle.
const JOBS_PER_THREAD: usize = 16;

/// `size` is what a job weighs against `most_in_flight`; one job always runs.
pub(crate) fn in_order<'j, Job: Sync, Done: Send, Error>(
    jobs: &'j [Job],
    size: impl Fn(&Job) -> u64,
    most_in_flight: u64,
    work: impl Fn(&'j Job) -> Done + Sync,
    mut take: impl FnMut(&'j Job, Done) -> Result<(), Error>,
) -> Result<(), Error> {
    // On a thread of the pool, waiting could keep the job that is waited for from running.
    if jobs.len() == 1 || rayon::current_thread_index().is_some() {
        return jobs.iter().try_for_each(|job| take(job, work(job)));
    }
    rayon::in_place_scope_fifo(|scope| {
        let (mut waiting, mut under_way, mut in_flight) = (jobs.iter().peekable(), VecDeque::new(), 0);
        loop {
            while under_way.len() < JOBS_PER_THREAD * rayon::current_num_threads()
                && let Some(job) =
                    waiting.next_if(|job| under_way.is_empty() || in_flight + size(job) <= most_in_flight)
            {
                let ((sender, receiver), work) = (mpsc::sync_channel(1), &work);
                scope.spawn_fifo(move |_| drop(sender.send(work(job))));
                in_flight += size(job);
                under_way.push_back((job, receiver));
            }
            // A job that sends nothing has panicked, which the scope passes on.
            let Some((job, Ok(done))) = under_way.pop_front().map(|(job, receiver)| (job, receiver.recv())) else {
                return Ok(());
            };
            in_flight -= size(job);
            take(job, done)?;
        }
    })
}
