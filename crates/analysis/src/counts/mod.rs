//! Whole numbers from which tables are worked out. They name values by their text, so that those
//! of several indexes can be added up.

mod coding;
mod frequencies;
mod measured;
mod pairs;
mod related;
mod strata;
mod texts;

use corpus_query::Search;
use serde::{Deserialize, Serialize};

pub(crate) use self::coding::{HOLE, KEY_SEPARATOR};
pub(crate) use self::frequencies::Frequencies;
pub(crate) use self::measured::Measured;
pub(crate) use self::pairs::Pairs;
pub(crate) use self::related::complete as complete_related;
pub(crate) use self::strata::{Speaker, Strata, Stratum};
pub(crate) use self::texts::Texts;
use crate::bins::Bins;
use crate::key::Key;
use crate::{Error, Heading, Options, Task};

/// The serialised form is for passing counts between processes of one version.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Counts {
    pub(crate) keys: Vec<Heading>,
    pub(crate) values: Texts,
    pub(crate) hits: u64,
    pub(crate) numbers: Numbers,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Numbers {
    Frequencies(Frequencies),
    /// Words near a hit, and all words.
    Collocates(Pairs),
    /// Hits in the subcorpus, and all hits; the totals are words.
    Keywords(Pairs),
}

impl Counts {
    pub fn of(search: &Search, options: &Options) -> Result<Counts, Error> {
        if options.sample.is_some() {
            return Err(Error::Refused("a table counts all hits, and never a sample. Leave out the sample".into()));
        }
        if !options.having.is_empty() {
            return Err(Error::Refused(
                "a table counts all hits. Leave out `having`, and narrow the query or the subcorpus".into(),
            ));
        }
        let keys = |names| keys_with_values(names, search);
        match &options.task {
            Task::Concordance => Err(Error::Refused("a concordance has no counts".into())),
            Task::Frequencies(names) => {
                let keys = frequency_keys(names, options, search)?;
                let measures =
                    if options.measures.is_empty() { Vec::new() } else { keys_with_values(&options.measures, search)? };
                let mut counts = frequencies::count(search, &keys)?;
                if let Numbers::Frequencies(frequencies) = &mut counts.numbers {
                    frequencies.measured = measured::all(search, &keys, &measures, &mut counts.values)?;
                }
                Ok(counts)
            }
            Task::Collocates { attribute, window } => {
                pairs::collocates(search, &keys(std::slice::from_ref(attribute))?, *window)
            }
            Task::RelatedWords { attribute } => related::count(search, &keys(std::slice::from_ref(attribute))?),
            Task::Keywords(name) => pairs::keywords(search, &keys(std::slice::from_ref(name))?),
        }
    }

    /// Adds the counts of the same request on an index with other transcripts.
    pub fn merge(&mut self, other: Counts) -> Result<(), Error> {
        let mut numbers = || self.values.absorb(&other.values);
        match (&mut self.numbers, other.numbers, self.keys == other.keys) {
            (Numbers::Frequencies(ours), Numbers::Frequencies(theirs), true) => ours.merge(theirs, &numbers()),
            (Numbers::Collocates(ours), Numbers::Collocates(theirs), true)
            | (Numbers::Keywords(ours), Numbers::Keywords(theirs), true) => ours.merge(&theirs, &numbers()),
            _ => return Err(Error::Refused("these counts were made with different requests".into())),
        }
        self.hits += other.hits;
        Ok(())
    }
}

fn keys_with_values(names: &[String], search: &Search) -> Result<Vec<Key>, Error> {
    let keys = Key::parse_all(names, search)?;
    keys.iter().try_for_each(Key::require_value)?;
    if keys.is_empty() { Err(Error::Refused("name what to count by, such as lemma".into())) } else { Ok(keys) }
}

/// The keys of the groups, and then `names`.
pub(crate) fn frequency_keys(names: &[String], options: &Options, search: &Search) -> Result<Vec<Key>, Error> {
    let mut keys = if options.by.is_empty() { Vec::new() } else { keys_with_values(&options.by, search)? };
    keys.extend(keys_with_values(names, search)?);
    if let Some(bins) = &options.bins {
        keys[0].bins = Some(Bins::parse(bins.iter().map(String::as_str))?);
    }
    Ok(keys)
}

/// Finds the words of a search's subcorpus.
fn words_of<'i>(search: &Search<'i>) -> Result<Search<'i>, Error> {
    let mut options = search.options().clone();
    (options.skip, options.skip_concurrent) = (Vec::new(), false);
    Ok(Search::new(search.index(), r#"[kind="word"]"#, &options)?)
}
