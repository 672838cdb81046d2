//! Turns parameters into the query, options and request that `corpus-query` makes of its arguments.

use std::ops::ControlFlow;

use corpus_analysis::{Context, Request, Sample, Task};
use corpus_formats::text::clean;
use corpus_model::Kind;
use corpus_query::parser::parse;
use corpus_query::{Error, Options, Scope, Search, Stop, Strategy, Wanted};
use corpus_store::Index;

use crate::parameters::{Parameters, choose};
use crate::{Refusal, limits};

pub(super) struct Question {
    query: String,
    options: Options,
    pub request: Request,
}

pub(super) fn at_most<T: PartialOrd + std::fmt::Display>(name: &str, value: T, most: T) -> Result<T, Refusal> {
    if value > most {
        return Err(Refusal::beyond_limit(format!("`{name}` may be at most {most} here, and is {value}")));
    }
    Ok(value)
}

impl Question {
    /// Reads what decides the hits.
    pub fn read(parameters: &mut Parameters) -> Result<Question, Refusal> {
        let (query, mut options) = (parameters.required("q")?, Options::default());
        options.subcorpus = parameters.text("where")?;
        options.scope = parameters.choice("scope", &Scope::ALL, Scope::name)?.unwrap_or_default();
        options.strategy = parameters.choice("strategy", &Strategy::ALL, Strategy::name)?.unwrap_or_default();
        for name in parameters.list("skip")?.unwrap_or_default() {
            match name.as_str() {
                "nonwords" => options.skip.extend(Kind::ALL.into_iter().filter(|&kind| kind != Kind::Word)),
                name => options.skip.push(choose("skip", name, &Kind::ALL, Kind::name)?),
            }
        }
        options.skip.sort_unstable();
        options.skip.dedup();
        for (name, text) in parameters.family("list.NAME") {
            let entries = text.split(['\n', '\r']).map(|line| clean(line).into_owned());
            options.lists.entry(name).or_default().extend(entries.filter(|entry| !entry.is_empty()));
        }
        Ok(Question { query, options, request: Request::default() })
    }

    pub fn read_concordance(&mut self, parameters: &mut Parameters) -> Result<(), Refusal> {
        let request = &mut self.request;
        request.context = parameters.parsed("context", "a number of tokens, or u")?.unwrap_or_default();
        if let Context::Tokens(count) = request.context {
            at_most("context", count, limits::CONTEXT)?;
        }
        request.having = parameters.family("having.KEY");
        at_most("the number of having.KEY", request.having.len(), limits::KEYS)?;
        let (size, seed) = (parameters.number("sample")?, parameters.number("seed")?.unwrap_or(1));
        let size = size.map(|size| at_most("sample", size, limits::HITS_IN_MEMORY)).transpose()?;
        request.sample = size.map(|size| Sample { size, seed });
        request.columns = parameters.list("columns")?;
        Ok(())
    }

    /// Tells whether a table is asked for.
    pub fn read_table(&mut self, parameters: &mut Parameters) -> Result<bool, Refusal> {
        let keys = parameters.list("freq")?;
        self.request.task = match (keys, parameters.text("collocates")?, parameters.text("keywords")?) {
            (None, None, None) => return Ok(false),
            (Some(keys), None, None) => Task::Frequencies(keys),
            (None, Some(attribute), None) => {
                let window = at_most("window", parameters.number("window")?.unwrap_or(3), limits::WINDOW)?;
                Task::Collocates { attribute, window }
            }
            (None, None, Some(key)) => Task::Keywords(key),
            _ => return Err(Refusal::bad_request("give only one of `freq`, `collocates` and `keywords`")),
        };
        Ok(true)
    }

    pub fn read_order(&mut self, parameters: &mut Parameters) -> Result<(), Refusal> {
        self.request.sort = parameters.list("sort")?.unwrap_or_default();
        self.request.offset = parameters.number("offset")?.unwrap_or(0);
        self.request.limit = parameters.number("limit")?;
        Ok(())
    }

    pub fn search<'i>(&self, index: &'i Index, stop: Stop) -> Result<Search<'i>, Refusal> {
        let mut options = self.options.clone();
        options.stop = stop;
        let search = Search::new(index, &self.query, &options).map_err(|error| match error {
            Error::Mistake(mistake) if parse(&self.query, index.catalog(), &options.lists).is_ok() => {
                Refusal::mistake("where", mistake)
            }
            error => error.into(),
        })?;
        if let Some(work) = self.work_that_grows(&search)
            && has_more_hits_than(&search, limits::HITS_IN_MEMORY)?
        {
            let most = limits::HITS_IN_MEMORY;
            return Err(Refusal::beyond_limit(format!("more than {most} hits are too many to {work}")));
        }
        Ok(search)
    }

    /// What the request does, if its memory grows with the hits, and what to do instead.
    fn work_that_grows(&self, search: &Search) -> Option<&'static str> {
        let is_metadata = |key: &String| matches!(key.split('.').next(), Some("speaker" | "transcript"));
        let keys = match &self.request.task {
            Task::Frequencies(keys) => keys.as_slice(),
            Task::Keywords(key) => std::slice::from_ref(key),
            Task::Concordance if !self.request.sort.is_empty() && self.request.sample.is_none() => {
                return Some("sort here. Sort a sample, or use corpus-query");
            }
            _ => return None,
        };
        let is_one_token = search.query().root.max_length() == Some(1) && search.query().expand.is_none();
        let has_few_values = keys.iter().all(is_metadata) || keys.len() == 1 && is_one_token;
        (!has_few_values).then_some("count by phrases or by several keys here. Narrow the query, or use corpus-query")
    }
}

pub(super) fn has_more_hits_than(search: &Search, most: u64) -> Result<bool, Refusal> {
    let mut hits = 0;
    search.for_each_batch(Wanted::Positions, |batch| {
        hits += batch.hits.len() as u64;
        if hits > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    Ok(hits > most)
}
