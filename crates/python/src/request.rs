//! `corpus_search._request.Request`, as the engine's options and request.

use std::collections::BTreeMap;

use corpus_analysis::{Sample, Task};
use corpus_model::Kind;
use corpus_query::{Options, Scope, Search, Stop, Strategy};
use corpus_store::Index;
use pyo3::FromPyObject;

use crate::fault::Fault;

const NONWORDS: &str = "nonwords";

#[derive(FromPyObject)]
pub struct Request {
    query: String,
    #[pyo3(attribute("where"))]
    subcorpus: Option<String>,
    scope: String,
    strategy: String,
    skip: Vec<String>,
    lists: BTreeMap<String, Vec<String>>,
    context: String,
    columns: Option<Vec<String>>,
    sample: Option<(u64, u64)>,
    sort: Vec<String>,
    offset: u64,
    limit: Option<u64>,
    freq: Option<Vec<String>>,
    collocates: Option<(String, u32)>,
    keywords: Option<String>,
}

pub fn one_of<T: Copy>(what: &str, given: &str, all: &[T], name: fn(T) -> &'static str) -> Result<T, Fault> {
    all.iter().copied().find(|&value| name(value) == given).ok_or_else(|| {
        let names: Vec<_> = all.iter().copied().map(name).collect();
        Fault::Refused(format!("there is no {what} `{given}`. Choose from {}", names.join(", ")))
    })
}

impl Request {
    pub fn search<'i>(&self, index: &'i Index, stop: &Stop) -> Result<Search<'i>, Fault> {
        let mut options = Options::default();
        options.scope = one_of("scope", &self.scope, &Scope::ALL, Scope::name)?;
        options.strategy = one_of("strategy", &self.strategy, &Strategy::ALL, Strategy::name)?;
        let kinds = self.skip.iter().filter(|name| *name != NONWORDS);
        let named: Vec<Kind> =
            kinds.map(|name| one_of("kind", name, &Kind::ALL, Kind::name)).collect::<Result<_, _>>()?;
        let is_skipped = |kind: &Kind| named.contains(kind) || named.len() < self.skip.len() && *kind != Kind::Word;
        options.skip = Kind::ALL.into_iter().filter(is_skipped).collect();
        let cleaned = |entries: &Vec<String>| {
            let entries = entries.iter().map(|entry| corpus_formats::text::clean(entry).into_owned());
            entries.filter(|entry| !entry.is_empty()).collect()
        };
        options.lists = self.lists.iter().map(|(name, entries)| (name.clone(), cleaned(entries))).collect();
        options.subcorpus = self.subcorpus.clone();
        options.stop = stop.clone();
        Ok(Search::new(index, &self.query, &options)?)
    }

    pub fn wanted(&self) -> Result<corpus_analysis::Request, Fault> {
        let mut request = corpus_analysis::Request::default();
        request.task = match (self.freq.clone(), self.collocates.clone(), self.keywords.clone()) {
            (Some(keys), _, _) => Task::Frequencies(keys),
            (_, Some((attribute, window)), _) => Task::Collocates { attribute, window },
            (_, _, Some(key)) => Task::Keywords(key),
            _ => Task::Concordance,
        };
        request.context = self.context.parse().map_err(|help| Fault::Refused(format!("context: {help}")))?;
        request.sample = self.sample.map(|(size, seed)| Sample { size, seed });
        request.sort = self.sort.clone();
        (request.offset, request.limit) = (self.offset, self.limit);
        request.columns = self.columns.clone();
        Ok(request)
    }
}
