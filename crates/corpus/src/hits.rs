//! A request that has been read, and can be searched.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use corpus_analysis::{Answer, Cell, Options};
use corpus_query::parser::parse;
use corpus_query::sound::note_on_unmeasured_words;
use corpus_query::{Search, Stop, Wanted};
use corpus_store::Index;

use crate::listening::Hearing;
use crate::{Corpus, Error, Line, Request};

impl Corpus {
    /// Reads a query in the language of `corpus-query`. Nothing is searched until hits are asked for.
    pub fn search(&self, query: &str) -> Result<Hits<'_>, Error> {
        self.ask(&Request::new(query))
    }

    /// Like [`Corpus::search`], with options.
    pub fn ask(&self, request: &Request) -> Result<Hits<'_>, Error> {
        self.ask_until(request, Stop::default())
    }

    /// Like [`Corpus::ask`], for a search that can be cancelled or has a deadline.
    pub fn ask_until(&self, request: &Request, stop: Stop) -> Result<Hits<'_>, Error> {
        self.integrity.check_watched_files()?;
        let hearing =
            Arc::new(Hearing::new(&self.index, self.recordings.get().cloned(), request.pitch_range, stop.clone()));
        let (options, mut search_options) = (request.analysis_options()?, request.search_options(stop));
        search_options.listener = Some(hearing.clone());
        let (index, notes_on_collections) = self.integrity.guard(|| self.index_for(request))?;
        let search = Searching::try_new(index, |index| {
            let is_query_sound = || parse(&request.query, index.catalog(), &search_options.lists).is_ok();
            self.integrity.guard(|| match Search::new(index, &request.query, &search_options) {
                Err(corpus_query::Error::Mistake(mistake)) if is_query_sound() => {
                    Err(Error::Subcorpus(Box::new(mistake)))
                }
                Err(corpus_query::Error::Mistake(mistake)) => {
                    Err(Error::Query(Box::new(self.naming_collections(mistake))))
                }
                outcome => Ok(outcome?),
            })
        })?;
        let request = Request { scope: search.borrow_dependent().options().scope, ..request.clone() };
        Ok(Hits { corpus: self, search, request, options, notes_on_collections, hearing })
    }
}

self_cell::self_cell! {
    /// A search with its index, which has a layer for each collection that the request names.
    struct Searching {
        owner: Arc<Index>,
        #[covariant]
        dependent: Search,
    }
}

/// The hits of a query.
pub struct Hits<'c> {
    pub(crate) corpus: &'c Corpus,
    search: Searching,
    /// With the scope that the query itself may have chosen.
    pub(crate) request: Request,
    pub(crate) options: Options,
    notes_on_collections: Vec<String>,
    hearing: Arc<Hearing>,
}

/// A line of a concordance.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// The name of the transcript.
    pub transcript: String,
    /// Empty if nobody speaks.
    pub speaker: String,
    /// Seconds in the recording.
    pub start: Option<f64>,
    /// Seconds in the recording.
    pub end: Option<f64>,
    /// The context before the hit: eight tokens, unless the request says otherwise.
    pub left: String,
    /// The tokens of the hit.
    pub text: String,
    /// The context after the hit.
    pub right: String,
    /// The phones, morphemes or other units that the hit is made of.
    pub units: Vec<String>,
}

