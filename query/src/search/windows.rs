//! Cuts an index into windows of whole transcripts, and works on them in parallel, in waves that
//! start small and keep their order.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use corpus_store::Run;
use rayon::prelude::*;

use super::estimates::Estimates;
use super::job::{Job, Wanted};
use super::tally;
use super::window::Window;
use crate::Error;
use crate::plan::Plan;

/// The work for one window, in nanoseconds: enough to be worth waking a thread.
const WINDOW_COST: f64 = 100_000.0;
/// Nanoseconds to find the details of one hit.
const DETAIL_COST: f64 = 60.0;
const MOST_WINDOWS_PER_THREAD: usize = 16;

struct Windows<'s, 'i> {
    job: &'s Job<'i>,
    wanted: Wanted,
    /// Made at a segment's first run, and dropped after its last.
    plans: Vec<Option<(Arc<Plan<'s>>, u32)>>,
    runs_left: Vec<usize>,
    next_run: usize,
    /// The segment of the current run, and what is left of its tokens.
    current: Option<(usize, Range<u32>)>,
}

impl<'s, 'i> Windows<'s, 'i> {
    fn next(&mut self) -> Result<Option<Window<'s, 'i>>, Error> {
        let index = self.job.index;
        let (number, tokens) = match self.current.take() {
            Some(current) => current,
            None => {
                let is_wanted = |(_, run): &(usize, &Run)| self.runs_left[run.segment] > 0;
                let Some((run_number, run)) = index.runs().iter().enumerate().skip(self.next_run).find(is_wanted)
                else {
                    return Ok(None);
                };
                self.next_run = run_number + 1;
                let segment = &index.segments()[run.segment];
                let bounds = segment.transcripts().bounds();
                (
                    run.segment,
                    bounds.start(run.transcripts.start)..bounds.start(run.transcripts.end).min(segment.tokens()),
                )
            }
        };
        let segment = &index.segments()[number];
        let (plan, size) = match &mut self.plans[number] {
            Some(known) => known.clone(),
            unknown => {
                let plan = self.job.plan(segment)?;
                if self.wanted == Wanted::Count
                    && let tally @ Some(_) = tally::of_segment(index, number, &plan)
                {
                    self.runs_left[number] = 0;
                    return Ok(Some(Window { tally, ..Window::new(self.job, Arc::new(plan), number, 0..0, 0.0) }));
                }
                let (selectivity, cost) = plan.estimate();
                let cost = cost + if self.wanted == Wanted::Details { selectivity * DETAIL_COST } else { 0.0 };
                unknown.insert((Arc::new(plan), (WINDOW_COST / cost).clamp(8_192.0, 2e9) as u32)).clone()
            }
        };
        let (tokens, unwanted) = prune(&plan, tokens, size);
        let end = match tokens.start.saturating_add(size) {
            end if end >= tokens.end => tokens.end,
            end => segment.transcripts().bounds().end_after(end).clamp(end, tokens.end),
        };
        let end = unwanted.map_or(end, |unwanted| end.min(unwanted));
        if end < tokens.end {
            self.current = Some((number, end..tokens.end));
        } else {
            self.runs_left[number] -= 1;
            self.plans[number].take_if(|_| self.runs_left[number] == 0);
        }
        let effort = end.saturating_sub(tokens.start) as f64 / f64::from(size);
        Ok(Some(Window::new(self.job, plan, number, tokens.start..end, effort)))
    }
}

/// Leaves out the first transcripts of `tokens` that are outside the subcorpus. Also gives where
/// the next such transcript starts, if it does so within `size` tokens.
fn prune(plan: &Plan, tokens: Range<u32>, size: u32) -> (Range<u32>, Option<u32>) {
    if plan.around_subcorpus.is_true() {
        return (tokens, None);
    }
    let bounds = plan.lanes.segment.transcripts().bounds();
    // A span may be of someone who says nothing.
    let goes_by_tokens = !plan.nodes[plan.root].grain.has_pieces;
    let is_unwanted = |&transcript: &u32| {
        plan.around_subcorpus.in_transcript(transcript, goes_by_tokens.then_some(&bounds.range(transcript)))
            == Some(false)
    };
    let start_of = |transcript: u32| bounds.start(transcript).clamp(tokens.start, tokens.end);
    let mut transcripts = bounds.indexes_in(tokens.clone());
    let start = transcripts.find(|transcript| !is_unwanted(transcript)).map_or(tokens.end, start_of);
    let unwanted = transcripts.take_while(|&next| start_of(next) <= start.saturating_add(size)).find(is_unwanted);
    (start..tokens.end, unwanted.map(start_of).filter(|&unwanted| unwanted > start))
}

/// Calls `work` on each window until that is used up, and `take` on the results, in order.
pub(super) fn run<'i, T: Send>(
    job: &Job<'i>,
    wanted: Wanted,
    work: impl Fn(&mut Window<'_, 'i>) -> Result<T, Error> + Sync,
    mut take: impl FnMut(T) -> ControlFlow<()>,
) -> Result<(), Error> {
    let mut runs_left = vec![0; job.index.segments().len()];
    job.index.runs().iter().for_each(|run| runs_left[run.segment] += 1);
    let mut windows =
        Windows { job, wanted, plans: vec![None; runs_left.len()], runs_left, next_run: 0, current: None };
    let work = |window: &mut Window<'_, 'i>| job.options.stop.check().and_then(|()| work(window));
    let (mut wave_size, mut estimates) = (1.0, Estimates::default());
    let mut hand_over = |done: Vec<(Result<T, Error>, Window<'_, 'i>)>| {
        for (result, mut window) in done {
            let mut flow = take(result?);
            while flow.is_continue() && !window.tokens.is_empty() {
                flow = take(work(&mut window)?);
            }
            if flow.is_break() {
                return Ok(false);
            }
            estimates.add(window.estimates);
        }
        Ok::<_, Error>(true)
    };
    // Those of a parallel wave are handed over while the threads work on the next.
    let mut waiting = Vec::new();
    loop {
        let (mut wave, mut effort) = (Vec::new(), 0.0);
        while effort < wave_size
            && let Some(window) = windows.next()?
        {
            effort += window.effort.max(0.01);
            wave.push(window);
        }
        // A small query is done before the threads would have started.
        if wave.len() < 2 || effort <= 2.0 || rayon::current_num_threads() == 1 {
            if !hand_over(std::mem::take(&mut waiting))? {
                return Ok(());
            } else if wave.is_empty() {
                break;
            } else if !hand_over(wave.into_iter().map(|mut window| (work(&mut window), window)).collect())? {
                return Ok(());
            }
            wave_size = wave_size.max(8.0);
            continue;
        }
        let (earlier, goes_on) = (std::mem::take(&mut waiting), AtomicBool::new(true));
        let if_wanted = |mut window| goes_on.load(Relaxed).then(|| (work(&mut window), window));
        let outcome = rayon::in_place_scope(|scope| {
            scope.spawn(|_| waiting = wave.into_par_iter().with_max_len(1).filter_map(if_wanted).collect());
            let outcome = hand_over(earlier);
            goes_on.store(matches!(outcome, Ok(true)), Relaxed);
            outcome
        });
        if !outcome? {
            return Ok(());
        }
        wave_size = (MOST_WINDOWS_PER_THREAD * rayon::current_num_threads()) as f64;
    }
    job.estimates.get_or_init(|| estimates);
    Ok(())
}
