//! The options of a request as parameters, and the limits that a server sets them.

use corpus::request::{Group, OPTIONS, Shape};
use corpus::{Corpus, Hits, Request, Stop};
use serde_json::{Value, json};

use crate::parameters::Parameters;
use crate::{Refusal, limits};

/// The groups of options that each route takes.
pub(super) const ROUTES: [(&str, &[Group]); 5] = [
    ("/api/collect", SEARCH),
    ("/api/search", SEARCH),
    ("/api/table", TABLE),
    ("/api/explain", EXPLAIN),
    ("/api/export", EXPORT),
];
pub(super) const SEARCH: &[Group] = &[Group::Matching, Group::Concordance, Group::Rows];
pub(super) const TABLE: &[Group] = &[Group::Matching, Group::Counting, Group::Rows];
pub(super) const EXPLAIN: &[Group] = &[Group::Matching];
pub(super) const EXPORT: &[Group] = &[Group::Matching, Group::Counting, Group::Concordance, Group::Rows, Group::Output];

/// The options that are numbers with a limit.
pub(super) const MAXIMA: [(&str, u64); 3] =
    [("context", limits::CONTEXT), ("window", limits::WINDOW), ("sample", limits::HITS_IN_MEMORY)];

pub(super) fn at_most<T: PartialOrd + std::fmt::Display>(name: &str, value: T, most: T) -> Result<T, Refusal> {
    if value > most {
        return Err(Refusal::beyond_limit(format!("`{name}` may be at most {most} here, and is {value}")));
    }
    Ok(value)
}

/// An option with a value for each of some names is a family of parameters, such as `list.NAME`.
pub(super) fn parameter_name(option: &corpus::request::Declaration) -> String {
    match ((option.shape)(), option.placeholder.split_once('=')) {
        (Shape::Map, Some((key, _))) => format!("{}.{key}", option.name),
        _ => option.name.into(),
    }
}

pub(super) fn read(parameters: &mut Parameters, groups: &[Group]) -> Result<Request, Refusal> {
    let mut request = Request::new(parameters.required("q")?);
    for &group in groups {
        // What has no effect on a table is left over, and so refused.
        let has_effect = group != Group::Concordance || !request.is_table();
        for option in OPTIONS.iter().filter(|option| option.group == group && has_effect) {
            let name = parameter_name(option);
            let given = match (option.shape)() {
                Shape::Map => json!(parameters.family(&name)),
                _ => json!(parameters.text(&name)?),
            };
            if given.is_null() {
                continue;
            }
            (option.set)(&mut request, &given)?;
            match ((option.get)(&request), MAXIMA.iter().find(|(limited, _)| *limited == name)) {
                (Value::Array(values), _) if values.len() > limits::KEYS && group != Group::Matching => {
                    return Err(Refusal::beyond_limit(format!("`{name}` takes at most {} values", limits::KEYS)));
                }
                (number, Some(&(_, most))) => drop(at_most(&name, number.as_u64().unwrap_or(0), most)?),
                _ => {}
            }
        }
    }
    Ok(request)
}

pub(super) fn ask<'c>(corpus: &'c Corpus, request: &Request, stop: Stop) -> Result<Hits<'c>, Refusal> {
    let hits = corpus.ask_until(request, stop)?;
    if let Some(work) = work_that_grows(request, &hits)
        && hits.are_more_than(limits::HITS_IN_MEMORY)?
    {
        let most = limits::HITS_IN_MEMORY;
        return Err(Refusal::beyond_limit(format!("more than {most} hits are too many to {work}")));
    }
    Ok(hits)
}

/// What the request does, if its memory grows with the hits, and what to do instead.
fn work_that_grows(request: &Request, hits: &Hits) -> Option<&'static str> {
    let is_metadata = |key: &str| matches!(key.trim().split('.').next(), Some("speaker" | "person" | "transcript"));
    let Some(keys) = request.freq.as_deref().or(request.keywords.as_ref().map(std::slice::from_ref)) else {
        let sorts_all = !request.is_table() && !request.sort.is_empty() && request.sample.is_none();
        return sorts_all.then_some("sort here. Sort a sample, or use corpus-query");
    };
    let has_few_values = (keys.iter().all(|key| is_metadata(key)) || keys.len() == 1 && hits.are_single_tokens())
        && request.by.iter().flat_map(|by| by.split(',')).all(is_metadata)
        && request.measure.is_empty();
    (!has_few_values)
        .then_some("measure, or count by phrases or by several keys here. Narrow the query, or use corpus-query")
}