impl Hits<'_> {
    pub(crate) fn search(&self) -> &Search<'_> {
        self.search.borrow_dependent()
    }

    pub(crate) fn guard<T, E: Into<Error>>(&self, work: impl FnOnce() -> Result<T, E>) -> Result<T, Error> {
        self.corpus.integrity.guard(|| work().map_err(Into::into)).and_then(|done| self.hearing.check().map(|()| done))
    }

    /// The number of hits, before any sample is drawn or a page is cut.
    pub fn count(&self) -> Result<u64, Error> {
        if self.options.having.is_empty() {
            return self.guard(|| self.search().count());
        }
        let options = Options { having: self.options.having.clone(), limit: Some(0), ..Options::default() };
        self.guard(|| Answer::new(self.search(), &options)?.for_each_row(|_| Ok(()))?.hits(self.search()))
    }

    /// Whether the query finds more than so many. It stops as soon as that is known.
    pub fn are_more_than(&self, most: u64) -> Result<bool, Error> {
        let mut found = 0;
        self.guard(|| {
            self.search().for_each_batch(Wanted::Positions, |batch| {
                found += batch.hits.len() as u64;
                if found > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        })?;
        Ok(found > most)
    }

    /// Hands over each hit of the concordance. Memory does not grow with their number, unless they are sorted.
    pub fn for_each(&self, mut take: impl FnMut(Hit)) -> Result<(), Error> {
        let answer = self.guard(|| Answer::new(self.search(), &self.options))?;
        answer.concordance("lines")?;
        let headings = answer.headings();
        let take_row = |cells: Vec<Cell>| {
            let mut hit = Hit::default();
            for (heading, cell) in headings.iter().zip(cells) {
                match (heading.name.as_str(), cell) {
                    ("transcript", Cell::Text(text)) => hit.transcript = text.into(),
                    ("speaker", Cell::Text(text)) => hit.speaker = text.into(),
                    ("start", Cell::Number(seconds)) => hit.start = Some(seconds),
                    ("end", Cell::Number(seconds)) => hit.end = Some(seconds),
                    ("left", Cell::Text(text)) => hit.left = text.into(),
                    ("match", Cell::Text(text)) => hit.text = text.into(),
                    ("right", Cell::Text(text)) => hit.right = text.into(),
                    ("units", Cell::List(units)) => hit.units = units.into_iter().map(Into::into).collect(),
                    _ => {}
                }
            }
            take(hit);
            Ok(())
        };
        self.guard(|| answer.for_each_row(take_row)).map(drop)
    }

    /// How the query was read, and its plan.
    pub fn explain(&self) -> Result<String, Error> {
        self.guard(|| self.search().explain())
    }

    /// What users should know about how the query was understood.
    pub fn notes(&self) -> Result<Vec<String>, Error> {
        let tested = self.search().tested_acoustics();
        let unmeasured = tested.iter().filter_map(|&acoustic| note_on_unmeasured_words(&self.corpus.index, acoustic));
        let on_range = self.hearing.note_on_other_range().filter(|_| !tested.is_empty());
        self.guard(|| {
            Ok::<_, Error>(
                self.search()
                    .notes()
                    .into_iter()
                    .chain(unmeasured)
                    .chain(on_range)
                    .chain(self.notes_on_collections.iter().cloned())
                    .collect(),
            )
        })
    }

    /// How many hits have no pitch, intensity or formants, and why. Ask after the rows have been handed over.
    pub fn notes_on_sound(&self) -> Vec<String> {
        self.hearing.notes()
    }

    /// Those of the notes that are on the collections which the request names, such as their lost items.
    pub fn notes_on_collections(&self) -> &[String] {
        &self.notes_on_collections
    }

    /// Whether the request names a collection. The hits may then change without a build, and no shard can find them.
    pub fn use_collections(&self) -> bool {
        !self.search().index().catalog().collections.is_empty()
    }

    /// For a query on times: a note on how many hits rest on estimates. Ask after the hits have been searched.
    pub fn note_on_estimates(&self) -> Result<Option<String>, Error> {
        self.guard(|| self.search().note_on_estimates())
    }

    /// For a query without hits: a note, if a wider scope would find some.
    pub fn note_on_wider_scopes(&self) -> Result<Option<String>, Error> {
        self.guard(|| Ok::<_, Error>(self.search().note_on_wider_scopes()))
    }

    /// Whether the query ends in `cut`, which only the whole corpus can answer, and no shard.
    pub fn are_cut(&self) -> bool {
        self.search().query().cut.is_some()
    }

    /// Whether each hit is one token.
    pub fn are_single_tokens(&self) -> bool {
        self.search().query().root.max_length() == Some(1) && self.search().query().expand.is_none()
    }

    /// For each line of another search, in the order of the corpus, the hits that start in its extent.
    pub fn inside(&self, lines: &[Line]) -> Result<Vec<Vec<Range<u32>>>, Error> {
        let mut found = vec![Vec::new(); lines.len()];
        let Some(last) = lines.last() else {
            return Ok(found);
        };
        let collect = |batch: corpus_query::Batch| {
            for (line, found) in lines.iter().zip(&mut found) {
                let origin = line.transcript.origin;
                if line.transcript.segment.is_same_as(batch.segment) {
                    let own = &batch.hits[batch.hits.partition_point(|hit| hit.first < origin + line.extent.start)..];
                    let own = own.iter().take_while(|hit| hit.first < origin + line.extent.end);
                    found.extend(own.map(|hit| hit.first - origin..hit.last + 1 - origin));
                }
            }
            let is_past = batch.hits.last().is_some_and(|hit| hit.first >= last.transcript.origin + last.extent.end);
            if is_past && !found[lines.len() - 1].is_empty() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        self.guard(|| self.search().for_each_batch(Wanted::Positions, collect))?;
        Ok(found)
    }
}
