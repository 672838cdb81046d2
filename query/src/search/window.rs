//! The hits in some whole transcripts of one segment.

use std::ops::Range;
use std::sync::Arc;

use super::estimates::{self, Estimates};
use super::job::{Batch, Job, Wanted};
use super::{details, pieced, shaped, strategy, viewed};
use crate::filter::Block;
use crate::matcher::{Matcher, Sweep};
use crate::plan::Plan;
use crate::syntax::Expr;
use crate::transcript::NONE;
use crate::{Detail, Error, Hit, Scope, Strategy};

/// `--strategy all` can give more hits than memory holds; it pauses after so many.
pub(super) const MOST_HITS_AT_ONCE: usize = 1 << 17;

pub(super) struct Window<'s, 'i> {
    pub job: &'s Job<'i>,
    pub plan: Arc<Plan<'s>>,
    pub segment_number: usize,
    /// The starts that are still to be tried.
    pub tokens: Range<u32>,
    /// Of a full window's work.
    pub effort: f64,
    pub is_begun: bool,
    /// The hits of the whole segment, if they were counted without a search.
    pub tally: Option<u64>,
    /// Of the hits so far, for a query on times.
    pub estimates: Estimates,
}

impl<'s, 'i> Window<'s, 'i> {
    pub fn new(job: &'s Job<'i>, plan: Arc<Plan<'s>>, segment_number: usize, tokens: Range<u32>, effort: f64) -> Self {
        Window {
            job,
            plan,
            segment_number,
            tokens,
            effort,
            is_begun: false,
            tally: None,
            estimates: Estimates::default(),
        }
    }

    pub fn count(&mut self) -> Result<u64, Error> {
        let plan = &*self.plan;
        let is_plain = plan.subcorpus.is_none() && plan.expansion.is_none() && !self.job.is_on_times;
        let count = match (self.tally, plan.only_selector(), plan.view, &plan.span_join) {
            (Some(count), ..) => Some(count),
            _ if !is_plain || self.is_begun => None,
            (_, _, Some(demand), _) => {
                viewed::count(plan, demand, self.tokens.clone(), self.strategy(), MOST_HITS_AT_ONCE)
            }
            (_, Some(selector), ..) => Some(selector.count(self.tokens.clone(), &mut Block::default())),
            (.., Some(join)) if !plan.nodes[plan.root].grain.has_pieces => {
                Some(join.count(&plan.view_of(self.tokens.clone(), false)))
            }
            _ => None,
        };
        if let Some(count) = count {
            self.tokens.start = self.tokens.end;
            return Ok(count);
        }
        Ok(self.batch(Wanted::Count)?.map_or(0, |batch| batch.hits.len() as u64))
    }

    fn strategy(&self) -> Strategy {
        if self.job.query.root.is_span_alone() { Strategy::All } else { self.job.options.strategy }
    }

    /// The next hits, if there are any.
    pub fn batch(&mut self, wanted: Wanted) -> Result<Option<Batch<'i>>, Error> {
        let (job, plan) = (self.job, &*self.plan.clone());
        let strategy = self.strategy();
        // Expanded hits may coincide, which shows only when all are there.
        let most = if strategy == Strategy::All && plan.expansion.is_none() { MOST_HITS_AT_ONCE } else { usize::MAX };
        let (tokens, mut matcher) = (self.tokens.clone(), Matcher::new(plan, &job.options.stop));
        let (has_pieces, is_begun) =
            (plan.nodes[plan.root].grain.has_pieces, std::mem::replace(&mut self.is_begun, true));
        let estimates = (job.is_on_times && plan.expansion.is_none()).then_some(&mut self.estimates);
        let of_units = (!is_begun)
            .then(|| viewed::unit_hits(&mut matcher, tokens.clone(), strategy, most, wanted, estimates))
            .flatten();
        let has_estimates = of_units.is_some() && plan.expansion.is_none();
        // Only its details tell the times of such a hit.
        let wanted = if job.is_on_times && (has_pieces || plan.expansion.is_some()) { Wanted::Details } else { wanted };
        let (mut hits, mut details) = match of_units {
            Some(found) => {
                self.tokens.start = self.tokens.end;
                found
            }
            None if has_pieces => self.hits_with_pieces(&mut matcher, strategy, most, wanted),
            None => self.hits_of_tokens(&mut matcher, is_begun, most, wanted),
        };
        if let (Some(spans), Some(expand)) = (plan.expansion, &job.query.expand) {
            (hits, details) = details::expand(&mut matcher, spans, expand, hits, details);
        }
        if job.is_on_times && !has_estimates {
            let (segment, mut may_be_estimated) = (plan.lanes.segment, None);
            let has_spans = job.query.root.any(|expr| matches!(expr, Expr::Span(_)));
            let with_partner = |hit| {
                let ask = || job.has_partners() && (has_spans || !estimates::are_all_exact(segment, &tokens));
                may_be_estimated.get_or_insert_with(ask).then(|| details::of(&mut matcher, hit))
            };
            self.estimates.add(estimates::count(segment, &job.query, (&hits, &details), with_partner));
        }
        matcher.machine.budget.outcome()?;
        let segment = &job.index.segments()[self.segment_number];
        Ok((!hits.is_empty()).then_some(Batch { segment, segment_number: self.segment_number, hits, details }))
    }

    fn hits_of_tokens(
        &mut self,
        matcher: &mut Matcher,
        is_begun: bool,
        most: usize,
        wanted: Wanted,
    ) -> (Vec<Hit>, Vec<Detail>) {
        let (job, plan, strategy) = (self.job, matcher.plan, self.strategy());
        let mut hits = if let (Some(shapes), None) = (&plan.shapes, plan.view) {
            shaped::hits(shapes, &mut self.tokens, strategy, most)
        } else if !is_begun && let Some(hits) = all_at_once(plan, self.tokens.clone(), strategy, most) {
            self.tokens.start = self.tokens.end;
            hits
        } else {
            matched_hits(matcher, &mut self.tokens, strategy, most)
        };
        if plan.subcorpus.is_some() && plan.expansion.is_none() {
            hits.retain(|hit| matcher.is_in_subcorpus(hit.first, 0));
        }
        let may_have_gaps = job.query.root.consumes_spans()
            || job.options.scope == Scope::Speaker && job.query.root.max_length() != Some(1);
        let wants_details = wanted == Wanted::Details && (may_have_gaps || job.has_partners());
        let details =
            if wants_details { hits.iter().map(|&hit| details::of(matcher, hit)).collect() } else { Vec::new() };
        (hits, details)
    }

    fn hits_with_pieces(
        &mut self,
        matcher: &mut Matcher,
        strategy: Strategy,
        most: usize,
        wanted: Wanted,
    ) -> (Vec<Hit>, Vec<Detail>) {
        let plan = matcher.plan;
        let Some(join) = plan.span_join.as_ref().filter(|_| !self.job.has_partners()) else {
            return pieced::hits(matcher, &mut self.tokens, strategy, most, wanted);
        };
        let view = plan.view_of(std::mem::take(&mut self.tokens), false);
        let mut spans = join.spans_of(&join.hits(&view), &view);
        if plan.subcorpus.is_some() && plan.expansion.is_none() {
            let layers = plan.lanes.segment.layers();
            spans.retain(|(hit, span)| matcher.is_in_subcorpus(hit.first, layers[span.layer].voice(span.number)));
        }
        let details =
            spans.iter().filter(|_| wanted != Wanted::Count).map(|&(hit, span)| details::of_span(matcher, hit, span));
        (spans.iter().map(|&(hit, _)| hit).collect(), details.collect())
    }
}

