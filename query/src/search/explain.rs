//! `--explain`: how the query was read, and how it will be run.

use super::Search;
use crate::Error;
use crate::filter::Selector;
use crate::plan::Plan;
use crate::plan::nodes::Op;
use crate::relations::Radius;

fn how_found(selector: &Selector, tokens: f64) -> String {
    match selector.driver_selectivity() {
        Some(selectivity) => format!("from the postings of the rarest part ({:.0} tokens)", selectivity * tokens),
        None => "by a scan of the columns, as nothing is rare enough to start from".into(),
    }
}

fn steps(plan: &Plan) -> Vec<String> {
    if let (Some(row), Some(view)) = (plan.units, plan.view) {
        let order = if view.needs_order { ", each beside its neighbours in the scope" } else { "" };
        let row = format!("take the {} units of `{}` as the row to search{order}", row.tier.count(), row.tier.name());
        return std::iter::once(row).chain(matching_steps(plan)).collect();
    }
    let view = plan.view.map(|view| match view.needs_order {
        true => "make a view of the transcripts in which each token is beside its neighbours in the scope",
        false => "work out from spans, turns, times or dependencies which tokens can match",
    });
    view.map(String::from).into_iter().chain(matching_steps(plan)).collect()
}

fn matching_steps(plan: &Plan) -> Vec<String> {
    // The postings hold positions, which are out of order in such a view.
    let how_found = |selector: &Selector, tokens: f64| match plan.view {
        Some(view) if view.needs_order => "by a scan of the view".into(),
        _ => how_found(selector, tokens),
    };
    if plan.span_join.is_some() {
        return vec!["read the spans of the layer, and merge them with the tokens that they must hold".into()];
    }
    let tokens = f64::from(plan.units.map_or(plan.lanes.segment.tokens(), |row| row.tier.count()));
    if let Some(shapes) = &plan.shapes {
        return match shapes.lengths.as_slice() {
            [] => vec!["nothing to do: a part of the query occurs nowhere".into()],
            lengths => {
                let lengths =
                    if let [first, .., last] = lengths { format!("{first} to {last}") } else { lengths[0].to_string() };
                vec![
                    format!("find matches of length {lengths} {}", how_found(&shapes.selector, tokens)),
                    "test all conditions at fixed offsets from each start".into(),
                ]
            }
        };
    }
    if let Some(automaton) = &plan.automaton {
        let starts = format!("find the starts {}", how_found(&automaton.opening, tokens));
        return vec![starts, "run an automaton from all of them, a token at a time".into()];
    }
    let mut steps = vec![String::from("use the backtracking matcher")];
    if let Some(need) = &plan.nodes[plan.root].need {
        let region = match need.before.max(need.after) {
            Radius::Steps(steps) => format!("within {steps} tokens of it"),
            Radius::Lane => format!("in the same {}", plan.lanes.scope.name()),
            Radius::Transcript => "in the same transcript".into(),
        };
        steps.push(format!(
            "find a token that every match needs {}, and look only {region}",
            how_found(&need.selector, tokens)
        ));
    }
    let filters: Vec<&Op> =
        std::iter::successors(Some(&plan.nodes[plan.root].op), |op| Some(&plan.nodes[op.operand()?].op)).collect();
    steps.extend(filters.into_iter().rev().map(|op| match op {
        Op::Pattern(program) if program.opening_nodes.is_empty() => {
            format!(
                "find the starts {}, and run a pattern of {} steps from each",
                how_found(&program.opening, tokens),
                program.steps.len()
            )
        }
        Op::Pattern(program) => format!(
            "run a pattern of {} steps from the start of each span or bracket that opens it",
            program.steps.len()
        ),
        Op::Spans(filter) if !filter.units.is_empty() => {
            format!("read the units of the tier ({:.0})", filter.selectivity * tokens)
        }
        Op::Spans(filter) => format!("read the spans of the layer ({:.0})", filter.selectivity * tokens),
        Op::Related(link) => format!(
            "keep the matches {} a match of the right side in the relation",
            if link.negated { "without" } else { "with" }
        ),
        Op::Confined { .. } => "stop each run at the end of its span".into(),
        Op::AtMost(_, apart) => format!("stop each run {apart} tokens on"),
        Op::Constrained(..) => "test the constraint on the labels".into(),
    }));
    steps
}

impl Search<'_> {
    pub fn explain(&self) -> Result<String, Error> {
        let (query, options) = (&self.job.query, &self.job.options);
        let strategy = if query.root.is_span_alone() { "none: every span is kept" } else { options.strategy.name() };
        let mut lines = vec![
            format!("query:     {}", query.describe()),
            format!("scope:     {}", options.scope.name()),
            format!("strategy:  {strategy}"),
        ];
        let kinds = options.skip.iter().map(|kind| kind.name());
        let skipped: Vec<&str> = kinds.chain(options.skip_concurrent.then_some("concurrent")).collect();
        lines.extend((!skipped.is_empty()).then(|| format!("skipped:   {}", skipped.join(", "))));
        lines.extend(options.subcorpus.iter().map(|condition| format!("subcorpus: {condition}")));
        let segments = self.job.index.segments();
        if let Some(largest) = segments.iter().max_by_key(|segment| segment.tokens()) {
            let which = if segments.len() > 1 {
                format!("the largest of {} segments", segments.len())
            } else {
                "the one segment".into()
            };
            lines.push(format!("plan for {which} ({} tokens):", largest.tokens()));
            lines.extend(
                (1..)
                    .zip(steps(&self.job.plan(largest)?))
                    .map(|(number, step): (u32, _)| format!("  {number}. {step}")),
            );
        }
        Ok(lines.join("\n"))
    }
}