/// The ways that do all of a window or give up. After that, the matcher goes on.
fn all_at_once(plan: &Plan, tokens: Range<u32>, strategy: Strategy, most: usize) -> Option<Vec<Hit>> {
    if let Some(join) = &plan.span_join {
        return Some(join.hits(&plan.view_of(tokens, false)));
    }
    if let Some(demand) = plan.view {
        return viewed::hits(plan, demand, tokens, strategy, most);
    }
    strategy::of_automaton(plan.automaton.as_ref()?, tokens, strategy, most)
}

/// Runs the matcher on the starts in `tokens`, and takes from them those that it has tried.
fn matched_hits(matcher: &mut Matcher, tokens: &mut Range<u32>, strategy: Strategy, most: usize) -> Vec<Hit> {
    let (root, mut hits) = (matcher.plan.root, Vec::new());
    let sweep = Sweep::of(&matcher.plan.nodes, root).filter(|_| strategy != Strategy::All);
    for transcript in matcher.plan.lanes.segment.transcripts().bounds().indexes_in(tokens.clone()) {
        matcher.enter(transcript);
        let candidates = matcher.candidates.clone();
        let (starts, before) = (candidates.starts(root), hits.len());
        let patience = sweep.as_ref().map_or(u64::MAX, |sweep| {
            matcher.machine.budget.steps + sweep.cost() * candidates.neighbours().tokens.len() as u64
        });
        let mut swept: Option<Vec<u32>> = None;
        for &start in &starts[starts.partition_point(|&start| start < tokens.start)..] {
            if hits.len() >= most || !matcher.machine.budget.may_go_on() {
                tokens.start = start;
                return hits;
            }
            if let Some(sweep) = sweep.as_ref().filter(|_| matcher.machine.budget.steps > patience) {
                let ends = swept.get_or_insert_with(|| {
                    sweep.ends(&candidates, &mut matcher.machine.budget, strategy == Strategy::Longest)
                });
                let last = ends
                    .get(start.wrapping_sub(candidates.neighbours().tokens.start) as usize)
                    .filter(|&&last| last != NONE);
                hits.extend(last.map(|&last| Hit { first: start, last }));
            } else {
                push_matches(matcher, start, strategy, &mut hits);
            }
        }
        strategy::thin_out_lanes(candidates.neighbours(), strategy, &mut hits, before);
    }
    tokens.start = tokens.end;
    hits
}

/// Appends the matches from one start that the strategy looks at.
#[inline]
fn push_matches(matcher: &mut Matcher, first: u32, strategy: Strategy, hits: &mut Vec<Hit>) {
    let before = hits.len();
    matcher.candidates.extents.trails.forget_lists();
    matcher.machine.hit_start = first;
    matcher.matches_from(matcher.plan.root, first, NONE, &mut |_, found| {
        match (hits.get_mut(before), strategy) {
            (None, _) | (_, Strategy::All) => hits.push(Hit { first, last: found.last }),
            (Some(best), Strategy::Longest) => best.last = best.last.max(found.last),
            (Some(best), _) => best.last = best.last.min(found.last),
        }
        if matches!(strategy, Strategy::Standard | Strategy::Shortest) { found.last } else { NONE }
    });
    if hits.len() > before + 1 {
        let mut own = hits.split_off(before);
        own.sort_unstable();
        own.dedup();
        hits.append(&mut own);
    }
}
